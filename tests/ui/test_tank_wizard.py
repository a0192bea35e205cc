import pytest

from tests import spreadsheet


def shown(user):
    tabs = [tab.widget for tab in user.page.parts.tabs.shown]
    return {name for name, view in user.page.fields.inputs.items() if view in tabs or not view.isHidden()}


def sketched(user):
    assert user.worksheet
    user.wait_until(lambda: user.page.panel.is_drawn)
    return {text.get_text() for text in user.page.panel.canvas.figure.axes[0].texts}


@pytest.mark.exhaustive
def test_from_an_empty_project_to_benzene_in_the_form(user, tmp_path):
    user.start("tank")
    for name, text in {"type": "vertical", "diameter": "19.7 ft", "shell_height": "32.15 ft"}.items():
        user.type(name, text)
    assert {"19.7 ft", "32.15 ft"} <= sketched(user)
    assert user.page.panel.canvas.visibleRegion().boundingRect() == user.page.panel.rect()
    pages = {
        "tank": {"max_liquid_height": "27.23 ft", "average_liquid_height": "13.62 ft", "roof": "dome"}
        | {"shell_absorptance": "0.17", "roof_absorptance": "0.17", "vent_pressure": "0 psi", "vent_vacuum": "0 psi"},
        "site": {"site": "Rayong"},
        "contents": {"liquid": "Gasoline 91", "throughput": "9246051 gal"},
        "losses": {"edition": "2006"},
        "substances": {"split": "manual"},
    }
    for page, inputs in pages.items():
        user.go(page)
        for name, text in inputs.items():
            user.type(name, text)
    # Example 4.2.6 (1) of the PRTR manual, reworked. Its 12.7 kPa is rounded, by up to 0.4 %.
    benzene = pytest.approx(18698 * 12.7 * 0.0079 * 89.8 / 78.11 / 57.2, rel=0.004)
    assert user.result("substance.10.air") == benzene
    book = spreadsheet.cached(user.export(tmp_path / "tank.xlsx"))
    assert spreadsheet.named(book, "result.substance.10.air").value == benzene

    with user.qtbot.waitActive(user.window):
        user.window.activateWindow()
    user.window.files.new_study("prtr")
    assert user.worksheet
    user.type("year", "2558")
    user.go("materials")
    user.paste("materials", "name\tpurchased (t)\nGasoline\t25900\n")
    user.go("contents")
    user.paste("contents", "Gasoline\tbenzene\t0.79\n")
    user.go("processes")
    [box] = user.page.panel.links.boxes.values()
    box.click()
    assert user.result("substance.10.handled") == pytest.approx(25_900_000 * 0.0079)
    user.go("form")
    user.answers.append("export")  # The linked tank comes along.
    book = spreadsheet.cached(user.export(tmp_path / "prtr.xlsx"))
    rows = [row for sheet in book if "PRTR 01" in sheet.title for row in sheet.iter_rows(values_only=True)]
    [air] = [row for row in rows if row[0] == "ปริมาณการปลดปล่อยสู่อากาศ" and benzene in row]
    assert any("☑ การคำนวณทางวิศวกรรม" in str(cell) for cell in air)


def test_the_tank_is_sketched_once(user):
    user.open_example("tank/1-rayong")
    assert sketched(user)
    assert user.plots() == []


def test_an_input_shows_while_it_applies_or_is_filled(user):
    user.start("tank")
    assert not shown(user) & {"length", "shell_height", "fittings", "roof_slope"}
    user.type("type", "vertical")
    user.type("roof", "cone")
    assert {"shell_height", "roof_slope", "vent_vacuum"} <= shown(user)
    user.type("type", "external-floating")
    assert user.worksheet
    assert {"roof", "fittings"} <= shown(user)
    assert not shown(user) & {"roof_slope", "max_liquid_height", "vent_vacuum"}
    assert user.input("vent_vacuum").parentWidget().parentWidget().isHidden()


def test_a_flare_shows_only_what_its_kind_and_option_need(user):
    user.start("flare")
    user.type("type", "open")
    assert user.worksheet
    assert shown(user) == {"type", "gwp"}
    user.type("type", "enclosed")
    assert "flow_max" in shown(user)
    user.type("option", "B.2")
    user.go("efficiency")
    assert shown(user) & {"tests", "fallback"} == {"fallback"}

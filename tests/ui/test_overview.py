import gc
import re
import weakref
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QUrl

from tests.engine.projects.sites import TOLUENE_TO_AIR_KG, boiler, report, site, tank
from tests.ui.driver import LEFT, plain
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.readiness import checks
from workbench.engine.studies.study import Study
from workbench.files.opening import open_file
from workbench.paths import RESOURCES


def overview_of(user, *studies):
    user.window.document.load(site(*studies), None, at_overview=True)
    overview = user.window.workspace.overview
    user.wait_until(lambda: overview.shown and overview.shown.project is user.window.document.project)
    return overview


def example(name):
    return open_file(RESOURCES / f"examples/{name}.toml").studies[0]


def table(overview):
    rows = overview.table.rows
    return {
        rows.text(row, 0): [rows.text(row, at) for at in range(1, rows.columnCount())] for row in range(rows.rowCount())
    }


def test_the_inventory_stands_beside_last_years_and_a_figure_leads_to_the_input_behind_it(user):
    last = report("Report 2024", "2024", ()).with_input("materials", [{"name": "Paint", "purchased": "60 t"}])
    overview = overview_of(user, last, report(), boiler())
    # 78 t and 60 t of paint at 57 %, of which 17 t went to waste.
    assert table(overview)["Toluene"] == ["34,770", "9,690", "44,460", "34,200", "+30.0"]
    view, pane = overview.table, user.window.workspace.explanation
    row = list(table(overview)).index("Dioxins (I-TEQ)")
    user.qtbot.mouseClick(view.viewport(), LEFT, pos=view.visualRect(view.rows.index(row, 1)).center())
    for target in ("0", "working"):
        pane.browser.anchorClicked.emit(QUrl(target))
    assert pane.isVisible() and "A × EF" in pane.browser.toPlainText() and "Boiler house" in pane.browser.toPlainText()


def test_a_total_adds_neither_species_to_their_voc_nor_greenhouse_gases(user):
    fuel = example("tank/2-rayong-benzene")
    flare = example("flare/3-open")
    studies = [replace(each, year=2025) for each in (fuel, flare)]
    shown = overview_of(user, report(links=()), *studies).shown
    [total] = [row for row in shown.by_pollutant.rows if row.is_total]
    loss = calculate(fuel).results["loss.total"].value
    assert total.cells[0].value == pytest.approx(TOLUENE_TO_AIR_KG + loss)
    assert sum(each.total.value for each in shown.contributors) == pytest.approx(78_000 * 0.57 + loss)
    assert "leaves out greenhouse gases" in shown.footnote


def test_an_incomplete_total_is_marked_and_the_year_is_not_ready(user):
    overview = overview_of(user, tank(year=2025), tank("TK-2", year=2025).with_input("diameter", ""))
    assert all(name.endswith("*") for name in table(overview)) and "TK-2" in overview.footnote.text()
    assert "incomplete" in overview.headlines.cards[0].label.full_text
    assert overview.checklist.rows[0].label.text() == "1 study has no result" and not overview.sign.isVisible()
    user.click(overview.next)
    assert user.window.workspace.problems.isVisible()


def test_one_opacity_study_has_its_answer_and_goes_from_there_to_a_signature(user):
    overview = overview_of(user, example("opacity/1-epri").with_input("limit", "20 %"))
    assert re.match(r"8\.4\d? %", plain(overview.headlines.cards[0].figure.text()))  # EPRI's example: 8.4 %.
    assert "limit" in plain(overview.answers.text()) and overview.summary.tables[0].isVisible()

    def give_year(dialog):
        dialog.years[0].setText("2025")
        dialog.accept()

    def give_names(dialog):
        dialog.lines["site"].setText("Unit 1")
        dialog.lines["preparer"].setText("Environment section")
        dialog.accept()

    def sign(dialog):
        dialog.name.setText("Plant manager")
        dialog.accept()

    for answer, press in ((give_year, overview.next), (give_names, overview.details), (sign, overview.next)):
        user.answers.append(answer)
        user.click(press)
        user.wait_until(lambda: overview.shown.project is user.window.document.project)
    assert (overview.title.full_text, overview.checklist.title.text()) == ("Unit 1, 2025", "Signed")
    assert overview.next.text() == "Start next year"


def test_the_toolbar_fits_a_small_window_and_its_buttons_show_the_panes(user):
    user.open_example("boiler/example-1")
    toolbar = user.window.toolbar
    assert all(button.isVisible() and button.accessibleName() for button in toolbar.buttons.values())
    for name in ("problems", "explanation"):
        user.click(toolbar.buttons[name])
        assert getattr(user.window.workspace, name).isVisible() and toolbar.buttons[name].isChecked()


@pytest.mark.exhaustive
def test_a_large_project_is_let_go_of_when_a_small_one_is_opened(user):
    overview_of(user, *(boiler(f"Boiler {number}", year=2025) for number in range(40)))
    calculator = user.window.workspace.calculator
    worksheet = weakref.ref(calculator.worksheet(user.window.document.project.studies[-1]))
    overview_of(user, boiler(year=2025))
    gc.collect()
    assert worksheet() is None


def test_the_focus_stays_on_the_page_when_a_command_changes_the_study(user):
    overview_of(user, boiler(year=2025), tank(year=2025))
    document, workspace = user.window.document, user.window.workspace
    document.go_to_study(0)
    workspace.focus_page()
    document.go_to_study(1)
    assert workspace.wizard.isAncestorOf(user.window.focusWidget())


@pytest.mark.parametrize("this_years_tank", [[replace(tank("Tank", year=2025, source="TK-1"), inputs={})], []])
def test_a_total_is_incomplete_though_no_other_study_gives_what_it_lacks(user, this_years_tank):
    overview = overview_of(user, tank(year=2024, source="TK-1"), boiler(year=2025), *this_years_tank)
    [air] = overview.shown.headlines
    assert air.label == "Released to air (incomplete)"
    starred = [label.endswith("*") for label in table(overview)]
    assert (starred[0], starred[1], starred[-1]) == (False, True, True)  # Dioxins, VOC and the total.
    assert ("Tank" if this_years_tank else "TK-1") in overview.footnote.text()
    assert "Some totals are incomplete" in [check.text for check in checks(overview.shown)]


def test_a_flare_with_no_result_leaves_the_total_to_air_complete(user):
    overview = overview_of(user, boiler(year=2025), Study("flare", "Flare", year=2025))
    assert [each.label for each in overview.shown.headlines] == ["Released to air"]
    assert overview.shown.lacks == ["Flare"]


def test_no_headline_figure_is_cut_short_beside_the_explanation(user):
    overview = overview_of(user, *open_file(RESOURCES / "examples/prtr/1-case-study.toml").studies)
    assert all(card.isVisible() for card in overview.headlines.cards)
    user.window.workspace.fold_explanation()
    user.window.workspace.setSizes([236, 480, 377])
    figures = [card.figure for card in overview.headlines.cards]
    user.wait_until(lambda: not figures[-1].isVisible())
    user.wait_until(lambda: all(each.width() >= each.sizeHint().width() for each in figures if each.isVisible()))


def test_tab_goes_from_the_buttons_through_the_headlines_to_the_table(user):
    overview = overview_of(user, report(), boiler())
    overview.next.setFocus()
    visited = []
    while not overview.table.hasFocus() and len(visited) < 12:
        user.qtbot.keyClick(user.window.focusWidget(), Qt.Key.Key_Tab)
        visited.append(user.window.focusWidget())
    assert visited[0] is overview.headlines.cards[0].figure and visited[-1] is overview.table

"""The quick start, followed in the window from an empty project to the worked example's figures."""

from tests.engine.methods.prtr.test_made_up_plant import PLANT
from tests.ui.process_driver import add_process
from workbench.files.manual import quick_start, text_of
from workbench.files.projects.examples import save_practice_records

SALT = "Nickel chloride (25 kg/bag)"


def contents_on_the_page():
    rows = [line.strip(" |").split(" | ") for line in text_of(quick_start()).splitlines() if line.endswith("% |")]
    return "".join("\t".join(row) + "\n" for row in rows if len(row) == 3 and row[2][0].isdigit())


def decide(user):
    """Each question as it comes, by keyboard."""
    user.page.panel.items.table.setFocus()
    while lines := user.page.panel.items.table.lines:
        title = lines[0].title
        is_material = any(title.startswith(row["item"]) for row in user.study.rows("materials"))
        if title == "Ni":
            user.keys("0.02\n")
        elif is_material:
            user.keys("0.785\n" if "alcohol" in title else "\n")
        else:
            user.keys("n" if title.startswith("MT") else "c")
        assert user.worksheet and user.page.panel.items.table.lines != lines


def test_it_gives_the_worked_examples_figures(user, tmp_path):
    user.start("prtr")
    user.type("year", "2025")
    user.page.panel.boxes["has.ovens"].click()
    user.next()
    user.window._take_files([save_practice_records("prtr", tmp_path)], None)
    assert user.worksheet
    decide(user)
    user.go("contents")
    user.paste("contents", contents_on_the_page())
    user.go("materials")
    assert user.worksheet
    decide(user)
    user.go("processes")
    alcohol = {"material": "Isopropyl alcohol", "to": "air", "manifest": "Spent alcohol", "in_waste.57": "70 %"}
    add_process(user, "cleaning", "remainder", **alcohol)
    add_process(user, "painting", "remainder", material="Enamel E-7, blue", to="air", manifest="Paint waste")
    add_process(user, "painting", "remainder", material="Thinner T-40", to="air", manifest="Spent thinner")
    add_process(user, "plating", "remainder", material=f"Zinc balls\n{SALT}", to="product")
    add_process(user, "plating", "series", series="Plating line Nickel", to="air", operating_time="4600 h")
    drain = {"series": "Zn\nNi", "to": "water", "operating_time": "290 day", "manifest": "Filter cake"}
    sludge = {"in_waste.104": "48000 mg/kg", "in_waste.73": "9000 mg/kg"}
    add_process(user, "wastewater", "effluent-and-sludge", **drain, **sludge)
    add_process(user, "combustion", "series", series="Oven SO2\nOven NOx", to="air", operating_time="4600 h")
    assert [each.result for each in PLANT.expected if not each.is_met_by(user.result(each.result))] == []
    assert {each.code for each in user.worksheet.findings if each.level == "warning"} == {"unanswered"}

from dataclasses import replace

import pytest

from tests.engine.calculating import BOILER, example, findings, results
from workbench.engine.analyses.comparison.page import Comparison
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.links import joined, renamed
from workbench.engine.projects.next_year import all_confirmed, with_next_year
from workbench.engine.studies import evidence
from workbench.engine.studies.attachments import Attachment
from workbench.engine.studies.study import Project, Study


def last_of(*studies):
    return calculate(joined(Project(studies)).studies[-1])


def boiler(title, *changes, **inputs):
    rows = [BOILER | {"name": f"B{number}"} | change for number, change in enumerate(changes, 1)]
    return Study("boiler", title, {"boilers": rows, **inputs})


def plant(year, purchased, **inputs):
    material = {"name": "Thinner", "purchased": purchased, "opening": "100 kg", "closing": "300 kg"}
    return Study(
        "prtr",
        f"Plant {year}",
        {
            "year": str(year),
            "materials": [material],
            "contents": [{"material": "Thinner", "substance": "toluene", "content": "100 %"}],
            "streams": [{"process": "Painting", "substance": "toluene", "to": "air", "by": "remainder"}],
            **inputs,
        },
    )


def test_each_change_gets_its_own_part_of_the_difference():
    """A boiler's release is in proportion to its fuel."""
    before = boiler("Before", {}, {}, {})
    worksheet = last_of(
        before, boiler("After", {"fuel_use": "3000 t"}, {}, {"fuel_use": "500 t"}, compare=[{"study": "Before"}])
    )
    name, one = next(iter(worksheet.results)), calculate(before).headline.value / 3
    effects = {each.label: each.on(name) for each in worksheet.details[Comparison].effects if each.on(name)}
    assert effects == pytest.approx({"Boilers: B1": 2 * one, "Boilers: B3": -0.5 * one})


def test_the_taichung_example_shows_the_rise_that_the_thesis_finds():
    """Yet (2010), tables 3.19 and 3.20: opacity rises with SCR and FGD, by the fine particles, while NO₂ falls."""
    worksheet = calculate(example("opacity/9-taichung-before-and-after"))
    comparison, after = worksheet.details[Comparison], results(worksheet)
    opacities = [results(each)["opacity"] for each in comparison.others]
    assert max(opacities[:3]) < min(*opacities[3:], after["opacity"])
    before = results(comparison.others[0])
    assert after["od.no2"] < before["od.no2"]
    assert after["od.fine"] > 5 * before["od.fine"]
    assert sum(each.on("opacity") for each in comparison.effects) == pytest.approx(after["opacity"] - before["opacity"])
    assert after == results(calculate(example("opacity/5-taichung-4")))


@pytest.mark.parametrize("other", [boiler("Another", {}), boiler("Before", {"fuel_use": ""}), Study("flare", "Before")])
def test_a_comparison_that_cannot_be_made_warns_and_keeps_the_result(other):
    worksheet = last_of(other, boiler("After", {}, compare=[{"study": "Before"}]))
    assert worksheet.results
    assert ("link", "compare[1].study") in findings(worksheet, "warning")


def test_two_studies_may_be_compared_with_each_other():
    one = boiler("One", {}, compare=[{"study": "Two"}])
    two = boiler("Two", {"fuel_use": "2000 t"}, compare=[{"study": "One"}])
    assert last_of(one, two).details[Comparison].results


def test_a_comparison_follows_a_new_title():
    project = Project((boiler("One", {}), boiler("Two", {}, compare=[{"study": "One"}])))
    assert renamed(project, 0, "First").studies[1].rows("compare") == [{"study": "First"}]


def test_next_year_opens_with_the_closing_stock_and_marks_the_amounts():
    last = plant(2024, "5000 kg")
    following = with_next_year(Project((last,)), [last], 2024).studies[-1]
    (material,) = following.rows("materials")
    assert (following.title, following.text("year"), material["opening"]) == ("Plant 2025", "2025", "300 kg")

    def marked(study):
        return {field for code, field in findings(last_of(last, study), "warning") if code == "carried"}

    assert marked(following) == {"materials[1].purchased", "materials[1].closing"}
    assert marked(following.with_input("materials", [{**material, "purchased": "5100 kg"}])) == {"materials[1].closing"}
    assert marked(all_confirmed(following)) == set()


@pytest.mark.parametrize(
    ("purchased", "asks"), [("5479 kg", False), ("5480 kg", True), ("4520 kg", True), ("4521 kg", False)]
)
def test_a_prtr_figure_that_moves_by_a_tenth_asks_for_a_reason(purchased, asks):
    """Last year's 4,800 kg went to air."""
    worksheet = last_of(plant(2024, "5000 kg"), plant(2025, purchased, previous="Plant 2024"))
    assert not worksheet.errors
    assert any(each.code == "moved" for each in worksheet.findings) == asks


def test_the_reason_stays_with_the_finding():
    last, this = plant(2024, "5000 kg"), plant(2025, "9000 kg", previous="Plant 2024")
    moved = next(each for each in last_of(last, this).findings if each.code == "moved")
    again = last_of(last, evidence.with_reason(this, moved, "A second line"))
    assert next(each for each in again.findings if each.code == "moved").reason == "A second line"


def test_a_link_follows_a_file_that_was_left_out_and_is_supplied():
    left_out = Attachment("log", "log.csv", "ab" * 32)
    before = Study("flare", "Before", attachments=(left_out,))
    now = joined(Project((before, Study("flare", "Now", {"compare": [{"study": "Before"}]})))).studies[1]
    supplied = replace(before, attachments=(replace(left_out, content=b"log"),))
    assert joined(Project((before, now))).studies[1] is now
    assert joined(Project((supplied, now))).studies[1].linked[0].attachments[0].content == b"log"

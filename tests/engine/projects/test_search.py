import pytest

from tests.engine.projects.sites import boiler, report, site, tank
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.search import Search


def found(text, *studies, year=2025):
    project = site(*studies)
    places = Search(project, calculate).find(text, project.studies[0], year)
    return [(place.study.title, place.page and place.page.id, place.field) for place in places]


def with_substance(name):
    return report(links=()).with_input("contents", [{"material": "Paint", "substance": name, "content": "57 %"}])


@pytest.mark.parametrize("typed", ["Toluene", "108-88-3", "โทลูอีน"])
@pytest.mark.parametrize("text", ["TOLU", "108-88-3", "108883", "methylbenzene", "โทลูอีน", "甲苯"])
def test_a_substance_is_found_by_any_name_however_it_was_typed(typed, text):
    assert found(text, with_substance(typed))[0] == ("Report 2025", "contents", "contents[1].substance")


def test_a_compound_is_found_by_its_listed_group():
    assert found("สังกะสี", with_substance("1314-13-2"))[0][2] == "contents[1].substance"  # Zinc oxide.


def test_a_tanks_liquid_is_found_by_its_cas_number():
    assert ("TK-2001", "contents", "liquid") in found("110-82-7", tank().with_input("liquid", "Cyclohexane"))


def test_a_pollutant_that_nobody_typed_leads_to_the_answer():
    assert ("Boiler house", "result", "") in found("dioxins", boiler())


def test_a_material_is_found_first_where_it_is_bought():
    assert found("paint", report(links=()))[0] == ("Report 2025", "materials", "materials[1].name")


def test_a_study_is_found_by_its_title_or_source_and_a_step_within_it():
    tanks = tank("T-1"), tank("T-2", source="North yard")
    assert found("t-2", *tanks)[0] == found("yard", *tanks)[0] == ("T-2", None, "")
    assert found("T-2 losses", *tanks) == [("T-2", "losses", "")]


def test_the_year_on_show_comes_first():
    years = report("Old", "2024", links=()), report("New", "2025", links=())
    assert found("toluene", *years)[0][0] == "New"
    assert found("toluene", *years, year=2024)[0][0] == "Old"


@pytest.mark.parametrize("text", ["", "  ", "-", "how sure", "zzz"])
def test_blanks_and_steps_that_are_switched_off_find_nothing(text):
    assert not found(text, report(links=()))

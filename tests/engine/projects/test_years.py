"""Links, the calculator, next year, signing, and projects of version 0.1.0."""

import zipfile
from dataclasses import replace

import pytest

from tests.engine.projects.sites import DIOXINS_KG, boiler, report, site, tank, titled, totals, with_fuel, with_study
from tools.released_files import RELEASED
from workbench.engine.projects.calculation import Calculator, calculate
from workbench.engine.projects.links import joined, renamed
from workbench.engine.projects.locks import broken_years, unlocked
from workbench.engine.projects.next_year import still_to_carry, with_next_year
from workbench.engine.projects.signing import SigningError, signed
from workbench.engine.projects.upgrading import upgraded
from workbench.engine.projects.years import own_year
from workbench.engine.studies.evidence import CARRIED
from workbench.engine.studies.signed import Signature, SignedResult
from workbench.engine.studies.study import Project
from workbench.files.opening import open_file
from workbench.files.projects.project_file import open_project, save_project
from workbench.files.workbook import write_workbook

BY = Signature("Environment section", "2026-03-31")


def dioxins(project, title):
    return calculate(titled(project, title)).results["substance.107.air"].value


def test_a_link_holds_on_to_its_study_when_another_takes_its_title():
    project = site(report(), boiler())
    project = joined(replace(project, studies=(*project.studies, boiler(fuel_use="1 m3/day"))))
    assert dioxins(renamed(project, 1, "Old house"), "Report 2025") == pytest.approx(DIOXINS_KG, rel=1e-3)
    assert dioxins(project, "Report 2025") == pytest.approx(DIOXINS_KG, rel=1e-3)


def test_only_what_has_changed_is_calculated_again():
    project, calculator = site(report(links=("Boiler house", "TK-2001")), boiler(), tank()), Calculator()
    before = [calculator.calculate(study) for study in project.studies]
    assert before[0].linked["TK-2001"] is before[2]
    changed = with_study(project, with_fuel(project.studies[1], "800 m3/day"))
    assert [calculator.known(study) for study in changed.studies] == [None, None, before[2]]


@pytest.mark.parametrize("whole_project", [False, True])
def test_next_year_has_its_own_boiler_so_last_years_figure_stays(whole_project):
    project = site(report(), boiler())
    later = with_next_year(project, still_to_carry(project, 2025) if whole_project else project.studies[:1], 2025)
    assert [(each.title, own_year(each)) for each in later.studies] == [
        ("Report 2025", 2025),
        ("Boiler house", 2025),
        ("Report 2026", 2026),
        ("Boiler house (2026)", 2026),
    ]
    later = with_study(later, with_fuel(later.studies[3], "800 m3/day"))
    assert dioxins(later, "Report 2025") == pytest.approx(DIOXINS_KG, rel=1e-3)
    assert dioxins(later, "Report 2026") == pytest.approx(1.6 * DIOXINS_KG, rel=1e-3)
    assert still_to_carry(later, 2025) == []


def test_a_boiler_that_was_carried_over_already_is_linked_and_not_copied_again():
    project = site(report(), boiler())
    project = with_next_year(with_next_year(project, project.studies[1:], 2025), project.studies[:1], 2025)
    assert len(project.studies) == 4
    assert titled(project, "Report 2026").rows("links")[0]["study"] == "Boiler house (2026)"


def test_renaming_a_boiler_keeps_the_warning_that_it_is_last_years():
    project = site(report(), boiler())
    later = renamed(with_next_year(project, project.studies, 2025), 3, "New house")
    assert "carried" in [finding.code for finding in calculate(later.studies[3]).findings]
    stored = report().with_input("links", [{"study": "Boiler house", CARRIED + "study": "Boiler house"}])
    findings = calculate(renamed(site(stored, boiler()), 1, "New house").studies[0]).findings
    assert ("carried", "links[1].study") in [(finding.code, finding.field) for finding in findings]


@pytest.mark.parametrize(
    ("title", "year", "following"),
    [
        ("TK-2001", 2025, "TK-2001 (2026)"),
        ("TK-2025", 2025, "TK-2025 (2026)"),
        ("Tank 2001 (2025)", 2025, "Tank 2001 (2026)"),
        ("ถัง 2568", 2025, "ถัง 2569"),
        ("114年儲槽", 2025, "115年儲槽"),
        ("TK-2001", None, "TK-2001, next year"),
    ],
)
def test_only_the_studys_own_year_moves_on_in_its_title(title, year, following):
    project = site(tank(title, year=year))
    assert with_next_year(project, project.studies, year).studies[1].title == following


def test_a_signed_year_is_locked_with_what_it_links_to_until_it_is_unlocked():
    project = signed(site(report(), boiler(), tank(year=2026)), 2025, BY)
    edited = with_study(project, with_fuel(project.studies[1], "800 m3/day"))
    added = joined(replace(project, studies=(*project.studies, tank("Late", year=2025))))
    for changed in (edited, added, renamed(project, 1, "Other"), joined(replace(project, studies=project.studies[1:]))):
        assert broken_years(project, changed) == [2025]
    what_if = joined(replace(project, studies=(*project.studies, tank("What if", year=2025, scenario=True))))
    sampled = with_study(project, project.studies[0].with_input("uncertainty.samples", "200"))
    for harmless in (
        what_if,
        sampled,
        renamed(project, 2, "Other"),
        with_next_year(project, project.studies[:1], 2025),
    ):
        assert broken_years(project, harmless) == []
    assert dioxins(unlocked(edited, 2025), "Report 2025") == pytest.approx(1.6 * DIOXINS_KG, rel=1e-3)
    assert not any(study.signed for study in unlocked(project, 2025).studies)


def test_a_year_with_a_study_that_has_no_result_cannot_be_signed():
    with pytest.raises(SigningError, match="TK-2001"):
        signed(site(boiler(year=2025), tank(year=2025).with_input("diameter", "")), 2025, BY)


def signed_otherwise(kilograms):
    """A boiler's year, as a program that calculated another figure would have signed it."""
    project = signed(site(boiler(year=2025)), 2025, BY)
    then = project.studies[0].signed
    results = {name: SignedResult(kilograms, "kg") for name in then.results} | {"gone": SignedResult(1.0, "kg")}
    releases = (then.releases[0]._replace(kilograms=kilograms),)
    figures = replace(then, program="0.0.9", results=results, releases=releases)
    return with_study(project, replace(project.studies[0], signed=figures))


def test_signed_figures_stand_where_a_later_program_differs_and_a_finding_shows_both(tmp_path):
    save_project(signed_otherwise(8e-6), tmp_path / "a.ewb")
    project = open_project(tmp_path / "a.ewb")
    worksheet = calculate(project.studies[0])
    assert (project.signatures, worksheet.results["emission"].value) == ({2025: BY}, 8e-6)
    assert worksheet.results["gone"].value == 1
    assert totals(project)[0][2025, "dioxins", "air"].amount.value == 8e-6
    message = next(finding.message for finding in worksheet.findings if finding.code == "signed-differs")
    assert "8×10⁻⁶ kg" in message and "7.373×10⁻⁶ kg" in message and "0.0.9" in message
    write_workbook([worksheet], tmp_path / "a.xlsx")
    assert calculate(open_file(tmp_path / "a.xlsx").studies[0]).results["emission"].value == 8e-6


def test_signed_figures_do_not_stand_for_other_inputs():
    study = with_fuel(signed_otherwise(8e-6).studies[0], "1000 m3/day")
    assert calculate(study).results["emission"].value == pytest.approx(2 * DIOXINS_KG, rel=1e-3)


def test_a_signed_year_that_is_calculated_alike_gets_no_finding():
    project = signed(site(report(), boiler(), tank(year=2025)), 2025, BY)
    assert [each for study in project.studies for each in calculate(study).findings if "signed" in each.code] == []


def test_a_boiler_that_two_stored_years_share_is_copied_for_each():
    project = upgraded(Project((report(), boiler(), report("Report 2026", "2026"))))
    assert [(each.title, each.year) for each in project.studies if each.method == "boiler"] == [
        ("Boiler house", 2025),
        ("Boiler house (2026)", 2026),
    ]
    project = with_study(project, with_fuel(project.studies[3], "800 m3/day"))
    assert dioxins(project, "Report 2025") == pytest.approx(DIOXINS_KG, rel=1e-3)


@pytest.mark.parametrize("title", ["Report 2025 (scenario)", "Water-borne paint"])
def test_a_stored_what_if_is_not_counted_as_a_second_report(title):
    what_if = report(title).with_input("compare", [{"study": "Report 2025"}])
    assert [each.scenario for each in upgraded(Project((report(), boiler(), what_if))).studies] == [False, False, True]


def test_saving_over_a_project_of_format_1_keeps_a_copy_once(tmp_path):
    original, path = (RELEASED / "0.1.0/project.ewb").read_bytes(), tmp_path / "site.ewb"
    path.write_bytes(original)
    for _turn in range(2):
        save_project(open_project(path), path)
    assert sorted(each.name for each in tmp_path.iterdir()) == ["site (format 1).ewb", "site.ewb"]
    assert (tmp_path / "site (format 1).ewb").read_bytes() == original
    assert zipfile.ZipFile(path).read("project.json").startswith(b'{"format": 2')


def test_a_project_keeps_its_details_and_each_studys_place(tmp_path):
    project = replace(site(report(), tank(year=2025, source="TK-1", scenario=True), boiler()), site="โรงงาน", job="J-7")
    kept = save_project(project, tmp_path / "a.ewb")
    opened = open_project(tmp_path / "a.ewb")
    assert (opened, [each.id for each in opened.studies]) == (kept, [each.id for each in project.studies])

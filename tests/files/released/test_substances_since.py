"""What 0.1.0 saved keeps its figures under today's names, compounds and rules, and is offered them."""

import json
from dataclasses import replace
from pathlib import Path

import pytest

from workbench.engine.projects.calculation import calculate, with_library_kept
from workbench.engine.studies.study import Study
from workbench.files.opening import open_file
from workbench.files.projects.project_file import save_project

FOLDER = Path(__file__).parent / "0.1.0-substances"
FILED = json.loads((FOLDER / "figures.json").read_text(encoding="utf-8"))
TODAY = {"A name": (73, 10000), "A number": (18, 6132), "A known formula": (14, 1748.4)}
"""kg of 10 t: nickel itself, cadmium in CdCl2, boron in H3BO3."""


def figures(study):
    return {name: entry.value for name, entry in calculate(study).results.items()}


def codes(study):
    return {finding.code for finding in calculate(study).findings}


def saved(title):
    return next(study for study in open_file(FOLDER / "project.ewb").studies if study.title == title)


def with_row(study, name):
    row = {"material": "M", "substance": name, "content": "10 %"}
    return study.with_input("contents", [*study.rows("contents"), row])


@pytest.mark.parametrize("name", ["project.ewb", "workbook.xlsx"])
def test_the_figures_stay_through_two_more_savings(name, tmp_path):
    project = open_file(FOLDER / name)
    for _saving in range(3):
        assert {study.title: figures(study) for study in project.studies} == FILED
        assert {study.title for study in project.studies if "library-changed" in codes(study)} == TODAY.keys()
        save_project(project, tmp_path / "again.ewb")
        project = open_file(tmp_path / "again.ewb")


@pytest.mark.parametrize("title", TODAY)
def test_the_update_gives_todays_figure(title):
    number, kg = TODAY[title]
    name = f"substance.{number}.handled"
    assert FILED[title].get(name) != pytest.approx(kg, rel=1e-3)
    assert codes(saved(title)) & {"listed-since", "whole-compound"}
    assert figures(replace(saved(title), library={}))[name] == pytest.approx(kg, rel=1e-3)


@pytest.mark.parametrize("title", TODAY)
def test_saving_with_an_error_applies_nothing(title):
    study = saved(title)
    broken = with_library_kept(study.with_input("materials", [{"name": "M"}]))
    assert figures(replace(broken, inputs=study.inputs)) == FILED[title]


def test_a_row_that_is_added_later_takes_todays_library():
    edited = figures(with_row(with_library_kept(saved("A name")), "10108-64-2"))
    assert edited["substance.18.handled"] == pytest.approx(6132, rel=1e-3)
    assert "substance.73.handled" not in edited


def test_a_study_saved_today_is_not_taken_for_an_old_one():
    study = with_row(with_library_kept(Study("prtr", inputs=saved("Untouched").inputs)), "10108-64-2")
    assert figures(study)["substance.18.handled"] == pytest.approx(6132, rel=1e-3)
    assert "library-changed" not in codes(study)

"""Saved studies under a library that has changed since."""

import json
from dataclasses import replace
from itertools import pairwise

import pytest

from tests.engine.calculating import example, findings
from tests.files.studies import STUDIES
from workbench.engine.projects.calculation import calculate, with_library_kept
from workbench.engine.reference import library
from workbench.engine.reference.library import Library, shipped
from workbench.engine.reference.substances import Register
from workbench.engine.studies.study import Project, Study
from workbench.files.projects.project_file import open_project, save_project

FACTORS, COMPOUNDS, SUBSTANCES = "boiler/factors", "prtr/compounds", "prtr/substances"
BOILER = example("boiler/example-1")
"""It takes row P22."""
WITHOUT_LOGS = [study for study in STUDIES.values() if study.method in ("boiler", "prtr", "tank", "opacity")]


@pytest.fixture
def later(monkeypatch):
    """Ships other rows for a table."""
    tables = {}
    monkeypatch.setattr(library, "shipped", lambda table: tables.get(table) or shipped(table))
    return tables.__setitem__


def figures(study):
    return {name: entry.value for name, entry in calculate(study).results.items()}


def is_offered(study):
    return ("library-changed", "") in findings(calculate(study), "note")


def changed(table, key, **cells):
    return [{**row, **cells} if row["id"] == key else row for row in shipped(table)]


def with_copy(table, key, **cells):
    return [*shipped(table), {**Library().row(table, key), **cells}]


def report_of(*substances):
    materials = [{"name": "Thinner", "purchased": "10 t"}]
    contents = [{"material": "Thinner", "substance": name, "content": "40 %"} for name in substances]
    return Study("prtr", "Report", {"year": "2024", "materials": materials, "contents": contents})


def toluene():
    return Register(Library()).find("Toluene").substances[0].row


def with_whole_tables(study):
    """As 0.1.0 saved it."""
    tables = with_library_kept(study).library.keys() - {library.ANSWERS}
    return replace(study, library={table: list(shipped(table)) for table in tables})


@pytest.mark.parametrize(
    "rows",
    [
        changed(FACTORS, "P22", factor="5e-10"),
        [row for row in shipped(FACTORS) if row["id"] != "P22"],
        with_copy(FACTORS, "P22", id="P99", factor="5e-10"),
    ],
    ids=["changed", "removed", "better"],
)
@pytest.mark.parametrize("save", [with_library_kept, with_whole_tables])
def test_another_factor_is_offered_and_not_applied(later, rows, save):
    filed, saved = figures(BOILER), save(BOILER)
    later(FACTORS, rows)
    assert figures(BOILER) != filed
    for study in (saved, with_library_kept(saved)):
        assert figures(study) == filed
        assert is_offered(study)


@pytest.mark.parametrize("table", [COMPOUNDS, SUBSTANCES])
@pytest.mark.parametrize("save", [with_library_kept, with_whole_tables])
def test_a_name_that_was_unlisted_stays_so_until_the_update(later, table, save):
    study = report_of("Quuxol", "Benzene")
    filed, saved, number = figures(study), save(study), toluene()["id"]
    compound = {**shipped(COMPOUNDS)[0], "id": "new", "substance": number, "name": "Quuxol", "cas": "", "formula": ""}
    synonym = changed(SUBSTANCES, number, synonyms="Quuxol")
    later(table, [*shipped(COMPOUNDS), compound] if table == COMPOUNDS else synonym)
    assert figures(study) != filed
    for kept in (saved, with_library_kept(saved)):
        assert figures(kept) == filed
        assert "now found for “quuxol”" in [each.description for each in calculate(kept).library.differences()]


@pytest.mark.parametrize("save", [with_library_kept, with_whole_tables])
def test_changes_that_do_not_touch_a_study_are_not_offered(later, save):
    boiler, report = save(BOILER), save(report_of("Toluene"))
    later(FACTORS, [*changed(FACTORS, "P1", factor="1"), with_copy(FACTORS, "P22", id="P99", factor="1e-20")[-1]])
    later(SUBSTANCES, changed(SUBSTANCES, toluene()["id"], synonyms="Quuxol"))
    later(COMPOUNDS, with_copy(COMPOUNDS, "nickel-sulfate-hexahydrate", id="new", name="Quuxite", cas=""))
    assert not is_offered(boiler)
    assert not is_offered(report)


def test_an_edit_may_use_any_row_of_todays_library(later):
    saved = with_library_kept(report_of("Benzene"))
    later(SUBSTANCES, changed(SUBSTANCES, toluene()["id"], synonyms="Quuxol"))
    edited = replace(saved, inputs=report_of("Benzene", "Quuxol").inputs)
    assert figures(edited) == figures(report_of("Benzene", "Toluene"))
    assert not is_offered(edited)


def test_the_rows_of_one_study_do_not_hold_another_back():
    for one, other in pairwise(WITHOUT_LOGS):
        assert figures(replace(other, library=with_library_kept(one).library)) == figures(other)


def test_saving_with_an_error_loses_no_kept_row(later):
    filed, saved = figures(BOILER), with_library_kept(BOILER)
    later(FACTORS, changed(FACTORS, "P22", factor="5e-10"))
    broken = with_library_kept(replace(saved, inputs={}))
    assert figures(replace(broken, inputs=BOILER.inputs)) == filed


def test_whole_tables_shrink_when_saved_again():
    whole = with_whole_tables(BOILER)
    assert with_library_kept(whole).library == with_library_kept(BOILER).library
    assert len(json.dumps(with_library_kept(whole).library)) < len(json.dumps(whole.library)) / 5


@pytest.mark.exhaustive
def test_ten_thousand_more_rows_do_not_grow_a_project(later, tmp_path):
    project = Project((BOILER, *(study for study in WITHOUT_LOGS if study.method in ("prtr", "tank"))))
    save_project(project, tmp_path / "before.ewb")
    for table in (FACTORS, COMPOUNDS, "prtr/factors", "tank/chemicals"):
        first = shipped(table)[0]
        more = [{**first, "id": f"more-{n}", "name": f"More {n}", "cas": "", "synonyms": ""} for n in range(10_000)]
        later(table, [*shipped(table), *({column: row[column] for column in first} for row in more)])
    save_project(project, tmp_path / "after.ewb")
    before, after = ((tmp_path / name).stat().st_size for name in ("before.ewb", "after.ewb"))
    assert after == pytest.approx(before, rel=0.02)
    assert not any(map(is_offered, open_project(tmp_path / "before.ewb").studies))

"""Study → workbook → study changes nothing, whichever program saved the workbook last."""

from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.files.studies import BOILER, EPRI, STUDIES
from tests.files.workbook.books import BOOKS, MINUTES, ODD
from tests.files.workbook.edited import codes, place
from tests.files.workbook.exported import export, input_cell
from tests.quick_run import quick_books
from tests.spreadsheet import editable, named, saved_again
from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate, with_library_kept
from workbench.engine.studies.attachments import Attachment, ReadOptions
from workbench.engine.studies.fields import ChoiceField, QuantityField, TableField
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import missing_logs, with_log_supplied
from workbench.files.workbook import manifest, read_workbook

TEXTS = st.sampled_from(ODD) | st.text(max_size=12)
NUMBERS = st.sampled_from(["1,200.50", "๑๒", "<0.5", "10–20", "1e-3", "0", "0.30000000000000004", "007"])


def typed(field):
    if isinstance(field, TableField):
        return st.lists(cells(field.columns), min_size=1, max_size=3)
    if isinstance(field, ChoiceField):
        return st.sampled_from([choice.value.upper() for choice in field.choices]) | TEXTS
    if isinstance(field, QuantityField):
        parts = NUMBERS | st.floats(0, 1e9).map(repr), st.sampled_from(field.units), st.sampled_from(["", "", "± 5 %"])
        return st.tuples(*parts).map(" ".join) | TEXTS
    return TEXTS


def cells(fields):
    origins = {f"@{field.name}": st.just("lab.xlsx, Sheet1!C7") for field in list(fields)[:2]}
    return st.fixed_dictionaries({}, optional={field.name: typed(field) for field in fields} | origins | {"odd": TEXTS})


def studies(method):
    return st.builds(Study, st.just(method), TEXTS, cells(METHODS[method].load().fields.values()), TEXTS)


@pytest.mark.parametrize("method", METHODS)
@settings(max_examples=12, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck))
@given(data=st.data())
@pytest.mark.exhaustive
def test_any_study_comes_back_exactly(method, data, tmp_path):
    study = data.draw(studies(method))
    read = read_workbook(export([study], tmp_path / "a.xlsx"))
    assert (read.project.studies, read.findings) == ((study,), [])


def test_attachments_and_kept_tables_come_back_without_the_files(tmp_path):
    options = ReadOptions("Lab", "cp874", 3, ",", "dmy", {"fuel": "$C"}, {"fuel_use": "t"})
    told = (Finding(Level.NOTE, "skipped", "boilers", "Two rows were skipped."),)
    study = replace(
        with_library_kept(BOILER), attachments=(Attachment("boilers", "a.csv", "ab" * 32, options, told, b"x"),)
    )
    [back] = read_workbook(export([study], tmp_path / "a.xlsx")).project.studies
    assert back == study
    assert back.library
    assert back.attachments[0].content is None


def test_a_table_that_the_library_has_changed_since_is_kept_as_exported(tmp_path, monkeypatch):
    path = export([BOILER], tmp_path / "a.xlsx")
    monkeypatch.setattr(manifest, "fingerprint", lambda _table: "another")
    assert read_workbook(path).project.studies[0].library == calculate(BOILER).library.kept()


WHOLE_LOGS = [name for name, study in STUDIES.items() if study.method == "flare" and name not in MINUTES]
LEDGERS = [name for name, study in STUDIES.items() if any(file.input == "ledger" for file in study.attachments)]


def results(study):
    values = {key: entry.value for key, entry in calculate(study).results.items()}
    assert values
    return values


@pytest.mark.parametrize(
    "trip",
    quick_books([name for name in (*STUDIES, "awkward") if name not in WHOLE_LOGS + LEDGERS]),
    indirect=True,
)
def test_every_example_survives_a_save_by_libreoffice(trip):
    [study], read = BOOKS[trip.name], read_workbook(trip.saved)
    back = read.project.studies[0]
    assert (back, read.findings) == (study, [])
    for file in study.attachments:
        back = with_log_supplied(back, file.content)
    assert results(back) == results(study)


@pytest.mark.parametrize("trip", quick_books(WHOLE_LOGS), indirect=True)
def test_an_example_with_its_whole_log_survives_a_save_by_libreoffice_and_needs_no_file(trip):
    [study], read = BOOKS[trip.name], read_workbook(trip.saved)
    [back], [file] = read.project.studies, study.attachments
    assert replace(back, attachments=study.attachments) == study
    assert [finding for finding in read.findings if finding.level is not Level.NOTE] == []
    origin, log = back.attachments
    assert (origin.name, origin.sha256, log.name) == (file.name, file.sha256, trip.saved.name)
    assert not missing_logs(back)
    assert results(back) == results(study)


@pytest.mark.parametrize("trip", quick_books(LEDGERS), indirect=True)
def test_an_example_with_its_ledger_survives_a_save_by_libreoffice_and_needs_no_file(trip):
    [study], read = BOOKS[trip.name], read_workbook(trip.saved)
    [back] = read.project.studies
    assert replace(back, attachments=study.attachments) == study
    assert [finding for finding in read.findings if finding.level is not Level.NOTE] == []
    assert not missing_logs(back)
    assert results(back) == results(study)


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    """Each edited workbook as LibreOffice saved it, by name."""
    folder = tmp_path_factory.mktemp("saved")
    path = export([EPRI], folder / "out.xlsx")
    books = {name: editable(path) for name in ("formula", "repointed")}
    named(books["formula"], "input.stack_diameter").value = "=6*2"
    input_cell(books["formula"], "stages", 1, "mass").value = '=IF(TRUE,"",1)'
    named(books["formula"], "input.moisture").value = "=1/0"
    named(books["repointed"], "result.opacity").value = "=" + named(books["repointed"], "result.od.total").coordinate
    return saved_again(books.items(), folder)


@pytest.mark.exhaustive
def test_an_input_typed_as_a_formula_gives_its_value_or_its_error(saved):
    read = read_workbook(saved["formula"])
    [study] = read.project.studies
    assert (study.text("stack_diameter"), study.text("moisture")) == ("=6*2 m", "#DIV/0!")  # Kept as typed.
    assert study.rows("stages") == EPRI.rows("stages")
    assert codes(read.findings) == [("error", "workbook-formula", "moisture")]


@pytest.mark.exhaustive
def test_a_formula_that_was_pointed_at_another_cell_is_reported(saved):
    [finding] = read_workbook(saved["repointed"]).findings
    cell = named(editable(saved["repointed"]), "result.opacity")
    assert place(cell).removeprefix("book.xlsx") in finding.message

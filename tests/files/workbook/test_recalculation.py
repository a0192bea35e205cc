"""LibreOffice recalculates the workbook of every example. The expected values are the engine's."""

import re

import pytest

from tests.files.studies import STUDIES
from tests.files.workbook.books import AWKWARD, BOOKS, MINUTES, WITH_ERRORS
from tests.files.workbook.exported import same, shown_entries, status, texts
from tests.quick_run import quick_books
from tests.spreadsheet import cached, formula_cells, named
from workbench.engine.formulas.entries import Origin
from workbench.engine.projects.calculation import calculate
from workbench.files.workbook.layout import ALARM, result_name


@pytest.mark.parametrize("trip", quick_books(STUDIES | WITH_ERRORS), indirect=True)
def test_every_figure_is_a_formula_that_gives_the_engines_value(trip):
    figures = list(shown_entries(calculate(BOOKS[trip.name][0]), MINUTES.get(trip.name, "")))
    assert figures or trip.name in WITH_ERRORS
    for entry, sheet, row, column, sums_minutes in figures:
        is_formula = trip.formulas[sheet].cell(row, column).data_type == "f"
        assert is_formula == (sums_minutes or entry.origin not in (Origin.COMPUTED, Origin.LOGGED)), entry.name
        value = trip.recalculated[sheet].cell(row, column).value
        assert same(value, entry.value), f"{entry.name}: {value!r} in the workbook, {entry.value!r} in the engine"


@pytest.mark.parametrize("trip", quick_books(BOOKS), indirect=True)
@pytest.mark.exhaustive
def test_every_formula_has_its_value_cached(trip):
    stored = cached(trip.exported)
    pairs = {
        f"{cell.parent.title}!{cell.coordinate}": [
            book[cell.parent.title][cell.coordinate].value for book in (trip.recalculated, stored)
        ]
        for cell in formula_cells(trip.formulas)
    }
    assert pairs
    assert {place: pair for place, pair in pairs.items() if not same(*pair)} == {}


@pytest.mark.parametrize("trip", quick_books(STUDIES), indirect=True)
def test_results_have_their_defined_names_and_no_check_fails(trip):
    book, results = trip.recalculated, calculate(STUDIES[trip.name]).results
    assert results
    assert {key for key in book.defined_names if key.startswith("result.")} == {result_name(key) for key in results}
    for key, entry in results.items():
        assert same(named(book, result_name(key)).value, entry.value), key
    assert status(book) == status(cached(trip.exported))
    assert not status(book).startswith(ALARM)


@pytest.mark.parametrize("trip", quick_books(BOOKS), indirect=True)
def test_formulas_keep_within_the_limits_that_excel_has_and_libreoffice_has_not(trip):
    for cell in formula_cells(trip.formulas):
        assert len(cell.value) <= 8192
        assert all(len(text) <= 255 for text in re.findall(r'"((?:[^"]|"")*)"', cell.value))
        # A function with a dot in its name is newer than the file format, and Excel wants it prefixed.
        assert not re.search(r"(?<![\w.])[A-Z]+(\.[A-Z]+)+\(", cell.value)


@pytest.mark.exhaustive
@pytest.mark.parametrize("trip", ["several"], indirect=True)
def test_each_of_several_studies_has_its_own_names_and_status(trip):
    book = trip.recalculated
    assert not [name for name in book.defined_names if name.startswith(("input.", "result."))]
    for number, study in enumerate(BOOKS["several"], 1):
        worksheet = calculate(study)
        assert named(book, f"study{number}.study.title").value == study.title
        assert status(book, f"study{number}.").startswith(ALARM) == bool(worksheet.errors)
        for key, entry in worksheet.results.items():
            assert same(named(book, f"study{number}.{result_name(key)}").value, entry.value)


@pytest.mark.parametrize("trip", quick_books(WITH_ERRORS), indirect=True)
def test_a_study_with_errors_shows_them_and_no_result(trip):
    book, errors = trip.recalculated, calculate(WITH_ERRORS[trip.name]).errors
    assert errors
    assert status(book).startswith(ALARM)
    assert not [key for key in book.defined_names if key.startswith("result.")]
    assert {error.message for error in errors} <= {cell.value for cell in texts(book)}


@pytest.mark.parametrize("trip", ["wrong unit"], indirect=True)
def test_an_input_that_could_not_be_read_is_kept_as_typed(trip):
    assert named(trip.recalculated, "input.stack_diameter").value == "3.6 kg"


@pytest.mark.parametrize("trip", ["texts"], indirect=True)
def test_users_text_stays_text(trip):
    book = trip.recalculated
    assert named(book, "study.title").value == "=1+1"
    assert named(book, "study.notes").value == "=SUM(A1:A9)"
    assert set(AWKWARD) <= {cell.value for cell in texts([book["Boilers"]])}

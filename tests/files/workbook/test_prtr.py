"""LibreOffice recalculates a PRTR workbook and its form. The expected values are the engine's."""

import pytest

from tests.files.studies import BOILER
from tests.files.workbook.exported import export, input_cell, retyped, same, status, texts
from tests.files.workbook.prtr_study import PLANT
from tests.spreadsheet import cached, editable, formula_cells, named, recalculate
from workbench.engine.formulas.entries import Entry
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study
from workbench.files.workbook.layout import ALARM

FORM_SHEETS = ("PRTR 01 ส่วนที่ 1-2", "PRTR 01 ส่วนที่ 3")
EDITS = (
    ("materials", 3, "purchased", 90, "90 t"),
    ("materials", 7, "density", 0.9, "0.9 kg/L"),
    ("contents", 2, "content:upper", 30, "10-30 %"),
    ("contents", 7, "content", 0.2, "<0.2 %"),
    ("uses", 1, "share", 20, "20 %"),
    ("samples", 2, "flow", 400, "400 m3/day"),
    ("streams", 9, "amount", 75, "75 kg"),
    ("streams", 25, "concentration:upper", 500, "100-500 mg/kg"),
    ("streams", 26, "temperature", 780, "780 degC"),
    ("streams", 27, "amount", 55, "55 t"),
    ("", 0, "facility.road", "007", "007"),
)


def changed_study():
    study = PLANT
    for table, row, name, _value, text in EDITS:
        study = retyped(study, table, row, name.partition(":")[0], text)
    return Study(
        study.method, study.title, study.inputs, linked=(retyped(BOILER, "boilers", 1, "fuel_use", "300 t/day"),)
    )


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return export([PLANT], tmp_path_factory.mktemp("prtr") / "plant.xlsx")


@pytest.fixture(scope="module")
def books(path, tmp_path_factory):
    books = {name: editable(path) for name in ("exported", "changed", "crossed", "folded")}
    for table, row, name, value, _text in EDITS:
        input_cell(books["changed"], table, row, name).value = value
    corner = named(books["changed"], "study2.table.boilers")
    [fuel] = [cell for cell in corner.parent[corner.row] if cell.value == "fuel_use"]
    fuel.offset(row=3).value = 300
    input_cell(books["crossed"], "materials", 10, "purchased").value = 1000
    input_cell(books["folded"], "streams", 26, "decomposition").value = 10
    return recalculate(books, tmp_path_factory.mktemp("recalculated"))


@pytest.mark.exhaustive
def test_every_formula_gives_its_cached_value(path, books):
    stored = cached(path)
    pairs = {
        (cell.parent.title, cell.coordinate): [
            book[cell.parent.title][cell.coordinate].value for book in (books["exported"], stored)
        ]
        for cell in formula_cells(editable(path))
    }
    assert {place: pair for place, pair in pairs.items() if not same(*pair)} == {}
    assert status(books["exported"]) == status(cached(path))


@pytest.mark.parametrize(("name", "study"), [("exported", PLANT), ("changed", changed_study())])
@pytest.mark.exhaustive
def test_the_results_and_the_form_follow_the_inputs(name, study, path, books):
    worksheet, book = calculate(study), books[name]
    assert worksheet.results
    assert not status(book).startswith(ALARM)
    for key, entry in worksheet.results.items():
        assert same(named(book, f"result.{key}").value, entry.value), key
    live = [cell for cell in formula_cells(editable(path)) if cell.parent.title in FORM_SHEETS]
    values = [book[cell.parent.title][cell.coordinate].value for cell in live if "study.status" not in cell.value]
    for value, entry in zip(values, worksheet.forms[0].entries, strict=True):
        assert isinstance(entry, Entry) and same(value, entry.value), entry.name


@pytest.mark.exhaustive
def test_crossing_the_threshold_raises_the_alarm_on_every_page_of_the_form(books):
    assert status(books["crossed"]).startswith(ALARM)
    for name in FORM_SHEETS:
        sheet = books["crossed"][name]
        assert sum(cell.value.startswith(ALARM) for cell in texts([sheet])) == len(sheet.row_breaks.brk) + 1


@pytest.mark.exhaustive
def test_empty_columns_are_folded_and_still_watched(path, books):
    cell = input_cell(editable(path), "streams", 1, "factor")
    assert cell.parent.column_dimensions[cell.column_letter].hidden
    assert status(books["folded"]).startswith(ALARM)


def test_part_3_has_one_page_for_each_reported_substance(path):
    assert len(editable(path)[FORM_SHEETS[1]].row_breaks.brk) + 1 == calculate(PLANT).results["reportable"].value


@pytest.mark.exhaustive
def test_a_long_part_2_repeats_its_heading_on_each_page(tmp_path):
    produced = [{"substance": str(number), "amount": "2 t"} for number in range(1, 61)]
    study = Study("prtr", "Many", {"year": "2024", "produced": produced})
    sheet = cached(export([study], tmp_path / "a.xlsx"))[FORM_SHEETS[0]]
    assert sum(cell.value == "ปริมาณรวม" for cell in texts([sheet])) >= len(sheet.row_breaks.brk) >= 2


def test_a_study_with_an_error_has_no_form(tmp_path):
    book = cached(export([PLANT.with_input("year", "24")], tmp_path / "a.xlsx"))
    assert not set(FORM_SHEETS) & set(book.sheetnames)

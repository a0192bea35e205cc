"""Importing a workbook that someone has worked in."""

import datetime
from dataclasses import replace

import pytest

from tests.files.studies import BOILER, EPRI, STUDIES
from tests.files.workbook.edited import codes, imported, opened, place, unit_cell, without_origins
from tests.files.workbook.exported import export, input_cell
from tests.spreadsheet import editable, named
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study
from workbench.files.opening import open_file
from workbench.files.workbook import read_workbook
from workbench.files.workbook.writing import export as exporting
from workbench.paths import RESOURCES

ROWS = [
    {"name": "Toluene", "purchased": "1,200.0 kg", "@purchased": "stock.csv, B2"},
    {},
    {"name": "Acetone", "purchased": "300 kg"},
    {"name": "Paint", "purchased": "50 kg"},
]
CONTENTS = [{"material": "Paint", "substance": "toluene", "content": "10 %"}]
SITE = Study("prtr", "Site", {"year": "2024", "materials": ROWS, "contents": CONTENTS})


def test_a_changed_number_and_unit_get_their_cell_as_origin(tmp_path):
    book = opened(EPRI, tmp_path)
    cell = named(book, "input.stack_diameter")
    cell.value, cell.offset(column=1).value, cell.offset(column=2).value = 3.6, "m", "5 %"
    study, findings = imported(book, tmp_path)
    assert study.inputs == {**EPRI.inputs, "stack_diameter": "3.6 m ± 5 %", "@stack_diameter": place(cell)}
    assert not findings
    assert place(cell) in named(opened(study, tmp_path), "input.stack_diameter").offset(column=4).value


def test_a_unit_is_written_as_a_reader_writes_it_and_reads_back(tmp_path):
    study = EPRI.with_input("temperature", "150 degC")
    book = opened(study, tmp_path)
    cell = named(book, "input.temperature")
    assert cell.offset(column=1).value == "°C"
    assert imported(book, tmp_path)[0].inputs == study.inputs
    cell.value = 160
    edited, findings = imported(book, tmp_path)
    assert not findings
    assert calculate(edited).headline.value == calculate(study.with_input("temperature", "160 degC")).headline.value


def test_a_tanks_check_is_listed_once_for_both_editions(tmp_path):
    [tank] = open_file(RESOURCES / "examples/tank/1-rayong.toml").studies
    cells = [cell for sheet in opened(tank, tmp_path) for row in sheet.iter_rows() for cell in row]
    assert [cell.value for cell in cells].count("The liquid does not boil.") == 1


def test_a_default_stays_blank_until_it_is_changed(tmp_path):
    study = BOILER.with_input("boilers", [{**BOILER.rows("boilers")[0], "fuel_use": "2 t/h", "operating_time": ""}])
    book = opened(study, tmp_path)
    assert input_cell(book, "boilers", 1, "operating_time").value == 365
    input_cell(book, "boilers", 1, "fuel_use").value = 3
    assert not imported(book, tmp_path)[0].rows("boilers")[0]["operating_time"]
    input_cell(book, "boilers", 1, "operating_time").value = 300
    assert imported(book, tmp_path)[0].rows("boilers")[0]["operating_time"] == "300 day"


def test_a_cleared_cell_is_blank(tmp_path):
    book = opened(SITE, tmp_path)
    named(book, "input.year").value = input_cell(book, "materials", 1, "purchased").value = None
    study = imported(book, tmp_path)[0]
    assert "year" not in study.inputs
    assert study.rows("materials")[0] == {"name": "Toluene"}


def test_a_columns_unit_changes_every_row_but_one_with_its_own(tmp_path):
    book = opened(SITE, tmp_path)
    unit_cell(book, "materials", "purchased").value = "t"
    input_cell(book, "materials", 3, "purchased").value = "50 lb"
    rows = imported(book, tmp_path)[0].rows("materials")
    assert [row.get("purchased") for row in rows] == ["1200 t", None, "300 t", "50 lb"]


def test_rows_are_added_inserted_and_deleted(tmp_path):
    book = opened(SITE, tmp_path)
    second = input_cell(book, "materials", 2, "name")
    sheet, row = second.parent, second.row
    sheet.delete_rows(row)
    sheet.insert_rows(row)
    for number, name in ((2, "Inserted"), (40, "Far below")):
        input_cell(book, "materials", number, "name").value = name
        input_cell(book, "materials", number, "purchased").value = number
    study, findings = imported(book, tmp_path)
    rows = study.rows("materials")
    assert [rows[0], rows[2]] == [ROWS[0], ROWS[3]]
    assert without_origins(rows[1::2]) == [
        {"name": "Inserted", "purchased": "2 kg"},
        {"name": "Far below", "purchased": "40 kg"},
    ]
    assert not findings
    origin = input_cell(opened(study, tmp_path), "materials", 2, "#origin").value
    assert origin == f"book.xlsx, {sheet.title}!B{row}, E{row}"


@pytest.mark.parametrize("first_column", [0, 1], ids=["with their numbers", "without their numbers"])
@pytest.mark.exhaustive
def test_sorted_rows_keep_their_texts_and_origins(first_column, tmp_path):
    book = opened(SITE, tmp_path)
    corner = input_cell(book, "materials", 1, "name")
    lines = [corner.parent[corner.row + offset][first_column:6] for offset in range(3)]
    for line, values in zip(lines, reversed([[cell.value for cell in line] for line in lines]), strict=True):
        for cell, value in zip(line, values, strict=True):
            cell.value = value
    assert [row for row in imported(book, tmp_path)[0].rows("materials") if row] == [ROWS[3], ROWS[2], ROWS[0]]


def test_renamed_sheets_and_inserted_rows_and_columns_change_nothing(tmp_path):
    book = opened(EPRI, tmp_path)
    for sheet in book.worksheets[1:-1]:
        sheet.insert_rows(2, 3)
        sheet.insert_cols(3)
        sheet.title = f"แผ่น's {book.index(sheet)}"
    assert imported(book, tmp_path) == (EPRI, [])


def test_a_formula_without_a_value_is_an_error_until_the_input_is_typed(tmp_path):
    book = opened(SITE, tmp_path)
    (cell := input_cell(book, "materials", 2, "name")).value = "=B6"
    named(book, "input.year").value = "=2000+24"
    study, findings = imported(book, tmp_path)
    assert codes(findings) == [
        ("error", "workbook-formula", "year"),
        ("error", "workbook-formula", "materials[3].name"),
    ]
    assert place(cell) in findings[1].message
    assert set(codes(findings)) <= set(codes(calculate(study).errors))
    assert study.with_input("year", "2024").with_input("materials", ROWS).attachments == ()


@pytest.mark.parametrize(
    ("shown", "unit", "text", "levels"),
    [("0%", "%", "60 %", ["note"]), ("0.0%", "mg/kg", "60 %", ["warning"]), ('0.0"%"', "%", "0.6 %", [])],
)
def test_a_percent_formatted_cell_is_read_as_it_shows(shown, unit, text, levels, tmp_path):
    book = opened(SITE, tmp_path)
    cell = input_cell(book, "contents", 1, "content")
    cell.value, cell.number_format, unit_cell(book, "contents", "content").value = 0.6, shown, unit
    study, findings = imported(book, tmp_path)
    assert (study.rows("contents")[0]["content"], [each.level.value for each in findings]) == (text, levels)


@pytest.mark.parametrize(
    ("day", "text", "level"),
    [
        ((1975, 9, 2), "75-09-2", "warning"),
        ((7440, 2, 4), "7440-02-04", "error"),
        ((2164, 8, 1), "2164-08-1", "warning"),
    ],
)
@pytest.mark.exhaustive
def test_a_cas_number_that_became_a_date_is_recovered_by_its_check_digit(day, text, level, tmp_path):
    book = opened(SITE, tmp_path)
    cell = input_cell(book, "contents", 1, "substance")
    cell.value, cell.number_format = datetime.datetime(*day), "dd/mm/yyyy"
    study, findings = imported(book, tmp_path)
    assert study.rows("contents")[0]["substance"] == text
    assert codes(findings) == [(level, "workbook-cas-date", "contents[1].substance")]


@pytest.mark.parametrize("change", [lambda _old: 1.5, lambda old: f"{old}*1.1", lambda _old: None])
def test_an_overwritten_calculation_is_reported_and_not_used(change, tmp_path):
    book = opened(EPRI, tmp_path)
    cell = named(book, "result.opacity")
    cell.value = change(cell.value)
    study, [finding] = imported(book, tmp_path)
    assert (finding.level.value, place(cell) in finding.message) == ("warning", True)
    worksheet = calculate(study)
    assert worksheet.headline.value == calculate(EPRI).headline.value
    assert finding.message in [each.message for each in worksheet.findings]
    assert [(each.input, each.content) for each in study.attachments] == [("", None)]


def test_a_changed_reference_figure_is_reported_and_not_used(tmp_path):
    book = opened(BOILER, tmp_path)
    cell = next(
        cell for row in book["Factors and sources"].iter_rows() for cell in row if cell.data_type == "n" and cell.value
    )
    cell.value *= 2
    study, [finding] = imported(book, tmp_path)
    assert place(cell) in finding.message
    assert replace(study, attachments=()) == BOILER


def test_a_total_row_and_an_extra_column_are_left_out_with_a_warning(tmp_path):
    book = opened(SITE, tmp_path)
    input_cell(book, "materials", 4, "purchased").value = "=SUM(E6:E8)"
    input_cell(book, "materials", 1, "name").offset(column=15).value = "ask Purchasing"
    study, findings = imported(book, tmp_path)
    assert study.inputs == SITE.inputs
    assert [finding.code for finding in findings] == ["workbook-column-unread", "workbook-total-row"]


@pytest.mark.parametrize(
    ("delete", "told"),
    [
        (lambda cell: cell.parent.parent.remove(cell.parent), ("warning", "workbook-sheet-lost")),
        (lambda cell: cell.parent.delete_rows(cell.row - 1), ("error", "workbook-sheet-lost")),
        (lambda cell: cell.parent.delete_rows(cell.row - 3), ("error", "workbook-sheet-lost")),
        (lambda cell: cell.parent.delete_cols(cell.column), ("warning", "workbook-column-lost")),
    ],
    ids=["sheet", "units", "names", "column"],
)
@pytest.mark.exhaustive
def test_a_deleted_part_of_a_table_is_told(delete, told, tmp_path):
    book = opened(SITE, tmp_path)
    delete(input_cell(book, "materials", 1, "purchased"))
    assert codes(imported(book, tmp_path)[1]) == [(*told, "materials")]


def test_a_deleted_single_input_does_not_take_its_neighbours_value(tmp_path):
    book = opened(EPRI, tmp_path)
    book["Inputs"].delete_rows(named(book, "input.temperature").row)
    study, findings = imported(book, tmp_path)
    assert study.inputs == EPRI.with_input("temperature", "").inputs
    assert codes(findings) == [("warning", "workbook-row-lost", "temperature")]


def test_links_are_joined_and_follow_a_changed_title(tmp_path):
    site = replace(SITE.with_input("links", [{"study": BOILER.title}]), linked=(BOILER,))
    book = editable(export([site, BOILER], tmp_path / "a.xlsx"))
    named(book, "study2.study.title").value = "Boiler house"
    [linked] = imported(book, tmp_path)[0].linked
    assert linked == replace(BOILER, title="Boiler house")


def test_the_language_of_a_workbook_does_not_matter(tmp_path, monkeypatch):
    study = STUDIES["boiler/several"]
    with monkeypatch.context() as patch:
        for module in ("input_sheets", "table_sheets", "input_cells", "input_columns", "status"):
            patch.setattr(f"{exporting.__package__}.{module}._", lambda text: f"ไทย {text}" if text else "")
        path = export([study, EPRI], tmp_path / "a.xlsx")
    read = read_workbook(path)
    assert (read.project.studies, read.findings) == ((study, EPRI), [])

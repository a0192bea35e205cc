"""Every cell that a client filled, hid, struck through or commented on is used, or is a warning."""

import zipfile
from dataclasses import replace

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.files.studies import BOILER, EPRI
from tests.files.workbook.edited import codes, imported, opened, place, unit_cell
from tests.files.workbook.exported import export, input_cell, retyped
from tests.files.workbook.test_old_template import template
from tests.spreadsheet import named, saved_again
from workbench.engine.projects.calculation import calculate
from workbench.files.workbook import read_workbook


def blank(method, folder):
    return template(method, folder)


def fill(book, table, row, **cells):
    for name, value in cells.items():
        input_cell(book, table, row, name.replace("_unit", ":unit")).value = value


@pytest.fixture
def boilers(tmp_path):
    book = blank("boiler", tmp_path)
    for row in (1, 2):
        fill(book, "boilers", row, name=f"B{row}", use="industrial", fuel="bagasse", controls="WS")
        fill(book, "boilers", row, fuel_use=1000 * row, fuel_use_unit="t")
    return book


def use(book, row=2):
    return input_cell(book, "boilers", row, "fuel_use")


def standing(study):
    return [(each.code, each.field) for each in calculate(study).findings if each.code.startswith("workbook-")]


def hide_row(cell):
    cell.parent.row_dimensions[cell.row].hidden = True


def flatten_row(cell):
    cell.parent.row_dimensions[cell.row].height = 0.75


def strike(cell):
    cell.font = Font(strike=True)


def comment(cell):
    cell.comment = Comment("This is per month", "Client")


MARKS = [(hide_row, "hidden"), (flatten_row, "hidden"), (strike, "struck"), (comment, "comment")]


@pytest.mark.parametrize(("mark", "code"), MARKS)
def test_a_marked_cell_of_a_table_is_a_warning_until_it_is_corrected(mark, code, boilers, tmp_path):
    mark(use(boilers))
    study, findings = imported(boilers, tmp_path)
    assert codes(findings) == [("warning", f"workbook-{code}", "boilers[2].fuel_use")]
    assert findings[0].message.startswith(place(use(boilers)))
    assert standing(study) == [(f"workbook-{code}", "boilers[2].fuel_use")]
    assert standing(study.with_input("boilers", study.rows("boilers")[:1])) == []
    [again] = read_workbook(export([study], tmp_path / "again.xlsx")).project.studies
    assert standing(again) == standing(study)
    assert standing(retyped(again, "boilers", 2, "fuel_use", "24000 t")) == []


@pytest.mark.parametrize(("mark", "code"), MARKS)
def test_a_marked_single_input_of_an_export_is_a_warning_until_it_is_corrected(mark, code, tmp_path):
    book = opened(EPRI, tmp_path)
    mark(named(book, "input.stack_diameter"))
    study, _findings = imported(book, tmp_path)
    assert standing(study) == [(f"workbook-{code}", "stack_diameter")]
    assert standing(study.with_input("stack_diameter", "4 m")) == []


def test_a_marked_row_that_came_from_another_file_is_a_warning(tmp_path):
    study = replace(BOILER, inputs={"boilers": [{**BOILER.rows("boilers")[0], "@fuel_use": "bills.xlsx, Sheet1!C7"}]})
    book = opened(study, tmp_path)
    hide_row(use(book, 1))
    assert standing(imported(book, tmp_path)[0]) == [("workbook-hidden", "boilers[1].fuel_use")]


@pytest.mark.exhaustive
def test_marks_are_found_as_another_program_saves_them(boilers, tmp_path):
    comment(use(boilers, 1))
    hide_row(use(boilers, 1))
    input_cell(boilers, "boilers", 2, "name").value = CellRichText(TextBlock(InlineFont(strike=True), "old"), " B2")
    expected = [
        ("warning", "workbook-hidden", "boilers[1].fuel_use"),
        ("warning", "workbook-struck", "boilers[2].name"),
        ("warning", "workbook-comment", "boilers[1].fuel_use"),
    ]
    assert codes(imported(boilers, tmp_path)[1]) == expected
    (folder := tmp_path / "saved").mkdir()
    assert codes(read_workbook(saved_again([("book", boilers)], folder)["book"]).findings) == expected


def test_a_thread_is_quoted_in_place_of_the_note_that_excel_saves_for_it(boilers, tmp_path):
    use(boilers).comment = Comment("[Threaded comment] Your version of Excel allows you to read this", "tc")
    boilers.save(tmp_path / "note.xlsx")
    relation = '<Relationship Id="t" Target="/xl/thread.xml" Type="http://schemas.microsoft.com/threadedComment"/>'
    post = f'<threadedComment ref="{use(boilers).coordinate}"><text>Per month</text></threadedComment>'
    with zipfile.ZipFile(tmp_path / "note.xlsx") as source, zipfile.ZipFile(tmp_path / "thread.xlsx", "w") as target:
        target.writestr("xl/thread.xml", f'<ThreadedComments xmlns="threads">{post}</ThreadedComments>')
        for name in source.namelist():
            added = relation if name.startswith("xl/worksheets/_rels") else ""
            target.writestr(name, source.read(name).replace(b"</Relationships>", f"{added}</Relationships>".encode()))
    [finding] = read_workbook(tmp_path / "thread.xlsx").findings
    assert "“Per month”" in finding.message


def test_a_hidden_column_or_sheet_is_one_warning_and_none_if_it_is_empty(boilers, tmp_path):
    sheet = use(boilers).parent
    for name in ("fuel", "operating_time"):
        sheet.column_dimensions[input_cell(boilers, "boilers", 1, name).column_letter].hidden = True
    hide_row(use(boilers, 3))
    strike(use(boilers, 4))
    sheet.sheet_state = boilers["Inputs"].sheet_state = "hidden"
    assert codes(imported(boilers, tmp_path)[1]) == [
        ("warning", "workbook-hidden", "boilers[1].fuel"),
        ("warning", "workbook-hidden", "boilers"),
    ]


def test_a_comment_on_a_heading_or_a_blank_input_is_a_warning(boilers, tmp_path):
    comment(use(boilers, -1))
    comment(input_cell(boilers, "boilers", 1, "operating_time"))
    assert standing(imported(boilers, tmp_path)[0]) == [
        ("workbook-comment", "boilers"),
        ("workbook-comment", "boilers[1].operating_time"),
    ]


@pytest.mark.parametrize(
    ("text", "unit", "is_doubted"),
    [("1800 t", "t/day", True), ("1800 t", "kg", True), ("1800 t", "t", False), ("1800 t/yr", "t", False)],
)
def test_two_units_for_one_number_are_a_warning(text, unit, is_doubted, boilers, tmp_path):
    fill(boilers, "boilers", 2, fuel_use=text, fuel_use_unit=unit)
    study, findings = imported(boilers, tmp_path)
    assert study.rows("boilers")[1]["fuel_use"] == text
    assert codes(findings) == [("warning", "workbook-unit", "boilers[2].fuel_use")] * is_doubted


def test_a_columns_unit_is_contradicted_only_if_the_client_chose_it(boilers, tmp_path):
    fill(boilers, "boilers", 1, operating_time="300 day")
    fill(boilers, "boilers", 2, operating_time="7000 h")
    assert imported(boilers, tmp_path)[1] == []
    unit_cell(boilers, "boilers", "operating_time").value = "h"
    assert codes(imported(boilers, tmp_path)[1]) == [("warning", "workbook-unit", "boilers[1].operating_time")]


def test_two_units_and_a_bare_share_among_the_single_inputs_are_warnings(tmp_path):
    book = blank("opacity", tmp_path)
    named(book, "input.stack_diameter").value = "12 ft"
    moisture = named(book, "input.moisture")
    moisture.value, moisture.offset(column=1).value = 0.5, None
    found = {each.field: each.message for each in imported(book, tmp_path)[1]}
    assert found.keys() == {"stack_diameter", "moisture"}
    assert "0.5 has no unit, and was read as 50 %" in found["moisture"]


def test_a_bare_share_in_a_table_is_a_warning(tmp_path):
    book = blank("prtr", tmp_path)
    fill(book, "contents", 1, material="Paint", substance="Toluene", content=0.5)
    fill(book, "contents", 2, material="Paint", substance="Xylenes", content=0.5, content_unit="%")
    assert codes(imported(book, tmp_path)[1]) == [("warning", "workbook-unit", "contents[1].content")]


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "field"),
    [
        ("Input Boilers", "A7", "closed in May", "boilers"),
        ("Input Boilers", "A30", "All in thousands", "boilers"),
        ("Input Boilers", "AF2", "per month", "boilers"),
        ("Input Boilers", "AF5", "per month", "boilers"),
        ("Inputs", "G6", 500, "uncertainty.samples"),
        ("Inputs", "E6", "500 t", "uncertainty.samples"),
        ("Inputs", "B20", 500, ""),
        ("Inputs", "A20", "The boilers ran for half the year", ""),
    ],
)
def test_what_is_typed_outside_the_inputs_is_quoted(sheet, cell, value, field, boilers, tmp_path):
    boilers[sheet][cell] = value
    _study, findings = imported(boilers, tmp_path)
    assert codes(findings) == [("warning", "workbook-cell-unread", field)]
    assert f"{sheet}!{cell}: “{value}”" in findings[0].message


@pytest.mark.parametrize(("column", "label"), [("name", "TOTAL"), ("#", "รวม"), ("controls", "合計")])
def test_a_row_that_is_called_a_total_is_left_out(column, label, boilers, tmp_path):
    fill(boilers, "boilers", 3, fuel_use=3001, **{column: label})
    study, findings = imported(boilers, tmp_path)
    assert len(study.rows("boilers")) == 2
    assert codes(findings) == [("warning", "workbook-total-row", "boilers")]


def test_a_row_that_adds_up_its_column_cell_by_cell_is_a_warning(boilers, tmp_path):
    use(boilers, 3).value = f"={use(boilers, 1).coordinate}+{use(boilers, 2).coordinate}"
    assert ("warning", "workbook-total-row", "boilers[3].fuel_use") in codes(imported(boilers, tmp_path)[1])


def test_an_added_sheet_is_a_warning_unless_an_input_uses_it(boilers, tmp_path):
    boilers.create_sheet("Empty")
    boilers.create_sheet("Fuel log")["A1"] = 2000
    assert codes(imported(boilers, tmp_path)[1]) == [("warning", "workbook-sheet-unread", "")]
    use(boilers).value = "='Fuel log'!A1"
    assert "workbook-sheet-unread" not in [each.code for each in imported(boilers, tmp_path)[1]]

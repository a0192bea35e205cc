"""What is read though it is out of sight, and a point that may separate thousands."""

import io

import openpyxl
import pytest

from workbench.engine.studies.attachments import ReadOptions
from workbench.files.projects.attaching import table_field
from workbench.files.tables import read_table

ROWS = [["Name", "Purchased (kg)", "Supplier"], ["Paint", 4200, "A"], ["Thinner", 3900, "B"]]
XML = 'xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"'


def workbook(rows, columns="", hidden_rows=()):
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for letter in columns:
        book.active.column_dimensions[letter].hidden = True
    for number in hidden_rows:
        book.active.row_dimensions[number].hidden = True
    book.save(content)
    return content.getvalue()


def told(content, code, method="prtr", table="materials"):
    reading = read_table(content, "f", table_field(method, table), ReadOptions())
    assert reading.rows
    return [each.message.removeprefix("f, ").split("!")[-1] for each in reading.problems if each.code == code]


def starts(messages):
    return [message.partition(" is hidden")[0] for message in messages]


def test_a_hidden_column_is_told_only_if_it_is_read():
    assert starts(told(workbook(ROWS, "BC"), "hidden")) == ["B1: The column"]


def test_a_hidden_column_of_an_xml_workbook():
    cells = ("".join(f'<Cell><Data ss:Type="String">{cell}</Data></Cell>' for cell in row) for row in ROWS)
    table = '<Column ss:Index="2" ss:Hidden="1"/>' + "".join(f"<Row>{row}</Row>" for row in cells)
    content = (
        f'<?xml version="1.0"?><Workbook {XML}><Worksheet ss:Name="S"><Table>{table}</Table></Worksheet></Workbook>'
    )
    assert starts(told(content.encode(), "hidden")) == ["B1: The column"]


def test_a_turned_sheet_names_rows_and_columns_as_the_user_sees_them():
    rows = [
        ["Year", 2020, 2021, 2022],
        ["Total generation (GWh)", 70, 72, 75],
        ["Low-cost and must-run (GWh)", 1, 2, 3],
    ]
    assert starts(told(workbook(rows, "C", [3]), "hidden", "grid", "years")) == ["A3: The row", "C1: The column"]


@pytest.mark.parametrize(
    ("before", "row", "cell", "expected"),
    [
        ("", ' style="height:0; DISPLAY: none"', "", ["A2: The row"]),
        ("", " hidden", "", ["A2: The row"]),
        ("", ' class="odd gone"', "", ["A2: The row"]),
        ("", ' class="not-printed"', "", []),
        ("", "", ' style="display:none"', ["B1: The column"]),
        ('<col><col style="display:none">', "", "", ["B1: The column"]),
    ],
)
def test_what_a_web_page_hides(before, row, cell, expected):
    style = "<style>@media print { .not-printed {display:none} } tr.gone {display:none}</style>"
    rows = (f"<tr{row * (name == 'Paint')}><td>{name}<td{cell}>{figure}" for name, figure, _supplier in ROWS)
    page = f"<html>{style}<table>{before}{''.join(rows)}</table></html>"
    assert starts(told(page.encode(), "hidden")) == expected


@pytest.mark.parametrize(
    ("others", "cell", "is_doubted"),
    [
        ((4200, 3900), "4.371", True),
        ((980, "5.120"), "4.371 kg", True),
        ((4200, 3900), 4.371, False),
        ((4, 6), "4.371", False),
        ((4200, 3900), "0.371", False),
        ((4200, 3900), "4.371 t", False),
    ],
)
def test_a_text_with_three_decimals_among_thousands(others, cell, is_doubted):
    rows = [ROWS[0][:2], *([f"M{number}", figure] for number, figure in enumerate((*others, cell)))]
    assert any(each.startswith("B4") and "4,371" in each for each in told(workbook(rows), "thousands")) == is_doubted


@pytest.mark.parametrize(
    ("others", "cell", "is_doubted"),
    [
        (('"4,200"', '"3,900"'), "4.371", True),
        (("4200", "0"), "4.371", True),
        (("4", "6"), "4.371", False),
        (("4200.5", "3900.2"), "4.371", False),
        (("4.200", "3.900"), "4.371", False),
        (("4200", "3900"), "0.371", False),
    ],
)
@pytest.mark.parametrize(
    ("method", "table", "header", "line"),
    [
        ("flare", "log", "timestamp,flow (Nm3/h),ch4 (%),flame", "2025-01-01 00:0{0},{1},50,1"),
        ("prtr", "ledger", "Item code,Qty (kg)", "T{0},{1}"),
    ],
)
def test_a_long_table_s_text_with_three_decimals_among_thousands(method, table, header, line, others, cell, is_doubted):
    lines = [header, *(line.format(number, figure) for number, figure in enumerate((*others, cell)))]
    reading = read_table("\n".join(lines).encode(), "f", table_field(method, table), ReadOptions())
    assert reading.readings
    doubts = [(each.cell, "4,371" in each.message) for each in reading.problems if each.code == "thousands"]
    assert doubts == [("B4", True)] * is_doubted

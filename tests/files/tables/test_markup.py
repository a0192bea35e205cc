"""Web pages and XML named `.xls`."""

import quopri

import pytest

from tests.files.tables.samples import LOG, column, read, told
from workbench.files.tables.formats.detection import open_book
from workbench.files.tables.formats.grid import Merge

HEADER = "<tr><th>name</th><th>amount (kg)</th></tr>"


def sheet_of(content, encoding=""):
    book = open_book(content.encode() if isinstance(content, str) else content, lambda _done, _total: None, encoding)
    return book.sheet(book.names[0])


def rows_of(content, encoding=""):
    sheet = sheet_of(content, encoding)
    return [sheet.row(row) for row in range(sheet.height)]


def workbook(rows, styles="", before=""):
    names = (
        'xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"'
    )
    sheet = f'<Worksheet ss:Name="Data"><Table>{rows}</Table></Worksheet>'
    return f"<Workbook {names}><Styles>{styles}</Styles>{before}{sheet}</Workbook>"


def cell(text, kind="String", attributes=""):
    return f'<Cell {attributes}><Data ss:Type="{kind}">{text}</Data></Cell>'


@pytest.mark.parametrize(
    ("name", "encoding", "declared"),
    [
        ("โทลูอีน", "cp874", "windows-874"),
        ("โทลูอีน", "cp874", "TIS-620"),
        ("โทลูอีน", "cp874", "iso-8859-1"),
        ("โทลูอีน", "cp874", "utf-8"),
        ("โทลูอีน", "cp874", ""),
        ("โทลูอีน", "utf-8", "windows-874"),
        ("甲苯", "cp950", "big5"),
        ("甲苯", "utf-8-sig", ""),
        ("甲苯", "utf-16", "unicode"),
        ("甲苯", "utf-16-be", "utf-16"),
        ("Toluène", "cp1252", "iso-8859-1"),
    ],
)
def test_encodings_whatever_is_declared(name, encoding, declared):
    meta = f'<meta http-equiv="Content-Type" content="text/html; charset={declared}">'
    page = f"\r\n<html><head>{meta}</head><table>{HEADER}<tr><td>{name}</td><td>5</td></tr></table></html>"
    xml = f'\n<?xml version="1.0" encoding="{declared}"?>' + workbook(
        f"<Row>{cell('name')}</Row><Row>{cell(name)}</Row>"
    )
    for text in (page, xml):
        assert column(read(text.encode(encoding)), "name") == [name]


def test_a_chosen_encoding_outranks_the_declared_one():
    assert rows_of("<meta charset=big5><table><td>สี</table>".encode("cp874"), "cp874") == [["สี"]]


@pytest.mark.parametrize(
    ("written", "amount"),
    [
        ("<td>&nbsp;1,234.5&nbsp;</td>", "1234.5 kg"),
        ("<td>&nbsp;</td>", None),
        ("<td/>", None),
        ("<td><font><b>1</b>2</font>\n</td>", "12 kg"),
        ("<td>&lt;0.5</td>", "<0.5 kg"),
        ("<td><0.5</td>", "<0.5 kg"),
        ("<td><LOD</td>", "<LOD"),
        ("<td>10<sup>3</sup></td>", "10³"),
        ("<td>1<br>2</td>", "1\n2"),
        ("<td><table><tr><td></td><td>7</td></tr></table></td>", "7 kg"),
        ('<td x:num="1234.5678">1,235</td>', "1234.5678 kg"),
        ('<td x:num="1234.5678">####</td>', "1234.5678 kg"),
        ('<td x:num="-5">(5)</td>', "-5 kg"),
        ('<td x:num="0.00001">1.0E-05</td>', "1e-05 kg"),
        ("<td x:num>1.234</td>", "1.234 kg"),
        ('<td x:num="0.605">61%</td>', "60.5 %"),
        ('<td x:num="60.5">61%</td>', "60.5 %"),
        ('<td x:num="0.0021">ND&lt;0.002</td>', "<0.0021 kg"),
        ("<td style='mso-number-format:Percent'>0.6</td>", "60 %"),
        ("<td style='mso-number-format:Standard'>0.6</td>", "0.6 kg"),
        ("<td style='mso-number-format:\"\\@\"'>0.6</td>", "0.6 kg"),
        ("<td class=xl24>0.002</td>", "<0.002 kg"),
    ],
)
def test_what_an_html_cell_holds(written, amount):
    style = r'<style><!-- td {color:black} .xl24 {mso-number-format:"\0022<\00220\.000";} --></style>'
    assert column(read(f"{style}<table>{HEADER}<tr><td>a</td>{written}</tr></table>"), "amount") == [amount]


def test_spans_keep_the_other_cells_in_their_columns_without_end_tags():
    page = "<table><thead><tr><td colspan=2>a<td rowspan=9>b<tbody><tr><td rowspan=2>c<td>d<td>e<tr><td>f<td>g</table>"
    assert rows_of(page) == [["a", "", "b"], ["c", "d", "e"], ["", "f", "g"]]
    assert sheet_of(page).merged == [Merge(0, 0, 0, 1), Merge(1, 0, 2, 0)]


def test_the_tables_of_several_pages_are_all_read():
    pages = "".join(f"<table>{HEADER}<tr><td>{name}</td><td>5</td></tr></table><br>" for name in "ab")
    reading = read(f"<html><title>x</title><script>'<table>'</script><h1>Stock of 2024</h1>{pages}</html>")
    assert column(reading, "name") == ["a", "b"]
    assert reading.rows[1]["@amount"] == "file, Sheet1!B5"


def test_nested_tables_stay_beside_and_below_each_other():
    names, amounts = "<table><tr><td>name<tr><td>a</table>", "<table><tr><td>amount<td>unit<tr><td>5<td>kg</table>"
    page = f"<table><caption>Stock</caption><tr><td>{names}<td>{amounts}<td>x<tr><td>b<td>6<td>y</table>"
    assert rows_of(page) == [
        ["Stock", "", "", ""],
        ["name", "amount", "unit", "x"],
        ["a", "5", "kg", ""],
        ["b", "6", "", "y"],
    ]


def test_a_web_archive_has_its_sheets_and_styles():
    listed = "".join(
        f'<x:ExcelWorksheet><x:Name>{name}</x:Name><x:WorksheetSource HRef="a/{name}.htm"/>{state}</x:ExcelWorksheet>'
        for name, state in (("Old", "<x:Visible>SheetHidden</x:Visible>"), ("New", ""))
    )
    parts = [
        ("a.htm", "html", f"<html><!--[if gte mso 9]><xml>{listed}</xml><![endif]--></html>"),
        ("a/Old.htm", "html", f"<table>{HEADER}<tr><td>old<td>1</table>"),
        ("a/New.htm", "html", f"<table>{HEADER}<tr><td>โทลูอีน<td class=xl1>0.6</table>"),
        ("a/style.css", "css", ".xl1 {mso-number-format:0%;}"),
    ]
    content = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="part"\n\n'
    for file, kind, text in parts:
        content += f"--part\nContent-Location: file:///C:/{file}\nContent-Transfer-Encoding: quoted-printable\n"
        content += f'Content-Type: text/{kind}; charset="windows-874"\n\n'
        content += quopri.encodestring(text.encode("cp874")).decode() + "\n"
    reading = read(content + "--part--\n")
    assert (reading.sheets, column(reading, "name"), column(reading, "amount")) == (("New", "Old"), ["โทลูอีน"], ["60 %"])
    assert told(read(content), "error") == [("damaged", "")]


def test_xml_cells_keep_their_places_types_and_styles():
    styles = '<Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style><Style ss:ID="q" ss:Parent="p"/>'
    styles += '<Style ss:ID="s"><NumberFormat ss:Format="Standard"/></Style>'
    rich = '<Cell><ss:Data ss:Type="String"><B>x</B>y</ss:Data><Comment><ss:Data>note</ss:Data></Comment></Cell>'
    rows = [
        '<Column ss:Index="3" ss:StyleID="q"/><Row>',
        cell("a", attributes='ss:MergeAcross="1" ss:MergeDown="1"') + cell(0.6, "Number") + "</Row><Row>",
        cell(0.6, "Number", 'ss:Index="3" ss:StyleID="s"') + '</Row><Row ss:Index="4">',
        rich + cell(1, "Boolean") + cell("#DIV/0!", "Error") + '</Row><Row><Cell ss:Formula="=1"/>',
        cell("2024-02-29T06:00:00.000", "DateTime") + cell("1899-12-31T06:00:00.000", "DateTime") + "</Row>",
    ]
    content = workbook("".join(rows), styles)
    assert rows_of(content) == [
        ["a", "", "60 %"],
        ["", "", "0.6"],
        ["", "", ""],
        ["xy", "TRUE", "#DIV/0!"],
        ["#NO-VALUE", "2024-02-29 06:00:00", "06:00:00"],
    ]
    assert sheet_of(content).merged == [Merge(0, 0, 1, 1)]


def test_a_hidden_xml_sheet_is_passed_over():
    old = f'<Worksheet ss:Name="Stock"><Table><Row>{cell("name")}</Row><Row>{cell("old")}</Row></Table>'
    old += "<WorksheetOptions><Visible>SheetVeryHidden</Visible></WorksheetOptions></Worksheet>"
    content = workbook(f"<Row>{cell('name')}</Row><Row>{cell('new')}</Row>", before=old)
    assert column(read(content), "name") == ["new"]


def test_a_log_in_a_web_page():
    rows = "".join(f"<tr><td>2024-02-29 00:0{at}</td><td>{at}.5</td></tr>" for at in range(3))
    reading = read(f"<table><tr><td>timestamp<td>flow (m<sup>3</sup>/h){rows}</table>", LOG)
    assert column(reading, "flow") == ["0.5", "1.5", "2.5"]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (f"<table>{HEADER}<tr><td>a</td><td>12", "damaged"),
        (workbook(f"<Row>{cell('name')}</Row>")[:-20], "damaged"),
        ('<!DOCTYPE a [<!ENTITY b "c">]>' + workbook(f"<Row>{cell('&b;')}</Row>"), "damaged"),
        (workbook("<Row>" + cell("a") + cell("b", attributes='ss:Index="1"') + "</Row>"), "damaged"),
        ("<table><td>" * 100, "damaged"),
        ("<table><td colspan=999>a<td colspan=999>b</table>", "too-large"),
        (workbook(f'<Row ss:Index="2000000">{cell("a")}</Row>'), "too-large"),
        ('<html><frameset><frame src="a_files/sheet001.htm"></frameset></html>', "unreadable"),
        ('<?xml version="1.0"?><stock><name>a</name></stock>', "unreadable"),
    ],
    ids=range(9),
)
def test_what_is_cut_off_too_large_or_no_table_is_refused(content, code):
    assert told(read(content), "error") == [(code, "")]

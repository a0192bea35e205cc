"""Made-up sheets. The expected values of these tests are what each one prints."""

from textwrap import dedent

from tools.made_pdf import made_pdf
from workbench.files.sheets.reading import read_sheets
from workbench.files.sheets.sources import Pdf

TABLE = """
    Chemical name        CAS No.        Weight %
    Toluene              108-88-3       50 - 60
    Acetone              67-64-1        <5
"""
ENGLISH = (
    "1. Identification",
    "3. Composition/information on ingredients",
    "4. First aid measures",
    "9. Physical and chemical properties",
)
THAI = (
    "1. การบ่งชี้สารเดี่ยวหรือสารผสม",
    "ส่วนที่ ๓ องค์ประกอบและข้อมูลเกี่ยวกับส่วนผสม",
    "4. มาตรการปฐมพยาบาล",
    "9. คุณสมบัติทางกายภาพและทางเคมี",
)
CHINESE = ("一、化學品與廠商資料", "三、成分辨識資料", "四、急救措施", "九、物理及化學性質")


def sheet_text(table=TABLE, identity="Product name: Thinner T-1", properties="Colour: none", titles=ENGLISH):
    limits = "Benzene     71-43-2     1"
    parts = [dedent(part).strip("\n") for part in (identity, table, limits, properties)]
    return "\n\n".join(f"{title}\n\n{part}\n" for title, part in zip(titles, parts, strict=True))


def read_pdf(data):
    (sheet,) = read_sheets([Pdf("made.pdf", data)])
    return sheet


def read(*parts, **named):
    return read_pdf(made_pdf(sheet_text(*parts, **named)))


def rows(sheet):
    return [(row.name, row.cas, row.low, row.high, *(doubt.code for doubt in row.doubts)) for row in sheet.components]


def codes(sheet):
    return [finding.code for finding in sheet.findings]

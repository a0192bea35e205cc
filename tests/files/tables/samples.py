"""Tables to read into, and small writers. Every expected value in these tests is the one that the test wrote."""

import io
import subprocess
import zipfile

import xlsxwriter

from tests.spreadsheet import soffice
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import FlagField, QuantityField, TableField, TextField, TimeField
from workbench.files.tables import read_table

FLOW = QuantityField(name="flow", label="Flow", units=("Nm3/h", "m3/h", "kg/h"), required=True)
LOG = TableField(
    name="log",
    label="Log",
    is_log=True,
    columns=(
        TimeField(name="timestamp", label="Date and time"),
        FLOW,
        QuantityField(name="ch4", label="Methane", units=("%",), bare=True),
        QuantityField(name="temperature", label="Temperature", units=("degC",)),
        FlagField(name="flame", label="Flame"),
    ),
)
STOCK = TableField(
    name="own_liquids",  # For the words that name its first column.
    label="Stock",
    columns=(
        TextField(name="name", label="Substance", required=True, holds_cas=True),
        QuantityField(name="amount", label="Amount bought", units=("kg",), signs="<"),
        QuantityField(name="share", label="Content", units=("%",), bare=True),
        TimeField(name="bought", label="Bought on"),
    ),
)


def read(content, field=STOCK, **options):
    """It also checks that the settled options read the same again."""
    content = content.encode() if isinstance(content, str) else content
    reading = read_table(content, "file", field, ReadOptions(**options))
    if not reading.has_error:
        again = read_table(content, "file", field, reading.options)
        assert (again.rows, again.options, logged(again)) == (reading.rows, reading.options, logged(reading))
    return reading


def logged(reading):
    return reading.readings and {name: list(map(str, each)) for name, each in reading.readings.columns.items()}


def column(reading, name):
    assert not reading.has_error, reading.problems
    return logged(reading)[name] if reading.readings else [row.get(name) for row in reading.rows]


def told(reading, level):
    return [(problem.code, problem.cell) for problem in reading.problems if problem.level == level]


def xlsx(rows, **options):
    """A cell is a value, or a value and its number format."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, options) as book:
        sheet = book.add_worksheet("Data")
        for row, cells in enumerate(rows):
            for place, cell in enumerate(cells):
                value, *code = cell if isinstance(cell, tuple) else (cell,)
                sheet.write(row, place, value, *(book.add_format({"num_format": each}) for each in code))
    return output.getvalue()


def edited(content, old, new, part="xl/worksheets/sheet1.xml"):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as target:
        assert old in source.read(part)
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return output.getvalue()


def converted(content, folder):
    """An xlsx workbook, and the same as LibreOffice saves it in the other formats, by their suffixes."""
    (folder / "a.xlsx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    for target in ("xls", "ods", "html"):
        command = [soffice(), profile, "--headless", "--convert-to", target, "a.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    return {suffix: (folder / f"a.{suffix}").read_bytes() for suffix in ("xlsx", "xls", "ods", "html")}

"""What a client does to a workbook, done with openpyxl."""

from tests.files.workbook.exported import export, input_cell
from tests.spreadsheet import editable, named
from workbench.engine.studies.attachments import ORIGIN
from workbench.files.workbook import read_workbook


def opened(study, folder):
    return editable(export([study], folder / "out.xlsx"))


def imported(book, folder):
    """The first study, and the findings."""
    book.save(folder / "book.xlsx")
    read = read_workbook(folder / "book.xlsx")
    return read.project.studies[0], read.findings


def place(cell):
    return f"book.xlsx, {cell.parent.title}!{cell.coordinate}"


def codes(findings):
    return [(finding.level.value, finding.code, finding.field) for finding in findings]


def without_origins(rows):
    return [{name: text for name, text in row.items() if not name.startswith(ORIGIN)} for row in rows]


def keys(book, table):
    corner = named(book, f"table.{table}")
    return [cell.value for cell in corner.parent[corner.row]]


def unit_cell(book, table, name):
    """The unit of a whole column."""
    return input_cell(book, table, 0, name)

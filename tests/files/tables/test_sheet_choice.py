import io

import pytest
import xlsxwriter

from tests.files.tables.samples import LOG, column, converted, read, told
from workbench.files.tables.formats.detection import open_book
from workbench.files.tables.formats.grid import Merge

OLD = [["name", "amount (kg)", "content (%)"], ["old", 1, 2]]
NEW = [["name", "amount (kg)"], ["new", 3]]


def with_hidden_sheet(hidden, visible):
    """The hidden sheet comes first, and has the table's own name."""
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        for name, rows in (("Stock", hidden), ("2024", visible)):
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                sheet.write_row(row, 0, cells)
        sheet.activate()
        book.worksheets()[0].hide()
    return output.getvalue()


@pytest.mark.exhaustive
def test_a_visible_sheet_that_fits_is_chosen_over_a_better_hidden_one(tmp_path):
    books = converted(with_hidden_sheet(OLD, NEW), tmp_path)
    for suffix in ("xlsx", "xls", "ods"):
        reading = read(books[suffix])
        assert (column(reading, "name"), reading.sheets) == (["new"], ("2024", "Stock"))
        assert told(reading, "warning") == []


def test_a_hidden_sheet_is_read_with_a_warning_unless_it_was_asked_for():
    content = with_hidden_sheet(OLD, [["Cover"]])
    assert (column(read(content), "name"), told(read(content), "warning")) == (["old"], [("sheet", "")])
    assert told(read(content, sheet="Stock"), "warning") == []


def test_a_hidden_sheet_that_does_not_fit_is_not_read():
    assert read(with_hidden_sheet([["a", "b"]], [["c"]]), LOG).options.sheet == "2024"


@pytest.mark.exhaustive
def test_merged_ranges_are_whole_in_every_kind_of_workbook(tmp_path):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output) as book:
        sheet = book.add_worksheet()
        for cells in ("A1:C1", "A2:A3", "B2:C4"):
            sheet.merge_range(cells, "text")
        sheet.write("A4", "text")
    for content in converted(output.getvalue(), tmp_path).values():
        book = open_book(content, lambda _done, _total: None)
        assert sorted(book.sheet(book.names[0]).merged) == [Merge(0, 0, 0, 2), Merge(1, 0, 2, 0), Merge(1, 1, 3, 2)]

"""One sheet of a workbook, written from the top down."""

from __future__ import annotations

import math
import re
from collections.abc import Container, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_col_to_name, xl_range_abs
from xlsxwriter.worksheet import Worksheet

from workbench.files.errors import FileError
from workbench.files.workbook.excel_limits import MOST_ROWS, cleaned, fitted, is_within_limits
from workbench.files.workbook.formula_shape import shape_of
from workbench.files.workbook.layout import ALARM, Figure, Shown
from workbench.files.workbook.texts import one_line, wrapped_lines
from workbench.files.workbook.writing import styles
from workbench.files.workbook.writing.book import Book
from workbench.i18n import _

ROW_HEIGHT = 16.5
LONG_TABLE = 1000
"""With more rows, the looks of single cells give way to speed."""
_LINE_SPACING, _PADDING = 1.28, 3
THAI_LINE_SPACING = 1.5
"""Thai stacks vowels and tone marks above and below its letters."""
_THAI, _THAI_WIDTH = re.compile("[ก-๛]"), 1.25
_letters = cache(xl_col_to_name)
_CHINESE = re.compile("[一-鿿]")
_A4 = 9
_POINTS_PER_CHARACTER = 5.6
_PRINTABLE_POINTS = (523, 720)
_FORM_POINTS_DOWN = 765
_SMALLEST_SCALE = 0.6
"""A sheet that would print smaller than this goes across several pages."""
_MOST_BREAKS = 1023
"""Excel refuses a sheet with more. Beyond them it breaks the pages by itself."""
_TALLEST_ROW = 409
_HEADING_HEIGHTS = {"heading": 26, "step": 34}
_CHARACTERS_PER_WIDTH = {
    "title": 0.6,
    "cover-title": 0.37,
    "cover-subject": 0.72,
    "cover-text": 0.95,
    "verdict": 0.82,
    "banner": 1.0,
    "answer": 0.75,
    "table-title": 0.9,
    "total-text": 1.0,
    "aside": 1.18,
    "remark": 1.22,
    "detail": 1.18,
    "header": 1.0,
    "number-header": 1.0,
    "source": 1.0,
    "band": 1.0,
}
"""How much text of a style fits in one unit of a column's width, where that is not the usual."""
_USUAL_CHARACTERS_PER_WIDTH = 1.08
_SMALL_STYLES = {name for name in styles.STYLES if styles.properties(name)["font_size"] <= styles.FONT["font_size"]}


class _PlainFormulas(Worksheet):  # type: ignore[misc]  # XlsxWriter has no types.
    """Skips XlsxWriter's search of every formula for functions newer than Excel 2010, of which ours have none."""

    def _prepare_formula(self, formula: str, expand_future_functions: bool = False) -> str:
        return formula.removeprefix("=")


class Tab:
    def __init__(
        self,
        book: Book,
        name: str,
        widths: Sequence[float],
        header: str,
        landscape: bool = False,
        folded: Container[int] = (),
        repeated_columns: int = 1,
    ) -> None:
        """The `folded` columns are grouped and closed, which also leaves them out of the print."""
        self.book = book
        book.tabs.append(self)
        self.name = book.sheet_name(name)
        self.sheet = book.workbook.add_worksheet(self.name, _PlainFormulas)
        self.quoted_name = str(quote_sheetname(self.name))
        self.index: int = self.sheet.index
        self.is_hidden = False
        self.holds_inputs = False
        self.figures: list[Figure] = []
        """Its formulas and numbers, unless it holds inputs."""
        self.owner: int | None = None
        """The index of the study whose figures are being written."""
        self._column_styles: dict[int, str] = {}
        self.placed: set[tuple[int, int]] = set()
        """The row and column of each cell that shows an entry."""
        self._alarms: dict[int, tuple[int, int]] = {}
        self._contents: dict[int, str | float] = {}
        self.widths = [0 if column in folded else width for column, width in enumerate(widths)]
        self.row = 0
        self.prose_columns = len(widths)
        """How far lines of text and charts reach, on a sheet that is wider than a screen."""
        self._first_printed_row = 0
        self._text_height = 0.0
        self._breaks: list[int] = []
        self._tables: list[range] = []
        self._filled_height = 0.0
        self._last_height = self._repeated_height = 0.0
        across, down = _PRINTABLE_POINTS if not landscape else (770, 480)
        fills = sum(self.widths) * _POINTS_PER_CHARACTER / across
        pages_wide = math.ceil(fills * _SMALLEST_SCALE)
        self._page_height = down * max(1, fills / pages_wide) * 0.98
        for column, width in enumerate(widths):
            if column in folded:
                self.sheet.set_column(column, column, width, book.style("input"), {"level": 1, "hidden": True})
            else:
                self.sheet.set_column(column, column, width, None, {"collapsed": column - 1 in folded})
        self._repeated_columns = repeated_columns if pages_wide > 1 else 0
        if self._repeated_columns:
            self.sheet.repeat_columns(0, repeated_columns - 1)
        self.sheet.set_default_row(ROW_HEIGHT)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(_A4)
        if landscape:
            self.sheet.set_landscape()
        self.sheet.fit_to_pages(pages_wide, 0)
        self.sheet.set_margins(0.5, 0.5, 0.8, 0.7)
        self.sheet.set_header("&L&8 " + one_line(header)[:90].replace("&", "&&") + "&R&8&A")
        self.sheet.set_footer("&L&8Emission Workbench&R&8" + _("Page &P of &N"))

    def hide(self) -> None:
        self.is_hidden = True
        self.sheet.hide()

    def format_column(self, column: int, number_format: str) -> None:
        """For every row that a user may add."""
        if self.widths[column] and column not in self._column_styles:
            look = self.book.workbook.add_format({"num_format": number_format})
            self.sheet.set_column(column, column, self.widths[column], look, {"collapsed": not self.widths[column - 1]})

    def style_column(self, column: int, style: str) -> None:
        """Its blank cells then need not be written."""
        self._column_styles[column] = style
        options = {"collapsed": not self.widths[column - 1]}
        self.sheet.set_column(column, column, self.widths[column], self.book.style(style), options)

    def shown(self, keys: Sequence[str]) -> Shown:
        """What the present row holds, by the keys of its columns."""
        return {key: self._contents[column] for column, key in enumerate(keys) if self._contents.get(column, "") != ""}

    def print_as_form(self) -> None:
        """With nothing of the program's on the page."""
        self.sheet.set_header("")
        self.sheet.set_footer("")
        self.sheet.set_margins(0.5, 0.5, 0.4, 0.4)
        self._page_height = _FORM_POINTS_DOWN

    @property
    def pixels_wide(self) -> int:
        return sum(round(width * 7) + 5 for width in self.widths[: self.prose_columns] if width)

    def cell(self, column: int, row: int | None = None) -> str:
        return f"{_letters(column)}{(self.row if row is None else row) + 1}"

    def absolute(self, first_row: int, column: int, last_row: int | None = None) -> str:
        cells = xl_range_abs(first_row, column, first_row if last_row is None else last_row, column)
        return f"{self.quoted_name}!{cells}"

    def _span(self, column: int, span: int, style: Any, text: str, name: str) -> None:
        if span > 1:
            self.sheet.merge_range(self.row, column, self.row, column + span - 1, "", style)
        if not text or (width := sum(self.widths[column : column + span]) - 1.8) < 0:
            return
        room = max(1, int(width * _CHARACTERS_PER_WIDTH.get(name, _USUAL_CHARACTERS_PER_WIDTH)))
        if len(text) <= room and text.isascii() and "\n" not in text and name in _SMALL_STYLES:
            return
        spacing = _LINE_SPACING
        if _THAI.search(text):
            room, spacing = max(1, int(room / _THAI_WIDTH)), THAI_LINE_SPACING
        elif _CHINESE.search(text):
            spacing = THAI_LINE_SPACING  # Its fonts' lines are as tall.
        lines = sum(wrapped_lines(line, room) for line in text.split("\n"))
        self._text_height = max(self._text_height, lines * spacing * styles.properties(name)["font_size"])

    def text(self, column: int, text: str, style: str = "text", span: int = 1, shown_as: str = "") -> None:
        """Always a text cell, whatever it starts with. A span of 0 reaches as far as prose does."""
        if not text and span == 1 and not shown_as:
            if self._column_styles.get(column) != style:
                self.sheet.write_blank(self.row, column, None, self.book.style(style))
            self._contents.pop(column, None)
            return
        text = fitted(text)
        look = self.book.style(style)
        self._contents[column] = text
        wraps = styles.STYLES[style].get("text_wrap", True)
        self._span(column, span or self.prose_columns - column, look, (shown_as or text) if wraps else "", style)
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this text for ready-made XML.
            self.sheet.write_rich_string(self.row, column, text[:1], look, text[1:], look)
        elif text:
            self.sheet.write_string(self.row, column, text, look)
        else:
            self.sheet.write_blank(self.row, column, None, look)

    def number(self, column: int, number: float, style: str, number_format: str = "") -> None:
        self.sheet.write_number(self.row, column, number, self.book.style(style, number_format))
        self._contents[column] = float(number)
        if not self.holds_inputs:
            self.figures.append(Figure(self.row, column, float(number), None, self.owner))

    def arithmetic(self, column: int, arithmetic: str, number: float, style: str) -> None:
        """An input that was typed as arithmetic."""
        self.put_formula(self.row, column, arithmetic, number, self.book.style(style))
        self._contents[column] = float(number)

    def link(self, column: int, text: str, target: Tab, span: int = 1) -> None:
        self.sheet.write_url(self.row, column, f"internal:{target.quoted_name}!A1")
        self.text(column, text, "link", span)

    def formula(self, column: int, formula: str, value: object, style: str, span: int = 1, room_for: str = "") -> None:
        look = self.book.style(style)
        self._span(column, span or self.prose_columns - column, look, room_for, style)
        self.put_formula(self.row, column, formula, value, look)

    def put_formula(self, row: int, column: int, formula: str, value: object, look: Any) -> None:
        if not is_within_limits(formula):
            raise self._beyond_excel(row, column)
        formula, value = cleaned(formula), fitted(value) if isinstance(value, str) else value
        self.sheet.write_formula(row, column, f"={formula}", look, value)
        if self.holds_inputs:
            return
        if isinstance(value, int | float) and not isinstance(value, bool):
            self.figures.append(Figure(row, column, float(value), shape_of(formula), self.owner))
        else:
            self.figures.append(Figure(row, column, None, 0, self.owner))

    def _beyond_excel(self, row: int, column: int) -> FileError:
        message = _("The workbook cannot be written: {cell} is beyond Excel's limits. Split the study.")
        return FileError(message.format(cell=f"{self.name}!{self.cell(column, row)}"))

    def next_row(self, height: float | None = None, at_least: float = ROW_HEIGHT) -> None:
        if self.row >= MOST_ROWS:
            raise self._beyond_excel(self.row, 0)
        height = min(_TALLEST_ROW, height or max(at_least, self._text_height + _PADDING))
        if height != ROW_HEIGHT:
            self.sheet.set_row(self.row, height)
        if not self.has_room(height):
            self.new_page()
        self._filled_height += height
        self._last_height = height
        self.row, self._text_height, self._contents = self.row + 1, 0, {}

    def has_room(self, height: float) -> bool:
        return self._filled_height + height <= self._page_height

    def hide_row(self, level: int = 0) -> None:
        """A row with a level belongs to a group that the reader can open."""
        self.sheet.set_row(self.row, None, None, {"hidden": True, "level": level})
        self.row, self._text_height, self._contents = self.row + 1, 0, {}

    def line(self, text: str, style: str = "prose") -> None:
        """A row that holds one text across the sheet."""
        if style in _HEADING_HEIGHTS:
            self.keep_together(8 if style == "step" else 5)
        if self._repeated_columns and self.row == self._first_printed_row:
            self._first_printed_row += 1  # The repeated columns would show a part of it on every page.
        self.text(0, text, style, span=0)
        self.next_row(_HEADING_HEIGHTS.get(style))

    def keys(self, keys: Sequence[str]) -> None:
        """A hidden row that names the columns in any language."""
        for column, key in enumerate(keys):
            self.text(column, key, "remark")
        self.hide_row()

    def headers(self, *headings: str, over_numbers: Container[int] = ()) -> None:
        for column, heading in enumerate(headings):
            self.text(column, heading, "number-header" if column in over_numbers else "header")
        self.next_row()

    @contextmanager
    def under_headings(self) -> Iterator[None]:
        """For the rows of a table, whose headings were just written. Its later pages leave room for them."""
        headings, self._repeated_height = self.row - 1, self._last_height
        yield
        self._repeated_height = 0
        self._tables.append(range(headings, self.row))

    def repeat_headings(self) -> None:
        """A sheet repeats one row, on every later page. So only the table that runs onto the last page can have it."""
        for rows in self._tables:
            if self._breaks and self._breaks[-1] in rows[1:]:
                self.sheet.repeat_rows(rows.start)

    def keep_together(self, rows: int) -> None:
        """Start a new printed page if this many rows would not fit on the present one, but would on a new one."""
        needed = rows * ROW_HEIGHT
        if needed < self._page_height < self._filled_height + needed:
            self.new_page()

    def new_page(self) -> None:
        """Every break is set here, so that what is known about the room left on a page stays true."""
        self._filled_height = self._repeated_height
        if len(self._breaks) < _MOST_BREAKS:
            self._breaks.append(self.row)
            self.sheet.set_h_pagebreaks(self._breaks)

    def highlight_alarms(self, first_row: int, column: int, last_row: int) -> None:
        first, last = self._alarms.get(column, (first_row, last_row))
        self._alarms[column] = min(first, first_row), max(last, last_row)

    def close(self) -> None:
        """Once every row is written. A column gets one rule, however many runs of checks it has."""
        # LibreOffice prints a sheet that has a print area, even a hidden one.
        if 0 < self._first_printed_row < self.row - 1 and not self.sheet.print_area_range and not self.is_hidden:
            self.sheet.print_area(self._first_printed_row, 0, self.row - 1, len(self.widths) - 1)
        for column, (first, last) in self._alarms.items():
            rule = {"type": "text", "criteria": "begins with", "value": ALARM, "format": self.book.alarm}
            self.sheet.conditional_format(first, column, last, column, rule)

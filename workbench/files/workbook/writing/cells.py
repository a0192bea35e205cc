"""Where each entry of one study has its cell, and the formulas that join them."""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range, xl_rowcol_to_cell

from workbench.engine.formulas.entries import Column, Entry, LinkedEntry, Origin
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.notation import excel_literal
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.workbook.layout import ALARM, StudyLayout
from workbench.files.workbook.texts import UNWRITABLE
from workbench.files.workbook.writing.book import Book
from workbench.files.workbook.writing.long_formulas import LongFormulas
from workbench.files.workbook.writing.styles import number_format
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _


class StudyCells:
    """A formula may point at a sheet further on, so formulas are written last, by `finish`."""

    def __init__(self, book: Book, long_formulas: LongFormulas, worksheet: Worksheet, number: int | None) -> None:
        self.book = book
        self.long_formulas = long_formulas
        self.worksheet = worksheet
        self.number = number
        """The study's place in a workbook of several."""
        self.prefix = f"study{number}." if number else ""
        self.layout = StudyLayout(self.prefix)
        self.tabs: list[Tab] = []
        self.status = ""
        """What the summary's status says as exported."""
        self.check_ranges: list[tuple[Tab, int, range]] = []
        """The sheet, the column and the rows of each run of checks."""
        self.live: dict[str, Callable[[], str]] = {}
        """Formulas for computed entries whose rows this workbook holds, by name."""
        self._places: dict[tuple[str, bool], tuple[Tab, int, int]] = {}
        self._pending: list[tuple[Tab, int, int, Callable[[], str], Any, Any]] = []

    def tab(self, name: str, widths: list[float], landscape: bool = False, folded: Container[int] = ()) -> Tab:
        name = f"({self.number}) {name}" if self.number else name
        self.tabs.append(Tab(self.book, name, widths, self.worksheet.study.title, landscape, folded))
        return self.tabs[-1]

    def input_tab(self, name: str, widths: list[float], landscape: bool = False, folded: Container[int] = ()) -> Tab:
        tab = self.tab(name, widths, landscape, folded)
        tab.holds_inputs = True
        return tab

    def define(self, name: str, tab: Tab, column: int) -> None:
        self.book.define(self.prefix + name, tab.absolute(tab.row, column))

    def place(self, entry: Entry, tab: Tab, column: int) -> None:
        """The entry is in the tab's present row. A column starts there."""
        self._places[entry.key] = tab, tab.row, column

    def place_of(self, entry: Entry) -> tuple[Tab, int, int]:
        return self._places[entry.key]

    def address(self, entry: Entry, seen_from: Tab) -> str | None:
        is_run = isinstance(entry, Column) and entry.is_run
        first = entry[0] if isinstance(entry, Column) and is_run else entry
        if first.key not in self._places:
            return self.book.linked_result(entry) if isinstance(entry, LinkedEntry) else None
        tab, row, column = self._places[first.key]
        if isinstance(entry, Column) and is_run:
            cells = xl_range(row, column, self._places[entry[-1].key][1], column)
        elif isinstance(entry, Column):
            cells = xl_range(row, column, row + len(entry) - 1, column)
        else:
            cells = xl_rowcol_to_cell(row, column)
        return str(cells) if tab is seen_from else f"{quote_sheetname(tab.name)}!{cells}"

    def excel(self, formula: Expr, tab: Tab, row: int | None = None) -> str:
        return self.long_formulas.excel(formula, lambda entry: self.address(entry, tab), tab, row)

    def later(self, tab: Tab, column: int, formula: Callable[[], str], value: Any, style: str, shown: str = "") -> None:
        self._pending.append((tab, tab.row, column, formula, value, self.book.style(style, shown)))

    def write_entry(
        self, entry: Entry, tab: Tab, column: int, style: str = "value", where: Expr | None = None, unit: str = ""
    ) -> None:
        self.place(entry, tab, column)
        shown = number_format(entry.value, unit, entry.limits)
        where = entry.where if where is None else where
        if entry.name in self.live:
            self.later(tab, column, self.live[entry.name], entry.value, style, shown)
            return
        if entry.origin is Origin.LOGGED and entry.value != entry.value:
            tab.text(column, "", "computed")
            return
        if entry.origin in (Origin.COMPUTED, Origin.LOGGED):
            tab.number(column, entry.value, "computed", shown)
            return

        def formula() -> str:
            assert entry.formula is not None
            text = self.excel(entry.formula, tab, entry.row)
            return text if where is None else f'IF({self.excel(where, tab, entry.row)},{text},"")'

        self.later(tab, column, formula, entry.value if entry.value == entry.value else "", style, shown)

    def write_check(self, tab: Tab, column: int, holds: Callable[[], str], good: str, bad: str) -> None:
        """A cell that turns to an alarm when its condition fails or cannot be worked out."""
        good_text, bad_text = excel_literal(good), excel_literal(f"{ALARM} {bad}")
        self.later(tab, column, lambda: f"IF(IFERROR({holds()},FALSE),{good_text},{bad_text})", good, "detail")

    def write_staleness(self, entries: list[Entry], tab: Tab, column: int) -> None:
        """Beside values that the program computed: whether their inputs are still the same."""
        basis = {given.key: given for entry in entries for given in entry.basis}.values()

        def holds() -> str:
            conditions = [is_still(self.excel(given, tab), given.value) for given in basis]
            return self.long_formulas.all_hold(conditions, tab)

        self.write_check(tab, column, holds, _("Up to date"), _("Out of date"))

    def watch(self, tab: Tab, first_row: int, column: int) -> None:
        """The checks from this row to the last one written count towards the summary's status."""
        if tab.row > first_row:
            start = first_row
            if (
                self.check_ranges
                and self.check_ranges[-1][:2] == (tab, column)
                and self.check_ranges[-1][2].stop == first_row
            ):
                start = self.check_ranges.pop()[2].start
            self.check_ranges.append((tab, column, range(start, tab.row)))
            tab.highlight_alarms(first_row, column, tab.row - 1)

    def finish(self) -> None:
        for tab, row, column, formula, value, style in self._pending:
            tab.put_formula(row, column, formula(), value, style)


_LONGEST_LITERAL = 120


def is_still(cell: str, value: float | str) -> str:
    """An Excel condition: the cell holds this value. A blank is not a zero."""
    if isinstance(value, str):
        if not value:
            return f'{cell}&""=""'
        # Excel's = ignores case, but mg is not Mg.
        start = UNWRITABLE.split(value)[0][:_LONGEST_LITERAL]
        if start == value:
            return f"EXACT({cell},{excel_literal(value)})"
        return f"EXACT(LEFT({cell},LEN({excel_literal(start)})),{excel_literal(start)})"
    if isinstance(value, bool):
        return f"{cell}={str(value).upper()}"
    if value == 0:
        return f'{cell}&""="0"'
    return f"ABS(N({cell})/{excel_literal(value)}-1)<1E-9"

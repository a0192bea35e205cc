"""Where each entry of one study has its cell, and the formulas that join them."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping, Sequence
from typing import Any

import numpy as np
from xlsxwriter.utility import xl_range

from workbench.engine.formulas.cases import codes_of
from workbench.engine.formulas.entries import Column, Entry, LinkedEntry, Origin
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.notation import excel_literal
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.workbook.excel_limits import REFERENCE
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
        self.index = number - 1 if number else 0
        self.sheet_prefix = ""
        """What the names of its own sheets start with."""
        self.others: Mapping[str, Sequence[StudyCells]] = {}
        """The workbook's studies, by title."""
        self.home: tuple[Tab, int]
        """The sheet and the row of its title."""
        self.layout = StudyLayout(self.prefix)
        self.tabs: list[Tab] = []
        self.status = ""
        """What its status says as exported."""
        self.check_ranges: list[tuple[Tab, int, range]] = []
        """The sheet, the column and the rows of each run of checks."""
        self.live: dict[str, Callable[[], str]] = {}
        """Formulas for computed entries whose rows this workbook holds, by name."""
        self.meanings: dict[tuple[str, bool], Mapping[str, str]] = {}
        """For each choice that formulas follow, the value of each label that its drop-down list offers."""
        self._places: dict[tuple[str, bool], tuple[Tab, int, int]] = {}
        self._pending: list[tuple[Tab, int, int, Callable[[], str], Any, Any]] = []

    def tab(self, name: str, widths: list[float], landscape: bool = False, folded: Container[int] = ()) -> Tab:
        tab = Tab(self.book, self.sheet_prefix + name, widths, self.worksheet.study.title, landscape, folded)
        tab.owner = self.index
        self.tabs.append(tab)
        return tab

    def input_tab(self, name: str, widths: list[float], landscape: bool = False) -> Tab:
        tab = self.tab(name, widths, landscape)
        tab.holds_inputs = True
        return tab

    def define(self, name: str, tab: Tab, column: int) -> None:
        self.book.define(self.prefix + name, tab.absolute(tab.row, column))

    def place(self, entry: Entry, tab: Tab, column: int) -> None:
        """The entry is in the tab's present row. A column starts there."""
        self._places[entry.key] = tab, tab.row, column
        tab.placed.add((tab.row, column))

    def place_of(self, entry: Entry) -> tuple[Tab, int, int]:
        return self._places[entry.key]

    def has_place(self, entry: Entry) -> bool:
        return entry.key in self._places

    def address(self, entry: Entry, seen_from: Tab) -> str | None:
        """What stands for the entry in a formula on this sheet. None if it must be written out."""
        if isinstance(entry, Column) and (entry.is_run or not self.has_place(entry)):
            return self._run(entry, seen_from) if entry.formula is None else None
        key = entry.key
        if key not in self._places:
            return self._linked(entry, seen_from) if isinstance(entry, LinkedEntry) else None
        tab, row, column = self._places[key]
        sheet = "" if tab is seen_from else f"{tab.quoted_name}!"
        if isinstance(entry, Column):
            return f"{sheet}{xl_range(row, column, row + len(entry) - 1, column)}"
        cell = f"{sheet}{tab.cell(column, row)}"
        if key in self.meanings:
            return as_value(cell, self.meanings[key])
        return f"({cell}=1)" if is_truth(entry.value) else cell

    def _run(self, column: Column, seen_from: Tab) -> str:
        """A range, where the cells stand together. Otherwise a list of them."""
        entries = column.entries()
        places = [self._places.get(entry.key) for entry in entries]
        first, last = places[0], places[-1]
        if first and last and all(place and place[::2] == first[::2] for place in places):
            tab, top, position = first
            rows = [place[1] for place in places if place]
            between = set(range(top, last[1] + 1)).difference(rows)
            # A method's own run may have blanks between its cells.
            is_worked = self.worksheet.reachable.get(column.key) is column
            is_clear = not between or (is_worked and all((row, position) not in tab.placed for row in between))
            if is_clear and rows == sorted(set(rows)):
                sheet = "" if tab is seen_from else f"{tab.quoted_name}!"
                return f"{sheet}{xl_range(top, position, last[1], position)}"
        return ",".join(self.excel(entry, seen_from) for entry in entries)

    def _linked(self, link: LinkedEntry, seen_from: Tab) -> str:
        namesakes = self.others[link.study]
        found = (each for each in namesakes if each.worksheet.study.id in link.name)
        owners = (each for each in namesakes if each.worksheet.entries.get(link.result) is link.entry)
        text = next(found, next(owners, namesakes[0])).excel(link.entry, seen_from)
        return text if REFERENCE.fullmatch(text) else f"({text})"

    def excel(self, formula: Expr, tab: Tab, row: int | None = None) -> str:
        return self.long_formulas.excel(formula, lambda entry: self.address(entry, tab), tab, row)

    def later(self, tab: Tab, column: int, formula: Callable[[], str], value: Any, style: str, shown: str = "") -> None:
        if is_truth(value):
            condition, value = formula, int(value)
            formula = lambda: f"IF({condition()},1,0)"  # noqa: E731
        self._pending.append((tab, tab.row, column, formula, value, self.book.style(style, shown)))

    def write_entry(
        self, entry: Entry, tab: Tab, column: int, style: str = "value", where: Expr | None = None, unit: str = ""
    ) -> None:
        is_elsewhere = entry.formula is None and entry.origin not in (Origin.COMPUTED, Origin.LOGGED)
        is_elsewhere = is_elsewhere or self.has_place(entry)
        if not is_elsewhere:
            self.place(entry, tab, column)
        shown = number_format(entry.value, unit, entry.limits)
        if is_elsewhere:  # A figure has one cell, at which any other that shows it points.
            tab.placed.add((tab.row, column))
            value = entry.value if entry.value == entry.value else ""
            self.later(tab, column, lambda: self.excel(entry, tab), value, style, shown)
            return
        where = entry.where if where is None else where
        if entry.name in self.live:
            self.later(tab, column, self.live[entry.name], entry.value, style, shown)
            return
        if entry.origin is Origin.LOGGED and entry.value != entry.value:
            tab.text(column, "", "computed")
            return
        if entry.origin in (Origin.COMPUTED, Origin.LOGGED):
            tab.number(column, float(entry.value), "computed", shown)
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
        """The checks from this row to the last one written count towards the study's status."""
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
            tab.owner = self.index
            tab.put_formula(row, column, formula(), value, style)


_LONGEST_LITERAL = 120


def is_truth(value: object) -> bool:
    """Its cell holds 1 or 0 and shows yes or no, since Excel has no format for TRUE and FALSE."""
    return isinstance(value, bool | np.bool_)


def as_value(cell: str, meanings: Mapping[str, str]) -> str:
    """An Excel expression for a choice's value, whether its cell holds that or its label."""
    text = cell
    for label, value in meanings.items():
        text = f"IF({cell}={excel_literal(label)},{excel_literal(value)},{text})"
    return text


def label_with_codes(entry: Entry) -> str:
    """Its label, and what each number stands for if it is a code."""
    codes = "; ".join(f"{code.value} = {code.words}" for code in codes_of(entry.formula))
    return f"{entry.label} ({codes})" if codes else entry.label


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

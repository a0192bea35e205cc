"""The tables of a method's steps, on a grid of equal columns. Like studies' tables are one, keyed by the study."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from workbench.engine.formulas import notation
from workbench.engine.formulas.entries import Column, Entry, Origin
from workbench.engine.formulas.functions import all_of
from workbench.engine.reports.dense_tables import merged_order
from workbench.engine.reports.equations import source_and_note
from workbench.engine.worksheets.worksheet import Check, Table
from workbench.files.text_width import text_width
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.family import Family
from workbench.files.workbook.writing.tab import LONG_TABLE, Tab
from workbench.i18n import _

FIRST_WIDTH, WIDTH = 36.0, 13.5
PROSE_COLUMNS, MOST_COLUMNS_UPRIGHT = 8, 10
_TEXT_A_COLUMN, _WIDEST_SPAN = 24, 4
"""A text may take two lines."""
_EQUATIONS_COMPARED = 20


def working(entry: Entry) -> str:
    """The entry's equation, and on another line its source."""
    equation = "" if entry.formula is None else notation.symbolic(entry.formula, entry.row)
    if equation and entry.symbol and equation != entry.symbol:
        equation = f"{entry.symbol} = {equation}"
    return "\n".join(filter(None, [equation, source_and_note(entry)]))


def _entries(column: Column) -> list[Entry]:
    return column.entries() if column.formula is None else [column]


def _span(columns: Sequence[Column], longest: int, has_figures: bool) -> int:
    """A number that is too wide for its cell shows as ###, and a heading's word must not be broken."""
    words = (word for word in columns[0].heading.split() if word.isascii())
    least = 2 if any(each.mixed_units for each in columns) or max(map(len, words), default=0) >= WIDTH else 1
    return max(least, min(2 if has_figures else _WIDEST_SPAN, math.ceil(longest / _TEXT_A_COLUMN)))


def _longest_text(columns: Sequence[Column]) -> int:
    cells = (column.cell(row) for column in columns if column.formula is None for row in range(len(column)))
    return max(map(text_width, {cell for cell in cells if isinstance(cell, str)}), default=0)


class StepTable:
    def __init__(self, family: Family, tables: Sequence[tuple[StudyCells, Table]]) -> None:
        self.tables, self.is_keyed = tables, family.is_shared
        keys = merged_order([[(each.name, each.heading) for each in table.columns] for _cells, table in tables])
        self._alike: dict[tuple[str, str], list[Column]] = {key: [] for key in keys}
        for _cells, table in tables:
            for column in table.columns:
                self._alike[column.name, column.heading].append(column)
        self._figures = {key: [e for each in alike for e in _entries(each)] for key, alike in self._alike.items()}
        self._places: dict[tuple[str, str], tuple[int, int]] = {}
        self._end = int(self.is_keyed)
        self._names = {cells.index: cells.layout.source for cells, _table in tables}
        if not any(self._figures.values()):
            self._keep_distinct(family)
        figures = (entry for entries in self._figures.values() for entry in entries)
        self._has_computed = any(entry.origin is Origin.COMPUTED for entry in figures)
        for key, span in self._spans().items():
            self._places[key] = self._end, span
            self._end += span

    def _keep_distinct(self, family: Family) -> None:
        """A table of texts that several studies have alike, such as a manual's advice, is shown once."""
        alike: dict[tuple[str, ...], list[tuple[StudyCells, Table]]] = {}
        for cells, table in self.tables:
            texts = tuple(column.cell_text(row) for column in table.columns for row in range(len(column)))
            alike.setdefault(texts, []).append((cells, table))
        self.tables = [found[0] for found in alike.values()]
        for found in (each for each in alike.values() if len(each) > 1):
            self._names[found[0][0].index] = family.name_of([cells for cells, _table in found])

    def _spans(self) -> dict[tuple[str, str], int]:
        """Texts that would wrap share the columns that are spare. The sheet's first column is wide enough."""
        keys = list(self._alike)
        narrow = keys if self.is_keyed else keys[1:]
        longest = {key: _longest_text(self._alike[key]) for key in narrow}
        spans = dict.fromkeys(keys, 1)
        spans |= {key: _span(self._alike[key], longest[key], bool(self._figures[key])) for key in narrow}
        is_long = sum(len(table) for _cells, table in self.tables) > LONG_TABLE
        for _spare in range(0 if is_long else PROSE_COLUMNS - self._end - self._has_computed - sum(spans.values())):
            if cramped := [key for key in narrow if longest[key] > spans[key] * WIDTH - 3]:
                spans[max(cramped, key=lambda key: longest[key] / spans[key])] += 1
        return spans

    @property
    def columns_needed(self) -> int:
        return self._end + self._has_computed

    def write(self, tab: Tab) -> None:
        tab.keep_together(min(sum(len(table) for _cells, table in self.tables), 12) + 6)
        tab.line(self.tables[0][1].title, "heading")
        if self.is_keyed:
            tab.text(0, _("Study"), "header")
        for key, (start, span) in self._places.items():
            column = self._alike[key][0]
            heading = column.heading
            if column.unit.text and start and text_width(heading) >= span * WIDTH - 2:
                heading = f"{column.label}\n({column.unit.pretty})"
            tab.text(start, heading, "number-header" if self._figures[key] else "header", span)
        if self._has_computed:
            tab.text(self._end, _("Check"), "header")
        tab.next_row()
        with tab.under_headings():
            for cells, table in self.tables:
                self._write_rows(cells, table, tab)
        self._write_legend(tab)

    def _write_rows(self, cells: StudyCells, table: Table, tab: Tab) -> None:
        first, tab.owner = tab.row, cells.index
        own = {(column.name, column.heading): column for column in table.columns}
        placed = [(own.get(key), start, span) for key, (start, span) in self._places.items()]
        for key, column in own.items():
            cells.place(column, tab, self._places[key][0])
        for row in range(len(table)):
            if self.is_keyed:
                tab.text(0, self._names[cells.index], "source" if row == 0 else "detail")
            stale = []
            for found, start, span in placed:
                content = None if found is None else found.cell(row)
                if found is None or not isinstance(content, Entry):
                    tab.text(start, content if isinstance(content, str) else "", "text", span)
                    continue
                if span > 1:
                    tab.text(start, "", "value", span)
                unit = content.unit.pretty if found.mixed_units else ""
                cells.write_entry(content, tab, start, where=found.where, unit=unit)
                if content.origin is Origin.COMPUTED and content.name not in cells.live:
                    stale.append(content)
            if stale:
                cells.write_staleness(stale, tab, self._end)
            tab.next_row()
        if self._has_computed:
            cells.watch(tab, first, self._end)

    def _write_legend(self, tab: Tab) -> None:
        """What each column's symbol means, and its equation if all rows share one."""
        symbols, lines = [], []
        for key, entries in self._figures.items():
            column = self._alike[key][0]
            workings = {working(entry).replace("\n", ". ") for entry in entries[:_EQUATIONS_COMPARED]}
            shared = workings.pop() if len(workings) == 1 else ""
            symbol = "" if shared.startswith(column.symbol) or not entries else column.symbol
            if shared:
                lines.append(f"{column.label}: {'. '.join(filter(None, [symbol, shared]))}")
            elif symbol:
                symbols.append(f"{column.label}: {symbol}")
        if symbols:
            lines.insert(0, ";  ".join(symbols))
        if lines:
            tab.line("\n".join(dict.fromkeys(lines)), "remark")


def grid_widths(tables: Iterable[StepTable], first: float = FIRST_WIDTH) -> list[float]:
    return [first, *[WIDTH] * (max([PROSE_COLUMNS, *(table.columns_needed for table in tables)]) - 1)]


def _each_once(checks: Iterable[Check]) -> Iterator[Check]:
    """Checks that read alike, as a tank's do for its two editions, are one that holds while they all do."""
    alike: dict[str, list[Check]] = defaultdict(list)
    for check in checks:
        alike[check.description].append(check)
    for first, *others in alike.values():
        yield (
            Check(all_of(first.condition, *(each.condition for each in others)), first.description) if others else first
        )


def write_checks(family: Family, tab: Tab) -> None:
    studies, is_keyed = family.members, family.is_shared
    if not any(cells.worksheet.checks for cells in studies):
        return
    start, last = int(is_keyed), PROSE_COLUMNS - 1
    is_long, room = sum(len(cells.worksheet.checks) for cells in studies) > LONG_TABLE, sum(tab.widths[start:last])
    tab.line(_("Checks"), "step")
    tab.line(_("The formulas apply while these hold."), "remark")
    if is_keyed:
        tab.text(0, _("Study"), "header")
    tab.text(start, _("What must hold"), "header", last - start)
    tab.text(last, _("Check"), "header")
    tab.next_row()
    with tab.under_headings():
        for cells in studies:
            first = tab.row
            for check in _each_once(cells.worksheet.checks):
                if is_keyed:
                    tab.text(0, cells.layout.source, "source" if tab.row == first else "detail")
                if is_long and text_width(check.description) < room:  # Merging thousands of cells is slow.
                    tab.text(start, check.description, "one-line")
                else:
                    tab.text(start, check.description, span=last - start)
                holds = partial(cells.excel, check.condition, tab)
                cells.write_check(tab, last, holds, _("Holds"), _("No longer holds"))
                tab.next_row()
            cells.watch(tab, first, last)

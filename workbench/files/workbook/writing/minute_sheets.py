"""A log's minute rows: the readings on one sheet, and the live formulas over them on another."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from workbench.engine.formulas import notation
from workbench.engine.formulas.cases import codes_of, is_condition
from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.progress import Progress
from workbench.engine.quantities.clock import DAY
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.worksheets.minute_rows import MinuteRows, Span
from workbench.files.errors import FileError
from workbench.files.workbook.excel_limits import REFERENCE
from workbench.files.workbook.writing.cells import StudyCells, is_truth, label_with_codes
from workbench.files.workbook.writing.contents import MinuteChoice
from workbench.files.workbook.writing.input_cells import TAB_COLOUR
from workbench.files.workbook.writing.streaming import Block, StreamedRows, full_length
from workbench.files.workbook.writing.styles import number_format
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

MOST_ROWS = 1_000_000
"""A sheet holds 1,048,576."""
ROWS_AT_ONCE = 4096
EXCEL_DAY_OF_1970 = 25569
_TIME_FORMAT = "yyyy-mm-dd hh:mm"
_WIDTH, _TIME_WIDTH, _CODE_WIDTH = 13, 17, 42


def minute_sheets(cells: StudyCells, choice: MinuteChoice, progress: Progress | None) -> "MinuteSheets | None":
    minutes = cells.worksheet.get(MinuteRows)
    if minutes is None or (period := choice.period(len(minutes.log))) is None:
        return None
    if not (rows := minutes.rows_between(*period)):
        raise FileError(_("The log has no minutes from {first} to {last}.").format(first=period[0], last=period[1]))
    return MinuteSheets(cells, minutes, rows, progress)


def _format_of(values: np.ndarray) -> str:
    """A figure with all its digits would not fit its cell."""
    if values.dtype == bool:
        return number_format(True)
    is_short = np.array_equal(values.round(4), values, equal_nan=True)
    return "" if is_short else "[=0]0;[<0.1]0.000E+00;#,##0.000"


def _anchored(found: re.Match[str]) -> str:
    return (found["sheet"] or "") + re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", found["cells"]) if found["cells"] else found[0]


class MinuteSheets:
    def __init__(self, cells: StudyCells, minutes: MinuteRows, rows: range, progress: Progress | None) -> None:
        self._cells, self._minutes, self._log, self._progress = cells, minutes, minutes.log, progress
        self.rows = rows
        if len(self.rows) > MOST_ROWS:
            message = _("A sheet cannot hold {count} minutes. Choose a period of a year or less.")
            raise FileError(message.format(count=f"{len(self.rows):,}"))
        self.holds_whole_log = minutes.can_stand_for_its_files and len(self.rows) == len(self._log)
        self._letters: dict[str, tuple[Tab, str]] = {}
        self._first_row = 0

    def write(self) -> None:
        duration, steps = self._minutes.columns(slice(self.rows.start, self.rows.start + 1))
        readings = self._readings_tab()
        columns = [duration, *steps]
        widths = (_CODE_WIDTH if codes_of(column.formula) else _WIDTH for column in columns)
        tab = self._cells.tab(_("Minutes"), [_TIME_WIDTH, *widths], landscape=True)
        self._letters |= {column.name: (tab, xl_col_to_name(number)) for number, column in enumerate(columns, 1)}
        tab.headers(_("Date and time"), *map(label_with_codes, columns), over_numbers=range(len(columns) + 1))
        for texts in ([column.symbol for column in columns], [column.unit.pretty for column in columns]):
            for number, text in enumerate(["", *texts]):
                tab.text(number, text, "unit")
            tab.next_row()

        def formulas() -> list[str]:
            return [f"{readings.quoted_name}!A{self._first_row}", "", *(self._formula(step, tab) for step in steps)]

        for number, column in enumerate(columns, 1):
            for code in codes_of(column.formula):
                look = tab.book.label_style(code.words)
                rule = {"type": "cell", "criteria": "==", "value": code.value, "format": look}
                tab.sheet.conditional_format(tab.row, number, tab.row + len(self.rows) - 1, number, rule)
        _times, *sample = next(self._step_blocks())
        looks = [tab.book.style("value", _format_of(values)) for values in sample]
        self._stream(tab, looks, StreamedRows(len(self.rows), self._step_blocks, formulas))
        self._cells.live |= {
            name: partial(self._sum, span) for name, span in self._minutes.spans.items() if self._has(span)
        }

    def _readings_tab(self) -> Tab:
        """The three rows of its head are those of a template's log, so the table reader can take it back."""
        cells, field, names = self._cells, self._minutes.field, list(self._log.columns)
        labels = {column.name: column.label for column in field.columns}
        title = _(field.label) if self.holds_whole_log else _("Readings")
        tab = cells.input_tab(title, [_TIME_WIDTH, *[_WIDTH] * len(names)])
        if self.holds_whole_log:
            tab.sheet.set_tab_color(TAB_COLOUR)
            cells.layout.logs[field.name] = tab.index
            cells.define(f"table.{field.name}", tab, 0)
        tab.keys(["timestamp", *names])
        tab.headers(*(_(labels[name]) for name in ("timestamp", *names)), over_numbers=range(len(names) + 1))
        for number, unit in enumerate(["", *self._log.units.values()]):
            tab.text(number, pretty_unit(unit), "unit")
        tab.next_row()
        self._letters = {f"minute.read.{name}": (tab, xl_col_to_name(number)) for number, name in enumerate(names, 1)}
        self._stream(
            tab,
            [tab.book.style("input", _format_of(values[:])) for values in self._log.columns.values()],
            StreamedRows(len(self.rows), self._reading_blocks, lambda: [""] * (len(names) + 1)),
        )
        return tab

    def _stream(self, tab: Tab, looks: list[object], rows: StreamedRows) -> None:
        assert self._first_row in (0, tab.row + 1), "the two sheets' rows must line up"
        self._first_row, book = tab.row + 1, self._cells.book
        tab.sheet.freeze_panes(tab.row, 1)
        tab.sheet.repeat_rows(0, tab.row - 1)
        # Printing a year would take 10,000 pages.
        tab.sheet.print_area(0, 0, tab.row + min(len(self.rows), 60) - 1, len(looks))
        for column, look in enumerate([book.style("value", _TIME_FORMAT), *looks]):
            tab.sheet.write_blank(tab.row, column, None, look)
        book.streamed[tab.sheet.index] = rows

    def _parts(self) -> Iterator[slice]:
        for start in self.rows[::ROWS_AT_ONCE]:
            if self._progress:
                self._progress(start - self.rows.start, len(self.rows))
            yield slice(start, min(start + ROWS_AT_ONCE, self.rows.stop))

    def _times(self, rows: slice) -> np.ndarray:
        return np.asarray(self._log.time[rows] / DAY + EXCEL_DAY_OF_1970)

    def _reading_blocks(self) -> Iterator[Block]:
        for rows in self._parts():
            yield [self._times(rows), *(values[rows] for values in self._log.columns.values())]

    def _step_blocks(self) -> Iterator[Block]:
        for rows in self._parts():
            steps = self._minutes.columns(rows).steps
            values = (full_length(step.value, rows.stop - rows.start) for step in steps)
            yield [self._times(rows), self._log.minutes[rows], *values]

    def _formula(self, step: Column, tab: Tab) -> str:
        def address(entry: Entry) -> str | None:
            if place := self._letters.get(entry.name.removesuffix("[1]")) if entry.name.endswith("[1]") else None:
                cell = f"{'' if place[0] is tab else place[0].quoted_name + '!'}{place[1]}{self._first_row}"
                return f"({cell}=1)" if is_truth(entry.value) else cell
            found = self._cells.address(entry, tab)
            return found and REFERENCE.sub(_anchored, found)

        assert step.formula is not None
        text = notation.excel(step.formula, address, 0)
        text = f"IF({text},1,0)" if is_condition(step) else text
        return text if step.where is None else f'IF({notation.excel(step.where, address, 0)},{text},"")'

    def _has(self, span: Span) -> bool:
        return bool(span.rows) and self.rows.start <= span.rows.start and span.rows.stop <= self.rows.stop

    def _sum(self, span: Span) -> str:
        def cells(step: str) -> str:
            tab, letter = self._letters[f"minute.{step}"]
            first, last = (row - self.rows.start + self._first_row for row in (span.rows[0], span.rows[-1]))
            return f"{tab.quoted_name}!{letter}{first}:{letter}{last}"

        if span.cause is None:
            return f"SUM({cells(span.step)})"
        return f"SUMIF({cells('cause')},{span.cause},{cells(span.step)})"

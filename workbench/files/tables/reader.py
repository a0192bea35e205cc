"""From a file's bytes to its table, keeping what was settled on the way for the user to correct."""

from dataclasses import replace
from typing import Any

import numpy as np

from workbench.engine.attachments import ReadOptions
from workbench.engine.calculation import Progress
from workbench.engine.fields import TableField
from workbench.engine.names import name_key
from workbench.files.tables import limits
from workbench.files.tables.body import Body
from workbench.files.tables.cleaning import tidy
from workbench.files.tables.decoding import as_utf8
from workbench.files.tables.delimited import TextGrid
from workbench.files.tables.formats import open_book
from workbench.files.tables.grid import HEAD, Book, Grid
from workbench.files.tables.headings import translations
from workbench.files.tables.layout import Finder, Layout, cell
from workbench.files.tables.reading import TableReading
from workbench.files.tables.report import Refusal, Report, letter, listed, shown
from workbench.files.tables.times import ORDERS
from workbench.i18n import _

_HEADER_ROWS = 5


def _rows(grid: Grid, start: int, count: int) -> list[list[str]]:
    if grid.delimiter:
        return [list(map(tidy, grid.row(row))) for row in range(start, min(start + count, grid.height))]
    rows = np.arange(start, min(start + count, grid.height))
    columns = [map(tidy, grid.texts(column, rows)) for column in range(len(grid.row(0)))]
    return [list(row) for row in zip(*columns, strict=True)]


class Reader:
    def __init__(self, name: str, field: TableField, options: ReadOptions, progress: Progress) -> None:
        self._field, self._options, self._progress = field, options, progress
        self._report = Report(name)
        self._finder = Finder(field, options, self._report)
        self._reading = TableReading(options)

    def read(self, content: bytes) -> TableReading:
        try:
            self._check_options()
            limits.check_size(len(content), limits.LARGEST_FILE)
            self._progress(0, 100)
            self._read(self._grid(content))
            self._progress(100, 100)
        except Refusal as refusal:
            self._report.refuse(refusal)
        except MemoryError:
            self._report.refuse(Refusal("too-large", _("There is not enough memory to read it. Split the file.")))
        return replace(self._reading, problems=tuple(self._report.problems))

    def _keep(self, **found: Any) -> None:
        self._reading = replace(self._reading, **found)

    def _settle(self, **settled: Any) -> None:
        self._keep(options=replace(self._reading.options, **settled))

    def _check_options(self) -> None:
        if self._options.decimal not in ("", ".", ","):
            raise Refusal("decimal", _("The decimal mark must be a point or a comma."))
        if self._options.date_order not in ("", *ORDERS):
            raise Refusal("date-order", _("The date order must be dmy, mdy or ymd."))

    def _grid(self, content: bytes) -> Grid:
        if book := open_book(content, self._progress):
            self._keep(sheets=tuple(book.names))
            self._report.sheet = self._sheet(book)
            self._settle(sheet=self._report.sheet)
            return book.sheet(self._report.sheet)
        try:
            text, encoding = as_utf8(content, self._options.encoding)
        except Refusal:
            lines = content[: 2**14].decode(errors="replace").splitlines()
            self._keep(preview=[[line] for line in lines[:HEAD]])
            raise
        self._settle(encoding=encoding)
        if not self._options.encoding and not encoding.startswith("utf"):
            message = _("The text was read as {encoding}. Choose another encoding if it looks wrong.")
            self._report.note("encoding", message.format(encoding=encoding))
        return TextGrid(text)

    def _sheet(self, book: Book) -> str:
        if wanted := self._options.sheet:
            alike = [name for name in book.names if name.strip().casefold() == wanted.strip().casefold()]
            if not alike:
                message = _("It has no sheet “{sheet}”. Its sheets are: {sheets}.")
                raise Refusal("sheet", message.format(sheet=shown(wanted), sheets=listed(book.names)))
            return wanted if wanted in alike else alike[0]
        chosen = book.names[0] if len(book.names) == 1 else self._best_sheet(book)
        if chosen in book.hidden:
            message = _("The sheet “{sheet}” was read, but it is hidden and may be out of date. Check the choice.")
            self._report.warn("sheet", message.format(sheet=shown(chosen)))
        if others := [name for name in book.names if name != chosen]:
            self._report.note("skipped", _("These sheets were not read: {sheets}.").format(sheets=listed(others)))
        return chosen

    def _best_sheet(self, book: Book) -> str:
        ours = set(map(name_key, [self._field.name, *translations(self._field.label)]))
        scores = {}
        for name in book.names:
            try:
                head = _rows(book.sheet(name, head_only=True), 0, HEAD)
            except Refusal:
                head = []
            score = max(map(self._finder.score, head), default=0)
            scores[name] = (bool(score) and name_key(name) in ours, score, bool(head))
        # One heading alone, as on a cover sheet, does not make a table that needs several.
        needed = 2 if sum(each.required and not each.default for each in self._field.columns) > 1 else 1
        fitting = {name for name in book.names if scores[name][1] >= needed}
        if fitting - book.hidden or not fitting:
            scores = {name: score for name, score in scores.items() if name not in book.hidden} or scores
        else:
            scores = {name: score for name, score in scores.items() if name in fitting}
        best, *equal = [name for name, score in scores.items() if score == max(scores.values())]
        if equal and scores[best][1]:
            message = _("The sheet “{sheet}” was read, but these have the same columns: {sheets}. Check the choice.")
            self._report.warn("sheet", message.format(sheet=shown(best), sheets=listed(equal)))
        return best

    def _read(self, grid: Grid) -> None:
        head = _rows(grid, 0, HEAD)
        self._keep(preview=head)
        if grid.height <= HEAD and not any(map(any, head)):
            raise Refusal("empty", _("It is empty."))
        chosen = self._options.header_row
        if chosen is not None and not 0 <= chosen <= grid.height:
            raise Refusal("header", _("It has no row {row}. Choose another header row.").format(row=chosen))
        layout = Layout(self._finder.header(head) if chosen is None else chosen - 1, {}, {})
        self._settle(header_row=layout.header + 1)
        self._lay_out(grid, head, layout)
        body = Body(grid, self._field, self._finder, layout, self._options, self._report, self._progress)
        if self._field.is_log:
            self._keep(readings=body.readings())
        else:
            self._keep(rows=body.rows())
        self._settle(decimal=body.decimal, date_order=body.date_order or "ymd")

    def _lay_out(self, grid: Grid, head: list[list[str]], layout: Layout) -> None:
        top = _rows(grid, layout.header, _HEADER_ROWS) if layout.header >= 0 else []
        row = top[0] if top else []
        width = max(map(len, head + top))
        self._keep(headings={f"${letter(place)}": cell(row, place) for place in range(width)})
        try:
            self._finder.columns(layout.header, row, width, layout)
        finally:
            found = {name: f"${letter(place)}" for name, place in layout.columns.items()}
            self._settle(columns={name: "" for name, wanted in self._options.columns.items() if not wanted} | found)
        names = [column.name for column in self._field.columns] + self._finder.vocabulary.halves
        self._settle(columns={name: found.get(name, "") for name in names})
        if self._options.header_row is None and any(map(any, head[: max(layout.header, 0)])):
            message = _("The header is in row {row}. What stands above it was skipped.")
            self._report.note("skipped", message.format(row=layout.header + 1))
        unread = [
            f"{letter(place)} ({text})"
            for place, text in enumerate(row)
            if text and place not in layout.columns.values()
        ]
        if unread:
            self._report.note("skipped", _("These columns were not read: {columns}.").format(columns=listed(unread)))
        try:
            self._finder.units(top, layout)
        finally:
            self._settle(units={**self._options.units, **layout.units})

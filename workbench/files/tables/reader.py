"""From a file's bytes to its table, keeping what was settled on the way for the user to correct."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from workbench.engine.progress import Progress, no_progress
from workbench.engine.reference.names import name_key
from workbench.engine.studies.attachments import ORIGIN, ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.files.tables import limits
from workbench.files.tables.cells.body import Body
from workbench.files.tables.cells.doubts import tell_hidden_columns
from workbench.files.tables.cells.example_row import skip_example
from workbench.files.tables.cells.log_rows import read_readings
from workbench.files.tables.cells.times import ORDERS
from workbench.files.tables.cleaning import tidy
from workbench.files.tables.formats.decoding import checked_text
from workbench.files.tables.formats.delimited import TextGrid
from workbench.files.tables.formats.detection import open_book
from workbench.files.tables.formats.grid import HEAD, TEXT, Grid, ReadableBook
from workbench.files.tables.formats.sheets import SheetGrid
from workbench.files.tables.headers.bills import complete_bills, respell_units, takes_bills
from workbench.files.tables.headers.companions import add_companions
from workbench.files.tables.headers.finding import ROWS_BELOW, HeaderFinder
from workbench.files.tables.headers.goods import COST, add_pack_units
from workbench.files.tables.headers.heading_words import HeadingWords
from workbench.files.tables.headers.layout import ColumnPlan, Rows
from workbench.files.tables.headers.matching import Matcher
from workbench.files.tables.headers.samples import Samples
from workbench.files.tables.headers.unread import Unread, stated_unit
from workbench.files.tables.headers.wide import is_on_its_side, turned
from workbench.files.tables.reading import Problem, TableReading
from workbench.files.tables.report import Refusal, Report, address, letter, listed, shown
from workbench.i18n import _, in_every_language


def _rows(grid: Grid, start: int, count: int) -> list[list[str]]:
    if grid.delimiter:
        return [list(map(tidy, grid.row(row))) for row in range(start, min(start + count, grid.height))]
    rows = np.arange(start, min(start + count, grid.height))
    columns = [map(tidy, grid.texts(column, rows)) for column in range(len(grid.row(0)))]
    return [list(row) for row in zip(*columns, strict=True)]


def _grid_of(block: Rows) -> Grid:
    grid = SheetGrid()
    for number, row in enumerate(block):
        for place, text in enumerate(row):
            grid.put(number, place, TEXT, text)
    grid.finish().height = len(block)
    return grid


def first_rows(content: bytes, progress: Progress) -> dict[str, Rows]:
    """The top of each sheet, less any hidden beside others. A file that cannot be read has none."""
    try:
        if book := open_book(content, progress, ""):
            names = [name for name in book.names if name not in book.hidden] or book.names
            return {name: _rows(book.sheet(name, head_only=True), 0, HEAD) for name in names}
        return {"": _rows(TextGrid(checked_text(content, "")), 0, HEAD)}
    except Refusal:
        return {}


class Reader:
    def __init__(
        self,
        name: str,
        field: TableField,
        options: ReadOptions,
        progress: Progress = no_progress,
        *,
        is_paste: bool = False,
    ) -> None:
        """A paste may hold only some of the table's columns."""
        self._field, self._options, self._progress, self._is_paste = field, options, progress, is_paste
        self._report = Report(name)
        self._finder = HeaderFinder(field, options.columns, self._report)
        self._vocabulary = self._finder.vocabulary
        self._reading = TableReading(options)
        self._figures_headed: dict[str, str] = {}
        """Our column of figures below each cell of the header."""

    def read(self, content: bytes) -> TableReading:
        return self._reading_of(lambda: self._grid(content))

    def read_block(self, block: Rows) -> TableReading:
        return self._reading_of(lambda: _grid_of(block))

    def read_turned(self, grid: Grid, sheet: str) -> TableReading:
        """Reads part of a sheet whose rows were made columns."""
        self._report.sheet, self._report.is_turned = sheet, True
        return self._reading_of(lambda: grid)

    def _reading_of(self, opened: Callable[[], Grid]) -> TableReading:
        try:
            self._check_options()
            self._progress(0, 100)
            self._read(opened())
            self._progress(100, 100)
        except Refusal as refusal:
            self._report.refuse(refusal)
        except MemoryError:
            self._report.refuse(Refusal("too-large", _("There is not enough memory to read it. Split the file.")))
        return replace(self._reading, problems=self._placed_problems())

    def _placed_problems(self) -> tuple[Problem, ...]:
        """The problems, each about one cell with the row and column that the cell became."""
        problems = list(self._report.problems)
        single = {self._report.place(each.cell) for each in problems if each.cell and each.count == 1}
        places: dict[str, tuple[int, str]] = {}
        for index, row in enumerate(self._reading.rows if single else ()):
            for name, origin in row.items():
                if origin in single and name.startswith(ORIGIN):
                    places.setdefault(origin, (index, name.removeprefix(ORIGIN)))
        for number, each in enumerate(problems):
            if each.code in ("heading", "unit") and each.cell in self._figures_headed:
                problems[number] = replace(each, about_column=self._figures_headed[each.cell])
            elif each.count == 1:
                problems[number] = replace(each, read_into=places.get(self._report.place(each.cell)))
        return tuple(problems)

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
        limits.check_size(len(content), limits.LARGEST_FILE)
        if book := open_book(content, self._progress, self._options.encoding):
            self._keep(sheets=tuple(book.names))
            self._report.sheet = self._sheet(book)
            self._settle(sheet=self._report.sheet)
            return book.sheet(self._report.sheet)
        try:
            text = checked_text(content, self._options.encoding)
        except Refusal:
            lines = content[: 2**14].decode(errors="replace").splitlines()
            self._keep(preview=[[line] for line in lines[:HEAD]])
            raise
        self._settle(encoding=text.encoding)
        if not self._options.encoding and not text.encoding.startswith("utf"):
            message = _("The text was read as {encoding}. Choose another encoding if it looks wrong.")
            self._report.note("encoding", message.format(encoding=text.encoding))
        return TextGrid(text)

    def _sheet(self, book: ReadableBook) -> str:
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

    def _best_sheet(self, book: ReadableBook) -> str:
        ours = set(map(name_key, [self._field.name, *in_every_language(self._field.label)]))
        scores = {}
        for name in book.names:
            try:
                head = _rows(book.sheet(name, head_only=True), 0, HEAD)
            except Refusal:
                head = []
            if is_on_its_side(self._field, self._vocabulary, head):
                head = [list(column) for column in zip(*head, strict=True)]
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
        if self._options.header_row != 0 and is_on_its_side(self._field, self._vocabulary, head):
            self._report.note("skipped", _("The headings run down a column, so each column was read as a row."))
            limits.check_count(grid.height, limits.MOST_COLUMNS, limits.ROWS)
            grid, self._report.is_turned = turned(grid, max(map(len, head))), True
            head = _rows(grid, 0, HEAD)
        self._keep(preview=head, is_turned=self._report.is_turned)
        if grid.height <= HEAD and not any(map(any, head)) and not self._is_paste:
            raise Refusal("empty", _("It is empty."))
        layout = self._header(grid, head)
        skip_example(grid, layout, self._report, is_log=self._field.is_log)
        samples = Samples(grid, layout, self._field)
        if takes_bills(self._field):
            respell_units(layout)
        # A row that names several columns heads another table, whose units are its own.
        titles = [(text, row, at) for text, row, at in self._titles(head, layout) if self._finder.score(head[row]) < 2]
        layout.unit_in_title = next(filter(None, (stated_unit(text) for text, *_place in titles)), "")
        self._match(layout, samples)
        self._settle_units(layout, samples)
        if takes_bills(self._field):
            complete_bills(layout, samples, (text for text, *_place in titles))
        tell_hidden_columns(grid, layout, self._report)
        unread = Unread(self._field, self._vocabulary, self._options.columns, layout, self._report)
        unread.tell_columns(samples)
        unread.tell_remarks(titles)
        body = Body(grid, self._field, self._vocabulary, layout, self._options, self._report, self._progress)
        if self._field.is_log:
            self._keep(readings=read_readings(body))
        else:
            self._read_table(body, unread)
        self._settle(decimal=body.decimal, date_order=body.date_order or "ymd")

    def _read_table(self, body: Body, unread: Unread) -> None:
        from workbench.files.tables.cells.lines import read_lines  # A log does without these three.
        from workbench.files.tables.cells.rows import RowsReader
        from workbench.files.tables.cells.series import read_series

        if self._field.stays_in_files and not self._is_paste:
            self._keep(readings=read_lines(body))
        elif not self._is_paste and (series := read_series(body)):
            self._keep(readings=series)
        else:
            reader = RowsReader(body, is_paste=self._is_paste)
            self._keep(rows=reader.read())
            unread.tell_remarks(reader.footnotes)

    def _header(self, grid: Grid, head: Rows) -> ColumnPlan:
        chosen = self._options.header_row
        if chosen is not None and not 0 <= chosen <= grid.height:
            raise Refusal("header", _("It has no row {row}. Choose another header row.").format(row=chosen))
        header = self._finder.row_among(head) if chosen is None else chosen - 1
        self._settle(header_row=header + 1)
        rows = _rows(grid, header, ROWS_BELOW + 1) if header >= 0 else []
        above = _rows(grid, header - 1, 1)[0] if header > 0 else []
        width = max(map(len, [*head, *rows]), default=0)
        if self._is_paste:  # Its last columns may be blank, and still clear their cells.
            width = max(width, sum(map(bool, self._options.columns.values())))
        layout = self._finder.layout(header, above, rows, width, grid.merged)
        self._keep(headings={f"${letter(place)}": layout.heading(place) for place in range(width)})
        if chosen is None and self._titles(head, layout):
            message = _("The header is in row {row}. What stands above it was skipped.")
            self._report.note("skipped", message.format(row=self._report.row_name(header)))
        return layout

    def _titles(self, head: Rows, layout: ColumnPlan) -> list[tuple[str, int, int]]:
        """Each text above the header, with its row and column."""
        top = min((line.row for lines in layout.lines for line in lines), default=0)
        return [(text, row, place) for row, cells in enumerate(head[:top]) for place, text in enumerate(cells) if text]

    def _match(self, layout: ColumnPlan, samples: Samples) -> None:
        matcher, chosen = Matcher(self._field, self._vocabulary, self._options, layout), self._options.columns
        try:
            matcher.match(samples)
            if self._report.is_turned:
                matcher.feed_corner(samples)
            if not self._is_paste or not layout.feeds:
                matcher.require()
        finally:
            found = {name: f"${letter(place)}" for name, place in layout.columns.items()}
            self._settle(columns={name: "" for name, wanted in chosen.items() if not wanted} | found)
            self._keep_sources(layout)
        # A wide sheet's columns have no one letter, so they are found again at each reading.
        wide = {layout.across, *(feed.name for feed in layout.feeds if feed.key)}
        names = [column.name for column in self._field.columns] + self._vocabulary.halves
        self._settle(columns={name: found.get(name, "") for name in names if name not in wide})
        if layout.across:
            label = next(_(column.label) for column in self._field.columns if column.name == layout.across)
            keys = listed(dict.fromkeys(feed.key for feed in layout.feeds if feed.key))
            message = _("The columns for {keys} became rows, each with its “{label}”.")
            self._report.note("wide", message.format(keys=keys, label=label))

    def _keep_sources(self, layout: ColumnPlan) -> None:
        sources: dict[str, list[str]] = {}
        for feed in layout.feeds:
            known = sources.setdefault(feed.name, [])
            known += [each for place in feed.places if (each := f"${letter(place)}") not in known]
        self._keep(sources=sources, across=layout.across)

    def _settle_units(self, layout: ColumnPlan, samples: Samples) -> None:
        quantities = self._vocabulary.quantities
        if not self._field.is_log:
            add_companions(layout, quantities, samples)
            add_pack_units(layout, quantities, samples, self._report)
            self._keep_sources(layout)
            figures = (feed for feed in layout.feeds if feed.name in quantities and layout.header >= 0)
            self._figures_headed = {address(layout.header, feed.place): feed.name for feed in figures}
        words = HeadingWords(self._field, self._vocabulary, self._options, layout, self._report)
        try:
            for feed in (feed for feed in layout.feeds if feed.name in quantities and feed.name != COST):
                words.settle(feed)
        finally:
            found = {feed.name: feed.unit for feed in layout.feeds if feed.unit and not feed.key}
            self._settle(units={**self._options.units, **found})

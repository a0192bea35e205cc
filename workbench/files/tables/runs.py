"""A laboratory's sheet with a column for each run: one table's rows, and rows of single inputs such as the loading."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from workbench.engine.findings import Level
from workbench.engine.progress import Progress, no_progress
from workbench.engine.studies.attachments import ORIGIN, ReadOptions
from workbench.engine.studies.fields import TableField, TextField
from workbench.engine.studies.study import TypedRow
from workbench.engine.worksheets.method import Method
from workbench.files.tables import limits
from workbench.files.tables.formats.grid import HEAD, NUMBER, PERCENT, TEXT, Grid
from workbench.files.tables.formats.sheets import SheetGrid
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.headings import Vocabulary, unit_among
from workbench.files.tables.headers.keys import split_key
from workbench.files.tables.headers.layout import ColumnPlan, Rows, cell
from workbench.files.tables.headers.samples import Samples
from workbench.files.tables.reader import Reader
from workbench.files.tables.reading import TableReading
from workbench.files.tables.report import Refusal, address, listed, shown
from workbench.i18n import N_, _

RUN = TextField(name="run", label=N_("Run"))
_MOST_ROWS = 2000
_FIGURE = re.compile(r"[\s<>≤≥.,]*\d")
_WORD = re.compile(r"[A-Za-z]{3}|[\u0e00-\u0e7f\u3400-\u9fff]")


@dataclass(frozen=True)
class RunsReading(TableReading):
    singles: dict[str, TypedRow] = field(default_factory=dict)
    """By run. An input that has a row in the sheet is there for every run, if only as a blank."""


def runs_field(method: Method) -> TableField:
    """The method's table, with a column that names the run."""
    assert method.runs
    table = method.fields[method.runs.table]
    assert isinstance(table, TableField)
    return replace(table, columns=(RUN, *table.columns), across=(RUN.name,))


def read_runs(
    content: bytes, name: str, method: Method, options: ReadOptions, progress: Progress | None = None
) -> TableReading:
    """Reads a laboratory's sheet of runs. It never raises, unless `progress` does."""
    return _RunsReader(name, method, options, progress or no_progress).read(content)


def count_runs(content: bytes, method: Method, progress: Progress | None = None) -> int:
    """How many runs the file has whose names say that they are runs."""
    names = {row[RUN.name] for row in read_runs(content, "", method, ReadOptions(), progress).rows}
    return sum(name.isdecimal() or split_key(name, RUN.name) is not None for name in names)


def _has_figure(cells: Sequence[str], places: Sequence[int]) -> bool:
    return any(_FIGURE.match(cells[place]) for place in places if place < len(cells))


def _copy(grid: Grid, row: int, column: int, into: SheetGrid, at: tuple[int, int]) -> None:
    cells = grid.cells(column, np.array([row]))
    if cells.kinds[0] == TEXT:
        into.put(*at, TEXT, grid.texts(column, np.array([row]))[0])
    else:
        kind, number = int(cells.kinds[0]), float(cells.numbers[0])
        shown_in = next((unit for unit, rows in grid.format_units(column).items() if row in rows), "")
        into.put(*at, kind, number / 100 if kind == PERCENT else number, shown_in)


class _RunsReader(Reader):
    def __init__(self, name: str, method: Method, options: ReadOptions, progress: Progress) -> None:
        super().__init__(name, runs_field(method), options, progress)
        assert method.runs
        columns = (replace(method.fields[each], required=False, default="", group="") for each in method.runs.in_sheets)
        self._singles = TableField(name=method.id, label=RUN.label, columns=(RUN, *columns))
        self._row_key, figure = method.runs.row_key, method.runs.figure
        # A heading that names no column is taken for the required one.
        self._vocabulary.quantities[figure] = replace(self._vocabulary.quantities[figure], required=True)
        self._run_at: dict[int, str] = {}
        """The run that each of the sheet's columns belongs to."""
        self._key_places: list[int] = []
        self._last_header_row = 0

    def _match(self, layout: ColumnPlan, samples: Samples) -> None:
        super()._match(layout, samples)
        for feed in layout.feeds:
            if keyed := split_key(feed.key, RUN.name):
                feed.key = keyed.key if unit_among(keyed.rest.strip("()[]")) else feed.key
        self._run_at = {feed.place: feed.key for feed in layout.feeds if feed.key}
        self._key_places = [feed.place for feed in layout.feeds if feed.name == self._row_key]
        self._last_header_row = max((line.row for lines in layout.lines for line in lines), default=0)

    def _read(self, grid: Grid) -> None:
        """Reads the grid twice: to find the runs' columns, and then without the rows that are not the table's."""
        limits.check_count(grid.height, _MOST_ROWS, limits.ROWS)
        head = [grid.row(row) for row in range(min(grid.height, HEAD))]
        vocabulary, told = Vocabulary(self._singles), len(self._report.problems)
        named = {
            row: text
            for row, cells in enumerate(head)
            for text in (cells if self._finder.score(cells) < 2 else ())
            if (match := vocabulary.match(text)) and match.column != RUN.name
        }
        super()._read(_without(grid, set(named)) if named else grid)
        has_labels_first = 0 not in self._run_at
        singles = {row: text for row, text in named.items() if has_labels_first and self._places_filled(grid, row)}
        foreign = {row: text for row in range(len(head)) if row not in singles and (text := self._foreign(grid, row))}
        gaps = [] if self._report.is_turned else self._gaps(head)
        if foreign or gaps or singles != named:
            del self._report.problems[told:]
            super()._read(_without(grid, {*singles, *foreign}, gaps))
        for row, text in foreign.items():
            message = _("The row “{label}” is no stage and no input that is read from here, so it was left out.")
            self._report.warn("unread", message.format(label=shown(text)), address(row, head[row].index(text)), text)
        rows = [self._blanked(row, gaps) for row in self._reading.rows]
        self._keep(rows=(), preview=self._reading.preview if self._report.is_turned else head)
        if not all(row.get(RUN.name) for row in rows):
            message = _("It does not say which run each figure is of. Head the columns such as “Run 1 (mg)”.")
            raise Refusal("column", message)
        found = self._read_singles(grid, singles) if singles else {}
        self._reading = RunsReading(**vars(replace(self._reading, rows=rows)), singles=found)

    def _foreign(self, grid: Grid, row: int) -> str:
        """The label of a row such as the gas volume's, which has no cut and would pass for a back-up filter."""
        cells = grid.row(row)
        if self._report.is_turned or row <= self._last_header_row or not self._places_filled(grid, row):
            return ""
        if _has_figure(cells, self._key_places):
            return ""
        label = next((text for place, text in enumerate(cells) if place not in self._run_at and _WORD.search(text)), "")
        is_known = any(word.casefold() in label.casefold() for word in lexicon.words("part of an impactor"))
        return "" if lexicon.means(label, "total", "average") or is_known else label

    def _gaps(self, head: Rows) -> list[tuple[int, int]]:
        """The cells of a stage that a run left blank. The reader would drop the stage, and its band join the next."""
        shared = [place for place in self._key_places if place not in self._run_at]
        staged = [row for row in range(self._last_header_row + 1, len(head)) if _has_figure(head[row], shared)]
        used = [place for place in self._run_at if any(_has_figure(head[row], [place]) for row in staged)]
        return [(row, place) for row in staged for place in used if not cell(head[row], place).strip(" -–—")]

    def _blanked(self, row: TypedRow, gaps: Sequence[tuple[int, int]]) -> TypedRow:
        places = {self._report.place(address(*gap)) for gap in gaps}
        blank = {name.removeprefix(ORIGIN) for name, text in row.items() if name.startswith(ORIGIN) and text in places}
        return {name: text for name, text in row.items() if name.removeprefix(ORIGIN) not in blank}

    def _places_filled(self, grid: Grid, row: int) -> list[int]:
        return [place for place, text in enumerate(grid.row(row)) if place in self._run_at and text.strip()]

    def _read_singles(self, grid: Grid, labels: dict[int, str]) -> dict[str, TypedRow]:
        """Each run's single inputs, read as a table on its side so that every message names the sheet's own cell."""
        turned, runs_at = SheetGrid(), min(set(range(len(labels) + 1)) - set(labels))
        turned.put(0, runs_at, TEXT, RUN.name)
        for place, run in self._run_at.items():
            if any(place in self._places_filled(grid, row) for row in labels):
                turned.put(place, runs_at, TEXT, run)
        for row, label in labels.items():
            others = (text for place, text in enumerate(grid.row(row)) if place not in self._run_at and text != label)
            unit = next(filter(None, map(unit_among, others)), "")
            turned.put(0, row, TEXT, f"{label} ({unit})" if unit else label)
            for place in self._places_filled(grid, row):
                _copy(grid, row, place, turned, (place, row))
        turned.hidden_columns = grid.hidden_rows  # A hidden run is told with its stages.
        options = ReadOptions(header_row=1, decimal=self._reading.options.decimal)
        reader = Reader(self._report.file, self._singles, options)
        reading = reader.read_turned(turned.finish(), self._report.sheet)
        # The dialog cannot correct these rows, so an error in them must not hold up the stages.
        for each in reading.problems:
            level = Level.WARNING if each.level is Level.ERROR else each.level
            self._report.problems.append(replace(each, level=level, read_into=None, about_column=""))
        message = (
            _("These rows could not be read, so the inputs are blank in each run: {labels}.")
            if reading.has_error
            else _("These rows were read as each run's own inputs: {labels}.")
        )
        self._report.note("wide", message.format(labels=listed(labels.values())))
        blank = {match.column: "" for match in map(Vocabulary(self._singles).match, labels.values()) if match}
        singles: dict[str, dict[str, str]] = {run: dict(blank) for run in self._run_at.values()}
        for cells in reading.rows:
            own = singles[cells[RUN.name]]
            filled = {name: text for name, text in cells.items() if text and name.removeprefix(ORIGIN) != RUN.name}
            if any(own.get(name) for name in filled):
                message = _("“{run}” has two figures in one row below its table. Keep one.")
                raise Refusal("column", message.format(run=cells[RUN.name]))
            own |= filled
        return {**singles}


def _without(grid: Grid, rows: set[int], zeros: Sequence[tuple[int, int]] = ()) -> Grid:
    """The grid with these rows blank, and with a zero that holds the place of each of these cells."""
    kept = SheetGrid()
    for row in (row for row in range(grid.height) if row not in rows):
        for place in range(max([len(grid.row(row)), *(at + 1 for _row, at in zeros)])):
            if (row, place) in zeros:
                kept.put(row, place, NUMBER, 0.0)
            else:
                _copy(grid, row, place, kept, (row, place))
    kept.merged, kept.hidden_rows, kept.hidden_columns = grid.merged, grid.hidden_rows, grid.hidden_columns
    kept.finish().height = grid.height
    return kept

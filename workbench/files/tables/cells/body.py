"""The rows below the header: what an ordinary table and a log have in common."""

from dataclasses import dataclass, replace

import numpy as np

from workbench.engine.progress import Progress
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.qualifiers import basis_in
from workbench.files.tables.cells.decimals import Evidence, file_mark
from workbench.files.tables.cells.times import Times, read_times
from workbench.files.tables.cleaning import plain, tidy
from workbench.files.tables.formats.grid import Array, Cells, Grid, LongColumn
from workbench.files.tables.headers.column_units import column_unit, unit_fault
from workbench.files.tables.headers.heading_words import usual_spelling
from workbench.files.tables.headers.headings import Vocabulary, any_reading
from workbench.files.tables.headers.layout import ColumnPlan, Feed, starts_as_number
from workbench.files.tables.report import Refusal, Report, address, shown
from workbench.files.tables.unit_texts import is_unit, unit_text
from workbench.i18n import _


@dataclass
class Body:
    grid: Grid
    field: TableField
    vocabulary: Vocabulary
    layout: ColumnPlan
    options: ReadOptions
    report: Report
    progress: Progress

    def __post_init__(self) -> None:
        self.decimal, self.date_order = self.options.decimal, self.options.date_order
        self.all_rows = np.arange(self.layout.first_row, self.grid.height, dtype=np.int32)
        halves, order = self.vocabulary.halves, [column.name for column in self.field.columns]
        self.clock = self.layout.columns.get("time") if "time" in halves else None
        """The column of the time of day, where the date has one of its own."""
        feeds = [
            replace(feed, name=self.vocabulary.moment) if feed.name == "date" and "date" in halves else feed
            for feed in self.layout.feeds
        ]
        self.feeds = sorted((feed for feed in feeds if feed.name in order), key=lambda feed: order.index(feed.name))
        self._places = {feed.place for feed in self.layout.feeds}
        self._header = self.grid.row(self.layout.header) if self.layout.header >= 0 else []

    def times(self, dates: Cells | LongColumn, clock: int | None) -> Times:
        clocks = None if clock is None else LongColumn(self.grid, clock, dates.rows)
        times = read_times(dates, clocks, self.date_order, self.report, is_log=self.field.is_log)
        self.date_order = times.order or self.date_order
        return times

    def marks(self, evidence: dict[str, Evidence]) -> dict[str, str]:
        others = (
            plain(text)
            for row in self.all_rows[:100]
            for place, text in enumerate(self.grid.row(row) if self.grid.delimiter else ())
            if place not in self._places
        )
        self.decimal = file_mark(evidence, self.decimal, self.grid.delimiter, others)
        if self.decimal == ",":
            self.report.note("decimal", _("The comma was read as the decimal mark."))
        return {name: column.mark(self.decimal) for name, column in evidence.items()}

    def any_filled(self, rows: Array) -> Array:
        return np.asarray(np.any([self.grid.cells(place, rows).filled() for place in self._places], axis=0))

    def check_later_headers(self, rows: Array) -> None:
        """Exports that were joined into one file may differ in their columns or units."""
        header = [tidy(text) for text in self._header]
        for feed in (feed for feed in self.feeds if feed.name in self.vocabulary.quantities and header):
            for row, text in zip(rows.tolist(), map(tidy, self.grid.texts(feed.place, rows)), strict=True):
                if self._contradicts(text, feed, header):
                    message = _(
                        "“{value}” starts a table with other columns or units. Put each table in a file of its own."
                    )
                    raise Refusal("header", message.format(value=shown(text)), address(row, feed.place), text)

    def _contradicts(self, text: str, feed: Feed, header: list[str]) -> bool:
        """Whether a later header has another column or another unit here than the first."""
        if not text or starts_as_number(text) or any(text == line.text for line in self.layout.lines[feed.place]):
            return False
        match, declared = self.vocabulary.match(text), self.vocabulary.quantities[feed.name]
        if text in header or (match and match.column != feed.name):
            return True
        unit = usual_spelling(declared, unit_text(text) if is_unit(unit_text(text)) else any_reading(text).unit)
        first = feed.unit or unit
        is_usable = bool(unit) and not unit_fault(declared, unit)
        return is_usable and (column_unit(unit) != column_unit(first) or basis_in(text) not in ("", basis_in(first)))

    def check_widths(self, rows: Array) -> None:
        """A delimiter inside a cell without quotation marks moves every later cell into the wrong column."""
        if (widths := self.grid.widths(rows)) is None or not len(rows):
            return
        expected = len(self._header) or int(np.bincount(widths).argmax())
        longer = rows[widths > expected]
        for place in range(expected, int(widths.max())):
            extra = self.grid.cells(place, longer)
            if (filled := np.char.strip(extra.texts) != b"").any():
                first = int(np.argmax(filled))
                message = _(
                    "The row has more cells than the header, so “{value}” belongs to no column. "
                    "Put quotation marks round a cell that contains “{delimiter}”, or give the column a heading."
                ).format(value=shown(extra.text(first)), delimiter=self.grid.delimiter)
                raise Refusal("ragged", message, extra.address(first), extra.text(first))
        if len(longer) and (widths == expected).any():
            message = _("The row has more cells than others. Check that no “{delimiter}” splits one of its cells.")
            cell = address(int(longer[0]), expected)
            self.report.warn("ragged", message.format(delimiter=self.grid.delimiter), cell, count=len(longer))
        if len(shorter := np.flatnonzero(widths <= max(self._places))):
            message = _("The row has fewer cells than the header. Check that none is missing before its last.")
            cell = address(int(rows[shorter[0]]), int(widths[shorter[0]]))
            self.report.warn("ragged", message, cell, count=len(shorter))

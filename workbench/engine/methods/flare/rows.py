"""The minute rows behind a flare's totals, for a workbook to write out."""

from dataclasses import dataclass, field

import numpy as np

from workbench.engine.methods.flare.minute import work_through
from workbench.engine.methods.flare.records import Cause
from workbench.engine.methods.flare.working import ColumnWorking
from workbench.engine.quantities.clock import DAY, MINUTE, seconds
from workbench.engine.quantities.dates import moment
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.sheet import Sheet


@dataclass(frozen=True)
class Span:
    """The sum of one step over some rows of the log, or over those of them that have one cause."""

    step: str
    rows: range
    cause: Cause | None = None


@dataclass(frozen=True)
class MinuteRows:
    sheet: Sheet
    log: Log
    spans: dict[str, Span] = field(default_factory=dict)
    """By the name of the entry that holds the sum."""

    @property
    def can_stand_for_its_files(self) -> bool:
        """Reading these rows back gives the same log."""
        step = np.diff(self.log.time).min(initial=DAY) if len(self.log) > 1 else MINUTE
        return self.log.is_raw and bool((self.log.minutes == 1).all() and step == MINUTE)

    def rows_between(self, first: str, last: str) -> range:
        """The days from `first` to `last`, as ISO dates. An empty text is the log's own end."""
        start = seconds(moment(first)) if first else self.log.start
        end = seconds(moment(last)) + DAY if last else self.log.end
        return range(*map(int, np.searchsorted(self.log.time, [start, end])))

    def columns(self, rows: slice) -> ColumnWorking:
        working = ColumnWorking(self.sheet, self.log, rows)
        with np.errstate(all="ignore"):
            work_through(working)
        return working

    def add_days(self) -> None:
        first = self.log.start // DAY
        midnights = np.arange(first, (self.log.end - 1) // DAY + 2, dtype=np.int64) * DAY
        edges = np.searchsorted(self.log.time, midnights).tolist()
        for number, rows in enumerate(map(range, edges, edges[1:]), 1):
            self.spans[f"days.sent[{number}]"] = Span("methane", rows)
            self.spans.update({f"days.{each.name.lower()}[{number}]": Span("unburnt", rows, each) for each in Cause})

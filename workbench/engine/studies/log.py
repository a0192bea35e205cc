"""A study's logger files, joined into one run of minutes."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.engine.quantities.clock import DAY, MINUTE
from workbench.engine.studies.attachments import Attachment
from workbench.engine.studies.log_column import LogColumn, gathered


@dataclass(frozen=True, eq=False)
class Log:
    """The period's rows in order, each minute at most once. Times are seconds since 1970, by the log's clock."""

    start: int
    end: int
    """The first second after the period."""
    time: NDArray[Any]
    minutes: NDArray[Any]
    """How many each row stands for. Where all rows are alike, it is one number that is broadcast."""
    columns: dict[str, LogColumn]
    units: dict[str, str]
    files: Sequence[Attachment]
    origin: NDArray[Any] | range
    """Each row's index among all the files' readings, laid end to end."""
    is_raw: bool
    """Every row of every file is here as it was logged: none was averaged, repeated or outside the period."""
    cut_from: "tuple[Log, slice] | None" = None
    """A longer log of which these are some rows, each standing for as many minutes as there."""

    @property
    def whole(self) -> "Log":
        """What is worked out for each of its rows holds for `rows_of_whole`, whatever the period."""
        return self.cut_from[0] if self.cut_from else self

    @property
    def rows_of_whole(self) -> slice:
        return self.cut_from[1] if self.cut_from else slice(0, len(self))

    def __len__(self) -> int:
        return len(self.time)

    @cached_property
    def midnights(self) -> NDArray[Any]:
        """The start of each day of the period, and the end of the last."""
        return np.arange(self.start // DAY, (self.end - 1) // DAY + 2, dtype=np.int64) * DAY

    @cached_property
    def day_rows(self) -> list[int]:
        """The first row from each of `midnights` on."""
        rows: list[int] = np.searchsorted(self.time, self.midnights).tolist()
        return rows

    @cached_property
    def runs_on(self) -> NDArray[Any]:
        """For each row but the last, whether the next starts as it ends."""
        if self.cut_from:
            return self.whole.runs_on[self.rows_of_whole.start : self.rows_of_whole.stop - 1]
        following = self.time[1:]
        return gathered(len(following), lambda rows: following[rows] - self.time[rows] == self.minutes[rows] * MINUTE)

    @property
    def is_even(self) -> bool:
        return self.minutes.strides == (0,)

    def minutes_in(self, rows: NDArray[Any]) -> float:
        """The minutes of the rows for which `rows` is true."""
        return float(np.count_nonzero(rows) * self.minutes[0] if self.is_even else self.minutes[rows].sum())

    def place(self, column: str, row: int) -> str:
        return place_in_files(self.files, column, int(self.origin[row]))

    def row_at(self, second: int) -> int | None:
        row = int(np.searchsorted(self.time, second, "right")) - 1
        return row if row >= 0 and second < self.time[row] + self.minutes[row] * MINUTE else None


def place_in_files(files: Sequence[Attachment], column: str, index: int) -> str:
    for file in files:
        assert file.readings
        if index < len(file.readings):
            return f"{file.name}, {file.readings.cell(column, index)}"
        index -= len(file.readings)
    raise IndexError(index)

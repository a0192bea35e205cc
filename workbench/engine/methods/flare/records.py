"""What the flare steps hand to each other, to the plots and to the workbook."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.engine.formulas.entries import Entry
from workbench.engine.reference.sources import Publication
from workbench.engine.studies.attachments import Attachment
from workbench.i18n import N_

TOOL, TOOL08 = Publication("flare-tool"), Publication("tool08")
CONSTANTS = "flare/constants"
MINUTE, DAY = 60, 86400
_EPOCH = datetime(1970, 1, 1)
Array = NDArray[Any]


def seconds(moment: datetime) -> int:
    return int((moment - _EPOCH).total_seconds())


def time_text(second: float) -> str:
    return (_EPOCH + timedelta(seconds=int(second))).isoformat(" ", "minutes")


class Cause(IntEnum):
    """Why methane was left unburnt. The first that applies counts."""

    BURNING = 0
    NO_FLAME = 1
    TEMPERATURE = 2
    FLOW = 3
    NO_READING = 4


CAUSES = {
    Cause.BURNING: N_("Burning as specified"),
    Cause.NO_FLAME: N_("No flame"),
    Cause.TEMPERATURE: N_("Temperature out of limits"),
    Cause.FLOW: N_("Flow out of limits"),
    Cause.NO_READING: N_("Flame, temperature or exhaust not read"),
}


@dataclass(frozen=True)
class Flare:
    option: str
    """`open`, `A`, `B.1` or `B.2`."""
    deduction: Entry | None = None


@dataclass(frozen=True)
class Log:
    """The period's rows in order, each minute at most once. Times are seconds since 1970, by the log's clock."""

    start: int
    end: int
    """The first second after the period."""
    time: Array
    minutes: Array
    """How many each row stands for."""
    columns: dict[str, Array]
    units: dict[str, str]
    files: Sequence[Attachment]
    origin: Array
    """Each row's index among all the files' readings, laid end to end."""
    is_raw: bool
    """Every row of every file is here as it was logged: none was averaged, repeated or outside the period."""

    def __len__(self) -> int:
        return len(self.time)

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


@dataclass(frozen=True)
class Minutes:
    """A figure for each row of the `Log`. It is NaN where the row has no usable flow or methane."""

    flow: Array
    """In `flow_unit`, which is that of the maker's limits if there are any."""
    flow_unit: str
    methane: Array
    """kg sent to the flare."""
    unburnt: Array
    """kg."""
    cause: Array
    basis: tuple[Entry, ...]
    """The inputs and constants that they were worked out with."""

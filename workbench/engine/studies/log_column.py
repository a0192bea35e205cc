"""A column of a log. Ten years of one take 42 MB, so it is never copied whole, but read a stretch at a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import NDArray

_ROWS_AT_ONCE = 32768
"""Few enough for the processor's cache."""


def stretches(count: int) -> Iterator[slice]:
    for start in range(0, count, _ROWS_AT_ONCE):
        yield slice(start, min(start + _ROWS_AT_ONCE, count))


def gathered(count: int, values_of: Callable[[slice], NDArray[Any]]) -> NDArray[Any]:
    """A value for each of `count` rows, worked out a stretch at a time."""
    values = np.empty(count, values_of(slice(0, 0)).dtype)
    for rows in stretches(count):
        values[rows] = values_of(rows)
    return values


@dataclass(frozen=True, eq=False)
class LogColumn:
    length: int
    read: Callable[[slice], NDArray[Any]]
    """The values of some rows, both of whose ends are given. They may be a file's own, and are never changed."""

    @staticmethod
    def of(pieces: Sequence[NDArray[Any]]) -> "LogColumn":
        """The pieces laid end to end."""
        starts = [0, *accumulate(map(len, pieces))]

        def read(rows: slice) -> NDArray[Any]:
            touched = range(bisect_right(starts, rows.start) - 1, bisect_left(starts, rows.stop))
            parts = [pieces[n][max(rows.start - starts[n], 0) : rows.stop - starts[n]] for n in touched]
            return parts[0] if len(parts) == 1 else np.concatenate([pieces[0][:0], *parts])

        return LogColumn(starts[-1], read)

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, rows: slice) -> NDArray[Any]:
        start, stop, _step = rows.indices(self.length)
        return self.read(slice(start, stop))

    def at(self, row: int) -> float:
        return float(self[row : row + 1][0])

    def within(self, part: slice) -> "LogColumn":
        start = part.start
        return LogColumn(part.stop - start, lambda rows: self.read(slice(start + rows.start, start + rows.stop)))

    def mapped(self, function: Callable[[NDArray[Any]], NDArray[Any]]) -> NDArray[Any]:
        """What the function gives for each row, such as whether it passes a test."""
        return gathered(self.length, lambda rows: function(self.read(rows)))

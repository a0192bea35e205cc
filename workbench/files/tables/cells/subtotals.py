"""Subtotals in mid-table, under a name that does not give them away."""

import math
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate

from workbench.files.tables.cells.totals import FEWEST_ADDED, number_in

_SHORT_TABLE = 200
_TELLING_DIGITS = 3


class _Sums:
    """A column's running totals."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.numbers = [number if math.isfinite(number) else 0.0 for number in map(number_in, texts)]
        self._totals = [0.0, *accumulate(map(abs, self.numbers))]
        self._counts = [0, *accumulate(map(bool, self.numbers))]

    def _rounding(self, index: int) -> float:
        """A sum of rounded figures may be out by one in its last decimal."""
        decimals = f"{self.numbers[index]:.10f}".rstrip("0").partition(".")[2]
        is_telling = decimals and self.digits(index) > _TELLING_DIGITS
        return (10.0 ** -len(decimals) if is_telling else 0) + self._totals[index] * 1e-12

    def digits(self, index: int) -> int:
        return len(f"{self.numbers[index]:.10f}".replace(".", "").strip("-0"))

    def starts(self, index: int) -> range:
        """The rows from which those above this one add up to it. Blanks and zeros make them several."""
        wanted, rounding = self._totals[index] - self.numbers[index], self._rounding(index)
        first, end = (bisect_left(self._totals, wanted + each, hi=index) for each in (-rounding, rounding))
        return range(first, end)

    def count(self, start: int, index: int) -> int:
        return self._counts[index] - self._counts[start]


def subtotals(
    columns: Sequence[Sequence[str]], rows: Sequence[int], doubted: Collection[int]
) -> Iterator[tuple[int, int]]:
    """Each row that is the sum of three or more just above it in all its figures, with its first column of them.

    `rows` are the sheet's rows that the columns' cells are in, and `doubted` the indexes already taken for totals.
    One column adds up by chance too easily, so alone it must add up from the top of its block, or to three digits.
    """
    if len(rows) <= FEWEST_ADDED:
        return
    sums, block, has_subtotal = [_Sums(texts) for texts in columns], 0, False
    for index in range(len(rows)):
        filled = [place for place, each in enumerate(sums) if each.numbers[index]]
        if index in doubted:
            block = index + 1
        elif filled and index - block >= FEWEST_ADDED:
            ranges = [sums[place].starts(index) for place in filled]
            start, end = max(block, *(each.start for each in ranges)), min(each.stop for each in ranges)
            if start >= end or max(sums[place].count(start, index) for place in filled) < FEWEST_ADDED:
                continue
            is_whole_block = start == block or rows[start] - rows[start - 1] > 1
            is_telling = len(rows) <= _SHORT_TABLE and sums[filled[0]].digits(index) >= _TELLING_DIGITS
            is_mid_table = index < len(rows) - 1 or has_subtotal
            if len(filled) > 1 or (is_mid_table and (is_whole_block or is_telling)):
                block, has_subtotal = index + 1, True
                yield index, filled[0]

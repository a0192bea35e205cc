"""The order in which a table shows its rows. Sorting and filtering change the view, and never the rows."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from workbench.engine.quantities.units import Unit

SortKey = tuple[str, float] | tuple[str, float, list[str]]
"""A kind of value, such as a dimension, and then what orders the values of that kind."""


def text_key(text: str) -> SortKey | None:
    """Orders `Tank 2` before `Tank 10`. A blank has no key."""
    parts = re.split(r"(\d+)", text.casefold())
    return ("~", 0, [part.zfill(20) if part.isdecimal() else part for part in parts]) if text else None


def amount_key(number: float, unit: "Unit") -> SortKey | None:
    """Orders `700 kg` before `12 t`."""
    return None if math.isnan(number) else (str(sorted(unit.dimension)), number * unit.scale + unit.offset)


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


@dataclass(frozen=True)
class RowOrder:
    column: int | None = None
    descending: bool = False
    words: str = ""
    """A row is shown if it holds each of them."""

    def after_click(self, column: int, *, largest_first: bool) -> "RowOrder":
        """A heading's first click sorts, its second reverses, and its third brings back the rows' own order."""
        if column != self.column:
            return RowOrder(column, largest_first, self.words)
        if self.descending == largest_first:
            return RowOrder(column, not largest_first, self.words)
        return RowOrder(words=self.words)

    def places(
        self, count: int, key_of: Callable[[int, int], SortKey | None], text_of: Callable[[int], str]
    ) -> Sequence[int]:
        """The rows to show. Blanks come last, whichever way it sorts."""
        rows: Sequence[int] = range(count)
        if words := _folded(self.words).split():
            texts = (_folded(text_of(row)) for row in rows)
            rows = [row for row, text in enumerate(texts) if all(word in text for word in words)]
        if self.column is None:
            return rows
        keys = {row: key for row in rows if (key := key_of(row, self.column)) is not None}
        return [*sorted(keys, key=keys.__getitem__, reverse=self.descending), *(row for row in rows if row not in keys)]

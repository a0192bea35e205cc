"""The rows of a table as they were read, so that the next calculation reads only those that have changed."""

from collections.abc import Callable, Mapping, Sequence
from itertools import compress, count
from operator import is_not
from typing import Generic, TypeVar

from workbench.engine.findings import Finding
from workbench.engine.studies.fields import Field
from workbench.engine.studies.study import TypedRow
from workbench.i18n import current_language

Report = Callable[[Finding], None]
Row = TypeVar("Row")


def ignore(finding: Finding) -> None:
    """Where a row that is set aside reports."""


class Shared:
    """What the rows of a table have in common. It holds none of them, so they are freed as soon as they are dropped."""

    def __init__(self, name: str = "") -> None:
        self.name = name
        self.language = current_language()
        self.listener: Report = ignore
        """The latest calculation to use the rows."""
        self.texts_read: set[str] = set()
        self.touched: set[int] = set()
        """The numbers of the rows in which a step has refused an input, or added a default or a blank."""
        self.filled: set[str] = set()
        """The columns that some row fills, or once did."""
        self._shapes: dict[tuple[str, ...], tuple[frozenset[str], list[Field]]] = {}

    def shape(self, fields: Mapping[str, Field], filled: tuple[str, ...]) -> tuple[frozenset[str], list[Field]]:
        """These names as a set, and the required fields that they lack. Rows that fill the same columns share both."""
        if (found := self._shapes.get(filled)) is None:
            self.filled.update(filled)
            required = (each for each in fields.values() if each.required and not getattr(each, "is_log", False))
            found = self._shapes[filled] = frozenset(filled), [each for each in required if each.name not in filled]
        return found

    def report(self, finding: Finding) -> None:
        self.listener(finding)


class ReadTable(Generic[Row]):
    def __init__(self, name: str) -> None:
        self.shared = Shared(name)
        self._typed: list[TypedRow | None] = []
        self._rows: list[Row | None] = []
        self._faults: dict[int, Sequence[Finding]] = {}

    def to_read(self, typed: Sequence[TypedRow]) -> list[int]:
        """The numbers of the rows that are new, changed or touched. Those past the end are forgotten."""
        del self._typed[len(typed) :], self._rows[len(typed) :]
        room = [None] * (len(typed) - len(self._rows))
        self._typed += room
        self._rows += room
        self._faults = {number: found for number, found in self._faults.items() if number <= len(typed)}
        self.shared.touched = {number for number in self.shared.touched.copy() if number <= len(typed)}
        changed = compress(count(1), map(is_not, self._typed, typed))
        return sorted(self.shared.touched.union(changed))

    def keep(self, number: int, cells: TypedRow, row: Row | None, faults: Sequence[Finding]) -> None:
        """`row` is None for a blank one. `faults` is what reading it found."""
        self._typed[number - 1], self._rows[number - 1] = cells, row
        self.shared.touched.discard(number)
        if faults:
            self._faults[number] = faults
        else:
            self._faults.pop(number, None)

    @property
    def rows(self) -> list[Row]:
        return [row for row in self._rows if row is not None]

    @property
    def faults(self) -> list[tuple[Row, Sequence[Finding]]]:
        numbered = sorted(self._faults.items())
        return [(row, found) for number, found in numbered if (row := self._rows[number - 1]) is not None]

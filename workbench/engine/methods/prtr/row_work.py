"""Working through the contents and the streams, so that an edit repeats only the rows that it reaches."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Generic, NamedTuple, TypeVar

from workbench.engine.findings import Unavailable
from workbench.engine.methods.prtr.identity import meanings
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.reference.substances import Register
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet

Value = TypeVar("Value")

_ROWS_A_BLOCK = 100


def blocks_of(rows: list[Inputs]) -> Iterator[tuple[int, list[Inputs]]]:
    """The rows in blocks, each with the place of its first.

    A block is compared with its last state at once. Merely visiting each of 20,000 rows takes too long for an edit.
    """
    for start in range(0, len(rows), _ROWS_A_BLOCK):
        yield start, rows[start : start + _ROWS_A_BLOCK]


class _Names(NamedTuple):
    """What each row of a block names."""

    materials: list[str]
    substances: list[tuple[object, object]]
    """Its name and its CAS number, as typed."""
    examples: dict[tuple[object, object], Inputs]
    """A row for each of the different substances."""


def _names_in(block: list[Inputs]) -> _Names:
    materials = [material_key(str(row.typed.get("material", ""))) for row in block]
    substances: list[tuple[object, object]] = [(row.typed.get("substance"), row.typed.get("cas")) for row in block]
    return _Names(materials, substances, dict(zip(substances, block, strict=True)))


class RowWork(Generic[Value]):
    """A piece of work for each row of a table. It may read the row, its material and the meaning of its substance."""

    def __init__(
        self, sheet: Sheet, register: Register, materials: Mapping[str, object], work: Callable[[Inputs], Value]
    ) -> None:
        self._sheet, self._register, self._materials, self._work = sheet, register, materials, work
        self._meanings: dict[tuple[object, object], list[str]] = {}

    def through(self, table: str) -> list[Value | None]:
        """What the work gives for each row, or None where the row has reported its trouble."""
        values = []
        for start, block in blocks_of(self._sheet.inputs.rows(table)):
            self._sheet.tick()
            names = self._sheet.reused_at(("names", table, start), (block,), partial(_names_in, block))
            for substance, row in names.examples.items():
                if substance not in self._meanings:
                    self._meanings[substance] = meanings(self._register, row)
            # One that is not listed stands as its name, to tell it from one whose row has an error.
            materials = list(map(self._materials.get, names.materials, names.materials))
            given = block, materials, [self._meanings[substance] for substance in names.examples]
            work = partial(self._through_block, block, materials, names)
            values += self._sheet.reused_at(("block", table, start), given, work)
        return values

    def _through_block(self, block: list[Inputs], materials: list[object], names: _Names) -> list[Value | None]:
        values: list[Value | None] = []
        for row, material, substance in zip(block, materials, names.substances, strict=True):
            given = row, material, self._meanings[substance]
            try:
                values.append(self._sheet.reused_at(row.place, given, partial(self._work, row)))
            except Unavailable:
                values.append(None)
        return values

"""The named values of a worksheet. Each knows where it came from, and has one cell in the workbook."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from workbench.engine.formulas.formula import Code, Expr
from workbench.engine.quantities.amounts import format_number
from workbench.engine.quantities.spreads import Spread
from workbench.engine.quantities.units import ONE, Unit
from workbench.engine.reference.sources import Citation
from workbench.i18n import _


class Origin(Enum):
    INPUT = "input"
    DEFAULT = "default"
    REFERENCE = "reference"
    FORMULA = "formula"
    COMPUTED = "computed"
    """Worked out by the program from `basis`, in a way that no Excel formula can follow."""
    LOGGED = "logged"
    """Read or counted in a log. Its note says where."""
    LINKED = "linked"
    """A result of another study of the project."""


_GIVEN = Origin.INPUT, Origin.DEFAULT


class SheetPlace(NamedTuple):
    """Where a figure stands in one of a study's safety data sheets."""

    study: str
    """Its id."""
    sheet: int
    """Its index among the study's sheets."""
    page: int
    row: int | None = None
    """Its index among the sheet's rows. None for the density."""


def row_label(label: str, row: int) -> str:
    before, after = around_row(label)
    return f"{before}{row}{after}"


def around_row(label: str) -> tuple[str, str]:
    """What stands before and after the row's number in the label of a cell."""
    return _around_row(_("{label}, row {row}"), label)


@lru_cache(maxsize=1024)
def _around_row(pattern: str, label: str) -> tuple[str, str]:
    """Formatting the whole pattern for each cell is slow in a large study."""
    before, after = pattern.split("{row}")
    return before.format(label=label), after.format(label=label)


class Entry(Expr):
    __slots__ = (
        "basis",
        "formula",
        "function",
        "label",
        "limits",
        "name",
        "note",
        "origin",
        "place",
        "row",
        "source",
        "spread",
        "symbol",
        "where",
    )

    def __init__(
        self,
        name: str,
        label: str,
        symbol: str,
        value: Any,
        unit: Unit,
        origin: Origin,
        formula: Expr | None = None,
        source: Citation | None = None,
        note: str = "",
        basis: tuple[Entry, ...] = (),
        row: int | None = None,
    ) -> None:
        self.name = name
        """An input's is its field, such as `stages[3].below`."""
        self.label = label
        self.symbol = symbol
        self.value = value
        self.unit = unit
        self.origin = origin
        self.formula = formula
        self.basis = basis
        self.source = source
        self.note = note
        self.row = row
        """The row of any column in `formula`."""
        self.place: SheetPlace | None = None
        self.spread: Spread | None = None
        self.function: Callable[..., float] | None = None
        """What gives a computed value from those of `basis`, if they are all that it needs."""
        self.limits: Sequence[float] = ()
        """In its unit. It is never shown so rounded that it reaches or passes one of them."""
        self.where: Expr | None = None
        """Where this does not hold, the value is blank (NaN), and sums and fits leave it out."""

    @property
    def key(self) -> tuple[str, bool]:
        """Unique in a worksheet. An input and a step may share a name, as `particulate` does."""
        return self.name, self.origin in _GIVEN

    def number_text(self, digits: int = 4) -> str:
        if isinstance(self.value, str):
            return self.value
        if isinstance(self.value, Code):
            return self.value.words
        if isinstance(self.value, bool | np.bool_):
            return _("yes") if self.value else _("no")
        exact = self.origin in (Origin.INPUT, Origin.DEFAULT, Origin.REFERENCE, Origin.LOGGED)
        return format_number(self.value, 12 if exact else digits, self.limits)

    def text(self, digits: int = 4) -> str:
        """The value with its unit. What was typed or published keeps all its digits."""
        return f"{self.number_text(digits)} {self.unit.pretty}".strip()


class LinkedEntry(Entry):
    __slots__ = ("entry", "result", "study")

    def __init__(self, name: str, label: str, study: str, result: Entry) -> None:
        super().__init__(name, label, result.symbol, result.value, result.unit, Origin.LINKED, source=result.source)
        self.study = study
        """The other study's title."""
        self.result = result.name
        self.entry = result


Cell = Entry | str | None


class Column(Entry):
    """A table's column: one formula for all rows, or a cell of its own for each."""

    __slots__ = ("_cells", "is_run", "mixed_units")

    def __init__(
        self,
        name: str,
        label: str,
        symbol: str,
        value: Any,
        unit: Unit,
        *,
        formula: Expr | None = None,
        where: Expr | None = None,
        source: Citation | None = None,
        note: str = "",
    ) -> None:
        super().__init__(name, label, symbol, value, unit, Origin.FORMULA, formula=formula, source=source, note=note)
        self.where = where
        self.mixed_units = False
        self.is_run = False
        """It is only some cells of a table's column, which stand together there with nothing but blanks between."""
        self._cells: dict[int, Cell] = {}

    @staticmethod
    def of_cells(name: str, label: str, symbol: str, cells: Sequence[Cell]) -> Column:
        return _ColumnOfCells(name, label, symbol, cells)

    def __len__(self) -> int:
        return len(self.value)

    def cell(self, row: int) -> Cell:
        if row not in self._cells:
            self._cells[row] = Entry(
                f"{self.name}[{row + 1}]",
                row_label(self.label, row + 1),
                self.symbol,
                self.value[row].item(),
                self.unit,
                Origin.FORMULA,
                formula=self.formula,
                source=self.source,
                note=self.note,
                row=row,
            )
        return self._cells[row]

    def __getitem__(self, row: int) -> Entry:
        cell = self.cell(range(len(self))[row])
        if not isinstance(cell, Entry):
            raise TypeError(f"{self.name} has no number in row {row + 1}")
        return cell

    def entries(self) -> list[Entry]:
        """The cells that are neither plain texts nor blanks."""
        return [cell for row in range(len(self)) if isinstance(cell := self.cell(row), Entry)]

    def cell_text(self, row: int) -> str:
        cell = self.cell(row)
        if not isinstance(cell, Entry):
            return cell or ""
        if cell.value != cell.value:
            return ""
        return cell.text() if self.mixed_units else cell.number_text()

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit.pretty})" if self.unit.text else self.label


class ColumnOnDemand(Column):
    """Its numbers are known, and each cell is made when it is first wanted. A row whose number is NaN has none."""

    __slots__ = ("_make",)

    def __init__(
        self, name: str, label: str, symbol: str, value: Any, unit: Unit, make: Callable[[int], Entry]
    ) -> None:
        super().__init__(name, label, symbol, value, unit)
        self._make = make

    def cell(self, row: int) -> Cell:
        if row not in self._cells:
            self._cells.setdefault(row, None if math.isnan(self.value[row]) else self._make(row))
        return self._cells[row]


class _ColumnOfCells(Column):
    """Its numbers and its unit are gathered when they are first wanted. For most of a long table that is never."""

    __slots__ = ("_given",)

    def __init__(self, name: str, label: str, symbol: str, cells: Sequence[Cell]) -> None:
        super().__init__(name, label, symbol, None, ONE)
        del self.value, self.unit, self.mixed_units
        self._given = tuple(cells)

    def __getattr__(self, name: str) -> Any:
        if name not in ("value", "unit", "mixed_units"):
            raise AttributeError(name)
        numbers, found = [math.nan] * len(self), set()
        for row, cell in enumerate(self._given):
            if isinstance(cell, Entry):
                found.add(cell.unit)
                if not isinstance(cell.value, str):
                    numbers[row] = cell.value
        self.mixed_units = len(found) > 1
        self.unit = found.pop() if len(found) == 1 else ONE
        # Arithmetic across units must fail loudly.
        self.value = np.full(len(self), None) if self.mixed_units else np.array(numbers, dtype=float)
        return getattr(self, name)

    def __len__(self) -> int:
        return len(self._given)

    def cell(self, row: int) -> Cell:
        return self._given[row]

    def entries(self) -> list[Entry]:
        return [cell for cell in self._given if cell is not None and not isinstance(cell, str)]

"""The lines of a table that stays in its files, with any that were typed, column by column."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.engine.formulas.entries import Entry, Origin
from workbench.engine.quantities.amounts import AmountError, parse_amount
from workbench.engine.quantities.units import Unit
from workbench.engine.studies.attachments import ORIGIN, UNIT, UNREAD, Readings, typed_only
from workbench.engine.studies.fields import Field, FieldError, QuantityField, TableField, TimeField
from workbench.engine.studies.study import Study
from workbench.i18n import _

Array = NDArray[Any]
_Cells = tuple[tuple[str, str], ...]
_DAY_AND_MONTH = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")


@dataclass(frozen=True, eq=False)
class Lines:
    """Those of the files come first. The same files and rows give the same object, so that results can be cached."""

    field: TableField
    files: tuple[tuple[str, Readings], ...]
    typed: tuple[tuple[int, _Cells], ...]
    """The rows that are not blank, each with its number."""
    columns: dict[str, Array]
    """As in `Readings`, but with every column of the table."""

    def __len__(self) -> int:
        return self.in_files + len(self.typed)

    @property
    def in_files(self) -> int:
        return sum(len(readings) for _name, readings in self.files)

    def has(self, column: str) -> Array:
        """For each line, whether its file has the column. The typed rows have it if one of them does."""
        found = [column in readings.columns for _name, readings in self.files]
        found.append(any(dict(cells).get(column) for _number, cells in self.typed))
        return np.repeat(found, [*(len(readings) for _name, readings in self.files), len(self.typed)])

    def typed_row(self, index: int) -> int:
        """The row's number, or 0 for a line of a file."""
        return self.typed[index - self.in_files][0] if index >= self.in_files else 0

    def input_of(self, index: int, column: str) -> str:
        """The field at which a finding about the cell belongs."""
        row = self.typed_row(index)
        return f"{self.field.name}[{row}].{column}" if row else self.field.name

    def place(self, index: int, column: str) -> str:
        """Such as `ledger.xlsx, Sheet1!E7`."""
        for name, readings in self.files:
            if index < len(readings):
                return f"{name}, {readings.cell(column, index)}"
            index -= len(readings)
        number, cells = self.typed[index]
        return dict(cells).get(ORIGIN + column) or _("{label}, row {row}").format(label=_(self.field.label), row=number)


class LineSum(Entry):
    """The sum of one column over some lines of a table's files."""

    __slots__ = ("column", "indexes", "lines")

    def __init__(self, name: str, label: str, symbol: str, unit: Unit, lines: Lines, column: str, indexes: Array):
        value = float(lines.columns[column][indexes].sum())
        first = lines.place(int(indexes[0]), column)
        note = _("Imported from {place}.").format(place=first)
        if len(indexes) > 1:
            note = _("The sum of {count} lines, from {first} to {last}.").format(
                count=f"{len(indexes):,}", first=first, last=lines.place(int(indexes[-1]), column)
            )
        super().__init__(name, label, symbol, value, unit, Origin.LOGGED, note=note)
        self.lines, self.column, self.indexes = lines, column, indexes

    def each_line(self) -> Iterator[tuple[str, str, float]]:
        """Each line's cell, its date and document, and its figure."""
        columns = self.lines.columns
        for index in self.indexes.tolist():
            said = (str(columns[name][index]) for name in ("date", "document") if name in columns)
            about = " ".join(text for text in said if text != "NaT").strip()
            yield self.lines.place(index, self.column), about, float(columns[self.column][index])


def blank_like(column: Array) -> object:
    return {"f": np.nan, "M": np.datetime64("NaT", "D")}.get(column.dtype.kind, "")


def lines_of(study: Study, field: TableField) -> Lines:
    files = [(each.name, each.readings) for each in study.attachments if each.input == field.name and each.readings]
    typed = [
        (number, tuple(row.items()))
        for number, row in enumerate(study.rows(field.name), 1)
        if any(map(str.strip, typed_only(row).values()))
    ]
    return _joined(field, tuple(files), tuple(typed))


@lru_cache(maxsize=8)
def _joined(field: TableField, files: tuple[tuple[str, Readings], ...], typed: tuple[tuple[int, _Cells], ...]) -> Lines:
    rows, columns = [dict(cells) for _number, cells in typed], {}
    for declared in field.columns:
        texts = [declared.normalised(row.get(declared.name, "").strip()) for row in rows]
        for name, own in _typed_columns(declared, texts).items():
            blank = blank_like(own)
            parts = [
                readings.columns[name] if name in readings.columns else np.full(len(readings), blank, own.dtype)
                for _name, readings in files
            ]
            columns[name] = parts[0] if len(parts) == 1 and not rows else np.concatenate([*parts, own])
    return Lines(field, files, typed, columns)


def _typed_columns(declared: Field, texts: list[str]) -> dict[str, Array]:
    name = declared.name
    if isinstance(declared, QuantityField):
        figures = [_figure(declared, text) for text in texts]
        return {
            name: np.array([number for number, _unit, _unread in figures], float),
            name + UNIT: np.array([unit for _number, unit, _unread in figures], object),
            name + UNREAD: np.array([unread for _number, _unit, unread in figures], object),
        }
    if isinstance(declared, TimeField):
        days = [_day(declared, text) for text in texts]
        unread = [text if day == "NaT" else "" for text, day in zip(texts, days, strict=True)]
        return {name: np.array(days, "datetime64[D]"), name + UNREAD: np.array(unread, object)}
    return {name: np.array(texts, object)}


def _figure(declared: QuantityField, text: str) -> tuple[float, str, str]:
    """The number, its unit, and the text if it is no number."""
    try:
        amount, _unit = declared.read(text)
    except FieldError as problem:
        with suppress(AmountError):
            if problem.code in ("unit", "range") and (amount := parse_amount(text)).upper is None:
                return amount.number, amount.unit, ""
        return np.nan, "", text
    return amount.number, amount.unit, ""


def _day(declared: TimeField, text: str) -> str:
    """Only the year of a line counts, so a date that may be either way round is read day first."""
    for each in (text, _DAY_AND_MONTH.sub(r"\3-\2-\1", text)):
        with suppress(FieldError):
            return declared.read(each)[:10]
    return "NaT"

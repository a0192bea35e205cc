"""The rows of an input table, as a Qt model."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import zip_longest
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont

from workbench.engine.findings import Finding, Level, place_in_table
from workbench.engine.quantities.amounts import (
    AmountError,
    format_number,
    parse_amount,
    split_unit,
    unit_after_interval,
    with_unit,
)
from workbench.engine.quantities.arithmetic import leading_arithmetic
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.evidence import NOTE
from workbench.engine.studies.fields import (
    ChoiceField,
    Field,
    FieldError,
    QuantityField,
    TableField,
    TextField,
    TimeField,
)
from workbench.engine.studies.study import TypedRow
from workbench.i18n import _
from workbench.ui.inputs.editors import choice_value
from workbench.ui.results.findings_view import role_of
from workbench.ui.widgets import theme
from workbench.ui.widgets.row_order import RowOrder, SortKey, amount_key, text_key
from workbench.ui.widgets.table_view import Index, Role, TableModel
from workbench.ui.widgets.text import tooltip

KEY_COLUMNS, _MOST_COLUMNS = 6, 7
"""A wider table shows only its first columns, and a form shows the rest of the current row."""
_ROLES = frozenset(
    int(role)
    for role in (
        *(Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole, Role.BackgroundRole),
        *(Role.FontRole, Role.ToolTipRole, Role.AccessibleDescriptionRole),
    )
)
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_UNKNOWN_UNIT = "?"
"""It makes the engine ask for the unit, where it would take a bare number for a fraction."""


class InputRows(TableModel):
    """One blank row always waits below the others.

    A `row` counts the rows on show, and a `place` those of the study. They differ while it is sorted or filtered.
    """

    sorts = True
    edited = Signal(object)

    def __init__(self, field: TableField) -> None:
        super().__init__()
        self.field = field
        self.rows: Sequence[TypedRow] = ()
        self.is_wide = len(field.columns) > _MOST_COLUMNS
        self.columns = field.columns[:KEY_COLUMNS] if self.is_wide else field.columns
        self.name_column = next((n for n, column in enumerate(field.columns[:2]) if column.name == "name"), 0)
        self._next_places: tuple[int, Sequence[int]] | None = None
        """How many rows the edit under way leaves, and their order. No row moves or vanishes as it is edited."""
        self.chosen_units: dict[str, str] = {}
        self._before_relabelling: dict[str, Sequence[TypedRow]] = {}
        """When undo brings these rows back, the column's chosen unit goes too."""
        self.units: dict[str, str] = {}
        """What each column gives to a bare number in an empty cell. A mixed column has no unit until one is chosen."""
        self._typed_units: dict[str, list[str | None]] = {}
        """The units in each column's cells, kept until one of those changes."""
        self._findings: dict[tuple[int, str], list[Finding]] = {}
        self.show_rows(())

    def show_rows(self, rows: Sequence[TypedRow]) -> None:
        expected, self._next_places = self._next_places, None
        self._forget_units(rows)
        is_as_long, self.rows = len(rows) == len(self.rows), rows
        if expected and expected[0] == len(rows):
            self.places = expected[1]
        elif not is_as_long:
            self.arrange(len(rows))
        for name in [name for name, before in self._before_relabelling.items() if before is rows]:
            del self.chosen_units[name], self._before_relabelling[name]
        shown = {column.name: self._settle_unit(column) for column in self.field.columns}
        self.titles = {
            column.name: f"{_(column.label)} ({unit})" if (unit := shown[column.name]) else _(column.label)
            for column in self.field.columns
        }
        self.resize(self.filled + 1, [self.titles[column.name] for column in self.columns])

    @property
    def filled(self) -> int:
        """How many rows are shown above the blank one."""
        return len(self.rows if self.places is None else self.places)

    def place(self, row: int) -> int:
        """The blank row, and any below it, come after the study's last."""
        return super().place(row) if row < self.filled else len(self.rows) + row - self.filled

    def show_in_order(self, order: RowOrder) -> None:
        self.order, self._next_places = order, None
        self.arrange(len(self.rows))
        self.show_rows(self.rows)

    def show_all_columns(self, everything: bool) -> None:
        self.columns = self.field.columns if everything else self.field.columns[:KEY_COLUMNS]
        if self.order.column is not None and self.order.column >= len(self.columns):
            self.show_in_order(RowOrder(words=self.order.words))
        self.show_rows(self.rows)

    def sort_key(self, row: int, column: int) -> SortKey | None:
        field = self.columns[column]
        if isinstance(field, QuantityField):
            with suppress(FieldError):
                amount, unit = field.read(field.normalised(self.copied(row, column)))
                return amount_key(amount.number, unit)
        if isinstance(field, TimeField):
            with suppress(FieldError):
                return text_key(field.read(self.copied(row, column)))
        return super().sort_key(row, column)

    def searched_text(self, row: int) -> str:
        cells = self.rows[row]
        return "\n".join(_shown(column, cells[column.name]) for column in self.field.columns if column.name in cells)

    def _forget_units(self, rows: Sequence[TypedRow]) -> None:
        """Forgets those of the columns in which these rows differ from the present ones."""
        blank: TypedRow = {}
        for old, new in zip_longest(self.rows, rows, fillvalue=blank):
            if old is not new:
                kept = self._typed_units.items()
                self._typed_units = {name: units for name, units in kept if old.get(name) == new.get(name)}

    def _settle_unit(self, column: Field) -> str:
        """Set the column's unit from its cells, and return what its heading may say."""
        if not isinstance(column, QuantityField):
            return ""
        if column.name not in self._typed_units:
            texts = dict.fromkeys(row[column.name] for row in self.rows if column.name in row)
            self._typed_units[column.name] = list(dict.fromkeys(map(_typed_unit, texts)))
        typed = self._typed_units[column.name]
        found = [unit for unit in typed if unit is not None and _accepts(column, unit)]
        if column.name in self.chosen_units:
            found.insert(0, self.chosen_units[column.name])
        is_mixed = len(set(map(pretty_unit, found))) > 1
        self.units[column.name] = found[0] if found else column.units[0]
        if is_mixed and column.name not in self.chosen_units:
            del self.units[column.name]
        return "" if is_mixed else pretty_unit(self.units[column.name])

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self._findings = {}
        for finding in findings:
            self._findings.setdefault(place_in_table(finding.field), []).append(finding)

    def findings_at(self, place: int, name: str) -> Sequence[Finding]:
        """The gravest comes first."""
        return self._findings.get((place + 1, name), ())

    def _finding(self, place: int, column: int) -> Finding | None:
        """A row's name stands for the columns that are not shown."""
        if not self._findings:
            return None
        names = [self.columns[column].name, ""]
        if column == self.name_column:
            names += [each.name for each in self.field.columns[len(self.columns) :]]
        found = [finding for name in names for finding in self.findings_at(place, name)]
        return next((finding for finding in found if finding.level is not Level.NOTE), found[0] if found else None)

    def typed(self, row: int, name: str) -> str:
        return self.rows[place].get(name, "") if 0 <= (place := self.place(row)) < len(self.rows) else ""

    def copied(self, row: int, column: int) -> str:
        return self.typed(row, self.columns[column].name) if column < len(self.columns) else ""

    def text(self, row: int, column: int) -> str:
        return _shown(self.columns[column], typed) if (typed := self.copied(row, column)) else ""

    def is_numeric(self, column: int) -> bool:
        return isinstance(self.field.columns[column], QuantityField)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES or index.column() >= len(self.columns):
            return None
        if role == Role.EditRole:
            return self.copied(index.row(), index.column())
        if role in (Role.BackgroundRole, Role.ToolTipRole, Role.AccessibleDescriptionRole):  # noqa: SIM102
            if finding := self._finding(self.place(index.row()), index.column()):
                if role == Role.BackgroundRole:
                    return None if finding.level is Level.NOTE else theme.tint(role_of(finding))
                return tooltip(finding.message) if role == Role.ToolTipRole else finding.message
        if role in (Role.FontRole, Role.ToolTipRole) and (note := self._note(index)):
            if role == Role.ToolTipRole:
                return tooltip(_("Your note: {text}").format(text=note))
            font = QFont()
            font.setUnderline(True)
            return font
        if role == Role.ToolTipRole and self.is_numeric(index.column()):
            with suppress(AmountError):
                if (amount := parse_amount(self.copied(index.row(), index.column()))).arithmetic:
                    return tooltip(f"= {format_number(amount.number, 6)} {pretty_unit(amount.unit)}")
        return super().data(index, role)

    def _note(self, index: Index) -> str:
        return self.typed(index.row(), NOTE + self.columns[index.column()].name)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.ToolTipRole:
            return tooltip(_(self.field.columns[section].help))
        if orientation == Qt.Orientation.Vertical and role == Role.DisplayRole and section == self.filled:
            return "+"
        return super().headerData(section, orientation, role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.copied(index.row(), index.column()):
            self.write(index.row(), [{self.columns[index.column()].name: value}])
        return True

    def write(self, top: int, changes: Sequence[TypedRow], *, add_units: bool = True) -> None:
        """Put cells into the rows from `top` down, as one edit. An empty text clears its cell."""
        self.edited.emit(self.with_cells(self.places_from(top, len(changes)), changes, add_units=add_units))

    def places_from(self, top: int, count: int) -> list[int]:
        return [self.place(row) for row in range(top, top + count)]

    def with_cells(
        self, places: Sequence[int], changes: Sequence[TypedRow], *, add_units: bool = True
    ) -> list[TypedRow]:
        rows = [*self.rows, *({} for _row in range(max(places, default=-1) + 1 - len(self.rows)))]
        columns = {column.name: column for column in self.field.columns}
        for number, change in zip(places, changes, strict=True):
            cells = dict(rows[number])
            for name, text in change.items():
                column = columns[name]
                cells.pop(ORIGIN + name, None)
                cells[name] = _stored(column, text)
                if add_units and isinstance(column, QuantityField):
                    cells[name] = with_unit(text, self._unit_for(column, rows[number].get(name, "")))
            rows[number] = {name: text for name, text in cells.items() if text}
        while len(rows) > len(self.rows) and not rows[-1]:
            rows.pop()
        if self.places is not None:
            self._next_places = len(rows), [*self.places, *range(len(self.rows), len(rows))]
        return rows

    def _unit_for(self, column: QuantityField, replaced: str) -> str:
        """The unit of a bare number: that of the cell which it replaces, or else its column's."""
        if (own := _typed_unit(replaced)) is not None and _accepts(column, own):
            return own
        return self.units.get(column.name, _UNKNOWN_UNIT if column.bare else "")

    def insert(self, row: int, count: int) -> None:
        at = self.place(row)
        if self.places is not None:
            moved = [place + count * (place >= at) for place in self.places]
            self._next_places = len(self.rows) + count, [*moved[:row], *range(at, at + count), *moved[row:]]
        self.edited.emit([*self.rows[:at], *({} for _row in range(count)), *self.rows[at:]])

    def delete(self, rows: range) -> None:
        gone = set(map(self.place, rows))
        kept = [place for place in range(len(self.rows)) if place not in gone]
        if self.places is not None:
            moved = {place: number for number, place in enumerate(kept)}
            self._next_places = len(kept), [moved[place] for place in self.places if place in moved]
        self.edited.emit([self.rows[place] for place in kept])

    def relabel(self, name: str, unit: str) -> None:
        """Give a column another unit. The numbers that were in its former unit stay as they are.

        In a mixed column it goes to the numbers that lack a unit or, if none does, to those in the first row's.
        """
        column = next(column for column in self.field.columns if column.name == name)
        assert isinstance(column, QuantityField)
        before = self.rows
        parts = [split_unit(row.get(name, "")) for row in before]
        found = [own for row in before if (own := _typed_unit(row.get(name, ""))) is not None]
        lacking = _UNKNOWN_UNIT if column.bare else ""
        former = self.units.get(name, lacking if lacking in found else next(iter(found), ""))
        replaced = {lacking, pretty_unit(former)}
        self.chosen_units[name] = unit
        self.show_rows(self.rows)
        changes = [{name: with_unit(rest, unit)} if pretty_unit(own) in replaced else {} for rest, own in parts]
        for row, change in zip(before, changes, strict=True):
            if ORIGIN + name in row and leading_arithmetic(row.get(name, ""))[:1] not in ("", "="):
                change.clear()  # A file's `1/2` would lose its origin, and then be worked out unasked.
        self.edited.emit(self.with_cells(range(len(changes)), changes, add_units=False))
        if self.rows is not before:
            self._before_relabelling[name] = before


def _shown(column: Field, typed: str) -> str:
    if isinstance(column, ChoiceField | TextField):
        return column.label_of(typed)
    arithmetic = leading_arithmetic(typed)
    return arithmetic + pretty_unit(typed[len(arithmetic) :])


def _stored(column: Field, text: str) -> str:
    if isinstance(column, ChoiceField):
        return choice_value(column, text)
    return column.value_of(text) if isinstance(column, TextField) and text else text


@lru_cache(maxsize=65536)  # Every edit looks at every cell again.
def _typed_unit(text: str) -> str | None:
    """The unit in a cell, which is empty for a bare number. None if the cell holds no number."""
    try:
        amount = parse_amount(text)
    except AmountError:
        return None
    return amount.unit or unit_after_interval(amount)


def _accepts(column: QuantityField, unit: str) -> bool:
    try:
        column.read(f"1 {unit}".strip())
    except FieldError as problem:
        return problem.code == "range"
    return True

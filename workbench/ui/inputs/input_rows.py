"""The rows of an input table, as a Qt model."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFont

from workbench.engine.findings import Finding, Level, place_in_table
from workbench.engine.quantities.amounts import AmountError, parse_amount, split_unit, unit_after_interval, with_unit
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.evidence import NOTE
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, QuantityField, TableField, TextField
from workbench.engine.studies.study import TypedRow
from workbench.i18n import _
from workbench.ui.inputs.editors import choice_value
from workbench.ui.results.findings_view import role_of
from workbench.ui.widgets import theme
from workbench.ui.widgets.table_view import NO_PARENT, Index, Role, TableModel
from workbench.ui.widgets.text import tooltip

_MOST_COLUMNS_UNFOLDED, _COLUMNS_ALWAYS_SHOWN = 12, 8
_UNKNOWN_UNIT = "?"
"""It makes the engine ask for the unit, where it would take a bare number for a fraction."""


class InputRows(TableModel):
    """One blank row always waits below the others."""

    edited = Signal(object)

    def __init__(self, field: TableField) -> None:
        super().__init__()
        self.field = field
        self.rows: Sequence[TypedRow] = ()
        self.columns: Sequence[Field] = ()
        self.folds = len(field.columns) > _MOST_COLUMNS_UNFOLDED
        """A wide table shows its later columns only once they are filled, or have a finding."""
        self.current_column = ""
        """It does not fold away, or the next keys would go into its neighbour."""
        self.chosen_units: dict[str, str] = {}
        self._before_relabelling: dict[str, Sequence[TypedRow]] = {}
        """When undo brings these rows back, the column's chosen unit goes too."""
        self.units: dict[str, str] = {}
        """What each column gives to a bare number in an empty cell. A mixed column has no unit until one is chosen."""
        self._findings: dict[tuple[int, str], Finding] = {}
        self.show_rows(())

    def show_rows(self, rows: Sequence[TypedRow]) -> None:
        self.rows = rows
        needed = {name for _number, name in self._findings}.union(*rows) if self.folds else set()
        self._show_columns(
            [
                column
                for place, column in enumerate(self.field.columns)
                if not self.folds or place < _COLUMNS_ALWAYS_SHOWN or column.name in {*needed, self.current_column}
            ]
        )
        for name in [name for name, before in self._before_relabelling.items() if before is rows]:
            del self.chosen_units[name], self._before_relabelling[name]
        shown = {column.name: self._settle_unit(column) for column in self.field.columns}
        headings = [
            f"{_(column.label)} ({unit})" if (unit := shown[column.name]) else _(column.label)
            for column in self.columns
        ]
        self.resize(len(rows) + 1, headings)

    def _settle_unit(self, column: Field) -> str:
        """Set the column's unit from its cells, and return what its heading may say."""
        if not isinstance(column, QuantityField):
            return ""
        typed = dict.fromkeys(_typed_unit(row[column.name]) for row in self.rows if column.name in row)
        found = [unit for unit in typed if unit is not None and _accepts(column, unit)]
        if column.name in self.chosen_units:
            found.insert(0, self.chosen_units[column.name])
        is_mixed = len(set(map(pretty_unit, found))) > 1
        self.units[column.name] = found[0] if found else column.units[0]
        if is_mixed and column.name not in self.chosen_units:
            del self.units[column.name]
        return "" if is_mixed else pretty_unit(self.units[column.name])

    def _show_columns(self, wanted: Sequence[Field]) -> None:
        """Each comes and goes at its own place, so that the cursor and an open editor stay with their column."""
        names = [column.name for column in wanted]
        for place in reversed(range(len(self.columns))):
            if self.columns[place].name not in names:
                self.beginRemoveColumns(NO_PARENT, place, place)
                self.columns = [*self.columns[:place], *self.columns[place + 1 :]]
                self.headings = [*self.headings[:place], *self.headings[place + 1 :]]
                self.endRemoveColumns()
        for place, column in enumerate(wanted):
            if place == len(self.columns) or self.columns[place].name != column.name:
                self.beginInsertColumns(NO_PARENT, place, place)
                self.columns = [*self.columns[:place], column, *self.columns[place:]]
                self.headings = [*self.headings[:place], "", *self.headings[place:]]
                self.endInsertColumns()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        # In reverse, so that a cell shows its gravest finding.
        self._findings = {place_in_table(finding.field): finding for finding in reversed(findings)}
        if self.folds:
            self.show_rows(self.rows)

    def copied(self, row: int, column: int) -> str:
        return self.rows[row].get(self.columns[column].name, "") if row < len(self.rows) else ""

    def text(self, row: int, column: int) -> str:
        field, typed = self.columns[column], self.copied(row, column)
        if isinstance(field, ChoiceField | TextField):
            return field.label_of(typed)
        return pretty_unit(typed) if isinstance(field, QuantityField) else typed

    def is_numeric(self, column: int) -> bool:
        return isinstance(self.columns[column], QuantityField)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.EditRole:
            return self.copied(index.row(), index.column())
        if role in (Role.BackgroundRole, Role.ToolTipRole, Role.AccessibleDescriptionRole):
            number, name = index.row() + 1, self.columns[index.column()].name
            if finding := self._findings.get((number, name)) or self._findings.get((number, "")):
                if role == Role.BackgroundRole:
                    return None if finding.level is Level.NOTE else theme.tint(role_of(finding))
                return tooltip(finding.message) if role == Role.ToolTipRole else finding.message
        if role in (Role.FontRole, Role.ToolTipRole) and (note := self._note(index)):
            if role == Role.ToolTipRole:
                return tooltip(_("Your note: {text}").format(text=note))
            font = QFont()
            font.setUnderline(True)
            return font
        return super().data(index, role)

    def _note(self, index: Index) -> str:
        return (
            self.rows[index.row()].get(NOTE + self.columns[index.column()].name, "")
            if index.row() < len(self.rows)
            else ""
        )

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.ToolTipRole:
            return tooltip(_(self.columns[section].help))
        if orientation == Qt.Orientation.Vertical and role == Role.DisplayRole and section == len(self.rows):
            return "+"
        return super().headerData(section, orientation, role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.copied(index.row(), index.column()):
            self.write(index.row(), [{self.columns[index.column()].name: value}])
        return True

    def write(self, top: int, changes: Sequence[TypedRow], *, add_units: bool = True) -> None:
        """Put cells into the rows from `top` down, as one edit. An empty text clears its cell."""
        self.edited.emit(self.with_cells(top, changes, add_units=add_units))

    def with_cells(self, top: int, changes: Sequence[TypedRow], *, add_units: bool = True) -> list[TypedRow]:
        rows = [*self.rows, *({} for _row in range(top + len(changes) - len(self.rows)))]
        columns = {column.name: column for column in self.field.columns}
        for number, change in enumerate(changes, top):
            cells = dict(rows[number])
            for name, text in change.items():
                column = columns[name]
                cells.pop(ORIGIN + name, None)
                cells[name] = choice_value(column, text) if isinstance(column, ChoiceField) else text
                if add_units and isinstance(column, QuantityField):
                    cells[name] = with_unit(text, self._unit_for(column, rows[number].get(name, "")))
            rows[number] = {name: text for name, text in cells.items() if text}
        while len(rows) > len(self.rows) and not rows[-1]:
            rows.pop()
        return rows

    def _unit_for(self, column: QuantityField, replaced: str) -> str:
        """The unit of a bare number: that of the cell which it replaces, or else its column's."""
        if (own := _typed_unit(replaced)) is not None and _accepts(column, own):
            return own
        return self.units.get(column.name, _UNKNOWN_UNIT if column.bare else "")

    def splice(self, removed: range, added: int = 0) -> None:
        self.edited.emit([*self.rows[: removed.start], *({} for _row in range(added)), *self.rows[removed.stop :]])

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
        self.write(0, changes, add_units=False)
        if self.rows is not before:
            self._before_relabelling[name] = before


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

"""A process's kilograms, under a heading for each material. Each figure opens its explanation."""

from typing import Any

from PySide6.QtGui import QColor, QFont

from workbench.engine.formulas.entries import Cell, Entry
from workbench.engine.methods.prtr.by_process.figures import ProcessTable
from workbench.i18n import _
from workbench.ui.results.figure_view import FigureRows, FigureView
from workbench.ui.widgets import theme
from workbench.ui.widgets.table_view import Index, Role

_DIGITS_OF_A_CONTENT = 5


class _Lines(FigureRows):
    def __init__(self) -> None:
        super().__init__()
        self.table = ProcessTable((), ())

    def _cell(self, row: int, column: int) -> Cell:
        if not 0 <= row < len(self.table.lines):
            return ""
        line = self.table.lines[row]
        if not line.cells:
            return line.used if column == 0 else ""
        return line.cells[column - 1] if 0 < column <= len(line.cells) else ""

    def entry(self, index: Index) -> Entry | None:
        return cell if isinstance(cell := self._cell(index.row(), index.column()), Entry) else None

    def text(self, row: int, column: int) -> str:
        cell = self._cell(row, column)
        if column == 0 and row < len(self.table.lines):
            label = self.table.lines[row].label
            used = _("{material} · {amount} used")
            return used.format(material=label, amount=cell.text()) if isinstance(cell, Entry) else label
        if not isinstance(cell, Entry):
            return "–" if cell is None else cell
        return cell.number_text() if cell.unit.text == "kg" else cell.text(_DIGITS_OF_A_CONTENT)

    def is_numeric(self, column: int) -> bool:
        return column > 0

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.row() >= len(self.table.lines):
            return None
        line = self.table.lines[index.row()]
        if role == Role.BackgroundRole and not line.cells:
            return theme.tint("note")
        if role == Role.FontRole and (line.is_total or not line.cells):
            font = QFont()
            font.setWeight(QFont.Weight.DemiBold)
            return font
        if role == Role.ForegroundRole and index.column() and self.entry(index) is None:
            return QColor(theme.colour("muted"))
        return super().data(index, role)


class ProcessTableView(FigureView):
    rows_in_view = 0
    wraps = False

    def __init__(self) -> None:
        self.rows = _Lines()
        super().__init__(self.rows, _("What each stream carries"))

    def show_table(self, table: ProcessTable) -> None:
        self.clearSpans()
        self.rows.table = table
        self.rows.resize(len(table.lines), table.headings)
        for row, line in enumerate(table.lines):
            if not line.cells:
                self.setSpan(row, 0, 1, len(table.headings))
        self.fit()

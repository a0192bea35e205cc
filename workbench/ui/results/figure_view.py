"""A table of results, in which every figure opens its explanation."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from workbench.engine.formulas.entries import Entry
from workbench.ui.widgets import theme
from workbench.ui.widgets.table_view import Index, Role, TableModel, TableView


class FigureRows(TableModel):
    def entry(self, index: Index) -> Entry | None:
        raise NotImplementedError

    def is_link(self, index: Index) -> bool:
        return self.entry(index) is not None

    def indent(self, column: int) -> str:
        """A space that keeps a column of words clear of the figures before it."""
        return "\u2002" if column > 0 and self.is_numeric(column - 1) and not self.is_numeric(column) else ""

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole and orientation == Qt.Orientation.Horizontal:
            return f"{self.indent(section)}{super().headerData(section, orientation, role)}"
        return super().headerData(section, orientation, role)


class FigureCell(QStyledItemDelegate):
    """Underlines a figure under the pointer, as a link."""

    def __init__(self, view: "FigureView") -> None:
        super().__init__(view)
        self._rows = view.figures

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = self._rows.indent(index.column()) + option.text
        if option.state & QStyle.StateFlag.State_MouseOver and self._rows.is_link(index):
            option.font.setUnderline(True)
            option.palette.setColor(option.palette.ColorRole.Text, QColor(theme.colour("link")))


class FigureView(TableView):
    explain = Signal(object, bool)
    """An entry, and whether the user asked for its explanation or only moved onto it."""

    def __init__(self, figures: FigureRows, name: str = "") -> None:
        self.figures = figures
        super().__init__(figures, name)
        theme.dress(self, "plain")
        self.setMouseTracking(True)
        self.setItemDelegate(FigureCell(self))
        self.verticalHeader().hide()
        self.clicked.connect(self._explain)
        self.activated.connect(self._explain)
        self.selectionModel().currentChanged.connect(lambda index: self._explain(index, asked=False))

    def _explain(self, index: Index, *, asked: bool = True) -> None:
        if (entry := self.figures.entry(index)) is not None:
            self.explain.emit(entry, asked)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        is_link = self.figures.is_link(self.indexAt(event.position().toPoint()))
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor if is_link else Qt.CursorShape.ArrowCursor)
        super().mouseMoveEvent(event)

"""A table of results, in which every figure opens its explanation."""

from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from workbench.engine.formulas.entries import Entry
from workbench.ui.widgets import theme
from workbench.ui.widgets.table_view import Index, Role, TableModel, TableView


class FigureRows(TableModel):
    def entry(self, index: Index) -> Entry | None:
        raise NotImplementedError

    def is_link(self, index: Index) -> bool:
        return self.entry(index) is not None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole and orientation == Qt.Orientation.Horizontal:
            side = Qt.AlignmentFlag.AlignRight if self.is_numeric(section) else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag(Qt.TextFlag.TextWordWrap.value)
        return super().headerData(section, orientation, role)


class FigureCell(QStyledItemDelegate):
    """Rules a line below each row, and underlines a figure under the pointer, as a link."""

    def __init__(self, view: "FigureView") -> None:
        super().__init__(view)
        self._rows, self._is_ruled = view.figures, view.is_ruled

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if option.state & QStyle.StateFlag.State_MouseOver and self._rows.is_link(index):
            option.font.setUnderline(True)
            option.palette.setColor(option.palette.ColorRole.Text, QColor(theme.colour("link")))

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if self._is_ruled:
            painter.setPen(QColor(theme.colour("line")))
            painter.drawLine(option.rect.bottomLeft(), option.rect.bottomRight())


class FigureView(TableView):
    explain = Signal(object, bool)
    """An entry, and whether the user asked for its explanation or only moved onto it."""
    is_ruled = True

    def __init__(self, figures: FigureRows, name: str = "") -> None:
        self.figures = figures
        super().__init__(figures, name)
        theme.dress(self, "plain")
        self.setShowGrid(False)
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

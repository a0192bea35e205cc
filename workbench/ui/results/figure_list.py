"""A step's single figures, one to a line: what it is, its symbol and its value."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QStaticText
from PySide6.QtWidgets import QStyleOptionViewItem

from workbench.engine.formulas.entries import Entry
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.results.figure_view import FigureCell, FigureRows, FigureView
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.table_view import Index, Role
from workbench.ui.widgets.text import symbol_markup

_LABEL, _SYMBOL, _VALUE = range(3)


class _Lines(FigureRows):
    entries: Sequence[Entry] = ()

    def entry(self, index: Index) -> Entry | None:
        return self.entries[index.row()] if 0 <= index.row() < len(self.entries) else None

    def text(self, row: int, column: int) -> str:
        if row >= len(self.entries):
            return ""
        entry = self.entries[row]
        return (entry.label, entry.symbol, entry.text())[column]

    def is_numeric(self, column: int) -> bool:
        return column == _VALUE

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.FontRole and index.column() == _VALUE:
            font = QFont()
            font.setWeight(QFont.Weight.DemiBold)
            return font
        return super().data(index, role)


class _Symbol(FigureCell):
    """Draws a symbol with its subscript lowered."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = ""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        symbol = QStaticText(f"<nobr>{symbol_markup(index.data())}</nobr>")
        symbol.setTextFormat(Qt.TextFormat.RichText)
        painter.setPen(QColor(theme.colour("muted")))
        painter.setFont(option.font)
        top = option.rect.top() + (option.rect.height() - option.fontMetrics.height()) / 2
        painter.drawStaticText(QPointF(option.rect.left() + 4, top), symbol)


class Figures(FigureView):
    def __init__(self, context: Context) -> None:
        self.rows = _Lines()
        super().__init__(self.rows, _("Results"))
        self.horizontalHeader().hide()
        self.horizontalHeader().setMinimumSectionSize(1)  # A wider column than was asked for would cut off the units.
        self.setItemDelegateForColumn(_SYMBOL, _Symbol(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.explain.connect(context.explain)

    def show_item(self, worksheet: Worksheet, entries: Sequence[Entry]) -> None:
        self.rows.entries = entries
        self.rows.resize(len(entries), [_("Result"), _("Symbol"), _("Value")])
        self.fit()

    def fit(self) -> None:
        """Shows every line. The label takes the room that the symbol and the value leave."""
        rows, measure = range(self.rows.rowCount()), self.fontMetrics().horizontalAdvance
        symbol, value = (max((measure(self.rows.text(n, at)) for n in rows), default=0) for at in (_SYMBOL, _VALUE))
        value = min(max(value + theme.PAGE_MARGIN, self.width() // 5), self.width() // 2)
        symbol += theme.PADDING
        for column, width in enumerate((self.width() - symbol - value, symbol, value)):
            self.setColumnWidth(column, width)
        for row in rows:
            self.setRowHeight(row, max(self.verticalHeader().defaultSectionSize(), self.sizeHintForRow(row)))
        self.setFixedHeight(self.verticalHeader().length())
        self.viewport().update()

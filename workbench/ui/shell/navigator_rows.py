"""The navigator's lines: a mark, a name, and a result at the right."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QAbstractItemView, QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from workbench.ui.widgets import theme
from workbench.ui.widgets.icons import Mark, icon, mark_icon
from workbench.ui.widgets.text import tooltip

ROW = Qt.ItemDataRole.UserRole
INSET = 10
_ICON, _GAP, _RADIUS = 16, 8, 4
_NOTE_SHARE = 0.55
"""The most of a line that a result takes from a name that needs the room."""


@dataclass(frozen=True)
class Row:
    name: str
    note: str = ""
    mark: Mark | None = None
    icon_name: str = ""
    """Without this or a mark, the line is a group's, and shows whether it is open."""
    details: str = ""
    short_name: str = ""
    short_note: str = ""
    """This and `short_name` stand in where the line has no room for the whole."""
    is_current: bool = False
    is_on_show: bool = False
    """The page beside the navigator is this line's."""
    is_alarming: bool = False
    is_scenario: bool = False

    def data(self) -> dict[Qt.ItemDataRole, object]:
        """What an item holds for it, with the texts for a tooltip and a screen reader."""
        role, said = Qt.ItemDataRole, ", ".join(filter(None, (self.name, self.note)))
        standing = self.mark.label if self.mark else ""
        return {
            ROW: self,
            role.DisplayRole: self.name,
            role.AccessibleTextRole: said,
            role.AccessibleDescriptionRole: "; ".join(filter(None, (standing, self.details))),
            role.ToolTipRole: tooltip("\n".join(filter(None, (said, standing, self.details)))),
        }


def row_height(widget: QWidget) -> int:
    return max(widget.fontMetrics().height() + _GAP, 2 * _ICON - 4)


class _RowPainter(QStyledItemDelegate):
    def __init__(self, view: QAbstractItemView) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(1, row_height(self._view))

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        row: Row = index.data(ROW)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self._paint_ground(painter, option, row)
        line = option.rect.adjusted(INSET + (_ICON if index.parent().isValid() else 0), 0, -_GAP, 0)
        chevron = "chevron-down" if option.state & QStyle.StateFlag.State_Open else "chevron-right"
        sign = mark_icon(row.mark) if row.mark else icon(row.icon_name or chevron, "muted")
        sign.paint(painter, QRect(line.left(), line.top(), _ICON, line.height()))
        self._paint_texts(painter, option.font, line.adjusted(_ICON + _GAP, 0, 0, 0), row)
        painter.restore()

    def _paint_ground(self, painter: QPainter, option: QStyleOptionViewItem, row: Row) -> None:
        box, accent = option.rect.adjusted(1, 1, -1, -1), QColor(theme.colour("accent"))
        is_hovered = bool(option.state & QStyle.StateFlag.State_MouseOver)
        has_focus = bool(option.state & QStyle.StateFlag.State_HasFocus)
        is_by_keyboard = bool(option.state & QStyle.StateFlag.State_KeyboardFocusChange)
        painter.setPen(accent if has_focus and is_by_keyboard else QColor(Qt.GlobalColor.transparent))
        if row.is_on_show or is_hovered:
            painter.setBrush(QColor(theme.colour("selection" if row.is_on_show else "line")))
        painter.drawRoundedRect(box, _RADIUS, _RADIUS)
        if row.is_on_show:
            painter.fillRect(QRect(box.left(), box.top() + _RADIUS, 3, box.height() - 2 * _RADIUS), accent)

    def _paint_texts(self, painter: QPainter, font: QFont, line: QRect, row: Row) -> None:
        name_font, note_font = QFont(font), QFont(font)
        name_font.setWeight(QFont.Weight.DemiBold if row.is_current else QFont.Weight.Normal)
        name_font.setItalic(row.is_scenario)
        note_font.setPointSizeF(font.pointSizeF() * theme.CAPTION)
        names, notes = QFontMetrics(name_font), QFontMetrics(note_font)
        spare = line.width() - names.horizontalAdvance(row.name) - _GAP
        note = row.short_note if row.short_note and notes.horizontalAdvance(row.note) > spare else row.note
        note = notes.elidedText(note, Qt.TextElideMode.ElideRight, max(spare, int(line.width() * _NOTE_SHARE)))
        flags = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine
        painter.setFont(note_font)
        painter.setPen(QColor(theme.colour("error" if row.is_alarming else "muted")))
        painter.drawText(line, flags | Qt.AlignmentFlag.AlignRight, note)
        line = line.adjusted(0, 0, -(notes.horizontalAdvance(note) + _GAP) if note else 0, 0)
        if row.is_scenario:
            icon("flask-conical", "muted").paint(painter, QRect(line.left(), line.top(), _ICON - 2, line.height()))
            line.adjust(_ICON, 0, 0, 0)
        painter.setFont(name_font)
        painter.setPen(QColor(theme.colour("text")))
        name = row.short_name if row.short_name and names.horizontalAdvance(row.name) > line.width() else row.name
        painter.drawText(line, flags, names.elidedText(name, Qt.TextElideMode.ElideRight, line.width()))


def set_up(view: QAbstractItemView, name: str) -> None:
    """Makes a list or a tree show `Row`s."""
    theme.dress(view, "navigation")
    view.setAccessibleName(name)
    view.setItemDelegate(_RowPainter(view))
    view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    view.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)
    view.setMinimumHeight(row_height(view))


class RowList(QListWidget):
    chosen = Signal(int)

    def __init__(self, name: str) -> None:
        super().__init__()
        set_up(self, name)
        # Not the current row, which Qt also sets when the focus only passes through.
        self.itemSelectionChanged.connect(self._choose_selected)
        self.itemActivated.connect(lambda item: self.chosen.emit(self.row(item)))

    def _choose_selected(self) -> None:
        if selected := self.selectedItems():
            self.chosen.emit(self.row(selected[0]))

    def show_rows(self, rows: Sequence[Row]) -> None:
        with QSignalBlocker(self):
            while self.count() > len(rows):
                self.takeItem(self.count() - 1)
            self.addItems([""] * (len(rows) - self.count()))
            for number, row in enumerate(rows):
                item = self.item(number)
                if item.data(ROW) != row:
                    for role, value in row.data().items():
                        item.setData(role, value)
                if row.is_on_show:
                    self.setCurrentItem(item)
                item.setSelected(row.is_on_show)

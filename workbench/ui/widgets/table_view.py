"""What every table on a page does: fit its contents, and copy to Excel."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from workbench.files.tables.clipboard import write_block
from workbench.i18n import _
from workbench.ui.widgets import theme
from workbench.ui.widgets.text import tooltip

Index = QModelIndex | QPersistentModelIndex
NO_PARENT = QModelIndex()
Role = Qt.ItemDataRole
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_SAMPLED_ROWS = 40
_WIDEST_COLUMN, _NARROWEST_TEXT_COLUMN, _PADDING = 340, 110, 16


def _unbroken(heading: str) -> str:
    """A word joiner keeps a unit on one line."""
    return heading.replace("/", "/\u2060")


class TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.headings: Sequence[str] = ()
        self._count = 0

    def text(self, row: int, column: int) -> str:
        raise NotImplementedError

    def copied(self, row: int, column: int) -> str:
        return self.text(row, column)

    def is_numeric(self, column: int) -> bool:
        return False

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.headings)

    def resize(self, count: int, headings: Sequence[str]) -> None:
        """Take on a new shape, keeping the selection and the scroll position."""
        if len(headings) != len(self.headings):
            fewer, more = sorted((len(headings), len(self.headings)))
            grows = len(headings) == more
            (self.beginInsertColumns if grows else self.beginRemoveColumns)(NO_PARENT, fewer, more - 1)
            self.headings = headings
            (self.endInsertColumns if grows else self.endRemoveColumns)()
        if count > self._count:
            self.beginInsertRows(NO_PARENT, self._count, count - 1)
            self._count = count
            self.endInsertRows()
        elif count < self._count:
            self.beginRemoveRows(NO_PARENT, count, self._count - 1)
            self._count = count
            self.endRemoveRows()
        if headings != self.headings:
            self.headings = headings
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(headings) - 1)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole:
            return self.text(index.row(), index.column())
        if role == Role.ToolTipRole:
            return tooltip(self.text(index.row(), index.column()))
        return RIGHT if role == Role.TextAlignmentRole and self.is_numeric(index.column()) else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return _unbroken(self.headings[section]) if orientation == Qt.Orientation.Horizontal else str(section + 1)


class TextModel(TableModel):
    """Rows of texts, each of which may have a tint."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: Sequence[Sequence[str]] = ()
        self._tints: dict[tuple[int, int], str] = {}

    def show(
        self, headings: Sequence[str], rows: Sequence[Sequence[str]], tints: dict[tuple[int, int], str] | None = None
    ) -> None:
        self.beginResetModel()
        self.headings, self.rows, self._count, self._tints = headings, rows, len(rows), tints or {}
        self.endResetModel()

    def text(self, row: int, column: int) -> str:
        return self.rows[row][column]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.BackgroundRole and (tint := self._tints.get((index.row(), index.column()))):
            return theme.tint(tint)
        return super().data(index, role)


class TableView(QTableView):
    rows_in_view = 12
    """The table grows to this many rows, and scrolls beyond. With 0, its layout sizes it."""
    wraps = True
    narrowest = 44

    def __init__(self, model: TableModel, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setTabKeyNavigation(False)
        self.cells = model
        model.setParent(self)
        self.setModel(model)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ContiguousSelection)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignCenter | Qt.AlignmentFlag(Qt.TextFlag.TextWordWrap.value))
        self.command(_("Copy"), "Ctrl+C").triggered.connect(lambda: self.copy())
        self.command(_("Copy with headings"), "Ctrl+Shift+C").triggered.connect(lambda: self.copy(headings=True))

    def command(self, text: str, keys: str) -> QAction:
        action = QAction(text, self, shortcut=QKeySequence(keys), shortcutContext=Qt.ShortcutContext.WidgetShortcut)
        self.addAction(action)
        return action

    def selected(self) -> tuple[range, range]:
        """The rows and the columns of the selection, which is one block."""
        blocks = [self.selectionModel().selection().at(n) for n in range(self.selectionModel().selection().count())]
        if not blocks:
            row, column = max(0, self.currentIndex().row()), max(0, self.currentIndex().column())
            return range(row, min(row + 1, self.cells.rowCount())), range(column, column + 1)
        rows = range(min(block.top() for block in blocks), max(block.bottom() for block in blocks) + 1)
        return rows, range(min(block.left() for block in blocks), max(block.right() for block in blocks) + 1)

    def copy(self, *, headings: bool = False) -> None:
        rows, columns = self.selected()
        block = [[self.cells.copied(row, column) for column in columns] for row in rows]
        if headings:
            block.insert(0, [self.cells.headings[column] for column in columns])
        QGuiApplication.clipboard().setText(write_block(block))

    def fit(self) -> None:
        self._fit_columns()
        count = self.cells.rowCount()
        self.setWordWrap(self.wraps and count <= _SAMPLED_ROWS)
        rows = self.verticalHeader()
        if self.wordWrap():
            for row in range(count):
                self.setRowHeight(row, max(rows.defaultSectionSize(), self.sizeHintForRow(row)))
        if self.rows_in_view:
            shown = count if count <= self.rows_in_view + 4 and self.wraps else min(count, self.rows_in_view)
            height = sum(self.rowHeight(row) for row in range(shown)) + self.horizontalHeader().height()
            if self.horizontalHeader().length() > self._room():
                height += self.horizontalScrollBar().sizeHint().height()
            self.setFixedHeight(height + 2 * self.frameWidth())
        self.viewport().update()

    def _room(self) -> int:
        room = self.width() - 2 * self.frameWidth()
        if not self.verticalHeader().isHidden():
            room -= self.verticalHeader().sizeHint().width()
        scrolls = self.cells.rowCount() > self.rows_in_view
        return room - (self.verticalScrollBar().sizeHint().width() if scrolls else 0)

    def _fit_columns(self) -> None:
        cells, width = self.cells, self.fontMetrics().horizontalAdvance
        sample = range(min(cells.rowCount(), _SAMPLED_ROWS))
        least, wanted = [], []
        for column, title in enumerate(cells.headings):
            content = min(_WIDEST_COLUMN, max((width(cells.text(row, column)) for row in sample), default=0) + _PADDING)
            word = max(self.narrowest, max(map(width, title.split()), default=0) + _PADDING, width(title) // 3)
            shrinks = self.wraps and not cells.is_numeric(column)
            least.append(max(word, min(content, _NARROWEST_TEXT_COLUMN) if shrinks else content))
            wanted.append(max(least[-1], content, width(title) + _PADDING))
        spare, asked = self._room() - sum(least), sum(wanted) - sum(least)
        granted = min(1.0, max(0, spare) / asked) if asked else 0
        bonus = max(0, spare - asked) // max(1, len(least))
        height = self.fontMetrics().height()
        for column, title in enumerate(cells.headings):
            size = least[column] + int((wanted[column] - least[column]) * granted) + bonus
            self.setColumnWidth(column, size)
            box = self.fontMetrics().boundingRect(QRect(0, 0, size - 10, 0), Qt.TextFlag.TextWordWrap, _unbroken(title))
            height = max(height, box.height())
        self.horizontalHeader().setFixedHeight(height + 8)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.fit()

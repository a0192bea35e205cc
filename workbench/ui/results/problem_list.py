"""The list of problems: each with its mark, its whole text, its place, and what can be done about it."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from enum import IntEnum
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFontMetrics, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from workbench.engine.projects.inventory import ProjectFinding
from workbench.engine.projects.problems import Gravity, change_by, gravity_of, kind_of, place_of
from workbench.i18n import _
from workbench.line_breaks import breakable
from workbench.ui.results.findings_view import icon_of
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import ICON_SIZE
from workbench.ui.widgets.text import tooltip

_Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_LONGEST_ON_A_BUTTON = 30
_PAD, _INSET = 6, 10
_PLACE_SHARE, _LETTERS_FOR_PLACE_BESIDE = 0.3, 90
_WRAPPED = Qt.TextFlag.TextWordWrap | Qt.AlignmentFlag.AlignTop


class Column(IntEnum):
    TEXT = 0
    REASON = 1
    """Accepts a warning, or changes the reason."""
    ONE = 2
    """Fixes this problem, or withdraws this reason."""
    ALL = 3
    """Does the same for all like it."""


class Offer(NamedTuple):
    label: str = ""
    explanation: str = ""


class ProblemRows(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.problems: Sequence[ProjectFinding] = ()
        self._names_studies = True
        self._kinds: dict[Hashable, list[ProjectFinding]] = {}
        self._fixable: dict[Hashable, list[ProjectFinding]] = {}

    def show_problems(self, problems: Sequence[ProjectFinding], *, names_studies: bool) -> None:
        self.beginResetModel()
        self.problems, self._names_studies = problems, names_studies
        self._kinds, self._fixable = defaultdict(list), defaultdict(list)
        for problem in problems:
            kind = kind_of(problem)
            self._kinds[kind].append(problem)
            if problem.finding.fix:
                self._fixable[kind].append(problem)
        self.endResetModel()

    def alike(self, problem: ProjectFinding) -> Sequence[ProjectFinding]:
        return self._kinds[kind_of(problem)]

    def fixable_alike(self, problem: ProjectFinding) -> Sequence[ProjectFinding]:
        return self._fixable[kind_of(problem)]

    def text(self, row: int) -> str:
        finding = self.problems[row].finding
        if finding.fix and not finding.reason and len(finding.fix.label) > _LONGEST_ON_A_BUTTON:
            return f"{finding.message}\n{_('Fix: {action}').format(action=finding.fix.label)}"
        return finding.with_reason

    def place(self, row: int) -> str:
        return " › ".join(place_of(self.problems[row])[0 if self._names_studies else 1 :])

    def offer(self, row: int, column: int) -> Offer:
        problem = self.problems[row]
        gravity, fix = gravity_of(problem.finding), problem.finding.fix
        if gravity is Gravity.ACCEPTED:
            return self._offer_on_accepted(problem, column)
        if column == Column.REASON and gravity is Gravity.WARNING:
            return Offer(_("Accept…"), _("Give the reason why this warning is acceptable"))
        if column == Column.ONE and fix:
            return Offer(fix.label if len(fix.label) <= _LONGEST_ON_A_BUTTON else _("Fix"), change_by(problem))
        if column == Column.ALL and fix and (count := len(self.fixable_alike(problem))) > 1:
            label = _("Fix all {count}").format(count=f"{count:,}")
            return Offer(label, _("Fix all like this one. Where the fixes differ, you see them first."))
        return Offer()

    def _offer_on_accepted(self, problem: ProjectFinding, column: int) -> Offer:
        if column == Column.REASON:
            return Offer(_("Change…"), _("Change the reason"))
        if column == Column.ONE:
            return Offer(_("Withdraw"), _("Withdraw the reason, so that the warning is open again"))
        if column == Column.ALL and (count := len(self.alike(problem))) > 1:
            label = _("Withdraw all {count}").format(count=f"{count:,}")
            return Offer(label, _("Withdraw this reason from all like warnings"))
        return Offer()

    def rowCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.problems)

    def columnCount(self, parent: _Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(Column)

    def flags(self, index: _Index) -> Qt.ItemFlag:
        """The arrow keys pass over a cell that offers nothing."""
        if index.isValid() and (index.column() == Column.TEXT or self.offer(index.row(), index.column()).label):
            return Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return Qt.ItemFlag.NoItemFlags

    def data(self, index: _Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        row, roles = index.row(), Qt.ItemDataRole
        if role not in (roles.DisplayRole, roles.ToolTipRole, roles.AccessibleTextRole):
            return None
        if index.column() != Column.TEXT:
            label, explanation = self.offer(row, index.column())
            if role == roles.ToolTipRole:
                return tooltip(explanation)
            return label if role == roles.DisplayRole or not label else f"{label}: {explanation}"
        if role == roles.AccessibleTextRole:
            finding = self.problems[row].finding
            level = _("to do") if gravity_of(finding) is Gravity.PROMPT else finding.level.label
            return f"{level}: {self.text(row)} {self.place(row)}"
        return self.text(row) if role == roles.DisplayRole else None


class _Painter(QStyledItemDelegate):
    def __init__(self, view: "ProblemList") -> None:
        super().__init__(view)
        self._view = view

    def _texts(self, row: int, cell: QRect) -> list[tuple[QRect, str, int]]:
        """The box, text and flags of the message and of the place, which is beside it if there is room."""
        metrics, rows = self._view.fontMetrics(), self._view.rows
        room = cell.adjusted(ICON_SIZE.width() + _PAD + _INSET, _PAD, -_PAD, 0)
        if room.width() < metrics.averageCharWidth() * _LETTERS_FOR_PLACE_BESIDE:
            message = _fitted(metrics, room, rows.text(row))
            return [message, _fitted(metrics, room.translated(0, message[0].height()), rows.place(row))]
        beside = round(room.width() * _PLACE_SHARE)
        return [
            _fitted(metrics, room.adjusted(0, 0, -beside - theme.GAP, 0), rows.text(row)),
            _fitted(metrics, room.adjusted(room.width() - beside, 0, 0, 0), rows.place(row)),
        ]

    def height_of(self, row: int) -> int:
        cell = QRect(0, 0, self._view.columnWidth(Column.TEXT), 1)
        return max(box.bottom() for box, _text, _flags in self._texts(row, cell)) + _PAD + 2

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: _Index) -> None:
        cell, view = option.rect, self._view
        is_current = view.hasFocus() and index.row() == view.currentIndex().row()
        painter.save()
        if is_current:
            painter.fillRect(cell, QColor(theme.colour("selection")))
        painter.setPen(QColor(theme.colour("line")))
        painter.drawLine(cell.bottomLeft(), cell.bottomRight())
        if index.column() == Column.TEXT:
            self._paint_text(painter, cell, index.row(), bool(option.state & QStyle.StateFlag.State_MouseOver))
        elif label := view.rows.offer(index.row(), index.column()).label:
            has_focus = is_current and index.column() == view.currentIndex().column()
            self._paint_offer(painter, cell, label, is_button=index.column() == Column.ONE, has_focus=has_focus)
        painter.restore()

    def _paint_text(self, painter: QPainter, cell: QRect, row: int, is_hovered: bool) -> None:
        mark = QRect(cell.left() + _PAD, cell.top() + _PAD, ICON_SIZE.width(), self._view.fontMetrics().height())
        icon_of(self._view.rows.problems[row].finding).paint(painter, mark)
        roles = ("text", "accent" if is_hovered else "muted")
        for (box, text, flags), role in zip(self._texts(row, cell), roles, strict=True):
            painter.setPen(QColor(theme.colour(role)))
            painter.drawText(box, flags, text)

    def _paint_offer(self, painter: QPainter, cell: QRect, label: str, *, is_button: bool, has_focus: bool) -> None:
        metrics = self._view.fontMetrics()
        box = QRectF(cell.left() + 2.5, cell.top() + 2.5, cell.width() - 5, metrics.height() + _PAD + 1)
        if is_button or has_focus:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QPen(QColor(theme.colour("accent" if has_focus else "border")), 2 if has_focus else 1))
            painter.setBrush(QColor(theme.colour("page")))
            painter.drawRoundedRect(box, 4, 4)
        painter.setPen(QColor(theme.colour("text" if is_button else "accent")))
        painter.drawText(box, Qt.AlignmentFlag.AlignCenter, label)


def _fitted(metrics: QFontMetrics, room: QRect, text: str) -> tuple[QRect, str, int]:
    text, flags = breakable(text), int(_WRAPPED)
    box = metrics.boundingRect(room, flags, text)
    if box.width() > room.width():  # One word is wider than the line.
        flags = int(Qt.TextFlag.TextWrapAnywhere | Qt.AlignmentFlag.AlignTop)
        box = metrics.boundingRect(room, flags, text)
    return QRect(room.topLeft(), QSize(room.width(), box.height() if text else 0)), text, flags


class ProblemList(QTableView):
    chosen = Signal(int, int)
    """A row and a `Column`, by a click, Enter or Space."""

    def __init__(self) -> None:
        super().__init__(showGrid=False, tabKeyNavigation=False, mouseTracking=True)
        theme.dress(self, "plain")
        self.rows, self._painter = ProblemRows(), _Painter(self)
        self.setModel(self.rows)
        self.setItemDelegate(self._painter)
        self.setSelectionMode(QAbstractItemView.SelectionMode.NoSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # One that came and went would change the width, and so the heights that it depends on.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setSizeAdjustPolicy(QAbstractItemView.SizeAdjustPolicy.AdjustIgnored)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.hide()
            header.setMinimumSectionSize(0)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 2 * _PAD + 1)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows_on_show)
        self.clicked.connect(lambda index: self.chosen.emit(index.row(), index.column()))
        self.when_empty = ""

    def show_problems(self, problems: Sequence[ProjectFinding], *, names_studies: bool, from_top: bool) -> None:
        row, top = max(0, self.currentIndex().row()), max(0, self.rowAt(0))
        self.rows.show_problems(problems, names_studies=names_studies)
        if problems:
            # Never on a button: a second Enter must not fix whatever has moved up.
            self.setCurrentIndex(self.rows.index(0 if from_top else min(row, len(problems) - 1), Column.TEXT))
            self.updateGeometries()
            first = self.rows.index(0 if from_top else min(top, len(problems) - 1), Column.TEXT)
            self.scrollTo(first, QAbstractItemView.ScrollHint.PositionAtTop)
        for column in Column:
            self.setColumnWidth(column, 0)
        self._fit_rows_on_show()

    def _fit_rows_on_show(self) -> None:
        """Only these are measured, so that a list of any length is quick. A column of offers only ever widens."""
        bar, height = self.verticalScrollBar(), self.viewport().height()
        was_at_end = 0 < bar.maximum() == bar.value()
        first = max(0, self.rowAt(0))
        last = first + height // self.verticalHeader().defaultSectionSize() + 1
        rows = range(first, min(last + 1, self.rows.rowCount()))
        offers = [column for column in Column if column is not Column.TEXT]
        for column in offers:
            labels = filter(None, (self.rows.offer(row, column).label for row in rows))
            widths = (self.fontMetrics().horizontalAdvance(label) + 2 * _INSET + 4 for label in labels)
            self.setColumnWidth(column, max([self.columnWidth(column), *widths]))
        self.setColumnWidth(Column.TEXT, max(1, self.viewport().width() - sum(map(self.columnWidth, offers))))
        for row in rows:
            self.setRowHeight(row, self._painter.height_of(row))
        self.updateGeometries()
        if was_at_end:
            bar.setValue(bar.maximum())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_rows_on_show()

    def currentChanged(self, current: _Index, previous: _Index) -> None:
        super().currentChanged(current, previous)
        self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current, keys = self.currentIndex(), Qt.Key
        if not current.isValid():
            super().keyPressEvent(event)
        elif event.key() in (keys.Key_Return, keys.Key_Enter, keys.Key_Space):
            self.chosen.emit(current.row(), current.column())
        elif event.matches(QKeySequence.StandardKey.Copy):
            QApplication.clipboard().setText(f"{self.rows.text(current.row())}\t{self.rows.place(current.row())}")
        elif event.key() in (keys.Key_Home, keys.Key_End):
            self.setCurrentIndex(self.rows.index(0 if event.key() == keys.Key_Home else self.rows.rowCount() - 1, 0))
        else:
            if event.key() in (keys.Key_Up, keys.Key_Down, keys.Key_PageUp, keys.Key_PageDown):
                self.setCurrentIndex(current.siblingAtColumn(Column.TEXT))  # Or rows without that offer are passed.
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Nothing: it would read every row at each key."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.rows.problems:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(theme.colour("muted")))
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, self.when_empty)

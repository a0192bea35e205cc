"""The parts that pages are made of: cards, rules and buttons."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QResizeEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLabel,
    QMenu,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from workbench.ui.widgets import theme
from workbench.ui.widgets.icons import Mark, icon, mark_icon
from workbench.ui.widgets.text import ElidedLabel, embolden, heading, menu_text, plain_label

ICON_SIZE = QSize(16, 16)
_ROW_ICON_SIZE = QSize(22, 22)
_LETTERS_FOR_TWO = 100


class Card(QFrame):
    """A titled box. Its content goes into `body`, and its buttons into `top`, after the title."""

    def __init__(self, title: str = "", caption: str = "") -> None:
        super().__init__()
        theme.dress(self, "card")
        self.title, self.caption = heading(title, theme.HEADING), theme.dress(ElidedLabel(), "muted")
        self.caption.show_text(caption)
        self.title.setWordWrap(False)
        self.top = QHBoxLayout()
        self.top.setSpacing(8)
        self.top.addWidget(self.title)
        self.top.addWidget(self.caption, 1)
        self.body = QVBoxLayout(self)
        self.body.setContentsMargins(theme.PADDING, theme.GAP, theme.PADDING, theme.GAP)
        self.body.setSpacing(6)
        self.body.addLayout(self.top)
        if not title:
            self.title.hide()
            self.caption.hide()


class SideBySide(QWidget):
    """Two halves, which stand one above the other where the page is too narrow for both."""

    def __init__(self, left: QWidget, right: QWidget) -> None:
        super().__init__()
        self._is_allowed = True
        self._box = QBoxLayout(QBoxLayout.Direction.TopToBottom, self)
        self._box.setContentsMargins(0, 0, 0, 0)
        self._box.setSpacing(theme.GAP)
        for half in (left, right):
            half.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
            self._box.addWidget(half)

    def allow(self, is_allowed: bool) -> None:
        """Says whether the content could do with half the width at all."""
        self._is_allowed = is_allowed
        is_beside = is_allowed and self.width() >= _LETTERS_FOR_TWO * self.fontMetrics().horizontalAdvance("0")
        self._box.setDirection(QBoxLayout.Direction.LeftToRight if is_beside else QBoxLayout.Direction.TopToBottom)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.allow(self._is_allowed)


def rule() -> QFrame:
    return theme.dress(QFrame(), "rule")


def button(text: str, act: Callable[[], object], look: theme.Look | None = None, icon_name: str = "") -> QPushButton:
    made = QPushButton(menu_text(text), autoDefault=True)  # Enter presses it while it has the focus.
    made.clicked.connect(lambda: act())
    if icon_name:
        made.setIcon(icon(icon_name, {"filled": "on_accent", "link": "accent"}.get(look or "", "text")))
    return theme.dress(made, look) if look else made


def icon_button(icon_name: str, name: str, act: Callable[[], object]) -> QToolButton:
    """A button that shows only its icon. `name` is its tooltip, and what a screen reader says."""
    made = QToolButton()
    made.setIcon(icon(icon_name, "muted"))
    made.setIconSize(ICON_SIZE)
    made.setToolTip(name)
    made.setAccessibleName(name)
    made.clicked.connect(lambda: act())
    return made


def menu_button(icon_name: str, name: str, menu: QMenu) -> QToolButton:
    made = icon_button(icon_name, name, str)
    made.setMenu(menu)
    made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    return made


class MarkLabel(QLabel):
    def __init__(self, mark: Mark = Mark.TO_DO) -> None:
        super().__init__(alignment=Qt.AlignmentFlag.AlignCenter)
        self.setFixedSize(ICON_SIZE)
        self.show_mark(mark)

    def show_mark(self, mark: Mark) -> None:
        self.setPixmap(mark_icon(mark).pixmap(ICON_SIZE, self.devicePixelRatioF()))
        self.setAccessibleName(mark.label)


class RowButton(QPushButton):
    """A list's row that is pressed as a whole: an icon, a title with a remark after it, and a line of detail."""

    def __init__(self, icon_name: str, title: str, detail: str, act: Callable[[], object]) -> None:
        super().__init__(autoDefault=True)
        theme.dress(self, "row")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAccessibleName(title)
        self.setAccessibleDescription(detail)
        self.clicked.connect(lambda: act())
        self._picture, self.title, self.detail = QLabel(), ElidedLabel(), theme.dress(ElidedLabel(), "muted")
        self.remark = plain_label(muted=True)
        self.remark.setWordWrap(False)
        embolden(self.title)
        self.title.show_text(title)
        self.detail.show_text(detail)
        self.show_icon(icon(icon_name, "accent"))
        top, lines = QHBoxLayout(), QVBoxLayout()
        top.setSpacing(8)
        top.addWidget(self.title, 1)
        top.addWidget(self.remark)
        lines.setSpacing(1)
        lines.addLayout(top)
        lines.addWidget(self.detail)
        self.parts = QHBoxLayout(self)
        self.parts.setContentsMargins(8, 6, 8, 6)
        self.parts.setSpacing(theme.GAP)
        self.parts.addWidget(self._picture)
        self.parts.addLayout(lines, 1)

    def show_icon(self, picture: QIcon) -> None:
        self._picture.setPixmap(picture.pixmap(_ROW_ICON_SIZE, self.devicePixelRatioF()))

    def show_remark(self, text: str) -> None:
        self.remark.setText(text)
        self.setAccessibleDescription(f"{text}, {self.detail.full_text}")

    def sizeHint(self) -> QSize:
        return self.parts.sizeHint()

    def minimumSizeHint(self) -> QSize:
        return self.parts.minimumSize()

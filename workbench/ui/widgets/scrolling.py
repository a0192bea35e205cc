"""The scrolling parts of a page. They stand side by side, and never one within another."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

_SHARE_OF_WINDOW = 0.2


class Scroller(QScrollArea):
    """A column of widgets that scrolls as one."""

    def __init__(self, *parts: QWidget | None, spacing: int = 9) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self._parts = [part for part in parts if part]
        self.content = QWidget()
        self.column = QVBoxLayout(self.content)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(spacing)
        for part in self._parts:
            self.column.addWidget(part)
        self.column.addStretch(1)
        self.setWidget(self.content)

    @property
    def is_empty(self) -> bool:
        explicitly = Qt.WidgetAttribute.WA_WState_ExplicitShowHide
        return all(part.isHidden() and part.testAttribute(explicitly) for part in self._parts)


class Strip(Scroller):
    """What stands above or below a table. It is as tall as its content, but leaves the table most of the page."""

    _most: int | None = None

    def __init__(self, *parts: QWidget | None) -> None:
        super().__init__(*parts, spacing=4)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(0)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """A scroll area watches its content."""
        if event.type() in (QEvent.Type.LayoutRequest, QEvent.Type.Resize, QEvent.Type.Show):
            self._fit()
        return super().eventFilter(watched, event)

    def limit_height(self, most: int) -> None:
        """In the place of its usual share of the window."""
        self._most = most
        self._fit()

    def _fit(self) -> None:
        wraps = self.column.hasHeightForWidth()
        wanted = self.column.heightForWidth(self.width()) if wraps else self.column.sizeHint().height()
        self.setFixedHeight(max(0, min(wanted, self._most or int(self.window().height() * _SHARE_OF_WINDOW))))


def scroll_to(widget: QWidget) -> None:
    """Scrolls whatever holds the widget until that is in view."""
    holder = widget.parentWidget()
    while holder and not isinstance(holder, QScrollArea):
        holder = holder.parentWidget()
    if isinstance(holder, QScrollArea):
        holder.ensureWidgetVisible(widget, 0, 30)

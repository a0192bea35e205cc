"""A sheet's page and its rows: side by side, or one at a time where there is no room for both."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QTabBar, QVBoxLayout, QWidget

from workbench.i18n import _
from workbench.ui.widgets import theme

_WIDTHS = 450, 550
_DIGITS_FOR_BOTH, _DIGITS_FOR_ROWS = 100, 60


class Halves(QWidget):
    def __init__(self, page: QWidget, rows: QWidget) -> None:
        super().__init__()
        self._halves = page, rows
        self.tabs = QTabBar(drawBase=False, expanding=False)
        self.tabs.setAccessibleName(_("Safety data sheet"))
        self.tabs.addTab(_("The page"))
        self.tabs.setCurrentIndex(self.tabs.addTab(_("What was read")))
        self.tabs.currentChanged.connect(self._arrange)
        splitter = theme.dress(QSplitter(childrenCollapsible=False, handleWidth=theme.GAP), "plain")
        for half in self._halves:
            splitter.addWidget(half)
        page.setMinimumWidth(1)
        rows.setMinimumWidth(_DIGITS_FOR_ROWS * self.fontMetrics().horizontalAdvance("0"))
        splitter.setSizes(list(_WIDTHS))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.tabs)
        layout.addWidget(splitter, 1)
        self.tabs.hide()

    def reveal(self, half: QWidget) -> None:
        self.tabs.setCurrentIndex(self._halves.index(half))

    def _arrange(self) -> None:
        is_narrow = self.width() < _DIGITS_FOR_BOTH * self.fontMetrics().horizontalAdvance("0")
        self.tabs.setVisible(is_narrow)
        for index, half in enumerate(self._halves):
            half.setVisible(not is_narrow or index == self.tabs.currentIndex())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

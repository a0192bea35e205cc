"""The status bar: how many problems the project has, what was last done, and whether the project is saved."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStatusBar, QToolButton

from workbench.i18n import _, ngettext
from workbench.ui.widgets import theme
from workbench.ui.widgets.icons import Mark, mark_icon
from workbench.ui.widgets.text import ElidedLabel, plain_label


class StatusBar(QStatusBar):
    problems_wanted = Signal()

    def __init__(self) -> None:
        super().__init__(sizeGripEnabled=False)
        self.setContentsMargins(8, 0, 12, 0)
        self.errors, self.warnings = self._counter(), self._counter()
        self._hint, self.saved = theme.dress(ElidedLabel(), "muted"), plain_label(muted=True)
        self._hint.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._hint.show_text(_("Click any figure to see how it was calculated"))
        self.saved.setWordWrap(False)
        self.saved.setIndent(theme.PADDING)
        self.addWidget(self._hint, 1)
        self.addPermanentWidget(self.saved)

    def _counter(self) -> QToolButton:
        counter = QToolButton(toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        counter.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # F8 does the same.
        counter.clicked.connect(self.problems_wanted)
        self.addWidget(counter)
        return counter

    def show_counts(self, errors: int, warnings: int) -> None:
        self.errors.setIcon(mark_icon(Mark.ERROR if errors else Mark.DONE))
        counted = ngettext("{n} error", "{n} errors", errors).format(n=f"{errors:,}")
        self.errors.setText(counted if errors else _("No errors"))
        self.warnings.setIcon(mark_icon(Mark.WARNING))
        self.warnings.setText(ngettext("{n} warning", "{n} warnings", warnings).format(n=f"{warnings:,}"))
        self.warnings.setVisible(bool(warnings))

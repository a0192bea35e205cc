"""Ticks for the other studies of the same method, above the table of those that are compared."""

from PySide6.QtWidgets import QVBoxLayout

from workbench.engine.analyses.comparison.page import COMPARE
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.inputs.study_ticks import StudyTicks
from workbench.ui.panels.panel import Panel
from workbench.ui.state.context import Context


class ComparisonPanel(Panel):
    leads = True

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.ticks = StudyTicks(context.document, COMPARE, _("Compare with “{title}”"))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.ticks)

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self.ticks.offer({worksheet.study.method})

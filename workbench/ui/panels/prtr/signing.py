"""The check above the form: the report's own lines of the overview's “Ready to sign?”."""

from PySide6.QtWidgets import QVBoxLayout

from workbench.engine.projects.readiness import Check, Remedy, checks_of
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.results.checklist import Checklist
from workbench.ui.state.context import Context


class SigningPanel(Panel):
    leads = True

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.checklist = Checklist(_("Is the form ready to sign?"))
        self.checklist.remedy_wanted.connect(self._go_to)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.checklist)

    def show_worksheet(self, worksheet: Worksheet) -> None:
        document = self.context.document
        signature = document.project.signatures.get(document.year or 0) if worksheet.study.signed else None
        self.checklist.show_checks(checks_of([worksheet]), f"{signature.name}, {signature.date}" if signature else "")

    def _go_to(self, check: Check) -> None:
        if check.remedy is Remedy.PROBLEMS:
            self.context.problems_wanted.emit()
        elif check.field:
            self.context.field_wanted.emit(check.field)
        else:
            self.context.page_wanted.emit(check.page)

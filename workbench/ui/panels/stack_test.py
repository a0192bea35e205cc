"""Keeping a stack test's factor for boiler studies."""

from PySide6.QtWidgets import QHBoxLayout, QPushButton

from workbench.engine.projects.personal import of_stack_test
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.library.saving import save_entry
from workbench.ui.library.store import telling_problems
from workbench.ui.panels.panel import Panel
from workbench.ui.state.context import Context


class KeepFactor(Panel):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._worksheet: Worksheet | None = None
        self.save = QPushButton(_("Save the factor to the personal library…"))
        self.save.setEnabled(False)
        self.save.clicked.connect(self._save)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.save)
        layout.addStretch()

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self._worksheet = worksheet
        self.save.setEnabled("factor" in worksheet.results)

    def _save(self) -> None:
        if self._worksheet and self._worksheet.study == self.context.document.study:  # Never an outdated result.
            with telling_problems(self):
                save_entry(self, of_stack_test(self._worksheet))


PANELS = {"result": KeepFactor}

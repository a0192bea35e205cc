"""A shortcut below the contents, which adds a Thai fuel's make-up."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton

from workbench.engine.methods.prtr.recipes.fuels import fuel_names, with_fuel
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.state.context import Context


class FuelPanel(Panel):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.menu = QMenu(self)
        for fuel in fuel_names():
            self.menu.addAction(_(fuel), partial(self._add, fuel))
        button = QPushButton(_("Add a Thai fuel's make-up"))
        button.setMenu(self.menu)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(button)
        layout.addStretch()

    def _add(self, fuel: str) -> None:
        self.context.document.change_study(_("Add a fuel"), with_fuel(self.context.document.study, fuel))

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self.setEnabled(worksheet.method is not None)

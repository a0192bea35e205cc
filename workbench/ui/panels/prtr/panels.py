"""Shortcuts above the PRTR tables: processes, links to other studies, and fuels."""

from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QMenu, QPushButton, QVBoxLayout

from workbench.engine.methods.prtr.recipes.fuels import fuel_names, with_fuel
from workbench.engine.methods.prtr.records import AmountsHandled, Materials
from workbench.engine.methods.registry import METHODS
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _
from workbench.ui.inputs.study_ticks import StudyTicks
from workbench.ui.panels.panel import Panel
from workbench.ui.panels.prtr.process_dialog import ProcessDialog
from workbench.ui.state.context import Context
from workbench.ui.widgets.controls import Fold
from workbench.ui.widgets.text import RichLabel, embolden, escape, plain_label

_NAMES_SHOWN = 6
_TECHNIQUES = {
    N_("Measurement"): N_("amount × concentration. Best where an outlet or a waste is sampled regularly."),
    N_("Remainder"): N_("what the other streams leave. Best for the largest stream, such as solvent to air."),
    N_("Share"): N_("a fixed part of what is used. For plating and cutting, when nothing was measured."),
    N_("Factor"): N_("activity × factor. For small releases that a balance would lose in its errors."),
    N_("Calculation"): N_("volume × solubility or saturation. An upper estimate, when nothing else is known."),
}


class ProcessPanel(Panel):
    leads = True

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._materials: Materials | None = None
        self.dialog: ProcessDialog | None = None
        self.add = QPushButton(_("Add a process…"), autoDefault=True)
        self.first = self.add
        embolden(self.add)
        self.add.clicked.connect(self._ask)
        self.to_do = plain_label()
        self.links = StudyTicks(context.document, "links", _("Include “{title}”"))
        guide = RichLabel()
        guide.setText("<br>".join(f"<b>{_(name)}:</b> {escape(_(text))}" for name, text in _TECHNIQUES.items()))
        top = QHBoxLayout()
        top.addWidget(self.add)
        top.addWidget(self.to_do, 1)
        techniques = Fold(_("When does each technique fit?"), guide)
        top.addWidget(techniques.button)
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(0)
        self._layout.addLayout(top)
        self._layout.addWidget(self.links)
        self._layout.addWidget(techniques)

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self._materials, handled = worksheet.get(Materials), worksheet.get(AmountsHandled)
        amounts = handled.by_substance.values() if handled else ()
        names = [each.substance.name for each in amounts if each.is_reportable and not each.has_streams]
        listed = ", ".join(names[:_NAMES_SHOWN]) + "…" * (len(names) > _NAMES_SHOWN)
        self.to_do.setText(_("Still to estimate: {names}").format(names=listed) if names else "")
        if not (self._materials and self._materials.by_key):
            self.to_do.setText(_("First complete the materials and their contents."))
        in_project = {study.method for study in self.context.document.project.studies} & METHODS.keys()
        self.links.offer({method for method in in_project if METHODS[method].load().release_technique})

    def _ask(self) -> None:
        if self._materials:
            self.dialog = ProcessDialog(self.context.document, self._materials, self)
            self.dialog.open()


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

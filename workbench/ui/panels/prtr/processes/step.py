"""The step as a whole: what is still to estimate, the list of processes, and the one that is chosen."""

from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from workbench.engine.methods.prtr.by_process.figures import ALL, LINKED, SiteFigures
from workbench.engine.methods.prtr.by_process.grouping import processes_of
from workbench.engine.methods.prtr.by_process.remaining import still_to_estimate
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.recipes import plant_of
from workbench.engine.methods.prtr.records import Materials
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _
from workbench.ui.panels.panel import Panel
from workbench.ui.panels.prtr.processes.dialog import ProcessDialog, Request
from workbench.ui.panels.prtr.processes.process_card import ProcessCard
from workbench.ui.panels.prtr.processes.process_list import ProcessList
from workbench.ui.state.context import Context
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.cards import button
from workbench.ui.widgets.text import RichLabel, escape, link, tooltip

_MATERIALS_NAMED, _SUBSTANCES_NAMED = 3, 2
_LISTS_IN_A_WIDE_PAGE = 4


class ProcessPanel(Panel):
    tab_title = N_("Processes")
    settles = ("streams", "links")

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._worksheet: Worksheet | None = None
        self._figures: SiteFigures | None = None
        self._are_figures_current = False
        self._waiting: list[str] = []
        self._key: str | None = None
        """That of the process which was chosen. While there is no such process, the first is shown."""
        self._key_on_show = ALL
        self._put_off: tuple[Study, Request] | None = None
        self.dialog: ProcessDialog | None = None
        self.first = self.add = button(_("Add a process…"), self.add_process, icon_name="plus")
        self.to_do = RichLabel()
        self.to_do.linkActivated.connect(lambda number: self.add_process(self._waiting[int(number)]))
        self.list, self.card = ProcessList(), ProcessCard(context)
        self.links = self.card.links
        self.list.chosen.connect(self.choose)
        self.card.renamed.connect(lambda name: self.choose(material_key(name)))
        self.card.requested.connect(self._ask)
        top, middle = QHBoxLayout(), QHBoxLayout()
        top.setSpacing(8)
        top.addWidget(self.add)
        top.addWidget(self.list.drop_down)
        top.addWidget(self.to_do, 1)
        top.addStretch()
        middle.setSpacing(8)
        middle.addWidget(self.list)
        middle.addWidget(self.card, 1)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(6)
        layout.addLayout(top)
        layout.addLayout(middle, 1)
        self.setMinimumSize(1, 1)  # Its parts follow its size, so they must not hold it.

    def choose(self, key: str) -> None:
        self._key = key
        self._show()

    def focus_field(self, field: str) -> None:
        if field == "links":
            self.choose(LINKED)

    def show_study(self, study: Study) -> None:
        if self.isVisible():
            processes = {process.key: process for process in processes_of(study)}
            key = self._key if self._key is not None and self._key in processes else self._key_on_show
            self.card.show_process(study, processes.get(key))

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self._worksheet, self._are_figures_current = worksheet, False
        self._enable(True)
        in_project = {study.method for study in self.context.document.project.studies} & METHODS.keys()
        self.links.offer({method for method in in_project if METHODS[method].load().release_technique})
        self._show()
        put_off, self._put_off = self._put_off, None
        if put_off and put_off[0] == worksheet.study and self.isVisible():
            self._ask(put_off[1])

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        is_wide = self.width() >= _LISTS_IN_A_WIDE_PAGE * self.list.maximumWidth()
        self.list.setVisible(is_wide)
        self.list.drop_down.setVisible(not is_wide)

    def mark_outdated(self) -> None:
        self._enable(False)

    def _enable(self, is_current: bool) -> None:
        for figures in (self.card.table, self.card.footer):
            figures.setEnabled(is_current)

    def _show(self) -> None:
        if not (self.isVisible() and self._worksheet and self.context.document.project.studies):
            return
        if self._figures is None or not self._are_figures_current:
            self._figures, self._are_figures_current = SiteFigures(self._worksheet, self._figures), True
            self._show_to_do(self._worksheet)
        parts = self._figures.by_key
        has_links = bool(self.links.boxes or self._worksheet.study.rows("links") or parts[LINKED].findings)
        listed = [part for key, part in parts.items() if key != LINKED or has_links]
        keys = [part.key for part in listed]
        key = self._key if self._key is not None and self._key in keys else keys[0]
        self._key_on_show = key
        if self._key is None and key not in (LINKED, ALL):
            self._key = key  # Typing may make another process the largest.
        self.list.show_processes(listed, key)
        self.show_study(self.context.document.study)
        self.card.show_figures(self._figures, key)

    def _show_to_do(self, worksheet: Worksheet) -> None:
        materials, waiting = worksheet.get(Materials), still_to_estimate(worksheet)
        self._waiting = list(waiting)
        named, whole = [], []
        for number, (material, substances) in enumerate(waiting.items()):
            name, held = material or _("Produced on site"), [substance.name for substance in substances]
            first = ", ".join(held[:_SUBSTANCES_NAMED]) + "…" * (len(held) > _SUBSTANCES_NAMED)
            named.append(link(number, escape(name)) + ("" if first == name else f" ({escape(first)})"))
            whole.append(f"{name}: {', '.join(held)}")
        if (more := len(named) - _MATERIALS_NAMED) > 0:
            named[_MATERIALS_NAMED:] = [escape(_("and {count} more").format(count=more))]
        markup = escape(_("Still to estimate: {names}")).format(names=", ".join(named)) if named else ""
        if not (materials and materials.by_key) and not worksheet.study.rows("streams"):
            markup = escape(_("First complete the materials and their contents."))
        self.to_do.show_markup(markup)
        self.to_do.setToolTip(tooltip("\n".join(whole[:30])))

    def add_process(self, material: str = "") -> None:
        self._ask(Request(_("Add a process"), answers={"material": material}))

    def _ask(self, request: Request) -> None:
        """The dialog needs the study's present rows, so it waits for their worksheet."""
        study = self.context.document.study
        if (worksheet := self.context.worksheet_of(study)) is None:
            self._put_off = study, request
        elif (plant := plant_of(worksheet, request.in_place_of)) is None:
            dialogs.tell(self, _("First complete the materials and their contents."))
        else:
            self.dialog = ProcessDialog(self.context.document, plant, request, self._waiting, self)
            self.dialog.accepted.connect(self._choose_added)
            self.dialog.open()

    def _choose_added(self) -> None:
        assert self.dialog
        self._key = material_key(self.dialog.draft.streams[0]["process"])
        self.show_study(self.context.document.study)
        if self._worksheet and self._worksheet.study == self.context.document.study:
            self._show()

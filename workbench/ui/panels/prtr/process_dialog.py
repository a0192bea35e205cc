"""Asks what one case of the manual needs, and adds its streams."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QDialog, QFormLayout, QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from workbench.engine.methods.prtr.recipes import PROCESSES, Case, Draft, draft
from workbench.engine.methods.prtr.records import Materials
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, TECHNIQUES
from workbench.engine.projects.personal import OwnEntry, of_cells
from workbench.engine.studies.evidence import NOTE
from workbench.engine.studies.study import Project, Study
from workbench.i18n import _
from workbench.ui.inputs.library_button import LibraryButton
from workbench.ui.inputs.page_inputs import PageInputs
from workbench.ui.state.context import Context
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs, theme
from workbench.ui.widgets.cards import rule
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.text import plain_label

_STREAMS_NAMED = 5


class ProcessDialog(QDialog):
    def __init__(self, document: Document, materials: Materials, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._document = document
        self._materials = materials
        self._draft = Draft([])
        self._answers = Document(self)  # The form edits a study, so the answers are one.
        self._answers.load(Project((Study(""),)), None)
        self._context = Context(self._answers, self)
        self.fields = PageInputs(self._context, [])
        self.process, self.case = DropDown(_("What the plant does")), DropDown(_("How to estimate it"))
        for key, process in PROCESSES.items():
            self.process.addItem(_(process.title), key)
        self._expected, self._help, self.outcome = plain_label(muted=True), plain_label(muted=True), plain_label()
        self.add = QPushButton(_("Add the streams"), default=True)
        self.library = LibraryButton("prtr-factor", self._own_factor, self._take_factor)
        self._taken: OwnEntry | None = None
        self._lay_out()
        self.add.clicked.connect(self._add)
        self.process.activated.connect(self._choose_process)
        self.case.activated.connect(self._choose_case)
        self._answers.changed.connect(self._follow_answers)
        self._choose_process()

    def _lay_out(self) -> None:
        top = QFormLayout()
        top.setVerticalSpacing(4)
        for drop_down, help in ((self.process, self._expected), (self.case, self._help)):
            top.addRow(drop_down.accessibleName(), drop_down)
            top.addRow("", help)
        content = theme.dress(QFrame(), "page")
        self._column = QVBoxLayout(content)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(theme.GAP)
        self._column.addLayout(top)
        self._column.addWidget(rule())
        self._column.addWidget(self.fields)
        self._column.addStretch(1)
        area = QScrollArea(widgetResizable=True)
        area.setFrameShape(QFrame.Shape.NoFrame)
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        area.setWidget(content)
        cancel = QPushButton(_("Cancel"), autoDefault=False)
        cancel.clicked.connect(self.reject)
        bottom = QHBoxLayout()
        bottom.addWidget(self.library)
        bottom.addWidget(self.outcome, 1)
        bottom.addWidget(self.add)
        bottom.addWidget(cancel)
        layout = dialogs.titled(self, _("Add a process"))
        layout.addWidget(area)
        layout.addLayout(bottom)
        self.resize(780, 560)

    def _case(self) -> Case:
        return PROCESSES[self.process.currentData()].cases[self.case.currentIndex()]

    def _choose_process(self) -> None:
        process = PROCESSES[self.process.currentData()]
        self._expected.setText(process.what_to_expect)
        self.case.clear()
        for case in process.cases:
            self.case.addItem(_(case.title), case.id)
        self._start(_(process.title))

    def _choose_case(self) -> None:
        self._start(self._answers.study.text("process"))

    def _start(self, name: str) -> None:
        self._help.setText(_(self._case().help))
        self._taken = None
        self.library.setVisible(self._case().id == "own-factor")
        self._answers.load(Project((Study("", inputs={"process": name}),)), None)

    def _follow_answers(self) -> None:
        study = self._answers.study
        self._draft = draft(self._case(), self._materials, {name: study.text(name) for name in study.inputs})
        self.fields.set_fields(self._draft.questions)
        self.fields.show_study(study)
        self.fields.show_findings(self._draft.findings)
        self.add.setEnabled(bool(self._draft.streams))
        streams = [
            f"{stream.get('substance') or stream.get('material')} → {_(DESTINATIONS[stream['to']])} "
            f"({_(TECHNIQUES[stream['by']])})"
            for stream in self._draft.streams
        ]
        self.outcome.setText("; ".join(streams[:_STREAMS_NAMED]) + "…" * (len(streams) > _STREAMS_NAMED))
        QTimer.singleShot(0, self, self._order_tabs)

    def _order_tabs(self) -> None:
        self.fields.chain_tabs_after(self.case)

    def _own_factor(self) -> OwnEntry:
        study = self._answers.study
        return of_cells("prtr-factor", {name: study.text(name) for name in study.inputs})

    def _take_factor(self, entry: OwnEntry) -> None:
        if "content" in entry.values:
            dialogs.tell(self, _("This factor goes with a content. Take it into a row of the Streams table."))
            return
        self._taken, study = entry, self._answers.study
        self._answers.change_study("", replace(study, inputs={**study.inputs, **entry.values}))

    def _add(self) -> None:
        if self._taken and self._taken.values["factor"] == self._answers.study.text("factor"):
            for stream in self._draft.streams:
                stream[NOTE + "factor"] = self._taken.note
        self._document.change_study(_("Add a process"), self._draft.added_to(self._document.study))
        self.accept()

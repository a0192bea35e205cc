"""Fixing problems and accepting warnings, one or all alike, each as one step of undo."""

from collections import defaultdict
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QDialog, QLineEdit, QListWidget, QVBoxLayout, QWidget

from workbench.engine.projects.inventory import ProjectFinding
from workbench.engine.projects.problems import change_by, fixed_studies, studies_with_reason
from workbench.i18n import _
from workbench.line_breaks import breakable
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.text import plain_label


class TicksDialog(QDialog):
    """Asks which of several like lines are meant, and for a warning also for the reason."""

    def __init__(self, parent: QWidget, title: str, question: str, lines: Sequence[str], confirm: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.reason = QLineEdit(placeholderText=_("Reason"))
        self.reason.setAccessibleName(_("Reason"))
        self.all = QCheckBox(_("All {count} like this one").format(count=f"{len(lines):,}"))
        self.list = QListWidget()
        self.list.setAccessibleName(title)
        self.list.setWordWrap(True)
        self.list.setLayoutMode(QListWidget.LayoutMode.Batched)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setSpacing(2)
        self.list.addItems([breakable(line) for line in lines])
        self._tick_all(False)
        self.all.toggled.connect(self._tick_all)
        self.buttons = dialogs.buttons(self, confirm)
        layout = QVBoxLayout(self)
        for widget in (plain_label(question), self.reason, self.all, self.list, self.buttons):
            layout.addWidget(widget)
        self.resize(self.fontMetrics().averageCharWidth() * 90, self.fontMetrics().height() * 22)

    def _tick_all(self, ticked: bool) -> None:
        """The first line is the one that the user chose, and stays ticked."""
        model = self.list.model()
        model.blockSignals(True)
        for row in range(self.list.count()):
            self.list.item(row).setCheckState(Qt.CheckState.Checked if ticked or not row else Qt.CheckState.Unchecked)
        model.blockSignals(False)
        self.list.viewport().update()

    def require_reason(self, reason: str) -> None:
        confirm = self.buttons.buttons()[0]
        self.reason.textChanged.connect(lambda text: confirm.setEnabled(bool(text.strip())))
        confirm.setEnabled(False)
        self.reason.setText(reason)

    def ask(self) -> list[int]:
        """The ticked rows, or none if it was cancelled."""
        rows = range(self.list.count()) if dialogs.run(self) else ()
        self.deleteLater()
        return [row for row in rows if self.list.item(row).checkState() == Qt.CheckState.Checked]


def are_current(document: Document, problems: Sequence[ProjectFinding]) -> bool:
    """False while an edit is being calculated: the rows that the findings name may have moved."""
    now = {study.id: study for study in document.project.studies}
    found_in = {study.id: study for problem in problems for study in (problem.study, problem.keeper) if study}
    return all(now.get(study.id) == study for study in found_in.values())


def fix(document: Document, problems: Sequence[ProjectFinding]) -> None:
    offer = problems[0].finding.fix if problems else None
    if offer and offer.unknown_name:
        document.ask_what(problems[0].study, offer.unknown_name)
    elif are_current(document, problems):
        document.change_studies(_("Fix problems"), fixed_studies(problems))


def fix_all(parent: QWidget, document: Document, problem: ProjectFinding, alike: Sequence[ProjectFinding]) -> None:
    """Fixes that write something else than the one that the user has seen are shown first."""
    by_change: dict[str, list[ProjectFinding]] = defaultdict(list, {change_by(problem): []})
    for each in alike:
        by_change[change_by(each)].append(each)
    if len(by_change) > 1:
        lines = [f"{change} ({len(group):,}×)" for change, group in by_change.items()]
        question = _("These fixes differ. Untick any that is not right.")
        dialog = TicksDialog(parent, _("Fix problems"), question, lines, _("Fix"))
        dialog.reason.hide()
        dialog.all.setChecked(True)
        dialog.all.setText(_("All"))
        groups = list(by_change.values())
        alike = [each for row in dialog.ask() for each in groups[row]]
    fix(document, alike)


def accept(parent: QWidget, document: Document, problem: ProjectFinding, alike: Sequence[ProjectFinding]) -> None:
    """Asks for the reason, or for a new one. `alike` are the warnings that the user may give it to as well."""
    question = _("Why is this acceptable? The warning stays in the record, with your reason.")
    finding, offered = problem.finding, [problem, *(each for each in alike if each is not problem)]
    if not are_current(document, offered):
        return
    if len(offered) == 1:
        if (reason := dialogs.ask_text(parent, f"{finding.message}\n\n{question}", finding.reason)) is not None:
            give_reason(document, offered, reason)
        return
    is_one_study = all(each.study is problem.study for each in offered)
    lines = [("" if is_one_study else f"{each.study.title} › ") + each.finding.message for each in offered]
    dialog = TicksDialog(parent, _("Accept warnings"), question, lines, _("Accept"))
    dialog.require_reason(finding.reason)
    give_reason(document, [offered[row] for row in dialog.ask()], dialog.reason.text())


def give_reason(document: Document, problems: Sequence[ProjectFinding], reason: str) -> None:
    """An empty reason withdraws."""
    if are_current(document, problems):
        text = _("Accept warnings") if reason.strip() else _("Withdraw a reason")
        document.change_studies(text, studies_with_reason(problems, reason))

"""What a returned workbook would change in the open project, before it does."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout, QWidget

from workbench.engine.analyses.changes import Change, changes, updated
from workbench.engine.analyses.counterparts import counterparts
from workbench.engine.analyses.refilled import FilledTemplate, refilled
from workbench.engine.findings import Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies import evidence
from workbench.engine.studies.study import Project, Study
from workbench.i18n import _
from workbench.ui.importing.problem_list import ProblemList, Told
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card, button
from workbench.ui.widgets.table_view import TableView, TextModel


def _evidence_changes(old: Study, new: Study) -> Iterator[Change]:
    """The workbook's notes and acknowledgements replace the project's, which may have been written since."""
    before, after = _evidence(old), _evidence(new)
    for key, (label, _text) in (before | after).items():
        was, now = (each[key][1] if key in each else "" for each in (before, after))
        if was != now:
            yield Change("", label, was, now)


def _evidence(study: Study) -> dict[str, tuple[str, str]]:
    """The label and the text of each note and reason."""
    label_of = METHODS[study.method].load().label_of if study.method in METHODS else str
    found = {
        note.field: (_("Note on {field}").format(field=label_of(note.field)), note.text)
        for note in evidence.notes(study)
    }
    for key, reason in evidence.reasons(study).items():
        found[key] = _("Accepted warning: {field}").format(field=label_of(reason.field) or study.title), reason.text
    return found


def _told(study: Study) -> list[Told]:
    found = (finding for each in study.attachments if not each.input for finding in each.findings)
    return [Told(each.level, each.message) for each in found if each.level is not Level.NOTE]


class UpdateDialog(QDialog):
    """Asks whether a file updates the project's studies, or adds new ones.

    Accepted, it has either `as_new` set, or the `project` to take.
    """

    def __init__(
        self, parent: QWidget, name: str, current: Project, incoming: Project, template: FilledTemplate | None
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Changes in {file}").format(file=name))
        self.as_new = False
        studies, rows, self.first = list(current.studies), [], 0
        told = [each for study in incoming.studies for each in _told(study)]
        methods = {study.method: METHODS[study.method].load() for study in incoming.studies}
        for study, index in zip(incoming.studies, counterparts(current, incoming, name, methods), strict=True):
            if index is None:
                rows.append([study.title, _("The whole study"), "", _("new")])
                studies.append(study)
            else:
                old, method = current.studies[index], methods[study.method]
                new = refilled(method, old, study, template) if template else updated(old, study)
                studies[index], self.first, versions = new, index, (old, new)
                told += [each for each in _told(new) if each not in _told(old)]
                listed = [*changes(method, *versions), *_evidence_changes(*versions)]
                rows += [[study.title, each.label, each.before, each.after] for each in listed]
        self.project = replace(current, studies=tuple(studies))
        self.rows = TextModel()
        headings = [_("Study"), _("Input"), _("In the project"), _("In the workbook")]
        self.rows.show(headings, rows, {(row, 3): "link" for row in range(len(rows))})
        grid = TableView(self.rows, _("Changes"))
        grid.rows_in_view = 0
        grid.verticalHeader().hide()
        card = Card(_("Changes"), "" if rows else _("The workbook's inputs are the same as the project's."))
        card.body.addWidget(grid, 1)
        self.findings = ProblemList()
        self.add = button(_("Add as new studies"), self._add)
        self.apply = button(_("Apply the changes"), self.accept, "filled")
        self.apply.setEnabled(bool(rows))
        buttons = QHBoxLayout()
        buttons.addStretch()
        for each in (self.add, button(_("Cancel"), self.reject), self.apply):
            buttons.addWidget(each)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(theme.PADDING, theme.GAP, theme.PADDING, theme.GAP)
        layout.addWidget(card, 1)
        layout.addWidget(self.findings)
        layout.addLayout(buttons)
        self.apply.setDefault(True)
        self.resize(parent.window().size() * 0.85)
        self.findings.show_lines(list(dict.fromkeys(told)))

    def _add(self) -> None:
        self.as_new = True
        self.accept()

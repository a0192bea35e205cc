"""What a returned workbook would change in the open project, before it does."""

from collections.abc import Iterator
from dataclasses import replace

from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from workbench.engine.analyses.changes import Change, changes, counterparts, updated
from workbench.engine.findings import Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies import evidence
from workbench.engine.studies.study import Project, Study
from workbench.i18n import _
from workbench.ui.widgets.table_view import TableView, TextModel
from workbench.ui.widgets.text import RichLabel, coloured, escape, plain_label

_FINDINGS_SHOWN = 4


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


class UpdateDialog(QDialog):
    """Accepted, it has either `as_new` set, or the `project` to take."""

    def __init__(self, parent: QWidget, name: str, current: Project, incoming: Project) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Changes in {file}").format(file=name))
        self.as_new = False
        studies, rows, self.first = list(current.studies), [], 0
        for study, index in zip(incoming.studies, counterparts(current, incoming.studies), strict=True):
            if index is None:
                rows.append([study.title, _("The whole study"), "", _("new")])
                studies.append(study)
            else:
                studies[index], self.first = updated(studies[index], study), index
                versions = current.studies[index], studies[index]
                listed = [*changes(METHODS[study.method].load(), *versions), *_evidence_changes(*versions)]
                rows += [[study.title, each.label, each.before, each.after] for each in listed]
        self.project = replace(current, studies=tuple(studies))
        self.rows = TextModel()
        self.rows.show([_("Study"), _("Input"), _("In the project"), _("In the workbook")], rows)
        grid = TableView(self.rows, _("Changes"))
        grid.rows_in_view = 0
        told = [f for study in incoming.studies for each in study.attachments if not each.input for f in each.findings]
        lines = [coloured(escape(each.message), each.level.value) for each in told if each.level is not Level.NOTE]
        self.findings = RichLabel()
        self.apply, self.add = QPushButton(_("Apply the changes"), default=True), QPushButton(_("Add as new studies"))
        cancel = QPushButton(_("Cancel"))
        self.apply.setEnabled(bool(rows))
        self.apply.clicked.connect(self.accept)
        self.add.clicked.connect(self._add)
        cancel.clicked.connect(self.reject)
        buttons = QHBoxLayout()
        buttons.addWidget(plain_label("" if rows else _("The workbook's inputs are the same as the project's.")), 1)
        for button in (self.apply, self.add, cancel):
            buttons.addWidget(button)
        layout = QVBoxLayout(self)
        layout.addWidget(grid, 1)
        layout.addWidget(self.findings)
        layout.addLayout(buttons)
        self.findings.show_markup("<br>".join(lines[:_FINDINGS_SHOWN]) + "…" * (len(lines) > _FINDINGS_SHOWN))
        self.resize(parent.window().size() * 0.85)

    def _add(self) -> None:
        self.as_new = True
        self.accept()

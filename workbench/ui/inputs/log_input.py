"""A log on a page: the files that it is made of."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QHBoxLayout, QListWidget, QPushButton, QVBoxLayout, QWidget

from workbench.engine.findings import Finding
from workbench.engine.studies.attachments import Attachment
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import missing_logs
from workbench.i18n import _
from workbench.ui.importing.actions import import_tables, supply_logs
from workbench.ui.results.findings_view import FindingsView
from workbench.ui.state.context import Context
from workbench.ui.widgets.text import heading, plain_label


def _describe(attachment: Attachment) -> str:
    if attachment.readings is None or not len(attachment.readings):
        return _("{file}: not read").format(file=attachment.name)
    times = attachment.readings.columns["timestamp"]
    first, last = (str(moment)[:16].replace("T", " ") for moment in (times.min(), times.max()))
    return _("{file}: {count} rows, {first} to {last}").format(
        file=attachment.name, count=f"{len(times):,}", first=first, last=last
    )


class LogInput(QWidget):
    def __init__(self, context: Context, field: TableField) -> None:
        super().__init__()
        self.field = field
        self._document = document = context.document
        self._shown: list[Attachment] = []
        self.files = QListWidget()
        self.files.setAccessibleName(_(field.label))
        self.files.setMaximumHeight(110)
        self.add, self.remove, self.find_log = (
            QPushButton(_("Import…")),
            QPushButton(_("Remove")),
            QPushButton(_("Find the log…")),
        )
        self.add.clicked.connect(lambda: import_tables(self, document, field))
        self.remove.clicked.connect(self._remove)
        self.find_log.clicked.connect(lambda: supply_logs(self, document))
        self.findings = FindingsView(context, linked=False)
        top = QHBoxLayout()
        top.addWidget(heading(_(field.label)), 1)
        for button in (self.find_log, self.add, self.remove):
            top.addWidget(button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        for widget in (plain_label(_(field.help), muted=True), self.files, self.findings):
            layout.addWidget(widget)

    def _remove(self) -> None:
        study, gone = self._document.study, self._shown[self.files.currentRow()]
        kept = tuple(each for each in study.attachments if each is not gone)
        self._document.change_study(_("Remove {file}").format(file=gone.name), replace(study, attachments=kept))

    def show_study(self, study: Study) -> None:
        files = [each for each in study.attachments if each.input == self.field.name]
        if list(map(id, files)) != list(map(id, self._shown)):
            self._shown = files
            self.files.clear()
            self.files.addItems([_describe(each) for each in files])
            self.files.setCurrentRow(0)
        self.remove.setEnabled(bool(files))
        self.find_log.setVisible(bool(missing_logs(study)))

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.findings.show_findings(findings, without=_(self.field.label))

    def focus(self, field: str) -> None:
        self.add.setFocus()

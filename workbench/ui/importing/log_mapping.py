"""Changing how a file that is already in a study is read."""

from dataclasses import replace

from PySide6.QtWidgets import QCheckBox, QWidget

from workbench.engine.studies.attachments import Attachment
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Study
from workbench.files.projects.record_files import with_file_reread
from workbench.files.tables.reading import NOT_NEEDED
from workbench.i18n import _
from workbench.ui.importing.reading_dialog import ReadingDialog
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.text import menu_text


class LogMappingDialog(ReadingDialog):
    def __init__(self, parent: QWidget, field: TableField, log: Attachment, study: Study) -> None:
        assert log.content is not None
        super().__init__(parent, field, log.name, log.content, study)
        self.setWindowTitle(_("Columns of {file}").format(file=log.name))
        self.confirm.setText(menu_text(_("Apply the changes")))
        self._log = log
        self._imported_headings: list[str] = []
        self.all_alike = QCheckBox(menu_text(_("For every file with these headings")))
        self.all_alike.setChecked(True)
        self.bottom.insertWidget(1, self.all_alike)
        self.setTabOrder(self.problems, self.all_alike)

    def resume(self) -> bool:
        """Read the log as it was imported. False if the user cancelled.

        Only what differs from the detected becomes a correction, since a correction silences the reader's doubts.
        """
        stored = self._log.options
        self.corrections = replace(stored, columns={}, units={})
        if not self.correct():
            return False
        self._headings = self._imported_headings = [self._field.name, *self.reading.headings.values()]
        for option in ("columns", "units"):
            detected = getattr(self.reading.options, option)
            chosen = {name: each for name, each in getattr(stored, option).items() if detected.get(name, "") != each}
            if chosen and not self.correct(**{option: chosen}):
                return False
        settled = {each.message.partition(": ")[0] for each in self._log.findings if each.code == NOT_NEEDED}
        self.unneeded |= {each.value or each.cell for each in self.reading.problems if each.place in settled}
        self.refresh()
        return True

    def is_headed_like(self, other: "LogMappingDialog") -> bool:
        return self._imported_headings == other._imported_headings

    def follow(self, other: "LogMappingDialog") -> bool:
        """Take another file's columns and units, and whatever else the user has just changed for it."""
        self.take_answers(other)
        options = ("sheet", "encoding", "header_row", "decimal", "date_order")
        now, before = other.corrections, other._log.options
        changed = {name: getattr(now, name) for name in options if getattr(now, name) != getattr(before, name)}
        return self.correct(columns=now.columns, units=now.units, **changed)


def edit_mapping(parent: QWidget, document: Document, field: TableField, log: Attachment) -> None:
    """All the files are one step of undo. Cancelling changes none."""
    logs = [each for each in document.study.attachments if each.input == field.name and each.content is not None]
    first = LogMappingDialog(parent, field, log, document.study)
    first.all_alike.setVisible(len(logs) > 1)
    try:
        if not (first.resume() and dialogs.run(first)):
            return
        study = with_file_reread(document.study, field, log, first.reading)
        for other in (each for each in logs if each is not log and first.all_alike.isChecked()):
            if not (changed := _following(parent, study, field, other, first)):
                return
            study = changed
        first.remember_mapping()
        document.change_study(first.windowTitle(), study)
    finally:
        first.deleteLater()


def _following(
    parent: QWidget, study: Study, field: TableField, log: Attachment, first: LogMappingDialog
) -> Study | None:
    """The study with this log read like the first, if it is headed alike. None if the user cancelled."""
    dialog = LogMappingDialog(parent, field, log, study)
    dialog.all_alike.hide()
    try:
        if not dialog.resume():
            return None
        if not dialog.is_headed_like(first):
            return study
        if dialog.follow(first) and (dialog.confirm.isEnabled() or dialogs.run(dialog)):
            return with_file_reread(study, field, log, dialog.reading)
        return None
    finally:
        dialog.deleteLater()

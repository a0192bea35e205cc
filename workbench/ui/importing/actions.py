"""Bringing a file into the current study's table."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.engine.studies.fields import TableField
from workbench.files.errors import FileError, read_bytes
from workbench.files.projects.attaching import attached, missing_logs, with_log_supplied
from workbench.files.tables import LARGEST_FILE, SUFFIXES
from workbench.i18n import _
from workbench.ui.importing.import_dialog import ImportDialog
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs, preferences
from workbench.ui.widgets.tasks import Cancelled, wait_for


def table_file_kinds() -> str:
    return f"{_('Tables')} ({' '.join('*' + suffix for suffix in SUFFIXES)});;{_('All files')} (*)"


def content_of(parent: QWidget, path: Path) -> bytes | None:
    try:
        return read_bytes(path, LARGEST_FILE)
    except FileError as problem:
        dialogs.tell(parent, str(problem))
        return None


def import_tables(parent: QWidget, document: Document, field: TableField, paths: list[Path] | None = None) -> None:
    """Several files, such as twelve months, are one step of undo. Cancelling any of them changes nothing."""
    paths = paths or dialogs.files_to_open(parent, _("Import a table"), preferences.last_folder(), table_file_kinds())
    study, previous = document.study, None
    for path in sorted(paths):
        if (content := content_of(parent, path)) is None:
            return
        has_rows = bool(study.rows(field.name)) or any(each.input == field.name for each in study.attachments)
        dialog = ImportDialog(parent, field, path.name, content, has_rows and previous is None)
        try:
            if not dialog.start(previous) or not ((previous and dialog.is_clean) or dialogs.run(dialog)):
                return
            append = previous is not None or (has_rows and dialog.append.isChecked())
            study, previous = (
                attached(study, field, path.name, content, dialog.reading, append=append),
                dialog.corrections,
            )
        finally:
            dialog.deleteLater()
    document.change_study(_("Import into {table}").format(table=_(field.label)), study)


def supply_logs(parent: QWidget, document: Document) -> None:
    """Ask for each log that the current study's workbook left out."""
    while missing := missing_logs(document.study):
        title = _("Find the log {file}").format(file=missing[0].name)
        if not (path := dialogs.file_to_open(parent, title, preferences.last_folder(), table_file_kinds())):
            return
        if (content := content_of(parent, path)) is None:
            continue
        try:
            study = wait_for(parent, _("Reading the file…"), partial(with_log_supplied, document.study, content))
        except Cancelled:
            return
        if study is document.study:
            message = _("{file} is not the log that the workbook was made from: its SHA-256 differs.")
            dialogs.tell(parent, message.format(file=path.name))
        else:
            document.change_study(_("Supply a log"), study)

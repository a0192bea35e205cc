"""Adding a study for each row of a table of tanks."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from workbench.engine.projects.study_table import TANKS
from workbench.files.projects.attaching import attachment_of
from workbench.i18n import _
from workbench.ui.importing.actions import content_of, table_file_kinds
from workbench.ui.importing.import_dialog import found_elsewhere
from workbench.ui.importing.reading_dialog import ReadingDialog
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.text import plain_label


def add_tanks(parent: QWidget, document: Document) -> None:
    """All of them are one step of undo."""
    path = dialogs.file_to_open(parent, _("Import a table of tanks"), "tables", table_file_kinds())
    if not path or (content := content_of(parent, path)) is None:
        return
    template = document.study if document.project.studies and document.study.method == TANKS.method else None
    advice = _("Each row becomes a study. To share a site or fittings, select a tank that has them before importing.")
    if template:
        advice = _("Each row becomes a study. Inputs that the table has no column for are copied from “{title}”.")
        advice = advice.format(title=template.title)
    dialog = ReadingDialog(parent, TANKS.field, path.name, content)
    dialog.body.insertWidget(0, plain_label(advice))
    dialog.remarks = found_elsewhere(document.project.studies, "", content)
    try:
        if dialog.start() and dialogs.run(dialog):
            dialog.remember_mapping()
            columns = [name for name, letter in dialog.reading.options.columns.items() if letter]
            file = attachment_of("", path.name, content, dialog.reading)
            studies = document.in_year_on_show(*(TANKS.study(row, columns, template) for row in dialog.reading.rows))
            document.add_studies(*(replace(each, attachments=(*each.attachments, file)) for each in studies))
    finally:
        dialog.deleteLater()

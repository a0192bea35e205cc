"""Asking for a note on an input."""

from PySide6.QtWidgets import QWidget

from workbench.engine.studies import evidence
from workbench.i18n import _
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs


def edit_note(parent: QWidget, document: Document, field: str, label: str) -> None:
    question = _("Where does “{field}” come from? The note goes into the workbook and the report.").format(field=label)
    if (text := dialogs.ask_text(parent, question, evidence.note_on(document.study, field))) is not None:
        document.change_study(_("Change a note"), evidence.with_note(document.study, field, text))

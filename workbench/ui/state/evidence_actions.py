"""Asking for a note on an input, and for the reason to accept a warning."""

from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.engine.findings import Finding
from workbench.engine.projects.calculation import english_message
from workbench.engine.studies import evidence
from workbench.i18n import _
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.tasks import Cancelled, wait_for


def edit_note(parent: QWidget, document: Document, field: str, label: str) -> None:
    question = _("Where does “{field}” come from? The note goes into the workbook and the report.").format(field=label)
    if (text := dialogs.ask_text(parent, question, evidence.note_on(document.study, field))) is not None:
        document.change_study(_("Change a note"), evidence.with_note(document.study, field, text))


def acknowledge(parent: QWidget, document: Document, finding: Finding) -> None:
    question = f"{finding.message}\n\n" + _(
        "Why is this acceptable? The warning stays in the record, with your reason."
    )
    if (reason := dialogs.ask_text(parent, question, finding.reason)) is None:
        return
    try:
        message = wait_for(parent, _("Calculating…"), partial(english_message, document.study, finding))
    except Cancelled:
        return
    document.change_study(_("Acknowledge a warning"), evidence.with_reason(document.study, message, reason))

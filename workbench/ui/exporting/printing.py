"""The window's commands for the open study's report: export, preview and print."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtGui import QPageSize
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewDialog
from PySide6.QtWidgets import QWidget

from workbench.engine.progress import Progress
from workbench.engine.projects.calculation import calculate
from workbench.files.errors import FileError
from workbench.files.workbook import Cover
from workbench.i18n import _
from workbench.report import form_pages, print_pages, report_pages, write_form_pdf, write_pdf
from workbench.report.layout import Page
from workbench.ui.exporting.exports import in_report_language
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.tasks import Cancelled, Result, wait_for
from workbench.ui.widgets.writing import suggested_path, write_file


def _cover(document: Document) -> Cover:
    return Cover(document.project.client, document.project.preparer, date.today())


def _finished(window: QWidget, text: str, work: Callable[[Progress], Result]) -> Result | None:
    try:
        return wait_for(window, text, work)
    except Cancelled:
        return None
    except FileError as problem:
        dialogs.tell(window, str(problem))
        return None


def export_pdf(window: QWidget, document: Document, *, form_alone: bool = False) -> Path | None:
    study = document.study
    worksheet = _finished(window, _("Calculating…"), in_report_language(partial(calculate, study)))
    if worksheet is None:
        return None
    # What stops a form is said before a name is asked for.
    if form_alone and not _finished(window, _("Calculating…"), lambda progress: form_pages([worksheet])):
        return None
    write = (
        partial(write_form_pdf, [worksheet]) if form_alone else partial(write_pdf, [worksheet], cover=_cover(document))
    )
    name = f"{worksheet.forms[0].name} {study.title}" if form_alone else study.title
    return write_file(window, in_report_language(write), suggested_path(name, ".pdf"), _("PDF document"))


def _pages(window: QWidget, document: Document) -> list[Page] | None:
    study, cover = document.study, _cover(document)
    work = in_report_language(lambda progress: report_pages([calculate(study, progress)], progress, cover=cover))
    return _finished(window, _("Laying out the report…"), work)


def _printer(name: str) -> QPrinter:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
    printer.setDocName(name)
    return printer


def _send(pages: Sequence[Page], printer: QPrinter, progress: Progress | None = None) -> None:
    ranges = printer.pageRanges()
    chosen = [page for number, page in enumerate(pages, 1) if ranges.isEmpty() or ranges.contains(number)]
    if not chosen:
        raise FileError(_("Nothing was printed: the report has only {pages} pages.").format(pages=len(pages)))
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        chosen.reverse()

    def advance(done: int, parts: int) -> None:
        try:
            if progress:
                progress(done, parts)
        except Cancelled:
            printer.abort()
            raise

    printer.setFullPage(True)
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    print_pages(chosen * copies, printer, advance, searchable=bool(printer.outputFileName()))


def ask_and_print(window: QWidget, pages: Sequence[Page], name: str) -> None:
    dialog = QPrintDialog(printer := _printer(name), window)
    dialog.setMinMax(1, len(pages))
    if dialogs.run(dialog):
        _finished(window, _("Printing…"), partial(_send, pages, printer))
    dialog.setParent(None)  # It must not outlive its printer.


def print_report(window: QWidget, document: Document) -> None:
    if pages := _pages(window, document):
        ask_and_print(window, pages, document.study.title)


def preview_report(window: QWidget, document: Document) -> None:
    if not (pages := _pages(window, document)):
        return

    def paint(target: QPrinter) -> None:
        try:
            _send(pages, target)
        except FileError as problem:
            dialogs.tell(window, str(problem))

    printer = _printer(document.study.title)
    dialog = QPrintPreviewDialog(printer, window)
    dialog.setWindowTitle(_("Print preview"))
    dialog.resize(window.size())
    dialog.paintRequested.connect(paint)
    dialogs.run(dialog)
    dialog.setParent(None)

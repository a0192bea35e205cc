"""Running the self-test from the window."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QTextBrowser, QWidget

from workbench.engine.progress import Progress
from workbench.files.projects.example_checks import Comparison, compare_examples
from workbench.i18n import _, language
from workbench.report.layout import Page
from workbench.report.output import write_pages
from workbench.ui.exporting.printing import ask_and_print
from workbench.ui.help.validation import report_markup, validation_pages
from workbench.ui.state.languages import report_language
from workbench.ui.widgets import dialogs, theme
from workbench.ui.widgets.tasks import Cancelled, wait_for
from workbench.ui.widgets.text import plain_label
from workbench.ui.widgets.writing import suggested_path, write_file


class SelfTestDialog(QDialog):
    def __init__(self, markup: str, pages: list[Page], parent: QWidget) -> None:
        super().__init__(parent)
        self._pages = pages
        self.report = theme.dress(QTextBrowser(openLinks=False), "card")
        self.report.setAccessibleName(_("Validation report"))
        self.report.setHtml(markup)
        self.status = plain_label(muted=True)
        self.save, self.print = QPushButton(_("Save as PDF…")), QPushButton(_("Print…"))
        buttons = QHBoxLayout()
        buttons.addWidget(self.status, 1)
        for button, act in ((self.save, self._save), (self.print, self._print), (QPushButton(_("Close")), self.accept)):
            button.clicked.connect(act)
            buttons.addWidget(button)
        layout = dialogs.titled(self, _("Self-test"))
        layout.addWidget(self.report)
        layout.addLayout(buttons)
        self.resize(parent.size() * 0.94)

    def _save(self) -> None:
        title = _("Validation report")
        if written := write_file(self, partial(write_pages, self._pages, title), suggested_path(title, ".pdf"), "PDF"):
            self.status.setText(_("Saved {file}").format(file=written.name))

    def _print(self) -> None:
        ask_and_print(self, self._pages, _("Validation report"))


def run_selftest(parent: QWidget) -> None:
    code = report_language()

    def work(progress: Progress) -> tuple[Sequence[Comparison], list[Page]]:
        with language(code):
            comparisons = compare_examples(progress)
            return comparisons, validation_pages(comparisons)

    try:
        comparisons, pages = wait_for(parent, _("Computing every worked example…"), work)
    except Cancelled:
        return
    with language(code):
        markup = report_markup(comparisons)
    dialog = SelfTestDialog(markup, pages, parent)
    dialogs.run(dialog)
    dialog.deleteLater()

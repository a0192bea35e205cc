"""Asking which table a file is for."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QVBoxLayout, QWidget

from workbench.engine.worksheets.method import Method
from workbench.i18n import _
from workbench.ui.widgets import dialogs, theme
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.text import plain_label


class TableQuestion(QDialog):
    def __init__(self, parent: QWidget, file: str, method: Method, tables: Sequence[str]) -> None:
        """`tables` are their names, the likeliest first."""
        super().__init__(parent)
        self.setWindowTitle(_("Import a table"))
        question = _("Which table is {file} for?").format(file=file)
        pages = {page.id: page.heading for page in method.pages}
        self.tables = DropDown(question)
        self.tables.setMinimumContentsLength(44)
        for name in tables:
            self.tables.addItem(f"{pages[method.page_of[name]]} › {method.label_of(name)}", name)
        layout = QVBoxLayout(self)
        layout.setSpacing(theme.GAP)
        for widget in (plain_label(question), self.tables, dialogs.buttons(self, _("OK"))):
            layout.addWidget(widget)

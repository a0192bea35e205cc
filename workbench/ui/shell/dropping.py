"""What a file that is dropped on the window is for."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.files.opening import WORKBOOK_SUFFIXES
from workbench.files.workbook import is_workbench_workbook
from workbench.i18n import _
from workbench.ui.importing.actions import import_tables
from workbench.ui.inputs.log_input import LogInput
from workbench.ui.inputs.table_input import TableInput
from workbench.ui.shell.file_actions import FileActions
from workbench.ui.state.document import Document
from workbench.ui.widgets import dialogs
from workbench.ui.wizard.page import PageView


def open_dropped_studies(files: FileActions, paths: list[Path]) -> list[Path]:
    """Open the projects, studies and workbooks, and return the other files."""
    tables = []
    for path in paths:
        if path.suffix.lower() == ".ewb":
            files.open(path)
        elif path.suffix.lower() == ".toml":
            files.add_from(path)
        elif path.suffix.lower() in WORKBOOK_SUFFIXES and is_workbench_workbook(path):
            files.import_workbook(path)
        else:
            tables.append(path)
    return tables


def import_dropped_tables(
    window: QWidget, document: Document, page: PageView | None, tables: list[Path], under: QWidget | None
) -> None:
    """Import the files into the table that they were dropped on, or else into the page's first."""
    inputs = page.fields.inputs.values() if page else ()
    if not (views := [view for view in inputs if isinstance(view, TableInput | LogInput)]):
        dialogs.tell(
            window, _("Go to the page whose table {file} is for, and drop it there.").format(file=tables[0].name)
        )
        return
    target = next((view for view in views if under and view.isAncestorOf(under)), views[0])
    import_tables(window, document, target.field, tables)

"""What a file that is dropped on the window is for."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from workbench.files.opening import WORKBOOK_SUFFIXES
from workbench.files.workbook import is_workbench_workbook
from workbench.i18n import _
from workbench.ui.importing.actions import import_tables
from workbench.ui.inputs.log_input import LogInput
from workbench.ui.inputs.table_input import TableInput
from workbench.ui.widgets import dialogs

if TYPE_CHECKING:
    from workbench.ui.shell.window import MainWindow


def take_files(window: MainWindow, paths: list[Path], under: QWidget | None) -> None:
    """A table goes into the table that it was dropped on, or else into the page's first."""
    window.finish_typing()
    tables = []
    for path in paths:
        if path.suffix.lower() == ".ewb":
            window.files.open(path)
        elif path.suffix.lower() == ".toml":
            window.files.add_from(path)
        elif path.suffix.lower() in WORKBOOK_SUFFIXES and is_workbench_workbook(path):
            window.files.import_workbook(path)
        else:
            tables.append(path)
    if not tables:
        return
    inputs = window.workspace.wizard.page.fields.inputs.values() if window.document.project.studies else ()
    if not (views := [view for view in inputs if isinstance(view, TableInput | LogInput)]):
        dialogs.tell(
            window, _("Go to the page whose table {file} is for, and drop it there.").format(file=tables[0].name)
        )
        return
    target = next(
        (view for view in views if under and len(paths) == len(tables) and view.isAncestorOf(under)), views[0]
    )
    import_tables(window, window.document, target.field, tables)

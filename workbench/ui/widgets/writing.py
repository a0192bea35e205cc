"""Writing a file for the user, who can retry or pick another name when it is locked."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.engine.progress import Progress
from workbench.files.errors import FileError
from workbench.i18n import _
from workbench.ui.widgets import dialogs, preferences
from workbench.ui.widgets.tasks import Cancelled, wait_for

_LONGEST_NAME = 80


def suggested_path(title: str, suffix: str) -> Path:
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f]+', " ", title)[:_LONGEST_NAME]  # Windows forbids these.
    folder = preferences.last_folder(preferences.folder_kind_of_written(suffix))
    return folder / ((" ".join(name.split()).strip(".") or _("Untitled")) + suffix)


def write_file(
    parent: QWidget, write: Callable[[Path, Progress], object], path: Path, kind: str, *, ask_name: bool = True
) -> Path | None:
    """Where it was written, or None if the user gave up."""
    while True:
        if ask_name:
            if (chosen := dialogs.file_to_write(parent, _("Save as"), path, kind)) is None:
                return None
            path = chosen
        try:
            wait_for(parent, _("Writing the file…"), partial(write, path))
        except Cancelled:
            return None
        except FileError as problem:
            answers = {"retry": _("Retry"), "elsewhere": _("Save as…"), "cancel": _("Cancel")}
            if (answer := dialogs.ask(parent, str(problem), answers)) == "cancel":
                return None
            ask_name = answer == "elsewhere"
        else:
            return path

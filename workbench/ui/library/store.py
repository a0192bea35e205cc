"""Where the personal library is, and how its troubles reach the user."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.engine.projects.personal import EntryError, OwnEntry, namesake
from workbench.files.errors import FileError
from workbench.files.projects.personal_file import change_library, own_entries, with_pdf
from workbench.files.user_folder import data_folder
from workbench.i18n import _
from workbench.ui.widgets import dialogs


def library_path() -> Path:
    return data_folder() / "personal-library.json"


def entries() -> list[OwnEntry]:
    return own_entries(library_path())


def entries_with_pdfs() -> list[OwnEntry]:
    return [replace(each, sheet=each.sheet and with_pdf(each.sheet, library_path())) for each in entries()]


def change(added: list[OwnEntry], removed: list[OwnEntry]) -> None:
    def changed(stored: list[OwnEntry]) -> list[OwnEntry]:
        kept = [each for each in stored if each not in removed]
        for entry in added:
            if namesake(entry, kept):
                raise EntryError(_("The personal library already has “{name}”.").format(name=entry.name))
            kept.append(entry)
        return kept

    change_library(library_path(), changed)


@contextmanager
def telling_problems(parent: QWidget) -> Iterator[None]:
    try:
        yield
    except (EntryError, FileError) as problem:
        dialogs.tell(parent, str(problem))

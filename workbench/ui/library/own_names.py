"""Brings the user's own names and compounds into the open project.

The imports wait until they are needed, because the start page does without the calculations.
"""

from PySide6.QtWidgets import QWidget

from workbench.engine.studies.study import Study
from workbench.files.errors import FileError
from workbench.i18n import _
from workbench.ui.state.document import Document


def with_own_names(before: Study, edited: Study) -> Study:
    """The study with the personal library's entries for the names that the edit has brought in."""
    from workbench.engine.projects.own_names import new_names, with_entries_for
    from workbench.ui.library import store

    if not (names := new_names(before, edited)):
        return edited
    try:
        return with_entries_for(names, edited, store.entries())
    except FileError:  # Typing goes on. The name is then unknown, and the library says its trouble when it is opened.
        return edited


def ask_what(parent: QWidget, document: Document, study: Study, name: str) -> None:
    from workbench.engine.projects.personal import taken
    from workbench.ui.library.substance_dialog import define_substance

    if entry := define_substance(parent, name):
        current = [each for each in document.project.studies if each.id == study.id]
        document.change_studies(_("Take from the personal library"), [taken(entry, each) for each in current])

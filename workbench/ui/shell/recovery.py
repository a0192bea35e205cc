"""Offering the work that a crash left behind."""

from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from workbench.files.errors import FileError
from workbench.files.projects.snapshot import INDEX, read_snapshot, snapshot_name
from workbench.i18n import _
from workbench.ui.shell.window import MainWindow
from workbench.ui.state.autosave import Slot, autosaves_folder
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.tasks import Cancelled, wait_for


def offer_recovery(window: MainWindow) -> bool:
    """Whether work was recovered. The newest is offered first; a window holds one, and the rest wait."""
    for folder in sorted(autosaves_folder().glob("*/"), key=_written_at, reverse=True):
        if folder.is_dir() and (slot := Slot.take(folder)):
            if not (folder / INDEX).exists():
                slot.delete()
            elif _offer(window, slot):
                return True
            slot.lock.unlock()
    return False


def _written_at(folder: Path) -> float:
    with suppress(OSError):
        return (folder / INDEX).stat().st_mtime
    return 0


def _offer(window: MainWindow, slot: Slot) -> bool:
    name = snapshot_name(slot.folder) or _("Untitled")
    time = datetime.fromtimestamp(_written_at(slot.folder)).isoformat(" ", "minutes")
    question = _("Emission Workbench stopped before “{name}” was saved. Recover the work as it was at {time}?")
    answers = {"recover": _("Recover"), "delete": _("Delete…"), "later": _("Ask me next time")}
    answer = dialogs.ask(window, question.format(name=name, time=time), answers)
    if answer == "delete":
        question = _("Delete the unsaved work on “{name}”? This cannot be undone.").format(name=name)
        if (
            dialogs.ask(window, question, {"keep": _("Keep it"), "delete": _("Delete"), "cancel": _("Cancel")})
            == answer
        ):
            slot.delete()
    return answer == "recover" and _recover(window, slot)


def _recover(window: MainWindow, slot: Slot) -> bool:
    try:
        snapshot = wait_for(window, _("Reading the file…"), partial(read_snapshot, slot.folder))
    except Cancelled:
        return False
    except FileError as problem:
        dialogs.tell(window, str(problem))
        return False
    window.document.load(snapshot.project, snapshot.path, snapshot.fingerprint)
    window.document.history.resetClean()
    window.autosave.adopt(slot)
    return True

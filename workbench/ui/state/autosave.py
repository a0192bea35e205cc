"""Keeps a copy of unsaved work in the user's data folder, for as long as it is unsaved."""

import contextvars
import secrets
import shutil
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from workbench.files.errors import FileError
from workbench.files.fault_log import LOGGER
from workbench.files.projects.snapshot import INDEX, Snapshot, write_snapshot
from workbench.files.user_folder import data_folder
from workbench.i18n import _
from workbench.ui.state.document import Document
from workbench.ui.widgets.locks import take_lock

_DELAY_MS, _RETRY_MS, _PATIENCE_SECONDS = 2000, 30_000, 10


def autosaves_folder() -> Path:
    return data_folder() / "autosave"


@dataclass(frozen=True)
class Slot:
    """One autosave's folder. Whoever holds its lock is running."""

    folder: Path
    lock: QLockFile

    @staticmethod
    def take(folder: Path) -> "Slot | None":
        lock = take_lock(folder.with_suffix(".lock"))
        return Slot(folder, lock) if lock else None

    def delete(self) -> None:
        with suppress(OSError):
            (self.folder / INDEX).unlink()  # First, so that half a folder is never offered.
        shutil.rmtree(self.folder, ignore_errors=True)
        self.lock.unlock()


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._writer = ThreadPoolExecutor(1)  # One thread, so that a removal never overtakes a write.
        self._job: Future[None] | None = None
        self._is_running = False
        # Only the writer's thread changes these two.
        self._slot: Slot | None = None
        self._written: Snapshot | None = None
        # Always by the timer: an undo stack also reports itself clean while it is being destroyed.
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._update)
        document.changed.connect(self._schedule)
        document.history.cleanChanged.connect(self._schedule)
        self.failed.connect(self._try_later)

    def start(self) -> None:
        self._is_running = True
        self._schedule()

    def stop(self) -> None:
        """The user has saved or discarded the work."""
        self._is_running = False
        self._timer.stop()
        self._submit(self._remove).result()

    def adopt(self, slot: Slot) -> None:
        """Carry on in a recovered autosave, so that there is no moment without one."""

        def move_in() -> None:
            self._remove()
            self._slot = slot

        self._submit(move_in).result()

    def flush(self) -> bool:
        """Autosave now. Whether the work, as it now is, is on disk."""
        self._update()
        if self._job:
            wait([self._job], _PATIENCE_SECONDS)
        return self._unsaved() in (None, self._written)

    def _unsaved(self) -> Snapshot | None:
        document = self._document
        if document.is_modified and document.project.studies:
            return Snapshot(document.project, document.path, document.watch.fingerprint)
        return None

    def _schedule(self) -> None:
        if not self._is_running:
            return
        if not self._document.is_modified:
            self._timer.start(0)
        elif not self._timer.isActive():  # Typing without a pause must not put it off.
            self._timer.start(_DELAY_MS)

    def _try_later(self) -> None:
        self._timer.start(_RETRY_MS)

    def _update(self) -> None:
        if self._is_running:
            snapshot = self._unsaved()
            self._submit(partial(self._write, snapshot) if snapshot else self._remove)

    def _submit(self, work: Callable[[], None]) -> Future[None]:
        if self._job:
            self._job.cancel()  # One that has not begun is out of date.
        self._job = self._writer.submit(contextvars.copy_context().run, work)  # The context holds the language.
        return self._job

    def _write(self, snapshot: Snapshot) -> None:
        if snapshot == self._written and snapshot.project is self._written.project:
            return
        try:
            self._slot = self._slot or Slot.take(autosaves_folder() / secrets.token_hex(6))
            if self._slot is None:
                raise FileError(_("{folder} cannot be written.").format(folder=autosaves_folder()))
            write_snapshot(snapshot, self._slot.folder)
            self._written = snapshot
        except Exception as problem:
            if not isinstance(problem, FileError | OSError):
                LOGGER.exception("Autosave failed")
            self.failed.emit(_("Autosave failed, so save your work yourself. {cause}").format(cause=problem))

    def _remove(self) -> None:
        if self._slot:
            self._slot.delete()
        self._slot = self._written = None

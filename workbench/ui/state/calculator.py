"""Keeps a worksheet for every study of the open project. A newer run supersedes an older one."""

import logging
from functools import partial

from PySide6.QtCore import QObject, Signal

from workbench.engine.projects.calculation import calculate, failed
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.state.document import Document
from workbench.ui.widgets.tasks import Cancelled, Task


class Calculator(QObject):
    changed = Signal()
    """A worksheet has arrived, or the calculation was cancelled."""
    progressed = Signal(int, int)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._worksheets: list[Worksheet] = []
        self._task: Task | None = None
        self._running: Study | None = None
        self.is_paused = False

    @property
    def is_busy(self) -> bool:
        return self._task is not None

    def worksheet(self, study: Study) -> Worksheet | None:
        """None until the study, exactly as it now is, has been calculated."""
        return next((worksheet for worksheet in self._worksheets if worksheet.study is study), None)

    def update(self) -> None:
        self.is_paused = False
        self._worksheets = [found for study in self._document.project.studies if (found := self.worksheet(study))]
        if self._task is None:
            self._start_next()
        elif self._running is not self._next():
            self._task.cancel()

    def cancel(self) -> None:
        self.is_paused = True
        if self._task:
            self._task.cancel()
        self.changed.emit()

    def stop(self) -> None:
        self.cancel()
        if self._task:
            self._task.wait()

    def _next(self) -> Study | None:
        studies = self._document.project.studies
        waiting = (self._document.study, *studies) if studies else ()
        return next((study for study in waiting if self.worksheet(study) is None), None)

    def _start_next(self) -> None:
        self._running = None if self.is_paused else self._next()
        if self._running is not None:
            self._task = Task(partial(calculate, self._running), self)
            self._task.progressed.connect(self.progressed)
            self._task.finished.connect(self._finished)
            self._task.start()

    def _finished(self) -> None:
        task, study, self._task = self._task, self._running, None
        assert task and study
        task.wait()
        if task.problem is None:
            self._worksheets.append(task.result)
        elif not isinstance(task.problem, Cancelled):
            logging.getLogger(__name__).error("A calculation failed", exc_info=task.problem)
            message = _("A fault in the program stopped this calculation ({fault}). Your inputs are unchanged.")
            self._worksheets.append(failed(study, "internal", "", message.format(fault=repr(task.problem))))
        task.result = None
        task.deleteLater()
        self._start_next()
        self.changed.emit()

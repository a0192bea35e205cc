"""Keeps a worksheet for every study of the open project. A newer run supersedes an older one."""

import logging
from functools import partial

from PySide6.QtCore import QObject, Signal

from workbench import collector
from workbench.engine.progress import Progress
from workbench.engine.projects import calculation
from workbench.engine.projects.inventory import Inventory, inventory
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.state.document import Document
from workbench.ui.widgets.tasks import Cancelled, Task

_MANY_STUDIES, _MANY_ROWS = 30, 2000


class LiveCalculator(QObject):
    """Runs the engine's `Calculator` on a thread, whenever the document changes."""

    changed = Signal()
    """Worksheets have arrived, or the calculation was cancelled."""
    progressed = Signal(int, int)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self.engine = calculation.Calculator()
        self._task: Task | None = None
        self._running: list[Study] = []
        self._inventory: tuple[Project, Inventory] | None = None
        self._is_frozen = False
        self.is_paused = False

    @property
    def is_busy(self) -> bool:
        return self._task is not None

    def worksheet(self, study: Study) -> Worksheet | None:
        """The study's worksheet. None until the study, exactly as it now is, has been calculated."""
        return self.engine.known(study)

    @property
    def inventory(self) -> Inventory | None:
        """The project's inventory. None until every study has been calculated."""
        project = self._document.project
        if self._inventory is None or self._inventory[0] is not project:
            known = {study.id: worksheet for study in project.studies if (worksheet := self.worksheet(study))}
            if len(known) < len(project.studies):
                return None
            self._inventory = project, inventory(project, lambda study: known[study.id])
        return self._inventory[1]

    def update(self) -> None:
        self.is_paused = False
        if self._task is None:
            self._start_next()
        elif not set(map(id, self._next())) <= set(map(id, self._running)):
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
        self._thaw()

    def _next(self) -> list[Study]:
        """The study on show by itself, and then all the others in one go."""
        studies = self._document.project.studies
        if studies and self.worksheet(self._document.study) is None:
            return [self._document.study]
        return [study for study in studies if self.worksheet(study) is None]

    def _start_next(self) -> None:
        self.engine.keep_only(self._document.project.studies)
        self._running = [] if self.is_paused else self._next()
        self._spare_the_collector()
        if self._running:
            self._task = Task(partial(self._calculate, self._running), self)
            self._task.progressed.connect(self.progressed)
            self._task.finished.connect(self._finished)
            self._task.start()

    def _spare_the_collector(self) -> None:
        """Hides a large project's worksheets from the garbage collector, which would stall typing to look at them."""
        studies = self._document.project.studies
        waiting = sum(self.worksheet(study) is None for study in studies)
        longest = max((len(study.rows(name)) for study in studies[:_MANY_STUDIES] for name in study.inputs), default=0)
        if (len(studies) < _MANY_STUDIES and longest < _MANY_ROWS) or waiting >= _MANY_STUDIES:
            self._thaw()
        elif not waiting and not self._is_frozen:
            collector.freeze_large_project()
            self._is_frozen = True

    def _thaw(self) -> None:
        """Frees the worksheets that were frozen and have been replaced since."""
        if self._is_frozen:
            collector.thaw()
            self._is_frozen = False

    def _calculate(self, studies: list[Study], progress: Progress) -> None:
        for done, study in enumerate(studies):
            told = progress if len(studies) == 1 else lambda _part, _parts, done=done: progress(done, len(studies))
            try:
                self.engine.calculate(study, told, reusing=True)
            except Cancelled:
                raise
            except Exception as problem:
                logging.getLogger(__name__).exception("A calculation failed")
                message = _("A fault in the program stopped this calculation ({fault}). Your inputs are unchanged.")
                self.engine.remember(calculation.failed(study, "internal", "", message.format(fault=repr(problem))))

    def _finished(self) -> None:
        task, self._task = self._task, None
        assert task
        task.wait()
        task.deleteLater()
        self._start_next()
        self.changed.emit()

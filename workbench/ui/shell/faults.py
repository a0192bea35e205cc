"""An unexpected exception is logged and explained, and the window carries on."""

import logging
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal

from workbench.files.fault_log import LOGGER, FaultLog, origin
from workbench.i18n import _
from workbench.ui.shell.window import MainWindow
from workbench.ui.widgets import dialogs

MOST_BOXES = 3
"""In one run. A later fault, like one that repeats, is told in the status bar."""


class _Reporter(QObject):
    happened = Signal(object)

    def __init__(self, window: MainWindow, log: FaultLog) -> None:
        super().__init__()
        self._window, self._log = window, log
        self._explained: set[object] = set()
        self._is_busy = False
        # Queued, because the fault may be in another thread, or in the middle of painting.
        self.happened.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def _report(self, problem: BaseException) -> None:
        if self._is_busy:
            return
        self._is_busy = True
        try:
            self._explain(problem)
        except Exception as second:  # Reporting it in turn would never end.
            LOGGER.warning("A fault could not be explained", exc_info=second)
        finally:
            self._is_busy = False

    def _explain(self, problem: BaseException) -> None:
        what = _("A fault in the program stopped the last action.")
        if origin(problem) in self._explained or len(self._explained) >= MOST_BOXES:
            self._window.files.done.emit(f"{what} {self._log.whereabouts()}")
            return
        self._explained.add(origin(problem))
        if self._window.autosave.flush():
            work = _("Your work is still open, and any unsaved changes are autosaved. Save it and restart the program.")
        else:
            work = _("Your work is still open, but could not be autosaved. Save it now.")
        text = f"{what} {work}\n\n{self._log.whereabouts()}"
        dialogs.ask(self._window, text, {"ok": _("OK")}, "".join(traceback.format_exception(problem)))


class _Relay(logging.Handler):
    def __init__(self, tell: Callable[[BaseException], None]) -> None:
        super().__init__(logging.ERROR)
        self._tell = tell

    def emit(self, record: logging.LogRecord) -> None:
        if record.exc_info and record.exc_info[1]:
            self._tell(record.exc_info[1])


def _log(kind: type[BaseException], problem: BaseException | None, trace: TracebackType | None) -> None:
    if issubclass(kind, Exception):
        LOGGER.error("An unexpected exception", exc_info=problem)


@contextmanager
def faults_reported(window: MainWindow) -> Iterator[None]:
    """Covers slots, event handlers, threads, and whatever the program logs as an error with its exception."""
    log = FaultLog()
    reporter = _Reporter(window, log)
    handlers, hooks = (log, _Relay(reporter.happened.emit)), (sys.excepthook, threading.excepthook)
    for handler in handlers:
        LOGGER.addHandler(handler)
    sys.excepthook = _log
    threading.excepthook = lambda fault: _log(fault.exc_type, fault.exc_value, fault.exc_traceback)
    try:
        yield
    finally:
        sys.excepthook, threading.excepthook = hooks
        for handler in handlers:
            LOGGER.removeHandler(handler)

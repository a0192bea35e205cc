"""The log of the program's own faults."""

import logging
import traceback
from collections import Counter
from contextlib import suppress
from pathlib import Path

from workbench import __version__
from workbench.files.user_folder import data_folder
from workbench.i18n import _

LOGGER = logging.getLogger("workbench")
LARGEST, _OLDER_LOGS = 2**20, 2
REPEATS_LOGGED = 5
"""Or a fault in painting, which repeats many times a second, would push its own cause out of the log."""


def log_path() -> Path:
    return data_folder() / "faults.log"


def origin(problem: BaseException) -> tuple[object, ...]:
    """What is the same each time that a fault repeats."""
    frames = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(problem.__traceback__)]
    return type(problem), *frames[-1:]


class FaultLog(logging.Handler):
    """The file is open only while it is written: Windows could not rotate one that a second window held."""

    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self._counts: Counter[object] = Counter()
        self.has_failed = False

    def emit(self, record: logging.LogRecord) -> None:
        import platform  # These are slow to import, and most runs have no fault.
        from logging.handlers import RotatingFileHandler

        key = origin(record.exc_info[1]) if record.exc_info and record.exc_info[1] else record.getMessage()
        self._counts[key] += 1
        if self._counts[key] > REPEATS_LOGGED:
            return
        self.has_failed = True
        with suppress(OSError):
            log_path().parent.mkdir(parents=True, exist_ok=True)
            file = RotatingFileHandler(log_path(), "a", LARGEST, _OLDER_LOGS, "utf-8", errors="backslashreplace")
            file.setFormatter(logging.Formatter(f"%(asctime)s {__version__} {platform.platform()} %(message)s"))
            self.has_failed = False
            file.handleError = self._note_failure  # type: ignore[method-assign]
            file.emit(record)
            file.close()

    def _note_failure(self, record: logging.LogRecord) -> None:
        self.has_failed = True

    def whereabouts(self) -> str:
        if self.has_failed:
            return _("The details could not be written to {file}.").format(file=log_path())
        return _("The details are in {file}. Please send that file when you report the fault.").format(file=log_path())


def explained(problem: Exception) -> str:
    """Log the fault, and say so in plain words. For the command line."""
    log = FaultLog()
    log.handle(logging.makeLogRecord({"msg": "A fault", "exc_info": (type(problem), problem, problem.__traceback__)}))
    return f"{_('A fault in the program stopped this ({fault}).').format(fault=repr(problem))} {log.whereabouts()}"

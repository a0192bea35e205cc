"""A child process for the PDF library, so that a file that crashes or hangs it takes nothing else along."""

import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

from workbench.files.sheets.limits import MOST_SECONDS, Cause, Refused

_PULSE = 0.05
"""Seconds between the caller's chances to cancel."""
_SECONDS_TO_START = 60.0


class Child:
    """Calls one function in a process that starts when first needed, and again after it has died or been stopped."""

    def __init__(self, module: str, function: str, seconds: float = MOST_SECONDS) -> None:
        """The function is given by name, so that only the child imports it."""
        self._target = module, function
        self._seconds = seconds
        self._lock = threading.Lock()
        self._process: multiprocessing.process.BaseProcess | None = None

    def call(self, *arguments: object, waiting: Callable[[], None] = lambda: None) -> Any:
        """The function's result, or `Refused`. `waiting` is called again and again meanwhile, and may raise."""
        while not self._lock.acquire(timeout=_PULSE):
            waiting()
        try:
            answer = self._exchange(arguments, waiting)
        except BaseException:
            self._stop()
            raise
        finally:
            self._lock.release()
        if isinstance(answer, Cause):
            raise Refused(answer)
        return answer

    def close(self) -> None:
        with self._lock:
            self._stop()

    def _exchange(self, arguments: tuple[object, ...], waiting: Callable[[], None]) -> object:
        if self._process is None or not self._process.is_alive():
            self._stop()
            try:
                self._start()
                self._receive(_SECONDS_TO_START, waiting)
            except Refused:
                raise Refused(Cause.NO_READER) from None
        try:
            self._requests.send(arguments)
        except OSError:
            raise Refused(Cause.CRASHED) from None
        return self._receive(self._seconds, waiting)

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        requests, self._requests = context.Pipe(duplex=False)
        self._answers, answers = context.Pipe(duplex=False)
        process = context.Process(target=_serve, args=(*self._target, requests, answers), daemon=True)
        process.start()
        self._process = process
        # With our copies of the child's ends closed, its death shows at once as the end of the pipe.
        requests.close()
        answers.close()

    def _receive(self, seconds: float, waiting: Callable[[], None]) -> object:
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            try:
                if self._answers.poll(_PULSE):
                    return self._answers.recv()
            except (EOFError, OSError):
                raise Refused(Cause.CRASHED) from None
            waiting()
        raise Refused(Cause.TOO_SLOW)

    def _stop(self) -> None:
        if self._process is not None:
            self._process.kill()
            self._process.join()
            self._requests.close()
            self._answers.close()
            self._process = None


def _end_with_parent() -> None:
    """A child that hangs would otherwise outlive a parent that was killed."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _serve(module: str, name: str, requests: Any, answers: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent to answer.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    function = getattr(import_module(module), name)
    with suppress(EOFError, OSError):  # The parent has gone.
        answers.send(None)
        while True:
            arguments = requests.recv()
            try:
                answer = function(*arguments)
            except Refused as refusal:
                answer = refusal.cause
            except Exception:
                answer = Cause.CRASHED
            answers.send(answer)

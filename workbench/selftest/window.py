"""The main window, kept off the screen, on every page of an example of each method."""

import logging
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from logging.handlers import BufferingHandler
from pathlib import Path

from PySide6.QtCore import QEvent, QLibraryInfo, Qt, QTranslator
from PySide6.QtWidgets import QApplication

from workbench.engine.methods.registry import METHODS
from workbench.files.fault_log import LOGGER
from workbench.files.opening import open_file
from workbench.files.projects.examples import examples
from workbench.selftest import Probe, require
from workbench.ui.results.plot_view import PlotView
from workbench.ui.shell.application import prepare
from workbench.ui.shell.window import MainWindow

_PATIENCE_SECONDS = 120


def _qt(_folder: Path) -> None:
    if QApplication.instance() is None:
        # Linux may have no display. On Windows, the offscreen platform would find no fonts.
        prepare(QApplication(["workbench", *(("-platform", "offscreen") if sys.platform == "linux" else ())]))
    require(not QApplication.windowIcon().pixmap(32).isNull(), "icon.png")
    # Qt has no Thai catalogue.
    catalogues = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    require(QTranslator().load("qtbase_zh_TW", catalogues), "qtbase_zh_TW")


@contextmanager
def _faults() -> Iterator[list[logging.LogRecord]]:
    """An exception in a slot never reaches the caller."""
    kept, hook = BufferingHandler(sys.maxsize), sys.excepthook
    kept.setLevel(logging.ERROR)
    LOGGER.addHandler(kept)
    sys.excepthook = lambda _kind, problem, _trace: LOGGER.error("A fault", exc_info=problem)
    try:
        yield kept.buffer
    finally:
        sys.excepthook = hook
        LOGGER.removeHandler(kept)


def _settle(window: MainWindow, faults: list[logging.LogRecord]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        QApplication.processEvents()
        require(not faults, [fault.exc_info[1] if fault.exc_info else fault.msg for fault in faults])
        shown = (plot for plot in window.findChildren(PlotView) if plot.isVisible())
        if not window.workspace.calculator.is_busy and all(plot.is_drawn for plot in shown):
            return
        require(time.monotonic() < deadline, "The page did not settle.")
        time.sleep(0.005)


def _window(_folder: Path) -> None:
    with _faults() as faults:
        window = MainWindow()
        window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
        window.show()
        try:
            for method, listing in METHODS.items():
                window.document.load(open_file(examples(method)[0].path), None)
                for page in (each for each in listing.load().pages if not each.switched_on_by):
                    window.workspace.wizard.go_to_page(page.id)
                    _settle(window, faults)
                    require(not window.grab().isNull(), page.id)
                worksheet = window.workspace.wizard.worksheet
                require(worksheet and worksheet.headline is not None, method)
            _settle(window, faults)
        finally:
            window.close()
            window.deleteLater()
            QApplication.sendPostedEvents(window, QEvent.Type.DeferredDelete)


PROBES: dict[str, Probe] = {"qt": _qt, "window": _window}

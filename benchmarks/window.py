"""How soon the start page shows, and how soon an edit's result does."""

import compileall
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtWidgets import QApplication

import workbench
from benchmarks.measure import Result, best_of
from workbench.files.projects.examples import examples
from workbench.ui.panels.tank import Sketch
from workbench.ui.results.plot_view import PlotView
from workbench.ui.shell.application import prepare
from workbench.ui.shell.window import MainWindow

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

_BARE = """
from PySide6.QtWidgets import QApplication, QMainWindow
app = QApplication([])
window = QMainWindow()
window.show()
app.processEvents()
window.grab()
"""
# The program's own start, up to where it would wait for the user.
_OURS = """
from PySide6.QtWidgets import QApplication, QMainWindow
import workbench.cli
def paint(app):
    next(each for each in app.topLevelWidgets() if isinstance(each, QMainWindow)).grab()
    return 0
QApplication.exec = paint
raise SystemExit(workbench.cli.main([]))
"""


def _start_seconds(code: str) -> float:
    return best_of(lambda: subprocess.run([sys.executable, "-c", code], check=True, capture_output=True), 7)


def shown_window() -> MainWindow:
    if QApplication.instance() is None:
        prepare(QApplication([]))
    window = MainWindow()
    window.resize(1093, 614)
    window.show()
    return window


def seconds_until_calculated(window: MainWindow, act: Callable[[], object]) -> float:
    start = time.perf_counter()
    act()
    while window.workspace.calculator.is_busy:
        QApplication.processEvents()
        time.sleep(0.001)
    window.repaint()
    return time.perf_counter() - start


def _awaits_a_sketch(window: MainWindow) -> bool:
    return any(sketch.isVisible() and not sketch.is_drawn for sketch in window.findChildren(Sketch))


def wait_for_plots(window: MainWindow) -> None:
    """Plots follow the figures after a pause, and are not part of an edit's time."""
    while not all(plot.is_drawn for plot in window.findChildren(PlotView)) or _awaits_a_sketch(window):
        QApplication.processEvents()
        time.sleep(0.001)
    for _round in range(3):
        QApplication.processEvents()


def close(window: MainWindow) -> None:
    window.document.history.setClean()
    window.close()


def _edit_seconds() -> list[float]:
    window = shown_window()
    seconds_until_calculated(window, lambda: window.files.add_from(examples("opacity")[0].path))
    times = []
    edits = {"particulate": "{} mg/Am3", "no2": "{} ppmv", "fine_mmd": "0.{} um", "limit": "{} %"}
    for name, pattern in edits.items():
        window.workspace.wizard.go_to_field(name)
        for number in range(21, 31):
            wait_for_plots(window)
            text = pattern.format(number)
            times.append(seconds_until_calculated(window, partial(window.document.set_input, name, text, name)))
    close(window)
    return times


def run() -> Iterator[Result]:
    compileall.compile_dir(workbench.__path__[0], quiet=1)  # As an installation is, whatever the environment says.
    bare, ours = _start_seconds(_BARE), _start_seconds(_OURS)
    yield Result("Start page against a bare window", ours / bare, 2, "×", False, f"{ours:.2f} s against {bare:.2f} s")
    times = _edit_seconds()
    detail = f"slowest of {len(times)} edits of the EPRI example; median {statistics.median(times):.3f} s"
    yield Result("An edit's result on screen", max(times), 0.1, "s", False, detail)

"""A project of many linked tanks: an edit, a save and opening it."""

import tempfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks.measure import Result, best_of
from benchmarks.window import close, seconds_until_calculated, shown_window, wait_for_plots
from workbench.engine.projects.calculation import Calculator
from workbench.engine.projects.links import joined
from workbench.engine.studies.study import Project, Study
from workbench.files.projects.project_file import open_project, save_project
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES

_TANKS = 200


def tank_farm(count: int) -> Project:
    """A PRTR report, and this many tanks that it links to."""
    tank = read_study(RESOURCES / "examples/tank/2-rayong-benzene.toml")
    tanks = [
        replace(tank.with_input("throughput", f"{20_000 + number} m3"), title=f"TK-{number}") for number in range(count)
    ]
    report = Study("prtr", "Report", {"year": "2025", "links": [{"study": each.title} for each in tanks]})
    return joined(Project((report, *tanks)))


def _opened_and_calculated(path: Path) -> None:
    calculator = Calculator()
    for study in open_project(path).studies:
        assert calculator.calculate(study).results


def run() -> Iterator[Result]:
    window = shown_window()
    document = window.document
    seconds_until_calculated(window, lambda: document.load(tank_farm(_TANKS), None))
    document.go_to_study(1)
    times = []
    for number in range(10):
        wait_for_plots(window)
        edit = partial(document.set_input, "throughput", f"{30_000 + number} m3", "")
        times.append(seconds_until_calculated(window, edit))
    name = f"{_TANKS} linked tanks"
    yield Result(f"{name}: an edit shows every changed result", max(times), 0.3, "s", False, "slowest of 10")
    with tempfile.TemporaryDirectory() as folder:
        large, small = Path(folder, "large.ewb"), Path(folder, "small.ewb")
        seconds = best_of(lambda: save_project(document.project, large, window.workspace.calculator.engine), 3)
        yield Result(f"{name}: a save", seconds, 2, "s", False, f"{large.stat().st_size / 1000:,.0f} kB")
        save_project(tank_farm(_TANKS // 10), small)
        many, few = (best_of(partial(_opened_and_calculated, path), 3) for path in (large, small))
        detail = f"{many:.2f} s against {few:.2f} s, with every study calculated"
        yield Result(f"{name}: opening, against a tenth", many / few, 11, "×", False, detail)
    close(window)

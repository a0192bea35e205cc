"""Monte Carlo over the EPRI example, against calculating the study again for each sample."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Result, best_of
from workbench.engine.analyses.uncertainty.page import with_sampling
from workbench.engine.analyses.uncertainty.simulation import Simulation
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study
from workbench.files.projects.examples import examples
from workbench.files.projects.study_file import read_study

SAMPLES, REPEATED = 100_000, 50


def _with(study: Study, loading: str, no2: str, mmd: str) -> Study:
    return study.with_input("particulate", loading).with_input("no2", no2).with_input("fine_mmd", mmd)


def run() -> Iterator[Result]:
    epri = read_study(examples("opacity")[0].path)
    uncertain = with_sampling(_with(epri, "12.14 mg/Am3 ± 15 %", "91 ppmv ± 20 %", "0.5 um ± 20 %"), SAMPLES, 1)
    simulation = calculate(uncertain).details[Simulation]
    assert isinstance(simulation, Simulation)
    assert simulation.usable == SAMPLES
    factors = np.random.default_rng(1).normal(1, 0.1, (REPEATED, 3))
    drawn = [_with(epri, f"{12.14 * a} mg/Am3", f"{91 * b} ppmv", f"{0.5 * c} um") for a, b, c in factors]

    together = best_of(lambda: calculate(uncertain), 3)
    each = best_of(lambda: [calculate(study) for study in drawn], 3) / REPEATED
    detail = f"{1e6 * together / SAMPLES:.1f} µs a sample against {1e3 * each:.1f} ms a calculation"
    yield Result("Monte Carlo: speed-up a sample", each * SAMPLES / together, 100, "×", True, detail)
    yield Result("Monte Carlo: 100,000 samples", together, 1, "s", False, "EPRI, with loading, NO₂ and fine MMD")

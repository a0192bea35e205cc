"""The Mie table against miepython's default back end, on the size parameters that the program sums the series for."""

from collections.abc import Iterator

import miepython
import numpy as np

from benchmarks.measure import Result, best_of
from workbench.engine.methods.opacity import mie
from workbench.engine.reference.library import Library

# Past the cache, so that every run builds the whole table.
_build_table = mie._table.__wrapped__


def run() -> Iterator[Result]:
    if miepython.USE_JIT:
        raise SystemExit("Unset MIEPYTHON_USE_JIT: the target is set against miepython's default back end.")
    for constant in ("solid-index", "mist-index"):
        yield from _compare(float(Library().row("opacity/constants", constant)["value"]))


def _compare(index: float) -> Iterator[Result]:
    ln_x, blocking = _build_table(index, mie.STEP)
    every_x = np.exp(ln_x)
    in_series = (every_x >= mie.SERIES_FROM) & (every_x <= mie.SERIES_TO)
    x = every_x[in_series]
    efficiency = blocking[in_series] * x / 1.5

    answers: list[mie.Floats] = []
    own_time = best_of(lambda: _build_table(index, mie.STEP), 7)
    their_time = best_of(lambda: answers.append(miepython.efficiencies_mx(index, x)[0]), 3)
    timings = f"{1000 * own_time:.0f} ms against {1000 * their_time:.0f} ms for miepython {miepython.__version__}"
    yield Result(f"Mie table, n = {index:g}: speed-up", their_time / own_time, 20, "×", at_least=True, detail=timings)

    difference = float(np.max(np.abs(efficiency / answers[0] - 1)))
    sizes = f"Q_ext at {len(x):,} size parameters from {mie.SERIES_FROM:g} to {mie.SERIES_TO:g}"
    name = f"Mie table, n = {index:g}: largest relative difference"
    yield Result(name, difference, 1e-6, "", at_least=False, detail=sizes)

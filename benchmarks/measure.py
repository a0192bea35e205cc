"""What a benchmark reports, and how it takes a time."""

import gc
import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Result:
    name: str
    measured: float
    target: float
    unit: str
    at_least: bool
    """Whether the target is a floor. Otherwise it is a ceiling."""
    detail: str = ""

    @property
    def met(self) -> bool:
        return self.measured >= self.target if self.at_least else self.measured <= self.target


def best_of(function: Callable[[], object], repeats: int) -> float:
    """The shortest of several runs, in seconds: the one that other programs disturbed least."""
    times = []
    for _repeat in range(repeats):
        gc.collect()  # The run before must not be cleared away in this one's time.
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)

"""What a benchmark reports, and how it takes a time."""

import gc
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass

# A child's own report of its peak: Linux's `ru_maxrss` starts from the parent's.
_PEAK = """
import atexit, ctypes, pathlib, sys
def peak():
    if sys.platform == "win32":
        counters = (ctypes.c_size_t * 9)(72)
        ctypes.windll.psapi.GetProcessMemoryInfo(ctypes.c_void_p(-1), counters, 72)
        return counters[1]
    return 1024 * int(pathlib.Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
atexit.register(lambda: print(peak(), file=sys.stderr))
"""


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
    """The shortest of several runs, in seconds: the one that other programs disturbed least.

    A run ends when its result is there. Clearing that away is not timed.
    """
    times = []
    for _repeat in range(repeats):
        gc.collect()
        start = time.perf_counter()
        made = function()
        times.append(time.perf_counter() - start)
        del made
    return min(times)


def process(code: str, repeats: int = 5) -> tuple[float, float]:
    """The shortest time in seconds, and the peak memory in MB."""
    times = []
    for _repeat in range(repeats):
        start = time.perf_counter()
        done = subprocess.run([sys.executable, "-c", _PEAK + code], check=True, capture_output=True)
        times.append(time.perf_counter() - start)
    return min(times), int(done.stderr.split()[-1]) / 1e6

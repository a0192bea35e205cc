"""Random values of a figure that has a spread."""

import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from workbench.engine.quantities.spreads import Spread

Array = NDArray[Any]
Z_95 = 1.959963984540054
_REDRAWS = 50


class Draws:
    """Each figure has a generator of its own, so that giving another an interval does not change its values."""

    def __init__(self, spread: Spread, seed: int, key: str) -> None:
        self._spread = spread
        self._random = np.random.default_rng([seed, zlib.crc32(key.encode())])

    def take(self, count: int) -> Array:
        spread = self._spread
        values = self._unbounded(count)
        for _round in range(_REDRAWS):  # Cutting the distribution off, rather than piling it up at the bound.
            if not (outside := (values < spread.least) | (values > spread.most)).any():
                break
            values[outside] = self._unbounded(int(outside.sum()))
        return np.clip(values, spread.least, spread.most)

    def _unbounded(self, count: int) -> Array:
        shape, low, middle, high = self._spread.shape, self._spread.low, self._spread.middle, self._spread.high
        if shape == "uniform" or low == high:
            return low + (high - low) * self._random.random(count)
        if shape == "triangular":
            return self._random.triangular(low, middle, high, count)
        # Each side has its own width, so that an interval need not be symmetric.
        z = self._random.standard_normal(count) / Z_95
        if shape == "normal":
            return middle + z * np.where(z < 0, middle - low, high - middle)
        return middle * np.exp(z * np.where(z < 0, np.log(middle / low), np.log(high / middle)))

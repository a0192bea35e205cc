"""A computed step over many samples. Calling it for each would take minutes, so it is tabulated over their range."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np

from workbench.engine.analyses.uncertainty.draws import Array

_POINTS = {1: 257, 2: 41, 3: 13}
"""Along each argument that varies, by how many do. With more, 7."""


def over_samples(function: Callable[..., float], arguments: Sequence[Any]) -> Array:
    """Each argument is a number, or an array with a value for each sample."""
    varying = [place for place, argument in enumerate(arguments) if np.ndim(argument)]
    known = np.logical_and.reduce([np.isfinite(arguments[place]) for place in varying])
    if not known.any():
        return np.full(len(known), np.nan)
    axes = [_axis(arguments[place][known], _POINTS.get(len(varying), 7)) for place in varying]
    table = np.empty([len(axis) for axis in axes])
    for index in np.ndindex(table.shape):
        at = {place: float(axis[step]) for place, axis, step in zip(varying, axes, index, strict=True)}
        try:
            table[index] = function(*(at.get(place, argument) for place, argument in enumerate(arguments)))
        except (ValueError, ArithmeticError):
            table[index] = np.nan  # A corner of the table may be impossible where no sample is.
    places = [
        np.interp(np.where(known, arguments[place], axis[0]), axis, np.arange(len(axis)))
        for place, axis in zip(varying, axes, strict=True)
    ]
    below = [np.floor(place).astype(int) for place in places]
    values = np.zeros(len(known))
    for corner in product((0, 1), repeat=len(axes)):
        weight = np.prod(
            [np.abs(1 - side - (place - low)) for side, place, low in zip(corner, places, below, strict=True)], axis=0
        )
        index = tuple(
            np.minimum(low + side, len(axis) - 1) for side, low, axis in zip(corner, below, axes, strict=True)
        )
        values += np.where(weight > 0, weight * table[index], 0)
    return np.where(known, values, np.nan)


def _axis(values: Array, points: int) -> Array:
    if len(distinct := np.unique(values)) <= points:
        return distinct
    spacing = np.geomspace if distinct[0] > 0 else np.linspace
    return np.asarray(spacing(distinct[0], distinct[-1], points))

"""Light extinction by clear spheres, and the optical parameter K that the EPRI workbook reads off charts.

K is the volume of particles that blocks one unit of area: 1 / (mass-weighted mean of 1.5 Q_ext / d). With d in µm it
comes out in cm³/m².
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

STEP = 0.002
"""Spacing of the table in ln x. Halving it moves K by under 0.1 %."""
SERIES_FROM, SERIES_TO = 0.1, 500.0
"""Size parameters outside these take the Rayleigh limit and the large-sphere limit."""
_TABLE_FROM, _TABLE_TO = 1e-5, 1e7


def extinction_efficiency(index: float, x: Floats) -> Floats:
    """Q_ext for a real refractive index at ascending size parameters (Bohren and Huffman 1983, chapter 4).

    Larger spheres need more terms, so each order works on the tail of the array that still needs it.
    """
    mx = index * x
    terms = (x + 4.05 * np.cbrt(x) + 2).astype(int)
    starts = (np.maximum(terms, mx) + 8 * np.cbrt(mx) + 16).astype(int)
    first_needing = np.searchsorted(terms, np.arange(starts[-1] + 1)).tolist()
    first_started = np.searchsorted(starts, np.arange(starts[-1] + 1)).tolist()

    # The logarithmic derivative is stable only downwards.
    derivative, derivatives, inverse_mx = np.zeros_like(x), {}, 1 / mx
    for order in range(starts[-1], 1, -1):
        tail = first_started[order]
        ratio = order * inverse_mx[tail:]
        derivative[tail:] = ratio - 1 / (derivative[tail:] + ratio)
        if order - 1 <= terms[-1]:
            derivatives[order - 1] = derivative[first_needing[order - 1] :].copy()

    # Rows 0 and 1 are the Riccati-Bessel functions ψ and χ.
    before, current = np.array([np.cos(x), -np.sin(x)]), np.array([np.sin(x), np.cos(x)])
    electric_and_magnetic, inverse_x, series = np.array([[1 / index], [index]]), 1 / x, np.zeros_like(x)
    for order in range(1, terms[-1] + 1):
        tail = first_needing[order]
        kept = slice(tail - len(x), None)
        before, current = current[:, kept], (2 * order - 1) * inverse_x[tail:] * current[:, kept] - before[:, kept]
        weight = electric_and_magnetic * derivatives[order] + order * inverse_x[tail:]
        psi, chi = (weight * current[0] - before[0]) ** 2, (weight * current[1] - before[1]) ** 2
        real_parts = psi / (psi + chi)
        series[tail:] += (2 * order + 1) * (real_parts[0] + real_parts[1])
    return 2 * series / x**2


@lru_cache(maxsize=8)
def _table(index: float, step: float) -> tuple[Floats, Floats]:
    """ln x, and 1.5 Q_ext / x."""
    ln_x = np.arange(math.log(_TABLE_FROM), math.log(_TABLE_TO), step, dtype=np.float64)
    x = np.exp(ln_x)
    rayleigh = 8 / 3 * x**4 * ((index**2 - 1) / (index**2 + 2)) ** 2
    efficiency = np.where(x < SERIES_FROM, rayleigh, 2 + 1.9924 * x ** (-2 / 3))
    exact = (x >= SERIES_FROM) & (x <= SERIES_TO)
    efficiency[exact] = extinction_efficiency(index, x[exact])
    return ln_x, 1.5 * efficiency / x


def lognormal_k(mmd: float, gsd: float, index: float, wavelength: float, step: float = STEP) -> float:
    """K of a lognormal mode. Its physical mass median diameter and the wavelength are in µm."""
    ln_x, blocking = _table(index, step)
    weights = np.exp(-0.5 * ((ln_x - math.log(math.pi * mmd / wavelength)) / max(math.log(gsd), step)) ** 2)
    return float(wavelength / math.pi * weights.sum() / (weights * blocking).sum())


def band_k(lower: float, upper: float, density: float, index: float, wavelength: float, step: float = STEP) -> float:
    """K of mass spread evenly in ln d between two aerodynamic diameters (µm), of a density in g/cm³."""
    ln_x, blocking = _table(index, step)
    start, end = (math.log(math.pi * edge / math.sqrt(density) / wavelength) for edge in (lower, upper))
    weights = np.clip(np.minimum(ln_x + step / 2, end) - np.maximum(ln_x - step / 2, start), 0, None)
    return float(wavelength / math.pi * weights.sum() / (weights * blocking).sum())

import math

import miepython
import numpy as np
import pytest

from workbench.engine.methods.opacity import mie

WAVELENGTH = 0.55


def referee(index, x):
    return miepython.efficiencies_mx(complex(index), x)[0]


@pytest.mark.parametrize("index", [1.41, 1.5])
def test_the_series_agrees_with_miepython(index):
    x = np.geomspace(mie.SERIES_FROM, mie.SERIES_TO, 80)
    assert mie.extinction_efficiency(index, x) == pytest.approx(referee(index, x), rel=1e-6, abs=0)


def test_k_is_the_inverse_mass_weighted_mean_by_an_independent_quadrature():
    z = np.linspace(-5, 5, 401)
    diameters = 0.21 * 1.7**z
    blocking = 1.5 * referee(1.5, math.pi * diameters / WAVELENGTH) / diameters
    expected = 1 / np.average(blocking, weights=np.exp(-(z**2) / 2))
    assert mie.lognormal_k(0.21, 1.7, 1.5, WAVELENGTH) == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("mmd", "gsd"), [(0.05, 1.3), (0.21, 1.7), (3.2, 2.0), (20, 4)])
def test_k_does_not_depend_on_the_number_of_points(mmd, gsd):
    finer = mie.lognormal_k(mmd, gsd, 1.5, WAVELENGTH, mie.STEP / 2)
    assert mie.lognormal_k(mmd, gsd, 1.5, WAVELENGTH) == pytest.approx(finer, rel=1e-3)


def test_one_size_has_the_k_of_a_single_sphere():
    expected = 0.4 / (1.5 * referee(1.5, math.pi * 0.4 / WAVELENGTH))
    assert mie.lognormal_k(0.4, 1, 1.5, WAVELENGTH) == pytest.approx(expected, rel=1e-3)
    # At 4 g/cm³ the physical diameter is half the aerodynamic one.
    assert mie.band_k(0.799, 0.801, 4, 1.5, WAVELENGTH) == pytest.approx(expected, rel=1e-3)

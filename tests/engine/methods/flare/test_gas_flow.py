"""Options A to F of TOOL08, by hand."""

import pytest
from pytest import approx

from tests.engine.calculating import findings, only_error, value, words
from tests.engine.methods.flare.flares import KG, flare, kg, log

ACTUAL, WET, MASS = {"flow": "m3/h"}, {"ch4": "% wet"}, {"flow": "kg/h"}
AT_60 = 273.15 / 333.15
SATURATED = 19.946 / 101.325  # Water's vapour pressure at 60 °C, from the steam tables.


def sent(units, readings, **inputs):
    return kg(flare(log(units=units, **readings), type="open", **inputs), "sent")


def at(celsius, kpa=101.325, **more):
    return {"gas_temperature": celsius, "gas_pressure": kpa, **more}


@pytest.mark.parametrize(
    ("units", "readings", "factor"),
    [
        ({"ch4": "% dry"}, {}, 1),
        ({"ch4": "ppmv"}, {"ch4": 500000}, 1),
        ({"flow": "Nm3/min"}, {"flow": 5}, 1),
        ({"flow": "Nm3@25C/h"}, {}, 273.15 / 298.15),
        ({}, at(80, moisture=20), 1),
        (WET, {"moisture": 20}, 1 / 0.8),
        (ACTUAL, at(35, 110), 273.15 / 308.15 * 110 / 101.325),
        ({"flow": "Am3/h", "gas_pressure": "bar", "gas_temperature": "degF"}, at(32, 2.0265), 2),
        (ACTUAL, at(59.9, moisture=20), 273.15 / 333.05),
        (ACTUAL, at(60, moisture=20), AT_60 * 0.8),
        (ACTUAL | {"gas_temperature": "degF"}, at(140, moisture=20), AT_60 * 0.8),
        (ACTUAL | {"gas_temperature": "K"}, at(333.15, moisture=20), AT_60 * 0.8),
        (ACTUAL, at(60), AT_60),
        (ACTUAL | WET, at(60), AT_60),
        (ACTUAL | WET, at(60, moisture=20), AT_60),
        ({"flow": "Nm3/h wet"} | WET, {}, 1),
        ({"flow": "Nm3/h wet"}, {"moisture": 20}, 0.8),
        ({"flow": "Nm3/h wet"}, at("", moisture=20), 0.8),
        (MASS, {}, 22.414 / 22.03),
        (MASS, {"co2": 50}, 22.414 / 30.025),
        (MASS, at(70, co2=50, moisture=20), 0.8 * 22.414 / (0.8 * 30.025 + 0.2 * 18.015)),
        (MASS | WET | {"co2": "% wet"}, {"co2": 30, "moisture": 20}, 22.414 / (8.02 + 13.203 + 3.603)),
    ],
)
def test_methane_sent(units, readings, factor):
    assert sent(units, readings) == approx(KG * factor, rel=1e-6)


def test_saturated_gas():
    assert sent(ACTUAL, at(60), wet_gas="saturated") == approx(KG * AT_60 * (1 - SATURATED), rel=2e-3)
    assert sent(ACTUAL, at(0), wet_gas="saturated") == approx(KG)
    assert sent(ACTUAL, at(60, moisture=5), wet_gas="saturated") == approx(KG * AT_60 * 0.95)


@pytest.mark.parametrize(
    ("units", "readings", "inputs", "level", "code"),
    [
        (ACTUAL, at(70), {}, "note", "dry"),
        (ACTUAL, at(30, moisture=4), {}, "note", "dry"),
        (ACTUAL, at(70), {"wet_gas": "saturated"}, "warning", "saturated"),
        (MASS, {}, {}, "note", "dry"),
        (MASS, {}, {}, "warning", "light-gas"),
        (WET, {"moisture": 60}, {}, "warning", "impossible"),
        ({"o2": "% wet"}, {"o2": 1}, {}, "warning", "basis"),
    ],
)
def test_no_assumption_is_quiet(units, readings, inputs, level, code):
    assert code in dict(findings(flare(log(units=units, **readings), **inputs), level))


@pytest.mark.parametrize(("units", "column"), [(ACTUAL, "Gas pressure"), (WET, "Moisture")])
def test_a_unit_that_needs_more_columns_names_them(units, column):
    assert column in only_error(flare(log(units=units))).message


def test_a_gauge_pressure_is_not_taken_as_absolute():
    worksheet = flare(log(at(30), at(30, 5), units=ACTUAL))
    assert value(worksheet, "minutes.missing") == 1
    assert "gauge" in words(worksheet, "impossible")

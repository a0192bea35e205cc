"""Efficiencies by hand, from step 2 of the tool."""

import random

import pytest
from pytest import approx

from tests.engine.calculating import findings, only_error, results
from tests.engine.methods.flare import mole_balance
from tests.engine.methods.flare.flares import EXHAUST, KG, earned, flare, kg, log, measurement
from workbench.engine.methods.flare.records import Cause, Minutes
from workbench.engine.worksheets.minute_rows import MinuteRows


def test_emissions_are_the_unburnt_methane_times_the_gwp():
    expected = {"emissions": 28 * KG * 1.1e-3, "methane.sent": 2e-3 * KG, "methane.destroyed": 0.9e-3 * KG}
    expected |= {
        "minutes.total": 2,
        "minutes.missing": 0,
        "minutes.standby": 0,
        "data_capture": 100,
        "methane.mean": 50,
    }
    assert results(flare(log({}, {"flame": 0}))) == approx(expected)


def test_gwp_has_no_default():
    assert only_error(flare(gwp="")).field == "gwp"


def test_an_open_flare_needs_only_its_flame():
    rows = log({"temperature": ""}, {"flow": 900}, {"flame": 0})
    assert kg(flare(rows, type="open"), "destroyed") == approx(0.5 * 4 * KG)


@pytest.mark.parametrize(
    ("height", "diameter", "expected"),
    [
        ("1.99 m", "1 m", 0.5),
        ("2 m", "1 m", 0.8),
        ("2 ft", "30.48 cm", 0.8),
        ("10 m", "1 m", 0.8),
        ("4.7 m", "47 cm", 0.8),
        ("10.01 m", "1 m", 0.9),
    ],
)
def test_low_height_includes_2_and_10_diameters(height, diameter, expected):
    assert earned(flare(height=height, diameter=diameter)) == approx(expected)


def test_a_flare_that_counts_as_open_needs_no_limits():
    worksheet = flare(height="1 m", option="", flow_min="", temperature_max="")
    assert earned(worksheet) == approx(0.5)
    assert ("open", "height") in findings(worksheet, "warning")


@pytest.mark.parametrize("shape", [{}, {"height": "5 m"}, {"deduction": "all"}, {"height": "5 m", "deduction": "all"}])
@pytest.mark.parametrize(
    ("inputs", "full"),
    [
        ({}, 0.9),
        ({"option": "B.1", "tests": [measurement(out="2 kg"), measurement(out="3000 g", methane="0.1 t")]}, 0.93),
        # Exhaust per mole: (0.5 CO₂ + 0.5 N₂ + 79/21 N₂) / (1 − 10.5/21) = 9.524, holding 1,000 ppmv.
        ({"option": "B.2"}, 1 - 9.524e-3 / 0.5),
    ],
)
def test_the_deduction_is_made_once_under_every_option(shape, inputs, full):
    assert earned(flare(log(**EXHAUST), **shape, **inputs)) == approx(full - 0.1 * bool(shape), abs=1e-4)


@pytest.mark.parametrize("inputs", [{"option": "B.1", "tests": [measurement(out="180 kg")]}, {"option": "B.2"}])
def test_efficiency_stops_at_zero(inputs):
    assert earned(flare(log(exhaust_o2=10.5, exhaust_ch4=50000), height="5 m", **inputs)) == approx(0)


def test_an_analysis_richer_in_oxygen_than_air_earns_nothing():
    assert earned(flare(log(ch4=5, o2=90, **EXHAUST), option="B.2")) == approx(0)


@pytest.mark.parametrize("others", [(), ("co2", "co", "o2", "h2", "h2s", "nh3")])
def test_b2_agrees_with_a_mole_balance(others):
    draw, rows, slips = random.Random(5).uniform, [], []
    for _row in range(200):
        gas = {"ch4": draw(25, 65)} | {name: draw(0, 25 if name == "co2" else 2) for name in others}
        o2, ppmv = draw(0, 18), draw(1, 3000)
        rows.append(gas | {"exhaust_o2": o2, "exhaust_ch4": ppmv})
        slips.append(1 - mole_balance.efficiency({name: v / 100 for name, v in gas.items()}, o2 / 100, ppmv / 1e6))
    worksheet = flare(log(*rows), option="B.2")
    steps = {step.name: step.value for step in worksheet.recall(MinuteRows).columns(slice(None)).steps}
    assert kg(worksheet, "unburnt") == approx(steps["minute.unburnt"].sum())
    # The tool's molar volume is 22.4, and its gas constant implies 22.414.
    assert steps["minute.unburnt"] / steps["minute.methane"] == approx(
        [slip * 22.4 / 22.41399 for slip in slips], rel=1e-5
    )


@pytest.mark.parametrize(("number", "unit"), [(716, "mg/Nm3"), (0.1, "%"), (0.1, "% dry"), (1000, "ppmv dry")])
def test_exhaust_methane_in_any_unit(number, unit):
    rows = log(exhaust_o2=10.5, exhaust_ch4=number, units={"exhaust_ch4": unit})
    assert earned(flare(rows, option="B.2")) == approx(earned(flare(log(**EXHAUST), option="B.2")))


@pytest.mark.parametrize(
    ("column", "lowest", "highest"),
    [
        ("temperature", "1472 degF", "2192 degF"),
        ("temperature", "1073.15 K", "1473.15 K"),
        ("flow", "2400 Nm3/day", "10 Nm3/min"),
        ("flow", "100 m3/h", "600 m3/h"),
        # 100 Nm³/h × 50 % × 0.716 kg/Nm³ × 50 MJ/kg, and six times that.
        ("flow", "1790 MJ/h", "10.74 GJ/h"),
    ],
)
def test_limits_are_inclusive_in_any_unit(column, lowest, highest):
    low, high = (100, 600) if column == "flow" else (800, 1200)
    rows = log(*({column: reading} for reading in (low - 0.001, low, high, high + 0.001)))
    cause = Cause[column.upper()]
    worksheet = flare(rows, **{f"{column}_min": lowest, f"{column}_max": highest})
    assert list(worksheet.details[Minutes].cause) == [cause, 0, 0, cause]


@pytest.mark.parametrize(("number", "unit"), [(1472, "degF"), (2192, "degF"), (1073.15, "K"), (1473.15, "K")])
def test_a_limit_stays_inclusive_when_files_differ_in_unit(number, unit):
    later = log(start="2024-01-01 00:01", temperature=number, units={"temperature": unit})
    assert earned(flare(log(), later)) == approx(0.9)


@pytest.mark.parametrize(
    ("gas", "unit", "expected"),
    [({}, "kg/h", 300 * 22.03 / 22.414), ({"co2": 50}, "kg/h", 300 * 30.025 / 22.414), ({}, "kW/m2", 1491.67 / 0.7854)],
)
def test_limits_as_mass_or_heat_flux(gas, unit, expected):
    worksheet = flare(log(**gas), flow_min=f"{expected - 1} {unit}", flow_max=f"{expected + 1} {unit}")
    assert worksheet.details[Minutes].flow[:] == approx([expected], rel=1e-5)
    assert earned(worksheet) == approx(0.9)


@pytest.mark.parametrize("unit", ["m3/h", "Nm3/h wet"])
def test_limits_on_another_basis_are_pointed_out(unit):
    assert ("basis", "flow_min") in findings(flare(flow_min=f"1 {unit}", flow_max=f"600 {unit}"), "warning")


@pytest.mark.parametrize("change", [{"flow_max": "50 Nm3/h"}, {"flow_max": "9 MW"}, {"temperature_max": "800 degC"}])
def test_limits_that_make_no_range_are_refused(change):
    assert only_error(flare(**change)).field in change


def test_a_flare_that_earns_nothing_destroys_exactly_nothing():
    draw = random.Random(1)
    for _log in range(20):
        rows = [{"flow": draw.uniform(1, 500), "flame": draw.choice([0, 1, ""])} for _row in range(9)]
        assert kg(flare(log(*rows, temperature=700)), "destroyed") == 0

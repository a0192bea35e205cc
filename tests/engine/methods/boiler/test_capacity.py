"""Fuel against capacity. Ordinary figures are from heat balances: 3 GJ a tonne of steam, 10 GJ a MWh."""

import pytest

from tests.engine.calculating import boilers, findings

ABOVE = ("fuel-above-capacity", "boilers[1].fuel_use")
FACTORS = {"t": "1e-9 kg/t", "L": "1e-10 kg/kL", "m3": "1e-12 kg/kL", "Nm3": "1e-13 kg/Nm3", "GJ": "1e-11 kg/GJ"}


@pytest.mark.parametrize(
    ("capacity", "fuel", "ordinary", "unit"),
    [
        ("120 t/h", "bagasse", 55, "t/h"),
        ("120 t/h", "bagasse", 400_000, "t"),
        ("10 t/h", "fuel oil grade C", 700, "L/h"),
        ("10 t/h", "natural gas", 800, "Nm3/h"),
        ("10 t/h", "natural gas", 800, "m3/h"),
        ("10 t/h", "a fuel of our own", 30, "GJ/h"),
        ("600 MW", "bituminous", 220, "t/h"),
        ("7500 kW", "rice husk", 9, "t/h"),
        ("55 MW", "lignite", 4_000_000, "GJ"),
    ],
)
def test_a_days_fuel_typed_as_an_hours_is_a_warning(capacity, fuel, ordinary, unit):
    def warnings(amount):
        row = {"capacity": capacity, "fuel": fuel, "fuel_use": f"{amount} {unit}"}
        worksheet = boilers(row | {"factor": FACTORS[unit.removesuffix("/h")]})
        assert not worksheet.errors
        return findings(worksheet, "warning")

    assert warnings(ordinary) == set()
    assert ABOVE in warnings(24 * ordinary)


def test_a_given_heating_value_is_believed():
    row = {"capacity": "10 t/h", "fuel": "wood", "fuel_use": "12 t/h", "factor": FACTORS["t"]}
    assert ABOVE in findings(boilers(row), "warning")
    assert ABOVE not in findings(boilers(row | {"heating_value": "3 GJ/t"}), "warning")


def test_with_no_capacity_a_volume_that_only_a_gas_could_have_is_a_warning():
    row = {"capacity": "", "fuel_use": "50000000 m3", "factor": FACTORS["m3"]}
    assert ABOVE in findings(boilers(row | {"fuel": "fuel oil grade C"}), "warning")
    assert findings(boilers(row | {"fuel": "natural gas"}), "warning") == set()

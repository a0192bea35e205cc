"""Idle plants, and a plant's hours against its year."""

from datetime import datetime, timedelta

import pytest

from tests.engine.calculating import findings, value
from tests.engine.methods.grid.grids import by_plant, plant, refusal


@pytest.mark.parametrize("fuel", ["COAL", "natural gas", "naphtha", "hydro", ""])
@pytest.mark.parametrize("more", [{}, {"amount": "0 Nm3"}, {"efficiency": "35 %"}])
def test_a_plant_with_no_generation_and_no_fuel_adds_nothing(fuel, more):
    worksheet = by_plant(plant(co2="1100 t"), plant("B", 0, fuel=fuel, **more))
    assert value(worksheet, "om") == pytest.approx(1100 / 1000)


def test_fuel_that_was_burnt_with_no_generation_still_needs_its_factor():
    assert refusal(by_plant(plant(co2="1100 t"), plant("B", 0, fuel="COAL", amount="5 t")))[1] == "plants[2].fuel"


def dispatched(year, *hourly):
    hours = [str(datetime(2020, 1, 1) + timedelta(hours=n)) for n in range(len(hourly))]
    worksheet = by_plant(
        plant(mwh=year, co2=f"{year} t", merit_order="1"),
        om_method="dispatch",
        dispatch=[
            {"hour": hour, "plant": "A", "generation": f"{mwh} MWh"} for hour, mwh in zip(hours, hourly, strict=True)
        ],
        project_output=[{"hour": hours[0], "generation": "1 MWh"}],
    )
    assert not worksheet.errors
    return {each for each in findings(worksheet, "warning") if each[1].startswith("dispatch")}


def test_a_plants_hours_are_held_against_its_year_and_each_other():
    assert dispatched(500_000, 5, 100, 100, 110) == set()
    assert dispatched(250, 100, 110, 100) == {("hours-against-year", "dispatch[2].generation")}
    assert dispatched(500_000, 100, 100, 10_000, 100) == {("spike", "dispatch[3].generation")}


def test_a_whole_year_of_hours_must_come_near_the_years_generation():
    assert dispatched(876_000, *[0.1] * 8760) == {("hours-against-year", "dispatch[1].generation")}

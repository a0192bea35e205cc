"""Expected values are worked by hand from the appendices of TGO (2017)."""

import pytest
from pytest import approx

from tests.engine.calculating import findings, value, words
from tests.engine.methods.grid.grids import YEAR, by_fuel, by_plant, grid, plant, refusal
from workbench.engine.folding import folded
from workbench.engine.reference.library import shipped

GAS = {"fuel": "natural gas", "amount": "10 TJ"}


@pytest.mark.parametrize(
    ("data", "tonnes"),
    [
        ({"fuel": "natural gas", "amount": "10 MMscf"}, 553.86),
        ({"fuel": "ลิกไนต์", "amount": "1000 t"}, 951.723),
        ({"fuel": "Lignite, Li", "amount": "500 t"}, 500 * 18.42 * 0.0909),
        ({"fuel": "bunker oil", "amount": "200 m3"}, 200 * 39.77 * 0.0755),
        ({"fuel": "diesel", "amount": "200 t", "ncv": "43 GJ/t", "co2_factor": "0.074 tCO2/GJ"}, 636.4),
        ({"fuel": "natural gas", "amount": "10 TJ", "co2_factor": "56000 kg CO₂/TJ"}, 560),
        ({"fuel": "natural gas", "efficiency": "40 %"}, 3.6 * 54.3 / 0.4),
        ({"co2": "700000 kg"}, 700),
        ({"co2": "700 tCO2"}, 700),
    ],
)
def test_a_plants_co2(data, tonnes):
    assert value(by_plant(plant(**data)), "om") == approx(tonnes / 1000)


@pytest.mark.parametrize(("bound", "factor"), [("", 0.543), ("value", 0.561), ("high", 0.583)])
def test_the_lower_ipcc_bound_is_the_default(bound, factor):
    assert value(by_fuel(GAS, factor_bound=bound), "om") == approx(factor)


def test_biomass_is_zero_even_with_a_factor():
    husk = {"fuel": "rice husk", "amount": "900 t", "co2_factor": "100000 kg/TJ"}
    assert value(by_fuel(husk, GAS), "om") == approx(0.543)
    assert value(by_plant(plant(**GAS), plant(**husk, generation="")), "om") == approx(0.543)


def test_a_second_row_is_a_second_fuel():
    assert value(by_plant(plant(**GAS), plant(generation="", fuel="diesel", amount="1 TJ")), "om") == approx(0.6156)


@pytest.mark.parametrize(
    ("data", "code", "column"),
    [
        ({}, "blank-fuel", "fuel"),
        ({"fuel": "lignite"}, "blank-fuel", "amount"),
        ({"fuel": "lignite", "amount": "-"}, "blank-fuel", "amount"),
        ({"fuel": "lignite", "amount": "0 t"}, "blank-fuel", "amount"),
        ({"fuel": "lignite", "co2": "0 t"}, "blank-fuel", "co2"),
        ({"fuel": "diesel", "amount": "200 t"}, "unit", "amount"),
        ({"fuel": "natural gas", "amount": "200 m3"}, "unit", "amount"),
        ({"fuel": "peat", "amount": "200 t"}, "missing", "ncv"),
        ({"fuel": "moonbeams", "amount": "2 TJ"}, "fuel", "fuel"),
        ({"fuel": "garbage", "amount": "2000 t"}, "fuel", "fuel"),
        ({"fuel": "bagasse", "co2": "5 t"}, "not-fossil", "co2"),
        ({"co2": "5 t", "generation": ""}, "missing", "generation"),
        ({"co2": "5 t", "name": "a"}, "duplicate", "name"),
        (GAS | {"name": "A", "generation": "", "must_run": "yes"}, "duplicate", "must_run"),
    ],
)
def test_a_bad_plant_is_an_error_at_its_row(data, code, column):
    assert refusal(by_plant(plant(**GAS), plant("B") | data)) == (code, f"plants[2].{column}")


def test_an_idle_plant_needs_no_fuel():
    assert value(by_plant(plant(**GAS), plant("B", 0, fuel="diesel"), plant("C", 0)), "om") == approx(0.543)


def test_thousands_of_like_problems_are_counted():
    worksheet = by_plant(*(plant(f"P{number}", fuel="lignite") for number in range(1020)))
    assert len(worksheet.errors) == 1020
    assert folded(worksheet.errors)[-1].message == "1,017 more like the above: in row 4–1020."


def test_fuel_totals_that_cannot_be_used():
    assert refusal(by_fuel(GAS, {"fuel": "lignite", "amount": "5 L"})) == ("unit", "fuels[2].amount")
    assert refusal(by_fuel(GAS, GAS | {"year": "2019"})) == ("year", "fuels[2].year")
    assert refusal(by_fuel()) == ("blank-fuel", "years[1].co2")
    assert refusal(by_fuel(GAS | {"amount": "0 TJ"})) == ("blank-fuel", "years[1].generation")
    assert refusal(grid(years=[YEAR, YEAR | {"year": "2563"}])) == ("duplicate", "years[2].year")
    assert refusal(grid(years=[YEAR | {"must_run": "2 GWh"}])) == ("range", "years[1].must_run")


def test_doubtful_data_is_a_warning():
    assert ("duplicate", "fuels[2].amount") in findings(by_fuel(GAS, GAS), "warning")
    assert ("unused", "years[1].co2") in findings(by_fuel(GAS, years=[YEAR]), "warning")
    assert ("implausible", "plants[1].co2") in findings(by_plant(plant(co2="600 kt")), "warning")
    unlisted = by_fuel({"fuel": "tyres", "amount": "10 TJ", "co2_factor": "85 t/TJ"})
    assert ("unlisted-fuel", "fuels[1].fuel") in findings(unlisted, "warning")


@pytest.mark.parametrize(
    ("name", "answer"), [("no_plant_data", "no"), ("must_run_clean", "no"), ("off_grid", "included")]
)
def test_fuel_totals_need_the_three_conditions(name, answer):
    assert refusal(by_fuel(GAS, **{name: answer})) == ("fuel-totals", name)


def test_totals_and_plants_exclude_each_other():
    assert refusal(by_fuel(GAS, plants=[plant(**GAS)])) == ("fuel-totals", "plants")


def test_off_grid_plants_count_only_if_included():
    plants = plant(co2="500 t"), plant("Island", co2="900 t", off_grid="yes")
    assert value(by_plant(*plants), "om") == approx(0.5)
    assert value(by_plant(*plants, off_grid="included"), "om") == approx(0.7)


def test_an_off_grid_plant_does_not_take_its_namesake_out_with_it():
    usual, island = plant(co2="500 t"), plant("Diesel", co2="900 t", off_grid="yes")
    assert refusal(by_plant(usual, island, plant("Diesel", co2="900 t"))) == ("duplicate", "plants[3].name")
    second_fuel = plant("Diesel", generation="", co2="9 t")
    assert refusal(by_plant(usual, island, second_fuel | {"off_grid": "no"})) == ("duplicate", "plants[3].off_grid")
    assert value(by_plant(usual, island, second_fuel, island), "om") == approx(0.5)


def test_a_fuel_row_that_a_plant_repeats_is_pointed_out():
    diesel = plant(generation="", fuel="diesel", amount="1 TJ")
    assert not words(by_plant(plant(**GAS), diesel), "duplicate")
    assert ("duplicate", "plants[3].fuel") in findings(by_plant(plant(**GAS), diesel, diesel), "warning")


def test_each_ipcc_factor_follows_from_its_carbon_content_and_lies_within_its_bounds():
    rows = shipped("grid/co2-factors")
    assert len(rows) == 53
    for row in rows:
        assert float(row["low"]) < float(row["value"]) < float(row["high"])
        assert float(row["value"]) == approx(float(row["carbon_kg_per_gj"]) * 44000 / 12, rel=0.005)

"""Expected values are worked by hand. The latest year is 2020."""

import pytest
from pytest import approx

from tests.engine.calculating import findings, value
from tests.engine.methods.grid.grids import by_plant, grid, plant, refusal, unit
from workbench.engine.methods.grid.build import Sample
from workbench.engine.methods.grid.sample import IN_SAMPLE


def chosen(*units, **inputs):
    worksheet = grid(units=list(units), **inputs)
    sample = worksheet.details[Sample]
    names = [each.plant.name for each, why in zip(sample.units, sample.reasons, strict=True) if why in IN_SAMPLE]
    assert value(worksheet, "bm.units") == len(names)
    return "".join(names)


def newest(*mwh):
    return [unit(name, 2020 - age, each) for age, (name, each) in enumerate(zip("ABCDEFGH", mwh, strict=False))]


def test_the_five_newest_when_they_generate_more():
    assert chosen(*reversed(newest(300, 100, 100, 100, 100, 300))) == "ABCDE"


@pytest.mark.parametrize(("sixth", "names"), [(150, "ABCDEF"), (149, "ABCDEFG"), (400, "ABCDEF")])
def test_the_unit_that_crosses_a_fifth_counts_whole(sixth, names):
    assert chosen(*newest(10, 10, 10, 10, 10, sixth, 100, 100), bm_total="1000 MWh") == names


def test_equal_dates_keep_the_tables_order():
    assert chosen(*(unit(name, "2019-05-01", 100) for name in "GFEDCBA")) == "GFEDC"


def test_credited_units_are_left_out_of_the_sample_and_the_total():
    assert chosen(unit("X", 2020, 9000, credited="yes"), *newest(*[100] * 7)) == "ABCDE"


@pytest.mark.parametrize(("year", "names"), [(2010, "AB"), (2009, "A"), (2552, "A")])
def test_units_over_ten_years_old_are_dropped(year, names):
    assert chosen(unit("A", 2019, 300), unit("B", year, 700)) == names


def test_credited_units_fill_up_newest_first_and_then_old_ones():
    units = [unit("A", 2019, 100, 0.4), unit("P", 1990, 600), unit("O", 2005, 300, 1)]
    credited = [unit(name, year, 60, 0, credited="yes") for name, year in (("Z", 2015), ("X", 2018), ("Y", 2017))]
    assert chosen(*units, *credited) == "AXY"
    assert chosen(*units, credited[0]) == "AOZ"
    assert value(grid(units=[*units, credited[0]]), "bm") == approx(340 / 460)
    assert chosen(*units[1:]) == "O"


def test_a_sample_short_of_a_fifth_is_a_warning():
    assert ("sample-share", "units") in findings(grid(bm_total="9 GWh"), "warning")
    fuels = [{"year": "2020", "fuel": "natural gas", "amount": "1 TJ", "margin": "bm"}]
    given = grid(units=[], fuels=fuels, bm_generation="100 MWh")
    assert value(given, "bm") == approx(0.543)
    assert ("sample-share", "bm_generation") in findings(given, "warning")


@pytest.mark.parametrize(("mwh", "is_partial"), [(1000, False), (5000, True)])
def test_a_partial_list_of_units_is_noticed_without_the_years_total(mwh, is_partial):
    totals = grid(years=[{"year": "2020", "generation": f"{mwh} MWh", "co2": "600 t"}])
    plants = by_plant(plant(mwh=900, co2="600 t"), plant("Dam", mwh - 900, fuel="hydro"))
    for worksheet in (totals, plants):
        assert (("implausible", "bm_total") in findings(worksheet, "warning")) == is_partial


@pytest.mark.parametrize(("amount", "is_doubted"), [("4 MMscf", False), ("4 scf", True), ("0 MMscf", True)])
def test_a_build_margin_of_almost_nothing_from_fuel_totals_is_doubted(amount, is_doubted):
    fuels = [{"year": "2020", "fuel": "natural gas", "amount": amount, "margin": "bm"}]
    worksheet = grid(units=[], fuels=fuels, bm_generation="500 MWh")
    assert (("implausible", "bm_generation") in findings(worksheet, "warning")) == is_doubted


def test_a_build_margin_that_cannot_be_worked_out():
    assert refusal(grid(units=[])) == ("missing", "bm_generation")
    assert refusal(grid(units=[], bm_generation="5 MWh")) == ("blank-fuel", "bm_generation")
    assert refusal(grid(bm_generation="5 MWh")) == ("build-margin", "units")
    assert refusal(grid(units=[unit("A", "", 5)])) == ("missing", "units[1].commissioned")
    assert refusal(grid(units=[unit("A", 2020, 5, co2="", fuel="lignite")])) == ("blank-fuel", "units[1].amount")
    assert refusal(grid(units=[unit("A", 2020, 5, credited="yes")])) == ("range", "units")


@pytest.mark.parametrize(
    ("kind", "result", "margin"),
    [("general", "cm", 0.5), ("wind_solar", "cm.wind_solar", 0.55), ("later", "cm.later", 0.45)],
)
def test_each_kind_of_project(kind, result, margin):
    worksheet = grid(project_type=kind, project_generation="2 GWh", project_emissions="30 t", leakage="5000 kgCO2")
    assert value(worksheet, result) == approx(margin)
    assert value(worksheet, "reduction") == approx(2000 * margin - 35)


def test_the_simplified_cm_is_the_average_om_and_says_that_it_is_unconfirmed():
    assert refusal(grid(cm_method="simplified")) == ("simplified", "cm_method")
    worksheet = grid(cm_method="simplified", om_method="average", units=[])
    assert value(worksheet, "cm") == approx(0.6)
    assert ("simplified", "cm_method") in findings(worksheet, "warning")

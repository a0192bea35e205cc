"""Expected values are worked by hand."""

import numpy as np
import pytest
from pytest import approx

from tests.engine.calculating import example, findings, value, words
from tests.engine.methods.grid.grids import YEAR, by_plant, grid, plant, refusal
from workbench.engine.methods.grid.load_curve import fill_level
from workbench.engine.projects.calculation import calculate


def shares(*percentages):
    first = 2021 - len(percentages)
    return [
        YEAR | {"year": str(year), "total": "10000 MWh", "must_run": f"{share * 100} MWh"}
        for year, share in enumerate(percentages, first)
    ]


def test_the_three_latest_years_are_weighted_by_generation():
    data = [(2017, 100, 150), (2018, 100, 40), (2019, 100, 60), (2020, 200, 160)]
    years = [{"year": str(year), "generation": f"{mwh} MWh", "co2": f"{co2} t"} for year, mwh, co2 in data]
    assert value(grid(years=years), "om") == approx(260 / 400)
    assert value(grid(years=years, om_average="arithmetic"), "om") == approx(0.6)
    assert "om.2017" not in grid(years=years).results
    assert ("three-years", "years") in findings(grid(years=years[:2] + years[3:]), "warning")


def test_the_simple_om_needs_a_mean_share_under_half():
    worksheet = grid(years=shares(90, 60, 60, 60, 30, 39))
    assert value(worksheet, "must_run_share") == approx(49.8)
    assert ("five-years", "years") not in findings(worksheet, "warning")
    assert refusal(grid(years=shares(60, 60, 60, 30, 40))) == ("must-run", "om_method")


def test_fewer_than_five_years_cannot_tell_unless_no_share_could_save_it():
    assert {("five-years", "years"), ("must-run", "om_method")} <= findings(grid(years=shares(60, 60)), "warning")
    assert refusal(grid(years=shares(90, 90, 90))) == ("must-run", "om_method")


PLANTS = plant(co2="800 t"), plant("Dam", 2000, fuel="hydro"), plant("Base", 1000, co2="900 t", must_run="yes")


@pytest.mark.parametrize(
    ("method", "margin"), [("simple", 0.8), ("average", 1700 / 4000), ("adjusted", 0.7 * 0.8 + 0.3 * 0.3)]
)
def test_the_methods_plant_by_plant(method, margin):
    assert value(by_plant(*PLANTS, om_method=method), "om") == approx(margin)


def test_the_average_om_from_totals_needs_every_plant():
    assert ("coverage", "years[1].generation") in findings(grid(om_method="average"), "warning")
    assert value(grid(om_method="average", years=[YEAR | {"generation": ""}]), "om") == approx(600 / 1250)
    assert ("coverage", "years[1].generation") in findings(grid(years=[YEAR | {"generation": "1250 MWh"}]), "warning")


@pytest.mark.parametrize("must_run", ["", "0 MWh"])
@pytest.mark.parametrize(("generation", "is_short"), [("1000 MWh", True), ("1240 MWh", False)])
def test_the_average_om_is_checked_against_the_total_alone(must_run, generation, is_short):
    worksheet = grid(om_method="average", years=[YEAR | {"must_run": must_run, "generation": generation}])
    assert bool(words(worksheet, "coverage")) == is_short


def test_an_average_om_of_almost_nothing_is_doubted():
    worksheet = grid(om_method="average", years=[YEAR | {"generation": "", "co2": "600 kg"}])
    assert ("implausible", "years") in findings(worksheet, "warning")


@pytest.mark.parametrize("total", ["4 GWh", ""])
@pytest.mark.parametrize(("must_run", "differs"), [("0.05 GWh", True), ("3 GWh", False)])
def test_must_run_generation_is_compared_with_the_plants(total, must_run, differs):
    years = [{"year": "2020", "total": total, "must_run": must_run}]
    worksheet = by_plant(plant(co2="600 t"), plant("Dam", 3000, fuel="hydro"), years=years)
    assert (("implausible", "years[1].must_run") in findings(worksheet, "warning")) == differs


@pytest.mark.parametrize(("share", "default"), [(0, 0), (49.9, 0), (50, 0.05), (59.2, 0.15), (99.6, 0.95), (100, 1)])
def test_the_default_lambda(share, default):
    assert value(grid(om_method="adjusted", years=shares(share)), "om") == approx(0.6 * (1 - default))


def with_loads(must_run, loads):
    year = {"year": "2021", "generation": "400000 MWh", "co2": "240000 t", "must_run": f"{must_run} MWh"}
    return grid(om_method="adjusted", years=[year], loads=loads)


BLOCKS = [{"load": "100 MW", "duration": "2190 h"}, {"load": "200 MW", "duration": "6570 h"}]


@pytest.mark.parametrize(("must_run", "share"), [(0, 0), (500000, 0), (876000, 0), (876001, 0.25), (1500000, 0.25)])
def test_lambda_is_the_share_of_hours_below_the_level(must_run, share):
    assert value(with_loads(must_run, BLOCKS), "om") == approx(0.6 * (1 - share))


def test_lambda_from_a_year_of_hours():
    # Loads of 1 to 8,760 MW, filled to 2,190.5 MW.
    loads = [{"load": f"{load} MW"} for load in range(8760, 0, -1)]
    assert value(with_loads(2190 * 2191 / 2 + 6570 * 2190.5, loads), "curve.2021.lambda") == approx(0.25)


def test_the_level_gives_back_its_area():
    chance = np.random.default_rng(0)
    loads, hours = chance.uniform(10, 99, 200), chance.uniform(1, 5, 200)
    for level in (5, 30, 80):
        assert fill_level(loads, hours, np.minimum(loads, level) @ hours) == approx(level)


def test_loads_that_cannot_be_used():
    assert refusal(with_loads(1000, BLOCKS[:1])) == ("hours", "loads")
    assert refusal(with_loads(1600000, BLOCKS)) == ("range", "loads")
    assert refusal(with_loads(1000, [BLOCKS[0] | {"year": "2001"}])) == ("year", "loads[1].year")
    assert refusal(with_loads(1000, [])) == ("missing", "loads")


DISPATCH = example("grid/4-dispatch")


def test_the_dispatch_margin_is_the_top_tenth_or_the_projects_share():
    worksheet = calculate(DISPATCH)
    assert value(worksheet, "hourly.factor") == approx([0.8, (30 * 0.8 + 120 * 0.4) / 150, 0.4])
    assert value(worksheet, "om") == approx(152 / 300)
    whole = calculate(DISPATCH.with_input("dispatch_edge", "whole"))
    assert value(whole, "hourly.factor") == approx([0.8, (30 * 0.8 + 370 * 0.4) / 400, 0.4])


@pytest.mark.parametrize(
    ("table", "change", "code", "column"),
    [
        ("dispatch", {"plant": "Nobody"}, "plant", "plant"),
        ("dispatch", {"plant": "Coal station"}, "duplicate", "plant"),
        ("dispatch", {"hour": "2022-06-01 10:00"}, "hour", "hour"),
        ("dispatch", {"hour": "2023-06-01 10:30"}, "hour", "hour"),
        ("dispatch", {"generation": ""}, "missing", "generation"),
        ("project_output", {"hour": "2023-06-01 10:00"}, "duplicate", "hour"),
        ("project_output", {"hour": "2023-06-02 10:00"}, "hour", "hour"),
        ("plants", {"merit_order": ""}, "missing", "merit_order"),
        ("plants", {"merit_order": "1"}, "duplicate", "merit_order"),
    ],
)
def test_bad_dispatch_data_is_an_error_at_its_row(table, change, code, column):
    rows = [dict(row) for row in DISPATCH.rows(table)]
    rows[1] |= change
    assert refusal(calculate(DISPATCH.with_input(table, rows))) == (code, f"{table}[2].{column}")


def test_the_dispatch_om_needs_its_data():
    assert {error.field for error in grid(om_method="dispatch").errors} == {"plants", "dispatch", "project_output"}
    fewer = DISPATCH.with_input("project_output", DISPATCH.rows("project_output")[:1])
    assert ("hour", "project_output") in findings(calculate(fewer), "warning")

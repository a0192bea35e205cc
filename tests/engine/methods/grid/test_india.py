"""Central Electricity Authority, CO₂ Baseline Database for the Indian Power Sector, version 15.0, without imports."""

from dataclasses import replace

import pytest

from tests.engine.calculating import value
from workbench.engine.projects.calculation import calculate
from workbench.files.projects.study_file import read_study
from workbench.paths import RESOURCES

EARLIER = {
    "2016": {"generation": "916277.8338 GWh", "co2": "888341293.6666 tCO2"},
    "2017": {"generation": "960692.8819 GWh", "co2": "922182365.9522 tCO2"},
}


def test_three_years_give_the_published_margins_and_share():
    study = read_study(RESOURCES / "examples" / "grid" / "5-india-2018.toml")
    years = [{**row, **EARLIER.get(row["year"], {})} for row in study.rows("years")]
    worksheet = calculate(replace(study, inputs={**study.inputs, "years": years}))
    margins = [value(worksheet, f"om.{year}") for year in (2016, 2017, 2018)]
    assert margins == pytest.approx([0.9695, 0.9599, 0.9648], abs=5e-5)
    published_shares = [16.83, 15.12, 14.59, 14.34, 14.52]
    assert value(worksheet, "must_run_share") == pytest.approx(sum(published_shares) / 5, abs=5e-3)

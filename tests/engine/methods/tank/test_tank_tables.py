"""Each table is checked against itself, against the other edition, or against the PRTR manual's appendix ซ."""

from statistics import mean

import pytest

from tests.engine.methods.tank.second_calculation import RANKINE, antoine, exponential
from workbench.engine.reference.library import shipped

CHEMICALS = shipped("tank/chemicals")


def psia(row, fahrenheit):
    return antoine(*(float(row[name]) for name in "abc"))(fahrenheit + RANKINE)


def agree(one, other):
    return 0.8 <= one / other <= 1.25


def pairs():
    return [(one, other) for one in CHEMICALS for other in CHEMICALS if one["cas"] == other["cas"]]


@pytest.mark.parametrize("table", ["chemicals", "stocks", "paints", "seals", "fittings", "clingage", "weather"])
def test_ids_are_unique(table):
    ids = [row["id"] for row in shipped(f"tank/{table}")]
    assert len(set(ids)) == len(ids)


def test_no_figure_is_a_zero_that_stands_for_a_blank():
    for row in CHEMICALS:
        assert all(float(row[name]) > 0 for name in ("molar_mass", "a", "b", "c")), row["id"]
        assert row["density"] == "" or 3 < float(row["density"]) < 17, row["id"]
        assert row["t_min"] == "" or float(row["t_min"]) < float(row["t_max"]), row["id"]


def test_cas_check_digits():
    for row in CHEMICALS:
        check, *digits = map(int, reversed(row["cas"].replace("-", "")))
        assert sum(place * digit for place, digit in enumerate(digits, 1)) % 10 == check, row["id"]


def test_constants_give_the_tabulated_pressure():
    assert [row["id"] for row in CHEMICALS if row["p60"] and not agree(psia(row, 60), float(row["p60"]))] == []


def test_a_row_that_misses_its_boiling_point_has_a_warning():
    for row in CHEMICALS:
        assert row["warning"] or not row["boils_at"] or agree(psia(row, float(row["boils_at"])), 14.696), row["id"]


def test_editions_agree_or_have_a_warning():
    for one, other in pairs():
        assert one["warning"] or all(agree(psia(one, at), psia(other, at)) for at in (60, 90)), one["id"]
        assert float(one["molar_mass"]) == pytest.approx(float(other["molar_mass"]), rel=0.01), one["id"]
        if one["density"]:
            assert float(one["density"]) == pytest.approx(float(other["density"]), rel=0.1), one["id"]


def test_stocks_of_2020_follow_the_table_of_2006():
    """Except No. 6 oil, which is another liquid in each."""
    rows = [row for row in shipped("tank/stocks") if row["a"] and row["id"] != "residual-oil-no.-6"]
    assert len(rows) == 3
    for row in rows:
        assert agree(exponential(float(row["a"]), float(row["b"]))(60 + RANKINE), float(row["p60"]))


def test_no_6_oil_of_2006_is_the_vacuum_residual_oil_of_2020():
    """Table 7.1-2 of 2020 as atcosner/rapid-tanks gives it: A, B and the vapour's molar mass of vacuum residual oil."""
    (row,) = (row for row in shipped("tank/stocks") if row["id"] == "residual-oil-no.-6")
    for at in range(40, 101, 10):
        assert exponential(10.104, 10475.5)(at + RANKINE) == pytest.approx(float(row[f"p{at}"]), abs=1e-5)
    assert row["vapour_molar_mass"] == "190"


@pytest.mark.parametrize(
    ("site", "april", "year"),
    [
        ("rayong", (93.4, 80.8, 1803.308, 4.3), (90.3, 77.6, 1521.8579, 4.9, 83.6)),
        ("bangkok", (96.4, 81.1, 1975.6825, 6.0), (92.6, 77.7, 1629.2246, 4.6, 84.5)),
        ("chon-buri", (94.9, 80.2, 1788.5794, 2.9), (92.0, 77.4, 1568.971, 3.4, 84.3)),
    ],
)
def test_weather_is_the_manuals(site, april, year):
    rows = {row["month"]: row for row in shipped("tank/weather") if row["site"] == site}
    names = ("maximum", "minimum", "insolation", "wind")
    assert tuple(float(rows["4"][name]) for name in names) == april
    assert tuple(float(rows["year"][name]) for name in (*names, "mean")) == year
    for name, printed in zip(names, year, strict=False):
        assert mean(float(rows[str(month)][name]) for month in range(1, 13)) == pytest.approx(printed, abs=0.1)

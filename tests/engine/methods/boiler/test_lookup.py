"""Rows are those of tables 4.1 (P) and 4.2 (I) of the PCD dioxin guide."""

import pytest

from workbench.engine.methods.boiler.lookup import FACTORS, Lookup, Query
from workbench.engine.reference.library import Library, items, shipped


def candidates(*known, **named):
    return Lookup(Library()).candidates(Query(*known, **named))


@pytest.mark.parametrize(
    ("query", "row"),
    [
        (("power", 55, "bituminous coal", "FGD+ESP"), "P22"),
        (("power", 56, "bituminous coal", "esp, fgd"), "P12"),
        (("power", 56, "bituminous coal", "FGD + SCR + ESP"), "P09"),
        (("power", 56, "煙煤", "SCR、ESP＋FGD"), "P09"),
        (("power", 56, "COAL", "ESP AND FGD"), "P12"),
        (("power", None, "lignite", "ESP"), "P11"),
        (("power", 30, "natural gas", "none"), "P01"),
        (("power", 30.1, "natural gas", "none"), "P02"),
        (("power", None, "residual oil", "uncontrolled"), "P03"),
        (("power", 9.9, "แกลบ", "multicyclone and ESP"), "P18"),
        (("power", 860, "subbituminous", "FF+FGD"), "P16"),
        (("industrial", None, "anthracite", "baghouse"), "I06"),
        (("industrial", None, "black coal (spreader stoker)", "ESP"), "I06"),
        (("industrial", None, "wood chips", "none"), "I17"),
    ],
)
def test_the_best_match(query, row):
    best = candidates(*query)[0]
    assert (best.row["id"], best.matches) == (row, True)


@pytest.mark.parametrize(
    ("query", "row", "why"),
    [
        (("power", 10, "rice husk", "MCY+ESP"), "P18", "it is for ≤ 9.9 MW"),
        (("power", None, "rice husk", "MCY+ESP"), "P18", "it is for ≤ 9.9 MW, and no capacity in MW is given"),
        (("industrial", 5, "rice husk", "MCY+ESP"), "P18", "it is for power boilers"),
        (("power", 5, "rice husk", "ESP"), "P18", "its controls are MCY+ESP, not ESP"),
        (("power", 5, "lignite", "none"), "P10", "its controls are not stated"),
        (("industrial", None, "subbituminous", "ESP"), "I06", "it is for black coal"),
        (("industrial", None, "bagasse", "-"), "I01", "its controls are none, not -"),
        (("industrial", None, "bagasse", "+"), "I01", "its controls are none, not +"),
    ],
)
def test_a_near_miss_says_how_it_differs(query, row, why):
    found = {candidate.row["id"]: candidate for candidate in candidates(*query)}
    assert not any(candidate.matches for candidate in found.values())
    assert (found[row].is_near, found[row].explanation) == (True, why)


def test_the_lookup_narrows_as_more_is_known():
    steps = [{}, {"use": "power"}, {"fuel": "rice husk"}, {"controls": "MCY+BF"}]
    known, counts = {"megawatts": 7.5}, []
    for step in steps:
        known |= step
        counts.append(sum(candidate.matches for candidate in candidates(**known)))
    assert counts[0] > counts[1] > counts[2] > counts[3] == 1


def test_every_row_with_stated_controls_matches_its_own_description():
    rows = [row for row in shipped(FACTORS) if row["controls"]]
    assert len(rows) == 49
    for row in rows:
        size = float(row["size"].lstrip("<=>") or 1) + row["size"].startswith(">")
        found = candidates(row["use"], size, items(row["fuel"])[0], items(row["controls"])[0])
        assert row["id"] in [candidate.row["id"] for candidate in found if candidate.matches]

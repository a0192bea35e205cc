"""The made-up plant's expected figures, worked out from its record files without the engine."""

import csv

import pytest

from workbench.engine.projects.calculation import calculate
from workbench.files.projects.examples import examples
from workbench.files.projects.study_file import read_study

[PLANT] = [each for each in examples("prtr") if each.path.stem == "2-made-up-plant"]
KG_IN = {"drum": 170, "pail": 20, "bag": 25, "L": 0.785, "kg": 1}
NICKEL_IN_SALT = 58.693 / (58.693 + 2 * 35.45 + 6 * 18.015)  # NiCl2·6H2O, by IUPAC's abridged atomic weights.
LITRES_A_MOLE = 24.465  # At 25 °C.


def rows(name):
    with (PLANT.path.parent / "made-up-plant" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def used(code):
    bought = sum(float(row["Quantity"]) * KG_IN[row["Unit"]] for row in rows("ledger") if row["Item code"] == code)
    [stock] = [row for row in rows("stock") if row["Item code"] == code]
    return bought + (float(stock["Opening stock"]) - float(stock["Closing stock"])) * KG_IN[stock["Unit"]]


def shipped(waste):
    return sum(float(row["Weight (kg)"]) for row in rows("manifests") if row["Waste"] == waste)


def to_water(metal):
    """ND is half of 0.02 mg/L, and the drain runs on 290 days."""
    samples = [(row[f"{metal} (mg/L)"].replace("ND", "0.01"), row["Flow (m3/day)"]) for row in rows("effluent")]
    return sum(float(level) * float(flow) for level, flow in samples) / len(samples) * 290 / 1000


def to_air(parameter, milligrams_per_unit):
    """The stacks run for 4,600 hours."""
    tests = [list(row.values()) for row in rows("stack-tests") if row["Parameter"] == parameter]
    return sum(float(test[3]) * float(test[5]) for test in tests) / len(tests) * milligrams_per_unit * 4600 / 1e6


def worked_out():
    zinc, nickel = used("ME-310") * 0.9999, used("ME-320") * 0.98 * NICKEL_IN_SALT
    zinc_waste, nickel_waste = shipped("Filter cake") * 0.048, shipped("Filter cake") * 0.009
    return {
        "reportable": 8,
        "substance.96.air": (used("SV-110") - shipped("Spent thinner")) * 0.50,
        "substance.40.air": (used("SV-110") - shipped("Spent thinner")) * 0.25,
        "substance.57.waste": shipped("Spent alcohol") * 0.70,
        "substance.57.air": used("SV-120") * 0.995 - shipped("Spent alcohol") * 0.70,
        "substance.103.waste": shipped("Paint waste") * 0.30,
        "substance.103.air": (used("PA-210") - shipped("Paint waste")) * 0.30,
        "substance.65.handled": used("PA-210") * 0.03,
        "substance.104.water": to_water("Zn"),
        "substance.104.waste": zinc_waste,
        "substance.104.product": zinc - zinc_waste - to_water("Zn"),
        "substance.73.handled": nickel,
        "substance.73.air": to_air("Nickel", 1),
        "substance.73.water": to_water("Ni"),
        "substance.73.waste": nickel_waste,
        "substance.105.air": to_air("SO2", 64.06 / LITRES_A_MOLE),
        "substance.106.air": to_air("NOx", 46.005 / LITRES_A_MOLE),
    }


def test_the_expected_figures_follow_from_the_records():
    assert {each.result: each.value for each in PLANT.expected} == pytest.approx(worked_out(), rel=1e-7)


def test_its_records_go_in_without_a_warning():
    assert [each.message for each in calculate(read_study(PLANT.path)).findings if each.level != "note"] == []

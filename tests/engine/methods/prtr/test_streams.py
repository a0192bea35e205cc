"""Estimates and treatment. Expected values are worked by hand, from 3,000 kg of toluene in 10 t of paint."""

import pytest

from tests.engine.calculating import findings, only_error
from tests.engine.methods.prtr.sites import PAINT, assert_kg, figure, held, site, stream
from workbench.engine.reference.library import shipped

REST = stream("air", "remainder")
ACTIVITIES = {
    "g/kg": ("2 t", 2),
    "kg/t": ("2000 kg", 2),
    "%": ("200 kg", 2),
    "mg/(A*h)": ("2000000 A*h", 2),
    "mg/m3": ("2000000 Nm3", 2),
    "mg/(h*m2)": ("2000000 m2*h", 2),
    "kg/m2": ("2 m2", 2),
    "kg/vehicle": ("2 vehicle", 2),
    "kg/h": ("120 min", 2),
}
"""For each unit of a factor, an activity, and the kg that it gives with a factor of 1."""


@pytest.mark.parametrize(
    ("by", "cells", "kg"),
    [
        ("measurement", {"amount": "2 t"}, 600),
        ("measurement", {"amount": "5000 m3", "concentration": "2 mg/L"}, 10),
        ("measurement", {"amount": "5000 m3", "concentration": "<0.01 mg/L"}, 0.025),
        ("measurement", {"amount": "500 L", "concentration": "4-6 %", "density": "1.2 kg/L"}, 30),
        ("measurement", {"amount": "10 m3/day", "concentration": "2 mg/L"}, 7.3),
        ("measurement", {"amount": "3650 m3/yr", "concentration": "2 mg/L"}, 7.3),
        ("measurement", {"amount": "1000 Nm3/h", "concentration": "50 mg/Nm3", "operating_time": "250 day"}, 300),
        ("share", {"share": "10 %"}, 300),
        ("factor", {"amount": "100 t", "factor": "1-2 kg/t"}, 200),
        ("factor", {"amount": "100 vehicle", "factor": "6 kg/vehicle", "content": "25 %"}, 150),
        ("factor", {"amount": "100 vehicle", "row": "prime-solvent-car"}, 661 * 0.3),
        ("factor", {"amount": "500 A", "factor": "8 mg/(A*h)", "operating_time": "2000 h"}, 8),
        ("calculation", {"amount": "200 m3", "concentration": "0.58 kg/m3"}, 116),
    ],
)
def test_each_technique(by, cells, kg):
    assert_kg(site(REST, stream("water", by, **cells)), water=kg, air=3000 - kg, unaccounted=0)


def test_every_library_factor_works_with_the_activity_that_its_unit_asks_for():
    for row in shipped("prtr/factors"):
        (amount, kg), number = ACTIVITIES[row["unit"]], row["substance"] or "91"
        cells = {"row": row["id"], "amount": amount, "substance": number, "material": ""}
        content = {"content": "50 %"} if row["times_content"] else {}
        worksheet = site(stream(row["to"], "factor", **cells, **content), contents=[held(number)])
        expected = kg * float(row["factor"]) * (0.5 if content else 1)
        assert figure(worksheet, row["to"], number) == pytest.approx(expected, rel=1e-9, abs=0), row["id"]
        assert (("doubtful-row", "streams[1].row") in findings(worksheet, "warning")) == bool(row["warning"])


@pytest.mark.parametrize("row", shipped("prtr/allocations"), ids=lambda row: row["id"])
def test_every_allocation_closes_its_balance(row):
    number = row["substance"] or "96"
    expected = {to: 3000 * float(row[to]) for to in ("product", "water", "waste", "air") if row[to]}
    worksheet = site(*(stream(to, "share", row=row["id"]) for to in expected), contents=[held(number)])
    assert_kg(worksheet, number, **expected, unaccounted=0)


@pytest.mark.parametrize(
    ("to", "cells", "expected"),
    [
        # Tables ฉ-1 and ฉ-2: carbon captures 87 %, and combustion destroys 99.5 % of the 390 kg left.
        ("air", {"devices": "activated-carbon + combustion"}, {"waste": 2610, "destroyed": 388.05, "air": 1.95}),
        ("air", {"devices": "cyclone + bag filter", "form": "dust"}, {"waste": 2940, "air": 60}),
        ("air", {"devices": "scrubber"}, {"waste": 0, "air": 3000}),
        ("wastewater", {"devices": "biological"}, {"waste": 600, "destroyed": 1200, "wastewater": 1200}),
        ("air", {"removal": "80 %", "decomposition": "0.5"}, {"waste": 900, "destroyed": 1500, "air": 600}),
        ("air", {"removal": "0.35", "decomposition": "35 %"}, {"waste": 0, "destroyed": 1050, "air": 1950}),
        ("air", {"devices": "activated-carbon", "removal": "50 %"}, {"waste": 2805, "air": 195}),
    ],
)
def test_treatment(to, cells, expected):
    assert_kg(site(stream(to, "remainder", **cells)), **expected, unaccounted=0)


@pytest.mark.parametrize(("temperature", "grams"), [("450 degC", 0), ("700 degC", 235), ("1073.15 K", 894)])
def test_zinc_over_its_melt_is_as_in_example_4_2_1(temperature, grams):
    melt = stream("air", "calculation", amount="1000 Nm3", temperature=temperature)
    assert_kg(site(melt, contents=[held("Zinc")]), 104, rel=1e-3, air=grams)


@pytest.mark.parametrize(("cells", "kg"), [({"amount": "1000 m3"}, 2.5), ({"operating_time": "100 day"}, 50)])
def test_samples_are_weighted_by_flow(cells, kg):
    # (1 × 100 + 3 × 300) / 400 = 2.5 mg/L, at a mean of 200 m³ a day.
    samples = [
        {"series": "Drain", "concentration": "<2 mg/L", "flow": "100 m3/day"},
        {"series": "drain", "concentration": "3000 ug/L", "flow": "12.5 m3/h"},
    ]
    assert_kg(site(stream("water", "measurement", samples="Drain", **cells), samples=samples), water=kg)


def test_each_process_has_its_own_part_of_a_shared_material():
    uses = [
        {"process": name, "material": "Paint", "share": share} for name, share in (("Booth", "60 %"), ("Dip", "0.3"))
    ]
    others = stream("water", "remainder", process="Dip"), stream("product", "remainder", process="Repair")
    worksheet = site(REST, stream("waste", "share", share="10 %"), *others, uses=uses)
    assert_kg(worksheet, waste=180, air=1620, water=900, product=300, unaccounted=0)
    assert only_error(site(REST, uses=[uses[0], uses[1] | {"share": "41 %"}])).field == "uses[2].share"


def test_a_remainder_with_no_material_takes_what_the_site_leaves():
    worksheet = site(
        stream("air", "remainder", material="", substance="Toluene"),
        stream("waste", "measurement", amount="1 t"),
        materials=[PAINT, {"name": "Thinner", "purchased": "2 t"}],
        contents=[held(), held(content="50 %", material="Thinner")],
        produced=[{"substance": "Toluene", "amount": "100 kg"}],
    )
    assert_kg(worksheet, handled=4100, waste=300, air=3800)


def test_what_is_formed_counts_as_produced_and_leaves_the_remainder_alone():
    formed = stream("land", "factor", substance="Toluene", amount="10 t", factor="2 kg/t", formed="yes")
    assert_kg(site(REST, formed), handled=3020, land=20, air=3000, unaccounted=0)


def test_nox_is_reported_whenever_it_is_estimated():
    worksheet = site(stream("air", "factor", material="", substance="NOx", amount="1 t", factor="2 kg/t"))
    assert (figure(worksheet, "air", 106), figure(worksheet, "reportable", 106)) == (2, True)
    assert ("no-balance", "streams") in findings(worksheet, "warning")


@pytest.mark.parametrize(
    ("bad", "code", "column"),
    [
        (stream("waste", "share", share="1 %", material="Glue"), "unknown-material", "material"),
        (stream("waste", "remainder"), "two-remainders", "by"),
        (stream("waste", "measurement", amount="10.1 t"), "more-out-than-in", "amount"),
        (stream("waste", "share", share="1 %", material="", substance="96"), "more-out-than-in", "share"),
        (stream("waste", "share", share="1 %", substance="MEK"), "not-in-material", "material"),
        (stream("waste", "share"), "missing", "share"),
        (stream("waste", "measurement", amount="1 t", formed="yes"), "missing", "substance"),
        (stream("air", "factor", amount="1 t", factor="1 kg/m2"), "unit", "amount"),
        (stream("air", "factor", amount="1 t", row="lead-casting", substance="96"), "other-substance", "row"),
        (stream("air", "measurement", amount="1 Am3", concentration="1 mg/Nm3"), "unit", "amount"),
        (stream("air", "share", share="1 %", devices="magic"), "unknown-device", "devices"),
        (stream("air", "share", share="1 %", removal="1 %", decomposition="2 %"), "treatment", "decomposition"),
        (stream("water", "measurement", samples="Drain"), "unknown-series", "samples"),
    ],
)
def test_a_bad_stream_is_an_error_at_its_row(bad, code, column):
    error = only_error(site(REST, bad))
    assert (error.code, error.field) == (code, f"streams[2].{column}")

"""Wastes from manifests. Expected values are worked by hand, from 2 t of sludge and paint with 30 % toluene."""

import pytest

from tests.engine.calculating import findings, only_error
from tests.engine.methods.prtr.sites import PAINT, assert_kg, held, site, stream
from workbench.engine.methods.prtr.form_boxes import technique_boxes
from workbench.engine.methods.prtr.listing import list_wastes
from workbench.engine.methods.prtr.records import Balances

LOADS = [
    {"date": "2024-01-31", "waste": "Sludge", "amount": "1.5 t"},
    {"date": "31/12/2567", "waste": "sludge", "amount": "500 kg"},
]
SLUDGE = stream("waste", "measurement", manifest="Sludge")
ANALYSED = SLUDGE | {"concentration": "1 %"}
PRIMED = {
    "materials": [PAINT, {"name": "Primer", "purchased": "20000 L", "density": "1.5 kg/L"}],
    "contents": [held(), held(content="10 %", material="Primer")],
    "manifests": LOADS,
}


def test_a_stream_takes_the_years_total_and_other_years_are_left_out():
    worksheet = site(SLUDGE, manifests=[*LOADS, LOADS[0] | {"date": "2023-12-31"}])
    assert_kg(worksheet, waste=600)
    assert ("other-year", "manifests[3].date") in findings(worksheet, "warning")
    (waste,) = list_wastes(worksheet)
    assert (waste.name, waste.loads, waste.total.value, waste.streams) == ("Sludge", 2, 2000, (1,))


def test_own_contents_divide_the_waste_by_the_mass_used():
    assert_kg(site(SLUDGE, SLUDGE | {"material": "Primer"}, **PRIMED), waste=500 * 0.3 + 1500 * 0.1)


def test_a_material_with_nothing_listed_takes_its_part_too():
    assert_kg(site(SLUDGE, SLUDGE | {"material": "Primer"}, **PRIMED | {"contents": [held()]}), waste=500 * 0.3)


def test_a_process_counts_with_its_share_of_the_material():
    uses = [{"process": "Booth", "material": "Primer", "share": "50 %"}]
    assert_kg(site(SLUDGE, SLUDGE | {"material": "Primer"}, **PRIMED, uses=uses), waste=800 * 0.3 + 1200 * 0.1)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (ANALYSED, ANALYSED | {"material": "Primer"}),
        (ANALYSED, SLUDGE | {"material": "Primer"}),
        (SLUDGE, SLUDGE),
        (SLUDGE, SLUDGE | {"process": "Line 2"}),
    ],
)
def test_a_waste_counts_once_for_each_substance(first, second):
    error = only_error(site(first, second, **PRIMED))
    assert (error.code, error.field) == ("counted-twice", "streams[2].manifest")


@pytest.mark.parametrize(
    ("change", "column"),
    [
        ({"amount": ""}, "amount"),
        ({"amount": "3 drum"}, "amount"),
        ({"amount": "200 L"}, "amount"),
        ({"date": "soon"}, "date"),
        ({"waste": ""}, "waste"),
    ],
)
def test_a_bad_line_is_an_error_at_its_cell(change, column):
    assert only_error(site(SLUDGE, manifests=[LOADS[0], LOADS[1] | change])).field == f"manifests[2].{column}"


@pytest.mark.parametrize(
    ("change", "loads", "code"),
    [
        ({"amount": "1 t"}, LOADS, "two-figures"),
        ({"manifest": "Slugde"}, LOADS, "unknown-waste"),
        ({}, [LOADS[0] | {"date": "2023-01-31"}], "no-loads"),
    ],
)
def test_a_stream_needs_one_amount(change, loads, code):
    assert only_error(site(SLUDGE | change, manifests=loads)).code == code


def test_a_waste_that_no_stream_names_is_a_warning_even_with_a_bad_line():
    worksheet = site(SLUDGE, manifests=[*LOADS, {"waste": "Rags", "amount": "3 drum"}])
    assert_kg(worksheet, waste=600)
    assert ("not-used", "manifests[3].waste") in findings(worksheet, "warning")


def test_a_repeated_manifest_is_a_warning():
    worksheet = site(SLUDGE, manifests=[LOADS[0] | {"document": "MF1"}] * 2)
    assert ("counted-twice", "manifests[2].amount") in findings(worksheet, "warning")


@pytest.mark.parametrize(("row", "technique"), [(SLUDGE, "Mass Balance"), (ANALYSED, "Direct Measurement")])
def test_only_an_analysis_is_a_direct_measurement(row, technique):
    (balance,) = site(row, manifests=LOADS).recall(Balances).by_substance.values()
    (ticked,) = [line for line in technique_boxes(balance, "waste").splitlines() if "☑" in line]
    assert technique in ticked

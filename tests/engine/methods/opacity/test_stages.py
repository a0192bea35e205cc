import math
from statistics import NormalDist

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.calculating import curve, epri, epri_stages, findings, only_error, results, seeded, value

CUTS = [9.2, 5.6, 3.9, 2.6, 1.66, 0.76, 0.4, 0.29]
MASSES = [17.3, 17.9, 16.5, 14.9, 10.0, 5.7, 5.1, 5.1, 7.5]  # The ΔM column of the EPRI example's worksheet 3-1.
OWN = [f"{cut} um" for cut in CUTS] + [""]


def net(labels=OWN, masses=MASSES):
    return [{"cut": cut, "mass": f"{mass} mg"} for cut, mass in zip(labels, masses, strict=True)]


def weighed():
    return [{"cut": cut, "tare": "0.17 g", "gross": f"{170 + mass} mg"} for cut, mass in zip(OWN, MASSES, strict=True)]


def changed(rows, number, **cells):
    rows[number - 1] |= cells
    return rows


@pytest.mark.parametrize(
    "inputs",
    [
        {"stages": net()},
        {"stages": net()[::-1]},
        {"stages": net([*OWN[:-1], "<0.29 um"])},
        {"stages": weighed()},
        {"stages": net([">9.2 um", *OWN[:-1]]), "cut_labels": "above"},
        {"stages": net([">9.2 um", *OWN[:-1]])[::-1], "cut_labels": "above"},
        {"stages": net([">9.2 um", *OWN[:-2], "<0.29 um"]), "cut_labels": "above"},
        {"stages": net(["9.2 um", *OWN[:-1]]), "cut_labels": "above"},
        {"stages": [*epri_stages(), {"mass": "7.5 mg"}]},
        {"stages": [*curve((">9.2", 100)), *epri_stages(), *curve(("<0.29", 3))], "cut_labels": "above"},
    ],
)
def test_every_form_of_laboratory_sheet_gives_the_same_results(inputs):
    worksheet = epri(**inputs)
    assert results(worksheet) == pytest.approx(results(epri()))
    assert findings(worksheet, "warning") == set()


@seeded
@given(st.permutations(epri_stages()))
def test_row_order_changes_no_result(rows):
    assert results(epri(stages=rows)) == results(epri())


@pytest.mark.parametrize(
    ("rows", "code", "field", "message"),
    [
        (changed(epri_stages(), 3, below="70 %"), "curve-rises", "stages[3].below", "70 % lies below 3.9 µm, but only"),
        (changed(epri_stages(), 3, below=""), "missing", "stages[3].below", "a value is needed"),
        (changed(epri_stages(), 3, cut="5.6 um"), "cut-order", "stages[3].cut", "smaller than the cut of row 2"),
        (epri_stages()[:2], "missing", "stages", "at least 3 cuts"),
        (changed(net(), 4, mass=""), "missing", "stages[4].mass", "Enter 0 for an empty stage"),
        (changed(net(), 4, cut=""), "missing", "stages[4].cut", "Only a back-up filter"),
        (net(masses=[0] * 9), "no-mass", "stages", "every mass is zero"),
        (net([">9.2 um", *OWN[:-1]]), "cut-order", "stages[2].cut", "cut of the stage above"),
        (changed(weighed(), 2, gross="0.1 g"), "negative-mass", "stages[2].gross", "less than the tare"),
    ],
)
def test_a_bad_stage_is_an_error_at_its_cell(rows, code, field, message):
    error = only_error(epri(stages=rows))
    assert (error.code, error.field) == (code, field)
    assert message in error.message


@pytest.mark.parametrize(
    ("rows", "warning"),
    [
        (changed(weighed(), 8, mass="1.5 mg"), ("mass-mismatch", "stages[8].mass")),
        (changed(net(), 8, below="9 %"), ("share-mismatch", "stages[8].below")),
    ],
)
def test_weights_beat_net_masses_and_masses_beat_percentages(rows, warning):
    worksheet = epri(stages=rows)
    assert findings(worksheet, "warning") == {warning}
    assert results(worksheet) == pytest.approx(results(epri()))


def test_a_missing_back_up_filter_is_pointed_out():
    assert ("no-filter", "stages") in findings(epri(stages=net()[:-1]), "warning")


@pytest.mark.parametrize(("number", "cut"), [(8, "<0.29 um"), (4, "<2.6 um"), (8, "")])
def test_a_point_of_the_curve_is_never_dropped_quietly(number, cut):
    worksheet = epri(stages=changed(epri_stages(), number, cut=cut))
    assert ("not-used", f"stages[{number}].below") in findings(worksheet, "warning")


def test_a_single_lognormal_mode_is_recovered():
    rows = curve(*((cut, 100 * NormalDist().cdf(math.log(cut / 4) / math.log(2))) for cut in CUTS))
    worksheet = epri(stages=rows, fine_fraction="0")
    assert (value(worksheet, "coarse.mmd"), value(worksheet, "coarse.gsd")) == pytest.approx((4, 2))
    assert value(worksheet, "od.fine") == 0
    assert value(epri(stages=rows), "opacity.agrees"), "the computed split must pass the cross-check too"


def test_the_split_is_the_middle_of_the_flattest_band():
    assert value(epri(), "fine.fraction") == pytest.approx((0.234 + 0.177) / 2)


def test_with_no_band_near_one_micrometre_the_split_is_at_it_and_the_fine_mode_uses_moments():
    # Neighbouring bands are centred on 0.45 and 2.8 µm.
    worksheet = epri(stages=curve((8, 90), (4, 70), (2, 40), (0.1, 0)))
    assert {("nominal-split", "stages"), ("moments", "stages")} <= findings(worksheet, "note")
    assert value(worksheet, "fine.fraction") == pytest.approx(0.4 * math.log(10) / math.log(20))
    # Mass spread evenly in ln d from 0.1 to 1 µm.
    assert value(worksheet, "fine.mmd") == pytest.approx(math.sqrt(0.1))
    assert value(worksheet, "fine.gsd") == pytest.approx(math.exp(math.log(10) / math.sqrt(12)))


def test_a_mode_whose_cuts_lie_on_a_plateau_uses_moments():
    worksheet = epri(stages=net(masses=[9.64, 0, 0.01, 6.9, 0, 0, 0, 0, 0]))
    assert ("moments", "stages") in findings(worksheet, "note")
    # Nearly all the mass is in two bands: 2.6 to 3.9 µm, and 9.2 to 24.8 µm.
    ln_mmd = (6.9 * math.log(2.6 * 3.9) + 9.64 * math.log(9.2 * 24.83)) / 2 / (6.9 + 9.64)
    assert value(worksheet, "coarse.mmd") == pytest.approx(math.exp(ln_mmd), rel=1e-3)


def test_a_size_range_is_not_taken_for_a_cut_at_its_middle():
    error = only_error(epri(stages=changed(net(), 2, cut="5.6-9.2 um")))
    assert (error.code, error.field) == ("number", "stages[2].cut")
    assert results(epri(stages=changed(net(), 2, cut="5.6 um ± 5 %"))) == pytest.approx(results(epri()))


def test_shifting_says_which_cut_it_leaves_out():
    assert findings(epri(stages=net(), cut_labels="above"), "warning") == {("not-used", "stages[1].cut")}


@pytest.mark.parametrize(
    "rows",
    [
        [*net(), {"mass": "100 mg"}],  # The sheet's total, which has no cut.
        curve((9.2, 0.827), (2.6, 0.334), (0.76, 0.177), (0.29, 0.075)),  # Fractions typed as percentages.
    ],
)
def test_mass_that_lies_mostly_beyond_the_cuts_is_pointed_out(rows):
    assert ("beyond-cuts", "stages") in findings(epri(stages=rows), "warning")

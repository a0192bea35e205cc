"""Substances, contents and the threshold. Expected values are worked by hand beside each case."""

import pytest

from tests.engine.calculating import findings, only_error, results, words
from tests.engine.methods.prtr.sites import PAINT, assert_kg, figure, held, site


def numbers(worksheet):
    return {int(name.split(".")[1]) for name in results(worksheet) if name.endswith(".handled")}


@pytest.mark.parametrize(
    ("text", "number"),
    [
        *[
            (text, 96)
            for text in ("96", "๙๖", "108-88-3", "CAS 000108-88-3", " TOLUENE ", "โทลูอีน", "Toluene (108-88-3)")
        ],
        *[("MEK", 65), ("IPA", 57), ("xylol", 103), ("110-54-3", 50), ("Lead", 58), ("ตะกั่ว", 58), ("1309-64-4", 7)],
    ],
)
def test_a_substance_is_found(text, number):
    assert numbers(site(contents=[held(text)])) == {number}


@pytest.mark.parametrize(
    ("text", "level"),
    [
        *[(text, "note") for text in ("Water", "108", "0", "9.6", "7732-18-5", "Ethylbenzene", "Ethanol")],
        *[(text, "warning") for text in ("Tolune", "100-54-3", "cyanide", "Nickel stearate", "Toluene (MEK)")],
        *[(text, "warning") for text in ("ZnO", "NiSO4·6H2O", "H3BO3", "Zn dust", "108883")],
        *[(text, "note") for text in ("BHT", "NaOH", "TiO2", "Mono resin")],
    ],
)
def test_an_unlisted_substance_is_kept_and_never_guessed(text, level):
    worksheet = site(contents=[held(text)])
    assert numbers(worksheet) == set()
    assert ("unlisted", "contents[1].substance") in findings(worksheet, level)
    assert worksheet.find("contained.amount")[0].value == pytest.approx(3000)


@pytest.mark.parametrize(
    ("formula", "share"),
    [
        *[(text, 58.693 / 262.85) for text in ("NiSO4·6H2O", "NiSO4.6H2O", "NiSO₄ • 6H₂O")],
        ("Ni", 1),
        ("2NiCO3·3Ni(OH)2·4H2O", 5 * 58.693 / 587.59),
    ],
)
def test_a_formula_counts_only_the_metal(formula, share):
    assert_kg(site(contents=[held("Nickel", formula=formula)]), 73, rel=1e-4, handled=3000 * share)


@pytest.mark.parametrize("formula", ["niso4", "NiS04", "NiSO4·6H20", "ZnCl2", "NiSO4·0.5H2O", "Ni(", "NiXx"])
def test_a_mistyped_formula_is_refused(formula):
    assert only_error(site(contents=[held("Nickel", formula=formula)])).field == "contents[1].formula"


@pytest.mark.parametrize("names", [("Lead chromate",), ("Lead", "Chromium")])
def test_a_compound_counts_in_both_its_groups(names):
    worksheet = site(contents=[held(name, "60 %", formula="PbCrO4") for name in names])
    assert_kg(worksheet, 58, rel=1e-3, handled=6000 * 207.2 / 323.2)
    assert_kg(worksheet, 26, rel=1e-3, handled=6000 * 52.0 / 323.2)
    assert not words(worksheet, "other-group")


@pytest.mark.parametrize(
    ("material", "content", "kg"),
    [
        ({"opening": "500 kg", "closing": "1.5 t"}, "30 %", 9000 * 0.3),
        ({}, "10–20 %", 1500),
        ({}, "10% - 20%", 1500),
        ({}, ">= 10 - < 20 %", 1500),
        ({}, "<0.1 %", 5),
        ({}, ">90 %", 9500),
        ({}, "250 ppm", 2.5),
        ({"purchased": "2 m3", "density": "0.87 g/cm3"}, "50 %", 870),
        ({"purchased": "2000 L"}, "300 g/L", 600),
        ({"purchased": "2 t/month", "closing": "4 t"}, "30 %", 20_000 * 0.3),
        ({"purchased": "10 L/day"}, "300 g/L", 3650 * 0.3),
        ({"density": "1.25 kg/L"}, "300 g/L", 8000 * 0.3),
        ({"closing": "1000 L", "density": "0.8 kg/L"}, "50 %", 4600),
    ],
)
def test_amount_handled(material, content, kg):
    assert_kg(site(materials=[PAINT | material], contents=[held(content=content)]), handled=kg)


@pytest.mark.parametrize(
    ("tonnes", "letter", "above"), [(1, "ก", "ก"), (10, "ก", "ข"), (100, "ข", "ค"), (500, "ค", "ง"), (1000, "ง", "จ")]
)
@pytest.mark.parametrize("percent", [7, 29, 35, 57, 70])
def test_edges_hold_under_floating_point(tonnes, letter, above, percent):
    def with_extra(kg):
        return site(
            materials=[{"name": name, "purchased": f"{tonnes} t"} for name in ("Paint", "B")],
            contents=[held(content=f"{percent} %"), held(content=f"{100 - percent} %", material="B")],
            produced=[{"substance": "96", "amount": f"{kg} kg"}],
        )

    assert figure(with_extra(0), "reportable") is True
    assert (figure(with_extra(0), "class"), figure(with_extra(0.001), "class")) == (letter, above)


def test_a_gram_below_the_threshold_is_not_reported():
    worksheet = site(materials=[PAINT | {"purchased": "999.999 kg"}], contents=[held(content="100 %")])
    assert (figure(worksheet, "reportable"), figure(worksheet, "class")) == (False, "")


@pytest.mark.parametrize(
    ("contents", "level", "code", "field"),
    [
        ([held(content="5-12 %")], "warning", "near-threshold", "contents[1].content"),
        ([held(content="30 % v/v")], "warning", "by-volume", "contents[1].content"),
        ([held(content="50 mL/L")], "warning", "by-volume", "contents[1].content"),
        ([held(content="0.5")], "note", "fraction", "contents[1].content"),
        ([held(content="50-100 %"), held("MEK", "30-60 %")], "warning", "over-100", "contents[2].content"),
        ([held(content="60 %"), held("Water", "41 %")], "error", "over-100", "contents[2].content"),
        ([held(content="30")], "error", "range", "contents[1].content"),
        ([held(content="101 %")], "error", "range", "contents[1].content"),
        ([held(content="300 g/L")], "error", "missing", "materials[1].density"),
        ([held(), held("108-88-3")], "warning", "duplicate", "contents[2].substance"),
        ([held("Xylene"), held("1330-20-7")], "warning", "duplicate", "contents[2].substance"),
        ([held("Nickel"), held("7440-02-0")], "warning", "duplicate", "contents[2].substance"),
        ([held("Nickel (nickel sulfate)")], "warning", "whole-compound", "contents[1].formula"),
        ([held("Antimony trioxide")], "note", "metal", "contents[1].formula"),
        ([held("Lead", formula="PbCrO4")], "warning", "other-group", "contents[1].formula"),
        ([held(), held(material="Pain")], "error", "unknown-material", "contents[2].material"),
        ([], "warning", "no-contents", "materials[1].name"),
    ],
)
def test_doubtful_contents_are_pointed_out(contents, level, code, field):
    assert (code, field) in findings(site(contents=contents), level)


def test_closing_stock_may_equal_what_was_available_and_no_more():
    stock = PAINT | {"opening": "0.1 t", "purchased": "0.7 t"}
    assert figure(site(materials=[stock | {"closing": "0.8 t"}]), "handled") == 0
    error = only_error(site(materials=[stock | {"closing": "801 kg"}]))
    assert (error.code, error.field) == ("negative-use", "materials[1].closing")


def test_two_members_of_a_group_are_no_duplicate():
    assert not words(site(contents=[held("o-Xylene"), held("m-Xylene")]), "duplicate")


def test_a_rate_of_production_holds_all_year():
    worksheet = site(produced=[{"substance": "Toluene", "amount": "2 kg/day"}])
    assert_kg(worksheet, handled=3000 + 2 * 365)
    assert ("default", "produced[1].amount") in findings(worksheet, "note")

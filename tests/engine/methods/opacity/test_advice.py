import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.calculating import epri, findings, seeded, value
from workbench.engine.worksheets.worksheet import Passage


def said(worksheet):
    (advice,) = (section for section in worksheet.sections if section.page.id == "advice")
    passages = [item for item in advice.items if isinstance(item, Passage)]
    return " ".join(text for passage in passages for text in (passage.title, *passage.paragraphs))


@seeded
@given(st.floats(6, 60), st.floats(1, 500), st.sampled_from(["90 degC", "170 degC"]))
def test_the_loading_that_meets_the_limit_gives_the_limit(limit, loading, temperature):
    inputs = {"limit": f"{limit} %", "temperature": temperature, "no2": "40 ppmv"}
    worksheet = epri(**inputs, particulate=f"{loading} mg/Nm3")
    for name, unit in (("limit.particulate", "mg/Am3"), ("limit.reported", "mg/Nm3")):
        assert value(epri(**inputs, particulate=f"{value(worksheet, name)} {unit}"), "opacity") == pytest.approx(limit)


def test_an_opacity_just_above_its_limit_reads_as_above_it():
    worksheet = epri(limit="8.444 %")
    [warning] = (finding.message for finding in worksheet.findings if finding.code == "over-limit")
    assert 8.444 < float(worksheet.headline_text.removesuffix(" %")) < 8.45
    assert f"the opacity of {worksheet.headline_text} is above the limit of 8.444 %" in warning


def test_no_loading_is_offered_when_no2_alone_is_over_the_limit():
    worksheet = epri(limit="5 %")
    assert "limit.particulate" not in worksheet.results
    assert "no particulate loading can meet it" in said(worksheet)
    assert ("over-limit", "limit") in findings(worksheet, "warning")


@pytest.mark.parametrize(
    ("inputs", "cause"),
    [
        ({}, "NO₂ in the stack"),
        ({"no2": "0 ppmv"}, "poor collection or poor combustion"),
        ({"no2": "0 ppmv", "fine_fraction": "0.6"}, "fine ash passing the ESP"),
        ({"no2": "0 ppmv", "fine_fraction": "0.6", "temperature": "90 degC"}, "sulfuric acid mist"),
        ({"plume_colour": "brown", "plume_start": "detached"}, "NO₂ formed downwind"),
        ({"observed_opacity": "30 %"}, "particles formed outside the stack"),
    ],
)
def test_the_cause_follows_the_main_contributor_and_the_plume(inputs, cause):
    assert f"Likely cause: {cause}" in said(epri(**inputs))


def test_clear_gas_has_no_cause():
    worksheet = epri(no2="0 ppmv", particulate="0 mg/Am3")
    assert value(worksheet, "opacity") == 0
    assert "Likely cause" not in said(worksheet)


@pytest.mark.parametrize(("seen", "well_above"), [("13 %", False), ("14 %", True)])
def test_well_above_needs_five_points_as_well_as_half_as_much_again(seen, well_above):
    assert value(epri(observed_opacity=seen), "observed.excess") == well_above


def test_one_ringelmann_number_is_twenty_percent():
    assert value(epri(), "ringelmann") == pytest.approx(value(epri(), "opacity") / 20)


@pytest.mark.parametrize(
    ("gas", "air", "rise"),
    [("50 degC", "10 degC", 21.4), ("131 degF", "32 degF", 83.8), ("47.5 degC", "10 degC", (12.9 + 21.4) / 2)],
)
def test_the_reheat_follows_table_2_2(gas, air, rise):
    assert value(epri(scrubber_temperature=gas, ambient_temperature=air), "reheat") == pytest.approx(rise)


def test_the_reheat_is_not_extrapolated():
    worksheet = epri(scrubber_temperature="60 degC", ambient_temperature="10 degC")
    assert worksheet.find("reheat") is None
    assert ("outside-table", "scrubber_temperature") in findings(worksheet, "warning")

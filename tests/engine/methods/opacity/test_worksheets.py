"""Published figures are those of the EPRI example in appendix A of Yet (2010)."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.calculating import epri, findings, only_error, results, seeded, value, words

READINGS = {
    "fine_fraction": "0.19",
    "fine_mmd": "0.33 um",
    "fine_gsd": "1.7",
    "coarse_mmd": "5.0 um",
    "coarse_gsd": "2.0",
}
BARE_PLANT = {"h2so4": "", "so2_uncontrolled": "1000 ppmv", "acid_estimate": "chain", "scr_layers": "0"}
BARE_PLANT |= dict.fromkeys(("air_heater", "collector", "fgd"), "none")


@pytest.mark.parametrize(
    ("name", "published", "last_digit"),
    [
        ("od.no2", 0.0236, 1e-4),
        ("cut.top", 24.8, 0.1),
        ("cut.bottom", 0.15, 0.01),
        ("bands.width[1]", 0.43, 0.01),
        ("bands.density[1]", 40, 1),
        ("bands.density[6]", 17, 1),
        ("fine.loading", 2.31, 0.01),
        ("coarse.loading", 9.83, 0.01),
        ("fine.fit.share[6]", 93, 1),
        ("fine.fit.share[8]", 39, 1),
        ("coarse.fit.share[1]", 79, 1),
        ("coarse.fit.share[5]", 5.4, 0.1),
        ("fine.physical_mmd", 0.21, 0.01),
        ("od.fine", 0.0050, 1e-4),
    ],
)
def test_the_published_readings_give_the_published_steps_to_the_last_digit(name, published, last_digit):
    assert value(epri(**READINGS, fine_k="0.29 cm3/m2"), name) == pytest.approx(published, abs=last_digit / 2)


def test_the_example_gives_its_opacity_with_no_chart():
    worksheet = epri()
    assert (worksheet.headline_text, value(worksheet, "regime")) == ("8.4 %", "HOT")
    assert value(worksheet, "opacity.agrees")
    assert findings(worksheet, "warning") == set()


def test_reported_units_convert_as_on_worksheet_1_2():
    worksheet = epri(stack_diameter="11.8 ft", no2="98 ppmv dry", h2so4="9.0 ppmv dry", particulate="0.00863 gr/dscf")
    assert [round(value(worksheet, name), 1) for name in ("diameter", "acid", "particulate")] == [3.6, 8.3, 12.1]
    assert round(value(worksheet, "no2.wet")) == 91


def test_a_reading_overrides_and_both_values_are_shown():
    computed, read = epri(), epri(fine_k="0.5 cm3/m2", coarse_gsd="2.5")
    assert (value(read, "fine.k"), value(read, "coarse.gsd")) == (0.5, 2.5)
    assert value(read, "fine.k.mie") == value(computed, "fine.k")
    assert value(read, "coarse.gsd.computed") == value(computed, "coarse.gsd")
    assert value(read, "od.fine") == pytest.approx(value(computed, "od.fine") * value(computed, "fine.k") / 0.5)


def test_a_wild_reading_fails_the_cross_check():
    assert ("cross-check", "stages") in findings(epri(fine_k="0.08 cm3/m2"), "warning")


def test_all_five_readings_stand_in_for_the_stages():
    assert value(epri(**READINGS, stages=""), "opacity") == value(epri(**READINGS), "opacity")
    assert only_error(epri(**READINGS | {"coarse_gsd": ""}, stages="")).field == "coarse_gsd"


def test_unmeasured_gases_are_worked_back_from_the_stack():
    # Table 3.15 of Yet (2010): 200 ppmv NOx and 500 ppmv SO₂ before control; 5 % and 0.5 % of them.
    worksheet = epri(no2="", h2so4="", nox_stack="80 ppmv", nox_removal="60 %", so2_stack="30 ppmv", so2_removal="94 %")
    assert (value(worksheet, "no2.wet"), value(worksheet, "acid")) == pytest.approx((10, 2.5))
    assert only_error(epri(no2="", nox_stack="80 ppmv")).field == "nox_removal"


def test_the_acid_is_followed_through_the_plant_with_its_range():
    plant = {"scr_layers": "2", "air_heater": "typical", "collector": "esp-other", "fgd": "wet"}
    worksheet = epri(h2so4="", so2_uncontrolled="1000 ppmv", acid_estimate="chain", **plant)
    # By hand from section 2.3: furnace plus two layers, then air heater, ESP and FGD.
    assert value(worksheet, "acid") == pytest.approx((10 + 10) * 0.75 * 0.75 * 0.5)
    assert value(worksheet, "chain.low[5]") == pytest.approx((0 + 4) * 0.7 * 0.73 * 0.5)
    assert value(worksheet, "chain.high[5]") == pytest.approx((30 + 16) * 0.8 * 0.77 * 0.5)


def test_a_furnace_conversion_typed_without_its_percent_sign_is_pointed_out():
    for typed, warned in (("0.8", True), ("0.8 %", False)):
        worksheet = epri(**BARE_PLANT, furnace_conversion=typed)
        assert (("implausible", "furnace_conversion") in findings(worksheet, "warning")) == warned


def test_the_acid_range_is_a_warning_only_where_it_can_change_the_regime():
    assert "from HOT to COOL" in words(epri(**BARE_PLANT, temperature="90 degC"), "acid-range")
    assert findings(epri(**BARE_PLANT, temperature="35 degC"), "warning") == {("cold", "temperature")}


def test_the_acid_dew_point_follows_verhoff_and_banchero():
    water, acid = math.log(760 * 0.073), math.log(760 * 8.3e-6)
    kelvin = 1000 / (2.276 - 0.0294 * water - 0.0858 * acid + 0.0062 * water * acid)
    assert value(epri(), "acid_dew_point") == pytest.approx(kelvin - 273.15)


@pytest.mark.parametrize(("kilopascals", "celsius"), [(4.247, 30), (12.352, 50), (31.202, 70)])
def test_the_water_dew_point_agrees_with_the_steam_table(kilopascals, celsius):
    worksheet = epri(pressure="100 kPa", moisture=f"{kilopascals} %", h2so4="0 ppmv")
    assert value(worksheet, "water_dew_point") == pytest.approx(celsius, abs=0.1)


@pytest.mark.parametrize(("celsius", "regime", "density"), [(140, "HOT", 2.5), (90, "COOL", 1.8), (35, "COLD", 1.8)])
def test_the_regime_decides_what_the_fine_particles_are(celsius, regime, density):
    worksheet = epri(temperature=f"{celsius} degC")
    assert (value(worksheet, "regime"), value(worksheet, "fine.density")) == (regime, density)


@pytest.mark.parametrize("fine_k", ["", "0.1 cm3/m2"])
def test_warm_has_no_result_but_gives_the_range_that_choosing_a_regime_gives(fine_k):
    error = only_error(epri(temperature="120 degC", fine_k=fine_k))
    assert (error.code, error.field) == ("warm", "temperature")
    for regime in ("HOT", "COOL"):
        chosen = epri(temperature="120 degC", fine_k=fine_k, regime=regime)
        assert chosen.headline.text(3) in error.message
        assert "the dew points give WARM" in words(chosen, "regime-differs")


@seeded
@given(st.floats(0.5, 10), st.floats(145, 250), st.floats(2, 15), st.floats(1, 200), st.floats(80, 105))
def test_the_choice_of_units_changes_no_result(metres, celsius, percent, loading, kilopascals):
    dry = 1 - percent / 100
    normal_loading = loading / dry * (celsius + 273.15) / 298.15 * 101.325 / kilopascals
    metric = epri(
        stack_diameter=f"{metres} m",
        temperature=f"{celsius} degC",
        moisture=f"{percent} %",
        pressure=f"{kilopascals} kPa",
        particulate=f"{loading} mg/Am3",
    )
    other = epri(
        stack_diameter=f"{metres / 0.3048} ft",
        temperature=f"{celsius * 1.8 + 32} °F",
        moisture=f"{percent / 100}",
        pressure=f"{kilopascals / 101.325 * 760} mmHg",
        particulate=f"{normal_loading} mg/Nm3@25C",
        no2=f"{91 / dry} ppmv dry",
        h2so4=f"{8300 / dry} ppbv dry",
    )
    assert results(other) == pytest.approx(results(metric))

"""The plots show the worksheet's own figures. Literal figures are the EPRI example's inputs."""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

from workbench import plots

EPRI = "opacity/1-epri"
READINGS = {"fine_fraction": "0.19", "fine_mmd": "0.33 um", "fine_gsd": "1.7", "coarse_mmd": "5 um", "coarse_gsd": "2"}


def stages(*rows):
    return [{"cut": f"{cut} um", "below": f"{below} %"} for cut, below in rows]


def test_differential(example, drawn):
    worksheet = example(EPRI)
    shown = drawn(worksheet, "differential")
    assert shown.x("density")[::-1] == approx(worksheet.entries["bands.centre"].value)
    assert shown.y("density")[::-1] == approx(worksheet.entries["bands.density"].value)


def test_cumulative_splits_in_the_middle_of_the_flattest_band(example, drawn):
    shown = drawn(example(EPRI), "cumulative")
    assert shown.x("cuts") == approx([0.29, 0.4, 0.76, 1.66, 2.6, 3.9, 5.6, 9.2])
    assert shown.y("curve") == approx([0, 7.5, 12.6, 17.7, 23.4, 33.4, 48.3, 64.8, 82.7, 100])
    assert shown.x("split") == approx([math.sqrt(0.76 * 1.66)])
    assert shown.y("split") == approx([(17.7 + 23.4) / 2])


def test_a_split_on_a_level_stretch_is_drawn_at_its_middle(example, drawn):
    shown = drawn(example(EPRI, stages=stages((8, 80), (4, 50), (2, 20), (1, 20), (0.4, 10))), "cumulative")
    assert shown.x("split") == approx([math.sqrt(2)])


def test_a_drag_gives_the_input_that_puts_the_split_there(example, drawn):
    shown = drawn(example(EPRI), "cumulative")
    handle, to_pixels = shown.handle, shown.axes.transData.transform
    x, y = to_pixels((shown.x("split")[0], shown.y("split")[0]))
    assert handle.axes is shown.axes
    assert handle.is_near(x + 5, y - 5)
    assert not handle.is_near(x + 40, y)

    text = handle.move_to(*to_pixels((2.6, 90)))
    assert text == "0.334"
    assert handle.is_near(*to_pixels((2.6, 33.4)))
    assert {"Fine: 33.4 %", "Coarse: 66.6 %", "2.6 µm"} <= set(shown.texts)

    again = drawn(example(EPRI, **{handle.input_name: text}), "cumulative")
    assert again.x("split") == approx([2.6])
    assert again.y("computed") == approx([(17.7 + 23.4) / 2])


@pytest.mark.parametrize(("pixel", "text"), [(-1e6, "0.000"), (1e6, "1.000")])
def test_a_drag_stops_at_the_ends_of_the_curve(pixel, text, example, drawn):
    shown = drawn(example(EPRI), "cumulative")
    assert shown.handle.move_to(pixel, -pixel) == text
    assert shown.y("split") == approx([100 * float(text)], abs=1e-9)
    assert not shown.clipped


def test_a_drag_is_right_before_the_first_paint(example, drawn):
    worksheet = example(EPRI)
    unpainted = plots.draw(Figure(figsize=(5.6, 3), dpi=100), worksheet, "cumulative")
    assert unpainted.move_to(400, 100) == drawn(worksheet, "cumulative").handle.move_to(400, 100)


def mmd_and_gsd(shown, gid):
    slope, intercept = np.polyfit(shown.y(gid), np.log(shown.x(gid)), 1)
    return math.exp(intercept), math.exp(slope)


@pytest.mark.parametrize("mode", ["fine", "coarse"])
def test_probability_shows_the_reading_beside_the_fit_of_its_points(mode, example, drawn):
    worksheet = example(EPRI, **READINGS)
    shown, entries = drawn(worksheet, "probability"), worksheet.entries
    computed = entries[f"{mode}.mmd.computed"].value, entries[f"{mode}.gsd.computed"].value
    assert mmd_and_gsd(shown, f"{mode}.used") == approx((entries[f"{mode}.mmd"].value, entries[f"{mode}.gsd"].value))
    assert mmd_and_gsd(shown, f"{mode}.computed") == approx(computed)
    assert mmd_and_gsd(shown, f"{mode}.cuts") == approx(computed)
    ticks = {label.get_text(): label.get_position()[1] for label in shown.axes.get_yticklabels()}
    assert (ticks["50"], ticks["84"]) == approx((0, 0.9945), abs=1e-4)  # Tables of the normal distribution.


@pytest.mark.parametrize(
    ("changes", "finding", "lines"),
    [
        ({**READINGS, "stages": ""}, "no-stages", {"fine.used", "coarse.used"}),
        ({"fine_fraction": "0"}, "single-mode", {"coarse.used", "coarse.cuts"}),
        ({"fine_fraction": "1"}, "single-mode", {"fine.used", "fine.cuts"}),
        ({"fine_fraction": "0.05"}, "moments", {"fine.used", "coarse.used", "coarse.cuts"}),
    ],
)
def test_probability_draws_what_there_is(changes, finding, lines, example, drawn):
    worksheet = example(EPRI, **changes)
    assert finding in {found.code for found in worksheet.findings}
    assert set(drawn(worksheet, "probability").artists) == lines


@pytest.mark.parametrize("mode", ["fine", "coarse"])
def test_k_shows_the_computed_point_and_a_reading(mode, example, drawn):
    assert "reading" not in drawn(example(EPRI), f"k-{mode}").artists
    worksheet = example(EPRI, **{f"{mode}_k": "25 cm3/m2"})
    shown, entries = drawn(worksheet, f"k-{mode}"), worksheet.entries
    assert shown.x("computed") == shown.x("reading") == approx([entries[f"{mode}.physical_mmd"].value])
    assert shown.y("computed") == approx([entries[f"{mode}.k.mie"].value])
    assert shown.y("reading") == approx([25])
    assert shown.axes.get_ylim()[1] > 25


def test_the_regime_boundaries_are_the_dew_points(example, drawn):
    worksheet = example(EPRI, regime="COOL")
    shown = drawn(worksheet, "regime")
    assert (*shown.x("study"), *shown.y("study")) == approx((7.3, (337 - 32) / 1.8))
    for line, entry in {"HOT": "acid_dew_point", "WARM": "warm_from", "COOL": "water_dew_point"}.items():
        assert np.interp(7.3, shown.x(line), shown.y(line)) == approx(worksheet.entries[entry].value, abs=0.01)
    assert "This study: 169 °C, 7.3 %, HOT (you chose COOL)" in shown.texts


def test_without_acid_there_are_two_regimes(example, drawn):
    shown = drawn(example(EPRI, h2so4="0 ppmv"), "regime")
    assert [text.get_text() for text in shown.axes.texts] == ["COLD: water condenses too", "HOT: acid is vapour"]


def test_contributions_add_up_against_the_limit(example, drawn):
    worksheet = example(EPRI, limit="10 %")
    shown = drawn(worksheet, "contributions")
    for row, name in enumerate(("no2", "fine", "coarse"), 1):
        assert shown.artists[f"{name}[{row}]"].get_width() == approx(worksheet.entries[f"od.{name}"].value)
    assert shown.artists["coarse[4]"].get_bbox().x1 == approx(worksheet.entries["od.total"].value)
    assert shown.x("limit")[0] == approx(-math.log10(0.9))
    assert {"8.4 % opacity", "Limit: 10 % opacity"} <= set(shown.texts)


@pytest.mark.parametrize(
    "changes",
    [
        {"temperature": "130 degC"},
        {"particulate": ""},
        {"stack_diameter": "wide"},
        {"moisture": "120 %"},
        {"moisture": "95 %", "h2so4": "1e-9 ppmv"},
        {"moisture": "0.01 %"},
        {"no2": "0 ppmv", "particulate": "0 mg/Am3"},
        {"fine_mmd": "0.001 um", "fine_gsd": "1", "coarse_mmd": "1000 um", "coarse_gsd": "20"},
        {"stages": stages((1000, 100), (10, 0), (0.001, 0))},
    ],
    ids=str,
)
@pytest.mark.exhaustive
def test_errors_and_extreme_inputs_leave_the_plots_drawable(changes, example, plot_names, drawn):
    worksheet = example(EPRI, **changes)
    assert plot_names(worksheet)
    for name in plot_names(worksheet):
        assert not drawn(worksheet, name).clipped, name


@pytest.mark.parametrize(
    ("limit", "text"), [("20 %", "8.4"), ("8.4 %", "8.44"), ("8.444 %", "8.445"), ("8.45 %", "8.4")]
)
def test_an_opacity_is_not_rounded_to_the_other_side_of_its_limit(limit, text, example, drawn):
    assert f"{text} % opacity" in drawn(example("opacity/1-epri", limit=limit), "contributions").texts

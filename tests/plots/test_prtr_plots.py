from collections import defaultdict
from itertools import combinations

import pytest
from matplotlib.patches import PathPatch

from workbench import plots
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

CASE = "prtr/1-case-study"
DESTINATIONS = ("air", "water", "land", "waste", "wastewater", "onsite", "product", "destroyed")


def site(amounts, streams=()):
    """`amounts` are of pure materials: name, substance, kg."""
    inputs = {
        "year": "2558",
        "materials": [{"name": name, "purchased": f"{kg} kg"} for name, _substance, kg in amounts],
        "contents": [{"material": name, "substance": str(number), "content": "100 %"} for name, number, _kg in amounts],
        "streams": list(streams),
    }
    worksheet = calculate(Study("prtr", "Made up", inputs))
    assert not worksheet.errors
    return worksheet


def busy_site(name="สีรองพื้นสำหรับชิ้นส่วนยานยนต์ $1_x$"):
    """Toluene in 12 materials and 12 processes, with every destination and a part unaccounted for."""
    amounts = [(f"{name} {n}", 96, 3**n / 10) for n in range(12)]
    streams = [
        {"process": f"พ่นสี {name} {n}", "material": material, "to": to, "by": "share", "share": f"{share} %"}
        for n, (material, _number, _kg) in enumerate(amounts)
        for to, share in ((DESTINATIONS[n % 8], 60), ("air", 25))
    ]
    return site(amounts, streams)


def many_substances(count):
    return site([(f"M{n}", n, 10 ** (5 - n * 37 % 101 / 17)) for n in range(1, count + 1)])


def widths(shown):
    """Of each ribbon, measured at both of its ends."""
    found = {}
    for gid, patch in shown.artists.items():
        if isinstance(patch, PathPatch):
            y = patch.get_path().vertices[:, 1]
            assert y[7] - y[0] == pytest.approx(y[4] - y[3])
            found[tuple(gid.split("-to-"))] = y[7] - y[0]
    return found


def overlapping(shown):
    boxes = [(text.get_text(), text.get_window_extent().padded(-2)) for text in shown.axes.texts if text.get_visible()]
    return [(a, b) for (a, first), (b, second) in combinations(boxes, 2) if first.overlaps(second)]


def test_ribbons_conserve_mass_and_end_at_the_results(drawn):
    worksheet = busy_site()
    shown = drawn(worksheet, "balance")
    into, out_of = defaultdict(float), defaultdict(float)
    for (start, end), width in widths(shown).items():
        out_of[start] += width
        into[end] += width
    for node in {*into, *out_of}:
        top, bottom = shown.y(node)
        for side in (into, out_of):
            assert side.get(node, bottom - top) == pytest.approx(bottom - top), node
    assert into["handled"] == pytest.approx(1)
    handled = worksheet.results["substance.96.handled"].value
    for end in (*DESTINATIONS, "unaccounted"):
        assert into[end] * handled == pytest.approx(worksheet.results[f"substance.96.{end}"].value), end


@pytest.mark.parametrize("width", [400, 560])
def test_a_busy_site_is_gathered_and_legible(width, drawn):
    shown = drawn(busy_site(), "balance", width=width)
    assert shown.texts.count("8 others") == 2
    assert not shown.clipped
    assert not overlapping(shown)


def test_a_name_stays_text(drawn):
    shown = drawn(busy_site(r"$\x$"), "balance")  # As mathtext this would raise.
    assert r"$\x$ 11" in shown.texts


def test_what_is_unaccounted_for_is_marked(example, drawn):
    shown = drawn(example(CASE), "balance", view="73")
    assert {"Unaccounted for", "165,660 kg", "27,300 kg", "Nickel bath", "Nickel plating"} <= set(shown.texts)
    assert widths(shown)["no-process", "unaccounted"] == pytest.approx(165660 / 192960)
    assert shown.artists["no-process-to-unaccounted"].get_hatch()


def test_the_first_view_is_the_default_and_its_closed_balance_has_no_mark(example, drawn):
    shown = drawn(example(CASE), "balance")
    assert "2 Acetone: 6,700 kg handled" in shown.texts
    assert "Unaccounted for" not in shown.texts


def test_an_image_shows_the_view_that_was_asked_for(example):
    assert b"96 Toluene: 75,600 kg" in plots.image(example(CASE), "balance", "svg", view="96")
    with pytest.raises(KeyError, match="no view 1"):
        plots.image(example(CASE), "balance", "svg", view="1")


def test_a_substance_with_no_source_starts_at_its_processes(example, drawn):
    shown = drawn(example("prtr/4-2-4-2-cyanide"), "balance")
    assert "91 Sodium cyanide: no source, so no balance" in shown.texts
    expected = {("process[1]", "water"): 1.89 / 2.274, ("process[1]", "waste"): 0.384 / 2.274}  # Example 4.2.4 (2).
    assert widths(shown) == pytest.approx(expected)


def test_dioxins_fill_the_diagram(example, drawn):
    shown = drawn(example("prtr/5-boiler-link"), "balance", view="107")
    assert widths(shown)["process[1]", "air"] == pytest.approx(1)
    assert "7.37×10⁻⁶ kg" in shown.texts


def test_a_zero_amount_says_so(drawn):
    worksheet = site([("Unused", 96, 0)])
    assert "Nothing came in or went out: 0 kg." in drawn(worksheet, "balance").texts
    assert {"0 kg", "Below the threshold: 1"} <= set(drawn(worksheet, "handled").texts)


def test_bars_end_at_their_amounts_and_one_just_short_does_not_read_as_a_tonne(drawn):
    shown = drawn(site([("A", 2, 999.96), ("B", 96, 1000)]), "handled")
    assert shown.axes.get_xscale() == "log"
    assert list(shown.x("threshold")) == [1000, 1000]
    assert shown.artists["reported[1]"].get_bbox().x1 == pytest.approx(1000)
    assert shown.artists["below[2]"].get_bbox().x1 == pytest.approx(999.96)
    assert "999.96 kg" in shown.texts


def test_sixty_substances_each_have_a_point_and_a_number(drawn):
    shown = drawn(many_substances(60), "handled")
    assert len(shown.y("reported")) + len(shown.y("below")) == 60
    assert min(shown.y("reported")) >= 1000 > max(shown.y("below"))
    assert sorted(int(text.get_text()) for text in shown.axes.texts if text.get_visible()) == list(range(1, 61))
    assert not overlapping(shown)
    assert not shown.clipped

"""The plots of uncertainty and comparison, and the PRTR balance, on a site with one material."""

from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.links import joined
from workbench.engine.studies.study import Project, Study


def site(title, purchased, substance="Toluene"):
    inputs = {
        "year": "2024",
        "materials": [{"name": "Thinner", "purchased": purchased}],
        "contents": [{"material": "Thinner", "substance": substance, "content": "100 %"}],
        "streams": [{"process": "Painting", "material": "Thinner", "to": "air", "by": "remainder"}],
    }
    return Study("prtr", title, inputs)


def compared(own, *others):
    own = own.with_input("compare", [{"study": other.title} for other in others])
    return calculate(joined(Project((own, *others))).studies[0])


def test_a_comparison_is_labelled_with_the_worksheets_figures(drawn):
    worksheet = compared(site("Now", "73649 kg"), site("Before", "61304 kg"))
    assert {"73,649", "61,304"} <= set(drawn(worksheet, "common.results").texts)
    assert "+12,345" in drawn(worksheet, "common.effects").texts


def test_a_study_without_the_result_keeps_its_row(drawn):
    worksheet = compared(site("Now", "5 t", "Xylenes"), site("Before", "4 t"))
    shown = drawn(worksheet, "common.results", view="substance.96.air")
    assert [text.get_text() for text in shown.axes.texts] == ["Before", "4,000", "Now", "—"]


def test_a_comparison_says_when_it_leaves_studies_out(drawn):
    others = [site(f"Year {n}", f"{n} t") for n in range(1, 11)]
    said = "Only the first 9 of the 10 other studies are drawn."
    assert said in drawn(compared(site("Now", "20 t"), *others), "common.results").texts
    assert not any("Only" in text for text in drawn(compared(site("Now", "20 t"), *others[:9]), "common.results").texts)


def test_a_histograms_legend_has_the_worksheets_figures(drawn):
    worksheet = calculate(site("Now", "1234 kg ± 0.2 %").with_input("uncertainty.samples", "1000"))
    texts = drawn(worksheet, "common.histogram", view="substance.96.air").texts
    assert {"Reported: 1,234", "95 %: 1,232 to 1,236"} <= set(texts)


def test_a_balance_just_below_the_threshold_does_not_read_as_one_tonne(drawn):
    texts = drawn(calculate(site("Now", "999.96 kg")), "balance").texts
    assert "96 Toluene: 999.96 kg handled" in texts
    assert "1,000 kg" not in texts

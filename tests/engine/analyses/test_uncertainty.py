"""Expected intervals are closed forms: variances add in a sum of normals, log-variances in a product of lognormals."""

import math
from statistics import NormalDist

import pytest

from tests.engine.calculating import RUN, epri, example, findings, only_error, results, value
from workbench.engine.analyses.uncertainty.page import SAMPLES, with_sampling
from workbench.engine.analyses.uncertainty.simulation import Simulation
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Passage

MANY = 100_000
# The 2.5th percentile of this many samples has a standard error of 0.0085 σ, or 0.43 % of the half-width.
FOUR_ERRORS = 0.018
Z = NormalDist().inv_cdf(0.975)


def sampled(study, samples=MANY, seed=1):
    worksheet = calculate(with_sampling(study, samples, seed))
    assert not worksheet.errors
    return worksheet.details[Simulation]


def toluene(*purchases, content="100 %", **inputs):
    names = [f"M{number}" for number in range(len(purchases))]
    return Study(
        "prtr",
        inputs={
            "year": "2025",
            "materials": [{"name": name, "purchased": each} for name, each in zip(names, purchases, strict=True)],
            "contents": [{"material": name, "substance": "toluene", "content": content} for name in names],
            **inputs,
        },
    )


def handled(simulation):
    return next(each for name, each in simulation.outcomes.items() if name.endswith(".handled"))


def passages(worksheet):
    items = worksheet.sections[-2].items
    return {item.title: " ".join(item.paragraphs) for item in items if isinstance(item, Passage)}


def test_a_sum_of_normals_has_the_closed_form_interval_and_ranking():
    outcome = handled(sampled(toluene("1000 kg ± 30 kg", "2 t ± 2 %")))
    assert (3000 - outcome.low, outcome.high - 3000) == pytest.approx((50, 50), rel=FOUR_ERRORS)
    assert [entry.name for entry, _share in outcome.ranking] == ["materials[2].purchased", "materials[1].purchased"]
    assert [share for _entry, share in outcome.ranking] == pytest.approx([0.64, 0.36], abs=0.02)


def test_a_product_of_lognormals_has_the_closed_form_interval():
    run = RUN | {"concentration": "0.1 ng/Nm3 within a factor of 3", "flow": "50000 Nm3/h ×/ 2"}
    outcome = next(iter(sampled(Study("stack-test", inputs={"runs": [run]})).outcomes.values()))
    ends = (math.log(outcome.entry.value / outcome.low), math.log(outcome.high / outcome.entry.value))
    assert ends == pytest.approx([math.hypot(math.log(3), math.log(2))] * 2, rel=FOUR_ERRORS)


@pytest.mark.parametrize(
    ("typed", "low", "high"),
    [
        ("2 t ± 10 %", 1800, 2200),
        ("2 t +- 200 kg", 1800, 2200),
        ("2 ± 0.2 t", 1800, 2200),
        ("2 t (1.5–4)", 1500, 4000),
        ("1000–3000 kg", 1050, 2950),
    ],
)
def test_each_way_of_typing_an_interval_gives_it_back(typed, low, high):
    outcome = handled(sampled(toluene(typed)))
    assert outcome.entry.value == pytest.approx(2000)
    assert (outcome.low, outcome.high) == pytest.approx((low, high), abs=FOUR_ERRORS * (high - low))


def test_the_chance_of_crossing_the_threshold_is_the_normal_tail():
    (chance,) = sampled(toluene("950 kg ± 100 kg")).chances.values()
    assert chance == pytest.approx(1 - NormalDist(950, 100 / Z).cdf(1000), abs=0.005)


def test_the_chance_of_exceeding_the_limit_follows_beers_law():
    study = example("opacity/1-epri", particulate="12.14 mg/Am3 ± 30 %", limit="9 %")
    central = results(calculate(study))
    ratio = (-math.log10(1 - 0.09) - central["od.no2"]) / (central["od.fine"] + central["od.coarse"])
    assert sampled(study).chances["limit.exceeded"] == pytest.approx(1 - NormalDist(1, 0.3 / Z).cdf(ratio), abs=0.005)


def test_an_input_used_twice_is_sampled_once():
    """The loading is in both modes. Were it drawn for each, the interval of their sum would be narrower."""
    simulation = sampled(example("opacity/1-epri", particulate="12.14 mg/Am3 ± 15 %"))
    total, fine, coarse = (simulation.outcomes[f"od.{name}"] for name in ("total", "fine", "coarse"))
    assert total.high - total.entry.value == pytest.approx(0.15 * (fine.entry.value + coarse.entry.value), FOUR_ERRORS)


def test_a_computed_step_gives_what_calculating_again_gives():
    """K falls with the diameter here, so the ends of its interval are K at the ends of the diameter's."""
    outcome = sampled(example("opacity/1-epri", fine_mmd="0.2 um (0.15–0.3)")).outcomes
    low, high = outcome["fine.mmd"].low, outcome["fine.mmd"].high
    again = [value(epri(fine_mmd=f"{mmd} um"), "fine.k") for mmd in (high, low)]
    assert (outcome["fine.k"].low, outcome["fine.k"].high) == pytest.approx(again, rel=1e-3)


def test_bounded_quantities_stay_in_bounds():
    outcome = handled(sampled(toluene("1000 kg", content="98 % ± 10 pp")))
    assert outcome.edges[-1] <= 1000
    assert handled(sampled(toluene("10 kg ± 300 %"))).edges[0] >= 0
    outcomes = sampled(example("opacity/1-epri", no2="91 ppmv ×/ 3", limit="9 %")).outcomes
    assert outcomes["limit.particulate"].low == 0


def test_a_meters_error_applies_to_its_whole_log():
    outcome = next(iter(sampled(example("flare/2-default", flow_error="5 %")).outcomes.values()))
    assert outcome.high / outcome.entry.value - 1 == pytest.approx(0.05, rel=FOUR_ERRORS)


def test_the_same_seed_gives_the_same_figures():
    first, again, other = (handled(sampled(toluene("2 t ± 10 %"), 1000, seed)) for seed in (7, 7, 8))
    assert (first.low, first.high) == (again.low, again.high) != (other.low, other.high)


def test_the_central_figures_never_change():
    study = example("opacity/1-epri", particulate="12.14 mg/Am3 ×/ 3", stack_diameter="11.8 ft ± 0.2 m")
    plain = example("opacity/1-epri", particulate="12.14 mg/Am3", stack_diameter="11.8 ft")
    assert results(calculate(with_sampling(study, 1000, 1))) == results(calculate(plain))


def test_library_rows_bring_their_published_bounds():
    simulation = sampled(example("grid/1-thailand-2016"), 1000)
    assert simulation.graph.uncertain
    assert all(entry.origin.name == "REFERENCE" for entry in simulation.graph.uncertain)
    assert simulation.outcomes["om"].low < simulation.outcomes["om"].high


def test_a_figure_that_is_cautious_on_purpose_is_said_to_be_outside_its_interval():
    """TOOL07 takes each fuel's 2.5th percentile, and the sum of those is below the 2.5th percentile of the sum."""
    worksheet = calculate(with_sampling(example("grid/1-thailand-2016"), 1000, 1))
    assert ("outside-interval", "uncertainty.samples") in findings(worksheet, "note")
    assert "outside-interval" not in {each.code for each in epri(no2="91 ppmv ± 5 %", **{SAMPLES: "1000"}).findings}


def test_inputs_with_no_interval_are_listed():
    worksheet = calculate(with_sampling(example("opacity/1-epri", no2="91 ppmv ± 5 %"), 1000, 1))
    listed = passages(worksheet)["Inputs with no interval"]
    assert worksheet.find("stack_diameter").label in listed
    assert worksheet.find("no2").label not in listed


def test_a_plain_range_says_that_its_middle_is_used():
    worksheet = epri(stack_diameter="3-4 m")
    assert results(worksheet) == results(epri(stack_diameter="3.5 m"))
    assert any(each.field == "stack_diameter" and "3.5 m" in each.message for each in worksheet.findings)


def test_nothing_is_sampled_unless_it_is_asked_for():
    assert Simulation not in epri(no2="91 ppmv ± 5 %").details


def test_impossible_samples_are_left_out_with_a_warning():
    study = example("opacity/1-epri")
    stages = [{**row, "below": f"{row['below']} ± 10 pp"} for row in study.rows("stages")]
    worksheet = calculate(with_sampling(study.with_input("stages", stages), 2000, 1))
    assert worksheet.details[Simulation].usable < 2000
    assert ("samples-lost", "uncertainty.samples") in findings(worksheet, "warning")


@pytest.mark.parametrize(
    "typed", ["91 ppmv ± 2 m", "91 ppmv ± -5 %", "91 ppmv ±", "91 ppmv (100–120)", "91 ppmv ×/ 0.5"]
)
def test_a_bad_interval_is_an_error_at_its_field(typed):
    assert only_error(epri(no2=typed)).field == "no2"


def test_a_run_too_large_to_rank_whole_keeps_its_interval_and_its_ranking(monkeypatch):
    study = toluene("100 t ± 30 %", "100 t ± 10 %")
    whole = sampled(study, 20_000).outcomes["substance.96.handled"]
    monkeypatch.setattr("workbench.engine.analyses.uncertainty.simulation._VALUES_RANKED", 10_000)
    monkeypatch.setattr("workbench.engine.analyses.uncertainty.simulation._VALUES_AT_ONCE", 50_000)
    batched = sampled(study, 20_000).outcomes["substance.96.handled"]
    assert (batched.low, batched.high) == (whole.low, whole.high)
    # The variances are as 9 to 1.
    assert [share for _figure, share in batched.ranking] == pytest.approx([0.9, 0.1], abs=0.03)


def test_more_samples_than_memory_holds_are_refused_with_the_number_that_fits():
    study = toluene("100 t ± 10 %")
    contents = [{"material": "M0", "substance": str(number), "content": "1 %"} for number in range(1, 61)]
    error = only_error(calculate(with_sampling(study.with_input("contents", contents), 1_000_000, 1)))
    assert (error.code, error.field) == ("too-many-samples", SAMPLES)
    assert "Take at most" in error.message

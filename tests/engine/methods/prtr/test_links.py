"""What a report takes from linked studies."""

from dataclasses import replace

import pytest

from tests.engine.calculating import BOILER, example, findings, only_error, value
from tests.engine.methods.prtr.sites import figure, held, stream, study
from tests.engine.methods.tank.tanks import RAYONG
from workbench.engine.methods.prtr.records import Balances
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.links import joined
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.releases import MEDIA

TANK = Study("tank", "Tank", RAYONG | {"liquid": "toluene", "throughput": "100000 gal"})
BOILERS = Study("boiler", "Boilers", {"boilers": [BOILER | {"name": "A"}, BOILER | {"name": "B", "fuel_use": "3 t"}]})


def report_of(*others, streams=(), **inputs):
    """A report for 2024."""
    links = [{"study": other.title, "material": "Paint"} for other in others]
    return calculate(joined(Project((study(*streams, links=links, **inputs), *others))).studies[0])


def test_a_report_and_its_links_add_up_to_its_totals():
    ash = stream("waste", "measurement", material="", substance="107", amount="1000 t", concentration="1 ug/kg")
    streams = [stream("air", "remainder", removal="60 %"), stream("onsite", "share", share="5 %"), ash]
    report = report_of(TANK, BOILERS, streams=streams, contents=[held(), held("Acetone", "1 %")])
    releases = [release for each in (report, *report.linked.values()) for release in each.releases]
    balances = report.recall(Balances).by_substance
    assert [substance.number for substance in balances] == [2, 96, 107]
    for substance in balances:
        for medium in MEDIA:
            amounts = [
                each.kilograms for each in releases if (each.pollutant, each.medium) == (substance.pollutant, medium)
            ]
            assert sum(amounts) == pytest.approx(figure(report, medium, substance.number), rel=1e-9, abs=0)


def test_several_boilers_of_one_study_all_count_and_are_told_apart():
    report, whole = report_of(BOILERS), value(calculate(BOILERS), "emission")
    assert (figure(report, "air", 107), figure(report, "handled", 107)) == pytest.approx(
        (whole, whole), rel=1e-9, abs=0
    )
    assert [report.entries["flows.process"].cell(row) for row in (0, 1)] == ["Boilers: A", "Boilers: B"]


@pytest.mark.parametrize(("other", "technique"), [(TANK, "calculation"), (BOILERS, "factor")])
def test_a_link_counts_as_the_technique_that_its_method_declares(other, technique):
    balances = report_of(other).recall(Balances).by_substance.values()
    assert {flow.technique for balance in balances for flow in balance.flows} == {technique}


def test_a_linked_scenario_is_an_error():
    error = only_error(report_of(BOILERS, replace(TANK, scenario=True)))
    assert (error.code, error.field) == ("linked-scenario", "links[2].study")


@pytest.mark.parametrize("other", [example("flare/3-open"), example("opacity/1-epri"), Study("none", "Unknown")])
def test_a_method_that_declares_no_technique_cannot_be_linked(other):
    error = only_error(report_of(other))
    assert (error.code, error.field) == ("link", "links[1].study")


@pytest.mark.parametrize(
    ("linked_year", "report_year", "is_doubted"),
    [(2023, "2024", True), (2024, "2024", False), (2024, "2567", False), (None, "2024", False)],
)
def test_a_linked_study_of_another_year_is_doubted_and_still_counts(linked_year, report_year, is_doubted):
    report = report_of(replace(TANK, year=linked_year), year=report_year)
    assert (("linked-year", "links[1].study") in findings(report, "warning")) == is_doubted
    assert figure(report, "air") == value(calculate(TANK), "substance.96.air")


def test_a_bad_year_is_the_only_error_of_a_report_with_a_dated_link():
    assert only_error(report_of(replace(TANK, year=2023), year="24")).field == "year"

"""A returned file updates a study only on evidence that it is that study's."""

from dataclasses import replace

import pytest

from tools.released_files import RELEASED
from workbench.engine.analyses.counterparts import counterparts
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.study import Project, Study
from workbench.files.opening import open_file


def matched(own, new, file="back.xlsx", sites=("", "")):
    methods = {each.method: METHODS[each.method].load() for each in new}
    return counterparts(Project(tuple(own), site=sites[0]), Project(tuple(new), site=sites[1]), file, methods)


def report(title, *names, origin=""):
    rows = [{"name": name, "purchased": f"{len(name)} t", "@name": origin} for name in names]
    return Study("prtr", title, {"year": "2024", "materials": rows})


def test_studies_are_matched_by_id_or_title():
    own = [Study("boiler", "B1"), Study("boiler", "B2"), Study("prtr", "P")]
    assert matched(own, [Study("boiler", "B2"), Study("boiler", "B3"), replace(own[2], title="Q")]) == [1, None, 2]


def test_next_years_template_does_not_replace_this_years_studies():
    own = [Study("tank", "T-1", year=2024)]
    assert [matched(own, [Study("tank", "T-1", year=year)]) for year in (2024, 2025)] == [[0], [None]]


@pytest.mark.parametrize("method", METHODS)
def test_being_the_only_one_of_its_method_is_no_evidence(method):
    presets = METHODS[method].load().starts_with
    assert matched([Study(method, "Ours", presets)], [Study(method, "back", presets)]) == [None]


def test_a_tank_of_another_name_is_another_tank_though_it_is_a_twin():
    own = Study("tank", "T-1", {"diameter": "10 m", "height": "12 m", "throughput": "900 m3"})
    new = [[Study("tank", title, own.inputs)] for title in ("T-2", "t-1")]
    assert [matched([own], each, sites=("Mill", "Mill")) for each in new] == [[None], [0]]


def test_the_site_the_file_or_most_of_the_answers_are_evidence():
    own, other = [report("Ours", "Paint", "Thinner", origin="first.xlsx, Materials!A5")], [report("New", "Acid")]
    assert matched(own, other) == matched(own, other, "first.xlsx", ("Mill", "Port")) == [None]
    assert matched(own, other, sites=("Mill", "mill")) == matched(own, other, "first.xlsx") == [0]
    assert matched(own, [report("New", "Paint", "Thinner", "Acid")]) == [0]


@pytest.mark.parametrize("version", ["0.1.0", "0.2.0"])
def test_a_released_template_comes_back_to_its_study(version):
    first, again = (open_file(RELEASED / version / "template.xlsx").studies for _time in range(2))
    assert matched(first, again, "template.xlsx") == list(range(len(first)))

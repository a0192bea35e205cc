"""The slips that regulators see, last year's figures, and links to other studies."""

from dataclasses import replace

import pytest

from tests.engine.calculating import BOILER, findings, only_error, value, words
from tests.engine.methods.prtr.sites import PAINT, assert_kg, figure, held, site, stream, study
from tests.engine.methods.tank.tanks import RAYONG
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.links import joined, renamed
from workbench.engine.studies.study import Project, Study

REST, SLUDGE = stream("air", "remainder"), stream("waste", "measurement", amount="1 t", concentration="2 %")


def test_a_sound_study_has_no_warning():
    assert findings(site(REST, SLUDGE, waste_disposal="landfill"), "warning") == set()


@pytest.mark.parametrize(
    ("streams", "material", "code", "field"),
    [
        ([], {"purchased": "9000 g"}, "grams", "materials[1].purchased"),
        ([stream("air", "factor", amount="1 kg", factor="11 kg/kg")], {}, "grams", "streams[1].factor"),
        ([], {}, "no-estimate", "streams"),
        ([stream("air", "share", share="89 %")], {}, "unaccounted", "streams"),
        ([REST], {}, "all-released", "streams"),
        ([stream("air", "measurement", amount="10000 kg")], {}, "use-as-release", "streams[1].amount"),
        (
            [stream("waste", "measurement", amount="8 m3")],
            {"density": "1.25 kg/L"},
            "use-as-release",
            "streams[1].amount",
        ),
        ([SLUDGE, SLUDGE | {"process": "Dip"}], {}, "counted-twice", "streams[2].amount"),
        ([REST | {"devices": "activated-carbon"}, SLUDGE], {}, "counted-twice", "streams[2].amount"),
        (
            [stream("air", "measurement", amount="9 m3", concentration="5 ppm", density="1.2 kg/m3")],
            {},
            "by-volume",
            "streams[1].amount",
        ),
        (
            [SLUDGE | {"material": "", "substance": "Antimony trioxide"}],
            {},
            "whole-compound",
            "streams[1].concentration",
        ),
        (
            [stream("air", "factor", material="", substance="Zinc oxide", amount="1 t", factor="2 kg/t")],
            {},
            "whole-compound",
            "streams[1].factor",
        ),
        ([stream("air", "measurement", amount="9 t", concentration="5 ppm")], {}, "by-volume", "streams[1].amount"),
        ([SLUDGE | {"concentration": "50 ppmv"}], {}, "by-volume", "streams[1].concentration"),
        ([REST | {"share": "5 %"}], {}, "not-used", "streams[1].share"),
        ([REST | {"form": "dust"}], {}, "not-used", "streams[1].form"),
    ],
)
def test_a_slip_is_a_warning(streams, material, code, field):
    worksheet = site(*streams, materials=[PAINT | material])
    assert (code, field) in findings(worksheet, "warning")
    assert worksheet.results


def test_a_bare_factor_is_said_to_be_a_fraction():
    assert "5 %" in words(site(stream("air", "factor", amount="10 t", factor="0.05")), "fraction")


@pytest.mark.parametrize(
    ("cells", "others", "is_doubted"),
    [
        ({"by": "share", "share": "50 %"}, ["m-Xylene"], True),
        ({"by": "measurement", "amount": "1 t"}, ["m-Xylene"], True),
        ({"by": "factor", "amount": "9 vehicle", "row": "prime-solvent-car"}, ["m-Xylene"], True),
        ({"by": "share", "share": "50 %"}, ["Toluene"], False),
        ({"by": "share", "share": "50 %", "substance": "1330-20-7"}, ["m-Xylene"], False),
        ({"by": "measurement", "amount": "1 t", "concentration": "1 %"}, ["m-Xylene"], False),
    ],
)
def test_a_stream_of_one_member_that_draws_on_its_whole_group_is_pointed_out(cells, others, is_doubted):
    worksheet = site(REST | {"substance": "o-Xylene"} | cells, contents=[held(name) for name in ("o-Xylene", *others)])
    assert not worksheet.errors
    assert (("whole-group", "streams[1].substance") in findings(worksheet, "warning")) == is_doubted


def test_a_thousandfold_excess_points_to_the_units():
    assert "g, kg or t" in only_error(site(stream("waste", "measurement", amount="2000 t"))).message


def test_many_like_findings_are_all_kept():
    assert len(site(*[REST | {"material": "Glue"}] * 1200).errors) == 1200


def first_of(project):
    return calculate(joined(project).studies[0])


def test_last_years_figures_are_pointed_out():
    before = replace(study(SLUDGE, year="2566", materials=[PAINT | {"closing": "1 t"}]), title="Before")

    def left_in(now):
        warned = findings(first_of(Project((now, before))), "warning")
        return {field for code, field in warned if code == "last-year"}

    stale = study(SLUDGE, previous="Before", year="2023", materials=[PAINT | {"purchased": "10000 kg"}])
    assert left_in(stale) == {"year", "materials[1].purchased", "materials[1].opening", "streams[1].amount"}
    assert not left_in(study(previous="Before", materials=[PAINT | {"purchased": "9 t", "opening": "1000 kg"}]))
    assert "nothing was compared" in words(site(previous="Before"), "link")


def boiler(title="Boiler", **changes):
    return Study("boiler", title, {"boilers": [BOILER | changes]})


LINKED = study(links=[{"study": "Boiler"}])


def test_a_boilers_dioxins_flow_in_and_stay_current():
    project, kg = joined(Project((LINKED, boiler()))), value(calculate(boiler()), "emission")
    assert figure(first_of(project), "air", 107) == kg > 0
    assert figure(first_of(project), "reportable", 107) is True
    assert joined(project).studies[0] is project.studies[0]
    doubled = first_of(Project((project.studies[0], boiler(fuel_use="2000 t"))))
    assert_kg(doubled, 107, air=2 * kg, handled=2 * kg, unaccounted=0)


def test_dioxins_in_ash_add_to_a_linked_boilers():
    ash = stream("waste", "measurement", material="", substance="107", amount="1000 t", concentration="1 ug/kg")
    worksheet = first_of(Project((LINKED.with_input("streams", [ash]), boiler())))
    assert_kg(worksheet, 107, waste=0.001, air=value(calculate(boiler()), "emission"), unaccounted=0)
    assert ("no-balance", "streams[1].formed") in findings(worksheet, "warning")


@pytest.mark.parametrize("title", ["Unit 2", " Unit 2 "])
def test_a_link_follows_a_new_title(title):
    project = renamed(Project((LINKED, boiler())), 1, title)
    assert figure(first_of(project), "air", 107) == value(calculate(boiler()), "emission")


def test_a_blank_title_does_not_drop_the_link_quietly():
    assert only_error(first_of(renamed(Project((LINKED, boiler())), 1, ""))).field == "links[1].study"


@pytest.mark.parametrize(
    "others", [(), (boiler(), boiler()), (boiler(fuel_use=""),), (replace(LINKED, title="Boiler"),)]
)
def test_a_broken_link_is_an_error(others):
    assert only_error(first_of(Project((LINKED, *others)))).field == "links[1].study"


@pytest.mark.parametrize(("liquid", "is_empty"), [("diesel", True), ("toluene", False)])
def test_a_linked_tank_that_adds_nothing_is_pointed_out(liquid, is_empty):
    project = Project((study(links=[{"study": "Tank"}]), Study("tank", "Tank", RAYONG | {"liquid": liquid})))
    assert (("nothing-listed", "links[1].study") in findings(first_of(project), "warning")) == is_empty

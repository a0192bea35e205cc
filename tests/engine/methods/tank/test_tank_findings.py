"""Each finding points at the field to change, and bad input never raises."""

import math
from random import Random

import pytest

from tests.engine.calculating import findings, only_error, results, words
from tests.engine.methods.tank.tanks import KINDS, RAYONG, mixture, run, tank
from workbench.engine.methods.tank import METHOD
from workbench.engine.reference.library import shipped

YEAR = {"month": "year", "maximum": "32 degC", "minimum": "24 degC", "insolation": "5 kWh/m2/day"}
MONTHS = [{"month": str(month), "throughput": "100 m3"} for month in range(1, 13)]
HEATED = {"liquid": "diesel", "liquid_temperature": "60 degC"}
OWN = {"name": "X", "molar_mass": "78 g/mol", "density": "0.9 kg/L", "a": "6.9", "b": "1211", "c": "221"}


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("vertical", {"max_liquid_height": "13 m"}, "max_liquid_height"),
        ("vertical", {"average_liquid_height": "11.5 m"}, "average_liquid_height"),
        ("vertical", {"min_liquid_height": "7 m"}, "min_liquid_height"),
        ("vertical", {"roof": "dome", "dome_radius": "9 m"}, "dome_radius"),
        ("vertical", {"liquid": "propane"}, "liquid"),
        ("vertical", mixture(propane=50, toluene=50), "mixture"),
        ("vertical", mixture(benzene=50, toluene=40), "mixture"),
        ("vertical", {"liquid": "moon juice"}, "liquid"),
        ("vertical", {"liquid": "Gasoline"}, "rvp"),
        ("vertical", {"liquid": "X", "own_liquids": [OWN | {"cas": "71-43-3"}]}, "own_liquids[1].cas"),
        ("vertical", {"liquid": "X", "own_liquids": [OWN | {"cas": "71432"}]}, "own_liquids[1].cas"),
        ("vertical", {"site": "Atlantis"}, "site"),
        ("vertical", {"throughput": "", "months": MONTHS[1:]}, "months"),
        ("vertical", {"months": MONTHS}, "throughput"),
        ("vertical", {"liquid": "toluene", "split": "manual"}, "split"),
        ("vertical", HEATED | {"heating_range": "5 K"}, "heating_cycles"),
        ("vertical", HEATED | {"heating_cycles": "50"}, "heating_range"),
        ("vertical", HEATED | {"heating_range": "-5 degC", "heating_cycles": "50"}, "heating_range"),
        ("external-floating", {"site": "", "pressure": "101 kPa", "weather": [YEAR]}, "weather"),
    ],
)
def test_errors(kind, changes, field):
    assert only_error(tank(kind, **changes)).field == field


def test_an_own_fitting_in_the_open_needs_its_wind_factor():
    rows = [{"count": "1", "k_a": "30"}]
    assert "KFb" in only_error(tank("external-floating", fittings=rows)).message
    assert not tank("domed-floating", fittings=rows).errors


@pytest.mark.parametrize(
    ("kind", "changes", "level", "code", "field"),
    [
        ("vertical", HEATED | {"edition": "2006"}, "warning", "temperature-range", "liquid"),
        ("vertical", HEATED, "note", "temperature-range", "liquid"),
        ("vertical", {"liquid": "styrene", "liquid_temperature": "20 degC"}, "warning", "temperature-range", "liquid"),
        (
            "vertical",
            {"liquid": "diesel", "edition": "2006", "shell_paint": "black"},
            "warning",
            "temperature-range",
            "liquid",
        ),
        ("vertical", HEATED, "warning", "taken-as-insulated", "liquid_temperature"),
        ("vertical", HEATED, "warning", "no-breathing", "heating_range"),
        ("vertical", {"insulated": "yes"}, "note", "no-breathing", "insulated"),
        ("vertical", {"throughput": "", "months": MONTHS}, "note", "only-sum", "months"),
        ("vertical", {"liquid": "resorcinol"}, "warning", "doubtful-row", "liquid"),
        ("vertical", {"liquid": "cyclohexanone"}, "note", "other-table", "liquid"),
        ("vertical", {"liquid": "Heptane (-n)", "edition": "2006"}, "note", "other-table", "liquid"),
        ("vertical", {"liquid": "heavy fuel oil", "edition": "2006"}, "warning", "doubtful-row", "liquid"),
        ("vertical", {"liquid": "heavy fuel oil"}, "note", "doubtful-row", "liquid"),
        ("vertical", mixture(**{"Crude oil (RVP 5)": 99, "toluene": 1}), "warning", "part-crude", "mixture"),
        ("domed-floating", HEATED, "warning", "heated-floating", "liquid_temperature"),
        ("domed-floating", HEATED | {"heating_range": "5 K"}, "warning", "not-used", "heating_range"),
        ("domed-floating", {"diameter": "5 m"}, "warning", "validity", "diameter"),
        ("domed-floating", {"fittings": ""}, "warning", "no-fittings", "fittings"),
    ],
)
def test_doubts(kind, changes, level, code, field):
    worksheet = tank(kind, **changes)
    assert not worksheet.errors and (code, field) in findings(worksheet, level)


@pytest.mark.parametrize(
    ("changes", "field", "lost"),
    [
        (mixture(**{"Gasoline 91": 90, "ethanol": 10}), "mixture", "Benzene"),
        ({"components": [{"liquid": "MTBE", "content": "5 %"}]}, "components", "Benzene"),
        ({"liquid": "toluene", "components": [{"liquid": "benzene", "content": "1 %"}]}, "components", "Toluene"),
    ],
)
def test_a_listed_substance_is_not_left_out_quietly(changes, field, lost):
    worksheet = tank(**changes)
    assert findings(worksheet, "warning") == {("left-out", field)}
    assert lost in words(worksheet, "left-out")


def test_an_own_liquid_with_a_listed_name_is_that_substance():
    found = results(tank(liquid="Benzene", own_liquids=[OWN | {"name": "Benzene"}]))
    assert found["substance.10.air"] == pytest.approx(found["loss.total"])


def test_a_throughput_may_be_a_mass_a_day():
    assert results(tank(throughput="100 t/day")) == pytest.approx(results(tank(throughput="36500 t")))


def test_a_steady_heated_tank_needs_no_cycles():
    worksheet = tank(**HEATED, insulated="yes", heating_range="0 degC")
    assert not worksheet.errors and not findings(worksheet, "warning")


@pytest.mark.parametrize(
    "change",
    [{}, {"insulated": "yes"}, {"edition": "2020"}, {"period": "monthly"}, {"liquid": "Crude oil (RVP 5)"}],
)
def test_only_a_tank_like_the_published_ones_counts_as_checked(change):
    assert (("unchecked", "edition") in findings(run(RAYONG | change), "note")) == bool(change)


def test_every_chemical_is_found_by_its_name():
    for row in shipped("tank/chemicals"):
        worksheet = tank(liquid=row["name"], edition=row["edition"])
        assert {error.code for error in worksheet.errors} <= {"boiling"}, row["id"]


@pytest.mark.parametrize("seed", range(10))
def test_bad_input_never_raises(seed):
    random = Random(seed)
    fields = [field for page in METHOD.pages for field in page.fields]
    tables = {"weather": YEAR, "own_liquids": OWN, "months": MONTHS[0], "fittings": {"count": "1", "k_a": "3"}}

    def typed(field):
        if columns := getattr(field, "columns", ()):
            row = tables.get(field.name, {"liquid": "benzene", "content": "100 %"})
            return [row | {(column := random.choice(columns)).name: typed(column)} for _ in range(random.randint(1, 2))]
        if choices := getattr(field, "choices", ()):
            return random.choice([*(choice.value for choice in choices), "?"])
        number = random.choice(["0", "-1", "1", "0.5", "40", "-221", "1e-300", "1e300", "nan"])
        units = getattr(field, "units", ()) or [""]
        return random.choice([f"{number} {random.choice(units)}".strip()] * 4 + ["", "yes", "X", "ดีเซล", "methane"])

    for _ in range(40):
        changes = {field.name: typed(field) for field in random.sample(fields, random.randint(1, 3))}
        changes |= {"liquid": "X"} if "own_liquids" in changes else {}
        worksheet = tank(random.choice(list(KINDS)), **changes)
        if not worksheet.errors:
            assert worksheet.results and all(0 <= entry.value < math.inf for entry in worksheet.results.values())


def test_a_mixture_by_volume_is_refused():
    parts = [{"liquid": "toluene", "content": "40 % v/v"}, {"liquid": "benzene", "content": "60 % w/w"}]
    error = only_error(tank("vertical", liquid="", mixture=parts))
    assert (error.code, error.field) == ("unit", "mixture[1].content")


@pytest.mark.parametrize(("usual", "listed"), [("n-heptane", "Heptane (n)"), ("m-cresol", "Cresol (m)")])
def test_an_isomer_is_found_with_its_letter_in_front(usual, listed):
    assert results(tank("vertical", liquid=usual)) == results(tank("vertical", liquid=listed))

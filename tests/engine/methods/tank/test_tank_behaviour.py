"""Published output, and what must hold for any tank."""

import pytest

from tests.engine.calculating import findings, results, value
from tests.engine.methods.tank.tanks import KINDS, RAYONG, mixture, run, tank

FLOATING = [kind for kind in KINDS if "floating" in kind]
each_edition = pytest.mark.parametrize("edition", ["2006", "2020"])
each_kind = pytest.mark.parametrize("kind", KINDS)


def total(kind="vertical", **changes):
    return value(tank(kind, **changes), "loss.total")


def pounds(worksheet):
    return [value(worksheet, f"loss.{name}") / 0.45359237 for name in ("standing", "working")]


def test_the_tanks_printout_in_the_prtr_manual():
    assert pounds(run(RAYONG)) == pytest.approx([3452.65, 37769.25], rel=5e-4)


def printed(diameter, shell_height, level, throughput, contents):
    """A tank of the TANKS 4.0.9d printouts, which share their weather."""
    year = {"maximum": "64.08785 degF", "minimum": "51.68015 degF", "insolation": "1420.4466 Btu/ft2/day"}
    site = {"site": "", "pressure": "14.45 psi", "weather": [{"month": "year"} | year]}
    shell = {"diameter": diameter, "shell_height": shell_height, "vent_pressure": "", "vent_vacuum": ""}
    levels = {"max_liquid_height": level, "average_liquid_height": level}
    return pounds(run(RAYONG | site | shell | levels | {"throughput": throughput} | contents))


def test_a_tanks_printout_for_jet_naphtha():
    losses = printed("9.5472 ft", "23.622 ft", "18.7453 ft", "34619.5509 gal", {"liquid": "JP-4"})
    assert losses == pytest.approx([84.7384, 85.3346], rel=1e-3)


def test_a_tanks_printout_for_a_mixture_of_three_fuels():
    fuels = mixture(**{"Distillate fuel oil no. 2": 6.5, "Jet naphtha (JP-4)": 2.55, "Residual oil no. 6": 90.95})
    losses = printed("19.0945 ft", "41.3386 ft", "32.681 ft", "1153985.029 gal", fuels)
    assert losses == pytest.approx([37.1862, 210.7433], rel=5e-4)


def test_a_tanks_printout_for_residual_oil():
    losses = printed("19.0945 ft", "35.4331 ft", "9.3727 ft", "490212.8402 gal", {"liquid": "Residual oil no. 6"})
    assert losses == pytest.approx([0.1011, 0.0883], rel=1e-3)


def test_the_manuals_split_gives_its_benzene():
    """It prints 38 kg, or 37.8 with the true pound, from figures more rounded than the library's."""
    worksheet = run(RAYONG | {"liquid": "Gasoline 91", "split": "manual"})
    benzene = value(worksheet, "substance.10.air")
    assert round(benzene) == 38
    kilopascals = 10 ** (6.905 - 1211.033 / (25 + 220.79)) * 101.325 / 760
    share = benzene / value(worksheet, "loss.total") * (12.7 / kilopascals) * (78.11 / 78)
    assert round(share * 18698, 1) == 37.8


def test_a_fuels_benzene_by_raoults_law():
    worksheet = run(RAYONG | {"liquid": "Gasoline 91"})
    benzene = 10 ** (6.905 - 1211.033 / (value(worksheet, "2006.celsius") + 220.79)) / 51.7149
    share = benzene * 0.0079 * 89.8 / value(worksheet, "2006.pressure") / 68
    assert value(worksheet, "substance.10.air") == pytest.approx(share * value(worksheet, "loss.total"), rel=1e-5)


@pytest.mark.parametrize("fuel", ["Gasoline 91", "Gasoline 95", "Gasohol 91", "Gasohol 95"])
@each_edition
def test_a_thai_fuel_gives_eight_substances_without_a_warning(fuel, edition):
    worksheet = tank(liquid=fuel, edition=edition)
    parts = {name: kg for name, kg in results(worksheet).items() if name.startswith("substance")}
    assert len(parts) == 8 and max(parts, key=parts.get) == "substance.75.air"  # n-pentane
    assert not findings(worksheet, "warning")


@each_kind
@each_edition
def test_no_throughput_no_working_loss(kind, edition):
    found = results(tank(kind, edition=edition, throughput="0 m3"))
    assert found["loss.working"] == 0 < found["loss.standing"]


@each_kind
@each_edition
def test_darker_paint_loses_more(kind, edition):
    assert total(kind, edition=edition, shell_paint="tan", roof_paint="tan") > total(kind, edition=edition)


@pytest.mark.parametrize("kind", FLOATING)
def test_a_better_seal_loses_less(kind):
    assert total(kind, seal="mechanical-shoe-rim-mounted") < total(kind) < total("vertical")


@each_edition
def test_an_underground_tank_has_only_its_working_loss(edition):
    buried = total("horizontal", edition=edition, underground="yes")
    assert buried == pytest.approx(value(tank("horizontal", edition=edition), "loss.working"))


def test_metric_and_us_units_agree():
    metric = {"diameter": "6.00456 m", "shell_height": "9.79932 m", "max_liquid_height": "8.299704 m"}
    metric |= {"average_liquid_height": "4.151376 m", "throughput": f"{9246051 * 3.785411784} L"}
    assert results(run(RAYONG | metric)) == pytest.approx(results(run(RAYONG)), rel=1e-9)


@each_kind
def test_the_other_edition_is_what_choosing_it_gives(kind):
    assert value(tank(kind), "loss.other_edition") == pytest.approx(total(kind, edition="2006"))


@each_kind
@pytest.mark.parametrize("contents", [{"liquid": "toluene"}, *(mixture(benzene=40, toluene=n) for n in (60, 60.4))])
def test_the_parts_add_up(kind, contents):
    found = results(tank(kind, **contents))
    assert sum(kg for name, kg in found.items() if name.startswith("substance")) == pytest.approx(found["loss.total"])


@pytest.mark.parametrize("cycle", ["9 degF", "5 K"])
def test_a_heating_range_is_a_difference(cycle):
    heated = {"liquid": "diesel", "liquid_temperature": "60 degC", "heating_cycles": "100"}
    assert total(**heated, heating_range=cycle) == pytest.approx(total(**heated, heating_range="5 degC"))


@pytest.mark.parametrize("name", ["汽油（RVP 8.3）", "น้ำมันเบนซิน (RVP 8.3)"])
def test_a_gasoline_is_understood_in_each_language(name):
    assert run(RAYONG | {"liquid": name}).headline.value == run(RAYONG).headline.value

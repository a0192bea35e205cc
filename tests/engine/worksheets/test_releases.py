"""What each method gives to the inventory."""

from collections import Counter

import pytest

from tests.engine.calculating import boilers, example, results
from tests.engine.methods.prtr.sites import held, site, stream
from workbench.engine.projects.calculation import calculate
from workbench.engine.reference.library import Library
from workbench.engine.reference.pollutants import general_pollutant
from workbench.engine.reference.substances import Register
from workbench.i18n import language


def kilograms(worksheet):
    totals = Counter()
    for release in worksheet.releases:
        totals[release.pollutant.id, release.medium] += release.kilograms
    return dict(totals)


@pytest.mark.parametrize(
    ("name", "pollutant"),
    [
        ("Toluene", "108-88-3"),
        ("Nickel", "Ni"),
        ("Lead", "Pb"),  # The list gives the group the element's CAS number too.
        ("o-Xylene", "th.103"),
        ("105", "SOx"),
        ("106", "NOx"),
        ("107", "dioxins"),
    ],
)
def test_a_listed_substance_is_found_by_its_pollutant(name, pollutant):
    register = Register(Library())
    [substance] = register.find(name).substances
    assert substance.pollutant.id == pollutant
    assert register.listed_as(substance.pollutant) is substance


def test_no_two_listed_substances_are_one_pollutant():
    register = Register(Library())
    assert len({substance.pollutant.id for substance in register.listed.values()}) == 107
    assert register.listed_as(general_pollutant("VOC")) is None


def test_a_substance_is_the_same_in_every_language():
    with language("zh-TW"):
        chinese = list(Register(Library()).listed.values())
    assert chinese == list(Register(Library()).listed.values())


def test_a_report_releases_what_treatment_leaves_even_below_the_threshold():
    treated = stream("air", "remainder", removal="80 %", decomposition="50 %")
    worksheet = site(stream("product", "share", share="50 %"), treated, contents=[held(content="2 %")])
    assert results(worksheet)["substance.96.reportable"] is False
    # Half of 200 kg reaches the device: 20 % passes, and 80 % − 50 % is captured.
    assert kilograms(worksheet) == pytest.approx({("108-88-3", "air"): 20, ("108-88-3", "waste"): 30})
    assert {release.process for release in worksheet.releases} == {"Booth"}


def test_a_report_releases_no_unlisted_substance():
    worksheet = site(stream("air", "remainder", substance="Ethanol"), contents=[held("Ethanol")])
    assert not worksheet.errors
    assert not worksheet.releases


def test_a_study_with_an_error_releases_nothing():
    assert not site(stream("air", "remainder"), year="soon").releases


def test_a_tank_releases_its_whole_loss_and_each_species_beside_it():
    worksheet = calculate(example("tank/6-ap42-cone-roof-mixture"))
    released, figures = kilograms(worksheet), results(worksheet)
    assert released.pop(("VOC", "air")) == figures["loss.total"]
    assert released.keys() == {("71-43-2", "air"), ("108-88-3", "air"), ("110-82-7", "air")}  # Cyclohexane is unlisted.
    assert released["71-43-2", "air"] == figures["substance.10.air"]
    assert sum(released.values()) == pytest.approx(figures["loss.total"])


def test_a_tank_with_no_known_species_releases_voc_alone():
    assert kilograms(calculate(example("tank/1-rayong"))).keys() == {("VOC", "air")}


def test_each_boiler_releases_its_own_dioxins():
    worksheet = boilers({"name": "A"}, {"name": "B", "fuel_use": "3000 t"})
    whole = results(worksheet)["emission"]
    shares = {release.process: release.kilograms / whole for release in worksheet.releases}
    assert shares == pytest.approx({"A": 0.25, "B": 0.75})
    assert kilograms(worksheet).keys() == {("dioxins", "air")}


def test_a_flare_releases_unburnt_methane_and_its_equivalent_by_its_own_gwp():
    worksheet = calculate(example("flare/3-open", gwp="25"))
    methane = 173_962 / 28  # The example's separate mole balance, at its GWP of 28.
    assert kilograms(worksheet) == pytest.approx({("CH4", "air"): methane, ("CO2e", "air"): 25 * methane}, rel=5e-4)

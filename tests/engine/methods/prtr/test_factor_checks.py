"""Species against their VOC, a factor of zero, and normal gas at two temperatures."""

from tests.engine.calculating import findings, words
from tests.engine.methods.prtr.sites import held, site, stream

VOC = {"amount": "100 vehicle", "factor": "20 kg/vehicle"}


def species(xylene, **changes):
    worksheet = site(
        stream("air", "factor", substance="toluene", content="70 %", **VOC),
        stream("air", "factor", substance="xylene", content=xylene, **VOC | changes),
        contents=[held(), held("xylene")],
    )
    assert not worksheet.errors
    return words(worksheet, "species-above-whole")


def test_species_cannot_be_more_than_their_voc():
    assert "rows 1, 2 add up to 130 %" in species("60 %")
    assert species("60 %", factor="20000 g/vehicle")
    assert not species("30 %")


def test_shares_of_different_amounts_are_not_added():
    assert not species("60 %", process="Oven")
    assert not species("60 %", amount="50 vehicle")


def test_an_own_factor_of_zero_is_a_warning():
    worksheet = site(stream("air", "factor", amount="10 t", factor="0 kg/t"))
    assert ("zero-factor", "streams[1].factor") in findings(worksheet, "warning")


def test_a_plain_normal_flow_with_a_concentration_at_25_degrees_is_a_warning():
    def warnings(concentration):
        return findings(site(stream("air", "measurement", amount="1000 Nm3/h", concentration=concentration)), "warning")

    assert ("normal-temperature", "streams[1].amount") in warnings("10 mg/Nm3@25C") - warnings("10 mg/Nm3")

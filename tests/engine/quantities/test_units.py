import pytest

from workbench.engine.formulas.formula import Constant
from workbench.engine.quantities.units import DimensionError, UnitError, convert, pretty_unit, unit
from workbench.engine.studies import gas


# By definition: the international pound and foot (1959), the US gallon, the IT calorie and Btu, the ideal gas law.
@pytest.mark.parametrize(
    ("number", "source", "target", "expected"),
    [
        *((1, tonne, "kg", 1000) for tonne in ("t", "ton", "tonne", "ตัน", "公噸")),
        (1, "short ton", "kg", 907.18474),
        (7000, "gr", "kg", 0.45359237),
        (1, "gal", "L", 3.785411784),
        (1, "million L", "m³", 1000),
        (10, "ft", "m", 3.048),
        (212, "°F", "°C", 100),
        (-40, "℃", "degF", -40),
        (0, "degC", "K", 273.15),
        (760, "mmHg", "kPa", 101.325),
        (1000, "kcal/kg", "GJ/t", 4.1868),
        (1, "MMBtu", "GJ", 1.05505585262),
        (24, "ตันต่อวัน", "t per h", 1),
        (1, "ng I-TEQ/Nm³", "pg/Nm3", 1000),
        (1, "µg/t", "ng/kg", 1),
        (1, "% vol", "ppmv", 10000),
        (298.15, "Nm3@25C", "Nm3", 273.15),
        (1, "dscf", "Nm3", 0.3048**3 * 273.15 / 293.15),
    ],
)
def test_conversion(number, source, target, expected):
    assert convert(number, unit(source), unit(target)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(("one", "other"), [("Am3", "Nm3"), ("m3", "Nm3"), ("m3", "Am3"), ("ppmv", "ppmv dry")])
def test_one_gas_basis_is_never_taken_for_another(one, other):
    with pytest.raises(DimensionError):
        convert(1, unit(one), unit(other))


@pytest.mark.parametrize("text", ["mt", "Mg", "furlong", "kg/", "9**9**9", "m " * 40, "degC wet", "kg/(t/h)"])
def test_unknown_or_ambiguous_text_is_refused(text):
    with pytest.raises(UnitError, match="is not a unit"):
        unit(text)


@pytest.mark.parametrize("text", ["mg/Am3", "ug/Nm3@25C", "degF", "cm3/m2", "ppmv*m", "um"])
def test_a_pretty_unit_reads_back_as_itself(text):
    assert pretty_unit(text) != text
    assert convert(3, unit(pretty_unit(text)), unit(text)) == 3


def test_dry_gas_is_diluted_by_its_moisture():
    assert gas.wet(Constant(100, "ppmv dry"), Constant(20, "%")).to("ppmv").value == pytest.approx(80)


def test_twice_the_temperature_half_the_pressure_and_a_fifth_water_leave_a_fifth():
    ratio = gas.normal_per_actual(Constant(273.15, "degC"), Constant(0.5, "atm"), Constant(20, "%"))
    assert ratio.to("Nm3/Am3").value == pytest.approx(0.2)

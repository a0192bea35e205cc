"""Every quantity of every method is bounded on both sides, in every dimension that it accepts."""

import pytest

from tests.engine.calculating import boilers, findings
from workbench.engine.methods.prtr.stream_fields import AMOUNT, FACTOR
from workbench.engine.methods.prtr.techniques import ACTIVITY_UNITS
from workbench.engine.methods.registry import METHODS
from workbench.engine.quantities import units
from workbench.engine.studies.fields import FieldError, QuantityField

QUANTITIES = {
    f"{method}:{field.name}:{column.name}": column
    for method, listing in METHODS.items()
    for field in listing.load().fields.values()
    for column in getattr(field, "columns", (field,))
    if isinstance(column, QuantityField) and column.name != "year"  # `read_year` refuses what is no year.
}
MAY_BE_A_TRACE = {"tank:mixture:content", "tank:components:content"}


def is_questioned(field, number, unit):
    text = f"{number} {unit}".strip()
    try:
        return any(field.doubts(text, *field.read(text)))
    except FieldError as problem:
        assert problem.code == "range"
        return True


@pytest.mark.parametrize("name", QUANTITIES)
def test_an_absurd_number_is_questioned_in_every_unit(name):
    field = QUANTITIES[name]
    for unit in field.units:
        assert is_questioned(field, 1e18, unit), unit
        assert is_questioned(field, -1e18, unit), unit
        if is_questioned(field, 0, unit) and name not in MAY_BE_A_TRACE:
            assert is_questioned(field, 1e-30, unit), unit


@pytest.mark.parametrize("name", QUANTITIES)
def test_each_plausible_limit_is_in_a_dimension_that_is_accepted(name):
    field = QUANTITIES[name]
    for limit in field.plausible_limits:
        assert field.any_unit or any(limit.number_in(units.unit(unit)) is not None for unit in field.units), str(limit)


@pytest.mark.parametrize("activity", ACTIVITY_UNITS)
def test_a_stream_is_bounded_for_every_activity_that_a_factor_can_have(activity):
    assert is_questioned(AMOUNT, 1e18, activity)
    assert is_questioned(FACTOR, 1e18, f"kg/({activity})")
    if activity != "h":
        assert is_questioned(AMOUNT, 1e18, f"{activity}/h")


def test_an_own_factor_of_zero_is_a_warning():
    assert findings(boilers({"factor": "0 kg/t"}), "warning") == {("implausible", "boilers[1].factor")}

"""Inputs that may be typed as an amount or as a rate."""

from functools import cache

from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.quantities import units
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _

DAYS_A_YEAR = 365
_RATES = ("kg/h", "m3/h", "Nm3/h", "Am3/h", "m2/h", "vehicle/h", "GJ/h")


def is_rate(amount: Expr) -> bool:
    return amount.unit.dimension in _rate_dimensions()


@cache
def _rate_dimensions() -> set[units.Dimension]:
    return {units.unit(rate).dimension for rate in _RATES}


def whole_year(row: Inputs, name: str) -> Expr:
    """The year's amount, from an amount or a rate in a row that has no operating time."""
    if not is_rate(row[name]):
        return row[name]
    row.note("default", name, _("A rate is taken to hold all year."))
    return row[name] * Constant(DAYS_A_YEAR, "day")

"""How far a figure may be from the truth, as its user or its source states it."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from typing import Literal, NamedTuple

from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import POINTS, AmountError, parse_amount
from workbench.engine.quantities.units import Unit, UnitError
from workbench.i18n import _

_FACTOR = re.compile(r"factor (\d+(?:\.\d+)?)")
_PUBLISHED_RANGES = ("boiler/factors", "prtr/factors", "prtr/treatments", "opacity/acid-chain")
_PUBLISHED_INTERVALS: dict[str, Literal["normal", "lognormal"]] = {
    "grid/co2-factors": "normal",
    "boiler/air-factors": "lognormal",
    "boiler/greenhouse-taiwan": "lognormal",
}


class Spread(NamedTuple):
    """All in the figure's own unit."""

    shape: Literal["normal", "lognormal", "uniform", "triangular"]
    """For the first two, `low` and `high` are the 95 % interval about the median. For the others they are the ends."""
    low: float
    middle: float
    high: float
    least: float = -math.inf
    most: float = math.inf
    """What the quantity can possibly be."""
    drawn_with: str = ""
    """Figures that name the same thing here rise and fall together."""


def typed_spread(number: float, unit: Unit, interval: str) -> Spread:
    """The spread that was typed beside a number. Raises AmountError. `interval` is as `Amount` holds it."""
    if factor := _FACTOR.fullmatch(interval):
        if float(factor[1]) < 1 or number <= 0 or unit.offset:
            raise AmountError(_("A factor must be 1 or more, and is for a quantity above zero."))
        return Spread("lognormal", number / float(factor[1]), number, number * float(factor[1]))
    amount = parse_amount(interval.strip("()[]"))
    own = unit if not amount.unit or (amount.unit in POINTS and unit.text == "%") else _unit(amount.unit)
    if interval[0] in "([":
        if amount.upper is None or not own.fits(unit):
            raise AmountError(_("“{text}” must be a range in the same kind of unit.").format(text=interval))
        low, high = (units.convert(end, own, unit) for end in (amount.number, amount.upper))
        if not low <= number <= high:
            raise AmountError(_("The figure must lie within its range, {text}.").format(text=interval))
        return Spread("uniform" if interval[0] == "[" else "lognormal" if low > 0 else "normal", low, number, high)
    if amount.number < 0 or amount.sign or amount.upper is not None or not (amount.unit == "%" or own.fits(unit)):
        raise AmountError(_("After ±, give a percentage, or an amount in the same kind of unit."))
    half = abs(number) * amount.number / 100 if amount.unit == "%" else amount.number * own.scale / unit.scale
    return Spread("normal", number - half, number, number + half)


def _unit(text: str) -> Unit:
    try:
        return units.unit(text)
    except UnitError as problem:
        raise AmountError(str(problem)) from None


def published_spread(table: str, row: Mapping[str, str], column: str) -> Spread | None:
    """What a reference row gives for one of its figures. A rating letter gives none."""
    try:
        if table in _PUBLISHED_INTERVALS:
            return Spread(
                _PUBLISHED_INTERVALS[table],
                float(row["low"]),
                float(row["value" if "value" in row else column]),
                float(row["high"]),
                0,
                drawn_with=f"{table}:{row['id']}",
            )
        if table not in _PUBLISHED_RANGES or column in ("low", "high", "heating_value"):
            return None
        value, plain = float(row[column]), column in ("value", "factor")
        low = float(row.get(f"{column}_low") or (row.get("low", "") if plain else ""))
        high = float(row.get(f"{column}_high") or (row.get("high", "") if plain else "") or value)
    except (ValueError, KeyError):
        return None
    if not low <= value <= high or low == high:
        return None
    return Spread(
        "triangular" if low < value < high else "uniform", low, value, high, drawn_with=f"{table}:{row['id']}"
    )

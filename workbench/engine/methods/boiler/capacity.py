"""Fuel use against what the boiler could burn.

The bounds are this program's. Each errs on the generous side, so that only a slip such as a day's fuel typed as an
hour's is questioned.
"""

from typing import NamedTuple

from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.methods.boiler.choice import Boiler
from workbench.engine.quantities.amounts import format_number
from workbench.i18n import _


class LeastHeat(NamedTuple):
    """In GJ. A gas's cubic metre may be a normal one."""

    per_tonne: float
    per_cubic_metre: float


_SOLID, _LEAN_GAS, _OIL = LeastHeat(6, 0.5), LeastHeat(2, 0.003), LeastHeat(38, 33)
_LEAST_HEAT = {
    "black-coal": LeastHeat(18, 12),
    "subbituminous": LeastHeat(14, 9),
    "heavy-oil": _OIL,
    "diesel": _OIL,
    "lpg": LeastHeat(44, 22),
    "natural-gas": LeastHeat(30, 0.026),
    "rice-husk": LeastHeat(11, 1),
}
_LEAST_ELECTRIC_EFFICIENCY = 0.06
"""A sugar mill's back-pressure turbine makes little power of its fuel."""
_MOST_GJ_A_TONNE_OF_STEAM = 6.0
"""Superheated steam takes up about 3 GJ/t, and the worst boilers lose half of their fuel's heat."""
_LARGEST_BOILER = Constant(1500, "MW")
_LEAP_YEAR = Constant(366, "day")


def check_fuel_against_capacity(boiler: Boiler) -> None:
    row = boiler.inputs
    capacity = row.get("capacity")
    heat = _least_heat_input(boiler)
    if capacity is None:
        # The plausible range of a volume must allow for gas, so it lets a thousandfold amount of oil pass.
        is_volume = row["fuel_use"].fits("m3") or row["fuel_use"].fits("m3/h")
        if is_volume and heat > _most_heat_input(_LARGEST_BOILER):
            message = _("{fuel} is more than any boiler can burn. Check the number and its unit.")
            row.warn("fuel-above-capacity", "fuel_use", message.format(fuel=row["fuel_use"].text()))
    elif (times := heat / _most_heat_input(capacity)) > 1:
        message = _(
            "{fuel} is at least {times} times what a boiler of {capacity} can burn. "
            "Check both units, and whether it is per hour or per day."
        ).format(fuel=row["fuel_use"].text(), times=format_number(times, 2), capacity=capacity.text())
        row.warn("fuel-above-capacity", "fuel_use", message)


def _most_heat_input(capacity: Expr) -> float:
    """The most GJ/h that a boiler of this electrical or steam capacity takes."""
    if capacity.fits("MW"):
        return float(capacity.to("GJ/h").value / _LEAST_ELECTRIC_EFFICIENCY)
    return float(capacity.to("t/h").value * _MOST_GJ_A_TONNE_OF_STEAM)


def _least_heat_input(boiler: Boiler) -> float:
    """The fewest GJ/h that the fuel use can stand for. A year's amount is spread over the whole year."""
    rate: Expr = boiler.inputs["fuel_use"]
    if any(rate.fits(unit) for unit in ("t", "m3", "Nm3", "GJ")):
        rate = rate / _LEAP_YEAR
    if rate.fits("GJ/h"):
        return float(rate.to("GJ/h").value)
    heating_value = boiler.inputs.get("heating_value")
    if heating_value is not None and (rate * heating_value).fits("GJ/h"):
        return float((rate * heating_value).to("GJ/h").value)
    if rate.fits("t/h"):
        return float(rate.to("t/h").value * _least_heat(boiler).per_tonne)
    if rate.fits("m3/h"):
        return float(rate.to("m3/h").value * _least_heat(boiler).per_cubic_metre)
    is_natural_gas = boiler.fuel is not None and boiler.fuel["id"] == "natural-gas"
    gas = _LEAST_HEAT["natural-gas"] if is_natural_gas else _LEAN_GAS
    return float(rate.to("Nm3/h").value * gas.per_cubic_metre)


def _least_heat(boiler: Boiler) -> LeastHeat:
    if (fuel := boiler.fuel) is None:
        return LeastHeat(_SOLID.per_tonne, _LEAN_GAS.per_cubic_metre)
    family = _LEAST_HEAT.get(fuel["id"]) or _LEAST_HEAT.get(fuel["kind_of"])
    return family or (_LEAN_GAS if fuel["id"].endswith("-gas") else _SOLID)

"""The temperatures of the liquid and of the vapour over it.

Equations are numbered as in AP-42 section 7.1 of 2020, unless marked 2006. Their figures are fitted coefficients.
"""

from dataclasses import dataclass

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.methods.tank.working import TankSteps
from workbench.i18n import _

SURFACE_RANGE_DIVISOR = 4
"""The surface is up to a quarter of the vapour's daily range from its average (figure 7.1-17)."""


@dataclass(frozen=True)
class VapourSpace:
    """The temperature under a fixed roof."""

    daily_range: Entry
    average: Entry


@dataclass(frozen=True)
class Temperatures:
    surface: Entry
    surface_celsius: Entry
    vapour_space: VapourSpace | None
    """None under a floating roof."""


def is_insulated(working: TankSteps) -> bool:
    return working.inputs.text("insulated") == "yes" or working.inputs.has("liquid_temperature")


def find_temperatures(working: TankSteps) -> Temperatures:
    """Writes the temperatures' steps, and returns those that the losses need."""
    tank, weather, inputs = working.tank, working.weather, working.inputs
    if working.is_chosen:
        _check_heating(working)
    working.start("temperatures", _("Temperatures"))
    by_stated_mean = working.edition == "2006" and not weather.is_monthly
    mean = weather.yearly_mean if by_stated_mean else (weather.maximum + weather.minimum) / 2
    air = working.step("air", _("Air, daily average"), "T_AA", mean, "degR")
    bulk = inputs["liquid_temperature"] if inputs.has("liquid_temperature") else _bulk(working, air)
    bulk = working.step("bulk", _("Liquid, in bulk"), "T_B", bulk, "degR")
    surface = working.step(
        "surface",
        _("Liquid, at its surface"),
        "T_LA",
        bulk if is_insulated(working) else _surface(working, air, bulk),
        "degR",
    )
    celsius = working.step("celsius", _("The same"), "T_LA", surface, "degC")
    if tank.is_floating:
        return Temperatures(surface, celsius, None)
    daily_range = working.step("swing", _("Vapour, daily range"), "ΔT_V", _daily_range(working), "degR")
    vapour: Expr = surface
    if working.edition == "2020" and not is_insulated(working):
        vapour = _vapour_average(working, air, bulk)
    average = working.step("vapour", _("Vapour, daily average"), "T_V", vapour, "degR")
    return Temperatures(surface, celsius, VapourSpace(daily_range, average))


def _check_heating(working: TankSteps) -> None:
    inputs = working.inputs
    is_heated, cycle = inputs.has("liquid_temperature"), list(filter(inputs.has, ("heating_range", "heating_cycles")))
    field = "liquid_temperature" if is_heated else "insulated"
    if working.tank.is_floating:
        for name in cycle:
            inputs.warn("not-used", name, _("not used, because a floating roof has no vapour space to breathe."))
        if is_insulated(working):
            message = _("the equations for floating roofs do not cover this. The surface is taken to be as the bulk.")
            inputs.warn("heated-floating", field, message)
        return
    if is_heated and inputs.text("insulated") != "yes":
        message = _("the tank is taken as insulated. A bare one also breathes with the weather, which is left out.")
        inputs.warn("taken-as-insulated", field, message)
    if is_heated and not cycle:
        inputs.warn("no-breathing", "heating_range", _("without it, the standing loss is zero. Enter 0 if that is so."))
    elif is_insulated(working) and not cycle:
        inputs.note("no-breathing", field, _("its temperature is taken as steady, so it has no standing loss."))


def _insolation(working: TankSteps) -> Expr:
    return working.weather.insolation.in_("Btu/ft2/day")


def _solar_gain(working: TankSteps, *, on_roof: float, on_shell: float) -> Expr:
    """The warming by the sun, from an equation's two coefficients."""
    tank, sun = working.tank, _insolation(working)
    return (on_roof * tank.roof * sun + on_shell * tank.aspect * tank.shell * sun).as_("degR")


def _absorptance(working: TankSteps) -> Expr:
    return (working.tank.shell + working.tank.roof) / 2


def _deck(working: TankSteps) -> str:
    return working.inputs.text("deck") if working.tank.kind == "external-floating" else ""


def _bulk(working: TankSteps, air: Expr) -> Expr:
    """The liquid's bulk temperature, T_B."""
    tank = working.tank
    if working.edition == "2006":  # Equation 1-28 of 2006
        return working.weather.yearly_mean + (6 * _absorptance(working) - 1).as_("degR")
    if _deck(working) == "pontoon":  # Equation 2-8
        return air + _solar_gain(working, on_roof=0.71, on_shell=0.485) / (170 * tank.aspect + 57)
    if _deck(working) == "double-deck":  # Equation 2-11
        return air + _solar_gain(working, on_roof=0.39, on_shell=0.485) / (170 * tank.aspect + 45)
    return air + (0.003 * tank.shell * _insolation(working)).as_("degR")  # Equation 1-31


def _surface(working: TankSteps, air: Expr, bulk: Expr) -> Expr:
    """The liquid's daily average surface temperature, T_LA."""
    tank, aspect, sun = working.tank, working.tank.aspect, _insolation(working)
    if working.edition == "2006":  # Equation 1-26 of 2006
        return 0.44 * air + 0.56 * bulk + (0.0079 * _absorptance(working) * sun).as_("degR")
    if _deck(working) == "pontoon":  # Equation 2-7
        return 0.7 * air + 0.3 * bulk + (0.008 * tank.roof * sun).as_("degR")
    if _deck(working) == "double-deck":  # Equation 2-10
        return 0.3 * air + 0.7 * bulk + (0.009 * tank.roof * sun).as_("degR")
    if tank.is_floating:  # Equation 2-5
        gain = _solar_gain(working, on_roof=0.027, on_shell=0.017)
        return ((2.86 * aspect + 1.43) * air + (3.52 * aspect + 3.79) * bulk + gain) / (6.38 * aspect + 5.22)
    divisor = 4.4 * aspect + 3.8  # Equation 1-27
    gain = _solar_gain(working, on_roof=0.021, on_shell=0.013)
    return (0.5 - 0.8 / divisor) * air + (0.5 + 0.8 / divisor) * bulk + gain / divisor


def _vapour_average(working: TankSteps, air: Expr, bulk: Expr) -> Expr:
    """The vapour's daily average temperature, T_V, by equation 1-32."""
    aspect, gain = working.tank.aspect, _solar_gain(working, on_roof=0.021, on_shell=0.013)
    return ((2.2 * aspect + 1.1) * air + 0.8 * bulk + gain) / (2.2 * aspect + 1.9)


def _daily_range(working: TankSteps) -> Expr:
    """The daily range of the vapour's temperature, ΔT_V."""
    inputs, daily = working.inputs, working.weather.maximum - working.weather.minimum
    if inputs.has("heating_range") or inputs.has("heating_cycles"):
        if not inputs.has("liquid_temperature"):
            raise inputs.missing("liquid_temperature", _("a heated tank needs it."))
        given = inputs["heating_range"]
        swing = given - Constant(0, given.unit) if given.unit.offset else given  # A difference has no zero point.
        if swing.value < 0:
            raise inputs.refuse("range", "heating_range", _("it cannot be negative."))
        return swing
    if is_insulated(working):
        return Constant(0.0, "degR")
    if working.edition == "2006":  # Equation 1-8 of 2006
        return 0.72 * daily + (0.028 * _absorptance(working) * _insolation(working)).as_("degR")
    divisor = 2.2 * working.tank.aspect + 1.9  # Equation 1-6
    return (1 - 0.8 / divisor) * daily + _solar_gain(working, on_roof=0.042, on_shell=0.026) / divisor

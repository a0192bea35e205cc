"""The standing and working losses of a fixed-roof tank.

Equations are numbered as in AP-42 section 7.1 of 2020, unless marked 2006.
"""

import numpy as np

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import any_of, choose, larger, rounded, smaller
from workbench.engine.methods.tank.references import ap42
from workbench.engine.methods.tank.temperatures import SURFACE_RANGE_DIVISOR, VapourSpace
from workbench.engine.methods.tank.vapour import Vapour, doubt_boiling, true_pressure
from workbench.engine.methods.tank.working import PeriodLosses, TankSteps
from workbench.engine.studies.rates import DAYS_A_YEAR
from workbench.i18n import _

_GAS_CONSTANT = 10.731  # psia ft³/(lb-mol °R), equation 1-22
_SATURATION_COEFFICIENT = 0.053  # 1/(psia ft), equation 1-21
_CUBIC_FEET_A_BARREL = 5.614  # Equations 1-37 and 1-39
_CRUDE_PRODUCT_FACTOR = 0.75  # K_P, equation 1-35
_TURNOVERS_SATURATED = 36  # Up to this many, K_N of equation 1-35 is 1
_USUAL_VENT_PSI = 0.03  # Up to this setting, K_B of equation 1-35 is 1
_WORKING_LOSS_COEFFICIENT = 0.0010  # lb-mol/(psia bbl), equation 1-29 of 2006


def fixed_roof_losses(working: TankSteps, vapour: Vapour, space: VapourSpace) -> PeriodLosses:
    """Writes the steps of both losses, and returns the losses."""
    density, rise = _density_and_pressure_range(working, vapour, space)
    working.start("losses", _("Losses"))
    standing = _standing_loss(working, vapour, space.daily_range, density, rise)
    return PeriodLosses(standing, _working_loss(working, vapour, density))


def _density_and_pressure_range(working: TankSteps, vapour: Vapour, space: VapourSpace) -> tuple[Entry, Entry]:
    """The vapour's density (equation 1-22), and the daily range of its pressure (equation 1-9)."""
    surface, reach = vapour.temperatures.surface, space.daily_range / SURFACE_RANGE_DIVISOR
    warmest = true_pressure(vapour.stock, surface + reach)
    coolest = true_pressure(vapour.stock, surface - reach)
    doubt_boiling(working, vapour.stock, warmest)
    rise = working.step("rise", _("Vapour pressure, daily range"), "ΔP_V", warmest - coolest, "psi")
    density = vapour.molar_mass.in_("g/mol") * vapour.pressure.in_("psi") / (_GAS_CONSTANT * space.average.in_("degR"))
    return working.step("density", _("Density of the vapour"), "W_V", density.as_("lb/ft3"), "lb/ft3"), rise


def _standing_loss(working: TankSteps, vapour: Vapour, swing: Entry, density: Entry, rise: Entry) -> Entry:
    """The standing loss by equation 1-2, with K_E of equation 1-5 and K_S of equation 1-21."""
    inputs, sheet, air = working.inputs, working.sheet, working.weather.pressure
    pressure, surface = vapour.pressure, vapour.temperatures.surface
    vents = inputs["vent_pressure"] - inputs["vent_vacuum"]
    expansion = smaller(larger(swing / surface + (rise - vents) / (air - pressure), 0), 1)
    expansion = working.step("expansion", _("Expansion factor"), "K_E", expansion)
    saturation = working.step(
        "saturation",
        _("Saturation factor"),
        "K_S",
        1 / (1 + _SATURATION_COEFFICIENT * pressure.in_("psi") * sheet["tank.outage"].in_("ft")),
    )
    cycles = working.weather.days
    if inputs.has("heating_cycles") or np.any(inputs.has("heating_range") and swing.value):
        cycles = inputs["heating_cycles"] * cycles / DAYS_A_YEAR
    elif inputs.has("heating_range"):
        inputs.consult("heating_range")  # Only a range of zero can do without the cycles.
    standing = cycles * sheet["tank.vapour_space"] * density * expansion * saturation
    if working.tank.kind == "horizontal" and inputs.text("underground") == "yes":
        inputs.note(
            "underground", "underground", _("it has no standing loss. Its temperatures are taken as above ground.")
        )
        standing = Constant(0.0, "lb")
    return working.step("standing", _("Standing loss"), "L_S", standing, "lb")


def _working_loss(working: TankSteps, vapour: Vapour, density: Entry) -> Entry:
    """The working loss by equation 1-35, or by 1-29 of 2006."""
    barrels, turnover = working.throughput.in_("bbl"), _turnover_factor(working)
    if working.edition == "2006":
        molar_mass, pressure = vapour.molar_mass.in_("g/mol"), vapour.pressure.in_("psi")
        loss = _WORKING_LOSS_COEFFICIENT * molar_mass * pressure * barrels * turnover
    else:
        vent = working.step("vent", _("Vent factor"), "K_B", _vent_factor(working, vapour.pressure, turnover))
        loss = _CUBIC_FEET_A_BARREL * barrels * turnover * density.in_("lb/ft3") * vent
    if vapour.stock.is_crude:
        loss = loss * _CRUDE_PRODUCT_FACTOR
    return working.step("working", _("Working loss"), "L_W", loss.as_("lb"), "lb")


def _turnover_factor(working: TankSteps) -> Expr:
    """K_N of equation 1-35, from the turnovers of equation 1-36."""
    sheet, yearly, edition = working.sheet, working.contents.yearly, working.edition
    turnovers = yearly / sheet["tank.full"]
    if edition == "2020":
        turnovers = _CUBIC_FEET_A_BARREL * yearly.in_("bbl") / sheet["tank.working"].in_("ft3")
    n = sheet.step(f"{edition}.turnovers", f"{_('Turnovers a year')} ({edition})", "N", turnovers, "", ap42(edition))
    factor = choose(n > _TURNOVERS_SATURATED, (180 + n) / (6 * n), 1)
    return sheet.step(f"{edition}.turnover", f"{_('Turnover factor')} ({edition})", "K_N", factor, "", ap42(edition))


def _vent_factor(working: TankSteps, pressure: Entry, turnover: Expr) -> Expr:
    """K_B, by equations 1-40 and 1-41."""
    air = working.weather.pressure
    opens, vacuum = (working.inputs[name].to("psi") for name in ("vent_pressure", "vent_vacuum"))
    is_tight = any_of(rounded(opens.in_("psi"), 6) > _USUAL_VENT_PSI, rounded(vacuum.in_("psi"), 6) < -_USUAL_VENT_PSI)
    held_back = choose(turnover * (opens + air) / air > 1, (air / turnover - pressure) / (opens + air - pressure), 1)
    return choose(is_tight, held_back, 1)

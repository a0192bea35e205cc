"""The standing and working losses of a fixed-roof tank."""

import numpy as np

from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import any_of, choose, larger, rounded, smaller
from workbench.engine.methods.tank.references import ap42
from workbench.engine.methods.tank.vapour import doubt_boiling, true_pressure
from workbench.engine.methods.tank.working import TankSteps
from workbench.i18n import _

_GAS_CONSTANT, _CUBIC_FEET_A_BARREL = 10.731, 5.614
_USUAL_VENT_PSI, _TURNOVERS_SATURATED, _CRUDE = 0.03, 36, 0.75


def fixed_roof_losses(working: TankSteps) -> None:
    """It leaves `standing` and `working` among the steps."""
    steps, inputs, sheet, air = working.steps, working.inputs, working.sheet, working.weather.pressure
    pressure, surface, swing = steps["pressure"], steps["surface"], steps["swing"]
    warmest, coolest = (true_pressure(working.stock, at) for at in (surface + swing / 4, surface - swing / 4))
    doubt_boiling(working, warmest)
    rise = working.step("rise", _("Vapour pressure, daily range"), "ΔP_V", warmest - coolest, "psi")
    density = steps["molar_mass"].in_("g/mol") * pressure.in_("psi") / (_GAS_CONSTANT * steps["vapour"].in_("degR"))
    density = working.step("density", _("Density of the vapour"), "W_V", density.as_("lb/ft3"), "lb/ft3")

    working.start("losses", _("Losses"))
    vents = inputs["vent_pressure"] - inputs["vent_vacuum"]
    expansion = smaller(larger(swing / surface + (rise - vents) / (air - pressure), 0), 1)
    expansion = working.step("expansion", _("Expansion factor"), "K_E", expansion)
    saturation = working.step(
        "saturation",
        _("Saturation factor"),
        "K_S",
        1 / (1 + 0.053 * pressure.in_("psi") * sheet["tank.outage"].in_("ft")),
    )
    cycles = working.weather.days
    if inputs.has("heating_cycles") or np.any(inputs.has("heating_range") and swing.value):
        cycles = inputs["heating_cycles"] * cycles / 365
    elif inputs.has("heating_range"):
        inputs.consulted.add("heating_range")  # Only a range of zero can do without the cycles.
    standing = cycles * sheet["tank.vapour_space"] * density * expansion * saturation
    if working.tank.kind == "horizontal" and inputs.text("underground") == "yes":
        inputs.note(
            "underground", "underground", _("it has no standing loss. Its temperatures are taken as above ground.")
        )
        standing = Constant(0.0, "lb")
    working.step("standing", _("Standing loss"), "L_S", standing, "lb")

    barrels, turnover = working.throughput.in_("bbl"), _turnover_factor(working)
    if working.edition == "2006":
        loss = 0.0010 * steps["molar_mass"].in_("g/mol") * pressure.in_("psi") * barrels * turnover
    else:
        vent = working.step("vent", _("Vent factor"), "K_B", _vent_factor(working, turnover))
        loss = _CUBIC_FEET_A_BARREL * barrels * turnover * density.in_("lb/ft3") * vent
    working.step(
        "working", _("Working loss"), "L_W", (loss * _CRUDE if working.stock.is_crude else loss).as_("lb"), "lb"
    )


def _turnover_factor(working: TankSteps) -> Expr:
    sheet, yearly, edition = working.sheet, working.contents.yearly, working.edition
    turnovers = yearly / sheet["tank.full"]
    if edition == "2020":
        turnovers = _CUBIC_FEET_A_BARREL * yearly.in_("bbl") / sheet["tank.working"].in_("ft3")
    n = sheet.step(f"{edition}.turnovers", f"{_('Turnovers a year')} ({edition})", "N", turnovers, "", ap42(edition))
    factor = choose(n > _TURNOVERS_SATURATED, (180 + n) / (6 * n), 1)
    return sheet.step(f"{edition}.turnover", f"{_('Turnover factor')} ({edition})", "K_N", factor, "", ap42(edition))


def _vent_factor(working: TankSteps, turnover: Expr) -> Expr:
    air, pressure = working.weather.pressure, working.steps["pressure"]
    opens, vacuum = (working.inputs[name].to("psi") for name in ("vent_pressure", "vent_vacuum"))
    is_tight = any_of(rounded(opens.in_("psi"), 6) > _USUAL_VENT_PSI, rounded(vacuum.in_("psi"), 6) < -_USUAL_VENT_PSI)
    held_back = choose(turnover * (opens + air) / air > 1, (air / turnover - pressure) / (opens + air - pressure), 1)
    return choose(is_tight, held_back, 1)

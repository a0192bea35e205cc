"""One minute of the flare: the methane sent, the efficiency that it earned, and why."""

import math

from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import all_of, choose, larger, rounded
from workbench.engine.methods.flare.balance import meter_minute
from workbench.engine.methods.flare.exhaust import measured_efficiency
from workbench.engine.methods.flare.gas_flow import Gas, density, gas_sent, molar_mass, uses_analysis
from workbench.engine.methods.flare.records import TOOL, Cause, Flare
from workbench.engine.methods.flare.working import MinuteSteps
from workbench.i18n import _

_DECIMALS = 8
"""A reading that is exactly at a limit is within it, whatever the two units."""


def work_through(working: MinuteSteps) -> None:
    _measure(working)
    _judge(working)
    meter_minute(working)


def _measure(working: MinuteSteps) -> None:
    """What the readings say."""
    flare, source = working.sheet.recall(Flare), TOOL.cited(_("step 2"))
    gas = gas_sent(working, analysed=uses_analysis(working.sheet))
    at_rest = working.input("standby_flow") if working.sheet.inputs.has("standby_flow") else 0
    has_gas = choose(gas.usable, rounded(gas.flow, _DECIMALS) > at_rest, Constant(False))
    working.step("has_gas", _("Gas flows"), "", has_gas, "", source)
    if flare.option == "B.2":
        exhaust = all_of(gas.usable, working.is_read("exhaust_o2", "exhaust_ch4"))
        measured_efficiency(
            working, gas, working.step("exhaust_read", _("The exhaust is read"), "", exhaust, "", source)
        )
    if flare.option != "open":
        _limited_flow(working, gas)


def _judge(working: MinuteSteps) -> None:
    """Decides what a minute earns. It adds `cause`, `efficiency` and `unburnt` to the steps."""
    flare, source, steps = working.sheet.recall(Flare), TOOL.cited(_("step 2")), working.steps
    cause: Expr = Constant(Cause.BURNING)
    if flare.option == "B.2":
        earned: Expr = Constant(0.0)
        if working.sheet.inputs.text("fallback") == "A":
            earned = working.constant("option-a")
        else:
            cause = choose(steps["exhaust_read"], cause, Cause.NO_READING)
        earned = choose(steps["exhaust_read"], steps["measured"], earned)
    else:
        earned = working.given(working.sheet["efficiency"])
    if flare.option != "open":
        cause = _within_limits(working, cause)
    cause = choose(
        working.is_read("flame"),
        choose(working.reading("flame") > 0, cause, Cause.NO_FLAME),
        Cause.NO_READING,
    )
    cause = choose(steps["has_gas"], cause, Cause.STANDBY)
    cause = working.step("cause", _("Cause"), "", cause, "", source, steps["usable"])
    if flare.option == "B.2":
        earned = larger(earned if flare.deduction is None else earned - working.given(flare.deduction), 0)
    earned = choose(cause.equals(Constant(Cause.BURNING)), earned, 0)
    efficiency = working.step("efficiency", _("Efficiency earned"), "η", earned, "%", source, steps["usable"])
    source = TOOL.cited(_("equation {number}").format(number=1))
    working.step(
        "unburnt", _("Methane unburnt"), "F_unburnt", steps["methane"] * (1 - efficiency), "kg", source, steps["usable"]
    )


def _within_limits(working: MinuteSteps, otherwise: Expr) -> Expr:
    def within(value: Expr, name: str) -> Expr:
        lowest, highest = (rounded(working.input(f"{name}_{end}").to(value.unit), _DECIMALS) for end in ("min", "max"))
        return all_of(value >= lowest, value <= highest)

    temperature = rounded(working.reading("temperature"), _DECIMALS)
    cause = choose(within(working.steps["limited"], "flow"), otherwise, Cause.FLOW)
    cause = choose(within(temperature, "temperature"), cause, Cause.TEMPERATURE)
    return choose(working.is_read("temperature"), cause, Cause.NO_READING)


def _limited_flow(working: MinuteSteps, gas: Gas) -> Expr:
    """The flow as the maker's limits state it."""
    limit, flow = working.sheet.inputs["flow_min"], gas.flow
    if limit.fits("m3/h"):
        flow = flow.in_("Nm3/h").as_("m3/h")
    elif limit.fits("kg/h"):
        reading = working.reading("flow")
        flow = reading if reading.fits("kg/h") else flow * density(working, molar_mass(working, gas.fractions))
    elif not limit.fits("Nm3/h"):
        flow = gas.methane / working.reading("duration") * working.constant("heating-value")
        if limit.fits("kW/m2"):
            flow = flow / (math.pi / 4 * working.input("diameter") ** 2)
    flow = rounded(flow.to(limit.unit), _DECIMALS)
    return working.step(
        "limited", _("Flow, as the limits state it"), "Q_RG", flow, limit.unit.text, TOOL.cited(_("step 2")), gas.usable
    )

"""Which rule the flare's efficiency follows (section 2 and step 2 of the tool)."""

from workbench.engine.formulas.functions import rounded
from workbench.engine.methods.flare.readings import is_wet
from workbench.engine.methods.flare.records import CONSTANTS, TOOL, Flare
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_LIMITS = ("temperature_min", "temperature_max", "flow_min", "flow_max")
_OPEN_BELOW, _LOW_UP_TO = 2, 10
"""Heights, in diameters."""


def classify_flare(sheet: Sheet) -> None:
    inputs = sheet.inputs
    if inputs.text("type") == "open":
        for name in ("option", "height", "diameter", *_LIMITS):
            if inputs.has(name):
                inputs.note("not-used", name, _("not used for an open flare."))
        sheet.remember(Flare("open"))
        return
    if not (inputs.has("height") and inputs.has("diameter")):
        _require(sheet, "option", "height", "diameter", *_LIMITS)
    slenderness = rounded((inputs["height"] / inputs["diameter"]).to(""), 9)
    ratio = sheet.step("slenderness", _("Height in diameters"), "H/D", slenderness, "", TOOL.section("2"))
    if sheet.branch(
        ratio < _OPEN_BELOW, _("The flare is under 2 diameters high."), _("The flare is 2 diameters high or more.")
    ):
        inputs.warn("open", "height", _("the flare is under 2 diameters high, so it counts as open."))
        sheet.remember(Flare("open"))
        return
    _require(sheet, "option", *_LIMITS)
    _check_limits(sheet)
    is_low = sheet.branch(
        ratio <= _LOW_UP_TO, _("The flare is up to 10 diameters high."), _("The flare is over 10 diameters high.")
    )
    deduction = None
    if is_low or inputs.text("deduction") == "all":
        constant = sheet.constant(CONSTANTS, "low-height")
        deduction = sheet.step("deduction", _("Deducted from the efficiency"), "Δη", constant, "%", constant.source)
        if is_low:
            inputs.note("low-height", "height", _("it is a low-height flare, so 10 % is deducted from its efficiency."))
    sheet.remember(Flare(inputs.text("option"), deduction))


def _require(sheet: Sheet, *names: str) -> None:
    if blank := [sheet.inputs.missing(name) for name in names if not sheet.inputs.has(name)]:
        raise blank[0]


def _check_limits(sheet: Sheet) -> None:
    inputs = sheet.inputs
    if not inputs["flow_min"].unit.fits(inputs["flow_max"].unit):
        raise inputs.refuse("unit", "flow_max", _("it must be in the same kind of unit as the lowest flow."))
    for lowest, highest in (_LIMITS[:2], _LIMITS[2:]):
        rule = _("{highest} is above {lowest}.").format(highest=inputs.label(highest), lowest=inputs.label(lowest))
        sheet.require(
            inputs[highest] > inputs[lowest], rule, inputs, highest, "limits", _("it must be above the lowest.")
        )
    is_wet_volume = inputs["flow_min"].fits("Nm3/h") and any(is_wet(inputs[name].unit.text) for name in _LIMITS[2:])
    if inputs["flow_min"].fits("m3/h") or is_wet_volume:
        inputs.warn("basis", "flow_min", _("the limits are taken as dry gas at 0 °C. Write Nm³/h if that is right."))

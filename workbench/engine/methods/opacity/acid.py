"""The sulfuric acid in the stack gas: measured, a share of the SO₂, or followed through the plant."""

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.methods.opacity.references import EPRI, THESIS, constant
from workbench.engine.methods.opacity.stack_gas import before_control, ignore, wet
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_CHAIN = "opacity/acid-chain"
_DEVICES = ("furnace_conversion", "scr_layers", "air_heater", "collector", "fgd")


def sulfuric_acid(sheet: Sheet) -> Entry:
    inputs, label = sheet.inputs, _("H₂SO₄ in the wet gas")
    if inputs.has("h2so4"):
        ignore(sheet, "h2so4", "so2_uncontrolled", "so2_stack", "so2_removal", *_DEVICES)
        return sheet.step("acid", label, "C_acid", wet(sheet, "h2so4"), "ppmv", EPRI.worksheet("5-1"))
    if not inputs.has("so2_uncontrolled") and not inputs.has("so2_stack"):
        raise inputs.missing("h2so4", _("enter the H₂SO₄, or the SO₂ to estimate it from."))
    so2 = before_control(sheet, "so2_uncontrolled", "so2_stack", "so2_removal", _("SO₂ before control, wet"), "C_SO₂")
    if inputs.text("acid_estimate") == "chain":
        return _through_the_plant(sheet, so2, label)
    for device in filter(inputs.has, _DEVICES):
        inputs.warn("not-used", device, _("not used until the acid is estimated “device by device”."))
    share = constant(sheet, "acid-share")
    inputs.note("estimated", "h2so4", _("not measured, so taken as {share} of the SO₂.").format(share=share.text()))
    return sheet.step("acid", label, "C_acid", share * so2, "ppmv", THESIS.section("3.2.5"))


def _figures(sheet: Sheet, key: str, symbol: str) -> list[Entry]:
    """A device's low, usual and high figure."""
    row = sheet.library.row(_CHAIN, key)
    labels = {"low": _("{name}, low"), "value": "{name}", "high": _("{name}, high")}
    return [
        sheet.reference(_CHAIN, row, column, label.format(name=_(row["name"])), symbol, row["unit"])
        for column, label in labels.items()
    ]


def _through_the_plant(sheet: Sheet, so2: Entry, label: str) -> Entry:
    inputs = sheet.inputs
    for blank in [inputs.missing(name) for name in _DEVICES[1:] if not inputs.has(name)]:
        raise blank
    known = inputs.get("furnace_conversion")
    furnace = _figures(sheet, "furnace", "x_furnace") if known is None else [known] * 3
    if known is None:
        inputs.note("default", "furnace_conversion", _("{share} is assumed.").format(share=furnace[1].text()))

    places = [_("Furnace"), _("SCR")]
    formed = [so2 * share for share in furnace]
    added = [so2 * inputs["scr_layers"] * share for share in _figures(sheet, "scr-layer", "x_layer")]
    removals = []
    for name, key in (("air_heater", "air-heater-{}"), ("collector", "{}"), ("fgd", "{}-fgd")):
        if (choice := inputs.text(name)) != "none":
            places.append(inputs.label(name))
            removals.append(_figures(sheet, key.format(choice), "η")[::-1])  # The most removal leaves the least.

    table = sheet.table("chain", _("SO₃ after each device"))
    table.cells("place", _("After"), places)
    ends = []
    for case, (name, heading) in enumerate((("low", _("Low")), ("usual", _("Estimate")), ("high", _("High")))):
        cells: list[Entry] = []
        for row, place in enumerate(places):
            formula: Expr
            if row < 2:
                formula = cells[-1] + added[case] if row else formed[case]
            else:
                formula = cells[-1] * (1 - removals[row - 2][case])
            cell_label = _("SO₃ after: {place} ({case})").format(place=place, case=heading)
            cells.append(
                sheet.cell(f"chain.{name}[{row + 1}]", cell_label, "C_SO₃", formula, "ppmv", THESIS.section("2.3"))
            )
        ends.append(table.cells(name, heading, cells, "C_SO₃")[-1])
    message = _("estimated device by device. The source's ranges allow {low} to {high}.")
    inputs.note("estimated", "h2so4", message.format(low=ends[0].text(2), high=ends[2].text(2)))
    return sheet.step("acid", label, "C_acid", ends[1], "ppmv", THESIS.section("2.3"))

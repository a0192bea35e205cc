"""The slips that regulators see in PRTR reports. Each is a warning: the figures may be right all the same."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from workbench.engine.findings import Level
from workbench.engine.formulas.formula import expression
from workbench.engine.methods.prtr.last_year import compare_with_last_year
from workbench.engine.methods.prtr.links import doubt_same_stack
from workbench.engine.methods.prtr.listing import list_series
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.plant import check_combustion
from workbench.engine.methods.prtr.quantities import central
from workbench.engine.methods.prtr.records import AllSeries, Balance, Balances, Estimates, Flow, Materials
from workbench.engine.methods.prtr.row_work import blocks_of
from workbench.engine.methods.prtr.samples import named_series
from workbench.engine.quantities.amounts import format_number
from workbench.engine.reference.substances import Substance
from workbench.engine.studies import gas
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention

MUCH_UNACCOUNTED = 0.10
"""Of the amount handled. The manual sets no limit, so this one is the program's."""
_ALL_OF_IT = 0.999
_BESIDE_AN_AMOUNT = ("concentration", "factor")
_MAY_BE_NORMAL = ("amount", *_BESIDE_AN_AMOUNT)


def look_for_slips(sheet: Sheet) -> None:
    all_series = sheet.recall(AllSeries)
    for balance in sheet.recall(Balances).by_substance.values():
        _check_balance(sheet, balance)
        substance, flows = balance.substance, balance.flows
        sheet.reused_at(("counted twice", substance), (flows,), partial(_check_counted_twice, flows))
        if all_series.rows:
            _check_sampled_twice(flows, all_series)
        sheet.reused_at(("against materials", substance), (flows,), partial(_check_against_materials, flows))
    _check_species(sheet.recall(Estimates).flows)
    doubt_same_stack(sheet.recall(Estimates).flows)
    _check_normal_gas(sheet, all_series)
    _tell_unused_series(sheet, all_series)
    check_combustion(sheet)
    compare_with_last_year(sheet)


def _tell_unused_series(sheet: Sheet, all_series: AllSeries) -> None:
    """A laboratory reports much that is not on the list, such as COD. That is only a note."""
    register = sheet.recall(Materials).register
    for series, rows in zip(list_series(sheet.worksheet), all_series.rows.values(), strict=True):
        if not series.streams:
            could_count = not series.substance or register.find(series.substance).is_listed
            message = _("No stream names the series “{name}”, so it is not counted.").format(name=Mention(series.name))
            sheet.report(Level.WARNING if could_count else Level.NOTE, "not-used", rows[0].field("series"), message)


def _check_balance(sheet: Sheet, balance: Balance) -> None:
    def warn(code: str, message: str, **figures: str) -> None:
        sheet.report(
            Level.WARNING, code, "streams", message.format(name=balance.substance.name, **figures), page="balance"
        )

    handled = balance.handled.value
    if balance.unaccounted is None:
        warn("no-balance", _("{name} has streams, but no material holds it and none is produced. It has no balance."))
    elif not balance.reportable.value:
        return
    elif not balance.flows:
        warn("no-estimate", _("{name} must be reported, but no stream estimates it."))
    elif balance.unaccounted.value > MUCH_UNACCOUNTED * handled:
        share = format_number(100 * balance.unaccounted.value / handled, 3)
        message = _("{amount} of {name} ({share} %) is unaccounted for. Add the streams that it leaves by.")
        warn("unaccounted", message, amount=balance.unaccounted.text(), share=share)
    elif balance.released.value >= _ALL_OF_IT * handled and not all(flow.formed for flow in balance.flows):
        warn("all-released", _("All the {name} that was used is reported as released. Check for waste and product."))


def _check_counted_twice(flows: Sequence[Flow]) -> None:
    wastes = [flow for flow in flows if flow.destination in ("waste", "wastewater", "onsite")]
    captured = {flow.process: flow for flow in flows if flow.destination != "waste" and "waste" in flow.to}
    alike: dict[object, list[Flow]] = defaultdict(list)
    for flow in wastes:
        if flow.technique != "measurement" or flow.estimate is None or not flow.estimate.value:
            continue
        same = alike[flow.material, f"{flow.estimate.value:.9g}"]
        if same:
            message = _("it is the same waste as in row {row}. Check that it is not counted twice.")
            flow.inputs.warn("counted-twice", "amount", message.format(row=Mention(same[0].inputs.number)))
        same.append(flow)
        if flow.is_analysed and (device := captured.get(flow.process)) and device.to["waste"].value:
            message = _("what the device in row {row} captures is already waste. Check that this is another waste.")
            flow.inputs.warn("counted-twice", "amount", message.format(row=Mention(device.inputs.number)))


def _check_sampled_twice(flows: Sequence[Flow], all_series: AllSeries) -> None:
    """A series with no amount of the stream's own gives the whole outlet, whichever processes feed that."""
    first_with: dict[str, Flow] = {}
    for flow in flows:
        row = flow.inputs
        if flow.is_linked or flow.technique != "measurement" or not row.has("samples"):
            continue
        if not (row.has("amount") or row.has("manifest")):
            first = first_with.setdefault(named_series(all_series, row).name, flow)
            if first is not flow:
                message = _("row {row} takes this series too. Check that the outlet is not counted twice.")
                row.warn("counted-twice", "samples", message.format(row=Mention(first.inputs.number)))


def _check_species(flows: Sequence[Flow]) -> None:
    """Warns of streams that take their contents of one amount, such as a booth's VOC, and take more than all."""
    species: dict[object, dict[Substance, tuple[Flow, float]]] = defaultdict(dict)
    for flow in flows:
        if flow.technique != "factor" or flow.estimate is None or not flow.inputs.has("content"):
            continue
        if flow.estimate.value and (share := central(flow.inputs, "content").to("").value):
            whole = f"{flow.estimate.value / share:.9g}"
            species[material_key(flow.process), flow.material, flow.destination, whole][flow.substance] = flow, share
    for parts in species.values():
        if (summed := sum(share for _flow, share in parts.values())) > 1 + 1e-9:
            rows = {flow.inputs.number: flow.inputs for flow, _share in parts.values()}
            message = _("the substances of rows {rows} add up to {sum} % of what their factor gives.")
            message = message.format(rows=Mention(", ".join(map(str, sorted(rows)))), sum=format_number(100 * summed))
            rows[max(rows)].warn("species-above-whole", "content", message)


def _check_normal_gas(sheet: Sheet, all_series: AllSeries) -> None:
    for start, block in blocks_of(sheet.inputs.rows("streams")):
        sheet.reused_at(("normal gas", start), (block,), partial(_check_own_normals, block))
    flows = sheet.recall(Estimates).flows
    measured = {flow.inputs for flow in flows if flow.draws_on_records and flow.technique == "measurement"}
    for row in sheet.inputs.rows_with("streams", "samples"):
        samples = named_series(all_series, row).rows if row in measured else ()
        sampled = [(sample, name) for sample in samples for name in ("concentration", "flow")]
        gas.doubt_mixed_normals(*[(row, name) for name in _MAY_BE_NORMAL], *sampled)


def _check_own_normals(streams: Sequence[Inputs]) -> None:
    for row in streams:
        if row.has_any(_BESIDE_AN_AMOUNT):
            gas.doubt_mixed_normals(*[(row, name) for name in _MAY_BE_NORMAL])
        if row.has("temperature"):  # The zinc over a melt is worked out for gas at 0 °C.
            gas.doubt_plain_normal((row, "amount"))


def _check_against_materials(flows: Sequence[Flow]) -> None:
    for flow in flows:
        _check_against_material(flow)


def _check_against_material(flow: Flow) -> None:
    row = flow.inputs
    if flow.substance.element and (flow.technique, flow.destination) == ("remainder", "air"):
        row.warn(
            "metal-to-air",
            "to",
            _("{name} does not evaporate. Check where its rest goes.").format(name=flow.substance.name),
        )
    if flow.material is None or flow.technique != "measurement" or not row.has("amount"):
        return
    used, amount = flow.material.used, expression(row["amount"])
    if amount.fits("L") and flow.material.inputs.has("density"):
        amount = amount * flow.material.inputs["density"]
    is_all = amount.unit.fits(used.unit) and used.value and math.isclose(amount.to(used.unit).value, used.value)
    if is_all and flow.destination != "product":
        row.warn(
            "use-as-release", "amount", _("it is all of the material used. Enter only what leaves by this stream.")
        )

"""Every stream's estimate, and the mass balances that shares and remainders are (section 3.2 of the manual)."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain

from workbench.engine.findings import Fix, Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, sum_of_run
from workbench.engine.methods.prtr.manifests import show_wastes
from workbench.engine.methods.prtr.portions import Portions
from workbench.engine.methods.prtr.records import AllSeries, AmountsHandled, Estimates, Flow, Materials, Streams
from workbench.engine.methods.prtr.samples import show_series
from workbench.engine.methods.prtr.stream_fields import ALLOCATIONS, DESTINATIONS, TECHNIQUES
from workbench.engine.methods.prtr.streams import library_row
from workbench.engine.methods.prtr.techniques import direct_estimate, estimate_cell
from workbench.engine.methods.prtr.treatment import treated_flow
from workbench.engine.quantities.amounts import format_number
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Cells, Sheet
from workbench.engine.worksheets.worksheet import Check
from workbench.i18n import _
from workbench.words import filled

_SITE_WIDE = 10**9
_THOUSANDFOLD = 100
"""An excess of this many times points to a slip of units."""


def estimate_streams(sheet: Sheet) -> None:
    streams, amounts = sheet.recall(Streams), sheet.worksheet.get(AmountsHandled)
    portions = Portions(sheet, sheet.recall(Materials))
    by_substance = {}
    for substance, own in streams.by_substance.items():
        amount = amounts.by_substance.get(substance) if amounts else None
        handled = amount.handled if amount and amount.sources else None
        settle = partial(_settle_substance, sheet, streams, portions, own, handled)
        given = own, portions.rows, handled, amounts is None, streams.has_unread_rows
        is_reusable = _stand_alone(sheet, own, portions.rows)
        by_substance[substance] = sheet.reused_at(("settled", substance), given, settle) if is_reusable else settle()
    portions.doubt_idle_uses(streams.flows)
    settled = list(chain.from_iterable(by_substance.values()))
    sheet.remember(Estimates(settled, by_substance))
    shown = [flow for flow in settled if flow.to]
    sheet.long_table("flows", _("What each stream carries"), len(shown), partial(_columns, shown))
    show_series(sheet, sheet.recall(AllSeries))
    show_wastes(sheet)


def _stand_alone(sheet: Sheet, flows: Sequence[Flow], uses: list[Inputs]) -> bool:
    """Whether their estimates follow from their rows as typed, and not from records or from an earlier refusal."""
    if any(flow.draws_on_records for flow in flows):
        return False
    return not sheet.worksheet.errors or all(row.is_as_read for row in (*uses, *(flow.inputs for flow in flows)))


def _settle_substance(
    sheet: Sheet, streams: Streams, portions: Portions, flows: Sequence[Flow], handled: Entry | None
) -> list[Flow]:
    scopes: dict[tuple[int, int], list[Flow]] = defaultdict(list)
    for flow in sorted(flows, key=lambda flow: flow.technique == "remainder"):
        if flow.material is None or flow.formed:
            scopes[_SITE_WIDE, 0].append(flow)
        else:
            use = portions.use_of(flow)
            scopes[flow.material.inputs.number, use.number if use else 0].append(flow)
    settled: list[Flow] = []
    # In this order, whatever a remainder or a total sums is one range of the workbook.
    for (material, _use), own in sorted(scopes.items()):
        sheet.tick()
        if material == _SITE_WIDE:
            settled += _settle(sheet, streams, own, settled, handled)
        else:
            settled += _settle_in_material(sheet, streams, portions, own)
    return settled


def _settle_in_material(sheet: Sheet, streams: Streams, portions: Portions, own: list[Flow]) -> list[Flow]:
    """The flows of one substance that draw on one material, or on one process's share of it."""

    def settle() -> list[Flow]:
        portions.doubt_empty_rest(own[0])
        return _settle(sheet, streams, own, [], portions.available(own[0]))

    uses = portions.uses_of(own[0].material)
    if not _stand_alone(sheet, own, uses):
        return settle()
    return sheet.reused_at(("flows", own[0].name), (own, uses, streams.has_unread_rows), settle)


def _settle(sheet: Sheet, streams: Streams, own: list[Flow], earlier: list[Flow], available: Expr | None) -> list[Flow]:
    """The flows `own`, estimated and treated. They share what is `available` with those that were settled `earlier`."""
    remainders = [flow for flow in own if flow.technique == "remainder"]
    others = [_settle_one(sheet, flow, available) for flow in own if flow.technique != "remainder"]
    with suppress(Unavailable):  # Each scope reports its own trouble.
        _refuse_second_remainder(remainders)
        if remainders:
            available = _needed(sheet, remainders[0], available)
        drawing = earlier + others
        if available is not None and all(flow.to for flow in drawing):
            rest = _rest(sheet, drawing, available, own[0]) if drawing else available
            # A remainder would quietly take up what a faulty row leaves out.
            if remainders and not streams.has_unread_rows:
                remainders = [treated_flow(sheet, remainders[0], estimate_cell(sheet, remainders[0], rest))]
    return others + remainders


def _settle_one(sheet: Sheet, flow: Flow, available: Expr | None) -> Flow:
    """The flow, estimated and treated. One that has an error comes back as it was."""
    try:
        if flow.technique == "share":
            estimate = estimate_cell(sheet, flow, _needed(sheet, flow, available) * _share(sheet, flow))
        else:
            estimate = direct_estimate(sheet, flow)
        return treated_flow(sheet, flow, estimate)
    except Unavailable:
        return flow


def _refuse_second_remainder(remainders: list[Flow]) -> None:
    if len(remainders) > 1:
        message = _("row {row} already takes the remainder of {substance}. Only one stream can.")
        message = message.format(row=remainders[0].inputs.number, substance=remainders[0].substance.name)
        raise remainders[1].inputs.refuse("two-remainders", "by", message)


def _needed(sheet: Sheet, flow: Flow, available: Expr | None) -> Expr:
    if available is None:
        if sheet.worksheet.get(AmountsHandled) is None:
            raise Unavailable
        message = _("a {technique} needs a material that holds {substance}, or an amount produced.")
        message = message.format(technique=_(TECHNIQUES[flow.technique]), substance=flow.substance.name)
        raise flow.inputs.refuse("no-balance", "material", message)
    return available


def _share(sheet: Sheet, flow: Flow) -> Entry:
    if (library := library_row(sheet, flow.inputs)) is None:
        return flow.inputs["share"]
    column = "water" if flow.destination == "wastewater" else flow.destination
    if not library.get(column):
        raise flow.inputs.refuse("no-share", "to", _("the library's row gives no share for this destination."))
    label = f"{_(library['name'])} → {_(DESTINATIONS[column])}"
    return sheet.reference(ALLOCATIONS, library, column, label, "a", "")


def _refuse_unnamed_links(flows: list[Flow], overdrawn: str) -> None:
    """A material's remainder takes all that it holds, and so leaves nothing for a tank that does not name it."""
    links = [flow.inputs for flow in flows if flow.is_linked and not flow.formed and not flow.inputs.has("material")]
    holders = {flow.material.name for flow in flows if flow.material and flow.technique == "remainder"}
    if not links or not holders:
        return
    message = _("Name the material that each linked study holds, so that its remainder leaves out their releases.")
    fix = None
    if len(holders) == 1:
        holder = holders.pop()
        label = _("They hold “{material}”").format(material=holder)
        fix = Fix(label, {link.field("material"): holder for link in links})
    raise links[0].refuse("more-out-than-in", "material", f"{overdrawn} {message}", fix=fix)


def _rest(sheet: Sheet, flows: list[Flow], available: Expr, first: Flow) -> Expr:
    estimates = [flow.estimate for flow in flows if flow.estimate is not None]
    holder = first.material.name if first.material and not first.formed else _("the site")
    names = {"substance": first.substance.name, "holder": holder}
    taken = sum_of_run(f"{first.name}.others", filled(_("Other streams of {substance}"), **names), estimates, "kg")
    rest = left_over(available, taken)
    if rest.value >= 0:
        rule = filled(_("{substance}, {holder}: no more goes out than came in."), **names)
        sheet.worksheet.checks.append(Check(rest >= 0, rule, is_rule=True))
        return rest
    came_in = available.to("kg").value
    message = _("{out} kg of {substance} go out, but {holder} has only {held} kg.").format(
        out=format_number(taken.value), held=format_number(came_in), **names
    )
    if first.material is None:
        _refuse_unnamed_links(flows, message)
    if taken.value > _THOUSANDFOLD * came_in > 0:
        message += " " + _("Check the units: g, kg or t.")
    elif first.material is None:
        message += " " + _("Name the stream's material, or mark it as formed here.")
    suspects = [flow for flow in flows if flow.material is first.material and not flow.formed] or flows
    largest = max(suspects, key=lambda flow: 0 if flow.estimate is None else flow.estimate.value)
    column = next((name for name in ("amount", "manifest", "share", "study") if largest.inputs.has(name)), "by")
    raise largest.inputs.refuse("more-out-than-in", column, message)


def _columns(flows: Sequence[Flow]) -> Iterator[Cells]:
    by = {technique: _(label) for technique, label in TECHNIQUES.items()}
    yield Cells("substance", _("Substance"), [flow.substance.title for flow in flows])
    yield Cells("process", _("Process"), [flow.process for flow in flows])
    yield Cells("by", _("By"), [by[flow.technique] for flow in flows])
    yield Cells("estimate", _("Before treatment"), [flow.estimate for flow in flows], "E")
    reached: dict[str, list[Entry | None]] = defaultdict(lambda: [None] * len(flows))
    for row, flow in enumerate(flows):
        for destination, amount in flow.to.items():
            reached[destination][row] = amount
    for destination, label in DESTINATIONS.items():
        if destination in reached:
            yield Cells(destination, _(label), reached[destination], f"E_{destination}")

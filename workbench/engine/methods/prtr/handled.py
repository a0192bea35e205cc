"""The amount of each substance that the site handled, and whether it is reported (section 2.2 of the manual)."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain

from workbench.engine.findings import Level, Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import choose, rounded, sum_of, sum_of_run
from workbench.engine.methods.prtr import metals
from workbench.engine.methods.prtr.contents import doubt_compound
from workbench.engine.methods.prtr.identity import identified
from workbench.engine.methods.prtr.links import link_flows
from workbench.engine.methods.prtr.manifests import read_wastes, refuse_double_counts
from workbench.engine.methods.prtr.records import (
    AmountHandled,
    AmountsHandled,
    Content,
    Flow,
    Materials,
    Streams,
    Verdict,
    by_substance,
)
from workbench.engine.methods.prtr.row_work import RowWork
from workbench.engine.methods.prtr.samples import read_series
from workbench.engine.methods.prtr.streams import stream_flows
from workbench.engine.methods.prtr.techniques import direct_estimate
from workbench.engine.methods.prtr.unrecognised import doubt_unrecognised
from workbench.engine.reference.substances import MANUAL, Substance
from workbench.engine.studies.rates import whole_year
from workbench.engine.worksheets.linking import studies_by_title
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _

LIMITS = "prtr/limits"
CLASSES = "กขคงจ"
_DECIMALS = 6
"""Amounts in kg are rounded to a milligram before they are compared, so that 999.9999999999 is one tonne."""
_Sources = dict[Substance, list[tuple[str, Entry]]]


def amounts_handled(sheet: Sheet) -> None:
    read_series(sheet)
    read_wastes(sheet)
    materials = sheet.recall(Materials)
    flows, has_unread_rows = _read_flows(sheet, materials)
    refuse_double_counts(sheet, [flow for flow in flows if flow.draws_on_records])
    produced = _entered_as_produced(sheet, materials)
    contained = materials.contents
    if formed := [flow for flow in flows if flow.formed]:
        flows = _with_sourceless_formed(flows, {flow.substance for flow in formed} - {*produced, *contained})
        flows = [_with_formed_estimate(sheet, flow) if flow.formed else flow for flow in flows]
        formed = [flow for flow in flows if flow.formed]
    streamed = by_substance(flows)
    sheet.remember(Streams(flows, streamed, has_unread_rows))
    for flow in formed:
        if flow.estimate is None:
            raise Unavailable
        made = _produced_cell(sheet, flow.substance, f"{flow.name}.made", flow.process, flow.estimate)
        produced[flow.substance].append((flow.process, made))
    if any(error.page in ("materials", "contents", "handled") for error in sheet.worksheet.errors):
        raise Unavailable  # A sum that lacks a row must not be shown.
    amounts = {}
    for substance in sorted({*contained, *produced, *streamed}, key=lambda each: each.order):
        if substance.row:
            given = substance, contained.get(substance, ()), produced[substance], substance in streamed
            amounts[substance] = sheet.reused_at(("handled", substance), given, partial(_amount_handled, sheet, *given))
    if not amounts and not any(sheet.inputs.has(name) for name in ("materials", "produced", "streams", "links")):
        raise sheet.inputs.missing("materials", _("enter the year's materials."))
    for substance, amount in amounts.items():
        _doubt_threshold(sheet, amount, contained.get(substance, ()))
    if unlisted := [contents for substance, contents in contained.items() if not substance.row]:
        doubt_unrecognised(sheet, unlisted, sheet.constant(LIMITS, "threshold").to("kg").value)
    sheet.remember(AmountsHandled(amounts))
    _show(sheet, list(amounts.values()), produced)


def _read_flows(sheet: Sheet, materials: Materials) -> tuple[list[Flow], bool]:
    """The flows of the streams and the links, and whether a row had to be left out."""
    work = RowWork(sheet, materials.register, materials.by_key, partial(stream_flows, sheet, materials))
    of_rows, studies = work.through("streams"), studies_by_title(sheet.worksheet.study)
    for row in sheet.inputs.rows("links"):
        sheet.tick()
        try:
            of_rows.append(link_flows(sheet, materials, studies, row))
        except Unavailable:  # Each row reports its own trouble.
            of_rows.append(None)
    return list(chain.from_iterable(filter(None, of_rows))), None in of_rows


def _produced_cell(sheet: Sheet, substance: Substance, name: str, origin: str, amount: Expr, note: str = "") -> Entry:
    label = _("{substance} produced: {origin}").format(substance=substance.name, origin=origin)
    return sheet.cell(name, label, "A_made", amount, "kg", note=note)


def _entered_as_produced(sheet: Sheet, materials: Materials) -> _Sources:
    produced: _Sources = defaultdict(list)
    origin, formulas = _("Produced on site"), metals.KnownFormulas(sheet, materials.register)
    for row in sheet.inputs.rows("produced"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            match = identified(materials.register, row)
            formula, why = formulas.of(match), match.own
            if formula:
                why = f"{why} {formulas.why(match)}".strip()
                row.note("metal", "amount", formulas.why(match))
            else:
                doubt_compound(match, row, "amount")
            for substance in match.substances:
                name = f"{row.place}.{substance.number}.made"
                amount: Expr = whole_year(row, "amount")
                if formula:
                    amount = amount * formulas.share(formula, substance.element)
                made = _produced_cell(sheet, substance, name, origin, amount, why)
                produced[substance].append((origin, made))
    return produced


def _with_sourceless_formed(flows: Sequence[Flow], only_formed: set[Substance]) -> list[Flow]:
    """The flows, with those marked as formed whose substance has no source but other flows that form it.

    A linked boiler's dioxins are no supply that the dioxins measured in its ash could exceed.
    """
    if not only_formed:
        return list(flows)
    marked = []
    for flow in flows:
        is_own_estimate = flow.technique not in ("share", "remainder") and not flow.is_linked
        if flow.substance in only_formed and not flow.formed and is_own_estimate:
            message = _("no material holds {name}, so it is taken as formed here. If it was bought, add its material.")
            flow.inputs.warn("no-balance", "formed", message.format(name=flow.substance.name))
            marked.append(replace(flow, formed=True))
        else:
            marked.append(flow)
    return marked


def _with_formed_estimate(sheet: Sheet, flow: Flow) -> Flow:
    """The flow, with its estimate. It is formed on site, so that counts towards the amount handled."""
    with suppress(Unavailable):  # Each row reports its own trouble.
        return replace(flow, estimate=direct_estimate(sheet, flow))
    return flow


def _amount_handled(
    sheet: Sheet, substance: Substance, contents: Sequence[Content], made: list[tuple[str, Entry]], has_streams: bool
) -> AmountHandled:
    name = f"substance.{substance.number}"
    runs = (
        ("contained", _("{substance} in the materials"), [content.amount for content in contents]),
        ("produced", _("{substance} produced"), [amount for _origin, amount in made]),
    )
    terms = [
        sum_of_run(f"{name}.{kind}", label.format(substance=substance.name), cells, "kg")
        for kind, label, cells in runs
        if cells
    ]
    label = _("{substance}: handled").format(substance=substance.name)
    formula = sum_of(terms) if terms else Constant(0.0, "kg")
    note = "" if terms else _("No material holds it, and none is entered as produced.")
    handled = sheet.cell(f"{name}.handled", label, "A_handled", formula, "kg", MANUAL.section("2.2"), note)
    bounds = ("threshold", *(f"class-{number}" for number in range(1, len(CLASSES))))
    handled.limits = [sheet.constant(LIMITS, bound).to("kg").value for bound in bounds] if terms else ()
    sources = [*((content.material.name, content.amount) for content in contents), *made]
    verdict = classify(sheet, substance, handled, has_streams) if sources else None
    return AmountHandled(substance, handled, sources, verdict)


def classify(sheet: Sheet, substance: Substance, amount: Expr, is_estimated: bool) -> Verdict:
    amount = rounded(amount, _DECIMALS)
    assert substance.row
    name, reached = f"substance.{substance.number}", amount >= sheet.constant(LIMITS, "threshold")
    always = is_estimated and bool(substance.row["always_reported"])
    note = _("This program reports it whenever it is estimated.") if always else ""
    if always:
        sheet.report(Level.NOTE, "always-reported", "", f"{substance.name}: {note}")
    label = _("{substance}: to be reported").format(substance=substance.name)
    formula = Constant(True) if always else reached
    reportable = sheet.cell(f"{name}.reportable", label, "", formula, "", MANUAL.table("2-2"), note)
    letter: Expr = Constant(CLASSES[-1])
    for number in range(len(CLASSES) - 1, 0, -1):
        letter = choose(amount <= sheet.constant(LIMITS, f"class-{number}"), CLASSES[number - 1], letter)
    label = _("{substance}: class").format(substance=substance.name)
    size_class = sheet.cell(f"{name}.class", label, "", choose(reached, letter, ""), "", MANUAL.cited(_("appendix ง")))
    return Verdict(reportable, size_class)


def _doubt_threshold(sheet: Sheet, amount: AmountHandled, contents: Sequence[Content]) -> None:
    if not contents or amount.is_reportable:
        return
    top = amount.handled.value + sum(content.top - content.amount.value for content in contents)
    if round(top, _DECIMALS) >= sheet.constant(LIMITS, "threshold").to("kg").value:
        widest = max(contents, key=lambda content: content.top - content.amount.value)
        message = _("at the top of the range, {substance} would reach the threshold. Ask the supplier for the content.")
        widest.inputs.warn("near-threshold", "content", message.format(substance=amount.substance.name))


def _show(sheet: Sheet, amounts: list[AmountHandled], produced: _Sources) -> None:
    if judged := [(amount, amount.verdict) for amount in amounts if amount.verdict]:
        table = sheet.table("threshold", _("Each listed substance"))
        table.cells("substance", _("Substance"), [amount.substance.title for amount, _verdict in judged])
        table.cells("handled", _("Handled"), [amount.handled for amount, _verdict in judged], "A_handled")
        table.cells("reportable", _("To be reported"), [verdict.reportable for _amount, verdict in judged])
        table.cells("class", _("Class"), [verdict.size_class for _amount, verdict in judged])
        sheet.add(Plot("handled"))
    ordered = sorted(produced, key=lambda substance: substance.order)
    if lines := [(substance.title, *source) for substance in ordered for source in produced[substance]]:
        table = sheet.table("made", _("Produced or formed on site"), working=True)
        table.cells("substance", _("Substance"), [line[0] for line in lines])
        table.cells("origin", _("Origin"), [line[1] for line in lines])
        table.cells("amount", _("Amount"), [line[2] for line in lines], "A_made")

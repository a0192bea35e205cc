"""The amount of each substance that the site handled, and whether it is reported (section 2.2 of the manual)."""

from collections import defaultdict
from contextlib import suppress
from functools import reduce

from workbench.engine.findings import Level, Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import choose, rounded, sum_of_run
from workbench.engine.methods.prtr.contents import doubt_compound
from workbench.engine.methods.prtr.identity import identified
from workbench.engine.methods.prtr.quantities import whole_year
from workbench.engine.methods.prtr.records import Balance, Content, Site
from workbench.engine.methods.prtr.samples import SampleBook
from workbench.engine.methods.prtr.streams import read_flows
from workbench.engine.methods.prtr.techniques import estimate
from workbench.engine.reference.substances import MANUAL, Substance
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _

LIMITS = "prtr/limits"
CLASSES = "กขคงจ"
_DECIMALS = 6
"""Amounts in kg are rounded to a milligram before they are compared, so that 999.9999999999 is one tonne."""
_Sources = dict[Substance, list[tuple[str, Entry]]]


def amounts_handled(sheet: Sheet) -> None:
    site = sheet.recall(Site)
    sheet.remember(SampleBook(sheet, site))
    read_flows(sheet, site)
    produced = _produced(sheet, site)
    if any(error.page in ("materials", "contents", "handled") for error in sheet.worksheet.errors):
        raise Unavailable  # A sum that lacks a row must not be shown.
    contained: dict[Substance, list[Content]] = defaultdict(list)
    for content in site.contents:
        contained[content.substance].append(content)
    estimated = {flow.substance for flow in site.flows}
    for substance in sorted({*contained, *produced, *estimated}, key=lambda each: each.order):
        if substance.row:
            site.balances[substance] = _balance(sheet, substance, contained[substance], produced[substance])
    if not site.balances and not any(sheet.inputs.has(name) for name in ("materials", "produced", "streams", "links")):
        raise sheet.inputs.missing("materials", _("enter the year's materials."))
    for balance in site.balances.values():
        if balance.sources:
            classify(sheet, balance, balance.handled, balance.substance in estimated)
            _doubt_threshold(sheet, balance, contained[balance.substance])
    _show(sheet, [balance for balance in site.balances.values() if balance.sources], produced)


def _produced(sheet: Sheet, site: Site) -> _Sources:
    produced: _Sources = defaultdict(list)

    def add(substance: Substance, name: str, origin: str, amount: Expr) -> None:
        label = _("{substance} produced: {origin}").format(substance=substance.name, origin=origin)
        produced[substance].append((origin, sheet.cell(name, label, "A_made", amount, "kg")))

    for row in sheet.inputs.rows("produced"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            match = identified(site.register, row)
            doubt_compound(match, row, "amount")
            for substance in match.substances:
                add(substance, f"{row.place}.{substance.number}.made", _("Produced on site"), whole_year(row, "amount"))
    _take_sourceless_as_formed(site, {*produced, *(content.substance for content in site.contents)})
    for flow in site.flows:
        if flow.formed:
            if flow.estimate is None:
                estimate(sheet, site, flow)
            assert flow.estimate is not None
            add(flow.substance, f"{flow.name}.made", flow.process, flow.estimate)
    return produced


def _take_sourceless_as_formed(site: Site, entered: set[Substance]) -> None:
    """A linked boiler's dioxins are no supply that the dioxins measured in its ash could exceed."""
    only_formed = {flow.substance for flow in site.flows if flow.formed} - entered
    for flow in site.flows:
        is_own_estimate = flow.technique not in ("share", "remainder") and flow.estimate is None
        if flow.substance in only_formed and not flow.formed and is_own_estimate:
            flow.formed = True
            message = _("no material holds {name}, so it is taken as formed here. If it was bought, add its material.")
            flow.inputs.warn("no-balance", "formed", message.format(name=flow.substance.name))


def _balance(sheet: Sheet, substance: Substance, contents: list[Content], made: list[tuple[str, Entry]]) -> Balance:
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
    formula = reduce(Expr.__add__, terms) if terms else Constant(0.0, "kg")
    note = "" if terms else _("No material holds it, and none is entered as produced.")
    handled = sheet.cell(f"{name}.handled", label, "A_handled", formula, "kg", MANUAL.section("2.2"), note)
    bounds = ("threshold", *(f"class-{number}" for number in range(1, len(CLASSES))))
    handled.limits = [sheet.constant(LIMITS, bound).to("kg").value for bound in bounds] if terms else ()
    return Balance(substance, handled, [*((content.material.name, content.amount) for content in contents), *made])


def classify(sheet: Sheet, balance: Balance, amount: Expr, is_estimated: bool) -> None:
    substance, amount = balance.substance, rounded(amount, _DECIMALS)
    assert substance.row
    name, reached = f"substance.{substance.number}", amount >= sheet.constant(LIMITS, "threshold")
    always = is_estimated and bool(substance.row["always_reported"])
    note = _("This program reports it whenever it is estimated.") if always else ""
    if always:
        sheet.report(Level.NOTE, "always-reported", "", f"{substance.name}: {note}")
    label = _("{substance}: to be reported").format(substance=substance.name)
    formula = Constant(True) if always else reached
    balance.reportable = sheet.cell(f"{name}.reportable", label, "", formula, "", MANUAL.table("2-2"), note)
    letter: Expr = Constant(CLASSES[-1])
    for number in range(len(CLASSES) - 1, 0, -1):
        letter = choose(amount <= sheet.constant(LIMITS, f"class-{number}"), CLASSES[number - 1], letter)
    label = _("{substance}: class").format(substance=substance.name)
    balance.size_class = sheet.cell(
        f"{name}.class", label, "", choose(reached, letter, ""), "", MANUAL.cited(_("appendix ง"))
    )


def _doubt_threshold(sheet: Sheet, balance: Balance, contents: list[Content]) -> None:
    assert balance.reportable is not None
    top = balance.handled.value + sum(content.top - content.amount.value for content in contents)
    if not balance.reportable.value and round(top, _DECIMALS) >= sheet.constant(LIMITS, "threshold").to("kg").value:
        widest = max(contents, key=lambda content: content.top - content.amount.value)
        message = _("at the top of the range, {substance} would reach the threshold. Ask the supplier for the content.")
        widest.inputs.warn("near-threshold", "content", message.format(substance=balance.substance.name))


def _show(sheet: Sheet, balances: list[Balance], produced: _Sources) -> None:
    if balances:
        table = sheet.table("threshold", _("Each listed substance"))
        table.cells("substance", _("Substance"), [balance.substance.title for balance in balances])
        table.cells("handled", _("Handled"), [balance.handled for balance in balances], "A_handled")
        table.cells("reportable", _("To be reported"), [balance.reportable for balance in balances])
        table.cells("class", _("Class"), [balance.size_class for balance in balances])
        sheet.add(Plot("handled"))
    ordered = sorted(produced, key=lambda substance: substance.order)
    if lines := [(substance.title, *source) for substance in ordered for source in produced[substance]]:
        table = sheet.table("made", _("Produced or formed on site"), working=True)
        table.cells("substance", _("Substance"), [line[0] for line in lines])
        table.cells("origin", _("Origin"), [line[1] for line in lines])
        table.cells("amount", _("Amount"), [line[2] for line in lines], "A_made")

"""The site's totals for each substance, and what is unaccounted for."""

from functools import reduce

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import count_of_yes, left_over, sum_of_run
from workbench.engine.methods.prtr import checks
from workbench.engine.methods.prtr.handled import classify
from workbench.engine.methods.prtr.records import Balance, Site
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, RELEASES, TRANSFERS
from workbench.engine.reference.substances import MANUAL
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _


def close_balances(sheet: Sheet) -> None:
    sheet.stop_on_errors()
    site = sheet.recall(Site)
    balances = list(site.balances.values())
    for balance in balances:
        _totals(sheet, balance)
    reportable = [balance.reportable for balance in balances if balance.reportable is not None]
    sheet.step("reportable", _("Substances to report"), "n", count_of_yes(reportable), "", MANUAL.table("2-2"))
    if balances:
        sheet.add(Plot("balance", tuple((str(each.substance.number), each.substance.title) for each in balances)))
        _show(sheet, balances)
    checks.look_for_slips(sheet, site)


def _sum(balance: Balance, destinations: tuple[str, ...]) -> Expr:
    terms: list[Expr] = [balance.to[destination] for destination in destinations]
    return reduce(Expr.__add__, terms)


def _totals(sheet: Sheet, balance: Balance) -> None:
    name, source = f"substance.{balance.substance.number}", MANUAL.section("3.2")

    def cell(part: str, label: str, symbol: str, formula: Expr) -> Entry:
        return sheet.cell(f"{name}.{part}", f"{balance.substance.name}: {label}", symbol, formula, "kg", source)

    for destination, label in DESTINATIONS.items():
        cells = [flow.to[destination] for flow in balance.flows if destination in flow.to]
        streams = f"{balance.substance.name} → {_(label)}"
        total = sum_of_run(f"{name}.{destination}.streams", streams, cells, "kg")
        balance.to[destination] = cell(destination, _(label), f"T_{destination}", total)
    balance.released = cell("released", _("Released"), "T_released", _sum(balance, RELEASES))
    balance.transferred = cell("transferred", _("Transferred"), "T_moved", _sum(balance, TRANSFERS))
    out = _sum(balance, tuple(DESTINATIONS))
    if balance.sources:
        balance.unaccounted = cell("unaccounted", _("Unaccounted for"), "U", left_over(balance.handled, out))
    else:
        classify(sheet, balance, out, is_estimated=True)  # What left the site must have been handled.


def _show(sheet: Sheet, balances: list[Balance]) -> None:
    def table(name: str, title: str, columns: dict[str, list[Entry | None]], of: list[Balance] = balances) -> None:
        writer = sheet.table(name, title)
        writer.cells("substance", _("Substance"), [balance.substance.title for balance in of])
        for number, (label, cells) in enumerate(columns.items()):
            writer.cells(str(number), label, cells)

    def of_destinations(*destinations: str) -> dict[str, list[Entry | None]]:
        return {_(DESTINATIONS[name]): [balance.to[name] for balance in balances] for name in destinations}

    released = {_("Released"): [balance.released for balance in balances]}
    transferred = {_("Transferred"): [balance.transferred for balance in balances]}
    unaccounted = {_("Unaccounted for"): [balance.unaccounted for balance in balances]}
    table("releases", _("Releases"), of_destinations(*RELEASES) | released)
    table("transfers", _("Transfers off site"), of_destinations(*TRANSFERS) | transferred)
    table("rest", _("The rest of the balance"), of_destinations("onsite", "product", "destroyed") | unaccounted)
    if sourceless := [balance for balance in balances if not balance.sources]:
        columns: dict[str, list[Entry | None]] = {
            _("Handled"): [balance.handled for balance in sourceless],
            _("To be reported"): [balance.reportable for balance in sourceless],
            _("Class"): [balance.size_class for balance in sourceless],
        }
        table("sourceless", _("With no balance, judged by what leaves the site"), columns, sourceless)

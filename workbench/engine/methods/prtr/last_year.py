"""This year against last: figures that were left in, and figures that moved."""

import math

from workbench.engine.findings import Level
from workbench.engine.formulas.formula import Expr
from workbench.engine.methods.prtr.ledger.items import Items
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.records import AmountsUsed, AmountUsed, Balance, Balances
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, RELEASES, TRANSFERS
from workbench.engine.quantities.amounts import format_number
from workbench.engine.quantities.dates import gregorian
from workbench.engine.studies.evidence import CARRIED, CONFIRMED
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.engine.studies.years import read_year
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention, join_words

MOVE_TO_EXPLAIN = 0.10
_IDENTIFIED_BY = {
    "materials": ("name",),
    "produced": ("substance",),
    "streams": ("process", "material", "substance", "to"),
}
_AMOUNT = {"materials": "purchased", "produced": "amount", "streams": "amount"}


def _same(one: Expr | None, other: Expr | None) -> bool:
    if one is None or other is None:
        return not any(entry.value for entry in (one, other) if entry is not None)
    return one.unit.fits(other.unit) and math.isclose(one.to(other.unit).value, other.value, rel_tol=1e-9)


def _identity(table: str, row: Inputs) -> tuple[str, ...]:
    return tuple(material_key(str(row.typed.get(column, ""))) for column in _IDENTIFIED_BY[table])


def compare_with_last_year(sheet: Sheet) -> None:
    inputs = sheet.inputs
    if not inputs.has("previous"):
        return
    title = inputs.text("previous")
    studies = [
        study for study in sheet.worksheet.study.linked if (study.title.strip(), study.method) == (title, "prtr")
    ]
    if len(studies) != 1:
        message = _("the project has no single PRTR study titled “{title}”, so nothing was compared.")
        inputs.warn("link", "previous", message.format(title=Mention(title)))
        return
    before = Inputs(inputs.fields, studies[0].inputs, lambda *finding: None, tick=sheet.tick)
    year = before.entries.get("year")
    if year is None or gregorian(int(year.value)) != read_year(inputs, "year") - 1:
        inputs.warn("last-year", "year", _("it is not the year after that of “{title}”.").format(title=Mention(title)))
    for table, column in _AMOUNT.items():
        earlier = {_identity(table, row): row.entries for row in before.tables.get(table, [])}
        for row in inputs.rows(table):
            if (old := earlier.get(_identity(table, row))) is None:
                continue
            is_marked = CARRIED + column in row.typed or CONFIRMED + column in row.typed
            if row.has(column) and not is_marked and row[column].value and _same(row[column], old.get(column)):
                row.warn("last-year", column, _("it is the same as last year's. Check that it was updated."))
    _compare_stocks(sheet, studies[0])
    _ask_why_figures_moved(sheet, studies[0])


def _keys(material: AmountUsed, items: Items) -> list[tuple[str, str]]:
    """A material is known again by its item, or else by its name."""
    own = [item.reference for item in items.of_material.get(material.inputs.number, ())]
    codes = filter(None, map(material_key, (*own, str(material.inputs.typed.get("item", "")))))
    return [*(("item", code) for code in codes), ("name", material_key(material.name))]


def _compare_stocks(sheet: Sheet, last_year: Study) -> None:
    before = sheet.worksheet_of(last_year)
    if (used := before.get(AmountsUsed)) is None:
        return
    earlier = {key: each for each in filter(None, used.by_key.values()) for key in _keys(each, before.recall(Items))}
    for material in filter(None, sheet.recall(AmountsUsed).by_key.values()):
        old = next((earlier[key] for key in _keys(material, sheet.recall(Items)) if key in earlier), None)
        if old is None:
            continue
        row, opening, closing = material.inputs, material.stocks.get("opening"), old.stocks.get("closing")
        if _same(opening, closing) or _same(_as_mass(opening, row), _as_mass(closing, row)):
            continue
        is_typed = (opening is None or row.has("opening")) and (closing is None or old.inputs.has("closing"))
        message = _("it is not last year's closing stock.")
        if not is_typed:
            message = _("it is {opening}, but last year's closing stock was {closing}.")
            message = message.format(opening=_stock_text(opening), closing=_stock_text(closing))
        row.warn("last-year", "opening", message)


def _as_mass(stock: Expr | None, row: Inputs) -> Expr | None:
    return stock * row["density"] if stock is not None and stock.fits("L") and row.has("density") else stock


def _stock_text(stock: Expr | None) -> str:
    return "0" if stock is None else f"{format_number(stock.value, 8)} {stock.unit.pretty}"


def _figures(balance: Balance | None) -> dict[str, float]:
    """The figures that the form shows, in kg, by their labels."""
    if balance is None:
        return {}
    return {_("Handled"): balance.handled.value} | {
        _(DESTINATIONS[name]): balance.to[name].value for name in (*RELEASES, *TRANSFERS, "onsite")
    }


def _ask_why_figures_moved(sheet: Sheet, last_year: Study) -> None:
    before = sheet.worksheet_of(last_year)
    if before.errors:
        sheet.inputs.warn("link", "previous", _("it has no result, so its figures were not compared."))
        return
    old, new = before.recall(Balances).by_substance, sheet.recall(Balances).by_substance
    for substance in sorted(old.keys() | new.keys(), key=lambda each: each.order):
        balances = [each for each in (old.get(substance), new.get(substance)) if each]
        was, now = _figures(old.get(substance)), _figures(new.get(substance))
        moves = [
            join_words(" ", (label, f"{format_number(was.get(label, 0))} → {format_number(now.get(label, 0))} kg"))
            for label in was | now
            if (step := abs(now.get(label, 0) - was.get(label, 0)))
            and step >= MOVE_TO_EXPLAIN * was.get(label, 0) * (1 - 1e-9)
        ]
        if moves and any(each.reportable.value for each in balances):
            message = _("{name} has moved by 10 % or more since last year: {moves}. Give the reason.")
            message = message.format(name=substance.name, moves=join_words("; ", moves))
            sheet.report(Level.WARNING, "moved", f"substance.{substance.number}", message, page="balance")

"""Materials used in the year: opening stock + purchases − closing stock (section 2.2 of the manual)."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import Protocol, TypeVar

from workbench.engine.findings import Level, Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over
from workbench.engine.methods.prtr.ledger.amounts import FromRecords
from workbench.engine.methods.prtr.ledger.words import item_key
from workbench.engine.methods.prtr.records import AmountsUsed, AmountUsed
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies.inputs import Inputs, did_you_mean, nearest_name
from workbench.engine.studies.rates import whole_year
from workbench.engine.worksheets.sheet import Cells, Sheet
from workbench.i18n import _
from workbench.words import filled

_STOCKS = ("opening", "purchased", "closing")
_NAMES_OFFERED, _ROWS_A_TICK = 30, 100
_KG_IN_A_GRAM = 0.001
_Named = TypeVar("_Named", bound="_HasName")


class _HasName(Protocol):
    @property
    def name(self) -> str: ...


material_key = item_key


def named_material(materials: Mapping[str, _Named | None], row: Inputs) -> _Named | None:
    """The material that the row names, or None if it names none."""
    if not row.has("material"):
        return None
    name = row.text("material")
    if (key := material_key(name)) not in materials:
        names = (
            [each.name if each else known for known, each in materials.items()]
            if len(materials) <= _NAMES_OFFERED
            else []
        )
        hint = did_you_mean(name, names) if names else ""
        message = _("there is no material named “{name}”.").format(name=name)
        raise row.refuse("unknown-material", "material", f"{message} {hint}".strip(), fix=nearest_name(name, names))
    if (material := materials[key]) is None:
        raise Unavailable
    return material


def amounts_used(sheet: Sheet) -> None:
    records = FromRecords(sheet)
    rows = sheet.inputs.rows("materials")
    materials: dict[str, AmountUsed | None] = {}
    for row in rows:
        if row.number % _ROWS_A_TICK == 0:
            sheet.tick()
        with suppress(Unavailable):  # Each row reports its own trouble.
            name = row.text("name")
            if (key := material_key(name)) in materials:
                raise row.refuse("duplicate", "name", _("“{name}” is listed twice. Join the rows.").format(name=name))
            materials[key] = None
            recorded = records.figures(row, name)
            work = partial(_amount_used, sheet, row, name, recorded)
            materials[key] = sheet.reused_at(("used", row.number), (row, recorded), work)
    shown = [material for material in materials.values() if material]
    if blank := sum("opening" not in material.stocks or "closing" not in material.stocks for material in shown):
        message = _("A stock that is left blank is taken as none. Materials with a blank stock: {count}.")
        sheet.report(Level.NOTE, "no-stock", "materials", message.format(count=blank))
    sheet.remember(AmountsUsed(materials))
    records.show()
    sheet.long_table("used", _("Used in the year"), len(shown), partial(_columns, shown))


def _columns(materials: Sequence[AmountUsed]) -> Iterator[Cells]:
    yield Cells("name", _("Material"), [material.name for material in materials])
    yield Cells("amount", _("Used"), [material.used for material in materials], "A_used")


def _amount_used(sheet: Sheet, row: Inputs, name: str, recorded: Mapping[str, Entry]) -> AmountUsed:
    typed = [column for column in _STOCKS if row.has(column) or (column == "purchased" and column not in recorded)]
    stocks = {column: whole_year(row, column) for column in typed}
    _doubt_grams(row, stocks)
    stocks |= recorded
    given = dict(stocks)
    by_volume = [column for column, stock in stocks.items() if stock.fits("L")]
    unit = "L" if len(by_volume) == len(stocks) and not row.has("density") else "kg"
    if unit == "kg" and by_volume:
        if not row.has("density"):
            raise row.missing("density", _("it is needed, because the row has both masses and volumes."))
        stocks |= {column: stocks[column] * row["density"] for column in by_volume}
    available = stocks["opening"].to(unit) + stocks["purchased"] if "opening" in stocks else stocks["purchased"]
    formula = left_over(available, stocks["closing"]) if "closing" in stocks else available
    label = filled(_("{material}: used in the year"), material=name)
    used = sheet.cell(f"{row.place}.used", label, "A_used", formula, unit, MANUAL.section("2.2"))
    if "closing" in stocks:
        rule = filled(_("{material}: the closing stock is no more than was available."), material=name)
        closing = recorded["closing"] if "closing" in recorded else row["closing"]
        message = _("{closing} is more than the opening stock and the purchases together.")
        message = message.format(closing=closing.text()) if used.value < 0 else message
        sheet.require(used >= 0, rule, row, "closing", "negative-use", message)
    elif "purchased" in recorded:
        rule = _("{material}: no more was returned than was available.").format(material=name)
        message = _("more was returned than the opening stock and the purchases together.")
        sheet.require(used >= 0, rule, row, "purchased", "negative-use", message)
    return AmountUsed(row, name, used, given)


def _doubt_grams(row: Inputs, stocks: dict[str, Expr]) -> None:
    for column, stock in stocks.items():
        if stock.fits("kg") and stock.unit.scale <= _KG_IN_A_GRAM and stock.value:
            row.warn(
                "grams", column, _("{text} is in grams. Check that kg was not meant.").format(text=row[column].text())
            )

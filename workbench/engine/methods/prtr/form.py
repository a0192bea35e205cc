"""Form PRTR 01 (appendix ง of the manual): which substances go in which part, and the figures that only it has."""

from workbench.engine.findings import Level
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import choose, sum_of
from workbench.engine.methods.prtr import form_layout
from workbench.engine.methods.prtr.form_boxes import doubt_outlets
from workbench.engine.methods.prtr.form_fields import FACILITY, FORM_FIELDS
from workbench.engine.methods.prtr.records import Balance, Balances
from workbench.engine.quantities.dates import BUDDHIST_OFFSET
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies.fields import Field
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.forms import FormPage, OfficialForm
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

__all__ = ["FACILITY", "FORM_FIELDS", "blank_facility_fields", "fill_form"]

_LATEST_GREGORIAN = 2200
_NOT_EVERYONE_HAS = {"facility.moo", "facility.soi", "facility.road", "facility.fax"}
_DEGREES = ("facility.latitude", "facility.longitude")
_UTM = ("facility.utm_x", "facility.utm_y", "facility.utm_zone")


def fill_form(sheet: Sheet) -> None:
    sheet.stop_on_errors()
    inputs = sheet.inputs
    doubt_outlets(inputs.rows_with("streams", "outlet"))
    _note_blanks(sheet)
    reported, below = [], []
    for balance in sheet.recall(Balances).by_substance.values():
        if _is_reported(sheet, balance):
            reported.append((balance, _total(sheet, balance)))
        else:
            below.append((balance.substance, _handled(sheet, balance)))
        if balance.substance.pollutant.id == form_layout.DIOXINS:
            sheet.report(Level.NOTE, "i-teq", "", _("The form gives the dioxins as I-TEQ, so enter them as that."))
    blocks = (
        form_layout.general(inputs, _buddhist_year(sheet)),
        *form_layout.reported(reported, are_last_figures=not below),
        form_layout.below_threshold(below),
        form_layout.signatures(inputs),
    )
    pages = [form_layout.substance_page(inputs, balance) for balance, _sum in reported]
    sheet.add(OfficialForm("PRTR 01", (FormPage("ส่วนที่ 1-2", "ส่วนที่ 1, 2/1 และ 2/2", blocks), *pages)))


def _is_reported(sheet: Sheet, balance: Balance) -> bool:
    name = balance.substance.name
    return sheet.branch(
        balance.reportable,
        _("{substance} is to be reported, in parts 2/1 and 3 of the form.").format(substance=name),
        _("{substance} is below the threshold, in part 2/2 of the form.").format(substance=name),
    )


def _figure(sheet: Sheet, name: str, label: str, symbol: str, formula: Expr, unit: str, note: str = "") -> Entry:
    entry = sheet.cell(f"form.{name}", label, symbol, formula, unit, MANUAL.cited(_("appendix ง")), note)
    sheet.register(entry)
    return entry


def _buddhist_year(sheet: Sheet) -> Entry:
    year = sheet.inputs["year"]
    formula = choose(year > _LATEST_GREGORIAN, year, year + BUDDHIST_OFFSET)
    return _figure(sheet, "year", _("Year of the Buddhist era"), "", formula, "")


def _total(sheet: Sheet, balance: Balance) -> Entry:
    label = _("{substance}: released and transferred").format(substance=balance.substance.name)
    return _figure(sheet, f"{balance.substance.number}.total", label, "T", balance.released + balance.transferred, "kg")


def _handled(sheet: Sheet, balance: Balance) -> Entry:
    if balance.sources:
        return balance.handled
    terms: list[Expr] = list(balance.to.values())
    label = _("{substance}: handled").format(substance=balance.substance.name)
    note = _("No material holds it, so the form gives what its streams carry.")
    name = f"{balance.substance.number}.handled"
    return _figure(sheet, name, label, "A_handled", sum_of(terms), "kg", note)


def blank_facility_fields(inputs: Inputs) -> list[Field]:
    """What part 1 of the form still lacks, of that which every factory can give."""
    by_utm = not all(map(inputs.has, _DEGREES)) and any(map(inputs.has, _UTM))
    optional = {*_NOT_EVERYONE_HAS, *(_DEGREES if by_utm else _UTM)}
    return [field for field in FACILITY if field.name not in optional and not inputs.has(field.name)]


def _note_blanks(sheet: Sheet) -> None:
    if blank := blank_facility_fields(sheet.inputs):
        message = _("Part 1 of the form is incomplete. Still blank: {fields}.")
        labels = "; ".join(_(field.label) for field in blank)
        sheet.report(Level.NOTE, "form-incomplete", blank[0].name, message.format(fields=labels))

"""What a sheet would add to the report. The method's own steps work that out, on the sheet's material alone."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.engine.findings import Finding, Level, place_in_table
from workbench.engine.formulas.entries import Entry, Origin, SheetPlace
from workbench.engine.formulas.functions import sum_of
from workbench.engine.methods.prtr import fields
from workbench.engine.methods.prtr.contents import substances_in_materials
from workbench.engine.methods.prtr.ledger import fields as ledger_fields
from workbench.engine.methods.prtr.materials import amounts_used
from workbench.engine.methods.prtr.records import AmountsUsed, Content, Materials
from workbench.engine.methods.prtr.sheets import confirming, settling
from workbench.engine.methods.prtr.sheets.citing import cite
from workbench.engine.methods.prtr.sheets.revisions import changes_by, changes_since
from workbench.engine.methods.prtr.sheets.settling import Offer
from workbench.engine.quantities.amounts import AmountError, format_number, parse_amount
from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.kept_sheets import KeptRow, KeptSheet
from workbench.engine.studies.study import Study, Typed, TypedRow
from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_RECORDS = (fields.YEAR, fields.PREVIOUS, *ledger_fields.TABLES)
"""What gives a material its amounts, where they are not typed."""
_STEPS = Method(
    "prtr",
    (
        Page(id="materials", title="", help="", fields=(fields.MATERIALS, *_RECORDS), calculate=amounts_used),
        Page(
            id="contents",
            title="",
            help="",
            fields=(fields.CONTENTS, fields.OWN_SUBSTANCES),
            calculate=substances_in_materials,
        ),
    ),
    (),
)
_STAND_IN = {"name": "?", "purchased": "1 kg", "density": "1 kg/L"}
"""For a material whose amount is not known, so that the rows can still be checked. Its kilograms are never shown."""


class Question(NamedTuple):
    message: str
    offers: tuple[Offer, ...]
    stops: bool
    """It must be settled before the sheet is confirmed. Another stays among the study's warnings."""


class Listing(NamedTuple):
    """A row as one substance of the list."""

    name: str
    remark: str
    amount: Entry | None


@dataclass(frozen=True)
class RowPreview:
    row: KeptRow
    percent: str = ""
    """The figure that stands for its range."""
    listings: tuple[Listing, ...] = ()
    question: Question | None = None
    """The first of them. Settling it often settles the rest."""

    @property
    def is_in_doubt(self) -> bool:
        return self.question is not None and self.question.stops

    @property
    def is_substance_unsure(self) -> bool:
        if self.question is None:
            return False
        return any(doubt.code.is_about_cas for doubt in self.row.doubts) if self.is_in_doubt else not self.listings


@dataclass(frozen=True)
class Preview:
    material: str
    used: Entry | None
    rows: tuple[RowPreview, ...]
    percent: str
    """The sum of the contents."""
    listed: Entry | None
    """The kilograms of all its listed substances."""
    remarks: tuple[str, ...]
    changes: tuple[str, ...]
    obstacle: str
    """Why it cannot be confirmed yet, or an empty text."""


def preview(study: Study, index: int) -> Preview:
    sheet = study.sheets[index]
    material = confirming.material_of(study, sheet)
    own = confirming.material_row(study, material)
    trial = _trial(study, index, own or _STAND_IN)
    about_material = [each for each in trial.worksheet.findings if each.input_name == "materials"]
    used = next(iter(trial.recall(AmountsUsed).by_key.values()), None) if own else None
    if has_error := any(each.level is Level.ERROR for each in about_material) or bool(own and not used):
        trial = _trial(study, index, _STAND_IN, with_density=False)
    has_amounts = own is not None and not has_error
    rows = tuple(_row_preview(trial, sheet, row, has_amounts) for row in range(len(sheet.rows)))
    told = [each for each in about_material if each.level is not Level.NOTE and each.code != "no-contents"]
    remarks = [_about_material(each) for each in told if own or each.field.endswith(".density")]
    is_density_bad = bool(sheet.density) and any(
        each.level is Level.ERROR and each.field.endswith(".density") for each in about_material
    )
    percents = [_percent(row.row) for row in rows if row.row.is_counted]
    return Preview(
        material,
        used.used if used else None,
        rows,
        format_number(sum(filter(None, percents))) if any(percents) else "",
        _listed(trial, rows),
        (*sheet.notes, *remarks),
        tuple((changes_since if sheet.is_confirmed else changes_by)(study, sheet, material)),
        _obstacle(sheet, material, rows, is_density_bad),
    )


def _trial(study: Study, index: int, material: TypedRow, *, with_density: bool = True) -> Sheet:
    """Its contents have a row for each of the sheet's, which is blank for one that is not counted."""
    sheet, rows = study.sheets[index], study.rows("materials")
    above = rows.index(material) if material in rows else 0  # Its explanations lead to the material's own row.
    records = {each.name for each in _RECORDS} if material in rows else set()
    material = confirming.with_its_density(typed_only(material), sheet) if with_density else material
    contents = [{"material": material["name"], **row.cells} if row.is_counted else {} for row in sheet.rows]
    inputs: dict[str, Typed] = {"materials": [*[{}] * above, material], "contents": contents}
    inputs["own_substances"] = study.rows("own_substances")
    inputs |= {name: study.inputs[name] for name in records & study.inputs.keys()}
    files = tuple(each for each in study.attachments if each.input in records)
    trial = Sheet(replace(study, inputs=inputs, attachments=files, signed=None), _STEPS)
    for row in trial.inputs.tables["contents"]:
        place = SheetPlace(study.id, index, sheet.rows[row.number - 1].page, row.number - 1)
        _cite(row, "content", sheet, place)
    if with_density and sheet.density:
        _cite(
            trial.inputs.tables["materials"][0], "density", sheet, SheetPlace(study.id, index, sheet.density_page or 1)
        )
    for page in _STEPS.pages:
        trial.run(page)
    return trial


def _cite(row: Inputs, column: str, sheet: KeptSheet, place: SheetPlace) -> None:
    for entry in cite(row, column, sheet, place):
        entry.origin = Origin.LOGGED  # It is not among the study's inputs, so there is none to go to.


def _about_material(finding: Finding) -> str:
    column = next(each for each in fields.MATERIALS.columns if finding.field.endswith(f".{each.name}"))
    return f"{_(column.label)}: {finding.said}"


def _percent(row: KeptRow) -> float | None:
    """As `quantities.central` takes it, for a row that may have other faults."""
    try:
        amount = parse_amount(row.content)
    except AmountError:
        return None
    other_end = {"<": 0.0, ">": 100.0}.get(amount.sign, amount.upper or amount.number)
    return (amount.number + other_end) / 2 if amount.unit == "%" else None


def _row_preview(trial: Sheet, sheet: KeptSheet, index: int, has_amounts: bool) -> RowPreview:
    row = sheet.rows[index]
    if not row.is_counted:
        return RowPreview(row)
    materials, percent = trial.recall(Materials), _percent(row)
    contents = [each for own in materials.contents.values() for each in own if each.inputs.number == index + 1]
    listings = [_listing(each, percent, has_amounts) for each in contents if each.substance.row]
    if not contents:  # A row without a content is still worth placing: the user must decide whether it matters.
        found = (materials.register.find(text) for text in (row.cas, row.name) if text)
        substances = next((match.substances for match in found if match.is_listed), ())
        listings = [Listing(each.name, _("No. {number}").format(number=each.number), None) for each in substances]
    findings = [
        each
        for each in trial.worksheet.findings
        if each.input_name == "contents" and place_in_table(each.field)[0] == index + 1
    ]
    question = None if sheet.is_confirmed else next(_questions(sheet, index, findings), None)
    return RowPreview(row, "" if percent is None else format_number(percent), tuple(listings), question)


def _listing(content: Content, percent: float | None, has_amounts: bool) -> Listing:
    substance = content.substance
    remark = _("No. {number}").format(number=substance.number)
    if substance.element and percent and not math.isclose(content.content.value, percent):
        share = format_number(100 * content.content.value / percent, 3)
        remark += " · " + _("{share} % is {element}").format(share=share, element=substance.element)
    return Listing(substance.name, remark, content.amount if has_amounts else None)


def _questions(sheet: KeptSheet, index: int, findings: Sequence[Finding]) -> Iterator[Question]:
    row, leave = sheet.rows[index], settling.leaving_out(sheet, index)
    for doubt in row.doubts:
        yield Question(doubt.message, (*settling.offers_for(sheet, index, doubt), leave), True)
    for finding in sorted((each for each in findings if each.level is not Level.NOTE), key=_stops, reverse=True):
        column = place_in_table(finding.field)[1]
        offers = [leave] if _stops(finding) else []
        if finding.fix and (text := finding.fix.cells.get(finding.field)):
            fixed = settling.with_row(sheet, index, settling.with_cell(row, column, text))
            offers.insert(0, Offer(finding.fix.label, fixed, True))
        if column == "soluble":  # Neither answer is a suggestion.
            answers = {_("It is soluble"): "yes", _("It is not soluble"): "no"}
            rows = {label: settling.with_cell(row, column, answer) for label, answer in answers.items()}
            offers = [Offer(label, settling.with_row(sheet, index, each)) for label, each in rows.items()]
        label = next(each.label for each in fields.CONTENTS.columns if each.name == column)
        yield Question(f"{_(label)}: {finding.said}", tuple(offers), _stops(finding))


def _stops(finding: Finding) -> bool:
    return finding.level is Level.ERROR or finding.code == "by-volume"


def _listed(trial: Sheet, rows: Sequence[RowPreview]) -> Entry | None:
    amounts = [listing.amount for row in rows for listing in row.listings if listing.amount is not None]
    return trial.cell("sheet.listed", _("Listed substances"), "A", sum_of(amounts), "kg") if amounts else None


def _obstacle(sheet: KeptSheet, material: str, rows: Sequence[RowPreview], is_density_bad: bool) -> str:
    if number := next((number for number, row in enumerate(rows, 1) if row.is_in_doubt), None):
        return _("Settle row {row} to confirm this sheet").format(row=number)
    if sheet.doubts:
        return _("Settle the doubt above the rows first")
    if is_density_bad:
        return _("Correct the density to confirm this sheet")
    return "" if material else _("Choose its material to confirm this sheet")

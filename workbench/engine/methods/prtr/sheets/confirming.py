"""Confirming a sheet, which writes its rows into the study's contents. Nothing else makes a sheet count."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from workbench.engine.findings import Level
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.sheets.citing import cite_sheets
from workbench.engine.methods.prtr.sheets.matching import suggested_material, suggested_sheet
from workbench.engine.methods.prtr.sheets.origins import gave_density, is_sheet_of, row_behind
from workbench.engine.reference.names import name_key
from workbench.engine.studies.attachments import ORIGIN, typed_only
from workbench.engine.studies.evidence import NOTE
from workbench.engine.studies.kept_sheets import KeptSheet
from workbench.engine.studies.study import Study, TypedRow
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _, ngettext

UNCONFIRMED = "unconfirmed-sheets"


def material_of(study: Study, sheet: KeptSheet) -> str:
    """The material that was chosen for the sheet, or else the one that is suggested.

    One that has a sheet is suggested only for another revision of that, so that one key never displaces a product.
    """
    if sheet.material:
        return sheet.material
    material = suggested_material(study, sheet)
    if (earlier := sheet_in_use(study, material)) is None:
        return material
    is_alike = name_key(earlier.title) == name_key(sheet.title) or earlier.file == sheet.file
    return material if is_alike and earlier.sha256 != sheet.sha256 else ""


def material_row(study: Study, material: str) -> TypedRow | None:
    key = material_key(material)
    return next((row for row in study.rows("materials") if key and material_key(row.get("name", "")) == key), None)


def contents_of(study: Study, material: str) -> list[TypedRow]:
    key = material_key(material)
    return [row for row in study.rows("contents") if key and material_key(row.get("material", "")) == key]


def sheet_in_use(study: Study, material: str) -> KeptSheet | None:
    return next((sheet for sheet in study.sheets if sheet.is_confirmed and is_sheet_of(sheet, material)), None)


def with_sheet(study: Study, index: int, *sheets: KeptSheet) -> Study:
    """The study with these sheets, or none, in the place of one. An index beyond the last adds them."""
    return replace(study, sheets=(*study.sheets[:index], *sheets, *study.sheets[index + 1 :]))


def as_contents(sheet: KeptSheet, material: str) -> list[dict[str, str]]:
    return [
        {"material": material, **row.cells, ORIGIN + "content": sheet.origin(row.page)}
        for row in sheet.rows
        if row.is_counted
    ]


def with_its_density(material: TypedRow, sheet: KeptSheet) -> TypedRow:
    """A sheet that gives no density leaves the material's."""
    if not sheet.density:
        return material
    kept = {name: text for name, text in material.items() if name != NOTE + "density"}
    if material.get("density") == sheet.density:
        kept = dict(material)
    return kept | {"density": sheet.density, ORIGIN + "density": sheet.origin(sheet.density_page)}


def confirmed(study: Study, index: int) -> Study:
    """The study with the sheet's rows in the place of its material's contents, and of that material's earlier sheet.

    Check first that `preview` finds no obstacle. A material that the study lacks is added.
    """
    material = material_of(study, study.sheets[index])
    sheet = replace(study.sheets[index], material=material, is_confirmed=True)
    own, materials = material_row(study, material), list(study.rows("materials"))
    if own is None:
        materials.append(own := {"name": material})
    materials = [with_its_density(row, sheet) if row is own else row for row in materials]
    old, rows = contents_of(study, material), study.rows("contents")
    start = rows.index(old[0]) if old else len(rows)
    new = [_with_remarks(row, old) for row in as_contents(sheet, material)]
    contents = [*rows[:start], *new, *(row for row in rows[start:] if row not in old)]
    earlier = sheet_in_use(study, material)
    sheets = (sheet if place == index else each for place, each in enumerate(study.sheets))
    study = replace(study, sheets=tuple(each for each in sheets if each is not earlier))
    return study.with_input("materials", materials).with_input("contents", contents)


def _with_remarks(row: dict[str, str], old: Iterable[TypedRow]) -> TypedRow:
    """A row that has not changed keeps its notes, and the reasons for its warnings."""
    same = next((each for each in old if typed_only(each) == typed_only(row)), {})
    return {name: text for name, text in same.items() if name.removeprefix(ORIGIN) not in row} | row


def withdrawn(study: Study, index: int) -> Study:
    """The study with the sheet unconfirmed again, and without the contents and the density that are still its."""
    sheet = study.sheets[index]
    contents = [row for row in study.rows("contents") if row_behind(sheet, row) is None]
    materials = [
        {name: text for name, text in row.items() if name.removeprefix(ORIGIN) != "density"}
        if gave_density(sheet, row)
        else row
        for row in study.rows("materials")
    ]
    study = with_sheet(study, index, replace(sheet, is_confirmed=False))
    return study.with_input("materials", materials).with_input("contents", contents)


def without_sheet(study: Study, index: int) -> Study:
    return with_sheet(withdrawn(study, index), index)


def next_unconfirmed(study: Study, after: int = -1) -> int | None:
    """The index of the next sheet to look at. After the last comes the first."""
    waiting = [index for index, sheet in enumerate(study.sheets) if not sheet.is_confirmed]
    return next((index for index in waiting if index > after), waiting[0] if waiting else None)


def offered_from(study: Study, saved: Sequence[KeptSheet]) -> list[KeptSheet]:
    """Unconfirmed copies of saved sheets, each for a material that has no sheet yet."""
    taken = {material_key(sheet.material) for sheet in study.sheets}
    waiting = {sheet.sha256 for sheet in study.sheets if not sheet.material}
    saved = [sheet for sheet in saved if sheet.sha256 not in waiting]
    return [
        replace(sheet, material=name, is_confirmed=False)
        for row in (study.rows("materials") if saved else ())
        if (name := row.get("name", "").strip()) and material_key(name) not in taken
        if (sheet := suggested_sheet(row, saved))
    ]


def carried(last: Study, new: Study) -> Study:
    """Next year's copy with last year's sheets, which are still the origin of its contents and densities."""

    in_use = {material_key(sheet.material): sheet for sheet in last.sheets if sheet.is_confirmed}
    contents, materials = ([dict(row) for row in new.rows(table)] for table in ("contents", "materials"))
    for old, row in zip(last.rows("contents"), contents, strict=True):
        if (sheet := in_use.get(material_key(old.get("material", "")))) and row_behind(sheet, old) is not None:
            row[ORIGIN + "content"] = old[ORIGIN + "content"]
    for old, row in zip(last.rows("materials"), materials, strict=True):
        if (sheet := in_use.get(material_key(old.get("name", "")))) and gave_density(sheet, old):
            row[ORIGIN + "density"] = old[ORIGIN + "density"]
    return replace(new, sheets=last.sheets).with_input("contents", contents).with_input("materials", materials)


def count_confirmed(study: Study) -> tuple[int, int]:
    return sum(sheet.is_confirmed for sheet in study.sheets), len(study.sheets)


def account_for_sheets(sheet: Sheet) -> None:
    """Cites the safety data sheets, and records what they hold that the figures do not."""
    study = sheet.worksheet.study
    cite_sheets(study, sheet.inputs)
    done, count = count_confirmed(study)
    if waiting := count - done:
        message = ngettext(
            "{n} safety data sheet is not confirmed, so nothing in it is counted.",
            "{n} safety data sheets are not confirmed, so nothing in them is counted.",
            waiting,
        )
        sheet.report(Level.WARNING, UNCONFIRMED, "", message.format(n=waiting))
    for kept in (each for each in study.sheets if each.is_confirmed):
        if names := ", ".join(row.name or row.cas for row in kept.rows if row.is_left_out):
            message = _("Left out of {file}, for “{material}”: {names}.")
            sheet.report(
                Level.NOTE, "left-out", "", message.format(file=kept.file, material=kept.material, names=names)
            )

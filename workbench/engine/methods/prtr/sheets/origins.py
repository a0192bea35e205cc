"""Which of a study's inputs are still as a safety data sheet gave them."""

from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.kept_sheets import KeptSheet
from workbench.engine.studies.study import TypedRow


def is_sheet_of(sheet: KeptSheet, material: str) -> bool:
    return bool(sheet.material) and material_key(sheet.material) == material_key(material)


def row_behind(sheet: KeptSheet, cells: TypedRow) -> int | None:
    """The index of the sheet's row that a row of the contents came from, unless its content has been changed since."""
    if not sheet.is_confirmed or not is_sheet_of(sheet, cells.get("material", "")):
        return None
    given = cells.get(ORIGIN + "content"), cells.get("content")
    alike = [
        index
        for index, row in enumerate(sheet.rows)
        if row.is_counted and (sheet.origin(row.page), row.content) == given
    ]
    return max(alike, key=lambda index: len(sheet.rows[index].cells.items() & cells.items()), default=None)


def gave_density(sheet: KeptSheet, material: TypedRow) -> bool:
    given = material.get(ORIGIN + "density"), material.get("density")
    is_own = sheet.is_confirmed and is_sheet_of(sheet, material.get("name", ""))
    return is_own and given == (sheet.origin(sheet.density_page), sheet.density)

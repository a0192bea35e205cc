"""The documents and reference tables of the opacity method."""

from workbench.engine.formulas.entries import Entry
from workbench.engine.reference.sources import Publication
from workbench.engine.worksheets.sheet import Sheet

EPRI = Publication("epri")
THESIS = Publication("thesis")
MIE = Publication("mie")
VERHOFF_BANCHERO = Publication("verhoff-banchero")
ANTOINE = Publication("antoine-water")


def constant(sheet: Sheet, key: str) -> Entry:
    return sheet.constant("opacity/constants", key)

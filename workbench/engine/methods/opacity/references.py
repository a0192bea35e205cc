"""The documents and reference tables of the opacity method."""

from workbench.engine.formulas.entries import Entry
from workbench.engine.reference.sources import Document
from workbench.engine.worksheets.sheet import Sheet

EPRI = Document("epri")
THESIS = Document("thesis")
MIE = Document("mie")
VERHOFF_BANCHERO = Document("verhoff-banchero")
ANTOINE = Document("antoine-water")


def constant(sheet: Sheet, key: str) -> Entry:
    return sheet.constant("opacity/constants", key)

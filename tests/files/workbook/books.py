"""The workbooks that several modules look at, as they were exported and as LibreOffice saved them."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from tests.files.studies import BOILER, EPRI, ONE_OF_EACH, STUDIES
from tests.files.workbook.exported import retyped
from tests.spreadsheet import cached, editable
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.study import Study

AWKWARD = [
    "=1+1",
    "+66 2 298 2000",
    "@home",
    "007",
    "1/2",
    "{=A1}",
    'a "b" & <c>',
    "<r>x</r>",
    "http://a.b",
    "หม้อน้ำ 鍋爐",
]
ODD = [*AWKWARD, "", " ", "-", " a ", "a\r\nb", "a\x01b", "_x0041_", "_x005F_", "#N/A", "TRUE", "75-09-2", "'a"]
WITH_ERRORS = {f"empty {method}": Study(method, "Empty") for method in METHODS} | {
    "wrong unit": EPRI.with_input("stack_diameter", "3.6 kg"),
    "impossible": EPRI.with_input("moisture", "120 %"),
    "rising curve": retyped(EPRI, "stages", 3, "below", "90 %"),
    "warm": EPRI.with_input("regime", "WARM"),
    "unknown fuel": retyped(BOILER, "boilers", 1, "fuel", "moonbeams"),
}
BOOKS = {name: [study] for name, study in (STUDIES | WITH_ERRORS).items()} | {
    "several": [*ONE_OF_EACH.values(), WITH_ERRORS["impossible"], EPRI],
    "texts": [
        replace(
            BOILER,
            title="=1+1",
            notes="=SUM(A1:A9)",
            inputs={"boilers": [{**BOILER.rows("boilers")[0], "name": text} for text in AWKWARD]},
        )
    ],
    "awkward": [
        replace(
            BOILER,
            title="=1+1",
            notes="a\r\nb",
            inputs={"boilers": [{**BOILER.rows("boilers")[0], "name": text} for text in ODD]},
        )
    ],
}
MINUTES = {"flare/2-default": "2024-02-29", "flare/3-open": "2024-02-29"}
"""One day of rows has all of an option's formulas. Any other flare has its whole log."""


@dataclass
class RoundTrip:
    """Each view is read once and shared, so a test must not change it."""

    name: str
    exported: Path
    saved: Path

    @cached_property
    def formulas(self):
        return editable(self.exported)

    @cached_property
    def recalculated(self):
        return cached(self.saved)

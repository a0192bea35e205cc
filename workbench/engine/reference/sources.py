"""The documents that figures and equations are credited to."""

import csv
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from workbench.i18n import _
from workbench.paths import RESOURCES


@cache
def _catalogue() -> dict[str, dict[str, str]]:
    with (RESOURCES / "data" / "sources.csv").open(encoding="utf-8", newline="") as file:
        return {row["id"]: row for row in csv.DictReader(file)}


class Publication(NamedTuple):
    id: str

    def _part(self, column: str) -> str:
        # A project can hold reference rows that name a document this version does not list.
        return _catalogue().get(self.id, {}).get(column, "")

    @property
    def name(self) -> str:
        return _(self._part("name")) or self.id

    @property
    def reference(self) -> str:
        """As a library would list it, so it is never translated. What is no publication has only its caveat."""
        return self._part("reference")

    @property
    def caveat(self) -> str:
        return _(self._part("note"))

    def cited(self, place: str = "") -> "Citation":
        return Citation(self, place)

    def worksheet(self, number: str) -> "Citation":
        return _numbered(self, _("worksheet {number}"), number)

    def table(self, number: str) -> "Citation":
        return _numbered(self, _("table {number}"), number)

    def section(self, number: str) -> "Citation":
        return _numbered(self, _("section {number}"), number)


@dataclass(frozen=True)
class Citation:
    document: Publication
    place: str = ""

    def __str__(self) -> str:
        return f"{self.document.name}, {self.place}" if self.place else self.document.name


@lru_cache(maxsize=1024)
def _numbered(document: Publication, pattern: str, number: str) -> Citation:
    return Citation(document, pattern.format(number=number))


WORKBENCH = Publication("workbench")
"""An assumption or a step that no source gives."""

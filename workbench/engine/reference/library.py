"""Reference data: the CSV tables under `resources/data`, or the copies of them that a study was saved with."""

import csv
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from workbench.engine.reference.sources import Citation, Publication
from workbench.i18n import _
from workbench.paths import RESOURCES

Row = Mapping[str, str]
Rows = Sequence[Row]


@cache
def shipped(table: str) -> Rows:
    with (RESOURCES / "data" / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def citation(row: Row) -> Citation:
    return Publication(row["source"]).cited(_(row["table"]))


def items(cell: str) -> list[str]:
    """The members of a cell that holds a list."""
    return cell.split("|") if cell else []


class Library:
    """The tables as one calculation sees them. It remembers which were read, so that a project can keep them."""

    def __init__(self, kept: Mapping[str, Rows] | None = None) -> None:
        self._kept = kept or {}
        self._by_id: dict[str, Mapping[str, Row]] = {}
        self.used: dict[str, Rows] = {}

    def rows(self, table: str) -> Rows:
        if table not in self.used:
            self.used[table] = _completed(self._kept[table], shipped(table)) if table in self._kept else shipped(table)
        return self.used[table]

    def row(self, table: str, key: str) -> Row:
        """A row that a method asks for by name. One newer than the kept table comes from the shipped one."""
        return next(row for rows in (self.rows(table), shipped(table)) for row in rows if row["id"] == key)

    def by_id(self, table: str) -> Mapping[str, Row]:
        if table not in self._by_id:
            self._by_id[table] = {row["id"].casefold(): row for row in self.rows(table)}
        return self._by_id[table]

    def kept(self) -> dict[str, Rows]:
        """What to store with the study, so that a later library cannot change its figures."""
        return {**self.used, **self._kept}

    def differences(self) -> list["Difference"]:
        return [found for table, rows in self.used.items() for found in _differences(table, rows, shipped(table))]


def _completed(kept: Rows, current: Rows) -> Rows:
    """Kept rows, with any column that has been added since."""
    if kept is current:
        return kept
    by_id = {row["id"]: row for row in current}
    blank = dict.fromkeys(current[0], "")
    return [{**by_id.get(row["id"], blank), **row} for row in kept]


@dataclass(frozen=True)
class Difference:
    table: str
    row: str
    description: str


def _differences(table: str, kept: Rows, current: Rows) -> list[Difference]:
    if kept == current:
        return []
    old, new = ({row["id"]: row for row in rows} for rows in (kept, current))
    found = [Difference(table, key, _("removed")) for key in old if key not in new]
    for key, row in new.items():
        if key not in old:
            found.append(Difference(table, key, _("added")))
        elif changes := [f"{name}: {old[key][name]} → {cell}" for name, cell in row.items() if old[key][name] != cell]:
            found.append(Difference(table, key, "; ".join(changes)))
    return found

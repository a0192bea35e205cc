"""Results and the inventory as plain records and as pandas frames. pandas loads only when a frame is asked for."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from workbench.engine.quantities.amounts import format_number
from workbench.engine.quantities.dates import shown_year
from workbench.engine.worksheets.releases import MEDIA
from workbench.i18n import _

if TYPE_CHECKING:
    import pandas

    from workbench.engine.projects.inventory import Inventory

_INVENTORY_TYPES: dict[str, Any] = {
    "year": "Int64",
    "pollutant": str,
    "name": str,
    "medium": str,
    "value": float,
    "unit": str,
    "complete": bool,
    "studies": object,
}


def inventory_records(inventory: Inventory) -> list[dict[str, Any]]:
    return [
        {
            "year": line.year,
            "pollutant": line.pollutant.id,
            "name": line.pollutant.name,
            "medium": line.medium,
            "value": line.amount.value,
            "unit": "kg",
            "complete": line.is_complete,
            "studies": line.titles,
        }
        for line in inventory.lines
    ]


def inventory_frame(inventory: Inventory) -> pandas.DataFrame:
    import pandas

    return pandas.DataFrame(inventory_records(inventory), columns=list(_INVENTORY_TYPES)).astype(_INVENTORY_TYPES)


def results_frame(results: Mapping[str, Mapping[str, Any]]) -> pandas.DataFrame:
    import pandas

    records = [{"name": name, **result} for name, result in results.items()]
    frame = pandas.DataFrame(records, columns=["name", "value", "unit", "low", "high"])
    return frame.astype({"low": float, "high": float})


def inventory_text(inventory: Inventory) -> str:
    """A table for each year, with a column for each medium."""
    from workbench.engine.projects.inventory import lacking  # A run with no inventory starts without it.

    frame = inventory_frame(inventory)
    frame["text"] = [format_number(line.amount.value) + ("" if line.is_complete else "*") for line in inventory.lines]
    lines = [] if inventory.lines else [_("No study gives releases."), ""]
    for year in dict.fromkeys(line.year for line in inventory.lines):
        own = frame[[line.year == year for line in inventory.lines]]
        title = (
            _("Inventory of {year}, in kg").format(year=shown_year(year)) if year else _("Studies with no year, in kg")
        )
        lacks = [name for line in inventory.lines if line.year == year for name in line.lacks]
        lines += [title, *_pivoted(own), *([f"  * {lacking(lacks)}"] if lacks else []), ""]
    lines += [f"{each.finding.level.label}: {each.finding.with_reason}" for each in inventory.findings]
    return "\n".join(lines).rstrip()


def _pivoted(year: pandas.DataFrame) -> Iterator[str]:
    media = [medium for medium in MEDIA if medium in set(year["medium"])]
    names = dict(zip(year["pollutant"], year["name"], strict=True))
    table = year.pivot(index="pollutant", columns="medium", values="text").reindex(index=list(names), columns=media)
    rows = [[_(MEDIA[medium]) for medium in media], *table.fillna("–").to_numpy().tolist()]
    widths = [max(len(row[place]) for row in rows) for place in range(len(media))]
    # The names come last, as Thai and Chinese ones are not as wide as they are long.
    for row, name in zip(rows, ["", *names.values()], strict=True):
        yield f"  {'  '.join(map(str.rjust, row, widths))}  {name}".rstrip()

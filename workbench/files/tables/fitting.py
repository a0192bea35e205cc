"""Which of a study's tables a file is for, by its headings."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from workbench.engine.progress import Progress
from workbench.engine.quantities.amounts import split_unit
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.files.tables.headers.laboratory import takes_results
from workbench.files.tables.headers.layout import Rows
from workbench.files.tables.reader import Reader, first_rows


class Fit(NamedTuple):
    """Greater is better."""

    is_complete: bool
    """The file has every column that the table needs."""
    columns: int
    """How many of the table's columns it has."""


def fits(content: bytes, tables: Sequence[TableField], progress: Progress) -> dict[str, dict[str, Fit]]:
    """How well each of the file's sheets fits each table, by the sheet's name and then the table's."""
    heads = first_rows(content, progress)
    return {sheet: {table.name: _fit(head, table) for table in tables} for sheet, head in heads.items()}


def best_fits(by_sheet: Mapping[str, Mapping[str, Fit]], tables: Collection[str]) -> dict[str, Fit]:
    """How well the best sheet fits each table."""
    return {name: max((found[name] for found in by_sheet.values()), default=Fit(False, 0)) for name in tables}


def sheets_by_table(by_sheet: Mapping[str, Mapping[str, Fit]], on_show: Collection[str]) -> dict[str, list[str]]:
    """The sheets that are plainly for each table."""
    sheets: dict[str, list[str]] = {}
    for sheet, found in by_sheet.items():
        if (name := clear_choice(found, on_show)) and found[name].is_complete:
            sheets.setdefault(name, []).append(sheet)
    return sheets


def _fit(head: Rows, table: TableField) -> Fit:
    reading = Reader("", table, ReadOptions()).read_block(head)
    found = {"timestamp" if name == "date" and table.is_log else name for name in (*reading.sources, reading.across)}
    found.discard("")
    needed = {column.name for column in table.columns if column.required and not column.default}
    if takes_results(table) and "flow" not in found:  # Any columns of numbers could be read as results.
        has_units = any(split_unit(row.get("concentration", ""))[1] for row in reading.rows)
        if not has_units or len(found) < 3:
            return Fit(False, len(found - {"concentration", reading.across}))
    return Fit(len(found) > 1 and needed <= found, len(found))


def clear_choice(found: Mapping[str, Fit], on_show: Collection[str]) -> str:
    """The table that the file is for, or an empty text if that is in doubt."""
    best = max(found.values())
    if len(found) == 1:
        return next(iter(found))
    if not best.is_complete:  # One familiar heading, such as `Name`, says nothing against the table on show.
        likely = [name for name in on_show if best.columns <= max(1, found[name].columns)]
    elif any(found[name].is_complete for name in on_show):
        likely = [name for name in on_show if found[name] == best]
    else:
        likely = [name for name, fit in found.items() if fit == best]
    return likely[0] if len(likely) == 1 else ""

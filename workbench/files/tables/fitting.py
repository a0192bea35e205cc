"""Which of a study's tables a file is for, by its headings."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from workbench.engine.progress import Progress
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.files.tables.headers.layout import Rows
from workbench.files.tables.reader import Reader, first_rows


class Fit(NamedTuple):
    """Greater is better."""

    is_complete: bool
    """The file has every column that the table needs."""
    columns: int
    """How many of the table's columns it has."""


def fits(content: bytes, tables: Sequence[TableField], progress: Progress) -> dict[str, Fit]:
    """How well the file's best sheet fits each table, by the table's name."""
    heads = first_rows(content, progress)
    return {table.name: max((_fit(head, table) for head in heads), default=Fit(False, 0)) for table in tables}


def _fit(head: Rows, table: TableField) -> Fit:
    reading = Reader("", table, ReadOptions()).read_block(head)
    found = {"timestamp" if name == "date" and table.is_log else name for name in (*reading.sources, reading.across)}
    found.discard("")
    needed = {column.name for column in table.columns if column.required and not column.default}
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

"""The one reader behind every table of every method."""

from __future__ import annotations

from typing import TYPE_CHECKING

from workbench.engine.progress import Progress, no_progress
from workbench.files.tables.limits import LARGEST_FILE
from workbench.files.tables.reading import Problem, TableReading

if TYPE_CHECKING:
    from workbench.engine.studies.attachments import ReadOptions
    from workbench.engine.studies.fields import TableField

__all__ = ["ENCODINGS", "LARGEST_FILE", "SUFFIXES", "Problem", "TableReading", "read_table"]

SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".log", ".xlsx", ".xlsm", ".xls", ".ods")
ENCODINGS = ("utf-8", "utf-16", "cp874", "cp950", "cp1252")


def read_table(
    content: bytes, name: str, field: TableField, options: ReadOptions, progress: Progress | None = None
) -> TableReading:
    """Reads a user's file as the rows of a table.

    It never raises, unless `progress` does. What cannot be read is a problem, with as much preview as there is.
    """
    from workbench.files.tables.reader import Reader  # It brings numpy, which the window starts without.

    return Reader(name, field, options, progress or no_progress).read(content)

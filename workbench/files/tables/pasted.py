"""A pasted block, read as a file is."""

from collections.abc import Sequence
from itertools import pairwise

from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import Field, TableField
from workbench.files.tables.headers.finding import HeaderFinder
from workbench.files.tables.headers.headings import unit_among
from workbench.files.tables.headers.layout import Rows, cell, starts_as_number
from workbench.files.tables.headers.wide import is_on_its_side
from workbench.files.tables.report import Report, letter

_ROWS_OF_TITLES = 10


def has_headings(block: Rows, field: TableField) -> bool:
    """Whether the block says what its columns are. A first row of data may hold a word such as `Product` too."""
    finder = HeaderFinder(field, {}, Report(""))
    if is_on_its_side(field, finder.vocabulary, block[:100]):
        return True
    for row, below in pairwise(block[:_ROWS_OF_TITLES]):
        named, filled = finder.named_in(row), [text for text in row if text]
        if any(starts_as_number(text) and not finder.has_key(text) for text in filled):
            return False
        heads_numbers = any(text and starts_as_number(cell(below, place)) for place, text in enumerate(row))
        if all(finder.has_key(text) and not text.isdecimal() for text in filled) and heads_numbers:
            return True
        heads_units = any(text and unit_among(cell(below, place)) for place, text in enumerate(row))
        if named and (heads_numbers or heads_units or len(named) > len(filled) / 2):
            return True
    return False


def by_position(field: TableField, columns: Sequence[Field]) -> ReadOptions:
    """Options for a block without headings, whose columns are these."""
    letters = {column.name: f"${letter(place)}" for place, column in enumerate(columns)}
    return ReadOptions(header_row=0, columns={column.name: "" for column in field.columns} | letters)

"""Which pages to rebuild lines for. That takes several times as long as their plain text, and most need none."""

from collections.abc import Sequence

import pypdfium2

from workbench.files.sheets.characters import plain
from workbench.files.sheets.columns import in_reading_order
from workbench.files.sheets.lines import Line
from workbench.files.sheets.revision import states_revision
from workbench.files.sheets.sections import Topic, has_title, sections_of
from workbench.files.sheets.words import PageText

_READ_THROUGH = (Topic.IDENTITY, Topic.HAZARDS, Topic.COMPOSITION, Topic.PROPERTIES)
_CLOSING_PAGES = 2
"""Where a date stands that is not on the first."""
_FEWEST_LETTERS = 50
"""On a page that is more than a picture with a stamp or a running head."""


def read_pages(document: pypdfium2.PdfDocument, *, whole: bool) -> tuple[list[Line], list[int]]:
    """The lines of the pages that matter, or of the whole, and the numbers of the pages that have no text."""
    lines: list[Line] = []
    blank = []
    heading: Sequence[Line] = ()
    topic, is_dated = Topic.IDENTITY, False
    for number, page in enumerate(document, 1):
        text = PageText(page, number)
        if _is_blank(text.signs):
            blank.append(number)
        is_closing = not is_dated and number > len(document) - _CLOSING_PAGES
        if whole or is_closing or topic in _READ_THROUGH or any(map(has_title, map(plain, text.signs.splitlines()))):
            found = in_reading_order(text.lines())
            section = sections_of([*heading, *found])[-1]
            heading, topic = section.lines[:1], section.topic
            is_dated = is_dated or states_revision(found)
            lines += found
    return lines, blank


def _is_blank(signs: str) -> bool:
    """Whether it has next to no text, or mostly the signs that a font without a table of its letters gives."""
    letters = sum(map(str.isalpha, signs))
    return letters < _FEWEST_LETTERS or letters < sum(map(len, signs.split())) / 5

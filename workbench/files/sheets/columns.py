"""Pages that are set in two columns, as a newspaper's are."""

import re
from collections.abc import Iterator, Sequence

from workbench.files.sheets.lines import Line, Span, lines_of
from workbench.files.sheets.sections import is_numbered_title

_NUMBERED_CELL = re.compile(r"(?<![^\t])(?:[^\W\d]+ ?)?\d\d?[.:) ]\s?[^\W\d][^\t]+")
_MIDDLE = 0.45, 0.6
"""As shares of the text's width: where a second column can start."""
_MOST_ACROSS = 0.1
"""The share of the lines that may run across both columns, as a title does."""
_FEWEST_LINES = 5


def in_reading_order(lines: list[Line]) -> list[Line]:
    """A page's left column and then its right one, if sections start in both. Else its lines as they are."""
    gutter = _gutter(lines)
    if gutter is None:
        return lines
    words = [word for line in lines for word in line.words]
    page = lines[0].page
    left = lines_of((word for word in words if word.left < gutter), page)
    # With a page of its own, a table runs on into the right column as it does over a page break.
    right = lines_of((word for word in words if word.left >= gutter), page._replace())
    return left + right if min(len(left), len(right)) >= _FEWEST_LINES else lines


def _gutter(lines: Sequence[Line]) -> float | None:
    titles = list(_titles(lines))
    for title in titles:
        gutter = title.left - title.line.height / 2
        if not any(other.right < gutter and abs(other.line.height - title.line.height) < 1 for other in titles):
            continue
        cells = [cell for line in lines for cell in line.cells]
        left, right = min(cell.left for cell in cells), max(cell.right for cell in cells)
        across = sum(cell.left < gutter < cell.right for cell in cells)
        if _MIDDLE[0] < (title.left - left) / (right - left) < _MIDDLE[1] and across <= _MOST_ACROSS * len(lines):
            return gutter
    return None


def _titles(lines: Sequence[Line]) -> Iterator[Span]:
    """Less those that a label or a "see" points to."""
    for line in lines:
        for cell in _NUMBERED_CELL.finditer(line.text):
            is_reference = re.search(r"(?i)(?::|\bsee|refer to)\s*$", line.text[: cell.start()])
            if not is_reference and is_numbered_title(cell[0]):
                yield Span(line, *cell.span())

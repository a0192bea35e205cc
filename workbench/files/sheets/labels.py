"""The value that a label introduces: after it, or else under it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbench.files.sheets.lines import Line, Span

_ENUMERATOR = re.compile(r"[\W_]*(?:(?:\d{1,2}(?:\.\d{1,2})*\.?|\(?\w[.)]|\(\d\d\))[\W_]*)?")
_MORE_LABEL = re.compile(r"\([^()]*\):?")
_SEPARATORS = " \t:】]=：."
_LINES_BELOW = 3


class Labelled(NamedTuple):
    label: Span
    below: Sequence[Line]

    @property
    def starts_cell(self) -> bool:
        """Whether nothing but a bullet or a number precedes the label."""
        return _ENUMERATOR.fullmatch(self.label.before) is not None

    @property
    def rest(self) -> Span:
        """Of the label's line."""
        line = self.label.line
        return Span(line, self.label.end, len(line.text))

    def beside(self) -> Span | None:
        """The first cell's worth of text after the label and its colon."""
        line = self.label.line
        start = len(line.text) - len(self.rest.text.lstrip(_SEPARATORS))
        return Span(line, start, start + len(line.text[start:].partition("\t")[0])) if line.text[start:] else None

    def under(self) -> Iterator[Span]:
        """The nearest cells below the label that are in its column or to the right, short of the next column."""
        cell = self.label.cell
        later = [other.left for other in cell.line.cells if other.start > cell.end and other.text.strip(_SEPARATORS)]
        limit = min(later, default=float("inf")) - cell.line.height
        for line in self.below:
            if line.is_just_below(cell.line, _LINES_BELOW) and any(sign.isalnum() for sign in line.text):
                cells = [other for other in line.cells if other.right > cell.left and other.left < limit]
                if cells and not _MORE_LABEL.fullmatch(cells[0].text):
                    yield from cells
                    return


def labelled(lines: Sequence[Line], wording: re.Pattern[str]) -> Iterator[Labelled]:
    for index, line in enumerate(lines):
        if wording.search(line.skeleton):
            for label in line.find(wording):
                yield Labelled(label, lines[index + 1 : index + 1 + _LINES_BELOW])

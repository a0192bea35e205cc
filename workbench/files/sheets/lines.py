"""Lines of text rebuilt from where their words stand, because a PDF stores them in any order."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from workbench.engine.reference.data_sheets import Box
from workbench.files.sheets.characters import RAISED, skeleton

# In heights of the type.
_SAME_BASELINE = 0.3
_RAISED_BY = 0.18, 0.62
_SPACE = 0.11
_COLUMN_GAP = 0.75
_RULING = re.compile(r" ?(?:\.{4,}|(?:\. ){4,}|\|) ?")
"""Leaders and bars, which part columns as a gap does."""
_CELL = re.compile(r"[^\t]+")


class Word(NamedTuple):
    """Its place is in points, with the page turned so that the text runs to the right and y runs down."""

    baseline: float
    left: float
    right: float
    height: float
    text: str
    follows_space: bool = False


class Page(NamedTuple):
    number: int
    height: float
    shown: Callable[[Box], Box]
    """Where a box among the words is on the page as it is shown."""
    is_recognised: bool = False
    """Its text is invisible, as that is which a program has recognised in a scan."""


@dataclass(frozen=True, eq=False)
class Line:
    page: Page
    baseline: float
    height: float
    text: str
    """A tab stands for a gap between columns."""
    words: tuple[Word, ...]
    starts: tuple[int, ...]
    """Where each word is in the text."""

    @cached_property
    def _skeleton(self) -> tuple[str, Sequence[int]]:
        return skeleton(self.text)

    @property
    def skeleton(self) -> str:
        return self._skeleton[0]

    def find(self, wording: re.Pattern[str]) -> list["Span"]:
        text, places = self._skeleton
        return [
            Span(self, places[found.start()], self._past_marks(places[found.end() - 1] + 1))
            for found in wording.finditer(text)
        ]

    def _past_marks(self, place: int) -> int:
        while place < len(self.text) and not skeleton(self.text[place])[0]:
            place += 1
        return place

    def is_just_below(self, other: "Line", lines: float = 1.6) -> bool:
        return self.page is other.page and 0 < self.baseline - other.baseline <= lines * max(self.height, other.height)

    @cached_property
    def cells(self) -> list["Span"]:
        return [Span(self, *cell.span()) for cell in _CELL.finditer(self.text)]

    def x(self, place: int) -> float:
        """Where the sign at this place starts, or the word before it ends."""
        index = bisect_right(self.starts, place) - 1
        word = self.words[index]
        return word.left + (word.right - word.left) * min((place - self.starts[index]) / len(word.text), 1)


class Span(NamedTuple):
    """A part of a line."""

    line: Line
    start: int
    end: int

    @property
    def text(self) -> str:
        return self.line.text[self.start : self.end]

    @property
    def left(self) -> float:
        return self.line.x(self.start)

    @property
    def right(self) -> float:
        return self.line.x(self.end)

    @property
    def cell(self) -> "Span":
        """The cell in which it starts."""
        return next((cell for cell in self.line.cells if cell.end >= self.start), self)

    @property
    def before(self) -> str:
        """What precedes it in its cell."""
        return self.line.text[self.cell.start : self.start]

    @property
    def after(self) -> str:
        """What follows it in the cell in which it ends."""
        return self.line.text[self.end :].partition("\t")[0]

    def overlaps(self, other: "Span", slack: float = 0) -> bool:
        """Whether the two stand in one column."""
        return self.left - slack < other.right and other.left - slack < self.right


def box_of(spans: Iterable[Span]) -> Box:
    """Around those of the spans that are on the first one's page, as that is shown."""
    first, *others = spans
    here = [first, *(span for span in others if span.line.page is first.line.page)]
    top = min(span.line.baseline - 0.8 * span.line.height for span in here)
    bottom = max(span.line.baseline + 0.25 * span.line.height for span in here)
    return first.line.page.shown(Box(min(span.left for span in here), top, max(span.right for span in here), bottom))


def lines_of(words: Iterable[Word], page: Page) -> list[Line]:
    """From the top of the page down."""
    groups: list[list[Word]] = []
    for word in sorted(words):
        first = groups[-1][0] if groups else None
        if first and word.baseline - first.baseline <= _SAME_BASELINE * min(word.height, first.height):
            groups[-1].append(word)
        else:
            groups.append([word])
    return [_line(group, page) for group in _with_scripts_joined(groups)]


def _with_scripts_joined(groups: list[list[Word]]) -> Iterator[list[Word]]:
    """Small type just above or below a line, and touching one of its words, belongs to that line."""
    for upper, lower in pairwise(groups):
        if upper and lower[0].baseline - upper[-1].baseline < _RAISED_BY[1] * max(lower[0].height, upper[0].height):
            for source, target in ((upper, lower), (lower, upper)):
                scripts = [word for word in source if any(_is_script(word, other) for other in target)]
                source[:] = [word for word in source if word not in scripts]
                target += scripts
    return filter(None, groups)


def _is_script(word: Word, beside: Word) -> bool:
    is_near = abs(word.baseline - beside.baseline) < _RAISED_BY[1] * beside.height
    return is_near and word.height < 0.85 * beside.height and abs(word.left - beside.right) < 0.4 * beside.height


def _line(words: list[Word], page: Page) -> Line:
    words.sort(key=lambda word: word.left)
    text = ""
    placed: list[Word] = []
    starts: list[int] = []
    last, reach = words[0], words[0].left
    for word in words:
        if placed:
            if word.text == last.text and word.left - last.left < 0.3 * (last.right - last.left):
                continue  # Printed twice, to look bold.
            gap = (word.left - reach) / min(word.height, last.height)
            # A letter such as f overhangs the space after it.
            is_spaced = gap > _SPACE or (word.follows_space and last.text[-1].isalpha() and last.text[-1].isascii())
            text += "\t" if gap > _COLUMN_GAP else " " if is_spaced else ""
            if last.baseline - word.baseline > _RAISED_BY[0] * last.height and _is_script(word, last):
                word = word._replace(text=word.text.translate(RAISED))  # A footnote's number is no digit of a content.
        placed.append(word)
        starts.append(len(text))
        text += word.text
        last, reach = word, max(reach, word.right)
    longest = max(words, key=lambda word: len(word.text))
    parted = _RULING.sub(lambda ruling: "\t" * len(ruling[0]), text)
    return Line(
        page, longest.baseline, longest.height, parted if parted.strip() else text, tuple(placed), tuple(starts)
    )

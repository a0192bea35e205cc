"""Marks on paper, the strips that carry them, and how strips fill pages. Lengths are in points."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from workbench.report.lettering import BODY, GREY, Style, width_of, wrapped

PAPER_WIDTH, PAPER_HEIGHT = 595.0, 842.0
LEFT, TOP = 51.0, 48.0
WIDTH, HEIGHT = PAPER_WIDTH - 2 * LEFT, PAPER_HEIGHT - TOP - 58
SHADE, HAIRLINE = "#eceff2", "#c3c8ce"
Align = Literal["left", "centre", "right"]


@dataclass(frozen=True)
class Text:
    x: float
    y: float
    """The baseline."""
    text: str
    style: Style
    stretch: float = 1.0
    """How many times taller it is drawn, as a bracket round a fraction is."""


@dataclass(frozen=True)
class Rule:
    x: float
    y: float
    across: float
    down: float = 0.0
    colour: str = GREY
    dotted: bool = False


@dataclass(frozen=True)
class Area:
    """Shaded, or filled with a PNG picture."""

    x: float
    y: float
    width: float
    height: float
    picture: bytes = b""


Mark = Text | Rule | Area
Page = list[Mark]


@dataclass
class Strip:
    """A band across the page that is never split."""

    height: float
    marks: list[Mark] = field(default_factory=list)
    keep: bool = False
    """It stays with the next strip."""
    head: Sequence[Strip] = ()
    """What to repeat above it when it comes first on a page."""


def moved(marks: Iterable[Mark], across: float, down: float) -> list[Mark]:
    return [replace(mark, x=mark.x + across, y=mark.y + down) for mark in marks]


def set_lines(lines: Sequence[str], style: Style, x: float, y: float, room: float, align: Align = "left") -> list[Mark]:
    share = {"left": 0, "centre": 0.5, "right": 1}[align]
    return [
        Text(x + share * (room - width_of(line, style)), y + style.leading * (number + 0.73), line, style)
        for number, line in enumerate(lines)
        if line
    ]


def paragraph(text: str, style: Style = BODY, indent: float = 0) -> list[Strip]:
    lines = wrapped(text, style, WIDTH - indent) if text else []
    return [
        Strip(style.leading, set_lines([line], style, indent, 0, WIDTH), keep=number < len(lines) - 1 and not number)
        for number, line in enumerate(lines)
    ]


def kept(strips: Iterable[Strip]) -> list[Strip]:
    return [replace(strip, keep=True) for strip in strips]


def heading(text: str, size: float = 12) -> list[Strip]:
    underline = [Strip(5, [Rule(0, 1, WIDTH)])] if size >= 12 else [Strip(2)]
    return kept([Strip(size * 0.8), *paragraph(text, Style(size, bold=True)), *underline])


def _runs(strips: Iterable[Strip]) -> Iterator[list[Strip]]:
    run: list[Strip] = []
    for strip in strips:
        run.append(strip)
        if not strip.keep:
            yield run
            run = []
    if run:
        yield run


def paginate(strips: Iterable[Strip]) -> list[Page]:
    pages: list[Page] = []
    y = HEIGHT
    for run in _runs(strips):
        together = sum(strip.height for strip in run)
        for strip in run:
            if y + (together if strip is run[0] and together <= HEIGHT else strip.height) > HEIGHT:
                y = HEIGHT
                if not strip.marks:
                    continue
                pages.append([])
                y = 0
                for repeated in strip.head:
                    pages[-1] += moved(repeated.marks, LEFT, TOP + y)
                    y += repeated.height
            if strip.marks:
                pages[-1] += moved(strip.marks, LEFT, TOP + y)
            y += strip.height
    return pages

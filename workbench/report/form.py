"""An official form on pages of its own."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from workbench.engine.projects.readiness import draft_mark
from workbench.engine.worksheets.forms import COLUMNS, Block, FormCell, FormRow
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.report.layout import (
    HEIGHT,
    LEFT,
    TOP,
    WIDTH,
    Align,
    Area,
    Mark,
    Page,
    Rule,
    Strip,
    kept,
    paginate,
    set_lines,
)
from workbench.report.lettering import INK, Style, wrapped

_UNIT, _PADDING = WIDTH / COLUMNS, 2.5
_PLAIN, _DRAFT = Style(8.5), Style(13, bold=True)
_LOOKS: dict[str, tuple[Align, Style]] = {
    "title": ("centre", Style(11, bold=True)),
    "heading": ("left", Style(9, bold=True)),
    "label": ("left", _PLAIN),
    "corner": ("right", _PLAIN),
    "centred": ("centre", _PLAIN),
    "answer": ("left", _PLAIN),
    "note": ("left", Style(7.5)),
    "header": ("centre", Style(8)),
    "box": ("left", Style(8)),
    "centred-box": ("centre", Style(8)),
    "ticks": ("left", Style(7.5)),
    "figure": ("right", Style(8, bold=True)),
}
_RULED = ("header", "box", "centred-box", "ticks", "figure")


def _fitted(cell: FormCell) -> tuple[list[str], Style]:
    """A figure shrinks rather than wraps, and so does a text that would outgrow the page."""
    style, text = _LOOKS[cell.style][1], re.sub("(?<=[☐☑]) ", "\u00a0", cell.text)  # A box stays with its label.
    while True:
        lines = wrapped(text, style, cell.span * _UNIT - 2 * _PADDING)
        if len(lines) == 1 or (cell.style != "figure" and len(lines) * style.leading < HEIGHT / 2):
            return lines, style
        style = replace(style, size=style.size * 0.92)


def _cell(cell: FormCell, x: float, height: float) -> list[Mark]:
    (lines, style), width = _fitted(cell), cell.span * _UNIT
    marks: list[Mark] = [Area(x, 0, width, height)] if cell.style == "header" else []
    if cell.style in _RULED:
        marks += [Rule(x, y, width, colour=INK) for y in (0, height)]
        marks += [Rule(edge, 0, 0, height, INK) for edge in (x, x + width)]
    elif cell.style == "answer":
        marks.append(Rule(x, height - 2, width, dotted=True))
    top = (height - len(lines) * style.leading) / 2
    return marks + set_lines(lines, style, x + _PADDING, top, width - 2 * _PADDING, _LOOKS[cell.style][0])


def _needed(cell: FormCell) -> float:
    lines, style = _fitted(cell)
    return len(lines) * style.leading + 4


def _strips(rows: Sequence[FormRow]) -> Iterator[Strip]:
    shown = [[cell for cell in row if cell.style != "covered"] for row in rows]
    heights = [max((_needed(cell) for cell in row if cell.down == 1), default=0) for row in shown]
    for number, cells in enumerate(shown):
        for cell in cells:
            heights[number + cell.down - 1] += max(0, _needed(cell) - sum(heights[number : number + cell.down]))
    covered_until = 0
    for number, row in enumerate(rows):
        marks: list[Mark] = []
        x = 0.0
        for cell in row:
            if cell.style != "covered":
                marks += _cell(cell, x, sum(heights[number : number + cell.down]))
                covered_until = max(covered_until, number + cell.down - 1)
            x += cell.span * _UNIT
        yield Strip(heights[number], marks, keep=covered_until > number)


def _block(block: Block) -> list[Strip]:
    head, rows = kept(_strips(block.head)), list(_strips(block.rows))
    body = [replace(row, head=head) for row in rows] if head else [*kept(rows[:-1]), *rows[-1:]]
    if block.keeps_next:
        body[-1] = replace(body[-1], keep=True)
    return [*head, *body, Strip(4, keep=block.keeps_next)]


def pages_of(worksheet: Worksheet) -> list[Page]:
    """The study's forms. A draft says so in the top margin, so that its pages break where the final ones do."""
    pages = [page for form in worksheet.forms for page in form.pages]
    mark = set_lines([draft_mark(worksheet)], _DRAFT, LEFT, TOP - _DRAFT.leading - 4, WIDTH, "centre") if pages else []
    return [sheet + mark for page in pages for sheet in paginate(each for part in page.blocks for each in _block(part))]

"""Tables of text. The header repeats on every page, and a table too wide for the page is set in parts."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from workbench.i18n import _
from workbench.report.layout import HAIRLINE, WIDTH, Area, Mark, Rule, Strip, kept, paragraph, set_lines
from workbench.report.lettering import SMALL, Style, printable, width_of, words, wrapped

CELL, HEADER = Style(8), Style(7.5, bold=True)
_PADDING, _SLACK = 3.5, 0.5
_NEVER_WRAPPED = 105
"""A cell no wider than this stays on one line."""
_LINES_A_STRIP = 12
"""A taller row may break across pages."""
Row = Sequence[str]


def row_strips(cells: Row, widths: Sequence[float], figures: Sequence[bool], style: Style) -> Iterator[Strip]:
    columns = [wrapped(cell, style, width - 2 * _PADDING) for cell, width in zip(cells, widths, strict=True)]
    count = max(map(len, columns))
    for first in range(0, count, _LINES_A_STRIP):
        is_last = first + _LINES_A_STRIP >= count
        height = min(count - first, _LINES_A_STRIP) * style.leading + 3 * is_last
        marks: list[Mark] = [Area(0, 0, sum(widths), height)] if style is HEADER else []
        x = _PADDING
        for lines, width, is_figure in zip(columns, widths, figures, strict=True):
            shown = lines[first : first + _LINES_A_STRIP]
            marks += set_lines(shown, style, x, 1.5, width - 2 * _PADDING, "right" if is_figure else "left")
            x += width
        yield Strip(height, [*marks, *[Rule(0, height, sum(widths), colour=HAIRLINE)] * is_last])


def _least_and_most(header: str, cells: Row) -> tuple[float, float]:
    widest = max((width_of(printable(cell), CELL) for cell in cells), default=0)
    word = max((width_of(each.rstrip(), HEADER) for each in words(printable(header))), default=0)
    whole, margins = width_of(printable(header), HEADER), 2 * _PADDING + _SLACK
    least = min(max(widest, word, whole / 3), _NEVER_WRAPPED)
    return least + margins, min(max(widest, whole), WIDTH) + margins


def _parts(least: Sequence[float], repeated: int) -> list[list[int]]:
    """The columns of each part. The first `repeated` are in all of them."""
    parts = [list(range(repeated))]
    for column in range(repeated, len(least)):
        if sum(least[each] for each in parts[-1]) + least[column] > WIDTH:
            parts.append(list(range(repeated)))
        parts[-1].append(column)
    return parts


def _shared_out(least: Sequence[float], most: Sequence[float]) -> list[float]:
    if sum(most) <= WIDTH:
        return [width * WIDTH / sum(most) for width in most]
    share = (WIDTH - sum(least)) / (sum(most) - sum(least))
    return [low + share * (high - low) for low, high in zip(least, most, strict=True)]


def table(headers: Row, rows: Sequence[Row], figures: Collection[int] = ()) -> Iterator[Strip]:
    """`figures` are the columns to align on the right."""
    sizes, repeated = [_least_and_most(text, [row[n] for row in rows]) for n, text in enumerate(headers)], 1
    if sum(low for low, _high in sizes) > WIDTH and len({row[0] for row in rows}) < len(rows):
        # The first column alone could not match a row of one part with its rest in the next.
        headers, rows = [_("Row"), *headers], [[str(number), *row] for number, row in enumerate(rows, 1)]
        sizes.insert(0, _least_and_most(headers[0], [row[0] for row in rows]))
        figures, repeated = [column + 1 for column in figures], 2
    least, most = zip(*sizes, strict=True)
    parts = _parts(least, repeated)
    for number, part in enumerate(parts, 1):
        if len(parts) > 1:
            yield from kept(paragraph(_("Part {part} of {parts}").format(part=number, parts=len(parts)), SMALL))
        widths, right = _shared_out([least[n] for n in part], [most[n] for n in part]), [n in figures for n in part]
        head = kept(row_strips([headers[n] for n in part], widths, right, HEADER))
        yield from head
        for row in rows:
            for strip in row_strips([row[n] for n in part], widths, right, CELL):
                yield replace(strip, head=head[:1])
        yield Strip(6)

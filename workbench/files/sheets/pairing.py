"""Which content belongs to which CAS number. A content can stand beside, above or below its number."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from workbench.files.sheets.cas_numbers import NO_NUMBER, CasNumber
from workbench.files.sheets.characters import is_only
from workbench.files.sheets.figures import Figure
from workbench.files.sheets.lines import Line

_CLEARLY_NEARER = 1.5
_PAGE_BREAK, _HALF_A_LINE = 2, 0.8
"""In heights of the type."""


@dataclass(eq=False)
class Row:
    numbers: list[CasNumber] = field(default_factory=list)
    figure: Figure | None = None
    is_guess: bool = False
    """The content could as well be that of the row before or after."""

    @property
    def lines(self) -> list[Line]:
        spans = [number.span for number in self.numbers] + ([self.figure.span] if self.figure else [])
        return sorted({span.line for span in spans}, key=lambda line: (line.page.number, line.baseline))


def depths(lines: Sequence[Line]) -> dict[Line, float]:
    """How far down the table each line is, as if it were all on one page."""
    found = dict.fromkeys(lines[:1], 0.0)
    for above, line in pairwise(lines):
        step = line.baseline - above.baseline if line.page is above.page else _PAGE_BREAK * line.height
        found[line] = found[above] + step
    return found


def paired(
    lines: Sequence[Line], numbers: Sequence[CasNumber], figures: Sequence[Figure], is_named: Callable[[Line], bool]
) -> list[Row]:
    """From the top down. A row may lack its number or its content."""
    by_line = {figure.span.line: Row(figure=figure) for figure in figures}
    for number in numbers:
        by_line.setdefault(number.span.line, Row()).numbers.append(number)
    rows = [by_line[line] for line in lines if line in by_line]
    depth = depths(lines)

    def distance(pair: tuple[Row, Row]) -> float:
        return depth[pair[1].lines[0]] - depth[pair[0].lines[0]]

    def are_both_named(pair: tuple[Row, Row]) -> bool:
        is_a_line_apart = distance(pair) > _HALF_A_LINE * pair[0].lines[0].height
        return is_a_line_apart and is_named(pair[0].lines[0]) and is_named(pair[1].lines[0])

    # Where other rows are on one line, a content on another line than the number may be a row of its own.
    is_level = 2 * sum(bool(row.numbers and row.figure) for row in rows) >= sum(bool(row.numbers) for row in rows)
    neighbours = [pair for pair in pairwise(rows) if not _has_no_number(*pair) and not _has_no_number(*pair[::-1])]
    above = [(first, second) for first, second in neighbours if not first.numbers and not second.figure]
    below = [(first, second) for first, second in neighbours if not first.figure and not second.numbers]
    ways = [above, below, _nearest_first(sorted(above + below, key=distance))]

    def merit(pairs: list[tuple[Row, Row]]) -> tuple[int, int]:
        """A row starts with its name, so the upper of its two lines is the likelier to have one."""
        return len(pairs), sum(is_named(first.lines[0]) - is_named(second.lines[0]) for first, second in pairs)

    most = max(map(len, ways))
    if len(above) == most or len(below) == most:
        ways.pop()
    best, *others = sorted(ways, key=lambda pairs: (merit(pairs), -sum(map(distance, pairs))), reverse=True)
    rivals = [pairs for pairs in others if len(pairs) == most and _is_as_good(pairs, best, merit, distance)]
    is_mixed = best is not above and best is not below
    for pair in best:
        first, second = pair
        is_far = is_mixed and any(
            other != pair and set(other) & set(pair) and distance(other) < _CLEARLY_NEARER * distance(pair)
            for other in above + below
        )
        first.is_guess = is_far or (is_level and are_both_named(pair)) or any(pair not in rival for rival in rivals)
    for first, second in best:
        first.numbers += second.numbers
        first.figure = first.figure or second.figure
        rows.remove(second)
    return rows


def _has_no_number(row: Row, neighbour: Row) -> bool:
    """Whether the row says, in the column of its neighbour's number, that it has none."""
    column = [number.span for number in neighbour.numbers]
    cells = (cell for cell in row.lines[0].cells[1:] if any(cell.overlaps(span) for span in column))
    return any(is_only(NO_NUMBER, cell.text) for cell in cells)


def _is_as_good(
    rival: list[tuple[Row, Row]],
    best: list[tuple[Row, Row]],
    merit: Callable[[list[tuple[Row, Row]]], tuple[int, int]],
    distance: Callable[[tuple[Row, Row]], float],
) -> bool:
    if merit(rival) == merit(best):
        return sum(map(distance, rival)) < _CLEARLY_NEARER * sum(map(distance, best))
    return 2 * _CLEARLY_NEARER * sum(map(distance, rival)) < sum(map(distance, best))


def _nearest_first(pairs: Sequence[tuple[Row, Row]]) -> list[tuple[Row, Row]]:
    """For contents that are centred in rows of different heights."""
    chosen: list[tuple[Row, Row]] = []
    used: set[Row] = set()
    for pair in pairs:
        if used.isdisjoint(pair):
            chosen.append(pair)
            used.update(pair)
    return chosen

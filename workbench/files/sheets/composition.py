"""A sheet's components, from the lines of its composition."""

import re
from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

from workbench.engine.reference.data_sheets import Component, Content, Doubt, DoubtCode
from workbench.files.sheets.cas_numbers import CAS_LABEL, CasNumber, cas_numbers
from workbench.files.sheets.characters import says, wording
from workbench.files.sheets.contents import contents_of
from workbench.files.sheets.headings import Header, Holds, headers_of
from workbench.files.sheets.lines import Line, Span, box_of
from workbench.files.sheets.names import Names, name_text
from workbench.files.sheets.pairing import Row, depths, paired
from workbench.files.sheets.remarks import Mention
from workbench.files.sheets.sideways import sideways_rows

_ASIDE = wording(
    r"synonym|alternat|former|previous|related|other cas|deleted|also known|\bcontain(?:s|ing)\b|enthalt|contient|同義",
    r"同义|別名|ชื่อพ้อง",
)
_BRACKET_IN_A_NAME = re.compile(r"(?<=[^\t])\([^\t]*(?=\t)")
_SENTENCE = wording(r"\b(?:is|are|was|has|have|may|can|been|see|ist|sind|wird|est|sont)\b|。")
_WORDS_OF_A_SENTENCE = 5
_FARTHEST_SHARER = 2.5
"""In heights of the type: how far a CAS number can be from the next that shares its content."""


class Composition(NamedTuple):
    components: list[Component]
    """Their doubts have no messages yet."""
    mentioned: list[Mention]
    has_other_table: bool = False
    """A further table, which repeats components, was left out."""


def composition_of(lines: Sequence[Line]) -> Composition:
    if sideways := list(sideways_rows(lines, cas_numbers(lines))):
        return Composition([each for row, name in sideways for each in _components(row, name, 0)], [])
    components: list[Component] = []
    mentioned: list[Mention] = []
    groups = count(1)
    for header, body in _tables(lines):
        found = _table(header, body, groups)
        earlier = {each.cas for each in components if each.cas and (each.low, each.high) != (None, None)}
        repeats = [each for each in found.components if each.cas in earlier]
        if len(repeats) > 1 and 2 * len(repeats) >= len(found.components):
            if _contents(found.components) == _contents(components):
                continue  # The same table again, with another law's classes.
            return Composition(_without_echoes(components), mentioned, has_other_table=True)
        components += found.components
        mentioned += found.mentioned
    return Composition(_without_echoes(components), mentioned)


def _contents(components: Sequence[Component]) -> list[object]:
    return [(each.cas, each.low, each.high) for each in components]


def _tables(lines: Sequence[Line]) -> Iterator[tuple[Header, list[Line]]]:
    """Each header with the lines under it. One that only repeats the last atop a new page starts no table."""
    starts = {header.lines[0]: header for header in headers_of(lines)}
    heading = {line for header in starts.values() for line in header.lines}
    header = Header([], [])
    body: list[Line] = []
    for line in lines:
        if line in starts and not _goes_on(header, starts[line], body):
            # A pure substance's number can stand above the table that has its content.
            is_lone = not header.lines and len(cas_numbers(body)) == 1 and not cas_numbers(lines[lines.index(line) :])
            if not is_lone:
                yield header, body
                body = []
            header = starts[line]
        if line not in heading:
            body.append(line)
    yield header, body


def _goes_on(header: Header, again: Header, body: Sequence[Line]) -> bool:
    if not (header.lines and body) or body[-1].page is again.lines[0].page:
        return False
    columns, repeated = header.of(Holds.CONTENT), again.of(Holds.CONTENT)
    return bool(columns and repeated) and columns[0].overlaps(repeated[0])


def _table(header: Header, lines: Sequence[Line], groups: Iterator[int]) -> Composition:
    printed = cas_numbers(lines, header.of(Holds.CAS))
    if not printed and not header.of(Holds.CONTENT):
        return Composition([], [])
    figures = contents_of(lines, header, printed)
    filled = {figure.span.line for figure in figures if figure.is_alone or not _is_sentence(figure.span)}
    figures = [figure for figure in figures if figure.span.line in filled]
    numbers = list(_in_rows(printed, header, filled))
    taken = [span for number in printed for span in number.spans]
    taken += [span for figure in figures for span in figure.spans]
    taken += [
        figure.span._replace(start=0)
        for figure in figures
        if figure.label
        and len(figure.span.line.cells) < 3
        and not any(number.span.line is figure.span.line for number in printed)
    ]
    names = Names(lines, header, taken)
    rows = _with_sharers(paired(lines, numbers, figures, names.is_named), lines, names)
    components = [
        component
        for row, name in zip(rows, names.of(rows) if rows else [], strict=True)
        if row.numbers or name
        for component in _components(row, name, next(groups) if len(row.numbers) > 1 and row.figure else 0)
    ]
    left = [number for number in printed if number not in numbers]
    return Composition(components, [Mention(each.number, _may_be_a_row(each.span, header)) for each in left])


def _may_be_a_row(number: Span, header: Header) -> bool:
    return number == number.cell and len(number.line.cells) > 1 and header.above(number, *Holds) is not Holds.OTHER


def _is_sentence(span: Span) -> bool:
    return len(span.cell.text.split()) >= _WORDS_OF_A_SENTENCE and says(_SENTENCE, span.cell.text)


def _in_rows(printed: Sequence[CasNumber], header: Header, filled: set[Line]) -> Iterator[CasNumber]:
    """Less those in asides, and in the lists that run on from them."""
    aside: Span | None = None
    for number in printed:
        span = number.span
        if (aside and span.line not in filled and _runs_on(span, aside)) or _is_aside(number, printed, header, filled):
            aside = span
        else:
            yield number


def _runs_on(span: Span, aside: Span) -> bool:
    is_next = span.line is aside.line or (span.line.is_just_below(aside.line) and len(span.line.cells) == 1)
    return is_next and span.cell.overlaps(aside.cell) and not says(CAS_LABEL, span.before)


def _is_aside(number: CasNumber, printed: Sequence[CasNumber], header: Header, filled: set[Line]) -> bool:
    """Whether it stands in a footnote, a synonym or another column than the CAS numbers'."""
    span = number.span
    beside = [other.span for other in printed if other.span.line is span.line and other.span.cell != span.cell]
    if beside:
        headed = [each for each in (span, *beside) if header.above(each, *Holds) is Holds.CAS]
        return span.cell != min(headed or (span, *beside), key=lambda each: (len(each.cell.text) > 30, each.start)).cell
    column = [other.span for other in printed if other.span.line in filled and other.span == other.span.cell]
    if column and span != span.cell and not any(span.cell.overlaps(other) for other in column):
        return bool(header.of(Holds.CAS)) or span.line not in filled
    if span.line in filled:
        return False
    earlier = _BRACKET_IN_A_NAME.sub("", span.line.text[: span.start])
    if says(_ASIDE, earlier) or span.before.startswith("*") or _is_sentence(span):
        return True
    column = [other.span for other in printed if other.span.line in filled]
    is_among_words = len(span.cell.text.split()) >= _WORDS_OF_A_SENTENCE or span.cell.text.startswith("*")
    return bool(column) and is_among_words and not any(span.overlaps(other) for other in column)


def _with_sharers(rows: list[Row], lines: Sequence[Line], names: Names) -> list[Row]:
    """With each number that has neither a name nor a content put in the row whose numbers it adjoins."""
    depth = depths(lines)

    def adjoins(upper: Row, lower: Row) -> bool:
        if not (upper.numbers and lower.numbers):
            return False
        last, first = upper.numbers[-1].spans[-1], lower.numbers[0].span
        is_near = depth[first.line] - depth[last.line] <= _FARTHEST_SHARER * first.line.height
        return is_near and first.cell.overlaps(last.cell)

    def is_loose(row: Row) -> bool:
        return not row.figure and not names.is_named(row.lines[0])

    def reach(row: Row) -> int:
        """How many numbers below its content a row lacks, if its content is centred among them."""
        middle = depth[row.figure.span.line] if row.figure else 0
        return sum(1 if depth[each.span.line] < middle else -(depth[each.span.line] > middle) for each in row.numbers)

    is_centred = len(rows) > 1 and is_loose(rows[0]) and adjoins(rows[0], rows[1])
    joined: list[Row] = []
    for row in rows:
        last = joined[-1] if joined else None
        if last is None or not adjoins(last, row):
            joined.append(row)
        elif is_centred and is_loose(last):
            joined[-1] = Row(last.numbers + row.numbers, row.figure, row.is_guess)
        elif last.figure and _continues(last, row, is_loose(row)) and (not is_centred or reach(last) > 0):
            last.numbers += row.numbers
        else:
            joined.append(row)
    return joined


def _continues(last: Row, row: Row, is_loose: bool) -> bool:
    is_list = last.numbers[-1].spans[-1].after.strip() in ("/", ",", ";", "&", "and", "or", "and/or")
    return is_loose or (not row.figure and is_list)


def _components(row: Row, name: Sequence[Span], shared: int) -> Iterator[Component]:
    figure = row.figure
    content = figure.content if figure else Content(None, None)
    codes = list(figure.doubts if figure else ())
    if content == (None, None):
        codes = [DoubtCode.BALANCE if DoubtCode.BALANCE in codes else DoubtCode.NO_CONTENT]
    elif shared:
        codes.append(DoubtCode.SHARED_CONTENT)
    if row.is_guess:
        codes.append(DoubtCode.UNCLEAR_CONTENT)
    doubts = tuple(Doubt(code, "") for code in dict.fromkeys(codes))
    figures = figure.spans if figure else ()
    numbers: list[CasNumber | None] = list({number.number: number for number in row.numbers}.values())
    for number in numbers or [None]:
        spans = [*(number.spans if number else ()), *figures, *name]
        page = spans[0].line.page
        yield Component(
            name_text(name),
            number.number if number else None,
            *content,
            page=page.number,
            box=box_of(spans),
            cas_box=box_of(number.spans) if number else None,
            content_box=box_of(figures) if figures and figures[0].line.page is page else None,
            doubts=doubts,
            shared=shared,
        )


def _without_echoes(components: Sequence[Component]) -> list[Component]:
    """Less the rows that only repeat another's CAS number, with no content."""
    filled = {each.cas for each in components if (each.low, each.high) != (None, None)}
    kept: list[Component] = []
    for each in components:
        is_empty = each.cas and (each.low, each.high) == (None, None)
        if not (is_empty and (each.cas in filled or any(other.cas == each.cas for other in kept))):
            kept.append(each)
    return kept

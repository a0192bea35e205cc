"""Which of a table's figures are its contents, and not exposure limits or molar masses."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from workbench.engine.reference.data_sheets import Content, DoubtCode
from workbench.files.sheets.cas_numbers import CasNumber
from workbench.files.sheets.characters import is_only, says, wording
from workbench.files.sheets.figures import Figure, figures_of
from workbench.files.sheets.headings import BY_VOLUME, TOTAL, UPPER_BOUND, Header, Holds
from workbench.files.sheets.lines import Line, Span
from workbench.files.sheets.ranges import RANGE, content_of, is_bare

_BALANCE = wording(
    r"(?:to |up to )?bal(?:ance|\.)?(?: to 100 %?)?|rem(?:ainder|aining|\.)?|rest|reste|solde",
    r"(?:q\.?s\.?|ad|to) (?:to )?100(?:[.,]0+)? %?|q\.?s",
    r"100 - \(.*\)|[餘余殘残][量部]|其[餘余]|平衡|バランス|잔량|나머지|ส่วนที่เหลือ|ที่เหลือ|สมดุล",
)
_WITHHELD = wording(
    r"trade secret|proprietary|confidential|withheld|traces?|varies|variable|n/?a|機密|保密|非公開|영업비밀|ความลับ.*"
)
_PER_AMOUNT = re.compile(r"(.*\d) ?(m?g) ?/ ?(kg|m?l)", re.IGNORECASE)
_GRAMS_PER_KG_IN_PER_CENT = 10
_ALL_BY_VOLUME = wording(r"(?:concentrations?|percentages?|contents?) (?:is|are) .{0,30}\bby volume")
_BY_MASS = wording(r"weight|\bwt\b|w/w|\bmass\b")
_SIGN_BEFORE = re.compile(r"(?:[-~<>≤≥±] ?|(?:^|\t)[<>≤≥]=?\t|\t\d[\d.,]* )$")
_SIGN_AFTER = re.compile(r" ?[-~<>≤≥±]|\t[-~]\t<? ?\d[\d.,]*(?: ?%)?(?:\t|$)")
"""Beside a figure, they show that it is only a part of what was meant. A PDF can lose a range's dash."""


def contents_of(lines: Sequence[Line], header: Header, numbers: Sequence[CasNumber]) -> list[Figure]:
    """At most one for each line, from the top down."""
    taken = [span for number in numbers for span in number.spans]
    figures = [figure for figure in figures_of(lines, taken) if not is_only(_BALANCE, figure.span.cell.text)]
    labelled = [figure for figure in figures if figure.label]
    rows = {span.line for span in taken}
    # A content that starts a line can have its CAS number on the next.
    openings = {above for above, line in pairwise(lines) if line in rows and above not in rows}
    leading = [figure for figure in figures if figure.span.line in openings and _leads_a_name(figure, header)]
    figures = [replace(figure, is_alone=True) if figure in leading else figure for figure in figures]
    column = _in_column([figure for figure in figures if not figure.label], header, taken)
    column += [figure for line in lines for figure in _in_words(line, header)]
    column = [figure for figure in column if not _is_total(figure, column, rows)]
    beside = [figure for figure in column if figure.is_alone and "%" in figure.text and figure.span.line in rows]
    is_table = len(column if header.of(Holds.CONTENT) else beside) >= len(labelled)
    chosen = column if is_table else labelled
    chosen = chosen or [figure for line in lines for figure in _in_brackets(line, header)]
    by_line = ([figure for figure in chosen if figure.span.line is line] for line in lines)
    contents = [qualified(_one_of(figures, header), header) for figures in by_line if figures]
    text = " ".join(line.skeleton for line in (*header.lines, *lines))
    if _ALL_BY_VOLUME.search(text) and not _BY_MASS.search(text):
        return [figure.doubted(DoubtCode.BY_VOLUME) for figure in contents]
    return contents


def _leads_a_name(figure: Figure, header: Header) -> bool:
    """Whether it starts its line under the contents' heading, with no more than a space before the name."""
    span = figure.span
    is_headed = any(span.overlaps(column) for column in header.of(Holds.CONTENT))
    return span.start == 0 and span.after.startswith(" ") and not is_bare(figure.text) and is_headed


def _is_total(figure: Figure, column: Sequence[Figure], rows: set[Line]) -> bool:
    """Whether it is the 100 % under the other contents, on a line that says "total" or nothing."""
    line = figure.span.line
    words = line.text[: figure.span.start] + line.text[figure.span.end :]
    if figure.content != (100, 100) or (words.strip() and not is_only(TOTAL, words)):
        return False
    above = [other for other in column if _place(other.span.line) < _place(line)]
    return bool(words.strip()) or (len(above) >= max(len(rows), 1) and len(above) == len(column) - 1)


def _place(line: Line) -> tuple[int, float]:
    return line.page.number, line.baseline


def _in_brackets(line: Line, header: Header) -> Iterator[Figure]:
    """A per cent in brackets after a name is most often part of the name, so it counts only for want of any other."""
    for cell in line.cells:
        found = re.search(r"\( ?([^()]*%) ?\)$", cell.text)
        if found and (content := content_of(found[1])):
            figure = Figure((Span(line, cell.start + found.start(1), cell.start + found.end(1)),), content)
            is_headed = any(column.overlaps(cell) for column in header.of(Holds.CONTENT))
            yield figure if is_headed else figure.doubted(DoubtCode.UNCLEAR_CONTENT)


def _in_words(line: Line, header: Header) -> Iterator[Figure]:
    for cell in line.cells:
        if is_only(_BALANCE, cell.text):
            yield Figure((cell,), Content(None, None), doubts=(DoubtCode.BALANCE,))
        elif is_only(_WITHHELD, cell.text) and header.above(cell, *Holds) is Holds.CONTENT:
            yield Figure((cell,), Content(None, None))
        elif (found := _PER_AMOUNT.fullmatch(cell.text)) and header.above(cell, *Holds) is Holds.CONTENT:
            # Only grams per kilogram are taken. The rest must still keep another row's content from this one.
            grams = content_of(found[1]) if (found[2] + found[3]).lower() == "gkg" else None
            low, high = (bound and round(bound / _GRAMS_PER_KG_IN_PER_CENT, 9) for bound in grams or (None, None))
            yield Figure((cell,), Content(low, high))


def _in_column(figures: Sequence[Figure], header: Header, numbers: Sequence[Span]) -> list[Figure]:
    """Those under the contents' heading or in line with them. Failing that, the likeliest column."""
    rows = {span.line for span in numbers}
    kinds = [holds for holds in Holds if holds not in (Holds.LEAST, Holds.MOST) or _has_two_bounds(header)]
    under = {figure: header.above(figure.span, *kinds) for figure in figures}
    possible = [figure for figure in figures if under[figure] is not Holds.OTHER and _can_be_content(figure, rows)]
    headed = [figure for figure in possible if under[figure] in (Holds.CONTENT, Holds.LEAST, Holds.MOST)]
    headed = [figure for figure in headed if "ppm" not in figure.text or _is_under(figure, header)]
    possible = [figure for figure in possible if "ppm" not in figure.text and not _is_row_number(figure)]
    columns = ([other for other in possible if other.span.overlaps(figure.span)] for figure in possible)
    column = headed or max(columns, key=_likeness, default=[])
    clean = [figure for figure in column if figure.is_alone]
    if 2 * len(clean) >= len(column):
        column = [figure for figure in column if figure.is_alone or _is_aligned(figure, clean)]
    column = [figure for figure in column if figure.is_alone or figure.span.line in rows or _is_aligned(figure, column)]
    filled = {figure.span.line for figure in column}
    strays = [figure for figure in possible if figure.span.line not in filled]
    is_straight = all(span.overlaps(numbers[0]) for span in numbers)
    # Text that is spaced by hand has no straight columns.
    is_ragged = not any(figure.span.line in filled and figure.is_alone and figure not in column for figure in possible)
    column += [figure for figure in strays if figure.is_alone and _is_aligned(figure, column)]
    strays = [figure for figure in strays if is_ragged and figure not in column and figure.span.line in rows]
    strays = [figure for figure in strays if figure.is_alone or _stands_by_number(figure)]

    def is_sure(figure: Figure) -> bool:
        if "%" in figure.text or (headed and figure in column):
            return True
        is_out_of_place = is_bare(figure.text) and figure.is_alone and is_straight
        return bool(header.of(Holds.CONTENT)) and is_ragged and not is_out_of_place

    return [figure if is_sure(figure) else figure.doubted(DoubtCode.UNCLEAR_CONTENT) for figure in column + strays]


def _can_be_content(figure: Figure, rows: set[Line]) -> bool:
    """A figure among words counts only in a row, and a bare one only beside its CAS number."""
    if figure.is_alone:
        return not is_bare(figure.text) or (figure.content.high or 0) <= 1000
    if is_bare(figure.text):
        return _stands_by_number(figure)
    is_outermost = "%" in figure.text and not (figure.span.before and figure.span.after)
    return figure.span.line in rows or len(figure.span.line.cells) > 1 or is_outermost


def _stands_by_number(figure: Figure) -> bool:
    span = figure.span
    by_number = re.search(r"\d-\d\d-\d\W*$", span.before) or re.match(r"\W*\d+-\d\d-\d", span.after)
    return bool(by_number) or (not is_bare(figure.text) and not (span.before and span.after))


def _is_row_number(figure: Figure) -> bool:
    return figure.span.start == 0 and figure.text.isdecimal() and len(figure.span.line.cells) > 1


def _is_under(figure: Figure, header: Header) -> bool:
    return figure.is_alone and any(figure.span.overlaps(column) for column in header.of(Holds.CONTENT))


def _is_aligned(figure: Figure, column: Sequence[Figure]) -> bool:
    return any(other is not figure and other.span.overlaps(figure.span) for other in column)


def _likeness(column: Sequence[Figure]) -> float:
    return sum(figure.is_alone + 2 * ("%" in figure.text) + (not is_bare(figure.text)) for figure in column)


def _has_two_bounds(header: Header) -> bool:
    return any(not least.overlaps(most) for least in header.of(Holds.LEAST) for most in header.of(Holds.MOST))


def _one_of(figures: list[Figure], header: Header) -> Figure:
    """The content of a line that may have several figures."""
    figures = [figure for figure in figures if figure.content != (None, None)] or figures
    figures = [figure for figure in figures if "ppm" not in figure.text] or figures
    figures = [figure for figure in figures if figure.is_alone] or figures
    first, last = figures[0], figures[-1]
    if _has_two_bounds(header) and len(figures) <= 2:
        sides = [header.above(figure.span, Holds.LEAST, Holds.MOST) for figure in figures]
        if sides == [Holds.LEAST, Holds.MOST]:
            both = Content(first.content.low, last.content.high)
            figure = replace(first, spans=(first.span, last.span), content=both)
            return figure if (both.low or 0) <= (both.high or 100) else figure.doubted(DoubtCode.UNCLEAR_CONTENT)
        if len(figures) == 1 and sides[0] and first.content.low == first.content.high:
            bound = first.content.low
            return replace(first, content=Content(bound, None) if sides[0] is Holds.LEAST else Content(None, bound))
    straight = [figure for figure in figures if _is_under(figure, header)]
    if len(figures) == 1 or (len(straight) == 1 and not all(is_bare(figure.text) for figure in figures)):
        return (straight or figures)[0]
    return (straight or figures)[0].doubted(DoubtCode.UNCLEAR_CONTENT)


def qualified(figure: Figure, header: Header) -> Figure:
    """With what its heading or label says of it."""
    heading = figure.label or header.of_contents
    low, high = figure.content
    if low == high and says(UPPER_BOUND, heading) and not _has_two_bounds(header):
        figure = replace(figure, content=Content(None, high))
    if says(BY_VOLUME, f"{heading} {figure.text}"):
        figure = figure.doubted(DoubtCode.BY_VOLUME)
    found = RANGE.fullmatch(figure.text)
    first, last = figure.span, figure.spans[-1]
    is_cut_short = _SIGN_AFTER.match(last.line.text, last.end) or _SIGN_BEFORE.search(first.line.text[: first.start])
    is_contrary = found and found["second"] and (found["first_above"] and found["second_above"])
    if is_cut_short or is_contrary or "ppm" in figure.text or max(low or 0, high or 0) > 100:
        figure = figure.doubted(DoubtCode.UNCLEAR_CONTENT)
    return figure

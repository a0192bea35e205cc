"""The CAS numbers on a sheet's lines, among the other numbers that look like them."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from workbench.files.sheets.characters import wording
from workbench.files.sheets.lines import Line, Span

CAS = re.compile(r"(?<!\d)(?<!\d-)0*([1-9]\d{1,6}) ?- ?(\d\d) ?- ?(\d)(?!\d|-[\dxX]|[.,]\d(?!\d+-))")
OTHER_NUMBERS = re.compile(
    r"(?<![\d-])(?:\d{3}-\d{3}-\d\d-[\dX]|\d{3}-\d{3}-\d|01-\d{10}-?[\dxX-]*|KE-\d+|\(\d\)-?\d+)(?![\d-])"
)
"""EU index, EC, REACH, Korean and Japanese numbers."""
CAS_LABEL = wording(r"(?<![a-z])c\.?a\.?s\.?(?:rn)?(?![a-z])|(?<![a-z])cas-?n[or]|化[學学]文摘|ซีเอเอส|카스")
NO_NUMBER = wording(
    r"[-/]*|n\.?/?[aed]|none|not (?:available|applicable|established|assigned|listed)|proprietary|trade secret|mixture",
    r"unknown|confidential|no data|機密|保密|混合物|非公開|適用外|영업비밀|자료없음|ความลับ.*|ไม่มี.*",
)
"""What stands in a cell for want of a number."""
_MISPRINT = re.compile(
    r"(?<![\w.,-])0*(\d{2,8}-\d{1,3}-\d{1,2}|\d{4,7}-\d{3}|\d{5,9}-\d|\d{2,7} \d\d \d)(?![\w,-]|\.\d)"
)
_DATE = re.compile(r"(?:19|20)\d\d-[01]\d-[0-3]\d|[0-3]?\d-[0-3]?\d-\d\d")
_BROKEN_OFF = re.compile(r"(?<![\d-])\d{2,10}-(?:\d\d?-?)?$")
_OTHER_BROKEN_OFF = re.compile(r"(?:\d{3}|\d-\d+|\b01)-$")
_GOES_ON = re.compile(r"-?\d[\d-]*")
_LINES_TO_GO_ON = 3


class CasNumber(NamedTuple):
    number: str
    """As printed, less leading zeros."""
    spans: tuple[Span, ...]
    """Two if it is broken over lines."""

    @property
    def span(self) -> Span:
        return self.spans[0]


def cas_numbers(lines: Sequence[Line], headings: Sequence[Span] = ()) -> list[CasNumber]:
    """In the order of reading. One of the wrong shape counts where only a CAS number would stand.

    `headings` are those of their column.
    """
    found: list[CasNumber] = []
    for index, line in enumerate(lines):
        found += (CasNumber("-".join(each.groups()), (Span(line, *each.span()),)) for each in CAS.finditer(line.text))
        found += _broken(line, lines[index + 1 : index + 1 + _LINES_TO_GO_ON])
    found += list(_misprints(lines, [*headings, *(span for each in found for span in each.spans)]))
    order = {line: index for index, line in enumerate(lines)}
    return sorted(found, key=lambda each: (order[each.span.line], each.span.start))


def wrapped_ends(lines: Sequence[Line]) -> Iterator[Span]:
    """The ends of other registry numbers that are broken over lines, which look like contents."""
    for above, line in pairwise(lines):
        for cell in line.cells:
            is_broken = any(_OTHER_BROKEN_OFF.search(other.text) and other.overlaps(cell) for other in above.cells)
            if is_broken and (end := _GOES_ON.match(cell.text)):
                yield cell._replace(end=cell.start + end.end())


def _broken(line: Line, below: Sequence[Line]) -> Iterator[CasNumber]:
    for cell in line.cells:
        if start := _BROKEN_OFF.search(cell.text):
            under = (other for each in below for other in each.cells if other.overlaps(cell))
            rest = next(under, None)
            end = _GOES_ON.match(rest.text) if rest else None
            if rest and end and (whole := CAS.fullmatch(start[0] + end[0])):
                spans = Span(line, cell.start + start.start(), cell.end), rest._replace(end=rest.start + end.end())
                yield CasNumber("-".join(whole.groups()), spans)


def _misprints(lines: Sequence[Line], sound: Sequence[Span]) -> Iterator[CasNumber]:
    for line in lines:
        for each in _MISPRINT.finditer(line.text):
            span = Span(line, *each.span())
            if OTHER_NUMBERS.fullmatch(each[0]) or _DATE.fullmatch(each[0]):
                continue
            if any(other.line is line and other.overlaps(span) for other in sound):
                continue
            labels = [label for label in line.find(CAS_LABEL) if 0 <= span.start - label.end <= len(" number: ")]
            column = chain(sound, (label for other in lines for label in other.find(CAS_LABEL)))
            if labels or (span == span.cell and any(span.overlaps(other) for other in column)):
                yield CasNumber(each[1].replace(" ", "-"), (span,))

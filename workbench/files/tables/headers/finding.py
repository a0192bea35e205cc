"""Finding a table's header: its row, and the rows above and below it that belong to it."""

import re
from collections.abc import Mapping, Sequence

from workbench.engine.quantities.dates import written_year
from workbench.engine.reference.names import name_key
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.qualifiers import without_qualifiers
from workbench.files.tables.cleaning import plain
from workbench.files.tables.formats.grid import Merge
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.bills import PERIOD, QUANTITY, takes_bills
from workbench.files.tables.headers.headings import Vocabulary, unit_among
from workbench.files.tables.headers.keys import split_key
from workbench.files.tables.headers.layout import ColumnPlan, Line, Rows, cell, starts_as_number
from workbench.files.tables.report import Report, address, column_number
from workbench.files.tables.unit_texts import is_unit
from workbench.i18n import _

LETTER = re.compile(r"\$[A-Za-z]{1,3}")
ROWS_BELOW = 4
"""A TOA5 file has the most: units and statistics, below a template's second row of headings."""


def headed(row: Sequence[str], wanted: str) -> list[int]:
    """The places of a heading that the user named: exactly, or in another case, or without its unit."""
    if not wanted or LETTER.fullmatch(wanted):
        return []
    key = name_key(wanted)
    return (
        [place for place, text in enumerate(row) if text == wanted.strip()]
        or [place for place, text in enumerate(row) if key and name_key(text[:200]) == key]
        or [place for place, text in enumerate(row) if key and name_key(re.split(r"[(\[]", text[:200])[0]) == key]
    )


class HeaderFinder:
    def __init__(self, field: TableField, chosen: Mapping[str, str], report: Report) -> None:
        """`chosen` are the columns that the user has mapped."""
        self._field, self._chosen, self._report = field, chosen, report
        self.vocabulary = Vocabulary(field)

    def named_in(self, row: Sequence[str]) -> dict[int, str]:
        """Our column for each place of the row that names one."""
        found = {place: match.column for place, text in enumerate(row) if (match := self.vocabulary.match(text))}
        return found | {place: name for name, wanted in self._chosen.items() for place in headed(row, wanted)}

    def score(self, row: Sequence[str]) -> int:
        named = set(self.named_in(row).values())
        if takes_bills(self._field) and sum(map(self.has_key, row)) > 2:  # Months run across.
            named |= {PERIOD, QUANTITY}
        return len(named)

    def row_among(self, head: Rows) -> int:
        """The row that names most of our columns, or else the first full row of words."""
        scores = [self.score(row) for row in head]
        if any(scores):
            header = scores.index(max(scores))
            self._doubt_table_above(head[:header], scores)
            return header
        widths = [sum(map(bool, row)) for row in head]
        first = next((place for place, width in enumerate(widths) if width > max(widths) / 2), -1)
        if first < 0 or any(starts_as_number(text) and not self.has_key(text) for text in head[first]):
            return -1
        self._tell_header_row(first + 1)
        return first

    def _doubt_table_above(self, above: Rows, scores: Sequence[int]) -> None:
        for place, following in enumerate(above[1:]):
            if scores[place] > 1 and not scores[place + 1] and any(map(starts_as_number, following)):
                message = _("Another table starts here, and was not read. Put each table in a file of its own.")
                self._report.warn("header", message, address(place, 0))
                return

    def _tell_header_row(self, number: int) -> None:
        self._report.note(
            "skipped", _("Row {row} was read as part of the header.").format(row=self._report.row_name(number - 1))
        )

    def layout(self, header: int, above: Sequence[str], rows: Rows, width: int, merged: Sequence[Merge]) -> ColumnPlan:
        """Each column's header. `rows` are the header row and those just below it."""
        layout = ColumnPlan(header, header + 1, [[] for _place in range(width)], is_turned=self._report.is_turned)
        if not rows:
            return layout
        named = self.named_in(rows[0]) | self._lettered()
        stack = [(header, rows[0], True)]
        if self._spans_header(above, rows[0]):
            stack.insert(0, (header - 1, above, True))
            self._tell_header_row(header)
        for number, row in enumerate(rows[1:], header + 1):
            is_heading = self._repeats(row, named) or (number == header + 1 and self._divides(row, rows[0], named))
            if not is_heading and not any(row):
                continue
            if not is_heading and not self._describes_columns(row, named):
                break
            stack.append((number, row, is_heading))
            layout.first_row = number + 1
            self._tell_header_row(number + 1)
        for level, (number, row, is_heading) in enumerate(stack):
            lower = [each for _number, each, heads in stack[level + 1 :] if heads]
            for place, text in enumerate(_spread(row, lower, width, [each for each in merged if each.top == number])):
                if text:
                    layout.lines[place].append(Line(number, text, is_heading))
        return layout

    def _lettered(self) -> dict[int, str]:
        return {column_number(each[1:]): name for name, each in self._chosen.items() if LETTER.fullmatch(each)}

    def has_key(self, text: str) -> bool:
        """Whether it holds the year, month or run of a wide sheet's column."""
        return any(split_key(text, name) for name in self._field.across)

    def _is_part_of_heading(self, text: str) -> bool:
        is_known = self.vocabulary.match(text) or unit_among(text) or not without_qualifiers(text).strip("() ")
        return bool(is_known or self.has_key(text) or lexicon.means(text, "low end", "high end", "laboratory flag"))

    def _spans_header(self, above: Sequence[str], row: Sequence[str]) -> bool:
        """Whether the row above holds the upper half of headings, and is no title."""
        filled = {place: text for place, text in enumerate(above) if text}
        if not filled or list(filled) == [next((place for place, text in enumerate(row) if text), 0)]:
            return False
        if takes_bills(self._field) and all(map(written_year, filled.values())):
            return any(map(self.has_key, row))  # The years, above their months.
        if any(starts_as_number(text) and not self._is_part_of_heading(text) for text in filled.values()):
            return False
        if any(text.endswith(":") for text in filled.values()) or self._repeats(above, self.named_in(row)):
            return False
        if takes_bills(self._field) and len(filled) > 1 and not filled.keys() & {0, *self.named_in(row)}:
            return not any(map(self.has_key, row))  # The boilers, above their fuels.
        return sum(map(self._is_part_of_heading, filled.values())) >= len(filled) / 2

    def _repeats(self, row: Sequence[str], named: Mapping[int, str]) -> bool:
        matches = ((name, self.vocabulary.match(cell(row, place))) for place, name in named.items())
        return sum(bool(match and match.column == name) for name, match in matches) > len(named) / 2

    def _divides(self, row: Sequence[str], upper: Sequence[str], named: Mapping[int, str]) -> bool:
        """Whether the row holds the lower half of headings, as `min` and `max` below `Content`."""
        filled = {place: text for place, text in enumerate(row) if text}
        if any(place in filled for place, name in named.items() if name not in self.vocabulary.quantities):
            return False
        if any(starts_as_number(text) and not self.has_key(text) for text in filled.values()):
            return False
        words = [text for text in filled.values() if not is_unit(unit_among(text))]
        is_shared = any(not cell(upper, place) for place in filled)
        return bool(words) and (is_shared or all(map(self._is_part_of_heading, words))) and not self._field.is_log

    def _describes_columns(self, row: Sequence[str], named: Mapping[int, str]) -> bool:
        """Whether it is a row of units, or of a logger's statistics."""
        quantities = self.vocabulary.quantities
        texts = [(name, plain(cell(row, place))) for place, name in named.items()]
        if any(starts_as_number(text) and not unit_among(text) for _name, text in texts):
            return False
        words = [text for name, text in texts if name not in quantities]
        if self._field.is_log:
            return not any(re.search(r"\d\d", text) for text in words)
        others = [text for place, text in enumerate(row) if place not in named]
        numeric = [text for name, text in texts if name in quantities]
        has_unit = any(map(unit_among, numeric)) or (
            any(map(unit_among, others)) and not any(numeric) and not any(map(starts_as_number, others))
        )
        return has_unit and all(not text or text[0] in "([" or _labels_units(text) for text in words)


def _labels_units(text: str) -> bool:
    return name_key(text) in ("", "text") or lexicon.means(text, "unit")


def _spread(row: Sequence[str], lower: Rows, width: int, merged: Sequence[Merge]) -> list[str]:
    """The row, with each heading repeated over the blanks after it that have a heading of their own further down."""
    texts = [cell(row, place) for place in range(width)]
    ends = {merge.right for merge in merged}
    for place in range(1, width):
        is_divided = any(cell(each, place) and cell(each, place - 1) for each in lower)
        if not texts[place] and is_divided and place - 1 not in ends:
            texts[place] = texts[place - 1]
    return texts

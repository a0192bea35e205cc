"""Rows that are no data: totals, averages, repeated headers and footers."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from workbench.engine.quantities.amounts import AmountError, parse_amount
from workbench.engine.quantities.dates import WRITTEN_YEAR, plain_month
from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, QuantityField, TableField
from workbench.files.tables.cells.decimals import with_point
from workbench.files.tables.cleaning import plain
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.layout import ColumnPlan, starts_as_number
from workbench.files.tables.report import Report, address, shown
from workbench.i18n import _

FEWEST_ADDED = 3
"""Two rows add up to a third by chance too often."""
_ROUNDING = 1e-3
_BESIDE_A_LABEL = re.compile(
    rf"\(.*|\b(?:I-|WHO-)?TEQ\b|PCDD ?/ ?(?:PCD)?Fs?|\b(?:of|for|all|year|runs?)\b|{WRITTEN_YEAR.pattern}",
    re.IGNORECASE,
)
"""What may stand beside the word for a total and leave no doubt. `Total xylenes` is a substance."""
_SPACED_OUT = re.compile(r"(?<=[\u0e00-\u0e7f\u3400-\u9fff]) +(?=[\u0e00-\u0e7f\u3400-\u9fff])")
"""The spaces of `合 計`, which spread a label over its cell."""
_OTHER_ROWS = ("statistic", "legal limit")
_LONGEST = 80
_WORDS_OF_A_SENTENCE = 8


@cache
def _summary_words() -> re.Pattern[str]:
    words = [word for meaning in ("total", "average", "hint of a total") for word in lexicon.words(meaning)]
    patterns = [rf"\b{re.escape(word)}\b" if word.isascii() else re.escape(word) for word in words]
    return re.compile("|".join(patterns), re.IGNORECASE)


@cache
def _other_words() -> re.Pattern[str]:
    return re.compile("|".join(re.escape(word) for each in _OTHER_ROWS for word in lexicon.words(each)), re.IGNORECASE)


def mentions_total(text: str) -> bool:
    """`Max` and `Standard` are parts of trade names too, so they count only as a whole cell."""
    text = _SPACED_OUT.sub("", text[:_LONGEST])
    return bool(_summary_words().search(text)) or (
        bool(_other_words().search(text)) and is_total_label(text, *_OTHER_ROWS)
    )


def without_total_words(text: str) -> str:
    """`Thinner` for `Total for Thinner`."""
    rest = _summary_words().sub(" ", _SPACED_OUT.sub("", text)).strip(" :：-–()")
    return re.sub(r"(?i)^(?:of|for) |(?:^| )sub$|^sub[ -]", "", rest).strip()


def is_total_label(text: str, *further_meanings: str) -> bool:
    words = _BESIDE_A_LABEL.sub(" ", plain(text[:_LONGEST])).split()
    rest = " ".join(word for word in words if plain_month(word) == word)
    return any(lexicon.means(each, "total", "average", *further_meanings) for each in (rest, text))


def is_footer(text: str) -> bool:
    start = re.split(r"[:：.\d_…]", text[:_LONGEST])[0]
    words = start.split()
    beginnings = [start, " ".join(words[:2]), *(word for word in words[:1] if not word.isascii())]
    return text.startswith(("*", "※")) or any(lexicon.means(each, "footer") for each in beginnings)


def summed_column(field: TableField, rows: Sequence[Mapping[str, str]], label: str) -> str:
    """A column in which the last row is the sum of the others.

    One such column may be chance, so it counts only if the row has a gap or is called a total.
    """
    if len(rows) <= FEWEST_ADDED:
        return ""
    figures = [each.name for each in field.columns if isinstance(each, QuantityField) and each.name in rows[-1]]
    summed = [name for name in figures if _ends_in_sum([row[name] for row in rows if name in row])]
    is_marked = typed_only(rows[0]).keys() - rows[-1].keys() or mentions_total(label)
    return summed[0] if len(summed) > 1 or (summed and is_marked) else ""


def _ends_in_sum(texts: Sequence[str]) -> bool:
    most = number_in(texts[-1]) * (1 + _ROUNDING)
    total, count = 0.0, 0
    for number in map(number_in, texts[:-1]):
        total, count = total + number, count + bool(number)
        if total > most:  # So a long table need not be added up.
            return False
    return count >= FEWEST_ADDED and math.isclose(total, number_in(texts[-1]), rel_tol=_ROUNDING)


def total_message() -> str:
    return _("This number is the sum of those above it. If its row is a total, delete the row.")


def number_in(text: str) -> float:
    """NaN for a cell that is none."""
    try:
        return parse_amount(with_point(text, ".") or with_point(text, ",") or "").number
    except AmountError:
        return math.nan


@dataclass
class _Tally:
    """Of one column's numbers in some rows."""

    total: float = 0.0
    count: int = 0
    least: float = math.inf
    most: float = -math.inf

    def add(self, number: float) -> None:
        if not math.isnan(number):
            self.total, self.count = self.total + number, self.count + 1
            self.least, self.most = min(self.least, number), max(self.most, number)

    def sums_to(self, number: float, fewest: int) -> bool:
        is_more = self.most < number or self.count == 1
        return self.count >= fewest and is_more and number > 0 and math.isclose(self.total, number, rel_tol=_ROUNDING)

    def averages(self, number: float) -> bool:
        """An average is often rounded to the digits of its samples."""
        return self.least < self.most and math.isclose(self.total / self.count, number, rel_tol=10 * _ROUNDING)

    def ends_at(self, number: float) -> bool:
        return self.least < self.most and number in (self.least, self.most)


@dataclass(frozen=True)
class _Suspect:
    """A row that may be a total."""

    index: int
    mentions: list[int]
    """The places of its cells that hold a word for a total."""
    labels: list[int]
    """Those of them that hold nothing else."""
    is_nameless: bool

    def follows_from(self, number: float, tallies: Sequence[_Tally]) -> bool:
        return any(
            tally.sums_to(number, fewest=1 if self.mentions else 2)
            or ((self.labels or self.is_nameless) and tally.averages(number))
            or (self.labels and tally.ends_at(number))
            for tally in tallies
        )


@dataclass
class Sorted:
    """Indexes into the rows that were looked at."""

    skipped: set[int] = field(default_factory=set)
    doubted: set[int] = field(default_factory=set)
    """Rows that are read with a warning that they may be totals."""
    footnotes: list[tuple[str, int, int]] = field(default_factory=list)
    """Each text of the footer, with its row and column in the sheet."""


class TotalsFinder:
    def __init__(
        self, table: TableField, layout: ColumnPlan, rows: Sequence[int], texts: Sequence[Sequence[str]]
    ) -> None:
        """`texts` has the cells of `rows`, column by column."""
        declared = {column.name: column for column in table.columns}
        self._rows, self._texts = rows, texts
        self._fed: dict[int, Field | None] = {feed.place: declared.get(feed.name) for feed in layout.feeds}
        self._figures = [
            place for place, each in self._fed.items() if isinstance(each, QuantityField) and each.name != "year"
        ]
        self._names = [place for place, each in self._fed.items() if not isinstance(each, QuantityField)]
        self._never_data = ["legal limit"] if "concentration" in declared else []
        """Elsewhere `Standard` may be a material."""
        self._header = [{line.text for line in lines} for lines in layout.lines]

    def sort(self, report: Report) -> Sorted:
        found = Sorted()
        end = self._footer_start()
        found.skipped.update(range(end, len(self._rows)))
        found.footnotes = [
            (column[index], self._rows[index], place)
            for index in range(end, len(self._rows))
            for place, column in enumerate(self._texts)
            if column[index]
        ]
        labels = self._labels()
        nameless = set(range(end)) if self._names and self._figures else set()
        for place in self._names:
            nameless -= {index for index, text in enumerate(self._texts[place]) if text}
        found.skipped.update(self._repeated_headers())
        if labels or nameless:
            self._judge(labels, nameless, end, found, report)
        if 0 in labels and 0 not in found.skipped:
            self._doubt_first_row(labels[0][0], found, report)
        return found

    def _doubt_first_row(self, label: int, found: Sorted, report: Report) -> None:
        """Statistics often give the total first."""
        for place in self._figures:
            below = _Tally()
            for index, text in enumerate(self._texts[place]):
                if index and index not in found.skipped:
                    below.add(number_in(text))
            is_told = _reads_as_total(self._fed.get(label), self._texts[label][0])
            if below.sums_to(number_in(self._texts[place][0]), fewest=2) and not is_told:
                self._doubt_label(0, label, report)
                return

    def _doubt_label(self, index: int, place: int, report: Report) -> None:
        message = _("The row says “{label}”, and was read like the others. If it is a total, delete the row.")
        report.warn("total", message.format(label=shown(self._texts[place][index])), self._cell(index, place))

    def _line(self, index: int) -> list[str]:
        return [column[index] for column in self._texts]

    def _footer_start(self) -> int:
        """Below the last row with a figure, a footer starts at the first note, signature or sentence."""
        start = index = len(self._rows)
        while self._figures and index and not any(starts_as_number(self._texts[at][index - 1]) for at in self._figures):
            index -= 1
            filled = [text for text in self._line(index) if text]
            is_sentence = len(filled) == 1 and (len(filled[0].split()) >= _WORDS_OF_A_SENTENCE or ": " in filled[0])
            if index and filled and (is_sentence or is_footer(filled[0])):
                start = index
        return start

    def _repeated_headers(self) -> list[int]:
        """As on each page of a print-out, or in each of several exports."""
        headers = [(self._texts[place], self._header[place]) for place in self._fed]
        suspects = {index for texts, header in headers for index, text in enumerate(texts) if text in header}
        return [at for at in suspects if all(not texts[at] or texts[at] in header for texts, header in headers)]

    def _labels(self) -> dict[int, list[int]]:
        """For each row that mentions a total, the places where it does."""
        found: dict[int, list[int]] = {}
        for place, column in enumerate(self._texts):
            declared = self._fed.get(place)
            words = (text for text in set(column) if not text.replace(".", "").isdecimal())
            if mentions := {text for text in words if mentions_total(text) and not _is_choice(declared, text)}:
                for index in (index for index, text in enumerate(column) if text in mentions):
                    found.setdefault(index, []).append(place)
        return found

    def _judge(self, labels: dict[int, list[int]], nameless: set[int], end: int, found: Sorted, report: Report) -> None:
        """Goes down the rows with a tally of all above, and of those since the last total."""
        above = {place: _Tally() for place in self._figures}
        block = {place: _Tally() for place in self._figures}
        for index in (index for index in range(end) if index not in found.skipped):
            numbers = {place: number_in(self._texts[place][index]) for place in self._figures}
            if index in labels or index in nameless:
                row = self._suspect(index, labels.get(index, []), is_nameless=index in nameless)
                summed = [at for at, number in numbers.items() if row.follows_from(number, (block[at], above[at]))]
                self._decide(row, summed, found, report)
            if index in found.skipped or index in found.doubted:
                block = {place: _Tally() for place in self._figures}
                continue
            for place, number in numbers.items():
                block[place].add(number)
                above[place].add(number)

    def _suspect(self, index: int, mentions: list[int], *, is_nameless: bool) -> _Suspect:
        labels = [place for place in mentions if is_total_label(self._texts[place][index], *_OTHER_ROWS)]
        return _Suspect(index, mentions, labels, is_nameless)

    def _decide(self, row: _Suspect, summed: list[int], found: Sorted, report: Report) -> None:
        """`summed` are the places whose numbers follow from those above."""
        index, texts = row.index, self._line(row.index)
        in_our_columns = [place for place in row.mentions if place in self._fed]
        if summed and self._may_be_an_entry(row, summed):
            report.warn("total", total_message(), self._cell(index, summed[0]), texts[summed[0]])
        elif row.labels and (summed or row.is_nameless or self._is_certain(index, row.labels, found)):
            found.skipped.add(index)
        elif summed and row.mentions and (in_our_columns or row.is_nameless or self._has_gap(index)):
            found.skipped.add(index)
            message = _("This number is the sum of those above it, so the row “{label}” was left out as a total.")
            report.warn("total", message.format(label=shown(texts[row.mentions[0]])), self._cell(index, summed[0]))
        elif summed:
            found.doubted.add(index)
            report.warn("total", total_message(), self._cell(index, summed[0]), texts[summed[0]])
        elif places := row.labels or [at for at in in_our_columns if _reads_as_total(self._fed[at], texts[at])]:
            self._doubt_label(index, places[0], report)

    def _may_be_an_entry(self, row: _Suspect, summed: list[int]) -> bool:
        """Whether a row whose numbers follow from those above may well do so by chance."""
        index, ours = row.index, [self._fed[place] for place in row.mentions if place in self._fed]
        if row.is_nameless or not row.mentions:
            return False
        if not ours:  # `Total` is a supplier too, of a material with a name of its own.
            name = self._texts[self._names[0]] if self._names else ()
            return bool(name) and name[index] != name[index - 1] and not self._has_gap(index)
        if row.labels:
            return False
        is_substance = any(getattr(each, "holds_cas", False) for each in ours)  # `Total xylenes`
        numbers = sum(starts_as_number(self._texts[place][index]) for place in self._figures)
        return is_substance or len(summed) < numbers / 2

    def _cell(self, index: int, place: int) -> str:
        return address(self._rows[index], place)

    def _is_certain(self, index: int, places: list[int], found: Sorted) -> bool:
        """A label in one of our columns is. In another it may be a supplier's name, and `SD` may be a material."""
        follows_total = index - 1 in found.skipped
        return any(
            (place in self._fed or self._has_gap(index))
            and (follows_total or is_total_label(self._texts[place][index], *self._never_data))
            for place in places
        )

    def _has_gap(self, index: int) -> bool:
        return any(self._texts[place][0] and not self._texts[place][index] for place in self._names)


def _reads_as_total(column: Field | None, text: str) -> bool:
    """Such as `Total thermal`. Where the names come from a library, `Total xylenes` is one of them."""
    words = text.split()
    has_total = any(lexicon.means(word, "total") for word in (words[0], words[-1]))
    return has_total and not getattr(column, "suggestions", None) and not getattr(column, "holds_cas", False)


def _is_choice(column: Field | None, text: str) -> bool:
    try:
        return isinstance(column, ChoiceField) and bool(column.read(text))
    except FieldError:
        return False

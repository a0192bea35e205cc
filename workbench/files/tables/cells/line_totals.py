"""The rows of a ledger or a stock sheet that are no lines: totals, subtotals, repeated headers and footers."""

import numpy as np

from workbench.engine.studies.attachments import UNREAD
from workbench.files.tables.cells.body import Body
from workbench.files.tables.cells.totals import is_footer, is_total_label, mentions_total, without_total_words
from workbench.files.tables.cleaning import tidy
from workbench.files.tables.formats.grid import Array

_ROUNDING = 1e-6


def no_lines(body: Body, rows: Array, columns: dict[str, Array], goods: list[str]) -> Array:
    """Which rows to skip. One in doubt stays, so that it is an undecided item or a bad line, and is never lost."""
    blank = np.full(len(rows), "", object)
    codes, names, documents = (columns.get(name, blank) for name in ("item", "name", "document"))
    is_named = (codes != "") | (names != "")
    is_dated = ~np.isnat(columns["date"]) if "date" in columns else np.zeros(len(rows), bool)
    has_number = np.any([~np.isnan(columns[name]) for name in goods], axis=0)
    has_text = np.any([columns[name + UNREAD] != "" for name in goods], axis=0)
    skipped = ~is_named & ~has_number & ~(has_text & is_dated)
    suspects = np.flatnonzero(~(is_dated & is_named & ((documents != "") | ("document" not in columns))) & ~skipped)
    finder = _Finder(set(zip(codes.tolist(), names.tolist(), strict=True)), is_ledger_dated=bool(is_dated.any()))
    beside = (columns.get("date" + UNREAD, blank)[suspects], documents[suspects])
    labels = list(zip(codes[suspects], names[suspects], *beside, is_dated[suspects].tolist(), strict=True))
    verdicts = {each: finder.is_total(*each) for each in set(labels)}
    skipped[suspects] = [verdicts[each] for each in labels]
    for text in (text for text in {*codes.tolist(), *names.tolist()} if _is_plain_total(text)):
        skipped |= ((codes == text) | (names == text)) & (documents == "")
    wordy = np.flatnonzero(~has_number & ~is_dated)
    body.check_later_headers(rows[wordy[has_text[wordy]]])
    for index in wordy.tolist():
        skipped[index] |= _is_header_or_footer(body, int(rows[index]), has_text=bool(has_text[index]))
    are_sums = np.all([_are_sums(columns[name], is_named & ~skipped) for name in goods], axis=0)
    for index in np.flatnonzero(~is_named & ~skipped & ~is_dated & (documents == "")).tolist():
        skipped[index] = are_sums[index] or any(mentions_total(tidy(text)) for text in body.grid.row(int(rows[index])))
    return np.asarray(skipped)


def _is_plain_total(text: str) -> bool:
    """A bracket may hold a maker's name, as in `Total (Quartz 9000)`."""
    return "(" not in text and mentions_total(text) and is_total_label(text)


class _Finder:
    def __init__(self, items: set[tuple[str, str]], *, is_ledger_dated: bool) -> None:
        self._is_ledger_dated = is_ledger_dated
        self._items = {text.casefold() for pair in items for text in (*pair, " ".join(pair))} - {""}
        self._codes_named = {code for code, name in items if code and name and not mentions_total(name)}
        self._has_codes = any(code for code, _name in items)

    def is_total(self, code: str, name: str, date: str, document: str, is_dated: bool) -> bool:
        """`Total Quartz 9000` is an oil. `Thinner total` is a total where Thinner is an item."""
        if mentions_total(date) or (document and is_total_label(document)):
            return True
        for text in filter(mentions_total, (code, name)):
            if code and text != code and code not in self._codes_named:
                continue  # No other name has its code, so it is an item of its own.
            rest = without_total_words(text).casefold()
            is_bare = self._is_ledger_dated and not is_dated and not document and self._has_codes
            if rest in self._items or is_bare or is_total_label(text):
                return True
        return False


def _is_header_or_footer(body: Body, row: int, *, has_text: bool) -> bool:
    texts = list(map(tidy, body.grid.row(row)))
    headers = [{"", *(line.text for line in lines)} for lines in body.layout.lines]
    is_header = all(text in header for text, header in zip(texts, headers, strict=False))
    first = next(filter(None, texts), "")
    is_title = not has_text and any(first in map(tidy, body.grid.row(top)) for top in range(body.layout.header))
    return is_header or is_title or is_footer(first)


def _are_sums(numbers: Array, are_lines: Array) -> Array:
    """Whether each figure is blank, or the sum of all lines above it or of those since the last row that is none."""
    above = np.r_[0.0, np.cumsum(np.where(are_lines, np.nan_to_num(numbers), 0.0))][:-1]
    last_other = np.r_[0, np.maximum.accumulate(np.where(are_lines, 0, np.arange(len(numbers))))][:-1]
    sums = (np.isclose(each, numbers, rtol=_ROUNDING) for each in (above, above - above[last_other]))
    return np.asarray(np.any([np.isnan(numbers), *sums], axis=0))

"""CSV, TSV and logger text. The text stays one block of bytes, with the place where each cell ends."""

import csv
import io
import re
from collections import Counter
from itertools import islice

import numpy as np

from workbench.files.tables import limits
from workbench.files.tables.formats.grid import WIDEST, Array, Cells, Merge
from workbench.files.tables.formats.words import texts_at, words_of
from workbench.files.tables.report import Refusal
from workbench.i18n import _

_QUOTE, _NEWLINE = ord('"'), ord("\n")
_BLOCK = 2**18
_DECLARED = re.compile(rb'"?sep=([\t;,| ])"?\n', re.IGNORECASE)


class TextGrid:
    def __init__(self, text: bytes) -> None:
        self.merged: list[Merge] = []
        self.hidden_rows: set[int] = set()
        if b"\r" in text:
            text = text.replace(b"\r", b"") if b"\n" in text and not re.search(rb"\r[^\r\n]", text) else _lines(text)
        text = text.rstrip(b"\0\x1a")
        if b"\0" in text:
            raise Refusal("unreadable", _("It is neither text nor a workbook. Save the table as CSV or xlsx."))
        limits.check_count(_count(text, "\n"), limits.MOST_ROWS, limits.ROWS)
        declared = _DECLARED.match(text)
        self.delimiter = declared[1].decode() if declared else _delimiter(text)
        limits.check_count(_count(text, self.delimiter), limits.MOST_CELLS, limits.CELLS)
        if not self._index(text):
            self._index(_requoted(text, self.delimiter))

    def _index(self, text: bytes) -> bool:
        """False if a quotation mark stands where counting them cannot tell what is quoted."""
        self._text = b"".join((b"\n", text, b"" if text.endswith(b"\n") else b"\n", bytes(WIDEST + 8)))
        self._bytes = data = np.frombuffer(self._text, np.uint8)
        self._has_quotes = b'"' in text
        delimiter, quotes_before, count = ord(self.delimiter), 0, 0
        borders = np.isin(np.arange(256), (delimiter, _NEWLINE, _QUOTE))
        ends, lines = [], []
        for start in range(0, len(data), _BLOCK):
            block = data[start : start + _BLOCK]
            found = np.flatnonzero((block == delimiter) | (block == _NEWLINE)) + start
            if self._has_quotes:
                quotes = np.flatnonzero(block == _QUOTE) + start
                opening, closing = quotes[quotes_before % 2 :: 2], quotes[1 - quotes_before % 2 :: 2]
                if not (borders[data[opening - 1]].all() and borders[data[closing + 1]].all()):
                    return False
                found = found[(np.searchsorted(quotes, found) + quotes_before) % 2 == 0]
                quotes_before += len(quotes)
            lines.append(np.flatnonzero(data.take(found) == _NEWLINE) + count)
            ends.append(found.astype(np.uint32))
            count += len(found)
        if quotes_before % 2:
            return False
        self._ends, self._lines = np.concatenate(ends), np.concatenate(lines)
        self._widths = np.diff(self._lines)
        self.height = len(self._widths)
        limits.check_count(int(self._widths.max()), limits.MOST_COLUMNS, limits.COLUMNS)
        return True

    def _common_width(self, rows: Array) -> int:
        """0 unless the rows, which ascend, follow each other and are equally wide."""
        if not len(rows) or rows[-1] - rows[0] + 1 != len(rows):
            return 0
        widths = self._widths[rows[0] : rows[-1] + 1]
        return int(widths[0]) if (widths == widths[0]).all() else 0

    def _spans(self, column: int | Array, rows: Array) -> tuple[Array, Array]:
        present: Array | bool = True
        if isinstance(column, int) and (step := self._common_width(rows)) > column:
            first = self._lines[rows[0]] + column
            starts = np.add(self._ends[first::step][: len(rows)], 1, dtype=np.int64)
            stops = self._ends[first + 1 :: step][: len(rows)]
        else:
            present = self._widths[rows] > column
            before = (self._lines[rows] + column) * present
            starts = self._ends[before].astype(np.int64) + 1
            stops = np.where(present, self._ends[before + 1], starts)
        if self._has_quotes:
            quoted = present & (self._bytes[starts] == _QUOTE)
            return starts + quoted, stops - quoted
        return starts, stops

    def _cut(self, starts: Array, stops: Array) -> list[str]:
        spans = zip(starts.tolist(), stops.tolist(), strict=True)
        return [self._text[start:stop].decode().replace('""', '"') for start, stop in spans]

    def row(self, row: int) -> list[str]:
        return self._cut(*self._spans(np.arange(self._widths[row]), np.full(self._widths[row], row)))

    def texts(self, column: int, rows: Array) -> list[str]:
        return self._cut(*self._spans(column, rows))

    def cells(self, column: int, rows: Array) -> Cells:
        starts, stops = self._spans(column, rows)
        lengths = stops - starts
        too_long = lengths > WIDEST
        lengths[too_long] = 0
        texts = texts_at(words_of(self._text), starts, lengths)
        texts[too_long] = b"?"
        return Cells.of_texts(column, rows, texts)

    def format_units(self, column: int) -> dict[str, Array]:
        return {}

    def widths(self, rows: Array) -> Array:
        return np.asarray(self._widths[rows])


def _count(text: bytes, mark: str) -> int:
    """Several times as fast as `bytes.count`."""
    data = np.frombuffer(text, np.uint8)
    return sum(int(np.count_nonzero(data[at : at + _BLOCK] == ord(mark))) for at in range(0, len(data), _BLOCK))


def _lines(text: bytes) -> bytes:
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _delimiter(text: bytes) -> str:
    """The one that gives most lines the same number of cells. A comma comes last, as it may be a decimal mark."""
    sample = re.sub(r'"[^"]*"', "q", text[: 2**17].decode(errors="ignore"))
    lines = list(islice(filter(str.strip, sample.split("\n")), 400))
    agreeing = {
        mark: max(Counter(line.count(mark) for line in lines if mark in line).values(), default=0) for mark in "\t;|,"
    }
    best = max(agreeing.values())
    return next((mark for mark, count in agreeing.items() if count > 0.7 * best), ",")


def _requoted(text: bytes, delimiter: str) -> bytes:
    """With stray marks, as in `2" pipe`, quoted properly."""
    padded = re.sub(f'" +(?=[{delimiter}\n])', '"', text.decode())
    reader = csv.reader(io.StringIO(padded), delimiter=delimiter, skipinitialspace=True, strict=True)
    output = io.StringIO()
    writer, line = csv.writer(output, delimiter=delimiter, lineterminator="\n"), 0
    try:
        for row in reader:
            writer.writerow(row)
            line = reader.line_num
    except csv.Error:
        message = _("A quotation mark in line {line} is not closed where its cell ends. Correct that line.")
        raise Refusal("unreadable", message.format(line=line + 1)) from None
    return output.getvalue().encode()

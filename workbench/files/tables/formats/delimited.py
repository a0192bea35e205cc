"""CSV, TSV and logger text. The text stays one block of bytes, with the place where each cell ends."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice
from typing import Any

import numpy as np

from workbench.files.tables import limits
from workbench.files.tables.formats.decoding import Text
from workbench.files.tables.formats.grid import WIDEST, Array, Cells, Merge
from workbench.files.tables.formats.words import texts_at
from workbench.files.tables.report import Refusal
from workbench.i18n import _

_QUOTE, _NEWLINE, _RETURN = b'"\n\r'
_BLOCK = 2**18
_SAMPLE = 2**17
_PADDING = WIDEST + 8
_DECLARED = re.compile(rb'"?sep=([\t;,| ])"?\r?\n', re.IGNORECASE)


class TextGrid:
    def __init__(self, source: Text) -> None:
        text, self._codec = source.content, source.codec
        self.merged: list[Merge] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        if b"\r" in text and _has_lone_return(text):
            text = text.replace(b"\r", b"") if b"\n" in text and not re.search(rb"\r[^\r\n]", text) else _lines(text)
        text = text.rstrip(b"\0\x1a")
        if b"\0" in text:
            raise Refusal("unreadable", _("It is neither text nor a workbook. Save the table as CSV or xlsx."))
        start = self._start_of(text)
        declared = _DECLARED.match(text, start)
        self.delimiter = declared[1].decode() if declared else _delimiter(text[start : start + _SAMPLE], self._codec)
        if (self._codec, self.delimiter) == ("cp950", "|"):  # It is also the second byte of some characters.
            text, self._codec = text.decode(self._codec).encode(), "utf-8"
        if not self._index(text):
            text, self._codec = _requoted(_lines(text[start:]).decode(self._codec), self.delimiter), "utf-8"
            self._index(text)

    def _start_of(self, text: bytes) -> int:
        return len(codecs.BOM_UTF8) if self._codec == "utf-8" and text.startswith(codecs.BOM_UTF8) else 0

    def _index(self, text: bytes, kind: type[np.unsignedinteger[Any]] = np.uint16) -> bool:
        """False if a quotation mark stands where counting them cannot tell what is quoted."""
        self._text, is_open = text, not text.endswith(b"\n")
        self._bytes = data = np.frombuffer(self._text, np.uint8)
        self._has_quotes, self._has_returns = b'"' in text, b"\r" in text
        lines, cells = _count(self._text, "\n") + is_open, _count(self._text, self.delimiter)
        limits.check_count(lines - 1, limits.MOST_ROWS, limits.ROWS)
        limits.check_count(cells, limits.MOST_CELLS, limits.CELLS)
        self._ends = np.empty(lines + cells, kind)
        """Where each cell ends. Only the low bits are kept, and the start of its line gives the others."""
        starts, firsts = np.zeros((2, lines + 1), np.uint32)
        starts[0] = first = self._start_of(text)
        delimiter, quotes_before, cells, lines = ord(self.delimiter), 0, 0, 1
        borders = np.zeros(256, bool)
        borders[[delimiter, _NEWLINE, _RETURN, _QUOTE]] = True
        for start in range(0, len(data), _BLOCK):
            block = data[start : start + _BLOCK]
            found = np.flatnonzero((block == delimiter) | (block == _NEWLINE)) + start
            if self._has_quotes:
                quotes = np.flatnonzero(block == _QUOTE) + start
                opening, closing = quotes[quotes_before % 2 :: 2], quotes[1 - quotes_before % 2 :: 2]
                opening, closing = opening[opening > first], closing[closing < len(data) - 1]
                if not (borders[data[opening - 1]].all() and borders[data[closing + 1]].all()):
                    return False
                found = found[(np.searchsorted(quotes, found) + quotes_before) % 2 == 0]
                quotes_before += len(quotes)
            lasts = np.flatnonzero(data.take(found) == _NEWLINE)
            starts[lines : lines + len(lasts)] = found[lasts] + 1
            firsts[lines : lines + len(lasts)] = lasts + cells + 1
            self._ends[cells : cells + len(found)] = found
            cells, lines = cells + len(found), lines + len(lasts)
        if quotes_before % 2:
            return False
        if is_open:  # The last line ends where its newline would be.
            self._ends[cells : cells + 1] = np.array([len(data)])
            starts[lines], firsts[lines], lines = len(data) + 1, cells + 1, lines + 1
        if np.diff(starts[:lines]).max() > np.iinfo(kind).max:
            return self._index(text, np.uint32)
        self._starts, self._firsts = starts[:lines], firsts[:lines]
        """For each line, its first byte, and its first cell among `_ends`."""
        widths = np.diff(self._firsts)
        limits.check_count(int(widths.max()), limits.MOST_COLUMNS, limits.COLUMNS)
        self._widths, self.height = widths.astype(np.int16), len(widths)
        return True

    def _common_width(self, rows: Array) -> int:
        """0 unless the rows, which ascend, follow each other and are equally wide."""
        if not len(rows) or rows[-1] - rows[0] + 1 != len(rows):
            return 0
        widths = self._widths[rows[0] : rows[-1] + 1]
        return int(widths[0]) if (widths == widths[0]).all() else 0

    def _spans(self, column: int | Array, rows: Array) -> tuple[Array, Array]:
        """Where the cells start and stop. One that its line lacks is empty."""
        present: Array | bool = True
        if isinstance(column, int) and (step := self._common_width(rows)) > column:
            line, first = self._starts[rows[0] : rows[-1] + 1], int(self._firsts[rows[0]]) + column
            before, own = (self._ends[max(at, 0) :: step][: len(rows)] for at in (first - 1, first))
        else:
            present = self._widths[rows] > column
            line, places = self._starts[rows], self._firsts[rows].astype(np.int64) + column * present
            before, own = self._ends[places - 1], self._ends[places]
        low, line = line.astype(self._ends.dtype), line.astype(np.int64)
        starts, stops = line + (before - low + 1) * (column > 0), line + (own - low)
        if present is not True:
            starts = np.where(present, starts, stops)
        if self._has_returns:
            stops -= (self._bytes[stops - 1] == _RETURN) & present
        if self._has_quotes:
            quoted = present & (self._bytes.take(starts, mode="clip") == _QUOTE)
            return starts + quoted, stops - quoted
        return starts, stops

    def _cut(self, starts: Array, stops: Array) -> list[str]:
        spans = zip(starts.tolist(), stops.tolist(), strict=True)
        text, codec = self._text, self._codec
        return [text[start:stop].decode(codec).replace('""', '"').replace("\r", "") for start, stop in spans]

    def row(self, row: int) -> list[str]:
        return self._cut(*self._spans(np.arange(self._widths[row]), np.full(self._widths[row], row)))

    def texts(self, column: int, rows: Array) -> list[str]:
        return self._cut(*self._spans(column, rows))

    def cells(self, column: int, rows: Array) -> Cells:
        starts, stops = self._spans(column, rows)
        lengths = stops - starts
        too_long = lengths > WIDEST
        lengths[too_long] = 0
        texts = _padded_texts_at(self._text, starts, lengths)
        if self._codec != "utf-8" and not texts.tobytes().isascii():
            text, starts, lengths = _in_utf8(texts, lengths, self._codec)
            too_long |= lengths > WIDEST
            texts = _padded_texts_at(text, starts, np.where(too_long, 0, lengths))
        texts[too_long] = b"?"
        return Cells.of_texts(column, rows, texts)

    def format_units(self, column: int) -> dict[str, Array]:
        return {}

    def widths(self, rows: Array) -> Array:
        return np.asarray(self._widths.take(rows))


def _padded_texts_at(text: bytes, starts: Array, lengths: Array) -> Array:
    """`texts_at` reads beyond a cell, so the last cells are cut from a padded copy of the text's end."""
    end = max(len(text) - _PADDING, 0)
    if starts.max(initial=0) < end:
        return texts_at(text, starts, lengths)
    last = texts_at(text[end:] + bytes(_PADDING), np.maximum(starts - end, 0), lengths)
    return np.where(starts < end, texts_at(text, np.minimum(starts, end), lengths), last) if end else last


def _in_utf8(texts: Array, lengths: Array, codec: str) -> tuple[bytes, Array, Array]:
    """The texts as one block of UTF-8, with the start and the length of each."""
    width = texts.itemsize + 1
    ended = texts.astype(f"S{width}").view(np.uint8).reshape(-1, width)[np.arange(width) <= lengths[:, None]]
    text = ended.tobytes().decode(codec).encode()
    ends = np.flatnonzero(np.frombuffer(text, np.uint8) == 0)
    lengths = np.diff(ends, prepend=-1) - 1
    return text, ends - lengths, lengths


def _count(text: bytes, mark: str) -> int:
    """Several times as fast as `bytes.count`."""
    data = np.frombuffer(text, np.uint8)
    return sum(int(np.count_nonzero(data[at : at + _BLOCK] == ord(mark))) for at in range(0, len(data), _BLOCK))


def _has_lone_return(text: bytes) -> bool:
    """Whether a carriage return stands anywhere but before a newline."""
    data = np.frombuffer(text, np.uint8)
    blocks = (data[at : at + _BLOCK + 1] for at in range(0, len(data), _BLOCK))
    return text.endswith(b"\r") or any(((each[:-1] == _RETURN) & (each[1:] != _NEWLINE)).any() for each in blocks)


def _lines(text: bytes) -> bytes:
    return text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")


def _delimiter(start: bytes, codec: str) -> str:
    """The one that gives most lines the same number of cells. A comma comes last, as it may be a decimal mark."""
    sample = re.sub(r'"[^"]*"', "q", _lines(start).decode(codec, errors="ignore"))
    lines = list(islice(filter(str.strip, sample.split("\n")), 400))
    agreeing = {
        mark: max(Counter(line.count(mark) for line in lines if mark in line).values(), default=0) for mark in "\t;|,"
    }
    best = max(agreeing.values())
    return next((mark for mark, count in agreeing.items() if count > 0.7 * best), ",")


def _requoted(text: str, delimiter: str) -> bytes:
    """With stray marks, as in `2" pipe`, quoted properly."""
    padded = re.sub(f'" +(?=[{delimiter}\n])', '"', text)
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

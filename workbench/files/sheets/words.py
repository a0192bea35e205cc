"""A page's words and where they stand, from the PDF library. Only the child process imports this."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import starmap

import pypdfium2
from pypdfium2 import raw

from workbench.engine.reference.data_sheets import Box
from workbench.files.sheets.characters import SYMBOL_SIGNS, plain
from workbench.files.sheets.lines import Line, Page, Word, lines_of

_WORD = re.compile("[^\\s\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
"""PDFium writes a hyphen at a line's end as one of these two, and joins the next line to it."""
_LAST_DIGIT = re.compile(r"\d\D+$")
"""It may be a footnote's number, raised before a sign such as %."""
_LEVEL = 0.5
"""Points."""
_SAMPLES = 25
_LONGEST_FONT_NAME = 128
_DIRECTIONS = ((1, 0), (0, -1), (-1, 0), (0, 1))
"""Where text runs in the PDF's own space, by its clockwise quarter turns."""


def _turned(x: float, y: float, turns: int) -> tuple[float, float]:
    """A point of the PDF's own space, along the text and down its lines."""
    across, up = _DIRECTIONS[turns]
    return x * across + y * up, x * up - y * across


def _shown(box: Box, turns: int, width: float, height: float) -> Box:
    for _turn in range(turns):
        box = Box(height - box.bottom, box.left, height - box.top, box.right)
        width, height = height, width
    return box


class PageText:
    """Asks PDFium about each word's ends alone, since asking about every character takes several times as long."""

    def __init__(self, page: pypdfium2.PdfPage, number: int) -> None:
        self._page, self._number = page, number
        self._text = page.get_textpage()
        self._handle = self._text.raw
        self._x, self._y, self._box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
        self._turns = 0
        self.signs: str = self._text.get_text_range(errors="replace")
        """In the order in which they are stored."""

    def lines(self) -> list[Line]:
        signs, count = self.signs, self._text.count_chars()
        if len(signs) != count:  # PDFium leaves some out, and the places would shift.
            signs = "".join(chr(min(raw.FPDFText_GetUnicode(self._handle, at), 0x10FFFF)) for at in range(count))
        found = list(_WORD.finditer(signs))
        samples = [word.start() for word in found[:: len(found) // _SAMPLES + 1]]
        turns = Counter(round(self._quarters(place)) % 4 for place in samples)
        self._turns = max(turns, key=turns.__getitem__, default=0)

        left, bottom, right, top = self._page.get_bbox()
        (x1, y1), (x2, y2) = _turned(left, bottom, self._turns), _turned(right, top, self._turns)
        width, height = abs(x2 - x1), abs(y2 - y1)
        shown = partial(_shown, turns=(self._turns + self._page.get_rotation() // 90) % 4, width=width, height=height)
        is_invisible = 2 * sum(map(self._is_invisible, samples)) > len(samples)
        return lines_of(self._words(found, min(x1, x2), min(y1, y2)), Page(self._number, height, shown, is_invisible))

    def _is_invisible(self, place: int) -> bool:
        drawn = raw.FPDFText_GetTextObject(self._handle, place)
        return bool(drawn) and raw.FPDFTextObj_GetTextRenderMode(drawn) == raw.FPDF_TEXTRENDERMODE_INVISIBLE

    def _quarters(self, place: int) -> float:
        matrix = raw.FS_MATRIX()
        raw.FPDFText_GetMatrix(self._handle, place, matrix)
        return math.atan2(-matrix.b, matrix.a) / (math.pi / 2)

    def _sign(self, place: int) -> tuple[float, float, float, float]:
        """Its baseline, left, right and height."""
        box = self._box
        raw.FPDFText_GetCharOrigin(self._handle, place, self._x, self._y)
        raw.FPDFText_GetLooseCharBox(self._handle, place, box)
        if not self._turns:
            return -self._y.value, self._x.value, box.right, box.top - box.bottom
        left, baseline = _turned(self._x.value, self._y.value, self._turns)
        (x1, y1), (x2, y2) = _turned(box.left, box.top, self._turns), _turned(box.right, box.bottom, self._turns)
        return baseline, left, max(x1, x2), abs(y2 - y1)

    def _meant(self, place: int, sign: str) -> str:
        if sign not in SYMBOL_SIGNS:
            return sign
        font = ctypes.create_string_buffer(_LONGEST_FONT_NAME)
        raw.FPDFText_GetFontInfo(self._handle, place, font, _LONGEST_FONT_NAME, None)
        return SYMBOL_SIGNS[sign] if re.search(rb"(?:^|\+)Symbol", font.value) else sign

    def _words(self, words: Sequence[re.Match[str]], x: float, y: float) -> Iterator[Word]:
        """Measured from this corner. Those that run another way, such as a watermark's, are left out."""
        last_baseline = math.inf
        for found in words:
            start, end = found.span()
            baseline, left, right, height = self._sign(start)
            if baseline != last_baseline and abs((self._quarters(start) - self._turns + 2) % 4 - 2) > 0.1:
                continue
            last_baseline = baseline
            signs = found[0] if found[0].isascii() else "".join(starmap(self._meant, enumerate(found[0], start)))
            follows_space = found.string[start - 1] == " "
            end_baseline, end_left, right, _height = self._sign(end - 1)
            is_level = abs(end_baseline - baseline) < _LEVEL and 0 <= end_left - left <= (end - start - 1) * height
            if is_level and not signs.isalpha() and (digit := _LAST_DIGIT.search(signs)):
                is_level = abs(self._sign(start + digit.start())[0] - baseline) < _LEVEL
            if not is_level:
                yield from self._letters(signs, start, x, y, follows_space)
            elif text := plain(signs):
                yield Word(baseline - y, left - x, right - x, height if height > 1 else 1, text, follows_space)

    def _letters(self, signs: str, start: int, x: float, y: float, follows_space: bool) -> Iterator[Word]:
        for place, sign in enumerate(signs, start):
            baseline, left, right, height = self._sign(place)
            if text := plain(sign):
                yield Word(baseline - y, left - x, right - x, max(height, 1), text, follows_space and place == start)

"""A page's words and where they stand, from the PDF library. Only the child process imports this."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from itertools import starmap

import pypdfium2
from pypdfium2 import raw

from workbench.engine.reference.data_sheets import Box
from workbench.files.sheets.characters import SYMBOL_SIGNS, plain
from workbench.files.sheets.lines import Line, Page, Word, lines_of

_WORD = re.compile("[^\\s\x02\ufffe]+[\x02\ufffe]?|[\x02\ufffe]")
"""PDFium writes a hyphen at a line's end as one of these two, and joins the next line to it."""
_SAMPLES = 25
_LONGEST_FONT_NAME = 128
_DIRECTIONS = ((1, 0), (0, -1), (-1, 0), (0, 1))
"""Where text runs in the PDF's own space, by its clockwise quarter turns."""


def page_lines(page: pypdfium2.PdfPage, number: int) -> list[Line]:
    text = _Text(page.get_textpage())
    left, bottom, right, top = page.get_bbox()
    width, height = right - left, top - bottom
    if text.turns % 2:
        width, height = height, width
    corners = [_turned(x, y, text.turns) for x, y in ((left, bottom), (right, top))]
    origin = min(x for x, _y in corners), min(y for _x, y in corners)
    shown = partial(_shown, turns=(text.turns + page.get_rotation() // 90) % 4, width=width, height=height)
    return lines_of(text.words(*origin), Page(number, height, shown, text.is_invisible))


def _turned(x: float, y: float, turns: int) -> tuple[float, float]:
    """A point of the PDF's own space, along the text and down its lines."""
    across, up = _DIRECTIONS[turns]
    return x * across + y * up, x * up - y * across


def _shown(box: Box, turns: int, width: float, height: float) -> Box:
    for _turn in range(turns):
        box = Box(height - box.bottom, box.left, height - box.top, box.right)
        width, height = height, width
    return box


class _Text:
    """Asks PDFium about each word's two ends. Asking about every character would take four times as long."""

    def __init__(self, text: pypdfium2.PdfTextPage) -> None:
        self._text = text
        self._handle = text.raw
        self._x, self._y, self._box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
        count = text.count_chars()
        signs = text.get_text_range(errors="replace") if count else ""
        if len(signs) != count:  # It leaves some out, and the places would shift.
            signs = "".join(chr(min(raw.FPDFText_GetUnicode(self._handle, at), 0x10FFFF)) for at in range(count))
        self._found = list(_WORD.finditer(signs))
        samples = self._found[:: len(self._found) // _SAMPLES + 1]
        turns = Counter(round(self._quarters(word.start())) % 4 for word in samples)
        self.turns = max(turns, key=turns.__getitem__, default=0)
        self.is_invisible = 2 * sum(self._is_invisible(word.start()) for word in samples) > len(samples)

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
        if not self.turns:
            return -self._y.value, self._x.value, box.right, box.top - box.bottom
        left, baseline = _turned(self._x.value, self._y.value, self.turns)
        (x1, y1), (x2, y2) = _turned(box.left, box.top, self.turns), _turned(box.right, box.bottom, self.turns)
        return baseline, left, max(x1, x2), abs(y2 - y1)

    def _meant(self, place: int, sign: str) -> str:
        if sign not in SYMBOL_SIGNS:
            return sign
        font = ctypes.create_string_buffer(_LONGEST_FONT_NAME)
        raw.FPDFText_GetFontInfo(self._handle, place, font, _LONGEST_FONT_NAME, None)
        return SYMBOL_SIGNS[sign] if re.search(rb"(?:^|\+)Symbol", font.value) else sign

    def words(self, x: float, y: float) -> Iterator[Word]:
        """Measured from this corner. Those that run another way, such as a watermark's, are left out."""
        last_baseline = math.inf
        for found in self._found:
            start, end = found.span()
            baseline, left, right, height = self._sign(start)
            if baseline != last_baseline and abs((self._quarters(start) - self.turns + 2) % 4 - 2) > 0.1:
                continue
            last_baseline = baseline
            word = found[0] if found[0].isascii() else "".join(starmap(self._meant, enumerate(found[0], start)))
            parts = [(baseline, left, right, height, word)]
            if end - start > 1:
                end_baseline, end_left, right, _height = self._sign(end - 1)
                if abs(end_baseline - baseline) < 0.5 and 0 <= end_left - left <= (end - start - 1) * height:
                    parts = [(baseline, left, right, height, word)]
                else:
                    parts = [(*self._sign(place), sign) for place, sign in enumerate(word, start)]
            follows_space = found.string[start - 1] == " "
            for baseline, left, right, height, signs in parts:
                if text := plain(signs):
                    yield Word(baseline - y, left - x, right - x, max(height, 1), text, follows_space)
                follows_space = False

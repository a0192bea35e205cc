"""Texts grouped by shape: `28/02/2567` has the shape `99/99/9999`.

A column has few shapes. Each is parsed once, and the digits of all its texts are then read by their places.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from workbench.files.tables.cleaning import PLAIN
from workbench.files.tables.formats.grid import Array

_NOT_PLAIN = re.compile(rb"\xe0\xb9[\x90-\x99]|\xef[\xbb-\xbd]|\xc2\xa0|\xe2[\x80\x81\x88]|\xe3\x80\x80")
_COMMON = 16


@dataclass(frozen=True)
class Shape:
    pattern: bytes
    places: Array
    """Of its texts in the column."""
    matrix: Array
    """Their bytes, a row each."""

    def integer(self, start: int, stop: int) -> Array:
        """The digits in this span, passing over what stands between them."""
        number: Array = np.zeros(len(self.places), np.int64 if stop - start > 9 else np.int32)
        for place in range(start, stop):
            if self.pattern[place] == ord("9"):
                number *= 10
                number += self.matrix[:, place] - 48
        return number

    def text(self, start: int, stop: int) -> Array:
        return np.ascontiguousarray(self.matrix[:, start:stop]).view(f"S{stop - start}").ravel()


def groups(texts: Array) -> Iterator[tuple[bytes, Array]]:
    """Each distinct text with its places. The common ones are found by comparing, which is quicker than sorting."""
    left = np.ones(len(texts), bool)
    width = -(-texts.itemsize // 8)
    words = np.ascontiguousarray(texts, f"S{8 * width}").view(np.uint64).reshape(-1, width)
    for _turn in range(_COMMON):
        if not left.any():
            return
        model = np.argmax(left)
        same = words[:, 0] == words[model, 0]
        for word in range(1, width):
            same &= words[:, word] == words[model, word]
        yield bytes(texts[model]), np.flatnonzero(same)
        left &= ~same
    if len(places := np.flatnonzero(left)):
        distinct, which, counts = np.unique(texts[places], return_inverse=True, return_counts=True)
        parts = np.split(places[np.argsort(which, kind="stable")], np.cumsum(counts)[:-1])
        yield from zip(distinct.tolist(), parts, strict=True)


def shapes(texts: Array) -> Iterator[Shape]:
    """Of the texts that are not empty, with Thai and full-width digits made plain."""
    raw = texts.tobytes()
    if not raw.isascii() and _NOT_PLAIN.search(raw):
        joined = b"\0".join(text.replace(b"\0", b"?") for text in texts.tolist())
        texts = np.array(joined.decode(errors="replace").translate(PLAIN).encode().split(b"\0"), dtype="S")
        raw = texts.tobytes()
    matrix = np.frombuffer(raw, np.uint8).reshape(len(texts), texts.itemsize)
    patterns = np.uint8(ord("9")) - matrix  # Up to 9 for a digit; anything else wraps round to more.
    patterns *= patterns <= 9
    patterns += matrix
    for pattern, places in groups(patterns.view(texts.dtype).ravel()):
        if pattern:
            yield Shape(pattern, places, matrix if len(places) == len(texts) else matrix.take(places, axis=0))

"""Where a line may break. Thai has no spaces between its words."""

import re
from collections.abc import Iterator
from functools import cache

from PySide6.QtCore import QTextBoundaryFinder

Boundary = QTextBoundaryFinder.BoundaryType
# A Thai syllable always starts at a leading vowel, and ends at one of these signs unless a silent letter follows.
THAI_SYLLABLE_EDGE = re.compile("(?<=[ก-ฺๅ-๎])(?=[เ-ไ])|(?<=[ะำๆ])(?=[ก-ฮ](?!์))")


def split(text: str, boundary: Boundary) -> Iterator[str]:
    finder, units, start = QTextBoundaryFinder(boundary, text), text.encode("utf-16-le"), 0
    while (end := finder.toNextBoundary()) > 0:
        yield units[2 * start : 2 * end].decode("utf-16-le")
        start = end


@cache
def knows_thai_words() -> bool:
    """Qt finds them with libthai, which Windows lacks."""
    return len(list(split("โรงงานอุตสาหกรรมรายงาน", Boundary.Line))) in range(2, 5)


def breakable(text: str) -> str:
    """A label's text, with zero-width spaces where Qt would otherwise keep a whole Thai sentence on one line."""
    return text if text.isascii() or knows_thai_words() else THAI_SYLLABLE_EDGE.sub("\u200b", text)

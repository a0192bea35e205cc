"""Text as it is compared and parsed."""

import re

PLAIN = (
    {code: chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}
    | {0x0E50 + digit: str(digit) for digit in range(10)}
    | dict.fromkeys((0xA0, 0x2007, 0x2009, 0x202F, 0x3000), " ")
    | dict.fromkeys((0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF), "")
    | {0x2212: "-", 0x2019: "'"}
)
"""Thai and full-width characters, odd spaces and invisible marks."""
_INVISIBLE = {code: plain for code, plain in PLAIN.items() if not plain.strip()}
_KEPT_AS_TEXT = re.compile(r'="([^"]*)"|\'(?=[-+=@\d])(.*)', re.DOTALL)
"""How exports stop a spreadsheet from interpreting a cell."""


def tidy(text: str) -> str:
    """Any cell, without what cannot be seen."""
    text = (text if text.isascii() else text.translate(_INVISIBLE)).strip()
    wrapped = _KEPT_AS_TEXT.fullmatch(text)
    return (wrapped[1] or wrapped[2] or "") if wrapped else text


def plain(text: str) -> str:
    """A cell that should hold a number or a date."""
    return tidy(text if text.isascii() else text.translate(PLAIN))

"""One form for the many ways in which PDFs write the same sign."""

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
RAISED = str.maketrans("0123456789", SUPERSCRIPTS)
_SIGNS = dict.fromkeys("‐‑‒–—―−﹘\u00ad\x02\ufffe", "-") | dict.fromkeys("〜∼˜", "~")
_SIGNS |= dict.fromkeys("≦⩽\uf0a3", "≤") | dict.fromkeys("≧⩾\uf0b3", "≥") | dict.fromkeys("˂‹〈", "<")
_SIGNS |= dict.fromkeys("˃›〉", ">") | {"\uf0b1": "±", "\uf0b0": "°", "\uf0d2": "®", "\uf0e2": "®", "\uf0d4": "™"}
_SIGNS |= dict.fromkeys("\ua78f\u318d", "·")  # Bullets that Unicode counts as letters.
_SIGNS |= dict.fromkeys("│┃║", "|")
SYMBOL_SIGNS = {"£": "≤", "³": "≥", "Ò": "®", "â": "®", "Ô": "™", "ä": "™"}
"""What the Symbol font draws for these codes, which some PDFs pass on as they are."""
_KEPT = f"{SUPERSCRIPTS}™ำº"
_SYMBOL_FONT = 0xF000
_THAI_VARIANTS = dict(zip(map(chr, range(0xF700, 0xF71B)), "ฐิีึื่้๊๋์่้๊๋์ญัํ็่้๊๋์ฺุู", strict=False))
"""Windows' Thai fonts keep the shifted forms of marks in the private use area."""
_THAI_MARKS = re.compile("[\u0e31\u0e33-\u0e3a\u0e47-\u0e4e\u0e32]")
_ACCENTS = re.compile("[\u0300-\u036f]")
_FIRST_UNSPACED = "\u0e00"
"""Thai, Chinese, Japanese and Korean come from here on."""


@cache
def _plain(sign: str) -> str:
    if known := _SIGNS.get(sign) or _THAI_VARIANTS.get(sign):
        return known
    if sign in _KEPT:
        return sign
    if " " <= chr(max(ord(sign) - _SYMBOL_FONT, 0)) <= "?":  # The Symbol font's digits and signs are ASCII's.
        return chr(ord(sign) - _SYMBOL_FONT)
    if sign.isdecimal():
        return str(int(sign))
    if unicodedata.category(sign) in ("Cc", "Cf", "Cs"):
        return ""
    return unicodedata.normalize("NFKC", sign)


def plain(text: str) -> str:
    """With ASCII for full-width and Thai digits, and one form of each dash and of each sign of comparison."""
    return text if text.isascii() and text.isprintable() else "".join(map(_plain, text))


@cache
def _bare(sign: str) -> str:
    decomposed = unicodedata.normalize("NFD", _THAI_MARKS.sub("", sign).lower())
    return unicodedata.normalize("NFC", _ACCENTS.sub("", decomposed))[:1]


def skeleton(text: str) -> tuple[str, Sequence[int]]:
    """The text as wordings are matched against it, and where each of its signs was.

    It is in lower case. It lacks accents, the Thai vowels and tone marks that PDFs lose or move, and the spaces that
    they put between Asian letters.
    """
    if text.isascii():
        return text.lower(), range(len(text))
    signs: list[str] = []
    places: list[int] = []
    for place, sign in enumerate(map(_bare, text)):
        if not sign or (sign.isspace() and signs and signs[-1].isspace()):
            continue
        if len(signs) > 1 and signs[-1].isspace() and _is_unspaced(sign) and _is_unspaced(signs[-2]):
            del signs[-1], places[-1]
        signs.append(sign)
        places.append(place)
    return "".join(signs), places


def _is_unspaced(sign: str) -> bool:
    return sign >= _FIRST_UNSPACED and sign.isalpha()


def wording(*alternatives: str) -> re.Pattern[str]:
    """A pattern for skeletons, in lower case and ordinary spelling. Each of its spaces may be missing."""
    pattern = "".join(sign if sign.isascii() else _bare(sign) for sign in "|".join(alternatives))
    return re.compile(pattern.replace(" ", r"\s?"), re.ASCII)


def says(pattern: re.Pattern[str], text: str) -> bool:
    return pattern.search(skeleton(text)[0]) is not None


def is_only(pattern: re.Pattern[str], text: str) -> bool:
    return pattern.fullmatch(skeleton(text)[0].strip(" \t:*.")) is not None

"""Which material a safety data sheet may belong to. It is only ever a suggestion."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from workbench.engine.studies.kept_sheets import KeptSheet
from workbench.engine.studies.study import Study, TypedRow

_NUMBER = r"\d+(?:\.\d+)*(?:[a-z]{1,2}\d*(?![a-z]))?(?:[-/](?:\d{1,2}|[a-z])(?![a-z\d]))*"
"""With what makes it another code: 2002, 2002A, 2002-1 and 2002.5 are four."""
_WORD = re.compile(rf"{_NUMBER}|[a-z]+|[\u0e01-\u0e4e]+|[^\W\d_a-z]")
"""Chinese has no spaces, so each of its characters is a word."""
_PAPERWORK = frozenset({"sds", "msds", "ghs", "rev", "revision", "version", "copy", "en", "th", "tw", "no"})
_PACK_SIZE = re.compile(r"[\d.]+(?:l|ml|kg|g|lb)")
_FEWEST_DIGITS, _DIGITS_ALONE, _FEWEST_LETTERS = 2, 5, 4


class _Label(NamedTuple):
    words: tuple[str, ...]
    codes: frozenset[tuple[str, str]]
    """Each is the word before a number, and that number. A long number needs no word."""


@lru_cache(maxsize=8192)
def _label(text: str) -> _Label:
    found = _WORD.findall(unicodedata.normalize("NFKC", text).casefold())
    words = tuple(word for word in found if word not in _PAPERWORK and not _PACK_SIZE.fullmatch(word))
    numbers = frozenset(word for word in words if word[0].isdigit())
    pairs = {pair for pair in pairwise(found) if pair[0] in words and pair[0] not in numbers and pair[1] in numbers}
    alone = {("", number) for number in numbers if sum(map(str.isdigit, number)) >= _DIGITS_ALONE}
    return _Label(words, frozenset(pairs | alone))


def _holds(whole: _Label, part: _Label) -> bool:
    size = len(part.words)
    is_telling = len("".join(part.words).encode()) >= _FEWEST_LETTERS
    return is_telling and any(whole.words[start : start + size] == part.words for start in range(len(whole.words)))


def _likeness(own: Sequence[_Label], others: Sequence[_Label]) -> tuple[int, int, int]:
    """How many codes are the same, whether a name is, and the length of a name that the other side holds."""
    codes, other_codes = (frozenset[tuple[str, str]]().union(*(each.codes for each in side)) for side in (own, others))
    common = codes & other_codes
    series = {word for word, _number in codes} & {word for word, _number in other_codes}
    if series - {word for word, _number in common} - {""}:  # PT-2002 is not PT-2003, whatever else is alike.
        return 0, 0, 0
    pairs = [(one, other) for one in own for other in others if one.words and other.words]
    held = [part for pair in pairs for whole, part in (pair, pair[::-1]) if _holds(whole, part)]
    return (
        sum(len(number) >= _FEWEST_DIGITS for _word, number in common),
        any(one.words == other.words for one, other in pairs),
        max((len(part.words) for part in held), default=0),
    )


def _labels_of_sheet(sheet: KeptSheet) -> list[_Label]:
    return [_label(text) for text in (re.sub(r"(?i)\.pdf$", "", sheet.file), sheet.product, sheet.material) if text]


def _labels_of_material(row: TypedRow) -> list[_Label]:
    return [_label(row[column]) for column in ("item", "name") if row.get(column)]


def _only_best(ranked: Iterable[tuple[tuple[int, int, int], int]]) -> int | None:
    best = sorted((each for each in ranked if any(each[0])), reverse=True)[:2]
    return best[0][1] if best and (len(best) == 1 or best[0][0] > best[1][0]) else None


def suggested_material(study: Study, sheet: KeptSheet) -> str:
    """The one material whose code or name fits the sheet's file or product best. Empty if none or several do."""
    rows, labels = study.rows("materials"), _labels_of_sheet(sheet)
    best = _only_best((_likeness(labels, _labels_of_material(row)), index) for index, row in enumerate(rows))
    return "" if best is None else rows[best].get("name", "").strip()


def suggested_sheet(material: TypedRow, sheets: Sequence[KeptSheet]) -> KeptSheet | None:
    """The one sheet that has the material's code or its whole name."""
    labels = _labels_of_material(material)
    words = {word for label in labels for word in label.words}
    ranked = (
        (_likeness(labels, others), index)
        for index, others in enumerate(map(_labels_of_sheet, sheets))
        if any(not words.isdisjoint(other.words) for other in others)
    )
    best = _only_best(each for each in ranked if any(each[0][:2]))
    return None if best is None else sheets[best]

"""What the words of an item say: its pack, the size in its name, and whether it looks like a chemical.

The words are in `resources/data/item-words.csv`, and are model-written.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from workbench.engine.reference.library import items, shipped
from workbench.engine.studies.goods import is_pack
from workbench.i18n import N_

_TABLE = "item-words"
_NO_CHEMICALS = {
    "protective gear": N_("Protective gear"),
    "part": N_("Part or tool"),
    "supplies": N_("Cloth, paper or packaging"),
    "service": N_("A service"),
}
_WORD = r"[A-Za-z]+3?|[\u0e00-\u0e7f][\u0e00-\u0e7f.]*|[\u3400-\u9fff]+"
_SIZE = re.compile(
    rf"(?<![A-Za-z\d.,-])((?:[1-9]\d{{0,2}}(?:,\d{{3}})+|\d+)(?:\.\d+)?) ?({_WORD})\.?(?: ?(?:/|per ) ?({_WORD}))?"
)
_MULTIPLE = re.compile(r"[x×*] ?\d|\d ?[x×*]", re.IGNORECASE)


class Guess(NamedTuple):
    is_chemical: bool | None = None
    """None where the name gives no hint."""
    reason: str = ""
    """Why it may be ignored, to be translated."""


@lru_cache(maxsize=65536)
def item_key(text: str) -> str:
    """A code or a name without its case and spacing. Punctuation stays: “P-1.5” is not “P-15”."""
    return " ".join((text if text.isascii() else unicodedata.normalize("NFKC", text)).casefold().split())


def pack_key(pack: str) -> str:
    return item_key(pack).rstrip(".")


@cache
def _packs() -> dict[str, str]:
    return {word: row["meaning"] for row in shipped(_TABLE) if row["kind"] == "pack" for word in items(row["words"])}


def pack_meaning(pack: str) -> str:
    """What `drums`, `ถัง` and `桶` have in common."""
    return _packs().get(key := pack_key(pack), key)


def unit_for_one(unit: str, pack: str) -> str:
    """The mass or volume of a size's unit, such as the `L` of `L/drum`. Empty if it is none, or of another pack."""
    measure, _slash, per = (part.strip() for part in unit.partition("/"))
    return "" if is_pack(measure) or (per and pack_meaning(per) != pack_meaning(pack)) else measure


@lru_cache(maxsize=16384)
def size_in_name(name: str, pack: str) -> str:
    """Such as `200 L`. Empty unless the name gives one size that could be this pack's."""
    name = unicodedata.normalize("NFKC", name)
    found = {
        (number, unit)
        for number, word, per in _SIZE.findall(name)
        if (unit := unit_for_one(f"{word.removesuffix('裝')}/{per}", pack))
    }
    return " ".join(found.pop()) if len(found) == 1 and not _MULTIPLE.search(name) else ""


@cache
def _hints() -> dict[str, re.Pattern[str]]:
    return {
        row["meaning"]: re.compile(
            "|".join(rf"(?<![a-z]){word}s?(?![a-z])" if word.isascii() else word for word in items(row["words"]))
        )
        for row in shipped(_TABLE)
        if row["kind"] == "guess"
    }


@lru_cache(maxsize=16384)
def guess(name: str) -> Guess:
    """A name with words of both kinds, such as “oil filter”, gets no guess."""
    found = [meaning for meaning, pattern in _hints().items() if pattern.search(name.casefold())]
    if "chemical" in found:
        return Guess(True) if len(found) == 1 else Guess()
    return Guess(False, _NO_CHEMICALS[found[0]]) if found else Guess()

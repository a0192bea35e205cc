"""Congeners' names, as laboratories write them."""

import re
from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from workbench.engine.quantities.cas import cas_number
from workbench.engine.reference.names import name_key
from workbench.i18n import _

_CHLORINES = {
    4: "t4?|te|tetra|4|四",
    5: "p5?|pe|pn|penta|5|五",
    6: "h6?|hx|hexa|6|六",
    7: "h7?|hp|hepta|7|七",
    8: "o8?|octa|8|八",
}
_LEVEL = "|".join(_CHLORINES.values())
_DIOXIN = "cdd|(?:chloro|chlorinated)?(?:dibenzo(?:p|para|14|be14)?)?dioxine?|氯(?:二聯苯|二苯并?)?對?戴奧辛"
_FURAN = "cdf|(?:chloro|chlorinated)?(?:dibenzo(?:p|bd)?)?furane?|氯(?:二聯苯|二苯并?)?呋喃"
_NAME = re.compile(rf"(\d*)({_LEVEL})(?:({_DIOXIN})|{_FURAN})")
_HOMOLOGUE = re.compile(rf"(?:others?|non2378)?(?![o8八])(?:{_LEVEL})(?:{_DIOXIN}|{_FURAN})s?|pcddf?s?(?:pcdfs?)?")
_TOTAL = re.compile(r"total|\bsum\b|[Σ∑]|รวม|總|合計", re.IGNORECASE)
_FAMILIES = {"CDD": re.compile("dd|diox|戴奧辛|ไดออกซิน"), "CDF": re.compile("df|fur|呋喃|ฟิวแรน")}
_ALL_POSITIONS = "12346789"
_LONGEST = 120


def _families(name: str) -> list[str]:
    return [family for family, sign in _FAMILIES.items() if sign.search(name_key(name))]


def congener_key(name: str) -> str:
    """What all spellings of one congener share: its chlorines' positions and its family, or its CAS number."""
    if cas := cas_number(name):
        return name_key(cas)
    name = name[:_LONGEST]
    without_short_name = re.sub(r"\([^()]*CD[DF]\)$", "", name) if len(_families(name)) == 1 else name
    if found := _NAME.fullmatch(name_key(without_short_name)):
        positions = found[1] or _ALL_POSITIONS
        if re.fullmatch(_CHLORINES.get(len(positions), ""), found[2]):
            return positions + ("cdd" if found[3] else "cdf")
    return name_key(name)


def is_total(row: Mapping[str, object]) -> bool:
    """Whether the row adds up others, as `Total TCDD` and `HxCDFs` do. One that gives positions names a congener."""
    name = str(row.get("congener", ""))[:_LONGEST]
    if _HOMOLOGUE.fullmatch(name_key(name)):
        return True
    return bool(_TOTAL.search(name)) and not _NAME.fullmatch(name_key(name))


def _of_its_family(name: str, known: Sequence[str]) -> Sequence[str]:
    families = _families(name)
    return [each for each in known if each.endswith(families[0])] if len(families) == 1 else known


def nearest_congener(name: str, known: Sequence[str]) -> str:
    """The nearest name of the same family, or an empty text. A dioxin and a furan differ by one letter."""
    if len(_families(name)) != 1:
        return ""
    key, by_key = congener_key(name), {congener_key(each): each for each in _of_its_family(name, known)}
    as_many_chlorines = [each for each in by_key if len(each) == len(key)]
    close = get_close_matches(key, as_many_chlorines, n=1) or get_close_matches(key, by_key, n=1)
    return by_key[close[0]] if close else ""


def suggestion(name: str, known: Sequence[str]) -> str:
    """A sentence with the nearest name, or else with the known ones."""
    if near := nearest_congener(name, known):
        return _("Did you mean “{name}”?").format(name=near)
    return _("Known names: {names}.").format(names=", ".join(_of_its_family(name, known)))

"""Units as files spell them, in a heading, a cell or a number's format."""

import re
from functools import lru_cache

from workbench.engine.quantities import units
from workbench.engine.studies.qualifiers import BY_MASS, PER_CENT
from workbench.files.tables.cleaning import plain

BRACKETS = str.maketrans("{}【】〔〕「」〈〉《》", "()" * 6)
_SPELLINGS = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"^(?:deg(?:rees?)?[ _.]*|o)c(?:elsius)?$|^องศาเซลเซียส$", "degC"),
        (r"^deg(?:rees?)?[ _.]*f$", "degF"),
        (r"^[-–—]$", ""),
    ]
]


def unit_text(text: str) -> str:
    """A unit as loggers and headings spell it, as the engine does."""
    text = plain(text).translate(BRACKETS)
    if text[:1] in ("(", "["):
        outside, groups = split_brackets(text)
        text = groups[0] if len(groups) == 1 and not outside else text
    for pattern, replacement in _SPELLINGS:
        text = pattern.sub(replacement, text)
    if PER_CENT.search(text) and not PER_CENT.sub("", BY_MASS.sub("", text)).strip(" .-"):
        return "%"
    return units.spelled_multiplier(text)


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    try:
        units.unit(re.sub(r"/\s*(yr|y|a|year|ปี|年)$", "", text))
    except units.UnitError:
        return False
    return bool(text)


def split_brackets(text: str) -> tuple[str, list[str]]:
    """The text outside brackets, and what each outermost pair holds."""
    outside, groups, depth = "", [], 0
    for letter in text:
        if letter in "([":
            depth += 1
            if depth == 1:
                groups.append("")
                outside += " "
                continue
        elif letter in ")]" and depth:
            depth -= 1
            if not depth:
                continue
        if depth:
            groups[-1] += letter
        else:
            outside += letter
    return outside.strip(" *"), [group.strip() for group in groups]

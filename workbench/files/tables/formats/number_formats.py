"""What a cell's number format says about its number."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from workbench.files.tables.formats.grid import DATE, NUMBER, PERCENT, TEXT, NumberAsText, number_text
from workbench.files.tables.unit_texts import is_unit, unit_text

Value = tuple[int, float | str, str]
"""A cell's kind, its content, and the unit that its format shows."""
LITERAL_PERCENT = -1
"""The format `0"%"`, which shows 60 as 60 %."""
_BUILT_IN = {
    **dict.fromkeys((9, 10, 67, 68), PERCENT),
    # ECMA-376 part 1, 18.8.30. From 27 they are the East Asian formats, and from 71 the Thai ones.
    **dict.fromkeys((*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82)), DATE),
}
_NAMED = {
    **dict.fromkeys(("general number", "fixed", "standard", "scientific", "currency", "euro currency"), "0"),
    **dict.fromkeys(("yes/no", "true/false", "on/off"), "0"),
    "percent": "0%",
}
"""Excel's names for formats in HTML and XML. Those of dates and times already read as such."""
_LONGEST = 255
_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|general|e[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[\s*(<=|>=|<>|<|>|=)\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*\]", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# A comma after the digits shows thousands, so the K of `0,"K"` is no unit.
_SUFFIX = re.compile(r'(?:[0#?]|general)((?:"[^"]*"|\\.|[ ()/])+)(?:_.)*$', re.IGNORECASE)
_BELOW = re.compile(
    r"[<≤≦⩽＜﹤]=?|(?<![a-z/])(?:n\.? ?d\.?|(?-i:UJ?)|b[dq]l|blq|bl?o[dq]|not? detected|non-?detect(?:ed)?"
    r"|below|less than)(?![a-z/])|ตรวจไม่พบ|ไม่พบ|น้อยกว่า|ต่ำกว่า|未[檢測驗]出|[小低]於",
    re.IGNORECASE,
)
"""How laboratories mark a non-detect. U is the US EPA's flag for one."""
_ABOVE = re.compile(r"[>≥≧⩾＞﹥]=?|more than|greater than|มากกว่า|[大高]於", re.IGNORECASE)
_WRITTEN_LIMIT = re.compile(r"(?<![\w.,])\d*[.,]?\d")
_STORED_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_SHOWN_NUMBER = re.compile(r"\d(?:[\d.,'\s]*\d)?(?:E[+-]?\d+)?", re.IGNORECASE)


class Section(NamedTuple):
    """The part of a format between semicolons, which shows the numbers that meet its condition."""

    comparison: str
    """Empty for all the numbers that are left."""
    bound: float
    kind: int
    unit: str
    sign: str
    """`<` or `>`, if the number is shown as a limit."""
    words: str
    """What is shown in place of the number, if the section has no digits."""

    def applies_to(self, number: float) -> bool:
        return not self.comparison or _COMPARISONS[self.comparison](number, self.bound)


class NumberFormat(NamedTuple):
    kind: int = NUMBER
    unit: str = ""
    """The `kg` of `0.0 "kg"`."""
    sections: tuple[Section, ...] = ()
    """Only where the kind and the unit do not say all, so that each number must go through `read`."""

    def read(self, number: float) -> Value:
        """The cell that holds this number. One that is shown as a limit is a text, such as `<0.002`."""
        for section in self.sections:
            if section.applies_to(number):
                return self._limit(section, number) if section.sign else (section.kind, number, section.unit)
        return self.kind, number, self.unit

    def _limit(self, section: Section, number: float) -> Value:
        if not section.words:
            # `0.00;"<"0.00` is for sheets that keep a non-detect as its negative limit.
            is_negated = section.sign == "<" and len(self.sections) > 1
            return TEXT, _bound_text(section.sign, section.kind, abs(number) if is_negated else number), section.unit
        if written := _WRITTEN_LIMIT.search(section.words):
            return TEXT, section.sign + section.words[written.start() :].rstrip(") "), ""
        if bound := self._bound(section):
            return TEXT, _bound_text(section.sign, self.kind, bound), self.unit
        return TEXT, section.words, ""

    def _bound(self, section: Section) -> float:
        """The 0.01 of `[<0.01]"ND";0.00` and of `[>=0.01]0.00;"ND"`. It is 0 where the format gives no limit."""
        if section.comparison:
            return section.bound if section.comparison in (section.sign, section.sign + "=") else 0
        if section.sign == "<":
            return min((each.bound for each in self.sections if each.comparison in (">", ">=")), default=0)
        return max((each.bound for each in self.sections if each.comparison in ("<", "<=")), default=0)


@lru_cache(maxsize=1024)
def number_format(identifier: int, code: str) -> NumberFormat:
    """`identifier` counts only without a code, as one of Excel's built-in formats."""
    if not code:
        return NumberFormat(_BUILT_IN.get(identifier, NUMBER))
    sections = _sections(_NAMED.get(code.lower(), code[:_LONGEST]))
    with_digits = [section for section in sections if not section.words] or sections
    kind = next((section.kind for section in with_digits if section.kind != NUMBER), NUMBER)
    unit = next((section.unit for section in with_digits if section.unit), "")
    if kind == DATE:
        return NumberFormat(DATE)
    # A zero that is shown as a dash is a zero of the format's kind.
    sections = [each._replace(kind=kind, unit=unit) if each.words else each for each in sections]
    differs = any(each.sign or (each.kind != kind and _CONDITION.search(code)) for each in sections)
    return NumberFormat(kind, unit, tuple(sections) if differs else ())


def stored_number(text: str) -> float | None:
    """A number as programs write it, or None for another text."""
    return float(text) if _STORED_NUMBER.fullmatch(text.strip()) else None


def as_shown(number: float, shown: str, *, is_percentage: bool) -> Value:
    """The cell that holds this number, where a file has the text that was shown and not the format."""
    if not is_percentage and not shown.strip("-0123456789.,"):  # Most cells of a log.
        return NUMBER, number, ""
    around = _SHOWN_NUMBER.split(shown[:_LONGEST].replace('"', ""), maxsplit=1)
    code = "0".join(f'"{text}"' for text in around)
    if len(around) == 1 and not (_BELOW.search(shown) or _ABOVE.search(shown)):
        code = "0"
    if is_percentage:
        code = code.replace("%", "") + "%"
    return number_format(0, code).read(number)


def _bound_text(sign: str, kind: int, number: float) -> NumberAsText:
    if kind == PERCENT:
        return NumberAsText(sign + number_text(PERCENT, number * 100))
    return NumberAsText(sign + number_text(PERCENT if kind == LITERAL_PERCENT else NUMBER, number))


def _sections(code: str) -> list[Section]:
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    # A fourth section, or one with @, is for texts.
    sections = [_section(part) for part in parts[:3] if "@" not in part] or [_section(["0"])]
    # Without conditions of their own they are for positive numbers, negative ones and zero (ECMA-376, 18.8.31).
    implied = {2: [">="], 3: [">", "<"]}.get(len(sections), [])
    for place, comparison in enumerate(implied):
        if not sections[place].comparison:
            sections[place] = sections[place]._replace(comparison=comparison)
    return sections


def _section(tokens: list[str]) -> Section:
    condition = next(filter(None, map(_CONDITION.fullmatch, tokens)), None)
    comparison, bound = (condition[1], float(condition[2])) if condition else ("", 0.0)
    has_digits = any(token.lower() in ("0", "#", "?", "general") for token in tokens)
    shown = "".join(token.strip('"').removeprefix("\\") for token in tokens if token[0] not in "[_*")
    shown = re.sub("(?i)general", "0", shown).strip()
    kind = _kind(re.sub(r"(?<!\\)\bND\b", "", "".join(tokens)))  # The D of an unquoted ND is no day.
    below, above = _BELOW.search(shown), _ABOVE.search(shown)
    # Accountants put a negative number between < and >.
    sign = "" if bool(below) == bool(above) else "<" if below else ">"
    suffix = _SUFFIX.search("".join(tokens)) if kind == NUMBER else None
    unit = _known_unit(re.sub(r'["\\]', "", suffix[1])) if suffix else ""
    is_worded = not has_digits and kind != DATE and any(token[0] != "[" for token in tokens)
    return Section(comparison, bound, kind, unit, sign, shown if is_worded else "")


def _known_unit(suffix: str) -> str:
    """Nothing for a currency or another word."""
    return unit if is_unit(unit := unit_text(_BELOW.sub("", suffix))) else ""


def _kind(code: str) -> int:
    bare = re.sub(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|e[+-]', "", code.lower())
    if "%" in bare:
        return PERCENT
    if re.search("[ymdhsebวดปชนท]", bare):
        return DATE
    return LITERAL_PERCENT if "%" in code else NUMBER

"""The ways in which a sheet writes a content or a range of them."""

import re
from decimal import Decimal

from workbench.engine.reference.data_sheets import Content

NUMBER = r"(?:\d+(?:[.,]\d+)?|\.\d+|(?<![^\t]),\d+)"
_BELOW = (
    r"<\s?/?\s?=|=\s?<|<\s?or\s?=|[<≤]|less than(?: or equal to)?|not? more than|up to|below|under|max(?:imum|\.)?"
    r"|bis zu|unter|moins de|(?:น้อย|ต่ำ)กว่า(?:หรือเท่ากับ)?|ไม่เกิน|ไม่มากกว่า"
    r"|[小少低][於于](?:或?等[於于])?|不超[過过]|不[大高][於于]|最[大高多]"
)
_ABOVE = (
    r">\s?/?\s?=|=\s?>|>\s?or\s?=|[>≥]|(?:more|greater) than(?: or equal to)?|not? less than|at least|above|over"
    r"|min(?:imum|\.)?|über|plus de|(?:มาก|สูง)กว่า(?:หรือเท่ากับ)?|ไม่น้อยกว่า|ไม่ต่ำกว่า|อย่างน้อย"
    r"|[大多高][於于](?:或?等[於于])?|不[小少低][於于]|最[小低少]"
)
_AT_MOST = r"max(?:imum|\.)?|or less|未満|未滿|以下|以內|미만|이하"
_AT_LEAST = r"\+(?![/-])|min(?:imum|\.)?|or more|or greater|以上|超|이상|초과|ขึ้นไป"
_ABOUT = r"~|≈|=|ca\.?|approx(?:imately|\.)?|app\.?|about|circa|env(?:iron|\.)?|約|约|약|ประมาณ"
_TO = r"--?|~|to|bis|à|ถึง|至|到|\.\.\.?|÷"
_THAI_MARK = "[\u0e30-\u0e3a\u0e47-\u0e4e]"
_BASIS = r"\(?(?:w/w|v/v|m/m|wt\.?|weight|mass|vol\.?|by (?:weight|wt\.?|volume|mass)|โดยน้ำหนัก)\)?"
_PER_CENT = rf"(?:(?:{_BASIS}|gew\.?|重量|質量)[ -]?)?(?:%|percent)(?: ?{_BASIS})?"


def _bound(name: str) -> str:
    return (
        rf"(?:(?:(?P<{name}_below>{_BELOW})|(?P<{name}_above>{_ABOVE})|{_ABOUT})\s?)?(?:ร้อยละ\s?)?"
        rf"(?P<{name}>{NUMBER})"
        rf"(?:\s?{_PER_CENT})?(?: ?(?:(?P<{name}_most>{_AT_MOST})|(?P<{name}_least>{_AT_LEAST}))(?![a-z]))?"
    )


def _with_any_marks(pattern: str) -> str:
    """PDFs lose the vowels and tone marks of Thai words, or put spaces before them."""
    return re.sub(f"([ก-ฮเ-ไ]){_THAI_MARK}*", rf"\1(?: ?{_THAI_MARK})* ?", pattern)


_BETWEEN = r"[<≤]=?\s?(?:(?:x|c|conc\.?)(?: ?%)?|%)\s?(?=[<≤])"
"""As in 10 ≤ x < 25."""
_JOINED = rf"\s?(?:{_TO}|{_BETWEEN}|(?P<tolerance>±|\+/?-))\s?|(?:\s?(?:,|and|but))?\s?(?=[<≤])|(?<=[上상과超]) ?"
RANGE = re.compile(
    _with_any_marks(
        rf"(?:% ?|[xc] ?%? ?(?=[<>≤≥]))?{_bound('first')}(?:(?:{_JOINED}){_bound('second')})?"
        rf"(?: ?{_PER_CENT})?(?P<ppm> ?ppm)?"
    ),
    re.IGNORECASE,
)
_PPM_IN_PER_CENT = 10_000


def content_of(text: str) -> Content | None:
    """The bounds that the whole text gives, or None if it is no content."""
    found = RANGE.fullmatch(text.strip())
    if not found:
        return None
    divisor = _PPM_IN_PER_CENT if found["ppm"] else 1
    first, second = (Decimal((found[name] or "0").replace(",", ".")) / divisor for name in ("first", "second"))
    if found["tolerance"]:
        return Content(float(max(first - second, Decimal(0))), float(first + second))
    if found["second"]:
        return Content(float(min(first, second)), float(max(first, second)))
    if found["first_below"] or found["first_most"]:
        return Content(None, float(first))
    if found["first_above"] or found["first_least"]:
        return Content(float(first), None)
    return Content(float(first), float(first))


def is_bare(text: str) -> bool:
    """Whether it is a number alone, which only its column's heading makes a content."""
    return re.fullmatch(NUMBER, text.strip()) is not None

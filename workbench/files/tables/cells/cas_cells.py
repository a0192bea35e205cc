"""CAS numbers that a spreadsheet took for dates."""

import re

from workbench.engine.quantities.cas import cas_number, has_valid_check_digit
from workbench.engine.quantities.dates import BUDDHIST_OFFSET

_DATE = re.compile(r"([0-9]{1,4})([-/.])([0-9]{1,2})\2([0-9]{1,4})(?:[ T]0?0:00(?::00)?)?")


def recovered_cas(text: str) -> str:
    """The one number with a valid check digit that this date can have been, or an empty text."""
    if not (match := _DATE.fullmatch(text)):
        return ""
    if len(match[4]) == 1 and cas_number(text):
        return ""  # It has the shape of a CAS number, and is judged as one.
    first, middle, last = int(match[1]), int(match[3]), int(match[4])
    dates = [(first, middle, last)] if first > 31 else [(last, middle, first), (last, first, middle)]
    for offset in (0, BUDDHIST_OFFSET):
        candidates = {
            f"{start}-{month:02}-{day}"
            for year, month, day in dates
            for start in _starts(year - offset)
            if 1 <= month <= 12 and 1 <= day <= 9 and start >= 50
        }
        if valid := list(filter(has_valid_check_digit, candidates)):
            return valid[0] if len(valid) == 1 else ""
        if not all(1950 <= year - BUDDHIST_OFFSET < 2000 for year, _month, _day in dates):
            break
    return ""


def _starts(year: int) -> tuple[int, ...]:
    return (year, year - 1900) if 1950 <= year < 2000 else (year,)

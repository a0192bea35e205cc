"""CAS registry numbers."""

import re

_CAS = re.compile(r"(?:CAS(?: No\.?)?:?\s*)?0*(\d{2,7})[-–‐ ](\d\d)[-–‐ ]0?(\d)", re.IGNORECASE)


def cas_number(text: str) -> str:
    """The number in its usual form, or an empty text if the text has not the shape of one."""
    match = _CAS.fullmatch(text.strip())
    return f"{int(match[1])}-{int(match[2]):02}-{int(match[3])}" if match else ""


def has_valid_check_digit(cas: str) -> bool:
    *digits, check = map(int, cas.replace("-", ""))
    return sum(place * digit for place, digit in enumerate(reversed(digits), 1)) % 10 == check

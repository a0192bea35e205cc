"""Arithmetic that is typed in place of a number, such as `10605/3` or `(5+7)*18`."""

import re
from fractions import Fraction

_NUMBER = r"10\^[+-]?[0-9]{1,2}(?![0-9.])|(?:[0-9][0-9,]*\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,3})?"
_OPERAND = rf"(?:\(\s*-?\s*)*(?:{_NUMBER})(?:\s*\))*"
_ARITHMETIC = re.compile(rf"(=\s*)?(-?\s*{_OPERAND}(?:\s*[-+*/×÷x]\s*{_OPERAND})*)")
_TOKEN = re.compile(rf"{_NUMBER}|\S")
_OPERATORS = {"×": "*", "x": "*", "÷": "/"}
_DAY, _MONTH, _YEAR = r"(?:[0-2]?[0-9]|3[01])", r"(?:0?[1-9]|1[0-2])", r"(?:19|20|25)[0-9]{2}"
_DATE = re.compile(
    rf"{_DAY}/{_DAY}/(?:[0-9]{{2}}|{_YEAR})|(?:{_YEAR}|1[01][0-9])/{_MONTH}/{_DAY}|{_MONTH}/{_YEAR}|.*/0[0-9]+"
)
"""Its year may be of the Buddhist era or of Taiwan's calendar."""
_TWO_YEARS = re.compile(rf"({_YEAR})/([0-9]{{2}}|{_YEAR})")


def leading_arithmetic(text: str) -> str:
    """The arithmetic that the text starts with, with any `=`. A number or a range, such as `10-20`, is none."""
    found = _ARITHMETIC.match(text)
    if not found:
        return ""
    operators = set(tokens_of(found[2])) & set("+*/")
    return found[0] if found[1] or operators else ""


def tokens_of(arithmetic: str) -> list[str]:
    """Its numbers, operators and brackets, as a spreadsheet writes them."""
    found = _TOKEN.findall(arithmetic.removeprefix("="))
    return [_OPERATORS.get(token, token).replace("10^", "1E") for token in found]


def may_be_a_date(arithmetic: str) -> bool:
    """As `5/3/2024` and the fiscal year `2018/19` may."""
    text = arithmetic.replace(" ", "")
    if text.startswith("="):
        return False
    years = _TWO_YEARS.fullmatch(text)
    return bool(_DATE.fullmatch(text) or (years and str(int(years[1]) + 1).endswith(years[2])))


def may_be_a_range(arithmetic: str) -> bool:
    """As `1/3-1/2` and `2-3×10^4` may: a minus stands outside the brackets, and no plus does."""
    depth, outside = 0, set()
    for place, token in enumerate(tokens_of(arithmetic)):
        depth += (token == "(") - (token == ")")
        if place and not depth:
            outside.add(token)
    return "-" in outside and "+" not in outside and not arithmetic.startswith("=")


def worked_out(tokens: list[str]) -> Fraction:
    """Its exact value. Raises ValueError for brackets that do not pair, and ZeroDivisionError."""
    unread = ["", *reversed(tokens)]
    value = _sum(unread)
    if unread != [""]:
        raise ValueError(tokens)
    return value


def _sum(unread: list[str]) -> Fraction:
    value = _product(unread)
    while unread[-1] in ("+", "-"):
        value = value + _product(unread) if unread.pop() == "+" else value - _product(unread)
    return value


def _product(unread: list[str]) -> Fraction:
    value = _operand(unread)
    while unread[-1] in ("*", "/"):
        value = value * _operand(unread) if unread.pop() == "*" else value / _operand(unread)
    return value


def _operand(unread: list[str]) -> Fraction:
    token = unread.pop()
    if token == "-":
        return -_operand(unread)
    if token != "(":
        return Fraction(token)
    value = _sum(unread)
    if unread.pop() != ")":
        raise ValueError(token)
    return value

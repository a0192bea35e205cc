"""Decimal marks and thousands separators, decided for whole columns."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import compress

import numpy as np

from workbench.engine.quantities.amounts import Amount
from workbench.files.tables.cleaning import plain
from workbench.files.tables.formats.grid import Array, Cells, LongColumn
from workbench.files.tables.report import Refusal, Report, shown
from workbench.i18n import _

DIGITS = r"(?:\d+(?:[.,']\d+| \d{3}(?!\d))*(?:[.,](?![\d.,]))?|[.,]\d+)"
_NUMBER = re.compile(rf"(?<![\d.,]){DIGITS}")
_FORMS = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}([{other}' ])\d{{3}}(?:\1\d{{3}})*)(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_WITH_POINT = re.compile(r"[0-9]+(?:\.[0-9]+)?")
"""Most cells are so, and need no closer look."""
AS_THOUSANDS = re.compile(r"[<>≤≥\s]*[1-9]\d{0,2}\.\d{3}(?![\d.,eE])")
_HALFWAY = 1000**0.5
"""Figures more than this many times a number are nearer to a thousand times it, on a scale of ratios."""
EITHER = "either"


@lru_cache(maxsize=4096)
def marks_allowed(digits: str) -> str:
    return "".join(mark for mark, form in _FORMS.items() if form.fullmatch(digits))


@dataclass
class Evidence:
    """A column's first cell and value that needs a point, that needs a comma, and whose value depends on the mark."""

    seen: dict[str, tuple[str, str]] = field(default_factory=dict)

    def add(self, digits: str, cell: str, value: str) -> None:
        if ("." in digits or "," in digits) and (marks := marks_allowed(digits)):
            self.seen.setdefault(marks if len(marks) == 1 else EITHER, (cell, value))

    def add_text(self, text: str, cell: str) -> None:
        for digits in [text] if _WITH_POINT.fullmatch(text) else numbers_in(text):
            self.add(digits, cell, text)

    @property
    def marks(self) -> set[str]:
        return self.seen.keys() - {EITHER}

    def mark(self, of_file: str) -> str:
        """A column that leaves no doubt keeps its own."""
        return next(iter(self.seen)) if len(self.seen) == 1 and self.marks else of_file


def numbers_in(text: str) -> list[str]:
    return _NUMBER.findall(text[:200]) if re.match(r"[<>≤≥=+\-\s]*[.,]?\d", text[:200]) else []


def file_mark(columns: Mapping[str, Evidence], chosen: str, delimiter: str, others: Iterable[str] = ()) -> str:
    """The file's decimal mark. `others` are cells of the columns that are not read, which may hold a clue."""
    if chosen:
        return chosen
    for column in columns.values():
        if len(column.marks) > 1:
            (cell, value), (other_cell, other) = column.seen[","], column.seen["."]
            message = _("“{value}” has a decimal comma, but “{other}” in {cell} has a point. Choose the decimal mark.")
            message = message.format(value=shown(value), other=shown(other), cell=other_cell)
            raise Refusal("decimal", message, cell, value)
    doubtful = [column for column in columns.values() if EITHER in column.seen]
    marks = {mark for column in columns.values() for mark in column.marks}
    if not doubtful:
        return "," if marks == {","} else "."
    if len(own := {"".join(column.marks) for column in doubtful}) == 1 and own != {""}:
        return own.pop()
    if not marks:
        clues = Evidence()
        for text in others:
            if _NUMBER.fullmatch(text[:200]):
                clues.add(text[:200], "", "")
        marks = {"."} if delimiter == "," else clues.marks
    if len(marks) == 1:
        return marks.pop()
    cases = [column.seen[EITHER] for column in doubtful]
    with_comma = [case for case in cases if "," in case[1]]
    if not marks and not with_comma and delimiter != ";":  # Semicolons are the sign of a country of decimal commas.
        return "."
    cell, value = (with_comma or cases)[0]
    message = _("In “{value}”, the mark may be a decimal mark or separate thousands. Choose the decimal mark.")
    raise Refusal("decimal", message.format(value=shown(value)), cell, value)


def may_be_thousands(numbers: Array, is_suspect: Array, units: Array | None = None) -> Array:
    """Which of the suspects, texts such as `4.371`, stand among whole numbers the size of 4,371 in their own unit."""
    in_doubt = np.zeros(len(numbers), bool)
    if not is_suspect.any():
        return in_doubt
    for is_alike in [True] if units is None else (units == unit for unit in set(units[is_suspect])):
        others = numbers[is_alike & ~is_suspect & (numbers > 0)]
        if 2 * np.count_nonzero(others == np.floor(others)) > len(others):
            in_doubt |= is_alike & is_suspect & (numbers < np.median(others) / _HALFWAY)
    return in_doubt


def _thousands_warning(text: str, number: float) -> str:
    message = _("“{value}” was read as {number}, but among these figures it may mean {thousands}. Check it.")
    return message.format(value=shown(text), number=f"{number:g}", thousands=f"{number * 1000:,.0f}")


def thousands_in_doubt(written: Mapping[int, str], amounts: Mapping[int, Amount]) -> dict[int, str]:
    """A warning for each cell that `may_be_thousands`.

    `written` are a column's cells that hold a text, and `amounts` all its figures as they were read.
    """
    suspects = {index for index, text in written.items() if index in amounts and AS_THOUSANDS.match(text)}
    if not (suspects := {index for index in suspects if 1 <= amounts[index].number < 1000}):
        return {}
    numbers = np.array([amount.number for amount in amounts.values()])
    units = np.array([amount.unit for amount in amounts.values()], object)
    in_doubt = may_be_thousands(numbers, np.array([index in suspects for index in amounts]), units)
    return {index: _thousands_warning(written[index], amounts[index].number) for index in compress(amounts, in_doubt)}


def tell_thousands(cells: Cells | LongColumn, in_doubt: Array, report: Report) -> None:
    """One warning for a long column, at its first cell that `may_be_thousands`."""
    if in_doubt.any():
        text = cells.text(first := int(np.argmax(in_doubt)))
        message = _thousands_warning(text, float(_NUMBER.findall(plain(text))[0]))
        report.warn("thousands", message, cells.address(first), text, int(np.count_nonzero(in_doubt)))


def with_point(text: str, mark: str) -> str | None:
    """With decimal points and no thousands separators. None if a number in it does not fit the mark."""
    if mark == "." and _WITH_POINT.fullmatch(text):
        return text
    found = numbers_in(text)
    if any(mark not in marks_allowed(digits) for digits in found):
        return None
    if not found or len(text) > 200:
        return text
    return _NUMBER.sub(lambda digits: re.sub(rf"[^\d{mark}]", "", digits[0]).replace(",", "."), text)

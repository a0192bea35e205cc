"""Collecting what a reading has to tell."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from workbench.engine.findings import Level
from workbench.files.tables.reading import Problem
from workbench.i18n import _

_LONGEST_SHOWN = 60
_MOST_LISTED = 12


class Refusal(Exception):
    """The table as a whole cannot be read safely. The report puts the file's name and the cell before the message."""

    def __init__(self, code: str, message: str, cell: str = "", value: str = "") -> None:
        super().__init__(message)
        self.code, self.cell, self.value = code, cell, value


def shown(text: str) -> str:
    text = " ".join(text[: 4 * _LONGEST_SHOWN].split())
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


def listed(things: Iterable[object]) -> str:
    texts = [shown(str(thing)) for thing in things]
    return ", ".join(texts[:_MOST_LISTED] + ["…"] * (len(texts) > _MOST_LISTED))


def letter(column: int) -> str:
    """`A` for 0."""
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(letters: str) -> int:
    number = 0
    for each in letters.upper():
        number = number * 26 + ord(each) - 64
    return number - 1


def address(row: int, column: int) -> str:
    """`A1` for 0, 0."""
    return f"{letter(column)}{row + 1}"


@dataclass
class Report:
    file: str
    sheet: str = ""
    problems: list[Problem] = field(default_factory=list)
    is_turned: bool = False
    """The table lay on its side, so a place in the file has its row and column the other way round."""

    def address(self, row: int, column: int) -> str:
        """As the user's sheet has it."""
        return address(column, row) if self.is_turned else address(row, column)

    def row_name(self, row: int) -> str:
        """As the user's sheet has it. In a table that lay on its side, that is a column's letter."""
        return letter(row) if self.is_turned else str(row + 1)

    def place(self, cell: str = "") -> str:
        if self.is_turned and cell:
            letters = cell.rstrip("0123456789")
            cell = self.address(int(cell[len(letters) :]) - 1, column_number(letters))
        return ", ".join(filter(None, (self.file, "!".join(filter(None, (self.sheet, cell))))))

    def add(self, level: Level, code: str, message: str, cell: str = "", value: str = "", count: int = 1) -> None:
        if count > 1:
            message += " " + _("There are {count} like it in all.").format(count=f"{count:,}")
        self.problems.append(Problem(level, code, f"{self.place(cell)}: {message}", cell, shown(value), count))

    def note(self, code: str, message: str, cell: str = "", value: str = "", count: int = 1) -> None:
        self.add(Level.NOTE, code, message, cell, value, count)

    def warn(self, code: str, message: str, cell: str = "", value: str = "", count: int = 1) -> None:
        self.add(Level.WARNING, code, message, cell, value, count)

    def refuse(self, refusal: Refusal) -> None:
        self.add(Level.ERROR, refusal.code, str(refusal), refusal.cell, refusal.value)

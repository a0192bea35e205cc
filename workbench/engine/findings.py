"""What a calculation has to tell its user."""

from dataclasses import dataclass
from enum import StrEnum

from workbench.i18n import _


class Level(StrEnum):
    ERROR = "error"
    """There is no trustworthy result."""
    WARNING = "warning"
    """The result needs the user's judgement."""
    NOTE = "note"
    """An assumption, for the record."""

    @property
    def label(self) -> str:
        return {Level.ERROR: _("Error"), Level.WARNING: _("Warning"), Level.NOTE: _("Note")}[self]


MISSING = "missing"
"""The code of an error about something not yet entered, which the window shows as a prompt."""


@dataclass(frozen=True)
class Finding:
    level: Level
    code: str
    field: str
    """An input's name, with row and column for a table: `stages[3].below`. Rows count from 1."""
    message: str
    page: str = ""
    reason: str = ""
    """Why the user accepts this warning, if they have said."""
    typed: str = ""
    """Of an import's finding: the text that was imported at `field`. The finding lasts while that text stands."""

    @property
    def with_reason(self) -> str:
        reason = _("Acknowledged: {reason}").format(reason=self.reason)
        return f"{self.message} {reason}" if self.reason else self.message

    @property
    def input_name(self) -> str:
        return self.field.partition("[")[0]


class Unavailable(Exception):
    """A step cannot go on for want of something. An error finding already says what."""


def place_in_table(field: str) -> tuple[int, str]:
    """The row's number and the column of a field such as `stages[3].below`. What it lacks is 0 or empty."""
    number, _bracket, column = field.partition("[")[2].partition("]")
    return int(number) if number.isdecimal() else 0, column.removeprefix(".")

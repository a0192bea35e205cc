"""What a calculation has to tell its user."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from workbench.digests import digest_of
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
class Fix:
    """What the program would type to settle a finding. It is only ever offered."""

    label: str
    cells: Mapping[str, str]
    """The new texts, by field."""
    unknown_name: str = ""
    """In the place of cells: a substance's name whose meaning only the user can give."""


@dataclass(slots=True, unsafe_hash=True)
class Finding:
    """A code, a place and figures make a finding what it is. The message only puts them into words.

    It is never changed. It is not frozen because a report has thousands, which would take four times as long to make.
    """

    level: Level
    code: str
    field: str
    """An input's name, with row and column for a table: `stages[3].below`. Rows count from 1."""
    message: str
    page: str = ""
    reason: str = ""
    """Why the user accepts this warning, if they have said."""
    typed: str = ""
    """Of an import's finding: the text that was imported at `field`. The finding lasts while that text stands.

    One about a whole column has the row 0, and a line for each of its texts.
    """
    figures: Mapping[str, str] = dataclasses.field(default_factory=dict, compare=False)
    """A warning's, the same in every language."""
    said: str = dataclasses.field(default="", compare=False, repr=False)
    """The message without its place, as `workbench.words` keeps it. An import's finding has none."""
    subject: str = ""
    """What the message adds to a row's number, to name the row."""
    fix: Fix | None = dataclasses.field(default=None, compare=False)

    def on_page(self, page: str) -> "Finding":
        """A copy with its page and a plain message. A report has thousands, and `dataclasses.replace` is slow."""
        place = self.level, self.code, self.field, str(self.message), page
        return Finding(*place, self.reason, self.typed, self.figures, self.said, self.subject, self.fix)

    @property
    def identity(self) -> str:
        """What tells it from other findings at its place. Reasons are stored under it, so its form never changes."""
        figures = "\n".join(f"{name}={text}" for name, text in sorted(self.figures.items()))
        digest = digest_of(figures.encode(errors="replace"))
        return f"{self.code}:{digest[:16]}"

    @property
    def without_subject(self) -> str:
        return self.message.replace(self.subject, "", 1)

    @property
    def with_reason(self) -> str:
        reason = _("Accepted: {reason}").format(reason=self.reason)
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

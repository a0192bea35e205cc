"""What reading a table gives."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from workbench.engine.findings import Level
from workbench.engine.studies.attachments import Readings, ReadOptions, typed_only
from workbench.engine.studies.study import TypedRow
from workbench.i18n import _

NOT_NEEDED = "not-needed"


@dataclass(frozen=True)
class Problem:
    level: Level
    """After an error there are no rows and no readings."""
    code: str
    message: str
    """Whole in itself: it names the file, the cell and the value, and says what to do."""
    cell: str = ""
    """Such as `C7`. For many alike, the first."""
    value: str = ""
    count: int = 1
    read_into: tuple[int, str] | None = None
    """The index of the row and the column that its one cell became."""
    about_column: str = ""
    """Our column, if the problem is with how all its figures were read."""

    @property
    def is_unread_column(self) -> bool:
        return self.level is Level.WARNING and self.code in ("unread", "column")

    @property
    def place(self) -> str:
        """The file, sheet and cell that the message starts with."""
        return self.message.partition(": ")[0]

    def as_not_needed(self) -> "Problem":
        """The warning of a column that was not read, as the note that the user has said it is not needed."""
        said = _("The column “{heading}” was not read: it was marked as not needed.")
        message = f"{self.place}: {said.format(heading=self.value or self.cell)}"
        return replace(self, level=Level.NOTE, code=NOT_NEEDED, message=message)


@dataclass(frozen=True)
class TableReading:
    options: ReadOptions
    """As they were settled, with nothing left to detect. `columns` holds letters, such as `$C`."""
    problems: Sequence[Problem] = ()
    rows: Sequence[TypedRow] = ()
    """An ordinary table's cells, as a user would have typed them, each with its `attachments.ORIGIN`."""
    readings: Readings | None = None
    """A log's columns."""
    sheets: Sequence[str] = ()
    headings: dict[str, str] = field(default_factory=dict)
    """The heading of each of the file's columns, by its letter such as `$C`."""
    sources: dict[str, list[str]] = field(default_factory=dict)
    """For each of our columns, the letters of all that it is read from, such as a wide sheet's or one of units."""
    across: str = ""
    """In a wide sheet: our column that is read from the headings."""
    is_turned: bool = False
    """The table lay on its side. The preview and the letters are those of the sheet after it was turned."""
    preview: Sequence[Sequence[str]] = ()
    """The file's first rows from row 1, as text."""

    @property
    def columns(self) -> set[str]:
        """Those of ours that the file has, even if they are blank."""
        filled = {name for row in self.rows for name in typed_only(row)}
        return {*self.sources, *filled, self.across} - {""}

    @property
    def has_error(self) -> bool:
        return any(problem.level is Level.ERROR for problem in self.problems)

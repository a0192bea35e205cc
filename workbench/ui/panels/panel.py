"""What a wizard's page asks of its panel."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from workbench.engine.formulas.entries import SheetPlace
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.ui.state.context import Context


class Panel(QWidget):
    first: QWidget | None = None
    """The control that takes the focus when its page opens."""
    leads = False
    """It stands above the page's inputs."""
    shows: tuple[str, ...] = ()
    """The names of the step's figures, tables and plots that it shows, which the page's results then leave out."""
    edits: tuple[str, ...] = ()
    """The inputs that it has controls of its own for, which the page then leaves out."""
    shows_key_table = False
    """It takes the place of the summary's tables and plot."""
    fills_page = False
    """It is all that its page shows."""

    tab_title = ""
    """With one, it has a tab of its own, before those of the page's tables."""
    stands_for: tuple[str, ...] = ()
    """The tables that its tab is the way to fill. Each has a tab too only once it has rows."""
    settles: tuple[str, ...] = ()
    """The tables whose findings lead to its tab, unless they are about one row."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context

    def is_wanted_first(self, study: Study) -> bool:
        """Whether its own tab is the one that the page opens at."""
        return True

    def show_study(self, study: Study) -> None:
        """For what need not wait for the worksheet."""

    def focus_field(self, field: str) -> None:
        """Goes to one of the inputs that it edits."""

    def finish_typing(self) -> None:
        """Puts what is still being typed into the study."""

    def take_files(self, paths: Sequence[Path]) -> None:
        """Files that were dropped for its page."""

    def show_place(self, place: SheetPlace) -> None:
        """Opens a page of a safety data sheet."""

    def show_worksheet(self, worksheet: Worksheet) -> None:
        raise NotImplementedError

    def mark_outdated(self) -> None:
        """Until the next worksheet, the last one does not stand for the inputs."""

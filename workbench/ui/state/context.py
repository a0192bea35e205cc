"""What the widgets of a wizard's pages share."""

from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.ui.state.document import Document


class Context(QObject):
    explain = Signal(object, bool)
    """An entry, and whether the user asked for its explanation or only moved onto it."""
    field_wanted = Signal(str)
    """An input to go to, as a finding names it."""
    page_wanted = Signal(str)
    sheets_dropped = Signal(object)
    """PDF files, for the step that reads safety data sheets."""
    problems_wanted = Signal()
    """The project's list of problems is to be opened."""
    finding_wanted = Signal(object)
    """The open list is to turn to this finding."""

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self.document = document
        self.worksheet_of: Callable[[Study], Worksheet | None] = lambda study: None
        """Any study's worksheet, once it has been calculated."""

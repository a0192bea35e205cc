"""The pane that lists the project's problems, assumptions and accepted warnings."""

from collections import Counter

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QVBoxLayout

from workbench.engine.projects.problems import Gravity, gravity_of
from workbench.ui.state.calculator import Calculator
from workbench.ui.state.document import Document
from workbench.ui.widgets import theme


class ProblemsPane(QFrame):
    place_wanted = Signal(str, str, str)
    """A study's id, a page's id and a field. The last two may be empty."""
    fold_wanted = Signal()
    counted = Signal(int, int)
    """The errors and the open warnings. What is only not typed yet is neither."""

    def __init__(self, document: Document, calculator: Calculator) -> None:
        super().__init__()
        theme.dress(self, "page")
        self._document, self._calculator = document, calculator
        QVBoxLayout(self)

    def refresh(self) -> None:
        worksheets = filter(None, map(self._calculator.worksheet, self._document.project.studies))
        counts = Counter(gravity_of(finding) for worksheet in worksheets for finding in worksheet.findings)
        self.counted.emit(counts[Gravity.ERROR], counts[Gravity.WARNING])

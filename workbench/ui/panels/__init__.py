"""Panels for the pages that are more than fields and tables.

A method's panels are `PANELS`, by page, in the module here that is named after the method's engine package.
"""

from importlib import import_module
from importlib.util import find_spec

from PySide6.QtWidgets import QWidget

from workbench.engine.methods.registry import METHODS
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.ui.state.context import Context


class Panel(QWidget):
    first: QWidget | None = None
    """The control that takes the focus when its page opens."""
    leads = False
    """It stands above the page's inputs."""
    draws = ""
    """The plot that it shows, which the page's results then leave out."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self.context = context

    def show_worksheet(self, worksheet: Worksheet) -> None:
        raise NotImplementedError

    def mark_outdated(self) -> None:
        """Until the next worksheet, the last one does not stand for the inputs."""


def panel_for(context: Context, method: str, page: str) -> Panel | None:
    if page == "comparison":
        from workbench.ui.panels.comparison import ComparisonPanel  # It is built on this module.

        return ComparisonPanel(context)
    if method not in METHODS or not find_spec(name := f"{__name__}.{METHODS[method].package}"):
        return None
    panels: dict[str, type[Panel]] = import_module(name).PANELS
    return panels[page](context) if page in panels else None

"""Panels for the pages that are more than fields and tables.

A method's panels are `PANELS`, by page, in the module here that is named after the method's engine package.
"""

from importlib import import_module
from importlib.util import find_spec

from workbench.engine.methods.registry import METHODS
from workbench.ui.panels.comparison import ComparisonPanel
from workbench.ui.panels.panel import Panel
from workbench.ui.state.context import Context


def panel_for(context: Context, method: str, page: str) -> Panel | None:
    if page == "comparison":
        return ComparisonPanel(context)
    if method not in METHODS or not find_spec(name := f"{__name__}.{METHODS[method].package}"):
        return None
    panels: dict[str, type[Panel]] = import_module(name).PANELS
    return panels[page](context) if page in panels else None

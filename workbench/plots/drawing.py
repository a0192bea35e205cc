"""How a plot declares itself."""

from collections.abc import Callable
from dataclasses import dataclass

from workbench.engine.worksheets.worksheet import Worksheet
from workbench.plots.chart import Chart
from workbench.plots.handle import Handle


@dataclass(frozen=True)
class Drawing:
    title: str
    draw: Callable[[Chart, Worksheet], Handle | None]
    height: float = 1
    """As a multiple of the usual."""

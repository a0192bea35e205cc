"""Horizontal bars, with their names in a column on the left and their values in one on the right."""

from collections.abc import Sequence

from matplotlib.container import BarContainer
from matplotlib.lines import Line2D

from workbench.plots.chart import Chart
from workbench.plots.margins import GAP

MOST_ROWS = 10
_FEWEST_ROWS = 4
"""Fewer bars keep the thickness that this many would have."""


def rows(chart: Chart, names: Sequence[str], values: Sequence[str], label: str, reach: float) -> None:
    """Set the axes up for rows 0, 1, 2… from the top, and for bars up to `reach` long."""
    axes, spare = chart.axes, max(_FEWEST_ROWS - len(names), 0) / 2
    chart.axis("x", label, 0, 1.04 * reach or 1)
    axes.locator_params("x", nbins=5 if 1e-2 < reach < 1e4 else 3)
    axes.set_ylim(len(names) - 0.5 + spare, -0.5 - spare)
    axes.yaxis.set_visible(False)
    sides = ("axes fraction", "data")
    for row, (name, value) in enumerate(zip(names, values, strict=True)):
        chart.layout.names.append((chart.text(name, (0, row), (-GAP, 0), xycoords=sides, ha="right"), name))
        chart.layout.values.append(chart.text(value, (1, row), (GAP, 0), xycoords=sides))


def bars(
    chart: Chart, gid: str, at: Sequence[int], lengths: Sequence[float], colour: str, start: float = 0
) -> BarContainer:
    drawn = chart.axes.barh(at, lengths, height=0.58, left=start, color=colour, linewidth=0)
    for row, bar in zip(at, drawn, strict=True):
        bar.set_gid(f"{gid}[{row + 1}]")
    return drawn


def mark(chart: Chart, gid: str, value: float, colour: str) -> Line2D:
    """A dashed line down all the rows."""
    return chart.axes.axvline(value, color=colour, linewidth=1.4, linestyle=(0, (3.5, 2)), gid=gid)

"""A Sankey diagram: columns of nodes, and ribbons as wide as what they carry.

Matplotlib's own draws arrows around one trunk, and cannot join columns. Here y runs downwards, in shares of the whole.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Annotation

from workbench.plots.chart import Chart
from workbench.plots.margins import EDGE, GAP

_SPACING = 0.09
"""Between two nodes of a column, as a share of the whole."""
_LEAST_HEIGHT = 1.35
_LABEL_POINTS, _LEADER_POINTS, _BASELINES = 23.0, 9.0, (2.0, -8.5)


@dataclass(frozen=True)
class Node:
    gid: str
    name: str
    """Empty for a node with no label."""
    figure: str
    amount: float
    colour: str
    is_flagged: bool = False
    """What flows into it is hatched, so that it stands out without colour too."""


@dataclass(frozen=True)
class Ribbon:
    start: Node
    end: Node
    amount: float


@dataclass(frozen=True)
class _Label:
    name: str
    x: float
    y: float
    side: int
    texts: tuple[Annotation, Annotation]
    leader: Line2D


def sankey(chart: Chart, columns: Sequence[Sequence[Node]], at: Sequence[float], ribbons: Sequence[Ribbon]) -> None:
    """Each column must add up to the same whole. `at` gives their places, from 0 to 1."""
    whole = sum(node.amount for node in columns[0])
    height = max(1 + _SPACING * max(map(len, columns)), _LEAST_HEIGHT)
    chart.axes.set(xlim=(0, 1), ylim=(height, 0))
    chart.layout.below, chart.layout.names_share = EDGE, 0.24
    corners: dict[Node, tuple[float, float]] = {}
    for x, column in zip(at, columns, strict=True):
        top, labels = (height - 1 - _SPACING * (len(column) - 1)) / 2, []
        floor = height
        for node in column:
            corners[node], bottom = (x, top), top + node.amount / whole
            is_passing = node.is_flagged and not node.name
            if is_passing:
                floor = top  # A label on its ribbon would seem to name it.
            look = {"linewidth": 0 if is_passing else 4, "solid_capstyle": "butt", "clip_on": False, "zorder": 3}
            chart.line(node.gid, [x, x], [top, bottom], node.colour, **look)
            if node.name:
                labels.append(_label(chart, node, x, (top + bottom) / 2))
            top = bottom + _SPACING
        chart.layout.fitters.append(partial(_spread, chart, labels, floor))
    leaving = {node: top for node, (_x, top) in corners.items()}
    arriving = dict(leaving)
    for ribbon in sorted(ribbons, key=lambda each: (corners[each.start], corners[each.end])):
        start, end, width = ribbon.start, ribbon.end, ribbon.amount / whole
        _ribbon(chart, ribbon, (corners[start][0], leaving[start]), (corners[end][0], arriving[end]), width)
        leaving[start] += width
        arriving[end] += width


def _ribbon(chart: Chart, ribbon: Ribbon, start: tuple[float, float], end: tuple[float, float], width: float) -> None:
    middle = (start[0] + end[0]) / 2
    upper = [start, (middle, start[1]), (middle, end[1]), end]
    lower = [(x, y + width) for x, y in reversed(upper)]
    curve = [Path.CURVE4] * 3
    path = Path([*upper, *lower, start], [Path.MOVETO, *curve, Path.LINETO, *curve, Path.CLOSEPOLY])
    colour = ribbon.end.colour
    patch = PathPatch(
        path,
        gid=f"{ribbon.start.gid}-to-{ribbon.end.gid}",
        facecolor=to_rgba(colour, 0.18 if ribbon.end.is_flagged else 0.36),
        edgecolor=to_rgba(colour, 0.6),
        linewidth=0.4,  # The outline keeps a ribbon in sight when it is thinner than a pixel.
        hatch="////" if ribbon.end.is_flagged else None,
    )
    chart.axes.add_patch(patch)


def _label(chart: Chart, node: Node, x: float, y: float) -> _Label:
    theme, side = chart.theme, -1 if x == 0 else 1
    look: dict[str, object] = {"ha": "right" if side < 0 else "left", "va": "baseline"}
    if 0 < x < 1:
        look["bbox"] = {"boxstyle": "round,pad=0.1", "facecolor": theme.page, "edgecolor": "none", "alpha": 0.7}
    if node.is_flagged:
        look["color"] = node.colour
    name, figure = (
        chart.text(text, (x, y), (side * (_LEADER_POINTS + 2), baseline), **look)
        for text, baseline in zip((node.name, node.figure), _BASELINES, strict=True)
    )
    chart.layout.gap = _LEADER_POINTS + 2
    if x == 0:
        chart.layout.names += [(name, node.name), (figure, node.figure)]
    elif x == 1:
        chart.layout.values += [name, figure]
    leader = chart.line(f"{node.gid}.leader", [x, x], [y, y], node.colour, linewidth=0.7, clip_on=False)
    return _Label(node.name, x, y, side, (name, figure), leader)


def _spread(chart: Chart, labels: Sequence[_Label], floor: float) -> None:
    """Push a column's labels apart where its nodes are thin, above `floor` if they fit, and lead a line to each."""
    if not labels:
        return
    across, down = (pixels * 72 / chart.figure.dpi for pixels in chart.axes.bbox.size)
    height = chart.axes.get_ylim()[0]
    step = min(_LABEL_POINTS * height / down, height / len(labels))
    places, edge = [], -step / 2
    for label in labels:
        places.append(edge := max(label.y, edge + step))
    edge = max(floor, step * len(labels)) + step / 2
    for label, place in zip(reversed(labels), reversed(places), strict=True):
        edge = min(place, edge - step)
        for text in label.texts:
            text.xy = (label.x, edge)
        label.leader.set_data([label.x, label.x + label.side * _LEADER_POINTS / across], [label.y, edge])
        if 0 < label.x < 1:
            chart.layout.shorten(label.texts[0], label.name, (1 - label.x) * across - _LEADER_POINTS - 2 * GAP)

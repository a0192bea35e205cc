"""Flow, methane and temperature against the maker's limits, one above the other on one time axis."""

from dataclasses import dataclass

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.readings import Marks
from workbench.engine.methods.flare.records import Array, Cause, Flare, Minutes
from workbench.engine.quantities.clock import MINUTE, seconds
from workbench.engine.quantities.dates import moment
from workbench.engine.quantities.units import unit
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import LogColumn
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.plots.chart import Chart
from workbench.plots.style import number
from workbench.plots.timeline import Timeline

_FLOOR, _CEILING = 0.07, 0.78
"""The part of its unit of height that a panel's readings fill. Its name is above them."""
_LEFT_POINTS, _REACH_POINTS = 48, 4
_RUNS_AT_ONCE = 32
_DECIMALS = 8  # As the engine rounds a limit and a reading.


@dataclass
class _Panel:
    name: str
    label: str
    values: LogColumn
    """One for each row of the log."""
    limits: tuple[float, ...]
    judged: LogColumn
    """The same, less the minutes on standby, to which no limit applies."""

    def outside(self, values: Array) -> Array:
        lowest, highest = self.limits or (-np.inf, np.inf)
        values = values.round(_DECIMALS)
        return (values < lowest) | (values > highest)


def _blanked(values: LogColumn, is_blank: Array) -> LogColumn:
    if not is_blank.any():
        return values
    return LogColumn(len(values), lambda rows: np.where(is_blank[rows], np.nan, values[rows]))


def _panels(worksheet: Worksheet, log: Log) -> list[_Panel]:
    minutes, flare, inputs = worksheet.recall(Minutes), worksheet.recall(Flare), worksheet.inputs
    assert inputs
    panels = []
    for name in (name for name in ("flow", "ch4", "temperature") if name in log.columns):
        if name == "flow":
            values, own = minutes.flow, unit(minutes.flow_unit)
        else:
            values, own = log.columns[name], unit(log.units[name])
            values = _blanked(values, ~worksheet.recall(Marks).possible[name])
        ends = () if name == "ch4" or flare.option == "open" else ("min", "max")
        limits = tuple(round(float(inputs[f"{name}_{end}"].to(own).value), _DECIMALS) for end in ends)
        judged = _blanked(values, minutes.cause == Cause.STANDBY.value) if limits else values
        panels.append(_Panel(name, f"{_(LOG_COLUMNS[name].label)} ({own.pretty})", values, limits, judged))
    return panels


def _rows_between(log: Log, edges: Array) -> tuple[Array, Array]:
    """For each stretch between two edges, the first row that touches it, and the row after the last."""
    before = np.maximum(np.searchsorted(log.time, edges[:-1], "right") - 1, 0)
    first = before + (log.time[before] + log.minutes[before] * MINUTE <= edges[:-1])
    return first, np.searchsorted(log.time, edges[1:])


def _extremes(values: LogColumn, first: Array, stop: Array) -> tuple[Array, Array]:
    """The lowest and highest of each run of rows, or NaN if it has no reading."""
    lows, highs = np.full((2, len(first)), np.nan)
    filled = np.flatnonzero(first < stop)
    for runs in (filled[start : start + _RUNS_AT_ONCE] for start in range(0, len(filled), _RUNS_AT_ONCE)):
        visible = values[first[runs[0]] : stop[runs[-1]]]
        cuts = np.column_stack((first[runs], stop[runs])).ravel() - first[runs[0]]
        padded = np.append(visible, np.nan)  # A cut must stand before a value.
        lows[runs], highs[runs] = (best.reduceat(padded, cuts)[::2] for best in (np.fmin, np.fmax))
    return lows, highs


def _outlines(edges: Array, lows: Array, highs: Array) -> list[Array]:
    """A stepped band for each unbroken run of columns."""
    outlines = []
    for first, stop in np.flatnonzero(np.diff(~np.isnan(lows), prepend=False, append=False)).reshape(-1, 2):
        x = np.repeat(edges[first : stop + 1], 2)[1:-1]
        top, bottom = np.repeat(highs[first:stop], 2), np.repeat(lows[first:stop], 2)
        outlines.append(np.column_stack((np.append(x, x[::-1]), np.append(top, bottom[::-1]))))
    return outlines


class _Readings:
    def __init__(self, chart: Chart, worksheet: Worksheet) -> None:
        log = worksheet.recall(Log)
        self.chart, self.log, self.panels = chart, log, _panels(worksheet, log)[::-1]
        theme, axes = chart.theme, chart.axes
        chart.axis("y", "", 0, len(self.panels))
        chart.layout.left = _LEFT_POINTS
        self.artists = []
        for level, panel in enumerate(self.panels):
            band = PolyCollection([], facecolors=theme.accent, edgecolors=theme.accent, linewidths=0.8, gid=panel.name)
            axes.add_collection(band, autolim=False)
            limits = chart.line(f"{panel.name}.limits", [], [], theme.text, linewidth=0.9, linestyle=(0, (4, 3)))
            outside = chart.points(f"{panel.name}.outside", [], [], theme.error, 3.5, markeredgewidth=0)
            self.artists.append((band, limits, outside))
            chart.text(panel.label, (0, level + 0.9), (3, 0), xycoords=("axes fraction", "data"))
            axes.axhline(level, color=theme.third, linewidth=0.8)
        if any(panel.limits for panel in self.panels):
            chart.key(limits, _("Maker's limits"))
            chart.key(outside, _("Out of limits"))
        at = None
        if worksheet.inputs and (text := worksheet.inputs.text("minute")):
            at = seconds(moment(text)) // MINUTE * MINUTE + MINUTE / 2
            chart.key(axes.axvline(at, color=theme.green, linewidth=1.2, gid="minute", zorder=3), text)
        self.timeline = Timeline(chart, (log.start, log.end), MINUTE, self.paint, self.find, at)

    def paint(self, start: int, end: int) -> None:
        """A column a pixel, from the lowest reading in it to the highest, so that no single minute is lost."""
        step = MINUTE * int(np.ceil((end - start) / MINUTE / max(self.chart.axes.bbox.width, 1)))
        edges = np.append(np.arange(start, end, step, dtype=np.int64), end)
        rows, middles = _rows_between(self.log, edges), (edges[:-1] + edges[1:]) / 2
        ticks = {}
        for level, (panel, (band, limits, outside)) in enumerate(zip(self.panels, self.artists, strict=True)):
            lows, highs = _extremes(panel.values, *rows)
            both = np.append(lows, highs)
            shown = np.append(both[~np.isnan(both)], panel.limits)
            low, high = (shown.min(), shown.max()) if len(shown) else (0, 1)
            if high - low <= 1e-4 * abs(high):
                low, high = low - 0.05 * (abs(low) or 1), high + 0.05 * (abs(high) or 1)
            scale = (low, high), (level + _FLOOR, level + _CEILING)
            band.set_verts(_outlines(edges, np.interp(lows, *scale), np.interp(highs, *scale)))
            heights = np.repeat(np.interp(panel.limits, *scale), 3)
            limits.set_data([start, end, np.nan] * len(panel.limits), heights)
            if panel.judged is not panel.values:
                both = np.append(*_extremes(panel.judged, *rows))
            out = panel.outside(both)
            outside.set_data(np.tile(middles, 2)[out], np.interp(both[out], *scale))
            for value in _tick_values(low, high, panel.limits) if len(shown) else ():
                ticks[float(np.interp(value, *scale))] = number(value, 5)
        self.chart.axes.set_yticks(list(ticks), list(ticks.values()))

    def find(self, second: float, height: float) -> int:
        """Where a pixel holds many minutes, a click near an excursion means its worst minute."""
        (start, end), log = self.timeline.span, self.log
        reach = _REACH_POINTS * self.chart.figure.dpi / 72 * (end - start) / self.chart.axes.bbox.width
        panel = self.panels[min(max(int(height), 0), len(self.panels) - 1)]
        first, stop = np.searchsorted(log.time, (max(int(second - reach), start), min(int(second + reach), end)))
        near = panel.judged[first:stop]
        if reach > MINUTE and panel.outside(near).any():
            beyond = np.maximum(panel.limits[0] - near, near - panel.limits[1])
            return int(log.time[first + np.nanargmax(beyond)])
        return int(second)


def _tick_values(low: float, high: float, limits: tuple[float, ...]) -> list[float]:
    """The limits, and the round numbers that have room beside them."""
    values: list[float] = []
    for value in (*limits, *MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(low, high)):
        if low <= value <= high and all(abs(value - other) > 0.22 * (high - low) for other in values):
            values.append(value)
    return values


def readings(chart: Chart, worksheet: Worksheet) -> None:
    _Readings(chart, worksheet)

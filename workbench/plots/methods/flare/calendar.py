"""A map of the period, day by time of day, of why minutes earned 0 %."""

import numpy as np
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Patch

from workbench.engine.methods.flare.records import CAUSES, NOT_KNOWN, Array, Cause, Minutes
from workbench.engine.quantities.clock import DAY, MINUTE
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import stretches
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.plots.chart import Chart
from workbench.plots.methods.flare.colours import cause_colours
from workbench.plots.timeline import Timeline

_MISSING, _NOTHING_MEASURED, _OUTSIDE = range(len(Cause), len(Cause) + 3)
_USUAL = (int(Cause.BURNING), int(Cause.STANDBY))
_A_DAY = DAY // MINUTE
_CELL_POINTS = 1.8
"""The smallest that a cell is drawn."""
_CELL_MINUTES = [minutes for minutes in range(1, _A_DAY + 1) if _A_DAY % minutes == 0]


def _states(log: Log, minutes: Minutes, first: int, last: int) -> Array:
    """A row a day, and a column a minute."""
    states = np.full((last - first) // MINUTE, _OUTSIDE, np.uint8)
    states[(log.start - first) // MINUTE : (log.end - first) // MINUTE] = _MISSING
    of_rows = minutes.cause.astype(np.uint8)
    of_rows[minutes.cause == NOT_KNOWN] = _MISSING
    of_rows[(of_rows == Cause.BURNING.value) & minutes.is_in_vain] = _NOTHING_MEASURED
    for rows in stretches(len(log)):
        at, own = (log.time[rows] - first) // MINUTE, of_rows[rows]
        if not log.is_even:
            lengths = log.minutes[rows].astype(np.int64)
            at = np.repeat(at - (np.cumsum(lengths) - lengths), lengths) + np.arange(lengths.sum())
            own = np.repeat(own, lengths)
        states[at] = own
    return states.reshape(-1, _A_DAY)


class _Calendar:
    """A cell holds many minutes, and shows the rarest event among them, so that a common one hides no other."""

    def __init__(self, chart: Chart, worksheet: Worksheet) -> None:
        log, minutes, theme = worksheet.recall(Log), worksheet.recall(Minutes), chart.theme
        self.chart, self.first, last = chart, log.start - log.start % DAY, log.end + -log.end % DAY
        states = _states(log, minutes, self.first, last)
        looks = {int(cause): (colour, _(CAUSES[cause])) for cause, colour in cause_colours(theme).items()}
        looks[Cause.BURNING] = theme.line, _(CAUSES[Cause.BURNING])
        looks[Cause.STANDBY] = theme.third, _(CAUSES[Cause.STANDBY])
        looks[_NOTHING_MEASURED] = theme.green, _("Burning, at an efficiency of 0 %")
        looks[_MISSING] = theme.text, _("Missing")
        counts = {state: np.count_nonzero(states == state) for state in looks}
        for state, (colour, label) in looks.items():
            if counts[state]:
                chart.key(Patch(color=colour), label)
        usual = sorted(_USUAL, key=lambda state: -counts[state])
        events = sorted(looks.keys() - _USUAL, key=lambda state: -counts[state])
        order = [_OUTSIDE, *usual, *events]
        self.ranks = np.argsort(order).astype(np.uint8)[states]
        colours = to_rgba_array([theme.page, *(looks[state][0] for state in order[1:])])
        self.colours = np.round(255 * colours).astype(np.uint8)
        self.image = chart.axes.imshow(self.colours[None], aspect="auto", interpolation="none", gid="minutes")
        chart.axis("y", _("Time of day"), _A_DAY, 0)
        chart.axes.set_yticks(range(0, _A_DAY + 1, 240), [f"{hour:02}:00" for hour in range(0, 25, 4)])
        chart.axes.grid(False)
        chart.caption(_("One minute colours its whole cell, so events look longer."))
        self.days = self.minutes = 1
        """The size of a cell."""
        self.timeline = Timeline(chart, (self.first, last), DAY, self.paint, self.find)

    def _shown(self, start: int, end: int) -> Array:
        return self.ranks[(start - self.first) // DAY : (end - self.first) // DAY]

    def paint(self, start: int, end: int) -> None:
        shown = self._shown(start, end)
        across, down = (max(side * 72 / self.chart.figure.dpi / _CELL_POINTS, 1) for side in self.chart.axes.bbox.size)
        # A day may be half as wide as that, for a year to have a column a day.
        self.days = 1 if len(shown) <= 2 * across else int(np.ceil(len(shown) / across))
        self.minutes = next(minutes for minutes in _CELL_MINUTES if minutes * down >= _A_DAY)
        columns = np.maximum.reduceat(shown, np.arange(0, len(shown), self.days))
        cells = columns.reshape(len(columns), -1, self.minutes).max(axis=2)
        self.image.set_data(self.colours[cells.T])
        # The last cell may hold fewer days. It keeps its full width, which shifts the others by less than a cell.
        self.image.set_extent((start, end, _A_DAY, 0))

    def find(self, second: float, minute: float) -> int:
        """The event that is drawn under the pointer or just beside it, or else the minute there."""
        start, end = self.timeline.span
        shown, minute = self._shown(start, end), min(max(int(minute), 0), _A_DAY - 1)
        count = -(-len(shown) // self.days)
        column, row = int((second - start) / (end - start) * count), minute // self.minutes
        is_narrow = self.chart.axes.bbox.width * 72 / self.chart.figure.dpi / count < 3 * _CELL_POINTS
        for across, down in ((0, 0), (0, 1), (2 * is_narrow, 2)):
            day, first = max(column - across, 0) * self.days, max(row - down, 0) * self.minutes
            near = shown[day : (column + across + 1) * self.days, first : (row + down + 1) * self.minutes]
            if near.max() > len(_USUAL):
                days, minutes = divmod(int(near.argmax()), near.shape[1])
                return int(start + (day + days) * DAY + (first + minutes) * MINUTE)
        return int(second) // DAY * DAY + int(minute) * MINUTE


def calendar(chart: Chart, worksheet: Worksheet) -> None:
    _Calendar(chart, worksheet)

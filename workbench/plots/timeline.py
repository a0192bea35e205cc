"""A time axis that the user zooms, pans and picks minutes on. Times are seconds since 1970, by the log's clock."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from workbench.engine.quantities.clock import DAY, MINUTE, time_text
from workbench.i18n import _
from workbench.plots.chart import Chart
from workbench.plots.style import font

Span = tuple[float, float]
_FEWEST_GRAINS = 5
_LABEL_POINTS = 62
_MINUTE_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 7200, 10080, 20160)
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 300)


@dataclass
class Timeline:
    """Pixels are matplotlib's display coordinates: physical pixels from the figure's lower left corner."""

    chart: Chart
    whole: tuple[int, int]
    grain: int
    """What is shown starts and ends on a multiple of this."""
    paint: Callable[[int, int], None]
    """It draws a span, as finely as the axes' size allows."""
    find: Callable[[float, float], int]
    """The minute that a click at these data coordinates means."""
    marked: float | None = None
    """The minute that is worked through, if the plot marks it."""
    input_name: str = "minute"

    def __post_init__(self) -> None:
        self.span = self.whole
        self.chart.axis("x", "", *self.whole)
        self.chart.layout.controls.append(self)
        self.chart.layout.fitters.append(self._fit)

    def release(self) -> None:
        """Lets go of the log once the plot is replaced. Its circles would hold that until the collector next runs."""
        del self.paint, self.find

    @property
    def zoomed(self) -> Span | None:
        return None if self.span == self.whole else self.span

    def show(self, span: Span | None) -> None:
        """With no span, or one that the period does not touch, the whole period."""
        first, last = self.whole
        start, end = span if span and span[1] > first and span[0] < last else self.whole
        length = min(max(round((end - start) / self.grain), _FEWEST_GRAINS) * self.grain, last - first)
        start = min(max(round((start + end - length) / 2 / self.grain) * self.grain, first), last - length)
        self.span = start, start + length
        self.chart.layout.refit()

    def zoom(self, factor: float, about: float | None = None) -> None:
        """A factor above 1 zooms in. The time `about` stays where it is: if none, the mark or the middle."""
        start, end = self.span
        if about is None:
            about = self.marked if self.marked is not None and start <= self.marked < end else (start + end) / 2
        if factor > 1 and end - start <= _FEWEST_GRAINS * self.grain:
            return
        length = (end - start) / factor
        if abs(length - (end - start)) < self.grain and factor != 1:  # Or a touchpad's small steps would round away.
            length = end - start + (self.grain if factor < 1 else -self.grain)
        first = about - length * (about - start) / (end - start)
        self.show((first, first + length))

    def pan(self, share: float, span: Span | None = None) -> None:
        """Move later by a share of what is shown, from `span` if that is given."""
        start, end = span or self.span
        shift = min(max(share * (end - start), self.whole[0] - start), self.whole[1] - end)
        self.show((start + shift, end + shift))

    def reveal_mark(self) -> None:
        start, end = self.span
        if self.marked is not None and not start <= self.marked < end:
            self.show((self.marked - (end - start) / 2, self.marked + (end - start) / 2))

    def holds(self, x_pixel: float, y_pixel: float) -> bool:
        self.chart.layout.execute(self.chart.figure)
        return bool(self.chart.axes.bbox.contains(x_pixel, y_pixel))

    def time_at(self, x_pixel: float) -> float:
        self.chart.layout.execute(self.chart.figure)
        box, (start, end) = self.chart.axes.bbox, self.span
        return start + (end - start) * min(max((x_pixel - box.x0) / box.width, 0), 1)

    def pick(self, x_pixel: float, y_pixel: float) -> str:
        """The text for the input."""
        second = min(self.time_at(x_pixel), self.span[1] - 1)
        return time_text(self.find(second, self.chart.axes.transData.inverted().transform((x_pixel, y_pixel))[1]))

    def _fit(self) -> None:
        axes, (start, end) = self.chart.axes, self.span
        room = axes.bbox.width * 72 / self.chart.figure.dpi
        apart = max((end - start) * _LABEL_POINTS / room, self.grain)
        middle = DAY // 2 if self.grain == DAY else 0  # A date stands under its day's column.
        latest = end - (end - start) * _LABEL_POINTS / room / 4  # A label after that would run off the figure.
        ticks = {at + middle: text for at, text in _ticks(start, end, apart).items() if start <= at + middle <= latest}
        axes.set_xticks(list(ticks), list(ticks.values()))
        axes.set_xlim(start, end)
        letters = 10 if self.grain == DAY else 16
        label = _("{first} to {last}").format(first=time_text(start)[:letters], last=time_text(end - MINUTE)[:letters])
        axes.xaxis.set_label_text(label, color=self.chart.theme.muted, fontproperties=font(), parse_math=False)
        self.paint(start, end)


def _ticks(start: int, end: int, apart: float) -> dict[int, str]:
    if step := next((minutes * MINUTE for minutes in _MINUTE_STEPS if minutes * MINUTE >= apart), 0):
        times = range(start - start % step, end, step)
        return {at: time_text(at)[11:] if at % DAY else time_text(at)[:10] for at in times}
    step = next((months for months in _MONTH_STEPS if months * 30 * DAY >= apart), _MONTH_STEPS[-1])
    first, last = np.array([start, end], "datetime64[s]").astype("datetime64[M]").astype(np.int64)
    starts = np.arange(first - first % step, last + 1, step).astype("datetime64[M]").astype("datetime64[s]")
    return {at: time_text(at)[: 7 if step < 12 else 4] for at in starts.astype(np.int64).tolist()}

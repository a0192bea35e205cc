"""Each substance's amount handled against the reporting threshold, largest first."""

import math
from itertools import product

from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox

from workbench.engine.formulas.formula import Constant
from workbench.engine.methods.prtr.handled import LIMITS
from workbench.engine.methods.prtr.records import AmountHandled, AmountsHandled
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.plots import bars
from workbench.plots.chart import Chart
from workbench.plots.methods.prtr.amounts import kilograms
from workbench.plots.style import font, number

_FLOOR = 0.01
"""In kg. Dioxins would otherwise stretch the axis over a dozen empty decades."""
_LABEL_OFFSETS = (8, 17, 26)


def handled(chart: Chart, worksheet: Worksheet) -> None:
    substances = worksheet.recall(AmountsHandled).by_substance.values()
    shown = sorted((each for each in substances if each.sources), key=lambda each: -each.handled.value)
    row = worksheet.library.row(LIMITS, "threshold")
    limit = Constant(float(row["value"]), row["unit"])
    threshold = limit.to("kg").value
    amounts = [threshold, *(each.handled.value for each in shown if each.handled.value >= _FLOOR)]
    low, high = 10.0 ** math.floor(math.log10(min(amounts) / 3)), 3 * max(amounts)
    draw = _bars if len(shown) <= bars.MOST_ROWS else _dots
    line = draw(chart, shown, threshold, low, high)
    chart.key(line, _("Threshold: {amount} t").format(amount=number(limit.to("t").value)))


def _groups(chart: Chart, shown: list[AmountHandled]) -> list[tuple[str, str, str, list[int]]]:
    """The id, label, colour and rows of those that are reported, and of those that are not."""
    reported = [row for row, each in enumerate(shown) if each.is_reportable]
    rest = [row for row in range(len(shown)) if row not in reported]
    groups = [
        ("reported", _("To be reported: {count}").format(count=len(reported)), chart.theme.accent, reported),
        ("below", _("Below the threshold: {count}").format(count=len(rest)), chart.theme.third, rest),
    ]
    return [group for group in groups if group[-1]]


def _bars(chart: Chart, shown: list[AmountHandled], threshold: float, low: float, high: float) -> Line2D:
    amounts, label = [each.handled.value for each in shown], _("kg in the year (log scale)")
    bars.rows(chart, [each.substance.title for each in shown], list(map(kilograms, amounts)), label, high)
    chart.axis("x", label, low, high, log=True)
    chart.layout.fitters.append(chart.thin_x_ticks)
    for gid, key, colour, rows in _groups(chart, shown):
        chart.key(bars.bars(chart, gid, rows, [max(amounts[row] - low, 0) for row in rows], colour, low)[0], key)
    return bars.mark(chart, "threshold", threshold, chart.theme.error)


def _dots(chart: Chart, shown: list[AmountHandled], threshold: float, low: float, high: float) -> Line2D:
    amounts, edges = [max(each.handled.value, low) for each in shown], (-1.5, len(shown) + 0.5)
    chart.axis("x", _("Substances by their number on the list, largest first"), *edges)
    chart.axes.set_xticks([])
    chart.axis("y", _("kg in the year (log scale)"), low, 3 * high, log=True)
    for gid, key, colour, rows in _groups(chart, shown):
        chart.key(chart.points(gid, rows, [amounts[row] for row in rows], colour, 6), key)
    if tiny := [row for row, each in enumerate(shown) if each.handled.value < low]:
        marks = chart.points("off-scale", tiny, [low] * len(tiny), chart.theme.text, 5, marker="v")
        chart.key(marks, _("Less than {amount}").format(amount=kilograms(low)))
    nearest_first = sorted(range(len(shown)), key=lambda row: abs(math.log(amounts[row] / threshold)))
    labels = [chart.text(str(shown[row].substance.number), (row, amounts[row]), ha="center") for row in nearest_first]
    for label in labels:
        label.set_fontproperties(font(7))
    chart.layout.fitters.append(lambda: _scatter(chart, labels))
    return chart.line("threshold", edges, [threshold] * 2, chart.theme.error, linewidth=1.4, linestyle="--")


def _scatter(chart: Chart, labels: list[Annotation]) -> None:
    """Put each label straight above or below its point, in the first free place. One that has none is left out."""
    points = chart.axes.transData.transform([label.xy for label in labels])
    radius = 2 * chart.figure.dpi / 72
    taken = [Bbox([point - radius, point + radius]) for point in points]
    for label in labels:
        label.set_visible(True)
        for offset, side in product(_LABEL_OFFSETS, (1, -1)):
            label.set_position((0, side * offset))
            box = label.get_window_extent()
            is_inside = chart.axes.bbox.y0 <= box.y0 and box.y1 <= chart.axes.bbox.y1
            if is_inside and not box.padded(radius / 2, 0).count_overlaps(taken):
                taken.append(box)
                break
        else:
            label.set_visible(False)

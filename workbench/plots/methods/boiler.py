"""The boilers' emissions, largest first."""

import numpy as np

from workbench.engine.formulas.entries import Column
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _
from workbench.plots import bars
from workbench.plots.chart import Chart
from workbench.plots.drawing import Drawing
from workbench.plots.style import number


def emissions(chart: Chart, worksheet: Worksheet) -> None:
    entries = worksheet.entries
    names, amounts = entries["quality.name"], entries["quality.emission"].value
    assert isinstance(names, Column)
    shown = np.argsort(-amounts, kind="stable")[: bars.MOST_ROWS].tolist()
    label = _("mg I-TEQ in the year")
    if len(shown) < len(amounts):
        label = _("mg I-TEQ in the year: the {shown} largest of {count}").format(shown=len(shown), count=len(amounts))
    texts = [_("{amount} mg").format(amount=number(amount)) for amount in amounts[shown]]
    bars.rows(chart, [names.cell_text(row) for row in shown], texts, label, amounts.max())
    drawn = bars.bars(chart, "emission", range(len(shown)), amounts[shown], chart.theme.accent)
    chart.key(drawn[0], _("All boilers: {total} mg").format(total=number(entries["emission.mg"].value)))

    if "quality.low" in entries:
        lows = entries["quality.low"].value[shown]
        if (ranged := np.flatnonzero(~np.isnan(lows))).size:
            marks = chart.points("low", lows[ranged], ranged, chart.theme.orange, 7, marker="D")
            chart.key(marks, _("Low end of the range"))


PLOTS = {"emissions": Drawing(N_("Emission of each boiler"), emissions)}

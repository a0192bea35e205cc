"""A tank's losses by cause, for the year and for each month."""

from typing import Any, cast

import numpy as np

from workbench.engine.methods.tank.losses import Losses
from workbench.engine.methods.tank.weather import MONTHS
from workbench.engine.methods.tank.working import TankSteps
from workbench.engine.quantities.amounts import format_number
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _
from workbench.plots import bars
from workbench.plots.chart import Chart

_FIXED = {"standing": N_("Standing"), "working": N_("Working")}
_FLOATING = {
    "rim": N_("Rim seal"),
    "fittings": N_("Deck fittings"),
    "seams": N_("Deck seams"),
    "working": N_("Working"),
}
_BAR = 0.36


def _causes(working: TankSteps) -> dict[str, str]:
    return _FLOATING if working.tank.is_floating else _FIXED


def _kilograms(working: TankSteps, cause: str) -> Any:
    return working.steps[cause].to("kg").value


def causes(chart: Chart, worksheet: Worksheet) -> None:
    losses = cast(Losses, worksheet.details[Losses])
    names = _causes(losses.chosen)
    editions = [each for each in (losses.chosen, losses.other) if each]
    amounts = np.array([[np.sum(_kilograms(each, cause)) for cause in names] for each in editions])
    texts = [_("{amount} kg").format(amount=format_number(amount, 4)) for amount in amounts[0]]
    bars.rows(chart, [_(name) for name in names.values()], texts, _("kg in the year"), amounts.max())
    keys = (_("Edition of {year}"), _("Edition of {year}, to compare"))
    for place, (working, colour) in enumerate(zip(editions, (chart.theme.blue, chart.theme.rule), strict=False)):
        rows = np.arange(len(names)) + _BAR * (place - (len(editions) - 1) / 2)
        drawn = chart.axes.barh(rows, amounts[place], height=_BAR, color=colour, linewidth=0)
        for cause, bar in zip(names, drawn, strict=True):
            bar.set_gid(f"{working.edition}.{cause}")
        chart.key(drawn[0], keys[place].format(year=working.edition))


def months(chart: Chart, worksheet: Worksheet) -> None:
    working, theme = cast(Losses, worksheet.details[Losses]).chosen, chart.theme
    colours = {"working": theme.orange, "fittings": theme.green, "seams": theme.purple}
    at, below = np.arange(1, len(MONTHS) + 1), np.zeros(len(MONTHS))
    for cause, label in _causes(working).items():
        amounts = np.broadcast_to(_kilograms(working, cause), below.shape)
        drawn = chart.axes.bar(at, amounts, 0.7, below, color=colours.get(cause, theme.blue), linewidth=0)
        for month, bar in zip(MONTHS, drawn, strict=True):
            bar.set_gid(f"{cause}[{month}]")
        if amounts.any():
            chart.key(drawn[0], _(label))
        below = below + amounts
    chart.axis("x", _("Month"), 0.4, len(MONTHS) + 0.6)
    chart.axis("y", _("kg in the month"), 0, 1.05 * below.max() or 1)
    chart.axes.set_xticks(at)
    chart.axes.xaxis.grid(False)

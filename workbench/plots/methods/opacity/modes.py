"""Worksheets 3-3 and 3-4: each mode on log-probability axes, where a lognormal is a straight line."""

from statistics import NormalDist

import numpy as np
from matplotlib.lines import Line2D

from workbench.colours import Colours
from workbench.engine.methods.opacity.modes import COARSE, FINE, Mode
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.plots.chart import Chart
from workbench.plots.style import number

_SHARES = (0.01, 0.1, 2, 16, 50, 84, 98, 99.9, 99.99)
_LEAST_DEVIATIONS = 2.4


def _colour_of(mode: Mode, theme: Colours) -> str:
    return theme.accent if mode is FINE else theme.second


def probability(chart: Chart, worksheet: Worksheet) -> None:
    entries = worksheet.entries
    modes = [mode for mode in (FINE, COARSE) if f"{mode.name}.gsd" in entries]
    probits = [entries[name].value for mode in modes if (name := f"{mode.name}.fit.probit") in entries]
    reach = float(np.nanmax(np.abs(np.concatenate([[_LEAST_DEVIATIONS], *probits])))) + 0.2
    for mode in modes:
        _draw_mode(chart, worksheet, mode, reach)

    diameters = np.concatenate([np.asarray(line.get_xdata()) for line in chart.axes.lines])
    chart.axis("x", _("Aerodynamic diameter (µm)"), diameters.min() / 1.3, diameters.max() * 1.3, log=True)
    chart.axis("y", _("Share of the mode below (%)"), -reach, reach)
    ticks = {z: number(share, 4) for share in _SHARES if abs(z := NormalDist().inv_cdf(share / 100)) <= reach}
    chart.axes.set_yticks(list(ticks), list(ticks.values()))
    chart.axes.axhline(0, color=chart.theme.third, linewidth=0.8, zorder=1)


def _draw_mode(chart: Chart, worksheet: Worksheet, mode: Mode, reach: float) -> None:
    entries, name, colour = worksheet.entries, mode.name, _colour_of(mode, chart.theme)
    ends, marker = np.array([-reach, reach]), ""
    if f"{name}.fit.probit" in entries:
        cuts, probits = entries[f"{name}.fit.cut"].value, entries[f"{name}.fit.probit"].value
        if (inside := ~np.isnan(probits)).any():
            marker = "o" if mode is FINE else "s"
            chart.points(f"{name}.cuts", cuts[inside], probits[inside], colour, 6.5, marker=marker)

    used = entries[f"{name}.mmd"], entries[f"{name}.gsd"]
    mmd, gsd = (entry.value for entry in used)
    chart.line(f"{name}.used", mmd * gsd**ends, ends, colour)
    sizes = _("MMD {mmd} µm, GSD {gsd}").format(mmd=number(mmd), gsd=number(gsd))
    chart.key(Line2D([], [], color=colour, marker=marker, markersize=4.5), mode.label(sizes))

    if any(f"{entry.name}.computed" in entries for entry in used):
        mmd, gsd = (entries.get(f"{entry.name}.computed", entry).value for entry in used)
        line = chart.line(f"{name}.computed", mmd * gsd**ends, ends, colour, linewidth=1.1, linestyle=(0, (3, 2)))
        chart.key(line, _("Computed: MMD {mmd} µm, GSD {gsd}").format(mmd=number(mmd), gsd=number(gsd)))

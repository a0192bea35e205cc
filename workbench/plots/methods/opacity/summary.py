"""Worksheet 8-1. The axis is optical density, because its parts add up and those of an opacity do not."""

from workbench.engine.methods.opacity.contributions import COMPONENTS
from workbench.engine.quantities.amounts import decimals_beside
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.plots import bars
from workbench.plots.chart import Chart
from workbench.plots.style import number


def contributions(chart: Chart, worksheet: Worksheet) -> None:
    entries, theme = worksheet.entries, chart.theme
    parts = {name: entries[f"od.{name}"].value for name in COMPONENTS}
    whole, limit = entries["od.total"].value, entries["limit.od"].value
    shares = entries["parts.share"].value if "parts.share" in entries else None
    texts = [""] * len(parts) if shares is None else [_("{share:.0f} % of total").format(share=s) for s in shares]
    assert worksheet.inputs
    allowed = worksheet.inputs["limit"].to("%").value
    opacity = entries["opacity"].value
    texts.append(_("{opacity} % opacity").format(opacity=f"{opacity:.{decimals_beside(opacity, [allowed], 1)}f}"))
    bars.rows(chart, [*map(_, COMPONENTS.values()), _("Total")], texts, _("Optical density"), max(whole, limit))

    colours, start = {"no2": theme.third, "fine": theme.accent, "coarse": theme.second}, 0.0
    for row, (name, density) in enumerate(parts.items()):
        bars.bars(chart, name, [row], [density], colours[name])
        bars.bars(chart, name, [len(parts)], [density], colours[name], start)
        start += density
    label = _("Limit: {limit} % opacity").format(limit=number(allowed, 6))
    chart.key(bars.mark(chart, "limit", limit, theme.text), label)

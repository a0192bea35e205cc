"""The grid's margins and a project's emission reduction, of one study and of several side by side."""

from workbench.engine.methods.grid.combined import KINDS
from workbench.engine.worksheets.method import Summaries
from workbench.engine.worksheets.study_group import StudyGroup, figure_of, mean_and_range, title_of
from workbench.engine.worksheets.summary import KeyPlot, KeyRow, KeyTable, Summary
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _

_FIGURES = {
    "om": N_("Operating margin"),
    "bm": N_("Build margin"),
    **dict(KINDS.values()),
    "baseline": N_("Baseline emissions"),
    "reduction": N_("Emission reduction"),
}
_SCOPE = N_("A margin is for crediting a project. It is not the factor of the electricity that a site buys.")


def _of_one(grid: Worksheet) -> Summary:
    assert grid.inputs
    results, remarks = grid.results, []
    if "reduction" in results:
        margin = results[KINDS[grid.inputs.entries["project_type"].value][0]]
        remark = _("The project's emission reduction is {reduction}, by the margin for its kind, {margin}.")
        remarks.append(remark.format(reduction=results["reduction"].text(), margin=margin.text()))
    rows = [KeyRow(_(label), (results[name],)) for name, label in _FIGURES.items() if name in results]
    return Summary(
        verdict=_("The grid's combined margin is {margin}.").format(margin=grid.headline_text),
        headline=results["cm"],
        remarks=remarks,
        tables=(KeyTable(_("The margins"), (_("Result"), _("Value")), rows),),
        plot=KeyPlot("combined"),
        caveats=(_(_SCOPE),),
    )


def _of_several(group: StudyGroup) -> Summary:
    names = [name for name in ("om", "bm", "cm", "reduction") if any(name in grid.results for grid in group.counted)]
    rows = [
        KeyRow(title_of(grid), [figure_of(grid, name) if name in grid.results else None for name in names])
        for grid in group.counted
    ]
    margins = group.figures("cm")
    _mean, lowest, highest = mean_and_range(margins, margins[0].unit.text)
    verdict = _("The combined margins range from {lowest} to {highest}.")
    return Summary(
        verdict=verdict.format(lowest=lowest.text(), highest=highest.text()),
        tables=(KeyTable(_("Each study"), (_("Study"), *(_(_FIGURES[name]) for name in names)), rows),),
        caveats=(_("Each study stands by itself: they are neither averaged nor added up."), _(_SCOPE)),
    )


SUMMARIES = Summaries(_of_one, _of_several)

"""The year's dioxins, by boiler and by study."""

from workbench.engine.worksheets.method import Summaries
from workbench.engine.worksheets.study_group import StudyGroup
from workbench.engine.worksheets.summary import KeyPlot, KeyRow, KeyTable, Summary, in_unit, share_of
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _

_VERDICT = N_("The year's release of dioxins and furans to air is {emission} I-TEQ.")
_SCOPE = N_("It is fuel multiplied by a factor, not a measurement. Dioxins in ash are left out.")


def _of_one(worksheet: Worksheet) -> Summary:
    whole = in_unit(worksheet.results["emission"], "mg")
    columns = [worksheet.column(name) for name in ("boilers.name", "boilers.fuel", "boilers.factor", "quality.rating")]
    emissions = worksheet.column("quality.emission")
    names, *details = columns
    rows = [
        KeyRow(
            names.cell_text(row),
            (*(column.cell(row) for column in details), emissions[row], share_of(emissions[row], whole)),
        )
        for row in range(len(names))
    ]
    if len(rows) > 1:
        rows.append(KeyRow(_("Total"), (*[""] * len(details), whole, share_of(whole, whole)), is_total=True))
    headings = (*(column.label for column in columns), emissions.label, _("Share"))
    return Summary(
        verdict=_(_VERDICT).format(emission=whole.text(3)),
        headline=whole,
        tables=(KeyTable(_("Each boiler"), headings, rows),),
        plot=KeyPlot("emissions"),
        caveats=(_(_SCOPE),),
    )


def _of_several(group: StudyGroup) -> Summary:
    rows, whole = group.totalled({"emission": _("Emission, I-TEQ")}, "mg")
    return Summary(
        verdict=_(_VERDICT).format(emission=whole.text(3)),
        headline=whole,
        tables=(KeyTable(_("Each study"), (_("Study"), whole.label, _("Share")), rows),),
        caveats=(_(_SCOPE),),
    )


SUMMARIES = Summaries(_of_one, _of_several)

"""How many substances must be reported, and where each went."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from workbench.engine.formulas.entries import Cell, Entry
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, RELEASES, TRANSFERS
from workbench.engine.reference.substances import Register
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.method import Summaries
from workbench.engine.worksheets.study_group import StudyGroup, figure_of, linked, title_of
from workbench.engine.worksheets.summary import KeyPlot, KeyRow, KeyTable, Summary, marked, total_of
from workbench.engine.worksheets.worksheet import Plot, Worksheet
from workbench.i18n import N_, _, ngettext

_COLUMNS = {"handled": N_("Handled"), **DESTINATIONS, "unaccounted": N_("Unaccounted for")}


@dataclass(frozen=True)
class _Line:
    name: str
    is_reportable: bool
    amounts: dict[str, Entry]
    """By column, less those that are zero."""

    @property
    def leaving(self) -> float:
        return sum(self.amounts[place].value for place in (*RELEASES, *TRANSFERS) if place in self.amounts)

    @property
    def is_estimated(self) -> bool:
        return "handled" not in self.amounts or not self.amounts.keys().isdisjoint(DESTINATIONS)


def _lines(report: Worksheet) -> list[_Line]:
    """A line for each substance, with those first of which most is released and transferred."""
    results, lines = report.results or report.steps, []
    for number, substance in Register(report.library).listed.items():
        if (reportable := results.get(f"substance.{number}.reportable")) is not None:
            found = {column: results.get(f"substance.{number}.{column}") for column in _COLUMNS}
            amounts = {column: entry for column, entry in found.items() if entry is not None and entry.value}
            lines.append(_Line(substance.name, bool(reportable.value), amounts))
    return sorted(lines, key=lambda line: -line.leaving)


def _total(lines: Sequence[_Line], places: Sequence[str], label: str) -> Entry:
    parts = [line.amounts[place] for line in lines for place in places if place in line.amounts]
    return total_of(".".join(places), label, parts, "kg")


def _released_and_transferred(lines: Sequence[_Line]) -> tuple[Entry, Entry]:
    reportable = [line for line in lines if line.is_reportable]
    return _total(reportable, RELEASES, _("Released")), _total(reportable, TRANSFERS, _("Transferred"))


def _grid(lines: Sequence[_Line], is_complete: bool) -> KeyTable:
    columns = [column for column in _COLUMNS if any(column in line.amounts for line in lines)]

    def row(line: _Line) -> KeyRow:
        return KeyRow(line.name, (_("yes") if line.is_reportable else _("no"), *map(line.amounts.get, columns)))

    reportable = [line for line in lines if line.is_reportable]
    rows = [row(line) for line in reportable]
    if len(reportable) > 1:
        totals = [_total(reportable, [column], _(_COLUMNS[column])) for column in columns]
        cells: list[Cell] = ["", *(total if total.value else None for total in totals)]
        rows.append(KeyRow(marked(_("Total to report"), is_complete), cells, is_total=True))
    rows += [row(line) for line in lines if not line.is_reportable]
    headings = (_("Substance"), _("To be reported"), *(_(_COLUMNS[column]) for column in columns))
    return KeyTable(_("Where each substance went"), headings, rows)


def balance_grid(report: Worksheet) -> KeyTable:
    """Each substance by destination. Unlike the summary, it stands while a later step has an error."""
    lines = _lines(report)
    return _grid(lines, all(line.is_estimated for line in lines if line.is_reportable))


def _key_table(report: Worksheet, lines: Sequence[_Line]) -> KeyTable:
    """The grid, less the column that says which substances are to be reported if they all are."""
    grid = balance_grid(report)
    if not all(line.is_reportable for line in lines):
        return grid
    rows = [replace(row, cells=row.cells[1:]) for row in grid.rows]
    return KeyTable(grid.title, (grid.headings[0], *grid.headings[2:]), rows)


def cover_facts(study: Study) -> list[tuple[str, str]]:
    return [
        (_("Business"), study.text("facility.business")),
        (_("Method"), _("Thai PRTR manual for the automotive industry (2015)")),
    ]


def _key_plot(report: Worksheet) -> KeyPlot | None:
    """The amounts handled, or a balance for a report in which nothing is handled."""
    plots = [item for section in report.sections for item in section.items if isinstance(item, Plot)]
    found = (plot for name in ("handled", "balance") for plot in plots if plot.name == name)
    return next((KeyPlot(plot.name, plot.views[0][0] if plot.views else "") for plot in found), None)


def _of_one(report: Worksheet) -> Summary:
    lines, count = _lines(report), report.results["reportable"]
    unestimated = [line.name for line in lines if line.is_reportable and not line.is_estimated]
    verdict, remarks = _("No substance has to be reported."), []
    if count.value:
        released, transferred = _released_and_transferred(lines)
        verdict = ngettext("{count} substance must be reported.", "{count} substances must be reported.", count.value)
        remark = _("Of what must be reported, {released} was released and {transferred} was transferred off site.")
        if any(line.is_reportable and line.is_estimated for line in lines):
            remarks.append(remark.format(released=released.text(), transferred=transferred.text()))
    if unestimated:
        remark = _("Incomplete, because nothing estimates where these went: {substances}.")
        remarks.append(remark.format(substances="; ".join(unestimated)))
    if unweighed := [line.name for line in lines if not line.is_reportable and "handled" not in line.amounts]:
        remark = _("No amount handled is known for these, so they may have to be reported after all: {substances}.")
        remarks.append(remark.format(substances="; ".join(unweighed)))
    return Summary(
        verdict=verdict.format(count=count.text()),
        headline=count,
        remarks=remarks,
        tables=(_key_table(report, lines),) if lines else (),
        plot=_key_plot(report),
        caveats=(_("Substances that are not on the PRTR list are left out."),),
        is_complete=not unestimated,
    )


def _of_several(group: StudyGroup) -> Summary:
    rows = []
    for report in group.counted:
        amounts = [linked(report, each) if each.value else None for each in _released_and_transferred(_lines(report))]
        rows.append(KeyRow(title_of(report), (figure_of(report, "reportable"), *amounts)))
    due = sum(bool(report.results["reportable"].value) for report in group.counted)
    headings = (_("Study"), _("Substances to report"), _("Released"), _("Transferred"))
    return Summary(
        verdict=_("Reports with a substance to report: {due} of {count}.").format(due=due, count=len(rows)),
        tables=(KeyTable(_("What must be reported"), headings, rows),),
        caveats=(_("Each report is held against the threshold by itself, and they are not added up."),),
    )


SUMMARIES = Summaries(_of_one, _of_several)

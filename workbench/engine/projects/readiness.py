"""What still stands between a year and its signature."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from workbench.engine.findings import Level
from workbench.engine.projects.overview import YearOverview
from workbench.engine.projects.problems import Gravity, gravity_of
from workbench.engine.projects.years import studies_of
from workbench.i18n import _, ngettext


class Remedy(Enum):
    """Where the user settles a check."""

    DETAILS = auto()
    YEARS = auto()
    PROBLEMS = auto()


class Check(NamedTuple):
    text: str
    level: Level | None = None
    """None when it is met. An error stops the signing, and a warning is for the signer to judge."""
    remedy: Remedy = Remedy.PROBLEMS


def checks(overview: YearOverview) -> list[Check]:
    """The open ones first."""
    return sorted(_checks(overview), key=lambda check: list(Level).index(check.level or Level.NOTE))


def _checks(overview: YearOverview) -> Iterator[Check]:
    project = overview.project
    counted = [each for each in overview.worksheets if not each.study.scenario]
    if failed := sum(not each.results for each in counted):
        yield Check(
            ngettext("{n} study has no result", "{n} studies have no result", failed).format(n=failed), Level.ERROR
        )
    else:
        yield Check(_("Every study has a result"))
    findings = [finding for each in counted for finding in each.findings]
    findings += [
        each.finding
        for each in overview.inventory.findings
        if each.year == overview.year and each.finding.code != "no-year"
    ]
    if still_open := sum(gravity_of(each) is Gravity.WARNING for each in findings):
        text = ngettext("{n} warning is open", "{n} warnings are open", still_open).format(n=f"{still_open:,}")
        yield Check(text, Level.WARNING)
    else:
        yield Check(_("No warning is open"))
    if sheets := [sheet for each in counted for sheet in each.study.sheets]:
        waiting = sum(not sheet.is_confirmed for sheet in sheets)
        text = ngettext("{n} safety data sheet is not confirmed", "{n} safety data sheets are not confirmed", waiting)
        yield (
            Check(text.format(n=waiting), Level.WARNING)
            if waiting
            else Check(_("Every safety data sheet is confirmed"))
        )
    if undated := sum(not each.scenario for each in studies_of(project, None)):
        text = ngettext("{n} study has no year", "{n} studies have no year", undated).format(n=undated)
        yield Check(text, Level.WARNING if overview.year else Level.ERROR, Remedy.YEARS)
    if overview.lines:
        is_complete = all(line.is_complete for line in overview.lines)
        yield (
            Check(_("Every total is complete"))
            if is_complete
            else Check(_("Some totals are incomplete"), Level.WARNING)
        )
    if project.site and project.preparer:
        yield Check(_("The site and the preparer are named"), remedy=Remedy.DETAILS)
    else:
        yield Check(_("The site or the preparer is not named"), Level.WARNING, Remedy.DETAILS)

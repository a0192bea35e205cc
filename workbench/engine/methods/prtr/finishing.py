"""When a report's steps are finished. Each of them calculates well before that."""

from workbench.engine.methods.prtr.form import blank_facility_fields
from workbench.engine.methods.prtr.records import Balances
from workbench.engine.methods.prtr.requirements import requirements
from workbench.engine.worksheets.worksheet import Worksheet


def _is_open(report: Worksheet, *codes: str) -> bool:
    return any(not finding.reason for finding in (*report.errors, *report.warnings) if finding.code in codes)


def has_facility(report: Worksheet) -> bool:
    return report.inputs is not None and not blank_facility_fields(report.inputs)


def has_contents(report: Worksheet) -> bool:
    return not _is_open(report, "no-contents")


def has_amounts(report: Worksheet) -> bool:
    """Whether some substance is named, and no material's contents are still unknown."""
    balances = report.get(Balances)
    has_substances = bool(report.study.rows("contents") or (balances and balances.by_substance))
    return has_substances and has_contents(report)


def has_estimates(report: Worksheet) -> bool:
    """Whether the streams account for every substance that must be reported."""
    return not report.errors and has_amounts(report) and not _is_open(report, "no-estimate", "unaccounted")


def has_form(report: Worksheet) -> bool:
    return has_estimates(report) and all(each.is_met for each in requirements(report))

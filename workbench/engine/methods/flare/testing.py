"""Option B.1: the efficiency from tests, and the tool's conditions on them."""

import calendar
from datetime import datetime
from itertools import pairwise

import numpy as np

from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import mean
from workbench.engine.methods.flare.records import CONSTANTS, TOOL, Minutes
from workbench.engine.quantities.clock import DAY, seconds
from workbench.engine.quantities.dates import moment
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import LogColumn
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention

_HOUR, _HALF_YEAR, _YEAR = 3600, 183 * DAY, 365 * DAY
_ROUNDING = 1e-9


def tested_efficiency(sheet: Sheet) -> Expr:
    if not (rows := sheet.inputs.rows("tests")):
        raise sheet.inputs.missing("tests", _("option B.1 needs them."))
    for row in rows:
        if _time(row, "end") <= _time(row, "start"):
            raise row.refuse("order", "end", _("it must be after the start. Give the time of day too."))
        rule = _("{place} is no more than the methane in.").format(place=row.label("methane_out"))
        sheet.require(
            row["methane_out"] <= row["methane_in"],
            rule,
            row,
            "methane_out",
            "range",
            _("it is more than the methane in."),
        )
    table, source = sheet.table("tested", _("Each test")), TOOL.cited(_("equation {number}").format(number=2))
    table.cells("start", _("Start"), [str(row["start"].value)[:16] for row in rows])
    slips = table.each(
        "slip",
        _("Methane out over methane in"),
        "s",
        [row["methane_out"] / row["methane_in"] for row in rows],
        "",
        source,
    )
    return sheet.step(
        "tested",
        _("Efficiency from the tests"),
        "η_calc",
        1 - mean(slips) - sheet.constant(CONSTANTS, "test-margin"),
        "%",
        source,
    )


def _time(row: Inputs, name: str) -> datetime:
    return moment(row[name].value)


def _six_months_after(day: datetime) -> datetime:
    year, month = day.year + (day.month > 6), (day.month + 5) % 12 + 1
    return datetime(year, month, min(day.day, calendar.monthrange(year, month)[1]))


def check_tests(sheet: Sheet, log: Log, minutes: Minutes) -> None:
    rows, length = sorted(sheet.inputs.rows("tests"), key=lambda row: _time(row, "start")), log.end - log.start
    within = sum(log.start <= seconds(_time(row, "start")) < log.end for row in rows)
    if within < (needed := max(2, 2 * length // _YEAR)):
        message = _("the period needs at least {count}, two a year. Tests within it: {within}.")
        sheet.inputs.warn("few-tests", "tests", message.format(count=needed, within=within))
    for earlier, later in pairwise(rows):
        if _time(later, "start") < _time(earlier, "end"):
            message = _("it overlaps the test in row {row}, and both are counted.")
            later.warn("close-tests", "start", message.format(row=Mention(earlier.number)))
        elif length >= _YEAR and _time(later, "start") < _six_months_after(_time(earlier, "start")):
            later.warn("close-tests", "start", _("it is less than six months after the test before."))
    for row in rows:
        start, end = seconds(_time(row, "start")), seconds(_time(row, "end"))
        if end - start < _HOUR:
            row.warn("short-test", "end", _("the test lasted less than an hour."))
        if end < log.start - _YEAR or start > log.end + _YEAR:
            row.warn("old-test", "start", _("it is more than a year away from the period."))
        _check_flow(row, start, end, log, minutes)


def _check_flow(row: Inputs, start: int, end: int, log: Log, minutes: Minutes) -> None:
    """By the log's own flow if it covers the test, and otherwise by the test's methane."""

    def rate(per_row: LogColumn, first: int, last: int, *, is_rate: bool = False) -> float:
        rows = slice(*np.searchsorted(log.time, [first, last]))
        known = ~np.isnan(values := per_row[rows])
        amounts, lengths = values[known], log.minutes[rows][known]
        return float((amounts * lengths if is_rate else amounts).sum() / lengths.sum()) if known.any() else np.nan

    during, before = (rate(minutes.flow, *span, is_rate=True) for span in ((start, end), (start - _HALF_YEAR, start)))
    if np.isnan(during):
        during, before = (
            row["methane_in"].to("kg").value * 60 / (end - start),
            rate(minutes.methane, start - _HALF_YEAR, start),
        )
    if np.isnan(before):
        row.note(
            "test-flow", "start", _("the log does not cover the months before, so the test's flow was not compared.")
        )
    elif during < before * (1 - _ROUNDING):
        row.warn("test-flow", "methane_in", _("the flow in this test was below the mean of the six months before."))
    elif log.time[0] > start - _HALF_YEAR + 2 * DAY:
        row.note("test-flow", "start", _("its flow was compared with less than six months of the log."))

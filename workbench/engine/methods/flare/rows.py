"""The minute rows behind a flare's totals."""

from functools import partial

import numpy as np

from workbench.engine.formulas.entries import Column
from workbench.engine.methods.flare.fields import LOG
from workbench.engine.methods.flare.minute import work_through
from workbench.engine.methods.flare.records import Cause
from workbench.engine.methods.flare.working import DURATION, MinuteSteps
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.minute_rows import MinuteColumns, MinuteRows, Span
from workbench.engine.worksheets.sheet import Sheet


def minute_rows(sheet: Sheet, log: Log) -> MinuteRows:
    return MinuteRows(LOG, log, partial(_columns, sheet, log), partial(_daily_spans, log), {})


def _columns(sheet: Sheet, log: Log, rows: slice) -> MinuteColumns:
    working = MinuteSteps(sheet, log, rows)
    with np.errstate(all="ignore"):
        work_through(working)
    duration = working.readings[DURATION.name]
    assert isinstance(duration, Column)
    return MinuteColumns(duration, [step for step in working.steps.values() if isinstance(step, Column)])


def _daily_spans(log: Log) -> dict[str, Span]:
    spans = {}
    for number, rows in enumerate(map(range, log.day_rows, log.day_rows[1:]), 1):
        spans[f"days.gas[{number}]"] = Span("gas", rows)
        spans[f"days.sent[{number}]"] = Span("methane", rows)
        for cause in Cause:
            spans[f"days.{cause.key}[{number}]"] = Span("unburnt", rows, cause.value)
    return spans

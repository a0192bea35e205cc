"""The time that each row of a log stands for, within the period."""

from bisect import bisect_right
from dataclasses import replace
from datetime import datetime

import numpy as np

from workbench.engine.methods.flare.readings import is_possible
from workbench.engine.methods.flare.records import Array
from workbench.engine.quantities.clock import DAY, MINUTE, seconds, time_text
from workbench.engine.quantities.dates import moment, shown_year
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import LogColumn
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

LONGEST_YEARS = 25
_STEPS_SAMPLED = 50_000
_JITTER = 5
"""Seconds by which a logger's clock may miss its step."""


def usual_step(time: Array) -> int:
    sample = np.diff(np.sort(time[:_STEPS_SAMPLED]))
    steps, counts = np.unique(sample[sample > 0], return_counts=True)
    step = int(steps[np.argmax(counts)]) if len(steps) else MINUTE
    whole = round(step / MINUTE) * MINUTE
    return whole if abs(step - whole) <= _JITTER and whole else step


def _seconds_past_the_minute(time: Array) -> Array:
    return np.asarray(time - time // MINUTE * MINUTE, np.int8)


def by_minute(sheet: Sheet, log: Log) -> Log:
    """On the way in, `minutes` holds each row's usual step in seconds."""
    time, step = log.time, log.minutes
    if (late := LogColumn.of([time]).mapped(_seconds_past_the_minute)).any():
        time = time - late
        if np.any(early := late >= MINUTE - _JITTER) and np.ptp((late + _JITTER) % MINUTE) <= 2 * _JITTER:
            time += MINUTE * early  # A clock that aims at the minute: 11:59:59 is the row for 12:00.
    if step.max() > MINUTE:
        message = _(
            "its step is {step} minutes, and the tool requires one. Each row is taken to hold for its whole step."
        )
        sheet.inputs.warn("coarse", "log", message.format(step=f"{step.max() / MINUTE:g}"))
    if np.any(same := time[1:] == time[:-1]):
        sheet.inputs.note(
            "fine", "log", _("the readings within a minute are averaged. The flame must be seen in each that is read.")
        )
        starts = np.flatnonzero(np.concatenate(([True], ~same)))
        columns = {
            name: LogColumn.of([_averaged(name, values[:], log.units[name], starts)])
            for name, values in log.columns.items()
        }
        origin = starts if isinstance(log.origin, range) else log.origin[starts]
        log, time, step = replace(log, columns=columns, origin=origin), time[starts], step[starts]
    if step.max() <= MINUTE:
        return replace(log, time=time, minutes=np.broadcast_to(1.0, len(time)))
    minutes = np.maximum(1, -(-step // MINUTE)).astype(np.float64)
    minutes[:-1] = np.minimum(minutes[:-1], np.diff(time) // MINUTE)
    return replace(log, time=time, minutes=minutes)


def _averaged(name: str, values: Array, unit: str, starts: Array) -> Array:
    if name == "flame":
        return np.fmin.reduceat(values, starts)
    possible = is_possible(name, unit, values)
    return np.add.reduceat(np.where(possible, values, 0), starts) / np.add.reduceat(possible.astype(int), starts)


def within_period(sheet: Sheet, log: Log) -> Log:
    def end_of(row: int) -> int:
        return int(log.time[row]) + int(log.minutes[row] * MINUTE)

    inputs, start, end = sheet.inputs, int(log.time[0]), end_of(-1)
    if text := inputs.text("period_start"):
        start = seconds(moment(text)) // MINUTE * MINUTE
    if text := inputs.text("period_end"):
        # A day is included whole, and so is the minute 23:59.
        end = seconds(moment(text)) // MINUTE * MINUTE + (DAY if " " not in text else MINUTE * (" 23:59" in text))
    rows = slice(bisect_right(range(len(log)), start, key=end_of), int(np.searchsorted(log.time, end)))
    if end <= start or rows.start >= rows.stop or end - start > LONGEST_YEARS * 366 * DAY:
        message = _(
            "the period must overlap the log, which runs from {first} until {last}, and be {years} years at most."
        )
        message = message.format(first=time_text(log.time[0]), last=time_text(end_of(-1)), years=LONGEST_YEARS)
        raise inputs.refuse("period", "period_end" if inputs.has("period_end") else "period_start", message)
    if outside := len(log) - (rows.stop - rows.start):
        inputs.note("outside", "log", _("rows outside the period are left out: {count}.").format(count=f"{outside:,}"))
    time, minutes = log.time[rows], log.minutes[rows]
    if is_row_cut := time[0] < start or end_of(rows.stop - 1) > end:
        ends, time = time + (minutes * MINUTE).astype(np.int64), np.maximum(time, start)
        minutes = (np.minimum(ends, end) - time) / MINUTE
    return replace(
        log,
        start=start,
        end=end,
        time=time,
        minutes=minutes,
        columns={name: values.within(rows) for name, values in log.columns.items()},
        origin=log.origin[rows],
        is_raw=log.is_raw and not outside,
        cut_from=None if is_row_cut else (log, rows),
    )


def question_other_years(sheet: Sheet, log: Log) -> None:
    """The inventory puts the whole period into the study's year. An export may well run a day over either end."""
    if (year := sheet.worksheet.study.year) is None:
        return
    if log.start < seconds(datetime(year, 1, 1)) - DAY or log.end > seconds(datetime(year + 1, 1, 1)) + DAY:
        message = _(
            "the period runs from {first} until {last}, and all of it counts in {year}. "
            "Change the period or the study's year."
        )
        message = message.format(first=time_text(log.start), last=time_text(log.end), year=shown_year(year))
        sheet.inputs.warn("other-year", "log", message)

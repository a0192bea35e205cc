"""A minute's equations over the whole log. An edit repeats only the part whose formulas or inputs it changed."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

import numpy as np

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import all_of, choose
from workbench.engine.methods.flare.gas_flow import OTHER_GASES, flow_kind
from workbench.engine.methods.flare.minute import work_through
from workbench.engine.methods.flare.program import Program
from workbench.engine.methods.flare.readings import is_wet
from workbench.engine.methods.flare.records import NOT_KNOWN, Array, Cause, Minutes, Runs, equation_1
from workbench.engine.methods.flare.working import READ, MinuteSteps
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import LogColumn, gathered, stretches
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_Values = dict[str, Array]


class _Judged(NamedTuple):
    is_in_vain: Array
    cause: Array
    runs: Runs
    daily: dict[str, Array]


def every_minute(sheet: Sheet, log: Log) -> Minutes:
    sample = MinuteSteps(sheet, log, slice(1))
    work_through(sample)
    steps = sample.steps
    flow = steps.get("limited", steps["flow"])
    of_gas = _kept(sheet, log, steps, _slow_gas_steps(log), {})
    kept = _kept(sheet, log, steps, ["exhaust_read", "measured"], of_gas)
    wanted = _wanted(steps)
    judged = sheet.reused((log, Program(wanted).key), lambda: _judge_all(sheet, log, _runner(log, wanted, kept)))
    return Minutes(
        flow=_column(log, flow, of_gas),
        flow_unit=flow.unit.text,
        methane=_column(log, steps["methane"], of_gas),
        is_in_vain=judged.is_in_vain,
        cause=judged.cause,
        runs=judged.runs,
        basis=tuple(sample.basis.values()),
        daily=judged.daily,
        source=equation_1(),
        methane_by=(log, Program({"methane": _blanked(steps["methane"])}).key),
    )


def _slow_gas_steps(log: Log) -> list[str]:
    names = ["usable"]
    if any(is_wet(log.units.get(gas, "")) for gas in ("ch4", *OTHER_GASES)):  # Otherwise only the flow needs it.
        names.append("moisture")
    return names if flow_kind(log) == "normal" else [*names, "flow"]


def _kept(sheet: Sheet, log: Log, steps: Mapping[str, Entry], names: list[str], earlier: _Values) -> _Values:
    """The earlier steps' values and those of the named ones, for every row of the files, so as to serve any period.

    They are the steps that take long, or that are read again and again. The others are worked out when needed.
    """
    kept = dict(earlier)
    for step in (steps[name] for name in names if name in steps):
        work = partial(_every_row, sheet, _runner(log.whole, {step.name: step}, kept), step.name, len(log.whole))
        kept[step.name] = sheet.reused((log.whole, Program({step.name: step}).key), work)
    return kept


def _every_row(sheet: Sheet, run: Callable[[slice], _Values], name: str, count: int) -> Array:
    def values_of(rows: slice) -> Array:
        sheet.tick()
        return run(rows)[name]

    return gathered(count, values_of)


def _blanked(step: Entry, blank: float = np.nan) -> Expr:
    return step if step.where is None else choose(step.where, step, Constant(blank, step.unit))


def _runner(log: Log, wanted: Mapping[str, Expr], kept: _Values) -> Callable[[slice], _Values]:
    """What gives the wanted values for some rows of the log."""
    program = Program(wanted, kept)
    sources = {f"{READ}{name}": values for name, values in log.columns.items()}
    sources[f"{READ}duration"] = LogColumn.of([log.minutes])
    sources |= {name: LogColumn.of([values[log.rows_of_whole]]) for name, values in kept.items()}
    return lambda rows: program.run(lambda name: sources[name][rows])


def _column(log: Log, step: Entry, kept: _Values) -> LogColumn:
    run = _runner(log, {step.name: _blanked(step)}, kept)
    return LogColumn(len(log), lambda rows: run(rows)[step.name])


def _wanted(steps: Mapping[str, Entry]) -> dict[str, Expr]:
    """What `_judge_all` reads of a minute. All but the first four are summed for each day."""
    summed = {"gas": "gas", "sent": "methane"} | {name: name for name in steps if name.startswith("balance")}
    return {
        "usable": steps["usable"],
        "cause": _blanked(steps["cause"], NOT_KNOWN),
        "is_in_vain": all_of(steps["efficiency"] <= 0, steps["methane"] > 0),
        "unburnt": _blanked(steps["unburnt"]),
        **{part: _blanked(steps[name], 0.0) for part, name in summed.items()},
    }


def _judge_all(sheet: Sheet, log: Log, run: Callable[[slice], _Values]) -> _Judged:
    cause, is_in_vain, count = np.empty(len(log), np.int8), np.empty(len(log), bool), len(log.midnights) - 1
    daily: dict[str, Array] = defaultdict(lambda: np.zeros(count))
    day_rows, must_start = np.array(log.day_rows), np.concatenate(([True], ~log.runs_on, [True]))
    must_start[day_rows] = True
    found = []
    for rows in stretches(len(log)):
        sheet.tick()
        values = run(rows)
        usable, unburnt = values.pop("usable"), values.pop("unburnt")
        if (failed := usable & ~np.isfinite(unburnt)).any():
            place = log.place("flow", rows.start + int(np.argmax(failed)))
            message = _("the minute at {place} cannot be calculated. Check its readings.").format(place=place)
            raise sheet.inputs.refuse("arithmetic", "log", message)
        cause[rows], is_in_vain[rows] = values.pop("cause"), values.pop("is_in_vain")
        causes = cause[rows]
        starts = np.flatnonzero(must_start[rows] | np.append(True, causes[1:] != causes[:-1]))
        found.append(Runs(rows.start + starts, np.add.reduceat(unburnt, starts)))
        edges = np.clip(day_rows, rows.start, rows.stop) - rows.start
        days = np.flatnonzero(np.diff(edges))
        for part, amounts in values.items():
            daily[part][days] += np.add.reduceat(amounts, edges[days])
    runs = Runs(*map(np.concatenate, zip(*found, strict=True)))
    days, causes = np.searchsorted(day_rows, runs.starts, "right") - 1, cause[runs.starts]
    by_cause = {each.key: np.bincount(days, np.where(causes == each, runs.unburnt, 0), count) for each in Cause}
    return _Judged(is_in_vain, cause, runs, {**daily, **by_cause})

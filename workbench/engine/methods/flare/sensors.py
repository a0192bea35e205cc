"""Readings that are used as they were logged, and that a verifier would ask about."""

from functools import partial, reduce

import numpy as np

from workbench.engine.findings import Level
from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.gas_flow import OTHER_GASES, flow_kind, needs_gas_mass
from workbench.engine.methods.flare.readings import Marks, is_wet
from workbench.engine.methods.flare.records import CONSTANTS, Array, Flare
from workbench.engine.quantities.clock import time_text
from workbench.engine.quantities.units import convert, unit
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import LogColumn, gathered, stretches
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import join_words

# The tool sets none of these, so they are the program's.
STUCK_MINUTES, _STUCK_ROWS = 60, 6
_SPIKE = 10
_ANALYSER_SLACK = 1.02
_LIKE_A_FRACTION = 0.01
"""A fraction that is logged under the heading % is never more than this."""
_WATCHED = ("flow", "ch4", "temperature", "exhaust_o2", "exhaust_ch4")
_ROWS_SAMPLED = 20_000


def _dry_limit(sheet: Sheet, log: Log) -> float | None:
    """The temperature below which gas counts as dry, in the log's unit. None where it has no such column."""
    if "gas_temperature" not in log.columns:
        return None
    return float(sheet.constant(CONSTANTS, "dry-below").to(unit(log.units["gas_temperature"])).value)


def _needs_moisture(log: Log) -> bool:
    """A wet volume with a wet fraction needs none."""
    return flow_kind(log) == "mass" or (flow_kind(log) != "normal" and not is_wet(log.units["ch4"]))


def check_sensors(sheet: Sheet, log: Log, marks: Marks) -> None:
    for check in (_check_stuck, _check_spikes, _check_plausible, _check_methane):  # They depend on no input.
        sheet.reused((check, log), partial(check, sheet, log, marks))
    if sheet.recall(Flare).option == "B.2":
        _check_exhaust(sheet, log, marks)
    sheet.reused((_check_gases, log), partial(_check_gases, sheet, log, marks))
    if needs_gas_mass(sheet) and "co2" not in log.columns:
        message = _("it has no CO₂, so the gas's mass takes that for nitrogen. Biogas is heavier: add the column.")
        sheet.inputs.warn("light-gas", "log", message)
    if _needs_moisture(log):
        _check_moisture(sheet, log, marks.possible)


def _report_rows(sheet: Sheet, log: Log, code: str, column: str, rows: Array, what: str, level: Level) -> None:
    if rows.any():
        first = int(np.argmax(rows))
        where = _("The first is at {place}. Rows like it: {count}.")
        where = where.format(place=log.place(column, first), count=f"{np.count_nonzero(rows):,}")
        field = f"log[{log.origin[first] + 1}].{column}"
        sheet.inputs.report(level, code, field, join_words(" ", (what, where)))


def _steady_runs(log: Log, marks: Marks, name: str) -> tuple[Array, Array]:
    """The first and the last row of each run of equal readings that has `_STUCK_ROWS` or more.

    A steady zero is natural while the flame is out. While it burns, it is how a dead sensor looks. With no gas, the
    other sensors have nothing to follow.
    """

    def starts_run(rows: slice) -> Array:
        rows = slice(rows.start, rows.stop + _STUCK_ROWS - 1)
        values = log.columns[name][rows]
        if not (starts := _in_a_row(values[1:] == values[:-1], _STUCK_ROWS - 1)).any():
            return starts
        watched = marks.possible[name][rows] & (marks.has_flame[rows] | (values != 0))
        if name != "flow":
            watched &= log.columns["flow"][rows] != 0
        return starts & _in_a_row(watched, _STUCK_ROWS)

    edges = np.diff(gathered(max(len(log) - _STUCK_ROWS + 1, 0), starts_run), prepend=False, append=False)
    first, stop = np.flatnonzero(edges).reshape(-1, 2).T
    return first, stop + _STUCK_ROWS - 2


def _in_a_row(holds: Array, count: int) -> Array:
    """Whether it holds for this many rows, from each row on."""
    return reduce(np.logical_and, [holds[shift:][: max(len(holds) - count + 1, 0)] for shift in range(count)])


def _check_stuck(sheet: Sheet, log: Log, marks: Marks) -> None:
    for name in (name for name in _WATCHED if name in log.columns):
        first, last = _steady_runs(log, marks, name)
        if log.is_even:
            lengths = (last - first + 1) * log.minutes[0]
        else:
            elapsed = np.cumsum(log.minutes)
            lengths = elapsed[last] - elapsed[first] + log.minutes[first]
        if (stuck := lengths >= STUCK_MINUTES).any():
            longest = int(np.argmax(np.where(stuck, lengths, 0)))
            row = int(first[longest])
            message = _(
                "{column} did not change for {minutes} minutes from {time} ({place}). "
                "Is its sensor stuck? Such stretches: {count}."
            ).format(
                column=_(LOG_COLUMNS[name].label),
                minutes=f"{lengths[longest]:,.0f}",
                time=time_text(log.time[row]),
                place=log.place(name, row),
                count=f"{stuck.sum():,}",
            )
            sheet.inputs.warn("stuck", "log", message)


def _check_spikes(sheet: Sheet, log: Log, marks: Marks) -> None:
    """A flow has no impossible top, and loggers write a fault as 9999 or the like."""
    if not (count := np.count_nonzero(marks.has_flow)):
        return
    flow, step, passed, samples = log.columns["flow"], count // _ROWS_SAMPLED + 1, 0, []
    for rows in stretches(len(log)):
        running = flow[rows][marks.has_flow[rows]]
        samples.append(running[-passed % step :: step].copy())
        passed += len(running)
    sample = np.sort(np.concatenate(samples))
    usual = sample[(len(sample) - 1) * 3 // 4]  # The upper quartile. np.percentile would import numpy.ma.
    what = _("a flow is over {times} times the usual one, and is used as logged. Is it a fault code?")
    is_spike = flow.mapped(lambda values: values > _SPIKE * usual)
    _report_rows(sheet, log, "spike", "flow", is_spike, what.format(times=_SPIKE), Level.WARNING)


def _check_plausible(sheet: Sheet, log: Log, marks: Marks) -> None:
    for name, values in log.columns.items():
        field = LOG_COLUMNS[name]
        for limit in field.plausible_limits if isinstance(field, QuantityField) else ():
            if limit.number_in(own := unit(log.units[name])) is not None:
                what = _("{column} is normally {limit}. A reading beyond that is used as logged. Check its unit.")
                what = what.format(column=_(field.label), limit=str(limit))
                unusual = marks.possible[name] & ~values.mapped(partial(limit.holds_for, unit=own))
                _report_rows(sheet, log, "implausible", name, unusual, what, Level.WARNING)


def _fractions(log: Log, marks: Marks, name: str) -> LogColumn:
    """A gas's readings as fractions, and 0 where it is not read."""
    own, values, possible = unit(log.units[name]), log.columns[name], marks.possible[name]
    scale = convert(0.01, own, unit("% dry" if own.fits(unit("% dry")) else "%"))

    def read(rows: slice) -> Array:
        fractions: Array = values[rows] * scale
        fractions[~possible[rows]] = 0
        return fractions

    return LogColumn(len(log), read)


def _check_methane(sheet: Sheet, log: Log, marks: Marks) -> None:
    if (lean := _fractions(log, marks, "ch4").mapped(lambda methane: methane <= _LIKE_A_FRACTION)).all():
        message = _("methane is never above 1 %. Are these fractions, and not percentages?")
        sheet.inputs.warn("implausible", "log", message, column="ch4")
    else:
        burning = marks.possible["ch4"] & marks.has_flame & marks.has_flow
        what = _("gas burns with 1 % methane or less, which is used as logged. Is it a fraction, or a fault?")
        _report_rows(sheet, log, "implausible", "ch4", lean & burning, what, Level.WARNING)


def _check_exhaust(sheet: Sheet, log: Log, marks: Marks) -> None:
    oxygen, highest = _fractions(log, marks, "exhaust_o2"), 0
    for rows in stretches(len(log)):
        if (highest := max(highest, oxygen[rows].max())) > _LIKE_A_FRACTION:
            return
    if highest:
        message = _("exhaust O₂ is never above 1 %. Are these fractions, and not percentages?")
        sheet.inputs.warn("implausible", "log", message, column="exhaust_o2")


def _check_gases(sheet: Sheet, log: Log, marks: Marks) -> None:
    basis = is_wet(log.units["ch4"])
    others = [name for name in OTHER_GASES if name in log.columns]
    added = [*others, "moisture"] if basis and "moisture" in log.columns else others
    if parts := [_fractions(log, marks, name) for name in added]:
        methane = _fractions(log, marks, "ch4")
        is_over = gathered(len(log), lambda rows: sum((part[rows] for part in parts), methane[rows]) > _ANALYSER_SLACK)
        what = _("the gases add up to more than 100 %, and are used as logged.")
        _report_rows(sheet, log, "impossible", "ch4", is_over, what, Level.WARNING)
    if flow_kind(log) == "normal" and not basis and any(is_wet(log.units[name]) for name in others):
        sheet.inputs.warn("basis", "log", _("its flow and methane are dry, so the other gases are taken as dry too."))


def _check_moisture(sheet: Sheet, log: Log, possible: dict[str, Array]) -> None:
    nowhere = np.zeros(len(log), dtype=bool)
    measured, known = possible.get("moisture", nowhere), possible.get("gas_temperature", nowhere)
    what = _("with no gas temperature or moisture, the gas is taken as dry.")
    _report_rows(sheet, log, "dry", "flow", possible["flow"] & ~measured & ~known, what, Level.NOTE)
    if (dry_below := _dry_limit(sheet, log)) is None:
        return
    column = "gas_temperature"
    is_cool = log.columns[column].mapped(lambda values: values < dry_below)
    what = _("gas below 60 °C counts as dry, so its measured moisture is not used.")
    _report_rows(sheet, log, "dry", column, known & is_cool & measured, what, Level.NOTE)
    assumed = known & ~is_cool & ~measured
    if sheet.inputs.text("wet_gas") == "saturated":
        what = _("hot gas is taken as saturated. That lowers project emissions, so it is not conservative.")
        _report_rows(sheet, log, "saturated", column, assumed, what, Level.WARNING)
    else:
        what = _("gas at 60 °C or more has no moisture reading, and is taken as dry.")
        _report_rows(sheet, log, "dry", column, assumed, what, Level.NOTE)

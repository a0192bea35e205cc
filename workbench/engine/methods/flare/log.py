"""From a logger's files to the period's rows: joined, in order, and each minute at most once."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from workbench.engine.findings import Level, Unavailable
from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.intervals import (
    LONGEST_YEARS,
    by_minute,
    question_other_years,
    usual_step,
    within_period,
)
from workbench.engine.methods.flare.readings import is_possible, is_wet
from workbench.engine.methods.flare.records import Array
from workbench.engine.quantities import units
from workbench.engine.quantities.clock import DAY, time_text
from workbench.engine.studies.attachments import Attachment
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.log import Log, place_in_files
from workbench.engine.studies.log_column import LogColumn, gathered, stretches
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import join_words

_Parts = dict[str, list[Array]]
"""Each column, in pieces to be laid end to end."""
_MOST_PIECES = 1000


def _plain(text: str) -> units.Unit:
    """In a log, `% dry` and `%` are one unit."""
    unit = units.unit(text)
    return units.product(unit, units.power(units.unit("dry"), -1)) if unit.fits(units.unit("% dry")) else unit


def join_files(sheet: Sheet) -> None:
    files, period = _files(sheet), (sheet.inputs.text("period_start"), sheet.inputs.text("period_end"))
    whole = sheet.reused(("log", *((file.name, file.readings) for file in files)), lambda: _joined(sheet, files))
    log = sheet.remember(sheet.reused(("period", whole, period), lambda: within_period(sheet, whole)))
    question_other_years(sheet, log)
    first, last = time_text(log.start), time_text(log.end)
    sheet.say(
        _("Period"),
        _("From {first} until {last}, with {count} rows of the log.").format(
            first=first, last=last, count=f"{len(log):,}"
        ),
    )


def _joined(sheet: Sheet, files: Sequence[Attachment]) -> Log:
    time, step, parts, found_units = _concatenated(sheet, files)
    origin: Array | range = range(count := len(time))
    if np.any(time[1:] <= time[:-1]):
        origin = kept = _without_repeats(sheet, files, time, parts)
        time, step, parts = time[kept], step[kept], _reordered(parts, kept)
    if time[-1] - time[0] > LONGEST_YEARS * 366 * DAY:
        message = _("it runs from {first} to {last}, which is more than {years} years. Check those dates.")
        raise sheet.inputs.refuse(
            "span", "log", message.format(first=time_text(time[0]), last=time_text(time[-1]), years=LONGEST_YEARS)
        )
    columns = {name: LogColumn.of(pieces) for name, pieces in parts.items()}
    log = Log(0, 0, time, step, columns, found_units, files, origin, True)
    _report_impossible(sheet, log)
    log = by_minute(sheet, log)
    return replace(log, is_raw=len(log) == count)


def _files(sheet: Sheet) -> list[Attachment]:
    inputs, files = sheet.inputs, [each for each in sheet.worksheet.study.attachments if each.input == "log"]
    inputs.rows("log")  # It stops here if a file could not be read.
    for file in files:
        if file.readings is None:
            message = _("{file} (SHA-256 {digest}) was left out of the workbook. Supply it.")
            raise inputs.refuse("log-left-out", "log", message.format(file=file.name, digest=file.sha256))
    if not (files := [file for file in files if file.readings]):
        raise inputs.missing("log", _("import the logger's file."))
    return files


def _concatenated(sheet: Sheet, files: Sequence[Attachment]) -> tuple[Array, Array, _Parts, dict[str, str]]:
    readings = [file.readings for file in files if file.readings]
    _tell_gauge(sheet, files)
    times = [each.columns["timestamp"].astype("datetime64[s]", copy=False).view(np.int64) for each in readings]
    columns, found_units = {}, {}
    for name in LOG_COLUMNS:
        having = [each for each in readings if name in each.columns]
        having.sort(key=lambda each: name != "timestamp" and _is_blank(each.columns[name]))
        if name == "timestamp" or not having:
            continue
        found_units[name] = unit = having[0].units.get(name, "")
        parts = []
        for file, each in zip(files, readings, strict=True):
            values = each.columns[name] if name in each.columns else np.broadcast_to(np.nan, len(each))
            own = unit if _is_blank(values) else each.units.get(name, "")  # A blank column's unit is a guess.
            if not _plain(own).fits(_plain(unit)) or is_wet(own) != is_wet(unit):
                message = _("{column} is in {own} in {file}, and in {unit} in another file.")
                raise sheet.inputs.refuse(
                    "unit", "log", message.format(column=_(LOG_COLUMNS[name].label), own=own, file=file.name, unit=unit)
                )
            scale, shift = units.conversion(_plain(own), _plain(unit))
            parts.append(values if (scale, shift) == (1, 0) else values * scale + shift)
        columns[name] = parts
    step = np.repeat(np.array([usual_step(time) for time in times], dtype=np.int32), [len(time) for time in times])
    return np.concatenate(times) if len(times) > 1 else times[0], step, columns, found_units


def _is_blank(values: Array) -> bool:
    return all(np.isnan(values[rows]).all() for rows in stretches(len(values)))


def _reordered(parts: _Parts, order: Array) -> _Parts:
    """The rows in this order. Files that overlap, are out of order or run backwards are cut up, and not copied."""
    starts = np.cumsum([0, *map(len, next(iter(parts.values())))])
    is_cut = np.isin(order, starts)
    cuts = np.flatnonzero((abs(np.diff(order)) != 1) | is_cut[1:] | is_cut[:-1]) + 1
    if len(cuts) > _MOST_PIECES:
        return {name: [np.concatenate(own)[order]] for name, own in parts.items()}
    pieces: _Parts = {name: [] for name in parts}
    for run in np.split(order, cuts):
        file = int(np.searchsorted(starts, run[0], "right")) - 1
        first, last = sorted(run[[0, -1]] - starts[file])
        for name, own in parts.items():
            pieces[name].append(own[file][first : last + 1][:: 1 if run[0] <= run[-1] else -1])
    return pieces


def _tell_gauge(sheet: Sheet, files: Sequence[Attachment]) -> None:
    for file in files:
        if file.readings and units.is_gauge(unit := units.unit(file.readings.units.get("gas_pressure", ""))):
            message = _(
                "the pressure in {file} is gauge ({unit}), so one standard atmosphere, 101.325 kPa, was added. "
                "The air's pressure is lower at a high site."
            )
            sheet.inputs.warn("gauge", "log", message.format(file=file.name, unit=unit.pretty))


def _without_repeats(sheet: Sheet, files: Sequence[Attachment], time: Array, parts: _Parts) -> Array:
    """The indexes of the rows, in order of time."""
    order = np.argsort(time, kind="stable")
    repeats = np.flatnonzero(gathered(len(time) - 1, lambda rows: time[order[1:][rows]] == time[order[rows]]))
    earlier, later = order[repeats], order[repeats + 1]
    differ = np.zeros(len(repeats), dtype=bool)
    for values in map(np.concatenate, parts.values() if len(repeats) else ()):
        differ |= ~np.isclose(values[earlier], values[later], rtol=1e-12, atol=0, equal_nan=True)
    if differ.any():
        first = int(np.argmax(differ))
        one, other = (place_in_files(files, "timestamp", int(rows[first])) for rows in (earlier, later))
        message = _("{time} is there twice with different readings ({one} and {other}). Rows that conflict: {count}.")
        message = message.format(time=time_text(time[later[first]]), one=one, other=other, count=f"{differ.sum():,}")
        raise _at_row(sheet, int(later[first]), "timestamp", message, error=True)
    if len(repeats):
        sheet.inputs.note(
            "repeated", "log", _("identical rows count once. Repeats: {count}.").format(count=f"{len(repeats):,}")
        )
    return np.delete(order.astype(np.int32), repeats + 1)


def _at_row(sheet: Sheet, index: int, column: str, message: str, *, error: bool = False) -> Unavailable:
    level, code = (Level.ERROR, "conflict") if error else (Level.WARNING, "impossible")
    sheet.inputs.report(level, code, f"log[{index + 1}].{column}", message)
    return Unavailable()


def _is_impossible(name: str, log: Log, values: Array) -> Array:
    return ~(is_possible(name, log.units[name], values) | np.isnan(values))


def _report_impossible(sheet: Sheet, log: Log) -> None:
    for name, values in log.columns.items():
        field = LOG_COLUMNS[name]
        if isinstance(field, QuantityField) and (bad := values.mapped(partial(_is_impossible, name, log))).any():
            first = int(np.argmax(bad))
            message = _(
                "{column} of {value} is impossible ({place}), and counts as not read. Readings like it: {count}."
            )
            message = message.format(
                column=_(field.label),
                value=f"{values.at(first):g} {units.pretty_unit(log.units[name])}",
                place=log.place(name, first),
                count=f"{bad.sum():,}",
            )
            _at_row(sheet, int(log.origin[first]), name, join_words(" ", (message, _(field.help))))

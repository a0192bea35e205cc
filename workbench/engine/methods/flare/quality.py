"""What the log lacks, and what in it looks wrong."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.gaps import Gaps, find_gaps, list_gaps
from workbench.engine.methods.flare.gas_flow import OTHER_GASES, needed_readings, uses_analysis
from workbench.engine.methods.flare.needs import needed_columns
from workbench.engine.methods.flare.readings import is_wet, mark_rows
from workbench.engine.methods.flare.records import Array, Flare, logged
from workbench.engine.methods.flare.sensors import check_sensors
from workbench.engine.methods.flare.service import check_service
from workbench.engine.quantities.clock import MINUTE, time_text
from workbench.engine.quantities.units import unit
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention


class _Counts(NamedTuple):
    """In minutes."""

    logged: float
    usable: float
    unread: dict[str, float]
    gaps: Gaps


def check_quality(sheet: Sheet) -> None:
    log, flare = sheet.recall(Log), sheet.recall(Flare)
    _require_columns(sheet, log, flare)
    marks = sheet.remember(mark_rows(sheet, log))
    usable = reduce(np.logical_and, [marks.possible[name] for name in needed_readings(log.units)])
    if not usable.any():
        raise sheet.inputs.refuse("no-minutes", "log", _("no row has a usable flow and methane. Check their units."))
    _check_unread(sheet, log, flare, marks.possible, usable & marks.has_flow)
    check_sensors(sheet, log, marks)
    counts = sheet.reused(("counts", log), lambda: _count(log, marks.possible, usable))
    span = _("From {first} until {last}.").format(first=time_text(log.start), last=time_text(log.end))
    total = logged("minutes.total", _("Minutes in the period"), "N", (log.end - log.start) // MINUTE, "", span)
    rows = logged("minutes.logged", _("Minutes that the log has a row for"), "N_rows", counts.logged, "", span)
    read = logged("minutes.usable", _("Minutes with a usable flow and methane"), "N_read", counts.usable, "", span)
    for entry in (total, rows, read):
        sheet.add(entry)
    sheet.step("minutes.missing", _("Minutes missing"), "N_missing", total - read)
    sheet.step("data_capture", _("Data capture"), "c", read / total, "%").limits = (0, 100)
    list_gaps(sheet, log, sheet.remember(counts.gaps))

    table = sheet.table("coverage", _("Each column of the log"))
    table.cells("column", _("Column"), [_(LOG_COLUMNS[name].label) for name in log.columns])
    table.cells("unit", _("Unit"), [unit(log.units[name]).pretty for name in log.columns])
    counted = _("Counted in the log.")
    lacking = [
        logged(
            f"unread.{name}",
            _("Minutes not read: {column}").format(column=_(LOG_COLUMNS[name].label)),
            "N",
            unread,
            "",
            counted,
        )
        for name, unread in counts.unread.items()
    ]
    table.cells("unread", _("Minutes blank or impossible"), lacking)
    check_service(sheet.inputs, log, flare)


def _count(log: Log, possible: dict[str, Array], usable: Array) -> _Counts:
    unread = {name: log.minutes_in(~read) for name, read in possible.items()}
    return _Counts(log.minutes_in(np.ones(len(log), bool)), log.minutes_in(usable), unread, find_gaps(log, usable))


def _require_columns(sheet: Sheet, log: Log, flare: Flare) -> None:
    if absent := [
        _(LOG_COLUMNS[name].label) for name in needed_columns(flare.option, log.units) if name not in log.columns
    ]:
        message = _("this flare, with these units, needs columns that it lacks: {columns}.")
        raise sheet.inputs.refuse("no-column", "log", message.format(columns=", ".join(absent)))
    if flare.option == "B.2" and any(is_wet(log.units[name]) for name in ("exhaust_o2", "exhaust_ch4")):
        raise sheet.inputs.refuse("wet-exhaust", "log", _("the exhaust readings must be on a dry basis."))


def _check_unread(sheet: Sheet, log: Log, flare: Flare, possible: dict[str, Array], flowing: Array) -> None:
    nothing = _("they earn 0 %")
    effects = {"flame": nothing} | ({} if flare.option == "open" else {"temperature": nothing})
    if flare.option == "B.2":
        exhaust = _("option A applies to them") if sheet.inputs.text("fallback") == "A" else nothing
        effects |= dict.fromkeys(("exhaust_o2", "exhaust_ch4"), exhaust)
    if uses_analysis(sheet):
        effects |= {gas: _("it counts as nitrogen in them") for gas in OTHER_GASES if gas in possible}
    for name, effect in effects.items():
        if (unread := flowing & ~possible[name]).any():
            message = _("{count} minutes have no reading of {column}, so {effect}. The first is at {place}.")
            place, count = log.place(name, int(np.argmax(unread))), f"{log.minutes_in(unread):,.0f}"
            sheet.inputs.warn(
                "unread",
                "log",
                message.format(count=count, column=_(LOG_COLUMNS[name].label), effect=Mention(effect), place=place),
            )

"""The gas that was collected, against what went to the engine and to the flare. It changes no emissions."""

from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, sum_of, total
from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.months import Month
from workbench.engine.methods.flare.readings import is_wet
from workbench.engine.methods.flare.records import Minutes
from workbench.engine.methods.flare.working import MinuteSteps
from workbench.engine.quantities import units
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import gathered
from workbench.engine.worksheets.minute_rows import MinuteRows, Span
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import N_, _

METERED = {
    "collected": ("collected_flow", N_("Gas collected")),
    "engine": ("engine_flow", N_("Gas to the engine")),
    "flare": ("flow", N_("Gas to the flare")),
}
"""Each part of the balance, with its column of the log and its label."""
_TOLERATED_PER_CENT = 5
"""Of the collected gas. The tool sets no bound, so this is the program's."""
_MOSTLY = 0.9


def _unlike_meters(log: Log) -> list[str]:
    """The columns whose unit cannot be turned into the flare flow's, as the log has no conditions for their meters."""
    flow = log.units["flow"]
    return [
        column
        for column, _label in METERED.values()
        if (own := log.units.get(column))
        and not (units.unit(own).fits(units.unit(flow)) and is_wet(own) == is_wet(flow))
    ]


def _parts(log: Log) -> list[str]:
    """The parts of the balance that the log has. There are none where it allows no balance."""
    if "collected_flow" not in log.columns or _unlike_meters(log):
        return []
    return [part for part, (column, _label) in METERED.items() if column in log.columns]


def _amount_unit(log: Log) -> str:
    flow = units.unit(log.units["flow"])
    return next(amount for amount in ("Nm3", "kg", "m3", "Am3") if flow.fits(units.unit(f"{amount}/h")))


def meter_minute(working: MinuteSteps) -> None:
    """Adds a step `balance.PART` for each meter, in a minute when all of them are read."""
    if not (parts := _parts(working.log)):
        return
    is_read = working.is_read(*(METERED[part][0] for part in parts))
    is_read = working.step("balanced", _("Every meter is read"), "", is_read, "", None)
    for part in parts:
        column, label = METERED[part]
        amount = working.reading(column) * working.reading("duration")
        working.step(f"balance.{part}", _(label), f"G_{part}", amount, _amount_unit(working.log), None, is_read)


def balance_flows(sheet: Sheet, log: Log, minutes: Minutes, months: list[Month]) -> None:
    if not (parts := _parts(log)) or not minutes.daily["balanced"].any():
        _tell_why_not(sheet, log)
        return
    table, unit = sheet.table("balance", _("Gas balance, over the minutes when every meter is read")), _amount_unit(log)
    table.cells("month", _("Month"), [month.label for month in months])
    columns = [
        table.cells(
            part,
            _(METERED[part][1]),
            [_metered(sheet, log, minutes, part, n, month) for n, month in enumerate(months, 1)],
            f"G_{part}",
        )
        for part in parts
    ]
    label, share_label = _("Not accounted for"), _("Share of the collected gas")
    rows = [[cell for each in columns if isinstance(cell := each.cell(row), Entry)] for row in range(len(months))]
    rest = table.each("differences", label, "ΔG", [_rest(*row) if row else None for row in rows], unit)
    shares = [rest[n] / row[0] if row and row[0].value else None for n, row in enumerate(rows)]
    _doubt_months(sheet, months, rest, table.each("shares", share_label, "s", shares, "%"))
    collected, *uses = (
        sheet.step(f"{column.name}.total", column.label, column.symbol, total(column), unit) for column in columns
    )
    difference = sheet.step("balance.difference", label, "ΔG", _rest(collected, *uses), unit)
    if collected.value:
        sheet.step("balance.share", f"{label}: {_('Share')}", "s", difference / collected, "%")


def _rest(collected: Expr, *uses: Expr) -> Expr:
    return left_over(collected, sum_of(uses))


def _metered(sheet: Sheet, log: Log, minutes: Minutes, part: str, number: int, month: Month) -> Entry | None:
    days = slice(month.days.start, month.days.stop)
    if not minutes.daily["balanced"][days].any():
        return None
    name, rows = f"balance.{part}[{number}]", range(log.day_rows[days.start], log.day_rows[days.stop])
    sheet.recall(MinuteRows).other_spans[name] = Span(f"balance.{part}", rows)
    note = _("The sum over the month's minutes when every meter is read.")
    amount = minutes.daily[f"balance.{part}"][days].sum()
    entry = minutes.summed(name, f"{month.label}: {_(METERED[part][1])}", f"G_{part}", amount, _amount_unit(log), note)
    entry.basis, entry.source = (), None
    return entry


def _doubt_months(sheet: Sheet, months: list[Month], rest: Column, shares: Column) -> None:
    # A month that has a difference and no share collected nothing.
    is_off = (abs(rest.value) > 0) & ~(abs(shares.value) <= _TOLERATED_PER_CENT)
    if off := [row for row in range(len(months)) if is_off[row]]:
        worst = max(off, key=lambda row: abs(rest.value[row]))
        message = _(
            "the collected gas and its uses differ by over {bound} %, the most in {month} ({difference}). "
            "Check the meters, and look for a leak or another use. Such months: {count}."
        ).format(bound=_TOLERATED_PER_CENT, month=months[worst].label, difference=rest[worst].text(), count=len(off))
        sheet.inputs.warn("balance", "log", message)


def _tell_why_not(sheet: Sheet, log: Log) -> None:
    for column in (unlike := _unlike_meters(log)):
        message = _("{column} is in {own} and the flare's flow in {unit}, so the flows are not balanced.")
        own, flow = (units.pretty_unit(log.units[name]) for name in (column, "flow"))
        sheet.inputs.warn("no-balance", "log", message.format(column=_(LOG_COLUMNS[column].label), own=own, unit=flow))
    if unlike:
        return
    if "collected_flow" in log.columns:
        sheet.inputs.note("no-balance", "log", _("no minute has every meter read, so the flows are not balanced."))
    elif "engine_flow" in log.columns:
        engine = units.convert(1.0, *(units.unit(log.units[name]) for name in ("engine_flow", "flow")))
        flows, engine_flows = log.columns["flow"], log.columns["engine_flow"]
        running = engine_flows.mapped(lambda values: values > 0)
        is_as_high = gathered(len(log), lambda rows: flows[rows] >= _MOSTLY * (engine_flows[rows] * engine))
        if running.any() and is_as_high[running].mean() > _MOSTLY:
            message = _(
                "its gas flow is seldom below the engine's. Check that it is the flare's, not the collected gas."
            )
            sheet.inputs.warn("flow-includes-engine", "log", message)
        sheet.inputs.note("no-balance", "log", _("it has no collected flow, so the flows are not balanced."))

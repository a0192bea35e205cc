"""Days, months and the period (equation 1 of the tool). What has no data is left blank, and never 0."""

from collections.abc import Callable, Sequence

import numpy as np

from workbench.engine.findings import Level
from workbench.engine.formulas.entries import Column, ColumnOnDemand, Entry, Origin
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, sum_of, sum_of_rows, total
from workbench.engine.methods.flare.balance import balance_flows
from workbench.engine.methods.flare.episodes import list_episodes
from workbench.engine.methods.flare.fields import METERS
from workbench.engine.methods.flare.gaps import Gaps
from workbench.engine.methods.flare.months import Month, day_texts, months_of
from workbench.engine.methods.flare.peak_rates import methane_quantile
from workbench.engine.methods.flare.records import CAUSES, CONSTANTS, Array, Cause, Minutes, equation_1, logged
from workbench.engine.methods.flare.rows import minute_rows
from workbench.engine.quantities import units
from workbench.engine.quantities.clock import MINUTE
from workbench.engine.quantities.spreads import Spread
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.sheet import Sheet, TableWriter
from workbench.engine.worksheets.worksheet import Chart, Plot
from workbench.i18n import _


def total_emissions(sheet: Sheet) -> None:
    sheet.stop_on_errors()
    log, minutes = sheet.recall(Log), sheet.recall(Minutes)
    days, months = day_texts(log), months_of(log)
    lengths = np.diff(np.clip(log.midnights, log.start, log.end)) // MINUTE
    read = lengths - sheet.recall(Gaps).minutes_between(log.midnights)
    daily, rate = _daily(sheet, minutes, days, read), _missing_rate(sheet, log, minutes)
    fill = None if sheet.inputs.text("fill") == "none" else rate

    table = sheet.table("months", _("Each month: methane sent, and unburnt by cause"), working=True)
    names = table.cells("month", _("Month"), [month.label for month in months])
    emissions = _monthly(sheet, table, months, daily, lengths, fill)
    _period(sheet, rate, is_filled=fill is not None)
    items = sheet.worksheet.sections[-1].items
    items.insert(0, items.pop())  # The emissions lead their page.
    sheet.add(Plot("months"))
    sheet.add(Plot("calendar"))
    sheet.add(Chart(_("Emissions of each month"), "bar", names, (emissions,)))
    sheet.remember(minute_rows(sheet, log))
    list_episodes(sheet, log, minutes)
    balance_flows(sheet, log, minutes, months)

    table = sheet.table("days", _("Each day: methane sent, and unburnt by cause"), working=True)
    table.cells("day", _("Day"), days)
    if (read < lengths).any():
        states = np.where(read == 0, _("Missing"), np.where(read < lengths, _("Incomplete"), ""))
        table.cells("state", _("Data"), states.tolist())
    for column in daily.values():
        table.add(column)


def _daily(sheet: Sheet, minutes: Minutes, days: list[str], read: Array) -> dict[str, Column]:
    """A row counts on the day that it starts in. `read` is each day's usable minutes."""

    def column(
        part: str, label: str, symbol: str, unit: str, amounts: Array, note: str, entry: Callable[..., Entry]
    ) -> Column:
        def cell(row: int) -> Entry:
            return entry(f"days.{part}[{row + 1}]", f"{days[row]}: {label}", symbol, amounts[row], unit, note)

        return ColumnOnDemand(f"days.{part}", label, symbol, amounts, units.unit(unit), cell)

    note = _("Minutes with a usable flow and methane")
    daily = {"read": column("read", _("Minutes read"), "N_read", "", read, note, logged)}
    sums = {"gas": (_("Dry gas"), "V", "Nm3"), "sent": (_("Sent"), "F_sent", "kg")}
    for cause, label in CAUSES.items():
        if cause is not Cause.STANDBY or sheet.inputs.has("standby_flow"):
            sums[cause.key] = _(label), f"F_{cause.value}", "kg"
    note = _("The sum over the day's minutes.")
    for part, (label, symbol, unit) in sums.items():
        amounts = np.where(read, minutes.daily[part], np.nan)
        daily[part] = column(part, label, symbol, unit, amounts, note, minutes.summed)
    return daily


def _monthly(
    sheet: Sheet, table: TableWriter, months: list[Month], daily: dict[str, Column], lengths: Array, fill: Entry | None
) -> Column:
    """Writes the months' columns, and returns their emissions. `fill` is the methane that a missing minute takes."""
    gwp = sheet.inputs["gwp"]

    def column(part: str, label: str, symbol: str, unit: str, formulas: Sequence[Expr | None]) -> list[Entry | None]:
        source = equation_1() if part in ("unburnt", "emissions") else None
        cells = [
            None
            if formula is None
            else sheet.cell(f"months.{part}[{n}]", f"{month.label}: {label}", symbol, formula, unit, source)
            for n, (month, formula) in enumerate(zip(months, formulas, strict=True), 1)
        ]
        table.cells(part, label, cells, symbol)
        return cells

    def summed(part: str) -> list[Entry | None]:
        each, sums = daily[part], []
        is_known = (~np.isnan(each.value)).tolist()
        for n, month in enumerate(months, 1):
            rows = [day for day in month.days if is_known[day]]
            name, label = f"months.{part}[{n}].days", f"{month.label}: {each.label}"
            sums.append(sum_of_rows(name, label, each, rows) if rows else None)
        return column(part, each.label, each.symbol, each.unit.text, sums)

    label, note = _("Minutes"), _("Minutes in the period")
    whole = [
        logged(f"months.minutes[{n}]", f"{month.label}: {label}", "N", lengths[month.days].sum(), "", note)
        for n, month in enumerate(months, 1)
    ]
    table.cells("minutes", label, whole, "N")
    counts = list(zip(whole, (cell for cell in summed("read") if cell is not None), strict=True))
    for capture in column("capture", _("Data capture"), "c", "%", [read / all_ for all_, read in counts]):
        assert capture is not None
        capture.limits = (0, 100)
    means = [_mean_methane(sheet, sent, gas) for gas, sent in zip(summed("gas"), summed("sent"), strict=True)]
    column("ch4", _("Mean CH₄"), "y_CH₄", "%", means)
    parts = [summed(cause.key) for cause in Cause if cause.key in daily]
    if fill is not None:
        filled = [(all_ - read) * fill for all_, read in counts]
        parts.append(column("filled", _("Missing minutes, filled by your rule"), "F_missing", "kg", filled))
    known = [[cell for cell in row if cell is not None] for row in zip(*parts, strict=True)]
    sums = [sum_of(row) if row else None for row in known]
    unburnt = column("unburnt", _("All unburnt"), "F_unburnt", "kg", sums)
    emissions = [None if cell is None else (gwp * cell.in_("t")).as_("tCO2e") for cell in unburnt]
    column("emissions", _("Emissions"), "PE", "tCO2e", emissions)
    return sheet.column("months.emissions")


def _mean_methane(sheet: Sheet, sent: Expr | None, gas: Expr | None) -> Expr | None:
    """The methane's volume over the dry gas's, which weights each minute by its flow. None where no gas flowed."""
    if sent is None or gas is None or not gas.value:
        return None
    return sent / sheet.constant(CONSTANTS, "density-ch4") / gas


def _period(sheet: Sheet, rate: Entry | None, *, is_filled: bool) -> None:
    source, gwp = equation_1(), sheet.inputs["gwp"]
    sent, unburnt = total(sheet.column("months.sent")), total(sheet.column("months.unburnt"))
    gas = sheet.step("gas.sent", _("Dry gas sent to the flare"), "V", total(sheet.column("months.gas")), "Nm3")
    if (mean := _mean_methane(sheet, sent, gas)) is not None:
        sheet.step("methane.mean", _("Methane in the dry gas, flow-weighted mean"), "y_CH₄", mean, "%")
    if rate is not None:
        missing = _missing_methane(sheet, rate)
        sent = sent + missing if is_filled else sent
    for meter in (field for field in METERS if sheet.inputs.has(field.name)):
        error, label = sheet.inputs[meter.name].to("").value, _(meter.label).rstrip(" ,，±")
        factor = sheet.step(f"{meter.name}.factor", _("{meter}: true over read").format(meter=label), "k", 1.0)
        factor.spread = Spread("normal", 1 - error, 1, 1 + error, least=0)
        sent, unburnt = sent * factor, unburnt * factor
    sent = sheet.step("methane.sent", _("Methane sent to the flare"), "F_sent", sent, "t", source)
    unburnt = sheet.step("methane.unburnt", _("Methane unburnt"), "F_unburnt", unburnt, "t", source)
    sheet.step("methane.destroyed", _("Methane destroyed"), "F_destroyed", left_over(sent, unburnt), "t", source)
    emissions = (gwp * unburnt.in_("t")).as_("tCO2e")
    sheet.step("emissions", _("Project emissions from flaring"), "PE_flare", emissions, "tCO2e", source)


def _missing_rate(sheet: Sheet, log: Log, minutes: Minutes) -> Entry | None:
    """The methane that a missing minute is taken to have. None where none is missing."""
    if not sheet["minutes.missing"].value:
        return None
    rule = sheet.inputs.text("fill")
    label = _("95th percentile of a minute's methane") if rule == "p95" else _("Highest methane in a minute")
    share = 0.95 if rule == "p95" else 1
    kg = sheet.reused((minutes.methane_by, share), lambda: methane_quantile(log, minutes, share))
    rate = minutes.summed("missing.rate", label, "F_fill", kg, "kg", _("Among the period's usable minutes."))
    rate.basis = tuple(entry for entry in rate.basis if entry.origin is Origin.REFERENCE)  # No limit moves it.
    return rate


def _missing_methane(sheet: Sheet, rate: Entry) -> Entry:
    """What the missing minutes could add, or do add by the user's rule."""
    missing, rule = sheet["minutes.missing"], sheet.inputs.text("fill")
    sheet.add(rate)
    methane = sheet.step(
        "missing.methane", _("Methane of the missing minutes, at that flow"), "F_missing", missing * rate, "kg"
    )
    added = (sheet.inputs["gwp"] * methane.in_("t")).as_("tCO2e")
    label = _("What they could add, not counted") if rule == "none" else _("What they add")
    added = sheet.step("missing.emissions", label, "PE_missing", added, "tCO2e")
    message = _(
        "{count} minutes are missing, and are not counted. Unburnt, at the highest flow, they could add {added}."
    )
    if rule != "none":
        message = _("{count} minutes are missing. They are filled by your rule, and add {added}.")
    message = message.format(count=f"{missing.value:,.0f}", added=added.text(3))
    sheet.report(Level.WARNING, "missing-minutes", "log", message, page="quality")
    return methane

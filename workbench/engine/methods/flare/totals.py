"""Days, months and the period (equation 1 of the tool), and the episodes that cost the most."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

from workbench.engine.findings import Level
from workbench.engine.formulas.entries import Column, Entry, Origin
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, sum_of_run, total
from workbench.engine.methods.flare.fields import METERS
from workbench.engine.methods.flare.records import CAUSES, TOOL, Array, Cause, Minutes
from workbench.engine.methods.flare.rows import minute_rows
from workbench.engine.quantities import units
from workbench.engine.quantities.clock import DAY, MINUTE, time_text
from workbench.engine.quantities.dates import shown_year
from workbench.engine.quantities.spreads import Spread
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.minute_rows import MinuteRows, Span
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Chart, Plot
from workbench.i18n import _

EPISODES_LISTED = 10


def logged(name: str, label: str, symbol: str, value: float, unit: str, note: str) -> Entry:
    return Entry(name, label, symbol, float(value), units.unit(unit), Origin.LOGGED, note=note)


def _over_minutes(name: str, label: str, symbol: str, kg: float, minutes: Minutes, note: str) -> Entry:
    source = TOOL.cited(_("equation {number}").format(number=1))
    return Entry(
        name, label, symbol, kg, units.unit("kg"), Origin.COMPUTED, basis=minutes.basis, source=source, note=note
    )


def _month_text(iso: str) -> str:
    """Months are reported in the reader's calendar. Days and minutes stay ISO, to be found in the log."""
    year, month = iso.split("-")
    return _("{year}-{month}").format(year=shown_year(int(year)), month=month)


def total_emissions(sheet: Sheet) -> None:
    sheet.stop_on_errors()
    log, minutes, gwp = sheet.recall(Log), sheet.recall(Minutes), sheet.inputs["gwp"]
    days, daily = _daily(log, minutes)
    runs = groupby(enumerate(days), lambda day: day[1][:7])
    months = [(_month_text(month), [day for day, _text in run]) for month, run in runs]
    monthly = {
        part: [
            sheet.cell(
                f"months.{part}[{n}]",
                f"{month}: {label}",
                cells[0].symbol,
                sum_of_run(f"months.{part}[{n}].days", f"{month}: {label}", [cells[day] for day in members], "kg"),
                "kg",
            )
            for n, (month, members) in enumerate(months, 1)
        ]
        for part, (label, cells) in daily.items()
    }
    table = sheet.table("months", _("Each month: methane sent, and unburnt by cause"), working=True)
    names = table.cells("month", _("Month"), [month for month, _days in months])
    sent, *causes = (table.cells(part, daily[part][0], cells, cells[0].symbol) for part, cells in monthly.items())
    source = TOOL.cited(_("equation {number}").format(number=1))
    unburnt = table.column("unburnt", _("All unburnt"), "F_unburnt", sum(causes[1:], start=causes[0]), "kg", source)
    emissions = table.column("emissions", _("Emissions"), "PE", (gwp * unburnt.in_("t")).as_("tCO2e"), "tCO2e", source)
    _period(sheet, log, minutes, sent, unburnt)
    items = sheet.worksheet.sections[-1].items
    items.insert(0, items.pop())  # The emissions lead their page.
    sheet.add(Plot("months"))
    sheet.add(Plot("calendar"))
    sheet.add(Chart(_("Emissions of each month"), "bar", names, (emissions,)))
    sheet.remember(minute_rows(sheet, log))
    _episodes(sheet, log, minutes)
    table = sheet.table("days", _("Each day: methane sent, and unburnt by cause"), working=True)
    table.cells("day", _("Day"), days)
    for part, (label, cells) in daily.items():
        table.cells(part, label, cells, cells[0].symbol)


def _daily(log: Log, minutes: Minutes) -> tuple[list[str], dict[str, tuple[str, list[Entry]]]]:
    """A row counts on the day that it starts in."""
    first, count = log.start // DAY, (log.end - 1) // DAY - log.start // DAY + 1
    usable = ~np.isnan(minutes.methane)
    day = log.time[usable] // DAY - first
    by_cause = np.bincount(
        day * len(Cause) + minutes.cause[usable].astype(int), minutes.unburnt[usable], count * len(Cause)
    )
    sums = {"sent": (_("Sent"), "F_sent", np.bincount(day, minutes.methane[usable], count))}
    sums |= {
        cause.name.lower(): (_(CAUSES[cause]), f"F_{cause.value}", by_cause[cause :: len(Cause)]) for cause in Cause
    }
    days = [time_text((first + n) * DAY)[:10] for n in range(count)]
    note = _("The sum over the day's minutes. The efficiency page works any of them through.")
    return days, {
        part: (
            label,
            [
                _over_minutes(f"days.{part}[{n + 1}]", f"{days[n]}: {label}", symbol, kg, minutes, note)
                for n, kg in enumerate(kgs.tolist())
            ],
        )
        for part, (label, symbol, kgs) in sums.items()
    }


def _period(sheet: Sheet, log: Log, minutes: Minutes, monthly_sent: Column, monthly_unburnt: Column) -> None:
    source, gwp = TOOL.cited(_("equation {number}").format(number=1)), sheet.inputs["gwp"]
    sent, unburnt = total(monthly_sent), total(monthly_unburnt)
    if (filled := _missing_methane(sheet, log, minutes)) is not None:
        sent, unburnt = sent + filled, unburnt + filled
    for meter in (field for field in METERS if sheet.inputs.has(field.name)):
        error, label = sheet.inputs[meter.name].to("").value, _(meter.label).rstrip(" ,，±")
        factor = sheet.step(f"{meter.name}.factor", _("{meter}: true over read").format(meter=label), "k", 1.0)
        factor.spread = Spread("normal", 1 - error, 1, 1 + error, least=0)
        sent, unburnt = sent * factor, unburnt * factor
    sent = sheet.step("methane.sent", _("Methane sent to the flare"), "F_sent", sent, "t", source)
    unburnt = sheet.step("methane.unburnt", _("Methane unburnt"), "F_unburnt", unburnt, "t", source)
    sheet.step("methane.destroyed", _("Methane destroyed"), "F_destroyed", left_over(sent, unburnt), "t", source)
    sheet.step(
        "emissions",
        _("Project emissions from flaring"),
        "PE_flare",
        (gwp * unburnt.in_("t")).as_("tCO2e"),
        "tCO2e",
        source,
    )


def _missing_methane(sheet: Sheet, log: Log, minutes: Minutes) -> Expr | None:
    """What the missing minutes are filled with, if the user picked a rule."""
    if not (missing := sheet["minutes.missing"]).value:
        return None
    rule, rates = sheet.inputs.text("fill"), minutes.methane / log.minutes
    label = _("95th percentile of a minute's methane") if rule == "p95" else _("Highest methane in a minute")
    kg = float(np.nanpercentile(rates, 95) if rule == "p95" else np.nanmax(rates))
    sheet.add(
        rate := _over_minutes("missing.rate", label, "F_fill", kg, minutes, _("Among the period's usable minutes."))
    )
    rate.basis = tuple(entry for entry in rate.basis if entry.origin is Origin.REFERENCE)  # No limit moves it.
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
    return None if rule == "none" else methane


def _costliest(log: Log, minutes: Minutes) -> Sequence[tuple[int, int, float]]:
    """First row, last row and kg unburnt of each unbroken run of one cause."""
    breaks = (minutes.cause[1:] != minutes.cause[:-1]) | (np.diff(log.time) != log.minutes[:-1] * MINUTE)
    starts: Array = np.flatnonzero(np.concatenate(([True], breaks)))
    kg = np.where(minutes.cause[starts] > 0, np.add.reduceat(minutes.unburnt, starts), 0)
    ends = np.append(starts[1:], len(log)) - 1
    return [
        (int(starts[n]), int(ends[n]), float(kg[n]))
        for n in np.argsort(-kg, kind="stable")[:EPISODES_LISTED]
        if kg[n] > 0
    ]


def _episodes(sheet: Sheet, log: Log, minutes: Minutes) -> None:
    if not (episodes := _costliest(log, minutes)):
        return
    table, lengths, unburnt = sheet.table("episodes", _("The episodes at 0 % that cost the most")), [], []
    for n, (first, last, kg) in enumerate(episodes, 1):
        note = _("From {first} to {last}.").format(
            first=log.place("timestamp", first), last=log.place("timestamp", last)
        )
        start = time_text(log.time[first])
        sheet.recall(MinuteRows).spans[f"episodes.unburnt[{n}]"] = Span("unburnt", range(first, last + 1))
        lengths.append(
            logged(
                f"episodes.minutes[{n}]", f"{start}: {_('Minutes')}", "N", log.minutes[first : last + 1].sum(), "", note
            )
        )
        unburnt.append(
            _over_minutes(f"episodes.unburnt[{n}]", f"{start}: {_('Methane unburnt')}", "F_unburnt", kg, minutes, note)
        )
    table.cells("start", _("Start"), [time_text(log.time[first]) for first, _last, _kg in episodes])
    table.cells("minutes", _("Minutes"), lengths, "N")
    table.cells("cause", _("Cause"), [_(CAUSES[Cause(int(minutes.cause[first]))]) for first, _last, _kg in episodes])
    methane = table.cells("unburnt", _("Methane unburnt"), unburnt, "F_unburnt")
    table.column("emissions", _("Emissions"), "PE", (sheet.inputs["gwp"] * methane.in_("t")).as_("tCO2e"), "tCO2e")

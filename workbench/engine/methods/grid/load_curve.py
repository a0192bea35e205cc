"""λ of the simple adjusted OM: the share of the year in which must-run plants are at the margin."""

import calendar
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import absolute, all_of, choose, left_over, smaller, total
from workbench.engine.methods.grid.references import DEFAULT_LAMBDA, TOOL07
from workbench.engine.methods.grid.rows import read_all
from workbench.engine.quantities.dates import shown_year
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.years import read_year
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _

_HOURS, _LEAP_HOURS = 8760, 8784
_AGREEMENT = 0.1
_ONE_HOUR = Constant(1.0, "h")
"""The default duration. Reading the default anew for each of 8,760 rows is slow."""


@dataclass(frozen=True)
class LoadCurve:
    load: Column
    duration: Column
    level: Entry
    share: Entry


@dataclass(frozen=True)
class LoadCurves:
    by_year: dict[int, LoadCurve]


def fill_level(loads: NDArray[np.float64], hours: NDArray[np.float64], energy: float) -> float:
    """The level below which the load duration curve holds this energy.

    The area is the least of the lines S_k + level × T_k, where S_k is the energy of the k lowest loads and T_k the
    duration of the rest. So the level is the greatest of those lines' solutions.
    """
    order = np.argsort(loads)
    loads, hours = loads[order], hours[order]
    below = np.cumsum(loads * hours) - loads * hours
    remaining = np.cumsum(hours[::-1])[::-1]
    # Rounded, so that a level which falls on a load is not a binary digit above it.
    return float(f"{np.max((energy - below) / remaining):.11g}")


def lambdas(sheet: Sheet, must_run: dict[int, Entry], whole: dict[int, Expr]) -> list[Entry]:
    """For each year of `must_run`, which holds the generation of the must-run plants."""
    by_year: dict[int, list[Inputs]] = {year: [] for year in must_run}
    latest = max(must_run)

    def read(row: Inputs) -> None:
        year = read_year(row, "year") if row.has("year") else latest
        if year not in by_year:
            raise row.refuse(
                "year", "year", _("{year} is not a year of the operating margin.").format(year=shown_year(year))
            )
        by_year[year].append(row)

    read_all(sheet, sheet.inputs.rows("loads"), read)
    curves = {year: _curve(sheet, year, rows, must_run[year], whole[year]) for year, rows in by_year.items() if rows}
    if curves:
        sheet.remember(LoadCurves(curves))
        sheet.add(Plot("load", tuple((str(year), shown_year(year)) for year in reversed(curves))))
    return [curves[year].share if year in curves else _default(sheet, year) for year in must_run]


def _curve(sheet: Sheet, year: int, rows: list[Inputs], must_run: Entry, whole: Expr) -> LoadCurve:
    inputs, name, source = sheet.inputs, f"curve.{year}", TOOL07.cited(_("simple adjusted OM"))
    loads = [row["load"] for row in rows]
    durations = [row["duration"] if row.has("duration") else _ONE_HOUR for row in rows]
    table = sheet.table(name, _("Loads of {year}").format(year=shown_year(year)), working=True)
    load = table.each("load", _("Load"), "P", loads, "MW")
    duration = table.each("duration", _("Duration"), "t", durations, "h")
    supplied = table.column("energy", _("Energy"), "W", load * duration, "MWh")

    def step(part: str, label: str, symbol: str, formula: Expr, unit: str) -> Entry:
        return sheet.step(f"{name}.{part}", label.format(year=shown_year(year)), symbol, formula, unit, source)

    hours = step("hours", _("Hours of {year}"), "T", total(duration), "h")
    expected = _LEAP_HOURS if calendar.isleap(year) else _HOURS
    message = _("the loads of {year} cover {hours}. λ needs the whole year, {expected:,} h.")
    message = message.format(year=shown_year(year), hours=hours.text(6), expected=expected)
    covered = all_of(hours.in_("h") > _HOURS - 0.01, hours.in_("h") < expected + 0.01)
    sheet.require(covered, _("The loads cover a whole year."), inputs, "loads", "hours", message)
    energy = step("total", _("Energy under the load curve of {year}"), "W_total", total(supplied), "MWh")
    if (left_over(energy, must_run) < 0).value:
        message = _("the loads of {year} hold {energy}, less than the must-run generation of {must_run}.")
        raise inputs.refuse(
            "range", "loads", message.format(year=shown_year(year), energy=energy.text(), must_run=must_run.text())
        )
    if abs(energy.value - whole.value) > _AGREEMENT * whole.value:
        message = _("the loads of {year} hold {energy}, but the plants generated {whole:,.0f} MWh.")
        inputs.warn(
            "implausible", "loads", message.format(year=shown_year(year), energy=energy.text(), whole=whole.value)
        )
    level = sheet.computed(
        f"{name}.level",
        _("Level that must-run plants fill in {year}").format(year=shown_year(year)),
        "L",
        lambda generation, _energy: fill_level(load.value, duration.value, generation),
        (must_run, energy),
        "MW",
        source,
        _("The area under the load duration curve, up to this level, equals the must-run generation."),
    )
    sheet.add(level)
    filled = table.column("filled", _("Energy below the level"), "W_L", smaller(load, level) * duration, "MWh", source)
    below = table.column("below", _("Time with a load below the level"), "t_L", choose(load < level, duration, 0), "h")
    area = step("area", _("Area below the level in {year}"), "A", total(filled), "MWh")
    sheet.branch(
        absolute(area - must_run) <= energy * 1e-9,
        _("The area below the level equals the must-run generation."),
        _("The area below the level differs from the must-run generation."),
    )
    return LoadCurve(load, duration, level, step("lambda", _("λ of {year}"), "λ", total(below) / hours, ""))


def _default(sheet: Sheet, year: int) -> Entry:
    if "must_run_share" not in sheet:
        raise sheet.inputs.missing("loads", _("λ needs the loads, or total and must-run generation in step 1."))
    share, rows = sheet["must_run_share"], sheet.library.rows(DEFAULT_LAMBDA)
    for row in rows:
        start, end = (
            sheet.reference(DEFAULT_LAMBDA, row, column, label, symbol, "%")
            for column, label, symbol in (
                ("share_from", _("Must-run share at which the band starts"), "s_from"),
                ("share_to", _("Must-run share at which the band ends"), "s_to"),
            )
        )
        within = left_over(share, start) >= 0
        if row is not rows[-1]:
            within = all_of(within, left_over(share, end) < 0)
        if within.value:
            sheet.branch(within, _("The must-run share is in the band of the default λ."), "")
            value = sheet.reference(DEFAULT_LAMBDA, row, "value", _("Default λ"), "λ", "")
            message = _("{year} has none, so λ is the default of {value} for a must-run share of {share}.")
            sheet.inputs.note(
                "default", "loads", message.format(year=shown_year(year), value=value.text(), share=share.text())
            )
            return value
    raise sheet.damaged(DEFAULT_LAMBDA)

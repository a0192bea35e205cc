"""A plant's hours of dispatch, against each other and against its year's generation."""

from workbench.engine.formulas.entries import Entry
from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import format_number
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _
from workbench.words import Mention

# The bounds are this program's.
_SPIKE = 10
_GROSS_OVER_NET = 1.15
"""Dispatch records may be of gross output."""
_LEAST_OF_THE_YEAR = 0.5


def check_plant_hours(name: str, in_the_year: Entry, rows: list[Inputs], *, whole_year: bool) -> None:
    """`whole_year` says that the dispatch table has every hour, so that the plant's must add up to its year."""
    megawatt_hour = units.unit("MWh")
    hourly = [units.convert(row["generation"].value, row["generation"].unit, megawatt_hour) for row in rows]
    yearly, dispatched = in_the_year.to("MWh").value, sum(hourly)
    if dispatched > _GROSS_OVER_NET * yearly or (whole_year and dispatched < _LEAST_OF_THE_YEAR * yearly):
        message = _(
            "the hours of “{name}” add up to {sum} MWh, but it generated {year} MWh in the year. Check the units."
        )
        figures = {"sum": format_number(dispatched), "year": format_number(yearly)}
        rows[hourly.index(max(hourly))].warn(
            "hours-against-year", "generation", message.format(name=Mention(name), **figures)
        )
    if running := sorted(energy for energy in hourly if energy):
        usual = running[(len(running) - 1) * 3 // 4]  # The upper quartile, which hours of starting up do not lower.
        message = _("it is over {times} times the usual hour of “{name}”, {usual} MWh. Check the number and its unit.")
        for each, energy in zip(rows, hourly, strict=True):
            if energy > _SPIKE * usual:
                each.warn(
                    "spike", "generation", message.format(times=_SPIKE, name=Mention(name), usual=format_number(usual))
                )

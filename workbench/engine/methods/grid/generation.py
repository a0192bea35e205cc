"""What the project supplied to the grid in its period."""

from dataclasses import dataclass

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import total
from workbench.engine.methods.grid.period import Period, months_text, read_month, settle_period
from workbench.engine.methods.grid.rows import read_all
from workbench.engine.quantities.dates import shown_month
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.years import read_year
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_OF_A_PROJECT = ("monthly", "project_generation", "project_emissions", "leakage", "lines", "links")
# The bounds are this program's.
_AGREEMENT = 0.005
_SPIKE = 10


@dataclass(frozen=True)
class Generation:
    period: Period | None
    by_month: dict[str, Entry]
    """Empty where it was given as one figure."""

    @property
    def missing(self) -> list[str]:
        months = self.period.months if self.period and self.by_month else []
        return [month for month in months if month not in self.by_month]


def has_project(inputs: Inputs) -> bool:
    """Whether the study asks for an emission reduction, and not for the factor alone."""
    return any(map(inputs.has, _OF_A_PROJECT))


def total_generation(sheet: Sheet) -> None:
    inputs = sheet.inputs
    if not has_project(inputs):
        return
    rows = _rows_by_month(sheet)
    period = settle_period(sheet, rows)
    by_month: dict[str, Entry] = {}
    if period and rows:
        by_month = _tabulate(sheet, period, rows)
        supplied: Expr = total(sheet.column("supplied.generation"))
        if inputs.has("project_generation"):
            if abs((inputs["project_generation"] - supplied).to("MWh").value) > _AGREEMENT * abs(supplied.value):
                message = _("the months add up to {sum:,.0f} MWh, which is used in its place.")
                inputs.warn("unused", "project_generation", message.format(sum=supplied.value))
            inputs.consult("project_generation")
    else:
        supplied = inputs["project_generation"]
    sheet.step("generation", _("Project's net generation"), "EG_PJ", supplied, "MWh")
    if missing := sheet.remember(Generation(period, by_month)).missing:
        message = _("there is no row for {months}. Enter 0 for a month of standstill, or change the period.")
        inputs.warn("missing-month", "monthly", message.format(months=months_text(missing)))


def _rows_by_month(sheet: Sheet) -> dict[str, Inputs]:
    rows: dict[str, Inputs] = {}

    def read(row: Inputs) -> None:
        row.consult("year")
        year = read_year(row, "year") if row.has("year") else sheet.worksheet.study.year
        month = read_month(row, "month", year)
        if row.has("year") and not month.startswith(str(year)):
            raise row.refuse("month", "year", _("it is not the year of {month}.").format(month=shown_month(month)))
        if (first := rows.setdefault(month, row)) is not row:
            raise row.refuse("duplicate", "month", _("row {row} is the same month.").format(row=first.number))

    read_all(sheet, sheet.inputs.rows("monthly"), read)
    return rows


def _tabulate(sheet: Sheet, period: Period, rows: dict[str, Inputs]) -> dict[str, Entry]:
    if not (months := [month for month in period.months if month in rows]):
        raise sheet.inputs.refuse("period", "monthly", _("no row is in {period}.").format(period=period.text))
    if outside := len(rows) - len(months):
        message = _("rows outside the period are left out: {count}.").format(count=outside)
        sheet.inputs.note("outside", "monthly", message)
    table = sheet.table("supplied", _("Monthly generation"), working=True)
    table.cells("month", _("Month"), [shown_month(month) for month in months])
    given = [rows[month]["generation"] for month in months]
    supplied = table.each("generation", _("Net generation"), "EG_PJ", given, "MWh")
    running = sorted(energy for energy in supplied.value if energy > 0)
    for month, energy in zip(months, supplied.value, strict=True):
        if running and energy > _SPIKE * running[(len(running) - 1) * 3 // 4]:
            message = _("it is over {times} times a usual month. Check the number and its unit.")
            rows[month].warn("spike", "generation", message.format(times=_SPIKE))
    return {month: supplied[row] for row, month in enumerate(months)}

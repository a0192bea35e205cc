"""The share of low-cost and must-run plants, which decides whether the simple OM applies."""

from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, mean, total
from workbench.engine.methods.grid.emissions import Emissions
from workbench.engine.methods.grid.references import CONSTANTS, TGO
from workbench.engine.methods.grid.system import System
from workbench.engine.quantities.dates import shown_year
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import join_words

_YEARS = 5
AGREEMENT = 0.05
"""The share of a year's generation by which two figures for it may differ."""


def _generation_by_year(sheet: Sheet) -> dict[int, tuple[Expr, Expr]]:
    """Total and must-run generation: as step 1 gives them, or else the sums of the plants."""
    emissions, known = sheet.recall(Emissions), dict[int, tuple[Expr, Expr]]()
    for year, output in emissions.must_run.items():
        if (whole := emissions.margin[year].generation + output.generation).value:
            known[year] = whole, output.generation
    for year, row in sheet.recall(System).years.items():
        if year in known and row.has("total"):
            listed = known[year][0].value
            if abs(listed / row["total"].to("MWh").value - 1) > AGREEMENT:
                message = _("the plants of {year} add up to {listed:,.0f} MWh. Check that none is missing.")
                row.warn("implausible", "total", message.format(year=shown_year(year), listed=listed))
        if year in known and row.has("must_run"):
            listed, must_run = (part.value for part in known[year])
            if abs(must_run - row["must_run"].to("MWh").value) > AGREEMENT * listed:
                message = _("the must-run plants of {year} add up to {listed:,.0f} MWh. Check which are marked so.")
                row.warn("implausible", "must_run", message.format(year=shown_year(year), listed=must_run))
        if row.has("total") and row.has("must_run"):
            known[year] = row["total"], row["must_run"]
    return known


def must_run_share(sheet: Sheet, method: str) -> None:
    inputs, known = sheet.inputs, _generation_by_year(sheet)
    years, latest = sorted(known)[-_YEARS:], sheet.recall(Emissions).latest
    lacking = [shown_year(year) for year in range(latest - _YEARS + 1, latest + 1) if year not in known]
    if lacking and method in ("simple", "adjusted"):
        message = _("the must-run share needs five years. Enter total and must-run generation for {years}.")
        inputs.warn("five-years", "years", message.format(years=join_words(", ", lacking)))
    if not years:
        return
    table = sheet.table("shares", _("Low-cost and must-run share"), working=True)
    table.cells("year", _("Year"), [shown_year(year) for year in years])
    whole = table.each("total", _("Total generation"), "EG_total", [known[year][0] for year in years], "GWh")
    part = table.each("must_run", _("Low-cost and must-run"), "EG_MR", [known[year][1] for year in years], "GWh")
    shares = table.column("share", _("Share"), "s_y", part / whole, "%", TGO.table("2"))
    note = _("The mean of {years}.").format(years=", ".join(map(shown_year, years)))
    share = sheet.step("must_run_share", _("Must-run share"), "s", mean(shares), "%", TGO.section("3.2"), note)
    if method == "simple":
        limit = sheet.constant(CONSTANTS, "must-run-limit")
        message = _(
            "the simple OM applies only while must-run plants average under {limit}, and here they make {share}. "
            "Choose the simple adjusted, dispatch or average OM."
        ).format(limit=limit.text(), share=share.text())
        # With years missing, it is ruled out only if even no must-run generation in them would not save it.
        holds = left_over(total(shares) / _YEARS, limit) < 0
        sheet.require(
            holds, _("The must-run share does not rule out the simple OM."), inputs, "om_method", "must-run", message
        )
        if (share >= limit).value:
            inputs.warn("must-run", "om_method", message)

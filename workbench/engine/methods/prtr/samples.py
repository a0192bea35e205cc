"""The mean of a series of samples, weighted by flow."""

from collections import defaultdict
from contextlib import suppress

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.functions import sum_of_run
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.quantities import central
from workbench.engine.methods.prtr.records import Series, SeriesByKey
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.rates import is_rate
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _


def read_series(sheet: Sheet) -> SeriesByKey:
    rows_of: dict[str, list[Inputs]] = defaultdict(list)
    for row in sheet.inputs.rows("samples"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            rows_of[material_key(row.text("series"))].append(row)
    series: dict[str, Series | None] = dict.fromkeys(rows_of)
    for key, rows in rows_of.items():
        with suppress(Unavailable):
            series[key] = _series(sheet, rows)
    return series


def _series(sheet: Sheet, rows: list[Inputs]) -> Series:
    first, source = rows[0], MANUAL.section("3.1")
    name, flow_unit, unit = first.text("series"), first["flow"].unit.text, first["concentration"].unit.text
    flows, loads = [], []
    for row in rows:
        for column, wanted in (("flow", flow_unit), ("concentration", unit)):
            if not row[column].fits(wanted):
                raise row.refuse("unit", column, _("its unit is not of the same kind as in the series' first row."))
        flows.append(sheet.cell(f"{row.place}.weight", row.label("flow"), "q", row["flow"], flow_unit))
        label = _("Concentration × flow, row {row}").format(row=row.number)
        load = central(row, "concentration").in_(unit) * flows[-1].in_(flow_unit)
        loads.append(sheet.cell(f"{row.place}.load", label, "Cq", load, "", source))
    flow = sum_of_run(f"{first.place}.weights", _("Flows of {series}").format(series=name), flows, flow_unit)
    load = sum_of_run(f"{first.place}.loads", _("Concentration × flow of {series}").format(series=name), loads, "")
    if not flow.value:
        raise first.refuse("no-flow", "flow", _("every flow of the series is zero."))
    label = _("{series}: mean concentration").format(series=name)
    mean = sheet.cell(f"{first.place}.mean", label, "C_mean", (load / flow.in_(flow_unit)).as_(unit), unit, source)
    return Series(name, mean, flow / len(rows) if is_rate(flow) else flow, rows, flows, loads)


def show_series(sheet: Sheet, by_key: SeriesByKey) -> None:
    if not (shown := [series for series in by_key.values() if series]):
        return
    table = sheet.table("series", _("Means of the samples, weighted by flow"), working=True)
    table.cells("name", _("Series"), [series.name for series in shown])
    table.cells("mean", _("Mean concentration"), [series.concentration for series in shown], "C_mean")
    table = sheet.table("weighting", _("Each sample"), working=True)
    table.cells("name", _("Series"), [series.name for series in shown for _row in series.rows])
    table.cells("flow", _("Flow"), [weight for series in shown for weight in series.weights], "q")
    table.cells("load", _("Concentration × flow"), [load for series in shown for load in series.loads], "Cq")

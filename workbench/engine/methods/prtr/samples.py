"""The mean of a series of samples, weighted by flow."""

from collections import defaultdict
from contextlib import suppress

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.functions import sum_of_run
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.quantities import central, is_rate
from workbench.engine.methods.prtr.records import Series, Site
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _


class SampleBook:
    """It works the series out when it is made, and shows them on the page that asks it to."""

    def __init__(self, sheet: Sheet, site: Site) -> None:
        self._sheet = sheet
        self._lines: list[tuple[str, Entry, Entry]] = []
        self._means: list[tuple[str, Entry]] = []
        rows_of: dict[str, list[Inputs]] = defaultdict(list)
        for row in sheet.inputs.rows("samples"):
            with suppress(Unavailable):  # Each row reports its own trouble.
                rows_of[material_key(row.text("series"))].append(row)
        for key, rows in rows_of.items():
            site.series[key] = None
            with suppress(Unavailable):
                site.series[key] = self._series(rows)

    def _series(self, rows: list[Inputs]) -> Series:
        sheet, first, source = self._sheet, rows[0], MANUAL.section("3.1")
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
        self._lines += [(name, *cells) for cells in zip(flows, loads, strict=True)]
        self._means.append((name, mean))
        return Series(mean, flow / len(rows) if is_rate(flow) else flow, rows)

    def show(self) -> None:
        if not self._means:
            return
        table = self._sheet.table("series", _("Means of the samples, weighted by flow"), working=True)
        table.cells("name", _("Series"), [name for name, _mean in self._means])
        table.cells("mean", _("Mean concentration"), [mean for _name, mean in self._means], "C_mean")
        table = self._sheet.table("weighting", _("Each sample"), working=True)
        table.cells("name", _("Series"), [line[0] for line in self._lines])
        table.cells("flow", _("Flow"), [line[1] for line in self._lines], "q")
        table.cells("load", _("Concentration × flow"), [line[2] for line in self._lines], "Cq")

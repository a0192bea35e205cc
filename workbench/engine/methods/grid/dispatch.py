"""The dispatch data OM: hour by hour, the plants at the top of the merit order."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from workbench.engine.formulas.entries import Column, Entry, Origin, row_label
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import absolute, choose, larger, left_over, smaller, sum_of_run, total
from workbench.engine.methods.grid.dispatch_hours import NO_ROW, Hours, Ranked, read_hour, read_hours
from workbench.engine.methods.grid.dispatch_rows import dispatch_files
from workbench.engine.methods.grid.references import CONSTANTS, MARGIN_UNIT, TOOL07
from workbench.engine.quantities import units
from workbench.engine.reference.sources import Citation
from workbench.engine.studies.lines import Array
from workbench.engine.worksheets.sheet import Sheet, TableWriter
from workbench.i18n import _

_ROUNDING = 1e-9
"""The share by which two sums of the same terms may differ."""


def dispatch_margin(sheet: Sheet, year: int) -> tuple[Expr, Expr]:
    """The project's output, and the CO₂ that it displaced."""
    inputs, has_files = sheet.inputs, bool(dispatch_files(sheet))
    needed = ("plants", "project_output") if has_files else ("plants", "dispatch", "project_output")
    if stops := [
        inputs.missing(name, _("the dispatch OM needs this table.")) for name in needed if not inputs.has(name)
    ]:
        raise stops[0]
    hours = read_hours(sheet, year)
    if has_files:
        return _summed_by_plant(sheet, hours, year)
    hourly = sheet.table("hourly", _("The margin in each hour"), working=True)
    _work_through(sheet, hourly, hours, range(len(hours.starts)))
    _doubt_output(sheet, hours)
    return total(sheet.column("hourly.output")), total(sheet.column("hourly.co2"))


def _source() -> Citation:
    return TOOL07.cited(_("dispatch data analysis"))


def _counted(sheet: Sheet, generation: Expr, room: Expr) -> Expr:
    """What of a plant's generation is in the margin, while this much of the top is still to fill."""
    if sheet.inputs.text("dispatch_edge") == "part":
        return larger(smaller(generation, room), 0)
    return choose(room > Constant(0, "MWh"), generation, 0)


def _output(hourly: TableWriter, hours: Hours, chosen: Sequence[int]) -> Column:
    hourly.cells("hour", _("Hour"), [hours.starts[hour] for hour in chosen])
    given = [hours.outputs[hour]["generation"] for hour in chosen]
    return hourly.each("output", _("Project output"), "EG_PJ", given, "MWh")


def _top(sheet: Sheet, hourly: TableWriter, output: Column, whole: Column) -> Column:
    top = larger(output, whole * sheet.constant(CONSTANTS, "dispatch-top"))
    return hourly.column("top", _("Top of the merit order"), "EG_top", top, "MWh", _source())


def _doubt_output(sheet: Sheet, hours: Hours) -> None:
    if (beyond := (sheet["hourly.output"] > sheet["hourly.total"]).value).any():
        message = _("at {hour} it is more than the whole system generated. Check its unit.")
        sheet.inputs.warn("implausible", "project_output", message.format(hour=hours.starts[int(beyond.argmax())]))


def _work_through(sheet: Sheet, hourly: TableWriter, hours: Hours, chosen: Sequence[int]) -> None:
    """Writes these hours with a formula for each plant in each."""
    rows, spans, source = list[tuple[str, Ranked, int]](), list[range](), _source()
    for hour in chosen:
        stack = [pair for pair in zip(hours.plants, hours.indexes[:, hour].tolist(), strict=True) if pair[1] != NO_ROW]
        spans.append(range(len(rows), len(rows) + len(stack)))
        rows += [(hours.starts[hour], plant, index) for plant, index in stack]
    stacked = sheet.table("stack", _("Each hour's plants, from the top of the merit order"), working=True)
    stacked.cells("hour", _("Hour"), [hour for hour, _plant, _index in rows])
    stacked.cells("plant", _("Plant"), [plant.name for _hour, plant, _index in rows])
    label = _("Net generation")
    figures = [
        hours.rows.generation(index, f"stack.generation[{row}]", row_label(label, row))
        for row, (_hour, _plant, index) in enumerate(rows, 1)
    ]
    generation = stacked.cells("generation", label, figures, "EG")

    def by_hour(name: str, unit: str) -> list[Expr]:
        sheet.tick()
        column = sheet.column(f"stack.{name}")
        return [
            sum_of_run(f"stack.{name}.{span.start}", column.label, [column[row] for row in span], unit)
            for span in spans
        ]

    output = _output(hourly, hours, chosen)
    whole = hourly.each("total", _("Total generation"), "EG_h", by_hour("generation", "MWh"), "MWh")
    top = _top(sheet, hourly, output, whole)
    unfilled: list[Entry] = []
    label = _("Top still to fill")
    for number, span in enumerate(spans):
        sheet.tick()
        for row in span:
            left = top[number] if row == span.start else left_over(unfilled[-1], generation[row - 1])
            unfilled.append(sheet.cell(f"stack.left[{row + 1}]", label, "EG_left", left, "MWh"))
    room = stacked.cells("left", label, unfilled, "EG_left")
    taken = stacked.column("taken", _("In the margin"), "EG_n", _counted(sheet, generation, room), "MWh", source)
    stacked.each("co2", _("CO₂"), "E_n", [taken[row] * each[1].factor for row, each in enumerate(rows)], "tCO2")
    ratios = [co2 / energy for co2, energy in zip(by_hour("co2", "tCO2"), by_hour("taken", "MWh"), strict=True)]
    factor = hourly.each("factor", _("Factor of the hour"), "EF_DD", ratios, MARGIN_UNIT, source)
    hourly.column("co2", _("CO₂ displaced"), "E_h", output * factor, "tCO2", source)


def _summed_by_plant(sheet: Sheet, hours: Hours, year: int) -> tuple[Expr, Expr]:
    """For a dispatch that stays in its files. All hours are worked out at once, and one is written out.

    The margin rests on what the project displaced of each plant, so that it still follows the plants' fuel data.
    """
    for row in (*hours.rows.typed, *sheet.inputs.rows("project_output")):
        row.consult("generation")
    source, energy = _source(), np.where(hours.indexes == NO_ROW, 0, hours.rows.energy[hours.indexes])
    by_plant = sheet.table("displaced", _("What the project displaced of each plant"), working=True)
    hourly = sheet.table("hourly", _("The margin in each hour"), working=True)
    output = _output(hourly, hours, range(len(hours.starts)))
    whole = _over_rows(sheet, hourly, "total", _("Total generation"), "EG_h", energy.sum(axis=0), "MWh")
    room: Expr = _top(sheet, hourly, output, whole)
    shares = np.empty_like(energy)
    for place, generation in enumerate(Constant(own, "MWh") for own in energy):
        shares[place] = _counted(sheet, generation, room).value
        room = Constant(left_over(room, generation).value, "MWh")
    shares /= shares.sum(axis=0)
    factors = np.einsum("p,ph->h", [plant.factor.value for plant in hours.plants], shares)
    factor = _over_rows(sheet, hourly, "factor", _("Factor of the hour"), "EF_DD", factors, MARGIN_UNIT)
    by_hour = total(hourly.column("co2", _("CO₂ displaced"), "E_h", output * factor, "tCO2", source))
    _doubt_output(sheet, hours)

    by_plant.cells("plant", _("Plant"), [plant.name for plant in hours.plants])
    label = _("Generation displaced")
    displaced = _over_rows(
        sheet, by_plant, "generation", label, "EG_d", np.einsum("ph,h->p", shares, output.value), "MWh"
    )
    products = [displaced[row] * plant.factor for row, plant in enumerate(hours.plants)]
    co2 = total(by_plant.each("co2", _("CO₂ displaced"), "E_d", products, "tCO2", source))
    agreement = _("The hours and the plants give the same CO₂ displaced.")
    sheet.branch(absolute(co2 - by_hour) <= by_hour * _ROUNDING, agreement, "")

    worked = sheet.table("worked", _("The hour that is worked through"), working=True)
    _work_through(sheet, worked, hours, [_chosen_hour(sheet, hours, year)])
    return total(displaced), co2


def _over_rows(
    sheet: Sheet, table: TableWriter, name: str, label: str, symbol: str, values: Array, unit: str
) -> Column:
    """A column of figures that the program worked out from the dispatch's rows."""
    note = _("Worked out from the rows of the dispatch. Enter any hour under “Hour to work through” to see how.")
    known_unit, source, basis = units.unit(unit), _source(), (sheet.constant(CONSTANTS, "dispatch-top"),)
    computed = partial(Entry, unit=known_unit, origin=Origin.COMPUTED, basis=basis, source=source, note=note)
    cells = [
        computed(f"{table.name}.{name}[{row}]", row_label(label, row), symbol, value)
        for row, value in enumerate(values.tolist(), 1)
    ]
    return table.cells(name, label, cells, symbol)


def _chosen_hour(sheet: Sheet, hours: Hours, year: int) -> int:
    if not sheet.inputs.has("hour"):
        return 0
    if (start := read_hour(sheet.inputs, year)) in hours.starts:
        return hours.starts.index(start)
    message = _("the project supplied nothing at {hour}, so it does not count. The first hour is shown.")
    sheet.inputs.note("hour", "hour", message.format(hour=start))
    return 0

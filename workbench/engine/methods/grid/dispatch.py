"""The dispatch data OM: hour by hour, the plants at the top of the merit order."""

from collections import defaultdict
from dataclasses import dataclass

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import choose, larger, left_over, smaller, sum_of_run, total
from workbench.engine.methods.grid.dispatch_checks import check_plant_hours
from workbench.engine.methods.grid.emissions import Emissions
from workbench.engine.methods.grid.plants import plant_key
from workbench.engine.methods.grid.references import CONSTANTS, MARGIN_UNIT, TOOL07
from workbench.engine.methods.grid.rows import read_all
from workbench.engine.quantities.dates import moment, shown_year
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_HOURS = 8760


@dataclass(frozen=True, eq=False)
class _Ranked:
    name: str
    rank: float
    factor: Entry
    generation: Entry
    """In the year."""


_Stack = dict[_Ranked, Inputs]
"""The rows of one hour, by plant."""


def _merit_order(sheet: Sheet, year: int) -> dict[str, _Ranked]:
    named = {plant_key(row.text("plant")) for row in sheet.inputs.rows("dispatch")}
    plants = sheet.recall(Emissions).plants[year]
    listed = [each for each in plants if plant_key(each.plant.name) in named and each.generation.value]
    taken: dict[float, Inputs] = {}

    def rank_of(row: Inputs) -> float:
        row.consulted.add("merit_order")
        rank = float(row["merit_order"].value)
        if (first := taken.setdefault(rank, row)) is not row:
            message = _("row {row} has the same place. Give each plant its own.")
            raise row.refuse("duplicate", "merit_order", message.format(row=first.number))
        return rank

    ranks = read_all(sheet, (each.plant.row for each in listed), rank_of)
    if not listed:
        return {}
    table = sheet.table("merit", _("Factor of each plant"), working=True)
    table.cells("name", _("Plant"), [each.plant.name for each in listed])
    table.cells("rank", _("Merit order"), [f"{rank:g}" for rank in ranks])
    factors = table.each("factor", _("Factor"), "EF_EL", [each.co2 / each.generation for each in listed], MARGIN_UNIT)
    return {
        plant_key(each.plant.name): _Ranked(each.plant.name, ranks[row], factors[row], each.generation)
        for row, each in enumerate(listed)
    }


def _hour(row: Inputs, year: int) -> str:
    start = moment(row.text("hour"))
    if start.year != year or start.minute or start.second:
        message = _("{hour} is not the start of an hour of {year}, the latest year of the plants.")
        raise row.refuse("hour", "hour", message.format(hour=row.text("hour"), year=shown_year(year)))
    return start.isoformat(" ", "minutes")


def _check_plants(stacks: dict[str, _Stack]) -> None:
    rows_of: dict[_Ranked, list[Inputs]] = defaultdict(list)
    for stack in stacks.values():
        for plant, row in stack.items():
            rows_of[plant].append(row)
    for plant, rows in rows_of.items():
        check_plant_hours(plant.name, plant.generation, rows, whole_year=len(stacks) >= _HOURS)


def _read_hours(sheet: Sheet, year: int) -> list[tuple[str, Entry, _Stack]]:
    """The hours in which the project supplied anything."""
    inputs, plants = sheet.inputs, _merit_order(sheet, year)
    stacks: dict[str, _Stack] = {}
    outputs: dict[str, Inputs] = {}

    def read_dispatch(row: Inputs) -> None:
        if (plant := plants.get(plant_key(row.text("plant")))) is None:
            message = _("“{name}” is not among the plants that generated in {year}.")
            raise row.refuse("plant", "plant", message.format(name=row.text("plant"), year=shown_year(year)))
        if (first := stacks.setdefault(_hour(row, year), {}).setdefault(plant, row)) is not row:
            raise row.refuse("duplicate", "plant", _("row {row} is the same plant and hour.").format(row=first.number))

    def read_output(row: Inputs) -> None:
        hour = _hour(row, year)
        if (first := outputs.setdefault(hour, row)) is not row:
            raise row.refuse("duplicate", "hour", _("row {row} is the same hour.").format(row=first.number))
        if row["generation"].value and not any(each["generation"].value for each in stacks.get(hour, {}).values()):
            raise row.refuse("hour", "hour", _("the dispatch table has no generation at {hour}.").format(hour=hour))

    read_all(sheet, inputs.rows("dispatch"), read_dispatch)
    read_all(sheet, inputs.rows("project_output"), read_output)
    _check_plants(stacks)
    if unmatched := sorted(stacks.keys() - outputs.keys()):
        message = _("dispatched hours with no row here are left out: {count:,}, from {hour}. Enter 0 for an idle hour.")
        inputs.warn("hour", "project_output", message.format(count=len(unmatched), hour=unmatched[0]))
    elif len(outputs) < _HOURS:
        message = _("it covers {count:,} hours, so the margin holds for those hours and not for the year.")
        inputs.warn("hours", "project_output", message.format(count=len(outputs)))
    running = sorted(hour for hour, row in outputs.items() if row["generation"].value)
    if not running:
        raise inputs.refuse("range", "project_output", _("the project supplied nothing, so no hour has any weight."))
    return [(hour, outputs[hour]["generation"], stacks[hour]) for hour in running]


def dispatch_margin(sheet: Sheet, year: int) -> tuple[Expr, Expr]:
    """The project's output, and the CO₂ that it displaced."""
    inputs = sheet.inputs
    lacking = [name for name in ("plants", "dispatch", "project_output") if not inputs.has(name)]
    if stops := [inputs.missing(name, _("the dispatch OM needs this table.")) for name in lacking]:
        raise stops[0]
    hours, source = _read_hours(sheet, year), TOOL07.cited(_("dispatch data analysis"))
    in_part = inputs.text("dispatch_edge") == "part"
    rows, spans = list[tuple[str, _Ranked, Entry]](), list[range]()
    for hour, _output, stack in hours:
        spans.append(range(len(rows), len(rows) + len(stack)))
        rows += [(hour, plant, stack[plant]["generation"]) for plant in sorted(stack, key=lambda plant: -plant.rank)]

    hourly = sheet.table("hourly", _("The margin in each hour"), working=True)
    stacked = sheet.table("stack", _("Each hour's plants, from the top of the merit order"), working=True)
    stacked.cells("hour", _("Hour"), [hour for hour, _plant, _given in rows])
    stacked.cells("plant", _("Plant"), [plant.name for _hour, plant, _given in rows])
    generation = stacked.each("generation", _("Net generation"), "EG", [given for _hour, _plant, given in rows], "MWh")

    def by_hour(name: str, unit: str) -> list[Expr]:
        sheet.tick()
        column = sheet.column(f"stack.{name}")
        return [
            sum_of_run(f"stack.{name}.{span.start}", column.label, [column[row] for row in span], unit)
            for span in spans
        ]

    hourly.cells("hour", _("Hour"), [hour for hour, _output, _stack in hours])
    output = hourly.each("output", _("Project output"), "EG_PJ", [given for _hour, given, _stack in hours], "MWh")
    whole = hourly.each("total", _("Total generation"), "EG_h", by_hour("generation", "MWh"), "MWh")
    least = sheet.constant(CONSTANTS, "dispatch-top")
    top = hourly.column("top", _("Top of the merit order"), "EG_top", larger(output, whole * least), "MWh", source)
    if (beyond := (output > whole).value).any():
        message = _("at {hour} it is more than the whole system generated. Check its unit.")
        inputs.warn("implausible", "project_output", message.format(hour=hours[int(beyond.argmax())][0]))

    unfilled: list[Entry] = []
    label = _("Top still to fill")
    for number, span in enumerate(spans):
        sheet.tick()
        for row in span:
            left = top[number] if row == span.start else left_over(unfilled[-1], generation[row - 1])
            unfilled.append(sheet.cell(f"stack.left[{row + 1}]", label, "EG_left", left, "MWh"))
    room = stacked.cells("left", label, unfilled, "EG_left")
    counted = larger(smaller(generation, room), 0) if in_part else choose(room > Constant(0, "MWh"), generation, 0)
    taken = stacked.column("taken", _("In the margin"), "EG_n", counted, "MWh", source)
    stacked.each("co2", _("CO₂"), "E_n", [taken[row] * each[1].factor for row, each in enumerate(rows)], "tCO2")
    ratios = [co2 / energy for co2, energy in zip(by_hour("co2", "tCO2"), by_hour("taken", "MWh"), strict=True)]
    factor = hourly.each("factor", _("Factor of the hour"), "EF_DD", ratios, MARGIN_UNIT, source)
    displaced = hourly.column("co2", _("CO₂ displaced"), "E_h", output * factor, "tCO2", source)
    return total(output), total(displaced)

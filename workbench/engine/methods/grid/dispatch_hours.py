"""The dispatch OM's data, checked and laid out by plant and hour."""

from dataclasses import dataclass

import numpy as np

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.methods.grid.dispatch_checks import check_plant_hours
from workbench.engine.methods.grid.dispatch_rows import DispatchRows
from workbench.engine.methods.grid.emissions import Emissions
from workbench.engine.methods.grid.plants import plant_key
from workbench.engine.methods.grid.references import MARGIN_UNIT
from workbench.engine.methods.grid.rows import read_all
from workbench.engine.quantities.dates import moment, shown_year
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.lines import Array
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

NO_ROW = -1
_HOURS, _HOURS_OF_A_LEAP_YEAR = 8760, 8784
_SECONDS_AN_HOUR = 3600


@dataclass(frozen=True)
class Ranked:
    name: str
    rank: float
    factor: Entry
    generation: Entry
    """In the year."""


@dataclass(frozen=True)
class Hours:
    """Those in which the project supplied anything, in order."""

    rows: DispatchRows
    plants: list[Ranked]
    """From the top of the merit order."""
    starts: list[str]
    outputs: list[Inputs]
    indexes: Array
    """The index among `rows` for each plant and hour, or `NO_ROW`."""


def _merit_order(sheet: Sheet, year: int, named: set[str]) -> list[Ranked]:
    plants = sheet.recall(Emissions).plants[year]
    listed = [each for each in plants if plant_key(each.plant.name) in named and each.generation.value]
    taken: dict[float, Inputs] = {}

    def rank_of(row: Inputs) -> float:
        row.consult("merit_order")
        rank = float(row["merit_order"].value)
        if (first := taken.setdefault(rank, row)) is not row:
            message = _("row {row} has the same place. Give each plant its own.")
            raise row.refuse("duplicate", "merit_order", message.format(row=first.number))
        return rank

    ranks = read_all(sheet, (each.plant.row for each in listed), rank_of)
    if not listed:
        return []
    table = sheet.table("merit", _("Factor of each plant"), working=True)
    table.cells("name", _("Plant"), [each.plant.name for each in listed])
    table.cells("rank", _("Merit order"), [f"{rank:g}" for rank in ranks])
    factors = table.each("factor", _("Factor"), "EF_EL", [each.co2 / each.generation for each in listed], MARGIN_UNIT)
    ranked = [Ranked(each.plant.name, ranks[row], factors[row], each.generation) for row, each in enumerate(listed)]
    return sorted(ranked, key=lambda plant: -plant.rank)


def read_hour(row: Inputs, year: int) -> str:
    start = moment(row.text("hour"))
    if start.year != year or start.minute or start.second:
        message = _("{hour} is not the start of an hour of {year}, the latest year of the plants.")
        raise row.refuse("hour", "hour", message.format(hour=row.text("hour"), year=shown_year(year)))
    return start.isoformat(" ", "minutes")


def _laid_out(rows: DispatchRows, plants: list[Ranked], year: int) -> Array:
    """The index of the row for each plant and each hour of the year."""

    def refuse_plant(row: Inputs, _index: int) -> None:
        message = _("“{name}” is not among the plants that generated in {year}.")
        row.refuse("plant", "plant", message.format(name=row.text("plant"), year=shown_year(year)))

    def refuse_repeat(row: Inputs, index: int) -> None:
        first = rows.number(int(indexes[cell[index]]))
        row.refuse("duplicate", "plant", _("row {row} is the same plant and hour.").format(row=first))

    places = {plant_key(plant.name): place for place, plant in enumerate(plants)}
    plant = np.array([places.get(key, NO_ROW) for key in rows.plant_keys])[rows.plant]
    start, end = (np.datetime64(str(each), "s") for each in (year, year + 1))
    hour, rest = np.divmod((rows.hour - start).astype(np.int64), _SECONDS_AN_HOUR)
    is_known, is_an_hour = plant != NO_ROW, (rows.hour >= start) & (rows.hour < end) & (rest == 0)
    rows.refuse(~is_known, refuse_plant)
    rows.refuse(is_known & ~is_an_hour, lambda row, _index: read_hour(row, year))
    is_good = is_known & is_an_hour
    good, cell = np.flatnonzero(is_good), plant * _HOURS_OF_A_LEAP_YEAR + hour
    indexes = np.full(len(plants) * _HOURS_OF_A_LEAP_YEAR, len(cell))
    np.minimum.at(indexes, cell[good], good)
    if np.count_nonzero(indexes < len(cell)) < len(cell):
        is_good[good] = indexes[cell[good]] == good
        rows.refuse(is_known & is_an_hour & ~is_good, refuse_repeat)
        raise Unavailable
    indexes[indexes == len(cell)] = NO_ROW
    return indexes.reshape(len(plants), -1)


def read_hours(sheet: Sheet, year: int) -> Hours:
    inputs, rows = sheet.inputs, DispatchRows(sheet)
    plants = _merit_order(sheet, year, set(rows.plant_keys))
    indexes = _laid_out(rows, plants, year)
    sheet.tick()
    numbers = np.flatnonzero((indexes != NO_ROW).any(axis=0))
    starts = np.datetime_as_string(np.datetime64(str(year), "h") + numbers, "m").tolist()
    dispatched = {start.replace("T", " "): number for start, number in zip(starts, numbers.tolist(), strict=True)}
    has_generation = ((indexes != NO_ROW) & (rows.energy[indexes] != 0)).any(axis=0)
    outputs: dict[str, Inputs] = {}

    def read_output(row: Inputs) -> None:
        hour = read_hour(row, year)
        if (first := outputs.setdefault(hour, row)) is not row:
            raise row.refuse("duplicate", "hour", _("row {row} is the same hour.").format(row=first.number))
        if row["generation"].value and not (hour in dispatched and has_generation[dispatched[hour]]):
            raise row.refuse("hour", "hour", _("the dispatch table has no generation at {hour}.").format(hour=hour))

    read_all(sheet, inputs.rows("project_output"), read_output)
    if np.isnan(rows.energy).any():
        raise Unavailable
    for plant, own in zip(plants, indexes, strict=True):
        if len(own := own[own != NO_ROW]):
            check_plant_hours(plant.name, plant.generation, rows, own, whole_year=len(dispatched) >= _HOURS)
    if unmatched := sorted(dispatched.keys() - outputs.keys()):
        message = _("dispatched hours with no row here are left out: {count:,}, from {hour}. Enter 0 for an idle hour.")
        inputs.warn("hour", "project_output", message.format(count=len(unmatched), hour=unmatched[0]))
    elif len(outputs) < _HOURS:
        message = _("it covers {count:,} hours, so the margin holds for those hours and not for the year.")
        inputs.warn("hours", "project_output", message.format(count=len(outputs)))
    running = sorted(hour for hour, row in outputs.items() if row["generation"].value)
    if not running:
        raise inputs.refuse("range", "project_output", _("the project supplied nothing, so no hour has any weight."))
    columns = [dispatched[hour] for hour in running]
    return Hours(rows, plants, running, [outputs[hour] for hour in running], indexes[:, columns])

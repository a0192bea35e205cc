"""The data of step 3: generation and CO₂ by year, from fuel totals or plant by plant."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import sum_of_run
from workbench.engine.methods.grid.fuels import Fuel, FuelLibrary, as_co2
from workbench.engine.methods.grid.plants import Plant, read_plants
from workbench.engine.methods.grid.references import TGO
from workbench.engine.methods.grid.rows import read_all
from workbench.engine.methods.grid.system import System
from workbench.engine.quantities.dates import shown_year
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.years import read_year
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import _
from workbench.words import Mention

YEARS_IN_MARGIN = 3


@dataclass(frozen=True)
class Output:
    generation: Expr
    co2: Expr


@dataclass(frozen=True)
class ListedPlant:
    plant: Plant
    generation: Entry
    co2: Entry


@dataclass
class Emissions:
    latest: int = 0
    margin: dict[int, Output] = field(default_factory=dict)
    """The fuel totals, or the plants that are not must-run."""
    must_run: dict[int, Output] = field(default_factory=dict)
    """Empty with fuel totals, as `plants` is."""
    plants: dict[int, list[ListedPlant]] = field(default_factory=dict)
    build: dict[int, Expr] = field(default_factory=dict)
    """The CO₂ of the fuel totals that belong to the build margin."""
    mix: defaultdict[int, defaultdict[str, float]] = field(
        default_factory=lambda: defaultdict(lambda: defaultdict(float))
    )
    """Tonnes of CO₂ by year and fuel, for the plot."""

    @property
    def years(self) -> list[int]:
        return sorted(self.margin)[-YEARS_IN_MARGIN:]


def gather_emissions(sheet: Sheet) -> None:
    found = Emissions()
    burnt = _fuel_totals(sheet, found) if sheet.inputs.has("fuels") else {}
    years = sheet.recall(System).years
    if not sheet.inputs.has("plants"):
        _check_conditions(sheet)
        _by_totals(sheet, found, years, burnt)
    elif burnt or any(row.has("co2") for row in years.values()):
        message = _("the operating margin has totals too. Totals are allowed only without plant data: remove one.")
        raise sheet.inputs.refuse("fuel-totals", "plants", message)
    else:
        _by_plant(sheet, found)
    found.latest = max([*years, *found.margin])
    sheet.remember(found)
    if any(any(found.mix[year].values()) for year in found.years):
        sheet.add(Plot("mix"))


def _fuel_totals(sheet: Sheet, found: Emissions) -> dict[int, Expr]:
    library, seen = sheet.recall(FuelLibrary), dict[tuple[str, int, str, float], int]()

    def read(row: Inputs) -> tuple[str, int, Fuel, Expr | None, Expr]:
        margin, year, fuel = row.text("margin"), read_year(row, "year"), library.find(row)
        if (first := seen.setdefault((margin, year, fuel.name, row["amount"].value), row.number)) != row.number:
            row.warn(
                "duplicate", "amount", _("row {row} is the same, and both are counted.").format(row=Mention(first))
            )
        factor = library.factor(row, fuel)
        return margin, year, fuel, library.energy(row, fuel) if fuel.is_fossil else None, factor

    rows = sorted(read_all(sheet, sheet.inputs.rows("fuels"), read), key=lambda row: (row[0] == "bm", row[1]))
    margins, years, fuels, energies, factors = zip(*rows, strict=True)
    table, source = sheet.table("burnt", _("CO₂ of each fuel"), working=True), TGO.cited(_("equation 1"))
    table.cells("margin", _("Margin"), [_("Build") if margin == "bm" else _("Operating") for margin in margins])
    table.cells("year", _("Year"), [shown_year(year) for year in years])
    table.cells("fuel", _("Fuel"), [fuel.name for fuel in fuels])
    energy = table.each("energy", _("Energy"), "Q", energies, "TJ", source)
    factor = table.each("factor", _("CO₂ factor"), "EF_CO₂", factors, "kgCO2/TJ")
    formulas = [energy[row] * factor[row] if fuel.is_fossil else None for row, fuel in enumerate(fuels)]
    co2 = table.each("co2", _("CO₂"), "E", formulas, "tCO2", source)
    runs: dict[tuple[str, int], list[Entry]] = {key: [] for key in zip(margins, years, strict=True)}
    for row, (margin, year, fuel) in enumerate(zip(margins, years, fuels, strict=True)):
        if fuel.is_fossil:
            runs[margin, year].append(co2[row])
            if margin == "om":
                found.mix[year][fuel.name] += co2[row].value
    operating: dict[int, Expr] = {}
    for (margin, year), cells in runs.items():
        summed = sum_of_run(f"burnt.{margin}.{year}", _("CO₂"), cells, "tCO2")
        (operating if margin == "om" else found.build)[year] = summed
    return operating


def _check_conditions(sheet: Sheet) -> None:
    for name, wanted, message in (
        ("no_plant_data", "yes", _("fuel totals are allowed only without such data. Enter the plants.")),
        ("must_run_clean", "yes", _("fuel totals are allowed only if they all are. Enter the plants.")),
        ("off_grid", "excluded", _("fuel totals are allowed only without them. Enter the plants, or leave them out.")),
    ):
        if sheet.inputs.text(name) != wanted:
            raise sheet.inputs.refuse("fuel-totals", name, message)


def _by_totals(sheet: Sheet, found: Emissions, years: dict[int, Inputs], burnt: dict[int, Expr]) -> None:
    def check_year(row: Inputs) -> None:
        if row.text("margin") == "om" and (year := read_year(row, "year")) not in years:
            raise row.refuse(
                "year", "year", _("{year} is not among the years of step 1.").format(year=shown_year(year))
            )

    def read(year: int) -> None:
        row = years[year]
        if (given := row.get("co2")) is not None:
            co2 = as_co2(given)
            found.mix[year] = defaultdict(float, {_("Not stated"): co2.to("tCO2").value})
            if year in burnt:
                message = _("it is used in place of the {value:,.0f} tCO₂ that this year's fuels give.")
                row.warn("unused", "co2", message.format(value=burnt[year].value))
        elif year in burnt:
            co2 = burnt[year]
        else:
            message = _("{year} has generation but no fuel, and a blank is not a zero. Enter its fuels or its CO₂.")
            raise row.refuse("blank-fuel", "co2", message.format(year=shown_year(year)))
        takes_total = sheet.inputs.text("om_method") == "average" and row.has("total") and not row.has("generation")
        found.margin[year] = Output(row["total" if takes_total else "generation"], co2)

    read_all(sheet, sheet.inputs.rows("fuels"), check_year)
    with_data = sorted(year for year, row in years.items() if year in burnt or row.has("generation") or row.has("co2"))
    if not with_data:
        raise sheet.inputs.missing("fuels", _("enter the fuel totals or the plants."))
    read_all(sheet, with_data[-YEARS_IN_MARGIN:], read)


def _is_must_run(plant: Plant) -> bool:
    if said := plant.row.text("must_run"):
        return said == "yes"
    if not any(fuel.is_fossil for fuel, _co2 in plant.burnt):
        return True
    if plant.generation.value and not plant.co2.value:
        plant.row.warn("must-run", "must_run", _("this plant has no CO₂, but counts in the margin. Say yes or no."))
    return False


def _by_plant(sheet: Sheet, found: Emissions) -> None:
    plants = read_plants(sheet, "plants", lambda row: read_year(row, "year"))
    keyed = read_all(sheet, plants, lambda plant: (read_year(plant.row, "year"), _is_must_run(plant), plant))
    keyed.sort(key=lambda each: each[:2])
    years, flags, ordered = zip(*keyed, strict=True)
    table = sheet.table("plant", _("CO₂ of each plant"), working=True)
    table.cells("year", _("Year"), [shown_year(year) for year in years])
    table.cells("name", _("Plant"), [plant.name for plant in ordered])
    table.cells("fuel", _("Fuel"), [plant.fuel_names for plant in ordered])
    table.cells("must_run", _("Must-run"), [_("yes") if flag else _("no") for flag in flags])
    generation = table.each("generation", _("Net generation"), "EG", [plant.generation for plant in ordered], "MWh")
    co2 = table.each("co2", _("CO₂"), "E", [plant.co2 for plant in ordered], "tCO2", TGO.cited(_("equation 1")))
    for row, (year, plant) in enumerate(zip(years, ordered, strict=True)):
        found.plants.setdefault(year, []).append(ListedPlant(plant, generation[row], co2[row]))
        for fuel, amount in plant.burnt:
            found.mix[year][fuel.name] += amount.to("tCO2").value
    must_run = Counter(year for year, flag in zip(years, flags, strict=True) if flag)
    for year, listed in found.plants.items():
        split = len(listed) - must_run[year]
        found.margin[year] = _summed(f"plant.others.{year}", listed[:split])
        found.must_run[year] = _summed(f"plant.must_run.{year}", listed[split:])


def _summed(name: str, plants: list[ListedPlant]) -> Output:
    return Output(
        sum_of_run(f"{name}.generation", _("Net generation"), [plant.generation for plant in plants], "MWh"),
        sum_of_run(f"{name}.co2", _("CO₂"), [plant.co2 for plant in plants], "tCO2"),
    )

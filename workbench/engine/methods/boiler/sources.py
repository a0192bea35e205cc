"""The rows of the boilers' table: each a boiler, oven or engine with one of its fuels."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.methods.boiler.bills import sum_bills
from workbench.engine.methods.boiler.conversion import amount_unit
from workbench.engine.methods.boiler.devices import read_devices
from workbench.engine.methods.boiler.estimates import Estimate, Gap
from workbench.engine.methods.boiler.fuels import lineage, read_fuel
from workbench.engine.quantities.amounts import DASHES
from workbench.engine.reference.library import Library, Row
from workbench.engine.reference.pollutants import Pollutant
from workbench.engine.studies.inputs import Inputs, nearest_name
from workbench.engine.studies.laboratory import cell_text
from workbench.engine.studies.renaming import folded_name
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_DAYS_A_YEAR = 365
_HOURS_IN = {"d": 24, "day": 24, "wk": 168, "week": 168, "mo": 730, "month": 730}
_DENSEST_GAS = 20  # kg/m³. The lightest solid in the guide's table 2-1, cane trash, has 70.
_STANDS_IN_FOR = {
    "wood": ("rice-husk", "husk-wood", "palm-shell", "corn-cob", "straw", "biomass", "wood-unadapted", "bagasse"),
    "bagasse": ("bagasse-mix",),
    "bituminous": ("anthracite", "coal-sludge"),
    "diesel": ("kerosene",),
    "natural-gas": ("digester-gas", "landfill-gas", "refinery-gas"),
}


@dataclass(eq=False)
class Source:
    inputs: Inputs
    library: Library
    burnt: Expr | None = None
    """None where an error stands in its way."""
    is_billed: bool = False
    stack: list[Source] = field(default_factory=list, repr=False)
    """The rows that have its name, itself among them. They are one boiler."""
    own_rows: dict[str, Inputs] = field(default_factory=dict)
    """Its rows of the factors' table, by pollutant."""
    figures: dict[str, Figure] = field(default_factory=dict, repr=False)

    @cached_property
    def name(self) -> str:
        return self.inputs.text("name") or _("Boiler {number}").format(number=self.inputs.number)

    @cached_property
    def title(self) -> str:
        """Its name, with its fuel where the boiler has several."""
        return f"{self.name} ({self.typed('fuel')})" if len(self.stack) > 1 else self.name

    @cached_property
    def fuel(self) -> Row | None:
        return read_fuel(self.library, self.typed("fuel"))

    @cached_property
    def lineage(self) -> list[str]:
        """The fuel's id, then that of each wider kind that it belongs to."""
        return lineage(self.library, self.fuel["id"]) if self.fuel else []

    @cached_property
    def devices(self) -> frozenset[str]:
        return read_devices(self.library, self.inputs.text("controls"))

    @cached_property
    def near_fuel(self) -> str:
        """The id of the nearest fuel whose factors could stand in for its own, or an empty text."""
        return next((near for near, fuels in _STANDS_IN_FOR.items() if set(fuels) & set(self.lineage)), "")

    def has_removal(self, pollutant: str) -> bool:
        return pollutant in self.own_rows and self.own_rows[pollutant].has("removal")

    @property
    def amount(self) -> Expr:
        """The year's fuel, in the user's unit."""
        if self.burnt is None:
            raise Unavailable
        return self.burnt

    @property
    def given(self) -> Expr:
        """The fuel as the user gave it: the sum of its bills, an amount or a rate."""
        return self.amount if self.is_billed or self.burnt is None else self.inputs["fuel_use"]

    def of_whole_boiler(self, pollutant: str) -> float | None:
        """The kilograms from all the rows of its name. None if one of them has no figure."""
        figures = [source.figures.get(pollutant) for source in self.stack]
        if not all(figure and not figure.gap for figure in figures):
            return None
        return sum(float(figure.release.value) for figure in figures if figure and figure.release is not None)

    def typed(self, name: str) -> str:
        """A text that may not have been typed yet."""
        self.inputs.consult(name)
        return str(self.inputs.entries[name].value) if name in self.inputs.entries else ""


@dataclass
class Figure:
    """One source's release of one pollutant."""

    source: Source
    pollutant: Pollutant
    taken: Estimate | None = None
    release: Entry | None = None
    """In kg."""
    others: list[tuple[Estimate, Entry]] = field(default_factory=list)
    """What the other kinds of evidence would give, in kg."""
    gap: Gap | None = None
    covered_by: Source | None = None
    """The earlier row of the same boiler, whose measurement includes this row's release."""


@dataclass
class Sources:
    each: list[Source] = field(default_factory=list)
    by_name: dict[str, list[Source]] = field(default_factory=dict)
    """The rows of each boiler, by its folded name. A row with no name is a boiler of its own."""

    def named_in(self, row: Inputs) -> list[Source]:
        """The rows of the boiler that a row of another table names. A study's only boiler need not be named."""
        if not self.each:
            raise Unavailable
        name = row.text("boiler")
        if not name:
            if len(self.by_name) > 1:
                raise row.missing("boiler", _("say which boiler it belongs to."))
            return self.each[0].stack
        if folded_name(name) not in self.by_name:
            names = [cell_text(source.inputs.typed, "name") for source in self.each]
            message = _("no boiler is named “{name}”.").format(name=name)
            only = names[0] if len(self.by_name) == 1 else ""
            raise row.refuse("unknown-boiler", "boiler", message, fix=nearest_name(name, names) or only)
        return self.by_name[folded_name(name)]


def read_sources(sheet: Sheet) -> None:
    sources, billed = sheet.remember(Sources()), sum_bills(sheet)
    for row in sheet.inputs.rows("boilers"):
        source = Source(row, sheet.library, is_billed=row.number in billed)
        sources.each.append(source)
        source.stack = sources.by_name.setdefault(folded_name(source.typed("name")) or row.place, [])
        source.stack.append(source)
        if source.typed("controls") in DASHES:
            row.warn("dash", "controls", _("a dash does not say that there are none."), fix="none")
        with suppress(Unavailable):  # Each row reports its own trouble.
            source.burnt = billed[row.number] if source.is_billed else _yearly_amount(row)
            _check_density(source)


def _yearly_amount(row: Inputs) -> Expr:
    if not row.has("fuel_use"):
        raise row.missing("fuel_use", _("enter the fuel use, or import this boiler's bills for the year."))
    if amount_unit(row["fuel_use"]) is None:
        _doubt_period(row)
        return row["fuel_use"] * row["operating_time"]
    return row["fuel_use"]


def _doubt_period(row: Inputs) -> None:
    """Warns of a month's or a day's fuel beside running hours, which would take the idle hours off twice."""
    rate, time = row["fuel_use"], row["operating_time"]
    period = rate.unit.text.rpartition("/")[2].strip()
    period_hours, step_hours = _HOURS_IN.get(period.rstrip("s")), _HOURS_IN.get(time.unit.text.rstrip("s"), 1)
    if period_hours and step_hours < period_hours and time.to("day").value < _DAYS_A_YEAR:
        message = _(
            "{rate} is taken as the rate while it runs, for {time} only. If it is an average that includes idle "
            "time, the fuel comes out too low: enter the year's amount."
        )
        row.warn("rate-period", "fuel_use", message.format(rate=rate.text(), time=time.text()))


def _check_density(source: Source) -> None:
    """Warns of kg/L for kg/m³. That is out by a thousand, yet each is an ordinary density of some fuel."""
    density = source.inputs.get("density")
    if density is None or source.fuel is None or not density.fits("kg/m3"):
        return
    if (density.to("kg/m3").value <= _DENSEST_GAS) != (source.fuel["state"] == "gas"):
        message = _("{density} is unusual for {fuel}. Check the unit: 1 kg/L is 1,000 kg/m³.")
        source.inputs.warn(
            "implausible", "density", message.format(density=density.text(), fuel=_(source.fuel["name"]))
        )

"""The fuel library, and the CO₂ of one row of fuel data."""

from dataclasses import dataclass

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.methods.grid.references import CALORIFIC_VALUES, CO2_FACTORS, FUEL_FREE
from workbench.engine.reference.library import Row
from workbench.engine.reference.names import named_row
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

NO_CO2 = Constant(0.0, "tCO2")


@dataclass(frozen=True)
class Fuel:
    name: str
    factor: Row | None = None
    calorific_value: Row | None = None
    is_fossil: bool = True
    is_listed: bool = True


def as_co2(given: Entry) -> Expr:
    """Users write t where they mean tCO2."""
    return given.in_("t").as_("tCO2") if given.fits("t") else given


class FuelLibrary:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._fuels: dict[str, Fuel] = {}
        self._noted: set[tuple[str, str]] = set()

    def _named(self, typed: str) -> Fuel:
        library = self._sheet.library
        if row := named_row(library, FUEL_FREE, typed):
            return Fuel(_(row["name"]), is_fossil=False)
        if row := named_row(library, CALORIFIC_VALUES, typed):
            factor = library.get(CO2_FACTORS, row["co2_factor"])
            return Fuel(_(row["name"]), factor, row, factor is None or factor["kind"] == "fossil")
        if row := named_row(library, CO2_FACTORS, typed):
            calorific_value = library.get(CALORIFIC_VALUES, row["calorific_value"])
            return Fuel(_(row["name"]), row, calorific_value, row["kind"] == "fossil")
        return Fuel(typed, is_listed=False)

    def _is_first(self, topic: str, fuel: Fuel) -> bool:
        is_new = (topic, fuel.name) not in self._noted
        self._noted.add((topic, fuel.name))
        return is_new

    def find(self, row: Inputs) -> Fuel:
        typed = row.text("fuel")
        if typed not in self._fuels:
            self._fuels[typed] = self._named(typed)
        return self._fuels[typed]

    def factor(self, row: Inputs, fuel: Fuel) -> Expr:
        if not fuel.is_fossil:
            if fuel.factor and self._is_first("biomass", fuel):
                row.note("biomass", "fuel", _("{fuel} is biomass, so its CO₂ counts as zero.").format(fuel=fuel.name))
            return Constant(0.0, "kgCO2/TJ")
        if (given := row.get("co2_factor")) is not None:
            if not fuel.is_listed and self._is_first("unlisted", fuel):
                message = _("“{fuel}” is not in the library. It counts as a fossil fuel, with your factor.")
                row.warn("unlisted-fuel", "fuel", message.format(fuel=fuel.name))
            return given.in_("kg/TJ").as_("kgCO2/TJ") if given.fits("kg/TJ") else given
        if fuel.factor is None:
            message = _("the library has no CO₂ factor for “{fuel}”. Choose a listed fuel, or enter its factor.")
            raise row.refuse("fuel", "fuel", message.format(fuel=fuel.name), fix=row.nearest_suggestion("fuel"))
        bound = self._sheet.inputs.text("factor_bound")
        label = {
            "low": _("CO₂ factor of {fuel}, lower bound"),
            "value": _("CO₂ factor of {fuel}, default value"),
            "high": _("CO₂ factor of {fuel}, upper bound"),
        }[bound].format(fuel=_(fuel.factor["name"]))
        return self._sheet.reference(CO2_FACTORS, fuel.factor, bound, label, "EF_CO₂", fuel.factor["unit"])

    def energy(self, row: Inputs, fuel: Fuel) -> Expr:
        amount = row["amount"]
        if amount.fits("TJ"):
            if row.has("ncv"):
                row.note("unused", "ncv", _("it is not used, because the fuel is given as energy."))
            return amount
        value = row["ncv"] if row.has("ncv") else self._calorific_value(row, fuel)
        energy = amount * value
        if not energy.fits("TJ"):
            message = _(
                "{amount} cannot be turned into energy with a calorific value of {value}. "
                "Give the fuel in a unit that fits, or enter a calorific value for its unit."
            )
            raise row.refuse("unit", "amount", message.format(amount=amount.text(), value=value.text()))
        return energy

    def _calorific_value(self, row: Inputs, fuel: Fuel) -> Entry:
        if (listed := fuel.calorific_value) is None:
            raise row.missing("ncv", _("the library has none for “{fuel}”. Enter it.").format(fuel=fuel.name))
        label = _("Net calorific value of {fuel}").format(fuel=_(listed["name"]))
        value = self._sheet.reference(CALORIFIC_VALUES, listed, "value", label, "NCV", listed["unit"])
        if self._is_first("ncv", fuel):
            message = _("Thailand's {value} for “{fuel}” is assumed wherever this fuel has none.")
            row.note("default", "ncv", message.format(value=value.text(), fuel=_(listed["name"])))
        return value

    def burnt(self, row: Inputs, generation: Entry) -> tuple[Fuel, Expr]:
        """One row of a plant: its CO₂ as given, or from its fuel, or from its efficiency."""
        fuel = self.find(row) if row.has("fuel") else Fuel(_("Not stated"), is_listed=False)
        if (given := row.get("co2")) is not None:
            if not fuel.is_fossil and given.value:
                message = _("{fuel} gives no fossil CO₂. Clear this, or name the fossil fuel that it came from.")
                raise row.refuse("not-fossil", "co2", message.format(fuel=fuel.name))
            if row.has("amount") or row.has("efficiency"):
                row.note("unused", "co2", _("it is used in place of this row's fuel data."))
            return fuel, as_co2(given)
        is_idle = not generation.value and not (row.has("amount") and row["amount"].value)
        if is_idle and fuel.is_fossil and not (fuel.factor and fuel.calorific_value):  # It needs neither.
            row.consult("generation", "amount")
            return fuel, NO_CO2
        if not row.has("fuel"):
            message = _("a blank is not a zero. Name the fuel or the source, such as hydro, or enter the CO₂.")
            raise row.refuse("blank-fuel", "fuel", message)
        factor = self.factor(row, fuel)
        if not fuel.is_fossil:
            return fuel, NO_CO2
        if row.has("amount"):
            return fuel, self.energy(row, fuel).to("TJ") * factor
        if row.has("efficiency") and row.has("generation"):
            return fuel, generation.to("TJ") * factor / row["efficiency"]
        if not generation.value:
            row.consult("generation")
            return fuel, NO_CO2
        message = _(
            "this plant burns {fuel}, and a blank is not a zero. Enter the fuel burnt, the efficiency or the CO₂."
        )
        raise row.refuse("blank-fuel", "amount", message.format(fuel=fuel.name))

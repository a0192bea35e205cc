"""What a study gives off in its year. Releases make the inventory, and are what a PRTR report takes from its links."""

from dataclasses import dataclass, field

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.reference.pollutants import GENERAL, Pollutant
from workbench.i18n import N_

MEDIA = {
    "air": N_("Air"),
    "water": N_("Water"),
    "land": N_("Land"),
    "waste": N_("Waste"),
    "wastewater": N_("Wastewater"),
    "onsite": N_("On site"),
}
_COARSER = {"PM10": ("PM",), "PM2.5": ("PM", "PM10")}
_HYDROGEN_FLUORIDE = "7664-39-3"


@dataclass(slots=True)
class Release:
    """It is never changed. A report has thousands, so it is not frozen."""

    pollutant: Pollutant
    medium: str
    """One of `MEDIA`."""
    amount: Entry
    """An entry of the study's worksheet: a mass in any unit, or tCO2e."""
    process: str = ""
    """The part of the study that it comes from, such as a process or one boiler. Empty for the whole."""
    is_formed: bool = False
    """It is made on site, as a boiler's dioxins are, and does not come out of a material that was bought."""
    technique: str = ""
    """How it was estimated, where that is not its method's `release_technique`."""
    kilograms: float = field(init=False)

    def __post_init__(self) -> None:
        is_in_kg = self.amount.unit.text == "kg"
        self.kilograms = float(self.amount.value if is_in_kg else in_kilograms(self.amount).value)

    @property
    def wholes(self) -> tuple[str, ...]:
        """The ids of the pollutants that include it, where its source gives those too."""
        identifier = self.pollutant.id
        if identifier in GENERAL:
            return _COARSER.get(identifier, ())
        if self.is_formed and identifier.isalpha():  # An element's symbol: a flue's metals are in its dust.
            return ("PM",)
        return () if self.is_formed and identifier == _HYDROGEN_FLUORIDE else ("VOC",)


def in_kilograms(amount: Expr) -> Expr:
    """A release's amount, or a link to it, as a formula in kg. A tCO2e counts as a tonne."""
    if amount.fits("tCO2e"):
        return amount.in_("kgCO2e").as_("kg")
    return amount.to("kg")

"""What a plant can do, and the manual's cases for each."""

from dataclasses import dataclass

from workbench.engine.methods.prtr.recipes.by_balance import allocation, own_shares, remainder
from workbench.engine.methods.prtr.recipes.by_concentration import amount_times_concentration, zinc_melt
from workbench.engine.methods.prtr.recipes.by_factor import library_factors, own_factor
from workbench.engine.methods.prtr.recipes.by_samples import series, wastewater_plant
from workbench.engine.methods.prtr.recipes.by_waste import waste
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in
from workbench.engine.methods.prtr.recipes.questions import Answers, Case, ticked_materials
from workbench.engine.reference.library import shipped
from workbench.engine.reference.substances import SUBSTANCES
from workbench.i18n import N_, _


@dataclass(frozen=True)
class Process:
    title: str
    column: str
    """Its column in the manual's tables 2-1 and 2-3."""
    cases: tuple[Case, ...]

    def cases_for(self, plant: Plant, answers: Answers) -> list[Case]:
        """Those that have something for the substances of the ticked materials."""
        held = listed_in(*ticked_materials(plant, answers))
        return [case for case in self.cases if case.fits(plant, held)]

    @property
    def what_to_expect(self) -> str:
        names = {row["id"]: _(row["name"]) for row in shipped(SUBSTANCES)}
        expected = [names[row["substance"]] for row in shipped("prtr/expected") if row["process"] == self.column]
        points = [_(row["description"]) for row in shipped("prtr/release-points") if row["process"] == self.column]
        if not expected:
            return ""
        return _("Expect: {substances}.\nRelease points: {points}.").format(
            substances=", ".join(expected), points="; ".join(points)
        )


_MEASURED = amount_times_concentration(
    "measurement",
    N_("A measured concentration"),
    N_("Best for an outlet or a waste that is sampled regularly. Add it once for each outlet."),
)
_CALCULATED = amount_times_concentration(
    "calculation",
    N_("Solubility or saturation"),
    N_("An upper estimate, for water or gas that was in full contact with the substance and was not sampled."),
)
_SERIES, _OWN_FACTOR = series(), own_factor()
_GENERAL = (waste(), _SERIES, _MEASURED, own_shares(), _OWN_FACTOR)
_NO_DATA = N_("For when nothing was measured. The shares are Japanese car makers' averages.")
_NO_EXHAUST_DATA = N_("For an exhaust that was not measured. A factor is an average of other plants.")
_EFFLUENT = library_factors(
    "effluent",
    N_("Factor: rinse water, by area coated"),
    N_("For an effluent that was not measured. The factors are before treatment."),
    "plating-effluent",
)
_DRAINS = ("water", "wastewater")
_BATH = remainder(
    N_("For a bath whose waste is known, and whose rest is drained or stays on the parts."), *_DRAINS, "product"
)

PROCESSES = {
    "casting": Process(
        N_("Casting"),
        "casting",
        (
            library_factors("binder", N_("Factor: mould and core binders"), _NO_EXHAUST_DATA, "foundry-binders"),
            library_factors(
                "furnace", N_("Factor: furnaces"), _NO_EXHAUST_DATA, "iron-furnaces", "copper-furnaces", "lead-casting"
            ),
            library_factors("solvent", N_("Factor: solvent in a binder"), _NO_EXHAUST_DATA, "binder-solvent"),
            remainder(N_("For the metal itself, whose dross and dust are known."), "product"),
            *_GENERAL,
        ),
    ),
    "die-casting": Process(N_("Die casting of zinc"), "casting", (zinc_melt(), *_GENERAL)),
    "cutting": Process(N_("Cutting"), "cutting", (allocation("cutting", _NO_DATA), _BATH, *_GENERAL)),
    "cleaning": Process(
        N_("Cleaning"),
        "cleaning",
        (
            remainder(
                N_("Best for solvents, whose vapour is hard to measure: what is not sent off as waste has escaped."),
                "air",
                *_DRAINS,
                solids_to="waste",
            ),
            *_GENERAL,
        ),
    ),
    "plating": Process(
        N_("Plating"),
        "plating",
        (
            allocation("plating", _NO_DATA),
            library_factors("mist", N_("Factor: mist to air"), _NO_EXHAUST_DATA, "chromium-plating", "other-plating"),
            _EFFLUENT,
            _BATH,
            *_GENERAL,
        ),
    ),
    "anodising": Process(
        N_("Anodising"),
        "plating",
        (library_factors("mist", N_("Factor: mist to air"), _NO_EXHAUST_DATA, "chromic-anodising"), _BATH, *_GENERAL),
    ),
    "chemical-treatment": Process(
        N_("Chemical treatment"), "painting", (allocation("chemical-treatment", _NO_DATA), _BATH, _EFFLUENT, *_GENERAL)
    ),
    "painting": Process(
        N_("Painting"),
        "painting",
        (
            remainder(
                N_("Best for paint: its solvents evaporate, less those in the waste. Its metals stay on the product."),
                "air",
                *_DRAINS,
                solids_to="product",
            ),
            library_factors(
                "coat",
                N_("Factor: coating of vehicles"),
                N_("For a line whose waste is not known. The factor is total VOC, and is multiplied by each content."),
                "vehicle-coating",
            ),
            allocation("painting", N_("For the lead in an electrodeposition paint.")),
            *_GENERAL,
        ),
    ),
    "bonding": Process(
        N_("Bonding"),
        "painting",
        (
            remainder(
                N_("An adhesive's plasticiser stays in the product, and its solvent goes to air."),
                "product",
                "air",
                solids_to="product",
            ),
            *_GENERAL,
        ),
    ),
    "wastewater": Process(N_("Wastewater plant"), "", (wastewater_plant(), _SERIES, _MEASURED, _CALCULATED)),
    "combustion": Process(N_("Boiler or oven"), "", (_SERIES, _MEASURED, _OWN_FACTOR)),
    "other": Process(
        N_("Other"),
        "",
        (
            remainder(
                N_("For a material whose waste is known, and whose rest all goes one way."),
                "air",
                *_DRAINS,
                "land",
                "onsite",
                "product",
                "destroyed",
            ),
            *_GENERAL,
            _CALCULATED,
        ),
    ),
}

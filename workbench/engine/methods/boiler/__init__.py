"""Dioxins and furans from boilers, by the emission factors of Thailand's Pollution Control Department (2021)."""

from workbench.engine.methods.boiler.choice import choose_factors
from workbench.engine.methods.boiler.emission import fuel_and_factor, total_emission
from workbench.engine.methods.boiler.fields import BOILERS
from workbench.engine.methods.boiler.releases import could_release, list_releases
from workbench.engine.methods.boiler.summary import SUMMARIES
from workbench.engine.worksheets.method import Method, Page
from workbench.i18n import N_

METHOD = Method(
    "boiler",
    (
        Page(
            id="boilers",
            number="1",
            title=N_("Boilers and fuels"),
            help=N_(
                "The first six columns are usually all that is needed. Rest the pointer on a heading for its help."
            ),
            fields=(BOILERS,),
        ),
        Page(
            id="factors",
            number="2",
            title=N_("Choose the factor"),
            help=N_(
                "Use, size, fuel and controls must all match. Among matching rows Australia's NPI comes first, "
                "then the closest fuel, the closest size and the highest value."
            ),
            calculate=choose_factors,
            settles=("no-factor", "unknown-row", "two-factors", "near-miss", "not-best", "doubtful-factor"),
        ),
        Page(
            id="calculation",
            number="3",
            title=N_("Fuel × factor"),
            help=N_("The year's fuel is put on the factor's basis and multiplied by it."),
            calculate=fuel_and_factor,
        ),
        Page(
            id="result",
            number="4",
            title=N_("Emission"),
            help=N_("The release to air, in toxic equivalents (I-TEQ)."),
            calculate=total_emission,
        ),
    ),
    summaries=SUMMARIES,
    results=("emission", "boiler.N.emission"),
    releases=list_releases,
    could_release=could_release,
    release_technique="factor",
)

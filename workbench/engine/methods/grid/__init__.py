"""The grid emission factor for crediting projects, by CDM TOOL07 as Thailand's TGO (2017) applies it."""

from workbench.engine.methods.grid import fields
from workbench.engine.methods.grid.build import build_margin
from workbench.engine.methods.grid.combined import combined_margin
from workbench.engine.methods.grid.emissions import gather_emissions
from workbench.engine.methods.grid.operating import operating_margin
from workbench.engine.methods.grid.summary import SUMMARIES
from workbench.engine.methods.grid.system import describe_system, settle_off_grid
from workbench.engine.worksheets.method import Method, Page
from workbench.i18n import N_

METHOD = Method(
    "grid",
    (
        Page(
            id="system",
            number="1",
            title=N_("Electricity system"),
            help=N_("The grid that the project supplies, and what it generated in each year."),
            fields=fields.SYSTEM,
            calculate=describe_system,
        ),
        Page(
            id="off_grid",
            number="2",
            title=N_("Off-grid plants"),
            help=N_("Plants that do not supply the grid may be counted too. Most studies leave them out."),
            fields=(fields.OFF_GRID,),
            calculate=settle_off_grid,
        ),
        Page(
            id="data",
            number="3a",
            title=N_("Fuels or plants"),
            help=N_("The data for the operating margin: either fuel totals or the plants one by one."),
            fields=fields.DATA,
            calculate=gather_emissions,
            settles=("blank-fuel",),
        ),
        Page(
            id="operating",
            number="3b",
            title=N_("Operating margin"),
            help=N_("The factor of the existing plants whose output the project displaces."),
            fields=fields.OPERATING,
            calculate=operating_margin,
        ),
        Page(
            id="build",
            number="4",
            title=N_("Build margin"),
            help=N_("The factor of the newest units: the five newest or the newest 20 %, whichever generate more."),
            fields=fields.BUILD,
            calculate=build_margin,
        ),
        Page(
            id="combined",
            number="5",
            title=N_("Combined margin"),
            help=N_("The two margins, weighted for the kind of project, and the project's emission reduction."),
            fields=fields.COMBINED,
            calculate=combined_margin,
        ),
    ),
    summaries=SUMMARIES,
    results=(
        "cm",
        "cm.wind_solar",
        "cm.later",
        "om",
        "om.N",
        "bm",
        "bm.units",
        "must_run_share",
        "baseline",
        "reduction",
    ),
    headline_decimals=4,
    headline_label=N_("Combined margin"),
)

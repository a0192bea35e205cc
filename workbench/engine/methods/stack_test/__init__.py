"""A site's own dioxin factor from a stack test (section 3.2 of the Pollution Control Department's guide)."""

from workbench.engine.methods.stack_test.factor import run_factors, site_factor
from workbench.engine.methods.stack_test.fields import CONGENERS, RUNS
from workbench.engine.methods.stack_test.summary import SUMMARIES
from workbench.engine.methods.stack_test.teq import concentrations
from workbench.engine.worksheets.method import Method, NextYear, Page
from workbench.i18n import N_

METHOD = Method(
    "stack-test",
    (
        Page(
            id="runs",
            number="1",
            title=N_("Test runs"),
            help=N_("Copy each run from the laboratory's report, with the gas basis that the report states."),
            fields=RUNS,
        ),
        Page(
            id="congeners",
            number="2",
            title=N_("Congeners"),
            help=N_("Skip this page if the report's TEQ is all that you have."),
            fields=CONGENERS,
            calculate=concentrations,
        ),
        Page(
            id="calculation",
            number="3",
            title=N_("Each run's factor"),
            help=N_("Concentration × gas flow / fuel rate, with concentration and flow on one basis."),
            calculate=run_factors,
        ),
        Page(
            id="result",
            number="4",
            title=N_("Site factor"),
            help=N_("It holds for this boiler, with this fuel and these controls."),
            calculate=site_factor,
        ),
    ),
    summaries=SUMMARIES,
    results=("factor",),
    next_year=NextYear(marks_every_quantity=True),
)

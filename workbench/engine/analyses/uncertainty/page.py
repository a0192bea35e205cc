"""The page "How sure?", which every method has."""

from workbench.engine.analyses.uncertainty.simulation import FEWEST_USABLE, Simulation, TooManySamples, simulate
from workbench.engine.findings import Level, place_in_table
from workbench.engine.formulas.entries import Entry, Origin
from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import format_number
from workbench.engine.reference.sources import WORKBENCH
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.method import Page
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Plot
from workbench.i18n import N_, _

SAMPLES, SEED = "uncertainty.samples", "uncertainty.seed"
USUAL_SAMPLES = 10_000
_NAMED, _IN_BASIS, _RANKED_IN_TABLE = 25, 30, 3
_WORTH_A_WARNING = 0.01
_SHAPES = {
    "normal": N_("95 %, normal"),
    "lognormal": N_("95 %, lognormal"),
    "uniform": N_("evenly between"),
    "triangular": N_("triangular"),
}


def with_sampling(study: Study, samples: int | None, seed: int | None) -> Study:
    """What is None stays as the study has it."""
    for name, number in ((SAMPLES, samples), (SEED, seed)):
        study = study if number is None else study.with_input(name, str(number))
    return study


def _whole(sheet: Sheet, name: str) -> int:
    sheet.inputs.consult(name)
    return round(float(sheet.inputs[name].value))


def how_sure(sheet: Sheet) -> None:
    if not sheet.inputs.has(SAMPLES):
        return
    sheet.stop_on_errors()
    try:
        simulation = sheet.remember(simulate(sheet.worksheet, _whole(sheet, SAMPLES), _whole(sheet, SEED), sheet.tick))
    except TooManySamples as problem:
        message = _("this study has too many uncertain results to hold so many samples. Take at most {most}.")
        raise sheet.inputs.refuse("too-many-samples", SAMPLES, message.format(most=f"{problem.most:,}")) from None
    _doubts(sheet, simulation)
    if simulation.outcomes or simulation.chances:
        _chances(sheet, simulation)
        _intervals(sheet, simulation)
    elif not simulation.broken:
        sheet.say(
            _("Nothing is uncertain yet"),
            _("No figure behind the results has an interval. That does not make them exact."),
        )
    _figures(sheet, simulation)


def _sampled(simulation: Simulation, name: str, label: str, value: float, unit: units.Unit, of: Entry) -> Entry:
    behind = [simulation.graph.uncertain[place] for place in simulation.graph.behind(of)[:_IN_BASIS]]
    basis = [each for each in behind if id(each) not in simulation.graph.elsewhere]
    note = _("From {count} samples with the seed {seed}.").format(count=f"{simulation.usable:,}", seed=simulation.seed)
    return Entry(
        f"uncertainty.{name}",
        label,
        "",
        value,
        unit,
        Origin.COMPUTED,
        basis=(of, *basis),
        source=WORKBENCH.cited(),
        note=note,
    )


def _chances(sheet: Sheet, simulation: Simulation) -> None:
    for name, chance in simulation.chances.items():
        question = sheet[name]
        label = _("Chance: {question}").format(question=question.label)
        sheet.add(_sampled(simulation, f"chance.{name}", label, 100 * chance, units.unit("%"), question))


def _intervals(sheet: Sheet, simulation: Simulation) -> None:
    if not (outcomes := simulation.outcomes):
        return
    table = sheet.table("uncertainty.intervals", _("95 % intervals"))
    table.cells("result", _("Result"), [each.entry.label for each in outcomes.values()])
    table.each("central", _("Reported"), "", [each.entry for each in outcomes.values()], None)
    for end, label in (("low", _("From")), ("high", _("To"))):
        table.cells(
            end,
            label,
            [
                _sampled(
                    simulation,
                    f"{name}.{end}",
                    f"{each.entry.label}: {label}",
                    getattr(each, end),
                    each.entry.unit,
                    each.entry,
                )
                for name, each in outcomes.items()
            ],
        )
    views = tuple((name, each.entry.label) for name, each in outcomes.items())
    sheet.add(Plot("common.histogram", views, printed=2))
    sheet.add(Plot("common.ranking", views, printed=2))
    lines = [
        (name, each.entry, *ranked) for name, each in outcomes.items() for ranked in each.ranking[:_RANKED_IN_TABLE]
    ]
    if lines:
        table, label = (
            sheet.table("uncertainty.ranking", _("What is behind the spread"), working=True),
            _("Share of the spread"),
        )
        table.cells("result", _("Result"), [result.label for _name, result, _figure, _share in lines])
        table.cells("figure", _("Figure"), [figure.label for _name, _result, figure, _share in lines])
        shares = [
            _sampled(simulation, f"share.{n}", f"{figure.label}: {label}", 100 * share, units.unit("%"), result)
            for n, (_name, result, figure, share) in enumerate(lines)
        ]
        table.cells("share", label, shares)


def _in_order(entries: list[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda each: (each.name.partition("[")[0], place_in_table(each.name)))


def _figures(sheet: Sheet, simulation: Simulation) -> None:
    graph = simulation.graph
    if given := [
        (each, each.spread) for each in _in_order(graph.uncertain) if each.spread and not each.name.endswith(":upper")
    ]:
        table = sheet.table("uncertainty.given", _("Figures with an interval"), working=True)
        table.cells("figure", _("Figure"), [each.label for each, _spread in given])
        ends = [
            f"{format_number(spread.low)} – {format_number(spread.high)} {each.unit.pretty}" for each, spread in given
        ]
        table.cells("interval", _("Interval"), ends)
        table.cells("shape", _("Taken as"), [_(_SHAPES[spread.shape]) for _each, spread in given])
    numbers = [each for each in _in_order(graph.certain) if isinstance(each.value, float) and each.value == each.value]
    for title, origins in (
        (_("Inputs with no interval"), (Origin.INPUT, Origin.DEFAULT)),
        (_("Reference figures with no interval"), (Origin.REFERENCE,)),
    ):
        if labels := list(dict.fromkeys(each.label for each in numbers if each.origin in origins)):
            more = _("… and {count} more.").format(count=len(labels) - _NAMED) if len(labels) > _NAMED else ""
            sheet.say(title, f"{'; '.join(labels[:_NAMED])} {more}".strip())
    limits = _(
        "Figures with no interval are taken as exact, and the others as independent. "
        "The method's own error is not included, so the true interval is wider."
    )
    sheet.say(_("What the intervals leave out"), limits)


def _doubts(sheet: Sheet, simulation: Simulation) -> None:
    def report(share: float, code: str, message: str) -> None:
        sheet.report(Level.WARNING if share >= _WORTH_A_WARNING else Level.NOTE, code, SAMPLES, message)

    for check, share in simulation.broken:
        message = _("In {share} % of the samples this does not hold, and they are left out: {check}")
        if not check.is_rule:
            message = _("In {share} % of the samples this does not hold, and they are calculated as if it did: {check}")
        report(share, "sampled-check", message.format(share=format_number(100 * share, 2), check=check.description))
    if simulation.was_run and simulation.usable < simulation.samples:
        message = _("Only {usable} of {count} samples are possible, and the intervals rest on those.")
        if simulation.usable < FEWEST_USABLE:
            message = _("Only {usable} of {count} samples are possible, which is too few for an interval.")
        report(
            1 - simulation.usable / simulation.samples,
            "samples-lost",
            message.format(usable=f"{simulation.usable:,}", count=f"{simulation.samples:,}"),
        )
    if outside := [each.entry for each in simulation.outcomes.values() if each.misses_central]:
        message = _(
            "The reported “{result}” lies outside its interval. That happens where the method takes one end of a "
            "range, such as the IPCC's lower bound, and the samples cover all of it."
        )
        report(0, "outside-interval", message.format(result=outside[0].label))
    for entry in simulation.graph.unfollowed:
        report(
            1,
            "not-sampled",
            _("The interval of “{figure}” is not followed through the log.").format(figure=entry.label),
        )


PAGE = Page(
    id="uncertainty",
    title=N_("How sure?"),
    help=N_(
        "Give any quantity a 95 % interval where you type it: 12 ± 15 %, 3.6 ± 0.2, 12 (9–20), "
        "or 12 within a factor of 3. "
        "A plain range, 10–20, is spread evenly. The reported figures do not change."
    ),
    switched_on_by=SAMPLES,
    fields=(
        QuantityField(
            name=SAMPLES,
            label=N_("Samples"),
            help=N_("Leave it blank to do without this page."),
            valid=(">= 100", "<= 1000000"),
        ),
        QuantityField(
            name=SEED,
            label=N_("Seed"),
            help=N_("The same seed gives the same figures."),
            default="1",
            valid=(">= 0", "<= 1000000000"),
        ),
    ),
    calculate=how_sure,
)

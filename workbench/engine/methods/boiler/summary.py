"""The year's releases, by pollutant, by source and by study."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from workbench.engine.formulas.entries import Cell, Entry
from workbench.engine.formulas.functions import any_of
from workbench.engine.methods.boiler.emission import rating_text
from workbench.engine.methods.boiler.estimates import Evidence
from workbench.engine.methods.boiler.measurements import Measurements, Sample
from workbench.engine.methods.boiler.pollutants import AIR_POLLUTANTS, DIOXINS, MAIN, Wanted, names_of, short_name
from workbench.engine.methods.boiler.sources import Figure, Sources
from workbench.engine.methods.boiler.totals import Totals, titles
from workbench.engine.reference.pollutants import Pollutant
from workbench.engine.worksheets.method import Summaries
from workbench.engine.worksheets.study_group import StudyGroup, linked, title_of
from workbench.engine.worksheets.summary import (
    KeyPlot,
    KeyRow,
    KeyTable,
    Status,
    Summary,
    in_unit,
    marked,
    share_of,
    total_of,
)
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _

_VERDICT = N_("The year's release of dioxins and furans to air is {emission} I-TEQ.")
_SCOPE = N_("The release is fuel multiplied by a factor, not a measurement. Dioxins in ash are left out.")
_OF_FACTORS = N_(
    "A factor is an average over other plants, and one source may differ from it several times. "
    "This program's copies of AP-42 and EMEP/EEA are second-hand."
)
_LEADING = ("SOx", "NOx", "PM", "CO2e")
"""The pollutants that a verdict and the table of sources name, where the study has many."""
_UNITS = {DIOXINS: "mg", "CO2": "t", "CO2.biogenic": "t", "CO2e": "t"}


def readable(pollutant: str, entry: Entry) -> Entry:
    return in_unit(entry, _UNITS[pollutant]) if pollutant in _UNITS else entry


def _leading(pollutants: Sequence[Pollutant]) -> Sequence[Pollutant]:
    leading = [each for each in pollutants if each.id in _LEADING]
    return leading if leading and len(pollutants) > len(_LEADING) else pollutants[: len(_LEADING)]


def headline_name(results: Collection[str]) -> str:
    """The result that the summary leads with. It is `emission` where only dioxins have a total."""
    totals = [name.removeprefix("release.") for name in results if name.startswith("release.")]
    if totals in ([], [DIOXINS]):
        return "emission"
    return f"release.{_leading([Pollutant(each, '') for each in totals])[0].id}"


def _verdict(totals: dict[Pollutant, Entry]) -> str:
    if not totals:
        return _("No pollutant has a total yet.")
    parts = [f"{short_name(each)} {totals[each].text(3)}" for each in _leading(list(totals))]
    return _("The year's releases to air: {releases}.").format(releases="; ".join(parts))


def _lacking(pollutants: Sequence[Pollutant]) -> list[str]:
    said = _("These have no total, since a source has no estimate: {pollutants}.")
    return [said.format(pollutants=names_of(pollutants))] if pollutants else []


def _of_one(worksheet: Worksheet) -> Summary:
    wanted, totals = worksheet.recall(Wanted), worksheet.recall(Totals)
    compared = [sample for sample in worksheet.recall(Measurements).samples if sample.at_limit is not None]
    status, remarks, limits = _against_limits(compared)
    breaches = [breach for sample in compared if (breach := sample.breach) is not None]
    breach = any_of(*breaches) if breaches else None
    if wanted.only_dioxins:
        return replace(_of_dioxins(worksheet, status, remarks, limits), breach=breach)
    shown = {
        each: readable(each.id, totals.by_pollutant[each.id])
        for each in wanted.pollutants
        if each.id in totals.by_pollutant
    }
    figures = _figures(worksheet)
    kinds = {figure.taken.evidence for each in figures.values() for figure in each if figure.taken}
    rows = [
        KeyRow(each.name, (shown.get(each), _evidence(figures[each.id]), titles(totals.lacking.get(each.id, []))))
        for each in wanted.pollutants
        if each in shown or each.id in MAIN or not wanted.is_all
    ]
    headings = [_("Pollutant"), _("Release"), _("Evidence"), _("Not estimated for")]
    if not any(row.cells[-1] for row in rows):
        rows, headings = [KeyRow(row.label, row.cells[:-1]) for row in rows], headings[:-1]
    caveats = [_(_OF_FACTORS)] if kinds & {Evidence.AP42, Evidence.EMEP} else []
    if wanted.has("CO2e"):
        caveats.append(_("Biogenic CO₂ stands apart, outside CO₂e."))
    return Summary(
        verdict=_verdict(shown),
        status=status,
        breach=breach,
        headline=next((shown[each] for each in _leading(list(shown))), None),
        headline_name=next(map(short_name, _leading(list(shown))), ""),
        remarks=(*remarks, *_lacking([each for each in wanted.pollutants if each.id in totals.lacking])),
        tables=(KeyTable(_("Releases to air in the year"), headings, rows), *_by_source(worksheet), *limits),
        plot=KeyPlot("shares") if kinds else None,
        caveats=caveats,
        is_complete=totals.lacking.keys() <= wanted.traces,
    )


def _figures(worksheet: Worksheet) -> dict[str, list[Figure]]:
    sources = worksheet.recall(Sources).each
    return {each.id: [source.figures[each.id] for source in sources] for each in worksheet.recall(Wanted).pollutants}


def _evidence(figures: Sequence[Figure]) -> str:
    """Each kind once, with its ratings."""
    ratings: dict[Evidence, set[str]] = {}
    for taken in filter(None, (figure.taken for figure in figures)):
        ratings.setdefault(taken.evidence, set()).update(taken.rating)
    return "; ".join(
        f"{kind.label} ({', '.join(sorted(ratings[kind]))})" if ratings[kind] else kind.label
        for kind in Evidence
        if kind in ratings
    )


def _by_source(worksheet: Worksheet) -> list[KeyTable]:
    sources, pollutants = worksheet.recall(Sources).each, _leading(worksheet.recall(Wanted).pollutants)
    if len(sources) == 1:
        return []

    def cell(figure: Figure) -> Cell:
        return None if figure.release is None else readable(figure.pollutant.id, figure.release)

    rows = [KeyRow(source.title, [cell(source.figures[each.id]) for each in pollutants]) for source in sources]
    return [KeyTable(_("Each source"), (_("Boiler"), *(each.name for each in pollutants)), rows)]


def _against_limits(samples: Sequence[Sample]) -> tuple[Status, list[str], list[KeyTable]]:
    if not samples:
        return Status.NO_LIMIT, [], []
    rows = [
        KeyRow(
            sample.source.name,
            (sample.pollutant.name, sample.inputs.text("date"), sample.at_limit, sample.inputs["limit"]),
            Status.ABOVE_LIMIT if sample.is_above_limit else Status.WITHIN_LIMIT,
        )
        for sample in samples
    ]
    headings = _("Boiler"), _("Pollutant"), _("Date"), _("On the limit's basis"), _("Limit")
    tables = [KeyTable(_("Measurements against the permit"), headings, rows)]
    above = dict.fromkeys(f"{each.source.name}: {each.pollutant.name}" for each in samples if each.is_above_limit)
    if not above:
        return Status.WITHIN_LIMIT, [], tables
    return Status.ABOVE_LIMIT, [_("Measured above the permit's limit: {names}.").format(names="; ".join(above))], tables


def _of_dioxins(worksheet: Worksheet, status: Status, remarks: Sequence[str], limits: Sequence[KeyTable]) -> Summary:
    whole, rows = in_unit(worksheet.results["emission"], "mg"), []
    taken = [(figure.source, figure.taken) for figure in _figures(worksheet)[DIOXINS] if figure.taken]
    emissions = worksheet.column("quality.emission")
    for row, (source, estimate) in enumerate(taken):
        fuel, factor = (worksheet.entries.get(f"boiler.{source.inputs.number}.{name}") for name in ("fuel", "factor"))
        if estimate.factor is not factor:
            fuel, factor = None, estimate.factor if isinstance(estimate.factor, Entry) else None
        rows.append(
            KeyRow(source.title, (fuel, factor, rating_text(estimate), emissions[row], share_of(emissions[row], whole)))
        )
    if len(rows) > 1:
        rows.append(KeyRow(_("Total"), ("", "", "", whole, share_of(whole, whole)), is_total=True))
    headings = _("Boiler"), _("Fuel in the year"), _("Factor, I-TEQ"), _("Rating"), emissions.label, _("Share")
    is_measured = any(estimate.evidence is Evidence.MEASURED for _source, estimate in taken)
    return Summary(
        verdict=_(_VERDICT).format(emission=whole.text(3)),
        status=status,
        headline=whole,
        remarks=remarks,
        tables=(KeyTable(_("Each boiler"), headings, rows), *limits),
        plot=KeyPlot("emissions"),
        caveats=() if is_measured else (_(_SCOPE),),
    )


def _of_several(group: StudyGroup) -> Summary:
    asked = [worksheet.get(Wanted) for worksheet in group.counted]
    if all(wanted is None or wanted.only_dioxins for wanted in asked):
        rows, whole = group.totalled({"emission": _("Emission, I-TEQ")}, "mg")
        return Summary(
            verdict=_(_VERDICT).format(emission=whole.text(3)),
            headline=whole,
            tables=(KeyTable(_("Each study"), (_("Study"), whole.label, _("Share")), rows),),
            caveats=(_(_SCOPE),),
        )
    pollutants = list(dict.fromkeys(each for wanted in asked if wanted for each in wanted.pollutants))
    parts = {pollutant: [_total_in(worksheet, pollutant) for worksheet in group.counted] for pollutant in pollutants}
    totals = {
        pollutant: total_of(f"release.{pollutant.id}", pollutant.name, known, known[0].unit.text)
        for pollutant, each in parts.items()
        if len(known := [part for part in each if part is not None]) == len(each)
    }
    asked_for = {each.id for wanted in asked if wanted for each in wanted.pollutants if each.id not in wanted.traces}
    leading = _leading(pollutants)
    by_study = [
        KeyRow(title_of(worksheet), [parts[each][row] for each in leading])
        for row, worksheet in enumerate(group.counted)
    ]
    by_pollutant = [KeyRow(each.name, (totals.get(each),)) for each in pollutants]
    title = marked(_("Releases to air in the year"), group.is_complete)
    tables = [KeyTable(title, (_("Pollutant"), _("Release")), by_pollutant)] if totals else []
    return Summary(
        verdict=_verdict(totals),
        headline=next(iter(totals.values()), None),
        remarks=_lacking([each for each in pollutants if each not in totals]),
        tables=(
            *tables,
            KeyTable(_("Each study"), (_("Study"), *(each.name for each in leading)), by_study),
        ),
        caveats=(_(_OF_FACTORS),) if any(each.id in AIR_POLLUTANTS for each in pollutants) else (),
        is_complete=all(each in totals for each in pollutants if each.id in asked_for),
    )


def _total_in(worksheet: Worksheet, pollutant: Pollutant) -> Entry | None:
    total = worksheet.results.get(f"release.{pollutant.id}")
    return None if total is None else readable(pollutant.id, linked(worksheet, total))


SUMMARIES = Summaries(_of_one, _of_several)

"""A site's dioxin factor: the runs of one test, and several tests side by side."""

from dataclasses import replace

from workbench.engine.formulas.entries import Entry
from workbench.engine.worksheets.method import Summaries
from workbench.engine.worksheets.study_group import StudyGroup, figure_of, linked, mean_and_range, title_of
from workbench.engine.worksheets.summary import KeyPlot, KeyRow, KeyTable, Status, Summary, in_unit, marked
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _

_UNIT = "ng/kg"
_SCOPE = N_("It holds for this boiler, with this fuel and these controls.")


def _per_kilogram(factor: Entry) -> Entry:
    return in_unit(factor, _UNIT)


def _scheme(test: Worksheet) -> str:
    """The toxic equivalency factors that its TEQ is counted by."""
    assert test.inputs
    return str(test.inputs.entries["tef"].value) if "tef" in test.inputs.entries else "I-TEF"


def _of_one(test: Worksheet) -> Summary:
    factor = _per_kilogram(test.results["factor"])
    columns = [test.column(f"runs.{name}") for name in ("name", "teq", "flow", "fuel", "factor")]
    names, *measured, factors = columns
    rows = [
        KeyRow(names.cell_text(row), (*(column[row] for column in measured), _per_kilogram(factors[row])))
        for row in range(len(names))
    ]
    remarks, caveats = [], [_(_SCOPE)]
    if len(rows) > 1:
        lowest, highest = (_per_kilogram(test.entries[f"factor.{end}"]).text(3) for end in ("lowest", "highest"))
        remark = _("It is the mean of {count} runs, which range from {lowest} to {highest}.")
        remarks.append(remark.format(count=len(rows), lowest=lowest, highest=highest))
        rows.append(KeyRow(_("Mean"), (*[""] * len(measured), factor), is_total=True))
    else:
        caveats.insert(0, _("It rests on a single run, which says nothing of how much the factor varies."))
    verdict = _("The site's dioxin factor is {factor} of fuel, as TEQ.")
    summary = Summary(
        verdict=verdict.format(factor=factor.text(3)),
        headline=factor,
        remarks=(*remarks, *_sampling(test)),
        tables=(KeyTable(_("Each run"), [column.label for column in columns], rows),),
        plot=KeyPlot("runs"),
        caveats=caveats,
    )
    return _against_limit(test, summary) if "compared.mean" in test.entries else summary


def _sampling(test: Worksheet) -> list[str]:
    assert test.inputs
    given = test.inputs.entries
    wordings = {"date": _("It was sampled on {date}."), "laboratory": _("The laboratory is {laboratory}.")}
    return [wording.format_map({name: given[name].value}) for name, wording in wordings.items() if name in given]


def _status(test: Worksheet, concentration: Entry | None = None) -> Status:
    """That of one run's concentration, or else of the mean."""
    if "compared.mean" not in test.entries:
        return Status.NO_LIMIT
    assert test.inputs
    compared = test.entries["compared.mean"] if concentration is None else concentration
    return Status.ABOVE_LIMIT if (compared > test.inputs.entries["limit"]).value else Status.WITHIN_LIMIT


def _against_limit(test: Worksheet, summary: Summary) -> Summary:
    """The summary with a verdict on the mean concentration. A single run above the limit is said too."""
    assert test.inputs and summary.headline is not None
    given, mean, status = test.inputs.entries, test.entries["compared.mean"], _status(test)
    names, runs, limit = test.column("compared.name"), test.column("compared.teq"), given["limit"]
    rows = [KeyRow(names.cell_text(row), (runs[row], limit), _status(test, runs[row])) for row in range(len(names))]
    above = [row.label for row in rows if row.status is Status.ABOVE_LIMIT]
    remarks = [_("These runs are above it: {runs}.").format(runs=", ".join(above))] if above and len(rows) > 1 else []
    if len(rows) > 1:
        rows.append(KeyRow(_("Mean"), (mean, limit), status, is_total=True))
    verdict = (
        _("The dioxin factor is {factor} of fuel, and the gas has {teq}, above the limit of {limit}.")
        if status is Status.ABOVE_LIMIT
        else _("The dioxin factor is {factor} of fuel, and the gas has {teq}, within the limit of {limit}.")
    )
    teq = mean.text(3)
    if "limit_o2" in given:
        teq = _("{concentration} at {oxygen} O₂").format(concentration=teq, oxygen=given["limit_o2"].text())
    return replace(
        summary,
        verdict=verdict.format(factor=summary.headline.text(3), teq=teq, limit=limit.text()),
        status=status,
        breach=mean > limit,
        remarks=(*remarks, *summary.remarks),
        tables=(*summary.tables, KeyTable(_("Against the limit"), (names.label, runs.label, limit.label), rows)),
    )


def _of_several(group: StudyGroup) -> Summary:
    factors = [linked(test, _per_kilogram(test.results["factor"])) for test in group.counted]
    rows = [
        KeyRow(title_of(test), (figure_of(test, "runs.count"), _scheme(test), factor), _status(test))
        for test, factor in zip(group.counted, factors, strict=True)
    ]
    above = [row.label for row in rows if row.status is Status.ABOVE_LIMIT]
    mean, lowest, highest = mean_and_range(factors, _UNIT)
    has_mean = group.is_of_one_source and len(set(map(_scheme, group.counted))) == 1
    if has_mean:
        rows.append(KeyRow(marked(_("Mean"), group.is_complete), ("", "", mean), is_total=True))
        verdict = _("The tests' mean factor is {mean}, and the range is {lowest} to {highest}.")
        caveats = [_("Each test counts once in the mean, however many runs it has."), _(_SCOPE)]
    else:
        verdict = _("The tests' factors range from {lowest} to {highest}.")
        caveats = [_("A mean is given only for tests that name one source and use the same TEFs.")]
    return Summary(
        verdict=verdict.format(mean=mean.text(3), lowest=lowest.text(3), highest=highest.text(3)),
        status=Status.ABOVE_LIMIT if above else Status.NO_LIMIT,
        headline=mean if has_mean else None,
        remarks=[_("These tests are above their limit: {titles}.").format(titles=", ".join(above))] if above else [],
        tables=(KeyTable(_("Each study"), (_("Study"), _("Number of runs"), "TEF", _("Factor, TEQ")), rows),),
        caveats=caveats,
    )


SUMMARIES = Summaries(_of_one, _of_several, are_runs=True)

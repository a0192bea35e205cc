"""The opacity against its limit: of one run with its causes, and of several with their mean and range."""

from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.functions import mean as mean_of
from workbench.engine.methods.opacity.collector import LIMITS
from workbench.engine.methods.opacity.contributions import COMPONENTS
from workbench.engine.methods.opacity.distribution import Bands
from workbench.engine.worksheets.method import Summaries
from workbench.engine.worksheets.study_group import StudyGroup, figure_of, linked, mean_and_range, title_of, titles_of
from workbench.engine.worksheets.summary import (
    KeyPlot,
    KeyRow,
    KeyTable,
    Status,
    Summary,
    derived,
    in_unit,
    marked,
    share_of,
    share_rows,
    total_row,
)
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _, ngettext

_SCOPE = N_(
    "The opacity is calculated for the gas inside the stack, and is not a monitor's reading. Water droplets and the "
    "plume outside the stack are left out."
)


def _given(worksheet: Worksheet, name: str) -> Entry:
    assert worksheet.inputs
    return worksheet.inputs.entries[name]


def _status(opacity: Entry, limit: Entry) -> Status:
    return Status.ABOVE_LIMIT if (opacity > limit).value else Status.WITHIN_LIMIT


def _limit_caveats(worksheets: list[Worksheet]) -> list[str]:
    assumed = [each for each in worksheets if each.inputs and not each.inputs.has("limit")]
    caveat = _("The limit of {limit} is assumed, and has not been checked against the permit.")
    return [caveat.format(limit=_given(assumed[0], "limit").text())] if assumed else []


def _of_one(worksheet: Worksheet) -> Summary:
    results, limit = worksheet.results, _given(worksheet, "limit")
    opacity, whole = results["opacity"], results["od.total"]
    status = _status(opacity, limit)
    verdict = (
        _("The opacity is {opacity}, above the limit of {limit}.")
        if status is Status.ABOVE_LIMIT
        else _("The opacity is {opacity}, within the limit of {limit}.")
    )
    causes = [(_(label), results[f"od.{name}"]) for name, label in COMPONENTS.items()]
    main, density = max(causes, key=lambda cause: cause[1].value)
    remarks = []
    if (share := share_of(density, whole)) is not None:
        remark = _("The main contributor: {component}, with {share} of the optical density.")
        remarks.append(remark.format(component=main, share=share.text(2)))
    rows = [*share_rows(causes, whole), total_row(whole)]
    tables = [KeyTable(_("What causes the opacity"), (_("Cause"), _("Optical density"), _("Share")), rows)]
    has_collector = "opacity.before" in results
    if has_collector:
        remarks.insert(0, _collector_remark(worksheet))
        tables.insert(0, _before_and_after(worksheet, limit))
    return Summary(
        verdict=verdict.format(opacity=opacity.text(3), limit=limit.text()),
        status=status,
        headline=opacity,
        limit=limit,
        breach=opacity > limit,
        remarks=(*remarks, *_meeting_the_limit(worksheet, status)),
        tables=tuple(tables),
        plot=KeyPlot("control" if has_collector else "contributions"),
        caveats=(*_limit_caveats([worksheet]), *([_(LIMITS)] if has_collector else []), _(_SCOPE)),
    )


def _collector_remark(worksheet: Worksheet) -> str:
    remark = _(
        "The further collector removes {efficiency} of the dust, and takes the opacity from {before} to {after}."
    )
    efficiency, before, after = (
        worksheet.results[name].text(3) for name in ("control.efficiency", "opacity.before", "opacity")
    )
    return remark.format(efficiency=efficiency, before=before, after=after)


def _before_and_after(worksheet: Worksheet, limit: Entry) -> KeyTable:
    results = worksheet.results
    rows = [
        KeyRow(label, (_as_reported(worksheet, results[loading]), results[opacity]), _status(results[opacity], limit))
        for label, loading, opacity in (
            (_("As tested"), "particulate.before", "opacity.before"),
            (_("With the collector"), "particulate", "opacity"),
        )
    ]
    return KeyTable(_("Before and after the collector"), (_("Case"), _("Particulate loading"), _("Opacity")), rows)


def _as_reported(worksheet: Worksheet, loading: Entry) -> Entry:
    """An actual loading on the basis that the test report uses."""
    basis, unit = worksheet.entries.get("basis"), _given(worksheet, "particulate").unit.text
    label = loading.label if "control.efficiency" in worksheet.entries else _("Particulate loading")
    return derived(
        f"{loading.name}.reported", label, loading.symbol, loading if basis is None else loading / basis, unit
    )


def _meeting_the_limit(worksheet: Worksheet, status: Status) -> list[str]:
    """What loading would just meet the limit, on the basis that the test report uses."""
    entries = worksheet.entries
    if "limit.particulate" not in entries:
        remark = _("NO₂ alone exceeds the limit, so no particulate loading can meet it.")
        return [remark] if status is Status.ABOVE_LIMIT else []
    is_collected = "control.efficiency" in entries
    tested = _as_reported(worksheet, entries["particulate"]) if is_collected else _given(worksheet, "particulate")
    allowed = in_unit(entries.get("limit.reported", entries["limit.particulate"]), tested.unit.text)
    allowed.limits = [tested.value]
    if status is Status.WITHIN_LIMIT:
        remark = _(
            "At the same particle sizes, the loading could rise from {tested} to about {allowed} within the limit."
        )
        return [remark.format(tested=tested.text(3), allowed=allowed.text(3))]
    cut = derived("cut", _("Share"), "s", (tested - allowed) / tested, "%")
    cut.limits = [100]
    remark = _("At the same particle sizes, the loading must fall by about {cut}, from {tested} to {allowed}.")
    return [remark.format(cut=cut.text(2), tested=tested.text(3), allowed=allowed.text(3))]


def _row(label: str, loading: Entry | None, opacity: Entry, limit: Entry | None, *, is_total: bool = False) -> KeyRow:
    if limit is None:
        return KeyRow(label, (loading, opacity, None, None), is_total=is_total)
    excess = derived(f"excess.{opacity.name}", f"{label}: {_('Opacity less limit')}", "ΔO", opacity - limit, "%")
    return KeyRow(label, (loading, opacity, limit, excess), _status(opacity, limit), is_total)


def _loadings(group: StudyGroup) -> list[Entry]:
    """As the test reports give them, where they all use one unit."""
    reported = [linked(run, _as_reported(run, run.results["particulate"])) for run in group.counted]
    return [*reported] if len({each.unit for each in reported}) == 1 else group.figures("particulate")


def _causes(group: StudyGroup) -> KeyTable:
    names = [f"od.{name}" for name in (*COMPONENTS, "total")]
    rows = [KeyRow(title_of(run), [figure_of(run, name) for name in names]) for run in group.counted]
    return KeyTable(_("Optical density, by cause"), (_("Run"), *map(_, COMPONENTS.values()), _("Total")), rows)


def _worst(rows: list[KeyRow]) -> list[str]:
    """Names the run that is furthest above its limit, if any is."""
    above = [
        ((opacity - limit).value, row.label, opacity, limit)
        for row in rows
        if row.status is Status.ABOVE_LIMIT and not row.is_total
        if isinstance(opacity := row.cells[1], Entry) and isinstance(limit := row.cells[2], Entry)
    ]
    if not above:
        return []
    _excess, run, opacity, limit = max(above, key=lambda each: each[0])
    remark = _("“{run}” comes to {opacity}, against a limit of {limit}.")
    return [remark.format(run=run, opacity=opacity.text(3), limit=limit.text())]


def _copies(group: StudyGroup) -> list[Worksheet]:
    """The runs that have the very impactor stages of a run that they are compared with."""
    stages = {run.study.title: list(run.study.rows("stages")) for run in group.counted}
    return [
        run
        for run in group.counted
        if (own := stages[run.study.title])
        and any(stages.get(row.get("study", "")) == own for row in run.study.rows("compare"))
    ]


def _of_several(group: StudyGroup) -> Summary:
    opacities = group.figures("opacity")
    limits = [linked(run, _given(run, "limit")) for run in group.counted]
    loadings = _loadings(group)
    rows = [
        _row(title_of(run), loading, opacity, limit)
        for run, loading, opacity, limit in zip(group.counted, loadings, opacities, limits, strict=True)
    ]
    above = sum(row.status is Status.ABOVE_LIMIT for row in rows)
    if above:
        verdict = ngettext(
            "{above} of {count} runs is above the limit.", "{above} of {count} runs are above the limit.", above
        )
    else:
        verdict = ngettext("{count} run is within the limit.", "All {count} runs are within the limit.", len(rows))
    limit = limits[0] if len({each.to("%").value for each in limits}) == 1 else None
    mean, lowest, highest = mean_and_range(opacities, "%")
    for figure in (mean, lowest, highest):
        figure.limits = [each.to("%").value for each in limits]
    if group.is_of_one_source:
        column = Column.of_cells("summary.loadings", _("Each run"), "C", loadings)
        loading = derived("loading", _("Mean"), "C", mean_of(column), column.unit.text)
        rows.append(_row(marked(_("Mean"), group.is_complete), loading, mean, limit, is_total=True))
        remark = _("The mean is {mean}, and the range is {lowest} to {highest}.")
    else:
        remark = _("The range is {lowest} to {highest}. There is no mean, as the runs do not name one source.")
    remarks = [*_worst(rows), remark.format(mean=mean.text(3), lowest=lowest.text(3), highest=highest.text(3))]
    if collected := [run for run in group.counted if "control.efficiency" in run.entries]:
        remark = _("These count as runs, but have a further collector: {studies}.")
        remarks.append(remark.format(studies=titles_of(collected)))
    if copies := [run for run in _copies(group) if run not in collected]:
        remark = _("These are counted, but have another run's particle sizes and may be what-ifs: {studies}.")
        remarks.append(remark.format(studies=titles_of(copies)))
    if above and (collected or copies):  # How many are real runs is then in doubt.
        verdict = ngettext("{above} run is above the limit.", "{above} runs are above the limit.", above)
    headings = (_("Run"), _("Particulate loading"), _("Opacity"), _("Opacity limit"), _("Opacity less limit"))
    return Summary(
        verdict=verdict.format(above=above, count=len(opacities)),
        status=Status.ABOVE_LIMIT if above else Status.WITHIN_LIMIT,
        headline=mean if group.is_of_one_source else highest,
        limit=limit,
        remarks=remarks,
        tables=(KeyTable(_("Results against the limit"), headings, rows), _causes(group)),
        overlays=("runs-differential", "runs-cumulative") if any(Bands in run.details for run in group.counted) else (),
        caveats=(*_limit_caveats(list(group.counted)), _(_SCOPE)),
    )


SUMMARIES = Summaries(_of_one, _of_several, are_runs=True)

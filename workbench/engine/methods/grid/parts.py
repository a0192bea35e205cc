"""The amounts that an emission reduction is made of: linked flares, and the user's own lines."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations

import numpy as np

from workbench.engine.formulas.entries import Entry, LinkedEntry
from workbench.engine.formulas.formula import Expr
from workbench.engine.methods.grid.fuels import as_co2
from workbench.engine.methods.grid.period import Period, read_month
from workbench.engine.methods.grid.rows import read_all
from workbench.engine.quantities.clock import DAY, time_text
from workbench.engine.quantities.dates import shown_month
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.linking import StudiesByTitle, named_study, studies_by_title, take_results
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.words import Mention

_SAME_FIGURE = 0.005
"""A flare's result that was typed in by hand may have been rounded by this share."""


@dataclass(frozen=True)
class Part:
    counts_in: str
    """`baseline`, `project_emissions` or `leakage`."""
    label: str
    source: str
    formula: Expr
    by_month: Mapping[str, Expr] = field(default_factory=dict)
    """What falls in each month that it has data for. The rest of it has no month."""
    is_monthly: bool = False
    """It should have data for every month."""
    is_stated: bool = True
    """False for a default."""
    lack: str = ""
    """A sentence, if it is incomplete."""


def flare_parts(sheet: Sheet, period: Period | None) -> list[Part]:
    rows, studies = sheet.inputs.rows("links"), studies_by_title(sheet.worksheet.study)
    parts = read_all(sheet, rows, partial(_flare, sheet, studies, period))
    flares = [sheet.worksheet.linked[row.text("study")] for row in rows]
    for (first, one), (row, other) in combinations(zip(rows, flares, strict=True), 2):
        if _may_be_one_flare(one, other):
            message = _("“{one}” and “{other}” have the same log or source at the same time, and both count.")
            titles = {"one": Mention(first.text("study")), "other": Mention(row.text("study"))}
            row.warn("counted-twice", "study", message.format(**titles))
    _doubt_typed_flares(sheet, parts)
    return parts


def _flare(sheet: Sheet, studies: StudiesByTitle, period: Period | None, row: Inputs) -> Part:
    title = row.text("study")
    if title in sheet.worksheet.linked:
        raise row.refuse("duplicate", "study", _("“{title}” is linked twice.").format(title=title))
    if (study := named_study(studies, row, "study")).method != "flare":
        raise row.refuse("link", "study", _("“{title}” is not a flare. Remove the link.").format(title=title))
    flare = sheet.worksheet_of(study)
    take_results(sheet, row, "study", flare)
    log, result, name = flare.recall(Log), flare.results["emissions"], f"flare{row.number}"
    is_covered = period is None or _check_period(row, period, log)
    logged, monthly = Period(time_text(log.start)[:7], time_text(log.end - 1)[:7]), flare.column("months.emissions")
    by_month = {
        month: LinkedEntry(f"{name}.month{n + 1}", f"{title}: {shown_month(month)}", title, monthly[n])
        for n, month in enumerate(logged.months)
        if period and month in period.months and not np.isnan(monthly.value[n])
    }
    lack = _("The log of “{title}” lacks part of the period, so the reduction may be too high.").format(title=title)
    return Part(
        "project_emissions",
        title,
        _("Linked flare"),
        LinkedEntry(f"{name}.emissions", f"{title}: {result.label}", title, result),
        by_month,
        is_monthly=True,
        lack="" if is_covered and flare.summary.is_complete else lack,
    )


def _check_period(row: Inputs, period: Period, log: Log) -> bool:
    """Whether the log covers the period. An export may well run a day over either end."""
    start, end = period.seconds
    spans = _("“{title}” runs from {first} until {last}, but the period is {period}.").format(
        title=Mention(row.text("study")), first=time_text(log.start), last=time_text(log.end), period=period.text
    )
    if log.end <= start or log.start >= end:
        message = _("{spans} Link the flare of that period.")
        raise row.refuse("linked-period", "study", message.format(spans=spans))
    if log.start < start - DAY or log.end > end + DAY:
        message = _("{spans} All of its emissions count: give it the same period.")
        row.warn("linked-period", "study", message.format(spans=spans))
    is_covered = log.start <= start + DAY and log.end >= end - DAY
    if not is_covered:
        message = _("{spans} What it emitted in the rest of the period is not counted.")
        row.warn("linked-period", "study", message.format(spans=spans))
    return is_covered


def _may_be_one_flare(one: Worksheet, other: Worksheet) -> bool:
    first, second = one.recall(Log), other.recall(Log)
    shares_file = {file.sha256 for file in first.files} & {file.sha256 for file in second.files}
    source = one.study.source.strip().casefold()
    is_same = shares_file or (source and source == other.study.source.strip().casefold())
    return bool(is_same) and first.start < second.end and second.start < first.end


def _doubt_typed_flares(sheet: Sheet, flares: list[Part]) -> None:
    """Warns of a typed amount that equals a linked flare's, as it may have been typed before the link was made."""
    typed = [(row, "amount") for row in sheet.inputs.rows("lines") if row.text("part") == "project_emissions"]
    for inputs, name in [(sheet.inputs, "project_emissions"), *typed]:
        tonnes = as_co2(inputs[name]).to("tCO2").value if inputs.has(name) else 0
        for flare in flares:
            if abs(tonnes - flare.formula.value) < _SAME_FIGURE * flare.formula.value:
                message = _("it equals the emissions of “{title}”, which count already. Both are counted.")
                inputs.warn("counted-twice", name, message.format(title=Mention(flare.label)))


def own_parts(sheet: Sheet, period: Period | None) -> list[Part]:
    """The further lines, and the two figures that have no line."""
    inputs, seen = sheet.inputs, dict[tuple[str, str, str], Inputs]()

    def read(row: Inputs) -> Part | None:
        part, name, amount = row.text("part"), row.text("name"), as_co2(row["amount"])
        month = read_month(row, "month", sheet.worksheet.study.year) if row.has("month") else ""
        row.consult("month")
        if month and period and month not in period.months:
            row.warn(
                "outside", "month", _("it is outside {period}, so the line is left out.").format(period=period.text)
            )
            return None
        if (first := seen.setdefault((part, name.casefold(), month), row)) is not row:
            message = _("row {row} is the same, and both are counted.").format(row=Mention(first.number))
            row.warn("duplicate", "name", message)
        label = f"{name}, {shown_month(month)}" if month else name
        return Part(part, label, row.text("source"), amount, {month: amount} if month else {})

    parts = [part for part in read_all(sheet, inputs.rows("lines"), read) if part]
    for name in ("project_emissions", "leakage"):
        given: Entry = inputs[name]
        parts.append(Part(name, given.label, "", as_co2(given), is_stated=inputs.has(name)))
    return parts

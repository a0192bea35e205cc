"""Each run's TEQ concentration: as reported, or weighted from its 17 congeners."""

from contextlib import suppress
from dataclasses import dataclass

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import choose, total
from workbench.engine.methods.stack_test.congeners import congener_key, is_total, nearest_congener, suggestion
from workbench.engine.methods.stack_test.fields import TEF_TABLE
from workbench.engine.reference.library import Row
from workbench.engine.reference.sources import WORKBENCH
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention

_REPORTED_TEQ_TOLERANCE = 0.05
_MOSTLY = 0.5


@dataclass(frozen=True)
class Run:
    inputs: Inputs
    name: str
    teq: Expr


@dataclass(frozen=True)
class Runs:
    each: list[Run]


def run_name(row: Inputs) -> str:
    return row.text("name") or str(row.number)


def concentrations(sheet: Sheet) -> None:
    rows = sheet.inputs.rows("runs")
    by_run = _congeners_by_run(sheet, rows)
    runs = []
    for row in rows:
        with suppress(Unavailable):  # Each run reports its own trouble.
            runs.append(Run(row, run_name(row), _teq(sheet, row, by_run.get(row.number))))
    if not rows or len(runs) < len(rows):
        raise Unavailable
    sheet.remember(Runs(runs))


def _without_totals(sheet: Sheet) -> list[Inputs]:
    totals = {row.number: row.text("congener") for row in sheet.inputs.rows("congeners") if is_total(row.typed)}
    if totals:
        message = _("these are totals, not congeners, and are not counted: {names}.")
        sheet.inputs.note("totals", "congeners", message.format(names="; ".join(dict.fromkeys(totals.values()))))
    return [row for row in sheet.inputs.rows("congeners") if row.number not in totals]


def _congeners_by_run(sheet: Sheet, runs: list[Inputs]) -> dict[int, dict[str, Inputs]]:
    numbers: dict[str, int] = {}
    for run in runs:
        if numbers.setdefault(run_name(run).casefold(), run.number) != run.number:
            raise run.refuse("duplicate", "name", _("another run is named “{name}”.").format(name=run_name(run)))
    rows = _without_totals(sheet)
    if not rows:
        return {}
    known = sheet.library.rows(TEF_TABLE)
    index = {congener_key(row[column]): row["id"] for row in known for column in ("id", "cas")}
    found: dict[int, dict[str, Inputs]] = {}
    refused = False
    for row in rows:
        try:
            name, typed = row.text("run") or (run_name(runs[0]) if len(runs) == 1 else ""), row.text("congener")
            if name.casefold() not in numbers:
                raise row.refuse("unknown-run", "run", _("there is no run named “{name}”.").format(name=name))
            if (congener := index.get(congener_key(typed))) is None:
                names = [each["id"] for each in known]
                message = _("“{name}” is not one of the 17.").format(name=typed) + f" {suggestion(typed, names)}"
                raise row.refuse("unknown-congener", "congener", message, fix=nearest_congener(typed, names))
            if (first := found.setdefault(numbers[name.casefold()], {}).setdefault(congener, row)) is not row:
                raise row.refuse(
                    "duplicate", "congener", _("row {row} has it for this run too.").format(row=first.number)
                )
        except Unavailable:
            refused = True
    if refused:
        raise Unavailable
    return found


def _is_non_detect(row: Inputs) -> bool:
    return row.sign("concentration") == "<"


def _counted(sheet: Sheet, row: Inputs) -> Expr:
    concentration = row["concentration"]
    if not _is_non_detect(row):
        return concentration
    if "non_detect.weight" not in sheet:
        rule = sheet.inputs["non_detects"]
        weight = choose(rule.equals("zero"), 0, choose(rule.equals("full"), 1, 0.5))
        sheet.step(
            "non_detect.weight", _("Part of a non-detect's limit that counts"), "w_ND", weight, source=WORKBENCH.cited()
        )
    return concentration * sheet["non_detect.weight"]


def _teq(sheet: Sheet, run: Inputs, congeners: dict[str, Inputs] | None) -> Expr:
    if not congeners:
        if not run.has("concentration"):
            raise run.missing("concentration", _("enter the TEQ, or this run's 17 congeners."))
        teq = _counted(sheet, run)
        if _is_non_detect(run):
            run.warn(
                "non-detects", "concentration", _("it is a non-detect, so the factor rests on the detection limit.")
            )
        if sheet.inputs.has("tef") and (scheme := sheet.inputs.text("tef")) != "I-TEF":
            message = _("it is used as reported. Only congeners can be weighted by {scheme}.")
            run.warn("not-reweighted", "concentration", message.format(scheme=scheme))
        elif "WHO" in run["concentration"].unit.text:
            run.warn("other-teq", "concentration", _("it is in WHO-TEQ, and is counted unchanged as I-TEQ."))
        return teq
    weighted = _weighted(sheet, run, congeners)
    if (reported := run.get("concentration")) is not None:
        comparable = reported.unit.fits(weighted.unit)
        if comparable and abs((weighted - reported).value) <= _REPORTED_TEQ_TOLERANCE * weighted.value:
            run.note("not-used", "concentration", _("it agrees with the congeners, which are used."))
        else:
            message = _("{reported} is not the {weighted} that the congeners give. The congeners are used.")
            run.warn(
                "teq-mismatch", "concentration", message.format(reported=reported.text(), weighted=weighted.text())
            )
    return weighted


def _weighted(sheet: Sheet, run: Inputs, congeners: dict[str, Inputs]) -> Entry:
    known, name, prefix = sheet.library.rows(TEF_TABLE), run_name(run), f"run.{run.number}"
    if absent := [row["id"] for row in known if row["id"] not in congeners]:
        message = _("run {run} lacks {names}. Enter one that was not detected with its limit, as <0.002.")
        raise sheet.inputs.refuse("incomplete", "congeners", message.format(run=name, names="; ".join(absent)))
    rows = [congeners[row["id"]] for row in known]
    unit = "ng/Nm3" if rows[0]["concentration"].fits("ng/Nm3") else "ng/Am3"
    for row in rows:
        if "TEQ" in row["concentration"].unit.text:
            message = _("a TEQ would be weighted twice. Enter the congener's concentration as it was measured.")
            raise row.refuse("weighted", "concentration", message)
        if not row["concentration"].fits(unit):
            raise row.refuse("unit", "concentration", _("all congeners of a run must be on one gas basis."))
    scheme = sheet.inputs.text("tef")
    if scheme != "I-TEF":
        message = _("the factor is in {scheme} TEQ, but the boiler method and its library count I-TEQ.")
        sheet.inputs.note("other-tef", "tef", message.format(scheme=scheme))

    counted = [_counted(sheet, row) for row in rows]
    table = sheet.table(prefix, _("Congeners of run {run}").format(run=name))
    table.cells("congener", _("Congener"), [row["id"] for row in known])
    amounts = table.each("counted", _("Counted"), "C", counted, unit)
    factors = table.each("tef", scheme, "TEF", [_tef(sheet, row, scheme) for row in known])
    parts = table.column("part", _("TEQ"), "TEQ_i", amounts * factors, unit)
    teq = sheet.step(f"{prefix}.teq", _("Run {run}: TEQ").format(run=name), "C", total(parts), unit, WORKBENCH.cited())
    if any(map(_is_non_detect, rows)):
        undetected = [parts[position] if _is_non_detect(row) else None for position, row in enumerate(rows)]
        unseen = total(table.each("undetected", _("From non-detects"), "TEQ_ND", undetected, unit))
        label = _("Run {run}: share of the TEQ from non-detects").format(run=name)
        share = sheet.step(f"{prefix}.non_detects", label, "s_ND", choose(teq > 0, unseen / teq, 0), "%")
        if share.to("").value > _MOSTLY or all(map(_is_non_detect, rows)):
            message = _("the TEQ of run {run} rests mostly on non-detects ({share} of it).")
            sheet.inputs.warn(
                "non-detects",
                "congeners",
                message.format(run=Mention(name), share=share.text(2)),
                teq=f"{teq.value:.6g}",
            )
    return teq


def _tef(sheet: Sheet, row: Row, scheme: str) -> Entry:
    return sheet.reference(TEF_TABLE, row, scheme, f"{scheme}: {row['id']}", "TEF", "")

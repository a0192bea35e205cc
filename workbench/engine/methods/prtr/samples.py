"""The mean of a series of samples, weighted by flow."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from workbench.engine.findings import Unavailable
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import sum_of_run
from workbench.engine.methods.prtr.quantities import central
from workbench.engine.methods.prtr.records import AllSeries, ReportYear, Series
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies import gas, sample_names
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.inputs import Inputs, nearest_name
from workbench.engine.studies.laboratory import NAMING, cell_text, names_of_sample, sampling_day, series_name
from workbench.engine.studies.rates import is_rate
from workbench.engine.studies.renaming import folded_name
from workbench.engine.worksheets.gas_analysis import is_gas, is_share_of_gas
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention

_NAMES_OFFERED = 12


def read_series(sheet: Sheet) -> AllSeries:
    rows_of: dict[str, list[Inputs]] = defaultdict(list)
    for row in sheet.inputs.rows("samples"):
        if name := series_name(row.typed):
            rows_of[folded_name(name)].append(row)
        else:
            row.missing("series", _("name the series, or its outlet and substance."))
    limits = _detection_limits(sheet)
    series: dict[str, Series | None] = dict.fromkeys(rows_of)
    for key, rows in rows_of.items():
        sheet.tick()
        with suppress(Unavailable):  # Each row reports its own trouble.
            _check_one_series(rows)
            _doubt_year(sheet, rows)
            substance = folded_name(cell_text(rows[0].typed, "substance"))
            series[key] = _series(sheet, rows, limits.get(key) or limits.get(substance))
    return sheet.remember(AllSeries(rows_of, series))


def keys_meant(all_series: AllSeries, name: str) -> list[str]:
    """The series of this name, or else those of this outlet or substance."""
    if (wanted := folded_name(name)) in all_series.rows:
        return [wanted]
    return [key for key, rows in all_series.rows.items() if wanted in names_of_sample(rows[0].typed)]


def named_series(all_series: AllSeries, stream: Inputs) -> Series:
    name = stream.text("samples")
    keys = keys_meant(all_series, name)
    names = [series_name(all_series.rows[key][0].typed) for key in keys or all_series.rows]
    if not keys:
        message = _("no sample belongs to “{name}”.").format(name=name)
        raise stream.refuse("unknown-series", "samples", message, fix=nearest_name(name, names))
    if len(keys) > 1:
        message = _("“{name}” could be any of: {names}. Name one.")
        raise stream.refuse("two-series", "samples", message.format(name=name, names=", ".join(names[:_NAMES_OFFERED])))
    if (series := all_series.by_key[keys[0]]) is None:
        raise Unavailable
    return series


def _detection_limits(sheet: Sheet) -> dict[str, Inputs]:
    limits: dict[str, Inputs] = {}
    for row in sheet.inputs.rows("detection_limits"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            name = row.text("series")
            if limits.setdefault(folded_name(name), row) is not row:
                row.refuse("duplicate", "series", _("“{name}” is listed twice. Join the rows.").format(name=name))
    return limits


def _check_one_series(rows: Sequence[Inputs]) -> None:
    """Results of two substances, outlets or sheets may have come together under one name."""
    for column in ("substance", "outlet"):
        first_with = {folded_name(row.text(column)): row for row in reversed(rows) if row.has(column)}
        if len(first_with) > 1:
            one, other, *_rest = sorted(first_with.values(), key=lambda row: row.number)
            message = _("the series has both “{one}” and “{other}”. Give each a series, or leave the series blank.")
            raise other.refuse("mixed-series", column, message.format(one=one.text(column), other=other.text(column)))
    by_sheet: dict[str, list[Inputs]] = defaultdict(list)
    for row in rows:
        if origin := cell_text(row.typed, ORIGIN + "concentration"):
            by_sheet[origin.rpartition("!")[0] or origin.rpartition(", ")[0]].append(row)
    if len(by_sheet) < 2:
        return
    first, (*_earlier, later) = rows[0], by_sheet.values()
    is_named = first.has("outlet") or first.text("series") not in ("", first.text("substance"))
    follow = _follow_each_other(list(by_sheet.values()))
    message = _(
        "“{name}” has samples from several sheets: {sheets}. Give each sheet's rows an outlet, "
        "the same one if they belong together."
    ).format(name=Mention(series_name(first.typed)), sheets=Mention("; ".join(by_sheet)))
    if not is_named and not follow:
        raise later[0].refuse("merged-series", "outlet", message)
    if not first.has("outlet"):
        later[0].warn("merged-series", "outlet", message)


def _follow_each_other(sheets: Sequence[Sequence[Inputs]]) -> bool:
    """Whether each sheet has a period of its own, as monthly reports do."""
    periods = sorted(sorted(sampling_day(row.text("date")) for row in rows) for rows in sheets)
    are_dated = all(len(day) > len("yyyy") for days in periods for day in days)
    return are_dated and all(earlier[-1] < later[0] for earlier, later in pairwise(periods))


def _doubt_year(sheet: Sheet, rows: Sequence[Inputs]) -> None:
    if (year := sheet.worksheet.get(ReportYear)) is None:
        return
    if others := [row for row in rows if sampling_day(row.text("date"))[:4] not in ("", str(year.gregorian))]:
        message = _("samples of another year are counted in this series: {count}. Delete them unless that is meant.")
        others[0].warn("other-year", "date", message.format(count=len(others)))


def _result(row: Inputs, limit: Inputs | None, *, of_gas: bool) -> Expr:
    """The concentration as it was in the stream."""
    if not row.is_non_detect("concentration"):
        result = central(row, "concentration", by_volume=of_gas)
    elif limit is None:
        message = _("“{text}” needs a detection limit. Enter that of “{name}” among the detection limits.")
        message = message.format(text=row.text("concentration"), name=series_name(row.typed))
        raise row.refuse("number", "concentration", message)
    else:
        row.note("non-detect", "concentration", _("half of the limit is taken."))
        result = limit["limit"] / 2
    _check_names(row, _typed_result(row, limit), of_gas=of_gas)
    if row.has("o2_reference"):
        return result * gas.undiluted_share(row)
    if row.has("o2_measured"):
        row.note("not-used", "o2_measured", _("with no reference O₂, the concentration is taken as uncorrected."))
    return result


def _check_names(row: Inputs, typed: Expr, *, of_gas: bool) -> None:
    """Without flows a series may be of anything, so its unit tells whether it is of a gas."""
    of_gas = of_gas and (row.has("flow") or typed.fits("mg/Nm3") or is_share_of_gas(typed.unit))
    for column in {row.text(each): each for each in NAMING if row.has(each)}.values():
        sample_names.check_named_oxygen(row, column)
        if column != NAMING.outlet:
            sample_names.doubt_named_basis(row, column, typed, of_gas=of_gas)


def _series(sheet: Sheet, rows: Sequence[Inputs], limit: Inputs | None) -> Series:
    first, source, name = rows[0], MANUAL.section("3.1"), series_name(rows[0].typed)
    has_flows = any(row.has("flow") for row in rows)
    flow_unit = first["flow"].unit.text if has_flows else ""
    of_gas = not has_flows or is_gas(first["flow"])
    results = [_result(row, limit, of_gas=of_gas) for row in rows]
    unit = _typed_result(first, limit).unit.text
    flows, loads = [], []
    for row, result in zip(rows, results, strict=True):
        weight = row["flow"] if has_flows else Constant(1.0)
        is_other_share = has_flows and of_gas and _is_by_volume(row, limit) != _is_by_volume(first, limit)
        for column, fits in (("flow", weight.fits(flow_unit)), ("concentration", result.fits(unit))):
            if not fits or (is_other_share and column == "concentration"):
                raise row.refuse("unit", column, _("its unit is not of the same kind as in the series' first row."))
        flows.append(sheet.cell(f"{row.place}.weight", row.label("flow"), "q", weight, flow_unit))
        label = _("Concentration × flow, row {row}").format(row=row.number)
        load = result.in_(unit) * flows[-1].in_(flow_unit)
        loads.append(sheet.cell(f"{row.place}.load", label, "Cq", load, "", source))
    flow = sum_of_run(f"{first.place}.weights", _("Flows of {series}").format(series=name), flows, flow_unit)
    load = sum_of_run(f"{first.place}.loads", _("Concentration × flow of {series}").format(series=name), loads, "")
    if not flow.value:
        raise first.refuse("no-flow", "flow", _("every flow of the series is zero."))
    label = _("{series}: mean concentration").format(series=name)
    mean = sheet.cell(f"{first.place}.mean", label, "C_mean", (load / flow.in_(flow_unit)).as_(unit), unit, source)
    if not has_flows:
        first.note("no-flow", "flow", _("the series has no flows, so its samples count alike."))
        return Series(name, mean, None, rows, flows, loads)
    return Series(name, mean, flow / len(rows) if is_rate(flow) else flow, rows, flows, loads)


def _typed_result(row: Inputs, limit: Inputs | None) -> Expr:
    return limit["limit"] if limit and row.is_non_detect("concentration") else row["concentration"]


def _is_by_volume(row: Inputs, limit: Inputs | None) -> bool:
    return is_share_of_gas(_typed_result(row, limit).unit)


def show_series(sheet: Sheet, all_series: AllSeries) -> None:
    if not (shown := [series for series in all_series.by_key.values() if series]):
        return
    table = sheet.table("series", _("Means of the samples, weighted by flow"), working=True)
    table.cells("name", _("Series"), [series.name for series in shown])
    table.cells("mean", _("Mean concentration"), [series.concentration for series in shown], "C_mean")
    table = sheet.table("weighting", _("Each sample"), working=True)
    table.cells("name", _("Series"), [series.name for series in shown for _row in series.rows])
    table.cells("flow", _("Flow"), [weight for series in shown for weight in series.weights], "q")
    table.cells("load", _("Concentration × flow"), [load for series in shown for load in series.loads], "Cq")

"""A stack's measurements: the mean of concentration × flow over the operating time, and the permit's limit."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from workbench.engine.findings import Level, Unavailable
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import sum_of_run
from workbench.engine.methods.boiler.conversion import amount_unit
from workbench.engine.methods.boiler.estimates import Estimate, Evidence
from workbench.engine.methods.boiler.pollutants import DIOXINS, Wanted, pollutant_named, unknown_pollutant
from workbench.engine.methods.boiler.sources import Source, Sources
from workbench.engine.reference.pollutants import Pollutant
from workbench.engine.studies import gas, sample_names
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.laboratory import sampling_day
from workbench.engine.worksheets import gas_analysis
from workbench.engine.worksheets.sheet import Sheet
from workbench.engine.worksheets.summary import LIMIT_ROUNDING
from workbench.i18n import _
from workbench.words import join_words


@dataclass(frozen=True)
class Sample:
    inputs: Inputs
    source: Source
    """The boiler's first row."""
    pollutant: Pollutant
    rate: Entry
    at_limit: Entry | None
    """The concentration on the limit's own basis and in its unit. None if there is no limit to compare with."""

    @property
    def breach(self) -> Expr | None:
        """The condition that it is above its limit."""
        return None if self.at_limit is None else self.at_limit > self.inputs["limit"] * (1 + LIMIT_ROUNDING)

    @property
    def is_above_limit(self) -> bool:
        return (breach := self.breach) is not None and bool(breach.value)


@dataclass(frozen=True)
class Measured:
    samples: Sequence[Sample]
    estimate: Estimate


@dataclass
class Measurements:
    samples: list[Sample] = field(default_factory=list)
    by_boiler: dict[tuple[Source, str], Measured] = field(default_factory=dict)
    """By the boiler's first row and the pollutant's id."""

    def of(self, source: Source, pollutant: str) -> Measured | None:
        return self.by_boiler.get((source.stack[0], pollutant))


def read_measurements(sheet: Sheet) -> None:
    sources, measurements = sheet.recall(Sources), sheet.remember(Measurements())
    wanted = sheet.recall(Wanted)
    series: dict[tuple[Source, Pollutant], list[Sample]] = defaultdict(list)
    for row in sheet.inputs.rows("measurements"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            if sample := _sample(sheet, sources, row):
                series[sample.source, sample.pollutant].append(sample)
    means: list[tuple[Sample, Entry]] = []
    for (source, pollutant), samples in series.items():
        measurements.samples += samples
        if not wanted.admits(pollutant):
            message = _("{pollutant} is not among the study's pollutants, so its release is not worked out.")
            samples[0].inputs.warn("not-used", "pollutant", message.format(pollutant=pollutant.name))
            continue
        with suppress(Unavailable):
            time, mean = _operating_time(source), _mean_rate(sheet, samples)
            _doubt_year(sheet, samples)
            description = _("Samples: {count}").format(count=len(samples))
            estimate = Estimate(Evidence.MEASURED, mean * time, mean, description, is_controlled=True)
            measurements.by_boiler[source, pollutant.id] = Measured(samples, estimate)
            means.append((samples[0], mean))
    _doubt_unused_times(sources, {source for source, _pollutant in series})
    _show(sheet, measurements.samples, means)


def _sample(sheet: Sheet, sources: Sources, row: Inputs) -> Sample | None:
    name = row.text("pollutant")
    pollutant = pollutant_named(sheet, sample_names.without_oxygen(name))
    if pollutant is None:  # A laboratory's sheet has other figures too.
        row.warn("unknown-pollutant", "pollutant", join_words(" ", (unknown_pollutant(name), _("It is left out."))))
        return None
    sample_names.check_named_oxygen(row, "pollutant")
    source, reported = sources.named_in(row)[0], _reported(row)
    if pollutant.id == DIOXINS and "WHO" in reported.unit.text:
        row.warn("other-teq", "concentration", _("it is in WHO-TEQ, and is counted unchanged as I-TEQ."))
    sample_names.doubt_named_basis(row, "pollutant", reported, of_gas=True)
    measured = reported
    if row.has("o2_reference"):
        measured = reported * gas.undiluted_share(row, gas.oxygen_in_air(sheet.inputs))
    elif row.has("o2_measured"):
        row.note("not-used", "o2_measured", _("with no reference O₂, the concentration is taken as uncorrected."))
    rate = _by_mass(sheet, row, pollutant, "concentration", measured) * row["flow"]
    if not rate.fits("kg/h"):
        raise _other_basis(row, "flow")
    gas.doubt_mixed_normals((row, "concentration"), (row, "flow"), (row, "limit"))
    label = _("Concentration × flow, row {row}").format(row=row.number)
    cell = sheet.cell(f"{row.place}.rate", label, "Cq", rate, "kg/h")
    sample = Sample(row, source, pollutant, cell, _at_limit(sheet, row, pollutant, reported, measured))
    if sample.at_limit is not None and sample.is_above_limit:
        message = _("{pollutant} is {value} on the limit's basis, which is above the limit of {limit}.")
        figures = {"value": sample.at_limit.text(), "limit": row["limit"].text()}
        row.warn("above-limit", "concentration", message.format(pollutant=pollutant.name, **figures))
    return sample


def _reported(row: Inputs) -> Expr:
    if row.is_non_detect("concentration"):
        message = _("“{text}” needs its detection limit. Write it as <0.01, with the unit.")
        raise row.refuse("number", "concentration", message.format(text=row.text("concentration")))
    if row.sign("concentration") == "<":
        row.note("non-detect", "concentration", _("half of the limit is taken."))
        return row["concentration"] / 2
    return row["concentration"]


def _by_mass(sheet: Sheet, row: Inputs, pollutant: Pollutant, name: str, concentration: Expr) -> Expr:
    """A concentration in the unit of the input `name`, as a mass in a volume of gas."""
    if not (concentration.fits("ppm") or concentration.fits("ppm dry")):
        return concentration
    typed = row[name].unit
    mass = gas_analysis.molar_mass(sheet, pollutant)
    if mass is None or not (gas_analysis.is_share_of_gas(typed) or typed.text == "%"):
        message = _("{text} cannot be turned into a mass of {pollutant}. Give it in mg/Nm³.")
        raise row.refuse("unit", name, message.format(text=row[name].text(), pollutant=pollutant.name))
    if not row["flow"].fits("Nm3/h"):
        message = _("ppm in a gas needs its dry normal volume. Say which: Nm3@25C, as in Thai reports, or Nm3@0C.")
        raise row.refuse("unit", "flow", message)
    gas.doubt_plain_normal((row, "flow"))
    if typed.text in ("ppmv", "ppbv"):
        row.warn("wet-gas", name, _("ppmv is of the wet gas, but is counted as of the dry. Write ppm if it is."))
    return gas_analysis.mass_concentration(sheet, concentration, mass, row["flow"].unit)


def _other_basis(row: Inputs, name: str) -> Unavailable:
    message = _("{unit} and the concentration's {other} are of different kinds of gas. Give both in Nm³, or in Am³.")
    return row.refuse("unit", name, message.format(unit=row[name].unit.pretty, other=row["concentration"].unit.pretty))


def _at_limit(sheet: Sheet, row: Inputs, pollutant: Pollutant, reported: Expr, measured: Expr) -> Entry | None:
    if (limit := row.get("limit")) is None:
        if row.has("limit_o2"):
            row.warn("not-used", "limit_o2", _("not used, because no limit is given."))
        return None
    if not row.has("limit_o2"):
        row.note("default", "limit_o2", _("with none given, the limit is compared with the figure as reported."))
        compared = reported
    elif row.has("o2_measured"):
        compared = measured * gas.oxygen_ratio(row["limit_o2"], row["o2_measured"], gas.oxygen_in_air(sheet.inputs))
    else:
        row.warn("limit-not-compared", "o2_measured", _("without it, the limit at its own O₂ cannot be compared."))
        return None
    if not compared.unit.fits(limit.unit):
        by_mass = _by_mass(sheet, row, pollutant, "concentration", compared)
        most = _by_mass(sheet, row, pollutant, "limit", limit)
        if not by_mass.unit.fits(most.unit):
            raise _other_basis(row, "limit")
        compared = limit * (by_mass / most).to("")
    label = _("Concentration on the limit's basis, row {row}").format(row=row.number)
    entry = sheet.cell(f"{row.place}.at_limit", label, "C_limit", compared.to(limit.unit), None)
    entry.limits = (limit.value,)
    return entry


def _mean_rate(sheet: Sheet, samples: Sequence[Sample]) -> Entry:
    first = samples[0]
    label = _("{boiler}: {pollutant}, mean rate").format(boiler=first.source.name, pollutant=first.pollutant.name)
    rates = sum_of_run(f"{first.inputs.place}.rates", label, [sample.rate for sample in samples], "kg/h")
    return sheet.cell(f"{first.inputs.place}.mean", label, "Cq_mean", rates / len(samples), "kg/h")


def _operating_time(source: Source) -> Entry:
    """The whole boiler's hours. Only the user knows whether its fuels were burnt together or in turn."""
    rows = [each.inputs for each in source.stack if each.inputs.has("operating_time")]
    if not rows:
        message = _("the measurements are taken to hold for every hour of the year. Enter the hours that it ran.")
        source.inputs.warn("all-year", "operating_time", message)
        return source.inputs["operating_time"]
    hours = [round(row["operating_time"].to("h").value, 6) for row in rows]
    longest = rows[hours.index(max(hours))]
    if len(set(hours)) > 1:
        message = _(
            "the boiler's fuels have different times, and its measurements take the longest, {time}. If they were "
            "burnt in turn, give each fuel's amount for the year, and the boiler's whole time."
        )
        longest.warn("several-times", "operating_time", message.format(time=longest["operating_time"].text()))
    return longest["operating_time"]


def _doubt_year(sheet: Sheet, samples: Sequence[Sample]) -> None:
    if (year := sheet.worksheet.study.year) is None:
        return
    rows = [sample.inputs for sample in samples]
    if others := [row for row in rows if sampling_day(row.text("date"))[:4] not in ("", str(year))]:
        message = _("samples of another year are counted in this series: {count}. Delete them unless that is meant.")
        others[0].warn("other-year", "date", message.format(count=len(others)))


def _doubt_unused_times(sources: Sources, measured: set[Source]) -> None:
    for source in sources.each:
        row = source.inputs
        is_amount = source.burnt is not None and amount_unit(source.given) is not None
        if is_amount and row.has("operating_time") and source.stack[0] not in measured:
            message = _("not used, because the fuel use is the year's amount and not a rate.")
            row.report(Level.NOTE if source.is_billed else Level.WARNING, "not-used", "operating_time", message)


def _show(sheet: Sheet, samples: Sequence[Sample], means: Sequence[tuple[Sample, Entry]]) -> None:
    if means:
        table = sheet.table("measured", _("Means of the measurements"))
        table.cells("name", _("Boiler"), [sample.source.name for sample, _mean in means])
        table.cells("pollutant", _("Pollutant"), [sample.pollutant.name for sample, _mean in means])
        table.cells("mean", _("Mean rate"), [mean for _sample, mean in means], "Cq_mean")
    if not samples:
        return
    table = sheet.table("samples", _("Each sample"))
    table.cells("name", _("Boiler"), [sample.source.name for sample in samples])
    table.cells("pollutant", _("Pollutant"), [sample.pollutant.name for sample in samples])
    table.cells("date", _("Date"), [sample.inputs.text("date") for sample in samples])
    table.cells("rate", _("Concentration × flow"), [sample.rate for sample in samples], "Cq")
    if any(sample.at_limit is not None for sample in samples):
        table.cells("at_limit", _("On the limit's basis"), [sample.at_limit for sample in samples], "C_limit")
        limits = [None if sample.at_limit is None else sample.inputs["limit"] for sample in samples]
        table.each("limit", _("Limit"), "C_max", limits, None)

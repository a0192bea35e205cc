"""The estimates that need no balance: measurement, emission factor and engineering calculation (chapter 3)."""

import re
from functools import lru_cache

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import sum_of
from workbench.engine.methods.prtr import zinc
from workbench.engine.methods.prtr.manifests import manifested_amount
from workbench.engine.methods.prtr.quantities import central, doubt_ratio, gives_mass, highest, mass_of, needs_density
from workbench.engine.methods.prtr.records import AllSeries, Flow, Materials, Series
from workbench.engine.methods.prtr.samples import named_series
from workbench.engine.methods.prtr.stream_fields import FACTORS
from workbench.engine.methods.prtr.streams import library_row
from workbench.engine.quantities import units
from workbench.engine.reference.library import Row
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies import gas
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.rates import is_rate
from workbench.engine.worksheets import gas_analysis
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import filled

_SECTIONS = {"measurement": "3.1", "share": "3.2", "remainder": "3.2", "factor": "3.3", "calculation": "3.4"}
ACTIVITY_UNITS = ("t", "m3", "Nm3", "Am3", "m2", "m", "vehicle", "h", "A*h", "m2*h", "GJ")


def estimate_cell(sheet: Sheet, flow: Flow, formula: Expr) -> Entry:
    label = _("{process}: {substance}, row {row}")
    label = filled(label, process=flow.process, substance=flow.substance.name, row=flow.inputs.number)
    source = MANUAL.section(_SECTIONS[flow.technique])
    return sheet.cell(f"{flow.name}.estimate", label, "E", formula, "kg", source)


def direct_estimate(sheet: Sheet, flow: Flow) -> Entry:
    """The flow's amount before treatment, by a technique that needs no balance."""
    if flow.estimate is not None:
        return flow.estimate
    if flow.technique == "factor":
        return estimate_cell(sheet, flow, _by_factor(sheet, flow))
    if flow.technique == "calculation":
        return estimate_cell(sheet, flow, _by_calculation(sheet, flow))
    return estimate_cell(sheet, flow, _by_measurement(sheet, flow))


@lru_cache(maxsize=256)
def activity_unit(factor: units.Unit) -> str:
    """What a factor must be multiplied by to give a mass."""
    return next((unit for unit in ACTIVITY_UNITS if gives_mass(factor, units.unit(unit))), "")


def _in_the_year(row: Inputs, amount: Expr, per_amount: Expr) -> Expr:
    if not gives_mass(amount.unit, per_amount.unit):
        is_hourly = gives_mass(amount.unit, per_amount.unit, units.unit("h"))  # Amperes or m², which are no rate.
        if is_rate(amount) or (is_hourly and row.has("operating_time")):
            return amount * row["operating_time"]
    if row.has("operating_time"):
        row.warn("not-used", "operating_time", _("not used, because the amount is the year's and not a rate."))
    return amount


def _mass(flow: Flow, amount: Expr, per_amount: Expr, *, of_material: bool) -> Expr:
    """The year's amount × `per_amount`. `of_material` lets the material's density stand in for the stream's."""
    row = flow.inputs
    amount = _in_the_year(row, amount, per_amount)
    if not gives_mass(amount.unit, per_amount.unit) and not needs_density(amount.unit, per_amount.unit):
        wanted = units.pretty_unit(activity_unit(per_amount.unit))
        message = _("its unit does not go with {per}, which needs an amount in a unit such as {unit}.")
        raise row.refuse(
            "unit",
            "manifest" if row.has("manifest") else "amount",
            message.format(per=per_amount.unit.pretty or "%", unit=wanted),
        )
    if flow.destination == "air" and not of_material and per_amount.unit.text in ("ppm", "ppb"):
        row.warn("by-volume", "amount", _("ppm is counted by mass, but a gas analysis is by volume. Give it in mg/m³."))
    holder = flow.material.inputs if flow.material and of_material and not row.has("density") else row
    return mass_of(amount, per_amount, holder)


def material_content(flow: Flow, column: str) -> Expr:
    """The material's own content, for a stream that leaves `column` blank."""
    if flow.material is None or flow.substance not in flow.material.contents:
        raise flow.inputs.missing(column, _("enter it, or name a material whose content can be taken."))
    contents: list[Expr] = [content.content for content in flow.material.contents[flow.substance]]
    if len({content.unit for content in contents}) > 1:
        density = flow.material.inputs["density"]
        contents = [content if content.fits("%") else (content / density).to("%") for content in contents]
    return sum_of(contents)


def _by_measurement(sheet: Sheet, flow: Flow) -> Expr:
    row = flow.inputs
    if row.has("samples") and row.has("concentration"):
        raise row.refuse("two-figures", "samples", _("give samples or one concentration, not both."))
    amount = manifested_amount(sheet, flow) if row.has("manifest") else row.get("amount")
    if row.has("samples"):
        return _of_series(sheet, flow, amount, named_series(sheet.recall(AllSeries), row))
    if amount is None:
        raise row.missing("amount")
    if row.has("concentration"):
        return _at_typed_concentration(sheet, flow, amount)
    mass = _mass(flow, amount, material_content(flow, "concentration"), of_material=True)
    row.note("material-content", "concentration", _("the material's own content is taken."))
    return mass


def _of_series(sheet: Sheet, flow: Flow, amount: Expr | None, series: Series) -> Expr:
    row, first = flow.inputs, series.rows[0]
    if first.has("substance"):
        analysed = sheet.recall(Materials).register.find(first.text("substance"))
        if analysed.is_listed and flow.substance not in analysed.substances:
            message = _("the series is of {analysed}, but the stream is of {substance}.")
            message = message.format(analysed=first.text("substance"), substance=flow.substance.name)
            row.warn("other-substance", "samples", message)
    if amount is not None:
        return _analysed(sheet, flow, amount, series.concentration, (row, "amount"))
    if series.flow is None:
        raise row.missing("amount", _("it is needed, because the samples have no flows."))
    return _analysed(sheet, flow, series.flow, series.concentration, (first, "flow"))


def _at_typed_concentration(sheet: Sheet, flow: Flow, amount: Expr) -> Expr:
    row = flow.inputs
    concentration = central(row, "concentration", by_volume=gas_analysis.is_gas(amount))
    return _analysed(sheet, flow, amount, concentration.to(row["concentration"].unit), (row, "amount"))


def _analysed(sheet: Sheet, flow: Flow, amount: Expr, concentration: Expr, amount_at: tuple[Inputs, str]) -> Expr:
    """Amount × concentration. In a gas, ppm is by volume. `amount_at` is the input that gave the amount its unit."""
    row, (holder, column) = flow.inputs, amount_at
    is_share = gas_analysis.is_share_of_gas(concentration.unit)
    is_normal = amount.fits("Nm3") or amount.fits("Nm3/h")
    if is_share and is_normal:
        gas.doubt_plain_normal(amount_at)
        if re.search("pp[mb]v(?!.*dry)|wet", concentration.unit.text):
            row.warn("wet-gas", "by", _("ppmv is of the wet gas, but is counted as of the dry. Write ppm if it is."))
        concentration = gas_analysis.mass_concentration(
            sheet, concentration, _molar_mass(sheet, flow), holder[column].unit
        )
        return _mass(flow, amount, concentration, of_material=False)
    is_plain_volume = amount.fits("m3") or amount.fits("m3/h")
    is_exhaust = flow.destination == "air" and is_plain_volume and not row.has("density")
    if is_share and (gas_analysis.is_gas(amount) or is_exhaust) and holder.has(column):
        message = _("ppm in a gas needs its dry normal volume. Say which: Nm3@25C, as in Thai reports, or Nm3@0C.")
        raise holder.refuse("unit", column, message)
    if row.has("molar_mass"):
        row.warn("not-used", "molar_mass", _("not used, because the concentration is not ppm in a gas."))
    if row.has("samples") and units.BY_VOLUME.search(concentration.unit.text):
        row.warn(
            "by-volume", "samples", _("it is by volume, and is counted as if by mass. Enter it by mass, or in g/L.")
        )
    return _mass(flow, amount, concentration, of_material=False)


def _molar_mass(sheet: Sheet, flow: Flow) -> Entry:
    row = flow.inputs
    if (found := row.get("molar_mass")) is None:
        found = gas_analysis.molar_mass(sheet, flow.substance.pollutant)
    if found is None:
        message = _("it is needed to turn ppm into a mass, and the library has none for {substance}.")
        raise row.missing("molar_mass", message.format(substance=flow.substance.name))
    return found


def _by_calculation(sheet: Sheet, flow: Flow) -> Expr:
    row = flow.inputs
    if not row.has("temperature"):
        return _at_typed_concentration(sheet, flow, row["amount"])
    if row.has("concentration") or flow.substance.element != "Zn":
        raise row.refuse("zinc", "temperature", _("it is for zinc only, and takes the place of a concentration."))
    if (saturated := zinc.in_saturated_gas(sheet, row)) is None:
        return Constant(0.0, "kg")
    return _mass(flow, row["amount"], saturated, of_material=False)


def _library_factor(sheet: Sheet, flow: Flow, library: Row) -> Entry:
    row = flow.inputs
    if library["factor_low"]:
        row.note("range", "row", _("the manual gives a range, and its top is taken."))
    if library["controlled"] and (row.has("devices") or row.has("removal")):
        row.warn("treated-twice", "row", _("this factor already allows for its device. Name only further ones."))
    if (flow.destination if flow.destination != "wastewater" else "water") != library["to"]:
        row.warn("other-destination", "to", _("the library's factor is for another destination."))
    return sheet.reference(FACTORS, library, "factor", _(library["name"]), "EF", library["unit"])


def _by_factor(sheet: Sheet, flow: Flow) -> Expr:
    row, library = flow.inputs, library_row(sheet, flow.inputs)
    factor = _library_factor(sheet, flow, library) if library else highest(row, "factor")
    if not library:
        doubt_ratio(row, "factor")
        if not factor.value:
            row.warn("zero-factor", "factor", _("with a factor of 0, this stream releases nothing. Is that meant?"))
        if row.upper("factor") is not None:
            row.note("range", "factor", _("the top of the range is taken."))
    if not activity_unit(factor.unit):
        raise row.refuse("unit", "factor", _("it must be a mass for each unit of activity, such as kg/t."))
    if factor.fits("") and factor.to("").value > 1:
        row.warn("grams", "factor", _("it releases more than the activity weighs. Check that g was not meant for kg."))
    amount: Expr = row["amount"]
    if library and library["unit"] == "mg/m3":
        amount = _plain_volume(row, amount)
    mass = _mass(flow, amount, factor, of_material=True)
    if row.has("content"):
        if library and library["substance"] and not library["times_content"]:
            row.note(
                "content", "content", _("the library's factor is for the substance itself, and is scaled by this.")
            )
        return mass * central(row, "content")
    if library and library["times_content"]:
        content = material_content(flow, "content")
        assert flow.material
        row.note("material-content", "content", _("the material's own content is taken."))
        return mass * (content if content.fits("%") else content / flow.material.inputs["density"])
    return mass


def _plain_volume(row: Inputs, amount: Expr) -> Expr:
    for basis, plain in (("Nm3", "m3"), ("Am3", "m3"), ("Nm3/h", "m3/h"), ("Am3/h", "m3/h")):
        if amount.fits(basis):
            row.note("basis", "amount", _("taken as plain m³, because the manual does not give its factor's basis."))
            return amount.in_(basis).as_(plain)
    return amount

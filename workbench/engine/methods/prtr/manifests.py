"""The year's total of each waste, and each stream's part of it."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from workbench.engine.findings import Level, Unavailable
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import sum_of, sum_of_run
from workbench.engine.methods.prtr.materials import named_material
from workbench.engine.methods.prtr.records import Flow, Material, Materials, ReportYear, Waste, Wastes
from workbench.engine.quantities.dates import shown_year
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.inputs import Inputs, nearest_name
from workbench.engine.studies.laboratory import cell_text
from workbench.engine.studies.renaming import folded_name
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _
from workbench.words import Mention


def read_wastes(sheet: Sheet) -> Wastes:
    rows_of: dict[str, list[Inputs]] = defaultdict(list)
    for row in sheet.inputs.rows("manifests"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            rows_of[folded_name(row.text("waste"))].append(row)
    wastes: dict[str, Waste | None] = dict.fromkeys(rows_of)
    named = {_waste_key(row) for row in sheet.inputs.rows_with("streams", "manifest")}
    for key, rows in rows_of.items():
        sheet.tick()
        with suppress(Unavailable):
            wastes[key] = _waste(sheet, rows)
        if key not in named and ((waste := wastes[key]) is None or waste.loads):
            message = _("No stream names the waste “{name}”, so it is not counted.")
            message = message.format(name=rows[0].text("waste"))
            sheet.report(Level.WARNING, "not-used", rows[0].field("waste"), message)
    return sheet.remember(Wastes(rows_of, wastes))


def _waste(sheet: Sheet, rows: Sequence[Inputs]) -> Waste:
    name, counted = rows[0].text("waste"), _of_the_year(sheet.recall(ReportYear).gregorian, rows)
    _doubt_repeats(counted)
    unit = "L" if counted and counted[0]["amount"].fits("L") else "kg"
    loads = []
    for row in counted:
        if not row["amount"].fits(unit):
            raise row.refuse("unit", "amount", _("the loads of one waste must be all masses or all volumes."))
        loads.append(sheet.cell(f"{row.place}.load", row.label("amount"), "Q", row["amount"], unit))
    summed = sum_of_run(f"{rows[0].place}.loads", _("Loads of {waste}").format(waste=name), loads, unit)
    total = sheet.cell(f"{rows[0].place}.total", _("{waste}: the year's total").format(waste=name), "Q", summed, unit)
    return Waste(name, total, counted, loads)


def _of_the_year(year: int, rows: Sequence[Inputs]) -> list[Inputs]:
    """The rows less those of other years."""
    counted: list[Inputs] = []
    outside: list[Inputs] = []
    for row in rows:
        (counted if row.text("date")[:4] in ("", str(year)) else outside).append(row)
    if outside:
        message = _("loads of “{waste}” outside {year} are left out: {count}.")
        message = message.format(waste=Mention(rows[0].text("waste")), year=shown_year(year), count=len(outside))
        outside[0].warn("other-year", "date", message)
    if 0 < len(undated := [row for row in rows if not row.has("date")]) < len(rows):
        message = _("loads of “{waste}” with no date are counted in this year: {count}.")
        undated[0].warn("no-date", "amount", message.format(waste=Mention(rows[0].text("waste")), count=len(undated)))
    return counted


def _doubt_repeats(rows: Sequence[Inputs]) -> None:
    """Equal loads on one day are usual in one file. In two, the files probably overlap."""
    seen: dict[tuple[str, ...], Inputs] = {}
    for row in rows:
        document = cell_text(row.typed, "document")
        first = seen.setdefault((document or row.text("date"), row["amount"].text()), row)
        one, other = (cell_text(each.typed, ORIGIN + "amount") for each in (first, row))
        is_imported_twice = bool(one and other) and (
            one == other or one.rpartition(", ")[0] != other.rpartition(", ")[0]
        )
        if first is not row and (document or is_imported_twice):
            message = _("it is the same waste as in row {row}. Check that it is not counted twice.")
            row.warn("counted-twice", "amount", message.format(row=Mention(first.number)))


def refuse_double_counts(sheet: Sheet, flows: Sequence[Flow]) -> None:
    """An analysis holds for the whole waste, so no other stream can take the same substance from it."""
    earlier: dict[tuple[str, Substance], list[Flow]] = defaultdict(list)
    measured = (flow for flow in flows if flow.technique == "measurement" and flow.inputs.has("manifest"))
    for flow in (flow for flow in measured if _waste_key(flow.inputs)):
        others = earlier[_waste_key(flow.inputs), flow.substance]
        with suppress(Unavailable):  # Each row reports its own trouble.
            if other := next((other for other in others if _overlap(sheet, flow, other)), None):
                message = _("row {row} already counts the {substance} in this waste. Only one stream can.")
                message = message.format(row=other.inputs.number, substance=flow.substance.name)
                flow.inputs.refuse("counted-twice", "manifest", message)
        others.append(flow)


def _overlap(sheet: Sheet, one: Flow, other: Flow) -> bool:
    if one.is_analysed or other.is_analysed:
        return True
    if one.material is None or one.material is not other.material:
        return False
    return _use_of(sheet, one.material, one.inputs) is _use_of(sheet, one.material, other.inputs)


def _waste_key(stream: Inputs) -> str:
    return folded_name(cell_text(stream.typed, "manifest"))


def manifested_amount(sheet: Sheet, flow: Flow) -> Expr:
    """The waste that the stream names: all of it if it was analysed, or else its material's part."""
    row, wastes = flow.inputs, sheet.recall(Wastes)
    name = row.text("manifest")
    if row.has("amount"):
        raise row.refuse("two-figures", "manifest", _("give a waste of the manifests or an amount, not both."))
    if _waste_key(row) not in wastes.by_key:
        names = [rows[0].text("waste") for rows in wastes.rows.values()]
        message = _("no manifest has the waste “{name}”.").format(name=name)
        raise row.refuse("unknown-waste", "manifest", message, fix=nearest_name(name, names))
    if (waste := wastes.by_key[_waste_key(row)]) is None:
        raise Unavailable
    if not waste.loads:
        raise row.refuse("no-loads", "manifest", _("“{name}” has no load in this year.").format(name=name))
    if flow.destination in ("air", "water"):
        row.warn("other-destination", "to", _("a manifest's waste is carried away. Check where this stream goes."))
    if flow.is_analysed or flow.material is None:
        return waste.total
    portions = _portions(sheet, _waste_key(row))
    if len(portions) == 1:
        return waste.total
    masses = {portion: _mass_used(sheet, *portion) for portion in portions}
    whole = sum_of(masses.values())
    if not whole.value:
        raise row.refuse("no-use", "manifest", _("none of this waste's materials was used, so it cannot be divided."))
    row.note("divided", "manifest", _("the waste is divided among its materials by the mass of each that was used."))
    return waste.total * (masses[flow.material, _use_of(sheet, flow.material, row)] / whole)


def _portions(sheet: Sheet, key: str) -> list[tuple[Material, Inputs | None]]:
    """The materials whose own contents stand for the waste, each with its process's row of `uses`."""
    materials, portions = sheet.recall(Materials).by_key, []
    for row in sheet.inputs.rows("streams"):
        is_analysed = row.has("concentration") or row.has("samples")
        if _waste_key(row) != key or is_analysed or row.text("by") != "measurement":
            continue
        if material := named_material(materials, row):
            portions.append((material, _use_of(sheet, material, row)))
    return list(dict.fromkeys(portions))


def _uses(sheet: Sheet, material: Material) -> list[Inputs]:
    return [row for row in sheet.inputs.rows("uses") if folded_name(row.text("material")) == folded_name(material.name)]


def _use_of(sheet: Sheet, material: Material, stream: Inputs) -> Inputs | None:
    process = folded_name(stream.text("process"))
    return next((row for row in _uses(sheet, material) if folded_name(row.text("process")) == process), None)


def _mass_used(sheet: Sheet, material: Material, use: Inputs | None) -> Expr:
    if not material.used.fits("kg"):
        raise material.inputs.missing("density", _("it is needed, to divide a waste among its materials by mass."))
    if use:
        return material.used * use["share"]
    shares: list[Expr] = [row["share"] for row in _uses(sheet, material)]
    return material.used * (Constant(1.0) - sum_of(shares)) if shares else material.used


def show_wastes(sheet: Sheet) -> None:
    if not (shown := [waste for waste in sheet.recall(Wastes).by_key.values() if waste and waste.loads]):
        return
    table = sheet.table("wastes", _("Wastes of the year"), working=True)
    table.cells("name", _("Waste"), [waste.name for waste in shown])
    table.cells("total", _("Amount"), [waste.total for waste in shown], "Q")
    table = sheet.table("loads", _("Each load"), working=True)
    table.cells("name", _("Waste"), [waste.name for waste in shown for _load in waste.loads])
    table.cells("date", _("Date"), [row.text("date") for waste in shown for row in waste.rows])
    table.cells("amount", _("Amount"), [load for waste in shown for load in waste.loads], "Q")

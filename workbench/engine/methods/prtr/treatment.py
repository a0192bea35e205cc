"""Treatment devices in series (appendix ฉ): what is captured becomes waste, and what is decomposed is destroyed."""

import re
from functools import lru_cache

from workbench.engine.findings import Fix
from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, sum_of
from workbench.engine.methods.prtr.records import Flow
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, FORM, TREATMENTS
from workbench.engine.reference.library import Index, Row, SameRows
from workbench.engine.reference.names import name_key
from workbench.engine.reference.substances import MANUAL
from workbench.engine.studies.inputs import nearest_name
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _, in_every_language

MEDIUM = {"air": "air", "water": "water", "wastewater": "water"}
_BY_MEDIUM_AND_FORM = Index("medium and form", lambda row: [f"{row['medium']} {row['class']}"])
_MOST_DEVICES = 6
_TREATMENT = ("devices", "removal", "decomposition")
_SYMBOLS = {destination: f"E_{destination}" for destination in DESTINATIONS}
_USUAL_FORM = {
    "air": {"organic": "organic-gas", "inorganic-gas": "inorganic-gas", "inorganic": "dust", "metal": "dust"},
    "water": {
        "organic": "dissolved-organic",
        "inorganic-gas": "dissolved-inorganic",
        "inorganic": "dissolved-inorganic",
        "metal": "dissolved-inorganic",
    },
}
_Device = tuple[Expr, Expr | None]
"""Its removal and its decomposition, both as shares of what flows into it."""


def treated_flow(sheet: Sheet, flow: Flow, estimate: Entry) -> Flow:
    """The flow with this estimate, and with what its devices send to each destination."""
    parts: dict[str, Expr] = {flow.destination: estimate}
    source = None
    if flow.inputs.has_any(_TREATMENT):
        parts = _after_devices(flow, estimate, [*_library_devices(sheet, flow), *_own_device(sheet, flow)])
        source = MANUAL.cited(_("appendix ฉ"))
    to = {}
    for destination, formula in parts.items():
        name, label = f"{flow.name}.{destination}", f"{estimate.label} → {_(DESTINATIONS[destination])}"
        to[destination] = sheet.cell(name, label, _SYMBOLS[destination], formula, "kg", source)
    return flow.settled(estimate, to)


def _after_devices(flow: Flow, passing: Expr, devices: list[_Device]) -> dict[str, Expr]:
    parts: dict[str, list[Expr]] = {}
    for removal, decomposition in devices:
        parts.setdefault("waste", []).append(
            passing * (removal if decomposition is None else left_over(removal, decomposition))
        )
        if decomposition is not None:
            parts.setdefault("destroyed", []).append(passing * decomposition)
        passing = passing * (1 - removal)
    parts.setdefault(flow.destination, []).append(passing)
    return {destination: sum_of(terms) for destination, terms in parts.items()}


def _own_device(sheet: Sheet, flow: Flow) -> list[_Device]:
    row = flow.inputs
    if not row.has("removal") and not row.has("decomposition"):
        return []
    removal = row["removal"]
    if flow.destination in ("product", "destroyed"):
        raise row.refuse("treatment", "removal", _("this destination has no treatment."))
    row.note("treatment", "removal", _("the stream is taken as the amount before treatment."))
    if not row.has("decomposition"):
        row.note("treatment", "decomposition", _("it is blank, so all that the device removes becomes waste."))
        return [(removal, None)]
    rule = _("{place} is no more than the removal.").format(place=row.label("decomposition"))
    message = _("it cannot be more than the removal, which includes it.")
    sheet.require(left_over(removal, row["decomposition"]) >= 0, rule, row, "decomposition", "treatment", message)
    _doubt_destruction(flow, row["decomposition"], "decomposition")
    return [(removal, row["decomposition"])]


def _doubt_destruction(flow: Flow, decomposition: Expr, column: str) -> None:
    if flow.substance.element and decomposition.value > 0:
        flow.inputs.warn("metal-destroyed", column, _("a metal cannot be destroyed. What is removed of it is waste."))


def _form(flow: Flow, medium: str) -> str:
    row = flow.inputs
    if row.has("form"):
        return row.text("form")
    if flow.substance.row is None:
        raise row.missing("form", _("it is needed for a substance that is not on the list."))
    form = _USUAL_FORM[medium][flow.substance.row["kind"]]
    if flow.substance.row["always_reported"]:
        row.warn("form", "devices", _("the manual's general efficiencies may be far off for it. Use the device's own."))
    row.note(
        "form", "form", _("{name} is taken as: {form}.").format(name=flow.substance.name, form=FORM.label_of(form))
    )
    return form


@lru_cache(maxsize=32)
def _by_name(devices: SameRows) -> dict[str, Row]:
    return {
        name_key(name): each
        for each in devices.rows
        for name in (each["device"], *in_every_language(each["name"]), each["name_th"])
    }


def _library_devices(sheet: Sheet, flow: Flow) -> list[_Device]:
    row = flow.inputs
    if not row.has("devices"):
        return []
    if (medium := MEDIUM.get(flow.destination)) is None:
        raise row.refuse("treatment", "devices", _("the manual's devices treat only air and water."))
    form = _form(flow, medium)
    if not (rows := sheet.library.find(TREATMENTS, _BY_MEDIUM_AND_FORM, f"{medium} {form}")):
        raise row.refuse("treatment", "form", _("this form does not go with the stream's destination."))
    known = _by_name(SameRows(rows))
    names = [name.strip() for name in re.split(r"[+>→;]", row.text("devices")) if name.strip()]
    if not 0 < len(names) <= _MOST_DEVICES or any(name_key(name) not in known for name in names):
        message = _("name up to {count} of these, joined by +: {devices}.")
        devices = [each["device"] for each in rows]
        listed = ", ".join(dict.fromkeys(_(each["name"]) for each in rows))
        near = [name if name_key(name) in known else nearest_name(name, devices) for name in names[:_MOST_DEVICES]]
        fix = None
        if near and all(near) and len(near) == len(names):
            shown = " + ".join(_(known[name_key(name)]["name"]) for name in near)
            fix = Fix(_("Use “{text}”").format(text=shown), {row.field("devices"): " + ".join(near)})
        raise row.refuse("unknown-device", "devices", message.format(count=_MOST_DEVICES, devices=listed), fix=fix)
    row.note("treatment", "devices", _("the stream is taken as the amount before treatment."))
    return [_library_device(sheet, flow, known[name_key(name)]) for name in names]


def _library_device(sheet: Sheet, flow: Flow, device: Row) -> _Device:
    name = f"{_(device['name'])}, {FORM.label_of(device['class'])}"
    removal = sheet.reference(TREATMENTS, device, "removal", _("{device}: removal").format(device=name), "η_r", "%")
    label = _("{device}: decomposition").format(device=name)
    decomposition = sheet.reference(TREATMENTS, device, "decomposition", label, "η_d", "%")
    if device["warning"]:
        flow.inputs.warn("doubtful-row", "devices", _(device["warning"]), device=device["device"])
    elif not removal.value:
        flow.inputs.warn("no-removal", "devices", _("{device} removes nothing.").format(device=name))
    _doubt_destruction(flow, decomposition, "devices")
    return removal, decomposition if decomposition.value else None

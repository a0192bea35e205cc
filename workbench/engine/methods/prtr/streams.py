"""The rows of streams, each made into one flow for each of its substances."""

from workbench.engine.findings import Unavailable
from workbench.engine.methods.prtr.contents import doubt_compound
from workbench.engine.methods.prtr.identity import identified
from workbench.engine.methods.prtr.materials import named_material
from workbench.engine.methods.prtr.records import Flow, Material, Materials
from workbench.engine.methods.prtr.stream_fields import ALLOCATIONS, FACTORS, TECHNIQUES
from workbench.engine.reference.library import Row
from workbench.engine.reference.substances import Register, Substance
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_TAKES = {
    "measurement": {"amount", "concentration", "samples", "manifest", "molar_mass", "operating_time", "density"},
    "calculation": {"amount", "concentration", "operating_time", "density", "temperature", "molar_mass"},
    "factor": {"amount", "factor", "row", "content", "operating_time", "density"},
    "share": {"share", "row"},
    "remainder": set(),
}
_NOT_TAKEN = {by: sorted(set().union(*_TAKES.values()) - taken) for by, taken in _TAKES.items()}


def library_row(sheet: Sheet, row: Inputs) -> Row | None:
    if not row.has("row") or row.text("by") not in ("factor", "share"):
        return None
    wanted, by = row.text("row").casefold(), row.text("by")
    if row.has(by):
        raise row.refuse("two-figures", "row", _("give a library row or a figure of your own, not both."))
    if (found := sheet.library.get(FACTORS if by == "factor" else ALLOCATIONS, wanted)) is None:
        message = _("the library has no row “{row}” for a {technique}.")
        raise row.refuse("unknown-row", "row", message.format(row=row.shown_text("row"), technique=_(TECHNIQUES[by])))
    if found["warning"]:
        row.warn("doubtful-row", "row", _(found["warning"]))
    return found


def stream_flows(sheet: Sheet, materials: Materials, row: Inputs) -> list[Flow]:
    process, to, by, formed = row.text("process"), row.text("to"), row.text("by"), row.text("formed") == "yes"
    for name in _NOT_TAKEN[by] if row.has_any(_NOT_TAKEN[by]) else ():
        if row.has(name):
            row.warn("not-used", name, _("not used by a {technique}.").format(technique=_(TECHNIQUES[by])))
    if row.has("form") and not row.has("devices"):
        row.warn("not-used", "form", _("not used, because no device of the manual is named."))
    if formed and by in ("share", "remainder"):
        raise row.refuse("formed", "formed", _("what a process forms cannot be a share or a remainder."))
    material = named_material(materials.by_key, row)
    if material and not material.is_whole:
        raise Unavailable
    substances = _substances(sheet, materials.register, row, material)
    for substance in substances:
        if material and substance not in material.contents and not formed:
            message = _("“{material}” holds no {substance}. Add it to the contents, or mark the stream as formed here.")
            raise row.refuse(
                "not-in-material", "material", message.format(material=material.name, substance=substance.name)
            )
    on_records, is_analysed = row.has_any(("samples", "manifest")), row.has_any(("concentration", "samples"))
    outlet = _outlet(row) if row.has("outlet") else ""
    return [
        Flow(row, flow_name(row, each), process, each, material, to, by, formed, on_records, is_analysed, outlet)
        for each in substances
    ]


def _outlet(row: Inputs) -> str:
    """Only the form needs it, so one that cannot be read does not keep the stream from being estimated."""
    try:
        return row.text("outlet")
    except Unavailable:
        return ""


def flow_name(row: Inputs, substance: Substance) -> str:
    return f"{row.place}.{substance.number or substance.order[1]}"


def _substances(sheet: Sheet, register: Register, row: Inputs, material: Material | None) -> tuple[Substance, ...]:
    library = library_row(sheet, row)
    own = register.listed.get(library["substance"]) if library else None
    if row.has("substance"):
        match = identified(register, row, grave=True)
        for column in ("concentration", "samples", "factor"):
            doubt_compound(match, row, column)
        if material and match.member and _draws_on_content(row, library):
            _doubt_group(row, material, own or match.substances[0])
        if own and own not in match.substances:
            raise row.refuse("other-substance", "row", _("this row is for {name}.").format(name=own.name))
        if not own and len(match.substances) > 1:
            names = _(" and ").join(substance.name for substance in match.substances)
            raise row.refuse(
                "two-groups", "substance", _("it belongs to {groups}. Give each a row.").format(groups=names)
            )
        return (own,) if own else match.substances
    if own:
        return (own,)
    if row.text("formed") == "yes":
        raise row.missing("substance", _("name the substance that is formed."))
    if material is None or (library and "pollutant" in library and not library["times_content"]):
        raise row.missing("substance", _("name the substance, or a material that holds it."))
    listed = tuple(substance for substance in material.contents if substance.row)
    if not listed:
        row.note("nothing-listed", "material", _("it holds no listed substance, so the stream adds nothing."))
    for name in ("concentration", "samples", "factor"):
        if len(listed) > 1 and row.has(name):
            row.warn(
                "one-for-all",
                name,
                _("it is applied to each of the material's substances. Name one if it is meant for one."),
            )
    return listed


def _draws_on_content(row: Inputs, library: Row | None) -> bool:
    if row.text("by") == "factor":
        return bool(library and library["times_content"]) and not row.has("content")
    return row.text("by") != "calculation" and not row.has("concentration") and not row.has("samples")


def _doubt_group(row: Inputs, material: Material, group: Substance) -> None:
    if len(material.contents.get(group, ())) > 1:
        message = _("the stream draws on all of “{group}” in the material, and not on this compound alone.")
        row.warn("whole-group", "substance", message.format(group=group.name))

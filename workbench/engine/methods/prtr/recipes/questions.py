"""What the cases have in common: how they ask, and how their answers become cells."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from workbench.engine.methods.prtr import fields, stream_fields
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in, main_holder
from workbench.engine.methods.prtr.records import Material
from workbench.engine.methods.prtr.treatment import MEDIUM
from workbench.engine.reference.library import shipped
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.fields import Choice, ChoiceField, Field, QuantityField, TicksField, ticked
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_, _

Answers = Mapping[str, str]
Cells = dict[str, str]
MATERIALS = TicksField(name="material", label=N_("Materials"))
USE = QuantityField(
    name="use",
    label=N_("Share used here"),
    help=N_("Only if other processes use this material too."),
    units=("%",),
    valid=("> 0", "<= 100 %"),
)
_TREATMENT = N_("It passes a treatment device")
_DESTINATIONS = {
    **stream_fields.DESTINATIONS,
    "water": N_("Water: a river, drain or the sea"),
    "wastewater": N_("Someone else's treatment plant"),
}


@dataclass(frozen=True)
class Case:
    id: str
    title: str
    help: str
    """When it fits."""
    ask: Callable[[Plant, Answers], list[Field]]
    """The questions may depend on the answers so far."""
    make: Callable[[Plant, Inputs], Iterator[Cells]]
    fits: Callable[[Plant, list[Substance]], bool] = lambda plant, held: True
    """Whether it has anything for materials that hold these listed substances, which may be none."""


def ticked_materials(plant: Plant, answers: Answers) -> list[Material]:
    return plant.named(ticked(answers.get("material", "")))


def sharing(plant: Plant, answers: Answers) -> dict[str, str]:
    """The ticked materials of which another process takes the remainder, each with that process."""
    own, materials = material_key(answers.get("process", "")), ticked_materials(plant, answers)
    return {
        flow.material.name: flow.process
        for flow in plant.flows
        if flow.technique == "remainder" and flow.material and flow.material in materials
        if material_key(flow.process) != own
    }


def use_question(plant: Plant, answers: Answers) -> Field:
    if not (shared := sharing(plant, answers)):
        return USE
    names = ", ".join(f"{material} ({process})" for material, process in shared.items())
    own = material_key(answers.get("process", ""))
    used_here = {flow.material.name for flow in plant.flows if flow.material and material_key(flow.process) == own}
    help = _("Of what another process uses too: {materials}.").format(materials=names)
    return replace(USE, help=help, required=not used_here.issuperset(shared))


def comes_of_burning(substance: Substance) -> bool:
    """SOx, NOx and dioxins."""
    return substance.row is not None and bool(substance.row["always_reported"])


def drawn_from(plant: Plant, materials: Sequence[Material], substance: Substance) -> Cells:
    """The cells that say where a measured substance came from."""
    holder = main_holder(materials, substance) or main_holder(plant.materials, substance)
    is_formed = holder is None and comes_of_burning(substance)
    return {"substance": substance.name, "material": holder.name if holder else "", "formed": "yes" * is_formed}


def named_substance(plant: Plant, answers: Inputs) -> Cells:
    """The substance as it was typed, with the material that it is drawn from if some ticked one holds it."""
    substances = plant.register.find(answers.text("substance")).substances
    materials = optional_materials(plant, answers)
    if materials and not any(each in material.contents for each in substances for material in materials):
        raise answers.refuse("not-in-material", "substance", _("none of the ticked materials holds it."))
    return (drawn_from(plant, materials, substances[0]) if substances else {}) | typed(answers, "substance")


def substance_question(plant: Plant, answers: Answers) -> Field:
    question = fields.substance(required=True)
    held = tuple(Choice(each.name, each.name) for each in listed_in(*ticked_materials(plant, answers)))
    return ChoiceField(name=question.name, label=question.label, required=True, choices=held) if held else question


def destination_question(label: str, *destinations: str, name: str = "to", required: bool = True) -> ChoiceField:
    choices = tuple(Choice(destination, _DESTINATIONS[destination]) for destination in destinations)
    return ChoiceField(name=name, label=label, choices=choices, required=required)


def drain_question() -> ChoiceField:
    help = N_("The first is a release, and the second a transfer.")
    return replace(destination_question(N_("The drain goes to"), "water", "wastewater"), help=help)


def treatment_questions(destination: str) -> list[Field]:
    if destination not in MEDIUM:
        return []
    rows = [row for row in shipped(stream_fields.TREATMENTS) if row["medium"] == MEDIUM[destination]]
    devices = tuple({row["device"]: Choice(row["device"], row["name"]) for row in rows}.values())
    return [
        ChoiceField(name="device", label=N_("Device"), choices=devices, group=_TREATMENT),
        ChoiceField(name="second_device", label=N_("and then"), choices=devices, group=_TREATMENT),
        replace(stream_fields.REMOVAL, label=N_("Own device's removal"), group=_TREATMENT),
        replace(stream_fields.DECOMPOSITION, group=_TREATMENT),
    ]


def typed(answers: Inputs, *names: str, **renamed: str) -> Cells:
    """The answers as they were typed, by the stream's column."""
    columns = {name: name for name in names} | renamed
    return {column: str(answers.typed[name]).strip() for column, name in columns.items() if answers.has(name)}


def treated(answers: Inputs) -> Cells:
    devices = " + ".join(typed(answers, "device", "second_device").values())
    return typed(answers, "removal", "decomposition") | {"devices": devices}


def optional_materials(plant: Plant, answers: Inputs) -> list[Material]:
    return plant.named(ticked(str(answers.typed.get("material", ""))))


def chosen_materials(plant: Plant, answers: Inputs) -> list[Material]:
    if not (materials := optional_materials(plant, answers)):
        raise answers.missing("material", _("tick at least one."))
    return materials

"""What the cases have in common: how they ask, and how their answers become cells."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.materials import named_material
from workbench.engine.methods.prtr.records import Material, Materials
from workbench.engine.methods.prtr.treatment import MEDIUM
from workbench.engine.reference.library import shipped
from workbench.engine.studies.fields import Choice, ChoiceField, Field, TextField
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_

Answers = Mapping[str, str]
Cells = dict[str, str]
_MOST_MATERIALS_LISTED = 30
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
    ask: Callable[[Materials, Answers], list[Field]]
    """The questions may depend on the answers so far."""
    make: Callable[[Materials, Inputs], Iterator[Cells]]


def material_question(materials: Materials, help: str = "", *, required: bool = True) -> Field:
    names = [material.name for material in materials.by_key.values() if material]
    label = N_("Material")
    if len(names) > _MOST_MATERIALS_LISTED:
        return TextField(name="material", label=label, help=help, required=required, suggestions=lambda: names)
    choices = tuple(Choice(name, name) for name in names)
    return ChoiceField(name="material", label=label, help=help, required=required, choices=choices)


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


def chosen_material(materials: Materials, answers: Inputs) -> Material:
    if (material := named_material(materials.by_key, answers)) is None:
        raise answers.missing("material")
    return material

"""The questions and the streams of a waste: from the manifests or typed, and analysed or not."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in
from workbench.engine.methods.prtr.recipes.questions import (
    Answers,
    Case,
    Cells,
    chosen_materials,
    drawn_from,
    ticked_materials,
    typed,
)
from workbench.engine.methods.prtr.records import Material
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.fields import Choice, ChoiceField, Field, TicksField, ticked
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_, _

_AMOUNT = replace(
    stream_fields.AMOUNT,
    name="waste",
    label=N_("Waste sent off site"),
    help=N_("In the year, if it is not in the manifests. Leave it blank if there was none."),
    units=("t", "kg", "kL", "L", "m3"),
    any_unit=False,
)
_CONCENTRATION = replace(
    stream_fields.CONCENTRATION,
    help=N_("If it was analysed. Otherwise the material's own content is taken."),
    units=("%", "mg/kg", "mg/L", "g/L"),
)
IN_WASTE = "in_waste"


def has_waste(answers: Answers) -> bool:
    return bool(answers.get("manifest") or answers.get("waste"))


def amount_questions(plant: Plant, answers: Answers) -> list[Field]:
    if not plant.wastes:
        return [_AMOUNT]
    choices = tuple(Choice(name, name) for name in plant.wastes)
    help = N_("Its total for the year is taken. Processes that name the same waste share it.")
    manifest = ChoiceField(name="manifest", label=N_("Waste in the manifests"), help=help, choices=choices)
    return [manifest] if answers.get("manifest") else [manifest, _AMOUNT]


def analysis_questions(substances: Sequence[Substance], help: str = _CONCENTRATION.help) -> list[Field]:
    label = _("{substance} in the waste")
    return [
        replace(
            _CONCENTRATION, name=analysis_name(each), label=label.format(substance=each.name), help=help * (not place)
        )
        for place, each in enumerate(substances)
    ]


def analysis_name(substance: Substance) -> str:
    return f"in_waste.{substance.number}"


def _in_waste(materials: Sequence[Material], names: str) -> list[Material]:
    keys = set(map(material_key, ticked(names)))
    return [material for material in materials if material_key(material.name) in keys or len(materials) == 1]


def waste_questions(plant: Plant, answers: Answers) -> list[Field]:
    questions, materials = amount_questions(plant, answers), ticked_materials(plant, answers)
    if not has_waste(answers):
        return questions
    if len(materials) > 1:
        choices = tuple(Choice(material_key(material.name), material.name) for material in materials)
        help = N_("They share it by the mass of each used. Leave out what all evaporates, such as a thinner.")
        questions.append(TicksField(name=IN_WASTE, label=N_("Materials in the waste"), help=help, choices=choices))
    return questions + analysis_questions(listed_in(*_in_waste(materials, answers.get(IN_WASTE, ""))))


def _waste_cells(answers: Inputs) -> Cells:
    return typed(answers, "manifest", amount="waste") | {"to": "waste", "by": "measurement"}


def analysed_streams(
    plant: Plant, answers: Inputs, materials: Sequence[Material], substances: Sequence[Substance]
) -> Iterator[Cells]:
    """An analysis holds for the whole waste, so each substance has one stream however many materials hold it."""
    waste = material_key(answers.text("manifest")) if answers.has("manifest") else None
    for substance in substances:
        is_analysed = answers.has(name := analysis_name(substance))
        for flow in plant.flows:
            is_same = flow.substance == substance and material_key(str(flow.inputs.typed.get("manifest", ""))) == waste
            if is_same and (is_analysed or (flow.is_analysed and materials)):
                message = _("“{process}” already counts the {substance} in this waste.")
                raise answers.refuse("twice", name, message.format(process=flow.process, substance=substance.name))
        if is_analysed:
            yield _waste_cells(answers) | drawn_from(plant, materials, substance) | typed(answers, concentration=name)


def waste_streams(plant: Plant, answers: Inputs) -> Iterator[Cells]:
    if not (answers.has("manifest") or answers.has("waste")):
        return
    materials = _in_waste(chosen_materials(plant, answers), str(answers.typed.get(IN_WASTE, "")))
    if not materials:
        raise answers.missing(IN_WASTE, _("tick at least one."))
    yield from analysed_streams(plant, answers, materials, listed_in(*materials))
    for material in materials:
        cells, listed = _waste_cells(answers) | {"material": material.name}, listed_in(material)
        by_content = [substance for substance in listed if not answers.has(analysis_name(substance))]
        if by_content == listed:
            yield cells
        else:
            yield from (cells | {"substance": substance.name} for substance in by_content)


def waste() -> Case:
    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        if not (answers.has("manifest") or answers.has("waste")):
            raise answers.missing("waste")
        return waste_streams(plant, answers)

    help = N_("Its weight times its analysis, or times the contents of the materials in it.")
    return Case("waste", N_("A waste sent off site"), help, waste_questions, make)

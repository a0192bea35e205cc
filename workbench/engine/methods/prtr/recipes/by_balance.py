"""Cases that balance a material: by the manual's allocation shares, or by its measured waste."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.recipes.by_waste import waste_questions, waste_streams
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in
from workbench.engine.methods.prtr.recipes.questions import (
    USE,
    Answers,
    Case,
    Cells,
    chosen_materials,
    destination_question,
    drain_question,
    treated,
    treatment_questions,
    typed,
    use_question,
)
from workbench.engine.methods.prtr.records import Material
from workbench.engine.reference.library import Row, shipped
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.fields import Field
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_, _


def allocation(process: str, help: str) -> Case:
    def rows_for(held: list[Substance]) -> list[Row]:
        numbers = {"", *(str(substance.number) for substance in held)}
        rows = shipped(stream_fields.ALLOCATIONS)
        return [row for row in rows if row["process"] == process and (row["substance"] in numbers or not held)]

    def ask(plant: Plant, answers: Answers) -> list[Field]:
        return [use_question(plant, answers), drain_question(), *treatment_questions("water")]

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        for material in chosen_materials(plant, answers):
            if not (fitting := rows_for(list(material.contents)) if material.contents else []):
                names = ", ".join(
                    plant.register.listed[row["substance"]].name for row in rows_for([]) if row["substance"]
                )
                message = _("the manual has shares only for {names}, and “{material}” holds none.")
                raise answers.refuse("no-shares", "material", message.format(names=names, material=material.name))
            for row in fitting:
                substance = plant.register.listed[row["substance"]].name if row["substance"] else ""
                cells = {"material": material.name, "substance": substance, "by": "share", "row": row["id"]}
                yield from (cells | {"to": to} for to in ("product", "waste") if float(row[to] or 0))
                yield cells | typed(answers, "to") | treated(answers)

    title = N_("The manual's allocation shares")
    return Case("allocation", title, help, ask, make, lambda plant, held: bool(rows_for(held)))


def _rest_streams(plant: Plant, answers: Inputs, material: Material, solids_to: str) -> Iterator[Cells]:
    """A substance whose remainder this process already takes is passed over."""
    own, listed = material_key(answers.text("process")), listed_in(material)
    open_ones = [each for each in listed if own not in map(material_key, plant.remainder_of(material, each))]
    cells = {"material": material.name, "by": "remainder"}
    rest = cells | typed(answers, "to") | treated(answers)
    solids = [each for each in listed if not each.is_volatile] if solids_to and rest["to"] == "air" else []
    if open_ones == listed and not solids:
        yield rest
        return
    for substance in open_ones:
        yield (cells | {"to": solids_to} if substance in solids else rest) | {"substance": substance.name}


def remainder(help: str, *destinations: str, solids_to: str = "") -> Case:
    """What does not evaporate goes `solids_to` when the rest goes to air."""

    def ask(plant: Plant, answers: Answers) -> list[Field]:
        return [
            destination_question(N_("The rest goes to"), *destinations),
            *waste_questions(plant, answers),
            use_question(plant, answers),
            *treatment_questions(answers.get("to", "")),
        ]

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        yield from waste_streams(plant, answers)
        for material in chosen_materials(plant, answers):
            yield from _rest_streams(plant, answers, material, solids_to)

    return Case("remainder", N_("Mass balance: what was used, less its waste"), help, ask, make)


def own_shares() -> Case:
    def ask(plant: Plant, answers: Answers) -> list[Field]:
        shares = [replace(USE, name=to, label=label, help="") for to, label in stream_fields.DESTINATIONS.items()]
        return [*shares, use_question(plant, answers)]

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        materials = chosen_materials(plant, answers)
        if not (given := [to for to in stream_fields.DESTINATIONS if answers.has(to)]):
            raise answers.missing("air", _("enter at least one destination's share."))
        for material in materials:
            for to in given:
                yield {"material": material.name, "to": to, "by": "share"} | typed(answers, share=to)

    help = N_("For a process whose split you know, from the supplier or from a trial.")
    return Case("shares", N_("Your own shares"), help, ask, make)

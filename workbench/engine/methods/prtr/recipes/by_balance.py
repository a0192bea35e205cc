"""Cases that balance a material: by the manual's allocation shares, or by its measured waste."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.recipes.questions import (
    Answers,
    Case,
    Cells,
    chosen_material,
    destination_question,
    drain_question,
    material_question,
    treated,
    treatment_questions,
    typed,
)
from workbench.engine.methods.prtr.records import Materials
from workbench.engine.reference.library import shipped
from workbench.engine.studies.fields import Field, QuantityField
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_, _

USE = QuantityField(
    name="use",
    label=N_("Share used here"),
    help=N_("Only if other processes use this material too."),
    units=("%",),
    valid=("> 0", "<= 100 %"),
)
WASTE = replace(
    stream_fields.AMOUNT,
    name="waste",
    label=N_("Waste sent off site"),
    help=N_("In the year, from the manifests. Leave it blank if there was none."),
    units=("t", "kg", "kL", "L", "m3"),
    any_unit=False,
)
WASTE_CONCENTRATION = replace(
    stream_fields.CONCENTRATION,
    name="waste_concentration",
    label=N_("Concentration in it"),
    help=N_("If it was analysed. Otherwise the material's own content is taken."),
    units=("%", "mg/kg", "mg/L", "g/L"),
)


def allocation(process: str, help: str) -> Case:
    def ask(materials: Materials, answers: Answers) -> list[Field]:
        return [material_question(materials), USE, drain_question(), *treatment_questions("water")]

    def make(materials: Materials, answers: Inputs) -> Iterator[Cells]:
        material = chosen_material(materials, answers)
        rows = [row for row in shipped(stream_fields.ALLOCATIONS) if row["process"] == process]
        held = {"", *(str(substance.number) for substance in material.contents)}
        if not (fitting := [row for row in rows if row["substance"] in held]):
            names = ", ".join(materials.register.listed[row["substance"]].name for row in rows)
            message = _("the manual has shares only for {names}, and it holds none.").format(names=names)
            raise answers.refuse("no-shares", "material", message)
        for row in fitting:
            substance = materials.register.listed[row["substance"]].name if row["substance"] else ""
            cells = {"material": material.name, "substance": substance, "by": "share", "row": row["id"]}
            yield from (cells | {"to": to} for to in ("product", "waste") if float(row[to] or 0))
            yield cells | typed(answers, "to") | treated(answers)

    return Case("allocation", N_("The manual's allocation shares"), help, ask, make)


def remainder(help: str, *destinations: str, solids_to: str = "") -> Case:
    """What does not evaporate goes `solids_to` when the rest goes to air."""

    def ask(materials: Materials, answers: Answers) -> list[Field]:
        rest = destination_question(N_("The rest goes to"), *destinations)
        return [
            material_question(materials),
            USE,
            WASTE,
            WASTE_CONCENTRATION,
            rest,
            *treatment_questions(answers.get("to", "")),
        ]

    def make(materials: Materials, answers: Inputs) -> Iterator[Cells]:
        material = chosen_material(materials, answers)
        listed = [substance for substance in material.contents if substance.row]
        cells = {"material": material.name}
        if answers.has("waste_concentration"):
            if not answers.has("waste"):
                raise answers.missing("waste")
            if len(listed) > 1:
                message = _("the material holds several substances. Leave this blank, and edit the streams afterwards.")
                raise answers.refuse("several", "waste_concentration", message)
        if answers.has("waste"):
            measured = typed(answers, amount="waste", concentration="waste_concentration")
            yield cells | measured | {"to": "waste", "by": "measurement"}
        rest = cells | typed(answers, "to") | treated(answers) | {"by": "remainder"}
        solids = [substance for substance in listed if not substance.is_volatile]
        if not (solids and solids_to and rest["to"] == "air"):
            yield rest
            return
        for substance in listed:
            stream = cells | {"to": solids_to, "by": "remainder"} if substance in solids else rest
            yield stream | {"substance": substance.name}

    return Case("remainder", N_("Mass balance: what was used, less its waste"), help, ask, make)


def own_shares() -> Case:
    def ask(materials: Materials, answers: Answers) -> list[Field]:
        shares = [replace(USE, name=to, label=label, help="") for to, label in stream_fields.DESTINATIONS.items()]
        return [material_question(materials), USE, *shares]

    def make(materials: Materials, answers: Inputs) -> Iterator[Cells]:
        material = chosen_material(materials, answers)
        if not (given := [to for to in stream_fields.DESTINATIONS if answers.has(to)]):
            raise answers.missing("air", _("enter at least one destination's share."))
        for to in given:
            yield {"material": material.name, "to": to, "by": "share"} | typed(answers, share=to)

    help = N_("For a process whose split you know, from the supplier or from a trial.")
    return Case("shares", N_("Your own shares"), help, ask, make)

"""Cases that take emission factors. A factor's unit decides which activity is asked for."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from workbench.engine.methods.prtr import fields, stream_fields
from workbench.engine.methods.prtr.materials import named_material
from workbench.engine.methods.prtr.recipes.questions import (
    Answers,
    Case,
    Cells,
    destination_question,
    drain_question,
    material_question,
    treated,
    treatment_questions,
    typed,
)
from workbench.engine.methods.prtr.records import Materials
from workbench.engine.methods.prtr.techniques import activity_unit
from workbench.engine.quantities import units
from workbench.engine.reference.library import Row, shipped
from workbench.engine.studies.fields import Choice, ChoiceField, Field, FieldError, QuantityField
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_, _

_UNITS_OF_ACTIVITY = {
    "t": ("t", "kg", "t/day"),
    "m3": ("m3", "m3/h", "L"),
    "Nm3": ("Nm3", "Nm3/h"),
    "Am3": ("Am3", "Am3/h"),
    "vehicle": ("vehicle", "vehicle/h"),
    "h": ("h", "day"),
    "A*h": ("A*h", "A"),
    "m2*h": ("m2*h", "m2"),
}
_HOLDER = N_("Optional: the material that holds the substance, so that its balance includes this stream.")


def _activity_questions(factor: units.Unit, help: str, answers: Answers) -> list[Field]:
    unit = activity_unit(factor)
    usual = _UNITS_OF_ACTIVITY.get(unit, (unit,))
    amount = replace(stream_fields.AMOUNT, label=N_("Activity"), help=help, units=usual, any_unit=False, required=True)
    questions: list[Field] = [amount]
    if len(usual) > 1 and unit != "h":
        hours: QuantityField = replace(stream_fields.OPERATING_TIME, help=N_("Only for a rate."), default="")
        with suppress(FieldError):
            given = amount.read(answers.get("amount", ""))[1]
            hours = replace(hours, required=not given.fits(units.unit(unit)))
        questions.append(hours)
    return questions


def _sources(groups: tuple[str, ...]) -> dict[str, list[Row]]:
    """The factor rows of each kind of source, by its name."""
    sources = defaultdict(list)
    for row in shipped(stream_fields.FACTORS):
        if row["group"] in groups:
            is_total_voc = row["times_content"] and not row["substance"]
            sources[row["name"] if is_total_voc else row["name"].partition(":")[0]].append(row)
    return sources


def library_factors(id: str, title: str, help: str, *groups: str) -> Case:
    def ask(materials: Materials, answers: Answers) -> list[Field]:
        sources = _sources(groups)
        choices = tuple(Choice(name, name) for name in sources)
        questions: list[Field] = [ChoiceField(name="source", label=N_("Source"), choices=choices, required=True)]
        if rows := sources.get(answers.get("source", "")):
            first = rows[0]
            questions += _activity_questions(units.unit(first["unit"]), first["activity"], answers)
            by_content = bool(first["times_content"])
            questions.append(material_question(materials, "" if by_content else _HOLDER, required=by_content))
            questions += [drain_question()] if first["to"] == "water" else []
            questions += treatment_questions("water" if first["to"] == "water" else "air")
        return questions

    def make(materials: Materials, answers: Inputs) -> Iterator[Cells]:
        material = named_material(materials.by_key, answers)
        for row in _sources(groups)[answers.text("source")]:
            cells = {"to": row["to"], "by": "factor", "row": row["id"]}
            cells |= typed(answers, "amount", "operating_time", "to") | treated(answers)
            substance = materials.register.listed.get(row["substance"])
            if not float(row["factor"]):
                continue
            if material and row["times_content"] and substance is None:
                volatile = [each for each in material.contents if each.row and each.is_volatile]
                yield from (cells | {"material": material.name, "substance": each.name} for each in volatile)
            elif material and substance and (substance in material.contents or row["times_content"]):
                yield cells | {"material": material.name, "substance": substance.name}
            else:
                # A foundry's organic fumes come of burning, and are in no material.
                formed = row["process"] == "casting" and not (substance and substance.element)
                yield cells | {"substance": substance.name if substance else row["pollutant"], "formed": "yes" * formed}

    return Case(id, title, help, ask, make)


def own_factor() -> Case:
    def ask(materials: Materials, answers: Answers) -> list[Field]:
        factor = replace(stream_fields.FACTOR, required=True)
        questions: list[Field] = [fields.substance(required=True), factor]
        with suppress(FieldError):
            if activity_unit(unit := factor.read(answers.get("factor", ""))[1]):
                questions += _activity_questions(unit, N_("In the year."), answers)
        questions.append(material_question(materials, _HOLDER, required=False))
        questions.append(destination_question(N_("Goes to"), *list(stream_fields.DESTINATIONS)[:6]))
        return questions + treatment_questions(answers.get("to", ""))

    def make(materials: Materials, answers: Inputs) -> Iterator[Cells]:
        if not answers.has("amount"):
            raise answers.refuse("unit", "factor", _("it must be a mass for each unit of activity, such as kg/t."))
        names = ("substance", "material", "factor", "amount", "operating_time", "to")
        yield typed(answers, *names) | treated(answers) | {"by": "factor"}

    help = N_("For a factor from your own tests or from another publication. Note where it came from.")
    return Case("own-factor", N_("Your own emission factor"), help, ask, make)

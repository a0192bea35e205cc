"""Cases that take emission factors. A factor's unit decides which activity is asked for."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in, main_holder
from workbench.engine.methods.prtr.recipes.questions import (
    Answers,
    Case,
    Cells,
    destination_question,
    drain_question,
    named_substance,
    optional_materials,
    substance_question,
    ticked_materials,
    treated,
    treatment_questions,
    typed,
)
from workbench.engine.methods.prtr.techniques import activity_unit
from workbench.engine.quantities import units
from workbench.engine.reference.library import Row, shipped
from workbench.engine.reference.substances import Substance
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


def _is_formed(plant: Plant, row: Row) -> bool:
    """A foundry's organic fumes come of burning, and are in no material."""
    substance = plant.register.listed.get(row["substance"])
    return row["process"] == "casting" and not row["times_content"] and not (substance and substance.element)


def _sources_for(plant: Plant, held: list[Substance], groups: tuple[str, ...]) -> dict[str, list[Row]]:
    """Those that have a factor for one of the substances, or for what the process forms."""

    def fits(row: Row) -> bool:
        if row["times_content"] and not row["substance"]:
            return any(substance.is_volatile for substance in held)
        if not row["substance"] and row["pollutant"].casefold() == "cyanide":  # Only its compounds are listed.
            return any("cyanide" in substance.row["name"].casefold() for substance in held if substance.row)
        return _is_formed(plant, row) or plant.register.listed.get(row["substance"]) in held

    return {name: rows for name, rows in _sources(groups).items() if not held or any(map(fits, rows))}


def library_factors(id: str, title: str, help: str, *groups: str) -> Case:
    def ask(plant: Plant, answers: Answers) -> list[Field]:
        sources = _sources_for(plant, listed_in(*ticked_materials(plant, answers)), groups)
        choices = tuple(Choice(name, name) for name in sources)
        questions: list[Field] = [ChoiceField(name="source", label=N_("Source"), choices=choices, required=True)]
        if rows := sources.get(answers.get("source", "")):
            first = rows[0]
            questions += _activity_questions(units.unit(first["unit"]), first["activity"], answers)
            questions += [drain_question()] if first["to"] == "water" else []
            questions += treatment_questions("water" if first["to"] == "water" else "air")
        return questions

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        materials, rows = optional_materials(plant, answers), _sources(groups)[answers.text("source")]
        if rows[0]["times_content"] and len(materials) != 1:
            raise answers.missing("material", _("tick the one material whose contents this factor is multiplied by."))
        for row in rows:
            cells = {"to": row["to"], "by": "factor", "row": row["id"]}
            cells |= typed(answers, "amount", "operating_time", "to") | treated(answers)
            substance = plant.register.listed.get(row["substance"])
            if not float(row["factor"]):
                continue
            if row["times_content"]:
                volatile = [each for each in listed_in(materials[0]) if each.is_volatile]
                for each in [substance] if substance else volatile:
                    yield cells | {"material": materials[0].name, "substance": each.name}
            elif substance and (holder := main_holder(materials, substance)):
                yield cells | {"material": holder.name, "substance": substance.name}
            else:
                name = substance.name if substance else row["pollutant"]
                yield cells | {"substance": name, "formed": "yes" * _is_formed(plant, row)}

    return Case(id, title, help, ask, make, lambda plant, held: bool(_sources_for(plant, held, groups)))


def own_factor() -> Case:
    def ask(plant: Plant, answers: Answers) -> list[Field]:
        factor = replace(stream_fields.FACTOR, required=True)
        questions: list[Field] = [substance_question(plant, answers), factor]
        with suppress(FieldError):
            if activity_unit(unit := factor.read(answers.get("factor", ""))[1]):
                questions += _activity_questions(unit, N_("In the year."), answers)
        questions.append(destination_question(N_("Goes to"), *list(stream_fields.DESTINATIONS)[:6]))
        return questions + treatment_questions(answers.get("to", ""))

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        if not answers.has("amount"):
            raise answers.refuse("unit", "factor", _("it must be a mass for each unit of activity, such as kg/t."))
        names = ("factor", "amount", "operating_time", "to")
        yield named_substance(plant, answers) | typed(answers, *names) | treated(answers) | {"by": "factor"}

    help = N_("For a factor from your own tests or from another publication. Note where it came from.")
    return Case("own-factor", N_("Your own emission factor"), help, ask, make)

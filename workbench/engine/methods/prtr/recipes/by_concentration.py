"""Cases that multiply an amount by a concentration, measured or calculated."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.recipes.plant import Plant, main_holder
from workbench.engine.methods.prtr.recipes.questions import (
    Answers,
    Case,
    Cells,
    destination_question,
    named_substance,
    optional_materials,
    substance_question,
    treated,
    treatment_questions,
    typed,
    use_question,
)
from workbench.engine.methods.prtr.treatment import MEDIUM
from workbench.engine.reference.library import shipped
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.fields import Field
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_

_GAS_UNITS = ("Nm3/h", "Nm3", "Nm3@25C/h", "Am3/h", "Am3", "m3/h", "m3")
_UNITS = {
    "air": (_GAS_UNITS, ("mg/Nm3", "mg/Nm3@25C", "mg/Am3", "mg/m3")),
    "water": (("m3", "m3/day", "L"), ("mg/L", "ug/L", "g/L")),
    None: (("t", "kg", "kL", "m3"), ("mg/kg", "%", "mg/L")),
}
_HOURS = replace(stream_fields.OPERATING_TIME, help=N_("Only for a rate."), default="")


def _measuring_methods(destination: str) -> str:
    medium = MEDIUM.get(destination, "waste")
    rows = shipped("prtr/measuring-methods")
    return ", ".join(row["method"] for row in rows if row["medium"] == medium and row["kind"] != "process")


def amount_times_concentration(by: str, title: str, help: str) -> Case:
    def ask(plant: Plant, answers: Answers) -> list[Field]:
        questions: list[Field] = [
            substance_question(plant, answers),
            destination_question(N_("Goes to"), *list(stream_fields.DESTINATIONS)[:7]),
        ]
        if to := answers.get("to"):
            amounts, concentrations = _UNITS[MEDIUM.get(to)]
            how = _measuring_methods(to) if by == "measurement" else N_("Solubility, or saturation concentration.")
            questions += [
                replace(stream_fields.AMOUNT, units=amounts, help=N_("In the year, or a rate."), required=True),
                _HOURS,
                replace(stream_fields.CONCENTRATION, units=concentrations, help=how, required=True),
            ]
            questions += treatment_questions(to) if by == "calculation" else []
        return questions

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        names = ("to", "amount", "operating_time", "concentration")
        yield named_substance(plant, answers) | typed(answers, *names) | treated(answers) | {"by": by}

    return Case(by, title, help, ask, make)


def zinc_melt() -> Case:
    def ask(plant: Plant, answers: Answers) -> list[Field]:
        help = N_("Only from 500 °C: the gas that is saturated over the melt, not the whole ventilation.")
        return [
            replace(stream_fields.TEMPERATURE, required=True),
            replace(
                stream_fields.AMOUNT, label=N_("Gas over the melt"), units=_GAS_UNITS[:2], any_unit=False, help=help
            ),
            _HOURS,
            use_question(plant, answers),
            *treatment_questions("air"),
        ]

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        alloys = optional_materials(plant, answers)
        holder = main_holder(alloys, plant.register.of_element["Zn"])
        cells = typed(answers, "temperature", "amount", "operating_time") | treated(answers)
        yield cells | {"material": holder.name if holder else "", "substance": "Zinc", "to": "air", "by": "calculation"}
        yield from ({"material": alloy.name, "to": "product", "by": "remainder"} for alloy in alloys)

    def fits(plant: Plant, held: list[Substance]) -> bool:
        return not held or any(substance.element == "Zn" for substance in held)

    help = N_("For a melt whose exhaust was not measured. The manual takes no evaporation below 500 °C.")
    return Case("zinc", N_("Evaporation from the melt"), help, ask, make, fits)

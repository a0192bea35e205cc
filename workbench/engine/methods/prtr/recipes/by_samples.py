"""Cases that take a laboratory's series: one outlet, or a wastewater plant with its sludge."""

from collections.abc import Iterator
from dataclasses import replace

from workbench.engine.methods.prtr import stream_fields
from workbench.engine.methods.prtr.recipes import by_waste
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in
from workbench.engine.methods.prtr.recipes.questions import (
    Answers,
    Case,
    Cells,
    comes_of_burning,
    destination_question,
    drain_question,
    drawn_from,
    ticked_materials,
    typed,
)
from workbench.engine.reference.substances import Substance
from workbench.engine.studies.fields import Choice, Field, TicksField, ticked
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import N_, _

_TIME = replace(stream_fields.OPERATING_TIME, help=N_("How long it flowed in the year. Blank: all year."), default="")


def _series_for(plant: Plant, held: list[Substance]) -> dict[str, Substance]:
    return {name: each for name, each in plant.series.items() if not held or each in held or comes_of_burning(each)}


def _offered(plant: Plant, answers: Answers) -> dict[str, Substance]:
    return _series_for(plant, listed_in(*ticked_materials(plant, answers)))


def _series_question(plant: Plant, answers: Answers) -> TicksField:
    choices = tuple(Choice(name, f"{name} · {substance.name}") for name, substance in _offered(plant, answers).items())
    help = N_("From the laboratory's sheets. A series that a stream already names is not offered again.")
    return TicksField(name="series", label=N_("Series"), help=help, choices=choices)


def _chosen(plant: Plant, answers: Answers) -> dict[str, Substance]:
    names = ticked(answers.get("series", ""))
    return {name: substance for name, substance in _offered(plant, answers).items() if name in names}


def _flow_questions(plant: Plant, answers: Answers, *time_units: str) -> list[Field]:
    time = replace(_TIME, units=time_units)
    if not any(name in plant.without_flows for name in _chosen(plant, answers)):
        return [time]
    help = N_("For the samples that have no flows: the year's amount, or a rate.")
    return [replace(stream_fields.AMOUNT, help=help, required=True), time]


def _texts(answers: Inputs) -> Answers:
    return {name: str(text) for name, text in answers.typed.items()}


def _sampled_streams(plant: Plant, answers: Inputs) -> Iterator[Cells]:
    materials = ticked_materials(plant, _texts(answers))
    for name, substance in _chosen(plant, _texts(answers)).items():
        cells = typed(answers, "to", "operating_time") | {"by": "measurement", "samples": name}
        if name in plant.without_flows:
            cells |= typed(answers, "amount")
        yield cells | drawn_from(plant, materials, substance)


def series() -> Case:
    def ask(plant: Plant, answers: Answers) -> list[Field]:
        to = destination_question(N_("Goes to"), *list(stream_fields.DESTINATIONS)[:6])
        return [_series_question(plant, answers), to, *_flow_questions(plant, answers, "h", "day")]

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        if not _chosen(plant, _texts(answers)):
            raise answers.missing("series", _("tick at least one."))
        return _sampled_streams(plant, answers)

    def fits(plant: Plant, held: list[Substance]) -> bool:
        return bool(_series_for(plant, held))

    help = N_("For a stack or a drain that a laboratory samples: concentration × flow, over its operating time.")
    return Case("series", N_("A laboratory's series"), help, ask, make, fits)


def wastewater_plant() -> Case:
    def in_sludge(plant: Plant, answers: Answers) -> list[Substance]:
        """Those sampled or ticked, or else every metal that the site handles."""
        named = [*_chosen(plant, answers).values(), *listed_in(*ticked_materials(plant, answers))]
        return list(dict.fromkeys(named)) or [each for each in listed_in(*plant.materials) if each.element]

    def ask(plant: Plant, answers: Answers) -> list[Field]:
        questions: list[Field] = [_series_question(plant, answers)] if _offered(plant, answers) else []
        if _chosen(plant, answers):
            questions += [drain_question(), *_flow_questions(plant, answers, "day", "h")]
        questions += by_waste.amount_questions(plant, answers)
        if by_waste.has_waste(answers):
            help = N_("From the sludge's analysis, as it was weighed. A blank one is not counted.")
            questions += by_waste.analysis_questions(in_sludge(plant, answers), help)
        return questions

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        texts, sludge = _texts(answers), []
        if by_waste.has_waste(texts):
            materials, substances = ticked_materials(plant, texts), in_sludge(plant, texts)
            sludge = list(by_waste.analysed_streams(plant, answers, materials, substances))
        if not sludge and (by_waste.has_waste(texts) or not _chosen(plant, texts)):
            field = "manifest" if "manifest" in answers.fields else "waste"
            raise answers.missing(field, _("give the sludge and its analysis, or tick a series and give no sludge."))
        yield from _sampled_streams(plant, answers)
        yield from sludge

    help = N_("For your own plant, whatever feeds it. What leaves it is taken from the other processes' remainders.")
    return Case("effluent-and-sludge", N_("Its effluent's samples, and its sludge"), help, ask, make)

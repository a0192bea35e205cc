"""More materials for a process, which leave by the outlets that it already has."""

from collections.abc import Iterator, Sequence

from workbench.engine.methods.prtr.by_process.grouping import Outlet, Process, is_analysed
from workbench.engine.methods.prtr.recipes.plant import Plant, listed_in
from workbench.engine.methods.prtr.recipes.questions import Answers, Case, Cells, chosen_materials, use_question
from workbench.engine.methods.prtr.records import Material
from workbench.engine.methods.prtr.stream_fields import ALLOCATIONS
from workbench.engine.reference.library import shipped
from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.fields import Choice, Field, TicksField, ticked
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import TypedRow
from workbench.i18n import N_, _


def _pattern(row: TypedRow) -> Cells:
    return {name: text for name, text in typed_only(row).items() if name not in ("material", "substance")}


def _can_follow(outlet: Outlet) -> bool:
    """Whether it says what becomes of any material. An analysis, a factor or a typed amount is for its own rows."""
    if outlet.by == "measurement":
        return bool(outlet.waste) and not all(map(is_analysed, outlet.rows))
    return outlet.by == "remainder" or (outlet.by == "share" and len(outlet.texts("share")) <= 1)


def _shares(outlet: Outlet, material: Material) -> Iterator[Cells]:
    if not outlet.texts("row"):
        yield _pattern(outlet.rows[0])
        return
    library = {row["id"]: row for row in shipped(ALLOCATIONS)}
    kinds = {library[key]["process"] for key in outlet.texts("row") if key in library}
    held = {"": "", **{str(substance.number): substance.name for substance in listed_in(material)}}
    pattern = _pattern(next(row for row in outlet.rows if row.get("row")))
    for row in library.values():
        has_share = row.get("water" if outlet.to == "wastewater" else outlet.to)
        if row["process"] in kinds and row["substance"] in held and has_share:
            yield pattern | {"row": row["id"], "substance": held[row["substance"]]}


def _remainders(outlets: Sequence[Outlet], material: Material) -> Iterator[Cells]:
    """What evaporates takes the outlet to air, if there is one. What does not never goes there."""
    to_air = next((_pattern(outlet.rows[0]) for outlet in outlets if outlet.to == "air"), None)
    others = (_pattern(outlet.rows[0]) for outlet in outlets if outlet.to != "air")
    other = next(others, {"to": "product", "by": "remainder"})
    ways = {each.name: to_air if to_air and each.is_volatile else other for each in listed_in(material)}
    if all(way is other for way in ways.values()):
        yield other
    elif to_air and all(way is to_air for way in ways.values()):
        yield to_air
    else:
        yield from (way | {"substance": name} for name, way in ways.items())


def following(process: Process) -> tuple[Case, Answers] | None:
    """The case, and the answers to start with. None if no outlet of the process can take another material."""
    outlets = {str(number): outlet for number, outlet in enumerate(process.outlets) if _can_follow(outlet)}

    def ask(plant: Plant, answers: Answers) -> list[Field]:
        choices = tuple(Choice(key, f"{outlet.title} · {outlet.technique}") for key, outlet in outlets.items())
        question = TicksField(name="outlets", label=N_("They leave by"), choices=choices, required=True)
        return [question, use_question(plant, answers)]

    def make(plant: Plant, answers: Inputs) -> Iterator[Cells]:
        chosen = [outlets[key] for key in ticked(str(answers.typed["outlets"]))]
        remainders = [outlet for outlet in chosen if outlet.by == "remainder"]
        for material in chosen_materials(plant, answers):
            if material in plant.named(process.materials):
                message = _("the process already has “{material}”.").format(material=material.name)
                raise answers.refuse("duplicate", "material", message)
            streams = list(_remainders(remainders, material)) if remainders else []
            for outlet in chosen:
                if outlet.by == "share":
                    streams += _shares(outlet, material)
                elif outlet.by == "measurement":
                    streams.append(_pattern(next(row for row in outlet.rows if not is_analysed(row))))
            yield from (stream | {"material": material.name} for stream in streams)

    help = N_("Solvents follow the remainder to air, and solids never do. A waste is shared by the mass of each used.")
    case = Case("following", N_("As the process's other materials"), help, ask, make)
    return (case, {"outlets": "\n".join(outlets)}) if outlets else None

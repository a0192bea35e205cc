"""What a changed outlet keeps of its rows, because no case asks for it."""

from collections.abc import Collection, Sequence

from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.recipes.plant import Plant
from workbench.engine.methods.prtr.recipes.questions import Cells
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.study import TypedRow

QUESTION_OF = {
    "operating_time": "operating_time",
    "devices": "device",
    "removal": "removal",
    "decomposition": "decomposition",
}
"""The columns in which a blank is an answer too, each with the question that fills it."""


def differ(rows: Sequence[TypedRow], column: str) -> bool:
    return len({row.get(column, "").strip() for row in rows}) > 1


def with_kept(plant: Plant, stream: Cells, replaced: Sequence[TypedRow], asked: Collection[str]) -> Cells:
    """A new stream, with the cells and notes of the row that it replaces.

    A question that began blank, since the rows differ, and is still blank leaves each row its own answer.
    """
    alike = [row for row in replaced if _is_same(plant, row, stream)]
    if not alike:
        return stream
    old = max(alike, key=lambda row: sum(row.get(name) == text for name, text in stream.items()))
    unanswered = {name for name, question in QUESTION_OF.items() if question not in asked or differ(replaced, name)}
    if "operating_time" not in asked and stream.get("amount") != old.get("amount"):
        unanswered.remove("operating_time")
    kept = {name: old[name] for name in _columns_that_hold(old, stream, unanswered) if old.get(name)} | stream
    changed = {ORIGIN + name for name in old if old[name] != kept.get(name)}
    return {name: text for name, text in old.items() if name.startswith(ORIGIN) and name not in changed} | kept


def _is_same(plant: Plant, old: TypedRow, new: Cells) -> bool:
    """A blank material, substance or series stands for any."""
    for name in ("material", "samples"):
        if old.get(name) and new.get(name) and material_key(old[name]) != material_key(new[name]):
            return False
    if not (old.get("substance") and new.get("substance")):
        return True
    return plant.register.find(old["substance"]).substances == plant.register.find(new["substance"]).substances


def _columns_that_hold(old: TypedRow, new: Cells, unanswered: set[str]) -> set[str]:
    """The columns of the old row that still describe the new one."""

    def same(*names: str) -> bool:
        return all(material_key(old.get(name, "")) == material_key(new.get(name, "")) for name in names)

    columns = set()
    if same("to"):
        columns |= {"outlet"}
    if same("by", "row"):
        columns |= {"formed", "content", "molar_mass"} | (unanswered & {"operating_time"})
        if same("manifest") or not (old.get("manifest") and new.get("manifest")):
            columns |= {"density"}
    if same("to", "by"):
        columns |= unanswered - {"operating_time"}
    if new.get("devices") or "devices" in columns:
        columns |= {"form"}
    if new.get("samples") and same("samples") and not new.get("amount"):
        columns |= {"amount", "manifest"}
    return columns

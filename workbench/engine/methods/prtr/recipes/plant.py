"""What the cases know of the study that they add streams to."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.records import Flow, Material, Materials, Streams
from workbench.engine.reference.substances import Register, Substance
from workbench.engine.worksheets.worksheet import Worksheet


@dataclass(frozen=True)
class Plant:
    register: Register
    by_key: Mapping[str, Material | None]
    """The materials, by `material_key`."""
    flows: Sequence[Flow]
    """Those that its streams already have."""
    wastes: Sequence[str]
    """The names in the manifests."""
    series: Mapping[str, Substance]
    """The series of listed substances that no stream names yet."""

    @property
    def materials(self) -> list[Material]:
        return [material for material in self.by_key.values() if material]

    def named(self, names: Iterable[str]) -> list[Material]:
        return [material for name in names if (material := self.by_key.get(material_key(name)))]

    def remainder_of(self, material: Material, substance: Substance) -> list[str]:
        """The processes that take what is left of a substance in a material."""
        remainders = (flow for flow in self.flows if flow.technique == "remainder" and flow.material is material)
        return [flow.process for flow in remainders if flow.substance == substance]


def listed_in(*materials: Material) -> list[Substance]:
    return list(dict.fromkeys(each for material in materials for each in material.contents if each.row))


def main_holder(materials: Iterable[Material], substance: Substance) -> Material | None:
    """The material with the most of a substance. A measured stream is drawn from it, and so from its remainder."""
    holders = (material for material in materials if substance in material.contents)
    return max(holders, key=lambda each: sum(part.amount.value for part in each.contents[substance]), default=None)


def _substance_of(register: Register, series: str) -> Substance | None:
    """A series is named after its substance, with any outlet before that."""
    words = series.split()
    for start in range(len(words)):
        match = register.find(" ".join(words[start:]))
        if match.is_listed and len(match.substances) == 1:
            return match.substances[0]
    return None


def plant_of(report: Worksheet, without: Collection[int] = ()) -> Plant | None:
    """None until the materials have been read. `without` are the places of streams that are to be replaced."""
    if (materials := report.get(Materials)) is None:
        return None
    study, streams = report.study, report.get(Streams)
    flows = [
        flow
        for flow in (streams.flows if streams else ())
        if not flow.is_linked and flow.inputs.number - 1 not in without
    ]
    kept = (row for place, row in enumerate(study.rows("streams")) if place not in without)
    taken = {material_key(row.get("samples", "")) for row in kept}
    free = [each.name for key, each in (streams.series.items() if streams else ()) if each and key not in taken]
    series = {name: substance for name in free if (substance := _substance_of(materials.register, name))}
    names = (row.get("waste", "").strip() for row in study.rows("manifests"))
    wastes = {material_key(name): name for name in names if name}
    return Plant(materials.register, materials.by_key, flows, list(wastes.values()), series)

"""What each PRTR step hands to later steps, to the form and to the plots, in the order of the steps.

None is ever changed. Those of which there is one for each row are not frozen, as that makes them slow to build.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.reference.substances import Register, Substance
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.releases import MEDIA, Release


@dataclass(frozen=True)
class ReportYear:
    gregorian: int


@dataclass(eq=False, slots=True)
class AmountUsed:
    """A row of the materials, before its contents are known."""

    inputs: Inputs
    name: str
    used: Entry
    """A mass or a volume."""
    stocks: Mapping[str, Expr]
    """Those of `opening`, `purchased` and `closing` that it has, typed or from the records."""


@dataclass(frozen=True)
class AmountsUsed:
    by_key: Mapping[str, AmountUsed | None]
    """By `material_key`. None for one whose row has an error."""


@dataclass(eq=False, slots=True)
class Content:
    inputs: Inputs
    material: AmountUsed
    substance: Substance
    content: Entry
    """After a range, a non-detect and a formula are allowed for."""
    amount: Entry
    top: float
    """The amount in kg at the top of the content's range."""


@dataclass(eq=False, slots=True)
class Material:
    inputs: Inputs
    name: str
    used: Entry
    contents: Mapping[Substance, Sequence[Content]]
    is_whole: bool
    """False when one of its contents has an error."""


@dataclass(frozen=True)
class Materials:
    register: Register
    by_key: Mapping[str, Material | None]
    """By `material_key`. None for one whose row has an error."""
    contents: Mapping[Substance, Sequence[Content]]
    """Those of all the materials, in the order of the list and then of the materials."""


@dataclass(frozen=True)
class Series:
    """The samples of one name."""

    name: str
    concentration: Entry
    flow: Expr | None
    """The mean rate, or the sum of the amounts. None if the samples have no flows."""
    rows: Sequence[Inputs]
    weights: Sequence[Entry]
    loads: Sequence[Entry]
    """Each sample's concentration × its weight."""


@dataclass(frozen=True)
class AllSeries:
    rows: Mapping[str, Sequence[Inputs]]
    """By the folded name."""
    by_key: Mapping[str, Series | None]
    """None for one that has a fault."""


@dataclass(frozen=True)
class Waste:
    """The year's manifests of one name."""

    name: str
    total: Entry
    rows: Sequence[Inputs]
    loads: Sequence[Entry]


@dataclass(frozen=True)
class Wastes:
    rows: Mapping[str, Sequence[Inputs]]
    """By the folded name, with those of other years."""
    by_key: Mapping[str, Waste | None]
    """None for one that has a fault."""


@dataclass(eq=False, slots=True)
class Flow:
    """One substance in one stream or linked study."""

    inputs: Inputs
    name: str
    """What the names of its entries start with."""
    process: str
    substance: Substance
    material: Material | None
    destination: str
    technique: str
    """One of `TECHNIQUES`."""
    formed: bool
    draws_on_records: bool = False
    """It takes a series of samples, or a waste's manifests."""
    is_analysed: bool = False
    """Its concentration is the stream's own, and not the material's content."""
    outlet: str = ""
    """Where its row says that the destination is."""
    is_linked: bool = False
    estimate: Entry | None = None
    """Before treatment. None while it cannot be calculated."""
    to: Mapping[str, Entry] = field(default_factory=dict)
    """After treatment, by destination. Empty until the step “Processes” has settled it."""

    def settled(self, estimate: Entry, to: Mapping[str, Entry]) -> "Flow":
        """The flow with its amounts. A report has thousands, and `dataclasses.replace` takes twice as long."""
        return Flow(
            self.inputs,
            self.name,
            self.process,
            self.substance,
            self.material,
            self.destination,
            self.technique,
            self.formed,
            self.draws_on_records,
            self.is_analysed,
            self.outlet,
            self.is_linked,
            estimate,
            to,
        )


_OfSubstance = TypeVar("_OfSubstance", Content, Flow)


def by_substance(items: Iterable[_OfSubstance]) -> dict[Substance, list[_OfSubstance]]:
    """The items of each substance, in the order of the list."""
    by_id: dict[str, list[_OfSubstance]] = defaultdict(list)
    for item in items:
        by_id[item.substance.pollutant.id].append(item)
    return {own[0].substance: own for own in sorted(by_id.values(), key=lambda own: own[0].substance.order)}


@dataclass(frozen=True)
class Streams:
    """The streams and links as they were read. Only those that are linked or formed on site have an estimate yet."""

    flows: Sequence[Flow]
    by_substance: Mapping[Substance, Sequence[Flow]]
    """In the order of the list."""
    has_unread_rows: bool


@dataclass(frozen=True)
class Verdict:
    reportable: Entry
    size_class: Entry


@dataclass(frozen=True)
class AmountHandled:
    substance: Substance
    handled: Entry
    sources: Sequence[tuple[str, Entry]]
    """What makes up the amount handled: a material's name or a process's, and its amount."""
    verdict: Verdict | None
    """None for a substance with no source, which is judged by what leaves the site."""

    @property
    def is_reportable(self) -> bool:
        return self.verdict is not None and bool(self.verdict.reportable.value)


@dataclass(frozen=True)
class AmountsHandled:
    by_substance: Mapping[Substance, AmountHandled]
    """In the order of the list. It holds listed substances only."""


@dataclass(frozen=True)
class Estimates:
    flows: Sequence[Flow]
    """In the order of the list, with their estimates and their treatment."""
    by_substance: Mapping[Substance, Sequence[Flow]]


@dataclass(frozen=True)
class Balance:
    substance: Substance
    handled: Entry
    sources: Sequence[tuple[str, Entry]]
    flows: Sequence[Flow]
    flows_to: Mapping[str, Sequence[Flow]]
    """Those that reach each destination after treatment."""
    to: Mapping[str, Entry]
    """The site's total for every destination."""
    released: Entry
    transferred: Entry
    unaccounted: Entry | None
    """None for a substance with streams and no source, which has no balance."""
    reportable: Entry
    size_class: Entry

    @cached_property
    def kinds_to(self) -> Mapping[str, Collection[Flow]]:
        """Of the flows to each destination, one of each kind that the form tells apart."""
        return {
            destination: {_kind_of(flow, destination): flow for flow in flows}.values()
            for destination, flows in self.flows_to.items()
        }

    @cached_property
    def releases(self) -> list[Release]:
        """Those of its own streams. What a linked study gives is that study's."""
        return [
            Release(flow.substance.pollutant, destination, amount, flow.process, flow.formed)
            for flow in self.flows
            if not flow.is_linked
            for destination, amount in flow.to.items()
            if destination in MEDIA
        ]


def _kind_of(flow: Flow, destination: str) -> Hashable:
    return flow.technique, flow.is_analysed, flow.destination, flow.outlet, flow.to[destination].value > 0


@dataclass(frozen=True)
class Balances:
    by_substance: Mapping[Substance, Balance]
    """In the order of the list. It holds listed substances only."""

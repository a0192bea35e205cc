"""What the PRTR steps hand to each other, to the form and to the plots."""

from __future__ import annotations

from dataclasses import dataclass, field

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.reference.substances import Register, Substance
from workbench.engine.studies.inputs import Inputs


@dataclass(eq=False, slots=True)
class Material:
    inputs: Inputs
    name: str
    used: Entry
    """A mass or a volume."""
    contents: dict[Substance, list[Content]] = field(default_factory=dict)
    is_whole: bool = True
    """False when one of its contents has an error."""


@dataclass(eq=False, slots=True)
class Content:
    inputs: Inputs
    material: Material
    substance: Substance
    content: Entry
    """After a range, a non-detect and a formula are allowed for."""
    amount: Entry
    top: float
    """The amount in kg at the top of the content's range."""


@dataclass(eq=False, slots=True)
class Flow:
    """One substance in one stream or linked study."""

    inputs: Inputs
    process: str
    substance: Substance
    material: Material | None
    destination: str
    technique: str
    """One of `TECHNIQUES`."""
    formed: bool = False
    estimate: Entry | None = None
    """Before treatment. None while it cannot be calculated."""
    to: dict[str, Entry] = field(default_factory=dict)
    """After treatment, by destination."""

    @property
    def is_analysed(self) -> bool:
        """Its concentration is the stream's own, and not the material's content."""
        return self.inputs.has("concentration") or self.inputs.has("samples")

    @property
    def name(self) -> str:
        return f"{self.inputs.place}.{self.substance.number or self.substance.order[1]}"


@dataclass(eq=False)
class Balance:
    substance: Substance
    handled: Entry
    sources: list[tuple[str, Entry]]
    """What makes up the amount handled: a material's name or a process's, and its amount."""
    flows: list[Flow] = field(default_factory=list)
    to: dict[str, Entry] = field(default_factory=dict)
    """The site's total for every destination."""
    released: Entry | None = None
    transferred: Entry | None = None
    unaccounted: Entry | None = None
    """None for a substance with streams and no source, which has no balance."""
    reportable: Entry | None = None
    size_class: Entry | None = None


@dataclass
class Site:
    register: Register
    materials: dict[str, Material | None] = field(default_factory=dict)
    """By `material_key`. None for one whose row has an error."""
    contents: list[Content] = field(default_factory=list)
    flows: list[Flow] = field(default_factory=list)
    has_unread_streams: bool = False
    series: dict[str, Series | None] = field(default_factory=dict)
    balances: dict[Substance, Balance] = field(default_factory=dict)
    """In the order of the list. It holds listed substances only."""


@dataclass(frozen=True)
class Series:
    concentration: Entry
    flow: Expr
    """The mean rate, or the sum of the amounts."""
    rows: list[Inputs]

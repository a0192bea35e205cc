"""What the flare steps hand to each other and to the plots."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

from workbench.engine.formulas.entries import Entry, Origin
from workbench.engine.formulas.formula import Code
from workbench.engine.quantities import units
from workbench.engine.reference.sources import Citation, Publication
from workbench.engine.studies.log_column import LogColumn
from workbench.i18n import N_, _

TOOL, TOOL08 = Publication("flare-tool"), Publication("tool08")
CONSTANTS = "flare/constants"
Array = NDArray[Any]


class Cause(Code):
    """Why methane was left unburnt. Standby comes before the failures, of which the first that applies counts."""

    BURNING = 0
    NO_FLAME = 1
    TEMPERATURE = 2
    FLOW = 3
    NO_READING = 4
    STANDBY = 5

    @property
    def key(self) -> str:
        """Its column in the tables of days and months."""
        return self.name.lower()

    @property
    def words(self) -> str:
        return _(CAUSES[self])


NOT_KNOWN = -1
"""The cause of a row that has no usable flow or methane."""
FAILURES = (Cause.NO_FLAME, Cause.TEMPERATURE, Cause.FLOW, Cause.NO_READING)
CAUSES = {
    Cause.BURNING: N_("Burning as specified"),
    Cause.NO_FLAME: N_("No flame"),
    Cause.TEMPERATURE: N_("Temperature out of limits"),
    Cause.FLOW: N_("Flow out of limits"),
    Cause.NO_READING: N_("Flame, temperature or exhaust not read"),
    Cause.STANDBY: N_("Standby"),
}


def equation_1() -> Citation:
    return TOOL.cited(_("equation {number}").format(number=1))


def logged(name: str, label: str, symbol: str, value: float, unit: str, note: str) -> Entry:
    return Entry(name, label, symbol, float(value), units.unit(unit), Origin.LOGGED, note=note)


@dataclass(frozen=True)
class Flare:
    option: str
    """`open`, `A`, `B.1` or `B.2`."""
    deduction: Entry | None = None


class Runs(NamedTuple):
    """The log, cut into unbroken stretches of rows that have one cause and lie in one day."""

    starts: Array
    unburnt: Array
    """kg."""


@dataclass(frozen=True)
class Minutes:
    """A figure for each row of the `Log`. It is NaN where the row has no usable flow or methane."""

    flow: LogColumn
    """In `flow_unit`, which is that of the maker's limits if there are any."""
    flow_unit: str
    methane: LogColumn
    """kg sent to the flare."""
    is_in_vain: Array
    """Whether it has methane and an efficiency of 0. It says nothing of a row that is not usable."""
    cause: Array
    """`NOT_KNOWN` in place of NaN."""
    runs: Runs
    basis: tuple[Entry, ...]
    """The inputs and constants that they were worked out with."""
    daily: dict[str, Array]
    """Sums for each day of the period: `gas`, `sent`, the unburnt methane by each cause's key, and the balance's."""
    source: Citation
    methane_by: Hashable
    """All that `methane` depends on."""

    def summed(self, name: str, label: str, symbol: str, value: float, unit: str, note: str) -> Entry:
        """The entry for a figure that was worked out from these minutes."""
        entry = Entry(name, label, symbol, float(value), units.unit(unit), Origin.COMPUTED, note=note)
        entry.basis, entry.source = self.basis, self.source
        return entry

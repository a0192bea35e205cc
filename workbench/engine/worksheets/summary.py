"""A method's answer for a reader who signs: a verdict, key tables, a key plot and caveats."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from workbench.engine.findings import Finding
from workbench.engine.formulas.entries import Cell, Entry, Origin
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import sum_of_run
from workbench.i18n import _


class Status(StrEnum):
    WITHIN_LIMIT = "within-limit"
    ABOVE_LIMIT = "above-limit"
    NO_LIMIT = "no-limit"
    NO_RESULT = "no-result"

    @property
    def label(self) -> str:
        return {
            Status.WITHIN_LIMIT: _("Within the limit"),
            Status.ABOVE_LIMIT: _("Above the limit"),
            Status.NO_LIMIT: "",
            Status.NO_RESULT: _("No result"),
        }[self]


JUDGED = (Status.WITHIN_LIMIT, Status.ABOVE_LIMIT)
LIMIT_ROUNDING = 1e-12
"""A figure at its limit stays within it, though a correction for oxygen changes its last digit."""


@dataclass(frozen=True)
class KeyRow:
    label: str
    cells: Sequence[Cell]
    """Every figure is an entry, so that it can be explained. None is shown as a dash."""
    status: Status = Status.NO_LIMIT
    is_total: bool = False
    """It sums up the rows above it, as a total or a mean does."""


@dataclass(frozen=True)
class KeyTable:
    title: str
    headings: Sequence[str]
    """That of the rows' labels, then one for each cell. They name no units."""
    rows: Sequence[KeyRow]

    def shared_unit(self, column: int) -> str | None:
        """The unit of a column of cells, to show in its heading. None where each figure must show its own."""
        units = {cell.unit.pretty for row in self.rows if isinstance(cell := row.cells[column], Entry)}
        return units.pop() if len(units) == 1 else None


@dataclass(frozen=True)
class KeyPlot:
    name: str
    view: str = ""
    study_id: str = ""
    """In a summary of several studies, the one whose plot it is."""


@dataclass(frozen=True, kw_only=True)
class Summary:
    verdict: str
    """One sentence."""
    status: Status = Status.NO_LIMIT
    headline: Entry | None = None
    headline_name: str = ""
    """What to put before the headline, where the studies of one method lead with different things."""
    limit: Entry | None = None
    breach: Expr | None = None
    """The condition that puts one study above its limit, for a workbook to follow. None if it has no limit."""
    remarks: Sequence[str] = ()
    """Sentences that follow the verdict, such as what would meet the limit."""
    tables: Sequence[KeyTable] = ()
    """The key table comes first."""
    plot: KeyPlot | None = None
    overlays: Sequence[str] = ()
    """In a summary of several studies, the names of the plots that lay them over each other."""
    open_findings: Sequence[Finding] = ()
    """One study's errors, and the warnings that nobody has accepted."""
    caveats: Sequence[str] = ()
    """What is left out, and how far to rely on the figures."""
    is_complete: bool = True
    """False when its figures lack a part, which a remark or the verdict then names."""


def derived(name: str, label: str, symbol: str, formula: Expr, unit: str) -> Entry:
    """A figure that only a summary shows. It explains itself as any entry does, but belongs to no worksheet."""
    node = formula.to(unit)
    return Entry(f"summary.{name}", label, symbol, float(node.value), node.unit, Origin.FORMULA, formula=node)


def in_unit(entry: Entry, unit: str) -> Entry:
    """The same figure in a unit that reads better."""
    return derived(f"{entry.name}.{unit}", entry.label, entry.symbol, entry, unit)


def total_of(name: str, label: str, parts: Sequence[Entry], unit: str) -> Entry:
    """The sum of entries that have one unit."""
    return derived(name, label, "Σ", sum_of_run(f"summary.{name}.parts", label, parts, unit), unit)


def share_of(part: Entry, whole: Entry) -> Entry | None:
    """The part in per cent of the whole. None for a whole of zero."""
    if not whole.value:
        return None
    return derived(f"share.{part.name}", f"{part.label}: {_('Share')}", "s", part / whole, "%")


def marked(label: str, is_complete: bool) -> str:
    """The label of a total, a mean or a table, which says so if it lacks a part."""
    return label if is_complete else _("{label} (incomplete)").format(label=label)


def share_rows(parts: Sequence[tuple[str, Entry]], whole: Entry) -> list[KeyRow]:
    """A row for each labelled part, with its share of the whole, the largest first."""
    ordered = sorted(parts, key=lambda part: -part[1].value)
    return [KeyRow(label, (part, share_of(part, whole))) for label, part in ordered]


def total_row(whole: Entry, is_complete: bool = True) -> KeyRow:
    """The row that closes `share_rows`."""
    return KeyRow(marked(_("Total"), is_complete), (whole, share_of(whole, whole)), is_total=True)

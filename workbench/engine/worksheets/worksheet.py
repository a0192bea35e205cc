"""The record of one calculation. The window, the workbook and the command line only render it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, TypeVar, cast

from workbench.engine.findings import Finding
from workbench.engine.formulas import notation
from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.quantities.amounts import decimals_beside
from workbench.engine.reference.library import Library
from workbench.engine.reference.sources import Citation
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.forms import OfficialForm
from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.releases import Release
from workbench.engine.worksheets.summary import Status, Summary
from workbench.i18n import _, current_language, language

Detail = TypeVar("Detail")


@dataclass
class Table:
    name: str
    title: str
    columns: list[Column] = field(default_factory=list)
    working: bool = False
    """It holds intermediate figures, which the window shows below the step's results."""

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0


class LongTable(Table):
    """A table with a row for each of thousands of inputs. Its columns are put together when they are first wanted."""

    def __init__(self, name: str, title: str, length: int, columns: Callable[[], list[Column]]) -> None:
        self.name, self.title, self._length, self._columns = name, title, length, columns
        self._language = current_language()

    @cached_property
    def columns(self) -> list[Column]:  # type: ignore[override]  # It is as writable as the field that it replaces.
        with language(self._language):
            return self._columns()

    def __len__(self) -> int:
        return self._length


@dataclass(frozen=True)
class Passage:
    """Plain text that interprets the figures."""

    title: str
    paragraphs: tuple[str, ...]
    source: Citation | None = None


@dataclass(frozen=True)
class Chart:
    """Columns to draw as a native chart in the workbook."""

    title: str
    kind: Literal["bar", "curve", "points"]
    x: Column
    y: tuple[Column, ...]
    log_x: bool = False


@dataclass(frozen=True)
class Plot:
    """Where the window shows one of the method's plots."""

    name: str
    views: tuple[tuple[str, str], ...] = ()
    """Key and label of each view that the user can choose, such as one for each substance. The first is the default."""
    printed: int = 24
    """How many of the views a report's appendix holds at most. 0 leaves the plot out."""


class Check(NamedTuple):
    """Something that held when the worksheet was made, and must still hold for its formulas to apply."""

    condition: Expr
    description: str
    is_rule: bool = False
    """Inputs that break it are impossible. Otherwise they would take another branch."""


Item = Entry | Table | Passage | Chart | Plot | OfficialForm


@dataclass
class Section:
    page: Page
    items: list[Item] = field(default_factory=list)
    complete: bool = False


@dataclass
class Worksheet:
    study: Study
    method: Method | None = None
    """None when the study could not be read, or names no known method."""
    inputs: Inputs | None = None
    library: Library = field(default_factory=Library)
    sections: list[Section] = field(default_factory=list)
    steps: dict[str, Entry] = field(default_factory=dict)
    """The entries by name, but for those of its long tables. The results are among them."""
    long_tables: list[LongTable] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    """Both are among the findings too, where a report has thousands of notes."""
    details: dict[type, object] = field(default_factory=dict)
    """What a method's steps hand to each other, and to its plots and special pages."""
    reusable: list[object] = field(default_factory=list)
    """The outcomes of its long steps. Other calculations can take them for as long as it lives."""
    linked: dict[str, Worksheet] = field(default_factory=dict)
    """The other studies that it took results from, by title."""
    signed_results: dict[str, Entry] | None = None
    """Of a signed study. They stand even if this program finds an error."""
    _entries: tuple[object, dict[str, Entry]] = field(default_factory=lambda: (None, {}), init=False, repr=False)

    @property
    def entries(self) -> dict[str, Entry]:
        """Every step, column and cell, by name."""
        if not self.long_tables:
            return self.steps
        size = len(self.steps), len(self.long_tables)  # Both grow until the worksheet is finished.
        if self._entries[0] != size:
            entries = dict(self.steps)
            for column in (column for table in self.long_tables for column in table.columns):
                enter(entries, *column.entries(), column)
            self._entries = size, entries
        return self._entries[1]

    @property
    def forms(self) -> list[OfficialForm]:
        return [item for section in self.sections for item in section.items if isinstance(item, OfficialForm)]

    @property
    def results(self) -> dict[str, Entry]:
        """The results by name. Empty while there is an error, even one that a page after the results has found."""
        if self.signed_results is not None:
            return self.signed_results
        return {} if self.errors else self._results

    @cached_property
    def _results(self) -> dict[str, Entry]:
        if self.method is None:
            return {}
        stems = self.method.result_stems
        ranks = {
            name: rank for name in self.steps if name.startswith(stems) and (rank := self.method.rank_of_result(name))
        }
        return {name: self.steps[name] for name in sorted(ranks, key=ranks.__getitem__)}

    @cached_property
    def releases(self) -> Sequence[Release]:
        """What the study gives off in its year. Empty while there is an error."""
        return self.method.releases(self) if self.method and self.method.releases and not self.errors else ()

    @cached_property
    def summary(self) -> Summary:
        """The answer for a reader, or what stands in its way. Ask only a finished worksheet."""
        if not self.errors and self.method and self.method.summaries:
            summary = self.method.summaries.of_one(self)
        elif (headline := self.headline) is not None:  # Signed results stand, though they have no working.
            verdict = _("{label}: {value}.").format(label=headline.label, value=self.headline_text)
            summary = Summary(verdict=verdict, headline=headline)
        else:
            verdict = _("There is no result until the errors are put right.")
            summary = Summary(verdict=verdict, status=Status.NO_RESULT, is_complete=False)
        warnings = [finding for finding in self.warnings if not finding.reason]
        scenario = [_("This is a scenario. It is never counted.")] if self.study.scenario else []
        return replace(summary, remarks=(*scenario, *summary.remarks), open_findings=(*self.errors, *warnings))

    def column(self, name: str) -> Column:
        """A column of one of its tables, as `table.column`."""
        column = self.entries[name]
        assert isinstance(column, Column)
        return column

    @property
    def headline(self) -> Entry | None:
        name = self.method.headline_name(self.results) if self.method else ""
        return self.results[name] if name in self.results else next(iter(self.results.values()), None)

    @property
    def headline_text(self) -> str:
        if (headline := self.headline) is None or self.method is None:
            return ""
        if self.method.headline_decimals is None:
            return headline.text(3)
        decimals = decimals_beside(headline.value, headline.limits, self.method.headline_decimals)
        return f"{headline.value:,.{decimals}f} {headline.unit.pretty}".strip()

    @cached_property
    def reachable(self) -> dict[tuple[str, bool], Entry]:
        """Every entry that is shown or that a formula uses, by its key."""
        found: dict[tuple[str, bool], Entry] = {}
        waiting = [*self.entries.values()]
        for form in self.forms:
            waiting += form.entries
        for check in self.checks:
            waiting += notation.operands(check.condition, unused_branches=True)
        while waiting:
            entry = waiting.pop()
            if entry.key not in found:
                found[entry.key] = entry
                waiting += _used_by(entry)
        return found

    def recall(self, kind: type[Detail]) -> Detail:
        """What a step that ran to its end has handed on."""
        return cast(Detail, self.details[kind])

    def get(self, kind: type[Detail]) -> Detail | None:
        """What a step has handed on, or None if it stopped before that."""
        return cast("Detail | None", self.details.get(kind))

    def find(self, name: str) -> Entry | None:
        """An entry by name, one row of a formula column included."""
        if name in self.steps:
            return self.steps[name]
        if name in self.entries:
            return self.entries[name]
        column_name, _bracket, row = name.removesuffix("]").rpartition("[")
        column = self.entries.get(column_name)
        if isinstance(column, Column) and column.formula is not None and row.isdigit() and int(row) <= len(column):
            return column[int(row) - 1]
        return self.reachable.get((name, False), self.reachable.get((name, True)))

    def find_again(self, entry: Entry, used_by: Entry | None = None) -> Entry | None:
        """What an entry of an earlier calculation has become.

        `used_by` is an entry of this worksheet that used it. It spares a search of all, which is slow in a large study.
        """
        for operand in () if used_by is None else _used_by(used_by):
            if operand.key == entry.key:
                return operand
        return self.reachable.get(entry.key) if entry.key[1] else self.find(entry.name)


def enter(known: dict[str, Entry], *entries: Entry) -> None:
    """Adds entries by their names. Two of one name are a fault in a method."""
    for entry in entries:
        if known.setdefault(entry.name, entry) is not entry:
            raise AssertionError(f"two entries are named {entry.name}")


def _used_by(entry: Entry) -> Iterator[Entry]:
    yield from entry.basis
    if entry.formula is not None:
        yield from notation.operands(entry.formula, unused_branches=True)
    if entry.where is not None:
        yield from notation.operands(entry.where, unused_branches=True)
    if isinstance(entry, Column) and entry.formula is None:
        yield from (cell for row in range(len(entry)) if isinstance(cell := entry.cell(row), Entry))

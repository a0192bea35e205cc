"""The findings of one calculation, and the work on a table's rows that the next can take over."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from workbench.engine.findings import Finding, Level
from workbench.engine.formulas.entries import Entry
from workbench.engine.reference.library import Answers
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.read_table import ReadTable
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Check, Worksheet
from workbench.i18n import current_language

Value = TypeVar("Value")


class _Done(NamedTuple):
    """What a piece of work was given, what it gave, and all else that it left in its worksheet."""

    given: tuple[object, ...]
    value: Any
    findings: Sequence[Finding]
    checks: Sequence[Check]
    answers: Answers


@dataclass(eq=False)
class Memory:
    """What the calculations of one study hand on, from edit to edit.

    A calculation takes over its rows, so only one may use it at a time, and the worksheets before are superseded.
    """

    study: Study
    """As it was last calculated."""
    language: str = field(default_factory=current_language)
    tables: dict[str, ReadTable[Inputs]] = field(default_factory=dict)
    references: dict[str, Entry] = field(default_factory=dict)
    done: dict[Hashable, _Done] = field(default_factory=dict)
    """By place, each of which keeps only its latest."""

    def tables_named(self, names: Sequence[str]) -> Mapping[str, ReadTable[Inputs]]:
        return {name: self.tables.setdefault(name, ReadTable(name)) for name in names}

    def serves(self, study: Study) -> bool:
        """Whether the study still has all that any row's work may draw on without naming it."""
        last = self.study
        return (
            (study.id, study.method, current_language()) == (last.id, last.method, self.language)
            and study.library is last.library
            and study.sheets is last.sheets
        )


class Journal:
    """Inputs report here. It holds neither them nor the worksheet, so both are freed as soon as they are dropped."""

    def __init__(self, worksheet: Worksheet, page_of: Mapping[str, str], memory: Memory | None) -> None:
        self.page = ""
        """The one that is being calculated."""
        self._page_of = page_of
        self._findings, self._checks, self._library = worksheet.findings, worksheet.checks, worksheet.library
        self.notes: list[Finding] = []
        self._by_level = {Level.ERROR: worksheet.errors, Level.WARNING: worksheet.warnings, Level.NOTE: self.notes}
        self._reported: set[tuple[str, str]] = set()
        self._said: list[Finding] = []
        """With the repeats, since work that repeats a finding may outlast the work that made it first."""
        self._done = memory.done if memory else None

    def record(self, finding: Finding) -> None:
        page = finding.page or self._page_of.get(finding.input_name, self.page)
        self._add(finding.on_page(page))

    def _add(self, finding: Finding) -> None:
        self._said.append(finding)
        if (said := (finding.field, finding.message)) not in self._reported:
            self._reported.add(said)
            self._findings.append(finding)
            self._by_level[finding.level].append(finding)

    def reused_at(self, place: Hashable, given: tuple[object, ...], work: Callable[[], Value]) -> Value:
        """What `work` gives. If it was last run at this place with the same things `given`, it is not run again.

        They must be all that it reads, but for the library. It may report, check and make cells, but adds nothing else
        to the sheet. Neither they nor its value may be changed later. Work that meets an error is always run again.
        """
        if self._done is None:
            return work()
        done = self._done.get(place)
        if done is not None and done.given == given:
            for finding in done.findings:
                self._add(finding)
            self._checks += done.checks
            if done.answers:
                self._library.take(done.answers)
            value: Value = done.value
            return value
        said, checked = len(self._said), len(self._checks)
        value, answers = self._library.noting(work)
        findings = tuple(self._said[said:])
        if not findings or all(finding.level is not Level.ERROR for finding in findings):
            self._done[place] = _Done(given, value, findings, tuple(self._checks[checked:]), answers)
        return value

    def close(self) -> None:
        """Lets go of the memory, whose rows report here."""
        self._done = None

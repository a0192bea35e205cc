"""What a method writes its worksheet with."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar, cast
from weakref import WeakValueDictionary, proxy

import numpy as np

from workbench.engine.findings import Finding, Level, Unavailable
from workbench.engine.formulas.entries import Cell, Column, Entry, Origin, row_label
from workbench.engine.formulas.formula import Constant, Expr, Operand
from workbench.engine.formulas.functions import negation, prefer
from workbench.engine.formulas.notation import operands
from workbench.engine.progress import Progress
from workbench.engine.quantities import units
from workbench.engine.quantities.spreads import published_spread
from workbench.engine.reference.library import Library, Row, citation
from workbench.engine.reference.sources import Citation
from workbench.engine.studies.evidence import with_their_reasons
from workbench.engine.studies.imported import figures_in, standing_findings
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.journal import Journal, Memory
from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.worksheet import Check, Item, LongTable, Passage, Section, Table, Worksheet, enter
from workbench.i18n import _, current_language
from workbench.words import figures_of

Detail = TypeVar("Detail")


class Cells(NamedTuple):
    """A column of a long table."""

    name: str
    label: str
    cells: Sequence[Cell]
    symbol: str = ""


@dataclass(frozen=True)
class _Outcome:
    value: object
    findings: Sequence[Finding]


_FORMULA = Origin.FORMULA  # Looking up an enum's member takes as long as a call.
_outcomes: WeakValueDictionary[Hashable, _Outcome] = WeakValueDictionary()


class Sheet:
    def __init__(
        self,
        study: Study,
        method: Method,
        tick: Callable[[], None] = lambda: None,
        calculator: Callable[[Study, Progress], Worksheet] | None = None,
        memory: Memory | None = None,
    ) -> None:
        self._calculator = calculator
        self.held: Callable[[Entry], Entry] | None = None
        """Gives a signed figure in the place of a step that comes out differently."""
        self.tick = tick
        """Call it now and then in a long loop, so that the calculation can be cancelled."""
        self.library = Library(study.library)
        self.worksheet = Worksheet(study, method, library=self.library)
        self._journal = Journal(self.worksheet, method.page_of, memory)
        self._record = self._journal.record
        self.reused_at = self._journal.reused_at
        self._references = memory.references if memory else {}
        earlier = memory.tables_named(method.reused_tables) if memory else None
        self.inputs = Inputs(method.fields, study.inputs, self._record, tick=tick, earlier=earlier)
        self.worksheet.inputs = self.inputs
        for finding in standing_findings(study):
            figures = figures_in(finding.message)
            self._record(Finding(finding.level, finding.code, finding.field, finding.message, figures=figures))
            if finding.level is Level.ERROR:
                self.inputs.mark_bad(finding.field)

    def run(self, page: Page) -> None:
        """A page that lacks something stops there. Later pages still do what they can."""
        section = Section(page)
        self.worksheet.sections.append(section)
        self._journal.page = page.id
        try:
            if page.calculate and not page.is_replaced(self.worksheet.study):
                page.calculate(self)
        except Unavailable:
            if not self.worksheet.errors:
                raise AssertionError(f"page {page.id} stopped without saying why") from None
        else:
            section.complete = True

    def report(self, level: Level, code: str, field: str, message: str, page: str = "") -> None:
        """The finding shows on `page`, or else on its input's page, or else on the present one."""
        figures = figures_of(message) if level is Level.WARNING else {}
        self._record(Finding(level, code, field, message, page, figures=figures, said=message))

    def finish(self) -> Worksheet:
        """The worksheet, with its gravest findings first, and its accepted warnings with their reasons."""
        errors, warnings, findings = self.worksheet.errors, self.worksheet.warnings, self.worksheet.findings
        warnings[:] = list(with_their_reasons(self.worksheet.study, warnings))
        findings[:] = [*errors, *warnings, *self._journal.notes]
        self.library.stopped_early = bool(errors)
        self._journal.close()
        self.held = None
        # The worksheet may keep this sheet alive. With no circle, it is freed with its arrays once it is dropped.
        finished, self.worksheet = self.worksheet, proxy(self.worksheet)
        return finished

    def worksheet_of(self, other: Study) -> Worksheet:
        """Another study's worksheet, without its comparisons and Monte Carlo run, from the project's calculator."""
        assert self._calculator
        return self._calculator(other, lambda _done, _parts: self.tick())

    def stop_on_errors(self) -> None:
        if self.worksheet.errors:
            raise Unavailable

    def __getitem__(self, name: str) -> Entry:
        """An earlier step."""
        if name not in self.worksheet.steps:
            raise Unavailable
        return self.worksheet.steps[name]

    def column(self, name: str) -> Column:
        """A column of an earlier table, as `table.column`."""
        column = self[name]
        assert isinstance(column, Column)
        return column

    def __contains__(self, name: str) -> bool:
        return name in self.worksheet.steps

    def remember(self, detail: Detail) -> Detail:
        self.worksheet.details[type(detail)] = detail
        return detail

    def recall(self, kind: type[Detail]) -> Detail:
        if kind not in self.worksheet.details:
            raise Unavailable
        return self.worksheet.recall(kind)

    def reused(self, key: Hashable, work: Callable[[], Detail]) -> Detail:
        """What `work` gives, with its findings. It is not run if a worksheet that still lives has run it for this key.

        The key must hold all that the work depends on. The work writes no entries, and its value is never changed.
        """
        key = key, current_language()
        if (outcome := _outcomes.get(key)) is None:
            first = len(self.worksheet.findings)
            outcome = _outcomes[key] = _Outcome(work(), self.worksheet.findings[first:])
        for finding in outcome.findings:
            self._record(finding)
        self.worksheet.reusable.append(outcome)
        return cast(Detail, outcome.value)

    def add(self, item: Item) -> None:
        if isinstance(item, Entry):
            self.register(item)
        self.worksheet.sections[-1].items.append(item)

    def register(self, *entries: Entry) -> None:
        enter(self.worksheet.steps, *entries)

    def cell(
        self,
        name: str,
        label: str,
        symbol: str,
        formula: Operand,
        unit: str | None = "",
        source: Citation | None = None,
        note: str = "",
    ) -> Entry:
        """A formula for a table's cell. With no unit (None) it keeps that of its formula."""
        node = formula if isinstance(formula, Expr) else Constant(formula)
        if unit is not None and (wanted := units.unit(unit)) is not node.unit:
            node = node.to(wanted)
        value = node.value
        if type(value) is not float and isinstance(value, np.generic):
            value = value.item()
        entry = Entry(name, label, symbol, value, node.unit, _FORMULA, node, source, note)
        return entry if type(value) is float and math.isfinite(value) and not self.held else self._finite(entry)

    def step(
        self,
        name: str,
        label: str,
        symbol: str,
        formula: Operand,
        unit: str | None = "",
        source: Citation | None = None,
        note: str = "",
    ) -> Entry:
        """A formula on a line of its own."""
        entry = self.cell(name, label, symbol, formula, unit, source, note)
        self.add(entry)
        return entry

    def computed(
        self,
        name: str,
        label: str,
        symbol: str,
        function: Callable[..., float],
        basis: Sequence[Entry],
        unit: str,
        source: Citation,
        note: str,
    ) -> Entry:
        """A value that no Excel formula can give: `function` of the values of `basis`. Place it with `add`."""
        value = function(*(entry.value for entry in basis))
        entry = Entry(
            name, label, symbol, value, units.unit(unit), Origin.COMPUTED, basis=tuple(basis), source=source, note=note
        )
        entry.function = function
        return self._finite(entry)

    def reading_or(
        self,
        reading: str,
        name: str,
        label: str,
        symbol: str,
        computed: Expr | None,
        unit: str = "",
        source: Citation | None = None,
        note: str = "",
    ) -> Entry:
        """A step that the input `reading` overrides. Where it does, both values are shown."""
        if computed is None:
            return self.step(name, label, symbol, self.inputs[reading], unit, note=_("Your reading."))
        if self.inputs.has(reading):
            if not isinstance(computed, Entry):
                both = _("{label}, computed").format(label=label)
                computed = self.step(f"{name}.computed", both, symbol, computed, unit, source, note)
            label = _("{label}, your reading").format(label=label)
            source, note = (
                None,
                _("Your reading is used in place of the computed {value}.").format(value=computed.text()),
            )
        return self.step(name, label, symbol, prefer(self.inputs.or_blank(reading), computed), unit, source, note)

    def _finite(self, entry: Entry) -> Entry:
        if not isinstance(entry.value, str) and not math.isfinite(entry.value):
            raise self.not_a_number(entry)
        return self.held(entry) if self.held else entry

    def not_a_number(self, entry: Entry) -> Unavailable:
        message = _(
            "{label} cannot be calculated: it divides by zero or leaves the range of numbers. Check its inputs."
        )
        self.report(Level.ERROR, "arithmetic", _first_input(entry), message.format(label=entry.label))
        return Unavailable()

    def constant(self, table: str, key: str) -> Entry:
        """A row of a table of constants."""
        row = self.library.row(table, key)
        return self.reference(table, row, "value", _(row["name"]), row["symbol"], row["unit"])

    def reference(self, table: str, row: Row, column: str, label: str, symbol: str, unit: str) -> Entry:
        """One figure of a reference row."""
        name = f"{table}:{row['id']}:{column}"
        if name not in self._references:
            try:
                value, known_unit = float(row[column]), units.unit(unit)
            except ValueError:
                raise self.damaged(name) from None
            self._references[name] = Entry(
                name, label, symbol, value, known_unit, Origin.REFERENCE, source=citation(row), note=_(row["note"])
            )
            self._references[name].spread = published_spread(table, row, column)
        return self._references[name]

    def damaged(self, name: str) -> Unavailable:
        message = _("The reference data {name} that was saved with this study is damaged. Update its library.")
        self.report(Level.ERROR, "library", "", message.format(name=name))
        return Unavailable()

    def branch(self, condition: Expr, if_true: str, if_false: str) -> bool:
        """The condition's value, to branch on. The workbook warns when it changes; the texts say what held."""
        holds = bool(condition.value)
        self.worksheet.checks.append(Check(condition, if_true) if holds else Check(negation(condition), if_false))
        return holds

    def require(self, condition: Expr, rule: str, inputs: Inputs, name: str, code: str, message: str) -> None:
        """An error at an input unless the condition holds. The workbook goes on checking the rule."""
        if not condition.value:
            raise inputs.refuse(code, name, message)
        self.worksheet.checks.append(Check(condition, rule, is_rule=True))

    def table(self, name: str, title: str, *, working: bool = False) -> TableWriter:
        table = Table(name, title, working=working)
        self.add(table)
        return TableWriter(self, table)

    def long_table(self, name: str, title: str, length: int, columns: Callable[[], Iterable[Cells]]) -> None:
        """A table of cells that are no results. `columns` is called later, if at all, so it must not use the sheet."""

        def made() -> list[Column]:
            return [Column.of_cells(f"{name}.{each.name}", each.label, each.symbol, each.cells) for each in columns()]

        if length:
            self.add(table := LongTable(name, title, length, made))
            self.worksheet.long_tables.append(table)

    def say(self, title: str, *paragraphs: str, source: Citation | None = None) -> None:
        self.add(Passage(title, paragraphs, source))


class TableWriter:
    def __init__(self, sheet: Sheet, table: Table) -> None:
        self._sheet = sheet
        self._table = table
        self.name = table.name

    def add(self, column: Column) -> Column:
        self._sheet.register(column)
        self._table.columns.append(column)
        return column

    def cells(self, name: str, label: str, cells: Sequence[Cell], symbol: str = "") -> Column:
        """A column of texts, or of entries that have no other place."""
        self._sheet.register(*[cell for cell in cells if cell is not None and not isinstance(cell, str)])
        return self.add(Column.of_cells(f"{self._table.name}.{name}", label, symbol, cells))

    def each(
        self,
        name: str,
        label: str,
        symbol: str,
        formulas: Sequence[Operand | None],
        unit: str | None = "",
        source: Citation | None = None,
        note: str = "",
    ) -> Column:
        """A column with a formula of its own in each row."""
        prefix = f"{self._table.name}.{name}"
        cells = [
            None
            if formula is None
            else self._sheet.cell(f"{prefix}[{row}]", row_label(label, row), symbol, formula, unit, source, note)
            for row, formula in enumerate(formulas, 1)
        ]
        return self.cells(name, label, cells, symbol)

    def column(
        self,
        name: str,
        label: str,
        symbol: str,
        formula: Expr,
        unit: str = "",
        source: Citation | None = None,
        note: str = "",
        where: Expr | None = None,
    ) -> Column:
        """A column with one formula over other columns."""
        node = formula.to(unit)
        filled = True if where is None else where.value
        values = np.where(filled, node.value, np.nan)
        if values.ndim == 0:
            values = np.full(len(self._table), values)
        name = f"{self._table.name}.{name}"
        column = Column(name, label, symbol, values, node.unit, formula=node, where=where, source=source, note=note)
        if (failed := np.flatnonzero(filled & ~np.isfinite(values))).size:
            raise self._sheet.not_a_number(column[int(failed[0])])
        return self.add(column)


def _first_input(entry: Entry) -> str:
    """The input behind an entry that is likeliest to be at fault: a zero if there is one, else the nearest."""
    waiting, seen, found = [entry], set(), []
    for current in waiting:
        if current.name not in seen:
            seen.add(current.name)
            if current.origin is Origin.INPUT:
                found.append(current)
            waiting += current.basis if current.formula is None else operands(current.formula, current.row)
    return min(found, key=lambda given: given.value != 0).name if found else ""

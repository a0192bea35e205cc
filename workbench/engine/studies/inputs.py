"""A study's typed inputs, read against their declarations."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache
from types import MappingProxyType
from typing import cast

from workbench.engine.findings import MISSING, Finding, Fix, Level, Unavailable
from workbench.engine.formulas.entries import Entry, Origin, around_row
from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import Amount, format_number
from workbench.engine.quantities.units import ONE
from workbench.engine.studies.attachments import FOLLOWS, ORIGIN
from workbench.engine.studies.cell_reading import Columns, Fault, Quantity, read_cell
from workbench.engine.studies.evidence import CARRIED, NOTE
from workbench.engine.studies.fields import ChoiceField, Field, QuantityField, TableField, TextField
from workbench.engine.studies.read_table import ReadTable, Report, Shared, ignore
from workbench.engine.studies.study import Typed, TypedRow
from workbench.i18n import _, current_language, language
from workbench.words import figures_of

_NONE: frozenset[str] = frozenset()
_NO_TABLES: Mapping[str, list[Inputs]] = MappingProxyType({})
_INPUT = Origin.INPUT  # Looking up an enum's member takes as long as a call, and a table has thousands of cells.
_ROWS_A_TICK = 100
_LONGEST_SUBJECT = 60
_VERY_ALIKE = 0.8
"""The likeness to ask of a name in a long list, where many are a little alike."""
_NAMING = ("name", "material", "process", "plant", "run", "series", "waste", "instrument", "study", "previous")
"""The texts that hold a name of the user's choosing. The first that a row has names the row."""


class Inputs:
    """The single inputs of a study, or one row of one of its tables.

    Everything is read at once, so that every bad input is reported. Asking for a bad one raises `Unavailable`: it
    never falls back to a default.
    """

    __slots__ = (
        "__weakref__",
        "_bad",
        "_consulted",
        "_entries",
        "_given",
        "_has_bare_texts",
        "_report",
        "_shared",
        "amounts",
        "fields",
        "number",
        "place",
        "tables",
        "typed",
    )

    def __init__(
        self,
        fields: Mapping[str, Field],
        typed: Mapping[str, Typed],
        report: Report,
        of_table: tuple[Shared, Columns] | None = None,
        number: int = 0,
        tick: Callable[[], None] = lambda: None,
        earlier: Mapping[str, ReadTable[Inputs]] | None = None,
    ) -> None:
        """`tick` is called now and then while a table is read. It may raise, to cancel.

        The `earlier` tables are brought up to date. Their unchanged rows are taken over, and report here from then on.
        """
        self._shared, columns = of_table or (Shared(), Columns(fields))
        self.fields = fields
        self.typed = typed
        self.number = number
        """The row's number as the user sees it, or 0 for a study's single inputs."""
        self.place = f"{self._shared.name}[{number}]" if number else ""
        self._entries: dict[str, Entry | str] = {}
        """A text stands alone until its entry is wanted. Most never are."""
        self._has_bare_texts = True
        self.amounts: dict[str, Amount] = {}
        self.tables = _NO_TABLES
        self._report = report
        self._given = self._bad = self._consulted = _NONE
        has_marks = ORIGIN in "".join(typed)
        for name, value in typed.items():
            if (column := columns[name]) is None:
                if not name.startswith(ORIGIN):
                    self._unknown(name)
            elif not isinstance(value, str):
                self._read_table(column.field, value, tick, earlier.get(name) if earlier else None)
            elif meaning := column[value]:
                if has_marks and typed.get(CARRIED + name) == value:
                    self.warn("carried", name, _("this is last year's. Change it, or confirm it."))
                if isinstance(meaning, str):
                    self._entries[name] = meaning
                elif isinstance(meaning, Fault):
                    self._refuse_text(name, meaning)
                else:
                    before, after = column.around_row
                    label = f"{before}{number}{after}" if number else self.label(name)
                    self._take(name, label, meaning, self._note_on(name) if has_marks else "")
        self._given, lacking = self._shared.shape(fields, (*self._entries, *self._given, *self._bad))
        for field in lacking:
            prompt = _("type, paste or import at least one row.") if isinstance(field, TableField) else ""
            self.missing(field.name, prompt)

    @property
    def is_as_read(self) -> bool:
        """Of a row: no step has refused one of its inputs, nor added a default or a blank."""
        return self.number not in self._shared.touched

    @property
    def consulted(self) -> frozenset[str]:
        """Inputs on which the calculation branched, so that a workbook cannot follow a change to them.

        A column of texts counts as a whole.
        """
        return self._consulted | self._shared.texts_read

    def consult(self, *names: str) -> None:
        """Records that the calculation branches on these inputs."""
        self._consulted = self._consulted.union(names)

    @property
    def entries(self) -> dict[str, Entry]:
        """What was given, and the defaults and blanks that the calculation has asked for."""
        if self._has_bare_texts:
            with language(self._shared.language):
                for name, entry in list(self._entries.items()):
                    if isinstance(entry, str):
                        self._entries[name] = self._described(name, entry, ONE)
            self._has_bare_texts = False
        return cast("dict[str, Entry]", self._entries)

    def _entry(self, name: str) -> Entry:
        if isinstance(entry := self._entries[name], str):
            with language(self._shared.language):
                entry = self._entries[name] = self._described(name, entry, ONE)
        return entry

    def field(self, name: str) -> str:
        return f"{self.place}.{name}" if self.place else name

    def label(self, name: str) -> str:
        if not self.number:
            return _(self.fields[name].label)
        before, after = _around_number(self.fields[name].label, current_language())
        return f"{before}{self.number}{after}"

    def report(
        self,
        level: Level,
        code: str,
        name: str,
        message: str,
        fix: str | Fix | None = None,
        about: Mapping[str, str] | None = None,
    ) -> None:
        """`name` may go on to a log's row and column. `fix` is a text to offer for the input.

        A warning's figures are those in its message, what is typed at it, and any that it is `about` besides.
        """
        own = name.partition("[")[0]
        subject = self._subject(message)
        text = f"{self.label(own)}{subject}: {message}{self._place_in_file(name)}"
        figures = figures_of(message) | self._typed_figure(own) | dict(about or {}) if level is Level.WARNING else {}
        offer = self.fix(name, fix) if isinstance(fix, str) else fix
        self._report(
            Finding(level, code, self.field(name), text, figures=figures, said=message, subject=subject, fix=offer)
        )

    def fix(self, name: str, text: str) -> Fix | None:
        """The offer to type a text, if there is one, at an input."""
        if not text:
            return None
        field = self.fields.get(name)
        shown = field.label_of(text) if isinstance(field, ChoiceField) else text
        return Fix(_("Use “{text}”").format(text=shown), {self.field(name): text})

    def nearest_suggestion(self, name: str) -> str:
        """Which of the texts that an input suggests its own may be a slip for, or an empty text."""
        field, typed = self.fields[name], self.text(name)
        suggested = field.suggestions() if isinstance(field, TextField) and field.suggestions else ()
        near = nearest_name(typed, suggested, _VERY_ALIKE)
        return "" if near == typed else near

    def _subject(self, message: str) -> str:
        """The row's name in brackets, unless the message quotes it."""
        name = row_name(self.fields, self.typed) if self.number else ""
        is_quoted = f"“{name}”" in message or f"「{name}」" in message
        return f" ({name[:_LONGEST_SUBJECT]})" if name and not is_quoted else ""

    def _typed_figure(self, name: str) -> dict[str, str]:
        typed = self.typed.get(name)
        return (
            {"typed": typed.strip()} if typed and isinstance(typed, str) and not _is_a_name(self.fields, name) else {}
        )

    def _place_in_file(self, name: str) -> str:
        return f" ({origin})" if (origin := self.typed.get(ORIGIN + name)) else ""

    def warn(self, code: str, name: str, message: str, *, fix: str | Fix = "", **about: str) -> None:
        self.report(Level.WARNING, code, name, message, fix, about)

    def note(self, code: str, name: str, message: str) -> None:
        self.report(Level.NOTE, code, name, message)

    def refuse(self, code: str, name: str, message: str, *, fix: str | Fix | None = None) -> Unavailable:
        """Report an error at this input. Raise what it returns to leave the step."""
        self._bad |= {name}
        self._shared.touched.add(self.number)
        self.report(Level.ERROR, code, name, message, fix)
        return Unavailable()

    def mark_bad(self, name: str) -> None:
        """An error about it has been reported."""
        self._given |= {name}
        self._bad |= {name}
        self._shared.touched.add(self.number)

    def missing(self, name: str, message: str = "") -> Unavailable:
        return Unavailable() if name in self._bad else self.refuse(MISSING, name, message or _("a value is needed."))

    def has(self, name: str) -> bool:
        """Whether anything was typed, good or bad."""
        return name in self._given

    def has_any(self, names: Iterable[str]) -> bool:
        return not self._given.isdisjoint(names)

    def __getitem__(self, name: str) -> Entry:
        """The input or its default. A blank with neither is reported as missing."""
        if name in self._bad:
            raise Unavailable
        if name not in self._given:
            field = self.fields[name]
            if not field.default:
                raise self.missing(name)
            if name not in self._entries:
                self._default(field)
        entry = self._entries[name]
        return self._entry(name) if isinstance(entry, str) else entry

    def get(self, name: str) -> Entry | None:
        return self[name] if name in self._given else None

    def upper(self, name: str) -> Entry | None:
        """The top of the range that was typed, if one was."""
        top = f"{name}:upper"
        return self._entry(top) if top in self._entries else None

    def unit(self, name: str) -> units.Unit:
        """That of a quantity which could be read, even if a step has refused it since. Any other input has none."""
        entry = self._entries.get(name)
        return entry.unit if isinstance(entry, Entry) else ONE

    def sign(self, name: str) -> str:
        return self.amounts[name].sign if name in self.amounts else ""

    def is_non_detect(self, name: str) -> bool:
        """Whether a quantity is only `ND`, and has no number."""
        return name in self._entries and isinstance(self._entry(name).value, str)

    def or_blank(self, name: str) -> Entry:
        """The input, or a blank entry that a formula can test."""
        if name not in self._given and name not in self._entries:
            field = self.fields[name]
            if isinstance(field, QuantityField):
                self._enter(name, math.nan, units.unit(field.units[0]))
            else:
                self._enter(name, "", ONE)
        return self[name] if name in self._given else self._entry(name)

    def text(self, name: str) -> str:
        """A text or a choice, or its default, or an empty text."""
        self._shared.texts_read.add(name)
        if name in self._given:
            entry = self._entries.get(name)
            return entry if isinstance(entry, str) and name not in self._bad else str(self[name].value)
        field = self.fields[name]
        return str(self[name].value) if field.default or field.required else ""

    def shown_text(self, name: str) -> str:
        """A text as the window shows it: a library's id by its name."""
        field = self.fields[name]
        return field.label_of(self.text(name)) if isinstance(field, TextField) else self.text(name)

    def rows(self, name: str) -> list[Inputs]:
        """The rows of a table, less those that are wholly blank."""
        if name in self._bad:
            raise Unavailable
        return self.tables.get(name, [])

    def rows_with(self, name: str, column: str) -> list[Inputs]:
        """The rows of a table in which this column is filled."""
        rows = self.tables.get(name)
        return [row for row in rows if column in row._given] if rows and column in rows[0]._shared.filled else []

    def further_row(self, name: str, cells: Mapping[str, str], number: int) -> Inputs:
        """A row of the table's files, read and reported on as a typed one is."""
        table = self.fields[name]
        assert isinstance(table, TableField)
        columns = {column.name: column for column in table.columns}
        return Inputs(columns, cells, self._report, (Shared(name), Columns(columns)), number)

    def _read_table(
        self, field: Field, typed: Sequence[TypedRow], tick: Callable[[], None], table: ReadTable[Inputs] | None
    ) -> None:
        if not isinstance(field, TableField):
            self.refuse("shape", field.name, _("this takes one value, not a table."))
            return
        table, columns = table or ReadTable(field.name), {column.name: column for column in field.columns}
        of_table, report = (table.shared, Columns(columns)), table.shared.report
        table.shared.listener = self._report
        for number in table.to_read(typed):
            if number % _ROWS_A_TICK == 0:
                tick()
            cells, row = typed[number - 1], None
            faults: list[Finding] = []
            if not _is_blank(cells):
                row = Inputs(columns, cells, faults.append, of_table, number)
                row._report = report
            table.keep(number, cells, row, faults)
        rows = table.rows
        if is_aside := field.unused(self.typed) if field.unused and rows else field.is_aside:
            for row in rows:
                row._report = ignore if is_aside(typed[row.number - 1]) else report
        for row, found in table.faults:
            for fault in found:
                row._report(fault)
        self.tables = {**self.tables, field.name: rows}
        if rows:
            self._given |= {field.name}

    def _refuse_text(self, name: str, fault: Fault) -> None:
        field = self.fields[name]
        choices = [choice.value for choice in field.choices] if isinstance(field, ChoiceField) else []
        self.refuse(fault.code, name, fault.message, fix=fault.fix or nearest_name(fault.text, choices))

    def _take(self, name: str, label: str, quantity: Quantity, note: str) -> None:
        text, amount, unit, symbol, doubts, spread = quantity
        if amount.arithmetic and self.typed.get(ORIGIN + name) and not text.startswith("="):
            message = _("“{text}” came from a file, so it was not worked out. If it is arithmetic, put = before it.")
            self.refuse("number", name, message.format(text=text), fix=f"={text}")
            return
        self.amounts[name] = amount
        for doubt in doubts:
            self.warn("implausible", name, doubt)
        if isinstance(spread, Fault):
            self._refuse_text(name, spread)
            return
        if amount.arithmetic:
            note = f"{_('Entered as {text}.').format(text=text)} {note}".strip()
        entry = self._entries[name] = Entry(self.field(name), label, symbol, amount.number, unit, _INPUT)
        entry.note = note
        if spread is None:
            return
        entry.spread = spread
        if amount.interval:
            ends = {"low": format_number(spread.low), "high": f"{format_number(spread.high)} {unit.pretty}".strip()}
            message = _("it is taken to lie from {low} to {high}. The results use {value}.")
            self.note("interval", name, message.format(**ends, value=entry.text()))
        if amount.upper is not None:
            label = _("{label}, top of the range").format(label=label)
            top = Entry(f"{entry.name}:upper", str(label), f"{symbol}_high", amount.upper, unit, _INPUT)
            self._entries[f"{name}:upper"] = top
            entry.spread = top.spread = spread._replace(drawn_with=entry.name)

    def _enter(self, name: str, value: float | str, unit: units.Unit) -> None:
        self._entries[name] = self._described(name, value, unit)
        self._shared.touched.add(self.number)

    def _described(self, name: str, value: float | str, unit: units.Unit) -> Entry:
        field = self.fields[name]
        symbol = field.symbol if isinstance(field, QuantityField) else ""
        return Entry(self.field(name), self.label(name), symbol, value, unit, _INPUT, note=self._note_on(name))

    def _note_on(self, name: str) -> str:
        said = ""
        if origin := self.typed.get(ORIGIN + name):
            said = _("Imported from {place}.").format(place=origin)
        if FOLLOWS + name in self.typed:
            said = f"{said} {_('Taken from an earlier run of this source.')}".strip()
        if note := self.typed.get(NOTE + name):
            said = f"{said} {_('Your note: {text}').format(text=note)}".strip()
        return said

    def _default(self, field: Field) -> None:
        meaning = read_cell(field, field.default)
        assert not isinstance(meaning, Fault), meaning
        if isinstance(meaning, str):
            self._entries[field.name] = meaning
        else:
            self._take(field.name, self.label(field.name), meaning, "")
        self._shared.touched.add(self.number)
        entry = self._entry(field.name)
        entry.origin = Origin.DEFAULT
        entry.note = _(field.default_source)
        if field.default_source:
            shown = field.label_of(field.default) if isinstance(field, ChoiceField) else entry.text()
            self.note("default", field.name, _("“{value}” is assumed. {why}").format(value=shown, why=entry.note))

    def _unknown(self, name: str) -> None:
        message = _("There is no input named “{name}”.").format(name=self.field(name))
        message = f"{message} {did_you_mean(name, self.fields)}"
        self._report(Finding(Level.ERROR, "unknown-input", self.field(name), message))


@lru_cache(maxsize=1024)
def _around_number(label: str, _language: str) -> tuple[str, str]:
    return around_row(_(label))


def _is_blank(row: TypedRow) -> bool:
    for name, cell in row.items():  # noqa: SIM110 - a generator for each row takes three times as long.
        if cell.strip() and name[:1] != ORIGIN:
            return False
    return True


def _is_a_name(fields: Mapping[str, Field], name: str) -> bool:
    return name in _NAMING and isinstance(fields.get(name), TextField)


def row_name(columns: Mapping[str, Field], row: Mapping[str, Typed]) -> str:
    """What the user has called a table's row, or an empty text."""
    for name in _NAMING:
        if name in row and _is_a_name(columns, name) and (text := str(row[name]).strip()):
            return text
    return ""


def nearest_name(text: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """The known name that the text may be a slip for, or an empty text."""
    by_key = {name.casefold(): name for name in known}
    close = get_close_matches(text[:100].casefold(), by_key, n=1, cutoff=likeness)
    return by_key[close[0]] if close else ""


def did_you_mean(text: str, known: Iterable[str]) -> str:
    names = list(known)
    if close := nearest_name(text, names):
        return _("Did you mean “{name}”?").format(name=close)
    return _("Known names: {names}.").format(names=", ".join(names))

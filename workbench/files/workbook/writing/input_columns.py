"""Inputs as the columns of a table: which they need, their head, and a row of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import Amount
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import Field, QuantityField
from workbench.engine.studies.goods import GoodsField
from workbench.engine.studies.inputs import Inputs
from workbench.files.text_width import text_width
from workbench.files.workbook.layout import CHECK_KEY, FIRST_KEY, SOURCE_KEY, Shown, TableLayout
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.family import Family
from workbench.files.workbook.writing.input_cells import (
    Watch,
    in_words,
    offer,
    offer_help,
    show_in_words,
    unit_options,
    validate,
    write_part,
    write_upper,
    write_value,
)
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

LAST_VALIDATED_ROW = 5000
_NO_AMOUNT = Amount(0)
_PROSE_WIDTH = 100


@dataclass(frozen=True)
class Part:
    """One column of inputs: an input's value, or its sign, unit or interval."""

    declared: Field
    kind: str = ""
    unit: str | None = None
    """A value column's unit, where all its rows share one."""

    @cached_property
    def key(self) -> str:
        return f"{self.declared.name}:{self.kind}" if self.kind else self.declared.name

    def heading(self) -> str:
        return {
            "": _(self.declared.label),
            "sign": " ".join(getattr(self.declared, "signs", "")),
            "upper": _("up to"),
            "unit": _("Unit"),
            "interval": "±",
        }[self.kind]

    @property
    def is_number(self) -> bool:
        return isinstance(self.declared, QuantityField) and not self.kind

    @property
    def style(self) -> str:
        return "input" if self.is_number or self.kind == "upper" else "input-text"

    def texts(self, rows: Sequence[Inputs]) -> set[str]:
        name = self.declared.name
        given = (row for row in rows if name in row.entries or name in row.typed)
        return {str(row.entries[name].value if name in row.entries else row.typed[name]) for row in given}

    def width(self, rows: Sequence[Inputs]) -> float:
        if self.kind:
            return {"sign": 5, "upper": 9, "unit": 11, "interval": 9}[self.kind]
        texts = [*self.heading().split(), self.unit or ""]
        if not isinstance(self.declared, QuantityField):
            texts += [in_words(self.declared, text) for text in self.texts(rows)]
        least = max(12.5 if rows or self.is_number else 20, text_width(self.heading()) / 3 + 4)
        return min(40, max(least, 3 + max(map(text_width, texts))))


class Aside(NamedTuple):
    """A column that holds no input."""

    key: str
    title: str
    width: float
    unit: str | None = None
    """That of a column of figures."""


def parts_of(declared: Field, rows: Sequence[Inputs]) -> list[Part]:
    if not isinstance(declared, QuantityField):
        return [Part(declared)]
    amounts = [row.amounts[declared.name] for row in rows if declared.name in row.amounts]
    found = set(map(units.pretty_unit, {amount.unit for amount in amounts} or {declared.units[0]}))
    unread = any(row.has(declared.name) and declared.name not in row.amounts for row in rows)
    shared = found.pop() if len(found) == 1 and not unread and (amounts or not _differs_by_row(declared)) else None
    parts = [Part(declared, "sign")] if declared.signs and (not amounts or any(a.sign for a in amounts)) else []
    parts.append(Part(declared, unit=shared))
    if declared.ranges and (not amounts or any(amount.upper is not None for amount in amounts)):
        parts.append(Part(declared, "upper"))
    if shared is None:
        parts.append(Part(declared, "unit"))
    if any(amount.interval for amount in amounts):
        parts.append(Part(declared, "interval"))
    return parts


def _differs_by_row(declared: QuantityField) -> bool:
    """One row may be a mass and the next a volume, so no one unit can serve the column."""
    return declared.any_unit or len({units.unit(text).dimension for text in declared.units}) > 1


def is_empty(name: str, rows: Sequence[Inputs]) -> bool:
    """Nothing is typed in the column, and it has no default or blank that a formula uses."""
    return not any(row.has(name) or name in row.entries for row in rows)


def origins_of(row: Inputs, names: Iterable[str]) -> str:
    """The cells that a row was imported from, with each file and sheet named once."""
    places: dict[str, list[str]] = {}
    for name in names:
        if origin := str(row.typed.get(ORIGIN + name, "")):
            start = max(origin.rfind("!"), origin.rfind(" ")) + 1
            places.setdefault(origin[:start], []).append(origin[start:])
    return "; ".join(sheet + ", ".join(addresses) for sheet, addresses in places.items())


def prose_columns(widths: Sequence[float]) -> int:
    """How many of these columns a line of text may cross and still fit a screen."""
    return next((count for count in range(1, len(widths)) if sum(widths[:count]) > _PROSE_WIDTH), len(widths))


class InputColumns:
    """The columns of one table, and then the table while it is written: `write_head`, the rows, `write_spare_rows`."""

    tab: Tab
    _head_row: int
    _units: Shown

    def __init__(self, family: Family, columns: Sequence[Part | Aside], rows: Sequence[Inputs]) -> None:
        self.family, self.columns, self.rows = family, columns, rows
        self.keys = [each.key for each in columns]
        self.at = {key: column for column, key in enumerate(self.keys)}
        self.widths = [each.width(rows) if isinstance(each, Part) else each.width for each in columns]
        self.parts = [(column, each) for column, each in enumerate(columns) if isinstance(each, Part)]
        self._headings = [each.heading() if isinstance(each, Part) else each.title for each in columns]
        self.folded: list[int] = []

    def fold_empty(self) -> None:
        empty = {name for name in {part.declared.name for _at, part in self.parts} if is_empty(name, self.rows)}
        self.folded = [column for column, part in self.parts if part.declared.name in empty]

    @property
    def shown_widths(self) -> list[float]:
        return [0 if column in self.folded else width for column, width in enumerate(self.widths)]

    @cached_property
    def _shown_parts(self) -> list[tuple[int, Part]]:
        return [(column, part) for column, part in self.parts if column not in self.folded]

    def layout(self, mark: str = "") -> TableLayout:
        headings: Shown = dict(zip(self.keys, self._headings, strict=True))
        return TableLayout(self.tab.index, self.keys, headings, self._units, mark=mark)

    def write_head(self, tab: Tab) -> None:
        """A hidden row of input names, which holds in any language; the headings; and a row of units."""
        self.tab = tab
        tab.keys(self.keys)
        for column, part in self.parts:
            if not part.kind:
                offer_help(tab, column, part.declared)
        numbers = [
            column
            for column, each in enumerate(self.columns)
            if (each.style == "input" if isinstance(each, Part) else each.unit is not None)
        ]
        tab.headers(*self._headings, over_numbers=numbers)
        watch, self._head_row = Watch(), tab.row
        for column, each in enumerate(self.columns):
            if isinstance(each, Aside):
                text = _("Unit") if each.key == FIRST_KEY else each.unit or ""
                tab.text(column, text, "no-input" if each.unit is None else "unit")
            elif each.unit is not None and isinstance(each.declared, QuantityField):
                write_part(tab, column, each.unit, watch, "input-unit")
                offer(tab, column, range(tab.row, tab.row + 1), unit_options(each.declared), strict=False)
            else:
                tab.text(column, "", "no-input")
        last = tab.row + 5 * len(self.rows) + LAST_VALIDATED_ROW
        below = {each: f"{tab.cell(each, tab.row + 1)}:{tab.cell(each, last)}" for each in (0, *self.folded)}
        # The hidden heads between like studies' rows are no inputs. Only they start with a text.
        heads = f"ISTEXT({below[0]})"
        count = f'SUMPRODUCT(({{}}<>"")*(1-{heads}))' if self.family.is_shared else "COUNTA({})"
        watch.fixed += [f"{count.format(below[each])}=0" for each in self.folded]
        self._units = {key: unit for key, unit in tab.shown(self.keys).items() if key == FIRST_KEY or key[0] != "#"}
        self._write_shared_check(watch)

    def _write_shared_check(self, watch: Watch) -> None:
        tab = self.tab
        if CHECK_KEY in self.at:
            watch.write(self.family.members[0], tab, self.at[CHECK_KEY])
        tab.next_row()
        if CHECK_KEY in self.at:
            self.family.watch(tab, tab.row - 1, self.at[CHECK_KEY])

    def repeat_head(self, source: str) -> str:
        """Writes a study's hidden head. Returns the Excel condition that its units are still those at the top."""
        tab = self.tab
        tab.keys(self.keys)
        tab.keys(self._headings)
        tab.text(0, _("Unit"), "no-input")
        tab.text(self.at[SOURCE_KEY], source, "no-input")
        with_units = {column: part.unit for column, part in self.parts if part.unit}
        for column, unit in with_units.items():
            tab.text(column, unit, "no-input")
        own, top = ("&".join(tab.cell(column, row) for column in with_units) for row in (tab.row, self._head_row))
        tab.hide_row()
        return f"EXACT({own},{top})" if with_units else "TRUE"

    def tint_whole_columns(self) -> None:
        """Styles the whole columns of a long table that has its sheet to itself."""
        for column, part in self._shown_parts:
            self.tab.style_column(column, part.style)

    def write_row(self, cells: StudyCells, row: Inputs, number: int, kept: Mapping[str, str]) -> Shown:
        """Writes the inputs in the present row, and stays there. `kept` says whose row it is, by column key."""
        tab, watch = self.tab, Watch()
        tab.number(0, number, "detail")
        for key, text in kept.items():
            write_part(tab, self.at[key], text, watch, "source")
        # Sorting takes a row's checks along, but not the formulas that point at it.
        watch.fixed.append(f"ROW({tab.cell(0)})-ROW($A${self._head_row + 1})={tab.row - self._head_row}")
        for column, part in self._shown_parts:
            if not part.kind:
                write_value(cells, row, part.declared, tab, column, watch)
            elif part.kind == "upper":
                write_upper(cells, row.upper(part.declared.name), tab, column, watch)
            else:
                text = getattr(row.amounts.get(part.declared.name, _NO_AMOUNT), part.kind)
                text = units.pretty_unit(text)
                write_part(tab, column, text, watch if part.kind != "interval" or cells.book.is_sampled else None)
        if CHECK_KEY in self.at:
            watch.write(cells, tab, self.at[CHECK_KEY])
        return tab.shown(self.keys)

    def counted(self, first_row: int, last_row: int) -> str:
        """An Excel count of the inputs in these rows."""
        runs: list[list[int]] = []
        for column, _part in self.parts:
            if runs and runs[-1][-1] == column - 1:
                runs[-1].append(column)
            else:
                runs.append([column])
        cell = self.tab.cell
        return f"COUNTA({','.join(f'{cell(run[0], first_row)}:{cell(run[-1], last_row)}' for run in runs)})"

    def write_spare_rows(self, count: int, *, is_last: bool, texts: Sequence[str] = (), room: int = 0) -> None:
        """Room for more rows. The formulas do not reach them, nor a row put in between, so one check looks for both.

        `texts` are the keys of other columns to fill. Below a table that `is_last` on its sheet, any row is one more.
        `room` is the number of hidden rows after them, for a script.
        """
        tab, first = self.tab, self.tab.row
        filled = self.counted(first, first + (LAST_VALIDATED_ROW if is_last else count + room))
        holds = f"AND({filled}=0,ROW({tab.cell(0)})-ROW({tab.cell(0, self._head_row)})={first - self._head_row})"
        if CHECK_KEY in self.at:
            self.family.members[0].write_check(tab, self.at[CHECK_KEY], lambda: holds, "", _("New row not followed"))
        for _spare in range(count):
            for key in texts:
                tab.text(self.at[key], "", "input-text")
            for column, part in self._shown_parts:
                tab.text(column, "", part.style)
            tab.next_row()
            if CHECK_KEY in self.at and tab.row == first + 1:
                self.family.watch(tab, first, self.at[CHECK_KEY])
        for _row in range(room):
            tab.hide_row()
        rows = range(self._head_row + 1, max(LAST_VALIDATED_ROW, tab.row) if is_last else tab.row)
        for column, part in self.parts:
            self._prepare(column, rows, part, is_whole=is_last)

    def _prepare(self, column: int, rows: range, part: Part, *, is_whole: bool) -> None:
        tab, declared = self.tab, part.declared
        if not isinstance(declared, QuantityField):
            if is_whole:
                tab.format_column(column, "@")  # Or else a CAS number becomes a date.
            validate(tab, column, rows, declared, None)
            show_in_words(tab, column, rows, declared, sorted(part.texts(self.rows)))
        elif part.kind in ("unit", "sign"):
            offer(
                tab, column, rows, unit_options(declared) if part.kind == "unit" else list(declared.signs), strict=False
            )
        elif not part.kind:
            unit = None if declared.yearly or isinstance(declared, GoodsField) else part.unit
            validate(tab, column, rows, declared, unit)

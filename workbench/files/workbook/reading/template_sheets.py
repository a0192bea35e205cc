"""Reading one sheet of a filled template. What is not read as an input is told, and kept among the notes."""

import re
from contextlib import suppress
from dataclasses import dataclass, field

from workbench.engine.findings import Level
from workbench.engine.quantities.amounts import AmountError, parse_amount
from workbench.engine.reference.names import name_key
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import Field, QuantityField, TableField, TextField
from workbench.engine.studies.qualifiers import without_qualifiers
from workbench.files.tables.cells.decimals import thousands_in_doubt
from workbench.files.tables.cells.doubts import merged_message
from workbench.files.tables.cells.example_row import is_example_mark
from workbench.files.tables.cells.totals import is_total_label, summed_column, total_message
from workbench.files.tables.headers.column_units import unit_fault
from workbench.files.tables.headers.headings import Vocabulary
from workbench.files.workbook.layout import FIRST_KEY
from workbench.files.workbook.reading.doubts import Doubts, InputPlace, columns_of
from workbench.files.workbook.reading.loose_words import is_ditto, with_words_read
from workbench.files.workbook.reading.opened import BLANK, Cell, Opened, Row, SheetRows
from workbench.files.workbook.reading.singles import HEAD_ROWS_SEARCHED, key_columns
from workbench.files.workbook.reading.typed_cells import (
    InColumn,
    Telling,
    in_per_cent,
    is_as_written,
    text_of,
    typed_text,
)
from workbench.files.workbook.template_layout import REMARKS, Column, Line, SheetLayout
from workbench.i18n import _

_ADDS_UP = re.compile(r"=(?:SUM|AVERAGE|SUBTOTAL)\((?:\d+,)?\$?([A-Z]+)\$?\d+:\$?\1\$?\d+\)", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"(.*?)\s*[(\[（]([^()\[\]]*)[)\]）][\s*]*")


def _text(row: Row, column: int | None) -> str:
    return text_of(row.get(-1 if column is None else column, BLANK)).strip()


def _bare(heading: str) -> str:
    return " ".join(heading.replace("*", " ").split()).casefold()


@dataclass
class ReadRow:
    cells: dict[str, str]
    place: str
    remark: str = ""


@dataclass
class SheetReader:
    book: Opened
    grid: SheetRows
    layout: SheetLayout
    telling: Telling
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._doubts = Doubts(self.grid, self.book.marked.marks(self.grid.name), self.telling)
        self._used: set[tuple[int, int]] = set()
        self._columns: dict[str, int] = {}
        self._units: dict[str, str] = {}

    def read_line(self, line: Line, declared: Field) -> dict[str, str]:
        """A single input and its origin. It is found by its label, which moves with it, or else by its name."""
        labelled = (
            (row, column + 1)
            for row, cells in self.grid.rows.items()
            for column, cell in cells.items()
            if cell.value == line.label and (row, column) not in self._used
        )
        named = self.book.named(f"input.{line.key}")
        if (found := next(labelled, named[1:] if named and named[0] is self.grid else None)) is None:
            return {}
        row, column = found
        cells, place = self.grid.rows.get(row, {}), self.grid.address(row, column)
        if _text(cells, column - 1) != line.label and any(
            _text(cells, column - 1) == other.label for other in self.layout.lines
        ):
            return {}
        parts = {"": column, ":unit": column + 1} if isinstance(declared, QuantityField) else {"": column}
        if self.layout.is_for_scripts and ":unit" in parts:
            parts[":interval"] = column + 2
        self._used |= {(row, at) for at in parts.values()}
        if _text(cells, column - 1) == line.label:
            self._used.add((row, column - 1))
        if not self.layout.table and ":interval" not in parts and (remark := _text(cells, column + 2)):
            self._used.add((row, column + 2))
            self.notes.append(f"{line.label.rstrip(' *')}: {remark}")
        name = "" if line.key.startswith(FIRST_KEY) else line.key
        given = {part: cells.get(at, BLANK) for part, at in parts.items()}
        text = typed_text(declared, given, name, place, self.telling, InColumn(offered_unit=line.unit)).strip()
        if not self.layout.is_for_scripts:
            self._doubts.about_row([InputPlace(name, row, list(parts.values()), bool(text))])
        typed = {line.key: text, ORIGIN + line.key: self.telling.origin(place)} if text else {}
        return with_words_read([declared], typed, {}, "", self.telling)

    def read_table(self, table: TableField) -> list[ReadRow]:
        header = self._find_columns(table)
        if header is None:
            message = _("the headings were not found, so the sheet was not read. Put its rows into a new template.")
            self.telling.tell(Level.ERROR, "sheet-lost", table.name, self.grid.name, message)
            return []
        merged = set(self.book.merged(self.grid.name))
        lines = [
            (number, self._own_cells(number, row, table)) for number, row in self.grid.rows.items() if number > header
        ]
        read: list[ReadRow] = []
        texts: list[set[str]] = []
        above: Row = {}
        in_per_cents = {
            each.name for each in table.columns if any(in_per_cent(self._parts(each, row)) for _at, row in lines)
        }
        for number, row in lines:
            row = {at: above.get(at, cell) if self._is_unit_ditto(at, cell) else cell for at, cell in row.items()}
            prefix = f"{table.name}[{len(read) + 1}]."
            if cells := self._typed(table, number, row, prefix, in_per_cents):
                cells = with_words_read(table.columns, cells, read[-1].cells if read else {}, prefix, self.telling)
                first = min(at for at in row if at != self._columns.get(FIRST_KEY))
                read.append(ReadRow(cells, self.grid.address(number, first), _text(row, self._columns.get(REMARKS))))
                self._tell_marks(table, number, cells, prefix, merged)
                above = row
                texts.append({key for key, at in self._columns.items() if isinstance(row.get(at, BLANK).value, str)})
            elif remark := _text(row, self._columns.get(REMARKS)):
                self.notes.append(f"{self.grid.address(number, self._columns[REMARKS])}: {remark}")
        self._doubt_thousands(table, read, texts)
        if name := summed_column(table, [each.cells for each in read], " ".join(map(text_of, above.values()))):
            summed = f"{table.name}[{len(read)}].{name}"
            self.telling.tell(Level.WARNING, "total-row", summed, self.telling.places[summed], total_message())
        return read

    def _doubt_thousands(self, table: TableField, rows: list[ReadRow], texts: list[set[str]]) -> None:
        """Warns of points that may separate thousands. `texts` has each row's columns that hold a text."""
        for name in (each.name for each in table.columns if isinstance(each, QuantityField)):
            amounts = {}
            for index, row in enumerate(rows):
                with suppress(AmountError):
                    amounts[index] = parse_amount(row.cells.get(name, ""))
            written = {index: rows[index].cells[name] for index in amounts if name in texts[index]}
            for index, doubt in thousands_in_doubt(written, amounts).items():
                cell = f"{table.name}[{index + 1}].{name}"
                self.telling.tell(Level.WARNING, "thousands", cell, self.telling.places[cell], doubt)

    def finish(self) -> None:
        """Tells of comments, of what is hidden, and of every cell that was not read."""
        self._doubts.about_sheet(self.layout.table, may_be_hidden=self.layout.is_for_scripts)
        ours = {*self.layout.texts, *(column.key for column in self.layout.columns)}
        for number, row in self.grid.rows.items():
            unread = [at for at in row if (number, at) not in self._used and _text(row, at) not in ("", *ours)]
            self._doubts.unread(self.layout.table, number, unread)
            self._keep(number, {at: row[at] for at in unread})

    def _keep(self, number: int, row: Row) -> None:
        if row:
            self.notes.append(f"{self.grid.address(number, min(row))}: {'; '.join(map(text_of, row.values()))}")

    def _find_columns(self, table: TableField) -> int | None:
        """The row of headings. What a client sees counts, and the hidden row of names only where that says nothing."""
        vocabulary, written = Vocabulary(table), self.layout.columns
        key_row, keyed = key_columns(self.grid.rows, {column.key for column in written})
        head = [number for number in self.grid.rows if not keyed or number != key_row][:HEAD_ROWS_SEARCHED]
        found = {number: self._headed(self.grid.rows[number], vocabulary) for number in head}
        header = max(found, key=lambda number: len(found[number]), default=None)
        if header is None or len(found[header]) < 2:
            if not keyed:
                return None
            header = key_row + 1 if key_row + 1 in self.grid.rows and not self._has_figures(key_row + 1) else key_row
        headings = self.grid.rows[header] if header != key_row or not keyed else {}
        for key, (place, unit) in self._headed(headings, vocabulary).items():
            self._columns[key], self._units[key] = place, unit
        for column in (each for each in written if each.key in keyed and each.key not in self._columns):
            if (place := keyed[column.key]) not in self._columns.values():
                self._columns[column.key], self._units[column.key] = place, column.unit
                self._tell_heading(column, _text(headings, place), self.grid.address(header, place), table)
        self._used |= {(header, place) for place in self._columns.values()}
        return header

    def _has_figures(self, number: int) -> bool:
        return any(not isinstance(cell.value, str) for cell in self.grid.rows[number].values())

    def _headed(self, row: Row, vocabulary: Vocabulary) -> dict[str, tuple[int, str]]:
        """The place and the unit of each column that this row names."""
        found: dict[str, tuple[int, str]] = {}
        left = ""
        for place in sorted(row):
            key, unit = self._named(_text(row, place), left, vocabulary)
            if key and key not in found:
                found[key] = place, unit
            left = key if found.get(key, (-1, ""))[0] == place else ""
        return found

    def _named(self, heading: str, left: str, vocabulary: Vocabulary) -> tuple[str, str]:
        written = [column for column in self.layout.columns if column.heading]
        for column in written:
            if _bare(heading) == _bare(column.heading):
                if column.key.endswith(":unit"):
                    return (f"{left}:unit" if left in vocabulary.quantities else ""), ""
                return column.key, column.unit
        if parts := _IN_BRACKETS.fullmatch(heading):
            for column in (each for each in written if each.key in vocabulary.quantities):
                is_ours = _bare(column.heading.replace(f"({column.unit})", "")) == _bare(parts[1])
                if is_ours:  # A unit that does not fit is then an error in each row, and never our own unit.
                    return column.key, parts[2].strip()
        match = vocabulary.match(heading)
        if match is None or without_qualifiers(heading).strip() != heading:
            return "", ""
        declared = vocabulary.quantities.get(match.column)
        if declared and match.unit and unit_fault(declared, match.unit):
            return "", ""
        return match.column, match.unit

    def _tell_heading(self, column: Column, now: str, place: str, table: TableField) -> None:
        if now and column.heading:
            message = _("the heading “{heading}” was changed to “{now}”, but the column was read as before.")
            said = message.format(heading=column.heading.rstrip(" *"), now=now[:80])
            self.telling.tell(Level.WARNING, "heading", table.name, place, said)

    def _own_cells(self, number: int, row: Row, table: TableField) -> Row:
        """A row's cells in our columns, less those that are the example's or a total's."""
        mark = next((at for at in row if is_example_mark(_text(row, at))), None)
        numbering = self._columns.get(FIRST_KEY)
        own = {at: cell for at, cell in row.items() if at in self._columns.values() and at not in (mark, numbering)}
        own = {at: cell for at, cell in own.items() if text_of(cell).strip()}
        is_numbered = re.fullmatch(r"\d*[.)]?", _text(row, numbering))
        self._used |= {(number, at) for at in (*own, mark, numbering if is_numbered else None) if at is not None}
        example = {self._columns[each.key]: each.example for each in self.layout.columns if each.key in self._columns}
        example = {at: value for at, value in example.items() if value != "" and at != numbering}
        same = [at for at in own if at in example and _is_still(own[at], example[at])]
        if own and (mark is not None or len(same) == len(example)):
            return self._beyond_example(number, own, same, table, is_marked=mark is not None)
        label = next((at for at in row if isinstance(row[at].value, str) and _text(row, at)), None)
        sums = [at for at, cell in own.items() if _adds_up(cell, self.grid.address(number, at))]
        if own and (sums or is_total_label(_text(row, label))):
            message = _("this row adds up the others, and was left out.")
            self.telling.tell(Level.WARNING, "total-row", table.name, self.grid.address(number, min(own)), message)
            self._used |= {(number, at) for at in row}
            self._keep(number, row)
            return {}
        first = next((self._columns.get(each.key) for each in self.layout.columns if each.key != FIRST_KEY), None)
        if own.keys() - {self._columns.get(REMARKS)} == {first} and first is not None:  # Such as “Prepared by …”.
            self._used.remove((number, first))
            del own[first]
        return own

    def _beyond_example(self, number: int, own: Row, same: list[int], table: TableField, *, is_marked: bool) -> Row:
        """What was typed over the example. A cell that still has the example's value may just have been left there."""
        typed = {at: cell for at, cell in own.items() if at not in same}
        place = self.grid.address(number, min(own))
        if typed:
            message = _("the example row was typed over, and was read.")
            if same:
                cells = ", ".join(self.grid.address(number, at).rpartition("!")[2] for at in same)
                message = _(
                    "the example row was typed over, and was read without {cells}, which are still the example's."
                )
                message = message.format(cells=cells)
            self.telling.tell(Level.WARNING, "example", table.name, place, message)
        elif not is_marked:
            message = _("this row is the same as the example, and was left out.")
            self.telling.tell(Level.WARNING, "example", table.name, place, message)
        return typed

    def _is_unit_ditto(self, place: int, cell: Cell) -> bool:
        return is_ditto(text_of(cell)) and any(
            key.endswith(":unit") and at == place for key, at in self._columns.items()
        )

    def _parts(self, declared: Field, row: Row) -> dict[str, Cell]:
        name = declared.name
        unit = row.get(self._columns.get(f"{name}:unit", -1)) or Cell(self._units.get(name) or None)
        return {"": row.get(self._columns.get(name, -1), BLANK), ":unit": unit}

    def _typed(self, table: TableField, number: int, row: Row, prefix: str, in_per_cents: set[str]) -> dict[str, str]:
        cells: dict[str, str] = {}
        for declared in (each for each in table.columns if each.name in self._columns):
            name, place = declared.name, self.grid.address(number, self._columns[declared.name])
            in_column = InColumn(name in in_per_cents, self._units[name])
            text = typed_text(declared, self._parts(declared, row), prefix + name, place, self.telling, in_column)
            if text := text.strip():
                cells |= {name: text, ORIGIN + name: self.telling.origin(place)}
        return cells

    def _tell_marks(
        self, table: TableField, number: int, cells: dict[str, str], prefix: str, merged: set[tuple[int, int]]
    ) -> None:
        ranked = sorted(table.columns, key=lambda each: isinstance(each, TextField))
        places = [
            InputPlace(prefix + name, number, columns_of(name, ("", ":unit"), self._columns), name in cells)
            for name in (each.name for each in ranked)
            if name in self._columns
        ]
        self._doubts.about_row(places)
        for each in (each for each in places if each.is_filled and (number, each.columns[0]) in merged):
            self.telling.tell(Level.WARNING, "merged", each.field, self.telling.places[each.field], merged_message())


def _adds_up(cell: Cell, address: str) -> bool:
    found = _ADDS_UP.fullmatch(cell.formula)
    return found is not None and address.rpartition("!")[2].rstrip("0123456789") == found[1].upper()


def _is_still(cell: Cell, example: str | float) -> bool:
    """Also where a number was saved as text, or a word's case or punctuation was tidied."""
    text = text_of(cell).strip()
    if isinstance(example, str):
        return name_key(text) == name_key(example) if example[:1].isalpha() else text == example
    return is_as_written(cell, example) or text == f"{example:.15g}"

"""What a calculation starts from: its inputs, the files that they came from, and reference figures."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from workbench.engine.formulas.entries import Entry, Origin
from workbench.engine.reports.blocks import Block, Heading, Paragraph, Row, Symbol
from workbench.engine.reports.dense_tables import Line, StudyColumn, StudyRows, dense, side_by_side, stacked
from workbench.engine.reports.equations import source_and_note
from workbench.engine.reports.wording import some_of
from workbench.engine.studies.attachments import FOLLOWS, ORIGIN
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, QuantityField, TableField, TextField
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.study import TypedRow
from workbench.engine.worksheets.study_group import title_of
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _

_MOST_ROWS = 1000


class _Input(NamedTuple):
    value: str
    is_default: bool = False
    place: str = ""
    """Where it was imported from."""
    follows: bool = False

    @property
    def origin(self) -> str:
        if self.is_default:
            return _("Default")
        return self.place or (_("From an earlier run") if self.follows else _("Entered"))


class _Marks:
    """Tells the origins of a table's inputs by marks and a note. Those that are all imported need no mark."""

    def __init__(self, inputs: Iterable[_Input]) -> None:
        filled = [each for each in inputs if each.value]
        self._has_defaults = any(each.is_default for each in filled)
        self._files = [*dict.fromkeys(each.place.rpartition(", ")[0] or each.place for each in filled if each.place)]
        self._is_mixed = any(not (each.place or each.is_default) for each in filled)

    def text(self, given: _Input) -> str:
        if given.is_default:
            return f"{given.value}†"
        return f"{given.value}‡" if given.value and given.place and self._is_mixed else given.value

    def note(self, *, is_above: bool = False) -> Iterator[Paragraph]:
        said: list[str] = []
        if self._files:
            imported = _("Imported from {place}.").format(place=some_of(self._files))
            said.append(f"‡ {imported}" if self._is_mixed else imported)
        if self._has_defaults:
            said.append(_("† Default."))
        if said:
            yield Paragraph(" ".join(said), "note", keeps_next=is_above)


def _shown(field: Field, typed: str, read: Inputs | None) -> str:
    """As it was typed, so that a range, a sign or a mistake shows. A bare number gets the unit it was read in."""
    if not (typed := typed.strip()):
        return ""
    if isinstance(field, ChoiceField):
        try:
            return field.label_of(field.read(typed))
        except FieldError:
            return typed
    if isinstance(field, TextField):
        return field.label_of(typed)
    entry = read.entries.get(field.name) if read else None
    if entry is not None and entry.unit.text:
        if typed.replace(".", "").replace(",", "").lstrip("-").isdecimal():
            return f"{typed} {entry.unit.pretty}"
        return typed.replace(entry.unit.text, entry.unit.pretty)
    return typed


def _default(field: Field, entry: Entry) -> str:
    return field.label_of(field.default) if isinstance(field, ChoiceField | TextField) else entry.text()


def _symbol(field: Field) -> str:
    return field.symbol if isinstance(field, QuantityField) else ""


def _single_inputs(worksheet: Worksheet) -> dict[Line, _Input]:
    assert worksheet.method
    study, read, found = worksheet.study, worksheet.inputs, {}
    for name, field in worksheet.method.fields.items():
        line, entry = Line(name, _(field.label), _symbol(field)), read.entries.get(name) if read else None
        if entry is not None and entry.origin is Origin.DEFAULT:  # A typed dash also leaves it to the default.
            found[line] = _Input(_default(field, entry), is_default=True)
        elif value := _shown(field, study.text(name), read):
            found[line] = _Input(value, place=study.text(ORIGIN + name), follows=bool(study.text(FOLLOWS + name)))
    return found


def _singles(worksheets: Sequence[Worksheet]) -> Iterator[Block]:
    """Those that all the studies share are listed once."""
    first, *others = studies = [_single_inputs(each) for each in worksheets]
    shared = {line: given for line, given in first.items() if all(other.get(line) == given for other in others)}
    if shared:
        rows = [Row((line.label, Symbol(line.symbol), given.value, given.origin)) for line, given in shared.items()]
        yield dense((_("Input"), _("Symbol"), _("In every study") if others else _("Value"), _("Origin")), rows)
    own = [{line: given for line, given in study.items() if line not in shared} for study in studies]
    marks = _Marks(given for study in own for given in study.values())
    columns = [
        StudyColumn(title_of(worksheet), {line: marks.text(given) for line, given in study.items()})
        for worksheet, study in zip(worksheets, own, strict=True)
    ]
    yield from marks.note(is_above=True)
    yield from side_by_side(_("Input"), columns)


def _rows(field: TableField, worksheet: Worksheet) -> dict[int, list[_Input]]:
    """Those that are not blank, by their numbers."""
    tables = worksheet.inputs.tables if worksheet.inputs else {}
    read = {row.number: row for row in tables.get(field.name, [])}

    def cell(column: Field, typed: TypedRow, row: Inputs | None) -> _Input:
        if row and (entry := row.entries.get(column.name)) is not None and entry.origin is Origin.DEFAULT:
            return _Input(_default(column, entry), is_default=True)
        return _Input(_shown(column, typed.get(column.name, ""), row), place=typed.get(ORIGIN + column.name, ""))

    return {
        number: [cell(column, typed, read.get(number)) for column in field.columns]
        for number, typed in enumerate(worksheet.study.rows(field.name), 1)
        if any(typed.get(column.name, "").strip() for column in field.columns)
    }


def _input_table(field: TableField, worksheets: Sequence[Worksheet]) -> Iterator[Block]:
    """Studies whose rows are the same, as those of a run and its what-if may be, have them once."""
    tables = [(title_of(each), rows) for each in worksheets if (rows := _rows(field, each))]
    marks = _Marks(given for _title, rows in tables for row in rows.values() for given in row)
    titles: dict[tuple[tuple[str, ...], ...], list[str]] = defaultdict(list)
    for title, rows in tables:
        titles[tuple((str(number), *map(marks.text, row)) for number, row in rows.items())].append(title)
    headings = [_("Row"), *(_(column.label) for column in field.columns)]
    figures = [n for n, column in enumerate(field.columns, 1) if isinstance(column, QuantityField)]
    studies = [StudyRows("; ".join(names), len(texts), iter(texts)) for texts, names in titles.items()]
    yield from stacked(_(field.label), headings, figures, studies, _MOST_ROWS, names_studies=len(worksheets) > 1)
    yield from marks.note()


def inputs(worksheets: Sequence[Worksheet]) -> Iterator[Block]:
    """Those of one method's studies."""
    assert worksheets[0].method
    blocks = list(_singles(worksheets))
    for field in worksheets[0].method.fields.values():
        if isinstance(field, TableField) and field.name != "compare":  # What changed names those studies.
            blocks += _input_table(field, worksheets)
    if blocks:
        yield from (Heading(_("Inputs"), 3), *blocks)


def files(worksheets: Sequence[Worksheet]) -> Iterator[Block]:
    users: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for worksheet in worksheets:
        study, method = worksheet.study, worksheet.method
        for file in study.attachments:
            read = _("{count} rows").format(count=f"{len(file.readings):,}") if file.readings else ""
            use = method.label_of(file.input) if method and file.input in method.fields else _("Inputs")
            users[file.name, ", ".join(filter(None, (use, read))), file.sha256].append(title_of(worksheet))
        for sheet in (each for each in study.sheets if each.is_confirmed):
            use = f"{_('Safety data sheet')}: {sheet.material}"
            users[sheet.described, use, sheet.sha256].append(title_of(worksheet))
    rows = []
    for (name, use, digest), titles in users.items():
        whose = some_of([*dict.fromkeys(titles)]) if len(worksheets) > 1 else ""
        rows.append(Row((name, use, whose, f"{digest[:32]}\n{digest[32:]}")))
    if rows:
        yield from (Heading(_("Imported files"), 2), dense((_("File"), _("Input"), _("Study"), "SHA-256"), rows))


def reference_figures(worksheets: Sequence[Worksheet]) -> Iterator[Block]:
    """Each once. A source or a note that only repeats the row above it is left out."""
    entries = {
        (entry.name, entry.label, entry.value): entry
        for worksheet in worksheets
        for entry in worksheet.reachable.values()
        if entry.origin is Origin.REFERENCE
    }
    rows, above = [], ""
    for entry in sorted(entries.values(), key=lambda entry: (entry.name.rpartition(":")[0], entry.label, entry.symbol)):
        source = source_and_note(entry)
        rows.append(
            Row((entry.label, Symbol(entry.symbol), entry.text(), _("As above") if source == above else source))
        )
        above = source or "–"
    if rows:
        yield Heading(_("Reference figures"), 2)
        yield dense((_("Reference figure"), _("Symbol"), _("Value"), _("Source")), rows, [2])

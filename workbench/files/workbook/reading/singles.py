"""Reading the sheet of single inputs, and finding the columns of any input sheet."""

from collections import Counter
from collections.abc import Collection, Mapping
from itertools import islice

from workbench.engine.findings import Level
from workbench.engine.quantities.amounts import AmountError, parse_amount
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import Field, QuantityField
from workbench.engine.studies.study import Study
from workbench.files.workbook.layout import FIRST_KEY, PARTS, SINGLE, StudyLayout
from workbench.files.workbook.reading.doubts import Doubts, InputPlace, columns_of, is_check
from workbench.files.workbook.reading.opened import BLANK, Cell, Opened, Row, SheetRows
from workbench.files.workbook.reading.typed_cells import Telling, is_as_written, is_unchanged, text_of, typed_text
from workbench.i18n import N_, _

HEAD_ROWS_SEARCHED = 50


def key_columns(rows: Mapping[int, Row], keys: Collection[str]) -> tuple[int, dict[str, int]]:
    """The hidden row of keys, which hold in any language, and the column of each key that it still has."""
    found = [
        (number, {cell.value: column for column, cell in reversed(row.items()) if cell.value in keys})
        for number, row in islice(rows.items(), HEAD_ROWS_SEARCHED)
    ]
    return max(found, key=lambda each: len(each[1]), default=(0, {}))


def tell_lost(telling: Telling, name: str, sheet: str, level: Level = Level.ERROR) -> None:
    message = _("the sheet or the head of its table was deleted, so it cannot be read. Its inputs are as exported.")
    telling.tell(level, "sheet-lost", name, sheet, message)


def named_text(book: Opened, name: str, written: str) -> str:
    """What a named cell holds. A script that inserts rows leaves the name behind, on an empty cell."""
    if (place := book.named(name)) is None:
        return written
    grid, row, column = place
    cell = grid.rows.get(row, {}).get(column, BLANK)
    nearby = (cells.get(column, BLANK) for cells in islice(grid.rows.values(), HEAD_ROWS_SEARCHED))
    is_kept = is_as_written(cell, written) or (cell is BLANK and any(is_as_written(each, written) for each in nearby))
    return written if is_kept else text_of(cell)


def with_singles(
    study: Study, fields: Mapping[str, Field], layout: StudyLayout, book: Opened, telling: Telling
) -> Study:
    if layout.singles is None or not layout.singles.rows:
        return study
    grid, written = book.sheet(layout.singles.sheet), layout.singles.rows
    key_row, columns = key_columns(grid.rows if grid else {}, {FIRST_KEY, *(SINGLE + part for part in PARTS)})
    if grid is None or not {SINGLE, f"{SINGLE}:unit"} <= columns.keys():
        first = next(iter(written))
        tell_lost(telling, first, book.manifest.sheets[layout.singles.sheet], Level.ERROR if grid else Level.WARNING)
        return study
    labels = {name: shown[FIRST_KEY] for name, shown in written.items()}
    doubts = Doubts(grid, book.marked.marks(grid.name), telling)
    read: dict[int, InputPlace] = {}
    for name in (name for name in written if name in fields):
        named = book.named(f"{layout.prefix}input.{name}")
        number = _row_of(name, labels, grid, columns.get(FIRST_KEY), named[1] if named and named[0] is grid else None)
        row = {} if number is None else grid.rows.get(number, {})
        kinds = PARTS if isinstance(fields[name], QuantityField) else ("",)
        parts = {part: row.get(columns[SINGLE + part], BLANK) for part in kinds if SINGLE + part in columns}
        exported = {part: written[name][SINGLE + part] for part in kinds if SINGLE + part in written[name]}
        if not is_unchanged(parts, exported):
            if number is None:
                message = _("the row of “{label}” was deleted, so that input is blank.").format(label=labels[name])
                telling.tell(Level.WARNING, "row-lost", name, grid.name, message)
            place = grid.address(number or 0, columns[SINGLE])
            text = typed_text(fields[name], parts, name, place, telling)
            study = study.with_input(name, text).with_input(ORIGIN + name, telling.origin(place) if text else "")
        if number is not None:
            read[number] = InputPlace(name, number, columns_of(SINGLE, kinds, columns), bool(study.text(name)))
            doubts.about_row([read[number]])
            label = text_of(row.get(columns.get(FIRST_KEY, -1), BLANK))
            if study.text(name) and label and not is_as_written(row[columns[FIRST_KEY]], labels[name]):
                doubts.unread(name, number, [columns[FIRST_KEY]])
    is_template = book.manifest.is_template
    doubts.about_sheet("", may_be_hidden=not is_template)
    doubts.above_head("", key_row, N_("Inputs"), remarks=1 if is_template else 2)
    if read:
        _tell_unread(doubts, key_row, columns, read, is_template=is_template)
    return study


def _tell_unread(
    doubts: Doubts, key_row: int, columns: Mapping[str, int], read: Mapping[int, InputPlace], *, is_template: bool
) -> None:
    """Whatever is below the headings, and is no input, label, check or help."""
    rows = {number: row for number, row in doubts.grid.rows.items() if number > key_row + 1}
    texts = Counter(
        column
        for number in read
        for column, cell in rows.get(number, {}).items()
        if column not in columns.values() and _is_prose(cell)
    )
    help_column = max(sorted(texts), key=texts.__getitem__, default=None)
    for number, row in rows.items():
        ours = {column for column, cell in row.items() if is_check(cell) or (column == help_column and _is_prose(cell))}
        if number in read:
            ours.update(read[number].columns)
        if number <= max(read) or not is_template:  # An export goes on to list its empty tables and its files.
            ours.add(columns.get(FIRST_KEY, 0))
        doubts.unread(read[number].field if number in read else "", number, row.keys() - ours)


def _is_prose(cell: Cell) -> bool:
    if not isinstance(cell.value, str) or cell.formula:
        return False
    try:
        return len(parse_amount(cell.value).unit.split()) > 2 or cell.value.endswith("。")  # Chinese has no spaces.
    except AmountError:
        return True


def _row_of(
    name: str, labels: Mapping[str, str | float], grid: SheetRows, column: int | None, named_row: int | None
) -> int | None:
    """A defined name stays behind when rows are sorted, or moved by a script. The label beside the value does not."""
    if column is None:
        return named_row
    present = {number: row[column].value for number, row in grid.rows.items() if column in row}
    label = labels[name]
    namesakes = [other for other in labels if labels[other] == label]
    rows = [number for number, text in present.items() if text == label]
    if len(rows) == len(namesakes):
        return rows[namesakes.index(name)]
    is_another = named_row not in rows and present.get(named_row or -1) in labels.values()
    return None if is_another else named_row

"""The sheet of an input table."""

from dataclasses import dataclass

from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import Amount
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import Field, QuantityField, TableField
from workbench.engine.studies.goods import GoodsField
from workbench.engine.studies.inputs import Inputs
from workbench.files.text_width import text_width
from workbench.files.workbook.layout import FIRST_KEY, TableLayout
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.input_cells import (
    TAB_COLOUR,
    Watch,
    label_of,
    offer,
    offer_help,
    validate,
    write_part,
    write_upper,
    write_value,
)
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import _

SPARE_ROWS = 4
EMPTY_TABLE_ROWS = 20
LAST_VALIDATED_ROW = 5000
_WIDEST_UNFOLDED = 200
_NO_AMOUNT = Amount(0)


@dataclass(frozen=True)
class _Part:
    """One column of a table's sheet: an input's value, or its sign, unit or interval."""

    declared: Field
    kind: str = ""
    unit: str | None = None
    """A value column's unit, where all its rows share one."""

    @property
    def key(self) -> str:
        return f"{self.declared.name}:{self.kind}" if self.kind else self.declared.name

    def heading(self, *, marked: bool = False) -> str:
        return {
            "": label_of(self.declared, marked=marked),
            "sign": " ".join(getattr(self.declared, "signs", "")),
            "upper": _("up to"),
            "unit": _("Unit"),
            "interval": "±",
        }[self.kind]

    @property
    def is_number(self) -> bool:
        return isinstance(self.declared, QuantityField) and not self.kind

    def width(self, rows: list[Inputs]) -> float:
        if self.kind:
            return {"sign": 4, "upper": 8, "unit": 11, "interval": 8}[self.kind]
        texts = [*self.heading().split(), self.unit or ""]
        if not self.is_number:
            texts += [str(row.typed.get(self.declared.name, "")) for row in rows]
        return min(24, max(10.5 if rows or self.is_number else 20, 3 + max(map(text_width, texts))))


def _parts(declared: Field, rows: list[Inputs]) -> list[_Part]:
    if not isinstance(declared, QuantityField):
        return [_Part(declared)]
    amounts = [row.amounts[declared.name] for row in rows if declared.name in row.amounts]
    found = {amount.unit for amount in amounts} or {declared.units[0]}
    unread = any(row.has(declared.name) and declared.name not in row.amounts for row in rows)
    shared = found.pop() if len(found) == 1 and not unread and (amounts or not _differs_by_row(declared)) else None
    parts = [_Part(declared, "sign")] if declared.signs and (not amounts or any(a.sign for a in amounts)) else []
    parts.append(_Part(declared, unit=shared))
    if declared.ranges and (not amounts or any(amount.upper is not None for amount in amounts)):
        parts.append(_Part(declared, "upper"))
    if shared is None:
        parts.append(_Part(declared, "unit"))
    if any(amount.interval for amount in amounts):
        parts.append(_Part(declared, "interval"))
    return parts


def _differs_by_row(declared: QuantityField) -> bool:
    """One row may be a mass and the next a volume, so no one unit can serve the column."""
    return declared.any_unit or len({units.unit(text).dimension for text in declared.units}) > 1


def write_table(cells: StudyCells, table: TableField, rows: list[Inputs]) -> None:
    parts = [part for declared in table.columns for part in _parts(declared, rows)]
    origins = [_origins(row) for row in rows]
    remarks = {} if cells.book.is_template else {"#check": (_("Check"), 18)}
    if any(origins):
        remarks["#origin"] = _("Imported from"), 30
    widths = [6, *(part.width(rows) for part in parts), *(width for _heading, width in remarks.values())]
    folded = _empty_columns(parts, rows) if rows and sum(widths) > _WIDEST_UNFOLDED else []
    shown = [(column, part) for column, part in enumerate(parts, 1) if column not in folded]
    is_wide = sum(widths) - sum(widths[column] for column in folded) > 110
    tab = cells.input_tab(_("Input {table}").format(table=_(table.label)), widths, is_wide, folded)
    tab.sheet.set_tab_color(TAB_COLOUR)
    tab.line(_(table.label), "title")
    folding = _("Empty columns are folded away. The + signs above the sheet open them.") if folded else ""
    tab.line(f"{_(table.help)} {folding}".strip(), "remark")
    layout = cells.layout.tables[table.name] = TableLayout(tab.index, [FIRST_KEY, *(p.key for p in parts), *remarks])
    cells.define(f"table.{table.name}", tab, 0)
    _table_head(cells, tab, layout, parts, [heading for heading, _width in remarks.values()], folded, len(rows))

    first, check_column = tab.row, len(parts) + 1
    validated = range(first, max(LAST_VALIDATED_ROW, first + len(rows)))
    for column, part in enumerate(parts, 1):
        _prepare_column(tab, column, validated, part)
        if cells.book.is_template and _is_named_elsewhere(cells, f"{table.name}.{part.key}"):
            cells.book.define(f"column.{table.name}.{part.key}", tab.absolute(first, column, validated[-1]))
    for row, origin in zip(rows, origins, strict=True):
        watch = Watch()
        tab.number(0, row.number, "detail")
        for column, part in shown:
            if part.kind == "upper":
                write_upper(cells, row.upper(part.declared.name), tab, column, watch)
            elif part.kind:
                text = getattr(row.amounts.get(part.declared.name, _NO_AMOUNT), part.kind)
                write_part(tab, column, text, watch if part.kind != "interval" or cells.book.is_sampled else None)
            else:
                write_value(cells, row, part.declared, tab, column, watch)
        watch.write(cells, tab, check_column)
        layout.rows.append(tab.shown(layout.keys[:check_column]))
        if any(origins):
            tab.text(check_column + 1, origin, "detail")
        tab.next_row()
    _spare_rows(cells, tab, parts, first, len(rows))
    if not cells.book.is_template:
        cells.watch(tab, first - 1, check_column)


def _prepare_column(tab: Tab, column: int, rows: range, part: _Part) -> None:
    declared = part.declared
    if not isinstance(declared, QuantityField):
        tab.format_column(column, "@")  # Or else a CAS number becomes a date.
        validate(tab, column, rows, declared, None)
    elif part.kind in ("unit", "sign"):
        offer(tab, column, rows, list(declared.units if part.kind == "unit" else declared.signs), strict=False)
    elif not part.kind:
        validate(
            tab, column, rows, declared, None if declared.yearly or isinstance(declared, GoodsField) else part.unit
        )


def _is_named_elsewhere(cells: StudyCells, column: str) -> bool:
    fields = cells.worksheet.method.fields.values() if cells.worksheet.method else ()
    return any(getattr(each, "names", "") == column for field in fields for each in getattr(field, "columns", [field]))


def _origins(row: Inputs) -> str:
    """The cells that a row was imported from, with each file and sheet named once."""
    places: dict[str, list[str]] = {}
    for name in row.fields:
        if origin := str(row.typed.get(ORIGIN + name, "")):
            start = max(origin.rfind("!"), origin.rfind(" ")) + 1
            places.setdefault(origin[:start], []).append(origin[start:])
    return "; ".join(sheet + ", ".join(addresses) for sheet, addresses in places.items())


def _empty_columns(parts: list[_Part], rows: list[Inputs]) -> list[int]:
    """Those with nothing typed, and no default or blank that a formula uses."""
    names = {part.declared.name for part in parts}
    empty = {name for name in names if not any(row.has(name) or name in row.entries for row in rows)}
    return [column for column, part in enumerate(parts, 1) if part.declared.name in empty]


def _table_head(
    cells: StudyCells,
    tab: Tab,
    layout: TableLayout,
    parts: list[_Part],
    remarks: list[str],
    folded: list[int],
    count: int,
) -> None:
    """A hidden row of input names, which holds in any language; the headings; and a row of units."""
    tab.keys(layout.keys)
    tab.sheet.repeat_rows(tab.row, tab.row + 1)
    for column, part in enumerate(parts, 1):
        if not part.kind:
            offer_help(tab, column, part.declared)
    headings = [_("Row"), *(part.heading(marked=tab.book.is_template) for part in parts), *remarks]
    layout.headings = dict(zip(layout.keys, headings, strict=True))
    tab.headers(*headings, over_numbers=[column for column, part in enumerate(parts, 1) if part.is_number])
    watch = Watch()
    tab.text(0, _("Unit"), "no-input")
    for column, part in enumerate(parts, 1):
        if part.unit is not None and isinstance(part.declared, QuantityField):
            write_part(tab, column, part.unit, watch, "input-unit")
            offer(tab, column, range(tab.row, tab.row + 1), list(part.declared.units), strict=False)
        else:
            tab.text(column, "", "no-input")
    watch.fixed += [f"COUNTA({tab.cell(each, tab.row + 1)}:{tab.cell(each, tab.row + count)})=0" for each in folded]
    layout.units = tab.shown(layout.keys)
    watch.write(cells, tab, len(parts) + 1)
    tab.next_row()
    tab.sheet.freeze_panes(tab.row, 0)


def _spare_rows(cells: StudyCells, tab: Tab, parts: list[_Part], first: int, count: int) -> None:
    """Room for more rows. The formulas do not reach them, nor a row put in between, so one check looks for both."""
    last, check_column = tab.row + LAST_VALIDATED_ROW, len(parts) + 1
    head, start = tab.cell(0, first - 1), tab.cell(1)
    holds = f"AND(COUNTA({start}:{tab.cell(len(parts), last)})=0,ROW({start})-ROW({head})={count + 1})"
    if not cells.book.is_template:
        cells.write_check(tab, check_column, lambda: holds, "", _("New row not followed"))
    for _spare in range(SPARE_ROWS if count else EMPTY_TABLE_ROWS):
        for column, part in enumerate(parts, 1):
            tab.text(column, "", "input" if part.is_number or part.kind == "upper" else "input-text")
        tab.next_row()

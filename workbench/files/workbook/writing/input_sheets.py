"""The sheet of single inputs of a study that is the only one of its method."""

from workbench.engine.formulas.entries import Origin
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.studies.attachments import ORIGIN
from workbench.engine.studies.fields import Field, QuantityField, TableField
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.conditions import applies
from workbench.engine.worksheets.method import Method
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.workbook.layout import FIRST_KEY, SINGLE, SinglesLayout
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.family import Family
from workbench.files.workbook.writing.input_cells import (
    TAB_COLOUR,
    Watch,
    help_of,
    offer,
    show_in_words,
    unit_options,
    validate,
    write_part,
    write_value,
)
from workbench.files.workbook.writing.tab import Tab
from workbench.files.workbook.writing.table_sheets import is_unused, tables_of
from workbench.i18n import _

_KEYS = (FIRST_KEY, SINGLE, f"{SINGLE}:unit", f"{SINGLE}:interval")


def write_inputs(family: Family) -> None:
    [cells] = family.members
    inputs, files, hint = cells.worksheet.inputs, imported_files(cells), empty_tables(family)
    assert inputs
    if not (files or hint or len(tables_of(family)) < len(family.method.fields)):
        return
    tab = _single_inputs(cells, family.method, inputs)
    if hint:
        tab.line(_("Empty tables"), "heading")
        tab.line(hint, "remark")
    if files:
        tab.line(_("Imported files"), "heading")
        remark = _("An import asks for a log that is not whole in this workbook, and knows it by its SHA-256.")
        tab.line(remark, "remark")
    for table, text in files:
        if table.is_log:  # It may have no sheet for its name to point at.
            cells.define(f"table.{table.name}", tab, 0)
        tab.line(text)


def empty_tables(family: Family) -> str:
    """A sentence that names the hidden sheets of empty tables, if there are any."""
    in_files = {table.name for cells in family.members for table, _text in imported_files(cells)}
    unused = [_(each.label) for each in tables_of(family) if is_unused(family, each) and each.name not in in_files]
    hint = _("These sheets are hidden: {tables}. To add rows, right-click any sheet’s tab and choose Unhide.")
    return hint.format(tables="; ".join(unused)) if unused else ""


def imported_files(cells: StudyCells) -> list[tuple[TableField, str]]:
    """The table of each, and a text with its name and SHA-256."""
    fields = cells.worksheet.method.fields if cells.worksheet.method else {}
    return [
        (table, f"{_(table.label)}: {file.name}\nSHA-256 {file.sha256}")
        for file in cells.worksheet.study.attachments
        if isinstance(table := fields.get(file.input), TableField)
    ]


def _idle(method: Method, inputs: Inputs, worksheet: Worksheet) -> set[str]:
    """The single inputs that are blank, that the study's choices have no use for, and that no finding is about."""
    wanted = {finding.input_name for finding in worksheet.findings} | inputs.consulted
    return {
        name
        for name, declared in method.fields.items()
        if not (isinstance(declared, TableField) or worksheet.study.text(name) or name in wanted)
        and not applies(method, declared, worksheet.study)
    }


def _single_inputs(cells: StudyCells, method: Method, inputs: Inputs) -> Tab:
    tab = cells.input_tab(_("Inputs"), [32, 13, 11, 8, 14, 54])
    tab.sheet.set_tab_color(TAB_COLOUR)
    layout = cells.layout.singles = SinglesLayout(tab.index)
    tab.line(_("Inputs"), "title")
    tab.line(_("Inputs are blue on a tint, and grey italics mark a default. A blank is not a zero."), "remark")
    idle = _idle(method, inputs, cells.worksheet)
    if idle:
        tab.line(_("Inputs that do not apply to this study are folded away. The + in the margin shows them."), "remark")
    tab.keys(_KEYS)
    tab.sheet.repeat_rows(tab.row)
    tab.headers(_("Input"), _("Value"), _("Unit"), "±", _("Check"), _("Help"), over_numbers=[1])
    tab.sheet.freeze_panes(tab.row, 0)
    first = tab.row
    for page in method.pages:
        singles = [declared for declared in page.fields if not isinstance(declared, TableField)]
        if any(declared.name not in idle for declared in singles):
            tab.line(page.heading, "heading")
        for declared in singles:
            _single_input(cells, tab, inputs, declared)
            layout.rows[declared.name] = tab.shown(_KEYS)
            if declared.name in idle:
                tab.hide_row(level=1)
            else:
                tab.next_row()
    cells.watch(tab, first, 4)
    return tab


def _single_input(cells: StudyCells, tab: Tab, inputs: Inputs, declared: Field) -> None:
    watch, here, entry = Watch(), range(tab.row, tab.row + 1), inputs.entries.get(declared.name)
    tab.text(0, _(declared.label))
    write_value(cells, inputs, declared, tab, 1, watch, span=1 if isinstance(declared, QuantityField) else 3)
    cells.define(f"input.{declared.name}", tab, 1)
    if isinstance(declared, QuantityField):
        amount = inputs.amounts.get(declared.name)
        unit = amount.unit if amount else "" if inputs.has(declared.name) else declared.units[0]
        write_part(tab, 2, pretty_unit(unit), None if declared.descriptive else watch)
        write_part(tab, 3, pretty_unit(amount.interval) if amount else "", watch if cells.book.is_sampled else None)
        offer(tab, 2, here, unit_options(declared), strict=False)
        validate(tab, 1, here, declared, entry.unit.text if amount and entry is not None else declared.units[0])
    else:
        validate(tab, 1, here, declared, None)
        show_in_words(tab, 1, here, declared, [] if entry is None else [entry.value])
    watch.write(cells, tab, 4)
    why = _("Default. {why}").format(why=entry.note) if entry is not None and entry.origin is Origin.DEFAULT else ""
    if origin := inputs.typed.get(ORIGIN + declared.name):
        why = f"{why} {_('Imported from {place}.').format(place=origin)}"
    help_text = help_of(declared)
    tab.text(len(tab.widths) - 1, f"{help_text} {why.strip()}".strip(), "detail")

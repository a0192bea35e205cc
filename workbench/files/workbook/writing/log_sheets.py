"""A log's sheet. It is plain, because the table reader reads it: names, headings, units, and then the rows."""

from workbench.engine.quantities.units import pretty_unit
from workbench.engine.studies.fields import QuantityField, TableField, TimeField
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.input_cells import TAB_COLOUR, offer, offer_help, unit_options
from workbench.i18n import _

_WIDTH, _TIME_WIDTH = 13, 19


def write_log(cells: StudyCells, log: TableField) -> None:
    widths: list[float] = [_TIME_WIDTH if isinstance(each, TimeField) else _WIDTH for each in log.columns]
    tab = cells.input_tab(_(log.label), widths, landscape=sum(widths) > 110)
    tab.sheet.set_tab_color(TAB_COLOUR)
    cells.layout.logs[log.name] = tab.index
    cells.define(f"table.{log.name}", tab, 0)
    tab.keys([declared.name for declared in log.columns])
    for column, declared in enumerate(log.columns):
        if isinstance(declared, TimeField):
            tab.format_column(column, "yyyy-mm-dd hh:mm")
    tab.sheet.repeat_rows(tab.row, tab.row + 1)
    for column, declared in enumerate(log.columns):
        offer_help(tab, column, declared)
    tab.headers(*(_(declared.label) for declared in log.columns))
    for column, declared in enumerate(log.columns):
        if isinstance(declared, QuantityField):
            tab.text(column, pretty_unit(declared.units[0]), "input-text")
            offer(tab, column, range(tab.row, tab.row + 1), unit_options(declared), strict=False)
        else:
            tab.text(column, "")
    tab.next_row()
    tab.sheet.freeze_panes(tab.row, 0)

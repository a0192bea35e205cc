"""The rows of a series that stays in its files, as a record. No formula reads them."""

import numpy as np

from workbench.engine.quantities.clock import DAY
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.studies.attachments import Series
from workbench.engine.studies.fields import QuantityField, TableField
from workbench.engine.studies.series import figures_in
from workbench.files.workbook.writing.cells import StudyCells, is_still
from workbench.files.workbook.writing.input_cells import TAB_COLOUR, Watch
from workbench.files.workbook.writing.line_sheets import LineColumn, span_of, stream_lines
from workbench.files.workbook.writing.minute_sheets import EXCEL_DAY_OF_1970, MOST_ROWS
from workbench.i18n import _


def write_series(cells: StudyCells, table: TableField) -> None:
    """One that is too long for a sheet is left out, as a log is, and an import asks for its files."""
    files = [each for each in cells.worksheet.study.attachments if each.input == table.name and each.is_series]
    series = [each.readings for each in files if isinstance(each.readings, Series)]
    if len(series) < len(files) or not 0 < (count := sum(map(len, series))) <= MOST_ROWS:
        return
    time, name, figure = table.columns
    assert isinstance(figure, QuantityField)
    unit = figure.units[0]
    seconds, names = (np.concatenate([each.columns[column.name] for each in series]) for column in (time, name))
    days = seconds.astype("datetime64[s]").astype(np.int64) / DAY + EXCEL_DAY_OF_1970
    figures = np.concatenate([figures_in(each, figure.name, unit) for each in series])
    columns = [
        LineColumn(time.name, _(time.label), 18, days, "input", "yyyy-mm-dd hh:mm"),
        LineColumn(name.name, _(name.label), 32, names),
        LineColumn(figure.name, f"{_(figure.label)} ({pretty_unit(unit)})", 22, figures, "input"),
    ]
    tab = cells.input_tab(_("{table}, lines").format(table=_(table.label)), [each.width for each in columns])
    tab.sheet.set_tab_color(TAB_COLOUR)
    cells.layout.logs[table.name] = tab.index
    tab.line(_("No formula follows a change to these rows. Import this workbook to calculate it again."), "remark")
    times, texts, numbers = (span_of(tab.row + 3, count, place) for place in range(len(columns)))
    unchanged = [
        is_still(f"SUM({numbers})", float(figures.sum())),
        f"ABS(SUM({times})-{days.sum():.3f})<0.02",  # Half an hour, in days.
        f"COUNTA({texts})={count}",
    ]
    Watch(fixed=unchanged).write(cells, tab, 0)
    tab.next_row()
    cells.watch(tab, tab.row - 1, 0)
    tab.keys([column.key for column in columns])
    tab.headers(
        *(column.heading for column in columns),
        over_numbers=[n for n, each in enumerate(columns) if each.style == "input"],
    )
    stream_lines(cells, tab, columns, count)

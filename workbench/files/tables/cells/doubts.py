"""What a cell's format or merging says against the way that it was read."""

import numpy as np

from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.qualifiers import without_basis
from workbench.files.tables.cells.ordinary import no_unit
from workbench.files.tables.formats.grid import Array, Grid
from workbench.files.tables.headers.column_units import column_unit, unit_fault
from workbench.files.tables.headers.layout import ColumnPlan
from workbench.files.tables.report import Report, address
from workbench.i18n import _

_TOLD_SINGLY = 100


def merged_message() -> str:
    return _("The cell is merged with those below it, and counts in its first row only. Fill in each row.")


def _hidden_message(*, is_row: bool) -> str:
    if is_row:
        return _("The row is hidden, but was read. Delete it if it should not count.")
    return _("The column is hidden, but was read. Delete it if it should not count.")


def tell_hidden_columns(grid: Grid, layout: ColumnPlan, report: Report) -> None:
    """A hidden column may be an old one, whose successor has another heading. An empty one changes nothing."""
    read = {place for feed in layout.feeds for place in feed.places}
    for place in sorted(read & grid.hidden_columns):
        if grid.cells(place, np.arange(layout.first_row, grid.height)).filled().any():
            report.warn("hidden", _hidden_message(is_row=report.is_turned), address(max(layout.header, 0), place))


def tell_hidden_rows(grid: Grid, rows: Array, places: list[int], report: Report, most_singly: int = 10) -> None:
    """Whoever filtered or hid rows may have meant them to be left out. Each is told at its first cell of `places`."""
    if not grid.hidden_rows:
        return
    hidden = rows[np.isin(rows, list(grid.hidden_rows))]
    message = _hidden_message(is_row=not report.is_turned)
    if len(hidden) > most_singly:
        report.warn("hidden", message, address(int(hidden[0]), places[0]), count=len(hidden))
        return
    for row in hidden.tolist():
        place = next((at for at in places if grid.texts(at, np.array([row]))[0]), places[0])
        report.warn("hidden", message, address(row, place))


def format_doubt(in_format: str, used: str) -> str:
    """What to say of a number whose format shows another unit than the one in which it was read."""
    if not in_format or column_unit(without_basis(in_format)) == column_unit(without_basis(used)):
        return ""
    message = _("The cell's format shows {shown}, but its number was read in {used}. Check the unit.")
    return message.format(shown=in_format, used=used)


def tell_format_units(grid: Grid, declared: QuantityField, place: int, rows: Array, used: str, report: Report) -> None:
    """A number without a unit would count as a fraction, so that is an error."""
    for unit, formatted in grid.format_units(place).items():
        if not len(formatted := formatted[np.isin(formatted, rows)]):
            continue
        first = int(formatted.min())
        if used and (doubt := format_doubt(unit, used)):
            is_many = len(formatted) > _TOLD_SINGLY
            for row in [first] if is_many else sorted(formatted.tolist()):
                report.warn("unit", doubt, address(row, place), unit, len(formatted) if is_many else 1)
        elif not used and any(declared.units) and not unit_fault(declared, unit):
            raise no_unit(declared, address(first, place), unit)

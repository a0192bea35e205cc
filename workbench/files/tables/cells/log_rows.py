"""A log's rows, as readings."""

import numpy as np

from workbench.engine.studies.attachments import Readings
from workbench.engine.studies.fields import FlagField, QuantityField
from workbench.files.tables.cells.body import Body
from workbench.files.tables.cells.doubts import tell_format_units, tell_hidden_rows
from workbench.files.tables.cells.logs import NumberColumn, read_flags
from workbench.files.tables.cells.totals import is_footer, is_total_label
from workbench.files.tables.cleaning import tidy
from workbench.files.tables.formats.grid import Array, LongColumn
from workbench.files.tables.report import Refusal, address, letter, listed, shown
from workbench.i18n import _

LOOKED_AT = 20_000
"""Of the rows without a time, those that are looked through for totals and headers."""


def read_readings(body: Body) -> Readings:
    grid, report, moment = body.grid, body.report, body.vocabulary.moment
    feeds, declared = {feed.name: feed for feed in body.feeds}, {each.name: each for each in body.field.columns}
    moments = body.times(LongColumn(grid, feeds[moment].place, body.all_rows), body.clock).moments
    untimed, rows = np.isnat(moments), body.all_rows
    if untimed.any():
        moments, rows = moments[~untimed], rows[~untimed]
    _tell_untimed(body, body.all_rows[untimed], feeds[moment].place, is_all=not len(rows))
    body.check_widths(rows)
    tell_hidden_rows(grid, rows, [feeds[moment].place], report, most_singly=1)
    columns, units, numbers = {moment: moments}, {}, {}
    for done, (name, feed) in enumerate(feeds.items()):
        body.progress(80 + 20 * done // len(feeds), 100)
        if isinstance(column := declared[name], QuantityField):
            numbers[name] = NumberColumn(column, LongColumn(grid, feed.place, rows))
        elif isinstance(column, FlagField):
            columns[name] = read_flags(LongColumn(grid, feed.place, rows), _(column.label), report)
    for name, mark in body.marks({name: each.evidence for name, each in numbers.items()}).items():
        columns[name], units[name] = numbers[name].read(mark, feeds[name].unit, report)
        numbers.pop(name).doubt_thousands(report)
        tell_format_units(grid, body.vocabulary.quantities[name], feeds[name].place, rows, units[name], report)
    letters = {name: letter(feed.place) for name, feed in feeds.items()}
    return Readings(columns, units, rows + 1, letters, report.sheet)


def _tell_untimed(body: Body, rows: Array, place: int, *, is_all: bool) -> None:
    rows = rows[body.any_filled(rows)]
    if len(rows):
        rows = np.r_[without_totals(body, rows[:LOOKED_AT]), rows[LOOKED_AT:]]
    if not len(rows):
        if is_all:
            raise Refusal("empty", _("There are no rows below the header."))
        return
    places = [place] if body.clock is None else [place, body.clock]
    cell, value = address(int(rows[0]), place), " ".join(body.grid.texts(at, rows[:1])[0] for at in places).strip()
    if is_all:
        message = _("“{value}” is not a date and time, and no row has one. Write it as 2024-02-29 23:00.")
        raise Refusal("date", message.format(value=shown(value)), cell, value)
    body.check_later_headers(rows[:LOOKED_AT])
    message = _("“{value}” is not a date and time, so its row was left out.").format(value=shown(value))
    body.report.warn("date", message, cell, value, len(rows))


def without_totals(body: Body, rows: Array) -> Array:
    """And without footers, and headers that are repeated on each page or in each export."""
    places = range(max(feed.place for feed in body.layout.feeds) + 1)
    headers = [{"", *(line.text for line in body.layout.lines[place])} for place in places]
    lines = zip(*(map(tidy, body.grid.texts(place, rows)) for place in places), strict=True)
    skipped = []
    for row, line in zip(rows.tolist(), lines, strict=True):
        first = next(filter(None, line), "")
        if all(map(set.__contains__, headers, line)) or is_total_label(first, "statistic") or is_footer(first):
            skipped.append(row)
    if skipped:
        message = _("Totals, averages, repeated headers and footers were skipped, in rows: {rows}.")
        body.report.note("skipped", message.format(rows=listed(row + 1 for row in skipped)))
    return rows[~np.isin(rows, skipped)]

"""A long table of times, names and figures, such as a year's dispatch, read a column at a time."""

import numpy as np

from workbench.engine.quantities.amounts import BLANKS
from workbench.engine.studies.attachments import Series
from workbench.engine.studies.fields import QuantityField
from workbench.files.tables import limits
from workbench.files.tables.cells.body import Body
from workbench.files.tables.cells.doubts import tell_format_units, tell_hidden_rows
from workbench.files.tables.cells.lines import distinct_texts
from workbench.files.tables.cells.log_rows import LOOKED_AT, without_totals
from workbench.files.tables.cells.logs import NumberColumn
from workbench.files.tables.cells.shapes import groups
from workbench.files.tables.cells.totals import is_total_label
from workbench.files.tables.cleaning import plain, tidy
from workbench.files.tables.formats.grid import TEXT, Array, Cells, LongColumn
from workbench.files.tables.headers.column_units import fits
from workbench.files.tables.headers.layout import Feed
from workbench.files.tables.report import Refusal, Report, letter, listed, shown
from workbench.files.tables.unit_texts import unit_text
from workbench.i18n import _

_IRREGULAR = "bad-cell"


def read_series(body: Body) -> Series | None:
    """The table as a series. None for one to copy into the study: it is short, or has cells to correct there."""
    figure = body.field.columns[-1].name
    count = len(body.all_rows) * sum(feed.name == figure for feed in body.feeds)
    if body.field.most_copied is None or count <= body.field.most_copied:
        return None
    told = len(body.report.problems)
    try:
        series = _read(body)
    except Refusal as refusal:
        if refusal.code != _IRREGULAR or count > limits.MOST_ORDINARY_ROWS:
            raise
    else:
        if len(series) > body.field.most_copied:
            return series
    del body.report.problems[told:]
    return None


def _require(is_good: Array, cells: Cells | LongColumn, label: str) -> None:
    if not is_good.all():
        first = int(np.argmin(is_good))
        message = _(
            "“{value}” cannot be read as {label}. Correct it in the file. Cells like it in this column: {count}."
        )
        message = message.format(value=shown(cells.text(first)), label=_(label), count=f"{(~is_good).sum():,}")
        raise Refusal(_IRREGULAR, message, cells.address(first), cells.text(first))


def _read(body: Body) -> Series:
    time, name, figure = body.field.columns
    assert isinstance(figure, QuantityField)
    places = {feed.name: feed.place for feed in body.feeds if not feed.key}
    feeds = [feed for feed in body.feeds if feed.name == figure.name]
    rows, moments = _timed_rows(body, places[time.name], time.label)
    if not len(rows):
        raise Refusal("empty", _("There are no rows below the header."))
    if is_wide := bool(body.layout.across):
        names, codes = [feed.key for feed in feeds], np.tile(np.arange(len(feeds), dtype=np.int32), len(rows))
    else:
        names, codes = _names(body.grid.cells(places[name.name], rows), name.label)
        if totals := [code for code, text in enumerate(names) if is_total_label(text)]:
            is_total = np.isin(codes, totals)
            message = _("Totals, averages, repeated headers and footers were skipped, in rows: {rows}.")
            body.report.note("skipped", message.format(rows=listed(rows[is_total][:20] + 1)))
            rows, moments, codes = rows[~is_total], moments[~is_total], codes[~is_total]
    body.check_widths(rows)
    tell_hidden_rows(body.grid, rows, [places[time.name]], body.report, most_singly=1)
    figures, units = _figures(body, figure, feeds, rows)
    kept = ~np.isnan(figures) if np.isnan(figures).any() else slice(None)
    codes = codes[kept]
    columns = {
        time.name: np.repeat(moments, len(feeds))[kept],
        name.name: np.array(names, object)[codes],
        figure.name: figures[kept],
    }
    return Series(
        columns,
        {},
        np.repeat(rows + 1, len(feeds))[kept],
        {column: letter(place) for column, place in places.items()},
        body.report.sheet,
        names=names,
        codes=codes,
        name_units=units if is_wide else units * len(names),
        name_letters=[letter(feed.place) for feed in feeds] if is_wide else (),
        header_row=body.layout.header + 1,
    )


def _timed_rows(body: Body, place: int, label: str) -> tuple[Array, Array]:
    """The rows less blank ones, totals and footers, and the time of each."""
    dates = body.grid.cells(place, body.all_rows)
    is_new = np.zeros(len(dates), bool)  # A time is repeated for each name, and is read once.
    for cells in [dates] if body.clock is None else [dates, body.grid.cells(body.clock, body.all_rows)]:
        is_new[1:] |= cells.texts[1:] != cells.texts[:-1]
        if (is_number := cells.kinds != TEXT).any():
            is_new[1:] |= (is_number[1:] | is_number[:-1]) & (cells.numbers[1:] != cells.numbers[:-1])
    is_new[0] = True
    firsts = np.flatnonzero(is_new)
    moments = np.repeat(body.times(dates.take(firsts), body.clock).moments, np.diff(firsts, append=len(dates)))
    is_timed = ~np.isnat(moments)
    untimed = body.all_rows[~is_timed]
    untimed = untimed[body.any_filled(untimed)]
    body.check_later_headers(untimed[:LOOKED_AT])
    untimed = np.r_[without_totals(body, untimed[:LOOKED_AT]), untimed[LOOKED_AT:]]
    _require(np.zeros(len(untimed), bool), body.grid.cells(place, untimed), label)
    return body.all_rows[is_timed], moments[is_timed]


def _names(cells: Cells, label: str) -> tuple[list[str], Array]:
    """The distinct names, and each cell's index among them."""
    known, (places, texts) = dict[str, int](), distinct_texts(cells.texts.tolist())
    codes = np.array([known.setdefault(tidy(text.decode(errors="replace")), len(known)) for text in texts], np.int32)
    codes = codes[places]
    numbered = np.flatnonzero(cells.kinds != TEXT)  # A workbook holds the name 101 as a number.
    _numbers, firsts, which = np.unique(cells.numbers[numbered], return_index=True, return_inverse=True)
    codes[numbered] = np.array([known.setdefault(cells.text(numbered[at]), len(known)) for at in firsts], int)[which]
    # An array holds a question mark in place of a text that is too long for it.
    _require(np.array([text not in (*BLANKS, "?") for text in known], bool)[codes], cells, label)
    return list(known), codes


def _figures(body: Body, declared: QuantityField, feeds: list[Feed], rows: Array) -> tuple[Array, list[str]]:
    """The figures row by row, NaN where a wide sheet has none, and the unit of each of the `feeds`."""
    cells = [LongColumn(body.grid, feed.place, rows) for feed in feeds]
    columns = [NumberColumn(declared, each) for each in cells]
    marks = body.marks({str(place): column.evidence for place, column in enumerate(columns)})
    figures, units = np.empty((len(rows), len(feeds))), []
    for place, (feed, own, column) in enumerate(zip(feeds, cells, columns, strict=True)):
        body.progress(80 + 20 * place // len(feeds), 100)
        values, unit = column.read(marks[str(place)], _unit(body, declared, feed, rows), Report(""))
        is_good = ~np.isnan(values)
        if feed.key and len(unread := np.flatnonzero(~is_good)):
            written = body.grid.cells(feed.place, rows[unread])
            for text, at in groups(written.texts):
                is_good[unread[at]] = (written.kinds[at] == TEXT) & (plain(text.decode(errors="replace")) in BLANKS)
        _require(is_good, own, declared.label)
        column.doubt_thousands(body.report)
        tell_format_units(body.grid, declared, feed.place, rows, unit, body.report)
        figures[:, place] = values
        units.append(unit)
    return figures.ravel(), units


def _unit(body: Body, declared: QuantityField, feed: Feed, rows: Array) -> str:
    """The heading's, or the one that a column of units gives every row. Nothing else may qualify a figure."""
    for place in (place for place in feed.places[1:] if place != feed.units):
        beside = body.grid.cells(place, rows)
        _require(~beside.filled(), beside, declared.label)
    if feed.units is None:
        return feed.unit
    cells = body.grid.cells(feed.units, rows)
    texts, codes = _names(cells, declared.label)
    unit = feed.unit or unit_text(cells.text(0))
    _require(np.array([unit_text(text) == unit and fits(declared, unit) for text in texts])[codes], cells, unit)
    return unit

"""A ledger's or a stock sheet's rows, as readings. A bad cell is kept with its text, for the method to judge."""

import re
from collections.abc import Callable
from typing import AnyStr

import numpy as np

from workbench.engine.quantities.amounts import DASHES, AmountError, parse_amount
from workbench.engine.studies.attachments import UNIT, UNREAD, Readings
from workbench.engine.studies.fields import QuantityField, TimeField
from workbench.engine.studies.goods import GoodsField, goods_unit, is_pack
from workbench.files.tables.cells import repeats
from workbench.files.tables.cells.body import Body
from workbench.files.tables.cells.decimals import (
    AS_THOUSANDS,
    EITHER,
    Evidence,
    may_be_thousands,
    tell_thousands,
    with_point,
)
from workbench.files.tables.cells.doubts import tell_format_units, tell_hidden_rows
from workbench.files.tables.cells.line_totals import no_lines
from workbench.files.tables.cells.ordinary import no_unit
from workbench.files.tables.cells.times import read_times
from workbench.files.tables.cleaning import plain, tidy
from workbench.files.tables.formats.grid import NUMBER, TEXT, Array, Cells, NumberAsText
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.layout import Feed
from workbench.files.tables.report import Refusal, Report, address, letter, listed, shown
from workbench.files.tables.unit_texts import unit_text
from workbench.i18n import _

_NEGATIVE = re.compile(r"\(\s*([\d.,' ]+)([^()]*)\)(.*)|([\d.,' ]+)-()(\s.*|)")
"""Accountants write a return as `(5)`, and SAP as `5-`."""
_ERROR_VALUE = re.compile(r"#(?:N/A|NO-VALUE|[A-Z/0]+[!?])")
_MOST_COSTS_LOOKED_AT = 200


def distinct_texts(texts: list[AnyStr]) -> tuple[Array, list[AnyStr]]:
    """Each text's place among the distinct ones, and those."""
    places = {text: place for place, text in enumerate(dict.fromkeys(texts))}
    return np.fromiter(map(places.__getitem__, texts), np.int64, len(texts)), list(places)


def _cleaned(texts: list[str], clean: Callable[[str], str]) -> Array:
    places, distinct = distinct_texts(texts)
    return np.array(list(map(clean, distinct)), object)[places]


def _word(text: str) -> str:
    """A failed look-up, such as `#N/A`, names no item: all such lines would be summed as one."""
    text = tidy(text)
    return "" if text in DASHES or (text[:1] == "#" and _ERROR_VALUE.fullmatch(text)) else text


class _Figures:
    """A column of figures. Each distinct text is read once."""

    def __init__(self, body: Body, feed: Feed, rows: Array) -> None:
        self._body, self._feed, self._rows = body, feed, rows
        self.declared = body.vocabulary.quantities[feed.name]
        self._cells = cells = body.grid.cells(feed.place, rows)
        self._written = np.flatnonzero(cells.kinds != NUMBER)
        texts = body.grid.texts(feed.place, rows[self._written])
        self._places, self._texts = distinct_texts(texts)
        self.evidence = Evidence()
        firsts = self._written[np.unique(self._places, return_index=True)[1]]
        looked_at = _MOST_COSTS_LOOKED_AT if self.declared.descriptive else None
        for text, first in zip(self._texts[:looked_at], firsts.tolist(), strict=False):
            if cells.kinds[first] == TEXT and not isinstance(text, NumberAsText) and ("." in text or "," in text):
                self.evidence.add_text(_signed(plain(text)), cells.address(first))
        if self.declared.descriptive:  # Money is only a clue to the decimal mark, and is never asked about.
            self.evidence.seen.pop(EITHER, None)
            self.evidence = self.evidence if len(self.evidence.marks) == 1 else Evidence()

    def read(self, mark: str) -> dict[str, Array]:
        name, count = self._feed.name, len(self._rows)
        numbers = np.where(self._cells.kinds == NUMBER, self._cells.numbers, np.nan)
        units, unread = np.full(count, "", object), np.full(count, "", object)
        if self._texts:
            figures = [_figure(text, "." if isinstance(text, NumberAsText) else mark) for text in self._texts]
            for whole, part in zip((numbers, units, unread), zip(*figures, strict=True), strict=True):
                whole[self._written] = np.array(part, whole.dtype)[self._places]
        if name == "returned":
            numbers = np.abs(numbers)
        units = np.where(units == "", self._units(numbers), units)
        if mark == "." and not self.declared.descriptive:
            self._doubt_thousands(abs(numbers), units)
        return {name: numbers, name + UNIT: units, name + UNREAD: unread}

    def _doubt_thousands(self, sizes: Array, units: Array) -> None:
        is_like = [text.count(".") == 1 and bool(AS_THOUSANDS.match(text.lstrip("(- "))) for text in self._texts]
        is_suspect = np.zeros(len(sizes), bool)
        is_suspect[self._written] = np.array(is_like, bool)[self._places]
        tell_thousands(self._cells, may_be_thousands(sizes, is_suspect, units), self._body.report)

    def _units(self, numbers: Array) -> Array:
        """A mass or a volume in the heading wins over a column of units."""
        feed, grid = self._feed, self._body.grid
        if feed.units is None:
            return np.full(len(numbers), feed.unit, object)
        units = _cleaned(grid.texts(feed.units, self._rows), lambda text: unit_text(_word(text)))
        for index, source in repeats.merged_sources(grid.merged, feed.units, self._rows.tolist()).items():
            units[index] = units[source]
        if not feed.unit or is_pack(feed.unit):
            return units
        used = goods_unit(feed.unit)
        for unit in sorted(set(units[~np.isnan(numbers)])):
            if not is_pack(unit) and not (goods_unit(unit).fits(used) and goods_unit(unit).scale == used.scale):
                index, count = int(np.argmax(units == unit)), int((units == unit).sum())
                message = _("“{value}” was read in {used}, as its heading says, but its row says {other}.")
                message = message.format(value=self._cells.text(index), used=feed.unit, other=shown(unit))
                self._body.report.warn("unit", message, self._cells.address(index), unit, count)
        return np.full(len(numbers), feed.unit, object)


def _signed(text: str) -> str:
    found = _NEGATIVE.fullmatch(text) if text[:1] == "(" or "-" in text[1:] else None
    return "-" + " ".join(filter(None, found.groups())).strip() if found else text


def _figure(text: str, mark: str) -> tuple[float, str, str]:
    """The number, its own unit, and the text if it is no definite number."""
    if len(text) < 16 and text.isascii() and (text.replace(".", "", 1) if mark == "." else text).isdecimal():
        return float(text), "", ""
    if not (text := plain(text)):
        return np.nan, "", ""
    try:
        amount = parse_amount(with_point(_signed(text), mark) or "")
    except AmountError:
        return np.nan, "", text
    is_definite = not (amount.sign or amount.interval or amount.arithmetic) and amount.upper is None
    if not is_definite or not np.isfinite(amount.number) or (amount.unit and not amount.unit[0].isalpha()):
        return np.nan, "", text
    return amount.number, unit_text(amount.unit), ""


def _dates(body: Body, cells: Cells) -> Array:
    """Only a line's year counts, so the order of day and month is not asked for where the year is written out."""
    try:
        days = body.times(cells, None).moments
    except Refusal as refusal:
        if refusal.code != "date-order" or not re.search(r"\d{3}", refusal.value):
            raise
        body.date_order = "dmy"
        days = body.times(cells, None).moments
    for order in ("dmy", "mdy"):
        unread = np.flatnonzero(np.isnat(days) & cells.filled())
        if len(unread := unread[[bool(re.search(r"\d{4}", cells.text(index))) for index in unread.tolist()]]):
            days[unread] = read_times(cells.take(unread), None, order, Report(""), is_log=False).moments
    return days.astype("datetime64[D]")


def read_lines(body: Body) -> Readings:
    grid, report = body.grid, body.report
    feeds, declared = {feed.name: feed for feed in body.feeds}, {each.name: each for each in body.field.columns}
    if not feeds.keys() & {"item", "name"}:
        message = _("No column was found for: {names}. Choose the header row or the columns.")
        raise Refusal("column", message.format(names=f"{_(declared['name'].label)} (name)"))
    if not len(rows := body.all_rows[body.any_filled(body.all_rows)]):
        raise Refusal("empty", _("There are no rows below the header."))
    columns: dict[str, Array] = {}
    figures: dict[str, _Figures] = {}
    for done, (name, feed) in enumerate(feeds.items()):
        body.progress(80 + 20 * done // len(feeds), 100)
        if isinstance(declared[name], QuantityField):
            figures[name] = _Figures(body, feed, rows)
        elif isinstance(declared[name], TimeField):
            columns[name] = _dates(body, grid.cells(feed.place, rows))
            unread = np.isnat(columns[name])
            columns[name + UNREAD] = np.full(len(rows), "", object)
            columns[name + UNREAD][unread] = _cleaned(grid.texts(feed.place, rows[unread]), plain)
        else:
            columns[name] = _cleaned(grid.texts(feed.place, rows), _word)
    marks = body.marks({name: each.evidence for name, each in figures.items()})
    for name, each in figures.items():
        columns |= each.read(marks[name])
    goods = [name for name, each in figures.items() if isinstance(each.declared, GoodsField)]
    _repeat_cells(body, rows, columns, goods)
    if (skipped := no_lines(body, rows, columns, goods)).any():
        message = _("Totals, averages, repeated headers and footers were skipped, in rows: {rows}.")
        report.note("skipped", message.format(rows=listed(map(report.row_name, rows[skipped][:20].tolist()))))
        rows, columns = rows[~skipped], {name: values[~skipped] for name, values in columns.items()}
    if not len(rows):
        raise Refusal("empty", _("There are no rows below the header."))
    _check(body, rows, columns, [feeds[name] for name in goods])
    letters = {name: letter(feed.place) for name, feed in feeds.items()}
    return Readings(columns, {}, rows + 1, letters, report.sheet)


def _repeat_cells(body: Body, rows: Array, columns: dict[str, Array], goods: list[str]) -> None:
    """Fills in what was written once: in merged cells, above a ditto mark, or as the heading of an item's lines."""
    for feed in (feed for feed in body.feeds if feed.name in ("date", "document", "item", "name")):
        own = [columns[name] for name in (feed.name, feed.name + UNREAD) if name in columns]
        sources = repeats.merged_sources(body.grid.merged, feed.place, rows.tolist()) if body.grid.merged else {}
        for mark in lexicon.words("ditto"):
            sources |= {index: index - 1 for index in np.flatnonzero(own[-1] == mark).tolist() if index}
        for index, source in sorted(sources.items()):
            for values in own:
                values[index] = values[source]
    names = [columns[name] for name in ("item", "name") if name in columns]
    is_named = np.any([values != "" for values in names], axis=0)
    if "date" not in columns or is_named.all():
        return
    is_dated = ~np.isnat(columns["date"])
    has_figure = np.any([~np.isnan(columns[name]) | (columns[name + UNREAD] != "") for name in goods], axis=0)
    above = np.maximum.accumulate(np.where(is_named, np.arange(len(rows)), 0))
    headed = ~is_named & is_dated & (is_named & ~is_dated & ~has_figure)[above]
    for values in names:
        values[headed] = values[above[headed]]
        values[np.unique(above[headed])] = ""


def _check(body: Body, rows: Array, columns: dict[str, Array], goods: list[Feed]) -> None:
    body.check_widths(rows)
    tell_hidden_rows(body.grid, rows, [goods[0].place], body.report, most_singly=1)
    for feed in goods:
        declared, has_number = body.vocabulary.quantities[feed.name], np.nan_to_num(columns[feed.name]) != 0
        if has_number.any() and not (columns[feed.name + UNIT] != "").any():
            first = int(np.argmax(has_number))
            raise no_unit(declared, address(int(rows[first]), feed.place), f"{columns[feed.name][first]:.15g}")
        if feed.unit:
            tell_format_units(body.grid, declared, feed.place, rows, feed.unit, body.report)

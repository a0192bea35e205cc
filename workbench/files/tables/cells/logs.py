"""A log's numbers and flags, a column at a time."""

import re
from collections import defaultdict

import numpy as np

from workbench.engine.quantities import units
from workbench.engine.studies.fields import FLAG_WORDS, QuantityField
from workbench.engine.studies.qualifiers import basis_in, without_basis
from workbench.files.tables.cells.decimals import (
    AS_THOUSANDS,
    DIGITS,
    Evidence,
    marks_allowed,
    may_be_thousands,
    tell_thousands,
)
from workbench.files.tables.cells.ordinary import needs_unit, no_unit
from workbench.files.tables.cells.shapes import Shape, groups, shapes
from workbench.files.tables.cleaning import plain
from workbench.files.tables.formats.grid import NUMBER, PERCENT, Array, Cells, LongColumn
from workbench.files.tables.headers.column_units import unit_fault
from workbench.files.tables.report import Report, shown
from workbench.files.tables.unit_texts import unit_text
from workbench.i18n import _

_NUMBER = re.compile(
    rf"""\s*(?:'|="+)?([+-]?)({DIGITS})([eE][+-]?9{{1,3}})?\s*((?:[^-+9.,/:"\s][^"]*?)?)"*\s*""".encode()
)
_EXACT_DIGITS = 15
_FIRST_CELLS = 200
_FLAGS = {word: float(answer == "yes") for word, answer in FLAG_WORDS.items()}


class NumberColumn:
    """A long column of numbers.

    It is read with the decimal mark that its first cells suggest, and again only if the file's is another.
    """

    def __init__(self, declared: QuantityField, cells: LongColumn) -> None:
        self._declared, self._cells = declared, cells
        self.evidence = Evidence()
        self._parse(cells.take(slice(_FIRST_CELLS)), ".")
        self._parse(cells, self.evidence.mark("."))

    def _parse(self, cells: LongColumn, mark: str) -> None:
        self._mark, self._values = mark, np.empty(len(cells))
        self._with_unit: dict[str, list[Array]] = defaultdict(list)
        """The places of the numbers that have a unit of their own."""
        self._is_like_thousands: Array | None = None
        for span, block in cells.blocks():
            values = self._values[span]
            values[:] = np.nan
            if block.kinds.any():
                np.copyto(values, block.numbers, where=(block.kinds == NUMBER) | (block.kinds == PERCENT))
                if len(places := np.flatnonzero(block.kinds == PERCENT)):
                    self._with_unit["%"].append(span.start + places)
            for shape in shapes(block.texts):
                if match := _NUMBER.fullmatch(shape.pattern):
                    self._add_evidence(block, shape, match)
                    if mark in marks_allowed(match[2].decode()):
                        values[shape.places] = _values(shape, match, mark)
                        self._add_units(span.start, shape, match)
                        if mark == "." and not (match[1] or match[3]) and AS_THOUSANDS.match(match[2].decode()):
                            self._add_like_thousands(span, shape, match)

    def _add_like_thousands(self, span: slice, shape: Shape, match: re.Match[bytes]) -> None:
        if self._is_like_thousands is None:
            self._is_like_thousands = np.zeros(len(self._values), bool)
        self._is_like_thousands[span][shape.places] = shape.matrix[:, match.start(2)] != ord("0")

    def _add_evidence(self, block: Cells, shape: Shape, match: re.Match[bytes]) -> None:
        digits, zero_first = match[2].decode(), shape.matrix[:, match.start(2)] == ord("0")
        for which, form in ((~zero_first, digits), (zero_first, "0" + digits[1:])):
            if which.any():
                first = int(shape.places[np.argmax(which)])
                self.evidence.add(form, block.address(first), block.text(first))

    def _add_units(self, start: int, shape: Shape, match: re.Match[bytes]) -> None:
        for suffix, which in groups(shape.text(*match.span(4))) if match[4] else ():
            if text := unit_text(suffix.decode(errors="replace")):
                self._with_unit[text].append(start + shape.places[which])

    def read(self, mark: str, unit: str, report: Report) -> tuple[Array, str]:
        """The numbers, all in one unit, and that unit."""
        cells, declared = self._cells, self._declared
        if mark != self._mark and self.evidence.seen:
            self._parse(cells, mark)
        values, stated = self._values, unit
        own = {text: np.concatenate(places) for text, places in self._with_unit.items()}
        if not unit:
            usable = (text for text in own if not unit_fault(declared, text))
            unit = max(usable, key=lambda text: len(own[text]), default="")
            if not unit and needs_unit(declared) and (is_number := ~np.isnan(values)).any():
                first = int(np.argmax(is_number))
                raise no_unit(declared, cells.address(first), cells.text(first))
        if stated != unit:  # A bare number among cells with units is in doubt, so it is missing.
            is_bare = np.ones(len(values), bool)
            is_bare[np.concatenate(list(own.values()))] = False
            values[is_bare] = np.nan
        with np.errstate(all="ignore"):
            for text, places in own.items():
                if text != unit:
                    is_wet = (basis_in(text) or basis_in(stated)) == "wet"
                    is_comparable = is_wet == (basis_in(unit) == "wet")
                    values[places] = _converted(values[places], text, unit) if is_comparable else np.nan
        values[np.isinf(values)] = np.nan
        _tell_missing(cells, values, report, _("“{value}” is not a reading of {label}."), _(declared.label))
        return values, unit if unit or not needs_unit(declared) else declared.units[0]

    def doubt_thousands(self, report: Report) -> None:
        """Warns of points that may separate thousands, once the column has been read."""
        if self._is_like_thousands is not None:
            tell_thousands(self._cells, may_be_thousands(self._values, self._is_like_thousands), report)


def _converted(values: Array, source: str, target: str) -> Array | float:
    source, target = without_basis(source), without_basis(target)
    try:
        scale, shift = units.conversion(units.unit(source), units.unit(target))
    except (units.UnitError, units.DimensionError):
        return np.nan
    return values * scale + shift if source else np.nan


def _values(shape: Shape, match: re.Match[bytes], mark: str) -> Array:
    start, stop = match.span(2)
    whole, _mark, decimals = match[2].partition(mark.encode())
    if match[3] or match[2].count(b"9") > _EXACT_DIGITS:
        kept = [place for place in range(start, stop) if shape.pattern[place] in (ord("9"), ord(mark))]
        matrix = np.ascontiguousarray(shape.matrix[:, [*kept, *range(*match.span(3))]])
        matrix[matrix == ord(",")] = ord(".")
        values = np.fromiter(map(float, matrix.view(f"S{matrix.shape[1]}").ravel().tolist()), float)
    else:  # Both are exact as floats, so their quotient is the float nearest to the text.
        values = shape.integer(start, stop) / float(10 ** len(decimals))
    if whole.count(b"9") < len(whole):  # No number with thousands starts with a zero.
        values[shape.matrix[:, start] == ord("0")] = np.nan
    return -values if match[1] == b"-" else values


def read_flags(cells: LongColumn, label: str, report: Report) -> Array:
    """Campbell loggers write true as -1."""
    flags = np.full(len(cells), np.nan, np.float32)
    for span, block in cells.blocks():
        values = flags[span]
        if block.kinds.any():
            size = abs(block.numbers)
            np.copyto(values, size, where=(block.kinds == NUMBER) & ((size == 0) | (size == 1)))
        for text, places in groups(block.texts):
            if word := plain(text.decode(errors="replace")).casefold():
                number = re.fullmatch(r"-?([01])(?:[.,]0+)?", word)
                values[places] = float(number[1]) if number else _FLAGS.get(word, np.nan)
    _tell_missing(cells, flags, report, _("“{value}” is neither on nor off, as {label} must be."), label)
    return flags


def _tell_missing(cells: LongColumn, values: Array, report: Report, message: str, label: str) -> None:
    missing = cells.take(np.isnan(values))
    bad = np.zeros(len(missing), bool)
    for span, block in missing.blocks():
        bad[span] = block.filled()
        for text, places in groups(block.texts):
            if text and not plain(text.decode(errors="replace")):
                bad[span][places] = False
    if bad.any():
        first = int(np.argmax(bad))
        value = missing.text(first)
        message = message.format(value=shown(value), label=label) + " " + _("It counts as missing, not as zero.")
        report.warn("bad-cell", message, missing.address(first), value, int(bad.sum()))

"""A log's numbers and flags, a column at a time."""

import re
from collections import Counter

import numpy as np

from workbench.engine.quantities import units
from workbench.engine.studies.fields import FLAG_WORDS, QuantityField
from workbench.files.tables.cells.decimals import DIGITS, Evidence, marks_allowed
from workbench.files.tables.cells.ordinary import needs_unit, no_unit
from workbench.files.tables.cells.shapes import Shape, groups, shapes
from workbench.files.tables.cleaning import plain
from workbench.files.tables.formats.grid import NUMBER, PERCENT, Array, Cells
from workbench.files.tables.headers.column_units import unit_fault
from workbench.files.tables.qualifiers import basis_in, without_basis
from workbench.files.tables.report import Report, shown
from workbench.files.tables.unit_texts import unit_text
from workbench.i18n import _

_NUMBER = re.compile(
    rf"""\s*(?:'|="+)?([+-]?)({DIGITS})([eE][+-]?9{{1,3}})?\s*((?:[^-+9.,/:"\s][^"]*?)?)"*\s*""".encode()
)
_EXACT_DIGITS = 15
_FLAGS = {word: float(answer == "yes") for word, answer in FLAG_WORDS.items()}


class NumberColumn:
    def __init__(self, declared: QuantityField, cells: Cells) -> None:
        self._declared, self._cells = declared, cells
        self._written: list[tuple[Shape, re.Match[bytes]]] = []
        self.evidence = Evidence()
        for shape in shapes(cells.texts):
            if match := _NUMBER.fullmatch(shape.pattern):
                self._written.append((shape, match))
                digits, zero_first = match[2].decode(), shape.matrix[:, match.start(2)] == ord("0")
                for which, form in ((~zero_first, digits), (zero_first, "0" + digits[1:])):
                    if which.any():
                        first = int(shape.places[np.argmax(which)])
                        self.evidence.add(form, cells.address(first), cells.text(first))

    def read(self, mark: str, unit: str, report: Report) -> tuple[Array, str]:
        """The numbers, all in one unit, and that unit."""
        cells, declared = self._cells, self._declared
        values = np.where((cells.kinds == NUMBER) | (cells.kinds == PERCENT), cells.numbers, np.nan)
        own = [("%", np.flatnonzero(cells.kinds == PERCENT)), ("", np.flatnonzero(cells.kinds == NUMBER))]
        for shape, match in self._written:
            if mark in marks_allowed(match[2].decode()):
                values[shape.places] = _values(shape, match, mark)
                suffixes = groups(shape.text(*match.span(4))) if match[4] else [(b"", slice(None))]
                own += [(unit_text(text.decode(errors="replace")), shape.places[at]) for text, at in suffixes]
        own = [(text, places) for text, places in own if len(places)]
        if not unit:
            counts: Counter[str] = Counter()
            for text, places in own:
                if text and not unit_fault(declared, text):
                    counts[text] += len(places)
            unit = max(counts, key=counts.__getitem__, default="")
            if not unit and own and needs_unit(declared):
                first = min(int(places[0]) for _text, places in own)
                raise no_unit(declared, cells.address(first), cells.text(first))
            stated = ""
        else:
            stated = unit
        with np.errstate(all="ignore"):
            for text, places in own:
                if (text or stated) != unit:
                    is_wet = (basis_in(text) or basis_in(stated)) == "wet"
                    is_comparable = is_wet == (basis_in(unit) == "wet")
                    values[places] = _converted(values[places], text, unit) if is_comparable else np.nan
        values[np.isinf(values)] = np.nan
        _tell_missing(cells, values, report, _("“{value}” is not a reading of {label}."), _(declared.label))
        return values, unit if unit or not needs_unit(declared) else declared.units[0]


def _converted(values: Array, source: str, target: str) -> Array | float:
    """A bare number among cells with units is in doubt, so it is missing too."""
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


def read_flags(cells: Cells, label: str, report: Report) -> Array:
    """Campbell loggers write true as -1."""
    size = np.where(cells.kinds == NUMBER, abs(cells.numbers), np.nan)
    values = np.where((size == 0) | (size == 1), size, np.nan)
    for text, places in groups(cells.texts):
        if word := plain(text.decode(errors="replace")).casefold():
            number = re.fullmatch(r"-?([01])(?:[.,]0+)?", word)
            values[places] = float(number[1]) if number else _FLAGS.get(word, np.nan)
    _tell_missing(cells, values, report, _("“{value}” is neither on nor off, as {label} must be."), label)
    return values


def _tell_missing(cells: Cells, values: Array, report: Report, message: str, label: str) -> None:
    missing = cells.take(np.flatnonzero(np.isnan(values)))
    bad = missing.filled()
    for text, places in groups(missing.texts):
        if text and not plain(text.decode(errors="replace")):
            bad[places] = False
    if bad.any():
        first = int(np.argmax(bad))
        value = missing.text(first)
        message = message.format(value=shown(value), label=label) + " " + _("It counts as missing, not as zero.")
        report.warn("bad-cell", message, missing.address(first), value, int(bad.sum()))

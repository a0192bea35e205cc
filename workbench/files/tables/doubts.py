"""Signs that a table means something else than the cells that were read."""

import math
from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from workbench.engine.amounts import AmountError, parse_amount
from workbench.engine.attachments import typed_only
from workbench.engine.fields import QuantityField, TableField
from workbench.engine.names import name_key
from workbench.files.tables.cleaning import mentions_total, plain
from workbench.files.tables.column_units import column_unit, unit_fault
from workbench.files.tables.grid import Array, Grid
from workbench.files.tables.headings import UNIT_WORDS, is_unit, unit_text
from workbench.files.tables.layout import Layout, cell
from workbench.files.tables.ordinary import no_unit
from workbench.files.tables.qualifiers import without_basis
from workbench.files.tables.report import Refusal, Report, address, shown
from workbench.i18n import _

Rows = Sequence[Mapping[str, str]]
_FEWEST_ADDED = 3
"""Two rows add up to a third by chance too often."""
_ROUNDING = 1e-3


def summed_column(field: TableField, rows: Rows, label: str) -> str:
    """The column in which the last row is the sum of the others, if that row has a gap or is called a total."""
    if len(rows) <= _FEWEST_ADDED or not (typed_only(rows[0]).keys() - rows[-1].keys() or mentions_total(label)):
        return ""
    for name in (each.name for each in field.columns if isinstance(each, QuantityField) and each.name in rows[-1]):
        try:
            *parts, last = (parse_amount(row[name]).number for row in rows if name in row)
        except AmountError:
            continue
        if sum(map(bool, parts)) >= _FEWEST_ADDED and math.isclose(sum(parts), last, rel_tol=_ROUNDING):
            return name
    return ""


def total_message() -> str:
    return _("This number is the sum of those above it. If its row is a total, delete the row.")


def merged_message() -> str:
    return _("The cell is merged with those below it, and counts in its first row only. Fill in each row.")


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
            report.warn("unit", doubt, address(first, place), unit, len(formatted))
        elif not used and any(declared.units) and not unit_fault(declared, unit):
            raise no_unit(declared, address(first, place), unit)


def tell_doubts(grid: Grid, field: TableField, layout: Layout, rows: Array, typed: Rows, report: Report) -> None:
    """`typed` has what was read from each of `rows`."""
    if not len(rows):
        return
    if name := summed_column(field, typed, " ".join(grid.row(int(rows[-1])))):
        report.warn("total", total_message(), address(int(rows[-1]), layout.columns[name]), typed[-1][name])
    read = set(layout.columns.values())
    tall = [(merge.top, merge.left) for merge in grid.merged if merge.bottom > merge.top]
    merged = [(row, place) for row, place in tall if place in read and row >= layout.first_row]
    if merged := [(row, place) for row, place in merged if grid.texts(place, np.array([row]))[0]]:
        report.warn("merged", merged_message(), address(*min(merged)), count=len(merged))
    quantities = {
        layout.columns[each.name]: each
        for each in field.columns
        if isinstance(each, QuantityField) and each.name in layout.columns
    }
    header = grid.row(layout.header) if layout.header >= 0 else []
    for place in sorted({at + side for at in quantities for side in (-1, 1)} - read - {-1}):
        texts = list(map(cache(plain), grid.texts(place, rows)))
        if signed := [index for index, text in enumerate(texts) if text in ("<", "≤", ">")]:
            first = signed[0]
            report.warn("sign", _apart(texts[first]), address(int(rows[first]), place), texts[first], len(signed))
        if name_key(cell(header, place)) in UNIT_WORDS:
            _compare_units(quantities.get(place - 1) or quantities[place + 1], place, rows, texts, typed, report)


def _apart(text: str) -> str:
    return _("“{value}” is in a column that was not read. Write it in the cell of its number.").format(
        value=shown(text)
    )


def _compare_units(
    declared: QuantityField, place: int, rows: Array, texts: list[str], typed: Rows, report: Report
) -> None:
    """A number without a unit would count as a fraction, so that is an error."""
    stated = {text: unit_text(text) for text in set(texts)}
    usable = {
        text: column_unit(unit) for text, unit in stated.items() if is_unit(unit) and not unit_fault(declared, unit)
    }
    differing = []
    for row, text, cells in zip(rows.tolist(), texts, typed, strict=True):
        try:
            used = parse_amount(cells.get(declared.name, "")).unit
        except AmountError:
            continue
        if text in usable and column_unit(used) != usable[text]:
            if not used:
                raise Refusal("unit", _apart(text), address(row, place), text)
            differing.append((address(row, place), text))
    if differing:
        report.warn("unit", _apart(differing[0][1]), *differing[0], len(differing))

"""The functions that a formula can use. Each is one that Excel 2010 and LibreOffice have."""

import math
from collections.abc import Iterable, Sequence
from functools import reduce
from statistics import NormalDist
from typing import Any

import numpy as np

from workbench.engine.formulas import sampled
from workbench.engine.formulas.entries import Column, ColumnOnDemand, Entry
from workbench.engine.formulas.formula import (
    Binding,
    Constant,
    Expr,
    Operand,
    Operation,
    Operator,
    alike,
    expression,
    finite,
)
from workbench.engine.quantities import units
from workbench.engine.quantities.units import ONE


def _choose(condition: Any, then: Any, otherwise: Any) -> Any:
    if isinstance(condition, np.ndarray):
        return np.where(condition, then, otherwise)
    return then if condition else otherwise


def _probit(share: float) -> float:
    if math.isclose(share, 0.5, rel_tol=1e-14):
        return 0.0  # The error of binary numbers would show as 3×10⁻¹⁶.
    return NormalDist().inv_cdf(share) if 0 < share < 1 else math.nan


def _line(y: Any, x: Any) -> tuple[float, float]:
    known = ~(np.isnan(x) | np.isnan(y))
    x, y = x[known], y[known]
    if len(x) < 2:
        return math.nan, math.nan
    slope = finite(np.sum((x - x.mean()) * (y - y.mean())) / np.sum((x - x.mean()) ** 2))
    return slope, y.mean() - slope * x.mean()


def _filled(column: Any) -> Any:
    return column[~np.isnan(column)]


def _sum(column: Any) -> float:
    try:
        return math.fsum(_filled(column))
    except OverflowError:
        return math.nan


_SQRT = Operator(np.sqrt, "√({0})", "SQRT({0})")
_LN = Operator(lambda x: finite(np.log(x)), "ln({0})", "LN({0})")
_LOG10 = Operator(lambda x: finite(np.log10(x)), "log₁₀({0})", "LOG10({0})")
EXP = Operator(lambda x: finite(np.exp(x)), "exp({0})", "EXP({0})")
_ABS = Operator(np.abs, "|{0}|", "ABS({0})")
_PROBIT = Operator(lambda p: np.vectorize(_probit, otypes=[float])(p)[()], "probit({0})", "NORMSINV({0})")
_SMALLER = Operator(lambda *x: reduce(np.minimum, x), "min({all})", "MIN({all})")
_LARGER = Operator(lambda *x: reduce(np.maximum, x), "max({all})", "MAX({all})")
ALL = Operator(lambda *x: reduce(np.logical_and, x), "", "AND({all})")
ANY = Operator(lambda *x: reduce(np.logical_or, x), "", "OR({all})")
IS_NUMBER = Operator(np.isfinite, "", "ISNUMBER({0})")
NOT = Operator(np.logical_not, "", "NOT({0})")
CHOOSE = Operator(_choose, "", "IF({all})")
TOTAL = Operator(_sum, "Σ {0}", "SUM({0})", over_columns=True, sampled=sampled.total)
_COUNT = Operator(lambda c: len(_filled(c)), "count({0})", "COUNT({0})", over_columns=True, sampled=sampled.count)
_MEAN = Operator(
    lambda c: np.divide(np.nansum(c), len(_filled(c))),
    "mean({0})",
    "AVERAGE({0})",
    over_columns=True,
    sampled=sampled.mean,
)
_LEAST = Operator(
    lambda c: min(_filled(c), default=math.nan), "min({0})", "MIN({0})", over_columns=True, sampled=sampled.least
)
_GREATEST = Operator(
    lambda c: max(_filled(c), default=math.nan), "max({0})", "MAX({0})", over_columns=True, sampled=sampled.greatest
)
_SLOPE = Operator(lambda y, x: _line(y, x)[0], "slope({all})", "SLOPE({all})", over_columns=True, sampled=sampled.slope)
_INTERCEPT = Operator(
    lambda y, x: _line(y, x)[1], "intercept({all})", "INTERCEPT({all})", over_columns=True, sampled=sampled.intercept
)
_AT_LEAST_OF = Operator(
    lambda values, keys: values[np.nanargmin(keys)],
    "{0} at min({1})",
    "INDEX({0},MATCH(MIN({1}),{1},0))",
    over_columns=True,
    sampled=sampled.at_least_of,
)
ROUND = Operator(lambda x, decimals: np.round(x, decimals), "", "ROUND({all})")
_LEFT_OVER = Operator(
    lambda whole, taken: _choose(abs(whole - taken) <= 1e-12 * abs(whole), 0.0, whole - taken),
    "{0} − {1}",
    "IF(ABS({0}-{1})<=1E-12*ABS({0}),0,{0}-{1})",
    Binding.SUM,
)
_MOST_TERMS_WRITTEN_OUT = 4
PREFER = Operator(
    lambda reading, converted, computed: computed if is_blank(reading) else converted, "", 'IF({0}="",{2},{1})'
)


def is_blank(value: Any) -> bool:
    return bool(value == "" or value != value)


def _of_number(operator: Operator, operand: Operand) -> Expr:
    return Operation(operator, (expression(operand).to(ONE),), ONE)


def sqrt(operand: Expr) -> Expr:
    return Operation(_SQRT, (operand,), units.power(operand.unit, 0.5))


def ln(operand: Operand) -> Expr:
    return _of_number(_LN, operand)


def log10(operand: Expr) -> Expr:
    return _of_number(_LOG10, operand)


def exp(operand: Expr) -> Expr:
    return _of_number(EXP, operand)


def probit(share: Expr) -> Expr:
    """The number of standard deviations below which this share of a normal distribution lies."""
    return _of_number(_PROBIT, share)


def absolute(operand: Expr) -> Expr:
    return Operation(_ABS, (operand,), operand.unit)


def rounded(operand: Expr, decimals: int) -> Expr:
    return Operation(ROUND, (operand, expression(decimals)), operand.unit)


def left_over(whole: Expr, taken: Expr) -> Expr:
    """A difference that is exactly zero where only the rounding of binary numbers sets the two apart."""
    return Operation(_LEFT_OVER, (whole, taken.to(whole.unit)), whole.unit)


def smaller(first: Expr, *others: Operand) -> Expr:
    return Operation(_SMALLER, alike(first, *others), first.unit)


def larger(first: Expr, *others: Operand) -> Expr:
    return Operation(_LARGER, alike(first, *others), first.unit)


def all_of(*conditions: Expr) -> Expr:
    return Operation(ALL, conditions, ONE)


def any_of(*conditions: Expr) -> Expr:
    return Operation(ANY, conditions, ONE)


def is_number(reading: Expr) -> Expr:
    return Operation(IS_NUMBER, (reading,), ONE)


def negation(condition: Expr) -> Expr:
    return Operation(NOT, (condition,), ONE)


def choose(condition: Expr, then: Operand, otherwise: Operand) -> Expr:
    branches = alike(then, otherwise)
    return Operation(CHOOSE, (condition, *branches), branches[0].unit)


def prefer(reading: Entry, computed: Expr) -> Expr:
    """The user's reading, or the computed value while the reading is blank."""
    return Operation(PREFER, (reading, reading.to(computed.unit), computed), computed.unit)


def total(column: Column) -> Expr:
    return Operation(TOTAL, (column,), column.unit)


def sum_of(terms: Iterable[Expr]) -> Expr:
    """The sum of one term or more, written out. Python's `sum` would put a 0 without a unit in front."""
    return reduce(Expr.__add__, terms)


def sum_of_run(name: str, label: str, cells: Sequence[Entry], unit: str) -> Expr:
    """The sum of cells that stand together in one column of a table, with nothing but blanks between them."""
    if not cells:
        return Constant(0.0, unit)
    if len(cells) <= _MOST_TERMS_WRITTEN_OUT:
        return reduce(Expr.__add__, cells[1:], expression(cells[0]))
    run = Column.of_cells(name, label, cells[0].symbol, cells)
    run.is_run = True
    return total(run)


def sum_of_rows(name: str, label: str, column: Column, rows: Sequence[int]) -> Expr:
    """`sum_of_run` for some rows of a column, without making their cells."""
    if len(rows) <= _MOST_TERMS_WRITTEN_OUT:
        return sum_of_run(name, label, [column[row] for row in rows], column.unit.text)
    run = ColumnOnDemand(name, label, column.symbol, column.value[rows], column.unit, lambda n: column[rows[n]])
    run.is_run = True
    return total(run)


def count(column: Column) -> Expr:
    return Operation(_COUNT, (column,), ONE)


def count_of_yes(conditions: Sequence[Entry]) -> Expr:
    terms = [choose(condition, 1, 0) for condition in conditions]
    return sum_of(terms) if terms else Constant(0)


def mean(column: Column) -> Expr:
    return Operation(_MEAN, (column,), column.unit)


def least(column: Column) -> Expr:
    return Operation(_LEAST, (column,), column.unit)


def greatest(column: Column) -> Expr:
    return Operation(_GREATEST, (column,), column.unit)


def slope(y: Column, x: Column) -> Expr:
    """Least squares over the rows that both columns fill."""
    return Operation(_SLOPE, (y, x), units.product(y.unit, units.power(x.unit, -1)))


def intercept(y: Column, x: Column) -> Expr:
    return Operation(_INTERCEPT, (y, x), y.unit)


def at_least_of(values: Column, keys: Column) -> Expr:
    """The value in the first row that has the least key."""
    return Operation(_AT_LEAST_OF, (values, keys), values.unit)

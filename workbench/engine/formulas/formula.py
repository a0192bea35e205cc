"""An expression tree built with ordinary operators.

Building it computes the value and checks the dimensions. `notation` writes the same tree as an equation and as an
Excel formula. A value is a number, a text, a truth value, or an array with one element for each row of a table.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np

from workbench.engine.quantities import units
from workbench.engine.quantities.units import ONE, DimensionError, Unit


class Binding(IntEnum):
    """How tightly an operator holds its operands."""

    WORDS = -2
    OR = -1
    AND = 0
    COMPARISON = 1
    SUM = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Operator:
    """`text` and `excel` are templates: `{0}` is the first operand, `{all}` is every operand.

    One that `wording` puts into words has no `text`.
    """

    compute: Callable[..., Any]
    text: str
    excel: str
    binding: Binding = Binding.ATOM
    over_columns: bool = False
    """It takes whole columns, not one row of them."""
    sampled: Callable[..., Any] | None = None
    """For such an operator: the same over columns of rows × samples."""


def finite(value: Any) -> Any:
    """Infinity as NaN, so that a later division cannot turn it into a quiet zero."""
    if isinstance(value, np.ndarray):
        infinite = np.isinf(value)
        return np.where(infinite, np.nan, value) if infinite.any() else value
    return value if math.isfinite(value) else math.nan


def _times(a: Any, b: Any) -> Any:
    product = a * b
    return product if type(product) is float and math.isfinite(product) else finite(product)


ADD = Operator(operator.add, "{0} + {1}", "{0}+{1}", Binding.SUM)
SUBTRACT = Operator(operator.sub, "{0} − {1}", "{0}-{1}", Binding.SUM)
MULTIPLY = Operator(_times, "{0} × {1}", "{0}*{1}", Binding.PRODUCT)
DIVIDE = Operator(lambda a, b: finite(np.divide(a, b)), "{0} / {1}", "{0}/{1}", Binding.PRODUCT)
POWER = Operator(lambda a, b: finite(np.float_power(a, b)), "{0}^{1}", "{0}^{1}", Binding.POWER)
NEGATE = Operator(operator.neg, "−{0}", "-{0}", Binding.SUM)
LESS = Operator(operator.lt, "{0} < {1}", "{0}<{1}", Binding.COMPARISON)
AT_MOST = Operator(operator.le, "{0} ≤ {1}", "{0}<={1}", Binding.COMPARISON)
MORE = Operator(operator.gt, "{0} > {1}", "{0}>{1}", Binding.COMPARISON)
AT_LEAST = Operator(operator.ge, "{0} ≥ {1}", "{0}>={1}", Binding.COMPARISON)
EQUAL = Operator(operator.eq, "{0} = {1}", "{0}={1}", Binding.COMPARISON)


class Expr:
    __slots__ = ("unit", "value")
    value: Any
    unit: Unit

    def to(self, unit: str | Unit) -> Expr:
        """The same quantity in another unit."""
        target = units.unit(unit) if isinstance(unit, str) else unit
        return self if target is self.unit else Conversion(self, target, target)

    def in_(self, unit: str) -> Expr:
        """The bare number in this unit, as an empirical equation wants it."""
        return Conversion(self, units.unit(unit), ONE)

    def as_(self, unit: str) -> Expr:
        """The bare number that an empirical equation gave, with its unit put on."""
        return Conversion(self, ONE, units.unit(unit))

    def fits(self, unit: str) -> bool:
        return self.unit.dimension == units.unit(unit).dimension

    def __add__(self, other: Operand) -> Expr:
        if self.unit.offset:
            raise DimensionError("convert a temperature to K before adding to it")
        return Operation(ADD, (self, _beside(self, other)), self.unit)

    def __sub__(self, other: Operand) -> Expr:
        # The difference of two temperatures has their degree's size and no offset.
        unit = Unit("", self.unit.scale, self.unit.dimension) if self.unit.offset else self.unit
        return Operation(SUBTRACT, (self, _beside(self, other)), unit)

    def __mul__(self, other: Operand) -> Expr:
        right = other if isinstance(other, Expr) else Constant(other)
        return Operation(MULTIPLY, (self, right), units.product(self.unit, right.unit))

    def __truediv__(self, other: Operand) -> Expr:
        right = expression(other)
        return Operation(DIVIDE, (self, right), units.product(self.unit, units.power(right.unit, -1)))

    def __pow__(self, exponent: Operand) -> Expr:
        if isinstance(exponent, int | float):
            return Operation(POWER, (self, Constant(exponent)), units.power(self.unit, exponent))
        return Operation(POWER, (self.to(ONE), expression(exponent).to(ONE)), ONE)

    def __radd__(self, other: float) -> Expr:
        return Constant(other) + self

    def __rsub__(self, other: float) -> Expr:
        return Constant(other) - self

    def __rmul__(self, other: float) -> Expr:
        return Constant(other) * self

    def __rtruediv__(self, other: float) -> Expr:
        return Constant(other) / self

    def __rpow__(self, other: float) -> Expr:
        return Constant(other) ** self

    def __neg__(self) -> Expr:
        return Operation(NEGATE, (self,), self.unit)

    def __lt__(self, other: Operand) -> Expr:
        return Operation(LESS, (self, _beside(self, other)), ONE)

    def __le__(self, other: Operand) -> Expr:
        return Operation(AT_MOST, (self, _beside(self, other)), ONE)

    def __gt__(self, other: Operand) -> Expr:
        return Operation(MORE, (self, _beside(self, other)), ONE)

    def __ge__(self, other: Operand) -> Expr:
        return Operation(AT_LEAST, (self, _beside(self, other)), ONE)

    def equals(self, other: Operand) -> Expr:
        return Operation(EQUAL, (self, _beside(self, other)), ONE)

    def __bool__(self) -> bool:
        raise TypeError("branch with Sheet.branch, so that the workbook can tell when the branch no longer holds")


Operand = Expr | float | str


class Code(IntEnum):
    """A number that stands for one of several cases. A workbook calculates with it, and a reader sees its words."""

    @property
    def words(self) -> str:
        raise NotImplementedError


class Constant(Expr):
    """A number or text that is part of the equation itself."""

    __slots__ = ()

    def __init__(self, value: Any, unit: str | Unit = ONE) -> None:
        self.value = value
        self.unit = units.unit(unit) if isinstance(unit, str) else unit


class Operation(Expr):
    __slots__ = ("operands", "operator")

    def __init__(self, operator: Operator, operands: tuple[Expr, ...], unit: Unit) -> None:
        self.operator = operator
        self.operands = operands
        self.unit = unit
        if len(operands) == 2:  # Nearly all are, and a list of two takes as long as the rest.
            self.value = operator.compute(operands[0].value, operands[1].value)
        else:
            self.value = operator.compute(*[operand.value for operand in operands])


class Conversion(Expr):
    """The operand's number in `measured_in`, labelled with `unit`."""

    __slots__ = ("measured_in", "operand", "scale", "shift")

    def __init__(self, operand: Expr, measured_in: Unit, unit: Unit) -> None:
        self.operand = operand
        self.measured_in = measured_in
        self.unit = unit
        self.scale, self.shift = units.conversion(operand.unit, measured_in)
        unchanged = self.scale == 1 and not self.shift
        self.value = operand.value if unchanged else operand.value * self.scale + self.shift


def expression(operand: Operand) -> Expr:
    return operand if isinstance(operand, Expr) else Constant(operand)


def alike(first: Operand, *others: Operand) -> tuple[Expr, ...]:
    """The operands in the unit of the first."""
    lead = expression(first)
    return lead, *[_beside(lead, other) for other in others]


def _beside(lead: Expr, other: Operand) -> Expr:
    """`other` in the unit of `lead`. A plain zero fits any unit but a temperature's."""
    if isinstance(other, Expr):
        return other if other.unit is lead.unit else other.to(lead.unit)
    return Constant(0, lead.unit) if other == 0 and not lead.unit.offset else Constant(other).to(lead.unit)

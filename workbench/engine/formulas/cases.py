"""A formula's choices as a list of cases, which reads better than conditions inside conditions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from workbench.engine.formulas.formula import ADD, Code, Constant, Conversion, Expr, Operation, Operator
from workbench.engine.formulas.functions import CHOOSE, PREFER, ROUND, is_blank

_GUARD_DECIMALS = 6
"""Rounding to so many decimals only keeps the error of binary numbers out of a comparison."""


class Case(NamedTuple):
    """The first case of a list that applies gives the value."""

    value: Expr
    condition: Expr | None = None
    """None in the last case."""
    holds: bool = True
    """False when the case applies if its condition fails."""


def preferred(node: Operation) -> Expr:
    reading, converted, computed = node.operands
    return computed if is_blank(reading.value) else converted


def is_guard(node: Operation) -> bool:
    return node.operator is ROUND and node.operands[1].value >= _GUARD_DECIMALS


def bare(node: Expr) -> Expr:
    """The node without the outer parts that an equation hides: a change of unit, a guard or a blank reading."""
    while True:
        if isinstance(node, Conversion) and node.measured_in is node.unit:
            node = node.operand
        elif isinstance(node, Operation) and node.operator is PREFER:
            node = preferred(node)
        elif isinstance(node, Operation) and is_guard(node):
            node = node.operands[0]
        else:
            return node


def operands_of(node: Expr, operator: Operator) -> tuple[Expr, ...]:
    """The node's operands, or none unless it is that operation."""
    node = bare(node)
    return node.operands if isinstance(node, Operation) and node.operator is operator else ()


def is_condition(node: Expr) -> bool:
    return np.asarray(node.value).dtype == bool


def cases_of(node: Expr) -> list[Case]:
    """The formula's cases in order. One that makes no choice has one."""
    cases = []
    while choice := operands_of(node, CHOOSE):
        condition, then, otherwise = choice
        if operands_of(then, CHOOSE) and not operands_of(otherwise, CHOOSE):
            cases.append(Case(otherwise, condition, holds=False))
            node = then
        else:
            cases.append(Case(then, condition))
            node = otherwise
    return [*cases, Case(node)]


def codes_of(formula: Expr | None) -> list[Code]:
    """Every code of the kind that the formula gives. None unless it is a choice between codes."""
    last = None if formula is None else cases_of(formula)[-1].value
    return list(type(last.value)) if isinstance(last, Constant) and isinstance(last.value, Code) else []


def truth_of(condition: Expr, row: int | None) -> bool | None:
    """Whether the condition holds in the row. None for a whole column."""
    value = np.asarray(condition.value)
    if not value.ndim:
        return bool(value)
    return None if row is None else bool(value[row])


def taken(node: Expr, row: int | None) -> tuple[Expr, list[tuple[Expr, bool]]]:
    """The value that a choice takes, and each condition on the way there with its outcome."""
    met = []
    while (choice := operands_of(node, CHOOSE)) and (holds := truth_of(choice[0], row)) is not None:
        met.append((choice[0], holds))
        node = choice[1] if holds else choice[2]
    return node, met


def terms_of(node: Expr) -> Iterator[Expr]:
    """The terms of a sum, from the left. A sum of many is too deep for recursion."""
    later = []
    while pair := operands_of(node, ADD):
        node = pair[0]
        later.append(pair[1])
    yield node
    yield from reversed(later)


def counted(term: Expr) -> Expr | None:
    """The condition of a term that is 1 if it holds and otherwise 0."""
    if choice := operands_of(term, CHOOSE):
        condition, *values = choice
        if [each.value for each in values if isinstance(each, Constant)] == [1, 0]:
            return condition
    return None

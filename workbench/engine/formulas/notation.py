"""A formula written out: in symbols, with its values filled in, and for Excel."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from workbench.engine.findings import place_in_table
from workbench.engine.formulas import cases, functions
from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import Binding, Constant, Conversion, Expr, Operation
from workbench.engine.formulas.functions import PREFER
from workbench.engine.formulas.wording import Decorate, EquationWriter, GeneralWriter
from workbench.engine.formulas.writer import Writer, Written
from workbench.engine.quantities.amounts import format_number
from workbench.i18n import _

SetApart = Callable[[str, Any], str | None]
"""Given a part of an Excel formula and its value, the address of a cell that now holds it. None leaves it in place."""
MOST_OPERANDS = 5
"""Of one operation, in a formula that is written in parts."""
_LITERAL_AT_ONCE = 127
"""Excel allows 255 characters between quotes, and counts some characters twice."""


class _Excel(Writer):
    separator = ","

    def __init__(self, address: Callable[[Entry], str | None]) -> None:
        self.address = address

    def entry(self, entry: Entry) -> Written:
        if address := self.address(entry):
            return Written(address)
        if entry.formula is None:
            raise LookupError(f"{entry.name} has no cell")
        return self.write(entry.formula, entry.row)

    def constant(self, constant: Constant) -> Written:
        negative = not isinstance(constant.value, str) and constant.value < 0
        return Written(excel_literal(constant.value), Binding.SUM if negative else Binding.ATOM)

    def conversion(self, conversion: Conversion, row: int | None) -> Written:
        if isinstance(conversion.operand, Constant):
            return self.constant(Constant(conversion.value))
        written = self.write(conversion.operand, row)
        if conversion.scale != 1:
            written = Written(f"{written.held_by(Binding.PRODUCT)}*{excel_literal(conversion.scale)}", Binding.PRODUCT)
        if conversion.shift:
            shift = ("+" if conversion.shift > 0 else "") + excel_literal(conversion.shift)
            written = Written(written.held_by(Binding.SUM) + shift, Binding.SUM)
        return written

    def template(self, operation: Operation) -> str:
        return operation.operator.excel


class _ExcelInParts(_Excel):
    def __init__(self, address: Callable[[Entry], str | None], set_apart: SetApart) -> None:
        super().__init__(address)
        self.set_apart = set_apart

    def operation(self, node: Operation, row: int | None) -> Written:
        while len(node.operands) > MOST_OPERANDS:  # Only min, max, and and or take so many, and they can be grouped.
            starts = range(0, len(node.operands), MOST_OPERANDS)
            groups = (Operation(node.operator, node.operands[n : n + MOST_OPERANDS], node.unit) for n in starts)
            node = Operation(node.operator, tuple(groups), node.unit)
        return super().operation(node, row)

    def joined(self, node: Operation, parts: list[Written], row: int | None) -> Written:
        written, value = super().joined(node, parts, row), np.asarray(node.value)
        if value.ndim and row is None:  # A whole column has no room in one cell.
            return written
        address = self.set_apart(written.text, (value[row] if value.ndim else value).item())
        return Written(address) if address else written


def excel_literal(value: float | str) -> str:
    if not isinstance(value, str):
        return str(value).upper() if isinstance(value, bool) else f"{value:.15G}"
    if len(value) > _LITERAL_AT_ONCE and len(value.encode("utf-16-le", "surrogatepass")) > 4 * _LITERAL_AT_ONCE:
        pieces = (value[start : start + _LITERAL_AT_ONCE] for start in range(0, len(value), _LITERAL_AT_ONCE))
        return f"({'&'.join(map(excel_literal, pieces))})"
    return '"' + value.replace('"', '""') + '"'


def symbolic(
    formula: Expr, row: int | None = None, decorate: Decorate | None = None, escape: Callable[[str], str] = str
) -> str:
    equation = EquationWriter(False, decorate, escape)
    equation.symbols = _told_apart(formula, row)
    return equation.whole(formula, row)


def shape(formula: Expr, row: int | None = None) -> str:
    """The same for two formulas that are worked alike, however many terms their sums have."""
    return GeneralWriter(False, lambda entry, text: text if entry.symbol else "□", str).whole(formula, row)


def in_general(
    formula: Expr, row: int | None = None, decorate: Decorate | None = None, escape: Callable[[str], str] = str
) -> list[str]:
    """As `symbolic`, but with a line for each case, and with like terms gathered under a Σ."""
    trial, equation = GeneralWriter(False, None, str), GeneralWriter(False, decorate, escape)
    trial.whole(formula, row)
    if not trial.has_gathered:
        equation.symbols = _told_apart(formula, row)
    if cases.operands_of(formula, functions.CHOOSE):
        return equation.each_case(formula, row)
    if cases.is_condition(formula) and isinstance(cases.bare(formula), Operation):
        return [escape(_("{value} if {condition}")).format(value=_("yes"), condition=equation.whole(formula, row))]
    return [equation.whole(formula, row)]


def condition(formula: Expr, decorate: Decorate | None = None, escape: Callable[[str], str] = str) -> str:
    """The statement that it holds, in symbols."""
    return EquationWriter(False, decorate, escape).condition(formula, None).text


def reason(
    formula: Expr, row: int | None = None, decorate: Decorate | None = None, escape: Callable[[str], str] = str
) -> str:
    """Why a choice or a condition came out as it did, with the values. Empty for any other formula."""
    value, met = cases.taken(formula, row)
    is_tested = cases.is_condition(value) and isinstance(cases.bare(value), Operation)
    if is_tested and (holds := cases.truth_of(value, row)) is not None:
        met.append((value, holds))
    if not met:
        return ""
    conditions = EquationWriter(True, decorate, escape).together(met, row, needs_all=True).text
    return escape(_("because {condition}")).format(condition=conditions)


def _told_apart(formula: Expr, row: int | None) -> dict[str, str]:
    """Cells of one column share a symbol. Where a formula names several, each gets its row as a subscript."""
    rows: dict[str, dict[str, int]] = {}
    for entry in operands(formula, row):
        if entry.symbol and (number := place_in_table(entry.name)[0]):
            rows.setdefault(entry.symbol, {})[entry.name] = number
    return {
        name: f"{symbol}{',' if '_' in symbol else '_'}{number}"
        for symbol, numbers in rows.items()
        if len(set(numbers.values())) > 1
        for name, number in numbers.items()
    }


def filled_in(
    formula: Expr, row: int | None = None, decorate: Decorate | None = None, escape: Callable[[str], str] = str
) -> str:
    return EquationWriter(True, decorate, escape).whole(formula, row)


def excel(formula: Expr, address: Callable[[Entry], str | None], row: int | None = None) -> str:
    """The formula as Excel writes it. Without the leading `=`. An entry that has no address is written out in place."""
    return _Excel(address).write(formula, row).text


def excel_in_parts(
    formula: Expr, address: Callable[[Entry], str | None], set_apart: SetApart, row: int | None = None
) -> str:
    """As `excel`, but each operation is offered to `set_apart`, the innermost first."""
    return _ExcelInParts(address, set_apart).write(formula, row).text


def operands(formula: Expr, row: int | None = None, *, unused_branches: bool = False) -> Iterator[Entry]:
    """The entries that a formula names, left to right. With no row, a column stands for itself."""
    waiting = [(formula, row)]
    while waiting:
        node, row = waiting.pop()
        if isinstance(node, Entry):
            yield node[row] if isinstance(node, Column) and row is not None else node
        elif isinstance(node, Conversion):
            waiting.append((node.operand, row))
        elif isinstance(node, Operation) and node.operator is PREFER and not unused_branches:
            waiting.append((cases.preferred(node), row))
        elif isinstance(node, Operation):
            row = None if node.operator.over_columns else row
            waiting += [(operand, row) for operand in reversed(node.operands)]


def unit_remark(formula: Expr, row: int | None = None) -> str:
    """What takes the numbers of the filled-in equation to the result in its unit, if that is not plain."""
    if isinstance(formula, Conversion) and formula.shift and not isinstance(cases.bare(formula), Entry):
        value = np.asarray(formula.operand.value)
        text = f"{format_number(float(value[row or 0] if value.ndim else value), 5)} {formula.operand.unit.pretty}"
        return _("The equation itself gives {value}.").format(value=text)
    factor = _unit_factor(formula)
    is_in_percent = any(each.unit.text == "%" for each in (formula, *operands(formula, row)))
    is_plain = math.isclose(factor, 1) or (is_in_percent and math.isclose(abs(math.log10(factor)), 2))
    if is_plain or _mixes_units(formula):
        return ""
    return _("The change of units multiplies the numbers by {factor}.").format(factor=format_number(factor, 6))


def _mixes_units(formula: Expr) -> bool:
    """Whether it joins figures of different units, as in 9 m + 2 ft, so that no one factor converts its numbers."""
    waiting = [cases.bare(formula)]
    while waiting:
        node = waiting.pop()
        if isinstance(node, Operation):
            waiting += node.operands
        elif isinstance(node, Conversion) and node.measured_in is node.unit:
            if not math.isclose(node.scale, 1) and node.operand.unit.text not in ("%", "") and np.any(node.value):
                return True
            waiting.append(node.operand)
    return False


def _unit_factor(formula: Expr) -> float:
    factor = 1.0
    while isinstance(formula, Conversion) and not formula.shift:
        factor *= formula.scale
        formula = formula.operand
    return factor

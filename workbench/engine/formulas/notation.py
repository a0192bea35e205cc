"""A formula written out: in symbols, with its values filled in, and for Excel."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from workbench.engine.findings import place_in_table
from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import NEGATE, POWER, Binding, Constant, Conversion, Expr, Operation
from workbench.engine.formulas.functions import PREFER, is_blank
from workbench.engine.quantities.amounts import format_number
from workbench.i18n import _

Decorate = Callable[[Entry, str], str]
"""Given an operand and its text, what to write: a link, for instance."""
SetApart = Callable[[str, Any], str | None]
"""Given a part of an Excel formula and its value, the address of a cell that now holds it. None leaves it in place."""
MOST_OPERANDS = 5
"""Of one operation, in a formula that is written in parts."""
_LITERAL_AT_ONCE = 127
"""Excel allows 255 characters between quotes, and counts some characters twice."""


class _Written(NamedTuple):
    text: str
    binding: Binding = Binding.ATOM

    def held_by(self, binding: Binding) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


class _Writer:
    """Walks the tree and sets the parentheses. A subclass says how each part looks."""

    separator = ", "

    def entry(self, entry: Entry) -> _Written:
        raise NotImplementedError

    def constant(self, constant: Constant) -> _Written:
        raise NotImplementedError

    def conversion(self, conversion: Conversion, row: int | None) -> _Written:
        raise NotImplementedError

    def template(self, operation: Operation) -> str:
        raise NotImplementedError

    def write(self, node: Expr, row: int | None) -> _Written:
        if isinstance(node, Entry):
            return self.entry(node[row] if isinstance(node, Column) and row is not None else node)
        if isinstance(node, Constant):
            return self.constant(node)
        if isinstance(node, Conversion):
            return self.conversion(node, row)
        assert isinstance(node, Operation)
        return self.operation(node, row)

    def operation(self, node: Operation, row: int | None) -> _Written:
        # A sum of many terms is as deep as it is long, which is too deep for recursion.
        chain = [node]
        while (
            _is_arithmetic(chain[-1]) and isinstance(left := chain[-1].operands[0], Operation) and _is_arithmetic(left)
        ):
            chain.append(left)
        first = chain.pop()
        parts = [self.write(operand, None if first.operator.over_columns else row) for operand in first.operands]
        written = self.joined(first, parts, row)
        for link in reversed(chain):
            written = self.joined(link, [written, self.write(link.operands[1], row)], row)
        return written

    def joined(self, node: Operation, parts: list[_Written], row: int | None) -> _Written:
        operator = node.operator
        if operator.binding == Binding.ATOM:
            texts = [part.text for part in parts]
        elif operator in (POWER, NEGATE):
            # Excel reads -2^2 as 4 and 2^3^2 as 64, so nothing here is left to precedence.
            texts = [part.held_by(Binding.ATOM) for part in parts]
        else:
            texts = [parts[0].held_by(operator.binding), parts[1].held_by(Binding(operator.binding + 1))]
        return _Written(self.template(node).format(*texts, all=self.separator.join(texts)), operator.binding)


def _is_arithmetic(node: Operation) -> bool:
    return node.operator.binding in (Binding.SUM, Binding.PRODUCT) and len(node.operands) == 2


class _Equation(_Writer):
    def __init__(self, filled: bool, decorate: Decorate | None, escape: Callable[[str], str]) -> None:
        self.symbols: Mapping[str, str] = {}
        self.filled = filled
        self.escape = escape
        self.decorate = decorate or (lambda entry, text: text)

    def entry(self, entry: Entry) -> _Written:
        if not self.filled or isinstance(entry, Column):
            return _Written(
                self.decorate(entry, self.escape(self.symbols.get(entry.name) or entry.symbol or entry.label))
            )
        return _quantity(self.decorate(entry, self.escape(entry.text(5))), entry.value, entry.unit.text)

    def constant(self, constant: Constant) -> _Written:
        if isinstance(constant.value, bool):
            return _Written(_("yes") if constant.value else _("no"))
        if isinstance(constant.value, str):
            return _Written(self.escape(constant.value) or "“”")
        unit = constant.unit.pretty if constant.value else ""
        return _quantity(f"{format_number(constant.value, 12)} {unit}".strip(), constant.value, unit)

    def conversion(self, conversion: Conversion, row: int | None) -> _Written:
        operand = conversion.operand
        if isinstance(operand, Column) and row is not None:
            operand = operand[row]
        if not conversion.measured_in.text and isinstance(operand, Conversion):
            return self.write(operand.operand, row)  # Only the unit's name changes, as from Am³ to m³.
        stripped = conversion.measured_in is not conversion.unit and conversion.measured_in.text
        if not stripped and not conversion.shift:
            return self.write(operand, row)  # A quantity is the same in any unit, but a temperature's zero is not.
        if self.filled and isinstance(operand, Entry) and not isinstance(operand, Column):
            number = operand.value * conversion.scale + conversion.shift
            text = f"{format_number(number, 5)} {conversion.unit.pretty}".strip()
            return _quantity(self.decorate(operand, self.escape(text)), number, conversion.unit.text)
        if not stripped:
            return self.write(operand, row)
        return _Written(
            f"{self.write(operand, row).held_by(Binding.ATOM)}[{self.escape(conversion.measured_in.pretty)}]"
        )

    def whole(self, formula: Expr, row: int | None) -> str:
        """The last conversion is left out: the result's own unit shows it."""
        while isinstance(formula, Conversion) and formula.measured_in is formula.unit:
            formula = formula.operand
        return self.write(formula, row).text

    def operation(self, node: Operation, row: int | None) -> _Written:
        return self.write(_preferred(node), row) if node.operator is PREFER else super().operation(node, row)

    def template(self, operation: Operation) -> str:
        return self.escape(operation.operator.text)


def _quantity(text: str, value: object, unit: str) -> _Written:
    if isinstance(value, int | float) and value < 0:
        return _Written(text, Binding.SUM)
    return _Written(text, Binding.POWER if unit or "×" in text else Binding.ATOM)


def _preferred(node: Operation) -> Expr:
    reading, converted, computed = node.operands
    return computed if is_blank(reading.value) else converted


class _Excel(_Writer):
    separator = ","

    def __init__(self, address: Callable[[Entry], str | None]) -> None:
        self.address = address

    def entry(self, entry: Entry) -> _Written:
        if address := self.address(entry):
            return _Written(address)
        if entry.formula is None:
            raise LookupError(f"{entry.name} has no cell")
        return self.write(entry.formula, entry.row)

    def constant(self, constant: Constant) -> _Written:
        negative = not isinstance(constant.value, str) and constant.value < 0
        return _Written(excel_literal(constant.value), Binding.SUM if negative else Binding.ATOM)

    def conversion(self, conversion: Conversion, row: int | None) -> _Written:
        if isinstance(conversion.operand, Constant):
            return self.constant(Constant(conversion.value))
        written = self.write(conversion.operand, row)
        if conversion.scale != 1:
            written = _Written(f"{written.held_by(Binding.PRODUCT)}*{excel_literal(conversion.scale)}", Binding.PRODUCT)
        if conversion.shift:
            shift = ("+" if conversion.shift > 0 else "") + excel_literal(conversion.shift)
            written = _Written(written.held_by(Binding.SUM) + shift, Binding.SUM)
        return written

    def template(self, operation: Operation) -> str:
        return operation.operator.excel


class _ExcelInParts(_Excel):
    def __init__(self, address: Callable[[Entry], str | None], set_apart: SetApart) -> None:
        super().__init__(address)
        self.set_apart = set_apart

    def operation(self, node: Operation, row: int | None) -> _Written:
        while len(node.operands) > MOST_OPERANDS:  # Only min, max, and and or take so many, and they can be grouped.
            starts = range(0, len(node.operands), MOST_OPERANDS)
            groups = (Operation(node.operator, node.operands[n : n + MOST_OPERANDS], node.unit) for n in starts)
            node = Operation(node.operator, tuple(groups), node.unit)
        return super().operation(node, row)

    def joined(self, node: Operation, parts: list[_Written], row: int | None) -> _Written:
        written, value = super().joined(node, parts, row), np.asarray(node.value)
        if value.ndim and row is None:  # A whole column has no room in one cell.
            return written
        address = self.set_apart(written.text, (value[row] if value.ndim else value).item())
        return _Written(address) if address else written


def excel_literal(value: float | str) -> str:
    if isinstance(value, str) and len(value.encode("utf-16-le", "surrogatepass")) > 4 * _LITERAL_AT_ONCE:
        pieces = (value[start : start + _LITERAL_AT_ONCE] for start in range(0, len(value), _LITERAL_AT_ONCE))
        return f"({'&'.join(map(excel_literal, pieces))})"
    if isinstance(value, str):
        return '"' + value.replace('"', '""') + '"'
    return str(value).upper() if isinstance(value, bool) else f"{value:.15G}"


def symbolic(
    formula: Expr, row: int | None = None, decorate: Decorate | None = None, escape: Callable[[str], str] = str
) -> str:
    equation = _Equation(False, decorate, escape)
    equation.symbols = _told_apart(formula, row)
    return equation.whole(formula, row)


def shape(formula: Expr, row: int | None = None) -> str:
    """The same for the formulas of two rows that are worked alike."""
    return _Equation(False, None, str).whole(formula, row)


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
    return _Equation(True, decorate, escape).whole(formula, row)


def excel(formula: Expr, address: Callable[[Entry], str | None], row: int | None = None) -> str:
    """Without the leading `=`. An entry that has no address is written out in place."""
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
            waiting.append((_preferred(node), row))
        elif isinstance(node, Operation):
            row = None if node.operator.over_columns else row
            waiting += [(operand, row) for operand in reversed(node.operands)]


def unit_factor(formula: Expr) -> float:
    """What the numbers of the filled-in equation must be multiplied by to give the result in its unit."""
    factor = 1.0
    while isinstance(formula, Conversion) and not formula.shift:
        factor *= formula.scale
        formula = formula.operand
    return factor

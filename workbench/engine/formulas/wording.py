"""A formula for a reader: in symbols or with its values, and with its conditions in words."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from workbench.engine.formulas import cases, functions
from workbench.engine.formulas import formula as operators
from workbench.engine.formulas.entries import Column, Entry
from workbench.engine.formulas.formula import ADD, POWER, Binding, Code, Constant, Conversion, Expr, Operation
from workbench.engine.formulas.functions import PREFER
from workbench.engine.formulas.writer import Writer, Written
from workbench.engine.quantities.amounts import format_number
from workbench.i18n import _

Decorate = Callable[[Entry, str], str]
"""Given an operand and its text, what to write: a link, for instance."""
_OPPOSITES = {
    operators.LESS: "{0} ≥ {1}",
    operators.AT_MOST: "{0} > {1}",
    operators.MORE: "{0} ≤ {1}",
    operators.AT_LEAST: "{0} < {1}",
}
_IN_WORDS = (functions.ALL, functions.ANY, functions.NOT, functions.IS_NUMBER)
_MOST_COUNTED = 3
_NAMED_NUMBERS = {math.pi: Written("π"), math.pi / 4: Written("π/4", Binding.PRODUCT)}


def _is_a_power(node: Expr) -> bool:
    return isinstance(node, Operation) and node.operator in (POWER, functions.EXP)


class EquationWriter(Writer):
    def __init__(self, filled: bool, decorate: Decorate | None, escape: Callable[[str], str]) -> None:
        self.symbols: Mapping[str, str] = {}
        self.outermost: Expr | None = None
        self.filled = filled
        self.escape = escape
        self.decorate = decorate or (lambda entry, text: text)

    def entry(self, entry: Entry) -> Written:
        if not self.filled or isinstance(entry, Column):
            return Written(
                self.decorate(entry, self.escape(self.symbols.get(entry.name) or entry.symbol or entry.label))
            )
        return _quantity(self.decorate(entry, self.escape(entry.text(5))), entry.value, entry.unit.text)

    def constant(self, constant: Constant) -> Written:
        if isinstance(constant.value, bool):
            return Written(_("yes") if constant.value else _("no"))
        if isinstance(constant.value, Code):
            words = constant.value.words
            return Written(self.escape(words if self.filled else _("“{name}”").format(name=words)))
        if isinstance(constant.value, str):
            return Written(self.escape(constant.value) or _("none"))
        if constant.value in _NAMED_NUMBERS:
            return _NAMED_NUMBERS[constant.value]
        unit = constant.unit.pretty if constant.value else ""
        return _quantity(f"{format_number(constant.value, 12)} {unit}".strip(), constant.value, unit)

    def conversion(self, conversion: Conversion, row: int | None) -> Written:
        operand = conversion.operand
        if isinstance(operand, Column) and row is not None:
            operand = operand[row]
        if not conversion.measured_in.text and isinstance(operand, Conversion):
            return self.write(operand.operand, row)  # Only the unit's name changes, as from Am³ to m³.
        if not conversion.measured_in.text and conversion.unit.text and _is_a_power(operand):
            # Nothing else would show that Antoine's equation gives mmHg.
            return Written(f"{self.write(operand, row).text} {self.escape(conversion.unit.pretty)}", Binding.PRODUCT)
        stripped = conversion.measured_in is not conversion.unit and conversion.measured_in.text
        if not stripped and not conversion.shift:
            return self.write(operand, row)  # A quantity is the same in any unit, but a temperature's zero is not.
        if self.filled and isinstance(operand, Entry) and not isinstance(operand, Column):
            number = operand.value * conversion.scale + conversion.shift
            text = f"{format_number(number, 5)} {conversion.unit.pretty}".strip()
            return _quantity(self.decorate(operand, self.escape(text)), number, conversion.unit.text)
        if not stripped:
            return self.write(operand, row)
        if isinstance(operand, Constant):
            return self.constant(Constant(conversion.value))
        if self.filled and isinstance(operand, Operation) and operand.operator.over_columns:
            return _quantity(format_number(float(conversion.value), 5), float(conversion.value), "")
        return Written(
            f"{self.write(operand, row).held_by(Binding.ATOM)}[{self.escape(conversion.measured_in.pretty)}]"
        )

    def whole(self, formula: Expr, row: int | None) -> str:
        """The last conversion is left out: the result's own unit shows it."""
        self.outermost = cases.bare(formula)
        return self.write(self.outermost, row).text

    def operation(self, node: Operation, row: int | None) -> Written:
        if node.operator is PREFER:
            return self.write(cases.preferred(node), row)
        if cases.is_guard(node):
            return self.write(node.operands[0], row)
        if node.operator is functions.CHOOSE:
            value, met = cases.taken(node, row)
            if self.filled and met:
                return self.write(value, row)
            return Written("; ".join(self.each_case(node, row)), Binding.WORDS)
        if self.filled and node.operator.over_columns and node is not self.outermost:
            text = f"{format_number(float(node.value), 5)} {node.unit.pretty}".strip()
            return _quantity(self.escape(text), float(node.value), node.unit.text)
        if node.operator in _IN_WORDS:
            return self.condition(node, row)
        if node.operator is ADD and not self.filled and cases.counted(node.operands[1]) is not None:
            conditions = [cases.counted(term) for term in cases.terms_of(node)]
            if all(each is not None for each in conditions):
                return self.count([each for each in conditions if each is not None], row)
        return super().operation(node, row)

    def each_case(self, node: Expr, row: int | None) -> list[str]:
        lines = []
        for value, condition, holds in cases.cases_of(node):
            written = self.write(value, row).held_by(Binding.COMPARISON)
            if condition is None:
                lines.append(self.escape(_("otherwise {value}")).format(value=written))
            else:
                when = self.condition(condition, row, holds).text
                lines.append(self.escape(_("{value} if {condition}")).format(value=written, condition=when))
        return lines

    def count(self, conditions: Sequence[Expr], row: int | None) -> Written:
        named = [self.name(each, row) for each in conditions[:_MOST_COUNTED]]
        listed = "; ".join(named + ["…"] * (len(conditions) > _MOST_COUNTED))
        return Written(self.escape(_("how many of these hold: {conditions}")).format(conditions=listed), Binding.WORDS)

    def condition(self, node: Expr, row: int | None, holds: bool = True) -> Written:
        """The statement that a condition holds, or that it fails."""
        node = cases.bare(node)
        if not isinstance(node, Operation):
            name = self.name(node, row)
            return Written(self.escape(_("“{name}” holds") if holds else _("“{name}” does not hold")).format(name=name))
        if node.operator is functions.NOT:
            return self.condition(node.operands[0], row, not holds)
        if node.operator is functions.IS_NUMBER:
            said = _("{name} is read") if holds else _("{name} is not read")
            return Written(self.escape(said).format(name=self.name(node.operands[0], row)))
        if node.operator in (functions.ALL, functions.ANY):
            return self.together(
                [(each, holds) for each in node.operands], row, (node.operator is functions.ALL) == holds
            )
        if node.operator is operators.EQUAL:  # Filled in, it would say "0 = 0".
            name, value = (self.name(each, row) for each in node.operands)
            if isinstance(subject := cases.bare(node.operands[0]), Entry) and not subject.symbol:
                name = self.escape(_("“{name}”")).format(name=name)
            said = _("{name} is {value}") if holds else _("{name} is not {value}")
            return Written(self.escape(said).format(name=name, value=value), Binding.COMPARISON)
        if holds:
            return self.write(node, row)
        if node.operator in _OPPOSITES:
            sides = (self.write(each, row).held_by(Binding.SUM) for each in node.operands)
            return Written(self.escape(_OPPOSITES[node.operator]).format(*sides), Binding.COMPARISON)
        return Written(self.escape(_("“{name}” does not hold")).format(name=self.write(node, row).text))

    def together(self, parts: Sequence[tuple[Expr, bool]], row: int | None, needs_all: bool) -> Written:
        """Conditions joined by “and” or by “or”. With values filled in, “or” names only those that are so."""
        if self.filled and not needs_all:
            parts = [(each, holds) for each, holds in parts if cases.truth_of(each, row) == holds] or parts
            needs_all = cases.truth_of(parts[0][0], row) == parts[0][1]
        written = [self.condition(each, row, holds) for each, holds in parts]
        if len(written) == 1:
            return written[0]
        binding, joint = (Binding.AND, _("{one} and {other}")) if needs_all else (Binding.OR, _("{one} or {other}"))
        text, *rest = (each.text if each.binding == binding else each.held_by(Binding.COMPARISON) for each in written)
        for other in rest:
            text = self.escape(joint).format(one=text, other=other)
        return Written(text, binding)

    def name(self, node: Expr, row: int | None) -> str:
        """The node in symbols, even where the rest has its values."""
        return EquationWriter(False, self.decorate, self.escape).write(node, row).text

    def template(self, operation: Operation) -> str:
        if operation.operator is functions.ROUND:
            return self.escape(_("({0} rounded to {1} decimals)"))
        return self.escape(operation.operator.text)


class GeneralWriter(EquationWriter):
    """Writes the like terms of a sum once, after a Σ."""

    has_gathered = False

    def is_plain(self, node: Operation) -> bool:
        return node.operator is not ADD and super().is_plain(node)

    def operation(self, node: Operation, row: int | None) -> Written:
        if node.operator is not ADD or cases.counted(node.operands[1]) is not None:
            return super().operation(node, row)
        nodes = list(cases.terms_of(node))
        written = [self.write(term, row) for term in nodes]
        terms = Counter(written)
        # One figure that is added to itself, as a shell's colour that stands for the roof's, is no series.
        if all(count == 1 or term.text == "0" for term, count in terms.items()) or nodes[0] is nodes[1]:
            return Written(" + ".join(term.held_by(Binding.SUM) for term in written), Binding.SUM)
        self.has_gathered = True
        texts = [
            f"Σ {term.held_by(Binding.ATOM)}" if count > 1 else term.held_by(Binding.SUM)
            for term, count in terms.items()
            if term.text != "0"
        ]
        return Written(" + ".join(texts) or "0", Binding.SUM if len(texts) > 1 else Binding.POWER)


def _quantity(text: str, value: object, unit: str) -> Written:
    if isinstance(value, int | float) and value < 0:
        return Written(text, Binding.SUM)
    return Written(text, Binding.POWER if unit or "×" in text else Binding.ATOM)

"""A minute's formulas as a flat list of array operations, to run over one stretch of the log after another."""

from collections.abc import Callable, Collection, Hashable, Mapping
from typing import Any, NamedTuple

import numpy as np

from workbench.engine.formulas.entries import Column
from workbench.engine.formulas.formula import ADD, DIVIDE, MULTIPLY, Code, Conversion, Expr, Operation, finite
from workbench.engine.formulas.functions import CHOOSE


class _Instruction(NamedTuple):
    result: int
    compute: Callable[..., Any]
    operands: tuple[int, ...]


def _chosen(condition: Any, then: Any, otherwise: Any) -> Any:
    """As `np.where`, but quicker where nearly every row takes the same branch, as in most stretches of a log."""
    held, rows = np.count_nonzero(condition), np.size(condition)
    usual, rare, exceptions = (then, otherwise, rows - held) if 2 * held > rows else (otherwise, then, held)
    if not exceptions and np.ndim(usual):
        return usual
    if not np.ndim(condition) or exceptions > rows // 4:
        return np.where(condition, then, otherwise)
    values = np.full(rows, usual, np.result_type(then, otherwise))
    np.copyto(values, rare, where=~condition if 2 * held > rows else condition)
    return values


_QUICKER: dict[object, Callable[..., Any]] = {MULTIPLY: np.multiply, DIVIDE: np.divide, CHOOSE: _chosen}
"""A product is not searched for infinities. `run` hears of them from the processor."""


class Program:
    """Works out the `wanted` formulas from the log's readings, and from the steps that are named in `given`.

    What they have in common is worked out once. A step is not blanked outside its `where`, as no formula uses it there.
    """

    def __init__(self, wanted: Mapping[str, Expr], given: Collection[str] = ()) -> None:
        self._given = given
        self._slots: dict[Hashable, int] = {}
        self._placed: dict[Expr, int] = {}
        self._constants: dict[int, Any] = {}
        self._sources: dict[int, str] = {}
        self._instructions: list[_Instruction] = []
        self._results = {name: self._place(formula) for name, formula in wanted.items()}
        last_uses = {slot: each.result for each in self._instructions for slot in each.operands}
        self._spent = {
            each.result: {slot for slot in each.operands if last_uses[slot] == each.result} - {*self._results.values()}
            for each in self._instructions
        }

    @property
    def key(self) -> Hashable:
        """All that its results depend on, but for the readings and the given steps."""
        return tuple(self._slots), tuple(self._results.items())

    def run(self, source: Callable[[str], Any]) -> dict[str, Any]:
        """The wanted values. `source` gives those of a reading or a given step, by its name."""
        values = self._constants | {slot: source(name) for slot, name in self._sources.items()}
        infinities = []
        with np.errstate(all="ignore", over="call", divide="call", call=lambda *_what: infinities.append(True)):
            for result, compute, operands in self._instructions:
                values[result] = compute(*[values[slot] for slot in operands])
                if infinities:
                    values[result] = finite(values[result])
                    infinities.clear()
                for slot in self._spent[result]:  # Its memory is used again while it is still in the processor's cache.
                    del values[slot]
        return {name: values[slot] for name, slot in self._results.items()}

    def _place(self, node: Expr) -> int:
        if node not in self._placed:
            self._placed[node] = self._slot_of(node)
        return self._placed[node]

    def _slot_of(self, node: Expr) -> int:
        if isinstance(node, Column):
            if node.formula is not None and node.name not in self._given:
                return self._place(node.formula)
            self._sources[slot := self._slot(node.name)] = node.name
            return slot
        if not np.ndim(node.value):
            return self._constant(node.value)
        if isinstance(node, Operation):
            return self._operation(_QUICKER.get(node.operator, node.operator.compute), *map(self._place, node.operands))
        assert isinstance(node, Conversion)
        slot = self._place(node.operand)
        if node.scale != 1:
            slot = self._operation(np.multiply, slot, self._constant(node.scale))
        return self._operation(ADD.compute, slot, self._constant(node.shift)) if node.shift else slot

    def _slot(self, key: Hashable) -> int:
        return self._slots.setdefault(key, len(self._slots))

    def _constant(self, value: Any) -> int:
        self._constants[slot := self._slot((repr(value),))] = np.int8(value) if isinstance(value, Code) else value
        return slot

    def _operation(self, compute: Callable[..., Any], *operands: int) -> int:
        if (key := (compute, operands)) not in self._slots:
            self._instructions.append(_Instruction(self._slot(key), compute, operands))
        return self._slots[key]

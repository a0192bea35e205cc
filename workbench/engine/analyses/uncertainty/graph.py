"""The part of a worksheet's formulas that depends on uncertain figures, evaluated for many samples at once.

A figure becomes an array with one value a sample, and a column one of rows × samples.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from workbench.engine.analyses.uncertainty.draws import Array
from workbench.engine.analyses.uncertainty.interpolation import over_samples
from workbench.engine.formulas.entries import Column, Entry, LinkedEntry
from workbench.engine.formulas.formula import Conversion, Expr, Operation
from workbench.engine.formulas.functions import PREFER, is_blank


def _parts(node: Expr) -> Sequence[Expr]:
    if isinstance(node, Operation):
        if node.operator is PREFER:
            return [node.operands[2 if is_blank(node.operands[0].value) else 1]]
        return node.operands
    if isinstance(node, Conversion):
        return [node.operand]
    if not isinstance(node, Entry) or node.spread:
        return ()
    if isinstance(node, LinkedEntry):
        return [node.entry]
    if node.formula is not None:
        return [node.formula] if node.where is None else [node.formula, node.where]
    if isinstance(node, Column):
        return [cell for row in range(len(node)) if isinstance(cell := node.cell(row), Entry)]
    return node.basis


class Graph:
    def __init__(self, wanted: Iterable[Expr]) -> None:
        self.uncertain: list[Entry] = []
        self.certain: list[Entry] = []
        """The figures that it starts from and that have no spread."""
        self.unfollowed: list[Entry] = []
        """Uncertain figures behind a step that cannot be worked out again."""
        self.elsewhere: set[int] = set()
        """The `id` of each uncertain figure that belongs to a linked study."""
        self._behind: dict[int, int] = {}
        """For each node, a bit for each of `uncertain` that it depends on."""
        self._steps: list[Expr] = []
        waiting = [(node, False) for node in wanted]
        while waiting:  # Not by recursion: a long sum is a deep tree.
            node, parts_done = waiting.pop()
            if parts_done:
                self._add(node)
            elif id(node) not in self._behind:
                waiting += [(node, True), *((part, False) for part in _parts(node))]
        self.size = sum(np.size(node.value) for node in self._steps) + len(self.uncertain)

    def _add(self, node: Expr) -> None:
        if id(node) in self._behind:
            return
        behind, parts = 0, _parts(node)
        for part in parts:
            behind |= self._behind[id(part)]
        if isinstance(node, Entry) and node.spread:
            behind = 1 << len(self.uncertain)
            self.uncertain.append(node)
        elif isinstance(node, Entry) and node.basis and node.function is None:
            self.unfollowed += [
                each for place, each in enumerate(self.uncertain) if behind >> place & 1 and each not in self.unfollowed
            ]
            behind = 0
        elif behind:
            self._steps.append(node)
            if isinstance(node, LinkedEntry):
                self.elsewhere |= {id(self.uncertain[place]) for place in self.behind(node.entry)}
        elif isinstance(node, Entry) and not parts:
            self.certain.append(node)
        self._behind[id(node)] = behind

    def behind(self, node: Expr) -> list[int]:
        """The places in `uncertain` of the figures that it depends on."""
        return [place for place, bit in enumerate(reversed(f"{self._behind[id(node)]:b}")) if bit == "1"]

    def varies(self, node: Expr) -> bool:
        return bool(self._behind[id(node)])

    def evaluate(self, draws: Sequence[Array]) -> tuple[Mapping[int, Array], Array]:
        """The samples of every node that varies, by its `id`, and which samples have a step that is no number."""
        values = {id(entry): drawn for entry, drawn in zip(self.uncertain, draws, strict=True)}
        failed = np.zeros(len(draws[0]), dtype=bool)

        def of(node: Expr) -> Any:
            if id(node) in values:
                return values[id(node)]
            return node.value[:, None] if np.ndim(node.value) else node.value

        for node in self._steps:
            values[id(node)] = found = _evaluated(node, [of(part) for part in _parts(node)], len(failed))
            if isinstance(node, Entry) and node.formula is not None and found.dtype.kind == "f":
                lost = ~np.isfinite(found) & (True if node.where is None else of(node.where))
                failed |= lost.any(axis=0) if lost.ndim > 1 else lost
        return values, failed


def _evaluated(node: Expr, parts: list[Any], count: int) -> Array:
    if isinstance(node, Conversion):
        return parts[0] if node.scale == 1 and not node.shift else parts[0] * node.scale + node.shift  # type: ignore[no-any-return]
    if isinstance(node, Operation):
        operator = node.operator
        if operator.sampled:
            return operator.sampled(*(np.broadcast_to(part, (len(part), count)) for part in parts))  # type: ignore[no-any-return]
        return np.asarray(parts[0] if operator is PREFER else operator.compute(*parts))
    assert isinstance(node, Entry)
    if node.function:
        return over_samples(node.function, parts)
    if isinstance(node, Column) and node.formula is None:
        stacked, cells = np.full((len(node), count), np.nan), iter(parts)
        for row in range(len(node)):
            if isinstance(node.cell(row), Entry):
                stacked[row] = next(cells)
        return stacked
    found = np.asarray(parts[0] if node.where is None else np.where(parts[1], parts[0], np.nan))
    if isinstance(node, Column):
        return np.broadcast_to(found, (len(node), count))
    return found[node.row] if found.ndim > 1 else found

"""Recompute every shipped example and compare it with its expected figures."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from workbench.engine.formulas.entries import Entry
from workbench.engine.methods.registry import METHODS
from workbench.engine.progress import Progress, no_progress
from workbench.engine.projects.calculation import Calculator
from workbench.engine.projects.joint_summaries import joint_summaries
from workbench.engine.projects.links import joined
from workbench.engine.quantities.amounts import format_number
from workbench.files.projects.examples import Example, Expected, examples, project_examples
from workbench.files.projects.study_file import read_studies
from workbench.i18n import _


@dataclass(frozen=True)
class Comparison:
    example: Example
    expected: Expected
    value: object
    label: str = ""
    unit: str = ""

    @property
    def passed(self) -> bool:
        return self.expected.is_met_by(self.value)

    def __str__(self) -> str:
        expected = self.expected
        line = _("{verdict}  {example}: {result} is {value}; expected {expected}{within} ({source}).").format(
            verdict=_("ok  ") if self.passed else _("FAIL"),
            example=_(self.example.title),
            result=expected.result,
            value=shown(self.value),
            expected=shown(expected.value),
            within=f" ± {format_number(100 * expected.tolerance)} %" if expected.tolerance else "",
            source=expected.source,
        )
        if expected.published is not None:
            line += " " + _("Published: {value}. {why}").format(value=shown(expected.published), why=expected.why)
        return line


def shown(value: object) -> str:
    return f"{value:.6g}" if isinstance(value, float) else str(value)


def figures_of(example: Example) -> dict[str, Entry]:
    """Every figure that an example may expect, by the name that it would give it."""
    calculator = Calculator()
    worksheets = [calculator.calculate(study) for study in joined(read_studies(example.path)).studies]
    figures = dict(worksheets[0].results)
    for worksheet in worksheets:
        figures |= {f"{worksheet.study.title}: {name}": entry for name, entry in worksheet.results.items()}
    for joint in joint_summaries(worksheets):
        cells = [cell for table in joint.summary.tables for row in table.rows for cell in row.cells]
        for entry in (each for each in (*cells, joint.summary.headline) if isinstance(each, Entry)):
            figures[f"{joint.source or joint.method}: {entry.name.removeprefix('summary.')}"] = entry
    return figures


def compare_examples(progress: Progress = no_progress) -> list[Comparison]:
    comparisons = []
    shipped = [example for method in METHODS for example in (*examples(method), *project_examples(method))]
    for done, example in enumerate(shipped):
        progress(done, len(shipped))
        figures = figures_of(example)
        for expected in example.expected:
            if (entry := figures.get(expected.result)) is None:
                comparisons.append(Comparison(example, expected, None))
            else:
                comparisons.append(Comparison(example, expected, entry.value, entry.label, entry.unit.text))
    return comparisons


class Check(Protocol):
    @property
    def passed(self) -> bool: ...


def tally(checks: Sequence[Check]) -> str:
    failed = sum(not check.passed for check in checks)
    return _("{passed} passed, {failed} failed").format(passed=len(checks) - failed, failed=failed)

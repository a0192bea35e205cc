"""Which examples the slow tests take without `--all`."""

import re
from functools import cache

import pytest

from tests.files.studies import ONE_OF_EACH, SHORTENED
from workbench.engine.projects.calculation import calculate


def _steps(study):
    return {(study.method, re.sub(r"\d+", "N", name)) for name in calculate(study).entries}


@cache
def repeating_examples():
    """Those that have no step which the rest lack. A new example that takes a new branch is thus never among them."""
    left = {name: _steps(study) for name, study in SHORTENED.items()}
    covered = set().union(*(left.pop(name) for name in ONE_OF_EACH))
    while any(steps - covered for steps in left.values()):
        covered |= left.pop(max(left, key=lambda name: len(left[name] - covered)))
    return frozenset(left)


def one_for_each_branch(names):
    """The names as parameters, with the examples that repeat others marked as exhaustive."""
    return [
        pytest.param(name, marks=[pytest.mark.exhaustive] if name in repeating_examples() else []) for name in names
    ]

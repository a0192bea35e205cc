"""Which examples the slow tests take without `--all`."""

import re
from functools import cache

import pytest

from tests.files.studies import ONE_OF_EACH, SHORTENED
from workbench.engine.projects.calculation import calculate

_QUICK_BOOKS = {
    *("opacity/1-epri", "boiler/two-fuels", "stack-test/plant-a", "prtr/1-case-study", "flare/2-default"),
    *("grid/1-thailand-2016", "tank/1-rayong", "impossible", "wrong unit", "texts", "awkward"),
}
"""A small example of each method, and bad inputs and texts. Each costs a pass through LibreOffice."""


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


def exhaustive_unless(names, is_quick):
    """The names as a test's parameters."""
    return [pytest.param(name, marks=[] if is_quick(name) else [pytest.mark.exhaustive]) for name in names]


def one_for_each_branch(names):
    return exhaustive_unless(names, lambda name: name not in repeating_examples())


def quick_books(names):
    return exhaustive_unless(names, _QUICK_BOOKS.__contains__)

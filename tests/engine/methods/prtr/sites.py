"""Small PRTR studies to test with."""

import pytest

from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

PAINT = {"name": "Paint", "purchased": "10 t"}


def held(substance="Toluene", content="30 %", **more):
    return {"material": "Paint", "substance": substance, "content": content, **more}


def stream(to, by, **more):
    return {"process": "Booth", "material": "Paint", "to": to, "by": by, **more}


def study(*streams, **inputs):
    """Unless told otherwise, 10 t of paint with 3,000 kg of toluene (96)."""
    usual = {"year": "2024", "materials": [PAINT], "contents": [held()], "streams": list(streams)}
    return Study("prtr", "Site", usual | inputs)


def site(*streams, **inputs):
    return calculate(study(*streams, **inputs))


def figure(worksheet, part, number=96):
    assert not worksheet.errors
    return worksheet.results[f"substance.{number}.{part}"].value


def assert_kg(worksheet, number=96, rel=1e-9, **expected):
    assert {part: figure(worksheet, part, number) for part in expected} == pytest.approx(expected, rel=rel)

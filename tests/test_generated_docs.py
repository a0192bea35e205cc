"""The reference page follows the input declarations."""

import pytest

from tools import input_reference
from workbench.engine.methods.registry import METHODS


def test_the_committed_page_is_current():
    committed = input_reference.PAGE.read_text(encoding="utf-8")
    assert committed == input_reference.render(), "Run: python -m tools.input_reference"


@pytest.mark.parametrize("name", METHODS)
def test_every_input_column_and_result_is_listed(name):
    section = input_reference.render().partition(f'`method = "{name}"`')[2].partition("\n## ")[0]
    method = METHODS[name].load()
    columns = [column.name for field in method.fields.values() for column in getattr(field, "columns", ())]
    assert [item for item in (*method.fields, *columns, *method.results) if f"`{item}`" not in section] == []


def test_a_row_gives_units_range_and_the_default_with_its_source():
    row = "| `operating_time` | Operating time | `day`, `h` | at least 0, at most 366 day | `365 day`. The guide's"
    assert row in input_reference.render()

"""An edit in the workbook gives the engine's figure, or the workbook says that it does not."""

import pytest

from tests.engine.calculating import value
from tests.engine.methods.tank.tanks import tank
from tests.files.workbook.exported import export, status
from tests.spreadsheet import editable, named, recalculate
from workbench.files.workbook.layout import ALARM

GASOLINE = {"liquid": "Gasoline", "rvp": "9 psi"}
STEADY = {"liquid": "diesel", "insulated": "yes", "liquid_temperature": "35 degC", "heating_range": "0 K"}


@pytest.mark.exhaustive
def test_an_edit_that_needs_another_row_or_input_is_flagged(tmp_path):
    edits = {
        "same row": (GASOLINE, "rvp", 9.2),
        "another molar mass": (GASOLINE, "rvp", 12),
        "needs cycles": (STEADY, "heating_range", 5),
    }
    books = {}
    for key, (inputs, name, number) in edits.items():
        books[key] = editable(export([tank(**inputs).study], tmp_path / f"{key}.xlsx"))
        named(books[key], f"input.{name}").value = number
    (scratch := tmp_path / "recalculated").mkdir()
    books = recalculate(books, scratch)
    expected = value(tank(**GASOLINE | {"rvp": "9.2 psi"}), "loss.total")
    assert named(books["same row"], "result.loss.total").value == pytest.approx(expected, rel=1e-9)
    assert {key: status(book).startswith(ALARM) for key, book in books.items()} == {
        "same row": False,
        "another molar mass": True,
        "needs cycles": True,
    }

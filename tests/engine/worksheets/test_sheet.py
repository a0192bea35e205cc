import numpy as np
import pytest

from tests.engine.calculating import only_error
from workbench.engine.formulas.functions import ln, sqrt, total
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.sheet import Sheet


def run(steps, **typed):
    fields = tuple(QuantityField(name=name, label=name) for name in "ab")
    page = Page(id="p", title="", help="", fields=fields, calculate=steps)
    sheet = Sheet(Study("test", inputs=typed), Method("test", (page,), ("r",)))
    with np.errstate(all="ignore"):
        sheet.run(page)
    return sheet.worksheet


@pytest.mark.parametrize(
    ("formula", "b", "field"),
    [
        (lambda a, b: a / b, "0", "b"),
        (lambda a, b: a / (a / b), "0", "b"),
        (lambda a, b: a * ln(b), "0", "b"),
        (lambda a, b: sqrt(b), "-1", "b"),
        (lambda a, b: b * b, "1e200", "b"),
    ],
)
def test_a_step_with_no_number_is_an_error_at_its_input(formula, b, field):
    error = only_error(run(lambda s: s.step("r", "Ratio", "r", formula(s.inputs["a"], s.inputs["b"])), a="1", b=b))
    assert (error.code, error.field) == ("arithmetic", field)
    assert error.message.startswith("Ratio cannot be calculated")


def test_a_column_names_the_row_that_divides_by_zero():
    def steps(sheet):
        table = sheet.table("t", "")
        table.column("y", "Inverse", "y", 1 / table.each("x", "X", "x", [sheet.inputs["a"], sheet.inputs["b"]]))

    error = only_error(run(steps, a="1", b="0"))
    assert error.field == "b"
    assert error.message.startswith("Inverse, row 2 cannot")


def test_rows_outside_a_columns_condition_are_blank():
    def steps(sheet):
        table = sheet.table("t", "")
        x = table.each("x", "X", "x", [sheet.inputs["a"], sheet.inputs["b"]])
        sheet.step("r", "Sum", "r", total(table.column("y", "Inverse", "y", 1 / x, where=x > 0)))

    worksheet = run(steps, a="4", b="0")
    assert worksheet.results["r"].value == 0.25
    assert worksheet.entries["t.y"].cell_text(1) == ""


def test_a_total_that_overflows_is_an_error():
    def steps(sheet):
        sheet.step("r", "Sum", "r", total(sheet.table("t", "").each("x", "X", "x", [sheet.inputs["a"]] * 2)))

    assert only_error(run(steps, a="1e308")).code == "arithmetic"

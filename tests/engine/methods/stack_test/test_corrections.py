"""Oxygen corrections, the normal temperature, and runs that disagree. Figures are worked out by hand."""

import pytest

from tests.engine.calculating import epri, findings, only_error, stack_test, value, words

CORRECTED = {"flow": "30000 Nm3/h", "flow_corrected": "yes", "o2_reference": "6 %"}
ACTUAL = {"temperature": "150 degC", "moisture": "10 %"}


@pytest.mark.parametrize("measured", ["12 %", ""])
def test_the_corrections_of_flow_and_concentration_cancel(measured):
    # 0.1 ng/Nm³ × 30,000 Nm³/h / 5 t/h.
    assert value(stack_test(CORRECTED | {"o2_measured": measured}), "factor") == pytest.approx(6e-10, abs=0)


def test_a_corrected_flow_is_shown_as_it_was_measured():
    worksheet = stack_test(CORRECTED | {"o2_measured": "12 %"})
    assert value(worksheet, "runs.flow") == pytest.approx([30000 * 14.9 / 8.9])


def test_a_corrected_flow_needs_its_reference():
    assert only_error(stack_test({"flow_corrected": "yes"})).field == "runs[1].o2_reference"


@pytest.mark.parametrize(
    ("run", "column"),
    [
        ({"flow": "80000 Am3/h"}, "concentration"),
        ({"concentration": "0.1 ng/Am3", "flow": "50000 Nm³/h"}, "flow"),
        ({"concentration": "0.1 ng/Nm3@25C"}, "flow"),
        ({"concentration": "0.1 ng/Nm3@25C", "flow": "80000 Am3/h"}, None),
        ({"concentration": "0.1 ng/dscm", "flow": "80000 Am3/h"}, None),
        ({}, None),
    ],
)
def test_plain_normal_gas_is_questioned_only_where_its_temperature_matters(run, column):
    expected = {("normal-temperature", f"runs[1].{column}")} if column else set()
    assert findings(stack_test(run | ACTUAL), "warning") == expected


def test_so_is_an_opacity_studys_loading():
    assert "25 °C" in words(epri(particulate="20 mg/Nm3"), "normal-temperature")
    assert not words(epri(particulate="20 mg/Nm3@25C"), "normal-temperature")


@pytest.mark.parametrize(
    ("concentrations", "outlying"),
    [((0.1, 0.1, 1), [3]), ((0.1, 0.12, 100), [3]), ((0.001, 0.1, 0.2), [1]), ((2, 0.1), [1]), ((0.03, 0.1, 0.5), [])],
)
def test_a_run_ten_times_the_others_is_a_warning(concentrations, outlying):
    runs = [{"name": str(n), "concentration": f"{each} ng/Nm3"} for n, each in enumerate(concentrations)]
    assert findings(stack_test(*runs), "warning") == {("outlying-run", f"runs[{n}].concentration") for n in outlying}

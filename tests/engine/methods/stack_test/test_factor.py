"""Expected values are C × Q / fuel rate by hand. The plain run: 0.1 ng/Nm³ × 50,000 Nm³/h / 5 t/h = 1 ng/kg."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.calculating import findings, only_error, seeded, stack_test, value

HALF_AS_DENSE = {"temperature": "273.15 degC", "moisture": "20 %"}


def test_the_result_is_in_kilograms_a_tonne():
    factor = stack_test({}).results["factor"]
    assert (factor.value, factor.unit.text) == (pytest.approx(1e-9, rel=1e-12, abs=0), "kg/t")


@pytest.mark.parametrize(
    ("run", "inputs", "expected"),
    [
        ({"o2_reference": "7 %", "o2_measured": "13.95 %"}, {}, 0.5),
        ({"o2_reference": "0.07", "o2_measured": "13.95 % dry"}, {}, 0.5),
        ({"o2_measured": "13.95 %"}, {}, 1),
        ({"flow": "50000 Am3/h"}, HALF_AS_DENSE, 0.4),
        ({"flow": "50000 Am3/h", "moisture": "0 %"}, HALF_AS_DENSE, 0.5),
        ({"concentration": "0.1 ng/Am3", **HALF_AS_DENSE}, {}, 2.5),
        ({"concentration": "0.1 ng/Am3", "flow": "50000 Am3/h"}, {}, 1),
        ({"concentration": "0.1 ng/Nm3@25C"}, {}, 298.15 / 273.15),
        ({"fuel_rate": "5000 L/h"}, {"fuel_density": "0.8 kg/L"}, 1.25),
        ({"concentration": "<0.1 ng/Nm3"}, {}, 0.5),
    ],
)
def test_concentration_flow_and_fuel_are_put_on_one_basis(run, inputs, expected):
    assert value(stack_test(run, **inputs), "factor.ng") == pytest.approx(expected)


@pytest.mark.parametrize(
    ("run", "code", "field"),
    [
        ({"o2_reference": "7 %"}, "missing", "runs[2].o2_measured"),
        ({"o2_reference": "7 %", "o2_measured": "21 %"}, "range", "runs[2].o2_measured"),
        ({"flow": "50000 m3/h"}, "unit", "runs[2].flow"),
        ({"flow": "50000 Am3/h", "temperature": "150 degC"}, "missing", "runs[2].moisture"),
        ({"fuel_rate": "5000 L/h"}, "missing", "fuel_density"),
        ({"fuel_rate": "0 t/h"}, "range", "runs[2].fuel_rate"),
        ({"concentration": ""}, "missing", "runs[2].concentration"),
        ({"name": "a"}, "duplicate", "runs[2].name"),
    ],
)
def test_one_bad_run_leaves_no_mean(run, code, field):
    error = only_error(stack_test({}, {"name": "B"} | run))
    assert (error.code, error.field) == (code, field)


def test_a_days_fuel_typed_per_hour_is_pointed_out():
    plant_g = {"concentration": "0.0151 ng/Nm3", "flow": "57000 Nm3/h"}  # Table 3.2 of the PCD dioxin guide.
    assert findings(stack_test(plant_g | {"fuel_rate": "220 t/h"}), "warning") == {("gas-to-fuel", "runs[1].fuel_rate")}
    assert findings(stack_test(plant_g | {"fuel_rate": "220 t/day"}), "warning") == set()


@pytest.mark.parametrize(
    ("run", "inputs", "warning"),
    [
        ({"o2_reference": "7 % dry", "o2_measured": "20.8 % dry"}, {}, ("implausible", "runs[1].o2_measured")),
        ({"o2_reference": "0.07 % dry", "o2_measured": "9 % dry"}, {}, ("implausible", "runs[1].o2_reference")),
        ({"fuel_rate": "5000 Nm3/h"}, {"fuel_density": "8 kg/Nm3"}, ("implausible", "fuel_density")),
        ({"concentration": "0.1 ng WHO-TEQ/Nm3"}, {}, ("other-teq", "runs[1].concentration")),
    ],
)
def test_a_slip_of_unit_is_pointed_out(run, inputs, warning):
    assert findings(stack_test(run, **inputs), "warning") == {warning}


@seeded
@given(st.lists(st.tuples(st.floats(0.001, 10), st.floats(1, 20)), min_size=1, max_size=5), st.data())
def test_the_factor_is_the_mean_of_the_runs_in_any_order_and_units(runs, data):
    rows = [
        {"name": "", "concentration": f"{teq * 1000} pg TEQ/Nm³", "fuel_rate": f"{fuel * 24} t/day"}
        for teq, fuel in data.draw(st.permutations(runs))
    ]
    expected = sum(teq * 50 / fuel for teq, fuel in runs) / len(runs)
    assert value(stack_test(*rows), "factor.ng") == pytest.approx(expected, rel=1e-9)

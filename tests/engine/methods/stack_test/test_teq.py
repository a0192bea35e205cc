import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.engine.calculating import findings, only_error, seeded, stack_test, value
from workbench.engine.reference.library import shipped

NO_TEQ = {"concentration": ""}
I_TEF_SUM = 1 + 2 * 0.5 + 8 * 0.1 + 0.05 + 3 * 0.01 + 2 * 0.001  # NATO/CCMS (1988).


def congeners(first=None, concentration="1 ng/Nm3", run=""):
    """All 17 at one concentration. `first` changes the row of 2,3,7,8-TCDD."""
    rows = [{"run": run, "congener": row["id"], "concentration": concentration} for row in shipped("boiler/tef")]
    rows[0] |= first or {}
    return rows


@pytest.mark.parametrize(
    ("scheme", "expected"),
    [
        ("", I_TEF_SUM),
        ("WHO-1998", 2 + 0.5 + 8 * 0.1 + 0.05 + 3 * 0.01 + 2 * 0.0001),
        ("WHO-2005", 2 + 0.3 + 8 * 0.1 + 0.03 + 3 * 0.01 + 2 * 0.0003),
    ],
)
def test_one_nanogram_of_each_gives_the_sum_of_the_factors(scheme, expected):
    worksheet = stack_test(NO_TEQ, congeners=congeners(), tef=scheme)
    assert value(worksheet, "run.1.teq") == pytest.approx(expected)
    assert value(worksheet, "factor.ng") == pytest.approx(10 * expected)


@pytest.mark.parametrize(("rule", "counted"), [("", 1), ("zero", 0), ("half", 1), ("full", 2)])
def test_a_non_detect_counts_by_the_rule_and_its_share_is_shown(rule, counted):
    worksheet = stack_test(NO_TEQ, congeners=congeners({"concentration": "<2 ng/Nm3"}), non_detects=rule)
    teq = I_TEF_SUM - 1 + counted
    assert value(worksheet, "run.1.teq") == pytest.approx(teq)
    assert value(worksheet, "run.1.non_detects") == pytest.approx(100 * counted / teq)


@pytest.mark.parametrize("rule", ["zero", "half"])
def test_nothing_detected_earns_a_warning(rule):
    worksheet = stack_test(NO_TEQ, congeners=congeners(concentration="<0.002 ng/Nm3"), non_detects=rule)
    assert findings(worksheet, "warning") == {("non-detects", "congeners")}


@pytest.mark.parametrize("name", ["2378-TeCDD", "2,3,7,8-tetraCDD", "1746-01-6"])
def test_a_congener_is_known_by_its_other_names(name):
    assert value(stack_test(NO_TEQ, congeners=congeners({"congener": name})), "run.1.teq") == pytest.approx(I_TEF_SUM)


@pytest.mark.parametrize(
    ("rows", "code", "field", "message"),
    [
        (congeners()[:-1], "incomplete", "congeners", "lacks OCDF"),
        (congeners({"congener": "PCB 126"}), "unknown-congener", "congeners[1].congener", "not one of the 17"),
        (congeners({"congener": "OCDF"}), "duplicate", "congeners[17].congener", "row 1 has it"),
        (congeners({"run": "Z"}), "unknown-run", "congeners[1].run", "no run named “Z”"),
        (congeners({"concentration": "ND"}), "number", "congeners[1].concentration", "needs its detection limit"),
        (congeners({"concentration": "1 ng I-TEQ/Nm3"}), "weighted", "congeners[1].concentration", "weighted twice"),
    ],
)
def test_a_bad_congener_is_an_error_at_its_cell(rows, code, field, message):
    error = only_error(stack_test(NO_TEQ, congeners=rows))
    assert (error.code, error.field) == (code, field)
    assert message in error.message


def test_congeners_beat_a_reported_teq_that_disagrees():
    worksheet = stack_test({}, congeners=congeners())
    assert findings(worksheet, "warning") == {("teq-mismatch", "runs[1].concentration")}
    assert value(worksheet, "factor.ng") == pytest.approx(10 * I_TEF_SUM)


def test_choosing_other_factors_does_not_quietly_pass_for_reweighting_a_reported_teq():
    assert findings(stack_test({}, tef="WHO-2005"), "warning") == {("not-reweighted", "runs[1].concentration")}
    assert findings(stack_test({}, tef="I-TEF"), "warning") == set()


@seeded
@given(st.permutations(congeners(run="A") + congeners(concentration="3000 pg/Nm3", run="b")))
def test_the_order_of_congener_rows_changes_no_result(rows):
    worksheet = stack_test(NO_TEQ, NO_TEQ | {"name": "B"}, congeners=rows)
    assert value(worksheet, "factor.ng") == pytest.approx(10 * 2 * I_TEF_SUM)

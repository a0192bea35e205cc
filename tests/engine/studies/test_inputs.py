import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.engine.calculating import boilers, epri, example, findings, only_error, results, seeded, words
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.fields import QuantityField, TableField
from workbench.engine.studies.study import Study


@pytest.mark.parametrize(
    ("field", "typed", "code", "message"),
    [
        ("stack_diameter", "3.6 kg", "unit", "3.6 kg is in the wrong kind of unit. Use a unit such as m, ft"),
        ("stack_diameter", "3.6", "unit", "3.6 has no unit"),
        ("stack_diameter", "3.6 yards", "unit", "“yards” is not a unit"),
        ("stack_diameter", "", "missing", "Stack exit diameter: a value is needed."),
        ("stack_diameter", "-", "missing", "a value is needed"),
        ("stack_diameter", "<4 m", "number", "one definite number"),
        ("stack_diameter", [{"a": "1"}], "shape", "one value, not a table"),
        ("particulate", "12 mg/m3", "unit", "actual or normal"),
        ("particulate", "20 mg/Nm3 wet", "unit", "here a normal volume is of dry gas"),
        ("moisture", "7.3 % w/w", "unit", "is a share by mass"),
        ("no2", "91 mg/kg", "unit", "is a share by mass"),
        ("moisture", "0.8 ± 0.1 %", "unit", "may be a fraction or a percentage"),
        ("moisture", "120 %", "range", "Moisture: 120 % is impossible: it must be less than 100 %."),
        ("moisture", "7.3", "range", "write % after a percentage"),
        ("temperature", "-300 degC", "range", "more than 0 K"),
        ("pressure", "high", "number", "“high” is not a number"),
        ("regime", "tepid", "choice", "HOT, WARM, COOL, COLD"),
        ("stages", "many", "shape", "a table of rows"),
        ("presure", "1 atm", "unknown-input", "Did you mean “pressure”?"),
    ],
)
def test_bad_input_is_one_plain_error_at_its_field(field, typed, code, message):
    error = only_error(epri(**{field: typed}))
    assert (error.code, error.field) == (code, field)
    assert message in error.message


@pytest.mark.parametrize(
    ("field", "typed", "plain"),
    [
        ("particulate", "20 mg/Nm3 dry", "20 mg/Nm3"),
        ("particulate", "0.01 gr/dscf (dry)", "0.01 gr/dscf"),
        ("moisture", "7.3 % v/v", "7.3 %"),
        ("moisture", "0.073 ± 10 %", "0.073"),
    ],
)
def test_words_that_only_confirm_the_basis_change_nothing(field, typed, plain):
    assert results(epri(**{field: typed})) == results(epri(**{field: plain}))


@pytest.mark.parametrize("unit", ["t/yr", "t/years", "t yr-1", "t·y⁻¹", "(t/yr)", "t/(year)"])
def test_an_amount_a_year_is_not_scaled_by_the_operating_time(unit):
    with_time = boilers({"fuel_use": f"1000 {unit}", "operating_time": "6000 h"})
    assert results(with_time) == results(boilers({"fuel_use": "1000 t"}))


def test_every_bad_input_is_reported_at_once_on_its_page_and_kept():
    worksheet = epri(moisture="120 %", limit="none")
    assert {(error.field, error.page) for error in worksheet.errors} == {("moisture", "stack"), ("limit", "summary")}
    assert worksheet.study.text("moisture") == "120 %"


def test_a_blank_row_is_passed_over_but_keeps_its_number():
    blank = dict.fromkeys(("use", "capacity", "fuel", "controls", "fuel_use"), " ")
    assert only_error(boilers(blank, {"fuel_use": ""})).field == "boilers[2].fuel_use"


def test_an_unknown_column_is_named_with_its_row():
    assert only_error(boilers({"densty": "1 kg/L"})).field == "boilers[1].densty"


def test_an_unusual_value_is_computed_with_a_warning():
    worksheet = epri(stack_diameter="36 m")
    assert ("implausible", "stack_diameter") in findings(worksheet, "warning")
    assert results(worksheet)["od.total"] == pytest.approx(10 * results(epri())["od.total"])


def test_a_default_is_recorded_only_when_it_is_used():
    assert "101.325 kPa" in words(epri(), "default")
    assert ("default", "pressure") not in findings(epri(pressure="99 kPa"), "note")


def test_an_unknown_method_is_an_error():
    assert "Did you mean “opacity”?" in only_error(calculate(Study("opactiy"))).message


@pytest.mark.parametrize("method", METHODS)
def test_an_empty_study_only_asks_for_its_inputs(method):
    assert {error.code for error in calculate(Study(method)).errors} == {"missing"}


def slips(field):
    if not isinstance(field, QuantityField):
        return st.sampled_from(["", "?", "+", *(choice.value for choice in getattr(field, "choices", ()))])
    numbers = st.sampled_from(["0", "1", "3", "99.999", "100", "-1", "<1", "1e-320", "1e-30", "1e30", "1e308"])
    return st.just("") | st.builds("{} {}".format, numbers, st.sampled_from(field.units))


@pytest.mark.parametrize(
    "name", ["opacity/1-epri", "opacity/8-taichung-4-laboratory", "boiler/example-4", "stack-test/plant-d"]
)
@settings(seeded, max_examples=100)
@given(data=st.data())
@pytest.mark.exhaustive
def test_a_slip_gives_finite_results_or_an_error_and_never_raises(name, data):
    study = example(name)
    fields = list(METHODS[study.method].load().fields.values())
    for field in data.draw(st.lists(st.sampled_from(fields), min_size=1, max_size=3)):
        if isinstance(field, TableField):
            typed = [dict(row) for row in study.rows(field.name)] or [{}]
            column = data.draw(st.sampled_from(field.columns))
            typed[data.draw(st.integers(0, len(typed) - 1))][column.name] = data.draw(slips(column))
        else:
            typed = data.draw(slips(field))
        study = replace(study, inputs={**study.inputs, field.name: typed})
    worksheet = calculate(study)
    assert bool(worksheet.errors) != bool(worksheet.results)
    assert all(isinstance(entry.value, str) or math.isfinite(entry.value) for entry in worksheet.results.values())

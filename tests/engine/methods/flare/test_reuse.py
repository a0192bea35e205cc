"""An edit takes over the long steps that it does not change, and gives what a calculation from nothing gives."""

import weakref

import pytest

from tests.engine.calculating import results
from tests.engine.methods.flare.flares import EXHAUST, flare, log
from workbench import collector
from workbench.engine.methods.flare import every_minute
from workbench.engine.methods.flare.records import Minutes
from workbench.engine.projects.calculation import Calculator, calculate
from workbench.engine.studies import log_column
from workbench.i18n import language

ROWS = [{}, {"flame": 0}, {"flame": 0}, {"exhaust_o2": ""}, None, {"ch4": 550}, {"flow": 5, "flame": 0}, {"flow": 580}]
TEXT = log(*ROWS, start="2024-01-31 23:58", units={"flow": "m3/h"}, gas_temperature=70, gas_pressure=130, **EXHAUST)
EDITS = {"gwp": "25", "temperature_min": "950 degC", "flow_max": "400 Nm3/h", "height": "5 m", "fallback": "A"}
EDITS |= {"fill": "p95", "option": "A", "wet_gas": "saturated", "standby_flow": "9 Nm3/h", "period_start": "2024-02-01"}


def outcome(worksheet):
    return results(worksheet), worksheet.findings, worksheet.library.kept(), worksheet.inputs.consulted


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_gives_what_a_fresh_calculation_does(name):
    before = flare(TEXT, option="B.2")
    after = calculate(before.study.with_input(name, EDITS[name]))
    assert outcome(after) == outcome(flare(TEXT, **{"option": "B.2", name: EDITS[name]})) != outcome(before)
    assert (after.recall(Minutes).cause is before.recall(Minutes).cause) == (name in ("gwp", "fill"))


@pytest.fixture
def worked_out(monkeypatch):
    """The steps that have been worked out for every row of the files."""
    names, every_row = [], every_minute._every_row

    def counted(sheet, run, name, count):
        names.append(name)
        return every_row(sheet, run, name, count)

    monkeypatch.setattr(every_minute, "_every_row", counted)
    return names


@pytest.mark.parametrize("name", EDITS)
def test_only_the_rule_for_wet_gas_has_the_gas_worked_out_again(name, worked_out):
    before = flare(TEXT, option="B.2")
    worked_out.clear()
    calculate(before.study.with_input(name, EDITS[name]))
    assert worked_out == (["minute.flow", "minute.measured"] if name == "wet_gas" else [])


def test_the_edit_that_mends_an_error_takes_over_the_last_result(worked_out):
    calculator, study = Calculator(), flare(TEXT, option="B.2", period_start="2024-0").study
    for typed, is_first in (("", True), ("2024-0", False), ("2024-02-01", False)):
        worked_out.clear()
        calculator.keep_only([study := study.with_input("period_start", typed)])
        assert bool(calculator.calculate(study, reusing=True).errors) == (typed == "2024-0")
        assert bool(worked_out) == is_first


def test_findings_are_not_taken_over_from_another_language():
    english = flare(TEXT)
    with language("th"):
        thai = calculate(english.study)
    assert not {each.message for each in thai.findings} & {each.message for each in english.findings}


def test_a_dropped_worksheet_frees_its_arrays_at_once():
    calculator, study = Calculator(), flare(TEXT).study.with_input("wet_gas", "saturated")
    with collector.paused():
        causes = weakref.ref(calculator.calculate(study).recall(Minutes).cause)
        calculator.keep_only([])
        assert causes() is None


def test_an_episode_runs_on_over_midnight_and_over_the_rows_that_are_worked_at_once(monkeypatch):
    whole = flare(TEXT, option="B.2")
    monkeypatch.setattr(log_column, "_ROWS_AT_ONCE", 1)
    cut = flare(TEXT, option="B.2")
    assert results(cut) == pytest.approx(results(whole))
    assert list(cut.column("episodes.minutes").value) == list(whole.column("episodes.minutes").value) == [2, 1, 1]

"""A log is worked a stretch of rows at a time, from its files' own arrays. Where the stretches end changes nothing."""

import numpy as np
import pytest

from tests.engine.calculating import results
from tests.engine.methods.flare.flares import KG, flare, log
from workbench.engine.formulas.entries import Column
from workbench.engine.formulas.functions import choose
from workbench.engine.methods.flare import log as joining
from workbench.engine.methods.flare.program import Program
from workbench.engine.quantities.units import ONE
from workbench.engine.studies import log_column
from workbench.engine.studies.log import Log

FLOWS = np.random.default_rng(1).integers(100, 600, 200).tolist()
HEADER, *LINES = log(*({"flow": flow} for flow in FLOWS)).split("\n")
FILES = {
    "in order": [LINES[:70], LINES[70:]],
    "out of order": [LINES[150:], LINES[:70], LINES[70:150]],
    "overlapping": [LINES[:75], LINES[70:]],
    "newest first": [LINES[:69:-1], LINES[69::-1]],
    "shuffled": [LINES[::2] + LINES[1::2]],
}


@pytest.fixture(autouse=True)
def short_stretches(monkeypatch):
    monkeypatch.setattr(log_column, "_ROWS_AT_ONCE", 7)
    monkeypatch.setattr(joining, "_MOST_PIECES", 20)


@pytest.mark.parametrize("name", FILES)
def test_files_are_read_in_order_of_time_without_a_copy(name):
    joined = flare(*("\n".join([HEADER, *lines]) for lines in FILES[name]), period_start="2024-01-01 00:05")
    flows = joined.recall(Log).columns["flow"]
    assert flows[:].tolist() == FLOWS[5:]
    assert results(joined)["methane.sent"] == pytest.approx(sum(FLOWS[5:]) / 300 * KG / 1000)
    own = [file.readings.columns["flow"] for file in joined.study.attachments]
    assert any(np.shares_memory(flows[:5], each) for each in own) == (name != "shuffled")


@pytest.mark.parametrize("flows", [FLOWS, sorted(FLOWS), [300] * 200, FLOWS[:2]])
@pytest.mark.parametrize(("rule", "percentile"), [("p95", 95), ("highest", 100)])
def test_a_missing_minute_takes_the_percentile_that_numpy_gives(flows, rule, percentile):
    filled = flare(log({"ch4": ""}, *({"flow": flow} for flow in flows)), fill=rule)
    assert filled.find("missing.rate").value == pytest.approx(np.percentile(flows, percentile) / 300 * KG)


@pytest.mark.parametrize(("minutes", "is_stuck"), [(59, False), (60, True)])
def test_a_stuck_sensor_is_followed_from_stretch_to_stretch(minutes, is_stuck):
    rows = [
        {"flow": 200 + n, "ch4": 40 + n / 10, "temperature": 900 + n * (not 3 <= n < 3 + minutes)} for n in range(1, 90)
    ]
    found = [each.message for each in flare(log(*rows)).findings if each.code == "stuck"]
    assert ["60 minutes from 2024-01-01 00:02" in message for message in found] == [True] * is_stuck


@pytest.mark.parametrize("zeros", [0, 1, 5, 9, 10])
def test_a_program_gives_what_its_formula_does_with_no_quiet_zero(zeros):
    reading = Column("x", "", "", np.array([0.0] * zeros + [4.0] * (10 - zeros)), ONE)
    with np.errstate(all="ignore"):
        wanted = {"inverse": 1 / (1 / reading), "chosen": choose(reading > 0, reading * 2, 7)}
    for name, values in Program(wanted).run(lambda _name: reading.value).items():
        np.testing.assert_array_equal(values, wanted[name].value)
    assert np.isnan(wanted["inverse"].value).sum() == zeros

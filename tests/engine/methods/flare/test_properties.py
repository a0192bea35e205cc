"""What holds for any log."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from tests.engine.calculating import results, value
from tests.engine.methods.flare.flares import EXHAUST, USUAL, flare, log, measurement
from workbench.engine.methods.flare.records import NOT_KNOWN, Minutes

FULL = EXHAUST | {"gas_temperature": 70, "gas_pressure": 103, "moisture": 10, "co2": 30}
ODD_ROWS = [{}, {"flame": 0}, {"temperature": 700}, {"flow": 5000}, {"flow": 0}, {"ch4": 0}, {"ch4": 550}]
ODD_ROWS += [{"exhaust_o2": 21}, {"moisture": 100}, *({name: ""} for name in USUAL | FULL)]


@pytest.mark.parametrize(
    ("units", "inputs"),
    [
        ({}, {"type": "open"}),
        ({"flow": "m3/h"}, {"option": "B.2", "wet_gas": "saturated"}),
        ({"flow": "kg/h", "ch4": "% wet"}, {"option": "B.2", "fallback": "A", "height": "5 m"}),
        ({"ch4": "% wet"}, {"flow_min": "1 kg/h", "flow_max": "900 kg/h"}),
    ],
)
def test_the_worked_minute_agrees_with_the_bulk(units, inputs):
    rows = log(*ODD_ROWS, units=units, **FULL)
    unburnt = []
    for row in range(len(ODD_ROWS)):
        worksheet = flare(rows, minute=f"2024-01-01 00:{row:02}", **inputs)
        minutes = worksheet.details[Minutes]
        assert value(worksheet, "minute.methane") == approx(minutes.methane.at(row), nan_ok=True)
        assert np.nan_to_num(value(worksheet, "minute.cause"), nan=NOT_KNOWN) == minutes.cause[row]
        unburnt.append(value(worksheet, "minute.unburnt"))
        assert all(worksheet.find(f"minute.{name}").text() for name in ("methane", "unburnt", "efficiency"))
    assert np.add.reduceat(unburnt, minutes.runs.starts) == approx(minutes.runs.unburnt, nan_ok=True)


CELLS = ["", "x", 0, -1, 1, 20.99, 21, 60, 99.9, 100, 550, 1e-300, 1e30, 1e308]
UNITS = {"flow": ["m3/h", "kg/h", "Nm3/h wet", "Am3/h", "m"], "ch4": ["% wet", "% dry", "ppmv"]}
UNITS |= {"temperature": ["K"], "co2": ["% wet", "% dry"], "exhaust_o2": ["% dry", "% wet"], "exhaust_ch4": ["mg/Nm3"]}
INPUTS = {
    "type": ["open", ""],
    "option": ["B.1", "B.2", "B.2", ""],
    "gwp": ["1e308", "x"],
    "height": ["1 m", "5 m", "1e308 m", ""],
    "diameter": ["1e-308 m", "0 m"],
    "flow_max": ["1e308 Nm3/s", "5 kW", ""],
    "fill": ["highest", "p95"],
    "fallback": ["A"],
    "wet_gas": ["saturated"],
    "period_start": ["2023-12-31", "2024-01-01 00:01:30", "1900-01-01", "x"],
    "period_end": ["2024-01-01", "2024-01-01 00:00", "2200-12-31 24:00"],
    "minute": ["2024-01-01 00:01", "1999-01-01", "x"],
    "maintenance_interval": ["1e300 day", "1 s"],
    "service": [[{"date": "1900-01-01", "work": "maintenance"}], [{"work": "calibration"}], [{"date": "2024-01-01"}]],
    "tests": [[measurement()], [measurement("2200-12-31")], [measurement(methane="1e-320 kg")], [{"start": "x"}]],
}


@pytest.mark.parametrize("seed", range(6))
def test_bad_input_gives_an_error_or_sound_figures(seed):
    draw = random.Random(seed)

    def some(choices):
        return {name: draw.choice(choices[name]) for name in draw.sample(sorted(choices), draw.randrange(4))}

    for _study in range(50):
        files = [
            log(
                *(some(dict.fromkeys([*USUAL, *FULL, "o2"], CELLS)) for _row in range(draw.randint(1, 6))),
                start=f"2024-01-0{day + 1}",
                step=draw.choice([0, 1, 60, 60, 60, 90, -60, 3600]),
                units=some(UNITS),
                **FULL,
            )
            for day in range(draw.choice([1, 1, 1, 2]))
        ]
        worksheet = flare(*files, **{"option": draw.choice(["A", "B.2"])} | some(INPUTS))
        assert bool(worksheet.errors) != bool(worksheet.results)
        if not worksheet.errors:
            assert all(math.isfinite(figure) and figure >= 0 for figure in results(worksheet).values())

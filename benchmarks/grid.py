"""A national list of units, and a year of hourly loads and dispatch, each against a tenth of its size."""

import random
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial

from benchmarks.measure import Result, best_of
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

UNITS, HOURS, DISPATCHED_PLANTS = 3000, 8760, 5
_YEARS = [{"year": "2023", "generation": "4000 GWh", "must_run": "6000 GWh", "co2": "2400000 t"}]
_ONE_UNIT = [{"name": "New", "commissioned": "2022", "generation": "10 GWh", "co2": "4000 t"}]


def unit_study(count: int) -> Study:
    chance, units = random.Random(0), []
    for number in range(count):
        mwh = chance.randint(1000, 90000)
        data = chance.choice(
            (
                {"fuel": "lignite", "amount": f"{mwh} t"},
                {"fuel": "natural gas", "efficiency": "48 %"},
                {"fuel": "solar", "credited": chance.choice(("yes", "no"))},
            )
        )
        date = f"{chance.randint(1980, 2023)}-{chance.randint(1, 12):02}-15"
        units.append({"name": f"Unit {number}", "commissioned": date, "generation": f"{mwh} MWh", **data})
    return Study("grid", "National list", {"years": _YEARS, "units": units})


def load_study(rows: int) -> Study:
    chance = random.Random(0)
    duration = "" if rows == HOURS else f"{HOURS / rows} h"
    loads = [{"load": f"{chance.randint(600, 1700)} MW", "duration": duration} for _row in range(rows)]
    return Study("grid", "Loads", {"om_method": "adjusted", "years": _YEARS, "units": _ONE_UNIT, "loads": loads})


def dispatch_study(count: int) -> Study:
    chance, names = random.Random(0), [f"Plant {number}" for number in range(DISPATCHED_PLANTS)]
    hours = [str(datetime(2023, 1, 1) + timedelta(hours=hour)) for hour in range(count)]
    plant = {"year": "2023", "generation": "900 GWh", "fuel": "natural gas"}
    tables = {
        "plants": [
            {**plant, "name": name, "efficiency": f"{55 - rank} %", "merit_order": str(rank)}
            for rank, name in enumerate(names)
        ],
        "dispatch": [
            {"hour": hour, "plant": name, "generation": f"{chance.randint(5, 200)} MWh"}
            for hour in hours
            for name in names
        ],
        "project_output": [{"hour": hour, "generation": f"{chance.randint(1, 25)} MWh"} for hour in hours],
    }
    return Study("grid", "Dispatch", {"om_method": "dispatch", "units": _ONE_UNIT, **tables})


def run() -> Iterator[Result]:
    for name, make, size, seconds in (
        (f"{UNITS:,} units", unit_study, UNITS, 1),
        (f"{HOURS:,} loads", load_study, HOURS, 1),
        (f"a year's dispatch of {DISPATCHED_PLANTS} plants", dispatch_study, HOURS, 10),
    ):
        small, large = make(size // 10), make(size)
        if errors := calculate(large).errors:
            raise SystemExit(errors[0].message)
        small_time, large_time = best_of(partial(calculate, small), 3), best_of(partial(calculate, large), 2)
        timings = f"{large_time:.2f} s against {small_time:.2f} s"
        yield Result(f"Grid, {name}: time", large_time, seconds, "s", at_least=False)
        yield Result(f"Grid, {name}: against a tenth", large_time / small_time, 15, "×", at_least=False, detail=timings)

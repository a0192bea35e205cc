"""A PRTR study far larger than a real site's, against one a tenth of its size."""

import random
from collections.abc import Iterator

from benchmarks.measure import Result, best_of
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

MATERIALS = 5000
_SOLVENTS = ("Toluene", "xylol", "MEK", "IPA", "Ethyl acetate", "67-64-1", "Methanol", "Styrene")
_SALTS = (("Nickel", "NiSO4·6H2O"), ("Zinc", "ZnCl2"), ("Chromium", "CrO3"))
_Rows = list[dict[str, str]]


def _paint(name: str, chance: random.Random) -> tuple[_Rows, _Rows]:
    first, second = chance.sample(_SOLVENTS, 2)
    contents = [
        {"substance": first, "content": f"{chance.uniform(10, 40):.1f} %"},
        {"substance": second, "content": chance.choice(("5-10 %", "10-20 %", "12 %"))},
    ]
    streams = [
        {"to": "waste", "by": "measurement", "amount": f"{chance.uniform(10, 90):.1f} kg"},
        {"substance": first, "to": "water", "by": "calculation", "amount": "5 m3", "concentration": "0.5 g/L"},
        {"substance": second, "to": "product", "by": "share", "share": f"{chance.randint(1, 9)} %"},
        {"to": "air", "by": "remainder", "devices": "combustion" if chance.random() < 0.2 else ""},
    ]
    return contents, [{"process": f"Painting {name[-2:]}", **stream} for stream in streams]


def _bath(name: str, chance: random.Random) -> tuple[_Rows, _Rows]:
    metal, formula = chance.choice(_SALTS)
    contents = [
        {"substance": metal, "content": f"{chance.uniform(20, 60):.1f} %", "formula": formula},
        {"substance": "Water", "content": "30 %"},
    ]
    analysis = {"amount": f"{chance.randint(100, 900)} m3", "concentration": f"{chance.uniform(0.1, 2):.2f} mg/L"}
    streams = [
        {"to": "wastewater", "by": "measurement", **analysis},
        {"to": "air", "by": "factor", "amount": f"{chance.randint(10, 99)} m2", "factor": "0.002 kg/m2"},
        {"to": "waste", "by": "share", "share": f"{chance.randint(5, 40)} %"},
        {"to": "product", "by": "remainder"},
    ]
    return contents, [{"process": f"Plating {name[-2:]}", **stream} for stream in streams]


def large_study(materials: int) -> Study:
    """Paints and plating baths, each with two contents and four streams. The same size gives the same study."""
    chance = random.Random(0)
    stock: _Rows = []
    contents: _Rows = []
    streams: _Rows = []
    for number in range(1, materials + 1):
        name = f"Material {number:05}"
        opening, purchased, closing = chance.randint(0, 500), chance.randint(2000, 9000), chance.randint(0, 500)
        stock.append(
            {"name": name, "opening": f"{opening} kg", "purchased": f"{purchased} kg", "closing": f"{closing} kg"}
        )
        held, leaving = (_paint if number % 2 else _bath)(name, chance)
        contents += [{"material": name, **row} for row in held]
        streams += [{"material": name, **row} for row in leaving]
    return Study("prtr", "Large site", {"year": "2024", "materials": stock, "contents": contents, "streams": streams})


def run() -> Iterator[Result]:
    small, large = large_study(MATERIALS // 10), large_study(MATERIALS)
    if errors := calculate(large).errors:
        raise SystemExit(errors[0].message)
    small_time, large_time = best_of(lambda: calculate(small), 5), best_of(lambda: calculate(large), 3)
    size = f"{MATERIALS:,} materials, {len(large.rows('streams')):,} streams"
    yield Result("PRTR, large study: time", large_time, 3, "s", at_least=False, detail=size)
    timings = f"{large_time:.2f} s against {small_time:.2f} s"
    yield Result("PRTR, ten times the rows: time", large_time / small_time, 12, "×", at_least=False, detail=timings)

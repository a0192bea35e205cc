"""What holds for any site, on seeded random ones."""

import gc
import random

import pytest

from tests.engine.calculating import results
from tests.engine.methods.prtr.sites import PAINT, figure, held, site, stream, study
from workbench.engine.methods.prtr import METHOD
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.fields import ChoiceField

KILOGRAMS = {"kg": 1, "t": 1000, "lb": 0.45359237}
PERCENT = {"%": 1, "": 100, "mg/kg": 1e-4}
ODD = (
    *("", "-", "0", "-1 kg", "1e308 t", "1e-320 kg", "1e308 m3", "nan", "1,5 t", "<0 %", ">5 g/L", ">100 %", "0-0 %"),
    *(
        "100 %",
        "5 t",
        "5 m3",
        "5 m3/h",
        "5 Nm3",
        "5 degC",
        "750 degC",
        "5 g/L",
        "5 kg/t",
        "1 kg/L",
        "0 h",
        "5 A",
        "{x}",
    ),
    *("Paint", "Booth", "Drain", "Zinc", "Lead chromate", "PbCrO4", "96", "107", "²", "ก", "()", "Water", "+"),
    *("cutting", "lead-casting", "prime-solvent-car", "nickel-scrubber", "cyclone + scrubber", "1 ± 5 %", "9" * 300),
)


def random_site(seed, units_seed=0):
    """The inputs, and the kg of each substance in the materials."""
    chance, spelling = random.Random(seed), random.Random(units_seed)

    def typed(number, sizes):
        unit = spelling.choice(list(sizes))
        return f"{number / sizes[unit]!r} {unit}"

    materials, contents, streams, uses, handled = [], [], [], [], {}
    for name in "ABCDEF":
        bought, left = chance.uniform(2000, 9000), chance.uniform(0, 500)
        materials.append({"name": name, "purchased": typed(bought, KILOGRAMS), "closing": typed(left, KILOGRAMS)})
        for number in chance.sample((57, 65, 96), 2):
            percent = chance.uniform(1, 45)
            contents.append(held(str(number), typed(percent, PERCENT), material=name))
            handled[number] = handled.get(number, 0) + (bought - left) * percent / 100
        uses.append({"process": "Dip", "material": name, "share": typed(chance.uniform(30, 60), PERCENT)})
        for process in ("Dip", "Booth"):
            own = {"material": name, "process": process}
            devices = chance.choice(("", "combustion", "activated-carbon + combustion"))
            streams += [
                stream("waste", "measurement", amount=typed(chance.uniform(0, 99), KILOGRAMS), **own),
                stream(chance.choice(list(DESTINATIONS)), "share", share=typed(chance.uniform(0, 40), PERCENT), **own),
                stream("air", chance.choice(("remainder", "share")), share="20 %", devices=devices, **own),
            ]
    streams += [stream("land", "remainder", material="", substance=str(number)) for number in handled]
    return {"materials": materials, "contents": contents, "streams": streams, "uses": uses}, handled


@pytest.mark.parametrize("seed", range(10))
def test_mass_is_conserved(seed):
    inputs, handled = random_site(seed)
    worksheet = site(**inputs)
    for number, kg in handled.items():
        amounts = [figure(worksheet, destination, number) for destination in DESTINATIONS]
        assert min(amounts) >= 0
        assert sum(amounts) == pytest.approx(kg, rel=1e-9)
        assert figure(worksheet, "unaccounted", number) == 0


@pytest.mark.parametrize("seed", range(10))
def test_neither_row_order_nor_units_change_a_result(seed):
    inputs = random_site(seed)[0]
    expected = {
        name: pytest.approx(value, rel=1e-9) if isinstance(value, float) else value
        for name, value in results(site(**inputs)).items()
    }
    shuffled = {name: random.Random(seed).sample(rows, len(rows)) for name, rows in inputs.items()}
    assert results(site(**shuffled)) == expected
    assert results(site(**random_site(seed, units_seed=1)[0])) == expected


def odd_site(seed):
    chance = random.Random(seed)
    inputs = {
        "materials": [PAINT | {"density": "1 kg/L"}],
        "contents": [held(), held("Zinc", "10 g/L", formula="ZnO")],
        "produced": [{"substance": "96", "amount": "1 t"}],
        "uses": [{"process": "Booth", "material": "Paint", "share": "50 %"}],
        "samples": [{"series": "Drain", "concentration": "1 mg/L", "flow": "5 m3/h"} for _sample in range(2)],
        "streams": [
            stream("air", "remainder", devices="scrubber"),
            stream("water", "measurement", samples="Drain", substance="96"),
            stream("waste", "share", share="1 %", removal="50 %"),
            stream("air", "factor", amount="1 t", factor="1 kg/t"),
            stream("air", "calculation", amount="1 Nm3", temperature="700 degC", substance="Zinc"),
        ],
    }
    for _change in range(chance.randint(1, 3)):
        table = chance.choice([*inputs, "streams", "streams", "streams"])
        column = chance.choice(METHOD.fields[table].columns)
        texts = [choice.value for choice in column.choices] if isinstance(column, ChoiceField) else ODD
        chance.choice(inputs[table])[column.name] = chance.choice(texts)
    return site(**inputs)


def test_odd_cells_never_raise_and_never_give_a_negative_amount():
    for seed in range(300):
        worksheet = odd_site(seed)
        assert bool(worksheet.errors) != bool(worksheet.results), seed
        assert all(isinstance(entry.value, str) or entry.value >= 0 for entry in worksheet.results.values()), seed


def test_reading_a_long_table_can_be_cancelled():
    class Unreadable(dict):
        def values(self):
            raise AssertionError("the last row was read")

    def cancel(done, parts):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        calculate(study(materials=[*[PAINT] * 500, Unreadable()]), cancel)
    assert gc.isenabled()

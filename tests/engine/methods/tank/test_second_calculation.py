"""Seeded random tanks, against the second calculation. Only the library's figures are shared."""

from random import Random

import pytest

from tests.engine.calculating import value
from tests.engine.methods.tank import second_calculation as second
from tests.engine.methods.tank.tanks import KINDS, run
from workbench.engine.reference.library import shipped

POUND = 0.45359237
PRTR_NUMBERS = {"71-43-2": 10, "108-88-3": 96, "110-54-3": 50}
LIQUIDS = ("gasoline", "crude", "stock", "chemical", "mixture")


def figures(row, *names):
    return tuple(float(row[name]) for name in names)


def chemical(cas, edition):
    row = next(row for row in shipped("tank/chemicals") if (row["cas"], row["edition"]) == (cas, edition))
    return second.Liquid(second.antoine(*figures(row, *"abc")), *figures(row, "molar_mass", "density"))


def contents(random, kind, edition):
    """The inputs, the second calculation's parts, and their numbers on the PRTR list."""
    if kind == "gasoline":
        return {"liquid": "Gasoline", "rvp": "7 psi"}, [(second.Liquid(second.gasoline(7), 68, 5.6), 1)], []
    if kind == "crude":
        rvp = random.uniform(2, 6)
        return {"liquid": "Crude oil", "rvp": f"{rvp} psi"}, [(second.Liquid(second.crude(rvp), 50, 7.1, True), 1)], []
    if kind == "stock":
        row = random.choice([row for row in shipped("tank/stocks") if row["kind"] == "other"])
        pressure, mass = second.exponential(*figures(row, *"ab")), "vapour_molar_mass_2020"
        if edition == "2006":
            pressure, mass = second.tabulated(figures(row, *(f"p{t}" for t in range(40, 101, 10)))), "vapour_molar_mass"
        return {"liquid": row["name"]}, [(second.Liquid(pressure, *figures(row, mass, "density")), 1)], []
    names = random.sample(list(PRTR_NUMBERS), 1 if kind == "chemical" else 3)
    shares = [100] if kind == "chemical" else [a := random.randint(5, 45), b := random.randint(5, 45), 100 - a - b]
    rows = [{"liquid": cas, "content": f"{share} %"} for cas, share in zip(names, shares, strict=True)]
    parts = [(chemical(cas, edition), share / 100) for cas, share in zip(names, shares, strict=True)]
    return {"liquid": names[0]} if kind == "chemical" else {"mixture": rows}, parts, [PRTR_NUMBERS[n] for n in names]


def fixed_roof(random, tank):
    inputs = {}
    if tank.kind == "horizontal":
        tank.underground = random.random() < 0.25
        inputs["underground"] = "yes" if tank.underground else "no"
    else:
        tank.highest, tank.lowest = tank.height * random.uniform(0.7, 1), random.uniform(0, 2)
        tank.average, tank.slope = random.uniform(2, tank.highest), random.uniform(0, 0.2)
        levels = {"max": tank.highest, "average": tank.average, "min": tank.lowest}
        inputs |= {f"{name}_liquid_height": f"{feet} ft" for name, feet in levels.items()}
        if random.random() < 0.5:
            tank.dome_radius = tank.diameter * random.uniform(0.8, 1.2)
            inputs |= {"roof": "dome", "dome_radius": f"{tank.dome_radius} ft"}
        else:
            inputs |= {"roof": "cone", "roof_slope": str(tank.slope)}
    tank.vent, tank.vacuum = random.choice([(0, 0), (0.03, -0.03), (0.5, -0.1), (0.02, -0.2), (0.9, 0)])
    return inputs | {"vent_pressure": f"{tank.vent} psi", "vent_vacuum": f"{tank.vacuum} psi"}


def floating_roof(random, tank, is_crude):
    seal, shell = random.choice(shipped("tank/seals")), random.choice(shipped("tank/clingage"))
    deck = [(random.randint(1, 9), row) for row in random.sample(shipped("tank/fittings"), 3)]
    tank.seal, tank.clingage = figures(seal, "k_a", "k_b", "exponent"), float(shell["crude" if is_crude else "other"])
    tank.fittings = [(count, *figures(row, "k_a", "k_b", "exponent")) for count, row in deck] + [(2, 3, 4, 1.5)]
    rows = [{"fitting": row["id"], "count": str(count)} for count, row in deck]
    rows.append({"count": "2", "k_a": "3", "k_b": "4", "exponent": "1.5"})
    inputs = {"seal": seal["id"], "shell_condition": shell["id"], "fittings": rows}
    if tank.kind == "internal-floating":
        tank.seams, tank.columns = random.choice([0, 0.2]), random.randint(0, 7)
        inputs |= {"deck_seams": "bolted" if tank.seams else "welded", "columns": str(tank.columns)}
    if tank.kind == "external-floating":
        tank.double_deck = random.random() < 0.5
        inputs["deck"] = "double-deck" if tank.double_deck else "pontoon"
    return inputs


def heating(random, tank):
    match random.randrange(6):
        case 0:
            tank.insulated = True
            return {"insulated": "yes"}
        case 1:
            tank.kept_at, tank.heating_range = random.uniform(60, 90), random.uniform(2, 18)
            tank.cycles = random.randint(10, 900)
            cycle = random.choice([f"{tank.heating_range} degF", f"{tank.heating_range / 1.8} degC"])
            kept_at = f"{tank.kept_at} degF"
            return {"liquid_temperature": kept_at, "heating_range": cycle, "heating_cycles": str(tank.cycles)}
    return {}


def weather(site):
    return {
        row["month"]: second.Weather(*figures(row, "maximum", "minimum", "insolation", "wind"), float(row["mean"] or 0))
        for row in shipped("tank/weather")
        if row["site"] == site["id"]
    }


@pytest.mark.parametrize("period", ["annual", "monthly"])
@pytest.mark.parametrize("liquid", LIQUIDS)
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("edition", ["2006", "2020"])
def test_the_two_calculations_agree(edition, kind, liquid, period):
    random = Random(f"{edition} {kind} {liquid} {period}")
    diameter = random.uniform(4, 12) if kind == "horizontal" else random.uniform(20, 120)
    tank = second.Tank(kind, diameter, random.uniform(15, 50), random.uniform(0.1, 0.5), random.uniform(0.1, 0.5))
    site, (inputs, parts, numbers) = random.choice(shipped("tank/sites")), contents(random, liquid, edition)
    inputs |= {"edition": edition, "type": kind, "period": period, "site": site["name"], "diameter": f"{diameter} ft"}
    inputs["length" if kind == "horizontal" else "shell_height"] = f"{tank.height} ft"
    inputs |= {"shell_absorptance": str(tank.shell), "roof_absorptance": str(tank.roof)} | heating(random, tank)
    inputs |= floating_roof(random, tank, liquid == "crude") if "floating" in kind else fixed_roof(random, tank)
    scale = diameter**2 * tank.height / 86 * random.choice([5, 30, 100])  # About so many turnovers a year
    barrels, rows = [scale] * 12, weather(site)
    if random.random() < 0.5:
        barrels = [scale * random.uniform(0, 2) for _ in range(12)]
        inputs["months"] = [{"month": str(n), "throughput": f"{q} bbl"} for n, q in enumerate(barrels, 1)]
    else:
        inputs["throughput"] = f"{sum(barrels)} bbl"
    periods = [(rows["year"], 365, sum(barrels))]
    if period == "monthly":
        periods = [(rows[str(n + 1)], second.DAYS[n], barrels[n]) for n in range(12)]

    standing, working, by_part = second.losses(edition, tank, parts, rows["year"], periods)
    expected = {"loss.standing": standing, "loss.working": working, "loss.total": standing + working}
    expected |= {f"substance.{number}.air": pounds for number, pounds in zip(numbers, by_part, strict=False)}
    worksheet = run(inputs)
    assert {name: value(worksheet, name) / POUND for name in expected} == pytest.approx(expected, rel=1e-6)

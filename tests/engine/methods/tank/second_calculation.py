"""AP-42 section 7.1 a second time, in plain floats and sharing no code with the engine.

Units: ft, psia, °R, lb, bbl, mph, Btu/ft²/day. Both calculations follow one description of the method, so their
agreement rules out slips in the code, not errors in that description.
"""

from collections.abc import Callable
from dataclasses import dataclass
from math import exp, log, pi, sqrt

RANKINE = 459.67
MMHG_IN_PSI = 760 / 14.695949
DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@dataclass(frozen=True)
class Liquid:
    pressure: Callable[[float], float]
    molar_mass: float  # of the vapour
    density: float
    crude: bool = False


@dataclass(frozen=True)
class Weather:
    maximum: float  # °F, as are the minimum and the mean
    minimum: float
    sun: float
    wind: float
    mean: float | None = None


@dataclass
class Tank:
    kind: str
    diameter: float
    height: float  # a horizontal tank's length
    shell: float
    roof: float
    air: float = 14.6
    highest: float = 0
    average: float = 0
    lowest: float = 1
    slope: float = 0.0625
    dome_radius: float | None = None
    underground: bool = False
    vent: float = 0.03
    vacuum: float = -0.03
    insulated: bool = False
    kept_at: float | None = None  # °F
    heating_range: float = 0
    cycles: float = 0
    double_deck: bool = False
    seal: tuple = (0, 0, 1)
    fittings: tuple = ()  # count, KFa, KFb, m
    seams: float = 0
    columns: float = 0
    clingage: float = 0.0015


def exponential(a, b):
    return lambda t: exp(a - b / t)


def gasoline(rvp):
    s = sqrt(3)
    a = 15.64 - 1.854 * s - (0.8742 - 0.3280 * s) * log(rvp)
    return exponential(a, 8742 - 1042 * s - (1049 - 179.4 * s) * log(rvp))


def crude(rvp):
    return exponential(12.82 - 0.9672 * log(rvp), 7261 - 1216 * log(rvp))


def antoine(a, b, c):
    return lambda t: 10 ** (a - b / (t / 1.8 - 273.15 + c)) / MMHG_IN_PSI


def tabulated(pressures):
    """Linear between pressures at 40, 50 … 100 °F."""

    def pressure(t):
        place = (t - RANKINE - 40) / 10
        below = min(max(int(place), 0), 5)
        return pressures[below] + (pressures[below + 1] - pressures[below]) * (place - below)

    return pressure


def partial_pressures(parts, t):
    moles = [share / liquid.molar_mass for liquid, share in parts]
    return [n / sum(moles) * liquid.pressure(t) for n, (liquid, _) in zip(moles, parts, strict=True)]


def temperatures(edition, tank, weather, year):
    """The liquid's surface, the vapour, and the vapour's daily range."""
    swing, sun = weather.maximum - weather.minimum, weather.sun
    air = (weather.maximum + weather.minimum) / 2 + RANKINE
    roof, shell = tank.roof * sun, tank.shell * sun
    if edition == "2006":
        alpha = (tank.shell + tank.roof) / 2
        yearly = (year.mean or (year.maximum + year.minimum) / 2) + RANKINE
        air = yearly if weather is year else air
        bulk = yearly + 6 * alpha - 1
        surface = vapour = 0.44 * air + 0.56 * bulk + 0.0079 * alpha * sun
        daily = 0.72 * swing + 0.028 * alpha * sun
    else:
        r = tank.height / tank.diameter
        if tank.kind == "horizontal":  # as the upright tank that stands in for it
            r = pi / 4 * tank.diameter / sqrt(tank.height * tank.diameter / (pi / 4))
        bulk = air + 0.003 * shell
        k, j = 4.4 * r + 3.8, 2.2 * r + 1.9
        surface = (0.5 - 0.8 / k) * air + (0.5 + 0.8 / k) * bulk + (0.021 * roof + 0.013 * r * shell) / k
        vapour = ((2.2 * r + 1.1) * air + 0.8 * bulk + 0.021 * roof + 0.013 * r * shell) / j
        daily = (1 - 0.8 / j) * swing + (0.042 * roof + 0.026 * r * shell) / j
        if tank.kind == "external-floating" and tank.double_deck:
            bulk = air + (0.39 * roof + 0.485 * r * shell) / (170 * r + 45)
            surface = 0.3 * air + 0.7 * bulk + 0.009 * roof
        elif tank.kind == "external-floating":
            bulk = air + (0.71 * roof + 0.485 * r * shell) / (170 * r + 57)
            surface = 0.7 * air + 0.3 * bulk + 0.008 * roof
        elif "floating" in tank.kind:
            gained = 0.027 * roof + 0.017 * r * shell
            surface = ((2.86 * r + 1.43) * air + (3.52 * r + 3.79) * bulk + gained) / (6.38 * r + 5.22)
    if tank.kept_at is not None:
        return tank.kept_at + RANKINE, tank.kept_at + RANKINE, tank.heating_range
    return (bulk, bulk, 0) if tank.insulated else (surface, vapour, daily)


def vapour_space(tank):
    """Its height and volume."""
    if tank.kind == "horizontal":
        outage = pi * tank.diameter / 8
        return outage, tank.height * tank.diameter * outage
    radius = tank.diameter / 2
    under_roof = tank.slope * radius / 3
    if tank.dome_radius:
        rise = tank.dome_radius - sqrt(tank.dome_radius**2 - radius**2)
        under_roof = rise * (1 / 2 + (rise / radius) ** 2 / 6)
    outage = tank.height - tank.average + under_roof
    return outage, pi * radius**2 * outage


def turnovers(edition, tank, barrels):
    depth = tank.highest - (tank.lowest if edition == "2020" else 0)
    volume = pi / 4 * tank.diameter**2 * (tank.height if tank.kind == "horizontal" else depth)
    return (5.614 if edition == "2020" else 42 * 231 / 1728) * barrels / volume


def fixed_roof(edition, tank, pressure, molar_mass, is_crude, heat, days, barrels, yearly_barrels):
    surface, vapour, daily = heat
    p = pressure(surface)
    outage, volume = vapour_space(tank)
    density = molar_mass * p / (10.731 * vapour)
    swing = pressure(surface + daily / 4) - pressure(surface - daily / 4)
    expansion = min(max(daily / surface + (swing - (tank.vent - tank.vacuum)) / (tank.air - p), 0), 1)
    breaths = tank.cycles * days / 365 if tank.heating_range else days
    standing = 0 if tank.underground else breaths * volume * density * expansion / (1 + 0.053 * p * outage)
    n = turnovers(edition, tank, yearly_barrels)
    k_n, k_p, k_b = 1 if n <= 36 else (180 + n) / (6 * n), 0.75 if is_crude else 1, 1
    if edition == "2006":
        return standing, 0.0010 * molar_mass * p * barrels * k_n * k_p
    if max(tank.vent, -tank.vacuum) > 0.03 and k_n * (tank.vent + tank.air) / tank.air > 1:
        k_b = (tank.air / k_n - p) / (tank.vent + tank.air - p)
    return standing, 5.614 * barrels * k_n * k_p * density * k_b


def floating_roof(tank, p, molar_mass, is_crude, density, wind, days, barrels):
    wind = wind if tank.kind == "external-floating" else 0
    rim = (tank.seal[0] + (tank.seal[1] * wind ** tank.seal[2] if wind else 0)) * tank.diameter
    fittings = sum(count * (a + (b * (0.7 * wind) ** m if wind else 0)) for count, a, b, m in tank.fittings)
    function = p / tank.air / (1 + sqrt(1 - p / tank.air)) ** 2
    moles = (rim + fittings + 0.14 * tank.seams * tank.diameter**2) * function * (0.4 if is_crude else 1)
    working = 0.943 * barrels * tank.clingage * density / tank.diameter * (1 + tank.columns / tank.diameter)
    return moles * molar_mass * days / 365, working


def losses(edition, tank, parts, year, periods):
    """Standing loss, working loss and the loss of each (liquid, mass share), over (weather, days, barrels)."""
    standing, working, by_part = 0, 0, [0] * len(parts)
    is_crude, yearly_barrels = parts[0][0].crude, sum(barrels for *_, barrels in periods)

    def pressure(t):
        return sum(partial_pressures(parts, t))

    for weather, days, barrels in periods:
        heat = temperatures(edition, tank, weather, year)
        p = pressure(heat[0])
        masses = [x * part[0].molar_mass for x, part in zip(partial_pressures(parts, heat[0]), parts, strict=True)]
        molar_mass = sum(masses) / p
        if "floating" in tank.kind:
            density = 1 / sum(share / liquid.density for liquid, share in parts)
            stood, worked = floating_roof(tank, p, molar_mass, is_crude, density, weather.wind, days, barrels)
        else:
            stood, worked = fixed_roof(
                edition, tank, pressure, molar_mass, is_crude, heat, days, barrels, yearly_barrels
            )
        standing, working = standing + stood, working + worked
        for index, (mass, (_, share)) in enumerate(zip(masses, parts, strict=True)):
            in_vapour = mass / sum(masses)
            by_part[index] += stood * in_vapour + worked * (share if "floating" in tank.kind else in_vapour)
    return standing, working, by_part

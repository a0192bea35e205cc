"""A second calculation of a flare's emissions. It shares no code and no equation with the engine.

It burns one mole of gas in as much air as gives the measured oxygen, which it finds by bisection.
"""

import csv

# Moles of O2 taken, and of dry CO2 and N2 given, by burning one mole. The tool leaves out the sulfur.
BURNS = {
    "ch4": (2, 1, 0),
    "co": (0.5, 1, 0),
    "co2": (0, 1, 0),
    "o2": (-1, 0, 0),
    "h2": (0.5, 0, 0),
    "h2s": (0.5, 0, 0),
    "nh3": (0.75, 0, 0.5),
}


def efficiency(gas, exhaust_o2, exhaust_ch4):
    """Fractions by volume of the dry gases. What `gas` leaves is nitrogen."""
    taken, co2, n2 = (sum(share * BURNS[name][part] for name, share in gas.items()) for part in range(3))
    n2 += 1 - sum(gas.values())
    low, high = taken / 0.21, 1e4
    for _halving in range(60):
        air = (low + high) / 2
        exhaust = co2 + n2 + air - taken
        low, high = (air, high) if (0.21 * air - taken) / exhaust < exhaust_o2 else (low, air)
    return 1 - exhaust * exhaust_ch4 / gas["ch4"]


def example_tonnes(path, option):
    """Methane sent and unburnt by the examples' flare: 800 to 1,200 °C, and 100 to 600 Nm³/h."""
    sent = unburnt = 0
    with path.open(encoding="utf-8") as file:
        for row in list(csv.reader(file))[1:]:
            flow, ch4, temperature, flame, o2, slip = map(float, row[1:])
            earned = {"open": 0.5, "A": 0.9}.get(option) or efficiency({"ch4": ch4 / 100}, o2 / 100, slip / 1e6)
            burning = flame and (option == "open" or (800 <= temperature <= 1200 and 100 <= flow <= 600))
            tonnes = flow / 60 * ch4 / 100 * 0.716 / 1000
            sent, unburnt = sent + tonnes, unburnt + tonnes * (1 - earned * burning)
    return sent, unburnt

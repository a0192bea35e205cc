"""Tanks to test with."""

from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

RAYONG = {  # Example 4.2.6 (1) of the PRTR manual
    "edition": "2006",
    "type": "vertical",
    "site": "Rayong",
    "diameter": "19.7 ft",
    "shell_height": "32.15 ft",
    "max_liquid_height": "27.23 ft",
    "average_liquid_height": "13.62 ft",
    "roof": "dome",
    "shell_absorptance": "0.17",
    "roof_absorptance": "0.17",
    "vent_pressure": "0 psi",
    "vent_vacuum": "0 psi",
    "throughput": "9246051 gal",
    "liquid": "Gasoline (RVP 8.3)",
}
_ANY = {"site": "Rayong", "diameter": "20 m", "throughput": "50000 m3", "liquid": "Gasoline 91"}
_FLOATING = _ANY | {
    "shell_height": "12 m",
    "seal": "mechanical-shoe-primary-only",
    "fittings": [{"fitting": "access-hatch-unbolted-cover-gasketed", "count": "2"}],
}
_LEVELS = {"shell_height": "12 m", "max_liquid_height": "11 m", "average_liquid_height": "6 m"}
KINDS = {
    "vertical": _ANY | _LEVELS | {"roof": "cone"},
    "horizontal": _ANY | {"diameter": "3 m", "length": "9 m", "throughput": "500 m3"},
    "internal-floating": _FLOATING | {"deck_seams": "bolted", "columns": "1"},
    "external-floating": _FLOATING | {"deck": "pontoon"},
    "domed-floating": _FLOATING,
}


def run(inputs):
    """An empty text removes an input."""
    return calculate(Study("tank", inputs={name: typed for name, typed in inputs.items() if typed != ""}))


def tank(kind="vertical", **changes):
    return run({"type": kind} | KINDS[kind] | changes)


def mixture(**percent):
    return {"liquid": "", "mixture": [{"liquid": name, "content": f"{share} %"} for name, share in percent.items()]}

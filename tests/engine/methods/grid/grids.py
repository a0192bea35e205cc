"""Small made-up grids whose figures can be worked out by hand."""

from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.study import Study

YEAR = {"year": "2020", "total": "1250 MWh", "must_run": "250 MWh", "generation": "1000 MWh", "co2": "600 t"}


def grid(**inputs):
    """An operating margin of 0.6 and a build margin of 0.4, unless the inputs say otherwise."""
    usual = {"years": [YEAR], "units": [unit("New", 2020, 1000, 0.4)]}
    return calculate(Study("grid", inputs=usual | inputs))


def unit(name, commissioned, mwh, factor=0.5, **more):
    return {
        "name": name,
        "commissioned": str(commissioned),
        "generation": f"{mwh} MWh",
        "co2": f"{mwh * factor} t",
    } | more


def plant(name="A", mwh=1000, **more):
    return {"year": "2020", "name": name, "generation": f"{mwh} MWh"} | more


def by_plant(*plants, **inputs):
    return grid(**{"years": [], "plants": list(plants)} | inputs)


def by_fuel(*fuels, **inputs):
    return grid(**{"years": [YEAR | {"co2": ""}], "fuels": [{"year": "2020"} | fuel for fuel in fuels]} | inputs)


def refusal(worksheet):
    (error,) = worksheet.errors
    assert worksheet.results == {}
    return error.code, error.field

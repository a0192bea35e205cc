"""Which columns a flare's log must have."""

from collections.abc import Mapping

from workbench.engine.methods.flare.gas_flow import needed_readings
from workbench.engine.studies.study import Study


def needed_columns(option: str, units: Mapping[str, str]) -> list[str]:
    """For an efficiency option, or `open`, and the units of the columns that the log has."""
    needed = ["flow", "ch4", "flame", *["temperature"] * (option != "open")]
    needed += ["exhaust_o2", "exhaust_ch4"] * (option == "B.2")
    needed += needed_readings(units) if {"flow", "ch4"} <= units.keys() else ()
    return list(dict.fromkeys(needed))


def log_needs(study: Study, units: Mapping[str, str]) -> list[str]:
    """By what has been entered so far, which need not be enough to calculate with."""
    is_enclosed = study.text("type").strip().casefold() == "enclosed"
    return needed_columns(study.text("option").strip().upper() if is_enclosed else "open", units)

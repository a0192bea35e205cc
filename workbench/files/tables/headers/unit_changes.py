"""The words of a heading that change its unit, as `25 °C` makes Nm³ another volume."""

import re
from typing import NamedTuple

from workbench.engine.quantities import units
from workbench.engine.studies import qualifiers
from workbench.engine.studies.fields import QuantityField
from workbench.files.tables.headers.column_units import fits, unit_fault

_NORMAL_VOLUMES = {0: "Nm3@0C", 20: "dscm", 25: "Nm3@25C"}
"""By the temperature in °C that a heading gives for them."""
_OWN_TEMPERATURES = {"@ ?25": 25, "@ ?0": 0, "dsc[mf]": 20, "scf": 16}
_NM3 = re.compile(r"Nm[3³]", re.IGNORECASE)


class Change(NamedTuple):
    word: str = ""
    """Empty where the heading has none that matters to this column."""
    unit: str = ""
    """Empty where no unit can express the word."""


def _is_gas(column: QuantityField) -> bool:
    return any(re.search("wet|dry|Nm3|ppmv", each) for each in column.units)


def _temperature(column: QuantityField, words: str, unit: str) -> Change:
    found = qualifiers.REFERENCE_TEMPERATURE.search(words)
    if not found or not _is_gas(column) or (unit and not re.search("m[3³]|cf|scm", unit, re.IGNORECASE)):
        return Change()
    celsius = qualifiers.celsius_of(found)
    for spelling, own in _OWN_TEMPERATURES.items():
        if re.search(spelling, unit):
            return Change(found[0], unit if own == celsius else "")
    if celsius in _NORMAL_VOLUMES and _NM3.search(unit):
        return Change(found[0], _NM3.sub(_NORMAL_VOLUMES[celsius], unit))
    return Change(found[0])


def _basis(column: QuantityField, words: str, unit: str) -> Change:
    if not (basis := qualifiers.basis_in(words)) or qualifiers.basis_in(unit):
        return Change()
    based = f"{unit} {basis}"
    has_own_basis = re.search("[AN]m|scf|acf", unit)
    if not _is_gas(column) or (unit and not has_own_basis and not re.search("%|pp[mb]|m[3³]", unit)):
        return Change(basis if basis == "dry" else "")  # Solids and liquids are taken as they are, with their water.
    return Change(basis, based if has_own_basis or not unit_fault(column, based) else "")


def _pressure(column: QuantityField, words: str, unit: str) -> Change:
    if not fits(column, "kPa"):
        return Change()
    known = units.unit(unit)
    if (found := qualifiers.GAUGE.search(words)) and not units.is_gauge(known) and column.gauge != "expected":
        return Change(found[0], f"{unit} gauge")
    if (found := qualifiers.ABSOLUTE.search(words)) and column.gauge == "expected":
        return Change(found[0], f"{unit} abs")
    return Change()


def _toxic_equivalents(column: QuantityField, words: str, unit: str) -> Change:
    """The method knows what a TEQ means for its column, so the unit carries the word to it."""
    found = qualifiers.TEQ.search(words)
    if not found or "TEQ" in unit or not _is_gas(column):
        return Change()
    scheme = "WHO-TEQ" if "WHO" in words.upper() else "I-TEQ"
    if scheme == "I-TEQ" and qualifiers.TEQ.search(column.label):
        return Change()
    mass, slash, volume = unit.partition("/")
    return Change(found[0], f"{mass} {scheme}/{volume}" if slash else "")


def _kind_of_share(column: QuantityField, words: str, unit: str) -> Change:
    is_by_volume = column.share_by == "volume" or (
        "mg/kg" not in column.units and any("ppmv" in each or "dry" in each for each in column.units)
    )
    found = (qualifiers.BY_MASS if is_by_volume else qualifiers.BY_VOLUME).search(words)
    if not found or "%" not in column.units or unit != "%":
        return Change()
    marked = "% w/w" if is_by_volume else "% vol"
    return Change(found[0], marked if unit_fault(column, marked) else "")


def _period(column: QuantityField, words: str, unit: str) -> Change:
    for period, pattern in qualifiers.PERIODS.items():
        if (found := pattern.search(words)) and "/" not in unit and not pattern.search(column.label):
            if fits(column, f"{unit}/{period}"):
                return Change(found[0], f"{unit}/{period}")
            if any(re.search("/(?:h|day|month)$", each) for each in column.units):
                return Change(found[0])
    return Change()


CHANGES = (_temperature, _basis, _pressure, _toxic_equivalents, _kind_of_share, _period)

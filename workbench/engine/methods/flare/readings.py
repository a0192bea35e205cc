"""What a log's reading can be."""

import numpy as np

from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.records import Array
from workbench.engine.quantities import units
from workbench.engine.studies.fields import QuantityField


def is_wet(unit: str) -> bool:
    return "wet" in unit


def is_possible(name: str, values: Array, unit: str) -> Array:
    """False for a missing reading too."""
    possible, field = np.isfinite(values), LOG_COLUMNS[name]
    if isinstance(field, QuantityField):
        for limit in field.valid_limits:
            possible &= limit.holds_for(values, units.unit(unit))
    return possible

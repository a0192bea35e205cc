"""What a log's reading can be."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from workbench.engine.methods.flare.fields import LOG_COLUMNS
from workbench.engine.methods.flare.records import Array
from workbench.engine.quantities import units
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.sheet import Sheet


def is_wet(unit: str) -> bool:
    return "wet" in unit


def is_possible(name: str, unit: str, values: Array) -> Array:
    """False for a missing reading too."""
    possible, field = np.isfinite(values), LOG_COLUMNS[name]
    if isinstance(field, QuantityField):
        for limit in field.valid_limits:
            possible &= limit.holds_for(values, units.unit(unit))
    return possible


@dataclass(frozen=True)
class Marks:
    """Truth values for each row of a log."""

    possible: dict[str, Array]
    """For each column, whether it has a reading that is possible."""
    has_flow: Array
    has_flame: Array


def mark_rows(sheet: Sheet, log: Log) -> Marks:
    whole, rows = sheet.reused(("marks", log.whole), lambda: _marks(log.whole)), log.rows_of_whole
    possible = {name: values[rows] for name, values in whole.possible.items()}
    return Marks(possible, whole.has_flow[rows], whole.has_flame[rows])


def _marks(log: Log) -> Marks:
    possible = {
        name: values.mapped(partial(is_possible, name, log.units[name])) for name, values in log.columns.items()
    }
    return Marks(possible, *(log.columns[name].mapped(lambda values: values > 0) for name in ("flow", "flame")))

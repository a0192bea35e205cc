"""The highest methane flows of the period, which a missing minute is filled with."""

import numpy as np

from workbench.engine.methods.flare.records import Minutes
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import stretches


def methane_quantile(log: Log, minutes: Minutes, share: float) -> float:
    """The kg a minute that this share of the usable rows stays within, as `np.quantile` gives it.

    Only the rows that may be above it are kept on the way.
    """
    needed, count, floor = int((1 - share) * len(log)) + 3, 0, -np.inf
    highest, held = [], 0
    for rows in stretches(len(log)):
        rates = minutes.methane[rows] / log.minutes[rows]
        count += len(rates) - int(np.count_nonzero(np.isnan(rates)))
        highest.append(rates[rates > floor])
        if (held := held + len(highest[-1])) > 2 * needed:
            top = np.partition(np.concatenate(highest), -needed)[-needed:]
            highest, held, floor = [top], needed, top[0]
    top, place = np.concatenate(highest), (count - 1) * share
    below = int(place) - (count - len(top))
    neighbours = [below, min(below + 1, len(top) - 1)]
    return float(np.quantile(np.partition(top, neighbours)[neighbours], place % 1))

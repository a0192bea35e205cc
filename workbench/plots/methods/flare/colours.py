"""A cause has the same colour in every plot."""

from workbench.engine.methods.flare.records import Cause
from workbench.plots.style import Theme


def cause_colours(theme: Theme) -> dict[Cause, str]:
    return {
        Cause.BURNING: theme.rule,
        Cause.NO_FLAME: theme.red,
        Cause.TEMPERATURE: theme.blue,
        Cause.FLOW: theme.orange,
        Cause.NO_READING: theme.purple,
    }

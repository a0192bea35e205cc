"""The minutes when the flare waits for gas."""

import numpy as np

from workbench.engine.methods.flare.records import Cause, Minutes, logged
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import stretches
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

# The tool sets neither, so they are the program's.
_TRICKLE_PER_CENT, _TRICKLE_MINUTES = 2, 60


def count_standby(sheet: Sheet, log: Log, minutes: Minutes) -> None:
    standby = log.minutes_in(minutes.cause == Cause.STANDBY.value)
    note = _("The flare waits for gas in them, so they are no failures.")
    sheet.add(logged("minutes.standby", _("Minutes on standby"), "N_standby", standby, "", note))
    if sheet.inputs.has("standby_flow"):
        return
    is_unlit, highest, unlit = minutes.cause == Cause.NO_FLAME.value, 0.0, []
    for rows in stretches(len(log)):
        flows = minutes.flow[rows]
        highest = np.fmax.reduce(flows, initial=highest)
        unlit.append(flows[is_unlit[rows]])
    is_trickle = np.zeros(len(log), bool)
    is_trickle[is_unlit] = np.concatenate([flows < highest * _TRICKLE_PER_CENT / 100 for flows in unlit])
    if (count := log.minutes_in(is_trickle)) >= _TRICKLE_MINUTES:
        message = _(
            "{count} minutes with no flame have under {share} % of the highest flow, and count as failures. "
            "If the flare was on standby, enter the most that its meter reads then."
        )
        sheet.inputs.warn("trickle", "standby_flow", message.format(count=f"{count:,.0f}", share=_TRICKLE_PER_CENT))

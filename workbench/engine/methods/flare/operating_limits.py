"""The maker's limits against the log. A limit in a wrong unit gives every minute 0 %, or lets every minute pass."""

import numpy as np

from workbench.engine.methods.flare.gas_flow import flow_kind
from workbench.engine.methods.flare.readings import Marks
from workbench.engine.methods.flare.records import Array, Cause, Minutes
from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import format_number
from workbench.engine.studies import gas
from workbench.engine.studies.log import Log
from workbench.engine.studies.log_column import stretches
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_WIDEST_TURNDOWN = 20
"""A flare's highest flow over the least that it burns steadily. The bound is this program's."""


def check_limits_against_log(sheet: Sheet, log: Log, minutes: Minutes) -> None:
    inputs = sheet.inputs
    if flow_kind(log) == "actual" or gas.is_normal_at_25(units.unit(log.units["flow"])):
        gas.doubt_plain_normal((inputs, "flow_min"), (inputs, "flow_max"))
    marks, temperatures = sheet.recall(Marks), _Tally(sheet, "temperature", log.units["temperature"])
    flows, highest = _Tally(sheet, "flow", minutes.flow_unit), 0.0
    for rows in stretches(len(log)):
        flow = minutes.flow[rows]
        burning = marks.has_flame[rows] & (flow > 0) & (minutes.cause[rows] != Cause.STANDBY.value)
        temperatures.count(log.columns["temperature"][rows], burning & marks.possible["temperature"][rows])
        flows.count(flow, burning)
        if highest < flows.highest / _WIDEST_TURNDOWN:
            highest = flow[burning].max(initial=highest)
    temperatures.warn_if_mostly_beyond()
    flows.warn_if_mostly_beyond()
    if 0 < highest < flows.highest / _WIDEST_TURNDOWN:
        message = _("the log's highest flow is only {flow}. Check the units of both.")
        text = f"{format_number(highest)} {units.pretty_unit(minutes.flow_unit)}"
        inputs.warn("limit-against-log", "flow_max", message.format(flow=text))


class _Tally:
    """Counts the readings that are beyond each of the maker's two limits."""

    def __init__(self, sheet: Sheet, name: str, unit: str) -> None:
        self._inputs, self._name = sheet.inputs, name
        self.lowest, self.highest = (sheet.inputs[f"{name}_{end}"].to(unit).value for end in ("min", "max"))
        self._judged, self._beyond = 0, {"min": 0, "max": 0}

    def count(self, readings: Array, is_judged: Array) -> None:
        slack = 1e-9 * abs(self.highest)  # A reading at a limit is within it, whatever the two units.
        self._judged += int(np.count_nonzero(is_judged))
        self._beyond["min"] += int(np.count_nonzero(is_judged & (readings < self.lowest - slack)))
        self._beyond["max"] += int(np.count_nonzero(is_judged & (readings > self.highest + slack)))

    def warn_if_mostly_beyond(self) -> None:
        for end, count in self._beyond.items():
            if count > self._judged / 2:
                message = _(
                    "{share} % of the readings with a flame are beyond it, and earn 0 %. Check the units of both."
                )
                share = format_number(100 * count / self._judged, 3)
                self._inputs.warn("limit-against-log", f"{self._name}_{end}", message.format(share=share))

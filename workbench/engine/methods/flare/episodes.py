"""The unbroken stretches at 0 % that cost the most."""

from collections.abc import Sequence

import numpy as np

from workbench.engine.methods.flare.records import FAILURES, Cause, Minutes, logged
from workbench.engine.quantities.clock import time_text
from workbench.engine.studies.log import Log
from workbench.engine.worksheets.minute_rows import MinuteRows, Span
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

EPISODES_LISTED = 10


def _costliest(log: Log, minutes: Minutes) -> Sequence[tuple[int, int, float]]:
    """First row, last row and kg unburnt of each unbroken run of one failure."""
    starts, causes = minutes.runs.starts, minutes.cause[minutes.runs.starts]
    is_new = np.append(True, (causes[1:] != causes[:-1]) | ~log.runs_on[starts[1:] - 1])
    kg = np.add.reduceat(np.where(np.isin(causes, FAILURES), minutes.runs.unburnt, 0), np.flatnonzero(is_new))
    starts = starts[is_new]
    ends = np.append(starts[1:], len(log)) - 1
    return [
        (int(starts[n]), int(ends[n]), float(kg[n]))
        for n in np.argsort(-kg, kind="stable")[:EPISODES_LISTED]
        if kg[n] > 0
    ]


def list_episodes(sheet: Sheet, log: Log, minutes: Minutes) -> None:
    if not (episodes := _costliest(log, minutes)):
        return
    table, lengths, unburnt = sheet.table("episodes", _("The episodes at 0 % that cost the most")), [], []
    for n, (first, last, kg) in enumerate(episodes, 1):
        note = _("From {first} to {last}.").format(
            first=log.place("timestamp", first), last=log.place("timestamp", last)
        )
        start = time_text(log.time[first])
        sheet.recall(MinuteRows).other_spans[f"episodes.unburnt[{n}]"] = Span("unburnt", range(first, last + 1))
        lengths.append(
            logged(
                f"episodes.minutes[{n}]", f"{start}: {_('Minutes')}", "N", log.minutes[first : last + 1].sum(), "", note
            )
        )
        unburnt.append(
            minutes.summed(f"episodes.unburnt[{n}]", f"{start}: {_('Methane unburnt')}", "F_unburnt", kg, "kg", note)
        )
    table.cells("start", _("Start"), [time_text(log.time[first]) for first, _last, _kg in episodes])
    table.cells("minutes", _("Minutes"), lengths, "N")
    table.cells("cause", _("Cause"), [Cause(int(minutes.cause[first])).words for first, _last, _kg in episodes])
    methane = table.cells("unburnt", _("Methane unburnt"), unburnt, "F_unburnt")
    table.column("emissions", _("Emissions"), "PE", (sheet.inputs["gwp"] * methane.in_("t")).as_("tCO2e"), "tCO2e")

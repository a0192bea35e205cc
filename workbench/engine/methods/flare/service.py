"""Maintenance and calibration, against the maker's intervals."""

from collections import defaultdict
from collections.abc import Iterator

from workbench.engine.methods.flare.records import Flare
from workbench.engine.quantities.clock import seconds, time_text
from workbench.engine.quantities.dates import moment
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.log import Log
from workbench.i18n import _
from workbench.words import join_words


def check_service(inputs: Inputs, log: Log, flare: Flare) -> None:
    for work in ("maintenance", "calibration"):
        rows = [row for row in inputs.rows("service") if row["work"].value == work]
        if inputs.has(name := f"{work}_interval"):
            schedules = _by_instrument(rows) if work == "calibration" and rows else {"": rows}
            for instrument, done in schedules.items():
                for lapse in _lapses(done, inputs[name].to("s").value, log):
                    inputs.warn("overdue", name, join_words(" ", (lapse, f"({instrument})" if instrument else "")))
        elif work == "maintenance" and flare.option.startswith("B"):
            inputs.warn("no-schedule", name, _("option B needs the maker's schedule, and a record of the work done."))
        elif rows:
            inputs.warn("no-schedule", name, _("it is blank, so the work entered was not checked against it."))


def _by_instrument(rows: list[Inputs]) -> dict[str, list[Inputs]]:
    """The rows under each instrument's first spelling. Those that name none vouch for no named one."""
    spellings: dict[str, str] = {}
    groups = defaultdict(list)
    for row in rows:
        name = str(row["instrument"].value) if row.has("instrument") else ""
        groups[spellings.setdefault("".join(name.casefold().split()), name)].append(row)
    return groups


def _lapses(rows: list[Inputs], allowed: float, log: Log) -> Iterator[str]:
    """A sentence for each time in the period at which more than `allowed` seconds had passed since the last work."""
    done = sorted(seconds(moment(row["date"].value)) for row in rows)
    if not done or done[0] > log.start:
        yield _("no work is entered from before the period, so it may have been overdue.")
    for last, following in zip(done, [*done[1:], log.end], strict=False):
        if max(last + allowed, log.start) < min(following, log.end):
            message = _("the work was overdue from {due} until {done}.")
            yield message.format(due=time_text(last + allowed)[:10], done=time_text(following)[:10])

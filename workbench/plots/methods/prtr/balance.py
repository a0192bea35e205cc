"""One substance, from its sources through the processes to its destinations.

The sources pool before they reach the processes: a stream that names no material draws on all of them.
"""

from collections import defaultdict
from collections.abc import Iterable

from workbench.engine.methods.prtr.records import Balance, Balances
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, RELEASES, TRANSFERS
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.plots.chart import Chart
from workbench.plots.methods.prtr.amounts import kilograms
from workbench.plots.sankey import Node, Ribbon, sankey

_MOST_NODES = 5


def balance(chart: Chart, worksheet: Worksheet) -> None:
    balances = worksheet.recall(Balances).by_substance.values()
    (shown,) = (each for each in balances if str(each.substance.number) == chart.view)
    chart.caption(_caption(shown))
    chart.axes.set_axis_off()
    theme = chart.theme
    colours = dict.fromkeys(RELEASES, theme.accent) | dict.fromkeys(TRANSFERS, theme.second)
    ends = {
        name: _node(name, _(label), shown.to[name].value, colours.get(name, theme.green))
        for name, label in DESTINATIONS.items()
        if shown.to[name].value > 0
    }
    parts = [(flow.process, to, part.value) for flow in shown.flows for to, part in flow.to.items() if part.value > 0]
    process_of = _gather("process", ((process, amount) for process, _to, amount in parts), theme.muted)
    processes = list(dict.fromkeys(process_of.values()))
    carried: dict[tuple[Node, Node], float] = defaultdict(float)
    for process, to, amount in parts:
        carried[process_of[process], ends[to]] += amount
    ribbons = [Ribbon(start, end, amount) for (start, end), amount in carried.items()]
    columns = [processes, list(ends.values())]

    if source_of := _gather("source", ((name, entry.value) for name, entry in shown.sources), theme.muted):
        sources, pool = (
            list(dict.fromkeys(source_of.values())),
            Node("handled", "", "", shown.handled.value, theme.muted),
        )
        ribbons += [Ribbon(source, pool, source.amount) for source in sources]
        ribbons += [Ribbon(pool, process, process.amount) for process in processes]
        if shown.unaccounted is not None and (lost := shown.unaccounted.value) > 0:
            # It has a place among the processes too, so that its ribbon passes behind none of them.
            passing = Node("no-process", "", "", lost, theme.error, is_flagged=True)
            end = Node("unaccounted", _("Unaccounted for"), kilograms(lost), lost, theme.error, is_flagged=True)
            columns = [[*processes, passing], [*ends.values(), end]]
            ribbons += [Ribbon(pool, passing, lost), Ribbon(passing, end, lost)]
        sankey(chart, [sources, [pool], *columns], (0, 0.2, 0.42, 1), ribbons)
    elif ribbons:
        sankey(chart, columns, (0, 1), ribbons)
    else:
        text = _("Nothing came in or went out: 0 kg.")
        chart.text(text, (0.5, 0.5), xycoords="figure fraction", ha="center", color=theme.muted)


def _caption(shown: Balance) -> str:
    text = _("{substance}: {amount} handled") if shown.sources else _("{substance}: no source, so no balance")
    return text.format(substance=shown.substance.title, amount=kilograms(shown.handled.value))


def _node(gid: str, name: str, amount: float, colour: str) -> Node:
    return Node(gid, name, kilograms(amount), amount, colour)


def _gather(kind: str, amounts: Iterable[tuple[str, float]], colour: str) -> dict[str, Node]:
    """The node of each name, largest first. The smallest share one when there are too many."""
    totals: dict[str, float] = defaultdict(float)
    for name, amount in amounts:
        if amount > 0:
            totals[name] += amount
    names = sorted(totals, key=lambda name: (-totals[name], name))
    kept = names if len(names) <= _MOST_NODES else names[: _MOST_NODES - 1]
    nodes = {name: _node(f"{kind}[{rank}]", name, totals[name], colour) for rank, name in enumerate(kept, 1)}
    if rest := names[len(kept) :]:
        label = _("{count} others").format(count=f"{len(rest):,}")
        nodes |= dict.fromkeys(rest, _node(f"{kind}[others]", label, sum(totals[name] for name in rest), colour))
    return nodes

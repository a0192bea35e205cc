"""The kilograms of each process, by material and substance."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from workbench.engine.findings import Finding, Level, place_in_table
from workbench.engine.formulas.entries import Cell, Entry
from workbench.engine.methods.prtr.by_process.grouping import Process, processes_of
from workbench.engine.methods.prtr.listing import ListedWaste, list_wastes
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.records import AmountsHandled, Balances, Estimates, Flow, Material
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, RELEASES, TRANSFERS
from workbench.engine.reference.substances import Substance
from workbench.engine.worksheets.summary import total_of
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _

LINKED, ALL = "\nlinked", "\nall"
"""The keys of the linked studies and of the whole site. No process's key holds a line break."""
_HEADINGS = DESTINATIONS | {"waste": N_("Waste")}


@dataclass(frozen=True)
class Line:
    label: str
    cells: Sequence[Cell] = ()
    """Empty in a heading."""
    used: Entry | None = None
    """In a material's heading."""
    is_total: bool = False


@dataclass(frozen=True)
class ProcessTable:
    headings: Sequence[str]
    lines: Sequence[Line]
    unreported: int = 0
    """How many of the process's substances need no report, whether or not they have lines."""


@dataclass(frozen=True)
class ProcessFigures:
    key: str
    name: str
    flows: Sequence[Flow]
    findings: Sequence[Finding]
    """The errors and open warnings of its rows."""
    total: Entry | None
    """Released and transferred, of the reported substances. None while it would lack a part."""


def reported_substances(report: Worksheet) -> set[Substance]:
    if balances := report.get(Balances):
        return {substance for substance, balance in balances.by_substance.items() if balance.reportable.value}
    handled = report.get(AmountsHandled)
    amounts = handled.by_substance.values() if handled else ()
    return {amount.substance for amount in amounts if amount.is_reportable or amount.verdict is None}


def _sum(name: str, label: str, parts: Sequence[Entry]) -> Entry | None:
    if len(parts) <= 1:
        return parts[0] if parts else None
    return total_of(f"process.{name}", label, parts, "kg")


def _total(key: str, name: str, parts: Sequence[Entry]) -> Entry:
    return total_of(f"process.{key}", f"{name}: {_('Released and transferred')}", parts, "kg")


def _has_errors(findings: Sequence[Finding]) -> bool:
    return any(finding.level is Level.ERROR for finding in findings)


def _open_findings(report: Worksheet, processes: Sequence[Process]) -> dict[str, list[Finding]]:
    """The errors and open warnings of the streams and the links, by the key of their process."""
    findings: dict[str, list[Finding]] = defaultdict(list)
    owners: dict[int, str] = {}
    for process in processes:
        owners |= dict.fromkeys(process.places, process.key)
    for finding in (*report.errors, *report.warnings):
        if not finding.reason and finding.input_name in ("streams", "links"):
            owner = LINKED if finding.input_name == "links" else owners.get(place_in_table(finding.field)[0] - 1, ALL)
            findings[owner].append(finding)
    return findings


class SiteFigures:
    def __init__(self, report: Worksheet, earlier: "SiteFigures | None" = None) -> None:
        """The `earlier` figures are taken over for each process that an edit has left alone."""
        estimates = report.get(Estimates)
        self._flows = estimates.flows if estimates else ()
        self._is_estimated = estimates is not None and report.get(AmountsHandled) is not None
        self._wastes = {material_key(waste.name): waste for waste in list_wastes(report)}
        self.errors = report.errors
        self._reported = reported_substances(report)
        self._numbers = {substance.number for substance in self._reported}
        flows: dict[str, list[Flow]] = defaultdict(list)
        for flow in self._flows:
            flows[_key_of(flow)].append(flow)
        processes = processes_of(report.study)
        findings = _open_findings(report, processes)
        counts_alike = earlier and (earlier._numbers, earlier._is_estimated) == (self._numbers, self._is_estimated)
        known, parts = earlier.by_key if earlier and counts_alike else {}, []
        for key, name in ((process.key, process.name or _("No name")) for process in processes):
            part = known.get(key)
            if part and (part.name, part.flows, part.findings) == (name, flows[key], findings[key]):
                parts.append(replace(part, findings=findings[key]))
            else:
                parts.append(self._figures(key, name, flows[key], findings[key]))
        parts.sort(key=lambda part: 0 if part.total is None else -part.total.value)
        parts.append(self._figures(LINKED, _("Linked studies"), flows[LINKED], findings[LINKED]))
        self.by_key: dict[str, ProcessFigures] = {part.key: part for part in parts}
        """The processes, the largest first, then `LINKED` and `ALL`."""
        totals = [part.total for part in parts if part.total is not None]
        is_whole = len(totals) == len(parts) and not _has_errors(findings[ALL])
        total = _total(ALL, _("All processes"), [each for each in totals if each.value]) if is_whole else None
        self.by_key[ALL] = ProcessFigures(ALL, _("All processes"), self._flows, findings[ALL], total)

    def waste(self, name: str) -> ListedWaste | None:
        return self._wastes.get(material_key(name))

    def _figures(self, key: str, name: str, flows: Sequence[Flow], findings: Sequence[Finding]) -> ProcessFigures:
        is_whole = self._is_estimated and not _has_errors(findings) and all(flow.to for flow in flows)
        total = _total(key, name, self._amounts(flows, *RELEASES, *TRANSFERS)) if is_whole else None
        return ProcessFigures(key, name, flows, findings, total)

    def _amounts(self, flows: Sequence[Flow], *destinations: str) -> list[Entry]:
        counted = [flow.to for flow in flows if flow.substance.number in self._numbers]
        return [amounts[to] for amounts in counted for to in amounts if to in destinations]

    def _totals(self, part: ProcessFigures, destinations: Sequence[str]) -> list[Cell]:
        if part.total is None:
            return ["?"] * len(destinations)
        return [
            _sum(f"{part.key}.{to}", f"{part.name} → {_(DESTINATIONS[to])}", self._amounts(part.flows, to))
            for to in destinations
        ]

    def table(self, key: str, *, with_unreported: bool = False) -> ProcessTable:
        """A figure that cannot be calculated yet is a question mark."""
        part = self.by_key[key]
        reached = {to for flow in part.flows for to in (flow.destination, *flow.to)}
        destinations = [to for to in DESTINATIONS if to in reached]
        headings = [f"{_(_HEADINGS[to])}, kg" for to in destinations]
        total_label = _("Total of reported substances")
        if key == ALL:
            if not destinations:
                return ProcessTable((), ())
            others = (each for each in self.by_key.values() if each is not part and (each.flows or each.findings))
            lines = [Line(each.name, self._totals(each, destinations)) for each in others]
            lines.append(Line(total_label, self._totals(part, destinations), is_total=True))
            return ProcessTable([_("Process"), *headings], lines)
        unreported = {flow.substance for flow in part.flows} - self._reported
        shows_all = with_unreported or not any(flow.substance in self._reported for flow in part.flows)
        groups: dict[Material | str, dict[Substance, list[Flow]]] = defaultdict(lambda: defaultdict(list))
        for flow in part.flows:
            if shows_all or flow.substance in self._reported:
                groups[_source(flow)][flow.substance].append(flow)
        materials = {flow.material for flow in part.flows}
        drawing = (flow for flow in self._flows if flow.material in materials and _key_of(flow) != key)
        shared = {(flow.material, flow.substance) for flow in drawing}
        lines = []
        for source, substances in sorted(groups.items(), key=lambda group: -_weight(*group[1].values())):
            lines.append(Line(source) if isinstance(source, str) else Line(source.name, used=source.used))
            for flows in sorted(substances.values(), key=lambda flows: -_weight(flows)):
                lines.append(self._line(part, flows, destinations, (flows[0].material, flows[0].substance) in shared))
        if lines:
            lines.append(Line(total_label, ["", "", *self._totals(part, destinations)], is_total=True))
        headings = [_("Material and substance"), _("Content"), _("In, kg"), *headings]
        return ProcessTable(headings, lines, len(unreported) if with_unreported or not shows_all else 0)

    def _line(self, part: ProcessFigures, flows: Sequence[Flow], destinations: Sequence[str], is_shared: bool) -> Line:
        """What `is_shared` with other processes is shown in each only as far as that one takes it."""
        first = flows[0]
        label = f"{part.name}: {first.substance.name}"
        contents = first.material.contents.get(first.substance, ()) if first.material and not first.formed else ()
        is_settled = all(flow.to for flow in flows)
        came_in: Cell = "?"
        if contents and not is_shared and not any(flow.technique == "remainder" and flow.to for flow in flows):
            came_in = _sum(f"{first.name}.in", label, [content.amount for content in contents])
        elif is_settled:
            taken = [flow.estimate for flow in flows if flow.estimate is not None]
            came_in = _sum(f"{first.name}.in", label, taken)
        cells: list[Cell] = [contents[0].content if len(contents) == 1 else None, came_in]
        for to in destinations:
            amounts = [flow.to[to] for flow in flows if to in flow.to]
            is_known = all(flow.to for flow in flows if flow.destination == to)
            cells.append(_sum(f"{first.name}.{to}", f"{label} → {_(DESTINATIONS[to])}", amounts) if is_known else "?")
        return Line(first.substance.name, cells)


def _key_of(flow: Flow) -> str:
    return LINKED if flow.is_linked else material_key(flow.process)


def _source(flow: Flow) -> Material | str:
    if flow.is_linked:
        return flow.process
    return _("Formed here") if flow.formed else flow.material or _("From the whole site")


def _weight(*groups: Sequence[Flow]) -> float:
    return sum(flow.estimate.value for flows in groups for flow in flows if flow.estimate is not None)

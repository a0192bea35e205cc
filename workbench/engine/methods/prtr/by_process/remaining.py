"""What is still to estimate: the materials that hold a reported substance of which much has no stream."""

from collections import defaultdict

from workbench.engine.methods.prtr.checks import MUCH_UNACCOUNTED
from workbench.engine.methods.prtr.records import AmountsHandled, Estimates, Flow, Materials
from workbench.engine.reference.substances import Substance
from workbench.engine.worksheets.worksheet import Worksheet

PRODUCED = ""
"""In the place of a material's name, for what was entered as produced on site."""


def still_to_estimate(report: Worksheet) -> dict[str, list[Substance]]:
    """The substances by their material's name, the largest amount first."""
    materials, handled, estimates = report.get(Materials), report.get(AmountsHandled), report.get(Estimates)
    if not (materials and handled and estimates):
        return {}
    open_ones = []
    for substance, amount in handled.by_substance.items():
        if amount.is_reportable:
            held: dict[str, float] = defaultdict(float)
            for content in materials.contents.get(substance, ()):
                held[content.material.name] += content.amount.value
            flows = estimates.by_substance.get(substance, ())
            formed = sum(_kilograms(flow) for flow in flows if flow.formed)
            produced = amount.handled.value - sum(held.values()) - formed
            sources = held | ({PRODUCED: produced} if produced > 1e-9 * amount.handled.value else {})
            left = _left(sources, [flow for flow in flows if not flow.formed])
            open_ones += [(kilograms, name, substance) for name, kilograms in left.items()]
    by_material = defaultdict(list)
    for _kilograms_left, name, substance in sorted(open_ones, key=lambda each: -each[0]):
        by_material[name].append(substance)
    return dict(by_material)


def _kilograms(flow: Flow) -> float:
    return 0.0 if flow.estimate is None else float(flow.estimate.value)


def _left(held: dict[str, float], flows: list[Flow]) -> dict[str, float]:
    """The kilograms of one substance that are left in each source, where that is much of it."""
    left, site_wide = dict(held), 0.0
    for flow in flows:
        is_waiting = flow.technique == "remainder" and flow.estimate is None  # An error elsewhere holds it up.
        if flow.material is None and is_waiting:
            return {}
        if flow.material is None:
            site_wide += _kilograms(flow)
        else:
            left[flow.material.name] -= held[flow.material.name] if is_waiting else _kilograms(flow)
    much = {name: amount for name, amount in left.items() if amount > MUCH_UNACCOUNTED * held[name]}
    # A stream with no material may have drawn on any of them.
    is_covered = sum(much.values()) - site_wide <= MUCH_UNACCOUNTED * sum(held[name] for name in much)
    return {} if is_covered else much

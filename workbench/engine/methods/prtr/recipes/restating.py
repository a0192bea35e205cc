"""An outlet as the answers that would make it, so that changing it starts from what it is."""

from collections.abc import Sequence

from workbench.engine.methods.prtr.by_process.grouping import Outlet
from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.recipes.by_waste import IN_WASTE, analysis_name
from workbench.engine.methods.prtr.recipes.keeping import QUESTION_OF, differ
from workbench.engine.methods.prtr.records import Flow

_SAME_NAME = ("amount", "concentration", "factor", "operating_time", "removal", "decomposition", "manifest")


def restated(outlet: Outlet, flows: Sequence[Flow]) -> tuple[str, dict[str, str]]:
    """The id of the nearest case, and its answers. Only what all of the outlet's rows agree on is taken over."""
    agreed = {name: texts[0] for name in (*_SAME_NAME, "share", "devices") if len(texts := outlet.texts(name)) == 1}
    agreed = {name: text for name, text in agreed.items() if not (name in QUESTION_OF and differ(outlet.rows, name))}
    answers = {name: agreed[name] for name in _SAME_NAME if name in agreed}
    answers |= {"to": outlet.to, "material": "\n".join(outlet.texts("material"))}
    devices = [name.strip() for name in agreed.get("devices", "").split("+")]
    answers |= dict(zip(("device", "second_device"), devices, strict=False))
    own = [flow for flow in flows if flow.inputs.number - 1 in outlet.places]
    if len({flow.substance for flow in own}) == 1:
        answers["substance"] = own[0].substance.name
    if series := outlet.texts("samples"):
        return "series", answers | {"series": "\n".join(series)}
    if outlet.by == "measurement" and outlet.to == "waste" and outlet.texts("material"):
        rows = dict(zip(outlet.places, outlet.rows, strict=True))
        analyses = {
            analysis_name(each.substance): rows[each.inputs.number - 1].get("concentration", "") for each in own
        }
        in_waste = "\n".join(map(material_key, outlet.texts("material")))
        return "waste", answers | analyses | {"waste": agreed.get("amount", ""), IN_WASTE: in_waste}
    if outlet.by == "share":
        return "shares", answers | {outlet.to: agreed.get("share", "")}
    return "own-factor" if outlet.by == "factor" else outlet.by, answers

"""The tick boxes of part 3. They follow from the streams and the user's answers, and none is ticked by guess."""

from workbench.engine.methods.prtr.form_fields import OUTLETS
from workbench.engine.methods.prtr.records import Balance, Flow
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, OUTLET
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _

_TECHNIQUES = {
    "สัมประสิทธิ์การปลดปล่อย (Emission Factor)": {"factor"},
    "สมดุลมวล (Mass Balance)": {"share", "remainder"},
    "การคำนวณทางวิศวกรรม (Engineering Calculation)": {"calculation"},
    "การตรวจวัดโดยตรง (Direct Measurement)": {"measurement"},
}
_OUTLET_LINES = {
    "water": ({"sewer": "ท่อน้ำทิ้งสาธารณะ", "river": "แม่น้ำ/ลำคลอง"}, {"lake": "สระ/หนอง/บึง/ทะเลสาบ", "sea": "ทะเล"}),
    "waste": ({"landfill": "ฝังกลบ"}, {"other": "อื่นๆ"}),
    "onsite": (
        {"landfill": "ฝังกลบ (Landfill)"},
        {"impoundment": "กองเก็บบนดิน (Surface Impoundment)"},
        {"other": "อื่นๆ (ระบุ)"},
    ),
}


def _box(ticked: bool, label: str) -> str:
    return f"{'☑' if ticked else '☐'} {label}"


def _technique(flow: Flow) -> str:
    """A weighed waste times its material's own content is a mass balance, as a share is."""
    return "share" if flow.technique == "measurement" and not flow.is_analysed else flow.technique


def technique_boxes(balance: Balance, destination: str) -> str:
    """An estimate of zero is an estimate too, so the boxes hold whatever amounts a workbook is given."""
    used = {_technique(flow) for flow in balance.kinds_to[destination]}
    return "\n".join(_box(bool(used & techniques), label) for label, techniques in _TECHNIQUES.items())


def _fits(outlet: str, destination: str) -> bool:
    return any(outlet in line for line in _OUTLET_LINES.get(destination, ()))


def doubt_outlets(streams: list[Inputs]) -> None:
    for row in streams:
        if not _fits(row.text("outlet"), row.text("to")):
            message = _("“{outlet}” does not go with “{destination}”, so the form leaves it out.")
            outlet, destination = OUTLET.label_of(row.text("outlet")), _(DESTINATIONS[row.text("to")])
            row.warn("outlet", "outlet", message.format(outlet=outlet, destination=destination))


def _own_outlet(flow: Flow, destination: str) -> str:
    """A stream's receiver says nothing about the waste that its treatment leaves."""
    return flow.outlet if flow.destination == destination and _fits(flow.outlet, destination) else ""


def outlet_boxes(inputs: Inputs, balance: Balance, destination: str) -> list[str]:
    if destination not in OUTLETS:
        return []
    question, ticked, other = OUTLETS[destination].name, set(), ""
    is_unanswered = False
    for flow in balance.kinds_to[destination]:
        ticked.add(outlet := _own_outlet(flow, destination) or inputs.text(question))
        if not outlet and not is_unanswered:
            is_unanswered = flow.to[destination].value > 0
    if is_unanswered:
        message = _("the form reports an amount here, and asks where it goes. Its box is left unticked.")
        inputs.warn("unanswered", question, message)
    if "other" in ticked and not (other := inputs.text(f"{question}_other")):
        inputs.warn("unanswered", f"{question}_other", _("the form asks what “other” is."))
    return [
        "  ".join(
            _box(key in ticked, f"{label} {other or '.' * 20}" if key == "other" else label)
            for key, label in line.items()
        )
        for line in _OUTLET_LINES[destination]
    ]

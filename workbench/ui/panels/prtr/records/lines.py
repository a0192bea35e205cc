"""How the lists of the step word an item or a question."""

from dataclasses import dataclass

from workbench.engine.methods.prtr.ledger.items import Decision, Item
from workbench.engine.methods.prtr.questions import Kind, Question
from workbench.i18n import _

CONFIRM, TYPE = "confirm", "type"
"""What can be done with a line, besides a `Decision`."""


@dataclass(frozen=True)
class Control:
    """A button, or the box that a figure is typed into."""

    action: str
    text: str
    is_suggested: bool = False
    is_placeholder: bool = False


@dataclass(frozen=True)
class Wording:
    title: str
    detail: str
    figure: str
    question: str
    hint: str
    controls: tuple[Control, ...]


@dataclass(frozen=True)
class Line:
    item: Item | None
    question: Question | None = None
    answer: str = ""
    """The figure that stands, on the line of an item that is settled."""
    reason: str = ""
    """Why an item is ignored."""

    @property
    def title(self) -> str:
        return self.item.title if self.item else self.question.about if self.question else ""

    @property
    def takes_figure(self) -> bool:
        return self.question is not None and self.question.kind is not Kind.CHEMICAL

    @property
    def suggestion(self) -> str:
        return self.question.suggestion if self.question else ""


def chemical_line(item: Item) -> Line:
    """The size of its first pack can be changed on it."""
    for pack in item.packs:
        if size := item.size(pack):
            return Line(item, Question(Kind.PACK_SIZE, item, pack), size.text)
    return Line(item)


def worded(line: Line) -> Wording:
    if (item := line.item) is None:
        return Wording(line.title, _("It has results of ND"), "", *_asked(line), _controls(line))
    bought = ", ".join(each.text for each in item.bought) or _("Only in stock")
    figure = "–" if item.kilograms is None else f"{'≈ ' * item.is_approximate}{item.kilograms:,.0f}"
    return Wording(item.name, " · ".join(filter(None, (item.code, bought))), figure, *_asked(line), _controls(line))


def _asked(line: Line) -> tuple[str, str]:
    question, item = line.question, line.item
    if question is None:
        is_material = item is not None and item.decision is Decision.MATERIAL
        return (_("Chemical"), "") if is_material else (_("Not a chemical"), line.reason)
    if item is None:
        return _("Detection limit"), _("ND takes half of it") if question.is_needed else _("If a process uses it")
    if question.kind is Kind.DENSITY:
        return _("Density"), _("To turn litres into kg")
    if question.kind is Kind.CHEMICAL:
        if item.guess.is_chemical is None:
            return _("A chemical?"), ""
        return _("A chemical?"), _("Suggested: {why}").format(why=_(item.guess.reason) or _("by its name"))
    size = item.size(question.about)
    hint = _("Suggested: {why}").format(why=_("by its name")) if question.suggestion else ""
    if size:
        hint = _("From the stock sheet") if size.source == "stock" else _("As you gave it")
    return _("Size of a “{pack}”").format(pack=question.about), hint


def _controls(line: Line) -> tuple[Control, ...]:
    chemical = Control(Decision.MATERIAL, _("Chemical"), line.suggestion == Decision.MATERIAL)
    ignored = Control(Decision.IGNORED, _("Not a chemical"), line.suggestion == Decision.IGNORED)
    if line.question is None:
        return (ignored,) if line.item and line.item.decision is Decision.MATERIAL else (chemical,)
    if not line.takes_figure:
        return chemical, ignored
    if line.answer:
        return Control(TYPE, line.answer), ignored
    if line.suggestion:
        return Control(TYPE, line.suggestion), Control(CONFIRM, _("Confirm"), is_suggested=True)
    units = "… kg, … L" if line.question.kind is Kind.PACK_SIZE else f"… {line.question.unit}"
    box = Control(TYPE, units, is_placeholder=True)
    return (box, ignored) if line.item else (box,)

"""What the texts of one input mean, whichever row holds them. A long table repeats most of its texts."""

from collections.abc import Mapping
from typing import NamedTuple

from workbench.engine.formulas.entries import around_row
from workbench.engine.quantities.amounts import BLANKS, Amount
from workbench.engine.quantities.spreads import Spread
from workbench.engine.quantities.units import Unit
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, QuantityField, TableField, TimeField
from workbench.i18n import _


class Fault(NamedTuple):
    """Why a text cannot be read."""

    code: str
    message: str
    fix: str
    text: str


class Quantity(NamedTuple):
    text: str
    amount: Amount
    unit: Unit
    symbol: str
    doubts: tuple[str, ...]
    spread: Spread | Fault | None


Meaning = str | Quantity | Fault
"""A text, a choice, a time and `ND` stay texts. A blank is an empty one."""


class Meanings(dict[str, Meaning]):
    """Of one input, by what was typed. Each is read when it is first looked up."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.around_row = around_row(_(field.label))

    def __missing__(self, typed: str) -> Meaning:
        meaning = self[typed] = read_cell(self.field, self.field.normalised(typed.strip()))
        return meaning


class Columns(dict[str, Meanings | None]):
    """The meanings of each input's texts, by its name. A name that is no input's has None."""

    def __init__(self, fields: Mapping[str, Field]) -> None:
        self.fields = fields

    def __missing__(self, name: str) -> Meanings | None:
        meanings = self[name] = Meanings(self.fields[name]) if name in self.fields else None
        return meanings


def read_cell(field: Field, text: str) -> Meaning:
    """`text` is as the field has normalised it."""
    if not text:
        return ""
    try:
        if isinstance(field, QuantityField):
            return _as_quantity(field, text)
        if isinstance(field, TableField):
            raise FieldError("shape", _("this takes a table of rows, not “{text}”.").format(text=text))
        return field.read(text) if isinstance(field, ChoiceField | TimeField) else text
    except FieldError as problem:
        return _fault(problem, text)


def _as_quantity(field: QuantityField, text: str) -> Meaning:
    if text in BLANKS:
        return ""
    if field.is_non_detect(text):
        return text
    amount, unit = field.read(text)
    spread: Spread | Fault | None = None
    if amount.interval or amount.upper is not None:
        try:
            spread = field.spread(amount, unit)
        except FieldError as problem:
            spread = _fault(problem, text)
    return Quantity(text, amount, unit, field.symbol, field.doubts(text, amount, unit), spread)


def _fault(problem: FieldError, text: str) -> Fault:
    """The exception itself would keep its frames, and with them a whole calculation."""
    return Fault(problem.code, str(problem), problem.fix, text)

"""An ordinary table's cells, as a user would have typed them. The clipboard's go the same way."""

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from workbench.engine.amounts import AmountError, parse_amount, with_unit
from workbench.engine.cas import cas_number
from workbench.engine.fields import ChoiceField, Field, FieldError, QuantityField, TimeField
from workbench.files.tables.cas_cells import recovered_cas
from workbench.files.tables.cleaning import plain, tidy
from workbench.files.tables.decimals import Evidence, with_point
from workbench.files.tables.grid import TEXT, Cells
from workbench.files.tables.report import Refusal, Report, shown
from workbench.files.tables.times import Times
from workbench.i18n import _

_LISTED_SINGLY = 10


def no_unit(column: QuantityField, cell: str, value: str) -> Refusal:
    message = _("{label} has no unit in its heading, below it or in its cells. Choose its unit, such as {unit}.")
    unit = next(filter(None, column.units))
    return Refusal("unit", message.format(label=_(column.label), unit=unit), cell, value)


def needs_unit(column: QuantityField) -> bool:
    return not column.bare and any(column.units)


@dataclass
class Column:
    declared: Field
    cells: Cells
    texts: list[str]
    without_unit: int | None = None
    """The first number of a column that has no unit anywhere, once it has been read as amounts."""
    _remarks: dict[str, list[tuple[int, str]]] = field(default_factory=lambda: defaultdict(list))

    def __post_init__(self) -> None:
        clean = plain if isinstance(self.declared, QuantityField | TimeField | ChoiceField) else tidy
        self.texts = [self.declared.normalised(clean(text)) for text in self.texts]

    def _filled(self) -> list[tuple[int, str]]:
        return [(index, text) for index, text in enumerate(self.texts) if text]

    def evidence(self) -> Evidence:
        found = Evidence()
        for index, text in self._filled():
            if self.cells.kinds[index] == TEXT and ("." in text or "," in text):
                found.add_text(text, self.cells.address(index))
        return found

    def as_amounts(self, mark: str, unit: str) -> list[str]:
        """A cell that is no number stays as it is, for the engine to report at its row."""
        typed, bare, has_units = list(self.texts), [], False
        for index, text in self._filled():
            number = with_point(text, mark) if self.cells.kinds[index] == TEXT else text
            try:
                amount = parse_amount(number or "")
            except AmountError:
                amount = None
            if amount is None or amount.unit[:1] in ("-", "/", ":"):  # Such a “unit” is the rest of a date.
                self._remark("bad-cell", index, _("“{value}” is not a number. Correct it in the table."))
                continue
            typed[index] = with_unit(number or "", unit)
            has_units |= bool(amount.unit)
            if not amount.unit and not unit:
                bare.append(index)
        self.without_unit = bare[0] if bare and not has_units else None
        if has_units and isinstance(self.declared, QuantityField) and needs_unit(self.declared):
            for index in bare:
                self._remark("bad-cell", index, _("“{value}” has no unit. Add it in the table."))
        return typed

    def as_times(self, times: Times, clocks: list[str] | None = None) -> list[str]:
        if clocks:
            self.texts = [f"{date} {plain(clock)}".strip() for date, clock in zip(self.texts, clocks, strict=True)]
        typed = list(self.texts)
        iso = np.datetime_as_string(times.moments).tolist()
        for index, text in self._filled():
            if iso[index] != "NaT":
                typed[index] = iso[index].replace("T", " ") if times.has_clock[index] else iso[index][:10]
            elif not (text.isdecimal() and len(text) == 4 and getattr(self.declared, "year_alone", False)):
                self._remark("bad-cell", index, _("“{value}” is not a date. Correct it in the table."))
        return typed

    def as_words(self) -> list[str]:
        typed = list(self.texts)
        for index, text in self._filled():
            if isinstance(self.declared, ChoiceField):
                try:
                    typed[index] = self.declared.read(text)
                except FieldError:
                    self._remark("bad-cell", index, _("“{value}” is not one of the choices. Correct it in the table."))
            elif text.startswith("#") and (text.endswith(("!", "?")) or text in ("#N/A", "#NO-VALUE")):
                self._remark("bad-cell", index, _("“{value}” is a formula with no result. Correct it in the table."))
            elif not getattr(self.declared, "holds_cas", False):
                continue
            elif cas := recovered_cas(plain(text)):
                typed[index] = cas
                message = _("The date {value} was read as the CAS number {cas}, whose check digit fits.")
                self._remark("cas-date", index, message, cas=cas)
            elif text.startswith("0") and (cas := cas_number(text)):
                typed[index] = cas
                self._remark("cas-zeros", index, _("{value} was read as the CAS number {cas}."), cas=cas)
        return typed

    def _remark(self, code: str, index: int, message: str, **values: str) -> None:
        self._remarks[code].append((index, message.format(value=shown(self.texts[index]), **values)))

    def tell(self, report: Report) -> None:
        for code, remarks in self._remarks.items():
            add, count = report.note if code == "cas-zeros" else report.warn, len(remarks)
            for index, message in remarks if count <= _LISTED_SINGLY else remarks[:1]:
                add(
                    code, message, self.cells.address(index), self.texts[index], 1 if count <= _LISTED_SINGLY else count
                )

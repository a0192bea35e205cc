"""Input declarations. The wizard, the workbook, validation and the reference page all come from them."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import (
    Amount,
    AmountError,
    may_be_a_percentage,
    parse_amount,
    unit_after_interval,
    with_signs,
)
from workbench.engine.quantities.dates import DateError, iso_text
from workbench.engine.quantities.limits import Limit, bounds_of
from workbench.engine.quantities.months import written_month
from workbench.engine.quantities.spreads import Spread, typed_spread
from workbench.engine.quantities.units import Dimension, Unit, UnitError
from workbench.engine.studies.study import Typed
from workbench.i18n import N_, _, in_every_language


class FieldError(ValueError):
    def __init__(self, code: str, message: str, fix: str = "") -> None:
        """`fix` is a text to offer in place of the one that was refused."""
        super().__init__(message)
        self.code, self.fix = code, fix


@dataclass(frozen=True, kw_only=True)
class Field:
    name: str
    label: str
    help: str = ""
    required: bool = False
    descriptive: bool = False
    """It goes into the record and no result depends on it."""
    default: str = ""
    default_source: str = ""
    group: str = ""
    """Fields of one group fold away under this heading until one of them is filled."""
    when: tuple[str, tuple[str, ...]] | None = None
    """A choice, and those of its values for which this input applies. The window hides it otherwise, unless filled."""
    written_once: bool = False
    """A file may write it once for several rows, and leave the cells below blank."""
    typed_after_import: bool = False
    """It is required, but a file may lack its column: users' own lists seldom have one."""
    goes_with: str = ""
    """The input that it answers for. Retyping that one clears it."""
    spelling: Callable[[str], str] = str
    """Rewrites the other ways to write a value, such as a month's name. What it does not know stays as it is."""

    def normalised(self, text: str) -> str:
        """A cell's text in the spelling that the field reads. It is empty where the text stands for a blank."""
        return self.spelling(text)


def is_needed(column: Field) -> bool:
    """Whether a file cannot be imported without the column."""
    return column.required and not column.default and not column.typed_after_import


@dataclass(frozen=True, kw_only=True)
class TextField(Field):
    suggestions: Callable[[], Sequence[str]] | None = None
    label_of: Callable[[str], str] = str
    """What the window shows for the text, where that is a library's id. The id is what is stored and copied."""
    several: bool = False
    """It may hold several of its suggestions, with + between them."""
    names: str = ""
    """The `table.column` of the same study whose texts are suggested."""
    titles: str = ""
    """The method whose studies' titles are suggested."""
    holds_cas: bool = False
    """It may be a CAS number, which a spreadsheet would take for a date."""

    def value_of(self, label: str) -> str:
        """The text to store for what `label_of` shows. Any other text, or a name of two things, stays as it is."""
        if self.label_of is str or not self.suggestions:
            return label
        named = [(self.label_of(value).casefold(), value) for value in self.suggestions()]
        uses = Counter(name for name, _value in named)
        values = {name: value for name, value in named if uses[name] == 1}
        parts = label.split("+") if self.several else [label]
        if not any(part.strip().casefold() in values for part in parts):
            return label
        return " + ".join(values.get(part.strip().casefold(), part.strip()) for part in parts)


@dataclass(frozen=True, kw_only=True)
class TimeField(TextField):
    """A date, with or without a time of day. Its value is ISO text. A file may give it as two columns."""

    year_alone: bool = False

    def read(self, text: str) -> str:
        try:
            return iso_text(text, year_alone=self.year_alone)
        except DateError as problem:
            raise FieldError("date", str(problem)) from None


@dataclass(frozen=True, kw_only=True)
class MonthField(TimeField):
    """A month, with or without its year and a day. `written_month` reads its value."""

    def read(self, text: str) -> str:
        if month := written_month(text):
            return str(month)
        message = _("“{text}” is not a month, or can be read in two ways. Write it as 2025-01 or 2025-01-31.")
        raise FieldError("date", message.format(text=text[:60]))


@dataclass(frozen=True)
class Choice:
    value: str
    label: str


@dataclass(frozen=True, kw_only=True)
class ChoiceField(Field):
    choices: tuple[Choice, ...]

    @cached_property
    def _values(self) -> dict[str, str]:
        return {choice.value.casefold(): choice.value for choice in self.choices}

    @cached_property
    def _labels(self) -> dict[str, str]:
        return {choice.value: choice.label for choice in self.choices}

    def read(self, text: str) -> str:
        wanted = text.strip().casefold()
        if wanted in self._values:
            return self._values[wanted]
        for choice in self.choices:
            if any(wanted == label.casefold() for label in in_every_language(choice.label)):
                return choice.value
        listed = ", ".join(choice.value for choice in self.choices)
        message = _("“{text}” is not one of: {choices}.").format(text=text, choices=listed)
        raise FieldError("choice", message, self._only_choice_with(wanted))

    def _only_choice_with(self, words: str) -> str:
        """The value of the one choice whose label has all these words, as “vertical, fixed roof” has “fixed roof”."""
        wanted = set(re.findall(r"\w+", words))
        found = {
            choice.value
            for choice in self.choices
            for label in in_every_language(choice.label)
            if wanted and wanted <= set(re.findall(r"\w+", label.casefold()))
        }
        return found.pop() if len(found) == 1 else ""

    def label_of(self, value: str) -> str:
        return _(self._labels[value]) if value in self._labels else value


@dataclass(frozen=True, kw_only=True)
class TicksField(TextField):
    """A dialog's question that takes any number of its choices. Its text has a line for each value."""

    choices: tuple[Choice, ...] = ()


def ticked(text: str) -> list[str]:
    return [line for line in text.split("\n") if line]


@dataclass(frozen=True, kw_only=True)
class FlagField(ChoiceField):
    choices: tuple[Choice, ...] = (Choice("yes", N_("yes")), Choice("no", N_("no")))

    def read(self, text: str) -> str:
        return FLAG_WORDS.get(text.strip().casefold()) or super().read(text)


FLAG_WORDS = {
    **dict.fromkeys(("yes", "y", "true", "on", "1", "1.0", "ติด", "ใช่", "มี", "เปิด", "是", "有", "開"), "yes"),
    **dict.fromkeys(
        ("no", "n", "false", "off", "0", "0.0", "ดับ", "ไม่ติด", "ไม่", "ไม่ใช่", "ไม่มี", "ปิด", "否", "無", "關"), "no"
    ),
}
_NOT_DETECTED = re.compile(r"<?\s*(n\.?d\.?|bdl|lod|loq|not detected|ไม่พบ|ตรวจไม่พบ|未檢出)", re.IGNORECASE)
_BELOW_DETECTION = re.compile(
    r"<?\s*(n\.?\s?d\.?|bdl|lod|m?dl|not detect(?:ed|able)|non-?detect(?:ed|able)?|ไม่พบ|ตรวจไม่พบ|未檢出|低於偵測極限)",
    re.IGNORECASE,
)
"""`<LOQ` is not among these, since the limit of quantitation is higher than that of detection."""


@dataclass(frozen=True, kw_only=True)
class QuantityField(Field):
    symbol: str = ""
    units: tuple[str, ...] = ("",)
    """The usual units. Any unit with the dimension of one of them is accepted."""
    bare: bool = False
    """A number with no unit is accepted, as a fraction where the units are shares."""
    valid: tuple[str, ...] = ()
    plausible: tuple[str, ...] = ()
    signs: str = ""
    """Which of `<` and `>` may stand before the number."""
    non_detects: bool = False
    """`ND` may stand alone, because the method finds its limit elsewhere."""
    ranges: bool = False
    """A range such as `10–20 %` is accepted. Its top is the entry `NAME:upper`."""
    any_unit: bool = False
    """The method checks the dimension, because it depends on other inputs."""
    yearly: bool = False
    """It is an amount a year, so `t/yr` means the same as `t`."""
    share_by: Literal["", "mass", "volume"] = ""
    """A share that says it is by the other is refused."""
    gross: bool = False
    """It is a gross weight or heating value. Every other quantity is net."""
    gauge: Literal["refused", "converted", "expected"] = "refused"
    """What becomes of a gauge pressure. Where it is converted, the method warns that an atmosphere was added."""
    presets: tuple[Choice, ...] = ()
    """Values to offer, none of which is a default."""
    unit_advice: str = ""

    @cached_property
    def valid_limits(self) -> list[Limit]:
        return [Limit.parse(text) for text in self.valid]

    @cached_property
    def plausible_limits(self) -> list[Limit]:
        return [Limit.parse(text) for text in self.plausible]

    @cached_property
    def _dimensions(self) -> set[Dimension]:
        return {units.unit(text).dimension for text in self.units}

    @cached_property
    def _units_read(self) -> dict[str, Unit]:
        return {}

    @cached_property
    def _usual_spans(self) -> dict[Unit, tuple[float, float]]:
        return {}

    def _is_plainly_usual(self, low: float, high: float, unit: Unit) -> bool:
        """Whether both numbers are inside every limit, so that a long table's cells need not be tried on each."""
        if (span := self._usual_spans.get(unit)) is None:
            span = self._usual_spans[unit] = bounds_of([*self.valid_limits, *self.plausible_limits], unit)
        return span[0] < low and high < span[1]

    def normalised(self, text: str) -> str:
        return with_signs(self.spelling(text))

    def is_non_detect(self, text: str) -> bool:
        return self.non_detects and bool(_BELOW_DETECTION.fullmatch(text))

    def read(self, text: str) -> tuple[Amount, Unit]:
        try:
            amount = parse_amount(text)
        except AmountError as problem:
            if "<" in self.signs and _NOT_DETECTED.fullmatch(text):
                message = _("“{text}” needs its detection limit. Write it as <0.01, with the unit.")
                raise FieldError("number", message.format(text=text)) from None
            raise FieldError("number", str(problem)) from None
        amount = amount._replace(unit=amount.unit or unit_after_interval(amount)) if amount.interval else amount
        if (
            amount.upper is not None
            and not (self.ranges or amount.sign or amount.interval)
            and amount.upper > amount.number
        ):
            ends = f"[{amount.number:.15g}–{amount.upper:.15g}]"
            amount = Amount((amount.number + amount.upper) / 2, amount.unit, interval=ends)
        if amount.sign not in self.signs or (amount.upper is not None and (amount.sign or not self.ranges)):
            raise FieldError("number", _("“{text}” must be one definite number.").format(text=text))
        top = amount.number if amount.upper is None else amount.upper
        if top < amount.number:
            raise FieldError("number", _("“{text}” must give its lower end first.").format(text=text))
        if amount.interval and self.bare and "%" in self.units and may_be_a_percentage(amount):
            message = _(
                "“{text}” may be a fraction or a percentage. Write % after the first number too, as in {example}."
            )
            raise FieldError("unit", message.format(text=text, example="0.8 % ± 0.1 pp"))
        if (unit := self._units_read.get(amount.unit)) is None:
            unit = self._units_read[amount.unit] = self._unit(text, amount.unit)
        for limit in () if self._is_plainly_usual(amount.number, top, unit) else self.valid_limits:
            if not limit.allows(amount.number, unit) or (top > amount.number and not limit.allows(top, unit)):
                message = _("{text} is impossible: it must be {limit}.").format(text=text, limit=limit)
                if not amount.unit and "%" in self.units:
                    message += " " + _("A bare number is a fraction; write % after a percentage.")
                raise FieldError("range", message)
        return amount, unit

    def spread(self, amount: Amount, unit: Unit) -> Spread:
        """The spread of a typed amount. It stays within what is valid for the field."""
        if amount.upper is not None:
            spread = Spread("uniform", amount.number, amount.number, amount.upper)
        else:
            try:
                spread = typed_spread(amount.number, unit, amount.interval)
            except AmountError as problem:
                raise FieldError("interval", str(problem)) from None
        least, most = bounds_of(self.valid_limits, unit)
        if spread.shape == "uniform" and not least <= spread.low <= spread.high <= most:
            raise FieldError("range", _("an end of the range is impossible."))
        return spread._replace(least=least, most=most)

    def _unit(self, text: str, typed: str) -> Unit:
        if not typed and not self.bare and any(self.units):
            raise FieldError("unit", _("{text} has no unit.").format(text=text) + " " + self._advice())
        try:
            unit = units.unit(units.without_per_year(typed) if self.yearly else typed)
        except UnitError as problem:
            raise FieldError("unit", f"{problem} {self._advice()}") from None
        if unit.dimension not in self._dimensions and not self.any_unit:
            raise FieldError("unit", _("{text} is in the wrong kind of unit.").format(text=text) + " " + self._advice())
        if units.is_wet_normal_gas(unit) and not any("wet" in usual for usual in self.units):
            message = _("{text} is of wet gas, but here a normal volume is of dry gas. Give the dry figure.")
            raise FieldError("unit", message.format(text=text))
        if self.share_by == "mass" and units.BY_VOLUME.search(unit.text):
            raise FieldError("unit", _("{text} is a share by volume. Give the share by mass.").format(text=text))
        if self.share_by == "volume" and units.BY_MASS.search(unit.text):
            raise FieldError("unit", _("{text} is a share by mass. Give the share by volume.").format(text=text))
        return self._on_its_own_zero(text, unit)

    def _on_its_own_zero(self, text: str, unit: Unit) -> Unit:
        """Keeps gauge and absolute pressures apart."""
        if self.gauge == "expected":
            if units.says_absolute(unit):
                message = _("{text} is an absolute pressure. Give the gauge pressure: subtract that of the air.")
                raise FieldError("unit", message.format(text=text))
            return units.above_the_air(unit) if units.is_gauge(unit) else unit
        if self.gauge == "refused" and units.is_gauge(unit):
            message = _("{text} is a gauge pressure. Give the absolute pressure: add that of the air, about 101.3 kPa.")
            raise FieldError("unit", message.format(text=text))
        return unit

    def _advice(self) -> str:
        if not any(self.units):
            return _("Enter a plain number.")
        usual = ", ".join(units.pretty_unit(text) for text in self.units if text)
        return f"{_('Use a unit such as {units}.').format(units=usual)} {_(self.unit_advice)}".strip()

    def doubts(self, text: str, amount: Amount, unit: Unit) -> tuple[str, ...]:
        if self._is_plainly_usual(amount.number, amount.number, unit):
            return ()
        message = _("{text} is unusual: it is normally {limit}. Check the number and its unit.")
        broken = (limit for limit in self.plausible_limits if not limit.allows(amount.number, unit))
        return tuple(message.format(text=text, limit=str(limit)) for limit in broken)


@dataclass(frozen=True, kw_only=True)
class TableField(Field):
    columns: tuple[Field, ...]
    unused: Callable[[Mapping[str, Typed]], Callable[[Mapping[str, str]], bool]] | None = None
    """Given the study's inputs, it gives `is_aside` for a table whose rows count only when another names them."""
    key: tuple[str | tuple[str, ...], ...] = ()
    """The columns by which an import knows a row again. Of those in an inner tuple, the first that is filled counts."""
    across: tuple[str, ...] = ()
    """The columns whose values may head a wide sheet's columns, as years do."""
    sample_naming: tuple[str, ...] = ()
    """Of a laboratory's results: its columns for the series, the outlet and the substance, if they have other names."""
    stays_in_files: bool = False
    """It is large: the rows of its files are not copied into the study, and the method gets them as arrays."""
    most_copied: int | None = None
    """Its columns are a time, a name and a figure, and a file with more rows than this stays as a `Series`."""
    is_log: bool = False
    """It stays in its files, its first column is `timestamp`, and it has no typed rows."""
    is_aside: Callable[[Mapping[str, str]], bool] | None = None
    """Whether the method leaves this row out and says so. Its cells are kept, and their faults stop nothing."""

    def __post_init__(self) -> None:
        if self.is_log:
            object.__setattr__(self, "stays_in_files", True)

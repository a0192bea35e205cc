"""From an input's cells back to the text that a user would have typed."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime, time, timedelta

from workbench.engine.amounts import with_unit
from workbench.engine.fields import Field, QuantityField
from workbench.engine.findings import Finding, Level
from workbench.files.tables.cas_cells import recovered_cas
from workbench.files.tables.doubts import format_doubt
from workbench.files.workbook.excel_limits import fitted
from workbench.files.workbook.opened import BLANK, Cell
from workbench.files.workbook.texts import UNWRITABLE
from workbench.i18n import _

Parts = Mapping[str, Cell]
"""An input's cells, by `layout.PARTS`."""
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_ESCAPED_CONTROL = re.compile("_x(00[01][0-9A-F])_")


@dataclass
class Telling:
    """What an import has to tell about one study."""

    file: str
    findings: list[Finding] = field(default_factory=list)

    def tell(self, level: Level, code: str, name: str, place: str, message: str) -> None:
        self.findings.append(Finding(level, f"workbook-{code}", name, f"{self.origin(place)}: {message}"))

    def origin(self, place: str) -> str:
        return f"{self.file}, {place}"


def text_of(cell: Cell) -> str:
    value = cell.value
    if value is None:
        return cell.formula if cell.is_broken else ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return f"{value * 100:.15g} %" if cell.is_percent else f"{value:.15g}"
    if isinstance(value, datetime):
        if value.microsecond >= 500_000 and value.year < datetime.max.year:  # Hours that are filled down drift.
            value += timedelta(seconds=1)
        value = value.replace(microsecond=0)
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "seconds")
    return _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), str(value)).replace("\r\n", "\n")


def _comparable(text: str) -> str:
    """Programs differ in how they save control characters, and text that looks like an escaped one."""
    if "_" in text:
        text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text.replace("x005F_", ""))
    return UNWRITABLE.sub("", text).strip()


def is_as_written(cell: Cell, written: str | float) -> bool:
    if cell.is_broken or cell.is_percent:
        return False
    if isinstance(written, str):
        text = cell.value if isinstance(cell.value, str) else text_of(cell)
        return text == written or _comparable(text) in (_comparable(written), _comparable(fitted(written)))
    # A spreadsheet keeps 15 digits.
    return type(cell.value) in (int, float) and math.isclose(cell.value, written, rel_tol=1e-14)


def is_blank(parts: Parts) -> bool:
    """A unit or an interval alone says nothing."""
    return not any(text_of(parts.get(part, BLANK)).strip() for part in ("", ":sign", ":upper"))


def is_unchanged(parts: Parts, written: Mapping[str, str | float]) -> bool:
    if "" not in written and is_blank(parts):
        return True
    return all(is_as_written(parts.get(part, BLANK), written.get(part, "")) for part in {*parts, *written})


def typed_text(declared: Field, parts: Parts, name: str, place: str, telling: Telling) -> str:
    """`name` is the input's field, such as `stages[3].below`, and `place` its cell."""
    if is_blank(parts):
        return ""
    cell = parts.get("", BLANK)
    if broken := next((each for each in parts.values() if each.is_broken), None):
        message = (
            _("the formula {text} has no value. Open the workbook in Excel and save it, or type the value.")
            if broken.value is None
            else _("the cell holds the error {text}. Correct its formula, or type the value.")
        )
        telling.tell(Level.ERROR, "formula", name, place, message.format(text=text_of(broken)))
        return text_of(broken)
    if isinstance(declared, QuantityField):
        return _quantity(parts, name, place, telling)
    if isinstance(cell.value, datetime) and getattr(declared, "holds_cas", False):
        return _cas(cell, name, place, telling)
    return text_of(cell)


def _quantity(parts: Parts, name: str, place: str, telling: Telling) -> str:
    cell, top = parts.get("", BLANK), parts.get(":upper", BLANK)
    number, sign, upper, unit, interval = (
        text_of(parts.get(part, BLANK)).strip() for part in ("", ":sign", ":upper", ":unit", ":interval")
    )
    if not isinstance(cell.value, str | int | float | None):
        message = _("the cell holds the date or time {text}, not a number. Format it as text and type it again.")
        telling.tell(Level.ERROR, "date", name, place, message.format(text=number))
        return number
    if cell.is_percent or top.is_percent:
        agrees = unit.startswith("%") or not unit
        number, upper, unit = number.removesuffix(" %"), upper.removesuffix(" %"), unit if agrees and unit else "%"
        message = _("the cell is formatted as a percentage, and was read as it shows: {number} {unit}.")
        level = Level.NOTE if agrees else Level.WARNING
        telling.tell(level, "percent", name, place, message.format(number=number, unit=unit))
    if doubt := format_doubt(cell.format_unit, unit or "1"):
        telling.tell(Level.WARNING, "format-unit", name, place, doubt)
    text = with_unit(f"{sign}{number}–{upper}" if upper else f"{sign}{number}", unit)
    return f"{text} ± {interval.removeprefix('±').strip()}" if interval else text


def _cas(cell: Cell, name: str, place: str, telling: Telling) -> str:
    if cas := recovered_cas(text_of(cell)):
        message = _("the date {date} was read as the CAS number {cas}, which a spreadsheet takes for that date.")
        telling.tell(Level.WARNING, "cas-date", name, place, message.format(date=text_of(cell), cas=cas))
        return cas
    message = _("the date {date} is not a CAS number. Format the cell as text and type the number again.")
    telling.tell(Level.ERROR, "cas-date", name, place, message.format(date=text_of(cell)))
    return text_of(cell)

"""Units. pint holds the definitions; this module reads unit text and caches the algebra."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any

import pint

from workbench.engine.quantities.unit_spellings import respelled
from workbench.engine.quantities.unit_spellings import spelled_multiplier as spelled_multiplier
from workbench.i18n import _
from workbench.paths import RESOURCES

Dimension = frozenset[tuple[str, float]]


class UnitError(ValueError):
    """Unit text that cannot be read."""


class DimensionError(TypeError):
    """A formula that combines units which do not fit. It is a fault in a method, not in a study."""


@dataclass(frozen=True, eq=False)
class Unit:
    """A value in base units is `number * scale + offset`. Compared by identity, so that caches stay cheap."""

    text: str
    scale: float
    dimension: Dimension
    offset: float = 0.0

    def fits(self, other: "Unit") -> bool:
        return self.dimension == other.dimension

    @property
    def pretty(self) -> str:
        return pretty_unit(self.text)


ONE = Unit("", 1.0, frozenset())

_SPELLINGS = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"[μµ]", "u"),
        (r"(?i)^kgf?\s*/\s*cm\^?2$", "ksc"),
        (r"(?:[°º˚]|\bdeg )\s*([CFR])\b", r"deg\1"),
        (r"\(?\b(?:I-|WHO-)?TEQ\b\)?", " "),
        (r"Nm\^?3\s*@\s*0\s*(?:deg)?C", "Nm3"),
        (r"Nm\^?3\s*@\s*25\s*(?:deg)?C", "Nm3_at_25C"),
        (r"\b([AN]m)\^3", r"\g<1>3"),
        (r"\bshort[ -]tons?\b", "short_ton"),
        (r"ลบ\.?ม\.?|ลูกบาศก์เมตร|立方公尺", "m3"),
        (r"ตร\.?ม\.?|ตารางเมตร|平方公尺", "m2"),
        (r"(กก|ชม)\.", r"\1"),
        (r"%\s*(?:vol\b|v/v|w/w|wt\b)?", " percent "),
        (r"\((dry|wet)\)", r" \1"),
        (r"\bper\b|ต่อ", "/"),
    ]
]
_FACTOR = re.compile(r"(.+?)(?:\^?(-?[1-4]))?")
_NESTED_DIVISION = re.compile(r"/[^/]*\([^)]*/")  # Brackets are passed over, which would invert the h of kg/(t/h).
_YEAR = "(?:(?i:yr|y|years?|annum)|a|ปี|年)\\.?"
_PER_YEAR = re.compile(rf"(?:\s*(?:/|\b[Pp]er\s|ต่อ|每)\s*\(?{_YEAR}\)?|\s+p\.a\.?|[\s*·]+{_YEAR}(?:\^?-1|⁻¹))$")
BY_MASS, BY_VOLUME = re.compile(r"w/w|\bwt\b|g\s*/\s*(?:k?g|t)\b"), re.compile(r"%\s*(?:vol|v/v)|pp[mb]v|m[lL]\s*/")
"""A share has no dimension, so only its text can say what it is a share of."""
_LONGEST_UNIT = 60
STANDARD_ATMOSPHERE_PA = 101325.0
_GAUGE = re.compile(r"(.+?)[\s,_-]*[(\[]?(?:g|gau?ge|เกจ|[表錶]壓)[)\]]?", re.IGNORECASE)
_ABSOLUTE = re.compile(r"(.+?)[\s,_-]*[(\[]?(?:a|abs\.?|absolute|สัมบูรณ์|絕對壓?)[)\]]?", re.IGNORECASE)
_MILLI_OR_MEGA = ("mg", "ml", "mm", "mj", "mw", "mwe", "mwh", "mpa")
"""The case of their first letter tells one unit from another."""
_CASE_MATTERS = ("mt", "nm", "pg", "gr", "in", "wet", "dry")
"""In another case these are other units or words. A log's basis is looked for in its unit's text, in lower case."""
_HEADING_WORDS = ("min", "year", "month", "day")
"""With a capital and alone, these name a column."""


@cache
def _registry() -> Any:
    definitions = (RESOURCES / "data" / "units.txt").read_text(encoding="utf-8").splitlines()
    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(definitions)
    return registry


@cache
def _names() -> frozenset[str]:
    return frozenset(_registry())


@cache
def _named(name: str) -> Unit:
    registry = _registry()
    zero, one = (registry.Quantity(number, registry.get_name(name)).to_root_units() for number in (0.0, 1.0))
    offset = float(zero.magnitude)
    scale = float(registry.get_root_units(registry.get_name(name), check_nonmult=False)[0])
    return Unit(name, scale, frozenset(one.dimensionality.items()), offset)


@lru_cache(maxsize=4096)
def unit(text: str) -> Unit:
    """The unit that the text names. pint's parser is bypassed because it evaluates arithmetic such as 9**9**9."""
    text = text.strip()
    if not text:
        return ONE
    if len(text) > _LONGEST_UNIT:
        raise _unknown(text)
    if pressure := _pressure_before(_GAUGE, text):
        return replace(pressure, text=text, offset=STANDARD_ATMOSPHERE_PA)
    if pressure := _pressure_before(_ABSOLUTE, text):
        return replace(pressure, text=text)
    return _in_any_spelling(text)


def _pressure_before(suffix: re.Pattern[str], text: str) -> Unit | None:
    if found := suffix.fullmatch(text):
        with suppress(UnitError):
            if (known := _in_any_spelling(found[1])).fits(_named("Pa")):
                return known
    return None


def is_gauge(known: Unit) -> bool:
    """Whether it is a gauge pressure, such as `barg`. Converting one adds a standard atmosphere."""
    return bool(known.offset) and known.fits(_named("Pa"))


def says_absolute(known: Unit) -> bool:
    """Whether it is a pressure that is marked as absolute, such as `bara`."""
    return _pressure_before(_ABSOLUTE, known.text) is not None


@lru_cache(maxsize=256)
def above_the_air(gauge: Unit) -> Unit:
    """A gauge unit as a difference of pressure, to which no atmosphere is added."""
    return replace(gauge, offset=0.0)


def _in_any_spelling(text: str) -> Unit:
    with suppress(UnitError):
        return _parsed(text)
    spelled = respelled(text)
    if spelled.casefold() not in _HEADING_WORDS:
        spelled = re.sub(r"[A-Za-z][A-Za-z\d]*", lambda word: _in_its_own_case(word[0]), spelled)
    try:
        return _parsed(spelled)
    except UnitError:
        raise _unknown(text) from None


@cache
def _names_by_lower_case() -> dict[str, str]:
    names = sorted({*_names(), "m2", "m3", "cm2", "cm3", "ft2", "ft3", "per"}, reverse=True)
    return {name.lower(): name for name in names if len(name) > 1 and name.lower() not in _CASE_MATTERS}


def _in_its_own_case(word: str) -> str:
    """`Tonnes` as `tonnes`, but never `Mg` as `mg`."""
    name = _names_by_lower_case().get(word.lower(), word)
    return word if word in _names() or (word.lower() in _MILLI_OR_MEGA and word[0] != name[0]) else name


def _parsed(text: str) -> Unit:
    spelled = unicodedata.normalize("NFKC", text)
    for pattern, replacement in _SPELLINGS:
        spelled = pattern.sub(replacement, spelled)
    if _NESTED_DIVISION.search(spelled):
        raise _unknown(text)
    factors = []
    for position, part in enumerate(spelled.split("/")):
        words = re.findall(r"[^\s*·()]+", part)
        if not words:
            raise _unknown(text)
        factors += [_factor(word, -1 if position else 1, text) for word in words]
    if any(_is_in(factor, "[normal_gas]") for factor in factors):  # It is dry already.
        factors = [factor for factor in factors if not _is_in(factor, "[dry_basis]")]
    if len(factors) == 1:
        return Unit(text, factors[0].scale, factors[0].dimension, factors[0].offset)
    combined = ONE
    for factor in factors:
        combined = product(combined, Unit("", factor.scale, factor.dimension))
    if any(factor.offset and factor.fits(combined) for factor in factors):
        raise _unknown(text)  # “°C wet” would lose its zero and be read as kelvin.
    return Unit(text, combined.scale, combined.dimension)


def _is_in(known: Unit, base: str) -> bool:
    return any(name == base for name, _exponent in known.dimension)


def is_wet_normal_gas(known: Unit) -> bool:
    """Such as `Nm3/h wet`. It has the dimension of the dry gas, so only its text tells them apart."""
    return "wet" in known.text and _is_in(known, "[normal_gas]")


@lru_cache(maxsize=4096)
def without_per_year(text: str) -> str:
    """`t/yr`, `(t/yr)` or `t yr-1` as `t`."""
    return _PER_YEAR.sub("", text[1:-1] if re.fullmatch(r"\([^()]*\)", text) else text)


def _unknown(text: str) -> UnitError:
    return UnitError(_("“{unit}” is not a unit that the workbench knows.").format(unit=text))


def _factor(word: str, sign: int, text: str) -> Unit:
    name, exponent = word, 1
    if word not in _names() and (match := _FACTOR.fullmatch(word)):
        name, exponent = match[1], int(match[2] or 1)
    if name not in _names():
        raise _unknown(text)
    named = _named(name)
    return named if sign * exponent == 1 else power(Unit("", named.scale, named.dimension), sign * exponent)


@lru_cache(maxsize=4096)
def product(left: Unit, right: Unit) -> Unit:
    if left.offset or right.offset:
        raise DimensionError("convert a temperature to K before multiplying it")
    if right is ONE:
        return left
    if left is ONE:
        return right
    exponents = dict(left.dimension)
    for base, exponent in right.dimension:
        exponents[base] = exponents.get(base, 0) + exponent
    return Unit("", left.scale * right.scale, frozenset(item for item in exponents.items() if item[1]))


@lru_cache(maxsize=4096)
def power(base: Unit, exponent: float) -> Unit:
    if base.offset:
        raise DimensionError("convert a temperature to K before raising it to a power")
    if base is ONE:
        return ONE
    return Unit("", base.scale**exponent, frozenset((name, value * exponent) for name, value in base.dimension))


@lru_cache(maxsize=4096)
def conversion(source: Unit, target: Unit) -> tuple[float, float]:
    """Scale and shift from one unit to another, in the 15 digits that a workbook's formula will hold too."""
    if not source.fits(target):
        raise DimensionError(f"{source.text or dict(source.dimension)} is not {target.text or dict(target.dimension)}")
    scale, shift = source.scale / target.scale, (source.offset - target.offset) / target.scale
    for digits in (12, 15):  # 12 digits clear the rounding dust from exact factors such as 0.001.
        if abs(float(f"{scale:.{digits}g}") / scale - 1) < 2e-15:
            break
    return float(f"{scale:.{digits}g}"), float(f"{shift:.14g}")


def convert(number: float, source: Unit, target: Unit) -> float:
    scale, shift = conversion(source, target)
    return number * scale + shift


@lru_cache(maxsize=4096)
def pretty_unit(text: str) -> str:
    """`mg/Am3` as `mg/Am³`. The result still reads back as the same unit."""
    text = re.sub(r"\bu(?=[mg]\b)", "µ", text.replace("deg", "°").replace("*", "·").replace("CO2", "CO₂"))
    return re.sub(r"(?<=[mt])\^?([23])\b", lambda match: "²³"[int(match[1]) - 2], text)

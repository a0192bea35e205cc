"""The product's density, among those of its vapour, its bulk and its solvents."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbench.engine.reference.data_sheets import Density
from workbench.files.sheets.characters import is_only, says, wording
from workbench.files.sheets.labels import Labelled, labelled
from workbench.files.sheets.lines import Line, Span, box_of
from workbench.files.sheets.ranges import RANGE, content_of

_LABEL = wording(
    r"(?:relative )?\bdensity|spec(?:ific|\.)? (?:grav(?:ity|\.)?|weight)|\bsp\.? gr(?:av)?\b\.?|\bs\.g\.",
    r"(?:weight|wt\.?|lbs?\.?|pounds) (?:per|/) gal(?:lon)?",
    r"(?:relative )?\bdichte(?:zahl)?\b|spezifisches gewicht|\bdensite(?: relative)?|masse volumique",
    r"(?:poids|gravite) specifique|densidad(?: relativa)?",
    "(?:ค่า)?ความหนาแน่น(?:สัมพัทธ์)?|(?:ค่า)?ความถ่วงจำเพาะ|(?:相[對对対])?密度|比重|(?:상대)?밀도|비중",
)
_RELATIVE = wording("relativ|grav|gr|s.g|specifique|สัมพัทธ์|จำเพาะ|相[對对対]|比重|상대|비중")
_OF_ANOTHER = wording(
    r"vapou?r|\bbulk|apparent|\bvoc\b|\btap\b|\bpour\b|\bgas\b|\bair\b|\bluft|dampf|schutt|vapeur|solvent|optical",
    r"\bhigh\b|\blow\b",
    "ไอ|อากาศ|รวม|蒸[氣气汽気]|空[氣气気]|堆[積积]|[體体][積积]|かさ|嵩|ガス|증기|공기",
)
_AGAINST_AIR = re.compile(r"(?i)(?:air|luft|空.|อากาศ|공기) ?= ?1")
_FIRST_HALF = wording(r"(?:relative )?vapou?r|bulk|apparent")
_GOES_ON = re.compile(r"(?:and|at|bei|à) \d|@|\([^()]*(?:= ?1|°|/)[^()]*\)")
"""The conditions or the unit, with which a label's second line starts."""
_NEIGHBOUR = wording(r"vapou?r (?:density|pressure)")
_GROUPED = re.compile(
    r"(?<![\d.,])[1-9](?: \d{3}(?![\d])|,\d{3}(?=\.\d)|\.\d{3}(?=,\d))(?=[\d., ~-]*\s?(?:kg ?/ ?m|g ?/ ?[lL]))"
)
"""Thousands that cannot be decimals: 1 038 kg/m³, or 1,038.5 kg/m³."""
_POUND, _GALLON, _CUBIC_FOOT = 0.45359237, 3.785411784, 28.316846592
"""In kg and L, by their definitions (NIST SP 811)."""
_UNITS = (
    (
        wording(
            r"\bkg [/.·]? m -?[3³]|kg/m|(?<![a-z])g(?:rams?)? / (?:l|dm)|(?:公斤|千克)/(?:m|立方米|立方公尺)",
            r"(?<!千)克/公?升|(?:กก\.|กิโลกรัม) (?:/|ต่อ) (?:ลบ\. |ลูกบาศก์)?เ?ม|(?<!ล)กรัม (?:/|ต่อ) ลิตร",
        ),
        0.001,
    ),
    (wording(r"(?<![a-z])(?:g|gm|grams?) ?[/.·]? ?(?:cm|ml|cc)|kg ?/ ?(?:l|dm)|克/|กรัม|ก\./"), 1.0),
    (
        wording(r"(?:lbs?|pounds?|#)(?:\(s\))?\.? (?:/|per) (?:us )?ga?l|(?:weight|wt\.?) (?:per|/) gal"),
        _POUND / _GALLON,
    ),
    (wording(r"lbs?\.? / (?:ft|cu)"), _POUND / _CUBIC_FOOT),
)
_CONDITIONS = re.compile(
    r"(?:\d+(?:[.,]\d+)? ?(?:[°º˚o] ?[CF]?)? ?/ ?)?\d+(?:[.,]\d+)? ?(?:[°º˚] ?[CF]?|(?:o|deg(?:rees|\.)?)? ?[CFK]\b"
    r"|\"C|[hk]Pa|mm ?Hg|atm|องศา)"
    r"|(?:@|\bat |\bbei ) ?\d+(?:[.,]\d+)?|= ?1(?:[.,]0+)?(?![.,]?\d)(?= ?[)\]:;,]|\s|$)|H ?[2₂] ?[O0]"
    r"|\b(?:ASTM|DIN|ISO|EN|OECD)[ A-Z-]*[\d.-]+"
    r"|(?<=[mt])\^?-?3|\bd ?\d\d/\d+|\b\d\d/\d\d?\b"
)
_VALUE_FIRST = re.compile(r"[-:@~ \t]*(?:ca\. ?|approx\. ?)?(?![\d.]+[.)]?\s(?:[^\W\d]{4}|pH|[^\0-\u0dff]))\.?\d")
"""A line under a label that starts with a figure, and not with the number of the next item."""
_LIGHTEST_LIQUID, _DENSEST, _DENSEST_WITHOUT_UNIT = 0.4, 23.0, 4.0
"""kg/L. Osmium has 22.6. A density above the last, without a unit, may be in lb/gal."""
_AGREEMENT = 0.06


class Stated(NamedTuple):
    rank: int
    """A metric density comes first, then a relative one, then one in pounds."""
    density: Density
    is_unclear: bool


def density_of(lines: Sequence[Line]) -> tuple[Density | None, bool]:
    """The density, and whether the sheet leaves a doubt of it."""
    labels = (found for found in labelled(lines, _LABEL) if not _ends_another_label(found.label, lines))
    stated = [each for found in labels for each in _stated(found)]
    if not stated:
        return None, False
    best = min(stated, key=lambda each: each.rank)
    disagrees = any(abs(each.density.value / best.density.value - 1) > _AGREEMENT for each in stated)
    return best.density, best.is_unclear or disagrees


def _ends_another_label(label: Span, lines: Sequence[Line]) -> bool:
    """Whether it is the second line of a label such as "Vapour density"."""
    above = (cell for line in lines if label.line.is_just_below(line) for cell in line.cells)
    return any(abs(cell.left - label.left) < label.line.height and is_only(_FIRST_HALF, cell.text) for cell in above)


def _second_line(found: Labelled) -> Span | None:
    """From where the label goes on in the next line, to the end of the value there."""
    for line in found.below[:1]:
        for cell in line.cells:
            is_under = line.is_just_below(found.label.line) and cell.overlaps(found.label.cell)
            if is_under and _GOES_ON.match(cell.text):
                return _own_cells(cell._replace(end=len(line.text)))
    return None


def _stated(found: Labelled) -> Iterator[Stated]:
    lead = re.split(r"[\d:;]", found.label.before)[-1]
    earlier = found.label.line.text[: found.label.start]
    if re.match(r"(?i)lb|pound", found.label.text) and re.search(r"(?i)\d|volatile|voc", earlier):
        return  # The unit of another figure.
    if says(_OF_ANOTHER, lead[-20:]) or len(lead.split()) > 3:
        return
    own = _own_cells(found.rest)
    second = _second_line(found)
    places = [own, second] if second else [own]
    if says(_OF_ANOTHER, re.split(r"\d", own.text)[0]) or any(_AGAINST_AIR.search(each.text) for each in places):
        return
    under = list(found.under())
    if under and _VALUE_FIRST.match(under[0].line.text, under[0].start):
        places.append(under[0]._replace(end=under[-1].end))
    for place in places:
        text = _CONDITIONS.sub(lambda each: " " * len(each[0]), place.text)
        text = _GROUPED.sub(_ungrouped, text)
        if number := RANGE.search(text):
            span = Span(place.line, place.start + number.start(), place.start + number.end())
            label = found.label.text + (own.text if place is not own else "") + place.text[: number.start()]
            yield from _converted(span, number[0], label, place.text[number.end() :])
            return


def _ungrouped(number: re.Match[str]) -> str:
    """With a leading zero for its separator, so that the places in the line hold."""
    return f"0{number[0][0]}{number[0][2:]}"


def _own_cells(rest: Span) -> Span:
    """The rest of the label's line, up to the label of another property."""
    has_value = False
    for cell in rest.line.cells:
        if cell.end <= rest.start:
            continue
        text = rest.line.text[max(cell.start, rest.start) : cell.end]
        is_further = cell.start > rest.start
        is_words = re.match(r"[^\W\d]{2}", text) and not any(says(unit, text) for unit, _factor in _UNITS)
        if is_further and is_words and says(_NEIGHBOUR, text):
            return rest._replace(end=cell.start)
        if is_further and is_words and (has_value or text.endswith(":") or not re.search(r"\d", text) or ":" in text):
            return rest._replace(end=cell.end if not has_value and not re.search(r"[\d:]", text) else cell.start)
        has_value = has_value or bool(re.search(r"\d", _CONDITIONS.sub("", text)))
    return rest


def _converted(span: Span, text: str, label: str, after: str) -> Iterator[Stated]:
    content = content_of(text)
    is_bound = re.search(r"(?i)than|[<>≤≥]\W*$|กว่?\s?า|[於于]", label)
    if content is None or content.low is None or content.high is None or "%" in text or is_bound:
        return
    unit = re.split(r"[(\[;,]|\s\d", after.strip(" \t([") + " ")[0]
    factor = next((factor for words in (unit, label) for name, factor in _UNITS if says(name, words)), None)
    # 1,050 kg/m³ is a liquid's with a thousands separator, or a gas's with a decimal comma.
    has_thousands = factor == 0.001 and bool(re.search(r"(?<![\d.,])[1-9]\d?[.,]\d{3}(?!\d)", text))
    bounds = [
        bound * 1000 if has_thousands and "," in text and bound < 100 else bound
        for bound in (content.low, content.high)
    ]
    value = sum(bounds) / 2
    is_relative = says(_RELATIVE, label)
    if factor is None:
        is_plausible = _LIGHTEST_LIQUID <= value <= (_DENSEST if is_relative else _DENSEST_WITHOUT_UNIT)
        rank = 1 if is_relative else 3
    else:
        value *= factor
        is_plausible, rank = 0 < value <= _DENSEST, 0 if factor in (1, 0.001) else 2
    if is_plausible:
        is_wide = content.high > 1.5 * content.low and not has_thousands
        yield Stated(rank, Density(round(value, 6), span.line.page.number, box_of([span])), has_thousands or is_wide)

"""Columns that complete a figure's cell: its unit, a laboratory's flag, a detection limit, the rest of a range."""

import re
from collections.abc import Mapping

from workbench.engine.quantities.amounts import split_unit, with_unit
from workbench.engine.studies.fields import FLAG_WORDS, QuantityField
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.column_units import fits
from workbench.files.tables.headers.headings import any_reading
from workbench.files.tables.headers.layout import ColumnPlan, Feed, starts_as_number
from workbench.files.tables.headers.samples import Samples
from workbench.files.tables.unit_texts import is_unit, unit_text

_JOINERS = ("-", "–", "—", "~", "to", "ถึง", "至")
_SIGN = re.compile(r"[<>≤≥]=?|=")


def is_sign(text: str) -> bool:
    """Whether a cell says that the number beside it is a bound."""
    return text != "=" and bool(_SIGN.fullmatch(text) or lexicon.means(text, "not detected"))


def add_companions(layout: ColumnPlan, quantities: Mapping[str, QuantityField], samples: Samples) -> None:
    figures = sorted((feed for feed in layout.feeds if feed.name in quantities), key=lambda feed: feed.place)
    for feed in figures:
        _continue(feed, quantities[feed.name], layout, samples)
    signed = [feed for feed in figures if "<" in quantities[feed.name].signs]
    unit_columns, limit_columns = [], []
    for place in layout.unread:
        name, texts = any_reading(layout.heading(place)).name, samples.texts(place)
        if _holds_units(name, texts):
            unit_columns.append(place)
        elif lexicon.means(name, "detection limit"):
            limit_columns.append(place)
        elif signed and _holds_flags(name, texts):
            _flag(
                place, signed, stands_before=all(map(_SIGN.fullmatch, texts)), detected=lexicon.means(name, "detected")
            )
    measured = [feed for feed in figures if any(quantities[feed.name].units) and not feed.name.startswith("o2_")]
    for feed in measured:
        serving = _beside(feed, unit_columns, measured)
        units = map(unit_text, samples.texts(serving)) if serving is not None else ()
        if any(fits(quantities[feed.name], unit) for unit in units):
            feed.units = serving
    for feed in signed:
        feed.limits = _beside(feed, limit_columns, signed)


def _continue(feed: Feed, declared: QuantityField, layout: ColumnPlan, samples: Samples) -> None:
    """A heading that is merged over several cells leaves the later ones without one."""
    place = feed.place + 1
    while place in layout.unread and not layout.heading(place) and len(feed.continued) < 3:
        if not (declared.ranges or any(map(_SIGN.fullmatch, samples.texts(feed.place)))):
            break
        texts = samples.texts(place)
        if not texts or not all(starts_as_number(text) or text in _JOINERS or _SIGN.fullmatch(text) for text in texts):
            break
        feed.continued.append(place)
        place += 1


def _holds_units(heading: str, texts: Mapping[str, int]) -> bool:
    are_units = [is_unit(unit_text(text)) for text in texts]
    words = re.findall(r"[^\s_]+", heading)
    if any(lexicon.means(word, "unit") for word in (heading, *words[-1:])):
        return any(are_units)
    return not heading and bool(texts) and all(are_units)


def _holds_flags(heading: str, texts: Mapping[str, int]) -> bool:
    if lexicon.means(heading, "detected"):
        return all(text.casefold() in FLAG_WORDS for text in texts)
    if not any(map(is_sign, texts)):
        return False
    return lexicon.means(heading, "laboratory flag", "remark") or all(
        len(text) <= 4 for text in texts if not is_sign(text)
    )


def _flag(place: int, signed: list[Feed], *, stands_before: bool, detected: bool) -> None:
    """A `<` stands before its number, and a letter after it."""
    before = [feed for feed in signed if feed.place < place]
    after = [feed for feed in signed if feed.place > place]
    is_next = bool(after) and after[0].place == place + 1
    feed = after[0] if not before or (stands_before and is_next) else before[-1]
    if feed.flags is None:
        feed.flags, feed.flags_say_detected = place, detected


def _beside(feed: Feed, places: list[int], figures: list[Feed]) -> int | None:
    """One such column serves all figures. Several serve those before them, unless the first comes before any."""
    before, after = [place for place in places if place < feed.place], [place for place in places if place > feed.place]
    if len(places) < 2:
        return next(iter(places), None)
    return next(iter(before[-1:] if places[0] < figures[0].place else after[:1]), None)


def joined(parts: list[str]) -> str:
    """The cells of one figure as one text: `5`, `-` and `15` as `5 - 15`."""
    text = ""
    for part in (part for part in parts if part and part not in _JOINERS):
        has_number = any(map(str.isdigit, text))
        text += f" - {part}" if has_number and not _SIGN.fullmatch(text.split()[-1]) else f" {part}"
    return text.strip()


def between(low: str, high: str) -> str:
    """A range from its two ends. One end alone is a bound."""
    low, high = ("" if end in _JOINERS else end for end in (low, high))
    if low and high:
        return low if low == high else joined([low, high])
    end = low or high
    return end if not end[:1].isdigit() else f"{'>' if low else '<'}{end}"


def below_limit(text: str, limit: str, unit: str) -> str:
    """A non-detect at its own number if it has one, or else at the detection limit."""
    if starts_as_number(text):
        return text if text[:1] in "<≤" else f"<{text}"
    if re.search("LOQ|RL", text.upper()):  # These are higher than the detection limit.
        return text
    return f"<{with_unit(limit, unit)}" if split_unit(limit)[0][:1].isdigit() else text or "ND"

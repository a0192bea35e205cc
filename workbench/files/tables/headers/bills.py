"""Sheets of fuel bills that have a column for each fuel, or one for each month."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from workbench.engine.quantities import units
from workbench.engine.quantities.dates import written_year
from workbench.engine.studies.fields import MonthField, TableField
from workbench.engine.studies.qualifiers import NET
from workbench.engine.studies.years import year_in
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.column_units import fits
from workbench.files.tables.headers.headings import Vocabulary, any_reading, unit_among
from workbench.files.tables.headers.keys import NO_KEYS, split_key
from workbench.files.tables.headers.layout import ColumnPlan, Feed
from workbench.files.tables.headers.samples import Samples
from workbench.files.tables.unit_texts import is_unit

PERIOD, FUEL, QUANTITY = "period", "fuel", "quantity"
_MONTHS_IN_NUMBERS = [str(number) for number in range(1, 13)]
_PER_MONTH = re.compile(r"\s*(?:/|per |ต่อ)\s*(?:month|เดือน|月)(?=[)\]）])", re.IGNORECASE)
_IN_BRACKETS = re.compile(r"[(\[（]([^()\[\]（）]*)[)\]）]")


def takes_bills(field: TableField) -> bool:
    return any(isinstance(column, MonthField) for column in field.columns)


def is_heat(unit: str) -> bool:
    """A fuel's heat is taken as gross, where its weight is taken as net."""
    return is_unit(unit) and units.unit(unit).fits(units.unit("GJ"))


def respell_units(layout: ColumnPlan) -> None:
    """A month's bill may be headed `L/month`, and Taiwan's gas is billed in 度, which are cubic metres."""
    for place, lines in enumerate(layout.lines):
        is_gas = re.search("天然氣|瓦斯", layout.heading(place))
        for index, line in enumerate(lines):
            text = _PER_MONTH.sub("", line.text)
            lines[index] = replace(line, text=re.sub(r"(?<![^(（])度(?![^)）])", "m3", text) if is_gas else text)


def feed_month_columns(vocabulary: Vocabulary, layout: ColumnPlan, samples: Samples) -> None:
    """Columns that are headed by months. A column of words before them names the fuels, whatever its heading."""
    headings = {place: layout.heading(place) for place in layout.unread}
    months = {place: month for place in headings if (month := _month_above(layout, place))}
    if [text for text in headings.values() if text in _MONTHS_IN_NUMBERS] == _MONTHS_IN_NUMBERS:
        months = {place: text for place, text in headings.items() if text in _MONTHS_IN_NUMBERS}
    months = {place: key for place, key in months.items() if not lexicon.is_money(headings[place])}
    if len(months) < 2:
        return
    layout.feeds += [Feed(QUANTITY, place, key) for place, key in _told_apart(months).items()]
    layout.across = PERIOD
    matches = {place: match.column for place, text in headings.items() if (match := vocabulary.match(text))}
    if FUEL not in (*matches.values(), *layout.columns):
        before = (place for place in layout.unread if place < min(months) and matches.get(place) != "boiler")
        labels = [place for place in before if _holds_names(samples, place)]
        layout.feeds += [Feed(FUEL, place) for place in labels[:1]]


def _month_above(layout: ColumnPlan, place: int) -> str:
    return next((keyed.key for text in layout.wordings(place) if (keyed := split_key(text, PERIOD))), "")


def _told_apart(keys: Mapping[int, str]) -> dict[int, str]:
    """Two columns of one heading are two bills, but rows are made by key. So the later key gets a trailing space."""
    found: dict[int, str] = {}
    for place, key in keys.items():
        found[place] = key + " " * sum(other.rstrip() == key for other in found.values())
    return found


def _holds_names(samples: Samples, place: int) -> bool:
    return not samples.are_numbers(place) and not all(map(unit_among, samples.texts(place)))


def feed_fuel_columns(vocabulary: Vocabulary, layout: ColumnPlan, samples: Samples) -> None:
    """Columns such as `Fuel oil (L)`, where none is headed as the quantity. A heading may name the boiler too."""
    if layout.across or QUANTITY in layout.columns:
        return
    names = {}
    for place in layout.unread:
        heading = layout.heading(place)
        if not samples.are_numbers(place) or lexicon.is_money(layout.words(place)):
            continue
        name = _fuel_name(heading)
        is_fuel = name and not vocabulary.match(heading) and not lexicon.means(any_reading(heading).name, *NO_KEYS)
        unit = _unit(layout, samples, place)
        if is_fuel and (fits(vocabulary.quantities[QUANTITY], unit) or (not unit and _is_bare(heading))):
            names[place] = name, unit
    with_units = {place: name for place, (name, unit) in names.items() if unit}
    keys = with_units or {place: name for place, (name, _unit) in names.items()}
    if keys and all(map(written_year, keys.values())):
        layout.across = "year"
    elif FUEL in layout.columns:  # The rows name the fuel, so the columns are of boilers.
        layout.across = "boiler" if keys and "boiler" not in layout.columns else ""
    else:
        layout.across = FUEL if keys else ""
    if layout.across:
        layout.feeds += [Feed(QUANTITY, place, key) for place, key in _told_apart(keys).items()]


def _is_bare(heading: str) -> bool:
    return not any_reading(heading).units


def _unit(layout: ColumnPlan, samples: Samples, place: int) -> str:
    """The unit in the column's header, beside it or in the sheet's title."""
    stated = (unit_among(line.text) or any_reading(line.text).unit for line in reversed(layout.lines[place]))
    beside = map(unit_among, samples.texts(place + 1) if place + 1 < layout.width else ())
    candidates = (*stated, *beside, layout.unit_in_title)
    return next((unit for unit in map(unit_among, candidates) if unit and unit != "%"), "")


def _fuel_name(heading: str) -> str:
    """`Fuel oil (grade C)` of `Fuel oil (grade C) consumption (L)`."""
    name = _IN_BRACKETS.sub(lambda found: "" if unit_in_label(found[0]) else found[0], heading).strip()
    start, _space, last = name.rpartition(" ")
    if name == heading and start and unit_among(last) and (len(last) > 1 or last in "Lt") and "%" not in last:
        name = start
    for word in sorted(lexicon.words("word beside a fuel"), key=len, reverse=True):
        name = re.sub(rf"\b{word}\b" if word.isascii() else word, " ", name, flags=re.IGNORECASE)
    return " ".join(name.split()).strip(" ,:-–")


def fuel_of_label(label: str) -> str:
    """A row's label less its unit. One that says its heat is net stays whole, and so fits no boiler."""
    unit = unit_in_label(label)
    return _fuel_name(label) if unit and not (is_heat(unit) and NET.search(label)) else label


def unit_in_label(label: str) -> str:
    """The unit of a row that is labelled `Diesel (L)`."""
    stated = (unit_among(found[1]) for found in _IN_BRACKETS.finditer(label))
    return next((unit for unit in stated if unit and "%" not in unit and unit not in ("A", "C")), "")


def complete_bills(layout: ColumnPlan, samples: Samples, titles: Iterable[str]) -> None:
    """Takes the units from the fuels' names where nothing else gives them, and the year from the sheet's title."""
    years = {year for title in titles if (year := year_in(title))}
    labels = layout.columns.get(FUEL)
    has_units = labels is not None and any(map(unit_in_label, samples.texts(labels)))
    for feed in (feed for feed in layout.feeds if feed.name == QUANTITY):
        if has_units and feed.units is None:
            feed.units, feed.units_in_labels = labels, True
        if len(years) == 1 and "year" not in layout.columns:
            feed.implied["year"] = str(min(years))


def money_rows(layout: ColumnPlan, texts: Sequence[Sequence[str]]) -> list[int]:
    """Where months run across, the indexes of the rows of costs. `texts` has the cells, column by column."""
    if layout.across != PERIOD:
        return []
    labels = texts[: min(feed.place for feed in layout.feeds if feed.key)]
    return [index for index, row in enumerate(zip(*labels, strict=True)) if any(map(lexicon.is_money, row))]

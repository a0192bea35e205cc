"""Choosing the file's column for each of ours."""

import re
from collections import defaultdict

from workbench.engine.reference.names import name_key
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import QuantityField, TableField, is_needed
from workbench.engine.studies.laboratory import OXYGEN_LEVEL, naming_in
from workbench.engine.studies.qualifiers import CORRECTED, GROSS, HIGH_END, LOW_END, TEQ
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.bills import PERIOD, QUANTITY, feed_fuel_columns, feed_month_columns, takes_bills
from workbench.files.tables.headers.column_units import unit_fault
from workbench.files.tables.headers.finding import LETTER, headed
from workbench.files.tables.headers.goods import COST, goods_or_money, with_items_told_apart
from workbench.files.tables.headers.headings import (
    FIRST_USUAL_WORD,
    LABEL_RANK,
    Match,
    Vocabulary,
    any_reading,
    readings,
    unit_among,
)
from workbench.files.tables.headers.laboratory import name_series, takes_results, with_corner_named
from workbench.files.tables.headers.layout import ColumnPlan, Feed
from workbench.files.tables.headers.samples import Samples
from workbench.files.tables.headers.wide import feed_keyed_columns, feed_named_columns
from workbench.files.tables.report import Refusal, address, column_number, listed, shown
from workbench.files.tables.unit_texts import is_unit
from workbench.i18n import _

_Rank = tuple[bool, bool, int]
"""Lower is better: whether the heading has the wrong basis or unit, whether it says corrected, and its name's rank."""
_ONLY_BALANCED = ("collected_flow", "engine_flow")
"""No emissions depend on these. One that is in doubt is left unread, with a warning, and does not stop the file."""


class Matcher:
    def __init__(self, field: TableField, vocabulary: Vocabulary, options: ReadOptions, layout: ColumnPlan) -> None:
        self._field, self._vocabulary, self._options, self._layout = field, vocabulary, options, layout
        self._headings = [layout.heading(place) for place in range(layout.width)]
        self._faults: list[Refusal] = []

    def match(self, samples: Samples) -> None:
        """Fills the layout's feeds as far as it gets before it raises, so that the user has something to correct."""
        field, layout, chosen = self._field, self._layout, self._options.columns
        self._check_names()
        for name, wanted in chosen.items():
            self._feed_chosen(name, wanted)
        ranked = with_items_told_apart(self._ranked(), field, layout, samples)
        if takes_results(field) and layout.is_turned:
            ranked = with_corner_named(ranked, samples, naming_in(field))
        open_keys = [key for key in field.across if key not in chosen and key not in ranked]
        if not takes_bills(field):
            feed_keyed_columns(self._vocabulary, layout, open_keys, chosen)
        elif not chosen.keys() & {PERIOD, QUANTITY}:
            feed_month_columns(self._vocabulary, layout, samples)
        for name, places in self._one_form_of_time(ranked).items():
            free = {place: rank for place, rank in places.items() if place in layout.unread}
            if free and name not in chosen and not self._is_fed(name):
                self._feed_best(name, free)
        self._feed_bare_ends()
        if takes_bills(field):
            feed_fuel_columns(self._vocabulary, layout, samples)
        else:
            feed_named_columns(field, self._vocabulary, layout, open_keys, samples)
        if takes_results(field):
            name_series(layout, samples, naming_in(field))
        halves = [feed for feed in layout.feeds if feed.name in self._vocabulary.halves]
        if len(halves) == 1 and not self._is_fed(self._vocabulary.moment):
            halves[0].name = self._vocabulary.moment
        if self._faults:
            raise self._faults[0]

    def _is_fed(self, name: str) -> bool:
        return name == self._layout.across or any(feed.name == name for feed in self._layout.feeds)

    def _check_names(self) -> None:
        known = [column.name for column in self._field.columns] + self._vocabulary.halves
        for name in (*self._options.columns, *self._options.units):
            if name not in known:
                message = _("The table has no column named “{name}”. Its columns are: {names}.")
                raise Refusal("column", message.format(name=shown(name), names=", ".join(known)))

    def _feed_chosen(self, name: str, wanted: str) -> None:
        places = [column_number(wanted[1:])] if LETTER.fullmatch(wanted) else self._headed(wanted)
        if places and places[0] < self._layout.width:
            if len(places) == 1:
                beside = [at for at in (places[0] + 1, places[0] - 1) if 0 <= at < self._layout.width]
                places += [at for at in beside if self._are_ends(name, places[0], at)][:1]
            self._feed_best(name, dict.fromkeys(places, (False, False, 0)))
        elif wanted:
            message = _("It has no column “{wanted}”. Its headings are: {headings}.")
            headings = listed(filter(None, self._headings))
            self._faults.append(Refusal("column", message.format(wanted=wanted, headings=headings)))

    def _headed(self, wanted: str) -> list[int]:
        layout = self._layout
        own_row = ["".join(line.text for line in lines if line.row == layout.header) for lines in layout.lines]
        return headed(own_row, wanted) or headed(self._headings, wanted)

    def _ranked(self) -> dict[str, dict[int, _Rank]]:
        """For each of our columns, the places whose headings name it."""
        found: dict[str, dict[int, _Rank]] = defaultdict(dict)
        for place in range(self._layout.width):
            if self._is_worth_of_goods(place):
                continue
            if match := goods_or_money(self._match_at(place), self._headings[place], self._vocabulary):
                words, declared = self._layout.words(place), self._vocabulary.quantities.get(match.column)
                is_gross = bool(declared and not declared.gross and GROSS.search(words))
                is_other_kind = bool(declared and is_unit(match.unit) and not _suits(declared, match.unit))
                if is_other_kind and match.rank >= FIRST_USUAL_WORD and not (declared and declared.required):
                    continue  # An everyday word, such as `factor`, has other meanings too.
                is_derived = any(pattern.search(words) for pattern in (OXYGEN_LEVEL, CORRECTED))
                if declared and not declared.ranges:  # Such as a logger's maximum beside its average.
                    is_derived |= any(end.search(words.replace("/min", "")) for end in (LOW_END, HIGH_END))
                if self._field.name in ("manifests", "bills") and name_key(any_reading(words).name) == "amount":
                    is_derived |= not is_unit(match.unit)  # Beside a quantity, it is money.
                is_weighted = bool(declared and TEQ.search(words) and not TEQ.search(declared.label))
                found[match.column][place] = (is_gross or is_other_kind, is_derived or is_weighted, match.rank)
        if self._field.is_log:
            self._tell_flows_apart(found)
        return found

    def _tell_flows_apart(self, found: dict[str, dict[int, _Rank]]) -> None:
        """Beside a flow that says it is the flare's, a plain `Biogas flow` is what was collected."""

        def saying(meaning: str) -> list[int]:
            names = {place: any_reading(self._headings[place]).name for place in range(self._layout.width)}
            return [place for place, name in names.items() if lexicon.means(name, meaning)]

        if len(plain := saying("any biogas flow")) == 1 and saying("to the flare") and not found["collected_flow"]:
            found["collected_flow"][plain[0]] = found["flow"].pop(plain[0], (False, False, FIRST_USUAL_WORD))
        for name in _ONLY_BALANCED:
            matches = [any_reading(self._layout.words(place)) for place in found[name]]
            has_unit = len(matches) == 1 and is_unit(unit := self._options.units.get(name) or matches[0].unit)
            if not has_unit or not _suits(self._vocabulary.quantities[name], unit):
                del found[name]

    def _match_at(self, place: int) -> Match | None:
        """A column's own label comes before the heading of its group, as `Total generation` below `Generation`."""
        matches = list(filter(None, map(self._vocabulary.match, self._layout.wordings(place))))
        return next((each for each in matches if each.rank == LABEL_RANK), next(iter(matches), None))

    def _is_worth_of_goods(self, place: int) -> bool:
        """A stock card divides each of its headings into a quantity and its worth. Bills have no column of money."""
        lines = self._layout.lines[place]
        return any(lexicon.is_money(line.text) for line in (lines if takes_bills(self._field) else lines[1:]))

    def _one_form_of_time(self, ranked: dict[str, dict[int, _Rank]]) -> dict[str, dict[int, _Rank]]:
        """A moment is one column, or a date and a time."""
        moment, halves, fed = self._vocabulary.moment, self._vocabulary.halves, self._layout.columns
        if "date" not in halves:
            return ranked
        if moment in fed or (moment in ranked and not fed.keys() & halves):
            return {name: places for name, places in ranked.items() if name not in halves}
        return {name: places for name, places in ranked.items() if name != moment or "date" not in fed}

    def _feed_best(self, name: str, ranks: dict[int, _Rank]) -> None:
        best = [place for place, rank in ranks.items() if rank == min(ranks.values())]
        if len(best) == 1 or name in (COST, "document"):  # No figure depends on which it is.
            self._layout.feeds.append(Feed(name, best[0]))
        elif len(best) == 2 and self._are_ends(name, *best):
            self._layout.feeds.append(Feed(name, best[0], high=best[1]))
        elif len(best) == 2 and self._are_ends(name, best[1], best[0]):
            self._layout.feeds.append(Feed(name, best[1], high=best[0]))
        else:
            message = _("The columns {letters} could each be “{name}”. Choose one of them.")
            message = message.format(letters=listed(map(self._layout.letter, best)), name=name)
            cell = address(self._layout.header, best[1])
            self._faults.append(Refusal("column", message, cell, self._headings[best[1]]))

    def _are_ends(self, name: str, low: int, high: int) -> bool:
        declared = self._vocabulary.quantities.get(name)
        return bool(
            declared
            and declared.ranges
            and LOW_END.search(self._headings[low])
            and HIGH_END.search(self._headings[high])
        )

    def _feed_bare_ends(self) -> None:
        """Columns that are only headed `Min (%)` and `Max (%)` are the range that the table needs."""
        needed = [each.name for each in self._vocabulary.quantities.values() if each.ranges and each.required]
        lows, highs = (
            [place for place in self._layout.unread if _is_only(self._headings[place], end)]
            for end in ("low end", "high end")
        )
        if len(needed) == len(lows) == len(highs) == 1 and not self._is_fed(needed[0]):
            self._layout.feeds.append(Feed(needed[0], lows[0], high=highs[0]))

    def feed_corner(self, samples: Samples) -> None:
        """In a table that lay on its side, the former row of headings holds the years, or the names of the runs."""
        first, fed = self._field.columns[0], [feed.place for feed in self._layout.feeds]
        before = [place for place in self._layout.unread if place < min(fed, default=0) and samples.texts(place)]
        if before and first.name not in self._options.columns and not self._is_fed(first.name):
            self._layout.feeds.append(Feed(first.name, before[-1]))

    def require(self) -> None:
        """Refuses a file that lacks a column which the table needs."""
        field, moment = self._field, self._vocabulary.moment
        has_date = "date" in self._vocabulary.halves and self._is_fed("date")
        missing = [
            column
            for column in field.columns
            if is_needed(column) or (field.is_log and column.name == moment)
            if not self._is_fed(column.name) and not (column.name == moment and has_date)
        ]
        if takes_results(field) and not any(map(self._is_fed, naming_in(field))):
            missing.insert(0, field.columns[0])
        if missing or not self._layout.feeds:
            names = ", ".join(f"{_(column.label)} ({column.name})" for column in missing or field.columns)
            message = _("No column was found for: {names}. Choose the header row or the columns.").format(names=names)
            if any(self._headings):
                message += " " + _("Its headings are: {headings}.").format(
                    headings=listed(filter(None, self._headings))
                )
            raise Refusal("column", message)


def _suits(column: QuantityField, unit: str) -> bool:
    """A factor per MWh has the dimension of one per TJ of fuel, but is of the electricity."""
    is_electric = bool(re.search("/ ?[kMG]Wh", unit)) and not any("Wh" in each for each in column.units)
    return not any(column.units) or (not unit_fault(column, unit) and not is_electric)


def _is_only(heading: str, meaning: str) -> bool:
    return bool(unit_among(heading) or not readings(heading)[-1].others) and any(
        lexicon.means(each.name, meaning) for each in readings(heading)
    )

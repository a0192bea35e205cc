"""Accounting for every word above a column of figures: it gives the unit, changes it, or is warned of."""

import re
from collections.abc import Iterator

from workbench.engine.studies import qualifiers
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import QuantityField, TableField
from workbench.engine.studies.laboratory import OXYGEN_LEVEL, oxygen_level_in
from workbench.engine.studies.qualifiers import multiplier_in
from workbench.files.tables.headers.bills import is_heat, takes_bills
from workbench.files.tables.headers.column_units import fits, settled_unit, two_units, unit_fault
from workbench.files.tables.headers.headings import Heading, Vocabulary, any_reading, unit_among
from workbench.files.tables.headers.keys import split_key
from workbench.files.tables.headers.layout import ColumnPlan, Feed
from workbench.files.tables.headers.unit_changes import CHANGES
from workbench.files.tables.report import Refusal, Report, address, shown
from workbench.files.tables.unit_texts import is_unit, unit_text
from workbench.i18n import _, in_every_language


def usual_spelling(column: QuantityField, unit: str) -> str:
    """`NM3/H` as `Nm3/h`."""
    usual = [each for each in column.units if each.casefold() == unit.replace("³", "3").casefold()]
    return usual[0] if len(usual) == 1 and not is_unit(unit) else unit


class HeadingWords:
    def __init__(
        self, field: TableField, vocabulary: Vocabulary, options: ReadOptions, layout: ColumnPlan, report: Report
    ) -> None:
        self._field, self._vocabulary, self._options = field, vocabulary, options
        self._layout, self._report = layout, report

    def settle(self, feed: Feed) -> None:
        """Gives the feed its unit, and the cells that its heading implies."""
        declared, chosen = self._vocabulary.quantities[feed.name], self._options.units.get(feed.name, "")
        stated, unknown = self._stated(feed.place, feed, declared)
        if feed.high is not None:
            stated += self._stated(feed.high, feed, declared)[0]
        unit = settled_unit(declared, stated, chosen, feed.place)
        if not unit and feed.units is None and fits(declared, self._layout.unit_in_title):
            unit = self._layout.unit_in_title
        words = self._layout.words(feed.place)
        unused = unknown if feed.name not in self._options.columns and not chosen else []
        if not chosen and (multiplier := multiplier_in(words)) and not multiplier_in(unit):
            if unit:
                raise Refusal("unit", two_units(multiplier, unit), self._cell(feed), multiplier)
            unused.append(multiplier)
        feed.unit = unit
        for change in CHANGES:
            word, new = change(declared, words, feed.unit)
            if not word or (new and new == feed.unit):
                continue
            if chosen or not new or not feed.unit:
                unused.append(word)
            elif fault := unit_fault(declared, new):
                raise Refusal("unit", f"{two_units(word, feed.unit)} {fault}", self._cell(feed), feed.unit)
            else:
                feed.unit = new
        for word in [*unused, *self._unusable(feed, declared, words)]:
            message = _("The heading says “{word}”, which was not taken into account for {label}. Check its figures.")
            self._report.warn(
                "heading", message.format(word=shown(word), label=_(declared.label)), self._cell(feed), word
            )

    def _cell(self, feed: Feed) -> str:
        return address(self._layout.header, feed.place)

    def _stated(self, place: int, feed: Feed, declared: QuantityField) -> tuple[list[tuple[str, int]], list[str]]:
        """Each unit in the column's header with its row, and the words in brackets that mean nothing to us."""
        stated, unknown = [], []
        for line in self._layout.lines[place]:
            if line.is_heading:
                heading = self._reading(line.text, feed)
                stated += [(unit, line.row) for unit in heading.units]
                unknown += [(other, line.row) for other in heading.others]
            elif unit := unit_among(line.text):
                stated.append((unit, line.row))
            elif self._has_units(line.row) and (unit := unit_text(line.text)):
                unknown.append((unit, line.row))
        if not any(declared.units):
            stated = []  # A plain number may have a unit of its own, as a fitting's factor does.
        elif fits(declared, "kPa"):
            stated = [each for each in stated if each[0] != "g"]  # It stands for gauge.
        if not stated and any(declared.units):  # It may be a unit that we do not know, which is reported as one.
            stated, unknown = unknown, []
        return [(usual_spelling(declared, unit), row) for unit, row in stated], [word for word, _row in unknown]

    def _reading(self, text: str, feed: Feed) -> Heading:
        if feed.key and (keyed := split_key(text, self._layout.across)):
            text = keyed.rest
        elif feed.key:
            text = text.removeprefix(feed.key).strip()
        if (unit := unit_among(text)) and not self._vocabulary.match(text):
            return Heading("", (unit,))
        found = self._vocabulary.read(text)
        return found[1] if found and found[0].column == feed.name else any_reading(text)

    def _has_units(self, row: int) -> bool:
        return any(line.row == row and unit_among(line.text) for lines in self._layout.lines for line in lines)

    def _unusable(self, feed: Feed, declared: QuantityField, words: str) -> Iterator[str]:
        """The qualifiers that no unit can hold, and that no other column of the table takes."""
        is_gross = declared.gross or (takes_bills(self._field) and is_heat(feed.unit))
        doubtful = [qualifiers.NET if is_gross else qualifiers.GROSS]
        if feed.high is None:
            doubtful += [qualifiers.LOW_END, qualifiers.HIGH_END]
        if not self._implies_oxygen(feed, words):
            doubtful += [OXYGEN_LEVEL, qualifiers.CORRECTED]
        own_words = " ".join([declared.name.replace("_", " "), *in_every_language(declared.label)])
        without_units = re.sub(r"/\s*min\b", "", words, flags=re.IGNORECASE)
        for pattern in doubtful:
            found = pattern.search(without_units)
            if found and not pattern.search(own_words) and found[0] != feed.unit and found[0] not in feed.key:
                yield found[0]

    def _implies_oxygen(self, feed: Feed, words: str) -> bool:
        """A table that can undo a correction for oxygen takes its level from the heading."""
        names = {column.name for column in self._field.columns}
        level = oxygen_level_in(words)
        if not level or "o2_reference" not in names:
            return False
        if feed.name == "concentration":
            feed.implied["o2_reference"] = level
        elif feed.name == "flow" and "flow_corrected" in names:
            feed.implied = {"o2_reference": level, "flow_corrected": "yes"}
        return "o2_reference" in feed.implied

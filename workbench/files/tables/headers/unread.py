"""Accounting for what is not read: other columns, and the words above and below the table."""

import re
from collections.abc import Iterable, Iterator, Mapping

from workbench.engine.quantities.cas import cas_number
from workbench.engine.studies import qualifiers
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, QuantityField, TableField, TextField
from workbench.engine.studies.laboratory import OXYGEN_LEVEL
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.bills import takes_bills
from workbench.files.tables.headers.column_units import column_unit, fits
from workbench.files.tables.headers.companions import is_sign
from workbench.files.tables.headers.goods import counts_rows
from workbench.files.tables.headers.headings import Heading, Vocabulary, any_reading, says_per_cent, unit_among
from workbench.files.tables.headers.keys import split_key
from workbench.files.tables.headers.laboratory import is_no_concentration, takes_results
from workbench.files.tables.headers.layout import ColumnPlan
from workbench.files.tables.headers.samples import Samples
from workbench.files.tables.report import Report, address, listed, shown
from workbench.files.tables.unit_texts import is_unit, unit_text
from workbench.i18n import _

_LOOKED_AT = 100
"""Of a column's distinct texts. One that tells receipts from issues has few."""
_MULTIPLIED = re.compile(
    r"\b(?:thousand|million)s?\b|'000|[x×] ?1,?000|(?:พัน|ล้าน)(?=ตัน|ลิตร|กิโล|ลบ)|[千萬](?=公?[噸升秉斤])", re.I
)
_UNIT_STATEMENT = re.compile(
    r"(?:\bunits?\s*[:=]|หน่วย\s*[:=]|單位\s*[:=]|\b(?:in)\s)\s*([^;,]+?)[\s.)\]]*(?:[;,]|$)", re.I
)


def stated_unit(text: str) -> str:
    """The unit that a title or a footnote gives the whole table: `Unit: tonnes`, `Purchases (t)`, `in kg`."""
    if found := _UNIT_STATEMENT.search(text[:300].replace("：", ":")):
        return unit_among(found[1].strip())
    heading = any_reading(text)
    if heading.units and text.endswith((")", "]")):
        return heading.units[-1]
    return "%" if says_per_cent(re.sub(r"[\d.]+ ?%", "", text[:300])) else ""


class Unread:
    def __init__(
        self, field: TableField, vocabulary: Vocabulary, chosen: Mapping[str, str], layout: ColumnPlan, report: Report
    ) -> None:
        """`chosen` are the columns that the user has mapped or left out, about which nothing is in doubt."""
        self._field, self._vocabulary, self._layout, self._report = field, vocabulary, layout, report
        self._open = {each.name: each for each in field.columns if each.name not in chosen and not each.descriptive}
        self._fed = {feed.name: feed for feed in layout.feeds}
        self._blank = [each for name, each in self._open.items() if name not in self._fed and name != layout.across]

    def tell_columns(self, samples: Samples) -> None:
        harmless = []
        for place in self._layout.unread:
            heading = self._layout.heading(place)
            if samples.texts(place) and self._warn_of_column(place, samples):
                continue
            if heading:
                harmless.append(f"{self._layout.letter(place)} ({heading})")
        if harmless:
            self._report.note("skipped", _("These columns were not read: {columns}.").format(columns=listed(harmless)))

    def _warn_of_column(self, place: int, samples: Samples) -> bool:
        """Whether it could change a figure."""
        text, texts = self._layout.heading(place), samples.texts(place)
        heading = any_reading(self._layout.words(place))
        if lexicon.means(heading.name, "remark"):
            self.tell_remarks((each, row, place) for each, row in texts.items() if not is_sign(each))
        if signs := [each for each in texts if is_sign(each) and not samples.are_numbers(place)]:
            message = _("“{value}” is in a column that was not read. Write it in the cell of its number.")
            self._report.warn("sign", message.format(value=shown(signs[0])), address(texts[signs[0]], place), signs[0])
            return True
        if self._cannot_matter(text, texts):
            return False
        cell = address(max(self._layout.header, 0), place)
        meant = self._could_be(place, heading, samples)
        is_named = bool(meant and meant.name in self._named_by(text))
        if meant and meant.name in self._fed and is_named:
            message = _("The column “{heading}” could be {label} too, but “{other}” was read. Check the choice.")
            other = self._layout.heading(self._fed[meant.name].place)
            message = message.format(
                heading=shown(text or self._layout.letter(place)), label=_(meant.label), other=shown(other)
            )
            self._report.warn("column", message, cell, text)
        elif meant or self._could_qualify(text, heading, texts) or self._could_be_a_fuel(place, samples):
            message = _("The column “{heading}” was not read, and could change a figure. Check whether it is needed.")
            self._report.warn("unread", message.format(heading=shown(text or self._layout.letter(place))), cell, text)
        else:
            return False
        return True

    def _could_be_a_fuel(self, place: int, samples: Samples) -> bool:
        return takes_bills(self._field) and bool(self._layout.across) and samples.are_numbers(place)

    def _cannot_matter(self, text: str, texts: Mapping[str, int]) -> bool:
        if "waste" in self._fed and lexicon.means(any_reading(text).name, "about a load"):
            return True
        if takes_bills(self._field) and text.casefold() == "amount":  # Beside a quantity, it is money.
            return True
        if (match := self._vocabulary.match(text)) and not lexicon.is_money(text):
            return match.column == "item" and "item" in self._fed and counts_rows(texts)
        name = any_reading(keyed.rest if (keyed := split_key(text, self._layout.across)) else text).name
        is_numbering = len(texts) > 1 and list(texts) == [str(number) for number in range(1, len(texts) + 1)]
        is_summary = bool(self._layout.across) and (not name or lexicon.means(name, "total", "average", "statistic"))
        return (
            lexicon.means(name, "cannot matter", "remark")
            or (takes_results(self._field) and is_no_concentration(text))
            or lexicon.is_money(text)
            or (is_summary and not keyed and bool(text))
            or (is_numbering and not text)
        )

    def _named_by(self, heading: str) -> list[str]:
        match = self._vocabulary.match(heading)
        return [match.column] if match else self._vocabulary.mentioned(heading)

    def _is_other_basis(self, column: QuantityField, place: int) -> bool:
        """Whether a second column says itself that it is not the one meant, as a gross figure or a weighted one."""
        words = self._layout.words(place)
        is_weighted = qualifiers.TEQ.search(words) and not qualifiers.TEQ.search(column.label)
        is_gross = not column.gross and qualifiers.GROSS.search(words)
        return column.name in self._fed and bool(is_weighted or is_gross)

    def _could_be(self, place: int, heading: Heading, samples: Samples) -> Field | None:
        """The column of ours that it could have been meant for."""
        text, texts = self._layout.heading(place), samples.texts(place)
        unit = unit_among(self._layout.lines[place][-1].text) if self._layout.lines[place] else ""
        unit = unit or (heading.units[-1] if heading.units else "")
        match = self._vocabulary.match(text)
        for each in (self._open[name] for name in self._named_by(text) if name in self._open):
            if not isinstance(each, QuantityField):
                if match or (each in self._blank and not samples.are_numbers(place)):
                    return each
            elif samples.are_numbers(place) and (not unit or fits(each, unit)):
                return None if self._is_other_basis(each, place) else each
        if match:
            return None
        if samples.are_numbers(place) and not any(map(cas_number, texts)):
            figures = [each for each in (*self._blank, *self._open.values()) if isinstance(each, QuantityField)]
            if unit:
                return next(
                    (each for each in figures if fits(each, unit) and not self._is_other_basis(each, place)), None
                )
            return None if self._field.is_log else next((each for each in figures if each in self._blank), None)
        return next((each for each in self._blank if _could_hold(each, texts)), None)

    def _could_qualify(self, title: str, heading: Heading, texts: Mapping[str, int]) -> bool:
        is_flag = lexicon.means(heading.name, "laboratory flag", "detected")
        figures = [each for name, each in self._vocabulary.quantities.items() if name in self._fed]
        return (
            (is_flag and not all(text.casefold() in ("ok", "good", "=") for text in texts))
            or lexicon.means(heading.name, "qualifies a figure")
            or (lexicon.means(title, "low end", "high end") and any(each.ranges for each in figures))
            or (
                bool(self._fed.keys() & {"purchased", "quantity"})
                and any(lexicon.means(text, "goods going out") for text in list(texts)[:_LOOKED_AT])
            )
            or any(map(cas_number, texts))
            or all(is_unit(unit_text(text)) and any(fits(each, unit_text(text)) for each in figures) for text in texts)
            or any(qualifiers.basis_in(text) == text.casefold() or text.casefold() == "gross" for text in texts)
        )

    def tell_remarks(self, remarks: Iterable[tuple[str, int, int]]) -> None:
        """Warns of a title, footnote or remark that says how the figures are meant. Each has its row and column."""
        for text, row, place in remarks:
            for word in self._unused_words(text):
                message = _("“{value}” says “{word}”, which was not taken into account. Check the figures.")
                self._report.warn("remark", message.format(value=shown(text), word=word), address(row, place), text)

    def _unused_words(self, text: str) -> Iterator[str]:
        feeds = [feed for feed in self._layout.feeds if feed.name in self._vocabulary.quantities]
        used = " ".join(feed.unit for feed in feeds)
        if unit := stated_unit(text) or (text if is_unit(text) else ""):
            alike = [feed for feed in feeds if feed.unit and fits(self._vocabulary.quantities[feed.name], unit)]
            if alike and all(column_unit(feed.unit) != column_unit(unit) for feed in alike):
                yield unit
                return
        if (multiplier := _MULTIPLIED.search(text)) and not qualifiers.multiplier_in(used):
            yield multiplier[0]
        has_reference = "o2_reference" in self._fed or any("o2_reference" in feed.implied for feed in feeds)
        if (oxygen := OXYGEN_LEVEL.search(text)) and not has_reference:
            yield oxygen[0]
        temperature = qualifiers.REFERENCE_TEMPERATURE.search(text)
        if temperature and qualifiers.celsius_of(temperature) in (20, 25) and re.search("Nm[3³](?!@)", used):
            yield temperature[0]


def _could_hold(column: Field, texts: Mapping[str, int]) -> bool:
    """Whether a column of words could be this one."""
    if isinstance(column, ChoiceField):
        try:
            return all(column.read(text) for text in texts)
        except FieldError:
            return False
    if isinstance(column, TextField) and column.label_of is str:
        return bool(column.names or column.suggestions)
    return False

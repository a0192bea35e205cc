"""Which of our columns a heading names, and in what unit."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from workbench.engine.reference.names import name_key
from workbench.engine.studies.fields import QuantityField, TableField, TimeField
from workbench.engine.studies.laboratory import OXYGEN_LEVEL
from workbench.engine.studies.qualifiers import PER_CENT, TEQ, without_oxygen_level, without_qualifiers
from workbench.files.tables.cleaning import plain
from workbench.files.tables.headers import lexicon
from workbench.files.tables.unit_texts import BRACKETS, is_unit, split_brackets, unit_text
from workbench.i18n import in_every_language

_WEIGHT = {"", "weight", "mass", "น้ำหนัก", "มวล", "重量", "質量", "成分", "成份"}
"""With a word for per cent, each of these says no more than that word does."""
_CUT = re.compile(r"(?:[\s,_/:]+(?:in )?)|(?=[%﹪‰])")
_THAI_OR_CHINESE = re.compile(r"[\u0e00-\u0e7f\u3400-\u9fff]+")
_LONGEST = 200
LABEL_RANK = 2
FIRST_USUAL_WORD = 3
"""The rank of the best of the lexicon's words. A column's own name and label come before it."""
_LAST_RANK = 10_000
_TAGGED_RANK = _LAST_RANK + 1
"""All tagged columns rank alike, so that two meters of one kind are a question whatever their other words."""
_TAG = re.compile(
    r"""(?<![A-Z\d]) (?:\d{1,4}[-_]?)?                      # The plant's area.
    (?!BE.?25\d\d) [ABFMPQTX] Q? (?:I?[TES]|[IR]C?)         # BE 2567 is a year.
    (?: -\d{1,2} | 0\d | [-_ ]?\d{3,5} )                    # `ft3` and `at 25 °C` are no tags,
    (?! [.,]\d | [ _]?(?:K|[kh]Pa|mbar|mmHg)(?![A-Z]) )     # nor is `at 273 K`.
    [AB]? (?:[._]PV)? (?![A-Z\d])""",
    re.IGNORECASE | re.VERBOSE,
)
"""An instrument's tag, such as `FIT-101A`: the letter of what it measures, those of what it does, and its loop."""


class Heading(NamedTuple):
    """One way to read a heading."""

    name: str
    units: tuple[str, ...] = ()
    others: tuple[str, ...] = ()
    """What its brackets hold that is neither a unit nor a known qualifier."""

    @property
    def unit(self) -> str:
        """Brackets that hold no known unit count where there is no other, so that they are reported."""
        return (self.units or self.others or ("",))[-1]


class Match(NamedTuple):
    column: str
    rank: int
    """How far down the column's list of names the heading is."""
    unit: str


def _is_whole_unit(text: str) -> bool:
    """`wet` and `x1000` are only parts of one, and `min` in a heading is a minimum."""
    is_balanced = not text.startswith(("(", "[", "min ")) and text.count("(") == text.count(")")
    return is_balanced and is_unit(text) and bool(without_qualifiers(text) or says_per_cent(text))


def unit_among(text: str) -> str:
    """The unit that the text is, once its qualifiers are set aside: the `ng/Nm3` of `ng/Nm3 at 11 % O2`."""
    for each in (text, without_oxygen_level(text), without_qualifiers(text)):
        if _is_whole_unit(unit := unit_text(each)):
            return unit
    return "%" if says_per_cent(text) and without_qualifiers(text).casefold() in _WEIGHT else ""


def says_per_cent(text: str) -> bool:
    return bool(PER_CENT.search(OXYGEN_LEVEL.sub(" ", text)))


def _with_trailing_unit(heading: Heading) -> Iterator[Heading]:
    for cut in list(_CUT.finditer(heading.name))[:8]:
        if _is_whole_unit(unit := unit_text(heading.name[cut.end() :])):
            yield Heading(heading.name[: cut.start()], (*heading.units, unit), heading.others)


@lru_cache(maxsize=8192)
def readings(heading: str) -> tuple[Heading, ...]:
    """The ways to read it, from the most literal to the one with every qualifier set aside, which comes last."""
    text = plain(heading[:_LONGEST]).translate(BRACKETS)
    outside, groups = split_brackets(text)
    stated = tuple(filter(None, map(unit_among, groups)))
    unexplained = (group for group in groups if without_qualifiers(f"({group})").strip("() -–"))
    others = tuple(group for group in unexplained if not unit_among(group))
    if "‰" in outside:
        others += ("‰",)
    per_cent = ("%",) if says_per_cent(outside) else ()
    bare = without_qualifiers(outside)
    if (per_cent or stated == ("%",)) and name_key(bare) in _WEIGHT:
        bare = "percent"
    found = [Heading(text)] if not groups and not per_cent and not others else []
    found += _with_trailing_unit(Heading(text))
    for each in (
        Heading(" ".join((outside, *others)), stated or per_cent),  # Stock (opening) (kg)
        Heading(outside, stated or per_cent, others),
        Heading(bare, stated or per_cent, others),
    ):
        if "‰" not in each.name or each.others:
            found += [each, *_with_trailing_unit(each)]
    if not bare and (teq := TEQ.search(outside)):  # There the word is the name.
        found.append(Heading(teq[0], stated, others))
    return (*found, Heading(bare, stated or per_cent, others))


def any_reading(heading: str) -> Heading:
    """Of a heading that names none of our columns: its words, and its unit if one can be told."""
    last = readings(heading)[-1]
    if last.units:
        return last
    trailing = (each for each in readings(heading) if each.units and each.name.strip())
    return next((each for each in trailing if len(each.unit) > 1 or each.unit == "%"), last)


def _without_tag(heading: str) -> str:
    """Empty if it has none."""
    rest, count = _TAG.subn(" ", plain(heading[:_LONGEST]).translate(BRACKETS), count=1)
    return " ".join(re.sub(r"[(\[]\s*[)\]]|_ | _", " ", rest).split()).strip(" -–:/.,") if count else ""


class Vocabulary:
    def __init__(self, field: TableField) -> None:
        names = [column.name for column in field.columns]
        self.moment = next((column.name for column in field.columns if isinstance(column, TimeField)), "")
        self.halves = [half for half in ("date", "time") if self.moment and half not in names]
        """The extra keys under which `moment` may come as two columns."""
        self._may_have_tags = field.is_log
        self.quantities = {each.name: each for each in field.columns if isinstance(each, QuantityField)}
        self._ranks: dict[str, dict[str, int]] = defaultdict(dict)
        for half in self.halves:
            self._learn(half, lexicon.words(half), 0)
        for column in field.columns:
            self._learn(column.name, [column.name, f"{field.name}.{column.name}"], 1)
            self._learn(column.name, in_every_language(column.label), LABEL_RANK)
            for rank, alias in enumerate(lexicon.words_for_column(field.name, column.name), FIRST_USUAL_WORD):
                self._learn(column.name, [alias], rank)
            if getattr(column, "holds_cas", False):
                self._learn(column.name, lexicon.words("CAS number"), _LAST_RANK)
        if self.moment:
            self._learn(self.moment, lexicon.words("date and time"), _LAST_RANK)
            self._learn(self.moment, [] if "date" in self.halves else lexicon.words("date"), _LAST_RANK)

    def _learn(self, name: str, words: Sequence[str], rank: int) -> None:
        for key in filter(None, map(name_key, words)):
            self._ranks[key].setdefault(name, rank)

    def _named(self, words: str) -> tuple[str, int] | None:
        """A heading in two languages must name the same column in both."""
        if ranks := self._ranks.get(name_key(words)):
            return min(ranks.items(), key=lambda each: each[1])
        latin, other = _THAI_OR_CHINESE.sub("", words), "".join(_THAI_OR_CHINESE.findall(words))
        if other and name_key(latin):
            first, second = self._named(latin), self._named(other)
            return first if first and second and first[0] == second[0] else None
        return None

    def read(self, heading: str) -> tuple[Match, Heading] | None:
        """Our column, and the reading of the heading that names it."""
        if not any(letter.isalpha() or letter == "%" for letter in heading[:_LONGEST]):
            return None
        if self._may_have_tags and (untagged := _without_tag(heading)) and (found := self._read_words(untagged)):
            return found[0]._replace(rank=_TAGGED_RANK), found[1]
        return self._read_words(heading)

    def _read_words(self, heading: str) -> tuple[Match, Heading] | None:
        for each in readings(heading):
            if named := self._named(each.name):
                unknown = tuple(other for other in each.others if (self._named(other) or ("",))[0] != named[0])
                each = each._replace(others=unknown)
                return Match(*named, each.unit), each
        return None

    def match(self, heading: str) -> Match | None:
        return found[0] if (found := self.read(heading)) else None

    def mentioned(self, heading: str) -> list[str]:
        """Our columns that some of the heading's words name, as `Engine flow` names the flow."""
        text = plain(heading[:_LONGEST])
        words = re.findall(r"[^\W_]+", _THAI_OR_CHINESE.sub(" ", text))
        spans = [words[start : start + length] for length in (3, 2, 1) for start in range(len(words))]
        keys = [key for span in spans if len(key := name_key("".join(span))) > 2]
        keys += [key for key in self._ranks if len(key) > 1 and not key.isascii() and key in name_key(text)]
        return list(dict.fromkeys(name for key in keys for name in self._ranks.get(key, ())))

"""Finding a project's studies, steps, substances and named rows by what a user calls them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeGuard

from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.years import years_by_study
from workbench.engine.quantities.cas import cas_number
from workbench.engine.reference.library import Library, Row, items, shipped
from workbench.engine.reference.names import name_key
from workbench.engine.reference.substances import Register
from workbench.engine.studies.fields import Field, TableField, TextField
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _, in_every_language

_LIQUIDS = ("tank/chemicals", "tank/stocks")
"""The tables that name substances which the PRTR does not list."""


@dataclass(frozen=True)
class Place:
    name: str
    keys: Collection[str]
    """Everything that it is called, as `name_key` writes it."""
    study: Study
    page: Page | None = None
    field: str = ""
    row: str = ""
    """What tells its row from the table's others."""

    @property
    def where(self) -> str:
        if self.page is None:
            method = _(METHODS[self.study.method].title) if self.study.method in METHODS else ""
            return " · ".join(filter(None, (method, self.study.source)))
        step = "" if self.name == self.page.heading else _(self.page.title)
        return " › ".join(filter(None, (self.study.title, step, self.row)))


class Search:
    """Knows the places of a project as it now is. `worksheet_of` gives None for a study not yet calculated."""

    def __init__(self, project: Project, worksheet_of: Callable[[Study], Worksheet | None]) -> None:
        self.years = years_by_study(project)
        self._register = Register(Library())
        self._places = [place for study in project.studies for place in self._places_of(study, worksheet_of(study))]

    def find(self, text: str, current: Study, year: int | None) -> list[Place]:
        """The places that the words name: the year's first, of these the best fits, of these the current study's."""
        whole = name_key(cas_number(text) or text)
        words = [key for word in text.split() if (key := name_key(word))]
        ranked = []
        for place in self._places if whole else ():
            if (fit := _fit(place, whole, words)) is not None:
                years = self.years[place.study.id]
                is_of_another_year = bool(years) and year not in years
                ranked.append(((is_of_another_year, fit, place.study.id != current.id), place))
        return [place for _rank, place in sorted(ranked, key=lambda pair: pair[0])]

    def _places_of(self, study: Study, worksheet: Worksheet | None) -> Iterator[Place]:
        titles = in_every_language(METHODS[study.method].title) if study.method in METHODS else ()
        yield Place(study.title, _keys(study.title, study.source, *titles), study)
        if study.method not in METHODS:
            return
        method = METHODS[study.method].load()
        for index in method.pages_in_use(study):
            page = method.pages[index]
            yield Place(page.heading, _keys(page.heading, *in_every_language(page.title)), study, page)
            for field in page.fields:
                yield from self._typed(study, page, field)
        if worksheet:
            yield from self._released(study, method, worksheet)

    def _typed(self, study: Study, page: Page, field: Field) -> Iterator[Place]:
        """The names in an input or in a table's cells."""
        if _holds_names(field) and (text := study.text(field.name).strip()):
            yield self._named(text, field, study, page, field.name)
        if not isinstance(field, TableField) or field.is_log:
            return
        columns = {column.name: column for column in field.columns if _holds_names(column)}
        for number, row in enumerate(study.rows(field.name), 1):
            texts = {name: text for name in columns if (text := row.get(name, "").strip())}
            for name, text in texts.items():
                others = [columns[other].label_of(texts[other]) for other in texts if other != name]
                which = ", ".join([_("row {row}").format(row=number), *others[:1]])
                yield self._named(text, columns[name], study, page, f"{field.name}[{number}].{name}", which)

    def _named(self, text: str, declared: TextField, study: Study, page: Page, field: str, row: str = "") -> Place:
        shown = declared.label_of(text)
        keys = self._substance_keys(text) if declared.holds_cas else _keys(shown)
        return Place(shown, keys, study, page, field, row)

    def _released(self, study: Study, method: Method, worksheet: Worksheet) -> Iterator[Place]:
        """The pollutants of the answer, such as a boiler's dioxins, which need not have been typed anywhere."""
        for pollutant in dict.fromkeys(release.pollutant for release in worksheet.releases):
            keys = self._substance_keys(pollutant.name) | self._substance_keys(pollutant.id)
            yield Place(pollutant.name, keys, study, method.answer_page)

    def _substance_keys(self, text: str) -> set[str]:
        """The keys of all its names and its CAS number, and for a compound those of its listed groups."""
        match, key = self._register.find(text), name_key(cas_number(text) or text)
        keys = {key, *_liquid_keys().get(key, ())}
        for row in filter(None, (match.compound, *(substance.row for substance in match.substances))):
            keys |= _row_keys(row)
        return keys


def _holds_names(field: Field) -> TypeGuard[TextField]:
    return type(field) is TextField  # A date is a text too.


def _keys(*names: str) -> set[str]:
    return {name_key(name) for name in names if name}


def _row_keys(row: Row) -> set[str]:
    return _keys(*in_every_language(row["name"]), row.get("name_th", ""), row.get("cas", ""), *items(row["synonyms"]))


@cache
def _liquid_keys() -> dict[str, set[str]]:
    """All the keys of each liquid, by every one of them."""
    found: dict[str, set[str]] = defaultdict(set)
    for keys in (_row_keys(row) for table in _LIQUIDS for row in shipped(table)):
        for key in keys:
            found[key] |= keys
    return dict(found)


def _holds_all(keys: Iterable[str], words: Sequence[str]) -> bool:
    return any(all(word in key for word in words) for key in keys)


def _fit(place: Place, whole: str, words: Sequence[str]) -> int | None:
    """How well the words name the place, from 0 for exactly. None if they do not."""
    if whole in place.keys:
        return 0
    if any(key.startswith(whole) for key in place.keys):
        return 1
    if _holds_all(place.keys, words):
        return 2
    if len(words) == 1:
        return None
    # In “T-2 losses”, one word names the place and the other says where it is.
    around = name_key(place.study.title) + name_key(place.row)
    own = [word for word in words if word not in around]
    return 3 if own and _holds_all(place.keys, own) else None

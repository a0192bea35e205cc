"""A project's releases, added up by year, pollutant and medium. Each release counts once."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import combinations
from typing import NamedTuple

from workbench.engine.findings import Finding, Level
from workbench.engine.folding import first_few
from workbench.engine.formulas.entries import Entry, LinkedEntry, Origin
from workbench.engine.formulas.functions import sum_of_run
from workbench.engine.projects.links import suppliers
from workbench.engine.projects.next_year import successors_of
from workbench.engine.projects.repeats import name_of, repeats
from workbench.engine.projects.runs import differences
from workbench.engine.projects.years import own_year, years_by_study
from workbench.engine.quantities import units
from workbench.engine.quantities.dates import shown_year
from workbench.engine.reference.pollutants import GENERAL, OF_BURNING, Pollutant
from workbench.engine.studies.evidence import with_their_reasons
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.releases import MEDIA, Release, in_kilograms
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _

_MOST_NAMED = 10
"""In what a total lacks. Each has a warning of its own, and a farm's 200 titles would crowd out the table."""


class Part(NamedTuple):
    study: Study
    release: Release


class ProjectFinding(NamedTuple):
    finding: Finding
    year: int | None
    study: Study
    """The one to look at."""
    keeper: Study | None = None
    """The study that keeps the reason for accepting it, if that is another."""


def total_of(name: str, label: str, terms: Sequence[Entry], note: str = "") -> Entry:
    """The sum of figures in kg, as a figure that explains itself."""
    formula = sum_of_run(f"{name}.terms", label, terms, "kg").to("kg")
    return Entry(name, label, "E", float(formula.value), formula.unit, Origin.FORMULA, formula=formula, note=note)


def amount_of(name: str, label: str, parts: Sequence[Part], note: str = "") -> Entry:
    """The sum of releases, study by study."""
    by_study: dict[str, list[Entry]] = defaultdict(list)
    titles = {}
    for number, (study, release) in enumerate(parts):
        amount, place = release.amount, f"{name}.{study.id}.{number}"
        term: Entry = LinkedEntry(place, f"{study.title}: {amount.label}", study.title, amount)
        if amount.unit.text != "kg":
            in_kg = in_kilograms(term)
            term = Entry(
                f"{place}.kg", term.label, "E", release.kilograms, units.unit("kg"), Origin.FORMULA, formula=in_kg
            )
        by_study[study.id].append(term)
        titles[study.id] = study.title
    terms = [
        each[0] if len(each) == 1 else total_of(f"{name}.{key}", titles[key], each) for key, each in by_study.items()
    ]
    return total_of(name, label, terms, note)


@dataclass
class Line:
    year: int | None
    pollutant: Pollutant
    medium: str
    parts: list[Part] = field(default_factory=list)
    lacks: list[str] = field(default_factory=list)
    """The titles of the studies, and the sources, whose part is missing."""

    @property
    def is_complete(self) -> bool:
        return not self.lacks

    @property
    def titles(self) -> list[str]:
        return list({part.study.id: part.study.title for part in self.parts}.values())

    @cached_property
    def amount(self) -> Entry:
        """In kg."""
        label = f"{self.pollutant.name}: {_(MEDIA[self.medium])}"
        return amount_of(
            f"inventory.{self.year}.{self.pollutant.id}.{self.medium}", label, self.parts, lacking(self.lacks)
        )


def lacking(names: Sequence[str]) -> str:
    """What to say of a total that lacks these studies or sources."""
    listed = str(first_few(list(dict.fromkeys(names)), _MOST_NAMED))
    return _("Incomplete: it lacks all or part of {names}.").format(names=listed) if names else ""


class Gap(NamedTuple):
    """A study with no result, or a source with no study. What only it would give has no line to be marked."""

    year: int | None
    name: str
    could_release: Callable[[str, str], bool]
    """Whether it could give this pollutant's id to this medium."""


@dataclass(frozen=True)
class Inventory:
    lines: Sequence[Line]
    """By year, and within it the largest first."""
    findings: Sequence[ProjectFinding]
    gaps: Sequence[Gap] = ()


def inventory(project: Project, worksheet_of: Callable[[Study], Worksheet]) -> Inventory:
    """The project's links must be joined. Scenarios are never counted."""
    years = years_by_study(project)
    by_year: dict[int | None, list[tuple[Study, Worksheet]]] = defaultdict(list)
    unread = []  # They could be of any year.
    for study in (study for study in project.studies if not study.scenario):
        worksheet = worksheet_of(study)
        if worksheet.method is None:
            unread.append((study, worksheet))
        elif worksheet.method.releases:
            own_years: Sequence[int | None] = years[study.id]
            for year in own_years or [None]:
                by_year[year].append((study, worksheet))
    lines: list[Line] = []
    gaps: list[Gap] = []
    findings = [_without_result(None, study) for study, _worksheet in unread]
    findings += _runs_apart(project)
    for year in sorted(by_year, key=lambda year: year or 0):
        own = _lines(year, by_year[year])
        gaps += _failed(year, [*by_year[year], *unread])
        _mark_unfinished(own, by_year[year])
        gaps += _unestimated(year, own, by_year[year])
        findings += [_without_result(year, study) for study, worksheet in by_year[year] if not worksheet.results]
        if year is not None:
            for gap, warning in _lost_sources(project, year, by_year[year], by_year.get(year - 1, [])):
                gaps.append(gap)
                findings.append(warning)
        for line in own:
            line.lacks += [
                gap.name for gap in gaps if gap.year == year and gap.could_release(line.pollutant.id, line.medium)
            ]
        findings += [*_doubts(year, by_year[year]), *_doubt_same_stack(year, own)]
        lines += own
    return Inventory(lines, findings, gaps)


_Counted = Sequence[tuple[Study, Worksheet]]


def _lines(year: int | None, counted: _Counted) -> list[Line]:
    lines: dict[tuple[str, str], Line] = {}
    for study, worksheet in counted:
        for release in worksheet.releases:
            key = release.pollutant.id, release.medium
            if (line := lines.get(key)) is None:
                line = lines[key] = Line(year, release.pollutant, release.medium)
            line.parts.append(Part(study, release))
    return sorted(lines.values(), key=lambda line: -sum(part.release.kilograms for part in line.parts))


def _warning(code: str, field: str, message: str, year: int | None, study: Study, **about: str) -> ProjectFinding:
    """With its reason, if it was accepted. That lapses when what it is `about` changes."""
    finding = Finding(Level.WARNING, code, field, message, figures={"year": str(year), **about})
    return ProjectFinding(next(with_their_reasons(study, [finding])), year, study)


def _kept_in_its_year(warning: ProjectFinding, counted: _Counted) -> ProjectFinding:
    """A warning about last year's study, which may be signed, keeps its reason in one of this year's."""
    for keeper, _worksheet in counted:
        if (finding := next(with_their_reasons(keeper, [warning.finding]))).reason:
            return warning._replace(finding=finding, keeper=keeper)
    return warning._replace(keeper=counted[0][0])


def is_about_no_result(finding: Finding) -> bool:
    """Whether it only says what a study's own errors do to the totals."""
    return finding.code == "incomplete" and finding.level is Level.WARNING


def _without_result(year: int | None, study: Study) -> ProjectFinding:
    message = _("“{title}” has no result, so the totals that it would add to are incomplete.")
    return _warning("incomplete", "", message.format(title=study.title), year, study)


def _failed(year: int | None, counted: _Counted) -> Iterator[Gap]:
    for study, worksheet in counted:
        if not worksheet.results:
            method = worksheet.method
            yield Gap(year, study.title, method.could_release if method else lambda _pollutant, _medium: True)


def _mark_unfinished(lines: Sequence[Line], counted: _Counted) -> None:
    for study, worksheet in counted:
        unfinished = worksheet.method.unfinished(worksheet) if worksheet.method and worksheet.results else ()
        for line in (line for line in lines if line.pollutant.id in unfinished):
            line.lacks.append(study.title)


def _unestimated(year: int | None, lines: Sequence[Line], counted: _Counted) -> Iterator[Gap]:
    """A main pollutant that no source has a figure for has no line, yet the year's total to air lacks it."""
    absent = GENERAL.keys() - {line.pollutant.id for line in lines}
    for study, worksheet in counted:
        if worksheet.method and worksheet.results and (lacking := absent & set(worksheet.method.unfinished(worksheet))):
            yield Gap(year, study.title, partial(_is_to_air, lacking))


def _is_to_air(pollutants: Collection[str], pollutant: str, medium: str) -> bool:
    return medium == "air" and pollutant in pollutants


def _gave(worksheet: Worksheet) -> Callable[[str, str], bool]:
    given = {(release.pollutant.id, release.medium) for release in worksheet.releases}
    return lambda pollutant, medium: (pollutant, medium) in given


def _lost_sources(
    project: Project, year: int, counted: _Counted, before: _Counted
) -> Iterator[tuple[Gap, ProjectFinding]]:
    """A source that gave releases the year before has probably not gone. A study with none is its own."""
    present = {name_of(study) for study, _worksheet in counted}
    followed = _followed(project, year, counted, before)
    for study, worksheet in before:
        if name_of(study) not in present and study.id not in followed and worksheet.releases:
            present.add(name_of(study))
            source = study.source or study.title
            message = _("“{source}” had releases the year before, but has no study in {year}.")
            message = message.format(source=source, year=shown_year(year))
            warning = _warning("lost-source", "source", message, year, study, source=source)
            yield Gap(year, source, _gave(worksheet)), _kept_in_its_year(warning, counted)


def _followed(project: Project, year: int, counted: _Counted, before: _Counted) -> set[str]:
    """The ids of last year's studies with no source that have a copy this year, or are their method's one in both."""
    if not (unnamed := [study for study, _worksheet in before if not study.source.strip()]):
        return set()
    now, then = (Counter(study.method for study, _worksheet in each) for each in (counted, before))
    alone = (study.id for study in unnamed if now[study.method] == then[study.method] == 1)
    return {*alone, *(successors_of(project, year - 1).keys() & {study.id for study in unnamed})}


def _runs_apart(project: Project) -> Iterator[ProjectFinding]:
    for run, name, message in differences(project.studies):
        yield _warning("runs-apart", name, message, own_year(run), run, typed=run.text(name))


def _doubts(year: int | None, counted: _Counted) -> Iterator[ProjectFinding]:
    for study, _worksheet in counted if year is None else ():
        message = _("“{title}” has no year, so it is in no year's totals. Give it one.")
        yield _warning("no-year", "year", message.format(title=study.title), year, study)
    of_one_source = _("“{one}” and “{other}” are of one source and year, and both count. Mark a what-if as a scenario.")
    alike = _("“{one}” and “{other}” have the same inputs, and both count. If they are two things, give each a source.")
    for first, other, is_by_name in repeats([study for study, worksheet in counted if worksheet.releases]):
        if not _are_linked(first, other):
            message = (of_one_source if is_by_name else alike).format(one=first.title, other=other.title)
            yield _warning("counted-twice", "source", message, year, other, source=other.source, first=first.title)


def _doubt_same_stack(year: int | None, lines: Sequence[Line]) -> Iterator[ProjectFinding]:
    """A report's stream and a boiler study may be one stack. Where they are linked, the report says so itself."""
    for line in (line for line in lines if line.medium == "air" and line.pollutant.id in OF_BURNING):
        for one, other in combinations({part.study.id: part.study for part in line.parts}.values(), 2):
            if one.method != other.method and not _are_linked(one, other):
                message = _("“{one}” and “{other}” both give {name}, and both count. Check that it is not one stack.")
                message = message.format(one=one.title, other=other.title, name=line.pollutant.name)
                yield _warning("same-stack", "", message, year, other, first=one.id, pollutant=line.pollutant.id)


def _are_linked(one: Study, other: Study) -> bool:
    return one.id in [each.id for each in suppliers(other)] or other.id in [each.id for each in suppliers(one)]

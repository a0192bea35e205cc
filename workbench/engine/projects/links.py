"""Studies that name other studies of their project, by title."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.study import Project, Study


def _links(study: Study) -> Iterator[tuple[str, str]]:
    """Each input that holds a title, and its column if it is a table."""
    for link in METHODS[study.method].load().links if study.method in METHODS else ():
        name, _dot, column = link.partition(".")
        yield name, column


def _titles(study: Study) -> set[str]:
    titles = set()
    for name, column in _links(study):
        titles |= {row.get(column, "").strip() for row in study.rows(name)} if column else {study.text(name).strip()}
    return titles - {""}


def joined(project: Project) -> Project:
    """Each study with the others that it names, as they now are. One whose links are current stays the same object."""
    titles = {id(study): _titles(study) for study in project.studies}

    def named_by(study: Study, depth: int) -> tuple[Study, ...]:
        """Two deep: a study that is compared with may take a boiler's dioxins."""
        others = (other for other in project.studies if other.title.strip() in titles[id(study)] and other is not study)
        return tuple(replace(other, linked=named_by(other, depth - 1)) for other in others) if depth else ()

    studies = []
    for study in project.studies:
        linked = named_by(study, 2)
        is_current = list(map(_state, linked)) == list(map(_state, study.linked))
        studies.append(study if is_current else replace(study, linked=linked))
    return replace(project, studies=tuple(studies))


def _state(study: Study) -> object:
    """Equal studies can still differ in their links, and in whether a file that was left out has been supplied."""
    return study, [each.content is None for each in study.attachments], list(map(_state, study.linked))


def on_its_own(study: Study) -> Study:
    """Without what changes no result: its comparisons and its Monte Carlo run."""
    inputs = {
        name: typed
        for name, typed in study.inputs.items()
        if name.partition(".")[0] not in ("compare", "previous", "uncertainty")
    }
    return replace(study, inputs=inputs)


def _following(study: Study, old: str, new: str) -> Study:
    if old not in _titles(study):
        return study
    for name, column in _links(study):
        if column:
            rows = [{**row, column: new} if row.get(column, "").strip() == old else row for row in study.rows(name)]
            study = study.with_input(name, rows)
        elif study.text(name).strip() == old:
            study = study.with_input(name, new)
    return study


def renamed(project: Project, index: int, title: str) -> Project:
    """The links to the study follow its new title."""
    studies, old = list(project.studies), project.studies[index].title
    if title == old:
        return project
    # A link that followed a blank title would be a blank row, and its release would vanish without a word.
    if title.strip() and sum(study.title.strip() == old.strip() for study in studies) == 1:
        studies = [_following(study, old.strip(), title) for study in studies]
    studies[index] = replace(studies[index], title=title)
    return replace(project, studies=tuple(studies))


def unused_title(title: str, studies: Iterable[Study]) -> str:
    taken, candidate, number = {study.title for study in studies}, title, 1
    while candidate in taken:
        number += 1
        candidate = f"{title} {number}"
    return candidate

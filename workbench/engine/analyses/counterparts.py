"""Which of a project's studies a returned workbook or template is about."""

from collections.abc import Mapping
from pathlib import PurePath

from workbench.engine.studies.attachments import ORIGIN, typed_only
from workbench.engine.studies.fields import ChoiceField, Field, TableField
from workbench.engine.studies.merging import meaning_of
from workbench.engine.studies.renaming import folded_name, tag_key
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.method import Method

_FEWEST_SHARED_ANSWERS = 3


def counterparts(project: Project, incoming: Project, file: str, methods: Mapping[str, Method]) -> list[int | None]:
    """The project's study that each one of the file is a version of. None for a new one.

    It is known by its id or title. The only one of its kind is known by other evidence too.
    """
    found: list[int | None] = []
    for study in incoming.studies:
        alike = {
            index: own for index, own in enumerate(project.studies) if own.method == study.method and index not in found
        }
        same = [index for index, own in alike.items() if own.id == study.id]
        if study.year:  # Next year's template names the same sources.
            alike = {index: own for index, own in alike.items() if own.year in (None, study.year)}
        same = same or [index for index, own in alike.items() if own.title == study.title]
        same = same or [index for index, own in alike.items() if tag_key(own.title) == tag_key(study.title)]
        if not same and len(alike) == 1 and sum(each.method == study.method for each in incoming.studies) == 1:
            method, sites = methods[study.method], (project.site, incoming.site)
            same = [index for index, own in alike.items() if _is_related(method, own, study, file, *sites)]
        found.append(same[0] if same else None)
    return found


def _is_related(method: Method, own: Study, new: Study, file: str, own_site: str, new_site: str) -> bool:
    """Whether a study of another title is of the same site, was read from this file, or has most of its answers."""
    if method.questionnaire.sources and new.title != PurePath(file).stem:
        return False  # A tank or a run of another name is another one, however alike.
    own_site = own.text(method.questionnaire.site_input) or own_site
    if own_site and folded_name(own_site) == folded_name(new_site):
        return True
    if not new_site and _was_read_from(own, file):  # Every client's template may have this name.
        return True
    answers = _answers(method, new)
    shared = len(answers & _answers(method, own))
    return shared >= _FEWEST_SHARED_ANSWERS and shared > len(answers) / 2


def _was_read_from(study: Study, file: str) -> bool:
    rows = (row for name, typed in study.inputs.items() if not isinstance(typed, str) for row in typed)
    origins = (str(cells.get(ORIGIN + name)) for cells in (study.inputs, *rows) for name in typed_only(cells))
    return any(origin.startswith(f"{file}, ") for origin in origins)


def _answers(method: Method, study: Study) -> set[tuple[str, str, object]]:
    """Each name and figure with its table and input. Choices, presets and the year are alike in unrelated studies."""
    cells: list[tuple[str, Field, str]] = []
    for name, declared in method.fields.items():
        if isinstance(declared, TableField):
            cells += [
                (name, column, row.get(column.name, "")) for row in study.rows(name) for column in declared.columns
            ]
        elif name != method.year_input and name not in method.starts_with:
            cells.append(("", declared, study.text(name)))
    return {
        (table, declared.name, meaning_of(declared, text))
        for table, declared, text in cells
        if text.strip() and not isinstance(declared, ChoiceField)
    }

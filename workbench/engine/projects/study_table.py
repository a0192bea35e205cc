"""Many studies of one method from one table, with a row for each. A row whose study is there already updates it."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.links import unused_title
from workbench.engine.projects.years import title_for, with_year, years_by_study
from workbench.engine.quantities.amounts import BLANKS
from workbench.engine.studies.attachments import ORIGIN, Attachment, typed_only
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, QuantityField, TableField, TextField
from workbench.engine.studies.merging import Merge, Mode, meaning_of, merge
from workbench.engine.studies.renaming import tag_key
from workbench.engine.studies.study import Project, Study, TypedRow
from workbench.i18n import N_, _

INSTEAD_OF = f"{ORIGIN}instead-of:"
"""Before an input's name: the file's text that the user has given another for, so that it is not asked about again."""
TITLE = TextField(name="title", label=N_("Title"), required=True)


class RowStudy(NamedTuple):
    study: Study
    before: Study | None = None
    """The project's study that it updates, whose id it has."""


class Plan(NamedTuple):
    rows: Sequence[RowStudy] = ()
    faults: Sequence[str] = ()
    """Why it is not clear which study a row is. A plan that has any must not be used."""
    absent: Sequence[Study] = ()
    """The year's studies of the method that have no row. They stay as they are."""


class StudyTable:
    def __init__(self, method: str) -> None:
        self.method = METHODS[method].load()

    @cached_property
    def field(self) -> TableField:
        """The table to read: a title, and any of the method's single inputs."""
        declared = self.method.singles | {each.name: each for each in self.method.as_rows.columns}
        columns = (replace(each, required=False, default="", group="", when=None) for each in declared.values())
        return TableField(name="studies", label=self.method.as_rows.title, columns=(TITLE, *columns))

    def refuses(self, column: str, text: str) -> bool:
        """Whether the calculation will report this cell as an error."""
        declared = self.method.singles.get(column)
        try:
            if isinstance(declared, ChoiceField | QuantityField):
                declared.read(declared.normalised(text))
        except FieldError:
            return True
        return False

    def plan(
        self,
        project: Project,
        year: int | None,
        rows: Sequence[TypedRow],
        columns: Collection[str],
        files: Sequence[Attachment],
    ) -> Plan:
        """The study of each row, in this year. `columns` are the file's, and `files` has one for each row."""
        years = years_by_study(project)
        like = (each for each in project.studies if each.method == self.method.id and not each.scenario)
        present = [each for each in like if year in years[each.id] or not years[each.id]]
        tags = [row.get(TITLE.name, "").strip() for row in rows]
        known, faults = _known_again(tags, present)
        planned: list[RowStudy] = []
        for tag, row, file, before in zip(tags, rows, files, known, strict=True):
            study = before or self._new(tag, year, project, [each.study for each in planned])
            study = self._updated(study, self._inputs_of(row), columns)
            planned.append(RowStudy(_with_file(study, _following_cells(file, row, study)), before))
        updated = {each.id for each in known if each}
        return Plan(planned, faults, [each for each in present if each.id not in updated])

    def _new(self, tag: str, year: int | None, project: Project, added: Sequence[Study]) -> Study:
        """The tag is its source too, by which it is known after it is renamed, and in later years."""
        others = [*project.studies, *added]
        is_taken = any(each.title == tag for each in others)
        title = title_for(tag, year, others) if is_taken and year else unused_title(tag, others)
        study = Study(self.method.id, title, source=tag)
        return study if year is None or year in project.signatures else with_year(study, year)

    def _inputs_of(self, row: TypedRow) -> dict[str, str]:
        filled = [name for name, text in typed_only(row).items() if name != TITLE.name and text.strip() not in BLANKS]
        cells = self.method.as_rows.interpret({n: text for n, text in row.items() if n.removeprefix(ORIGIN) in filled})
        return {name: _plain(self.method.singles.get(name), text) for name, text in cells.items() if text}

    def _updated(self, study: Study, cells: TypedRow, columns: Collection[str]) -> Study:
        """A blank cell removes what an earlier file gave, and leaves what the user has entered."""
        before = study
        for name in columns:
            if name not in cells and study.text(ORIGIN + name):
                study = study.with_input(name, "")
        for name, text in typed_only(cells).items():
            if before.text(INSTEAD_OF + name) == text and before.text(name):
                continue
            if meaning_of(self.method.singles[name], before.text(name)) != meaning_of(self.method.singles[name], text):
                for other in (INSTEAD_OF + name, *self.method.as_rows.displaces.get(name, ())):
                    study = study.with_input(other, "") if other not in cells else study
            study = study.with_input(name, text).with_input(ORIGIN + name, cells.get(ORIGIN + name, ""))
        return study

    @cached_property
    def compared(self) -> TableField:
        """The table in which `changes` are told. Its columns are all the method's inputs."""
        tables = (
            TextField(name=n, label=each.label)
            for n, each in self.method.fields.items()
            if n not in self.method.singles
        )
        return replace(self.field, columns=(TITLE, *self.method.singles.values(), *tables), key=(TITLE.name,))

    def changes(self, rows: Sequence[RowStudy]) -> Merge:
        old = [self._as_row(each.before) for each in rows if each.before]
        new = [self._as_row(each.study) for each in rows]
        return merge(self.compared, old, new, [each.name for each in self.compared.columns], Mode.UPDATE)

    def _as_row(self, study: Study) -> TypedRow:
        row = {name: study.text(name) for name in self.method.singles}
        for name in filter(study.rows, self.method.fields):
            row[name] = _("rows: {count}").format(count=len(study.rows(name)))
        return row | {TITLE.name: study.title}


def _plain(field: Field | None, text: str) -> str:
    """A choice as its value. Any other text stays as it is, for the calculation to judge."""
    try:
        return field.read(field.normalised(text)) if isinstance(field, ChoiceField) else text
    except FieldError:
        return text


def _known_again(tags: Sequence[str], present: Sequence[Study]) -> tuple[list[Study | None], list[str]]:
    """For each tag, the study that has it as its title, or else as its source; and what is in doubt."""
    keys = list(map(tag_key, tags))
    uses, faults = Counter(keys), []
    if uses.pop("", 0):
        faults.append(_("A row has no name. Give each row its own in the file."))
    by_key: dict[str, list[Study]] = {}
    for study in present:
        title = tag_key(study.title)
        by_key.setdefault(title if title in uses else tag_key(study.source), []).append(study)
    known: list[Study | None] = []
    for tag, key in zip(tags, keys, strict=True):
        found = by_key.get(key, []) if key else []
        found = [each for each in found if tag_key(each.title) == key] or found
        if uses[key] > 1:
            faults.append(
                _("“{name}” is in more than one row. Give each row its own name in the file.").format(name=tag)
            )
        elif len(found) > 1:
            message = _("“{name}” could be any of these studies: {studies}. Give the right one that title.")
            faults.append(message.format(name=tag, studies=", ".join(each.title for each in found)))
        known.append(found[0] if found else None)
    return known, list(dict.fromkeys(faults))


def _following_cells(file: Attachment, row: TypedRow, study: Study) -> Attachment:
    """The file with each finding at the input that its cell became, as a height may become a length."""
    inputs = {study.text(ORIGIN + name): name for name in typed_only(study.inputs) if study.text(ORIGIN + name)}
    moved = (
        replace(each, field=inputs.get(row.get(ORIGIN + each.field, ""), each.field)) if each.typed else each
        for each in file.findings
    )
    return replace(file, findings=tuple(moved))


def _with_file(study: Study, file: Attachment) -> Study:
    """An earlier table stays only while an input is still from it."""
    origins = [study.text(ORIGIN + name) for name in typed_only(study.inputs)]

    def is_kept(old: Attachment) -> bool:
        return bool(old.input) or (old.name != file.name and any(map(old.holds, origins)))

    return replace(study, attachments=(*filter(is_kept, study.attachments), file))


def with_rows(project: Project, rows: Sequence[RowStudy]) -> Project:
    """The project with the updated studies in their places, and the new ones at its end."""
    updated = {each.study.id: each.study for each in rows if each.before}
    added = (each.study for each in rows if not each.before)
    return replace(project, studies=(*(updated.get(each.id, each) for each in project.studies), *added))

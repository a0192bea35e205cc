"""Typing over a name that other rows refer to, such as a material's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.fields import Field, TableField, TextField
from workbench.engine.studies.study import Study, TypedRow


def with_table(study: Study, fields: Mapping[str, Field], name: str, rows: Sequence[TypedRow]) -> Study:
    """The study with these rows in a table. If the edit only renames something, what refers to it follows.

    A rename changes one cell. More than that may be another list, whose rows are not the old ones under new names.
    """
    edited = study.with_input(name, rows)
    if (cell := _only_changed_cell(study.rows(name), rows)) is None:
        return edited
    index, column = cell
    old, new = study.rows(name)[index].get(column, ""), rows[index].get(column, "")
    others = {_key(row.get(column, "")) for number, row in enumerate(rows) if number != index}
    # A name that another row still has was not renamed, and one that another row has already would merge the two.
    if not _key(old) or not _key(new) or others & {_key(old), _key(new)}:
        return edited
    inputs = dict(edited.inputs)
    for table, referring in _references(fields, f"{name}.{column}"):
        if edited.rows(table):
            inputs[table] = [
                {**row, referring: new} if _key(row.get(referring, "")) == _key(old) else row
                for row in edited.rows(table)
            ]
    return replace(edited, inputs=inputs)


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _only_changed_cell(before: Sequence[TypedRow], after: Sequence[TypedRow]) -> tuple[int, str] | None:
    if len(before) != len(after):
        return None
    changed = [
        (index, column)
        for index, (old, new) in enumerate(zip(before, after, strict=True))
        if old != new
        for column in typed_only({**old, **new})
        if old.get(column, "") != new.get(column, "")
    ]
    return changed[0] if len(changed) == 1 else None


def _references(fields: Mapping[str, Field], target: str) -> Iterator[tuple[str, str]]:
    """Each table and column that refers to the column `target`."""
    for table in fields.values():
        for column in table.columns if isinstance(table, TableField) else ():
            if isinstance(column, TextField) and column.names == target:
                yield table.name, column.name

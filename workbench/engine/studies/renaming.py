"""Typing over a name that other rows refer to, such as a material's."""

import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.fields import Field, TableField, TextField
from workbench.engine.studies.study import Study, TypedRow

_SHEETS_OWNER = "materials.name"
"""The column that a sheet's `material` names."""
_SEPARATOR = re.compile(r"(?<!\d)[\s_–—-]+|[\s_–—-]+(?!\d)")


def with_text(study: Study, fields: Mapping[str, Field], name: str, text: str) -> Study:
    """The study with a single input retyped, and without what answered only for its old text."""
    if text.strip() != study.text(name).strip():
        for field in fields.values():
            if field.goes_with == name:
                study = study.with_input(field.name, "")
    return study.with_input(name, text)


def with_table(study: Study, fields: Mapping[str, Field], name: str, rows: Sequence[TypedRow]) -> Study:
    """The study with these rows in a table. If the edit only renames something, what refers to it follows.

    An edit that changes anything else may be another list, whose rows are not the old ones under new names.
    """
    edited = study.with_input(name, rows)
    if (change := _only_change(study.rows(name), rows)) is None:
        return edited
    column, old, new = change
    references = list(_references(fields, f"{name}.{column}"))
    if not references:
        return edited
    if not folded_name(old) or not folded_name(new) or any(row.get(column) == old for row in rows):
        return edited
    before, after = (set(map(folded_name, {row.get(column, "") for row in each})) for each in (study.rows(name), rows))
    # Rows that share a name, as a process's streams do, are renamed one by one. Other rows must not be merged.
    is_merged = folded_name(new) in before and (name, column) not in references
    if folded_name(old) in after or is_merged:
        return edited
    inputs = dict(edited.inputs)
    for table, referring in references:
        if edited.rows(table):
            inputs[table] = [
                {**row, referring: new} if folded_name(row.get(referring, "")) == folded_name(old) else row
                for row in edited.rows(table)
            ]
    if f"{name}.{column}" == _SHEETS_OWNER:
        sheets = (
            replace(each, material=new) if folded_name(each.material) == folded_name(old) else each
            for each in study.sheets
        )
        edited = replace(edited, sheets=tuple(sheets))
    return replace(edited, inputs=inputs)


def folded_name(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _only_change(before: Sequence[TypedRow], after: Sequence[TypedRow]) -> tuple[str, str, str] | None:
    """The column, the old text and the new, if every changed cell has these three in common."""
    if len(before) != len(after):
        return None
    changes = {
        (column, old.get(column, ""), new.get(column, ""))
        for old, new in zip(before, after, strict=True)
        if old is not new and old != new
        for column in typed_only({**old, **new})
        if old.get(column, "") != new.get(column, "")
    }
    return changes.pop() if len(changes) == 1 else None


def _references(fields: Mapping[str, Field], target: str) -> Iterator[tuple[str, str]]:
    """Each table and column that refers to the column `target`."""
    for table in fields.values():
        for column in table.columns if isinstance(table, TableField) else ():
            if isinstance(column, TextField) and column.names == target:
                yield table.name, column.name


def tag_key(tag: str) -> str:
    """`TK-101` is `tk 101` and `TK101`, but `T-1-11` is not `T-11-1`."""
    return _SEPARATOR.sub("", folded_name(tag))

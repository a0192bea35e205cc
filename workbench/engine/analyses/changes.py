"""What differs between two studies of one method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from itertools import zip_longest

import numpy as np

from workbench.engine.quantities.units import pretty_unit
from workbench.engine.studies.attachments import ORIGIN, Readings, typed_only
from workbench.engine.studies.fields import Field, TableField
from workbench.engine.studies.lines import blank_like
from workbench.engine.studies.study import Study, TypedRow
from workbench.engine.worksheets.method import Method
from workbench.i18n import _

_MOST_ROWS_ALIGNED = 3000
"""Beyond this, aligning the rows that differ would take too long, and they are compared in order."""


@dataclass(frozen=True)
class Change:
    field: str
    """As a finding names it. A row's number is that in the later study, unless the row was removed."""
    label: str
    before: str
    after: str


def _cells(row: TypedRow) -> tuple[tuple[str, str], ...]:
    return tuple(sorted((name, text.strip()) for name, text in typed_only(row).items() if text.strip()))


def paired_rows(old: Sequence[TypedRow], new: Sequence[TypedRow]) -> Iterator[tuple[int | None, int | None]]:
    """The indexes of the rows that differ. One that was added or removed has no partner."""
    before, after = [_cells(row) for row in old], [_cells(row) for row in new]
    start = next((n for n, pair in enumerate(zip(before, after, strict=False)) if pair[0] != pair[1]), 0)
    while len(before) > start < len(after) and before[-1] == after[-1]:
        before.pop()
        after.pop()
    blocks: Sequence[tuple[str, int, int, int, int]] = [("", 0, len(before) - start, 0, len(after) - start)]
    if max(len(before), len(after)) - start <= _MOST_ROWS_ALIGNED:
        blocks = SequenceMatcher(None, before[start:], after[start:], autojunk=False).get_opcodes()
    for _kind, i, end_i, j, end_j in blocks:
        for one, other in zip_longest(range(start + i, start + end_i), range(start + j, start + end_j)):
            if (() if one is None else before[one]) != (() if other is None else after[other]):
                yield one, other


def changes(method: Method, old: Study, new: Study) -> list[Change]:
    fields = method.fields
    found = [Change("", _("Title"), old.title, new.title), Change("", _("Notes"), old.notes, new.notes)]
    for name in dict.fromkeys([*fields, *old.inputs, *new.inputs]):
        if name.startswith(ORIGIN):
            continue
        label = _(fields[name].label) if name in fields else name
        found.append(Change(name, label, old.text(name).strip(), new.text(name).strip()))
        labels = {column.name: _(column.label) for column in getattr(fields.get(name), "columns", ())}
        found += _row_changes(name, label, labels, old.rows(name), new.rows(name))
        if is_in_files(fields.get(name), old, new):
            found.append(Change(name, label, _files(old, name), _files(new, name)))
    return [change for change in found if change.before != change.after]


def is_in_files(field: Field | None, *studies: Study) -> bool:
    """Whether any of the studies keeps rows of this table in its files."""
    if not isinstance(field, TableField):
        return False
    files = (each for study in studies for each in study.attachments if each.input == field.name)
    return field.stays_in_files or any(each.is_series for each in files)


def _files(study: Study, name: str) -> str:
    return ", ".join(f"{each.name} ({each.sha256[:8]})" for each in study.attachments if each.input == name)


def _row_changes(
    name: str, title: str, labels: dict[str, str], old: Sequence[TypedRow], new: Sequence[TypedRow]
) -> Iterator[Change]:
    for one, other in paired_rows(old, new):
        before = {} if one is None else dict(_cells(old[one]))
        after = {} if other is None else dict(_cells(new[other]))
        number = (other if other is not None else one or 0) + 1
        label = _("{label}, row {row}").format(label=title, row=number)
        columns = [column for column in dict.fromkeys([*labels, *before, *after]) if column in before | after]
        if not before or not after:
            texts = (", ".join(cells[column] for column in columns if column in cells) for cells in (before, after))
            yield Change(f"{name}[{number}]", label, *texts)
            continue
        for column in columns:
            place = f"{label}: {labels.get(column, column)}"
            yield Change(f"{name}[{number}].{column}", place, before.get(column, ""), after.get(column, ""))


def _units_of(readings: Readings) -> dict[str, str]:
    """As a workbook writes them."""
    return {name: pretty_unit(unit) for name, unit in readings.units.items()}


def _same_readings(old: Study, new: Study, table: str) -> bool:
    """Whether they hold the same readings, in whatever files."""
    before, after = (
        [each.readings for each in study.attachments if each.readings and each.input == table] for study in (old, new)
    )
    if not before or len(after) != 1 or any(_units_of(each) != _units_of(after[0]) for each in before):
        return False
    for name, values in after[0].columns.items():
        blank = blank_like(values)
        earlier = np.concatenate([each.columns.get(name, np.full(len(each), blank, values.dtype)) for each in before])
        if not np.array_equal(earlier, values, equal_nan=values.dtype != object):
            return False
    return True


def updated(old: Study, new: Study) -> Study:
    """The new version, in the old one's place in the project and with the original files that only that has."""
    tables = {each.input for each in new.attachments if each.readings}
    if same := {table for table in tables if _same_readings(old, new, table)}:
        kept = [each for each in old.attachments if not each.readings or each.input in same]
        files = {each.sha256 for each in kept}
        added = (
            each for each in new.attachments if (each.input not in same if each.readings else each.sha256 not in files)
        )
        new = replace(new, attachments=(*kept, *added))
    known = {(each.input, each.sha256): each for each in old.attachments if each.content is not None}
    attachments = (
        known.get((each.input, each.sha256), each) if each.content is None else each for each in new.attachments
    )
    return replace(
        old,
        title=new.title,
        inputs=new.inputs,
        notes=new.notes,
        attachments=tuple(attachments),
        library=new.library or old.library,
    )

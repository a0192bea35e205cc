"""The files of records that a study holds: finding them in folders, describing them, and taking them out again."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from pathlib import Path, PurePath

from workbench.engine.progress import Progress
from workbench.engine.quantities.dates import DateError, iso_text
from workbench.engine.studies.attachments import ORIGIN, Attachment
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.merging import Mode
from workbench.engine.studies.study import Study, TypedRow
from workbench.files.projects.attaching import attached, with_log_reread
from workbench.files.tables import SUFFIXES, TableReading

_NOT_RECORDS = ("~$", ".")
"""How the names of Excel's lock files and of hidden files start."""


def files_in(paths: Sequence[Path], progress: Progress) -> list[Path]:
    """The files, with the tables and PDFs of each folder in its place."""
    found = [path for path in paths if not path.is_dir()]
    for folder, inner, names in (step for path in paths if path.is_dir() for step in os.walk(path)):
        progress(0, 0)
        inner[:] = sorted(name for name in inner if not name.startswith("."))
        wanted = (name for name in names if name.lower().endswith((*SUFFIXES, ".pdf")))
        found += [Path(folder, name) for name in sorted(wanted) if not name.startswith(_NOT_RECORDS)]
    return found


def unused_name(name: str, taken: Iterable[str]) -> str:
    """Rows know their file by its name, so two files of one table never share one."""
    path, names, number = PurePath(name), set(taken), 1
    while name in names:
        number += 1
        name = f"{path.stem} ({number}){path.suffix}"
    return name


def _is_from(row: TypedRow, file: Attachment) -> bool:
    start = f"{file.name}, {file.options.sheet}!" if file.options.sheet else f"{file.name}, "
    return any(text.startswith(start) for name, text in row.items() if name.startswith(ORIGIN))


def rows_from(study: Study, file: Attachment) -> list[TypedRow]:
    """Those that were copied from the file, and still have one of its cells."""
    return [row for row in study.rows(file.input) if _is_from(row, file)]


def period_of(study: Study, file: Attachment) -> tuple[date, date] | None:
    """Its first day and its last. None if it has no dates."""
    days: list[date] = []
    if file.readings and (dates := file.readings.columns.get("date")) is not None:
        known = dates[dates == dates].astype("datetime64[D]")  # A missing date is not equal to itself.
        days = [known.min().item(), known.max().item()] if len(known) else []
    for text in {row.get("date", "") for row in rows_from(study, file)}:
        with suppress(DateError, ValueError):
            days.append(date.fromisoformat(iso_text(text)[:10]))
    return (min(days), max(days)) if days else None


def without_file(study: Study, file: Attachment) -> Study:
    """The rows that were copied from it go too."""
    rows = study.rows(file.input)
    places = [number for number, row in enumerate(rows, 1) if not _is_from(row, file)]
    kept = (
        _renumbered(each, places) if each.input == file.input else each
        for each in study.attachments
        if each is not file
    )
    return replace(study.with_input(file.input, [rows[number - 1] for number in places]), attachments=tuple(kept))


def _renumbered(file: Attachment, places: Sequence[int]) -> Attachment:
    """Its findings follow their rows. `places` are the former numbers of the rows that are left."""
    moved = {f"{file.input}[{old}": f"{file.input}[{new}" for new, old in enumerate(places, 1) if old != new}
    parts = ((finding, *finding.field.partition("]")) for finding in file.findings)
    findings = tuple(replace(each, field=moved.get(row, row) + end + column) for each, row, end, column in parts)
    return file if findings == file.findings else replace(file, findings=findings)


def with_file_reread(study: Study, field: TableField, file: Attachment, reading: TableReading) -> Study:
    """The study with another reading of one of its files."""
    assert file.content is not None
    if field.stays_in_files:
        return with_log_reread(study, file, reading)
    same = (file.input, file.name, file.options)
    held = next(each for each in study.attachments if (each.input, each.name, each.options) == same)
    return attached(without_file(study, held), field, file.name, file.content, reading, Mode.APPEND)

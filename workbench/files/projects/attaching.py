"""Putting a table from a file into a study."""

import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from workbench.digests import digest_of
from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.progress import Progress
from workbench.engine.studies.attachments import ORIGIN, Attachment, ReadOptions, Series, typed_only
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.imported import about_column
from workbench.engine.studies.merging import Merge, Mode, merge
from workbench.engine.studies.study import Study, TypedRow
from workbench.files.projects import old_readings
from workbench.files.tables import TableReading, read_table


def table_field(method: str, name: str) -> TableField | None:
    field = METHODS[method].load().fields.get(name) if method in METHODS else None
    return field if isinstance(field, TableField) else None


def attachment_of(
    table: str, name: str, content: bytes, reading: TableReading, places: Sequence[int] = (), digest: str = ""
) -> Attachment:
    """With no `table`, the file belongs to the study as a whole. `places` are its rows' indexes in the table."""
    findings = []
    for problem in reading.problems:
        finding = Finding(problem.level, problem.code, table, problem.message)
        if table and problem.read_into:
            index, column = problem.read_into
            field = f"{table}[{(places[index] if places else index) + 1}].{column}"
            finding = replace(finding, field=field, typed=reading.rows[index][column])
        elif table and problem.about_column:
            finding = about_column(finding, table, problem.about_column, reading.rows)
        findings.append(finding)
    digest = digest or digest_of(content)
    is_series = isinstance(reading.readings, Series)
    return Attachment(table, name, digest, reading.options, tuple(findings), content, reading.readings, is_series)


def attachments_by_row(name: str, content: bytes, reading: TableReading) -> list[Attachment]:
    """For a table whose rows become studies: the file for each, with what reading that row had to tell.

    What concerns no one row, such as a column that was not read, is told once, with the first.
    """

    def line_of(place: str) -> str:
        cell = re.search(r"([A-Z]+)(\d+)$", place)
        return cell[1 if reading.is_turned else 2] if cell else ""

    rows = reading.rows
    index_of = {line_of(text): n for n, row in enumerate(rows) for key, text in row.items() if key.startswith(ORIGIN)}
    findings: list[list[Finding]] = [[] for _row in rows]
    for problem in reading.problems if rows else ():
        finding = Finding(problem.level, problem.code, "", problem.message)
        if problem.read_into:
            index, column = problem.read_into
            at_cell = finding if column == "title" else replace(finding, field=column, typed=rows[index][column])
            findings[index].append(at_cell)
        elif column := problem.about_column:
            for index in (index for index, row in enumerate(rows) if row.get(column)):
                findings[index].append(replace(finding, field=column, typed=rows[index][column]))
        else:
            findings[index_of.get(line_of(problem.place), 0) if problem.cell else 0].append(finding)
    digest = digest_of(content)
    return [Attachment("", name, digest, reading.options, tuple(own), content) for own in findings]


def merged(study: Study, field: TableField, reading: TableReading, mode: Mode) -> Merge:
    return merge(field, study.rows(field.name), reading.rows, reading.columns, mode)


def attached(
    study: Study, field: TableField, name: str, content: bytes, reading: TableReading, mode: Mode, digest: str = ""
) -> Study:
    """The study with the table's rows and the file itself. `digest` is the file's, if it is known."""
    old = study.rows(field.name)
    if field.stays_in_files and mode is Mode.UPDATE:  # A newer export takes the place of the file of its name.
        rows, superseded = old, {name}
        places: Sequence[int] = ()
    elif reading.readings and mode is Mode.UPDATE:  # The file of its name may have been short enough to copy.
        rows, superseded, places = [row for row in old if name not in _files_named(study, [row])], {name}, ()
    elif mode is Mode.UPDATE:
        update = merged(study, field, reading, mode)
        rows, places = update.rows, update.places
        columns, updated = reading.columns, set(places)
        surviving = [
            {name: text for name, text in row.items() if name not in columns} if index in updated else row
            for index, row in enumerate(old)
        ]
        superseded = _files_named(study, old) - _files_named(study, surviving)
        superseded |= {name} & {each.name for each in study.attachments if each.is_series}
    else:
        earlier = old if mode is Mode.APPEND else ()
        rows, places = [*earlier, *reading.rows], range(len(earlier), len(earlier) + len(reading.rows))
        superseded = set() if mode is Mode.APPEND else {each.name for each in study.attachments}
    study = study.with_input(field.name, rows)
    kept = (each for each in study.attachments if each.input != field.name or each.name not in superseded)
    return replace(study, attachments=(*kept, attachment_of(field.name, name, content, reading, places, digest)))


def _files_named(study: Study, rows: Sequence[TypedRow]) -> set[str]:
    """The names of the files that these rows have cells from."""
    origins = [row.get(ORIGIN + name, "") for row in rows for name in typed_only(row)]
    return {each.name for each in study.attachments if any(map(each.holds, origins))}


def earlier_import(study: Study, table: str, content: bytes, sheet: str | None) -> Attachment | None:
    """The same sheet of the same file, under any name, if the table has it already. With None, any sheet."""
    digest = digest_of(content)
    same = (each for each in study.attachments if (each.input, each.sha256) == (table, digest))
    return next((each for each in same if sheet in (None, each.options.sheet)), None)


def with_file(
    study: Study, field: TableField, name: str, content: bytes, options: ReadOptions, progress: Progress | None = None
) -> Study:
    with ThreadPoolExecutor(1) as thread:  # hashlib releases the interpreter's lock.
        digest = thread.submit(digest_of, content)
        reading = read_table(content, name, field, options, progress)
    return attached(study, field, name, content, reading, Mode.APPEND, digest.result())


def with_log_reread(study: Study, log: Attachment, reading: TableReading) -> Study:
    """The study with another reading of one of its logs, in the same place among them."""
    assert log.content is not None
    new = attachment_of(log.input, log.name, log.content, reading)
    return replace(study, attachments=tuple(new if each is log else each for each in study.attachments))


def with_readings(attachment: Attachment, method: str, progress: Progress | None = None) -> Attachment:
    """A stored log, read again as it was when it was imported."""
    field = table_field(method, attachment.input)
    if field is None or not (field.stays_in_files or attachment.is_series) or attachment.content is None:
        return attachment
    reading = read_table(attachment.content, attachment.name, field, attachment.options, progress)
    errors = [
        Finding(each.level, each.code, field.name, each.message)
        for each in reading.problems
        if each.level is Level.ERROR
    ]
    new = tuple(error for error in errors if not any(known.level is Level.ERROR for known in attachment.findings))
    return replace(attachment, readings=reading.readings, findings=attachment.findings + new)


def _opened(study: Study, file: Attachment, progress: Progress | None) -> Attachment:
    """A stored file with its readings. One that version 0.1.0 imported is also compared with today's reading."""
    field = table_field(study.method, file.input)
    if field is None or file.content is None or not old_readings.is_unchecked(file):
        return with_readings(file, study.method, progress)
    today = old_readings.read_today(file, file.content, field, progress)
    if field.stays_in_files and old_readings.is_read_as_stored(file, today):
        file = replace(file, readings=today.readings)
    else:
        file = with_readings(file, study.method, progress)
    return old_readings.checked(study, file, today)


def with_logs_read(study: Study, progress: Progress | None = None) -> Study:
    return replace(study, attachments=tuple(_opened(study, each, progress) for each in study.attachments))


def missing_logs(study: Study) -> list[Attachment]:
    """The logs that a workbook named and left out."""
    left_out = (each for each in study.attachments if each.content is None)
    return [
        each
        for each in left_out
        if (field := table_field(study.method, each.input)) and (field.stays_in_files or each.is_series)
    ]


def with_log_supplied(study: Study, content: bytes, progress: Progress | None = None) -> Study:
    """The same study if the file is none of its missing logs. They are known by their SHA-256, not their names."""
    digest, missing = digest_of(content), missing_logs(study)
    if all(log.sha256 != digest for log in missing):
        return study
    attachments = (
        _opened(study, replace(each, content=content), progress) if each.sha256 == digest else each
        for each in study.attachments
    )
    return replace(study, attachments=tuple(attachments))

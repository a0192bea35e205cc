"""Warns of a file that version 0.1.0 imported, and that is read differently today. The stored figures stay.

Every such file first gets a warning that it is unchecked. That is settled once its content is at hand.
"""

from dataclasses import replace

from workbench.engine.findings import Finding, Level
from workbench.engine.progress import Progress, no_progress
from workbench.engine.studies.attachments import ORIGIN, Attachment, ReadOptions, typed_only
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Study
from workbench.files.tables import TableReading, read_table
from workbench.i18n import _

UNCHECKED, OLD_READING = "old-import", "old-reading"


def with_files_unchecked(study: Study) -> Study:
    """For a study that version 0.1.0 stored."""
    message = _(
        "{file} was imported by version 0.1.0, which misread some files. A workbook does not hold the file, "
        "so it was not checked. Import it again, and compare."
    )

    def unchecked(file: Attachment) -> Attachment:
        if not file.input or any(each.level is Level.ERROR for each in file.findings):
            return file
        finding = Finding(Level.WARNING, UNCHECKED, file.input, message.format(file=file.name))
        return replace(file, findings=(*file.findings, finding))

    return replace(study, attachments=tuple(map(unchecked, study.attachments)))


def is_unchecked(file: Attachment) -> bool:
    return any(each.code == UNCHECKED for each in file.findings)


def without_unchecked(file: Attachment) -> Attachment:
    return replace(file, findings=tuple(each for each in file.findings if each.code != UNCHECKED))


def warnings_for_copy(study: Study, log: str) -> list[Finding]:
    """What goes with a workbook's copy of a log's rows. It was made after any misreading, so it can settle nothing."""
    found = (finding for file in study.attachments if file.input == log for finding in file.findings)
    return [replace(each, code=OLD_READING) for each in found if each.code == UNCHECKED]


def read_today(file: Attachment, content: bytes, field: TableField, progress: Progress | None) -> TableReading:
    """Reads the file as a new import would. Only if that fails do the stored choices count as the user's own."""
    from workbench.files.tables.reader import first_rows  # It brings numpy, which the window starts without.

    stored = file.options
    afresh = ReadOptions(encoding=stored.encoding, decimal=stored.decimal, date_order=stored.date_order)
    if stored.sheet and stored.sheet in first_rows(content, no_progress):  # A hidden sheet was hardly chosen.
        afresh = replace(afresh, sheet=stored.sheet)
    reading = read_table(content, file.name, field, afresh, progress)
    return read_table(content, file.name, field, stored, progress) if reading.has_error else reading


def is_read_as_stored(file: Attachment, today: TableReading) -> bool:
    """Whether today's reading made every stored choice, and took no column that has been added since."""

    def choices(options: ReadOptions) -> ReadOptions:
        return replace(options, columns={name: letter for name, letter in options.columns.items() if letter})

    return not today.has_error and choices(today.options) == choices(file.options)


def checked(study: Study, file: Attachment, today: TableReading) -> Attachment:
    """The file with a warning only if it reads differently. A log must have its readings."""
    file = without_unchecked(file)
    if any(each.level is Level.ERROR for each in file.findings):
        return file
    if not today.has_error and not (_log_differs(file, today) or _rows_differ(study, file, today)):
        return file
    message = _("{file} was imported by version 0.1.0, and is read differently today. Import it again, and compare.")
    finding = Finding(Level.WARNING, OLD_READING, file.input, message.format(file=file.name))
    return replace(file, findings=(*file.findings, finding))


def _log_differs(file: Attachment, reading: TableReading) -> bool:
    old, new = file.readings, reading.readings
    if old is None or new is None:
        return False
    return any(
        (letter, old.units.get(column)) != (new.letters.get(column), new.units.get(column))
        for column, letter in old.letters.items()
    )


def _rows_differ(study: Study, file: Attachment, reading: TableReading) -> bool:
    """Whether a cell that still has its origin in the file now reads otherwise, or a further column is read."""
    today = {(name, row.get(ORIGIN + name)): text for row in reading.rows for name, text in typed_only(row).items()}
    rows = study.rows(file.input)
    stored = {
        (name, origin): text
        for row in rows
        for name, text in typed_only(row).items()
        if file.holds(origin := row.get(ORIGIN + name, ""))
    }
    if not stored or reading.readings:
        return False
    filled = {name for row in rows for name, text in row.items() if text}
    has_new_column = any(text and name not in filled for (name, _origin), text in today.items())
    return has_new_column or any(today.get(cell, "") != text for cell, text in stored.items())

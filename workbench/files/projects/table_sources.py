"""The tables that a study file takes from other files, and the logs that it lists itself."""

import csv
import io
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from workbench.engine.findings import Finding, Level
from workbench.engine.studies.attachments import ORIGIN, Attachment, ReadOptions
from workbench.engine.studies.study import Study
from workbench.files.errors import FileError, read_bytes, unreadable
from workbench.files.projects.attaching import table_field, with_file
from workbench.files.projects.stored_attachments import OPTION_NAMES, read_options
from workbench.files.tables import LARGEST_FILE
from workbench.files.tables.headers.headings import Vocabulary
from workbench.i18n import _


def with_table_from(study: Study, name: str, source: Mapping[str, Any], study_path: Path) -> Study:
    """A file that cannot be read is an error at its table, and the rest of the study stands."""
    if (field := table_field(study.method, name)) is None:
        return study.with_input(name, [{"file": str(source["file"])}])  # The calculation says what is wrong with it.
    try:
        options = read_options({key: value for key, value in source.items() if key != "file"})
    except ValueError as problem:
        cause = _("{table} cannot take “{option}” so. Its options are: {options}.")
        raise unreadable(
            study_path, cause.format(table=name, option=problem, options=", ".join(OPTION_NAMES))
        ) from None
    names = source["file"] if isinstance(source["file"], list) else [source["file"]]
    for file in map(str, names):
        path = study_path.parent / file.replace("\\", "/")
        try:
            if file.startswith(("\\\\", "//")) or "\0" in file:
                raise unreadable(path, _("a study names its files by a path on this computer."))
            study = with_file(study, field, path.name, read_bytes(path, LARGEST_FILE), options)
        except FileError as problem:
            failure = Attachment(name, path.name, "", options, (Finding(Level.ERROR, "file", name, str(problem)),))
            study = replace(study, attachments=(*study.attachments, failure))
    return study


def with_logs_as_files(study: Study, study_path: Path) -> Study:
    """A log that is written out as rows goes through the table reader like any other."""
    for name in list(study.inputs):
        if (field := table_field(study.method, name)) and field.is_log and (rows := study.rows(name)):
            text, columns = io.StringIO(), list(dict.fromkeys(column for row in rows for column in row))
            writer = csv.DictWriter(text, columns)
            writer.writeheader()
            writer.writerows(rows)
            vocabulary = Vocabulary(field)
            # The reader passes over a heading that it does not know, but refuses such a name among its options.
            unknown = {
                column: "" for column in columns if not vocabulary.match(column) and not column.startswith(ORIGIN)
            }
            options = ReadOptions(encoding="utf-8", decimal=".", header_row=1, columns=unknown)
            study = with_file(
                study.with_input(name, ""), field, f"{study_path.stem} {name}.csv", text.getvalue().encode(), options
            )
    return study

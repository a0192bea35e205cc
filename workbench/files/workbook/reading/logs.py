"""How a log's sheet is handed to the table reader."""

from dataclasses import replace
from itertools import islice

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from workbench.engine.findings import Level
from workbench.engine.studies.attachments import Attachment, ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.files.workbook.reading.opened import Opened
from workbench.files.workbook.reading.singles import HEAD_ROWS_SEARCHED, key_columns
from workbench.files.workbook.reading.typed_cells import Telling
from workbench.i18n import _


def without_unused_columns(file: Attachment, log: TableField) -> Attachment:
    """The sheet offers every column. An optional one that was left empty is absent, not a sensor that failed."""
    if (readings := file.readings) is None or not log.is_log:
        return file
    optional = {declared.name for declared in log.columns if not declared.required}
    unused = {
        name
        for name, values in readings.columns.items()
        if name in optional and values.dtype.kind == "f" and np.isnan(values).all()
    }
    columns = {name: values for name, values in readings.columns.items() if name not in unused}
    options = replace(file.options, columns={**file.options.columns, **dict.fromkeys(sorted(unused), "")})
    return replace(file, options=options, readings=replace(readings, columns=columns))


def log_options(log: TableField, sheet: int, book: Opened, telling: Telling) -> ReadOptions | None:
    """How to read the log's sheet, from its first rows alone. None if it holds no readings."""
    if (name := book.sheet_name(sheet)) is None:
        telling.tell(Level.WARNING, "sheet-lost", log.name, book.manifest.sheets[sheet], _("the sheet was deleted."))
        return None
    head = dict(islice(book.rows(name), HEAD_ROWS_SEARCHED))
    key_row, columns = key_columns(head, {declared.name for declared in log.columns})
    if key_row not in head or len(columns) < len(head[key_row]) / 2:  # A logger's file was pasted over our head.
        return ReadOptions(sheet=name) if head else None
    headings = head.get(key_row + 1, {}).values()
    has_headings = all(isinstance(cell.value, str) for cell in headings)
    has_units = has_headings and all(isinstance(cell.value, str) for cell in head.get(key_row + 2, {}).values())
    if log.is_log and has_units and max(head) <= key_row + 2:
        return None
    letters = {key: f"${xl_col_to_name(column)}" for key, column in columns.items()}
    return ReadOptions(sheet=name, header_row=key_row + 1 + has_headings, columns=letters)

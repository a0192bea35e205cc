"""The results of many files in one list."""

import csv
import io
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from workbench.engine.findings import Level
from workbench.engine.folding import folded
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.atomic import replacing
from workbench.files.errors import FileError
from workbench.files.workbook.writing.book import Book, writing
from workbench.files.workbook.writing.styles import number_format
from workbench.files.workbook.writing.tab import Tab
from workbench.i18n import N_, _

_COLUMNS = {
    N_("File"): 20,
    N_("Study"): 28,
    N_("Method"): 11,
    N_("Result"): 22,
    N_("Description"): 32,
    N_("Value"): 13,
    N_("Unit"): 12,
    N_("Status"): 12,
    N_("Message"): 44,
}
_VALUE = list(_COLUMNS).index("Value")
_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_LONGEST_MESSAGE = 2000
_Line = list[str | float]


def write_summary(results: Sequence[tuple[str, Worksheet]], path: Path) -> None:
    """A line for each result of each study, and for each error of a study that has none."""
    lines = [line for file, worksheet in results for line in _lines(file, worksheet)]
    if path.suffix.lower() == ".csv":
        _write_csv(lines, path)
    elif path.suffix.lower() == ".xlsx":
        _write_xlsx(lines, path)
    else:
        raise FileError(_("{file} was not written: a summary's name ends in .xlsx or .csv.").format(file=path))


def _lines(file: str, worksheet: Worksheet) -> Iterator[_Line]:
    study = [file, worksheet.study.title, worksheet.study.method]
    for error in folded(worksheet.errors):
        yield [*study, "", "", "", "", Level.ERROR.label, error.message[:_LONGEST_MESSAGE]]
    warnings = " ".join(each.message for each in folded(worksheet.findings) if each.level is Level.WARNING)
    status = Level.WARNING.label if warnings else _("Computed")
    if not worksheet.errors and not worksheet.results:
        yield [*study, "", "", "", "", status, warnings[:_LONGEST_MESSAGE] or _("No result.")]
    for name, entry in worksheet.results.items():
        value = entry.value
        if isinstance(value, bool | np.bool_):
            value = str(value).upper()
        message = warnings[:_LONGEST_MESSAGE] if entry is worksheet.headline else ""
        figure = value if isinstance(value, str) else float(value)
        yield [*study, name, entry.label, figure, entry.unit.pretty, status, message]


def _as_text(cell: str | float) -> str | float:
    """A spreadsheet runs a CSV cell that starts like a formula, quoted or not."""
    return f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_STARTS) else cell


def _write_csv(lines: list[_Line], path: Path) -> None:
    text = io.StringIO()
    # Where Excel splits at semicolons, only the quotes keep `a;=1+1` in one cell.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(map(_, _COLUMNS))
    writer.writerows(map(_as_text, line) for line in lines)
    with replacing(path) as file:
        file.write(text.getvalue().encode("utf-8-sig", "replace"))  # Without the mark, Excel assumes a code page.


def _write_xlsx(lines: list[_Line], path: Path) -> None:
    with writing(path, _("Summary")) as workbook:
        tab = Tab(Book(workbook), _("Summary"), list(_COLUMNS.values()), "", landscape=True)
        tab.headers(*map(_, _COLUMNS), over_numbers=[_VALUE])
        tab.sheet.repeat_rows(0)
        tab.sheet.freeze_panes(1, 0)
        tab.sheet.autofilter(0, 0, len(lines), len(_COLUMNS) - 1)
        for line in lines:
            for column, cell in enumerate(line):
                if isinstance(cell, str):
                    tab.text(column, cell, "value" if column == _VALUE else "text")
                else:
                    tab.number(column, cell, "value", number_format(cell))
            tab.next_row()

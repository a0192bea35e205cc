"""A workbook as some program last saved it: its sheets, names and cells, read within limits."""

from __future__ import annotations

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

from workbench.engine.progress import no_progress
from workbench.files.errors import read_bytes, unreadable
from workbench.files.tables.formats.archive import Archive
from workbench.files.tables.formats.number_formats import number_format
from workbench.files.tables.formats.xlsx import XlsxBook
from workbench.files.tables.report import Refusal
from workbench.files.workbook import manifest
from workbench.files.workbook.layout import HIDDEN_SHEET
from workbench.files.workbook.reading.marks import MarkReader
from workbench.i18n import _

LARGEST = 512 * 2**20
LARGEST_UNPACKED = 3072 * 2**20
LARGEST_PART = 128 * 2**20
"""Of what is held in memory whole. Sheets are streamed."""
MOST_CELLS = 5_000_000
DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, SyntaxError),
    *(LookupError, ValueError, TypeError, AttributeError),
)
_INDEX, _LARGEST_INDEX = "xl/workbook.xml", 16 * 2**20
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_DESTINATION = re.compile(r"(?:'((?:[^']|'')+)'|([^'!#]+))!(?:\$?([A-Z]+)\$?(\d+))?")
_LITERALS = re.compile(r'"[^"]*"|[\\_*].')


class Cell(NamedTuple):
    value: Any = None
    formula: str = ""
    is_percent: bool = False
    is_broken: bool = False
    """It holds an error, or a formula that was never calculated."""
    format_unit: str = ""


BLANK = Cell()
Row = dict[int, Cell]


class SheetRows(NamedTuple):
    """A sheet's cells that are not blank. Rows and columns count from 0."""

    name: str
    rows: dict[int, Row]

    def address(self, row: int, column: int) -> str:
        return f"{self.name}!{xl_col_to_name(column)}{row + 1}"


def is_workbench_workbook(path: Path) -> bool:
    """Whether the program wrote it. Only the list of sheets is read."""
    try:
        with zipfile.ZipFile(path) as archive:
            return _is_ours(archive)
    except DAMAGE:
        return False


def _is_ours(archive: zipfile.ZipFile) -> bool:
    # The other methods of compression unpack a whole block at once, however large.
    if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in archive.infolist()):
        raise zipfile.BadZipFile
    if _INDEX not in archive.namelist():
        return False
    with archive.open(_INDEX) as member:
        index = member.read(_LARGEST_INDEX)
    return any(f'name="{name}"'.encode() in index for name in (HIDDEN_SHEET, manifest.NAME))


def _check(content: bytes, path: Path) -> None:
    if content.startswith(_COMPOUND_FILE):
        cause = _("it has a password, or is in the old .xls format. Save it as .xlsx without a password.")
        raise unreadable(path, cause)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # zipfile never unpacks more than a member's stated size.
        parts = archive.infolist()
        whole = sum(part.file_size for part in parts if not part.filename.startswith(("xl/worksheets/", "xl/media/")))
        for size, limit in ((sum(part.file_size for part in parts), LARGEST_UNPACKED), (whole, LARGEST_PART)):
            if size > limit:
                raise unreadable(path, _("it unpacks to more than {size} MB.").format(size=limit // 2**20))
        if not _is_ours(archive):
            foreign = _(
                "it is not a template or a workbook of Emission Workbench, or its hidden sheet was deleted. "
                "Import it into a table of a study instead."
            )
            raise unreadable(path, foreign)


class Opened:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.content = read_bytes(path, LARGEST)
        _check(self.content, path)
        import openpyxl

        # openpyxl gives a cell's formula or its value, never both.
        self._values, self._formulas = (
            openpyxl.load_workbook(io.BytesIO(self.content), read_only=True, data_only=cached, keep_links=False)
            for cached in (True, False)
        )
        self._names: list[str] = self._values.sheetnames
        self.worksheets: list[str] = [sheet.title for sheet in self._values.worksheets]
        """Without the sheets that hold only a chart."""
        self.marked = MarkReader(self.content)
        self._grids: dict[str, SheetRows] = {}
        self._merged: dict[str, list[tuple[int, int]]] = {}
        self._cells_left = MOST_CELLS
        hidden = self._sheet_of(manifest.NAME)
        if hidden not in self._names:
            hidden = HIDDEN_SHEET
        packed = "".join(str(row[0].value) for _number, row in self.rows(hidden) if 0 in row)
        self.manifest = manifest.read_manifest(packed, path)

    def _destination(self, name: str) -> re.Match[str] | None:
        defined = self._values.defined_names.get(name)
        return _DESTINATION.match(defined.attr_text or "") if defined else None

    def _sheet_of(self, name: str) -> str:
        found = self._destination(name)
        return (found[2] or found[1].replace("''", "'")) if found else ""

    def _present_name(self, name: str) -> str | None:
        """A script that renames a sheet leaves the defined names as they were. Its place then tells which it is."""
        written = self.manifest.sheets
        if name in self._names:
            return name
        if name in written and len(self._names) == len(written) + 1:
            in_its_place = self._names[written.index(name)]
            return in_its_place if in_its_place not in (*written, HIDDEN_SHEET) else None
        return None

    def sheet_name(self, number: int) -> str | None:
        """What a sheet is called now. None if it was deleted."""
        if name := self._sheet_of(f"sheet.{number}"):
            return self._present_name(name)
        return written if (written := self.manifest.sheets[number]) in self._names else None

    def sheet(self, number: int) -> SheetRows | None:
        name = self.sheet_name(number)
        return None if name is None else self._grid(name)

    def _grid(self, name: str) -> SheetRows:
        if name not in self._grids:
            self._grids[name] = SheetRows(name, dict(self.rows(name)))
        return self._grids[name]

    def merged(self, name: str) -> list[tuple[int, int]]:
        """The cells that are merged with those below them, which openpyxl's streaming reader does not tell."""
        if name not in self._merged:
            self._merged[name] = self._read_merged(name)
        return self._merged[name]

    def _read_merged(self, name: str) -> list[tuple[int, int]]:
        try:
            sheet = XlsxBook(Archive(self.content, no_progress)).sheet(name)
            return [(merge.top, merge.left) for merge in sheet.merged if merge.bottom > merge.top]
        except Refusal:  # The table reader's limits are lower, and must not refuse what has been read.
            return []

    def named(self, name: str) -> tuple[SheetRows, int, int] | None:
        found, sheet = self._destination(name), self._present_name(self._sheet_of(name))
        if not found or not found[3] or sheet is None:
            return None
        row, column = xl_cell_to_rowcol(found[3] + found[4])
        return self._grid(sheet), row, column

    def rows(self, name: str) -> Iterator[tuple[int, Row]]:
        """Those that are not blank. The sheet is parsed only as far as they are asked for."""
        sheets = self._values[name], self._formulas[name]
        for sheet in sheets:
            sheet.reset_dimensions()  # Not every program keeps them true.
        for number, (values, formulas) in enumerate(zip(*(sheet.iter_rows() for sheet in sheets), strict=True)):
            self._cells_left -= 1 + len(values)
            if self._cells_left < 0:
                raise unreadable(self.path, _("it has more than {count:,} cells.").format(count=MOST_CELLS))
            pairs = enumerate(zip(values, formulas, strict=True))
            if row := {column: _cell(value, typed) for column, (value, typed) in pairs if typed.value is not None}:
                yield number, row


def _cell(cached: Any, typed: Any) -> Cell:
    formula = str(getattr(typed.value, "text", typed.value)) if typed.data_type == "f" else ""
    # A formula whose value is an empty text has the type `str`.
    uncalculated = bool(formula) and cached.value is None and cached.data_type == "n"
    shown = cached.number_format or ""
    if type(cached.value) not in (int, float):
        return Cell(cached.value, formula, is_broken=uncalculated or cached.data_type == "e")
    _kind, content, unit = number_format(0, shown).read(cached.value)
    if isinstance(content, str):
        return Cell(content, formula, format_unit=unit)
    return Cell(cached.value, formula, "%" in shown and "%" in _LITERALS.sub("", shown), format_unit=unit)

"""A workbook while it is written: what its sheets share."""

import io
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from workbench.files.atomic import replacing
from workbench.files.workbook.excel_limits import LONGEST_SHEET_NAME, fitted
from workbench.files.workbook.layout import HIDDEN_SHEET
from workbench.files.workbook.texts import one_line
from workbench.files.workbook.writing import styles
from workbench.files.workbook.writing.contents import EVERYTHING, Contents
from workbench.files.workbook.writing.streaming import StreamedRows, write_with_rows


@contextmanager
def writing(path: Path, title: str, streamed: Mapping[int, StreamedRows] | None = None) -> Iterator[Any]:
    """An XlsxWriter workbook, which takes the place of `path` once it is whole. `streamed` may fill meanwhile."""
    content = io.BytesIO()
    workbook = xlsxwriter.Workbook(content, {"in_memory": True, "default_format_properties": styles.FONT})
    workbook.set_properties({"title": fitted(one_line(title), 255)})
    yield workbook
    workbook.close()
    with replacing(path) as file:
        if streamed:
            write_with_rows(content.getvalue(), streamed, file)
        else:
            file.write(content.getbuffer())


class Book:
    def __init__(self, workbook: Any, contents: Contents = EVERYTHING) -> None:
        self.workbook = workbook
        self.contents = contents
        self.is_sampled = False
        """It shows intervals, which rest on the ± of its inputs and of linked studies' too."""
        self.streamed: dict[int, StreamedRows] = {}
        self.long_lists: dict[tuple[str, ...], int] = {}
        """The column of each on the hidden sheet."""
        self._formats: dict[tuple[str, str], Any] = {}
        self._names = {HIDDEN_SHEET, "history"}  # Excel keeps the second for itself.
        self.defined: dict[str, tuple[str, str]] = {}
        """Each defined name and its cells, by the name in lower case: Excel does not tell cases apart."""
        self.alarm = workbook.add_format(styles.ALARM)
        self.tabs: list[Any] = []
        """Every `Tab`, in the order of the sheets."""

    def define(self, name: str, cells: str) -> None:
        """Name these cells. A name that is given again moves to them."""
        self.defined[name.lower()] = name, cells

    def long_list(self, options: tuple[str, ...]) -> str:
        column = self.long_lists.setdefault(options, len(self.long_lists) + 1)
        return f"={HIDDEN_SHEET}!{xl_range_abs(0, column, len(options) - 1, column)}"

    def style(self, name: str, number_format: str = "") -> Any:
        if (name, number_format) not in self._formats:
            self._formats[name, number_format] = self.workbook.add_format(styles.properties(name, number_format))
        return self._formats[name, number_format]

    def label_style(self, label: str) -> Any:
        """A conditional format under which any text or number shows as this label."""
        if ("label", label) not in self._formats:
            shown = ";".join(['"' + label.replace('"', "”") + '"'] * 4)
            self._formats["label", label] = self.workbook.add_format({"num_format": shown})
        return self._formats["label", label]

    def sheet_name(self, wanted: str) -> str:
        """A name that Excel allows and that no other sheet has."""
        stem = one_line(re.sub(r"[\[\]:*?/\\\U00010000-\U0010ffff]", " ", wanted.replace("'", "’"))) or "-"
        name, copy = stem[:LONGEST_SHEET_NAME].strip(), 1
        while name.casefold() in self._names:
            copy += 1
            name = f"{stem[: LONGEST_SHEET_NAME - 1 - max(3, len(str(copy)))].strip()} {copy}"
        self._names.add(name.casefold())
        return name

"""xlsx and xlsm: the list of sheets, the shared texts and the number formats."""

import posixpath
from functools import cached_property

from workbench.files.tables import limits
from workbench.files.tables.formats.archive import Archive, damaged
from workbench.files.tables.formats.number_formats import NumberFormat, number_format
from workbench.files.tables.formats.sheets import SheetGrid
from workbench.files.tables.formats.xlsx_sheet import SheetReader
from workbench.files.tables.formats.xlsx_strings import shared_strings


class XlsxBook:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        workbook = next((path for kind, path in self._relations("").values() if kind == "officeDocument"), "")
        self._related = self._relations(workbook)
        self._paths: dict[str, str] = {}
        self.hidden: set[str] = set()
        self._from_1904 = False
        archive.visit(workbook, self._workbook_tag)
        self.names = sorted(self._paths, key=self.hidden.__contains__)

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        folder, name = posixpath.split(part)
        found = {}

        def start(tag: str, attributes: dict[str, str]) -> None:
            if tag == "Relationship":
                path = posixpath.normpath(posixpath.join(folder, attributes["Target"])).lstrip("/")
                found[attributes["Id"]] = attributes["Type"].rpartition("/")[2], path

        self._archive.visit(posixpath.join(folder, "_rels", f"{name}.rels"), start)
        return found

    def _part(self, wanted: str) -> str:
        return next((path for kind, path in self._related.values() if kind == wanted and path in self._archive), "")

    def _workbook_tag(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "workbookPr" and attributes.get("date1904") in ("1", "true"):
            self._from_1904 = True
        elif tag == "sheet":
            identifier = next((value for key, value in attributes.items() if key.endswith(":id")), "")
            kind, path = self._related.get(identifier, ("", ""))
            if kind == "worksheet":
                self._paths[attributes["name"]] = path
                limits.check_count(len(self._paths), limits.MOST_SHEETS, limits.SHEETS)
            if attributes.get("state", "visible") != "visible":
                self.hidden.add(attributes["name"])

    @cached_property
    def _formats(self) -> list[NumberFormat]:
        """For each style."""
        codes: dict[int, str] = {}
        formats: list[int] = []
        section = ""

        def start(tag: str, attributes: dict[str, str]) -> None:
            nonlocal section
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[int(attributes["numFmtId"])] = attributes.get("formatCode", "")
            elif (section, tag) == ("cellXfs", "xf"):
                formats.append(int(attributes.get("numFmtId") or 0))

        if path := self._part("styles"):
            self._archive.visit(path, start)
        return [number_format(identifier, codes.get(identifier, "")) for identifier in formats]

    @cached_property
    def _strings(self) -> list[str]:
        path = self._part("sharedStrings")
        return shared_strings(self._archive.chunks(path, limits.LARGEST_SIDE_PART)) if path else []

    def sheet(self, name: str, *, head_only: bool = False) -> SheetGrid:
        grid = SheetGrid(self._strings, from_1904=self._from_1904)
        reader = SheetReader(grid, self._formats)
        for chunk in self._archive.chunks(self._paths[name]):
            reader.feed(chunk)
            if head_only and reader.is_past_head:
                break
        else:
            reader.close()
        try:
            return grid.finish()
        except ValueError:
            raise damaged() from None

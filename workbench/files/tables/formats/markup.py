"""Web pages and XML that are named `.xls`, as ERP systems save them."""

import email
import re
from collections.abc import Iterator
from html import unescape

from workbench.engine.progress import Progress
from workbench.files.tables import limits
from workbench.files.tables.formats.archive import damaged
from workbench.files.tables.formats.decoding import markup_as_utf8
from workbench.files.tables.formats.html_cells import class_formats
from workbench.files.tables.formats.html_page import html_sheet
from workbench.files.tables.formats.sheets import SheetGrid
from workbench.files.tables.formats.spreadsheet_ml import SpreadsheetMl
from workbench.files.tables.report import Refusal
from workbench.i18n import _

_HEAD = 2**16
_CHUNK = 2**18
_CHARSET = re.compile(rb"<(?:\?xml|meta)[^<>]{0,200}?(?:encoding|charset)\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)
_DECLARATION = re.compile(rb"^\s*<\?xml\s[^<>]*>")
_WORKBOOK = re.compile(rb"<(?:\w+:)?Workbook[\s>]")
_UNNAMED = "Sheet1"


class MarkupBook:
    def __init__(self, sheets: dict[str, SheetGrid], hidden: set[str]) -> None:
        self._sheets, self.hidden = sheets, hidden
        self.names = sorted(sheets, key=hidden.__contains__)

    def sheet(self, name: str, *, head_only: bool = False) -> SheetGrid:
        return self._sheets[name]


def markup_book(content: bytes, encoding: str, progress: Progress) -> MarkupBook:
    if content.lstrip(b"\xef\xbb\xbf \t\r\n")[:4].upper() == b"MIME":
        book = _web_archive(content.lstrip(b"\xef\xbb\xbf \t\r\n"), encoding, progress)
    elif _WORKBOOK.search(text := _as_utf8(content, encoding), 0, _HEAD):
        workbook = SpreadsheetMl(_chunks(_DECLARATION.sub(b"", text, count=1), progress))
        book = MarkupBook(workbook.sheets, workbook.hidden)
    else:
        sheet = html_sheet(_chunks(text, progress), {})
        book = MarkupBook({_UNNAMED: sheet} if sheet else {}, set())
    if not book.names:
        raise Refusal("unreadable", _("It is a web page or XML. Open it in a spreadsheet and save it as xlsx."))
    return book


def _as_utf8(content: bytes, chosen: str, declared: str = "") -> bytes:
    own = _CHARSET.search(content, 0, _HEAD)
    return markup_as_utf8(content, chosen, own[1].decode() if own else declared)


def _chunks(text: bytes, progress: Progress) -> Iterator[bytes]:
    for start in range(0, len(text), _CHUNK):
        progress(start * 80 // len(text), 100)
        yield text[start : start + _CHUNK]


def _web_archive(content: bytes, encoding: str, progress: Progress) -> MarkupBook:
    """MHTML: a page for each sheet, a style sheet, and a page that lists the sheets."""
    pages: dict[str, bytes] = {}
    formats: dict[str, str] = {}
    message = email.message_from_bytes(content)
    if message.defects:
        raise damaged()
    for number, part in enumerate(message.walk()):
        payload = part.get_payload(decode=True)
        if not isinstance(payload, bytes):
            continue
        if part.get_content_type() == "text/css":
            formats |= class_formats(payload.decode(errors="replace"))
        elif part.get_content_type() == "text/html":
            file = str(part.get("Content-Location", number)).strip().rpartition("/")[2]
            pages[file] = _as_utf8(payload, encoding, part.get_content_charset(""))
            limits.check_count(len(pages), limits.MOST_SHEETS, limits.SHEETS)
    names, hidden = _listed_sheets(next(iter(pages.values()), b"").decode())
    if not names or not names.keys() <= pages.keys():
        names = {file: f"Sheet{number}" for number, file in enumerate(pages, 1)}
    sheets = {name: html_sheet(_chunks(pages[file], progress), formats) for file, name in names.items()}
    return MarkupBook({name: sheet for name, sheet in sheets.items() if sheet}, hidden)


def _listed_sheets(page: str) -> tuple[dict[str, str], set[str]]:
    """The sheets' names by their files, and the names of the hidden ones."""
    names, hidden = {}, set()
    for entry in page.split("<x:ExcelWorksheet>")[1:]:
        name = re.search(r"<x:Name>([^<]*)<", entry)
        source = re.search(r'<x:WorksheetSource\s+HRef="([^"]*)"', entry)
        if name and source:
            names[source[1].rpartition("/")[2]] = unescape(name[1])
            if re.search("<x:Visible>Sheet(Very)?Hidden", entry):
                hidden.add(unescape(name[1]))
    return names, hidden

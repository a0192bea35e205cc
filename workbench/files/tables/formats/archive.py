"""The XML parts of a zipped workbook. Nothing is unpacked to disk, and no entity is expanded."""

import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from xml.parsers import expat

from workbench.engine.progress import Progress
from workbench.files.tables import limits
from workbench.files.tables.report import Refusal
from workbench.i18n import _

_CHUNK = 2**20
_WORTH_A_THREAD = 4 * _CHUNK
_DEEPEST = 200
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)


def damaged() -> Refusal:
    return Refusal("damaged", _("The workbook is damaged or incomplete. Open it in a spreadsheet and save it again."))


def locked() -> Refusal:
    return Refusal("password", _("It is protected by a password. Save a copy without the password, and import that."))


class Archive:
    def __init__(self, content: bytes, progress: Progress) -> None:
        self._progress = progress
        try:
            self._zip = zipfile.ZipFile(io.BytesIO(content))
        except _DAMAGE:
            raise damaged() from None
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        if any(part.flag_bits & 1 for part in self._parts.values()):
            raise locked()
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in self._parts.values()):
            raise damaged()  # The other methods unpack a whole block at once, however large.
        limits.check_size(sum(part.file_size for part in self._parts.values()), limits.LARGEST_UNPACKED)

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def chunks(self, name: str, limit: int = limits.LARGEST_UNPACKED) -> Iterator[bytes]:
        """zipfile stops at the size that a part declares, so a part cannot outgrow the limit."""
        if name not in self:
            raise damaged()
        size, done = self._parts[name.lower()].file_size, 0
        limits.check_size(size, limit)
        for chunk in _read_ahead(self._unpacked(name)) if size > _WORTH_A_THREAD else self._unpacked(name):
            done += len(chunk)
            self._progress(done * 80 // size, 100)
            yield chunk

    def _unpacked(self, name: str) -> Iterator[bytes]:
        try:
            with self._zip.open(self._parts[name.lower()]) as stream:
                while chunk := stream.read(_CHUNK):
                    yield chunk
        except _DAMAGE:
            raise damaged() from None

    def visit(
        self,
        name: str,
        start: Callable[[str, dict[str, str]], None],
        end: Callable[[str], None] = lambda _tag: None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        parser = Parser(start, end, text)
        for chunk in self.chunks(name, limits.LARGEST_SIDE_PART):
            parser.feed(chunk)
        parser.close()


def _read_ahead(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """zlib releases the interpreter's lock, so the next chunks are unpacked while this one is parsed."""
    with ThreadPoolExecutor(1) as thread:
        coming = [thread.submit(next, chunks, b"") for _ahead in range(3)]
        while chunk := coming.pop(0).result():
            coming.append(thread.submit(next, chunks, b""))
            yield chunk


class Parser:
    """Tags come without their prefixes. A handler that trips over a value has met a damaged workbook."""

    def __init__(
        self,
        start: Callable[[str, dict[str, str]], None],
        end: Callable[[str], None] = lambda _tag: None,
        text: Callable[[str], None] | None = None,
    ) -> None:
        self._start, self._end = start, end
        self._depth = self._since_tag = 0
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._started
        self._expat.EndElementHandler = self._ended
        self._expat.CharacterDataHandler = text
        self._expat.EntityDeclHandler = self._declared

    def _declared(self, *_entity: object) -> None:
        raise damaged()

    def _started(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        self._since_tag = 0
        if self._depth > _DEEPEST:
            raise damaged()
        self._start(tag.rpartition(":")[2], attributes)

    def _ended(self, tag: str) -> None:
        self._depth -= 1
        self._end(tag.rpartition(":")[2])

    def feed(self, data: bytes, *, last: bool = False) -> None:
        limits.check_size(self._since_tag, limits.LONGEST_TAG)
        self._since_tag += len(data)
        try:
            self._expat.Parse(data, last)
        except (expat.ExpatError, ValueError, LookupError, OverflowError):
            raise damaged() from None

    def close(self) -> None:
        self.feed(b"", last=True)

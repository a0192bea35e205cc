"""Finding a text file's encoding. Thai and Big5 bytes often decode as each other, so the text is judged."""

import codecs
import re
from typing import NamedTuple

from workbench.files.tables.report import Refusal
from workbench.i18n import _

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SUPERSETS = {
    **dict.fromkeys(("windows874", "tis620", "iso885911", "ms874"), "cp874"),
    **dict.fromkeys(("big5", "windows950", "ms950"), "cp950"),
    **dict.fromkeys(("windows1252", "iso88591", "latin1", "usascii"), "cp1252"),
}
"""The code pages that Windows writes under these names."""
_READ_IN_PLACE = ("utf-8", "cp874", "cp950", "cp1252")
_HIGH = re.compile(rb"[\x80-\xff]")
_SAMPLE = 2**15
_CONSONANT = "[กขคฆ-ฤว-ฮล]"  # Without the obsolete letters, whose bytes start common Big5 characters.
_THAI_WORD = re.compile(f"(?![ก-ฮ]{{4,}}$)(?:[เ-ไ]?{_CONSONANT}[ัิ-ู็]?[่-์]?(?:าะ|[ะาำ]|ํา)?[ๆฯ]?|[๐-๙])++")
_WESTERN = re.compile(
    r"[°º](?= ?[CF]\b)|(?<=[mtHO])[²³]|µ(?=[gmL])|(?<![^\x00-\x7f])[±–—‘’“”…·×°\xa0€®™](?![^\x00-\x7f])"
    r"|(?<=[A-Za-z])[À-ÖØ-öø-ÿ]{1,2}(?![^\x00-\x7f])|(?<![^\x00-\x7f])[À-ÖØ-öø-ÿ](?=[a-z]{2}| )"
    r"|\b[Ç-ÖØ-öø-ÿ](?=[a-z]\b)"
)
_CONVINCING, _LEAD = 0.6, 0.15


class Text(NamedTuple):
    content: bytes
    """The file's own bytes if it has one of the usual encodings, as a copy of a long log would double its memory."""
    codec: str
    """That of `content`. In each, a delimiter but `|`, a quotation mark and a line's end are bytes of their own."""
    encoding: str
    """The file's, as it is told to the user."""

    def in_utf8(self) -> bytes:
        content = self.content if self.codec == "utf-8" else self.content.decode(self.codec).encode()
        return content.removeprefix(codecs.BOM_UTF8)


def checked_text(content: bytes, chosen: str) -> Text:
    """The text, all of which is in its encoding. A byte-order mark outranks the choice."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), "")
    encoding = marked or chosen or _detected(content)
    try:
        codec = codecs.lookup(encoding).name
        if codec == "utf-16" and not marked:
            codec += "-be" if content[:_SAMPLE:2].count(0) > content[1:_SAMPLE:2].count(0) else "-le"
        if not codec.startswith(("utf-16", "utf-32")) and content.isascii():
            return Text(content, "utf-8", encoding)
        if codec not in _READ_IN_PLACE:
            return Text(content.decode(codec).encode(), "utf-8", encoding)
        if (fault := _first_fault(content, codec)) is None:
            return Text(content, codec, encoding)
    except UnicodeDecodeError as problem:
        fault = problem.start
    except (LookupError, ValueError):
        message = _("“{encoding}” is not an encoding. Use utf-8, utf-16, cp874, cp950 or cp1252.")
        raise Refusal("encoding", message.format(encoding=encoding)) from None
    message = _("Line {line} is not {encoding} text. Choose another encoding, or save the file as CSV UTF-8.")
    raise Refusal("encoding", message.format(line=content.count(b"\n", 0, fault) + 1, encoding=encoding))


def _first_fault(content: bytes, codec: str) -> int | None:
    """The first byte that is not of this encoding. The lines are decoded some at a time."""
    start = 0
    while start < len(content):
        stop = content.find(b"\n", start + _SAMPLE) + 1 or len(content)
        try:
            content[start:stop].decode(codec)
        except UnicodeDecodeError as problem:
            return start + problem.start
        start = stop
    return None


def markup_as_utf8(content: bytes, chosen: str, declared: str) -> bytes:
    """HTML or XML. Exports often declare UTF-8 or a Western encoding whatever they hold, so the bytes are asked too."""
    declared = _SUPERSETS.get(re.sub(r"[-_]|^x-", "", declared.lower()), declared)
    if chosen or b"\0" in content[:_SAMPLE] or _first_fault(content, "utf-8") is None:
        return checked_text(content, chosen).in_utf8()
    is_doubtful = declared == "cp1252" or declared.lower().startswith("utf") or not declared
    first, second = ("", declared) if is_doubtful else (declared, "")
    try:
        return checked_text(content, first).in_utf8()
    except Refusal:
        return checked_text(content, second).in_utf8()


def _detected(content: bytes) -> str:
    start = content[:_SAMPLE]
    even, odd = sorted((start[::2].count(0), start[1::2].count(0)))
    if odd > len(start) / 20 and even < odd / 4:
        return "utf-16"
    if content.isascii() or _first_fault(content, "utf-8") is None:
        return "utf-8"
    first = _HIGH.search(content)
    begin = content.rfind(b"\n", 0, first.start() if first else 0) + 1
    sample = content[begin : begin + _SAMPLE]
    if len(sample) == _SAMPLE:
        sample = sample.rpartition(b"\n")[0] or sample
    scores = {"cp874": _thai(sample), "cp950": _chinese(sample), "cp1252": _western(sample)}
    if scores["cp1252"] == 1:  # °C is also a Big5 character.
        return "cp1252"
    second, best = sorted(scores, key=scores.__getitem__)[-2:]
    if scores[best] < _CONVINCING or scores[best] - scores[second] < _LEAD:
        message = _("Its encoding cannot be told from its text. Choose the encoding, or save the file as CSV UTF-8.")
        raise Refusal("encoding", message)
    return best


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return None


def _thai(sample: bytes) -> float:
    """The share of the Thai letters that stand in words which can be spelled so."""
    text = _decoded(sample, "cp874") or ""
    words = re.findall(r"([ก-๛]+)([@-Z\\^-z{}~]?)", text)
    good = sum(len(word) for word, after in words if _THAI_WORD.fullmatch(word) and not (after and len(word) < 4))
    return good / max(1, sum(len(word) for word, _after in words))


def _chinese(sample: bytes) -> float:
    """The share of the characters that are in Big5's symbols or its block of frequent characters."""
    letters = [each.encode("cp950", "replace") for each in _decoded(sample, "cp950") or "" if not each.isascii()]
    return sum(each < b"\xa3\x44" or b"\xa4\x40" <= each <= b"\xc6\x7e" for each in letters) / max(1, len(letters))


def _western(sample: bytes) -> float:
    good = sum(map(len, _WESTERN.findall(_decoded(sample, "cp1252") or "")))
    return good / max(1, len(_HIGH.findall(sample)))

"""Finding a text file's encoding. Thai and Big5 bytes often decode as each other, so the text is judged."""

import codecs
import re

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


def as_utf8(content: bytes, chosen: str) -> tuple[bytes, str]:
    """The text and its encoding. A byte-order mark outranks the choice."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), "")
    encoding = marked or chosen or _detected(content)
    try:
        codec = codecs.lookup(encoding).name
        if codec == "utf-16" and not marked:
            codec += "-be" if content[:_SAMPLE:2].count(0) > content[1:_SAMPLE:2].count(0) else "-le"
        if codec.startswith(("utf-16", "utf-32")) or not content.isascii():
            text = content.decode(codec)
            content = content if codec == "utf-8" else text.encode()
    except UnicodeDecodeError as problem:
        message = _("Line {line} is not {encoding} text. Choose another encoding, or save the file as CSV UTF-8.")
        line = content.count(b"\n", 0, problem.start) + 1
        raise Refusal("encoding", message.format(line=line, encoding=encoding)) from None
    except (LookupError, ValueError):
        message = _("“{encoding}” is not an encoding. Use utf-8, utf-16, cp874, cp950 or cp1252.")
        raise Refusal("encoding", message.format(encoding=encoding)) from None
    return content.removeprefix(codecs.BOM_UTF8), encoding


def markup_as_utf8(content: bytes, chosen: str, declared: str) -> bytes:
    """HTML or XML. Exports often declare UTF-8 or a Western encoding whatever they hold, so the bytes are asked too."""
    declared = _SUPERSETS.get(re.sub(r"[-_]|^x-", "", declared.lower()), declared)
    if chosen or b"\0" in content[:_SAMPLE] or _decoded(content, "utf-8") is not None:
        return as_utf8(content, chosen)[0]
    is_doubtful = declared == "cp1252" or declared.lower().startswith("utf") or not declared
    first, second = ("", declared) if is_doubtful else (declared, "")
    try:
        return as_utf8(content, first)[0]
    except Refusal:
        return as_utf8(content, second)[0]


def _detected(content: bytes) -> str:
    start = content[:_SAMPLE]
    even, odd = sorted((start[::2].count(0), start[1::2].count(0)))
    if odd > len(start) / 20 and even < odd / 4:
        return "utf-16"
    if content.isascii() or _decoded(content, "utf-8") is not None:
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

"""A workbook's shared texts. A log whose times are texts has one for each row."""

import re
from collections.abc import Iterable

from workbench.files.tables.formats.archive import Parser, damaged
from workbench.files.tables.formats.xlsx_sheet import all_unescaped, unescaped

_START, _END = re.compile(rb'<si><t(?: xml:space="preserve")?>'), b"</t></si>"


def shared_strings(chunks: Iterable[bytes]) -> list[str]:
    strings: list[str] = []
    pieces: list[str] = []
    inside: list[str] = []

    def end(tag: str) -> None:
        inside.pop()
        if tag == "si":
            strings.append(unescaped("".join(pieces)))
            pieces.clear()

    def text(piece: str) -> None:
        if inside[-1] == "t" and "rPh" not in inside:  # rPh is a guide to pronunciation.
            pieces.append(piece)

    parser = Parser(lambda tag, _attributes: inside.append(tag), end, text)

    def take(xml: bytes, halvings: int) -> None:
        """Runs of plain texts are split at their tags. The parser gets the others, and what lies close to them."""
        first, last = _START.search(xml), xml.rfind(_END)
        if not first or last < first.end():
            parser.feed(xml)
            return
        parser.feed(xml[: first.start()])
        run = xml[first.start() : last + len(_END)]
        if inside == ["sst"] and (plain := _plain_texts(run, first[0])):
            strings.extend(plain)
        elif halvings:
            take(run[: len(run) // 2], halvings - 1)
            take(run[len(run) // 2 :], halvings - 1)
        else:
            parser.feed(run)
        parser.feed(xml[last + len(_END) :])

    for chunk in chunks:
        take(chunk, 5)
    parser.close()
    return strings


def _plain_texts(run: bytes, start: bytes) -> list[str]:
    """Empty unless all start alike and hold nothing that a parser would change."""
    joined = run[len(start) : -len(_END)].replace(_END + start, b"\0")
    if b"<" in joined or b"&" in joined or b"\r" in joined or b"\0" in run:
        return []
    try:
        return all_unescaped(joined.decode(), "\0")
    except UnicodeDecodeError:
        raise damaged() from None

"""Printing a report, whatever the console can show and whoever reads it."""

import errno
import os
import re
import shutil
import sys
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TextIO

_EXPONENT = re.compile("(?<=×10)[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_PLAIN = {"×": "x", "−": "-", "–": "-", "—": "-", "µ": "u", "μ": "u", "°": "deg", "±": "+-", "≤": "<=", "≥": ">="}
_PLAIN |= {"“": '"', "”": '"', "·": "*", "√": "sqrt"}


def in_code_page(text: str, encoding: str) -> str:
    """Signs that the code page lacks are spelled out: 9.2×10⁻⁶ must not become 9.2?10??."""

    def fits(part: str) -> bool:
        return part.encode(encoding, "ignore").decode(encoding) == part

    def plain(sign: str) -> str:
        return "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", sign))

    if fits(text):
        return text
    text = _EXPONENT.sub(lambda exponent: "^" + plain(exponent[0]), text)
    return text.translate({ord(sign): plain(sign) for sign in set(text) if not fits(sign)})


def expanded(files: Sequence[str]) -> Iterator[str]:
    """Windows' shells leave `*` to the program."""
    for file in files:
        path = Path(file)
        matches = sorted(path.parent.glob(path.name)) if "*" in path.name and "**" not in path.name else []
        # Excel keeps a `~$` file beside each workbook that is open.
        yield from [str(match) for match in matches if not match.name.startswith("~$")] or [file]


def counted(files: Sequence[str]) -> Iterator[str]:
    """The files, with a line of progress while someone is watching."""
    watched = len(files) > 1 and sys.stderr.isatty()
    width = shutil.get_terminal_size().columns - 1
    for number, file in enumerate(files, 1):
        if watched:
            print(f"{number}/{len(files)} {file}"[:width].ljust(width), end="\r", file=sys.stderr, flush=True)
        yield file
    if watched:
        print(" " * width, end="\r", file=sys.stderr, flush=True)


def show(text: str) -> None:
    _print(text, sys.stdout)


def complain(text: str) -> None:
    _print(text, sys.stderr)


def _print(text: str, stream: TextIO) -> None:
    try:
        print(in_code_page(text, stream.encoding or "utf-8"), file=stream, flush=True)
    except OSError as problem:
        # Windows reports a closed pipe as an invalid argument.
        if not isinstance(problem, BrokenPipeError) and problem.errno != errno.EINVAL:
            raise
        # The reader has had enough, as `head` does. The files that were asked for must still be written.
        with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())

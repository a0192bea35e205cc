"""The personal library's file. An exported library has the same format."""

import json
from collections.abc import Callable, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from workbench.engine.projects.personal import KINDS, OwnEntry
from workbench.files.atomic import replacing
from workbench.files.errors import FileError, read_bytes, unreadable
from workbench.i18n import _

FORMAT, VERSION = "emission-workbench-library", 1
_LARGEST = 16 * 2**20


def read_library(path: Path) -> list[OwnEntry]:
    try:
        document = json.loads(read_bytes(path, _LARGEST))
        json.dumps(document, ensure_ascii=False).encode()  # Half a surrogate pair could never be written back.
        if document["format"] != FORMAT or document["version"] < 1:
            raise ValueError
        if document["version"] > VERSION:
            raise unreadable(path, _("a newer version of the program wrote it."))
        stored = list(document["entries"])
    except (ValueError, TypeError, LookupError, RecursionError):
        raise unreadable(path, _("it is damaged, or is not a personal library.")) from None
    entries: dict[tuple[str, str], OwnEntry] = {}
    for number, each in enumerate(stored, 1):
        try:
            entry = _entry(each)
        except (ValueError, TypeError, LookupError, AttributeError):
            raise unreadable(path, _("entry {number} is damaged.").format(number=number)) from None
        if entries.setdefault(entry.key, entry) is not entry:
            raise unreadable(path, _("it has “{name}” twice.").format(name=entry.name))
    return list(entries.values())


def _entry(stored: Any) -> OwnEntry:
    entry = OwnEntry(**{**stored, "weather": tuple(stored.get("weather", ()))})
    kind = KINDS[entry.kind]
    texts = [entry.name, entry.source, *(text for row in (entry.values, *entry.weather) for text in row.values())]
    is_whole = (
        all(text.strip() for text in texts)
        and {kind.names[0]} <= entry.values.keys() <= set(kind.names)
        and bool(entry.weather) == (entry.kind == "site")
        and all(row.keys() <= kind.columns.keys() for row in entry.weather)
    )
    if not is_whole:
        raise ValueError
    return entry


def write_library(entries: Sequence[OwnEntry], path: Path) -> None:
    stored = [{name: value for name, value in asdict(entry).items() if value} for entry in entries]
    text = json.dumps({"format": FORMAT, "version": VERSION, "entries": stored}, ensure_ascii=False, indent=2)
    with replacing(path) as file:
        file.write(f"{text}\n".encode())


def own_entries(path: Path) -> list[OwnEntry]:
    try:
        return read_library(path) if path.exists() else []
    except FileError as problem:
        advice = _("It has been left as it is. To start an empty library, move it out of {folder}.")
        raise FileError(f"{problem} {advice.format(folder=path.parent)}") from None


def change_library(path: Path, change: Callable[[list[OwnEntry]], list[OwnEntry]]) -> None:
    """The file is read afresh, so that another window's entries stay and an unreadable file is never replaced."""
    entries = change(own_entries(path))
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as problem:
        raise FileError(_("{file} cannot be written: {cause}").format(file=path, cause=problem.strerror)) from None
    write_library(entries, path)

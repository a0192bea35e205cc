"""A hidden sheet with what the cells cannot hold: the studies as they were typed, and what was written where."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from workbench import __version__
from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.reference.library import Rows, fingerprint, shipped, table_names
from workbench.engine.studies.attachments import Attachment, ReadOptions
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.errors import unreadable
from workbench.files.projects.old_readings import with_files_unchecked
from workbench.files.projects.stored_studies import identity_as_json, with_identity
from workbench.files.workbook.layout import Figure, SinglesLayout, StudyLayout, TableLayout
from workbench.files.workbook.template_layout import SheetLayout, sheet_layout
from workbench.i18n import _

NAME = "workbench.manifest"
FORMAT, OLDEST_FORMAT = 3, 2
LARGEST_UNPACKED = 128 * 2**20
_FINDING_KEYS = ("level", "code", "field", "message", "page", "typed")


@dataclass(frozen=True)
class Manifest:
    is_template: bool
    studies: list[tuple[Study, StudyLayout]]
    sheets: list[str]
    """Their names as written. The defined name `sheet.N` follows the Nth when it is renamed."""
    figures: list[tuple[int, int, list[Figure]]]
    """For each sheet of calculations: its number, the index of its study, and its figures."""
    template_sheets: list[SheetLayout] = field(default_factory=list)
    """What a template asks on each sheet. One of version 0.1.0 has none: it is laid out as an export's inputs are."""


def pack_manifest(
    studies: Sequence[tuple[Worksheet, StudyLayout]],
    sheets: Sequence[str],
    figures: Sequence[tuple[int, int, list[Figure]]],
) -> str:
    """The text that `read_manifest` takes."""
    document = {
        "format": FORMAT,
        "program": __version__,
        "template": False,
        "studies": [_record(worksheet, layout) for worksheet, layout in studies],
        "sheets": sheets,
        "figures": figures,
    }
    return base64.b64encode(zlib.compress(json.dumps(document, default=vars).encode(), level=3)).decode()


def pack_template(method: str, sheets: Sequence[str], asked: Sequence[SheetLayout], scripted: StudyLayout) -> str:
    """The text that `read_manifest` takes. Its one study is blank, and has the layout of the scripts' tables."""
    blank = {"method": method, "title": "", "notes": "", "inputs": {}, "library": {}, "used": {}, "attachments": []}
    document = {
        "format": FORMAT,
        "program": __version__,
        "template": True,
        "studies": [blank | {"layout": asdict(scripted)}],
        "sheets": sheets,
        "figures": [],
        "template_sheets": list(map(asdict, asked)),
    }
    return base64.b64encode(zlib.compress(json.dumps(document).encode())).decode()


def _record(worksheet: Worksheet, layout: StudyLayout) -> dict[str, Any]:
    study, kept = worksheet.study, worksheet.library.kept()
    attachments = [
        {
            "input": each.input,
            "name": each.name,
            "sha256": each.sha256,
            "options": asdict(each.options),
            "findings": [{key: getattr(finding, key) for key in _FINDING_KEYS} for finding in each.findings],
            "is_series": each.is_series,
        }
        for each in study.attachments
    ]
    return {
        "method": study.method,
        "title": study.title,
        "notes": study.notes,
        "inputs": study.inputs,
        "library": kept if study.library else {},
        "used": {} if study.library else kept,
        "shipped": {name: fingerprint(name) for name in kept.keys() & table_names()},
        "attachments": attachments,
        "layout": layout,
    } | identity_as_json(study)


def read_manifest(packed: str, path: Path) -> Manifest:
    """A manifest that is not as it was written raises what its first odd part does."""
    unpacker = zlib.decompressobj()
    text = unpacker.decompress(base64.b64decode(packed), LARGEST_UNPACKED)
    if unpacker.unconsumed_tail:
        raise unreadable(path, _("its studies unpack to more than {size} MB.").format(size=LARGEST_UNPACKED // 2**20))
    if not unpacker.eof:
        raise EOFError
    document = json.loads(text)
    if document["format"] < OLDEST_FORMAT:
        raise unreadable(path, _("it does not hold its studies. Export it again from the project."))
    if document["format"] > FORMAT or any(entry["method"] not in METHODS for entry in document["studies"]):
        newer = _("a newer Emission Workbench ({version}) wrote it. Install that version to open it.")
        raise unreadable(path, newer.format(version=str(document.get("program", "?"))[:40]))
    studies = [(_study(entry), _layout(entry["layout"])) for entry in document["studies"]]
    if document["format"] == OLDEST_FORMAT:
        studies = [(with_files_unchecked(study), layout) for study, layout in studies]
    return Manifest(
        bool(document["template"]),
        studies,
        document["sheets"],
        [(sheet, owner, [Figure(*each) for each in figures]) for sheet, owner, figures in document["figures"]],
        list(map(sheet_layout, document.get("template_sheets", ()))),
    )


def _layout(entry: Mapping[str, Any]) -> StudyLayout:
    singles = SinglesLayout(**entry["singles"]) if entry["singles"] else None
    tables = {name: TableLayout(**table) for name, table in entry["tables"].items()}
    row = TableLayout(**entry["row"]) if entry.get("row") else None
    return StudyLayout(entry["prefix"], singles, tables, dict(entry["logs"]), entry.get("source", ""), row)


def _study(entry: Mapping[str, Any]) -> Study:
    inputs = {name: typed if isinstance(typed, str) else _rows(typed) for name, typed in entry["inputs"].items()}
    library = {name: _rows(rows) for name, rows in (_outdated(entry) | entry["library"]).items()}
    attachments = tuple(map(_attachment, entry["attachments"]))
    study = Study(entry["method"], _text(entry["title"]), inputs, _text(entry["notes"]), library, attachments)
    return with_identity(study, entry)


def _outdated(entry: Mapping[str, Any]) -> dict[str, Any]:
    """What an unsaved study read, if the library has changed since, so that its figures stay the exported ones."""
    if "shipped" not in entry:  # Format 2 holds whole tables.
        return {name: rows for name, rows in entry["used"].items() if name in table_names() and rows != shipped(name)}
    unchanged = all(name in table_names() and digest == fingerprint(name) for name, digest in entry["shipped"].items())
    return {} if unchanged else dict(entry["used"])


def _attachment(entry: Mapping[str, Any]) -> Attachment:
    findings = tuple(map(_finding, entry["findings"]))
    table, name, digest = (_text(entry[key]) for key in ("input", "name", "sha256"))
    return Attachment(
        table, name, digest, ReadOptions(**entry["options"]), findings, is_series=entry.get("is_series") is True
    )


def _finding(entry: Mapping[str, Any]) -> Finding:
    code, field, message, page = (_text(entry[key]) for key in ("code", "field", "message", "page"))
    return Finding(Level(entry["level"]), code, field, message, page, typed=_text(entry.get("typed", "")))


def _rows(rows: Any) -> Rows:
    return [{name: _text(cell) for name, cell in row.items()} for row in rows]


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError
    return value

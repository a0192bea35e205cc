"""Project files (`.ewb`): a zip that holds `project.json`, and the imported files."""

import hashlib
import io
import json
import logging
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from workbench import __version__
from workbench.engine.progress import Progress
from workbench.engine.projects.calculation import with_library_kept, with_old_reasons_moved
from workbench.engine.projects.links import joined
from workbench.engine.studies.study import Project, Study
from workbench.files.atomic import replacing
from workbench.files.errors import read_bytes, unreadable
from workbench.files.projects.attaching import with_readings
from workbench.files.projects.stored_attachments import as_json, from_json
from workbench.i18n import _

FORMAT = 1
LARGEST = 1024 * 2**20
LARGEST_UNPACKED = 256 * 2**20
LARGEST_WITH_FILES = 2048 * 2**20
_MEMBER = "project.json"
_BAD_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError)
_BAD_CONTENT = (LookupError, ValueError, TypeError, AttributeError)


def save_project(project: Project, path: Path) -> Project:
    """Returns what was saved: each study with the reference tables that it uses."""
    kept = replace(project, studies=tuple(map(_as_saved, project.studies)))
    tables: dict[str, Any] = {}

    def stored(rows: object) -> str:
        key = _fingerprint(rows)
        tables[key] = rows
        return key

    studies = [
        {
            "method": study.method,
            "title": study.title,
            "notes": study.notes,
            "inputs": study.inputs,
            "library": {name: stored(rows) for name, rows in study.library.items()},
            "attachments": [as_json(each) | {"stored": each.content is not None} for each in study.attachments],
        }
        for study in kept.studies
    ]
    document = {"format": FORMAT, "program": __version__, "studies": studies, "tables": tables}
    document |= {"client": project.client, "preparer": project.preparer}
    files = {
        each.sha256: each.content for study in kept.studies for each in study.attachments if each.content is not None
    }
    with replacing(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MEMBER, json.dumps(document, indent=1))
        for digest, content in files.items():
            archive.writestr(f"files/{digest}", content)
    return kept


def _as_saved(study: Study) -> Study:
    try:
        return with_library_kept(study)
    except Exception:  # A fault in one calculation must not cost the project. That study has no figures to keep.
        logging.getLogger(__name__).exception("A calculation failed")
        return study


def open_project(path: Path, progress: Progress | None = None) -> Project:
    """Nothing is unpacked to disk, and no name in the project is ever opened."""
    damaged = _("it is damaged or cut short, or is not a project. Try a backup or an earlier copy.")
    try:
        with zipfile.ZipFile(io.BytesIO(read_bytes(path, LARGEST))) as archive:
            sizes = [(archive.getinfo(_MEMBER).file_size, LARGEST_UNPACKED)]
            for size, limit in (*sizes, (sum(member.file_size for member in archive.infolist()), LARGEST_WITH_FILES)):
                if size > limit:
                    raise unreadable(path, _("it unpacks to more than {size} MB.").format(size=limit // 2**20))
            document = json.loads(_unpacked(archive, _MEMBER))
            if document["format"] > FORMAT:
                newer = _("a newer Emission Workbench ({version}) saved it. Install that version to open it.")
                raise unreadable(path, newer.format(version=document.get("program", "?")))
            file = cache(partial(_stored_file, archive))
            studies = [_study(entry, document["tables"], file) for entry in document["studies"]]
        if not all(isinstance(document.get(key, ""), str) for key in ("client", "preparer")):
            raise TypeError
    except (*_BAD_ARCHIVE, *_BAD_CONTENT):
        raise unreadable(path, damaged) from None
    read = (replace(s, attachments=tuple(with_readings(a, s.method, progress) for a in s.attachments)) for s in studies)
    project = Project(tuple(read), document.get("client", ""), document.get("preparer", ""))
    return with_old_reasons_moved(joined(project))


def _unpacked(archive: zipfile.ZipFile, name: str) -> bytes:
    """No more than the size that the archive declares, which has been checked."""
    info = archive.getinfo(name)
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(name)  # Python cannot limit what the other kinds unpack to.
    with archive.open(info) as member:
        return member.read(info.file_size + 1)


def _stored_file(archive: zipfile.ZipFile, digest: str) -> bytes:
    content = _unpacked(archive, f"files/{digest}")
    if hashlib.sha256(content).hexdigest() != digest:
        raise ValueError(digest)
    return content


def _fingerprint(rows: object) -> str:
    return hashlib.sha256(json.dumps(rows, sort_keys=True).encode()).hexdigest()


def _study(entry: dict[str, Any], tables: dict[str, Any], file: Callable[[str], bytes]) -> Study:
    inputs = {name: typed if isinstance(typed, str) else _rows(typed) for name, typed in entry["inputs"].items()}
    library = {}
    for name, key in entry["library"].items():
        if _fingerprint(tables[key]) != key:
            raise ValueError(name)
        library[name] = _rows(tables[key])
    if not all(isinstance(entry[key], str) for key in ("method", "title", "notes")):
        raise TypeError
    attachments = (
        from_json(each, file(each["sha256"]) if each["stored"] else None) for each in entry.get("attachments", ())
    )
    return Study(entry["method"], entry["title"], inputs, entry["notes"], library, tuple(attachments))


def _rows(rows: Any) -> list[dict[str, str]]:
    if not isinstance(rows, list) or not all(isinstance(cell, str) for row in rows for cell in row.values()):
        raise TypeError
    return rows

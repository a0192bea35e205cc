"""Project files (`.ewb`): a zip that holds `project.json`, and the imported files."""

import io
import json
import logging
import re
import zipfile
import zlib
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from workbench import __version__
from workbench.digests import digest_of
from workbench.engine.progress import Progress
from workbench.engine.projects.calculation import Calculator, with_library_kept
from workbench.engine.projects.links import joined
from workbench.engine.projects.upgrading import upgraded
from workbench.engine.studies.study import Project, Study
from workbench.files.atomic import replacing
from workbench.files.errors import read_bytes, unreadable
from workbench.files.projects.attaching import with_logs_read
from workbench.files.projects.old_readings import with_files_unchecked
from workbench.files.projects.stored_studies import (
    checked_rows,
    details_as_json,
    files_of,
    project_from_json,
    study_as_json,
    study_from_json,
)
from workbench.i18n import _

FORMAT = 2
LARGEST = 1024 * 2**20
LARGEST_UNPACKED = 256 * 2**20
LARGEST_WITH_FILES = 2048 * 2**20
_MEMBER = "project.json"
_FORMAT_FIRST = re.compile(rb'\s*\{\s*"format": (\d+)')
_BAD_ARCHIVE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError)
_BAD_CONTENT = (LookupError, ValueError, TypeError, AttributeError)


def save_project(project: Project, path: Path, calculator: Calculator | None = None) -> Project:
    """Saves the project, and returns it as it was saved: each study with the reference data that it uses."""
    calculator = calculator or Calculator()
    kept = replace(project, studies=tuple(_as_saved(study, calculator) for study in project.studies))
    tables: dict[str, Any] = {}

    def stored(rows: object) -> str:
        key = _fingerprint(rows)
        tables[key] = rows
        return key

    studies = [
        study_as_json(each, {name: stored(rows) for name, rows in each.library.items()}) for each in kept.studies
    ]
    document = {"format": FORMAT, "program": __version__, "studies": studies, "tables": tables, **details_as_json(kept)}
    _keep_older_format(path)
    with replacing(path) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(_MEMBER, json.dumps(document))
        for digest, content in files_of(kept.studies).items():
            is_packed = content.startswith(b"%PDF")  # Compressing it again would only slow every save.
            archive.writestr(f"files/{digest}", content, zipfile.ZIP_STORED if is_packed else None)
    return kept


def _as_saved(study: Study, calculator: Calculator) -> Study:
    try:
        return with_library_kept(study, calculator)
    except Exception:  # A fault in one calculation must not cost the project. That study has no figures to keep.
        logging.getLogger(__name__).exception("A calculation failed")
        return study


def stored_format(path: Path) -> int | None:
    """The format of the project at this path. None if there is none."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open(_MEMBER) as member:
            start = _FORMAT_FIRST.match(member.read(64))
    except (*_BAD_ARCHIVE, KeyError):
        return None
    return int(start[1]) if start else None


def _keep_older_format(path: Path) -> None:
    """Copies a project of an older format before it is replaced, since the version that wrote it cannot open ours."""
    if (older := stored_format(path)) is None or older >= FORMAT:
        return
    copy, number = path.with_stem(f"{path.stem} (format {older})"), 1
    while copy.exists():
        number += 1
        copy = path.with_stem(f"{path.stem} (format {older}) {number}")
    content = read_bytes(path, LARGEST)
    with replacing(copy) as file:
        file.write(content)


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
            table = cache(partial(_stored_table, document["tables"]))
            project = project_from_json(
                [study_from_json(entry, table, file) for entry in document["studies"]], document
            )
    except (*_BAD_ARCHIVE, *_BAD_CONTENT):
        raise unreadable(path, damaged) from None
    return with_files_read(project, progress, is_old=document["format"] < FORMAT)


def with_files_read(stored: Project, progress: Progress | None, *, is_old: bool) -> Project:
    """A stored project, ready to calculate. An old one is version 0.1.0's."""
    studies = map(with_files_unchecked, stored.studies) if is_old else stored.studies
    project = replace(stored, studies=tuple(with_logs_read(study, progress) for study in studies))
    return upgraded(project) if is_old else joined(project)


def _unpacked(archive: zipfile.ZipFile, name: str) -> bytes:
    """No more than the size that the archive declares, which has been checked."""
    info = archive.getinfo(name)
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError(name)  # Python cannot limit what the other kinds unpack to.
    with archive.open(info) as member:
        return member.read(info.file_size + 1)


def _stored_file(archive: zipfile.ZipFile, digest: str) -> bytes:
    content = _unpacked(archive, f"files/{digest}")
    if digest_of(content) != digest:
        raise ValueError(digest)
    return content


def _fingerprint(rows: object) -> str:
    return digest_of(json.dumps(rows, sort_keys=True).encode())


def _stored_table(tables: dict[str, Any], key: str) -> list[dict[str, str]]:
    if _fingerprint(tables[key]) != key:
        raise ValueError(key)
    return checked_rows(tables[key])

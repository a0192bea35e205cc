"""An autosave: a folder with the project as it was typed, and each imported file as it is.

Unlike saving a project, writing one calculates and compresses nothing, and an imported file is written only once.
"""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from workbench.digests import digest_of
from workbench.engine.studies.study import Project
from workbench.files.atomic import replacing
from workbench.files.errors import unreadable
from workbench.files.projects.stored_studies import (
    checked_rows,
    details_as_json,
    files_of,
    project_from_json,
    study_as_json,
    study_from_json,
)
from workbench.i18n import _

_FORMAT = 2
INDEX = "project.json"
_DAMAGE = (OSError, LookupError, ValueError, TypeError, AttributeError)


@dataclass(frozen=True)
class Snapshot:
    project: Project
    path: Path | None = None
    fingerprint: str = ""
    """Of the file at `path`, when it was last opened or saved."""


def write_snapshot(snapshot: Snapshot, folder: Path) -> None:
    """The index goes last and the files that it no longer names after it, so the folder is whole at every moment."""
    studies = snapshot.project.studies
    files = files_of(studies)
    folder.mkdir(parents=True, exist_ok=True)
    for digest, content in files.items():
        if not (folder / digest).exists():
            with replacing(folder / digest) as file:
                file.write(content)
    index = {
        "format": _FORMAT,
        "path": str(snapshot.path.absolute()) if snapshot.path else "",
        "fingerprint": snapshot.fingerprint,
        "project": details_as_json(snapshot.project),
        "studies": [study_as_json(study, study.library) for study in studies],
    }
    with replacing(folder / INDEX) as file:
        file.write(json.dumps(index).encode())
    for other in folder.iterdir():
        if other.name != INDEX and other.name not in files:
            with suppress(OSError):
                other.unlink()


def snapshot_name(folder: Path) -> str:
    """What the user knows it by. Empty if it is damaged."""
    try:
        index = json.loads((folder / INDEX).read_bytes())
        return str(index["path"] or index["studies"][0]["title"])
    except _DAMAGE:
        return ""


def read_snapshot(folder: Path, progress: Callable[[int, int], None] | None = None) -> Snapshot:
    from workbench.files.projects.project_file import with_files_read  # With it comes numpy.

    @cache
    def stored(digest: str) -> bytes:
        content = (folder / Path(digest).name).read_bytes()
        if digest_of(content) != digest:
            raise ValueError(digest)
        return content

    try:
        index = json.loads((folder / INDEX).read_bytes())
        if index["format"] not in (1, _FORMAT):
            raise ValueError
        studies = [study_from_json(entry, checked_rows, stored) for entry in index["studies"]]
        project = project_from_json(studies, index["project"])
        path, fingerprint = Path(index["path"]) if index["path"] else None, index["fingerprint"]
    except _DAMAGE:
        cause = _("it is damaged, or a newer version wrote it. It stays in {folder}.").format(folder=folder)
        raise unreadable(folder / INDEX, cause) from None
    return Snapshot(with_files_read(project, progress, is_old=index["format"] < _FORMAT), path, fingerprint)

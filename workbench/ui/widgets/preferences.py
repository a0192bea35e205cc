"""What the window remembers between runs."""

import json
import os
from pathlib import Path
from typing import Any, Literal

from PySide6.QtCore import QSettings, QStandardPaths

from workbench.digests import digest_of
from workbench.engine.studies.attachments import ReadOptions

_RECENT_FILES_KEPT = 8
FolderKind = Literal["tables", "projects", "exports", "sheets"]


def _settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "EmissionWorkbench", "settings")


def choice(name: str) -> str:
    return str(_settings().value(name, ""))


def remember_choice(name: str, value: str) -> None:
    _settings().setValue(name, value)


def recent_files() -> list[Path]:
    try:
        return [Path(name) for name in json.loads(str(_settings().value("recent", "[]")))]
    except (ValueError, TypeError):
        return []


def remember_file(path: Path) -> None:
    path = path.absolute()
    _keep_recent([path, *(other for other in recent_files() if other != path)])


def forget_file(path: Path) -> None:
    _keep_recent([other for other in recent_files() if other != path])


def _keep_recent(paths: list[Path]) -> None:
    _settings().setValue("recent", json.dumps([str(each) for each in paths[:_RECENT_FILES_KEPT]]))


def _mapping_key(headings: list[str]) -> str:
    return "mappings/" + digest_of(json.dumps(headings).encode())


def remember_mapping(headings: list[str], options: ReadOptions) -> None:
    mapping = {"header_row": options.header_row, "columns": options.columns, "units": options.units}
    _settings().setValue(_mapping_key(headings), json.dumps(mapping))


def mapping_for(headings: list[str]) -> dict[str, Any]:
    try:
        stored = json.loads(str(_settings().value(_mapping_key(headings))))
        return {"header_row": stored["header_row"], "columns": dict(stored["columns"]), "units": dict(stored["units"])}
    except (ValueError, TypeError, LookupError):
        return {}


def last_folder(kind: FolderKind) -> Path:
    """Where a file of this kind was last chosen. Failing that, beside the last project, or else Documents."""
    known = [Path(name) for name in [choice(f"folders/{kind}")] if name] + [file.parent for file in recent_files()[:1]]
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return next(filter(os.path.isdir, known), Path(documents))


def remember_folder(kind: FolderKind, file: Path) -> None:
    remember_choice(f"folders/{kind}", str(file.absolute().parent))


def folder_kind_of_written(suffix: str) -> FolderKind:
    return "projects" if suffix == ".ewb" else "exports"

"""Reading files and folders of safety data sheets, for a study to keep."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from workbench.digests import digest_of
from workbench.engine.findings import Level
from workbench.engine.progress import Progress
from workbench.engine.studies.kept_sheets import KeptSheet, kept_sheet
from workbench.engine.studies.study import Study
from workbench.files.errors import FileError, read_bytes
from workbench.files.sheets.limits import LARGEST_FILE
from workbench.files.sheets.reading import read_sheets
from workbench.files.sheets.sources import Pdf
from workbench.i18n import _

LARGEST_TOGETHER = 800 * 2**20
"""Of a project's PDFs, so that its file stays below what can be opened again."""


@dataclass
class Added:
    sheets: list[KeptSheet] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)
    """Why each of the other files was not added."""
    unlikely: list[KeptSheet] = field(default_factory=list)
    """Those of them that open, but do not look like safety data sheets. The user may know better."""


def is_for_sheets(path: Path) -> bool:
    return path.suffix.lower() == ".pdf" or path.is_dir()


def read_into(added: Added, paths: Sequence[Path], study: Study, others: Iterable[Study], progress: Progress) -> None:
    """Reads the files, and the PDFs in the folders. What was read before a cancellation stays in `added`."""
    files = [file for path in paths for file in _files_of(path, added, progress)]
    names = {sheet.sha256: sheet.file for sheet in study.sheets}
    kept = {sheet.sha256: sheet.pdf for each in (study, *others) for sheet in each.sheets}
    for done, path in enumerate(files):
        progress(done, len(files))
        try:
            data = read_bytes(path, LARGEST_FILE)
            digest = digest_of(data)
            if digest in names:
                message = _("{file} was not added again: the study has it as {name}.")
                raise FileError(message.format(file=path.name, name=names[digest]))
            if digest not in kept and sum(map(len, kept.values())) + len(data) > LARGEST_TOGETHER:
                message = _("{file} was not added: a project holds {size} MB of sheets at most.")
                raise FileError(message.format(file=path.name, size=LARGEST_TOGETHER // 2**20))
            pdf = Pdf(path.name, kept.get(digest, data))
            sheet = _read(added, pdf, digest, partial(progress, done, len(files)))
        except FileError as problem:
            added.messages.append(str(problem))
            continue
        names[digest], kept[digest] = sheet.file, sheet.pdf
        added.sheets.append(sheet)


def _files_of(path: Path, added: Added, progress: Progress) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = []
    for folder, _folders, names in os.walk(path):
        progress(0, 0)
        files += [Path(folder, name) for name in names if name.lower().endswith(".pdf")]
    if not files:
        added.messages.append(_("The folder {name} holds no PDF.").format(name=path.name))
    return sorted(files)


def _read(added: Added, pdf: Pdf, digest: str, tick: Callable[[], None]) -> KeptSheet:
    (read,) = read_sheets([pdf], lambda _done, _count: tick())
    errors = [finding.message for finding in read.findings if finding.level is Level.ERROR]
    sheet = kept_sheet(read, pdf.name, digest, pdf.data)
    if errors:
        added.unlikely += [sheet] if read.page_count else []
        raise FileError(errors[0] if pdf.name in errors[0] else f"{pdf.name}: {errors[0]}")
    return sheet

"""Reading safety data sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from workbench.engine.findings import Finding, Level
from workbench.engine.progress import Progress, no_progress
from workbench.engine.reference.data_sheets import DataSheet
from workbench.engine.reference.library import Library
from workbench.engine.reference.substances import Register
from workbench.files.errors import FileError, unreadable
from workbench.files.sheets.child import Child
from workbench.files.sheets.doubts import judged
from workbench.files.sheets.limits import Refused
from workbench.files.sheets.sources import Source, bytes_of, name_of

_CHILD = Child("workbench.files.sheets.extraction", "extract")


def read_sheets(sources: Sequence[Source], progress: Progress = no_progress) -> Iterator[DataSheet]:
    """A sheet for each file, in their order, as soon as it is read. A bad file gives one with an error finding.

    `progress` is also called while a file is being read, so that raising from it cancels at once.
    """
    register = Register(Library())
    for done, source in enumerate(sources):
        progress(done, len(sources))
        name = name_of(source)
        try:
            extract = _CHILD.call(bytes_of(source), waiting=partial(progress, done, len(sources)))
            sheet = replace(judged(extract, register), file=name)
        except FileError as problem:
            sheet = _unread(name, "unreadable", problem)
        except Refused as refusal:
            sheet = _unread(name, refusal.cause.value, unreadable(Path(name), refusal.cause.message))
        yield sheet
    progress(len(sources), len(sources))


def _unread(name: str, code: str, problem: FileError) -> DataSheet:
    return DataSheet(name, findings=(Finding(Level.ERROR, code, "", str(problem)),))

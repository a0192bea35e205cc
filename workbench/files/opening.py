"""Any file that holds studies."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from workbench.engine.progress import Progress
from workbench.engine.projects.links import joined
from workbench.engine.studies.study import Project
from workbench.files.errors import unreadable
from workbench.files.projects.study_file import read_studies
from workbench.i18n import _

if TYPE_CHECKING:
    from workbench.engine.analyses.refilled import FilledTemplate

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")


class OpenedFile(NamedTuple):
    project: Project
    questions: str = ""
    """To send back about a filled template. Empty if there are none."""
    template: "FilledTemplate | None" = None


def open_with_questions(path: Path, progress: Progress | None = None) -> OpenedFile:
    if path.suffix.lower() not in WORKBOOK_SUFFIXES:
        return OpenedFile(open_file(path, progress))
    from workbench.files.workbook import questions_about, questions_text, read_workbook

    read = read_workbook(path, progress)
    questions = questions_about(read)
    return OpenedFile(read.project, questions_text(path.name, questions) if questions else "", read.template)


def open_file(path: Path, progress: Progress | None = None) -> Project:
    suffix = path.suffix.lower()
    if suffix == ".ewb":
        from workbench.files.projects.project_file import open_project

        return open_project(path, progress)
    if suffix == ".toml":
        return joined(read_studies(path))
    if suffix in WORKBOOK_SUFFIXES:
        from workbench.files.workbook import read_workbook

        return read_workbook(path, progress).project
    raise unreadable(path, _("it is not a study (.toml), a project (.ewb) or one of this program's workbooks (.xlsx)."))

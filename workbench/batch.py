"""`workbench run`: compute the studies of some files, and write what was asked for."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from workbench.digests import digest_of_file
from workbench.engine.analyses.uncertainty.page import with_sampling
from workbench.engine.projects.calculation import Calculator, failed
from workbench.engine.projects.links import joined
from workbench.engine.projects.years import years_of
from workbench.engine.quantities.dates import shown_year
from workbench.engine.studies.inputs import did_you_mean
from workbench.engine.studies.study import Project, Study, new_id
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files import frames, reports
from workbench.files.atomic import write_text
from workbench.files.console import complain, counted, expanded, show
from workbench.files.errors import FileError, read_bytes
from workbench.files.fault_log import explained
from workbench.files.opening import open_with_questions
from workbench.files.projects.attaching import with_log_supplied
from workbench.files.tables import LARGEST_FILE
from workbench.i18n import _

if TYPE_CHECKING:
    from workbench.engine.projects.inventory import Inventory
    from workbench.engine.reports.description import Description

_UNREAD = Study("")


@dataclass(frozen=True)
class Request:
    files: Sequence[str]
    as_json: bool = False
    logs: Sequence[Path] = ()
    workbook: Path | None = None
    project: Path | None = None
    summary: Path | None = None
    minutes: str = ""
    pdf: Path | None = None
    docx: Path | None = None
    brief: bool = False
    year: int | None = None
    titles: Sequence[str] = ()
    """With the year, they choose the studies of the report."""
    form: Path | None = None
    samples: int | None = None
    seed: int | None = None
    inventory: bool = False
    questions: Path | None = None


class _Opened(NamedTuple):
    file: str
    project: Project
    failure: Worksheet | None = None
    questions: str = ""


def run(request: Request) -> int:
    files = list(expanded(request.files))
    opened = [_opened(file, request) for file in counted(files)]
    if request.inventory:
        opened = _as_one_project(opened)
    calculator = Calculator()
    computed: list[tuple[str, Worksheet]] = []
    for file, (_file, project, failure, _questions) in zip(counted(files), opened, strict=True):
        studies = (with_sampling(study, request.samples, request.seed) for study in project.studies)
        computed += [
            (file, each) for each in ([failure] if failure else map(partial(_calculated, calculator), studies))
        ]
    show(_printed(request, computed, _inventory(opened, calculator) if request.inventory else None))
    written = _write_all(request, computed, [each.project for each in opened], calculator)
    written &= _give_questions(request, opened)
    return int(any(worksheet.errors for _file, worksheet in computed) or not written)


def _give_questions(request: Request, opened: list[_Opened]) -> bool:
    """Prints the questions about filled templates, or writes them to their file. Returns whether that went well."""
    questions = "\n\n".join(each.questions for each in opened if each.questions)
    if request.questions:
        try:
            write_text(request.questions, questions or _("There are no questions."))
        except FileError as problem:
            complain(str(problem))
            return False
    elif questions and not request.as_json:
        show(f"\n{questions}")
    return True


def _printed(request: Request, computed: list[tuple[str, Worksheet]], totals: "Inventory | None") -> str:
    if request.as_json:
        printed: dict[str, object] = {"studies": [reports.as_json(file, worksheet) for file, worksheet in computed]}
        if totals:
            findings = [reports.finding_as_json(each.finding) for each in totals.findings]
            printed |= {"inventory": frames.inventory_records(totals), "findings": findings}
        return json.dumps(printed, indent=1)
    if request.summary or totals:
        lines = [reports.as_line(file, worksheet) for file, worksheet in computed]
        return "\n".join([*lines, "", frames.inventory_text(totals)] if totals else lines)
    return reports.all_as_text(computed)


def _as_one_project(opened: list[_Opened]) -> list[_Opened]:
    """The files, with links that reach from one into another."""
    studies = iter(joined(Project(tuple(study for each in opened for study in each.project.studies))).studies)
    return [
        each._replace(project=replace(each.project, studies=tuple(islice(studies, len(each.project.studies)))))
        for each in opened
    ]


def _inventory(opened: list[_Opened], calculator: Calculator) -> "Inventory":
    """A file that could not be read stands in it as a study with no result."""
    from workbench.engine.projects.inventory import inventory

    studies = [study for each in opened for study in ([Study("", each.file)] if each.failure else each.project.studies)]
    return inventory(Project(tuple(studies)), partial(_calculated, calculator))


def _opened(file: str, request: Request) -> _Opened:
    try:
        project, questions, _template = open_with_questions(Path(file))
        for log in request.logs:
            content = read_bytes(log, LARGEST_FILE)
            project = joined(replace(project, studies=tuple(with_log_supplied(s, content) for s in project.studies)))
    except FileError as problem:
        return _Opened(file, Project(), failed(_UNREAD, "file", "", str(problem)))
    except Exception as problem:
        return _Opened(file, Project(), failed(_UNREAD, "internal", "", explained(problem)))
    if not project.studies:
        return _Opened(file, project, failed(_UNREAD, "file", "", _("{file} holds no study.").format(file=file)))
    return _Opened(file, project if request.project else _without_read_files(project), None, questions)


def _without_read_files(project: Project) -> Project:
    """Lets go of the bytes of the files that have their readings. Ten years of a log are 270 MB."""
    studies = []
    for study in project.studies:
        lighter = (each if each.readings is None else replace(each, content=b"") for each in study.attachments)
        studies.append(replace(study, attachments=tuple(lighter)))
    return joined(replace(project, studies=tuple(studies)))


def _calculated(calculator: Calculator, study: Study) -> Worksheet:
    """A fault in one study must not stop the others."""
    try:
        return calculator.calculate(study)
    except Exception as problem:
        return failed(study, "internal", "", explained(problem))


def _described(request: Request, computed: list[tuple[str, Worksheet]], projects: list[Project]) -> "Description":
    """Of one file's latest year, or of all that several files hold. A file that could not be read has no result."""
    from workbench.engine.reports.description import describe
    from workbench.engine.reports.scope import studies_to_report

    worksheets: dict[str, Worksheet] = {}
    for file, worksheet in computed:
        if worksheet.study is _UNREAD:
            worksheet = replace(worksheet, study=Study("", Path(file).name))
        elif worksheet.study.id in worksheets:  # Two copies of a project have the same ids.
            worksheet = replace(worksheet, study=replace(worksheet.study, id=new_id()))
        worksheets[worksheet.study.id] = worksheet
    project = replace(_shared_details(projects), studies=tuple(each.study for each in worksheets.values()))
    if request.year and request.year not in years_of(project):
        raise FileError(
            _("No report was written, because no study is of {year}.").format(year=shown_year(request.year))
        )
    is_of_a_year = request.year or (len(projects) == 1 and not request.titles)
    chosen = studies_to_report(project, request.year) if is_of_a_year else project.studies
    titles = [study.title for study in chosen]
    for title in (title for title in request.titles if title not in titles):
        unknown = _("No report was written, because no study is titled “{title}”.").format(title=title)
        raise FileError(f"{unknown} {did_you_mean(title, titles)}".strip())
    chosen = [study for study in chosen if study.title in (request.titles or titles)]
    return describe(project, lambda study: worksheets[study.id], chosen)


def _shared_details(projects: list[Project]) -> Project:
    """The cover's details, unless the files disagree on them. Nobody has signed several files together."""
    if len(projects) == 1:
        return projects[0]
    named = [details for each in projects if (details := replace(each, studies=(), signatures={})) != Project()]
    return named[0] if named and all(each == named[0] for each in named) else Project()


def _was_read(path: Path) -> FileError:
    return FileError(_("{file} was not replaced, because it is one of the files that were read.").format(file=path))


def _holds_a_table(path: Path, worksheets: list[Worksheet]) -> bool:
    """An export does not embed the files that tables came from, so it must not take the place of one."""
    digests = {each.sha256 for worksheet in worksheets for each in worksheet.study.attachments}
    try:
        return bool(digests) and digest_of_file(path) in digests
    except OSError:
        return False


def _write_all(
    request: Request, computed: list[tuple[str, Worksheet]], projects: list[Project], calculator: Calculator
) -> bool:
    readable = [worksheet for _file, worksheet in computed if worksheet.study is not _UNREAD]
    unread = {Path(file).resolve() for file, worksheet in computed if worksheet.study is _UNREAD}

    def workbook(path: Path) -> None:
        from workbench.files.workbook import Cover, MinuteChoice, write_workbook

        known = [worksheet for worksheet in readable if worksheet.method]
        write_workbook(known, path, cover=Cover(_shared_details(projects)), minutes=MinuteChoice(request.minutes))

    def pdf(path: Path) -> None:
        from workbench.report.output import write_pdf

        write_pdf(_described(request, computed, projects), path, brief=request.brief)

    def docx(path: Path) -> None:
        from workbench.report.word import write_docx

        write_docx(_described(request, computed, projects), path)

    def form(path: Path) -> None:
        from workbench.report.output import write_form_pdf

        write_form_pdf(readable, path)

    def project(path: Path) -> None:
        from workbench.files.projects.project_file import save_project

        signatures = projects[0].signatures if len(projects) == 1 else {}  # Nobody has signed the files together.
        studies = tuple(worksheet.study for worksheet in readable)
        save_project(replace(projects[0], studies=studies, signatures=signatures), path, calculator)

    def summary(path: Path) -> None:
        from workbench.files.workbook import write_summary

        if path.resolve() in {Path(file).resolve() for file, _worksheet in computed}:
            raise _was_read(path)
        write_summary(computed, path)

    def written(path: Path, write: Callable[[Path], None]) -> bool:
        try:
            if not readable and write is not summary:
                raise FileError(_("{file} was not written, because no study could be read.").format(file=path))
            if path.resolve() in unread and path.exists():
                raise FileError(_("{file} was not replaced, because it could not be read.").format(file=path))
            if _holds_a_table(path, readable):
                raise _was_read(path)
            write(path)
        except FileError as problem:
            complain(str(problem))
            return False
        except Exception as problem:
            complain(f"{path}: {explained(problem)}")
            return False
        return True

    outputs = ((request.workbook, workbook), (request.project, project), (request.summary, summary))
    printed = ((request.pdf, pdf), (request.docx, docx), (request.form, form))
    outcomes = [written(path, write) for path, write in (*outputs, *printed) if path]
    return all(outcomes)

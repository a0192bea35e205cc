"""From worksheets to a workbook file."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from workbench.engine.analyses.uncertainty.simulation import Simulation
from workbench.engine.progress import Progress
from workbench.engine.projects.readiness import draft_mark
from workbench.engine.worksheets.forms import OfficialForm
from workbench.engine.worksheets.worksheet import Plot, Worksheet
from workbench.files.errors import FileError
from workbench.files.workbook.writing import record_sheets
from workbench.files.workbook.writing.book import Book, writing
from workbench.files.workbook.writing.cells import StudyCells
from workbench.files.workbook.writing.contents import EVERYTHING, SHORT_LOGS, Contents, Cover, MinuteChoice
from workbench.files.workbook.writing.cover import cover_tabs, write_cover, write_studies
from workbench.files.workbook.writing.form_sheets import write_form
from workbench.files.workbook.writing.hidden_sheet import write_hidden_sheet
from workbench.files.workbook.writing.histograms import write_histograms
from workbench.files.workbook.writing.input_sheets import write_inputs
from workbench.files.workbook.writing.long_formulas import LongFormulas
from workbench.files.workbook.writing.minute_sheets import minute_sheets
from workbench.files.workbook.writing.step_sheets import write_step
from workbench.files.workbook.writing.streaming import StreamedRows
from workbench.i18n import _


def write_workbook(
    worksheets: Sequence[Worksheet],
    path: Path,
    progress: Progress | None = None,
    *,
    contents: Contents = EVERYTHING,
    cover: Cover | None = None,
    minutes: MinuteChoice = SHORT_LOGS,
) -> None:
    """With several studies, sheet names start with the study's number and defined names with `studyN.`."""
    if not worksheets:
        raise FileError(_("{file} was not written, because there is no study.").format(file=path))
    if unknown := [worksheet.study for worksheet in worksheets if worksheet.method is None]:
        message = _("{file} was not written, because the method of “{title}” is not known.")
        raise FileError(message.format(file=path, title=unknown[0].title))
    alone = len(worksheets) == 1
    worksheets = _with_linked(worksheets)
    streamed: dict[int, StreamedRows] = {}
    with writing(path, cover.client if cover and cover.client else worksheets[0].study.title, streamed) as workbook:
        book = Book(workbook, contents)
        book.streamed = streamed
        book.is_sampled = any(Simulation in each.details for each in worksheets)
        front = cover_tabs(book, cover) if cover else None
        long_formulas = LongFormulas()
        studies = [
            StudyCells(book, long_formulas, each, None if alone and n == 1 else n)
            for n, each in enumerate(worksheets, 1)
        ]
        book.prefixes = {cells.worksheet.study.title: cells.prefix for cells in studies}
        for done, cells in enumerate(studies):
            if progress:
                progress(done, len(studies))
            write_study(cells, minutes, progress)
        if cover and front:
            write_cover(front[0], cover, studies)
            write_studies(front[1], studies)
        shared = [tab for tab in (*(front or ()), long_formulas.tab) if tab]
        write_hidden_sheet(book, studies, shared)
        if progress:
            progress(len(studies), len(studies))


def _with_linked(worksheets: Sequence[Worksheet]) -> list[Worksheet]:
    """A figure from another study is a formula too, so that study comes along."""
    titles = {worksheet.study.title for worksheet in worksheets}
    linked = {title: other for each in worksheets for title, other in each.linked.items() if title not in titles}
    return _with_linked([*worksheets, *linked.values()]) if linked else list(worksheets)


def write_study(cells: StudyCells, minutes: MinuteChoice = SHORT_LOGS, progress: Progress | None = None) -> None:
    worksheet, contents = cells.worksheet, cells.book.contents
    assert worksheet.method and worksheet.inputs
    summary = record_sheets.summary_tab(cells)
    for form in worksheet.forms if contents.forms else ():
        write_form(cells, form, draft_mark(worksheet))
    with _hidden_unless(contents.inputs, cells):
        write_inputs(cells, worksheet.method, worksheet.inputs)
    with _hidden_unless(contents.steps, cells):
        if rows := minute_sheets(cells, minutes, progress):
            rows.write()
        for section in worksheet.sections:
            if any(not isinstance(item, Plot | OfficialForm) for item in section.items):
                write_step(cells, section)
        write_histograms(cells)
        record_sheets.write_checks(cells)
    if contents.findings:
        record_sheets.write_findings(cells)
    with _hidden_unless(contents.sources, cells):
        record_sheets.write_sources(cells)
    record_sheets.write_summary(cells, summary)
    cells.finish()


@contextmanager
def _hidden_unless(wanted: bool, cells: StudyCells) -> Iterator[None]:
    first = len(cells.tabs)
    yield
    for tab in () if wanted else cells.tabs[first:]:
        tab.hide()

"""From an exported workbook or a filled template back to its studies."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from workbench.digests import digest_of
from workbench.engine.analyses.refilled import FilledTemplate
from workbench.engine.findings import Finding, Level, place_in_table
from workbench.engine.methods.registry import METHODS
from workbench.engine.progress import Progress
from workbench.engine.projects.calculation import with_old_reasons_moved
from workbench.engine.projects.links import joined, renamed
from workbench.engine.studies.attachments import ORIGIN, Attachment, ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Project, Study
from workbench.files.errors import unreadable
from workbench.files.projects import attaching, old_readings
from workbench.files.workbook.layout import StudyLayout
from workbench.files.workbook.reading.doubts import tell_comment
from workbench.files.workbook.reading.heads import by_visible_headings, tell_added_sheets
from workbench.files.workbook.reading.like_studies import Imported, read_like_studies
from workbench.files.workbook.reading.logs import log_options, without_unused_columns
from workbench.files.workbook.reading.loose_words import study_with_words_read
from workbench.files.workbook.reading.opened import DAMAGE, Opened, SheetRows
from workbench.files.workbook.reading.overwritten import tell_overwritten
from workbench.files.workbook.reading.singles import named_text, with_singles
from workbench.files.workbook.reading.tables import with_table
from workbench.files.workbook.reading.template import TemplateReader, sheet_names
from workbench.files.workbook.reading.typed_cells import Telling
from workbench.i18n import _

_CELL_AT_END = re.compile(r"![A-Z]+\d+$")

_COVER_DETAILS = ("client", "site", "address", "job", "preparer", "checker", "approver")


@dataclass(frozen=True)
class ReadWorkbook:
    project: Project
    findings: list[Finding]
    """What this import has to tell. Each is also in its study, among the attachments' findings."""
    file: str = ""
    places: list[dict[str, str]] = field(default_factory=list)
    """Of a template: for each study, the cell of each input by its field."""
    template: FilledTemplate | None = None


@contextmanager
def _damage_explained(path: Path) -> Iterator[None]:
    """Keep `progress` out of it: what that raises must reach the caller."""
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # About features that it would not write back.
            yield
    except DAMAGE:
        cause = _("it is damaged or cut short, or is not an .xlsx workbook. Try an earlier copy.")
        raise unreadable(path, cause) from None


def read_workbook(path: Path, progress: Progress | None = None) -> ReadWorkbook:
    with _damage_explained(path):
        book = Opened(path)
    exported = [Imported(study, layout, Telling(path.name), study.title) for study, layout in book.manifest.studies]
    site = ""
    with _damage_explained(path):
        if book.manifest.template_sheets:
            template = TemplateReader(book)
            exported, added, site = [], template.read(), template.site
        else:
            added = read_like_studies(exported, book)
    kept = [each for each in (*exported, *added) if not each.is_deleted]
    findings: list[Finding] = []
    inputs_changed = len(kept) != len(exported) or bool(added)
    for done, each in enumerate(kept):
        if progress:
            progress(done, len(kept) + 1)
        with _damage_explained(path):
            if not each.layout.source and not book.manifest.template_sheets:
                _read_alone(each, book)
            logs = list(_logs(each.study, each.layout, book, each.telling))
        study = each.study
        inputs_changed = inputs_changed or each.has_moved or study.inputs != book.manifest.studies[done][0].inputs
        for log, options in logs:
            doubts = old_readings.warnings_for_copy(study, log.name)
            study = _without_left_out(study, log.name)
            study = attaching.with_file(study, log, path.name, book.content, options, progress)
            *earlier, file = study.attachments
            findings += file.findings
            file = replace(without_unused_columns(file, log), findings=(*file.findings, *doubts))
            study = replace(study, attachments=(*earlier, file))
        each.study = study
    if progress:
        progress(len(kept), len(kept) + 1)
    with _damage_explained(path):
        tell_overwritten(book, [each.telling for each in exported], inputs_changed=inputs_changed)
        if kept:
            tell_added_sheets(book, kept[0].telling)
        details: dict[str, Any] = {name: named_text(book, f"project.{name}", "") for name in _COVER_DETAILS}
    details["site"] = site or details.get("site", "")
    digest = digest_of(book.content)
    project = Project(tuple(_with_findings(each.study, each.telling, digest) for each in kept), **details)
    for index, each in enumerate(kept):
        if (title := each.title or (path.stem if book.manifest.is_template else "")) != each.study.title:
            project = renamed(project, index, title)
    project = with_old_reasons_moved(joined(project))
    told = {(found.field, found.message): found for each in kept for found in each.telling.findings}
    places = [each.telling.places for each in kept if book.manifest.is_template]
    filled = FilledTemplate(path.name, digest, sheet_names(book)) if book.manifest.is_template else None
    return ReadWorkbook(project, [*findings, *told.values()], path.name, places, filled)


def _read_alone(each: Imported, book: Opened) -> None:
    """A study that has its sheets to itself."""
    study, prefix = _with_inputs(each.study, each.layout, book, each.telling), each.layout.prefix
    each.study = replace(study, notes=named_text(book, f"{prefix}study.notes", study.notes))
    each.title = named_text(book, f"{prefix}study.title", study.title)


def _without_left_out(study: Study, log: str) -> Study:
    """The workbook holds the log's rows, so its files are not asked for. Their names and findings stay on record."""
    kept = []
    for each in study.attachments:
        if each.input == log and each.content is None:
            message = _("The log was exported from {file} (SHA-256 {digest}).").format(
                file=each.name, digest=each.sha256
            )
            findings = (*old_readings.without_unchecked(each).findings, Finding(Level.NOTE, "log-origin", log, message))
            kept.append(replace(each, input="", findings=findings))
        else:
            kept.append(each)
    return replace(study, attachments=tuple(kept))


def _with_inputs(study: Study, layout: StudyLayout, book: Opened, telling: Telling) -> Study:
    fields = METHODS[study.method].load().fields
    study = with_singles(study, fields, layout, book, telling)
    for name, table in layout.tables.items():
        if isinstance(declared := fields.get(name), TableField):
            study = with_table(study, declared, table, book, telling)
    for name in (*layout.tables, *(layout.singles.rows if layout.singles else ())):
        if name not in fields:
            message = _("this version has no such input, so its cells were not read.")
            telling.tell(Level.WARNING, "unknown-input", name, name, message)
    if book.manifest.is_template:
        study = study_with_words_read(study, list(fields.values()), telling)
    return study


def _logs(
    study: Study, layout: StudyLayout, book: Opened, telling: Telling
) -> Iterator[tuple[TableField, ReadOptions]]:
    for name, sheet in layout.logs.items():
        if (log := attaching.table_field(study.method, name)) and (options := log_options(log, sheet, book, telling)):
            for cell, words in sorted(book.marked.comments(options.sheet).items()):
                tell_comment(telling, name, SheetRows(options.sheet, {}).address(*cell), words)
            yield log, by_visible_headings(options, log, book, telling)


def _tied(finding: Finding, study: Study) -> Finding:
    """A warning or a note about an input's own cell lasts until that input is changed."""
    number, column = place_in_table(finding.field)
    cells, name = (study.rows(finding.input_name)[number - 1], column) if number else (study.inputs, finding.field)
    text, place = cells.get(name, ""), finding.message.partition(": ")[0]
    if finding.level is Level.ERROR or not isinstance(text, str) or not _CELL_AT_END.search(place):
        return finding
    # A row is known again by its cell's origin, so a finding at another place, such as the unit's cell, stays.
    return replace(finding, typed=text) if not number or cells.get(ORIGIN + name, "") in ("", place) else finding


def _with_findings(study: Study, telling: Telling, digest: str) -> Study:
    """An error is attached to its input, so that typing that input again clears it."""
    by_input: dict[str, list[Finding]] = {}
    for finding in telling.findings:
        by_input.setdefault(finding.input_name if finding.level is Level.ERROR else "", []).append(
            _tied(finding, study)
        )
    added = (Attachment(name, telling.file, digest, findings=tuple(found)) for name, found in by_input.items())
    return replace(study, attachments=(*study.attachments, *added))

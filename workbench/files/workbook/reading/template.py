"""From a filled template to its studies: one, or one for each row of its first sheet."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from workbench.digests import digest_of
from workbench.engine.findings import Level, place_in_table
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.study_table import TITLE, StudyTable
from workbench.engine.projects.years import with_year
from workbench.engine.quantities.dates import written_year
from workbench.engine.studies.attachments import ORIGIN, Attachment
from workbench.engine.studies.fields import ChoiceField, Field, FieldError, TableField, TextField
from workbench.engine.studies.renaming import tag_key
from workbench.engine.studies.study import Project, Study, TypedRow
from workbench.files.tables.cells.example_row import example_message, is_example_mark
from workbench.files.workbook.layout import StudyLayout
from workbench.files.workbook.reading.like_studies import Imported
from workbench.files.workbook.reading.opened import BLANK, Opened
from workbench.files.workbook.reading.tables import with_table
from workbench.files.workbook.reading.template_sheets import ReadRow, SheetReader
from workbench.files.workbook.reading.typed_cells import Telling, is_as_written, text_of
from workbench.files.workbook.template_layout import (
    GENERAL,
    SITE,
    SOURCES,
    STUDY_NOTES,
    STUDY_TITLE,
    YEAR,
    SheetLayout,
    table_of,
)
from workbench.i18n import LANGUAGES, _, in_every_language, language

_LOG_HEAD = 3
"""A log's rows of names and headings, and its example or its units."""


class TemplateReader:
    def __init__(self, book: Opened) -> None:
        self._book, self._layouts = book, book.manifest.template_sheets
        self._method = METHODS[book.manifest.studies[0][0].method].load()
        self._for_scripts = book.manifest.studies[0][1]
        self._telling = Telling(book.path.name)
        self._singles: dict[str, str] = {}
        self._scripted: dict[str, str] = {}
        self._tables: dict[str, list[ReadRow]] = {}
        self._logs: dict[str, int] = {}
        self._notes: list[str] = []
        self._moved: dict[tuple[str, int], tuple[Imported, str]] = {}
        """For each row of a sheet: its study, and what its cells' fields start with there."""
        self.site = ""

    def read(self) -> list[Imported]:
        for number, layout in enumerate(self._layouts):
            self._read_sheet(number, layout)
        self.site = self._singles.get(self._method.questionnaire.site_input or SITE, "")
        sources = self._tables.pop(SOURCES, [])
        filled = self._studies(sources)
        self._add_scripted_tables(filled[0])
        is_scripted = any(map(filled[0].study.rows, self._for_scripts.tables)) and not any(self._tables.values())
        for each in () if is_scripted else filled:  # A script's study has only what it wrote, as a study file has.
            each.study = replace(each.study, inputs={**self._method.starts_with, **each.study.inputs})
        for name, rows in self._tables.items():
            self._share_out(name, rows, filled)
        first = filled[0]
        first.layout.logs = self._scripted_logs() | self._logs
        for note in (self._scripted.get(STUDY_NOTES, ""), *self._notes):
            _add_note(first, note)
        self._hand_over_findings(filled)
        return filled

    def _read_sheet(self, number: int, layout: SheetLayout) -> None:
        has_sources = any(each.table == SOURCES for each in self._layouts)
        table = table_of(self._method, layout.table, has_sources=has_sources) if layout.table else None
        if (name := self._book.sheet_name(number)) is None:
            if not layout.is_for_scripts:
                written = self._book.manifest.sheets[number]
                self._telling.tell(Level.WARNING, "sheet-lost", layout.table, written, _("the sheet was deleted."))
        elif table and table.is_log:
            self._look_at_log(number, name, layout)
        elif grid := self._book.sheet(number):
            reader = SheetReader(self._book, grid, layout, self._telling)
            for line in layout.lines:
                declared = self._method.fields.get(line.key) or TextField(name=line.key, label="")
                cells = _as_values([declared], reader.read_line(line, declared))
                (self._scripted if layout.is_for_scripts else self._singles).update(cells)
            if table:
                rows = reader.read_table(table)
                self._tables[table.name] = [replace(row, cells=_as_values(table.columns, row.cells)) for row in rows]
            reader.finish()
            self._notes += reader.notes

    def _look_at_log(self, number: int, name: str, layout: SheetLayout) -> None:
        """The table reader reads it, if it has any rows."""
        head = dict(islice(self._book.rows(name), _LOG_HEAD + 1))
        if len(head) > _LOG_HEAD:
            self._logs[layout.table] = number
        for row, cells in head.items():
            examples = enumerate(column.example for column in layout.columns)
            is_kept = all(is_as_written(cells.get(place, BLANK), example) for place, example in examples)
            if is_example_mark(text_of(cells.get(0, BLANK))) and not is_kept:
                self._telling.tell(Level.WARNING, "example", layout.table, f"{name}!A{row + 1}", example_message())

    def _studies(self, sources: list[ReadRow]) -> list[Imported]:
        method, book = self._method, self._book
        file = Attachment("", book.path.name, digest_of(book.content), content=book.content)
        for row in sources:
            if not row.cells.get(TITLE.name):
                row.cells[TITLE.name] = row.place
        if sources:
            plan = StudyTable(method.id).plan(
                Project(), None, [row.cells for row in sources], (), [file] * len(sources)
            )
            studies = [each.study for each in plan.rows]
            self._tell_names(sources)
        else:
            studies = [Study(method.id, self.site)]
        shared = self._inputs_among(self._singles)
        studies = [self._in_its_year(replace(each, inputs={**shared, **each.inputs})) for each in studies]
        studies[0] = self._with_scripted(studies[0], is_row=bool(sources))
        if name := method.questionnaire.source_input:
            studies = [replace(each, source=each.text(name) or self.site or book.path.stem) for each in studies]
        filled = [Imported(study, StudyLayout(""), Telling(book.path.name), study.title) for study in studies]
        for number, (row, each) in enumerate(zip(sources, filled, strict=False), 1):
            self._moved[SOURCES, number] = each, ""
            _add_note(each, row.remark)
        return filled

    def _inputs_among(self, cells: TypedRow) -> dict[str, str]:
        return {name: text for name, text in cells.items() if name.removeprefix(ORIGIN) in self._method.fields}

    def _with_scripted(self, study: Study, *, is_row: bool) -> Study:
        """What a script wrote under a defined name that has no cell in sight. It belongs to the first study."""
        inputs = self._inputs_among(self._scripted)
        for name in (name for name in inputs if is_row and name in self._method.fields and study.text(name)):
            place = inputs[ORIGIN + name].removeprefix(self._telling.origin(""))
            message = _("“{text}” was read in the place of the first row's “{other}”.")
            said = message.format(text=inputs[name], other=study.text(name))
            self._telling.tell(Level.WARNING, "hidden", name, place, said)
        return replace(study, title=self._scripted.get(STUDY_TITLE, study.title), inputs={**study.inputs, **inputs})

    def _add_scripted_tables(self, first: Imported) -> None:
        """The rows that a script wrote below a `table.NAME`. The rows in sight are added after them."""
        for name, layout in self._for_scripts.tables.items():
            table = self._method.fields.get(name)
            if isinstance(table, TableField) and self._book.sheet_name(layout.sheet):
                first.study = with_table(first.study, table, layout, self._book, first.telling)
                if first.study.rows(name) and self._tables.get(name):
                    message = _("this hidden sheet has rows too, and they count as well. Delete any that are repeated.")
                    self._telling.tell(Level.WARNING, "hidden", name, self._book.manifest.sheets[layout.sheet], message)

    def _scripted_logs(self) -> dict[str, int]:
        logs = {}
        for name, number in self._for_scripts.logs.items():
            if (sheet := self._book.sheet_name(number)) is None:
                continue
            if name not in self._logs:
                logs[name] = number
            elif next(islice(self._book.rows(sheet), _LOG_HEAD, None), None):
                message = _("this hidden sheet has a log too, which was not read. Keep the readings on one sheet.")
                self._telling.tell(Level.WARNING, "hidden", name, sheet, message)
        return logs

    def _in_its_year(self, study: Study) -> Study:
        if not (text := self._singles.get(YEAR)):
            return study
        if year := written_year(text):
            return with_year(study, year)
        place = self._singles.pop(ORIGIN + YEAR).removeprefix(self._telling.origin(""))
        message = _("“{text}” is not one year, so the studies have none.").format(text=self._singles.pop(YEAR))
        self._telling.tell(Level.WARNING, "year", "", place, message)
        return study

    def _tell_names(self, sources: list[ReadRow]) -> None:
        seen = set()
        for number, row in enumerate(sources, 1):
            title, name = row.cells[TITLE.name], f"{SOURCES}[{number}].{TITLE.name}"
            place = self._telling.places.get(name, row.place)
            if ORIGIN + TITLE.name not in row.cells:
                self._telling.tell(Level.WARNING, "name", name, place, _("the row has no name."))
            elif tag_key(title) in seen:
                message = _("“{name}” is in more than one row, and each counts.").format(name=title)
                self._telling.tell(Level.WARNING, "name", name, place, message)
            seen.add(tag_key(title))

    def _share_out(self, table: str, rows: list[ReadRow], filled: list[Imported]) -> None:
        """Gives each row to the study that it names. One that names none goes on with the row above."""
        by_title = {tag_key(each.study.title): each for each in filled}
        owner = filled[0] if len(filled) == 1 else None
        own_rows: dict[str, list[TypedRow]] = {each.study.id: list(each.study.rows(table)) for each in filled}
        for number, row in enumerate(rows, 1):
            cells = {name: text for name, text in row.cells.items() if name.removeprefix(ORIGIN) != TITLE.name}
            if title := row.cells.get(TITLE.name):
                owner = by_title.get(tag_key(title))
            elif owner and len(filled) > 1:
                message = _("the row has no name, and was read as one of “{name}”.").format(name=owner.study.title)
                self._telling.tell(Level.NOTE, "name", f"{table}[{number}]", row.place, message)
            texts = "; ".join(text for name, text in row.cells.items() if not name.startswith(ORIGIN))
            if owner is None:
                message = _("the row “{text}” names none of the first sheet's rows, and was not read.")
                self._telling.tell(Level.WARNING, "name", table, row.place, message.format(text=texts))
                self._notes.append(f"{row.place}: {texts} {row.remark}".strip())
                continue
            own = own_rows[owner.study.id]
            own.append(cells)
            self._moved[table, number] = owner, f"{table}[{len(own)}]."
            if row.remark:
                _add_note(owner, f"{row.place} ({texts.partition(';')[0]}): {row.remark}")
        for each in filled:
            each.study = each.study.with_input(table, own_rows[each.study.id])

    def _hand_over_findings(self, filled: list[Imported]) -> None:
        """What concerns no one row is told once, with the first study."""

        def moved(name: str) -> tuple[Imported, str]:
            table, (number, column) = name.partition("[")[0], place_in_table(name)
            if (table, number) not in self._moved:
                return filled[0], table if table in self._method.fields else ""
            owner, prefix = self._moved[table, number]
            return owner, (prefix + ("" if column == TITLE.name else column)).rstrip(".")

        for finding in self._telling.findings:
            owner, name = moved(finding.field)
            owner.telling.findings.append(replace(finding, field=name))
        for asked, place in self._telling.places.items():
            owner, name = moved(asked)
            for each in [owner] if "[" in asked else filled:
                each.telling.places[name] = place


def sheet_names(book: Opened) -> set[str]:
    """What a template's sheets are called, and may have been in an earlier copy of another language."""
    method, written = METHODS[book.manifest.studies[0][0].method].load(), book.manifest.sheets
    tables = (each.table for each in book.manifest.template_sheets if each.table)
    labels = [GENERAL, *(table_of(method, name, has_sources=False).label for name in tables)]
    present = filter(None, map(book.sheet_name, range(len(written))))
    return {*written, *present, *(name for label in labels for name in in_every_language(label))}


def _add_note(to: Imported, note: str) -> None:
    to.study = replace(to.study, notes=f"{to.study.notes}\n{note}".strip())


def _as_values(fields: Sequence[Field], cells: dict[str, str]) -> dict[str, str]:
    """The plain words of a list, in any language, as the values that they stand for."""
    values = dict(cells)
    for declared in (each for each in fields if each.name in cells):
        if isinstance(declared, ChoiceField):
            with suppress(FieldError):
                values[declared.name] = declared.read(declared.normalised(cells[declared.name]))
        elif isinstance(declared, TextField) and declared.label_of is not str:
            for code in LANGUAGES:
                with language(code):
                    values[declared.name] = declared.value_of(values[declared.name])
    return values

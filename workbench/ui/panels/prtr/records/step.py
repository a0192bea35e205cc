"""The step as a whole: its files beside its items."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from workbench.engine.findings import MISSING, Finding, Level
from workbench.engine.methods.prtr import METHOD
from workbench.engine.methods.prtr.sheets import confirming
from workbench.engine.quantities.dates import shown_date
from workbench.engine.studies.attachments import Attachment
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.opening import WORKBOOK_SUFFIXES
from workbench.files.projects.adding_sheets import is_for_sheets
from workbench.files.projects.record_files import files_in, period_of, rows_from, without_file
from workbench.files.tables import SUFFIXES
from workbench.files.workbook import is_workbench_workbook
from workbench.i18n import N_, _, ngettext
from workbench.ui.importing.actions import content_of, import_any, import_tables, supply_logs, table_file_kinds
from workbench.ui.importing.gathering import take_record
from workbench.ui.importing.log_mapping import edit_mapping
from workbench.ui.importing.table_question import TableQuestion
from workbench.ui.panels.panel import Panel
from workbench.ui.panels.prtr.records.file_card import FileCard, FileLine
from workbench.ui.panels.prtr.records.item_card import ItemCard
from workbench.ui.panels.prtr.sheets.sheet_card import Notice
from workbench.ui.results.findings_view import FindingsView
from workbench.ui.state.context import Context
from workbench.ui.widgets import dialogs, theme
from workbench.ui.widgets.cards import button
from workbench.ui.widgets.icons import Mark
from workbench.ui.widgets.tasks import Cancelled, wait_for
from workbench.ui.widgets.text import escape, link

_PAGE = next(page for page in METHOD.pages if page.gathers)
_ICONS = {"samples": "flask-conical", "manifests": "truck"}
_FILES_DIGITS, _DIGITS_FOR_BOTH = 38, 100
_MESSAGES_SHOWN = 2


def _table(name: str) -> TableField:
    field = METHOD.fields[name]
    assert isinstance(field, TableField)
    return field


def _is_to_be_told(finding: Finding) -> bool:
    """Not what the list of items asks, nor what waits for a later step, such as a waste that has no stream yet."""
    is_asked = (finding.code, finding.level) == ("pack-size", Level.ERROR) or finding.code == "undecided"
    is_awaited = finding.code in (*_PAGE.passes_on, "not-used") or (finding.code, finding.field) == (
        MISSING,
        "materials",
    )
    return not (finding.level is Level.NOTE or finding.reason or is_asked or is_awaited)


def _is_our_workbook(path: Path) -> bool:
    """An export that lies among the records holds the ledger's lines too."""
    return path.suffix.lower() in WORKBOOK_SUFFIXES and is_workbench_workbook(path)


class RecordsPanel(Panel):
    tab_title = N_("Files and items")
    stands_for = ("ledger", "stock", "packs", "ignored")

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._document = context.document
        self._study: Study | None = None
        self._findings: Sequence[Finding] = ()
        self._unplaced: list[Path] = []
        self._messages: list[str] = []
        self._wants_files = False
        self.told = Notice("warning", "", _("Close"), lambda: self._tell([]))
        self.told.text.linkActivated.connect(
            lambda: dialogs.ask(self, _("Not added"), {"ok": _("OK")}, "\n".join(self._messages))
        )
        self.files = FileCard(
            self._ask_for_files, self._ask_for_folder, partial(context.field_wanted.emit, "materials")
        )
        self.items = ItemCard(context)
        self.findings = FindingsView(context, 1)
        self.to_files = button(_("Files"), partial(self._turn, to_files=True), "small")
        self.to_items = button(_("Items"), partial(self._turn, to_files=False), "small")
        self.items.top.addWidget(self.to_files)
        self.files.top.addWidget(self.to_items)
        halves = QHBoxLayout()
        halves.setSpacing(theme.GAP)
        halves.addWidget(self.files)
        halves.addWidget(self.items, 1)
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(QVBoxLayout.SizeConstraint.SetNoConstraint)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(6)
        layout.addWidget(self.told)
        layout.addLayout(halves, 1)
        layout.addWidget(self.findings)
        self.told.hide()

    def is_wanted_first(self, study: Study) -> bool:
        has_records = any(each.input in _PAGE.gathers for each in study.attachments) or bool(study.rows("ledger"))
        materials = study.rows("materials")
        return has_records or not materials or any(row.get("item") for row in materials)

    def show_study(self, study: Study) -> None:
        if study is not self._study:
            self._study = study
            self.items.show_study(study)
            self._show_files()

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self._findings = list(filter(_is_to_be_told, worksheet.findings))
        self.findings.show_findings([each for each in self._findings if each.page == _PAGE.id])
        self._show_files()

    def focus_field(self, field: str) -> None:
        self.items.show_waiting()
        self._turn(to_files=False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """A narrow page shows one half at a time."""
        digit, has_items = self.fontMetrics().horizontalAdvance("0"), self.items.has_lines
        takes_turns = has_items and self.width() < _DIGITS_FOR_BOTH * digit
        self.files.setMaximumWidth(_FILES_DIGITS * digit if has_items and not takes_turns else 2**24 - 1)
        self.files.setMinimumWidth(_FILES_DIGITS * digit)
        self.files.setVisible(self._wants_files or not takes_turns)
        self.items.setVisible(has_items and not (takes_turns and self._wants_files))
        for switch in (self.to_files, self.to_items):
            switch.setVisible(takes_turns)
        shows_table = not self.items.isHidden() and self.items.table.lines
        self.first = self.items.table if shows_table else self.items.tabs if self.files.isHidden() else self.files.first

    def _turn(self, *, to_files: bool) -> None:
        self._wants_files = to_files
        self._arrange()
        if self.first:
            self.first.setFocus()

    def _show_files(self) -> None:
        study = self._document.study
        files = sorted(
            (each for each in study.attachments if each.input in _PAGE.gathers),
            key=lambda each: _PAGE.gathers.index(each.input),
        )
        lines = [*map(self._unplaced_line, self._unplaced), *(self._line(study, file) for file in files)]
        done, count = confirming.count_confirmed(study)
        if count:
            name = ngettext("{n} PDF file", "{n} PDF files", count).format(n=count)
            prompt = _("{count} to confirm").format(count=count - done) if done < count else ""
            go = partial(self.context.page_wanted.emit, "sheets")
            mark = Mark.DONE if done == count else Mark.BEGUN if done else Mark.TO_DO
            lines.append(FileLine(name, (_("Safety data sheets"),), mark, "file-text", prompt, go, [(_("Open"), go)]))
        self.files.show_lines(lines)
        self._arrange()

    def _unplaced_line(self, path: Path) -> FileLine:
        place = partial(self._place, path)
        actions = [(_("Choose what it is…"), place), (_("Remove"), partial(self._forget, path))]
        said = (_("Not counted"),)
        return FileLine(path.name, said, Mark.WARNING, "file-x", _("Choose what it is…"), place, actions, path)

    def _line(self, study: Study, file: Attachment) -> FileLine:
        field, rows = _table(file.input), rows_from(study, file)
        count = len(file.readings) if file.readings else len(rows)
        details = [f"{_(field.label)} · " + ngettext("{n} line", "{n} lines", count).format(n=f"{count:,}")]
        if period := period_of(study, file):
            details.append(" – ".join(map(shown_date, period)))
        problems = self._problems_of(study, file)
        mark = (
            Mark.ERROR
            if any(each.level is Level.ERROR for each in problems)
            else Mark.WARNING
            if problems
            else Mark.DONE
        )
        prompt = ngettext("{n} problem", "{n} problems", len(problems)).format(n=len(problems)) if problems else ""
        actions: list[tuple[str, Callable[[], object]]] = [
            (_("Columns…"), partial(edit_mapping, self, self._document, field, file))
            if file.content is not None
            else (_("Find the file…"), partial(supply_logs, self, self._document)),
            (_("Replace with another file…"), partial(self._replace, file)),
            (_("Choose what it is…"), partial(self._move, file)),
            (_("Remove"), partial(self._remove, file)),
        ]
        if rows:
            actions.insert(0, (_("Show its lines"), partial(self.context.field_wanted.emit, file.input)))
        shares_name = sum(each.name == file.name for each in study.attachments) > 1
        name = f"{file.name}, {file.options.sheet}" if shares_name and file.options.sheet else file.name
        icon_name = _ICONS.get(file.input, "file-spreadsheet")
        return FileLine(
            name, tuple(details), mark, icon_name, prompt, partial(self._show_problems, file), actions, id(file)
        )

    def _problems_of(self, study: Study, file: Attachment) -> list[Finding]:
        """Those of its table that name it or one of its rows, or that name no file at all."""
        names = {each.name for each in study.attachments if each.input == file.input}
        own = set(map(id, rows_from(study, file)))
        places = {f"{file.input}[{number}" for number, row in enumerate(study.rows(file.input), 1) if id(row) in own}
        return [
            each
            for each in self._findings
            if each.input_name == file.input
            and (
                file.name in each.message
                or each.field.partition("]")[0] in places
                or (each.field == file.input and not any(name in each.message for name in names))
            )
        ]

    def _show_problems(self, file: Attachment) -> None:
        self.context.problems_wanted.emit()
        for finding in self._problems_of(self._document.study, file)[:1]:
            self.context.finding_wanted.emit(finding)

    def _remove(self, file: Attachment) -> None:
        self._document.change_study(_("Remove {file}").format(file=file.name), without_file(self._document.study, file))

    def _forget(self, path: Path) -> None:
        self._unplaced = [each for each in self._unplaced if each != path]
        self._show_files()

    def _ask_what(self, name: str, tables: Sequence[str]) -> TableField | None:
        question = TableQuestion(self, name, METHOD, tables)
        chosen = _table(question.tables.currentData()) if dialogs.run(question) else None
        question.deleteLater()
        return chosen

    def _place(self, path: Path) -> None:
        before = self._document.study
        if table := self._ask_what(path.name, [*_PAGE.gathers, "materials", "contents"]):
            if table.name not in _PAGE.gathers:
                import_tables(self, self._document, table, [path])
            elif (content := content_of(self, path)) is not None:
                take_record(self, self._document, table, path.name, content)
        if self._document.study is not before:
            self._forget(path)

    def _move(self, file: Attachment) -> None:
        table = self._ask_what(file.name, [name for name in _PAGE.gathers if name != file.input])
        if table and file.content is not None:
            take_record(self, self._document, table, file.name, file.content, file)

    def _replace(self, file: Attachment) -> None:
        path = dialogs.file_to_open(self, _("Replace {file}").format(file=file.name), "tables", table_file_kinds())
        if path and (content := content_of(self, path)) is not None:
            take_record(self, self._document, _table(file.input), path.name, content, file)

    def _ask_for_files(self) -> None:
        patterns = " ".join("*" + suffix for suffix in (*SUFFIXES, ".pdf"))
        kinds = f"{_('Records')} ({patterns});;{_('All files')} (*)"
        if paths := dialogs.files_to_open(self, _("Add records"), "tables", kinds):
            self.take_files(paths)

    def _ask_for_folder(self) -> None:
        if path := dialogs.folder_to_open(self, _("Add records"), "tables"):
            self.take_files([path])

    def take_files(self, paths: Sequence[Path]) -> None:
        """The tables are one step of undo, and the safety data sheets another."""
        try:
            files = wait_for(self, _("Reading the file…"), partial(files_in, paths))
        except Cancelled:
            return
        files = [file for file in files if not _is_our_workbook(file)]
        if files and all(map(is_for_sheets, files)):
            self.context.sheets_dropped.emit(files)
            return
        messages = [] if files else [_("The folder holds no table and no PDF.")]
        if tables := [file for file in files if not is_for_sheets(file)]:
            gathered = import_any(self, self._document, _PAGE.id, tables, asks=False)
            self._unplaced = [
                *(path for path in self._unplaced if path not in tables),
                *dict.fromkeys(gathered.unplaced),
            ]
            messages = gathered.messages
        self._tell([*messages, *self._add_sheets([file for file in files if is_for_sheets(file)])])
        self._show_files()
        self.items.show_waiting()
        self._turn(to_files=bool(self._unplaced) and not self.to_files.isHidden())

    def _add_sheets(self, paths: Sequence[Path]) -> list[str]:
        """Hands them to their own step, which says why any was not added."""
        before = len(self._document.study.sheets)
        if paths:
            self.context.sheets_dropped.emit(paths)
            self.context.page_wanted.emit(_PAGE.id)
        left = len(paths) + before - len(self._document.study.sheets)
        message = _("PDF files that were not added: {count}. The step “Safety data sheets” says why.")
        return [message.format(count=left)] if left else []

    def _tell(self, messages: list[str]) -> None:
        self._messages = messages
        lines = list(map(escape, messages[:_MESSAGES_SHOWN]))
        if len(messages) > _MESSAGES_SHOWN:
            lines.append(link("all", escape(_("Show all {count}").format(count=len(messages)))))
        self.told.text.show_markup("<br>".join(lines))
        self.told.setVisible(bool(messages))

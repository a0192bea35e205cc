"""The step as a whole: adding sheets, going through them, and confirming each."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut, QShowEvent
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QMenu, QVBoxLayout, QWidget

from workbench.engine.formulas.entries import SheetPlace
from workbench.engine.methods.prtr.sheets import confirming
from workbench.engine.methods.prtr.sheets.preview import Preview, preview
from workbench.engine.studies.kept_sheets import KeptSheet
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.files.projects.adding_sheets import Added, read_into
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.panels.prtr.sheets import sharing
from workbench.ui.panels.prtr.sheets.halves import Halves
from workbench.ui.panels.prtr.sheets.pdf_view import PageMark, PdfView
from workbench.ui.panels.prtr.sheets.sheet_card import Notice, SheetCard
from workbench.ui.state.context import Context
from workbench.ui.widgets import dialogs, theme
from workbench.ui.widgets.cards import Card, MarkLabel, button, icon_button, menu_button
from workbench.ui.widgets.flow import Flow
from workbench.ui.widgets.icons import Mark, mark_icon
from workbench.ui.widgets.tasks import Cancelled, wait_for
from workbench.ui.widgets.text import ElidedLabel, escape, link, plain_label

_MESSAGES_SHOWN, _NAMES_SHOWN = 3, 4


def _marks(sheet: KeptSheet, shown: Preview) -> list[PageMark]:
    marks = [PageMark(sheet.density_page, sheet.density_box, None)] if sheet.density_box else []
    for index, (row, preview_of_row) in enumerate(zip(sheet.rows, shown.rows, strict=True)):
        if row.box:
            part = (row.cas_box if row.doubts[0].code.is_about_cas else row.content_box) if row.doubts else None
            marks.append(
                PageMark(
                    row.page, row.box, index, (part or row.box) if preview_of_row.is_in_doubt else None, row.cas_box
                )
            )
    return marks


def _listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMES_SHOWN]) + "…" * (len(names) > _NAMES_SHOWN)


class SheetsPanel(Panel):
    fills_page = True

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._document = context.document
        self._shown: tuple[Study, int] | None = None
        self.preview: Preview | None = None
        self._saved: list[KeptSheet] = []
        self._offered: tuple[object, list[KeptSheet]] = None, []
        self._added = Added()
        self.told = Notice("warning", "", _("Close"), self._close_messages)
        self.told.text.linkActivated.connect(self._follow_message)
        self.offer = Notice("notice", "", _("Add them"), self._take_offer)
        self.view = PdfView()
        self.card = SheetCard(lambda: self.view.page)
        self.card.edited.connect(self._edit)
        self.card.settled.connect(self._focus_next_task)
        self.card.row_chosen.connect(self.view.choose)
        self.card.density_wanted.connect(self._show_density)
        self.card.explain.connect(lambda entry: context.explain.emit(entry, True))
        self.view.canvas.row_clicked.connect(self.card.focus_row)
        self._halves = Halves(self.view, self.card)
        self._empty, self._bar = self._invitation(), self._bottom_bar()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(theme.PAGE_MARGIN, 4, theme.PAGE_MARGIN, 8)
        layout.setSpacing(8)
        for widget in (self.told, self.offer, self._empty, self._halves, self._bar):
            layout.addWidget(widget, widget in (self._empty, self._halves))
        self.told.hide()
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self, self._confirm, context=Qt.ShortcutContext.WidgetWithChildrenShortcut)

    def _invitation(self) -> QWidget:
        card = Card(_("Drop safety data sheets here, as PDF files or a folder"))
        text = _(
            "Each is read on this computer, and matched to a material by its code or name. "
            "If you have no files, go on and type the contents in the next step."
        )
        self.add_files = button(_("Add files…"), self._ask_for_files, icon_name="file-plus")
        card.body.addWidget(plain_label(text, muted=True))
        card.body.addLayout(
            Flow([self.add_files, button(_("Add a folder…"), self._ask_for_folder, icon_name="folder")])
        )
        card.body.addStretch()
        return card

    def _bottom_bar(self) -> QWidget:
        self.picker = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.picker.setAccessibleName(_("Safety data sheet"))
        self.picker.activated.connect(self._go_to)
        adding, self.menu = QMenu(self), QMenu(self)
        adding.addAction(_("Add files…"), self._ask_for_files)
        adding.addAction(_("Add a folder…"), self._ask_for_folder)
        self.save = self.menu.addAction(_("Save to the personal library"), lambda: self._save([self._sheet]))
        self.save_all = self.menu.addAction(_("Save every confirmed sheet to the personal library"), self._save_all)
        self.copy = self.menu.addAction(_("Use it for another material too"), self._copy)
        self.remove = self.menu.addAction(_("Remove this sheet"), self._remove)
        self.mark, self.status = MarkLabel(), ElidedLabel()
        self.reopen = button(_("Edit again"), self._reopen)
        self.reopen.setToolTip(_("Its rows stop counting until you confirm it again."))
        self.skip = button(_("Skip for now"), self._skip)
        self.confirm = button(_("Confirm and open the next"), self._confirm, "filled")
        bar = QWidget()
        layout = QHBoxLayout(bar)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addWidget(icon_button("chevron-left", _("Previous sheet"), lambda: self._turn(-1)))
        layout.addWidget(self.picker, 1)
        layout.addWidget(icon_button("chevron-right", _("Next sheet"), lambda: self._turn(1)))
        layout.addWidget(menu_button("file-plus", _("Add safety data sheets"), adding))
        layout.addWidget(menu_button("ellipsis", _("More for this sheet"), self.menu))
        layout.addSpacing(8)
        for widget in (self.mark, self.status, self.reopen, self.skip, self.confirm):
            layout.addWidget(widget, widget is self.status)
        return bar

    @property
    def _index(self) -> int:
        return min(self._document.state.sheet, len(self._document.study.sheets) - 1)

    @property
    def _sheet(self) -> KeptSheet:
        return self._document.study.sheets[self._index]

    def showEvent(self, event: QShowEvent) -> None:
        self._saved, self._offered = sharing.saved_sheets(), (None, [])
        if self._shown:
            self._show_offer(self._shown[0])

    def show_worksheet(self, worksheet: Worksheet) -> None:
        """Its figures are a preview's, which does not wait for the whole study."""

    def show_study(self, study: Study) -> None:
        if self._shown and self._shown[0] is study and self._shown[1] == self._index:
            return
        self._shown = study, self._index
        self._show_offer(study)
        self._empty.setVisible(not study.sheets)
        self._halves.setVisible(bool(study.sheets))
        self._bar.setVisible(bool(study.sheets))
        self.first = self.add_files
        if study.sheets:
            sheet = self._sheet
            self.preview = preview(self._with_own_names(study, sheet), self._index)
            self.view.show_sheet(sheet, _marks(sheet, self.preview))
            self.card.show_sheet(study, sheet, self.preview)
            self._show_bar(study, sheet, self.preview)
            self.first = self.picker if self.preview.obstacle or sheet.is_confirmed else self.confirm

    def _with_own_names(self, study: Study, sheet: KeptSheet) -> Study:
        """The study with the personal library's names and compounds that confirming the sheet will bring in."""
        named = self._document.with_own_names(study, study.with_input("contents", confirming.as_contents(sheet, "")))
        return study.with_input("own_substances", named.rows("own_substances"))

    def _show_bar(self, study: Study, sheet: KeptSheet, shown: Preview) -> None:
        obstacle = shown.obstacle
        self.picker.clear()
        for number, each in enumerate(study.sheets, 1):
            text = _("{number} of {count}: {title}").format(number=number, count=len(study.sheets), title=each.title)
            mark = Mark.DONE if each.is_confirmed else Mark.WARNING if each.is_doubted else Mark.TO_DO
            self.picker.addItem(mark_icon(mark), text)
        self.picker.setCurrentIndex(self._index)
        done, count = confirming.count_confirmed(study)
        others_wait = count - done > (not sheet.is_confirmed)
        confirmed = _("Confirmed") if done < count else _("Every safety data sheet is confirmed")
        self.status.show_text(confirmed if sheet.is_confirmed else obstacle or "".join(shown.changes[:1]))
        self.mark.show_mark(Mark.DONE if sheet.is_confirmed else Mark.WARNING)
        self.mark.setVisible(bool(self.status.full_text))
        self.confirm.setText(_("Confirm and open the next") if others_wait else _("Confirm"))
        self.confirm.setToolTip(obstacle or "Ctrl+Enter")
        self.confirm.setEnabled(not obstacle)
        self.confirm.setVisible(not sheet.is_confirmed)
        self.skip.setText(_("Open the next unconfirmed") if sheet.is_confirmed else _("Skip for now"))
        self.skip.setVisible(others_wait)
        self.reopen.setVisible(sheet.is_confirmed)
        self.save.setEnabled(sheet.is_confirmed)
        self.save_all.setEnabled(done > 0)

    def _show_offer(self, study: Study) -> None:
        # Matching takes a moment with a large library, and a correction to a row cannot change its outcome.
        basis = (
            [row.get("name") for row in study.rows("materials")],
            [(each.sha256, each.material) for each in study.sheets],
        )
        if basis != self._offered[0]:
            self._offered = basis, confirming.offered_from(study, self._saved)
        names = [sheet.material for sheet in self._offered[1]]
        self.offer.text.show_markup(
            escape(_("The personal library has sheets for: {names}").format(names=_listed(names)))
        )
        self.offer.setVisible(bool(names))

    def show_place(self, place: SheetPlace) -> None:
        self._go_to(place.sheet)
        if place.row is None:
            self._show_density()
        else:
            self._halves.reveal(self.view)
            self.view.choose(place.row)
            self.card.focus_row(place.row)

    def finish_typing(self) -> None:
        self.card.finish_typing()

    def take_files(self, paths: Sequence[Path]) -> None:
        added, document = Added(), self._document
        with suppress(Cancelled):
            work = partial(read_into, added, paths, document.study, document.project.studies)
            wait_for(self, _("Reading safety data sheets…"), work)
        self._add(added)

    def _ask_for_files(self) -> None:
        if paths := dialogs.files_to_open(self, _("Add safety data sheets"), "sheets", "PDF (*.pdf)"):
            self.take_files(paths)

    def _ask_for_folder(self) -> None:
        if path := dialogs.folder_to_open(self, _("Add safety data sheets"), "sheets"):
            self.take_files([path])

    def _take_offer(self) -> None:
        self._add(Added(*sharing.with_pdfs(self._offered[1])))

    def _add(self, added: Added) -> None:
        self._added, sheets, messages = added, added.sheets, added.messages
        lines = list(map(escape, messages[:_MESSAGES_SHOWN]))
        if len(messages) > _MESSAGES_SHOWN:
            lines.append(link("all", escape(_("Show all {count}").format(count=len(messages)))))
        if added.unlikely:
            text = _("Add anyway: {names}").format(names=_listed([sheet.file for sheet in added.unlikely]))
            lines.append(link("anyway", escape(text)))
        self.told.text.show_markup("<br>".join(lines))
        self.told.setVisible(bool(messages))
        count = len(self._document.study.sheets)
        if sheets and self._change(
            _("Add safety data sheets"), confirming.with_sheet(self._document.study, count, *sheets)
        ):
            self._open(count)

    def _follow_message(self, target: str) -> None:
        if target == "anyway":
            self._add(Added(self._added.unlikely))
        else:
            dialogs.ask(self, _("Not added"), {"ok": _("OK")}, "\n".join(self._added.messages))

    def _close_messages(self) -> None:
        self.told.hide()
        self._focus_next_task()

    def _change(self, text: str, study: Study) -> bool:
        """Whether it was made: a signed year may stay locked."""
        before, self._shown = self._document.project, None
        self._document.change_study(text, study)
        self.show_study(self._document.study)
        return self._document.project is not before

    def _edit(self, sheet: KeptSheet) -> None:
        if self._shown is None or self._shown[0].id != self._document.state.study_key:
            return  # A field has lost the focus because another study has taken this one's place.
        self._change(_("Change a safety data sheet"), confirming.with_sheet(self._document.study, self._index, sheet))

    def _go_to(self, index: int) -> None:
        self.card.finish_typing()
        self._document.show(replace(self._document.state, sheet=index))

    def _open(self, index: int | None) -> None:
        self._go_to(self._index if index is None else index)
        self._focus_next_task()

    def _turn(self, step: int) -> None:
        self._go_to((self._index + step) % len(self._document.study.sheets))

    def _skip(self) -> None:
        self._open(confirming.next_unconfirmed(self._document.study, self._index))

    def _focus_next_task(self) -> None:
        """Never a button that settles a doubt, which one more Enter would press unread."""
        self._halves.reveal(self.card)
        if not self._document.study.sheets or self.preview is None:
            self.add_files.setFocus()
        elif self._sheet.is_confirmed:
            self.picker.setFocus()
        elif (row := next((n for n, each in enumerate(self.preview.rows) if each.is_in_doubt), None)) is not None:
            self.card.focus_row(row)
        elif self.card.editor:
            self.card.editor.setFocus()
        else:
            (self.card.material if self.preview.obstacle else self.confirm).setFocus()

    def _confirm(self) -> None:
        """What was still being typed is shown first, and needs another key."""
        study = self._document.study
        if not study.sheets or self._sheet.is_confirmed or self.card.finish_typing():
            return
        if self.preview is None or self.preview.obstacle:
            self._focus_next_task()
            return
        index, after = self._index, confirming.confirmed(study, self._index)
        if confirming.sheet_in_use(study, self.preview.material) in study.sheets[:index]:
            index -= 1
        if self._change(_("Confirm a safety data sheet"), after):
            following = confirming.next_unconfirmed(after, index)
            self._open(index if following is None else following)

    def _reopen(self) -> None:
        self._change(_("Edit a safety data sheet again"), confirming.withdrawn(self._document.study, self._index))
        self._focus_next_task()

    def _copy(self) -> None:
        sheet, index = self._sheet, self._index
        copy = replace(sheet, material="", is_confirmed=False)
        if self._change(_("Add safety data sheets"), confirming.with_sheet(self._document.study, index, sheet, copy)):
            self._go_to(index + 1)
            self.card.material.setFocus()

    def _remove(self) -> None:
        self._change(_("Remove a safety data sheet"), confirming.without_sheet(self._document.study, self._index))
        self._focus_next_task()

    def _show_density(self) -> None:
        self._halves.reveal(self.view)
        self.view.go_to(self._sheet.density_page or self.view.page, self._sheet.density_box)

    def _save_all(self) -> None:
        self._save([sheet for sheet in self._document.study.sheets if sheet.is_confirmed])

    def _save(self, sheets: Sequence[KeptSheet]) -> None:
        if count := sharing.save_sheets(self, sheets):
            self.status.show_text(_("Saved to the personal library: {count}").format(count=count))

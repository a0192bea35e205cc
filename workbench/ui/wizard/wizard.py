"""The wizard: the study's title and result, one page of it, and Back and Next."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtWidgets import (
    QApplication,
    QFrame,
    QHBoxLayout,
    QProgressBar,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from workbench.engine.findings import MISSING
from workbench.engine.methods.registry import METHODS
from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _, ngettext
from workbench.ui.inputs.input_table import InputTable
from workbench.ui.state.calculator import Calculator
from workbench.ui.state.context import Context
from workbench.ui.state.document import Document
from workbench.ui.widgets import theme
from workbench.ui.widgets.controls import Line
from workbench.ui.widgets.tab_order import order_tabs
from workbench.ui.widgets.text import RichLabel, coloured, embolden, escape, link
from workbench.ui.wizard.page import PageView

_OUTDATED_AFTER_MS = 250
"""A quicker calculation replaces the figures without their flickering."""
_UNKNOWN = Method("", (Page(id="", title=N_("This study cannot be shown"), help=""),), ())


class Wizard(QWidget):
    outdated = Signal()
    """The calculation is slow or was cancelled, so the figures on show are not those of the inputs."""
    export_wanted = Signal()

    def __init__(self, document: Document, calculator: Calculator) -> None:
        super().__init__()
        self._document = document
        self._calculator = calculator
        self._study_key: object = None
        self.method = _UNKNOWN
        self._pages: dict[int, PageView] = {}
        self.context = Context(document, self)
        self.context.field_wanted.connect(self.go_to_field)
        self.context.page_wanted.connect(self.go_to_page)

        self.title = Line(_("Title of the study"))
        self.title.setFrame(False)
        theme.dress(self.title, "title")
        embolden(self.title, 1.1)
        self.title.editingFinished.connect(self._retitle)
        self.headline = RichLabel()
        self.headline.setWordWrap(False)
        self.headline.setMinimumWidth(0)
        self.headline.linkActivated.connect(self._follow_headline)
        top = QHBoxLayout()
        top.addWidget(self.title, 1)
        top.addWidget(self.headline)
        self._stack = QStackedWidget()
        self._stack.setFrameShape(QFrame.Shape.StyledPanel)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(2, 6, 8, 8)
        layout.addLayout(top)
        layout.addWidget(self._stack, 1)
        layout.addLayout(self._buttons())

        self._slow = QTimer(self, singleShot=True, interval=_OUTDATED_AFTER_MS)
        self._slow.timeout.connect(self._show_waiting)
        calculator.progressed.connect(self._show_progress)

    def _buttons(self) -> QHBoxLayout:
        self.export = QPushButton(_("Export to Excel…"))
        self.export.clicked.connect(self.export_wanted)
        self.progress = QProgressBar(textVisible=False)
        self.progress.setVisible(False)
        self.progress.setAccessibleName(_("Calculating"))
        self.cancel = QPushButton(_("Cancel"))
        self.cancel.setVisible(False)
        self.cancel.clicked.connect(self._calculator.cancel)
        self.back, self.next = QPushButton(_("‹ &Back")), QPushButton(_("&Next ›"))
        self.back.clicked.connect(lambda: self.turn(-1))
        self.next.clicked.connect(lambda: self.turn(1))
        for button in (self.export, self.cancel, self.back, self.next):
            button.setAutoDefault(True)  # Enter presses it while it has the focus.
        row = QHBoxLayout()
        for widget in (self.export, self.progress, self.cancel):
            row.addWidget(widget)
        row.addStretch()
        row.addWidget(self.back)
        row.addWidget(self.next)
        return row

    @property
    def page(self) -> PageView:
        index = self._document.state.page
        if index not in self._pages:
            self._pages[index] = PageView(self.context, self.method, self.method.pages[index])
            self._stack.addWidget(self._pages[index])
        return self._pages[index]

    @property
    def worksheet(self) -> Worksheet | None:
        return self._calculator.worksheet(self._document.study)

    def refresh(self) -> None:
        state, study = self._document.state, self._document.study
        method = METHODS[study.method].load() if study.method in METHODS else _UNKNOWN
        if self._study_key != state.study_key or method is not self.method:
            self._study_key, self.method = state.study_key, method
            old, self._pages = self._pages, {}
            for view in old.values():
                self._stack.removeWidget(view)
                view.deleteLater()
            self.headline.show_markup("")
        if not self.title.isModified():
            self.title.show_text(study.title)
        self._stack.setCurrentWidget(self.page)
        self.page.show_study(study)
        self.back.setEnabled(state.page > 0)
        self.next.setEnabled(state.page < method.pages_in_use(study)[-1])
        if worksheet := self.worksheet:
            self._slow.stop()
            self.progress.hide()
            self.cancel.hide()
            self.page.show_worksheet(worksheet)
            self.headline.show_markup(_headline(worksheet))
        elif self._calculator.is_paused or self.progress.isVisible():
            self._show_waiting()
        elif not self._slow.isActive():
            self._slow.start()

    def _show_waiting(self) -> None:
        if not self._document.project.studies:
            return
        paused = self._calculator.is_paused
        self.page.mark_outdated()
        self.outdated.emit()
        self.progress.setVisible(not paused)
        self.cancel.setVisible(not paused)
        again = link("again", _("Cancelled. Calculate again"))
        self.headline.show_markup(again if paused else coloured(_("Calculating…"), "note"))

    def _show_progress(self, done: int, parts: int) -> None:
        self.progress.setRange(0, parts)
        self.progress.setValue(done)

    def _follow_headline(self) -> None:
        if (worksheet := self.worksheet) is None:
            self._calculator.update()
            self.refresh()
        elif worksheet.errors:
            self.go_to_page(worksheet.errors[0].page)
            self.go_to_field(worksheet.errors[0].field)
        else:
            self.context.explain.emit(worksheet.headline, True)

    def _retitle(self) -> None:
        """Not at each key, because other studies link to this one by its title."""
        if self.title.isModified():
            self.title.setModified(False)
            self._document.rename_study(self.title.text().strip() or self._document.study.title)
            self.title.show_text(self._document.study.title)

    def rename(self) -> None:
        self.title.setFocus()
        self.title.selectAll()

    def turn(self, pages: int) -> None:
        here = self._document.state.page
        order = sorted({*self.method.pages_in_use(self._document.study), here})
        if 0 <= (place := order.index(here) + pages) < len(order):
            self._document.go_to_page(order[place])
            self.focus_page()

    def focus_page(self) -> None:
        if not self.page.focus_first_field():
            (self.next if self.next.isEnabled() else self.export).setFocus()

    def focusNextPrevChild(self, forward: bool) -> bool:
        order_tabs(self)  # Results and findings come and go with each calculation.
        moved = super().focusNextPrevChild(forward)
        page = self._stack.currentWidget()  # Qt also comes here while pages are removed, when none must be made.
        if (focused := QApplication.focusWidget()) and isinstance(page, PageView) and page.isAncestorOf(focused):
            page.ensureWidgetVisible(focused)  # The page itself scrolls only for a Tab that began within it.
        return moved

    def go_to_page(self, page: str) -> None:
        if page in (ids := [each.id for each in self.method.pages]):
            self._document.go_to_page(ids.index(page))

    def go_to_field(self, field: str) -> None:
        if page := self.method.page_of.get(field.partition("[")[0]):
            self.go_to_page(page)
            self.page.focus_field(field)

    def finish_typing(self, focused: QWidget) -> None:
        self._retitle()
        for table in self.findChildren(InputTable):
            if table.isAncestorOf(focused):
                table.setFocus(Qt.FocusReason.OtherFocusReason)  # A cell's editor commits when it loses the focus.


def _headline(worksheet: Worksheet) -> str:
    if count := len(worksheet.errors):
        if all(error.code == MISSING for error in worksheet.errors):
            return link(
                "fix", ngettext("{n} input is still needed", "{n} inputs are still needed", count).format(n=count)
            )
        return link(
            "fix", ngettext("No result: {n} problem", "No result: {n} problems", count).format(n=count), "error"
        )
    if worksheet.headline is None or worksheet.method is None:
        return ""
    figure = link("explain", f"<big><b>{escape(worksheet.headline_text)}</b></big>")
    return f"{coloured(_(worksheet.method.headline_label), 'note')}&nbsp; {figure}"

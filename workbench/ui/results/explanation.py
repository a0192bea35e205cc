"""The pane that says how the selected number came about."""

from typing import NamedTuple

from PySide6.QtCore import QUrl, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame, QHBoxLayout, QTextBrowser, QVBoxLayout

from workbench.engine.formulas.entries import Entry, LinkedEntry
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.results.explanation_text import INTO_STUDY, TO_FIELD, TO_SHEET, TO_STUDY, Explanation
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import icon_button
from workbench.ui.widgets.text import coloured, heading


class _Stop(NamedTuple):
    """One of the numbers that the user has come by."""

    entry: Entry
    is_followed: bool
    """It is of the worksheet on show, and is found again in each new one. A total or another study's figure is not."""
    study: str = ""
    """The title of the other study that it is of."""


class ExplanationPane(QFrame):
    field_wanted = Signal(str)
    study_wanted = Signal(str)
    sheet_wanted = Signal(object)
    """A place in a safety data sheet."""
    fold_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        theme.dress(self, "pane")
        self.setMinimumWidth(220)
        self._trail: list[_Stop] = []
        self._targets: list[Entry] = []
        self._worksheet: Worksheet | None = None
        self.back = icon_button("arrow-left", _("Back to the previous number"), self._go_back)
        self.browser = theme.dress(QTextBrowser(openLinks=False), "plain")
        self.browser.setAccessibleName(_("Explanation"))
        self.browser.document().setDocumentMargin(2)
        self.browser.anchorClicked.connect(self._follow_link)
        top = QHBoxLayout()
        top.setSpacing(0)
        top.addWidget(heading(_("Explanation"), theme.HEADING), 1)
        top.addWidget(self.back)
        top.addWidget(icon_button("copy", _("Copy"), self._copy))
        top.addWidget(icon_button("x", _("Fold away (F9)"), self.fold_wanted.emit))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(theme.GAP, theme.GAP, 8, 8)
        layout.addLayout(top)
        layout.addWidget(self.browser)
        self.forget()

    def forget(self) -> None:
        self._trail = []
        self._render()

    def forget_what_may_be_stale(self) -> None:
        """After a change to the project, for the numbers that cannot be found again."""
        if not all(stop.is_followed for stop in self._trail):
            self.forget()

    def explain(self, entry: Entry) -> None:
        self._trail = [_Stop(entry, self._is_on_show(entry))]
        self._render()

    def _is_on_show(self, entry: Entry) -> bool:
        return self._worksheet is not None and self._worksheet.find_again(entry) is entry

    def follow(self, worksheet: Worksheet | None) -> None:
        """Show the same number as this worksheet has it."""
        if worksheet is not self._worksheet:
            self._worksheet = worksheet
            self._render(keep_place=True)

    def _current(self) -> Entry | None:
        """The last number of the trail, as the worksheet has it now. Each is looked for in the one before it."""
        entry = followed = None
        for stop in self._trail:
            worksheet = self._worksheet if stop.is_followed else None
            followed = worksheet.find_again(stop.entry, followed) if worksheet else None
            entry = followed if stop.is_followed else stop.entry
        return entry

    def _render(self, *, keep_place: bool = False) -> None:
        self.back.setEnabled(len(self._trail) > 1)
        if (entry := self._current()) is None:
            gone = _("This number cannot be calculated at the moment.")
            prompt = _("Click any figure to see its formula, its values and its source.")
            self.browser.setHtml(coloured(gone if self._trail else prompt, "note"))
            return
        explanation, place = Explanation(entry, self._trail[-1].study), self.browser.verticalScrollBar().value()
        self._targets = explanation.targets
        self.browser.setHtml(explanation.markup)
        self.browser.verticalScrollBar().setValue(place if keep_place else 0)

    def _follow_link(self, url: QUrl) -> None:
        target, stop, entry = url.toString(), self._trail[-1], self._current()
        if target == TO_FIELD:
            if stop.study:
                self.study_wanted.emit(stop.study)
            self.field_wanted.emit(stop.entry.name.partition(":")[0])
        elif target == TO_SHEET and entry is not None:
            self.sheet_wanted.emit(entry.place)
        elif target == TO_STUDY and isinstance(entry, LinkedEntry):
            self.study_wanted.emit(entry.study)
        elif target == INTO_STUDY and isinstance(entry, LinkedEntry):
            self._go_on(_Stop(entry.entry, False, entry.study))
        else:
            operand = self._targets[int(target)]
            self._go_on(_Stop(operand, stop.is_followed or self._is_on_show(operand), stop.study))

    def _go_on(self, stop: _Stop) -> None:
        self._trail.append(stop)
        self._render()

    def _go_back(self) -> None:
        self._trail.pop()
        self._render()

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(self.browser.toPlainText())

"""What stays above every step: the study and its result, the step's title, and Back, Next and Export."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QProgressBar, QPushButton, QVBoxLayout, QWidget

from workbench.engine.findings import MISSING
from workbench.engine.projects.locks import years_locking
from workbench.engine.quantities.dates import shown_year
from workbench.engine.studies.study import Project, Study
from workbench.engine.worksheets.method import Page
from workbench.engine.worksheets.summary import Status
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _, ngettext
from workbench.line_breaks import breakable
from workbench.ui.results.peers import headline_text
from workbench.ui.widgets import theme
from workbench.ui.widgets.controls import Line
from workbench.ui.widgets.icons import icon
from workbench.ui.widgets.text import RichLabel, coloured, escape, heading, link, menu_text, plain_label


class Header(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._following: Page | None = None
        self.step, self.help = heading("", theme.TITLE), plain_label(muted=True)
        self.standing = plain_label()
        self._notice = theme.dress(QFrame(), "notice")
        notice = QHBoxLayout(self._notice)
        notice.setContentsMargins(8, 3, 8, 3)
        notice.addWidget(self.standing)
        self.study_line, self.buttons = self._study_line(), self._buttons()
        middle = QHBoxLayout()
        middle.addWidget(self.step, 1)
        middle.addWidget(self.buttons, alignment=Qt.AlignmentFlag.AlignTop)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(theme.PAGE_MARGIN, 2, theme.PAGE_MARGIN, 6)
        layout.setSpacing(2)
        layout.addWidget(self.study_line)
        layout.addLayout(middle)
        layout.addWidget(self.help)
        layout.addWidget(self._notice)

    def _study_line(self) -> QWidget:
        self.title = theme.dress(Line(_("Title of the study")), "title")
        self.title.setToolTip(_("Rename the study"))
        self.progress = QProgressBar(textVisible=False)
        self.progress.setMaximumWidth(120)
        self.progress.setAccessibleName(_("Calculating"))
        self.cancel = theme.dress(QPushButton(_("Cancel"), autoDefault=True), "small")
        self.headline = RichLabel()
        self.headline.setWordWrap(False)
        self.headline.setMinimumWidth(0)
        line = QWidget()
        row = QHBoxLayout(line)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.title, 1)
        for widget in (self.headline, self.progress, self.cancel):
            row.addWidget(widget)
            widget.hide()
        return line

    def _buttons(self) -> QWidget:
        self.back = QPushButton(icon("chevron-left"), _("&Back"))
        self.next = QPushButton()
        self.export = theme.dress(QPushButton(icon("download", "on_accent"), _("Export to Excel…")), "filled")
        buttons = QWidget()
        row = QHBoxLayout(buttons)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(8)
        for button in (self.back, self.next, self.export):
            button.setAutoDefault(True)  # Enter presses it while it has the focus.
            row.addWidget(button)
        return buttons

    def show_step(self, page: Page, following: Page | None, *, is_first: bool, exports: bool) -> None:
        self.step.setText(breakable(page.heading))
        self.help.setText(breakable(_(page.help)) if page.help else "")
        self._following = following
        self.back.setEnabled(not is_first)
        self.export.setVisible(exports)
        self.next.setVisible(following is not None)
        theme.dress(self.next, "plain" if exports or page.tally else "filled")
        self._name_next()

    def _name_next(self) -> None:
        """Names the next step on its button, if that leaves this step's title its line."""
        step = menu_text(_(self._following.title)) if self._following else ""
        named = _("&Next: {step}").format(step=step)
        others = [button.sizeHint().width() for button in (self.back, self.export) if not button.isHidden()]
        texts = self.step.fontMetrics().horizontalAdvance(self.step.text())
        texts += self.next.fontMetrics().horizontalAdvance(named)
        fits = texts + sum(others) + 5 * theme.PAGE_MARGIN <= self.width()
        self.next.setText(named if fits else _("&Next"))
        self.next.setAccessibleDescription(step)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._name_next()

    def show_standing(self, project: Project, study: Study) -> None:
        sentences = [_("This is a scenario. It is never counted.")] if study.scenario else []
        if years := years_locking(project, study):
            signed = _("Signed for {years}. Changing this study needs the year to be unlocked.")
            sentences.append(signed.format(years=", ".join(map(shown_year, sorted(years)))))
        self.standing.setText(breakable(" ".join(sentences)))
        self._notice.setVisible(bool(sentences))

    def show_result(self, worksheet: Worksheet) -> None:
        self.progress.hide()
        self.cancel.hide()
        self.headline.show_markup(_result_markup(worksheet))

    def show_waiting(self, *, is_paused: bool) -> None:
        self.progress.setVisible(not is_paused)
        self.cancel.setVisible(not is_paused)
        again = link("again", _("Cancelled. Calculate again"))
        self.headline.show_markup(again if is_paused else coloured(_("Calculating…"), "note"))


def _result_markup(worksheet: Worksheet) -> str:
    if count := len(worksheet.errors):
        if all(error.code == MISSING for error in worksheet.errors):
            needed = ngettext("{n} input is still needed", "{n} inputs are still needed", count)
            return link("fix", needed.format(n=count))
        problems = ngettext("No result: {n} problem", "No result: {n} problems", count)
        return link("fix", problems.format(n=count), "error")
    if worksheet.summary.headline is None or worksheet.method is None:
        return ""
    label, figure = escape(_(worksheet.method.headline_label)), f"<b>{escape(headline_text(worksheet))}</b>"
    if worksheet.summary.status is Status.ABOVE_LIMIT:
        return f"{coloured(escape(Status.ABOVE_LIMIT.label), 'error')}&nbsp; {link('explain', figure, 'error')}"
    return f"{coloured(label, 'note')}&nbsp; {link('explain', figure)}"

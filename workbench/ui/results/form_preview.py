"""An official form, a page at a time. Every figure on it is a link to its explanation."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QVBoxLayout, QWidget

from workbench.engine.formulas.entries import Entry
from workbench.engine.projects.readiness import draft_mark
from workbench.engine.worksheets.forms import COLUMNS, Block, FormCell, FormPage, OfficialForm
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.text import RichLabel, coloured, escape, link

_WIDEST = 760
_RULED = "border:1px solid {rule};"
_LOOKS = {
    "title": ("center", "font-weight:600;"),
    "heading": ("left", "font-weight:600;"),
    "label": ("left", ""),
    "corner": ("right", ""),
    "centred": ("center", ""),
    "answer": ("left", "border-bottom:1px dotted {rule};"),
    "note": ("left", "color:{rule};"),
    "header": ("center", _RULED + "background-color:{shade};"),
    "box": ("left", _RULED),
    "centred-box": ("center", _RULED),
    "ticks": ("left", _RULED + "font-size:small;"),
    "figure": ("right", _RULED + "font-weight:600;"),
}


class _Paper(RichLabel):
    def __init__(self) -> None:
        super().__init__()
        self.setMaximumWidth(_WIDEST)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)

    def heightForWidth(self, width: int) -> int:
        """A layout asks with its own width, at which fewer lines would wrap."""
        return super().heightForWidth(min(width, _WIDEST))


class FormPreview(QWidget):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._pages: tuple[FormPage, ...] = ()
        self._draft = ""
        self.entries: list[Entry] = []
        self.chooser = DropDown(_("Page of the form"))
        self.chooser.setMaximumWidth(_WIDEST)
        self.chooser.activated.connect(self._show_page)
        self.paper = _Paper()
        self.paper.linkActivated.connect(lambda index: context.explain.emit(self.entries[int(index)], True))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.addWidget(self.chooser)
        layout.addWidget(self.paper)

    def show_item(self, worksheet: Worksheet, form: OfficialForm) -> None:
        chosen, titles = self.chooser.currentText(), [page.title for page in form.pages]
        if titles != [page.title for page in self._pages]:
            self.chooser.clear()
            for title in titles:
                self.chooser.addItem(title, title)
            self.chooser.setCurrentIndex(titles.index(chosen) if chosen in titles else 0)
        self._pages, self._draft = form.pages, draft_mark(worksheet)
        self._show_page()

    def _show_page(self) -> None:
        self.entries = []
        mark = f'<p align="center"><b>{coloured(escape(self._draft), "warning")}</b></p>' if self._draft else ""
        self.paper.show_markup(mark + "".join(map(self._table, self._pages[self.chooser.currentIndex()].blocks)))

    def _table(self, block: Block) -> str:
        # Qt takes the widths of columns only from cells that span one.
        ruler = f'<td width="{100 / COLUMNS:.3f}%" style="font-size:1px;padding:0"></td>' * COLUMNS
        rows = [
            "".join(self._cell(cell) for cell in row if cell.style != "covered") for row in (*block.head, *block.rows)
        ]
        body = "".join(f"<tr>{row}</tr>" for row in (ruler, *rows))
        return f'<table width="98%" cellspacing="0" cellpadding="2" style="border-collapse:collapse">{body}</table>'

    def _cell(self, cell: FormCell) -> str:
        markup = re.sub("(?<=[☐☑]) ", "&nbsp;", escape(cell.text))  # A box stays with its label.
        if isinstance(cell.content, Entry) and markup:
            markup = link(len(self.entries), markup)
            self.entries.append(cell.content)
        align, look = _LOOKS[cell.style]
        look = look.format(rule=theme.colour("note"), shade=self.palette().alternateBase().color().name())
        place = f'colspan="{cell.span}" rowspan="{cell.down}" align="{align}" valign="middle"'
        return f'<td {place} style="{look}">{markup}</td>'

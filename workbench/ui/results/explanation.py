"""The pane that says how the selected number came about. Each operand is a link."""

import re
from html import unescape

from PySide6.QtCore import QUrl, Signal
from PySide6.QtWidgets import QHBoxLayout, QTextBrowser, QToolButton, QVBoxLayout, QWidget

from workbench.engine.formulas import notation
from workbench.engine.formulas.entries import Column, Entry, LinkedEntry, Origin
from workbench.engine.quantities.amounts import format_number
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.widgets.text import coloured, escape, heading, link, symbol_markup

_MOST_LINES = 60


class _Explanation:
    def __init__(self, entry: Entry) -> None:
        self.targets: list[Entry] = []
        parts = [f"<b>{escape(entry.label)}</b>", *self._origin(entry), escape(entry.note), *_source(entry)]
        self.markup = "".join(f'<div style="margin-bottom:7px">{part}</div>' for part in parts if part)

    def _link(self, entry: Entry, markup: str) -> str:
        self.targets.append(entry)
        return link(len(self.targets) - 1, markup)

    def _symbol_link(self, entry: Entry, markup: str) -> str:
        return self._link(entry, symbol_markup(unescape(markup)) if entry.symbol else markup)

    def _origin(self, entry: Entry) -> list[str]:
        if isinstance(entry, Column):
            cells = (entry.cell(row) for row in range(len(entry)) if entry.cell_text(row))
            listed = [cell for cell, _n in zip(cells, range(_MOST_LINES + 1), strict=False) if isinstance(cell, Entry)]
            return self._list(_("A column of {count} rows").format(count=len(entry)), listed)
        symbol = f"{symbol_markup(entry.symbol)} = " if entry.symbol else ""
        parts = [f"<big>{symbol}<b>{escape(entry.text(6))}</b></big>"]
        if entry.formula is not None:
            lines = [
                symbol + notation.symbolic(entry.formula, entry.row, self._symbol_link, escape),
                "= " + notation.filled_in(entry.formula, entry.row, self._link, escape),
            ]
            if notation.symbolic(entry.formula, entry.row) == entry.symbol:
                del lines[0]  # "C = C" says nothing.
            lines = [re.sub(r"\^([\d.]+)(?![^<]*</a>)", r"<sup>\1</sup>", line) for line in lines]
            if (factor := notation.unit_factor(entry.formula)) != 1:
                scaled = _("The change of units multiplies the numbers by {factor}.")
                lines.append(coloured(scaled.format(factor=format_number(factor, 6)), "note"))
            operands = {operand.name: operand for operand in notation.operands(entry.formula, entry.row)}
            return [*parts, _title(_("Formula")), *lines, *self._list(_("Where"), list(operands.values()))]
        if entry.origin is Origin.COMPUTED:
            return [*parts, *self._list(_("Computed by the program from"), list(entry.basis))]
        if isinstance(entry, LinkedEntry):
            said = _("A result of the study “{title}”, as it now stands.").format(title=entry.study)
            return [*parts, f"{escape(said)} {link('study', _('Go to the study'))}"]
        if entry.origin is Origin.LOGGED:
            return parts
        if entry.origin is Origin.REFERENCE:
            return [*parts, _("From the reference library.")]
        said = _("Left blank, so the default is used.")
        if entry.origin is Origin.INPUT:
            said = "" if entry.note else _("You entered this.")
        return [*parts, f"{said} {link('field', _('Go to the input'))}"]

    def _list(self, title: str, entries: list[Entry]) -> list[str]:
        lines = [
            self._link(entry, _short(entry)) + "<br>" + coloured(escape(entry.label), "note")
            for entry in entries[:_MOST_LINES]
        ]
        return [_title(title), *lines, "…" * (len(entries) > _MOST_LINES)] if lines else []


def _short(entry: Entry) -> str:
    if isinstance(entry, Column):
        return symbol_markup(entry.symbol) or escape(entry.label)
    return (f"{symbol_markup(entry.symbol)} = " if entry.symbol else "") + escape(entry.text(5))


def _title(text: str) -> str:
    return coloured(f"<b>{escape(text)}</b>", "note")


def _source(entry: Entry) -> list[str]:
    if entry.source is None:
        return []
    document = entry.source.document
    small = f"<small>{escape(document.reference)} {escape(document.caveat)}</small>"
    return [_title(_("Source")), escape(str(entry.source)), coloured(small, "note")]


class ExplanationPane(QWidget):
    field_wanted = Signal(str)
    study_wanted = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumWidth(220)
        self._trail: list[Entry] = []
        self._targets: list[Entry] = []
        self._worksheet: Worksheet | None = None
        self.back = QToolButton()
        self.back.setText(_("‹ Back"))
        self.back.setAccessibleName(_("Back to the previous number"))
        self.back.clicked.connect(self._go_back)
        fold = QToolButton()
        fold.setText("×")
        fold.setAccessibleName(_("Fold the explanation away"))
        fold.setToolTip(_("Fold away (F9)"))
        fold.clicked.connect(self.hide)
        self.browser = QTextBrowser(openLinks=False)
        self.browser.setAccessibleName(_("Explanation"))
        self.browser.document().setDocumentMargin(9)
        self.browser.anchorClicked.connect(self._follow_link)
        top = QHBoxLayout()
        top.addWidget(heading(_("Explanation")), 1)
        top.addWidget(self.back)
        top.addWidget(fold)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 6, 8, 8)
        layout.addLayout(top)
        layout.addWidget(self.browser)
        self.forget()

    def forget(self) -> None:
        self._trail = []
        self._render()

    def explain(self, entry: Entry) -> None:
        self._trail = [entry]
        self._render()

    def follow(self, worksheet: Worksheet | None) -> None:
        """Show the same number as this worksheet has it."""
        if worksheet is not self._worksheet:
            self._worksheet = worksheet
            self._render(keep_place=True)

    def _current(self) -> Entry | None:
        return self._worksheet.find_again(self._trail[-1]) if self._worksheet and self._trail else None

    def _render(self, *, keep_place: bool = False) -> None:
        self.back.setEnabled(len(self._trail) > 1)
        if (entry := self._current()) is None:
            gone = _("This number cannot be calculated at the moment.")
            prompt = _("Click any number in blue to see its formula, its values and its source.")
            self.browser.setHtml(coloured(gone if self._trail else prompt, "note"))
            return
        explanation, place = _Explanation(entry), self.browser.verticalScrollBar().value()
        self._targets = explanation.targets
        self.browser.setHtml(explanation.markup)
        self.browser.verticalScrollBar().setValue(place if keep_place else 0)

    def _follow_link(self, url: QUrl) -> None:
        if url.toString() == "field":
            self.field_wanted.emit(self._trail[-1].name.partition(":")[0])
        elif url.toString() == "study" and isinstance(linked := self._trail[-1], LinkedEntry):
            self.study_wanted.emit(linked.study)
        else:
            self._trail.append(self._targets[int(url.toString())])
            self._render()

    def _go_back(self) -> None:
        self._trail.pop()
        self._render()

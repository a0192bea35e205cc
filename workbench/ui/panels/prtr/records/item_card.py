"""Going through the items: those that wait, and those that are decided."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QTabBar

from workbench.engine.formulas.entries import Entry
from workbench.engine.methods.prtr import questions
from workbench.engine.methods.prtr.ledger import decisions
from workbench.engine.methods.prtr.ledger.items import Decision, Item, read_items
from workbench.engine.methods.prtr.ledger.words import item_key
from workbench.engine.studies.fields import FieldError
from workbench.engine.studies.study import Study
from workbench.i18n import N_, _
from workbench.ui.panels.prtr.records.item_table import EXPLAIN, ItemTable
from workbench.ui.panels.prtr.records.lines import CONFIRM, Line, chemical_line
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card, button
from workbench.ui.widgets.text import ElidedLabel, RichLabel, coloured, escape, menu_text, plain_label

WAITING, CHEMICALS, IGNORED = range(3)
_TITLES = N_("To decide"), N_("Chemicals"), N_("Not chemicals")


class ItemCard(Card):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context, self._document = context, context.document
        self._study = context.document.study
        self._lists: Sequence[list[Line]] = ([], [], [])
        self.tabs = QTabBar(expanding=False, drawBase=False, usesScrollButtons=True)
        self.tabs.setAccessibleName(_("Items"))
        self.tabs.setElideMode(Qt.TextElideMode.ElideNone)
        for title in _TITLES:
            self.tabs.addTab(_(title))
        self.filter = QLineEdit(placeholderText=_("Filter"), clearButtonEnabled=True)
        self.filter.setAccessibleName(_("Filter by code or name"))
        self.filter.setMaximumWidth(20 * self.fontMetrics().horizontalAdvance("0"))
        self.table, self.refusal = ItemTable(), RichLabel()
        self.empty = plain_label(muted=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hint = theme.dress(ElidedLabel(), "muted")
        self.select_all = button(_("Select all"), self._select_all, "small")
        self.for_many = {
            action: button(text, partial(self._act, action), "small")
            for action, text in (
                (CONFIRM, _("Accept suggestions")),
                (Decision.MATERIAL, _("Chemicals")),
                (Decision.IGNORED, _("Not chemicals")),
                (Decision.UNDECIDED, _("Decide later")),
            )
        }
        self._lay_out()
        self.tabs.currentChanged.connect(lambda: self._show_list(0))
        self.filter.textChanged.connect(lambda: self._show_list(0))
        self.filter.returnPressed.connect(self.table.setFocus)
        self.table.acted.connect(self._act)
        self.table.typed.connect(self._take_figure)
        self.table.selectionModel().selectionChanged.connect(self._show_selection)

    def _lay_out(self) -> None:
        self.top.addWidget(self.tabs)
        self.top.addStretch()
        self.top.addWidget(self.filter, 9)
        bottom = QHBoxLayout()
        for widget in (self.hint, *self.for_many.values(), self.select_all):
            bottom.addWidget(widget, widget is self.hint)
        self.body.setContentsMargins(8, 4, 8, 6)
        self.body.setSpacing(4)
        self.body.addWidget(self.table, 1)
        self.body.addWidget(self.empty, 1)
        self.body.addWidget(self.refusal)
        self.body.addLayout(bottom)

    @property
    def has_lines(self) -> bool:
        return any(self._lists)

    def show_study(self, study: Study) -> None:
        self._study, self._items = study, read_items(study)
        waiting = [Line(each.item, each) for each in questions.open_questions(study, self._items)]
        asked, ignoring = {line.item for line in waiting}, study.rows("ignored")
        self._lists = (
            waiting,
            [chemical_line(item) for item in self._items.having(Decision.MATERIAL) if item not in asked],
            [
                Line(item, reason=ignoring[item.ignored_by - 1].get("reason", ""))
                for item in self._items.having(Decision.IGNORED)
            ],
        )
        for place, (title, lines) in enumerate(zip(_TITLES, self._lists, strict=True)):
            optional = sum(line.question is not None and not line.question.is_needed for line in lines)
            self.tabs.setTabText(place, f"{_(title)}  {len(lines) - optional:,}" + f" (+{optional})" * bool(optional))
        self._show_list(min(self.table.selected_rows, default=0))

    def show_waiting(self) -> None:
        self.filter.clear()
        self.tabs.setCurrentIndex(WAITING)
        self._show_list(0)

    def _show_list(self, row: int) -> None:
        wanted, every = item_key(self.filter.text()), self._lists[self.tabs.currentIndex()]
        lines = [line for line in every if wanted in item_key(line.title)] if wanted else every
        if not lines and self.table.hasFocus():
            (self.filter if every else self.tabs).setFocus()
        self.table.show_lines(lines, row)
        self.table.setVisible(bool(lines))
        self.empty.setVisible(not lines)
        is_done = not every and self.tabs.currentIndex() == WAITING
        self.empty.setText(
            _("Every item is decided. Decisions carry over to next year.") if is_done else _("No items.")
        )
        self.refusal.show_markup("")
        self._show_selection()

    @property
    def _selected(self) -> list[Line]:
        return [self.table.lines[row] for row in self.table.selected_rows if row < len(self.table.lines)]

    def _show_selection(self) -> None:
        lines, tab = self._selected, self.tabs.currentIndex()
        is_many = len(lines) > 1
        self.for_many[CONFIRM].setVisible(is_many and any(line.suggestion for line in lines))
        self.for_many[Decision.MATERIAL].setVisible(is_many and tab != CHEMICALS)
        self.for_many[Decision.IGNORED].setVisible(is_many and tab != IGNORED)
        self.for_many[Decision.UNDECIDED].setVisible(bool(lines) and tab != WAITING)
        self.select_all.setVisible(not is_many and len(self.table.lines) > 1)
        keys = _("C: chemical. N: not a chemical.")
        if len(lines) == 1 and lines[0].takes_figure:
            keys = _("Type the figure with its unit.")
        if len(lines) == 1 and lines[0].suggestion:
            keys = _("Enter accepts the suggestion in bold.") + " " + keys
        self.hint.show_text(_("{count} selected").format(count=f"{len(lines):,}") if is_many else keys * len(lines))

    def _select_all(self) -> None:
        self.table.setFocus()
        self.table.selectAll()

    def _act(self, action: str) -> None:
        lines = self._selected
        items, study = [line.item for line in lines if line.item], self._document.study
        self.table.setFocus()
        if action == EXPLAIN:
            self._explain(items[:1])
        elif action == CONFIRM and len(lines) == 1 and lines[0].takes_figure and not lines[0].suggestion:
            self.table.start_typing()
        elif action == CONFIRM:
            self._change(lines, questions.with_suggestions(study, [line.question for line in lines if line.question]))
        elif action == Decision.MATERIAL:
            self._change(lines, decisions.as_materials(study, items))
        elif action == Decision.IGNORED:
            self._change(lines, decisions.as_ignored(study, items))
        else:
            self._change(lines, decisions.as_undecided(study, items))

    def _change(self, lines: Sequence[Line], study: Study) -> None:
        if len(lines) == 1:
            self._document.change_study(_("Decide on {item}").format(item=lines[0].title), study)
        elif lines:
            self._document.change_study(_("Decide on several items"), study)

    def _take_figure(self, line: Line, text: str) -> None:
        if line.question is None or self._study.id != self._document.state.study_key:
            return
        try:
            self._change([line], questions.answered(self._document.study, line.question, text))
        except FieldError as problem:
            self.refusal.show_markup(coloured(escape(f"{line.title}: {problem}"), "error"))
            if self._selected == [line] and self.table.hasFocus():
                self.table.start_typing(text)

    def _explain(self, items: Sequence[Item]) -> None:
        """A material's total where it is calculated, and else the item's lines."""
        worksheet = self._context.worksheet_of(self._study)
        for item in items:
            total = worksheet.find(f"materials[{item.material}].purchased.recorded") if worksheet else None
            entries: Sequence[Entry] = [total] if total is not None else questions.sums_bought(self._items, item)
            if len(entries) == 1:
                self._context.explain.emit(entries[0], True)
            elif entries:
                menu = QMenu(self)
                menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
                for entry in entries:
                    menu.addAction(menu_text(entry.label), partial(self._context.explain.emit, entry, True))
                menu.popup(
                    self.table.viewport().mapToGlobal(self.table.visualRect(self.table.currentIndex()).bottomLeft())
                )

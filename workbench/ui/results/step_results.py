"""A step's results. Every number is a link to its explanation."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import QVBoxLayout, QWidget

from workbench.engine.formulas.entries import Entry
from workbench.engine.worksheets.forms import OfficialForm
from workbench.engine.worksheets.worksheet import Item, Passage, Plot, Table, Worksheet
from workbench.i18n import _
from workbench.ui.results.figure_list import Figures
from workbench.ui.results.figure_view import FigureRows, FigureView
from workbench.ui.results.form_preview import FormPreview
from workbench.ui.results.plot_view import PlotView, pick
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card
from workbench.ui.widgets.row_order import RowOrder, SortKey, amount_key
from workbench.ui.widgets.table_view import Index, Role
from workbench.ui.widgets.text import RichLabel, coloured, escape

_MOST_ROWS_WITH_FIGURES_SEARCHED = 2000
_PICKS = {"episodes.start": "minute"}
"""Columns whose texts are links, and the input that a click on one sets."""


class Prose(Card):
    def __init__(self, context: Context) -> None:
        super().__init__(_("Results"))
        self.title.setWordWrap(True)
        self.caption.hide()
        self.text = RichLabel()
        self.body.addWidget(self.text)

    def show_item(self, worksheet: Worksheet, passage: Passage) -> None:
        self.title.setText(passage.title)
        lines = [*map(escape, passage.paragraphs)]
        if passage.source:
            lines.append(coloured(escape(_("Source: {source}").format(source=passage.source)), "note"))
        self.text.show_markup("".join(f'<div style="margin-top:4px">{line}</div>' for line in lines))


class _ResultRows(FigureRows):
    sorts = True

    def __init__(self) -> None:
        super().__init__()
        self.table = Table("", "")
        self._numeric: list[bool] = []

    def show_table(self, table: Table) -> None:
        self.table = table
        sample = range(min(len(table), 20))
        self._numeric = [
            not any(isinstance(getattr(cell := column.cell(row), "value", cell), str | bool) for row in sample)
            for column in table.columns
        ]
        headings = [column.heading for column in table.columns]
        if headings != self.headings:
            self.order = RowOrder(words=self.order.words)
        self.resize(self.arrange(len(table)), headings)

    def show_in_order(self, order: RowOrder) -> None:
        self.order = order
        self.show_table(self.table)

    def sort_key(self, row: int, column: int) -> SortKey | None:
        figures = self.table.columns[column]
        if not self.is_numeric(column):
            return super().sort_key(row, column)
        if figures.mixed_units:
            entry = figures.cell(row)
            return amount_key(float(entry.value), entry.unit) if isinstance(entry, Entry) else None
        return amount_key(float(figures.value[row]), figures.unit)

    def searched_text(self, row: int) -> str:
        """A long table's figures are left out, since writing them all would take seconds."""
        is_long = len(self.table) > _MOST_ROWS_WITH_FIGURES_SEARCHED
        columns = (column for column in range(len(self.table.columns)) if not (is_long and self.is_numeric(column)))
        return "\n".join(self.text(row, column) for column in columns)

    def _holds(self, row: int, column: int) -> bool:
        return self.place(row) < len(self.table) and column < len(self.table.columns)

    def entry(self, index: Index) -> Entry | None:
        row, column = index.row(), index.column()
        cell = self.table.columns[column].cell(self.place(row)) if row >= 0 and self.text(row, column) else None
        return cell if isinstance(cell, Entry) else None

    def is_link(self, index: Index) -> bool:
        return super().is_link(index) or bool(self.picked_input(index.row(), index.column()))

    def text(self, row: int, column: int) -> str:
        return self.table.columns[column].cell_text(self.place(row)) if self._holds(row, column) else ""

    def copied(self, row: int, column: int) -> str:
        entry = self.entry(self.index(row, column))
        if entry is None or not isinstance(entry.value, float):
            return self.text(row, column)
        unit = entry.unit.pretty if self.table.columns[column].mixed_units else ""
        return f"{entry.value:.15g} {unit}".strip()

    def picked_input(self, row: int, column: int) -> str:
        return _PICKS.get(self.table.columns[column].name, "") if row >= 0 and self._holds(row, column) else ""

    def is_numeric(self, column: int) -> bool:
        return column < len(self._numeric) and self._numeric[column]

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        place = index.row(), index.column()
        if role == Role.ToolTipRole and self.picked_input(*place):
            return _("Work this minute through")
        if role == Role.ForegroundRole and self.picked_input(*place):
            return QColor(theme.colour("link"))
        return super().data(index, role)


class ResultTable(Card):
    def __init__(self, context: Context, *, fills: bool = False) -> None:
        """One that `fills` has a tab to itself, and a filter."""
        super().__init__(_("Results"))
        self._context, self._fills = context, fills
        self._put_off: Table | None = None
        self.title.setWordWrap(True)
        self.caption.hide()
        self.rows = _ResultRows()
        self.grid = FigureView(self.rows)
        self.grid.explain.connect(context.explain)
        self.grid.clicked.connect(self._pick)
        self.grid.activated.connect(self._pick)
        self.body.addWidget(self.grid, 1)
        if fills:
            self.grid.rows_in_view = 0
            self.filter = self.grid.filter_line()
            self.top.setStretch(0, 1)
            self.top.addWidget(self.filter)

    def _pick(self, index: Index) -> None:
        if self.rows.entry(index) is None and (name := self.rows.picked_input(index.row(), 0)):
            pick(self._context, name, self.rows.text(index.row(), 0))

    def show_item(self, worksheet: Worksheet, table: Table) -> None:
        self.title.setText(table.title)
        self.grid.setAccessibleName(table.title)
        self._put_off = table
        if self.isVisible() or not self._fills:
            self._show()

    def showEvent(self, event: QShowEvent) -> None:
        self._show()

    def _show(self) -> None:
        """A long table waits until its tab is chosen."""
        table, self._put_off = self._put_off, None
        if table is not None:
            self.rows.show_table(table)
            self.grid.fit()


_View = Figures | Prose | ResultTable | PlotView | FormPreview
_VIEWS: dict[type, type[_View]] = {Table: ResultTable, Passage: Prose, Plot: PlotView, OfficialForm: FormPreview}


class ResultsView(QWidget):
    """A step's results.

    It keeps its widgets from one calculation to the next, so that nothing flickers while the user types.
    """

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self.views: list[_View] = []
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.setSpacing(theme.GAP)

    def show_items(self, worksheet: Worksheet, items: Sequence[Item]) -> None:
        blocks: list[tuple[type[_View], Any]] = []
        items = sorted(items, key=lambda item: isinstance(item, Table) and item.working)
        for are_entries, run in groupby(items, key=lambda item: isinstance(item, Entry)):
            if are_entries:
                blocks.append((Figures, list(run)))
            else:
                blocks += [(kind, item) for item in run for shown, kind in _VIEWS.items() if isinstance(item, shown)]
        spare, self.views = self.views, []
        for position, (kind, block) in enumerate(blocks):
            if view := next((view for view in spare if type(view) is kind), None):
                spare.remove(view)
            view = view or kind(self._context)
            if self._layout.indexOf(view) != position:
                self._layout.insertWidget(position, view)
            view.show_item(worksheet, block)
            self.views.append(view)
        for view in spare:
            self._layout.removeWidget(view)
            view.hide()
            view.deleteLater()
        self.setVisible(bool(blocks))

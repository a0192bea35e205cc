"""What a step gives back: the study's summary where that belongs, and then the step's own working."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from workbench.engine.worksheets.method import Method, Page
from workbench.engine.worksheets.worksheet import Table, Worksheet
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.results.step_results import ResultsView, ResultTable
from workbench.ui.results.summary_cards import SummaryCards
from workbench.ui.results.verdict import Verdict
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.text import heading

_MOST_ROWS_IN_A_CARD = 16


class Answer(QWidget):
    def __init__(self, context: Context, method: Method, page: Page, panel: Panel | None) -> None:
        super().__init__()
        self._context, self._page, self._panel = context, page, panel
        self._worksheet: Worksheet | None = None
        is_answer = method.summaries is not None and page is method.answer_page
        is_last = method.summaries is not None and page is method.last_page
        self.verdict = Verdict(context, is_brief=not is_answer) if is_answer or is_last else None
        """For the page to place, above its inputs."""
        self.cards = SummaryCards(context) if is_answer else None
        self.results = ResultsView(context)
        self.long_tables: dict[str, ResultTable] = {}
        """Those that scroll, by name. The page gives each a tab."""
        self._long_views: dict[str, ResultTable] = {}
        self._working = heading(_("How it was worked out"), theme.HEADING)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(theme.GAP)
        for widget in filter(None, (self.cards, self._working, self.results)):
            layout.addWidget(widget)
        self.hide()

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self._enable(True)
        if self.verdict:
            self.verdict.show_worksheet(worksheet)
        if worksheet is self._worksheet:
            return
        self._worksheet = worksheet
        shown = set(self._panel.shows if self._panel else ())
        if self.cards:
            only_caveats = self._panel is not None and self._panel.shows_key_table
            shown.update(self.cards.show_worksheet(worksheet, only_caveats=only_caveats))
        items = next((section.items for section in worksheet.sections if section.page is self._page), [])
        items = [item for item in items if getattr(item, "name", None) not in shown]
        long = {item.name: item for item in items if isinstance(item, Table) and len(item) > _MOST_ROWS_IN_A_CARD}
        self._show_long_tables(worksheet, long)
        self.results.show_items(
            worksheet, [item for item in items if not (isinstance(item, Table) and item.name in long)]
        )
        has_cards, has_working = self.cards is not None and not self.cards.isHidden(), bool(self.results.views)
        self._working.setVisible(has_cards and has_working)
        self.setVisible(has_cards or has_working)

    def _show_long_tables(self, worksheet: Worksheet, tables: dict[str, Table]) -> None:
        """A view is kept while an error hides its table, and so are its order and its filter."""
        for name, table in tables.items():
            if name not in self._long_views:
                self._long_views[name] = ResultTable(self._context, fills=True)
            self._long_views[name].show_item(worksheet, table)
        self.long_tables = {name: self._long_views[name] for name in tables}

    def _enable(self, is_current: bool) -> None:
        for widget in filter(None, (self, self.verdict, *self._long_views.values())):
            widget.setEnabled(is_current)

    def mark_outdated(self) -> None:
        self._enable(False)

"""One grid of substance by destination, and the flow diagram and working of the substance that is chosen in it."""

from PySide6.QtWidgets import QVBoxLayout

from workbench.engine.methods.prtr.records import Balance, Balances
from workbench.engine.methods.prtr.summary import balance_grid
from workbench.engine.methods.prtr.working import working_of
from workbench.engine.worksheets.worksheet import Plot, Worksheet
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.results.plot_view import PlotView
from workbench.ui.results.summary_cards import TableCard
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.table_view import Index


class BalancePanel(Panel):
    shows = ("balance", "reportable", "releases", "transfers", "rest", "sourceless")
    shows_key_table = True

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._balances: list[Balance] = []
        self.grid, self.diagram, self.working = TableCard(context), PlotView(context), TableCard(context)
        self.grid.caption.show_text(_("Choose a substance to see its flows below."))
        self.grid.table.selectionModel().currentRowChanged.connect(self._choose)
        self.grid.table.clicked.connect(self._choose)  # The diagram's own list may have left this row behind.
        self.diagram.chooser.currentIndexChanged.connect(self._show_working)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(theme.GAP)
        for card in (self.grid, self.diagram, self.working):
            layout.addWidget(card)
        self.hide()

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self.setEnabled(True)
        balances = worksheet.get(Balances)
        self.setVisible(bool(balances and balances.by_substance))
        if not balances or not balances.by_substance:
            return
        grid = balance_grid(worksheet)
        self.grid.show_table(grid)
        places = {row.label: place for place, row in enumerate(grid.rows)}
        self._balances = sorted(balances.by_substance.values(), key=lambda each: places.get(each.substance.name, 0))
        views = tuple((str(each.substance.number), each.substance.title) for each in self._balances)
        self.diagram.show_item(worksheet, Plot("balance", views))
        self._show_working()

    def mark_outdated(self) -> None:
        self.setEnabled(False)

    def _choose(self, index: Index) -> None:
        names = [each.substance.name for each in self._balances]
        if (name := self.grid.table.rows.text(index.row(), 0)) in names:
            self.diagram.chooser.setCurrentIndex(names.index(name))

    def _show_working(self) -> None:
        self.working.show_table(working_of(self._balances[self.diagram.chooser.currentIndex()]))

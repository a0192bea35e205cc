"""The boiler factor lookup: every near row, with why it matches or misses."""

from PySide6.QtWidgets import QAbstractItemView, QCheckBox, QHBoxLayout, QPushButton, QVBoxLayout

from workbench.engine.methods.boiler.choice import Boiler, Boilers
from workbench.engine.methods.boiler.lookup import Candidate, controls_text, origin_text, size_text, use_text
from workbench.engine.quantities.amounts import format_number
from workbench.engine.quantities.units import pretty_unit
from workbench.engine.reference.library import Row
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.state.context import Context
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.table_view import TableView, TextModel
from workbench.ui.widgets.text import plain_label


def _factor_text(row: Row) -> str:
    try:
        return f"{format_number(float(row['factor']))} {pretty_unit(row['unit'])}"
    except ValueError:  # A row that was kept with the study may be damaged.
        return f"{row['factor']} {row['unit']}"


class FactorLookup(Panel):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._study: Study | None = None
        self._boilers: list[Boiler] = []
        self._candidates: list[Candidate] = []
        self.boiler = DropDown(_("Boiler"))
        self.everything = QCheckBox(_("Show other fuels too"))
        self.rows = TextModel()
        self.grid = TableView(self.rows, _("Library rows, best first"))
        self.grid.rows_in_view, self.grid.wraps = 6, False
        self.grid.verticalHeader().hide()
        self.grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.why = plain_label()
        self.take = QPushButton(_("Take this row"))
        self.automatic = QPushButton(_("Take the best match"))
        top, bottom, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(plain_label(_("Boiler")))
        top.addWidget(self.boiler, 1)
        top.addWidget(self.everything)
        bottom.addWidget(self.why, 1)
        bottom.addWidget(self.take)
        bottom.addWidget(self.automatic)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(top)
        layout.addWidget(self.grid)
        layout.addLayout(bottom)
        self.boiler.activated.connect(self._list)
        self.everything.toggled.connect(self._list)
        self.grid.selectionModel().currentRowChanged.connect(self._say_why)
        self.take.clicked.connect(lambda: self._choose(self._candidates[self.grid.currentIndex().row()].row["id"]))
        self.automatic.clicked.connect(lambda: self._choose(""))

    def show_worksheet(self, worksheet: Worksheet) -> None:
        self._study = worksheet.study
        self.setEnabled(True)
        boilers = worksheet.details.get(Boilers)
        self._boilers = boilers.each if isinstance(boilers, Boilers) else []
        current = max(0, min(self.boiler.currentIndex(), len(self._boilers) - 1))
        self.boiler.clear()
        self.boiler.addItems([f"{boiler.inputs.number}. {boiler.name}" for boiler in self._boilers])
        self.boiler.setCurrentIndex(current)
        self.setVisible(bool(self._boilers))
        if self._boilers:
            self._list()

    def mark_outdated(self) -> None:
        self.setEnabled(False)

    def _list(self) -> None:
        boiler = self._boilers[self.boiler.currentIndex()]
        near = [each for each in boiler.candidates if each.is_near or each is boiler.chosen]
        self._candidates = boiler.candidates if self.everything.isChecked() or not near else near
        rows = []
        tints: dict[tuple[int, int], str] = {}
        for number, candidate in enumerate(self._candidates):
            row = candidate.row
            texts = use_text(row["use"]), size_text(row), _(row["name"]), controls_text(row)
            verdicts = list(zip(candidate.verdicts, texts, strict=True))
            name = _("{row} (taken)").format(row=row["id"]) if candidate is boiler.chosen else row["id"]
            marked = [f"{'✓' if verdict.matches else '✗'} {text}" for verdict, text in verdicts]
            rows.append([name, *marked, _factor_text(row), row["rating"], origin_text(row)])
            tints |= {(number, n): "good" if each.matches else "error" for n, each in enumerate(candidate.verdicts, 1)}
        headings = [_("Row"), _("Use"), _("Size"), _("Fuel"), _("Controls"), _("Factor"), _("Rating"), _("Reference")]
        self.rows.show(headings, rows, tints)
        self.grid.fit()
        self.grid.selectRow(self._candidates.index(boiler.chosen) if boiler.chosen else 0)
        self.automatic.setEnabled(boiler.inputs.has("row"))

    def _say_why(self) -> None:
        candidate = self._candidates[self.grid.currentIndex().row()]
        pattern = _("{row} matches: {why}.") if candidate.matches else _("{row} misses: {why}.")
        self.why.setText(pattern.format(row=candidate.row["id"], why=candidate.explanation))
        self.take.setEnabled(candidate is not self._boilers[self.boiler.currentIndex()].chosen)

    def _choose(self, library_row: str) -> None:
        document = self.context.document
        if self._study is not document.study:  # The boiler may be in another row by now.
            return
        rows, index = list(document.study.rows("boilers")), self._boilers[self.boiler.currentIndex()].inputs.number - 1
        rows[index] = {name: text for name, text in {**rows[index], "row": library_row}.items() if text}
        document.set_input("boilers", rows, _("Library row"))


PANELS = {"factors": FactorLookup}

"""“What does the plant have?”, beside the records to fetch for it."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QCheckBox, QGridLayout, QHBoxLayout, QVBoxLayout, QWidget

from workbench.engine.methods.prtr import plant
from workbench.engine.studies.fields import FlagField
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import _
from workbench.ui.panels.panel import Panel
from workbench.ui.state.context import Context
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import Card, MarkLabel, SideBySide, icon_button
from workbench.ui.widgets.icons import Mark
from workbench.ui.widgets.text import ElidedLabel, menu_text, plain_label


class RecordRow(QWidget):
    def __init__(self, record: plant.RecordToFetch) -> None:
        super().__init__()
        name, detail = plain_label(record.name), theme.dress(ElidedLabel(), "muted")
        name.setWordWrap(False)
        detail.show_text(record.detail)
        self.setToolTip(record.detail)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(8)
        row.addWidget(MarkLabel(Mark.DONE if record.is_held else Mark.TO_DO))
        row.addWidget(name)
        row.addWidget(detail, 1)


class PlantPanel(Panel):
    leads = True
    edits = tuple(field.name for field in plant.FIELDS)

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.boxes: dict[str, QCheckBox] = {}
        self.records: Sequence[plant.RecordToFetch] = ()
        self._rows: list[RecordRow] = []
        self._list = Card(_("Records to fetch"))
        self.copy = icon_button("copy", _("Copy the list"), self._copy)
        self._list.top.addWidget(self.copy)
        self._list.body.addStretch()
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        halves = SideBySide(self._ticks(), self._list)
        layout.addWidget(halves)
        self.setTabOrder(self.boxes[plant.FIELDS[-1].name], self.copy)

    def _ticks(self) -> Card:
        card, grid = Card(_("What does the plant have?")), QGridLayout()
        rows = len(plant.FIELDS) // 2
        for place, field in enumerate(plant.FIELDS):
            box = self.boxes[field.name] = QCheckBox(menu_text(_(field.label)))
            box.clicked.connect(partial(self._tick, field))
            grid.addWidget(box, place % rows, place // rows)
        card.body.addLayout(grid)
        card.body.addStretch()
        return card

    def _tick(self, field: FlagField, *_checked: bool) -> None:
        typed = "yes" if self.boxes[field.name].isChecked() else ""
        self.context.document.set_input(field.name, typed, _(field.label))

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(plant.as_text(self.records))

    def show_study(self, study: Study) -> None:
        for field in plant.FIELDS:
            self.boxes[field.name].setChecked(plant.is_ticked(study, field))

    def focus_field(self, field: str) -> None:
        self.boxes[field].setFocus()

    def show_worksheet(self, worksheet: Worksheet) -> None:
        if (records := plant.records_to_fetch(worksheet)) == self.records:
            return
        for row in self._rows:
            row.hide()
            row.deleteLater()
        self.records, self._rows = records, [RecordRow(record) for record in records]
        for row in self._rows:
            self._list.body.insertWidget(self._list.body.count() - 1, row)
        held = sum(record.is_held for record in records)
        self._list.caption.show_text(_("{held} of {count} in the study").format(held=held, count=len(records)))

"""A file as it is being read: the choices that were detected, and its first rows."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSpinBox, QWidget

from workbench.files.tables import ENCODINGS, TableReading
from workbench.files.tables.report import address, letter
from workbench.i18n import N_, _
from workbench.ui.importing.column_mapping import place_name
from workbench.ui.widgets import theme
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.table_view import TableView, TextModel
from workbench.ui.widgets.text import plain_label

_DATE_ORDERS = {"dmy": N_("day first"), "mdy": N_("month first"), "ymd": N_("year first")}
_DECIMALS = {".": "1,234.5", ",": "1.234,5"}
_LONGEST_SHEET_NAME = 16


class FileOptions(QWidget):
    chosen = Signal(str, object)
    """The name of one of `ReadOptions`, and its new value."""

    def __init__(self) -> None:
        super().__init__()
        self.lists = {
            "sheet": DropDown(_("Sheet")),
            "encoding": DropDown(_("Encoding")),
            "decimal": DropDown(_("Numbers")),
            "date_order": DropDown(_("Dates")),
        }
        for option, drop_down in self.lists.items():
            drop_down.activated.connect(partial(self._choose, option))
            if option != "sheet":
                drop_down.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.lists["sheet"].setMinimumContentsLength(_LONGEST_SHEET_NAME)
        self.header_row = QSpinBox(maximum=1000)
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText(_("none"))
        self.header_row.setAccessibleName(_("Header row"))
        self.header_row.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.header_row.valueChanged.connect(lambda row: self.chosen.emit("header_row", row))
        self._layout = QHBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._labels = {}
        controls: list[QWidget] = list(self.lists.values())
        for control in (*controls[:2], self.header_row, *controls[2:]):
            self._labels[control] = label = plain_label(control.accessibleName(), muted=True)
            label.setWordWrap(False)
            label.setIndent(theme.GAP if len(self._labels) > 2 else 0)
            self._layout.addWidget(label)
            self._layout.addWidget(control)
        self._layout.addStretch()

    def _choose(self, option: str, *_index: int) -> None:
        self.chosen.emit(option, self.lists[option].currentData())

    def show_reading(self, reading: TableReading) -> None:
        choices = {
            "sheet": {sheet: sheet for sheet in reading.sheets},
            "encoding": {} if reading.sheets else {encoding: encoding for encoding in ENCODINGS},
            "decimal": _DECIMALS,
            "date_order": {order: _(label) for order, label in _DATE_ORDERS.items()},
        }
        for option, drop_down in self.lists.items():
            drop_down.clear()
            for value, label in choices[option].items():
                drop_down.addItem(label, value)
            drop_down.select(getattr(reading.options, option), getattr(reading.options, option))
            for widget in (drop_down, self._labels[drop_down]):
                widget.setVisible(bool(choices[option]))
        self.header_row.blockSignals(True)
        self.header_row.setValue(reading.options.header_row or 0)
        self.header_row.blockSignals(False)


class Preview(TableView):
    rows_in_view, wraps = 0, False

    def __init__(self, labels: dict[str, str]) -> None:
        """`labels` are those of our columns, by name."""
        self.lines = TextModel()
        super().__init__(self.lines, _("Preview"))
        self._labels = labels

    def show_reading(self, reading: TableReading) -> None:
        width = max(map(len, reading.preview), default=0)
        titles = [self._title(reading, f"${letter(column)}") for column in range(width)]
        tints = {((reading.options.header_row or 0) - 1, column): "link" for column in range(width)}
        cells = {address(row, column): (row, column) for column in range(width) for row in range(len(reading.preview))}
        tints |= {cells[each.cell]: each.level.value for each in reading.problems if each.cell in cells}
        self.lines.show(titles, [[*row, *[""] * (width - len(row))] for row in reading.preview], tints)
        self.fit()

    def _title(self, reading: TableReading, column: str) -> str:
        """A column of the file, with those of ours that it feeds."""
        ours = [self._labels.get(name, name) for name, letters in reading.sources.items() if column in letters]
        place = place_name(reading, column)
        return f"{place} → {', '.join(ours)}" if ours else place

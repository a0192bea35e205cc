"""Importing a table: a preview, what was detected, open to correction, and every problem."""

from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from workbench.engine.findings import Level
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fields import TableField
from workbench.files.tables import ENCODINGS, TableReading, read_table
from workbench.files.tables.report import address, letter
from workbench.i18n import N_, _, ngettext
from workbench.ui.importing.column_mapping import ColumnMapping, place_name
from workbench.ui.widgets import preferences, theme
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.table_view import TableView, TextModel
from workbench.ui.widgets.tasks import Cancelled, wait_for
from workbench.ui.widgets.text import heading, menu_text, plain_label

_DATE_ORDERS = {"dmy": N_("day first"), "mdy": N_("month first"), "ymd": N_("year first")}
_DECIMALS = {".": "1,234.5", ",": "1.234,5"}


class ImportDialog(QDialog):
    """After `start` and acceptance, `reading` is what to import."""

    def __init__(self, parent: QWidget, field: TableField, name: str, content: bytes, has_rows: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Import {file} into “{table}”").format(file=name, table=_(field.label)))
        self._read = partial(read_table, content, name, field)
        self._field = field
        self._headings: list[str] = []
        """As first detected. A file is known again by them."""
        self._like = ReadOptions()
        self.corrections = ReadOptions()
        self.reading = TableReading(ReadOptions())
        self.lists = {
            "sheet": DropDown(_("Sheet")),
            "encoding": DropDown(_("Encoding")),
            "decimal": DropDown(_("Numbers")),
            "date_order": DropDown(_("Dates")),
        }
        for option, drop_down in self.lists.items():
            drop_down.activated.connect(partial(self._choose, option))
        self.header_row = QSpinBox()
        self.header_row.setKeyboardTracking(False)
        self.header_row.setSpecialValueText(_("none"))
        self.header_row.setAccessibleName(_("Header row"))
        self.header_row.setRange(0, 1000)
        self.header_row.valueChanged.connect(lambda row: self._correct(header_row=row, columns={}, units={}))
        self.mapping = ColumnMapping(field)
        self.mapping.corrected.connect(self._map)
        self.preview = TextModel()
        self.grid = TableView(self.preview, _("Preview"))
        self.grid.rows_in_view, self.grid.wraps = 0, False
        self.problems = QListWidget()
        self.problems.setAccessibleName(_("Problems"))
        self.problems.setMaximumHeight(120)
        self.problems.setWordWrap(True)
        self.append = QCheckBox(menu_text(_("Keep what the table already has")))
        self.append.setChecked(has_rows and field.is_log)
        self.outcome = plain_label()
        self.confirm = QPushButton(_("Import"), default=True)
        self.confirm.clicked.connect(self.accept)
        self._lay_out()
        self.append.setVisible(has_rows)
        self.resize(parent.window().size() * 0.95)

    def _lay_out(self) -> None:
        options = QGridLayout()
        controls = [self.lists["sheet"], self.header_row, *list(self.lists.values())[1:]]
        for column, control in enumerate(controls):
            options.addWidget(plain_label(control.accessibleName()), 0, column)
            options.addWidget(control, 1, column)
            options.setColumnStretch(column, 1)
        middle = QHBoxLayout()
        middle.addWidget(self.mapping, 2)
        middle.addWidget(self.grid, 3)
        cancel = QPushButton(_("Cancel"), autoDefault=False)
        cancel.clicked.connect(self.reject)
        bottom = QHBoxLayout()
        bottom.addWidget(self.outcome, 1)
        for widget in (self.append, self.confirm, cancel):
            bottom.addWidget(widget)
        layout = QVBoxLayout(self)
        layout.addLayout(options)
        layout.addLayout(middle, 1)
        layout.addWidget(heading(_("Problems and notes")))
        layout.addWidget(self.problems)
        layout.addLayout(bottom)

    def start(self, like: ReadOptions | None = None) -> bool:
        """Read the file, as one with these headings was read before. False if the user cancelled."""
        self._like = like = like or ReadOptions()
        self.corrections = ReadOptions(decimal=like.decimal, date_order=like.date_order)
        if not self._read_sheet(""):
            return False
        return self._read_sheet(like.sheet) if like.sheet in self.reading.sheets else True

    def _read_sheet(self, sheet: str) -> bool:
        """A mapping belongs to the headings of the sheet that it was made on."""
        if not self._correct(sheet=sheet, header_row=None, columns={}, units={}):
            return False
        self._headings = [self._field.name, *self.reading.headings.values()]
        remembered = preferences.mapping_for(self._headings)
        return self._correct(**remembered) if remembered else True

    @property
    def is_clean(self) -> bool:
        """Whether it can be imported unseen. Not if it was read without a correction that an earlier file needed."""
        for option in ("sheet", "encoding", "header_row", "columns", "units"):
            met = (getattr(each, option) for each in (ReadOptions(), self.corrections, self.reading.options))
            if getattr(self._like, option) not in met:
                return False
        return self.confirm.isEnabled() and all(problem.level is Level.NOTE for problem in self.reading.problems)

    def accept(self) -> None:
        if any(self._headings[1:]) and (self.corrections.columns or self.corrections.units):
            preferences.remember_mapping(self._headings, self.corrections)
        super().accept()

    def _choose(self, option: str, *_index: int) -> None:
        value = self.lists[option].currentData()
        if option == "sheet":
            self._read_sheet(value)
        else:
            self._correct(**{option: value})

    def _map(self, option: str, column: str, value: str) -> None:
        chosen = {**getattr(self.corrections, option), column: value}
        if option == "columns" and value:  # A column of the file feeds only one of ours.
            chosen |= {
                other: ""
                for other, letter in self.reading.options.columns.items()
                if letter == value and other != column
            }
        self._correct(**{option: chosen})

    def _correct(self, **changes: object) -> bool:
        corrections = replace(self.corrections, **changes)  # type: ignore[arg-type]
        try:
            self.reading = wait_for(self, _("Reading the file…"), partial(self._read, corrections))
            self.corrections = corrections
        except Cancelled:
            return False
        finally:
            self._show()
        return True

    def _show(self) -> None:
        reading, options = self.reading, self.reading.options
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
            drop_down.select(getattr(options, option), getattr(options, option))
            drop_down.setEnabled(bool(choices[option]))
        self.header_row.blockSignals(True)
        self.header_row.setValue(options.header_row or 0)
        self.header_row.blockSignals(False)
        self.mapping.show_reading(reading)
        self._show_preview()
        self.problems.clear()
        for problem in sorted(reading.problems, key=lambda problem: list(Level).index(problem.level)):
            item = QListWidgetItem(f"{problem.level.label}: {problem.message}", self.problems)
            item.setBackground(theme.tint(problem.level.value))
        count = len(reading.readings) if reading.readings else len(reading.rows)
        self.confirm.setEnabled(count > 0 and not reading.has_error)
        rows = ngettext("{n} row will be imported.", "{n} rows will be imported.", count).format(n=f"{count:,}")
        self.outcome.setText(rows if self.confirm.isEnabled() else _("Nothing can be imported yet."))

    def _show_preview(self) -> None:
        reading = self.reading
        width = max(map(len, reading.preview), default=0)
        titles = [self._title(f"${letter(column)}") for column in range(width)]
        tints = {((reading.options.header_row or 0) - 1, column): "link" for column in range(width)}
        cells = {address(row, column): (row, column) for column in range(width) for row in range(len(reading.preview))}
        tints |= {cells[each.cell]: each.level.value for each in reading.problems if each.cell in cells}
        self.preview.show(titles, [[*row, *[""] * (width - len(row))] for row in reading.preview], tints)
        self.grid.fit()

    def _title(self, column: str) -> str:
        """A column of the preview, with those of ours that it feeds."""
        ours = [
            self.mapping.labels.get(name, name) for name, letters in self.reading.sources.items() if column in letters
        ]
        place = place_name(self.reading, column)
        return f"{place} → {', '.join(ours)}" if ours else place

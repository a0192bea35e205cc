"""An input table on a page, with its help, its buttons and its findings."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QMenu, QToolButton, QVBoxLayout, QWidget

from workbench.engine.findings import Finding
from workbench.engine.studies.fields import QuantityField, TableField
from workbench.engine.studies.study import Study, TypedRow
from workbench.i18n import _
from workbench.line_breaks import breakable
from workbench.ui.importing.actions import import_tables
from workbench.ui.inputs.input_table import InputTable
from workbench.ui.inputs.library_button import button_for
from workbench.ui.results.findings_view import FindingsView
from workbench.ui.state.context import Context
from workbench.ui.widgets.text import RichLabel, coloured, escape, heading, plain_label


class TableInput(QWidget):
    def __init__(self, context: Context, field: TableField) -> None:
        super().__init__()
        self.field = field
        self._document = context.document
        self.table = InputTable(field, context.document)
        self.table.rows.edited.connect(self._edited)
        self.refusal = RichLabel()
        self.table.refused.connect(lambda why: self.refusal.show_markup(coloured(escape(why), "error")))
        self.table.skipped.connect(lambda what: self.refusal.show_markup(escape(what)))
        self.findings = FindingsView(context)
        self._column_help = plain_label(muted=True)
        self.table.selectionModel().currentColumnChanged.connect(self._describe_column)

        self.buttons = QHBoxLayout()
        self.buttons.setSpacing(2)
        self.buttons.addWidget(heading(_(field.label)), 1)
        self.all_columns = QCheckBox(_("All columns"))
        self.all_columns.toggled.connect(self._unfold_columns)
        self.buttons.addWidget(self.all_columns)
        commands = {
            _("Import…"): lambda: import_tables(self, context.document, field),
            _("Paste"): self.table.paste,
            _("+ Row"): self.table.insert_rows,
            _("− Row"): self.table.delete_rows,
        }
        for text, act in commands.items():
            button = QToolButton()
            button.setText(text)
            button.setAccessibleName(f"{text}: {_(field.label)}")
            button.clicked.connect(self._finish_typing)
            button.clicked.connect(act)
            self.buttons.addWidget(button)
        self._add_units_button()
        self.library = button_for(self.table, context.document)
        if self.library:
            self.buttons.addWidget(self.library)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(self.buttons)
        if field.help:
            layout.addWidget(plain_label(_(field.help), muted=True))
        for widget in (self.table, self._column_help, self.refusal, self.findings):
            layout.addWidget(widget)
        self._column_help.hide()
        self.all_columns.setVisible(self.table.rows.folds)

    def _finish_typing(self) -> None:
        """A tool button takes no focus, so a cell's editor would stay open while the rows move under it."""
        if self.table.state() == InputTable.State.EditingState:
            self.table.setFocus()

    def _add_units_button(self) -> None:
        self._units = QMenu(self)
        self._units.aboutToShow.connect(self._finish_typing)
        self._units.aboutToShow.connect(self._list_units)
        if any(isinstance(column, QuantityField) and len(column.units) > 1 for column in self.field.columns):
            button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
            button.setText(_("Set units") + " ")
            button.setAccessibleName(f"{_('Set units')}: {_(self.field.label)}")
            button.setMenu(self._units)
            self.buttons.addWidget(button)

    def _list_units(self) -> None:
        self._units.clear()
        for column in self.table.rows.columns:
            if isinstance(column, QuantityField) and len(column.units) > 1:
                self.table.fill_units(self._units.addMenu(_(column.label)), column)

    def _unfold_columns(self, everything: bool) -> None:
        self.table.rows.folds = not everything
        self.table.rows.show_rows(self.table.rows.rows)
        self.table.fit()

    def _describe_column(self) -> None:
        column = self.table.rows.columns[self.table.currentIndex().column()]
        self._column_help.setText(breakable(f"{_(column.label)}: {_(column.help)}") if column.help else "")
        self._column_help.setVisible(any(each.help for each in self.field.columns))

    def _edited(self, rows: Sequence[TypedRow]) -> None:
        self.refusal.show_markup("")
        self._document.set_input(self.field.name, rows, _(self.field.label))

    def show_study(self, study: Study) -> None:
        if (rows := study.rows(self.field.name)) is not self.table.rows.rows:
            self.table.rows.show_rows(rows)
            self.table.fit()

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.table.rows.show_findings(findings)
        self.table.fit()  # It repaints. `dataChanged` would wipe a cell that is being typed in.
        self.findings.show_findings(findings)

    def focus(self, field: str) -> None:
        self.table.go_to(field)

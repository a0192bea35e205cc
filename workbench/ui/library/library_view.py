"""The reference library, searchable."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QGridLayout, QLineEdit, QListWidget, QTextBrowser, QWidget

from workbench.engine.reference import catalogue
from workbench.engine.reference.library import Rows, citation
from workbench.i18n import _
from workbench.ui.widgets import dialogs, theme
from workbench.ui.widgets.icons import icon
from workbench.ui.widgets.table_view import TableView, TextModel
from workbench.ui.widgets.text import coloured, escape


class LibraryView(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._found: dict[str, Rows] = {}
        self.search = QLineEdit(clearButtonEnabled=True)
        self.search.setAccessibleName(_("Search the library"))
        self.search.setPlaceholderText(_("Search every table: a name, a CAS number, a device…"))
        self.search.addAction(icon("search", "muted"), QLineEdit.ActionPosition.LeadingPosition)
        self.tables = theme.dress(QListWidget(), "contents")
        self.tables.setWordWrap(True)
        self.tables.setAccessibleName(_("Tables"))
        self.tables.setMaximumWidth(250)
        self.rows = TextModel()
        self.grid = TableView(self.rows, _("Rows"))
        self.grid.rows_in_view, self.grid.wraps = 0, False
        self.grid.verticalHeader().hide()
        self.details = theme.dress(QTextBrowser(openLinks=False), "card")
        self.details.setAccessibleName(_("Source of the row"))
        self.details.setMaximumHeight(96)
        layout = QGridLayout()
        dialogs.titled(self, _("Reference library")).addLayout(layout)
        layout.addWidget(self.search, 0, 0, 1, 2)
        layout.addWidget(self.tables, 1, 0, 2, 1)
        layout.addWidget(self.grid, 1, 1)
        layout.addWidget(self.details, 2, 1)
        layout.setColumnStretch(1, 1)
        self.resize(parent.size() * 0.94)
        self.search.textChanged.connect(self._search)
        self.tables.currentRowChanged.connect(self._show_table)
        self.grid.selectionModel().currentRowChanged.connect(self._show_source)
        self._search("")

    def _table(self) -> str:
        return list(self._found)[self.tables.currentRow()] if self.tables.currentRow() >= 0 else ""

    def _search(self, words: str) -> None:
        current = self._table()
        self.tables.clear()
        self._found = catalogue.search(words)
        self.tables.addItems([f"{_(catalogue.TABLES[name])} ({len(rows)})" for name, rows in self._found.items()])
        self.tables.setCurrentRow(list(self._found).index(current) if current in self._found else 0)
        self._show_table()

    def _show_table(self) -> None:
        rows = self._found.get(self._table(), ())
        columns = catalogue.shown_columns(rows)
        cells = [[catalogue.cell_text(row, column) for column in columns] for row in rows]
        self.rows.show([catalogue.column_title(column) for column in columns], cells)
        self.grid.fit()
        self.details.setHtml("" if rows else coloured(_("Nothing in the library has these words."), "note"))
        self.grid.setCurrentIndex(self.rows.index(0, 0))

    def _show_source(self) -> None:
        if (number := self.grid.currentIndex().row()) >= 0:
            row = self._found[self._table()][number]
            source = citation(row)
            lines = [
                f"<b>{escape(str(source))}</b> {escape(_(row['note']))}",
                coloured(escape(_(row.get("warning", ""))), "warning"),
                coloured(escape(source.document.reference or source.document.caveat), "note"),
            ]
            self.details.setHtml("".join(f"<div>{line}</div>" for line in lines))

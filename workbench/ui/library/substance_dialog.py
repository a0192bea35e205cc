"""Saying what a name counts as, for the personal library."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCompleter, QDialog, QFormLayout, QLineEdit, QWidget

from workbench.engine.projects.own_names import KIND, check_entry, keys_of
from workbench.engine.projects.personal import KINDS, EntryError, OwnEntry, namesake
from workbench.engine.reference.substances import substance_key, suggestions
from workbench.i18n import _
from workbench.ui.library import store
from workbench.ui.library.saving import save_unless_cancelled
from workbench.ui.widgets import dialogs
from workbench.ui.widgets.text import RichLabel, coloured, escape, plain_label


class SubstanceDialog(QDialog):
    def __init__(self, parent: QWidget, name: str = "", known: OwnEntry | None = None) -> None:
        """`name` is the one that a warning asks about, and `known` the personal library's entry for it."""
        super().__init__(parent)
        self.entry: OwnEntry | None = None
        cells = {**known.values, "name": known.name} if known else {"name": name}
        layout = dialogs.titled(self, _("Your own name or compound"))
        about = _("It is saved to your personal library. A study that uses it keeps a copy, and says that it is yours.")
        layout.addWidget(plain_label(about, muted=True))
        form = QFormLayout()
        self.lines: dict[str, QLineEdit] = {}
        for column, field in KINDS[KIND].columns.items():
            self.lines[column] = self._line(form, _(field.label), cells.get(column, ""), _(field.help))
        whence = _("A test report, a data sheet or a publication, with its date")
        self.source = self._line(form, _("Where it came from"), known.source if known else "", whence)
        completer = QCompleter(suggestions(), self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.lines["substance"].setCompleter(completer)
        self.lines["name"].setReadOnly(bool(name))
        self.problem = RichLabel()
        buttons = dialogs.buttons(self, _("Save"))
        self.save = buttons.buttons()[0]
        layout.addLayout(form)
        layout.addWidget(self.problem)
        layout.addWidget(buttons)
        self._needed = (self.lines["name"], self.lines["substance"], self.source)
        for line in self._needed:
            line.textChanged.connect(self._check)
        self._check()
        self.lines["substance" if name else "name"].setFocus()
        self.resize(self.fontMetrics().averageCharWidth() * 105, self.sizeHint().height())

    @staticmethod
    def _line(form: QFormLayout, label: str, text: str, hint: str) -> QLineEdit:
        line = QLineEdit(text, placeholderText=hint)
        line.setAccessibleName(label)
        line.setAccessibleDescription(hint)
        form.addRow(label, line)
        return line

    def _check(self) -> None:
        self.save.setEnabled(all(line.text().strip() for line in self._needed))

    def accept(self) -> None:
        values = {column: text for column, line in self.lines.items() if (text := line.text().strip())}
        entry = OwnEntry(KIND, values.pop("name"), self.source.text().strip(), values)
        try:
            check_entry(entry)
        except EntryError as problem:
            self.problem.show_markup(coloured(escape(str(problem)), "error"))
            return
        with store.telling_problems(self):
            if namesake(entry, store.entries()) == entry or save_unless_cancelled(self, entry):
                self.entry = entry
                super().accept()


def define_substance(parent: QWidget, name: str = "") -> OwnEntry | None:
    """The entry that the user has saved, if any."""
    entry = None
    with store.telling_problems(parent):
        entries = (each for each in store.entries() if each.kind == KIND and substance_key(name) in keys_of(each))
        dialog = SubstanceDialog(parent, name, next(entries, None))
        entry = dialog.entry if dialogs.run(dialog) else None
        dialog.deleteLater()
    return entry

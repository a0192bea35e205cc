"""A page's inputs, laid out from their declarations, each with its help and its findings."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import groupby

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QGridLayout, QToolButton, QVBoxLayout, QWidget

from workbench.engine.findings import Finding
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies import evidence
from workbench.engine.studies.fields import ChoiceField, Field, TableField, TextField, TimeField
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.conditions import applies
from workbench.i18n import _
from workbench.line_breaks import breakable
from workbench.ui.inputs.editors import editor_for
from workbench.ui.inputs.log_input import LogInput
from workbench.ui.inputs.table_input import TableInput
from workbench.ui.results.findings_view import FindingsView
from workbench.ui.state.context import Context
from workbench.ui.state.evidence_actions import edit_note
from workbench.ui.widgets.controls import Fold
from workbench.ui.widgets.icons import icon
from workbench.ui.widgets.text import plain_label

_LABEL_DIGITS, _EDITOR_DIGITS = 21, 28
_LONGEST_NARROW_CHOICE = 30


class SingleInput(QWidget):
    def __init__(self, context: Context, field: Field) -> None:
        super().__init__()
        self._field = field
        self._document = context.document
        self.editor = editor_for(field)
        self.editor.edited.connect(self._edited)
        self.findings = FindingsView(context, linked=False)
        label = plain_label(breakable(_(field.label)))
        digit = self.fontMetrics().horizontalAdvance("0")
        label.setFixedWidth(_LABEL_DIGITS * digit)
        self.editor.fit_content()
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setVerticalSpacing(2)
        layout.setColumnStretch(2, 1)
        layout.addWidget(label, 0, 0)
        help_text = plain_label(_(field.help), muted=True)
        choices = field.choices if isinstance(field, ChoiceField) else ()
        is_text = isinstance(field, TextField) and not isinstance(field, TimeField)
        if is_text or any(len(_(choice.label)) > _LONGEST_NARROW_CHOICE for choice in choices):
            layout.addWidget(self.editor, 0, 1, 1, 2)
            layout.addWidget(help_text, 1, 1, 1, 2)
            help_text.setVisible(bool(field.help))
        else:
            layout.setColumnMinimumWidth(1, _EDITOR_DIGITS * digit)
            layout.addWidget(self.editor, 0, 1, Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft)
            layout.addWidget(help_text, 0, 2)
        layout.addWidget(self.findings, 2, 1, 1, 2)
        self.note = plain_label(muted=True)
        self.edit_note = QToolButton(autoRaise=True)
        self.edit_note.setIcon(icon("pencil", "muted"))
        self.edit_note.setToolTip(_("Note where this comes from (Shift+F2)"))
        self.edit_note.setAccessibleName(_("Note on {field}").format(field=_(field.label)))
        self.edit_note.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.edit_note.clicked.connect(lambda: edit_note(self, self._document, field.name, _(field.label)))
        shortcut = QShortcut(QKeySequence("Shift+F2"), self)
        shortcut.setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        shortcut.activated.connect(self.edit_note.click)
        layout.addWidget(self.edit_note, 0, 3)
        layout.addWidget(self.note, 3, 1, 1, 2)

    def _edited(self, text: str, typing: bool) -> None:
        self._document.set_input(self._field.name, text, _(self._field.label), typing=typing)

    def show_study(self, study: Study) -> None:
        self.editor.show_text(study.text(self._field.name))
        note = evidence.note_on(study, self._field.name)
        self.note.setText(_("Your note: {text}").format(text=note))
        self.note.setVisible(bool(note))
        self.edit_note.setVisible(bool(study.method))  # A dialog's questions are no study's inputs.

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.findings.show_findings(findings, without=_(self._field.label))

    def focus(self, field: str) -> None:
        self.editor.first.setFocus()


class PageInputs(QWidget):
    """The form of the single inputs. It keeps the `tables` up to date too, but the page lays those out."""

    def __init__(self, context: Context, fields: Sequence[Field]) -> None:
        super().__init__()
        self._context = context
        self.inputs: dict[str, SingleInput | TableInput | LogInput] = {}
        self._folds: dict[str, Fold] = {}
        self._needing_attention: set[str] = set()
        self._idle: set[str] = set()
        """Blank inputs that do not apply to the study's choices."""
        self._with_findings: set[str] = set()
        self._layout = _column(self)
        self._blocks: list[tuple[list[Field], QWidget]] = []
        tables = [field for field in fields if isinstance(field, TableField) and not field.is_log]
        self.tables = {field.name: TableInput(context, field) for field in tables}
        self.set_fields([field for field in fields if field.name not in self.tables])

    def set_fields(self, fields: Sequence[Field]) -> None:
        """An input that stays keeps its widget, and so the focus."""
        old, self._blocks = self._blocks, []
        for position, (_key, run) in enumerate(groupby(fields, key=lambda field: field.group or (field.name,))):
            members = list(run)
            if kept := next((block for block in old if _looks(block[0]) == _looks(members)), None):
                old.remove(kept)
            self._blocks.append(kept or (members, self._block(members)))
            if self._layout.indexOf(self._blocks[-1][1]) != position:
                self._layout.insertWidget(position, self._blocks[-1][1])
        for _members, widget in old:
            self._layout.removeWidget(widget)
            widget.hide()
            widget.deleteLater()
        self.inputs = {field.name: self.inputs[field.name] for field in fields} | self.tables
        self._folds = {field.name: self._folds[field.name] for field in fields if field.group}

    def _block(self, members: list[Field]) -> QWidget:
        for field in members:
            if isinstance(field, TableField):
                self.inputs[field.name] = LogInput(self._context, field)
            else:
                self.inputs[field.name] = SingleInput(self._context, field)
        if not members[0].group:
            return self.inputs[members[0].name]
        fold = Fold(_(members[0].group), QWidget())
        holder = _column(fold.content)
        for field in members:
            holder.addWidget(self.inputs[field.name])
            self._folds[field.name] = fold
        return fold

    def chain_tabs_after(self, previous: QWidget) -> None:
        """Qt's own order is that in which the widgets were made."""
        for _members, block in self._blocks:
            for control in block.findChildren(QWidget):
                if control.focusPolicy() & Qt.FocusPolicy.TabFocus and control.window() is self.window():
                    self.setTabOrder(previous, control)
                    previous = control

    def _unfold_once(self, name: str) -> None:
        """The user may fold it away again."""
        if name in self._folds and name not in self._needing_attention:
            self._needing_attention.add(name)
            self._folds[name].unfold()

    def show_study(self, study: Study) -> None:
        for name, view in self.inputs.items():
            view.show_study(study)
            if study.inputs.get(name):
                self._unfold_once(name)
        fields = [field for members, _block in self._blocks for field in members]
        fields += [view.field for view in self.tables.values()]
        blank = (field for field in fields if field.when and not study.inputs.get(field.name))
        self._idle = {field.name for field in blank if not applies(METHODS[study.method].load(), field, study)}
        self._hide_idle()

    @property
    def not_applying(self) -> set[str]:
        return self._idle - self._with_findings

    def _hide_idle(self) -> None:
        hidden = self.not_applying
        for members, block in self._blocks:
            if any(field.when for field in members):
                for field in members:
                    self.inputs[field.name].setHidden(field.name in hidden)
                block.setHidden(all(field.name in hidden for field in members))

    def show_findings(self, findings: Sequence[Finding]) -> None:
        by_input: dict[str, list[Finding]] = defaultdict(list)
        for finding in findings:
            by_input[finding.input_name].append(finding)
        self._with_findings = set(by_input)
        for name, view in self.inputs.items():
            view.show_findings(by_input[name])
            if any(finding.code != "default" for finding in by_input[name]):
                self._unfold_once(name)
        self._hide_idle()

    def reveal(self, name: str) -> QWidget:
        self._idle.discard(name)
        self._hide_idle()
        if name in self._folds:
            self._folds[name].unfold()
        return self.inputs[name]

    def focus(self, field: str) -> None:
        name = field.partition("[")[0]
        self.reveal(name)
        self.inputs[name].focus(field)


def _column(parent: QWidget) -> QVBoxLayout:
    layout = QVBoxLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(7)
    return layout


def _looks(fields: list[Field]) -> list[tuple[object, ...]]:
    return [
        (field.name, field.label, field.help, getattr(field, "units", ()), getattr(field, "choices", ()))
        for field in fields
    ]

"""The three panes of an open project: studies and steps, the wizard, and the explanation."""

from PySide6.QtWidgets import QMenu, QSplitter

from workbench.engine.formulas.entries import Entry
from workbench.ui.results.explanation import ExplanationPane
from workbench.ui.shell.file_actions import FileActions
from workbench.ui.shell.navigator import Navigator
from workbench.ui.state.calculator import Calculator
from workbench.ui.state.document import Document
from workbench.ui.wizard.wizard import Wizard


class Workspace(QSplitter):
    def __init__(self, document: Document, files: FileActions, new_study: QMenu) -> None:
        super().__init__(childrenCollapsible=False)
        self._document = document
        self.calculator = Calculator(document, self)
        files.calculator = self.calculator.engine
        self.navigator = Navigator(document, self.calculator, new_study)
        self.wizard = Wizard(document, self.calculator)
        self.explanation = ExplanationPane()
        for pane in (self.navigator, self.wizard, self.explanation):
            self.addWidget(pane)
        self.setStretchFactor(1, 1)
        self.setSizes([205, 600, 285])
        self.explanation.hide()
        self._explained_study: object = None
        self.calculator.changed.connect(self._show)
        self.wizard.outdated.connect(lambda: self.explanation.follow(None))
        self.wizard.export_wanted.connect(files.export_study)
        self.wizard.context.explain.connect(self._explain)
        self.explanation.field_wanted.connect(self.wizard.go_to_field)
        self.explanation.study_wanted.connect(document.go_to_title)

    def refresh(self) -> None:
        self.calculator.update()
        self._show()

    def _show(self) -> None:
        if not self._document.project.studies:
            return
        if self._explained_study != self._document.state.study_key:
            self._explained_study = self._document.state.study_key
            self.explanation.forget()
        self.navigator.refresh()
        self.wizard.refresh()
        if worksheet := self.calculator.worksheet(self._document.study):
            self.explanation.follow(worksheet)

    def _explain(self, entry: Entry, asked: bool) -> None:
        self.explanation.explain(entry)
        if asked:
            self.explanation.show()

    def fold_explanation(self) -> None:
        self.explanation.setVisible(self.explanation.isHidden())

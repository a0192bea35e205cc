"""A tick for each other study of the project, which adds its title to a table of the current one."""

from collections.abc import Container
from functools import partial

from PySide6.QtWidgets import QCheckBox, QVBoxLayout, QWidget

from workbench.engine.methods.registry import METHODS
from workbench.ui.state.document import Document
from workbench.ui.widgets.text import menu_text

_LONGEST_TITLE = 50


class StudyTicks(QWidget):
    def __init__(self, document: Document, table: str, pattern: str) -> None:
        super().__init__()
        self._document, self._table, self._pattern = document, table, pattern
        self.boxes: dict[str, QCheckBox] = {}
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)

    def offer(self, methods: Container[str]) -> None:
        own = self._document.study
        titles = [each.title for each in self._document.project.studies if each.method in methods and each is not own]
        for title in [title for title in self.boxes if title not in titles]:
            self.boxes.pop(title).deleteLater()
        named = {row.get("study", "").strip() for row in own.rows(self._table)}
        for title in titles:
            if title not in self.boxes:
                self.boxes[title] = QCheckBox(menu_text(self._pattern.format(title=title[:_LONGEST_TITLE])))
                self.boxes[title].clicked.connect(partial(self._tick, title))
                self._layout.addWidget(self.boxes[title])
            self.boxes[title].setChecked(title.strip() in named)

    def _tick(self, title: str, *_checked: bool) -> None:
        study = self._document.study
        rows = [row for row in study.rows(self._table) if row.get("study", "").strip() != title.strip()]
        label = METHODS[study.method].load().label_of(self._table)
        self._document.set_input(self._table, rows + [{"study": title}] * self.boxes[title].isChecked(), label)

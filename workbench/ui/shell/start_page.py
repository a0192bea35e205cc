"""The start page: the methods by the question that they answer, their worked examples, and recent files."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QGridLayout, QHBoxLayout, QMenu, QPushButton, QScrollArea, QVBoxLayout, QWidget

from workbench.engine.methods.registry import METHODS
from workbench.files.projects.examples import examples
from workbench.i18n import _
from workbench.ui.shell.file_actions import FileActions
from workbench.ui.widgets import preferences, theme
from workbench.ui.widgets.text import RichLabel, coloured, escape, heading, link, menu_text, plain_label

_CARDS_ACROSS = 2


class ExamplesMenu(QMenu):
    """It reads the examples when it first opens."""

    def __init__(self, method: str, add: Callable[[Path], None], parent: QWidget) -> None:
        super().__init__(_(METHODS[method].title), parent)
        self._method = method
        self._add = add
        self.aboutToShow.connect(self.fill)

    def fill(self) -> None:
        if self.isEmpty():
            for example in examples(self._method):
                self.addAction(menu_text(_(example.title)), partial(self._add, example.path))


class MethodCard(QFrame):
    def __init__(self, method: str, files: FileActions) -> None:
        super().__init__()
        theme.dress(self, "card")
        title = _(METHODS[method].title)
        self.start = QPushButton(_("Start"), autoDefault=True)
        self.start.setAccessibleName(_("Start: {method}").format(method=title))
        self.start.clicked.connect(lambda: files.new_study(method))
        self.examples = ExamplesMenu(method, files.add_example, self)
        worked = QPushButton(_("Worked examples"), autoDefault=True)
        worked.setAccessibleName(_("Worked examples: {method}").format(method=title))
        worked.setMenu(self.examples)
        buttons = QHBoxLayout()
        buttons.addStretch(1)
        buttons.addWidget(worked)
        buttons.addWidget(self.start)
        layout = QVBoxLayout(self)
        layout.addWidget(heading(_(METHODS[method].question), 1.1))
        layout.addWidget(plain_label(title, muted=True), 1, Qt.AlignmentFlag.AlignTop)
        layout.setSpacing(2)
        layout.addLayout(buttons)


class StartPage(QScrollArea):
    def __init__(self, files: FileActions) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.cards = {method: MethodCard(method, files) for method in METHODS}
        cards = QGridLayout()
        for position, card in enumerate(self.cards.values()):
            cards.addWidget(card, *divmod(position, _CARDS_ACROSS))
            cards.setColumnStretch(position % _CARDS_ACROSS, 1)
        methods = QVBoxLayout()
        methods.addWidget(heading(_("Emission Workbench"), 2))
        methods.addWidget(plain_label(_("Emission estimates in which every number explains itself."), muted=True))
        methods.addSpacing(14)
        methods.addLayout(cards)
        methods.addStretch(1)

        self._paths = preferences.recent_files()
        self.recent = RichLabel()
        self.recent.linkActivated.connect(lambda index: files.open(self._paths[int(index)]))
        browse = QPushButton(_("Open a project or study…"), autoDefault=True)
        browse.clicked.connect(lambda: files.open())
        side = QVBoxLayout()
        side.addSpacing(14)
        side.addWidget(browse)
        side.addSpacing(14)
        side.addWidget(heading(_("Recent files")))
        side.addWidget(self.recent)
        side.addStretch()

        content = QWidget()
        layout = QHBoxLayout(content)
        layout.setContentsMargins(28, 18, 28, 18)
        layout.addLayout(methods, 7)
        layout.addSpacing(20)
        layout.addLayout(side, 2)
        self.setWidget(content)

    def refresh(self) -> None:
        self._paths = preferences.recent_files()
        lines = [
            f"<p>{link(index, escape(path.name))}<br>{coloured(escape(path.parent.name), 'note')}</p>"
            for index, path in enumerate(self._paths)
        ]
        self.recent.show_markup("".join(lines) or coloured(_("Projects that you save will be listed here."), "note"))

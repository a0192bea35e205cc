"""The toolbar: the commands that a year's work needs most, search, and the two panes."""

from collections.abc import Mapping

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from workbench.i18n import N_, _
from workbench.ui.widgets.icons import icon

_ICON_SIZE = QSize(20, 20)
_GROUPS = (
    (("open", "folder-open", ""), ("save", "save", "")),
    (("undo", "undo-2", ""), ("redo", "redo-2", "")),
    (
        ("add", "plus", N_("Add study")),
        ("import", "upload", N_("Import")),
        ("next-year", "calendar-plus", N_("Next year")),
    ),
    (("report", "file-text", N_("Report")), ("workbook", "sheet", N_("Workbook"))),
    (("library", "library", N_("Library")),),
)
"""Each button's command, its icon, and the word beside that."""
_PANES = (("problems", "panel-bottom", N_("Problems")), ("explanation", "panel-right", N_("Explanation")))
_WORDS_DROPPED_FIRST = ("library", "explanation", "problems", "next-year", "import", "workbook", "report", "add")


class Toolbar(QToolBar):
    def __init__(self, commands: Mapping[str, QAction], new_study: QMenu, search: QWidget) -> None:
        """`commands` are the menus' actions, by name."""
        super().__init__(_("Toolbar"), movable=False, iconSize=_ICON_SIZE)
        self.setAccessibleName(_("Toolbar"))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self._commands = commands
        self.buttons: dict[str, QToolButton] = {}
        for number, group in enumerate(_GROUPS):
            if number:
                self.addSeparator()
            for each in group:
                self._add(*each)
        self.buttons["add"].setMenu(new_study)
        self.buttons["add"].setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self.addWidget(gap)
        self.addWidget(search)
        self.addSeparator()
        for each in _PANES:
            self._add(*each)

    def _add(self, name: str, icon_name: str, word: str) -> None:
        button = self.buttons[name] = QToolButton()
        if action := self._commands.get(name):
            action.setIcon(icon(icon_name))
            action.setIconVisibleInMenu(False)
            action.setIconText(f" {_(word)}" if word else action.iconText())  # Qt sets a word hard against its icon.
            button.setDefaultAction(action)
        else:
            button.setIcon(icon(icon_name))
            button.setText(f" {_(word)}")
            button.setToolTip(_(word))
        button.setAccessibleName(button.text().strip())
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # Each is in a menu too, and the typing keeps its place.
        self.addWidget(button)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window, words give way to their icons one by one."""
        for name in _WORDS_DROPPED_FIRST:
            self.buttons[name].setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for name in _WORDS_DROPPED_FIRST:
            if self.sizeHint().width() > self.width():
                self.buttons[name].setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        super().resizeEvent(event)

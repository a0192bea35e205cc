"""The list of processes, each with its mark and with what it releases and transfers."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QListWidget

from workbench.engine.findings import MISSING, Level
from workbench.engine.methods.prtr.by_process.figures import ALL, ProcessFigures
from workbench.i18n import _
from workbench.ui.widgets import theme
from workbench.ui.widgets.cards import ICON_SIZE
from workbench.ui.widgets.controls import DropDown
from workbench.ui.widgets.icons import Mark, icon, mark_icon
from workbench.ui.widgets.text import tooltip

_WIDTH_IN_LINES = 10


def _mark(part: ProcessFigures) -> Mark:
    if errors := [finding for finding in part.findings if finding.level is Level.ERROR]:
        return Mark.BEGUN if all(error.code == MISSING for error in errors) else Mark.ERROR
    if part.findings:
        return Mark.WARNING
    return Mark.DONE if part.total is not None and part.flows else Mark.TO_DO


class ProcessList(QListWidget):
    chosen = Signal(str)
    """The key of a process."""

    def __init__(self) -> None:
        super().__init__()
        theme.dress(self, "contents")
        self.setIconSize(ICON_SIZE)
        self.keys: list[str] = []
        self.setAccessibleName(_("Processes"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedWidth(_WIDTH_IN_LINES * max(17, self.fontMetrics().height()))
        self.drop_down = DropDown(_("Processes"))
        """It stands in for the list on a narrow page."""
        self.drop_down.setMinimumContentsLength(14)
        self.drop_down.activated.connect(self.setCurrentRow)
        self.currentRowChanged.connect(lambda row: self.chosen.emit(self.keys[row]))

    def show_processes(self, parts: list[ProcessFigures], current: str) -> None:
        self.keys = [part.key for part in parts]
        with QSignalBlocker(self):
            while self.count() > len(parts):
                self.takeItem(self.count() - 1)
            self.addItems([""] * (len(parts) - self.count()))
            for row, part in enumerate(parts):
                item, mark = self.item(row), _mark(part)
                total = _("No result") if part.total is None else part.total.text()
                item.setText(f"{part.name}\n{total}")
                picture: QIcon = icon("sigma", "muted") if part.key == ALL else mark_icon(mark)
                item.setIcon(picture)
                item.setToolTip(tooltip(f"{part.name}\n{_('Released and transferred')}: {total}"))
                item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, "" if part.key == ALL else mark.label)
            self.setCurrentRow(self.keys.index(current))
        self.drop_down.clear()
        for row, part in enumerate(parts):
            self.drop_down.addItem(self.item(row).icon(), part.name)
        self.drop_down.setCurrentIndex(self.currentRow())

"""The start page's list of the files that were last opened or saved."""

from collections.abc import Callable
from datetime import date, datetime
from functools import partial
from pathlib import Path
from threading import Thread

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from workbench.engine.quantities.dates import shown_date
from workbench.i18n import _
from workbench.ui.widgets import preferences, theme
from workbench.ui.widgets.cards import Card, RowButton, icon_button, rule
from workbench.ui.widgets.icons import Mark, mark_icon
from workbench.ui.widgets.text import plain_label, tooltip

_POLL_MS = 20


class _SavedTime(Thread):
    """Asks when a file was saved. A network drive that is down can take a minute to answer."""

    def __init__(self, path: Path) -> None:
        super().__init__(daemon=True)
        self._path = path
        self.time: datetime | None = None

    def run(self) -> None:
        try:
            self.time = datetime.fromtimestamp(self._path.stat().st_mtime)
        except (OSError, ValueError):
            self.time = None


def _saved_text(time: datetime) -> str:
    if time.date() == date.today():
        return _("Saved today, {time}").format(time=f"{time:%H:%M}")
    return _("Saved {date}").format(date=shown_date(time.date()))


class RecentRow(QWidget):
    def __init__(self, path: Path, open_file: Callable[[], object], forget: Callable[[], object]) -> None:
        super().__init__()
        self.path = path
        is_project = path.suffix.lower() == ".ewb"
        name = path.stem if is_project else path.name
        self.open = RowButton("file-text" if is_project else "file-input", name, str(path.parent), open_file)
        self.open.detail.elides_middle = True
        self.open.setToolTip(tooltip(str(path)))
        self.forget = icon_button("x", _("Take “{name}” off this list").format(name=name), forget)
        self.forget.setToolTip(tooltip(self.forget.accessibleName()))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addWidget(self.open, 1)
        layout.addWidget(self.forget)
        self._saved = _SavedTime(path)
        self._saved.start()
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._show_saved_time)
        self._timer.start()

    def _show_saved_time(self) -> None:
        if self._saved.is_alive():
            return
        self._timer.stop()
        if self._saved.time:
            self.open.show_remark(_saved_text(self._saved.time))
        else:
            self.open.show_remark(_("File not found"))
            self.open.show_icon(mark_icon(Mark.WARNING))


class RecentProjects(Card):
    def __init__(self, open_file: Callable[[Path], object]) -> None:
        super().__init__(_("Recent projects"))
        self._open_file = open_file
        self.rows: list[RecentRow] = []
        self._list = QWidget()
        self.body.addWidget(self._list)
        self.body.addStretch()

    def refresh(self) -> None:
        self.rows = [
            RecentRow(path, partial(self._open_file, path), partial(self._forget, path))
            for path in preferences.recent_files()
        ]
        old, self._list = self._list, QWidget()
        layout = QVBoxLayout(self._list)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for row in self.rows:
            layout.addWidget(rule())
            layout.addWidget(row)
        if not self.rows:
            layout.addWidget(rule())
            layout.addSpacing(theme.GAP)
            layout.addWidget(plain_label(_("Projects that you save will be listed here."), muted=True))
        self.body.replaceWidget(old, self._list)
        old.hide()
        old.deleteLater()

    def _forget(self, path: Path) -> None:
        position = [row.path for row in self.rows].index(path)
        preferences.forget_file(path)
        self.refresh()
        if self.rows:
            self.rows[min(position, len(self.rows) - 1)].open.setFocus()

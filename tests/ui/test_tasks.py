import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressDialog, QPushButton

from workbench.ui.widgets import tasks


def when_the_box_shows(user, monkeypatch, act):
    monkeypatch.setattr(tasks, "MOMENT_MS", 0)
    QTimer.singleShot(0, lambda: act(user.window.findChild(QProgressDialog)))


def test_slow_work_shows_a_box_until_it_has_its_result(user, monkeypatch):
    release, seen = threading.Event(), []

    def look(box):
        seen.append((box.isVisible(), box.labelText()))
        release.set()

    when_the_box_shows(user, monkeypatch, look)
    assert tasks.wait_for(user.window, "Writing", lambda progress: release.wait(60) and "done") == "done"
    assert seen == [(True, "Writing")]
    assert not any(box.isVisible() for box in user.window.findChildren(QProgressDialog))


def test_cancel_stops_slow_work(user, monkeypatch):
    clicked = threading.Event()

    def cancel(box):
        box.findChild(QPushButton).click()
        clicked.set()

    def work(progress):
        clicked.wait(60)
        progress(1, 2)

    when_the_box_shows(user, monkeypatch, cancel)
    with pytest.raises(tasks.Cancelled):
        tasks.wait_for(user.window, "Writing", work)

import threading
from contextlib import contextmanager

import pytest
from PySide6.QtCore import QSettings

from tests.ui.driver import PATIENCE_MS, Driver
from workbench import i18n
from workbench.engine.projects.calculation import Calculator
from workbench.files import user_folder
from workbench.ui.shell.application import prepare
from workbench.ui.shell.window import MainWindow
from workbench.ui.widgets import dialogs, tasks


@pytest.fixture(scope="session")
def application(qapp):
    prepare(qapp)
    return qapp


@pytest.fixture(autouse=True)
def data_folder(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("ข้อมูล data")
    monkeypatch.setenv(user_folder.VARIABLE, str(folder))
    return folder


@pytest.fixture
def user(application, qtbot, tmp_path, monkeypatch):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings"))
    # A progress box takes the focus, and no window manager gives it back. The machine's speed must not decide that.
    monkeypatch.setattr(tasks, "MOMENT_MS", PATIENCE_MS)
    window = MainWindow()
    window.autosave.start()
    driver = Driver(qtbot, window)
    for question in ("ask", "ask_text", "file_to_open", "files_to_open", "file_to_write"):
        monkeypatch.setattr(dialogs, question, driver.answer)
    monkeypatch.setattr(dialogs, "run", driver.work_dialog)
    window.resize(1093, 614)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    yield driver
    unused = list(driver.answers)
    driver.answers[:] = ["discard"]
    assert window.close()
    window.deleteLater()
    i18n.use_language("en")
    assert not unused


@pytest.fixture
def calculations_held(user, monkeypatch):
    """Within it no calculation ends, so the window goes on showing what it had."""

    @contextmanager
    def held():
        release, real = threading.Event(), Calculator.calculate

        def slow(self, study, progress=None, **options):
            while progress and not release.wait(0.01):
                progress(0, 1)
            return real(self, study, progress, **options)

        monkeypatch.setattr(Calculator, "calculate", slow)
        try:
            yield
        finally:
            release.set()

    return held

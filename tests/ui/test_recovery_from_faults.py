"""Unexpected exceptions, in the window and on the command line."""

import os
import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication

from workbench import cli, plots
from workbench.engine.projects.calculation import Calculator
from workbench.files import fault_log
from workbench.files.fault_log import log_path
from workbench.files.projects import project_file
from workbench.files.projects.snapshot import read_snapshot
from workbench.ui.shell.faults import MOST_BOXES, faults_reported
from workbench.ui.state.autosave import autosaves_folder

WINDOWED = """
import sys
from PySide6.QtCore import QSettings, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox
from workbench import cli
from workbench.ui.shell import recovery
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
def close_the_box():
    if not (box := QApplication.activeModalWidget()):
        return QTimer.singleShot(200, close_the_box)
    QApplication.exit(7 if isinstance(box, QMessageBox) and "faults.log" in box.text() else 8)
def fail(window):
    QTimer.singleShot(0, lambda: QTimer.singleShot(200, close_the_box))
    sys.stderr.write("as libraries do")
    raise ValueError("ผิดพลาด")
recovery.offer_recovery = fail
sys.stdout = sys.stderr = None
sys.exit(cli.main([]))
"""


def fail(*arguments, **options):
    raise ValueError("ผิดพลาด")


def logged():
    return log_path().read_text(encoding="utf-8")


def in_a_slot(user, monkeypatch):
    QTimer.singleShot(0, fail)


def in_a_thread(user, monkeypatch):
    threading.Thread(target=fail).start()


def in_a_calculation(user, monkeypatch):
    monkeypatch.setattr(Calculator, "calculate", fail)
    user.window.document.set_input("limit", "15 %", "")


def in_a_plot(user, monkeypatch):
    monkeypatch.setattr(plots, "draw", fail)
    user.go("summary")


@pytest.mark.parametrize("cause", [in_a_slot, in_a_thread, in_a_calculation, in_a_plot])
def test_a_fault_is_logged_and_explained_and_the_work_is_autosaved(user, monkeypatch, cause):
    user.open_example("opacity/1-epri")
    user.window.document.set_input("plant", "North", "")
    user.answers.append("ok")
    with faults_reported(user.window):
        cause(user, monkeypatch)
        user.wait_until(lambda: bool(user.questions))
        monkeypatch.setattr(plots, "draw", lambda *arguments, **options: None)
    assert str(log_path()) in user.questions[0] and "are autosaved" in user.questions[0]
    assert "ValueError: ผิดพลาด" in logged() and "in fail" in logged()
    [folder] = (each for each in autosaves_folder().iterdir() if each.is_dir())
    assert read_snapshot(folder).project.studies[0].text("plant") == user.study.text("plant") == "North"


def test_faults_that_repeat_do_not_bring_endless_boxes(user):
    def throw(kind):
        raise kind

    user.answers += ["ok"] * MOST_BOXES
    with faults_reported(user.window):
        for kinds, boxes in (([KeyError] * 50, 1), ([OSError, TypeError, IndexError, EOFError], MOST_BOXES)):
            for kind in kinds:
                QTimer.singleShot(0, lambda kind=kind: throw(kind))
                QApplication.processEvents()
            QApplication.processEvents()
            assert len(user.questions) == boxes
    assert str(log_path()) in user.window.statusBar().currentMessage()
    assert logged().count("\nKeyError") == fault_log.REPEATS_LOGGED and "EOFError" in logged()


def test_a_windowed_build_explains_a_fault(tmp_path):
    command = [sys.executable, "-c", WINDOWED, str(tmp_path)]
    assert subprocess.run(command, env=os.environ | {"LANG": "C.UTF-8"}, timeout=120).returncode == 7
    assert "ValueError: ผิดพลาด" in logged()


def test_the_log_rotates(data_folder):
    for _number in range(8):
        fault_log.explained(ValueError("x" * (fault_log.LARGEST // 2)))
    assert sorted(file.name for file in data_folder.iterdir()) == ["faults.log", "faults.log.1", "faults.log.2"]


def test_a_log_that_cannot_be_written_is_not_promised():
    log_path().mkdir()
    assert "could not be written" in fault_log.explained(ValueError())


def test_the_command_line_shows_no_traceback(monkeypatch, capsys):
    monkeypatch.setattr(cli, "_selftest", fail)
    assert cli.main(["selftest"]) == 1
    said = capsys.readouterr().err
    assert str(log_path()) in said and "Traceback" not in said and "Traceback" in logged()


def test_a_fault_in_the_save_on_closing_leaves_the_window_open(user, monkeypatch, tmp_path):
    user.start("opacity")
    user.type("plant", "North")
    monkeypatch.setattr(project_file, "save_project", fail)
    user.answers += ["save", tmp_path / "a.ewb"]
    event = QCloseEvent()
    with pytest.raises(ValueError, match="ผิดพลาด"):
        user.window.closeEvent(event)
    assert not event.isAccepted()

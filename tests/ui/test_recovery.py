"""Autosave, recovery after a crash, and files that another window has or changed."""

import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import replace

import pytest

from workbench.engine.projects import calculation
from workbench.engine.studies.study import Project, Study
from workbench.files.opening import open_file
from workbench.files.projects import snapshot
from workbench.files.projects.project_file import open_project, save_project
from workbench.paths import RESOURCES
from workbench.ui.shell.recovery import offer_recovery
from workbench.ui.state import autosave

OTHER_WINDOW = """
import sys
from pathlib import Path
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from workbench.ui.shell.window import MainWindow
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(Path(sys.argv[1]).parent))
application = QApplication([])
window = MainWindow()
window.autosave.start()
window.files.open(Path(sys.argv[1]))
window.document.set_input("plant", "Theirs", "")
print(window.autosave.flush(), flush=True)
sys.stdin.read()
"""


def project_of(plant):
    return Project((Study("opacity", "Unit 1", {"plant": plant}),))


def plant_in(path):
    return open_project(path).studies[0].text("plant")


def autosaves():
    return sorted(autosave.autosaves_folder().glob(f"*/{snapshot.INDEX}"))


@pytest.fixture
def path(tmp_path):
    save_project(project_of("Saved"), tmp_path / "โครงการ.ewb")
    return tmp_path / "โครงการ.ewb"


@pytest.fixture
def left_behind():
    snapshot.write_snapshot(snapshot.Snapshot(project_of("Lost")), autosave.autosaves_folder() / "crashed")
    return autosaves()[0]


@contextmanager
def other_window(path):
    """It is killed at the end."""
    command = [sys.executable, "-c", OTHER_WINDOW, str(path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        try:
            assert child.stdout.readline().strip() == b"True"
            yield
        finally:
            child.kill()


def edit(user, path, plant="Mine"):
    user.window.files.open(path)
    user.window.document.set_input("plant", plant, "")


@pytest.mark.exhaustive
def test_a_killed_windows_work_is_recovered_and_a_running_ones_is_left_alone(user, path):
    with other_window(path):
        assert not offer_recovery(user.window)
        assert len(autosaves()) == 1
    user.answers.append("recover")
    assert offer_recovery(user.window)
    assert path.name in user.questions[0]
    assert (user.study.text("plant"), user.window.document.path) == ("Theirs", path)
    assert user.window.document.is_modified and user.window.isWindowModified()
    assert user.window.autosave.flush() and len(autosaves()) == 1
    assert plant_in(path) == "Saved"
    assert user.window.files.save()
    assert plant_in(path) == "Theirs" and not user.window.isWindowModified()
    user.wait_until(lambda: not any(autosave.autosaves_folder().iterdir()))


@pytest.mark.parametrize("answers", [["later"], ["delete", "keep"], ["delete", "cancel"]])
def test_declining_keeps_the_work_for_the_next_start(user, left_behind, answers):
    user.answers += answers
    assert not offer_recovery(user.window)
    user.window.autosave.flush()
    user.answers.append("recover")
    assert offer_recovery(user.window) and user.study.text("plant") == "Lost"


def test_deleting_takes_two_answers_even_with_a_lock_that_a_power_cut_emptied(user, left_behind):
    left_behind.parent.with_suffix(".lock").touch()
    user.answers += ["delete", "delete"]
    assert not offer_recovery(user.window)
    assert not any(autosave.autosaves_folder().iterdir())


def test_a_damaged_autosave_is_explained_and_kept(user, left_behind):
    left_behind.write_bytes(left_behind.read_bytes()[:40])
    user.answers += ["recover", "ok"]
    assert not offer_recovery(user.window)
    assert str(left_behind.parent) in user.questions[1] and left_behind.exists()


@pytest.mark.parametrize("leave", [lambda window: window.files.close_project(), lambda window: window.close()])
def test_a_change_is_autosaved_off_the_windows_thread_until_it_is_discarded(user, path, monkeypatch, leave):
    threads = []

    def write(*arguments):
        threads.append(threading.current_thread())
        snapshot.write_snapshot(*arguments)

    monkeypatch.setattr(autosave, "write_snapshot", write)
    edit(user, path)
    user.wait_until(lambda: bool(autosaves()))
    assert threads and threading.main_thread() not in threads
    user.answers += ["cancel", "discard"]
    leave(user.window)
    assert user.window.autosave.flush() and autosaves()
    leave(user.window)
    user.wait_until(lambda: not autosaves())


def test_an_autosave_is_whole_calculates_nothing_and_writes_a_log_once(tmp_path, monkeypatch):
    files = [RESOURCES / "examples" / name for name in ("flare/1-measured.toml", "prtr/5-boiler-link.toml")]
    project = Project(tuple(study for file in files for study in open_file(file).studies), "ลูกค้า", "Preparer")
    monkeypatch.setattr(calculation, "_calculate", None)
    snapshot.write_snapshot(snapshot.Snapshot(project), tmp_path)
    [log] = project.studies[0].attachments
    before = (tmp_path / log.sha256).stat()
    changed = snapshot.Snapshot(replace(project, client="Other"), tmp_path / "a.ewb", "abc")
    snapshot.write_snapshot(changed, tmp_path)
    after = (tmp_path / log.sha256).stat()
    assert (before.st_ino, before.st_mtime_ns) == (after.st_ino, after.st_mtime_ns)
    read = snapshot.read_snapshot(tmp_path)
    assert read == changed and read.project.studies[1].linked
    assert len(read.project.studies[0].attachments[0].readings) == len(log.readings)
    snapshot.write_snapshot(snapshot.Snapshot(project_of("No log")), tmp_path)
    assert [file.name for file in tmp_path.iterdir()] == [snapshot.INDEX]


def test_a_failed_autosave_is_told_and_saving_still_works(user, path):
    autosave.autosaves_folder().touch()
    edit(user, path)
    assert not user.window.autosave.flush()
    user.wait_until(lambda: "Autosave failed" in user.window.statusBar().currentMessage())
    assert user.window.files.save() and plant_in(path) == "Mine"


def test_a_file_that_changed_on_disk_is_not_overwritten_silently(user, path, tmp_path):
    edit(user, path)
    path.touch()
    assert user.window.files.save()
    save_project(project_of("Theirs"), path)
    user.answers.append("cancel")
    assert not user.window.files.save()
    assert "changed on disk" in user.questions[0] and plant_in(path) == "Theirs"
    user.answers.append("overwrite")
    assert user.window.files.save() and plant_in(path) == "Mine"
    save_project(project_of("Theirs again"), path)
    user.answers += ["elsewhere", tmp_path / "copy.ewb"]
    assert user.window.files.save()
    assert (plant_in(path), plant_in(user.window.document.path)) == ("Theirs again", "Mine")


def test_recovered_work_does_not_overwrite_a_later_save(user, path):
    folder = autosave.autosaves_folder() / "crashed"
    snapshot.write_snapshot(snapshot.Snapshot(project_of("Lost"), path, "of an earlier version"), folder)
    user.answers += ["recover", "cancel"]
    assert offer_recovery(user.window) and not user.window.files.save()
    assert plant_in(path) == "Saved"


@pytest.mark.exhaustive
def test_a_file_that_is_open_in_another_window_is_not_overwritten_silently(user, path):
    with other_window(path):
        user.window.document.add_studies(*project_of("Mine").studies)
        user.answers += [path, "cancel"]
        assert not user.window.files.save_as()
        assert "another window" in user.questions[1] and plant_in(path) == "Saved"
        user.answers += [path, "overwrite"]
        assert user.window.files.save_as() and plant_in(path) == "Mine"
        assert user.window.files.save()  # Asked once for each other window.

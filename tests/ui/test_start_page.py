"""The start page and its recent projects."""

import os
import threading
from datetime import datetime
from pathlib import Path

import pytest
from PySide6.QtCore import Qt

from workbench.engine.methods.registry import METHODS
from workbench.i18n import language
from workbench.paths import RESOURCES
from workbench.ui.widgets import preferences


def listed(user, *paths):
    for path in reversed(paths):
        preferences.remember_file(path)
    user.window.start_page.refresh()
    return user.window.start_page.recent.rows


def remark_of(user, row):
    user.wait_until(lambda: bool(row.open.remark.text()))
    return row.open.remark.text()


def test_a_recent_project_has_its_name_its_folder_and_when_it_was_saved(user, tmp_path):
    old, new = tmp_path / "R&D ระยอง.ewb", tmp_path / "Tanks.xlsx"
    old.touch()
    new.touch()
    os.utime(old, (datetime(2024, 2, 29, 13, 5).timestamp(),) * 2)
    first, second = listed(user, old, new)
    assert (first.open.title.full_text, first.open.detail.full_text) == ("R&D ระยอง", str(tmp_path))
    assert remark_of(user, first) == "Saved 2024-02-29"
    assert second.open.accessibleName() == "Tanks.xlsx"
    assert remark_of(user, second).startswith("Saved today")


def test_a_missing_file_is_said_and_can_be_taken_off_the_list(user, tmp_path):
    gone, kept = tmp_path / "Gone.ewb", tmp_path / "Kept.ewb"
    kept.touch()
    row = listed(user, gone, kept)[0]
    assert remark_of(user, row) == "File not found"
    user.answers.append("ok")
    user.click(row.open)
    assert not user.answers and user.window.start_page.isVisible()
    row.forget.setFocus()
    user.press(Qt.Key.Key_Space)
    (left,) = user.window.start_page.recent.rows
    assert preferences.recent_files() == [kept] and left.open.hasFocus()
    user.click(left.forget)
    assert preferences.recent_files() == [] and kept.exists()


def test_a_drive_that_does_not_answer_does_not_hold_up_the_page(user, tmp_path, monkeypatch):
    far, answered, stat = tmp_path / "Far.ewb", threading.Event(), Path.stat

    def slow_stat(path, **options):
        if path == far:
            assert threading.current_thread() is not threading.main_thread()
            answered.wait()
        return stat(path, **options)

    monkeypatch.setattr(Path, "stat", slow_stat)
    (row,) = listed(user, far)
    assert row.open.remark.text() == ""
    answered.set()
    assert remark_of(user, row) == "File not found"


@pytest.mark.parametrize("method", METHODS)
def test_each_method_opens_a_worked_example(user, method):
    menu = user.window.start_page.methods[method].examples
    menu.fill()
    menu.actions()[0].trigger()
    assert user.study.method == method and not user.worksheet.errors


def test_the_made_up_plants_records_are_saved_beside_earlier_copies(user, tmp_path, monkeypatch):
    monkeypatch.setattr("workbench.ui.widgets.dialogs.folder_to_open", lambda *asked: tmp_path)
    monkeypatch.setattr("workbench.ui.widgets.dialogs.tell", lambda *told: None)
    menu = user.window.start_page.methods["prtr"].examples
    menu.fill()
    menu.actions()[-1].trigger()
    (edited := tmp_path / "made-up-plant" / "ledger.csv").write_text("mine", encoding="utf-8")
    menu.actions()[-1].trigger()
    assert edited.read_text(encoding="utf-8") == "mine"
    assert len(list((tmp_path / "made-up-plant-2").glob("*.csv"))) == 5


def test_a_full_list_fits_a_small_screen(user, tmp_path):
    rows = listed(user, *(tmp_path / f"{'Long name ' * 9}{number}.ewb" for number in range(8)))
    remark_of(user, rows[-1])
    page = user.window.start_page
    assert page.horizontalScrollBar().maximum() == page.verticalScrollBar().maximum() == 0
    assert all(row.open.title.height() >= row.open.title.fontMetrics().height() for row in rows)


def test_an_examples_linked_studies_get_translated_titles_and_stay_linked(user):
    with language("zh-TW"):
        user.window.files.add_example(RESOURCES / "examples" / "prtr" / "5-boiler-link.toml")
    assert user.window.document.project.studies[1].title == "鍋爐房"
    assert [row["study"] for row in user.study.rows("links")] == ["鍋爐房"]
    assert not user.worksheet.errors

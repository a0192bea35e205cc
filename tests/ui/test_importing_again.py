"""Updates, repeated files, logs' columns, the choice of a table, and folders. The tests wrote each expected value."""

from dataclasses import replace

from PySide6.QtWidgets import QFileDialog

from workbench.engine.findings import Level
from workbench.ui.importing.actions import import_any
from workbench.ui.widgets.dialogs import file_to_open, file_to_write, files_to_open
from workbench.ui.widgets.writing import suggested_path

LOG = "Time,FT-101 Flow (Nm3/h),AT-301 CH4 (%),Flame,Probe A (degC),Probe B (degC)\n"


def written(folder, name, text):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def months(folder, *numbers):
    return [written(folder, f"{n}.csv", f"{LOG}2024-0{n}-01 00:00,100,50,1,900,800\n") for n in numbers]


def bring(user, paths, *work, page=""):
    user.answers += work
    import_any(user.window, user.window.document, page, paths)
    assert not user.answers


def confirm(dialog):
    dialog.confirm.click()


def warnings(user):
    return [each for file in user.study.attachments for each in file.findings if each.level is Level.WARNING]


def test_an_update_shows_its_changes_first(user, tmp_path):
    user.start("prtr")
    bring(user, [written(tmp_path, "a.csv", "Name,Purchased (kg)\nPaint,5\nOil,7\n")], confirm)

    def review(dialog):
        assert dialog.views.currentWidget() is dialog.changes
        assert dialog.changes.lines.rows[0] == ["Changed", "Paint", "Purchased", "5 kg", "6 kg"]
        user.choose(dialog.modes, "replace")
        assert dialog.outcome.text() == "Rows: 0 added, 1 changed, 1 removed, 0 unchanged."
        user.choose(dialog.modes, "update")
        confirm(dialog)

    bring(user, [written(tmp_path, "b.csv", "Name,Purchased (kg)\nPaint,6\n")], review)
    assert [row["purchased"] for row in user.study.rows("materials")] == ["6 kg", "7 kg"]


def test_files_go_to_the_tables_that_they_fit_in_one_step_and_a_doubt_is_a_question(user, tmp_path):
    user.start("prtr")
    stock = written(tmp_path, "a.csv", "Name,Purchased (kg)\nPaint,5\n")
    contents = written(tmp_path, "b.csv", "Material,Substance,Content (%)\nPaint,Toluene,10\n")
    bring(user, [stock, contents], confirm, confirm, page="contents")
    assert len(user.study.rows("materials")) == len(user.study.rows("contents")) == 1
    user.window.document.history.undo()
    assert not user.study.attachments

    def choose(dialog):
        user.choose(dialog.tables, "samples")
        dialog.accept()

    bring(user, [written(tmp_path, "c.csv", "Foo,Bar\n1,2\n")], choose, lambda dialog: dialog.reject())
    assert "c.csv" in user.questions[-1] and not user.study.attachments


def enclosed_flare_with_logs(user, folder):
    def first(dialog):
        assert not dialog.confirm.isEnabled() and "Flare temperature" in dialog.problems.lines[0].message
        user.choose(dialog.mapping.columns["temperature"], "$E")
        [not_needed] = dialog.problems.buttons
        not_needed.click()
        confirm(dialog)

    user.start("flare")
    user.window.document.set_input("type", "enclosed", "")
    bring(user, months(folder, 1, 2, 3), first)


def temperatures(user):
    return [file.readings.columns["temperature"][0] for file in user.study.attachments]


def test_a_needed_and_an_unneeded_column_are_settled_at_the_first_file(user, tmp_path):
    enclosed_flare_with_logs(user, tmp_path)
    assert temperatures(user) == [900] * 3 and not warnings(user)


def test_a_flow_in_actual_cubic_metres_asks_for_the_gas_temperature_and_pressure(user, tmp_path):
    def work(dialog):
        assert [line.message.split("“")[1][:8] for line in dialog.problems.lines] == ["Gas temp", "Gas pres"]
        while dialog.problems.buttons:
            dialog.problems.buttons[0].click()
        confirm(dialog)

    user.start("flare")
    bring(user, [written(tmp_path, "a.csv", "Time,Flow (m3/h),CH4 (%),Flame\n2024-01-01 00:00,9,50,1\n")], work)
    assert len(user.study.attachments) == 1


def test_a_log_that_is_there_under_another_name_can_only_be_skipped_or_replace_the_others(user, tmp_path):
    enclosed_flare_with_logs(user, tmp_path)

    def skip(dialog):
        assert not dialog.confirm.isEnabled() and "2.csv" in dialog.problems.lines[0].message
        dialog.skip.click()

    copy = written(tmp_path, "0 copy.csv", (tmp_path / "2.csv").read_text(encoding="utf-8"))
    bring(user, [copy, *months(tmp_path, 4)], skip, confirm)
    assert [file.name for file in user.study.attachments] == ["1.csv", "2.csv", "3.csv", "4.csv"]


def test_a_logs_columns_are_changed_for_one_file_or_all_alike(user, tmp_path):
    enclosed_flare_with_logs(user, tmp_path)
    user.go("log")
    for all_alike, expected in ((False, [800, 900, 900]), (True, [800] * 3)):

        def remap(dialog, all_alike=all_alike):
            assert dialog.mapping.columns["temperature"].currentData() == "$E" and not dialog.problems.buttons
            user.choose(dialog.mapping.columns["temperature"], "$F")
            dialog.all_alike.setChecked(all_alike)
            confirm(dialog)

        user.answers.append(remap)
        user.input("log").edit.click()
        assert temperatures(user) == expected
        user.window.document.history.undo()
        assert temperatures(user) == [900] * 3


def test_importing_a_log_that_a_workbook_left_out_supplies_it(user, tmp_path):
    enclosed_flare_with_logs(user, tmp_path)
    left_out = tuple(replace(each, content=None, readings=None) for each in user.study.attachments)
    user.window.document.change_study("", replace(user.study, attachments=left_out))
    bring(user, months(tmp_path, 1, 2, 3))
    assert temperatures(user) == [900] * 3


def test_each_kind_of_dialog_remembers_its_own_folder(user, tmp_path, monkeypatch):
    tables, projects, exports = folders = [tmp_path / name for name in ("tables", "projects", "exports")]
    started = []
    for folder in folders:
        folder.mkdir()
    answers = {
        "getOpenFileNames": [str(tables / "a.csv")],
        "getOpenFileName": str(projects / "a.ewb"),
        "getSaveFileName": str(exports / "a.pdf"),
    }
    for name, answer in answers.items():
        monkeypatch.setattr(QFileDialog, name, lambda *given, answer=answer: (started.append(given[2]) or answer, ""))
    for _time in range(2):
        files_to_open(user.window, "", "tables", "")
        file_to_open(user.window, "", "projects", "")
        file_to_write(user.window, "", suggested_path("a", ".pdf"), "")
    assert started[3:] == [str(tables), str(projects), str(exports / "a.pdf")]
    assert suggested_path("a", ".ewb").parent == projects

import subprocess
import sys
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from tests.ui.driver import CONTROL
from workbench.engine.reference.library import shipped
from workbench.engine.studies.study import Study
from workbench.files.projects.project_file import open_project


def test_typing_is_one_undo_step_that_returns_to_its_page(user):
    user.open_example("opacity/1-epri")
    user.go("no2")
    user.type("no2", "120")
    user.go("summary")
    user.type("limit", "15")
    user.press(Qt.Key.Key_Z, CONTROL)
    user.press(Qt.Key.Key_Z, CONTROL)
    assert user.input("no2").editor.line.text() == "91"
    assert not user.window.document.is_modified
    user.press(Qt.Key.Key_Y, CONTROL)
    assert user.study.text("no2") == "120 ppmv"


def test_several_studies_are_saved_and_reopened_from_the_recent_files(user, tmp_path):
    user.open_example("opacity/1-epri")
    user.open_example("boiler/example-1")
    user.window.document.duplicate_study()
    path = tmp_path / "โครงการ 1.ewb"
    user.answers.append(path)
    user.press(Qt.Key.Key_S, CONTROL)
    assert user.window.windowTitle().startswith(path.name)
    saved = [study.inputs for study in user.window.document.project.studies]
    user.press(Qt.Key.Key_N, CONTROL)
    assert user.window.start_page.isVisible()
    user.click(user.window.start_page.recent.rows[0].open)
    assert [study.inputs for study in user.window.document.project.studies] == saved
    assert {study.id for study in user.window.document.project.studies} <= set(
        user.window.workspace.navigator.studies.lines
    )


def test_removing_the_last_study_can_be_undone(user):
    user.open_example("boiler/example-1")
    emission = user.result("emission")
    user.window.document.remove_study()
    assert user.window.start_page.isVisible()
    user.window.document.history.undo()
    assert user.result("emission") == emission


def test_unsaved_work_is_asked_about(user, tmp_path):
    user.start("opacity")
    user.type("plant", "North")
    user.answers += ["cancel", "save", None, "save", tmp_path / "a.ewb"]
    assert not user.window.close()
    assert not user.window.close()  # The file dialog was cancelled.
    assert user.window.close()
    assert open_project(tmp_path / "a.ewb").studies[0].text("plant") == "North"


def test_a_failed_save_offers_retry_and_another_name(user, tmp_path):
    user.start("opacity")
    (tmp_path / "taken.ewb").mkdir()
    user.answers += [tmp_path / "taken.ewb", "retry", "elsewhere", tmp_path / "free.ewb"]
    assert user.window.files.save()
    assert "taken.ewb" in user.questions[1]
    assert user.window.document.path == tmp_path / "free.ewb"


def test_a_damaged_file_leaves_the_open_project_alone(user, tmp_path):
    user.start("opacity")
    user.type("plant", "North")
    (tmp_path / "cut.ewb").write_bytes(b"PK\x03\x04")
    user.answers += ["discard", "ok"]
    user.window.files.open(tmp_path / "cut.ewb")
    assert "cut.ewb cannot be read" in user.questions[-1]
    assert user.study.text("plant") == "North"


def test_a_study_of_an_unknown_method_is_kept_and_explained(user):
    user.window.document.add_studies(Study("later", "From a newer version"))
    assert user.worksheet and "no method named" in user.page.findings.text()


def test_a_changed_library_is_offered_and_not_applied_quietly(user):
    user.open_example("boiler/example-1")
    current = user.result("emission")
    older = [{**row, "factor": str(float(row["factor"]) * 2)} for row in shipped("boiler/factors")]
    user.window.document.change_study("", replace(user.study, library={"boiler/factors": older}))
    assert user.result("emission") == pytest.approx(2 * current)
    user.answers.append("update")
    user.click(user.page.update_library)
    assert user.result("emission") == current


def test_a_study_with_whole_tables_can_be_edited_to_use_a_newer_row(user):
    user.open_example("boiler/example-1")
    boilers, current = user.study.rows("boilers"), user.result("emission")
    without_its_fuel = [row for row in shipped("boiler/fuels") if row["id"] == "natural-gas"]
    own = [{**boilers[0], "fuel": "natural gas", "fuel_use": "1 t/yr", "factor": "1e-10 kg/t"}]
    older = replace(user.study.with_input("boilers", own), library={"boiler/fuels": without_its_fuel})
    user.window.document.change_study("", older)
    assert user.result("emission") == pytest.approx(1e-10)
    user.window.document.set_input("boilers", boilers, "")
    assert user.result("emission") == current


def test_a_slow_calculation_can_be_cancelled_and_a_newer_one_supersedes_it(user, calculations_held):
    user.open_example("opacity/1-epri")
    user.go("no2")
    with calculations_held():
        user.type("no2", "45")
        user.wait_until(user.wizard.header.cancel.isVisible)
        assert not user.page.results.isEnabled()
        user.click(user.wizard.header.cancel)
        assert user.worksheet is None
        assert "Cancelled" in user.wizard.header.headline.text()
    user.wizard.header.headline.linkActivated.emit("again")
    assert user.worksheet.study.text("no2") == "45 ppmv"
    assert user.page.results.isEnabled()


def test_the_start_page_loads_no_heavy_library():
    code = (
        "import sys; from PySide6.QtWidgets import QApplication; from workbench.ui.shell.application import MainWindow;"
        "app = QApplication([]); window = MainWindow(); window.show(); app.processEvents();"
        "print(sorted({'numpy', 'pandas', 'matplotlib', 'pint'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout.strip() == b"[]"

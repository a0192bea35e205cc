import pytest
from PySide6.QtCore import Qt

from tests import spreadsheet
from workbench.engine.projects.calculation import calculate
from workbench.files.workbook import read_workbook
from workbench.i18n import language

SHIFT = Qt.KeyboardModifier.ShiftModifier


def texts(path):
    return " ".join(str(cell.value) for sheet in spreadsheet.cached(path) for row in sheet.iter_rows() for cell in row)


@pytest.mark.exhaustive
def test_notes_follow_their_rows_into_the_workbook_and_back(user, tmp_path):
    user.open_example("prtr/1-case-study")
    user.page.focus_field("year")
    user.answers.append("=From the permit")
    user.press(Qt.Key.Key_F2, SHIFT)
    user.go("materials")
    user.page.focus_field("materials[2].purchased")
    user.answers.append("Invoice 17")
    user.press(Qt.Key.Key_F2, SHIFT)
    user.input("materials").table.rows.insert(0, 1)
    assert "Invoice 17" in user.worksheet.find("materials[3].purchased").note
    path = user.export(tmp_path / "a.xlsx")
    assert "Materials, row 3: Purchased Invoice 17" in texts(path)
    assert "=From the permit" in texts(path)
    assert read_workbook(path).project.studies[0].inputs == user.study.inputs


def test_an_acknowledgement_holds_in_every_language_until_its_figures_change(user, tmp_path):
    user.window.menus.languages["th"].trigger()
    user.qtbot.wait(10)
    user.open_example("prtr/1-case-study")
    user.go("balance")
    user.answers.append("It is plated onto the parts")
    user.page.findings.linkActivated.emit("reason:0")

    def reasons(worksheet):
        return [finding.reason for finding in worksheet.findings if finding.code == "unaccounted"]

    assert reasons(user.worksheet) == ["It is plated onto the parts"]
    with language("zh-TW"):
        assert reasons(calculate(user.study)) == ["It is plated onto the parts"]
    user.window.menus.report_languages["en"].trigger()
    assert "Accepted: It is plated onto the parts" in texts(user.export(tmp_path / "a.xlsx"))
    user.go("materials")
    user.paste("materials[2].purchased", "1400 t")
    assert reasons(user.worksheet) == [""]


def test_a_new_name_carries_a_materials_contents_in_one_step_but_a_pasted_list_does_not(user):
    user.open_example("prtr/1-case-study")
    user.go("materials")
    before = user.study
    first, second = (row["name"] for row in before.rows("materials")[:2])
    rows = user.input("materials").table.rows
    rows.write(0, [{"name": "Renamed"}])
    named = {row["material"] for row in user.study.rows("contents")}
    assert "Renamed" in named and first not in named
    user.window.document.history.undo()
    assert user.study == before
    user.paste("materials[1].name", f"Another\n{second}")
    assert user.study.rows("materials")[0]["name"] == "Another"
    assert user.study.rows("contents") == before.rows("contents")

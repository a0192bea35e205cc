import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests import spreadsheet
from tests.ui.driver import plain
from tests.ui.process_driver import add_process


def test_the_case_study_from_an_empty_project_to_the_form(user, tmp_path):
    user.start("prtr")
    user.type("year", "2558")
    user.type("facility.name", "Case study")
    user.next()
    user.paste("materials", "name\tpurchased (t)\nCleaner\t6.7\nNickel bath\t1340\nChromium bath\t250\nPaint\t420\n")
    user.next()
    user.next()  # It has no safety data sheets.
    contents = "Cleaner\tacetone\t100\nNickel bath\tNi\t14.4\nChromium bath\tโครเมียม\t7.5\n"
    user.paste("contents", contents + "Paint\t108-88-3\t18\nPaint\txylol\t42\n")
    user.go("processes")
    assert "Cleaner: Acetone" in user.page.panel.to_do.toolTip()
    add_process(user, "cleaning", "remainder", material="Cleaner", waste="4.2", to="air")
    nickel = {"material": "Nickel bath", "substance": "Nickel and its compounds", "to": "waste", "amount": "350 kL"}
    add_process(user, "plating", "measurement", **nickel, concentration="78000 mg/L")
    add_process(user, "plating", "allocation", material="Chromium bath", to="wastewater")
    add_process(user, "painting", "remainder", material="Paint", waste="11", to="air")
    # Section 4.2.7 of the manual, with its paint waste corrected: 11 t × 18 % is 1,980 kg.
    expected = {"2.air": 2500, "73.waste": 27300, "26.wastewater": 187.5, "96.waste": 1980, "103.air": 171780}
    assert {name: user.result(f"substance.{name}") for name in expected} == pytest.approx(expected)
    assert plain(user.page.panel.to_do.text()) == "Still to estimate: Nickel bath (Nickel and its compounds)"
    user.go("form")
    book = spreadsheet.cached(user.export(tmp_path / "prtr.xlsx"))
    form = [cell.value for sheet in book if "PRTR 01" in sheet.title for row in sheet.iter_rows() for cell in row]
    assert "Case study" in form
    assert pytest.approx(171780) in form


def test_a_boilers_dioxins_stay_current_through_edits_and_a_new_title(user):
    user.open_example("boiler/example-1")
    dioxins = user.result("emission")
    user.open_example("prtr/1-case-study")
    user.go("processes")
    [box] = user.page.panel.links.boxes.values()
    box.click()
    assert user.result("substance.107.air") == dioxins
    user.window.document.go_to_study(0)
    user.paste("boilers[1].fuel_use", "500 t/day")
    user.wizard.rename()
    user.keys("Steam\n")
    user.window.document.go_to_study(1)
    assert user.study.rows("links") == [{"study": "Steam"}]
    assert user.result("substance.107.air") == pytest.approx(2 * dioxins)
    user.window.document.go_to_study(0)
    user.window.document.remove_study()
    assert "no study titled “Steam”" in user.worksheet.errors[0].message


def test_substances_and_materials_are_completed_while_typing(user):
    user.open_example("prtr/1-case-study")
    user.go("contents")
    for cell, letters, offered in (("contents[1].substance", "mek", "MEK"), ("contents[1].material", "pai", "Paint")):
        user.page.focus_field(cell)
        user.press(Qt.Key.Key_F2)
        completer = QApplication.focusWidget().completer()
        completer.setCompletionPrefix(letters)
        assert completer.currentCompletion() == offered
        user.press(Qt.Key.Key_Escape)


def test_an_input_beside_the_table_shows_its_finding(user):
    user.open_example("prtr/1-case-study")
    user.go("processes")
    user.page.focus_field("streams")
    finding = user.input("streams").form.findings["factor"]
    assert not finding.isVisible()
    user.paste("streams[1].by", "factor")
    assert user.worksheet.errors
    assert finding.isVisible()

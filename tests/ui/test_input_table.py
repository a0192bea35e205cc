import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from tests.ui.driver import CONTROL
from workbench.engine.findings import MISSING, Finding, Level
from workbench.i18n import language

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def table(user):
    user.start("opacity")
    user.go("sizes")
    user.paste("stages", "9\t80\r\n5\t60\r\n2\t\r\n")
    return user.input("stages").table


def cuts(user):
    return [row.get("cut") for row in user.study.rows("stages")]


def test_pasted_numbers_take_the_unit_of_their_column_and_blanks_stay_blank(user, table):
    assert user.study.rows("stages")[1:] == [{"cut": "5 um", "below": "60 %"}, {"cut": "2 um"}]


def test_headings_decide_the_columns_and_the_units(user, table):
    user.paste("stages[4].cut", "Net mass (g)\tCut [um]\n0.2\t1\n")
    assert user.study.rows("stages")[3] == {"cut": "1 um", "mass": "0.2 g"}


def test_a_block_that_is_too_wide_is_refused_whole(user, table):
    before = user.study
    user.paste("stages[1].gross", "1\t2\n")
    assert user.study is before
    assert "2 columns" in user.input("stages").refusal.text()


def test_copy_insert_delete_clear_and_undo(user, table):
    table.go_to("stages[1].cut")
    user.press(Qt.Key.Key_Down, SHIFT)
    user.press(Qt.Key.Key_Right, SHIFT)
    user.press(Qt.Key.Key_C, CONTROL)
    assert QApplication.clipboard().text() == "9 um\t80 %\n5 um\t60 %\n"
    user.press(Qt.Key.Key_Plus, CONTROL)
    assert cuts(user) == [None, None, "9 um", "5 um", "2 um"]
    user.press(Qt.Key.Key_Minus, CONTROL)
    assert cuts(user) == ["9 um", "5 um", "2 um"]
    table.go_to("stages[2].cut")
    user.press(Qt.Key.Key_Delete)
    assert cuts(user) == ["9 um", None, "2 um"]
    user.press(Qt.Key.Key_D, CONTROL)
    assert cuts(user) == ["9 um", "9 um", "2 um"]
    user.press(Qt.Key.Key_Z, CONTROL)
    user.press(Qt.Key.Key_Z, CONTROL)
    assert cuts(user) == ["9 um", "5 um", "2 um"]


def test_enter_after_tabs_returns_to_the_column_in_which_they_began(user, table):
    table.go_to("stages[4].cut")
    user.keys("1\t20\n0.5\t10\n")
    assert user.study.rows("stages")[3:] == [{"cut": "1 um", "below": "20 %"}, {"cut": "0.5 um", "below": "10 %"}]
    table.go_to("stages[1].below")
    user.keys("81\n61\n")
    assert user.study.rows("stages")[1] == {"cut": "5 um", "below": "61 %"}


def test_a_result_that_arrives_does_not_wipe_the_cell_being_typed(user, table):
    table.go_to("stages[1].cut")
    user.keys("8\n4")
    assert user.worksheet
    user.keys(".5\n")
    assert cuts(user) == ["8 um", "4.5 um", "2 um"]


def test_saving_takes_the_cell_being_typed(user, table, tmp_path):
    table.go_to("stages[1].cut")
    user.keys("7")
    user.answers.append(tmp_path / "a.ewb")
    user.press(Qt.Key.Key_S, CONTROL)
    assert cuts(user)[0] == "7 um"
    assert not user.window.document.is_modified


def test_a_column_can_be_given_another_unit(user, table):
    user.paste("stages[1].mass", "1\n2 g\n")
    table.rows.relabel("mass", "ug")
    assert [row.get("mass") for row in user.study.rows("stages")] == ["1 ug", "2 g", None]


def test_undo_takes_back_a_columns_unit_with_its_numbers(user, table):
    headings = table.rows.headings
    table.rows.relabel("below", "")
    assert table.rows.headings != headings
    user.press(Qt.Key.Key_Z, CONTROL)
    assert table.rows.headings == headings
    user.paste("stages[3].below", "1")
    assert user.study.rows("stages")[2]["below"] == "1 %"


def test_a_chosen_unit_lasts_through_other_edits(user, table):
    table.rows.relabel("mass", "ug")
    user.paste("stages[1].cut", "8")
    user.paste("stages[1].mass", "2 g\n3\n")
    user.paste("stages[3].mass", "4")
    assert [row["mass"] for row in user.study.rows("stages")] == ["2 g", "3 ug", "4 ug"]


@pytest.fixture
def streams(user):
    user.start("prtr")
    user.go("processes")
    user.window.document.set_input("streams", [{"process": "P", "temperature": "20 degC", "outlet": "Stack"}], "")
    assert user.worksheet
    return user.input("streams").table


def test_a_finding_that_arrives_does_not_take_the_input_being_typed(user, streams):
    user.page.focus_field("streams[1].temperature")
    user.press(Qt.Key.Key_A, CONTROL)
    user.keys("3")
    user.input("streams").show_findings([Finding(Level.ERROR, MISSING, "streams[1].factor", "")])
    user.keys("0")
    assert user.study.rows("streams") == [{"process": "P", "temperature": "30 degC", "outlet": "Stack"}]


def test_no_row_is_deleted_before_one_is_chosen(user, streams):
    streams.selectionModel().clear()
    streams.delete_rows()
    assert len(user.study.rows("streams")) == 1
    streams.go_to("streams[1].process")
    streams.delete_rows()
    assert not user.study.rows("streams")


def test_a_paste_before_any_cell_is_chosen_goes_below_the_rows(user, table):
    table.selectionModel().clear()
    QApplication.clipboard().setText("1\n0.5\n")
    table.paste()
    assert cuts(user) == ["9 um", "5 um", "2 um", "1 um", "0.5 um"]


def test_library_rows_and_devices_show_by_name_and_stay_ids(user):
    user.start("prtr")
    user.go("processes")
    user.paste("streams", "row\tdevices\nplating-nickel\tcyclone + bag-filter\nno-such-row\tcyclone + my own\n")
    user.input("streams").all_columns.setChecked(True)
    rows = user.input("streams").table.rows
    columns = [place for place, column in enumerate(rows.columns) if column.name in ("row", "devices")]
    assert [rows.text(0, column) for column in columns] == ["Nickel electroplating", "Cyclone + Bag filter"]
    assert [rows.text(1, column) for column in columns] == ["no-such-row", "Cyclone + my own"]
    assert [rows.copied(0, column) for column in columns] == ["plating-nickel", "cyclone + bag-filter"]
    with language("th"):
        assert rows.text(0, columns[0]) == "การชุบนิกเกิลด้วยไฟฟ้า"  # The row's name_th in allocations.csv.


@pytest.fixture
def materials(user):
    user.start("prtr")
    user.go("materials")
    rows = [{"name": "Paint", "purchased": "12 t"}, {"name": "Zinc", "purchased": "700 kg"}]
    user.window.document.set_input("materials", rows, "")
    return user.input("materials").table


def purchases(user):
    return [row["purchased"] for row in user.study.rows("materials")]


def test_a_bare_number_keeps_the_unit_of_the_cell_that_it_replaces(user, materials):
    materials.go_to("materials[2].purchased")
    user.keys("800\n")
    assert purchases(user) == ["12 t", "800 kg"]
    user.paste("materials[1].purchased", "13\n900\n")
    assert purchases(user) == ["13 t", "900 kg"]


def test_a_column_of_mixed_units_claims_none_and_gives_none(user, materials):
    assert "Purchased" in materials.rows.headings
    user.paste("materials[3].purchased", "5")
    assert purchases(user)[2] == "5"
    assert ("unit", "materials[3].purchased") in {(each.code, each.field) for each in user.worksheet.errors}
    materials.rows.relabel("purchased", "L")
    assert purchases(user) == ["12 t", "700 kg", "5 L"]


def test_a_bare_number_among_mixed_shares_is_not_taken_for_a_fraction(user, materials):
    user.go("contents")
    user.paste("contents", "Paint\tToluene\t10 %\nPaint\tLead\t50 mg/kg\n")
    user.paste("contents[3].material", "Paint\tXylene\t0.5\n")
    assert ("unit", "contents[3].content") in {(each.code, each.field) for each in user.worksheet.errors}


def test_every_cell_with_a_finding_is_tinted_and_every_line_can_be_reached(user, materials):
    user.go("contents")
    names = [f"Tolu{letter}ne" for letter in "bcdfghk"] + ["Tolune"] * 40
    rows = [{"material": "Paint", "substance": name, "content": "1 %"} for name in [*names, "Benzne"]]
    rows[-1]["formula"] = "C6H6"
    user.window.document.set_input("contents", rows, "")
    assert user.worksheet
    view = user.input("contents")
    assert all(view.table.rows.index(row, 1).data(Qt.ItemDataRole.BackgroundRole) for row in range(len(rows)))
    assert "Tolubne" in view.findings.text() and "Benzne" not in view.findings.text()
    view.findings.linkActivated.emit("more")
    pane = user.window.workspace.problems
    assert pane.isVisible() and any("Benzne" in pane.list.rows.text(row) for row in range(pane.list.rows.rowCount()))

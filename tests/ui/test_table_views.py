"""Sorting, filtering, the frozen name, a wide table's form, and the tabs of a page."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLineEdit

from tests.ui.driver import CONTROL, LEFT
from workbench import i18n
from workbench.engine.methods.registry import METHODS
from workbench.engine.worksheets.summary import KeyRow, KeyTable
from workbench.ui.results.key_table import KeyTableView

STOCK = {"Paint 10": "12 t", "Zinc": "700 kg", "Paint 2": "3 t", "Ink": "oops"}


@pytest.fixture
def view(user):
    user.start("prtr")
    user.go("materials")
    user.window.document.set_input("materials", [{"name": n, "purchased": p} for n, p in STOCK.items()], "")
    assert user.worksheet
    return user.input("materials")


def click_heading(user, table, column):
    header = table.horizontalHeader()
    user.qtbot.mouseClick(header.viewport(), LEFT, pos=QPoint(header.sectionViewportPosition(column) + 20, 8))


def shown(view):
    return [view.table.rows.text(row, 0) for row in range(view.table.rows.filled)]


def stock(user):
    return {row.get("name"): row.get("purchased") for row in user.study.rows("materials")}


def test_a_heading_sorts_by_amount_then_reverses_then_stops_and_the_study_stays(user, view):
    before = user.study
    click_heading(user, view.table, 2)
    assert [name for name in shown(view) if name != "Ink"] == ["Paint 10", "Paint 2", "Zinc"]
    click_heading(user, view.table, 2)
    assert shown(view) == ["Zinc", "Paint 2", "Paint 10", "Ink"]
    click_heading(user, view.table, 2)
    assert shown(view) == list(STOCK)
    assert user.study is before


def test_edits_and_findings_reach_their_rows_while_sorted(user, view):
    view.table.sort_by(0)
    assert shown(view) == ["Ink", "Paint 2", "Paint 10", "Zinc"]
    tinted = [bool(view.table.rows.index(row, 2).data(Qt.ItemDataRole.BackgroundRole)) for row in range(4)]
    assert tinted == [True, False, False, False]
    user.page.focus_field("materials[4].purchased")
    user.keys("1 kg\n2 kg\n")
    assert stock(user) == {**STOCK, "Ink": "1 kg", "Paint 2": "2 kg"}
    user.press(Qt.Key.Key_Plus, CONTROL)
    assert shown(view) == ["Ink", "Paint 2", "", "Paint 10", "Zinc"]
    user.page.focus_field("materials[3].name")
    user.press(Qt.Key.Key_Minus, CONTROL)
    assert list(stock(user)) == [None, "Paint 10", "Paint 2", "Ink"]


def test_a_paste_and_a_deletion_pass_over_the_rows_that_a_filter_hides(user, view):
    view.filter.setText("paint")
    user.paste("materials[1].name", "A\t\t1 t\nB\t\t2 t\nC\t\t3 t\n")
    assert list(stock(user).items()) == [("A", "1 t"), ("Zinc", "700 kg"), ("B", "2 t"), ("Ink", "oops"), ("C", "3 t")]
    assert shown(view) == ["A", "B", "C"]
    view.table.selectAll()
    view.table.delete_rows()
    assert list(stock(user)) == ["Zinc", "Ink"]


def test_going_to_a_hidden_row_takes_the_filter_off(user, view):
    view.filter.setText("paint")
    user.wizard.go_to_field("materials[2].purchased")
    user.keys("800\n")
    assert not view.filter.text()
    assert stock(user) == {**STOCK, "Zinc": "800 kg"}


def test_a_cell_keeps_its_arithmetic(user, view):
    user.page.focus_field("materials[2].purchased")
    user.keys("5*(20-12)\n")
    assert view.table.rows.text(1, 2) == stock(user)["Zinc"] == "5*(20-12) kg"


@pytest.fixture
def streams(user):
    user.open_example("prtr/1-case-study")
    user.go("processes")
    return user.input("streams")


def test_the_form_edits_the_current_row_of_a_sorted_table_as_one_step(user, streams):
    before = user.study.rows("streams")
    streams.table.sort_by(0)
    user.wizard.go_to_field("streams[3].removal")
    user.keys("85")
    assert user.study.rows("streams") == [*before[:2], {**before[2], "removal": "85 %"}, *before[3:]]
    user.press(Qt.Key.Key_Z, CONTROL)
    assert user.study.rows("streams") == before


def test_a_whole_row_is_copied_and_pasted_with_the_inputs_of_its_form(user, streams):
    rows = user.study.rows("streams")
    row = next(number for number, each in enumerate(rows) if "row" in each)
    streams.table.selectRow(row)
    streams.table.copy()
    user.paste(f"streams[{len(rows) + 1}].process", QApplication.clipboard().text())
    assert user.study.rows("streams")[-1] == rows[row]


def test_devices_are_picked_by_name_one_after_another(user, streams):
    user.wizard.go_to_field("streams[1].devices")
    line = streams.form.editors["devices"].line
    user.qtbot.keyClicks(line, "Cyclone + bag")
    user.qtbot.keyClick(line.completer().popup(), Qt.Key.Key_Down)
    line.completer().popup().hide()
    assert line.text() == "Cyclone + Bag filter"
    assert user.study.rows("streams")[0]["devices"] == "cyclone + bag-filter"


@pytest.mark.parametrize("code", i18n.LANGUAGES)
@pytest.mark.parametrize("place", ["prtr.streams.row", "prtr.streams.devices", "boiler.boilers.row"])
def test_every_library_row_has_a_name_of_its_own(place, code):
    method, table, name = place.split(".")
    column = next(each for each in METHODS[method].load().fields[table].columns if each.name == name)
    with i18n.language(code):
        for value in column.suggestions():
            assert column.label_of(value) != value
            assert column.value_of(column.label_of(value)) == value


def test_the_name_stays_in_view_and_hides_no_current_cell(user, streams):
    streams.all_columns.setChecked(True)
    table = streams.table
    for name in ("outlet", "substance"):
        user.wizard.go_to_field(f"streams[2].{name}")
        assert table.frozen.isVisible()
        assert table.visualRect(table.currentIndex()).left() >= table.columnWidth(0)
    user.wizard.go_to_field("streams[2].process")
    user.keys("X")
    assert not table.frozen.isVisible()


def test_going_to_a_field_opens_its_tab(user, streams):
    user.wizard.go_to_field("samples[1].flow")
    assert user.input("samples").table.hasFocus()
    assert not streams.isVisible()


def test_a_long_result_has_a_tab_where_a_sorted_figure_explains_itself(user):
    user.start("prtr")
    names = [f"Paint {number}" for number in range(1, 31)]
    stock = [{"name": name, "purchased": f"{number} t"} for number, name in enumerate(names, 1)]
    user.window.document.set_input("materials", stock, "")
    user.go("materials")
    (result,) = user.page.answer.long_tables.values()
    user.page.parts.tabs.choose(result)
    rows, last = result.rows, result.rows.columnCount() - 1
    result.filter.setText("paint 2")
    result.grid.sort_by(last)
    assert rows.text(0, 0) == "Paint 29"
    assert rows.entry(rows.index(0, last)).to("t").value == pytest.approx(29)


def test_a_summarys_total_stays_below_its_sorted_rows(user):
    view = KeyTableView()
    user.qtbot.addWidget(view)
    rows = [KeyRow("Zinc", ["1"]), KeyRow("Lead", ["2"]), KeyRow("All", ["3"], is_total=True)]
    view.show_table(KeyTable("", ["Substance", "Note"], rows))
    view.sort_by(0)
    assert [view.rows.text(row, 0) + view.rows.text(row, 1) for row in range(3)] == ["Lead2", "Zinc1", "All3"]


def test_the_form_suggests_the_names_of_another_table(user, streams):
    user.window.document.set_input("samples", [{"series": "Outfall"}], "")
    user.wizard.go_to_field("streams[1].samples")
    assert streams.form.editors["samples"].line.completer().model().stringList() == ["Outfall"]


def test_the_list_of_library_rows_opens_by_keyboard_and_stores_the_id(user, streams):
    user.wizard.go_to_field("streams[1].row")
    user.press(Qt.Key.Key_Down, Qt.KeyboardModifier.AltModifier)
    popup = QApplication.activePopupWidget()
    popup.setCurrentIndex(popup.model().match(popup.model().index(0, 0), 0, "Nickel electroplating")[0])
    user.qtbot.keyClick(popup, Qt.Key.Key_Return)
    assert user.study.rows("streams")[0]["row"] == "plating-nickel"


def test_another_unit_for_the_column_does_not_work_out_a_files_fraction(user, view):
    rows = [{"name": "Ink", "purchased": "1/2 kg", "@purchased": "stock.csv, B2"}, {"name": "Oil", "purchased": "3 kg"}]
    user.window.document.set_input("materials", rows, "")
    view.table.rows.relabel("purchased", "t")
    assert stock(user)["Oil"] == "3 t"
    assert "materials[1].purchased" in [error.field for error in user.worksheet.errors]


def test_a_rows_form_shows_the_whole_of_a_number(user):
    user.open_example("boiler/example-1")
    rows = [{**user.study.rows("boilers")[0], "factor": "1.50745e-10 kg/t"}]
    user.window.document.set_input("boilers", rows, "")
    assert user.worksheet
    line = next(each for each in user.page.findChildren(QLineEdit) if each.text() == "1.50745e-10")
    user.wait_until(lambda: line.width() >= line.minimumWidth())
    assert line.width() > line.fontMetrics().horizontalAdvance(line.text()) + 8

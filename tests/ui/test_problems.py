import pytest
from PySide6.QtCore import QPoint, Qt

from tests.engine.calculating import BOILER
from tests.engine.projects.sites import report, tank
from tests.ui.driver import LEFT, plain
from workbench.engine.studies.study import Study
from workbench.ui.results.problem_rows import Column

ACCEPTED = 2


def misspelt(*names, **place):
    contents = [{"material": "Paint", "substance": name, "content": "0.001 %"} for name in names]
    return report(links=(), **place).with_input("contents", contents).with_input("streams", [])


def opened(user, *studies):
    user.window.document.add_studies(*studies)
    user.window.workspace.review_problems()
    assert user.worksheet
    return user.window.workspace.problems


def rows_of(pane, code):
    return [row for row, each in enumerate(pane.list.rows.problems) if each.finding.code == code]


def click(user, pane, row, column):
    index = pane.list.rows.index(row, column)
    pane.list.scrollTo(index)
    user.qtbot.mouseClick(pane.list.viewport(), LEFT, pos=pane.list.button_at(index).center().toPoint())
    assert user.worksheet


def substances(study):
    return [row["substance"] for row in study.rows("contents")]


def test_a_line_names_its_place_and_goes_to_its_cell_in_another_study(user):
    pane = opened(user, tank(year=2025), misspelt("Toluene", "Benzne"))
    [row] = rows_of(pane, "unlisted")
    assert pane.list.rows.place(row).startswith("Report 2025 › ") and pane.list.rows.place(row).endswith(" › Paint")
    pane.list.setCurrentIndex(pane.list.rows.index(row, Column.TEXT))
    user.press(Qt.Key.Key_Return)
    assert user.study.method == "prtr" and user.input("contents").table.currentIndex().row() == 1


def test_a_fix_says_what_it_writes_and_changes_one_row(user):
    pane = opened(user, misspelt("Toluen", "Toluen"))
    row = rows_of(pane, "unlisted")[1]
    assert pane.list.rows.offer(row, Column.ONE) == ("Use “Toluene”", "Use “Toluene” in place of “Toluen”")
    click(user, pane, row, Column.ONE)
    assert substances(user.study) == ["Toluen", "Toluene"]


def test_a_click_on_the_text_above_a_button_fixes_nothing(user):
    pane = opened(user, misspelt("Toluen"))
    user.window.workspace.fold_explanation()
    assert user.worksheet
    cell = pane.list.visualRect(pane.list.rows.index(rows_of(pane, "unlisted")[0], Column.ONE))
    user.qtbot.mouseClick(pane.list.viewport(), LEFT, pos=QPoint(cell.center().x(), cell.top() + 8))
    assert substances(user.study) == ["Toluen"] and user.input("contents").table.currentIndex().row() == 0


def test_the_same_fix_in_two_studies_is_one_step_and_spares_another_year(user):
    pane = opened(user, misspelt("Toluen", "Toluen"), misspelt("Toluen", year="2024"), misspelt("Toluen"))
    document = user.window.document
    before = document.project
    assert [pane.list.rows.problems[row].year for row in rows_of(pane, "unlisted")] == [2025, 2025, 2025, 2024]
    click(user, pane, rows_of(pane, "unlisted")[0], Column.ALL)
    assert [substances(each) for each in document.project.studies] == [["Toluene"] * 2, ["Toluen"], ["Toluene"]]
    document.history.undo()
    assert document.project == before


def test_fixes_that_differ_are_shown_and_can_be_left_out(user):
    pane = opened(user, misspelt("Toluen", "Benzne", "Styren", "Toluen"))

    def untick_benzene(dialog):
        assert "“Benzne”" in dialog.list.item(1).text()
        dialog.list.item(1).setCheckState(Qt.CheckState.Unchecked)
        dialog.accept()

    user.answers.append(untick_benzene)
    click(user, pane, rows_of(pane, "unlisted")[0], Column.ALL)
    assert substances(user.study) == ["Toluene", "Benzne", "Styrene", "Toluene"]


def test_a_fix_is_not_written_into_rows_that_have_moved_since(user, calculations_held):
    pane = opened(user, misspelt("Toluen", "Benzene"))
    [row] = rows_of(pane, "unlisted")
    with calculations_held():
        user.window.document.set_input("contents", user.study.rows("contents")[::-1], "")
        pane.list.chosen.emit(row, Column.ONE)
    assert substances(user.study) == ["Benzene", "Toluen"]


def test_the_keys_reach_a_fix_and_a_second_enter_fixes_nothing_more(user):
    pane = opened(user, misspelt("Toluen", "Benzne"))
    pane.list.setCurrentIndex(pane.list.rows.index(rows_of(pane, "unlisted")[0], Column.TEXT))
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Return):
        user.press(key)
    assert user.worksheet
    user.press(Qt.Key.Key_Return)
    assert substances(user.study) == ["Toluene", "Benzne"]


def accepting_all(reason):
    def work(dialog):
        confirm = dialog.buttons.buttons()[0]
        dialog.reason.clear()
        assert not confirm.isEnabled()
        dialog.reason.setText(reason)
        dialog.all.setChecked(True)
        confirm.click()

    return work


def test_like_warnings_are_accepted_changed_and_withdrawn_together(user):
    pane = opened(user, misspelt("Toluen", "Benzne", "Styren"))
    history = user.window.document.history
    inputs, steps = user.study.inputs, history.count()
    user.answers.append(accepting_all("Not listed"))
    click(user, pane, rows_of(pane, "unlisted")[0], Column.REASON)
    assert not rows_of(pane, "unlisted") and history.count() == steps + 1
    pane.tabs.setCurrentIndex(ACCEPTED)
    user.answers.append(accepting_all("Checked"))
    click(user, pane, 0, Column.REASON)
    assert [each.finding.reason for each in pane.list.rows.problems] == ["Checked"] * 3
    click(user, pane, 0, Column.ONE)
    assert pane.tabs.tabText(ACCEPTED) == "Accepted  2"
    click(user, pane, 0, Column.ALL)
    assert user.study.inputs == inputs


def test_a_warning_of_the_inventory_is_listed_and_accepted(user):
    pane = opened(user, tank("A", year=2025, source="TK-1"), tank("B", year=2025, source="TK-1"))
    user.answers.append("Two halves of the year")
    click(user, pane, rows_of(pane, "counted-twice")[0], Column.REASON)
    pane.tabs.setCurrentIndex(ACCEPTED)
    assert pane.list.rows.text(0).endswith("Accepted: Two halves of the year")


def test_a_warning_about_a_year_leads_to_where_the_year_is_entered(user):
    pane = opened(user, tank())

    def enter_year(dialog):
        dialog.years[0].setText("2025")
        dialog.accept()

    user.answers.append(enter_year)
    click(user, pane, rows_of(pane, "no-year")[0], Column.TEXT)
    assert user.study.year == 2025 and not rows_of(pane, "no-year")


def test_a_long_list_beside_a_field_continues_in_the_pane(user):
    pane = opened(user, misspelt("Toluen", "Benzne", "Styren", "Phenl", "Methanl"))
    user.wizard.go_to_page("contents")
    pane.fold.click()
    view = user.input("contents").findings
    assert user.worksheet and "Methanl" not in view.text()
    view.linkActivated.emit("more")
    shown = pane.list.rows.problems[pane.list.currentIndex().row()].finding
    assert pane.isVisible() and shown in view.findings and shown.message not in plain(view.text())


def test_the_hidden_pane_counts_but_lists_nothing_and_a_blank_is_no_alarm(user):
    pane, counts = user.window.workspace.problems, []
    pane.counted.connect(lambda *count: counts.append(count))
    pane.hide()
    user.window.document.add_studies(Study("tank", "Empty", year=2025))
    assert user.worksheet.errors and counts[-1] == (0, 0)
    user.window.document.change_study("", user.study.with_input("diameter", "3 kg"))
    assert user.worksheet and counts[-1] == (1, 0) and not pane.list.rows.problems


def test_the_last_of_thousands_is_reached_and_shown_whole(user):
    pane = opened(user, misspelt(*["Toluen"] * 2000, "Benzne"))
    last = rows_of(pane, "unlisted")[-1]
    assert len(rows_of(pane, "unlisted")) == 2001
    pane.list.scrollTo(pane.list.rows.index(last, Column.TEXT))
    assert pane.list.rowHeight(last) > 2 * pane.list.fontMetrics().height()


@pytest.mark.parametrize("way", ["pane", "field"])
def test_a_near_factor_is_offered_in_words(user, way):
    pane = opened(user, Study("boiler", inputs={"boilers": [BOILER | {"controls": "none"}]}, year=2025))
    assert "Fix: Use the factor for " in pane.list.rows.text(0)
    if way == "pane":
        click(user, pane, 0, Column.ONE)
    else:
        click(user, pane, 0, Column.TEXT)
        assert "Use the factor for " in plain(user.input("boilers").findings.text())
        user.input("boilers").findings.linkActivated.emit("fix:0")
    assert not user.worksheet.errors and rows_of(pane, "near-miss")


def test_a_files_name_keeps_its_case_beside_a_table(user, tmp_path):
    (path := tmp_path / "stages.csv").write_text("Stage,Cut (um),Net mass (mg)\nA,10,2\nB,1,3\n", encoding="utf-8")
    user.start("opacity")
    user.go("sizes")
    user.answers.append(lambda dialog: user.click(dialog.confirm))
    user.window._take_files([path], None)
    assert "stages.csv" in user.message("stages")

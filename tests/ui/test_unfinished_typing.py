"""A cell or a title that is still being typed in, when something else changes the project."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMenu, QToolButton

from tests.ui.driver import CONTROL, LEFT
from workbench.ui.shell.start_page import ExamplesMenu


@pytest.fixture
def table(user):
    user.start("opacity")
    user.go("sizes")
    user.paste("stages", "9\n5\n2\n")
    return user.input("stages").table


def cuts(study):
    return [row.get("cut") for row in study.rows("stages")]


def click_button(user, text):
    user.click(next(each for each in user.input("stages").findChildren(QToolButton) if each.text() == text))


def pick(user, menu, action):
    """An open menu leaves the focus, and so a cell's editor, where it is."""
    menu.popup(user.window.pos())
    user.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(action).center())


def undo_by_menu(user):
    menu = next(each for each in user.window.menus.findChildren(QMenu) if each.title() == "&Edit")
    pick(user, menu, menu.actions()[0])


@pytest.mark.parametrize(
    ("button", "expected"),
    [
        ("Insert rows", ["9 um", None, "7 um", "2 um"]),
        ("Delete rows", ["9 um", "2 um"]),
        ("Paste", ["9 um", "4 um", "3 um"]),
    ],
)
def test_a_table_button_takes_the_typing_into_its_own_row_first(user, table, button, expected):
    QApplication.clipboard().setText("4\n3\n")
    table.go_to("stages[2].cut")
    user.keys("7")
    click_button(user, button)
    user.window.finish_typing()
    assert cuts(user.study) == expected


def test_undo_takes_back_the_typing_and_moves_no_row_under_it(user, table):
    table.go_to("stages[1].cut")
    table.delete_rows()
    user.keys("7")
    undo_by_menu(user)
    user.window.finish_typing()
    assert cuts(user.study) == ["5 um", "2 um"]


def test_undo_puts_no_table_into_another_study(user, table):
    document = user.window.document
    user.open_example("opacity/1-epri")
    user.type("plant", "North")
    stages = user.study.rows("stages")
    document.go_to_study(0)
    user.go("sizes")
    user.page.focus_field("stages[1].cut")
    user.keys("7")
    undo_by_menu(user)
    user.window.finish_typing()
    assert document.project.studies[1].rows("stages") == stages


def test_adding_an_example_leaves_the_typing_in_its_own_study(user, table):
    table.go_to("stages[1].cut")
    user.keys("7")
    menu = next(each for each in user.window.menus.findChildren(ExamplesMenu) if each.title() == "Stack opacity")
    menu.fill()
    pick(user, menu, menu.actions()[0])
    own, example = user.window.document.project.studies
    assert cuts(own) == ["7 um", "5 um", "2 um"]
    assert len(cuts(example)) > 3


def test_undo_gives_no_other_study_the_title_being_typed(user):
    document = user.window.document
    user.open_example("boiler/example-1")
    user.open_example("opacity/1-epri")
    user.type("plant", "North")
    titles = [study.title for study in document.project.studies]
    document.go_to_study(0)
    user.wizard.rename()
    user.keys("Oops")
    user.press(Qt.Key.Key_Z, CONTROL)
    user.window.finish_typing()
    assert [study.title for study in document.project.studies] == titles


def test_a_choice_in_a_cell_stays_undone(user):
    user.open_example("boiler/example-1")
    user.page.focus_field("boilers[1].use")
    user.press(Qt.Key.Key_F2)
    user.choose(QApplication.focusWidget(), "industrial")
    user.press(Qt.Key.Key_Z, CONTROL)
    user.window.finish_typing()
    assert user.study.rows("boilers")[0]["use"] == "power"


def test_a_suggestion_that_a_field_shows_is_what_the_study_holds(user):
    user.start("tank")
    user.wizard.go_to_field("site")
    user.type("site", "a")
    line = user.input("site").editor.line
    user.qtbot.keyClick(line.completer().popup(), Qt.Key.Key_Down)
    assert user.study.text("site") == line.text() != "a"
    line.completer().popup().hide()

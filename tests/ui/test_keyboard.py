import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QWidgetItem
from shiboken6 import Shiboken

from workbench import i18n
from workbench.engine.methods.registry import METHODS
from workbench.engine.reference.library import shipped
from workbench.engine.reference.substances import SUBSTANCES, suggestions


def test_enter_starts_a_method_at_its_first_input(user):
    user.window.start_page.methods["prtr"].start.setFocus()
    user.keys("\n2558")
    assert user.study.text("year") == "2558"


def test_tab_goes_from_the_page_to_its_buttons(user):
    user.open_example("tank/1-rayong")
    user.go("site")
    user.wizard.focus_page()
    for _press in range(40):
        user.keys("\t")
        if not user.page.isAncestorOf(QApplication.focusWidget()):
            break
    assert QApplication.focusWidget() is user.wizard.header.back


def test_the_page_scrolls_to_a_control_that_is_reached_from_its_buttons(user):
    user.open_example("prtr/1-case-study")
    user.go("balance")
    user.plots()
    user.wizard.header.back.setFocus()
    user.press(Qt.Key.Key_Backtab)
    assert user.page.isAncestorOf(QApplication.focusWidget())
    assert not QApplication.focusWidget().visibleRegion().isEmpty()


@pytest.mark.parametrize(("key", "cell"), [(Qt.Key.Key_Tab, (0, 2)), (Qt.Key.Key_Return, (1, 1))])
@pytest.mark.parametrize(("typed", "picks"), [("Toluene", False), ("Tolue", True)])
def test_a_cell_is_left_while_its_suggestions_are_open(user, key, cell, typed, picks):
    user.start("prtr")
    user.wizard.go_to_field("contents[1].substance")
    user.keys(typed)
    popup = QApplication.activePopupWidget()
    if picks:
        popup.setCurrentIndex(popup.model().match(popup.model().index(0, 0), 0, "Toluene")[0])
    user.qtbot.keyClick(popup, key)
    table = user.input("contents").table
    assert user.study.rows("contents")[0]["substance"] == "Toluene"
    assert table.hasFocus()
    assert (table.currentIndex().row(), table.currentIndex().column()) == cell


def test_no_step_of_an_empty_study_is_marked_done(user):
    user.start("prtr")
    steps = user.window.workspace.navigator.steps
    marks = {steps.item(row).data(Qt.ItemDataRole.AccessibleDescriptionRole) for row in range(steps.count())}
    assert marks == {"to do"}
    user.go("processes")
    assert "First complete the materials" in user.page.panel.to_do.text()


def test_a_page_in_chinese_ends_where_its_content_does(user):
    i18n.use_language("zh-TW")
    user.open_example("tank/1-rayong")
    user.plots()
    content = user.page.parts.tabs.stack.currentWidget().widget()
    assert content.height() == content.heightForWidth(content.width())


def test_names_are_suggested_in_the_language_of_the_window():
    with i18n.language("zh-TW"):
        assert {i18n._(row["name"]) for row in shipped(SUBSTANCES)} <= set(suggestions())
        assert {"甲苯", "Toluene"} <= set(METHODS["tank"].load().fields["liquid"].suggestions())


@pytest.mark.parametrize(("method", "page"), [("stack-test", 0), ("opacity", 1), ("flare", 0), ("tank", 0)])
def test_tab_comes_round_to_the_steps_again(user, method, page):
    user.start(method)
    user.window.document.go_to_page(page)
    assert user.worksheet
    user.wizard.header.next.setFocus()
    reached = []
    for _press in range(6):
        user.keys("\t")
        reached.append(QApplication.focusWidget())
    assert user.window.workspace.navigator.steps in reached


def test_control_tab_leaves_a_table(user):
    user.open_example("opacity/1-epri")
    user.wizard.go_to_field("stages[1].cut")
    table = user.input("stages").table
    assert table.hasFocus()
    user.press(Qt.Key.Key_Tab, Qt.KeyboardModifier.ControlModifier)
    assert not table.hasFocus()


def test_tab_leaves_no_wrapper_of_a_layout_item_to_outlive_it(user):
    def wrapped():
        return {id(each) for each in Shiboken.getAllValidWrappers() if isinstance(each, QWidgetItem)}

    user.open_example("opacity/1-epri")
    user.wizard.focus_page()
    before = wrapped()
    user.keys("\t")
    assert wrapped() <= before

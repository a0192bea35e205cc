from PySide6.QtCore import Qt

CONTROL = Qt.KeyboardModifier.ControlModifier


def search(user, text):
    user.press(Qt.Key.Key_F, CONTROL)
    assert user.window.search.hasFocus()
    user.keys(text)
    return user.window.search


def test_a_cas_number_leads_to_the_substances_cell(user, qtbot):
    user.open_example("prtr/1-case-study")
    user.open_example("opacity/1-epri")
    box = search(user, "108-88-3")
    assert box.list.isVisible()
    qtbot.keyClick(box.list, Qt.Key.Key_Return)
    assert not box.list.isVisible()
    assert user.wizard.method.pages[user.window.document.state.page].id == "contents"
    table = user.input("contents").table
    assert table.hasFocus()
    assert table.currentIndex().data() == "Toluene"


def test_the_arrows_choose_among_what_is_found(user, qtbot):
    user.open_example("opacity/1-epri")
    box = search(user, "particles")
    qtbot.keyClick(box.list, Qt.Key.Key_Down)
    qtbot.keyClick(box.list, Qt.Key.Key_Return)
    assert user.wizard.method.pages[user.window.document.state.page] is box.found[1].page
    assert not box.hasFocus()


def test_finding_nothing_says_so_and_escape_goes_back_to_the_page(user, qtbot):
    user.open_example("opacity/1-epri")
    before = user.window.document.state
    box = search(user, "zzzz")
    assert box.list.model().index(0, 0).data() == "Nothing found"
    qtbot.keyClick(box.list, Qt.Key.Key_Escape)
    assert not box.list.isVisible()
    assert not box.text()
    assert not box.hasFocus()
    assert user.window.document.state is before

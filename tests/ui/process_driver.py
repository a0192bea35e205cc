"""Works the dialog that adds streams."""

from PySide6.QtCore import Qt

from workbench.ui.inputs.editors import ChoiceEditor, TicksEditor


def tick(user, editor, values):
    for value in values.split("\n"):
        editor.list.scrollToItem(item := editor.items[value])
        place = editor.list.visualItemRect(item).center()
        user.qtbot.mouseClick(editor.list.viewport(), Qt.MouseButton.LeftButton, pos=place)


def answer(user, case=None, /, material="", **answers):
    dialog = user.page.panel.dialog
    if material:
        tick(user, dialog.materials, material)
    if case:
        user.choose(dialog.case, case)
    for name, text in answers.items():
        editor = dialog.fields.inputs[name].editor
        if isinstance(editor, ChoiceEditor):
            user.choose(editor.list, text)
        elif isinstance(editor, TicksEditor):
            tick(user, editor, text)
        else:
            editor.line.selectAll()
            user.qtbot.keyClicks(editor.line, text)
    assert dialog.add.isEnabled(), dialog.draft.findings
    user.click(dialog.add)
    with user.qtbot.waitActive(user.window):
        user.window.activateWindow()
    assert user.worksheet


def add_process(user, process, case, /, **answers):
    assert user.worksheet
    user.click(user.page.panel.add)
    user.choose(user.page.panel.dialog.process, process)
    assert not user.page.panel.dialog.add.isEnabled()
    answer(user, case, **answers)

"""Works the window as a user does: by clicks, keys and the clipboard."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from workbench.paths import RESOURCES
from workbench.ui.inputs.editors import ChoiceEditor
from workbench.ui.results.figure_list import Figures
from workbench.ui.results.plot_view import PlotView

LEFT, CONTROL = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ControlModifier
PATIENCE_MS = 60_000


def plain(markup):
    return re.sub(r"<[^>]+>", "", markup)


class Driver:
    def __init__(self, qtbot, window):
        self.qtbot = qtbot
        self.window = window
        self.answers = []
        """What the user will answer to the next questions and file dialogs."""
        self.questions = []

    def answer(self, parent, text, *details, **options):
        self.questions.append(text)
        assert self.answers, f"An unexpected question: {text}"
        return self.answers.pop(0)

    def work_dialog(self, dialog):
        """The next answer is a function that works the dialog."""
        dialog.show()
        self.answer(dialog, dialog.windowTitle())(dialog)
        assert not dialog.isVisible()
        return dialog.result() == dialog.DialogCode.Accepted

    @property
    def wizard(self):
        return self.window.workspace.wizard

    @property
    def page(self):
        return self.wizard.page

    @property
    def study(self):
        return self.window.document.study

    @property
    def worksheet(self):
        def has_settled():
            QApplication.processEvents()  # A queued action may start another calculation.
            return not self.window.workspace.calculator.is_busy

        self.wait_until(has_settled)
        QApplication.processEvents()
        self.wait_until(has_settled)
        return self.wizard.worksheet

    def result(self, name):
        assert not self.worksheet.errors
        return self.worksheet.results[name].value

    def wait_until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def click(self, widget):
        self.qtbot.mouseClick(widget, LEFT)

    def start(self, method):
        self.click(self.window.start_page.methods[method].start)
        assert self.worksheet

    def open_example(self, name):
        self.window.files.add_from(RESOURCES / "examples" / f"{name}.toml")
        assert self.worksheet

    def go(self, page):
        steps = self.window.workspace.navigator.steps
        item = steps.item([each.id for each in self.wizard.method.pages].index(page))
        steps.scrollToItem(item)
        self.qtbot.mouseClick(steps.viewport(), LEFT, pos=steps.visualItemRect(item).center())
        assert self.worksheet

    def next(self):
        self.click(self.wizard.header.next)

    def input(self, name):
        return self.page.fields.inputs[name]

    def type(self, name, text):
        self.page.focus_field(name)
        editor = self.input(name).editor
        if isinstance(editor, ChoiceEditor):
            self.choose(editor.list, text)
        else:
            editor.line.selectAll()
            self.qtbot.keyClick(editor.line, Qt.Key.Key_Delete)
            self.qtbot.keyClicks(editor.line, text)

    def choose(self, drop_down, value):
        assert drop_down.findData(value) >= 0
        drop_down.setCurrentIndex(drop_down.findData(value))
        drop_down.activated.emit(drop_down.currentIndex())

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(QApplication.focusWidget() or self.window, key, modifier)
        QApplication.processEvents()

    def keys(self, text):
        for letter in text:
            self.press({"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(letter, letter))

    def paste(self, cell, text):
        QApplication.clipboard().setText(text)
        self.page.focus_field(cell)
        self.press(Qt.Key.Key_V, CONTROL)

    def message(self, name):
        assert self.worksheet
        return plain(self.input(name).findings.text())

    def click_figure(self, name):
        assert self.worksheet
        for view in self.page.results.views:
            if isinstance(view, Figures) and name in (names := [entry.name for entry in view.rows.entries]):
                self.click_cell(view, names.index(name), 2)
                return
        raise AssertionError(f"{name} is not on this page")

    def click_cell(self, view, row, column):
        index = view.model().index(row, column)
        view.scrollTo(index)
        self.qtbot.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())

    def plots(self):
        assert self.worksheet
        views = [view for view in self.page.results.views if isinstance(view, PlotView)]
        views[:0] = [view for view in self.page.findChildren(PlotView) if view.isVisible() and view not in views]
        self.wait_until(lambda: all(view.is_drawn for view in views))
        QApplication.processEvents()
        return views

    def export(self, path):
        self.answers.append(path)
        self.click(self.wizard.header.export)
        return path

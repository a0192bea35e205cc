from types import SimpleNamespace

from tests.ui.driver import PATIENCE_MS
from workbench.engine.worksheets.worksheet import Plot
from workbench.ui.results.plot_view import PlotView


class Document:
    """A plot with no handle asks nothing of its document."""


def test_the_chosen_view_is_drawn_and_outlasts_recalculation_and_the_widget(qtbot, example):
    context = SimpleNamespace(document=Document())

    def show(view, name):
        worksheet = example(f"prtr/{name}")
        items = [item for section in worksheet.sections for item in section.items if isinstance(item, Plot)]
        view.show_item(worksheet, items[-1])

    def caption(view):
        qtbot.waitUntil(lambda: view.is_drawn, timeout=PATIENCE_MS)
        return view.canvas.figure.texts[0].get_text()

    first, second = PlotView(context), PlotView(context)
    qtbot.addWidget(first)
    qtbot.addWidget(second)
    show(first, "1-case-study")
    assert caption(first).startswith("2 Acetone")
    assert first.chooser.isVisibleTo(first)
    first.chooser.setCurrentText("96 Toluene")
    assert caption(first).startswith("96 Toluene")
    show(first, "4-2-4-1-nickel")
    assert caption(first).startswith("73 Nickel")
    assert not first.chooser.isVisibleTo(first)
    for view in (first, second):
        show(view, "1-case-study")
        assert caption(view).startswith("96 Toluene")

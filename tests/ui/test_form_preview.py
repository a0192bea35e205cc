"""The preview of form PRTR 01."""

import pytest

from tests.engine.methods.prtr.test_form import STUDY
from tests.ui.driver import plain
from workbench.engine.projects.calculation import calculate
from workbench.ui.results.form_preview import FormPreview
from workbench.ui.state.context import Context


@pytest.fixture
def context(user):
    return Context(user.window.document, user.window)


@pytest.fixture
def preview(context, qtbot):
    qtbot.addWidget(preview := FormPreview(context))
    show(preview, STUDY)
    return preview


def show(preview, study):
    worksheet = calculate(study)
    preview.show_item(worksheet, worksheet.forms[0])


def test_a_figure_explains_itself(preview, context, qtbot):
    names = [entry.name for entry in preview.entries]
    with qtbot.waitSignal(context.explain) as asked:
        preview.paper.linkActivated.emit(str(names.index("substance.2.handled")))
    assert asked.args[0].value == pytest.approx(500)  # 100 t × 0.5 %


def test_the_chosen_page_stays_through_an_edit_and_text_stays_text(preview, user):
    user.choose(preview.chooser, preview.chooser.itemData(1))
    show(preview, STUDY.with_input("facility.name", "<b>A</b>"))
    assert "ส่วนที่ 3" in plain(preview.paper.text())
    assert "&lt;b&gt;A" in preview.paper.text()


def test_a_page_that_goes_away_gives_way_to_the_first(preview, user):
    user.choose(preview.chooser, preview.chooser.itemData(1))
    show(preview, STUDY.with_input("materials", [{"name": "Paint", "purchased": "2 t"}]))
    assert "ส่วนที่ 2/2" in plain(preview.paper.text())

"""The wizard's header, the summaries, the PRTR balance and the boiler's choices."""

import re
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QPushButton

from tests.ui.driver import plain
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies.signed import Signature
from workbench.files.projects.examples import examples

HUSK = {"use": "power", "capacity": "9 MW", "fuel": "rice husk", "controls": "WS", "fuel_use": "50000 t"}


def filled_buttons(user):
    return [each for each in user.wizard.findChildren(QPushButton) if each.isVisible() and is_filled(each)]


def is_filled(button):
    return button.property("look") == "filled"


def explained(user):
    entries = []
    user.wizard.context.explain.connect(lambda entry, asked: entries.append(entry))
    return entries


@pytest.mark.parametrize("method", METHODS)
def test_the_answer_and_the_last_step_give_the_verdict_and_export_it(user, method):
    user.window.files.add_from(examples(method)[0].path)
    summary, entries = user.worksheet.summary, explained(user)
    for page in (user.wizard.method.last_page, user.wizard.method.answer_page):
        user.wizard.go_to_page(page.id)
        verdict = user.page.answer.verdict
        assert verdict.isVisible() and verdict.sentence.text() == summary.verdict
        assert filled_buttons(user) == [user.wizard.header.export]
    verdict.figure.linkActivated.emit("explain")
    assert entries == [summary.headline]


def test_next_names_the_step_that_follows(user):
    user.open_example("opacity/1-epri")
    header = user.wizard.header
    assert header.next.text() == "&Next: Stack gas"
    assert filled_buttons(user) == [header.next]
    assert not header.standing.isVisible()
    user.window.document.change_study("", replace(user.study, scenario=True))
    assert header.standing.isVisible() and "scenario" in header.standing.text()


def test_the_banner_follows_the_limit_as_it_is_typed(user):
    user.open_example("opacity/1-epri")  # 8.4 % in EPRI's worked example.
    user.wizard.go_to_page("summary")
    verdict = user.page.answer.verdict
    for limit, look, status in (
        ("5", "error", "Above the limit"),
        ("x", "card", "No result"),
        ("20", "good", "Within"),
    ):
        user.type("limit", limit)
        assert user.worksheet
        assert verdict.property("look") == look and status in verdict.status.text()
        assert plain(verdict.figure.text()) == ("" if limit == "x" else "8.4 %")


def test_the_other_runs_stand_beside_the_verdict_and_open_at_the_same_step(user):
    for name in ("2-taichung-3-run-1", "3-taichung-3-run-2"):
        user.open_example(f"opacity/{name}")
    user.wizard.go_to_page("summary")
    peers = user.page.answer.verdict.peers
    user.wait_until(peers.isVisible)
    assert [each.study.id for each in peers.rows.shown] == [each.id for each in user.window.document.project.studies]
    assert peers.rows.text(1, 2) == user.worksheet.headline_text
    user.click_cell(peers.bars, 0, 0)
    assert "run 1" in user.study.title
    assert user.wizard.method.pages[user.window.document.state.page].id == "summary"


def test_choosing_a_substance_shows_its_diagram_and_its_working(user):
    user.open_example("prtr/1-case-study")
    user.wizard.go_to_page("balance")
    panel, entries = user.page.panel, explained(user)
    grid = panel.grid.table
    assert not user.page.results.views
    row = [each.label for each in grid.rows.table.rows].index("Toluene")
    user.click_cell(grid, row, 2)
    assert entries[-1].label.startswith("Toluene")
    assert "Toluene" in panel.diagram.chooser.currentText()
    working = {each.label: each.cells[-1] for each in panel.working.table.rows.table.rows}
    assert working["Released"].value == pytest.approx(73_620)  # The manual's case study.
    grid.setFocus()
    user.press(Qt.Key.Key_Up)
    assert panel.working.title.text() == f"Balance of {grid.rows.text(row - 1, 0)}"


def test_a_small_report_shows_the_tables_that_are_long_in_a_large_one(user):
    user.open_example("prtr/1-case-study")
    for page, title in (
        ("materials", "Used in the year"),
        ("contents", "In the materials used"),
        ("processes", "What each stream carries"),
    ):
        user.wizard.go_to_page(page)
        assert user.worksheet
        assert title in [view.title.text() for view in user.page.results.views if view.rows.rowCount()]


def test_a_near_factor_says_what_it_would_give_and_shows_no_id(user):
    user.start("boiler")
    broken = HUSK | {"controls": "MCY+ESP", "fuel_use": "lots"}
    user.window.document.set_input("pollutants", "dioxins", "")
    user.window.document.set_input("boilers", [broken, HUSK], "")
    assert user.worksheet.errors
    user.wizard.go_to_page("factors")
    panel = user.page.panel
    assert panel.grid.rows.mark(0, 2)
    user.click_cell(panel.grid, 0, 2)
    nearest = panel.choice.cards[0]
    assert plain(nearest.gives.text()) == "Gives 670 mg"  # 50,000 t × 1.34×10⁻⁸ kg/t, of the guide's table 4.1.
    assert "yours has wet scrubber" in nearest.why.text()
    user.click(nearest.take)
    texts = [each.message for each in user.worksheet.findings]
    texts += [plain(label.text()) for label in user.page.findChildren(QLabel)]
    assert nearest.take.text() == "In use"
    assert not re.search(r"\b[PI]\d\d\b", " ".join(texts))


def test_no_figure_loses_its_unit_at_the_edge_of_the_page(user):
    user.open_example("opacity/1-epri")
    user.wizard.go_to_page("stack")
    assert user.worksheet
    [figures] = user.page.results.views
    assert figures.horizontalHeader().length() <= figures.viewport().width()


def test_a_line_says_that_the_year_is_signed(user):
    user.open_example("boiler/example-1")
    document = user.window.document
    document.change_study("", replace(user.study, year=2024))
    document.change_project("", replace(document.project, signatures={2024: Signature("A", "2025-01-31")}))
    assert user.wizard.header.standing.isVisible()
    assert user.wizard.header.standing.text().startswith("Signed for 2024")

"""The step for safety data sheets. 8,000 L at 1.25 kg/L is 10 t, so each per cent is 100 kg."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt, QUrl
from PySide6.QtWidgets import QApplication

from tests.engine.methods.prtr.test_sheets import NAME, plant
from tests.made_sheets import MISPRINT, kept, pdf_of, sheet_pdf
from tests.ui.driver import CONTROL, plain
from workbench.engine.methods.prtr.sheets.confirming import confirmed
from workbench.engine.projects.readiness import checks
from workbench.engine.projects.signing import signed
from workbench.engine.studies.signed import Signature
from workbench.engine.studies.study import Project

THINNER = kept("TH-11.pdf", "Thinner", [("4-Methylpentan-2-one", "108-10-7", 5, 10, MISPRINT)])


def open_step(user, *sheets, names=(NAME, "TH-11 Thinner")):
    user.window.document.load(Project((plant(*sheets, names=names),)), None)
    assert user.worksheet
    user.go("materials")
    user.next()
    return user.page.panel


def drawn(user, view):
    user.wait_until(lambda: view.is_drawn)
    return view.page


def test_one_key_confirms_a_sheet_and_a_doubt_holds_the_next(user):
    step = open_step(user, kept(), THINNER)
    assert drawn(user, step.view) == 2
    assert [mark.row for mark in step.view.canvas.marks] == [0, 1, 2]
    assert [plain(cell.text()) for cell in step.card.rows[1].cells][-1] == "1,500"
    user.keys("\n")
    assert user.result("substance.103.handled") == pytest.approx(1500)
    assert (step.view.name.full_text, step.confirm.isEnabled()) == ("TH-11.pdf", False)
    user.press(Qt.Key.Key_Return, CONTROL)
    assert [sheet.is_confirmed for sheet in user.study.sheets] == [True, False]
    assert QApplication.focusWidget() is step.card.rows[0]
    step.card.rows[0].buttons[0].setFocus()
    user.keys("\n\n")
    assert user.result("substance.66.handled") == pytest.approx(750)
    for _step in range(3):
        user.window.document.history.undo()
    assert (user.study.rows("contents"), step.view.name.full_text) == ((), "PT-2002.pdf")


def test_a_page_that_was_drawn_on_another_step_opens_at_its_rows(user):
    view = open_step(user, kept()).view
    drawn(user, view)
    user.go("materials")
    view.zoom = 4
    view.go_to(1)
    view.go_to(2, box := user.study.sheets[0].rows[2].box)
    drawn(user, view)
    user.go("sheets")
    drawn(user, view)
    assert 0 <= view.canvas.area_of(box).top() - view.area.verticalScrollBar().value() < view.area.height() / 2


def test_a_scan_is_typed_beside_its_page(user):
    step = open_step(user, replace(kept(rows=[]), doubts=("It is a scan.",)))
    step.card.editor.setFocus()
    user.keys("Toluene\t\t10-20\nMEK\t\t<4\n")
    user.press(Qt.Key.Key_Escape)
    assert not step.confirm.isEnabled()
    user.click(step.card.notices[0].button)
    user.keys("\n")
    assert user.result("substance.96.handled") == pytest.approx(1500)
    assert [row["content"] for row in user.study.rows("contents")] == ["10-20 %", "<4 %"]


def test_rows_and_the_density_are_corrected_and_typing_is_never_lost(user):
    step = open_step(user, kept())
    step.card.edit(2)
    user.click(step.card.editor.buttons["Remove the row"])
    step.card.edit(1)
    step.card.editor.content.setText("12")
    step.card.density.setFocus()
    step.card.density.selectAll()
    user.keys("1.5")
    user.window.finish_typing()
    user.click(step.confirm)
    assert user.result("substance.103.handled") == pytest.approx(8000 * 1.5 * 0.12)
    assert len(user.study.rows("contents")) == 2
    user.click(step.reopen)
    assert not user.study.rows("contents")


def test_a_contents_explanation_opens_its_page(user):
    step = open_step(user, kept(), THINNER)
    user.click(step.confirm)
    user.go("contents")
    pane = user.window.workspace.explanation
    user.wizard.context.explain.emit(user.worksheet.find("contents[2].103.content"), True)
    assert "PT-2002.pdf, revised 2024-03-15, page 2" in pane.browser.toPlainText()
    pane.browser.anchorClicked.emit(QUrl("sheet"))
    assert user.page.panel is step
    assert (step.view.name.full_text, drawn(user, step.view), step.view.canvas.chosen) == ("PT-2002.pdf", 2, 1)


def test_a_sheet_goes_to_the_personal_library_and_is_offered_to_the_next_client(user):
    step = open_step(user, kept())
    user.click(step.confirm)
    step.save.trigger()
    step = open_step(user, names=["PT2002 primer"])
    assert "PT2002 primer" in step.offer.text.text()
    user.click(step.offer.button)
    assert not user.study.rows("contents") and step.offer.isHidden()
    user.keys("\n")
    assert user.result("substance.103.handled") == pytest.approx(1500)
    assert user.study.sheets[0].pdf == kept().pdf


def test_an_unconfirmed_sheet_stands_before_the_signature(user):
    open_step(user, kept(), THINNER)
    user.window.document.go_to_overview()
    assert user.worksheet
    assert "2 safety data sheets are not confirmed" in [
        each.text for each in checks(user.window.workspace.overview.shown)
    ]


def test_a_dropped_folder_is_read_and_each_bad_file_is_named(user, tmp_path):
    (folder := tmp_path / "เอกสาร" / "paints").mkdir(parents=True)
    files = {
        "PT-2002.PDF": sheet_pdf(),
        "the same.pdf": sheet_pdf(),
        "cut.pdf": sheet_pdf()[:60],
        "invoice.pdf": pdf_of([(50, 60 + 20 * line, "Invoice for 40 drums, payable in 30 days") for line in range(20)]),
    }
    for name, content in files.items():
        (folder / name).write_bytes(content)
    open_step(user)
    user.go("facility")
    user.window._take_files([folder.parent], None)
    step = user.page.panel
    assert [sheet.file for sheet in user.study.sheets] == ["PT-2002.PDF"]
    assert all(name in step.told.text.text() for name in ("cut.pdf", "invoice.pdf", "the same.pdf"))
    user.keys("\n")
    assert user.result("substance.103.handled") == pytest.approx(1500)
    step.told.text.linkActivated.emit("anyway")
    assert (user.study.sheets[1].file, step.confirm.isEnabled()) == ("invoice.pdf", False)


def test_a_signed_year_that_stays_locked_takes_no_change(user):
    project = signed(Project((confirmed(plant(kept()), 0),)), 2024, Signature("Signer", "2025-01-20"))
    user.window.document.load(project, None)
    user.go("sheets")
    user.window.document.may_unlock = lambda years: False
    user.click(user.page.panel.reopen)
    assert user.study == project.studies[0]
    assert user.page.panel.reopen.isVisible()

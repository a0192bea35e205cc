import pytest
from openpyxl import Workbook
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from tests import spreadsheet
from tests.ui.driver import LEFT
from workbench.engine.findings import Finding, Level
from workbench.engine.studies import evidence
from workbench.files.projects.project_file import open_project, save_project
from workbench.ui.importing.actions import import_tables

PURCHASES = "Purchases 2024\n\nWhat;How much\nทินเนอร์สำหรับล้าง;1.200,5\nสีพ่นรถยนต์;30,25\n".encode("cp874")


def map_columns(user):
    def work(dialog):
        assert not dialog.confirm.isEnabled()
        assert dialog.problems.lines[0].level is Level.ERROR
        dialog.options.header_row.setValue(3)
        user.choose(dialog.mapping.columns["name"], "$A")
        user.choose(dialog.mapping.columns["purchased"], "$B")
        user.choose(dialog.mapping.units["purchased"], "kg")
        assert dialog.options.lists["encoding"].currentData() == "cp874"
        assert "2 rows" in dialog.outcome.text()
        user.click(dialog.confirm)

    return work


@pytest.fixture
def purchases(user, tmp_path):
    (tmp_path / "buy.csv").write_bytes(PURCHASES)
    user.start("prtr")
    user.go("materials")
    return tmp_path / "buy.csv"


def bring(user, path, work):
    user.answers.append(work)
    import_tables(user.window, user.window.document, user.input("materials").field, [path])


def test_an_import_is_corrected_explained_kept_and_undone_in_one_step(user, purchases, tmp_path):
    bring(user, purchases, map_columns(user))
    entry = user.worksheet.find("materials[1].purchased")
    assert (entry.value, entry.unit.text) == (1200.5, "kg")
    user.wizard.context.explain.emit(entry, True)
    assert "buy.csv, B4" in user.window.workspace.explanation.browser.toPlainText()
    save_project(user.window.document.project, tmp_path / "a.ewb")
    assert open_project(tmp_path / "a.ewb").studies[0].attachments[0].content == PURCHASES
    user.window.document.history.undo()
    assert not user.study.inputs and not user.study.attachments


def test_a_mapping_is_remembered_and_an_edited_cell_forgets_its_origin(user, purchases):
    bring(user, purchases, map_columns(user))

    def again(dialog):
        user.choose(dialog.modes, "append")
        user.click(dialog.confirm)

    bring(user, purchases, again)
    assert len(user.study.rows("materials")) == 4
    user.input("materials").table.rows.write(0, [{"purchased": "5"}])
    assert user.worksheet.find("materials[1].purchased").note == ""


def test_cancelling_a_dropped_file_changes_nothing(user, purchases):
    user.page.focus_field("materials")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(purchases))])
    user.answers.append(lambda dialog: dialog.reject())
    user.window.dropEvent(QDropEvent(QPointF(500, 200), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier(0)))
    user.wait_until(lambda: not user.answers)
    assert "buy.csv" in user.questions[0]
    assert not user.window.document.is_modified


def test_a_returned_workbook_shows_its_changes_before_they_are_applied(user, tmp_path):
    user.open_example("opacity/1-epri")
    path = user.export(tmp_path / "epri.xlsx")
    book = spreadsheet.editable(path)
    spreadsheet.named(book, "input.no2").value = 45
    book.save(path)

    def review(dialog):
        assert [row[1:] for row in dialog.rows.rows] == [["NO₂ in the stack", "91 ppmv", "45 ppmv"]]
        assert user.study.text("no2") == "91 ppmv"
        user.click(dialog.apply)

    user.answers.append(review)
    user.window.files.import_workbook(path)
    assert user.study.text("no2") == "45 ppmv"
    assert len(user.window.document.project.studies) == 1


def test_a_client_workbook_holds_the_chosen_studies_under_a_cover(user, tmp_path):
    for example in ("opacity/1-epri", "boiler/example-1", "boiler/example-2"):
        user.open_example(example)

    def choose(dialog):
        dialog.client.setText("=Siam Parts")
        dialog.studies.item(0).setCheckState(Qt.CheckState.Unchecked)
        dialog.accept()

    user.answers += [choose, tmp_path / "client.xlsx", "discard"]
    user.window.files.export_project()
    user.window.files.open(tmp_path / "client.xlsx")
    project = user.window.document.project
    assert (project.client, [study.method for study in project.studies]) == ("=Siam Parts", ["boiler", "boiler"])


def two_sheets(path, stock, bought):
    """The first sheet is the one that is detected."""
    book = Workbook()
    book.active.title = "Stock"
    for sheet, rows in ((book.active, stock), (book.create_sheet("Bought"), bought)):
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_mapping_is_remembered_for_the_sheet_that_it_was_made_on(user, purchases, tmp_path):
    stock = [["Name", "Purchased (kg)", "Code"], ["Paint", 5, 77]]
    path = two_sheets(tmp_path / "a.xlsx", stock, [["Name", "Lot", "Qty"], ["Paint", 1, 9]])

    def second_sheet(dialog):
        user.choose(dialog.options.lists["sheet"], "Bought")
        user.choose(dialog.mapping.columns["purchased"], "$C")
        user.choose(dialog.mapping.units["purchased"], "t")
        user.click(dialog.confirm)

    def second_sheet_again(dialog):
        user.choose(dialog.options.lists["sheet"], "Bought")
        user.click(dialog.confirm)

    for work, amount in ((second_sheet, "9 t"), (lambda dialog: dialog.accept(), "5 kg"), (second_sheet_again, "9 t")):
        bring(user, path, work)
        assert user.study.rows("materials")[0]["purchased"] == amount


def test_later_files_are_read_from_the_sheet_that_was_chosen_for_the_first(user, purchases, tmp_path):
    stock = [["Name", "Purchased (kg)", "Opening stock (kg)"], ["Old", 1, 1]]
    paths = [
        two_sheets(tmp_path / f"{month}.xlsx", stock, [["Name", "Purchased (kg)"], [f"Paint {month}", 9]])
        for month in (1, 2)
    ]

    def choose(dialog):
        user.choose(dialog.options.lists["sheet"], "Bought")
        user.click(dialog.confirm)

    user.answers.append(choose)
    import_tables(user.window, user.window.document, user.input("materials").field, paths)
    assert [row["name"] for row in user.study.rows("materials")] == ["Paint 1", "Paint 2"]


def test_a_returned_workbook_lists_the_evidence_that_it_would_take_away(user, tmp_path):
    user.open_example("opacity/1-epri")
    path = user.export(tmp_path / "epri.xlsx")
    warning = Finding(Level.WARNING, "implausible", "no2", "A warning.")
    study = evidence.with_reason(evidence.with_note(user.study, "no2", "Lab report 7"), warning, "Checked")
    user.window.document.change_study("", study)

    def review(dialog):
        assert [row[2:] for row in dialog.rows.rows] == [["Lab report 7", ""], ["Checked", ""]]
        dialog.reject()

    user.answers.append(review)
    user.window.files.import_workbook(path)


def test_a_later_file_is_shown_if_the_first_ones_correction_does_not_reach_it(user, purchases, tmp_path):
    paths = [tmp_path / f"{month}.csv" for month in ("Apr", "May")]
    for path in paths:
        path.write_text(f"Name,Purchased (kg),Delivered in {path.stem} (kg)\nPaint {path.stem},5,4\n", encoding="utf-8")

    def delivered(dialog):
        user.choose(dialog.mapping.columns["purchased"], "$C")
        user.click(dialog.confirm)

    user.answers += [delivered, delivered]
    import_tables(user.window, user.window.document, user.input("materials").field, paths)
    assert [row["purchased"] for row in user.study.rows("materials")] == ["4 kg", "4 kg"]

"""The step “Records”. The plant is made up, and its figures are summed by hand."""

from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt

from tests.made_sheets import kept
from tests.ui.driver import CONTROL, LEFT, plain
from workbench.engine.methods.prtr.sheets.preview import preview
from workbench.engine.projects.next_year import with_next_year
from workbench.engine.worksheets.standing import Standing, step_standings
from workbench.ui.panels.prtr.records.item_card import CHEMICALS, IGNORED
from workbench.ui.panels.prtr.records.item_table import DECISION, FIGURE
from workbench.ui.panels.prtr.records.lines import worded

LEDGER = """Date,Document,Item code,Description,Quantity,Unit
2025-01-10,G1,C-1,Thinner 200L/drum,30,drum
2025-06-10,G2,C-1,Thinner 200L/drum,-2,drum
2025-02-10,G3,C-2,Zinc anode,4000,kg
2025-03-10,G4,C-3,AX-7,10,pail
2025-04-10,G5,S-1,Gloves,5,box
2025-04-11,G6,S-2,Bearing,2,pcs
"""
STOCK = "Item code,Description,Unit,Opening,Closing\nC-2,Zinc anode,kg,500,300\n"
LABORATORY = "Date,Flow (m3/day),Zn (mg/L),Ni (mg/L)\n2025-01-15,100,2,ND\n2025-07-15,100,4,0.5\n"
MANIFESTS = "Date,Manifest no,Waste,Amount (kg)\n2025-03-01,M1,Sludge,400\n2025-09-01,M2,Sludge,600\n"
CHINESE = {
    "進貨": "日期,單號,料號,品名,數量,單位\n114/01/10,A1,C-2,鋅錠,4000,公斤\n",
    "庫存": "料號,品名,單位,期初,期末\nC-2,鋅錠,公斤,500,300\n",
    "廢水": "採樣日期,流量 (CMD),鋅 (mg/L)\n114/01/15,100,2\n",
    "聯單": "日期,聯單編號,廢棄物名稱,重量 (公斤)\n114/03/01,M1,污泥,400\n",
}


def written(folder, **texts):
    folder.mkdir(exist_ok=True)
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def workbook(path, sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(path)
    return path


def drop(user, *paths):
    user.window._take_files(list(paths), None)
    assert user.worksheet


def files(user):
    return [(each.input, each.name) for each in user.study.attachments]


def titles(user):
    return [line.title for line in user.page.panel.items.table.lines]


def act_on_file(user, name, text):
    [row] = (row for row in user.page.panel.files.rows if row.line.name == name)
    next(action for action in row.menu.actions() if action.text() == text).trigger()
    assert user.worksheet


def used(user, number):
    return user.worksheet.find(f"materials[{number}].used").value


@pytest.fixture
def officer(user):
    user.start("prtr")
    user.window.document.set_input("year", "2025", "")
    user.go("materials")
    return user


@pytest.fixture
def plant(officer, tmp_path):
    drop(officer, written(tmp_path / "2025", a=LEDGER, b=STOCK, c=LABORATORY, d=MANIFESTS))
    return officer


def test_a_folder_goes_in_with_no_question_and_as_one_step_of_undo(plant):
    assert files(plant) == [("ledger", "a.csv"), ("stock", "b.csv"), ("samples", "c.csv"), ("manifests", "d.csv")]
    assert plant.page.panel.files.rows[0].line.details == ("Purchase ledger · 6 lines", "2025-01-10 – 2025-06-10")
    assert titles(plant) == ["C-1 Thinner 200L/drum", "C-2 Zinc anode", "C-3 AX-7", "S-1 Gloves", "S-2 Bearing", "Ni"]
    plant.window.document.history.undo()
    assert files(plant) == []


def test_a_folder_dropped_on_another_step_comes_here(officer, tmp_path):
    officer.go("facility")
    drop(officer, written(tmp_path / "all", a=LEDGER))
    assert len(titles(officer)) == 5


def test_the_sheets_of_a_chinese_workbook_each_go_to_their_table(officer, tmp_path):
    drop(officer, workbook(tmp_path / "紀錄.xlsx", CHINESE))
    assert [table for table, _name in files(officer)] == ["ledger", "stock", "samples", "manifests"]
    officer.keys("c")
    assert used(officer, 1) == 500 + 4000 - 300


def test_sheets_that_look_alike_are_asked_about(officer, tmp_path):
    officer.answers.append("all")
    drop(officer, workbook(tmp_path / "a.xlsx", {"H1": LEDGER, "H2": LEDGER.replace(",G", ",H")}))
    assert worded(officer.page.panel.items.table.lines[1]).figure == "8,000"


def test_every_item_is_decided_by_keyboard_and_each_decision_is_undone_alone(plant):
    history = plant.window.document.history
    before = history.count()
    assert step_standings(plant.worksheet)["materials"].tally == "0/5"
    plant.keys("\n\n\n")  # Thinner, its drum, and zinc.
    plant.keys("\n")  # AX-7 has no suggestion.
    plant.keys("c18 kg\n")
    plant.keys("\n\n")
    plant.keys("0.01\n")
    assert titles(plant) == []
    assert [used(plant, number) for number in (1, 2, 3)] == [28 * 200, 4200, 180]
    assert plant.study.rows("detection_limits") == [{"series": "Ni", "limit": "0.01 mg/L"}]
    assert history.count() == before + 8
    step = step_standings(plant.worksheet)["materials"]
    assert (step.standing, step.tally) == (Standing.DONE, "5/5")
    history.undo()
    assert titles(plant) == ["Ni"]


def test_a_pack_size_with_no_unit_is_refused_and_stays_to_be_corrected(plant):
    plant.keys("\n20\n")
    assert "unit" in plain(plant.page.panel.items.refusal.text())
    assert not plant.study.rows("packs")
    plant.keys(" L\n")
    assert plant.study.rows("packs") == [{"item": "C-1", "pack": "drum", "size": "20 L"}]


def test_a_density_is_asked_for_once_a_content_is_by_mass(plant):
    plant.keys("\n\n")
    contents = [{"material": "Thinner 200L/drum", "substance": "Toluene", "content": "50 %"}]
    plant.window.document.set_input("contents", contents, "")
    assert worded(plant.page.panel.items.table.lines[0]).question == "Density"
    plant.keys("0.85\n")
    assert used(plant, 1) == pytest.approx(5600 * 0.85)


def test_many_are_decided_at_once_and_can_be_changed(plant):
    card = plant.page.panel.items
    plant.press(Qt.Key.Key_A, CONTROL)
    plant.keys("\n")
    assert titles(plant) == ["C-1 Thinner 200L/drum", "C-3 AX-7", "Ni"]
    card.tabs.setCurrentIndex(IGNORED)
    [(_control, place)] = card.table.places(
        worded(card.table.lines[0]), card.table.visualRect(card.table.model().index(0, DECISION))
    )
    plant.qtbot.mouseClick(card.table.viewport(), LEFT, pos=place.center())
    assert [row["item"] for row in plant.study.rows("materials")] == ["C-1", "C-2", "S-1"]
    card.tabs.setCurrentIndex(CHEMICALS)
    plant.press(Qt.Key.Key_Delete)
    assert [row["item"] for row in plant.study.rows("materials")] == ["C-1", "S-1"]


def test_a_total_opens_its_explanation_before_and_after_the_decision(plant):
    table, explained = plant.page.panel.items.table, []
    plant.wizard.context.explain.connect(lambda entry, _asked: explained.append(entry))
    plant.click_cell(table, 0, FIGURE)
    table.setFocus()
    plant.keys("\n\n")
    assert plant.worksheet
    plant.page.panel.items.tabs.setCurrentIndex(CHEMICALS)
    plant.keys(" ")
    assert [entry.value for entry in explained] == [28, 5600]


def test_a_file_is_removed_replaced_and_mapped_again(plant, tmp_path):
    act_on_file(plant, "c.csv", "Remove")
    assert not plant.study.rows("samples")
    plant.answers.append(written(tmp_path / "new", e=MANIFESTS.replace("600", "700")) / "e.csv")
    act_on_file(plant, "d.csv", "Replace with another file…")
    assert [row["amount"] for row in plant.study.rows("manifests")] == ["400 kg", "700 kg"]
    plant.answers.append(lambda dialog: (dialog.correct(units={"amount": "t"}), dialog.accept()))
    act_on_file(plant, "e.csv", "Columns…")
    assert [row["amount"] for row in plant.study.rows("manifests")] == ["400 t", "700 t"]
    assert [name for _table, name in files(plant)] == ["a.csv", "b.csv", "e.csv"]


def test_nothing_counts_twice_when_files_are_dropped_again(plant, tmp_path):
    before = files(plant)
    plant.answers.append("replace")
    drop(plant, written(tmp_path / "2025", a=LEDGER.replace("4000", "4100")))
    assert sorted(files(plant)) == sorted(before)
    assert "b.csv was not added again" in plain(plant.page.panel.told.text.text())
    assert worded(plant.page.panel.items.table.lines[1]).figure == "4,100"


def test_a_file_that_is_not_recognised_is_listed_and_stops_nothing(officer, tmp_path):
    drop(officer, written(tmp_path / "all", a=LEDGER, phones="Who,Extension\nStores,12\n"))
    assert files(officer) == [("ledger", "a.csv")]
    assert officer.page.panel.files.rows[0].line.details == ("Not counted",)


def test_a_file_that_was_not_recognised_can_be_given_its_table(officer, tmp_path):
    drop(officer, written(tmp_path / "all", loads="Foo,Qux\nSludge,400 kg\n"))
    officer.answers.append(lambda question: (officer.choose(question.tables, "manifests"), question.accept()))
    mapping = {"waste": "$A", "amount": "$B"}
    officer.answers.append(lambda dialog: (dialog.correct(header_row=1, columns=mapping), dialog.accept()))
    act_on_file(officer, "loads.csv", "Choose what it is…")
    assert [row.line.details for row in officer.page.panel.files.rows] == [("Waste manifests · 1 line",)]


def test_pdfs_among_the_files_go_to_their_step(officer, tmp_path):
    folder = written(tmp_path / "all", a=LEDGER)
    (folder / "broken.pdf").write_bytes(b"not a PDF")
    drop(officer, folder)
    assert "PDF files that were not added: 1" in plain(officer.page.panel.told.text.text())
    officer.go("sheets")
    assert "broken.pdf" in plain(officer.page.panel.told.text.text())


def test_a_sheets_preview_takes_its_amount_from_the_ledger(plant):
    def xylenes():
        shown = preview(replace(plant.study, sheets=(replace(kept(), material="Thinner 200L/drum"),)), 0)
        return shown.rows[1].listings[0].amount

    plant.keys("\n")
    assert xylenes() is None  # The drum has no size yet.
    plant.keys("\n")
    assert xylenes().value == pytest.approx(28 * 200 * 1.25 * 0.15)


def test_next_year_only_new_items_wait(plant, tmp_path):
    plant.keys("\n\n\nn\n\n0.01\n")
    document = plant.window.document
    document.change_project("", with_next_year(document.project, [plant.study], 2025))
    document.go_to_study(1)
    plant.go("materials")
    ledger = LEDGER.replace("2025", "2026") + "2026-05-01,G7,C-9,Primer,50,kg\n"
    drop(plant, written(tmp_path / "2026", a=ledger, c=LABORATORY.replace("2025", "2026")))
    assert titles(plant) == ["C-9 Primer"]
    assert {row["date"][:4] for row in plant.study.rows("samples")} == {"2026"}


def test_typed_materials_open_at_their_table(user):
    user.open_example("prtr/1-case-study")
    user.go("materials")
    assert user.input("materials").isVisible()
    assert not user.page.panel.isVisible()

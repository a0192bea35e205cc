"""A ledger's lines in the workbook: live sums, recalculated by LibreOffice and imported again."""

import pytest

from tests import spreadsheet
from tests.engine.methods.prtr.ledgers import HEAD, STOCK_HEAD, THINNER, doubts, plant, used
from tests.files.workbook.exported import export, status
from workbench.engine.analyses.changes import updated
from workbench.engine.studies.study import Project
from workbench.files.projects.project_file import open_project, save_project
from workbench.files.workbook import read_workbook
from workbench.files.workbook.layout import ALARM

STUDY = plant(
    HEAD + "2024-12-30,G0,T1,Thinner,40,ถัง,1\n2025-01-05,G1,T1,Thinner,10,ถัง,900\n"
    "2025-01-06,G2,007,=1+1 <b>,tbc,pcs,\n2025-02-05,G3,T1,Thinner,-1,ถัง,-90\n2025-02-06,G4,T1,Thinner,75,kg,5\n",
    STOCK_HEAD + "T1,Thinner,ถัง,200 L/ถัง,4,6\n",
    ledger=[{"item": "T1", "quantity": "2 ถัง"}],
    ignored=[{"item": "007"}],
    materials=[THINNER | {"density": "0.8 kg/L"}],
)
USED = (4 + 10 - 1 + 2 - 6) * 200 * 0.8 + 75
LINES = "Purchase ledger, lines"


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    path = export([STUDY], tmp_path_factory.mktemp("ledger") / "plant.xlsx")
    more, other_unit = spreadsheet.editable(path), spreadsheet.editable(path)
    more[LINES]["E6"] = 11
    other_unit[LINES]["F9"] = "t"
    return {"same": path, "more": more, "unit": other_unit}


@pytest.mark.exhaustive
def test_a_total_is_a_live_sum(books, tmp_path):
    again = spreadsheet.recalculate(books, tmp_path)
    handled = {name: spreadsheet.named(book, "result.substance.96.handled").value for name, book in again.items()}
    assert handled["same"] == pytest.approx(USED / 2)
    assert handled["more"] == pytest.approx((USED + 160) / 2)
    assert [ALARM in status(again[name]) for name in ("same", "more", "unit")] == [False, False, True]
    assert again["same"][LINES]["D7"].value == "=1+1 <b>"


def test_it_imports_back_with_its_edits(books, tmp_path):
    [same] = read_workbook(books["same"]).project.studies
    assert (used(same), doubts(same)) == (pytest.approx(USED), ["other-year"])
    assert [each.name for each in updated(STUDY, same).attachments if each.readings] == ["ledger.csv", "stock.csv"]
    books["more"].save(tmp_path / "more.xlsx")
    [more] = read_workbook(tmp_path / "more.xlsx").project.studies
    assert used(more) == used(updated(STUDY, more)) == pytest.approx(USED + 160)


def test_a_project_keeps_the_files(tmp_path):
    save_project(Project((STUDY,)), tmp_path / "plant.ewb")
    [study] = open_project(tmp_path / "plant.ewb").studies
    assert (used(study), len(study.rows("ledger"))) == (pytest.approx(USED), 1)

"""Arithmetic in a study, in users' files and in our workbook."""

import pytest

from tests.files.workbook.edited import imported, opened
from tests.files.workbook.exported import export, input_cell
from tests.spreadsheet import saved_again
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.fixes import with_fixes
from workbench.engine.studies.study import Study
from workbench.files.tables import read_table
from workbench.files.tables.clipboard import read_paste
from workbench.files.workbook import read_workbook

MATERIALS = METHODS["prtr"].load().fields["materials"]
CONTENTS = [{"material": "Paint", "substance": "toluene", "content": "10 %"}]
SITE = Study(
    "prtr", "Site", {"year": "2024", "materials": [{"name": "Paint", "purchased": "10605/3 kg"}], "contents": CONTENTS}
)


def purchase(study):
    return calculate(study).inputs.rows("materials")[0]["purchased"]


def test_the_explanation_says_what_was_typed():
    assert (purchase(SITE).value, purchase(SITE).note) == (3535, "Entered as 10605/3 kg.")


def test_a_files_cell_is_not_worked_out_until_the_user_says_so():
    reading = read_table(b"Material,Purchased (kg)\nPaint,1/2\nInk,4\n", "stock.csv", MATERIALS, ReadOptions())
    assert "bad-cell" in [problem.code for problem in reading.problems]
    study = SITE.with_input("materials", reading.rows)
    error = next(each for each in calculate(study).errors if each.field == "materials[1].purchased")
    assert purchase(with_fixes(study, [error.fix])).value == 0.5


def test_a_pasted_fraction_is_warned_of_and_a_copy_of_our_own_cell_is_not():
    assert [problem.code for problem in read_paste("Paint\t\t1/2\n", MATERIALS, MATERIALS.columns).problems] == [
        "arithmetic"
    ]
    assert not read_paste("Paint\t\t10605/3 kg\n", MATERIALS, MATERIALS.columns).problems


@pytest.mark.exhaustive
def test_the_workbook_holds_the_formula_and_gives_it_back(tmp_path):
    path = export([SITE], tmp_path / "site.xlsx")
    assert read_workbook(path).project.studies[0].rows("materials") == SITE.rows("materials")
    book = opened(SITE, tmp_path)
    cell = input_cell(book, "materials", 1, "purchased")
    assert cell.value == "=10605/3"
    cell.value = "=10605/5"
    (tmp_path / "again").mkdir()
    recalculated = saved_again([("edited", book)], tmp_path / "again")["edited"]
    study = read_workbook(recalculated).project.studies[0]
    assert (study.rows("materials")[0]["purchased"], purchase(study).value) == ("=10605/5 kg", 2121)


def test_a_text_in_the_workbook_is_not_worked_out(tmp_path):
    book = opened(SITE, tmp_path)
    input_cell(book, "materials", 1, "purchased").value = "1/2"
    assert "materials[1].purchased" in [error.field for error in calculate(imported(book, tmp_path)[0]).errors]

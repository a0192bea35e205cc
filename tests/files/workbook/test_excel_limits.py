"""Every export is within Excel's limits, whatever the method and the user's texts."""

from dataclasses import replace
from functools import reduce

import pytest

from tests.files.studies import BOILER, SHORTENED
from tests.files.workbook.books import BOOKS
from tests.files.workbook.excel_rules import faults
from tests.files.workbook.exported import export, same, status, texts
from tests.quick_run import quick_books
from tests.spreadsheet import cached, editable, formula_cells, named, recalculate
from workbench.engine.formulas.formula import Constant, Expr
from workbench.engine.formulas.functions import absolute, choose, larger
from workbench.engine.methods.registry import METHODS, Listing
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.fields import QuantityField
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.method import Method, Page
from workbench.files.errors import FileError
from workbench.files.workbook import read_workbook, write_template
from workbench.files.workbook.layout import ALARM
from workbench.files.workbook.writing.book import Book, writing
from workbench.files.workbook.writing.tab import Tab

LIQUIDS = ("Toluene", "Benzene", "Ethylbenzene", "108-38-3", "Acetone")
MIXTURE = Study(
    "tank",
    "Five liquids",
    {"edition": "2020", "type": "horizontal", "site": "Rayong", "diameter": "2.5 m", "length": "8 m"}
    | {"throughput": "400 m3", "mixture": [{"liquid": name, "content": "19.98 %"} for name in LIQUIDS]},
)


def report(count, **inputs):
    """A PRTR report of as many substances, each in a material of its own."""
    numbers = [str(number) for number in range(1, count + 1)]
    inputs |= {
        "year": "2024",
        "materials": [{"name": f"M{n}", "purchased": "1.1 t ± 20 %"} for n in numbers],
        "contents": [{"material": f"M{n}", "substance": n, "content": "95 %"} for n in numbers],
        "streams": [{"process": "P", "material": f"M{n}", "to": "air", "by": "remainder"} for n in numbers],
    }
    return Study("prtr", "Plant", inputs)


@pytest.mark.parametrize("trip", quick_books(BOOKS), indirect=True)
def test_every_example_is_within_the_limits(trip):
    assert faults(trip.exported) == []


@pytest.mark.parametrize("method", METHODS)
def test_every_template_is_within_the_limits(method, tmp_path):
    write_template(method, tmp_path / "a.xlsx")
    assert faults(tmp_path / "a.xlsx") == []


def test_a_mixture_has_cells_for_its_mole_fractions(tmp_path):
    path = export([MIXTURE], tmp_path / "a.xlsx")
    assert faults(path) == []
    assert "Long formulas" not in editable(path).sheetnames
    assert sum(calculate(MIXTURE).entries["2020.make_up.fraction"].value) == pytest.approx(1)


def test_many_sampled_substances_are_within_the_limits(tmp_path):
    study = report(65).with_input("uncertainty.samples", "200")
    assert calculate(study).results
    assert faults(export([study], tmp_path / "a.xlsx")) == []


def test_a_whole_log_is_named_once_and_each_row_reads_its_own_minute(tmp_path):
    path = export([SHORTENED["flare/3-open"]], tmp_path / "a.xlsx", "all")
    assert faults(path) == []
    book = editable(path)
    assert named(book, "table.log").value == "timestamp"
    assert book["Minutes"]["A100"].value == f"={named(book, 'table.log').parent.title}!A100"


@pytest.mark.parametrize("name", ["ACME\x0bPlant", "ACME\x00Plant", "ACME\udcffPlant", "ACME\uffffPlant"], ids=ascii)
@pytest.mark.exhaustive
def test_what_xml_cannot_hold_is_cleaned_and_imports_again(name, tmp_path):
    study = replace(report(1).with_input("facility.name", name), title=name, notes=name)
    path = export([study], tmp_path / "a.xlsx")
    assert faults(path) == []
    shown = {cell.value.removesuffix(" · Draft") for cell in texts(cached(path)) if "ACME" in cell.value}
    assert set() < shown <= {"ACME Plant", "ACME\ufffdPlant"}
    [again] = read_workbook(path).project.studies
    assert (again.title, again.notes, again.inputs) == (name, name, study.inputs)


@pytest.mark.parametrize("letter", ["x", "𠮷"], ids=ascii)
def test_a_text_longer_than_a_cell_is_cut_short_and_imports_whole(letter, tmp_path):
    path = export([replace(BOILER, title=letter * 300, notes=letter * 40000)], tmp_path / "a.xlsx")
    assert faults(path) == []
    assert named(cached(path), "study.notes").value.endswith(f"{letter}…")
    assert read_workbook(path).project.studies[0].notes == letter * 40000


def _unwieldy(sheet):
    x = sheet.step("x", "X", "x", sheet.inputs["x"])
    sheet.step("long", "Long", "", reduce(Expr.__add__, (x * (n + 0.5) for n in range(2000))))
    sheet.step("wide", "Wide", "", larger(x, *(x * n for n in range(301))))
    sheet.step("deep", "Deep", "", reduce(lambda inner, _n: absolute(inner + 1), range(70), x))
    sheet.step("wordy", "Wordy", "", choose(x > 0, Constant('a"b' * 200), "none"))
    table = sheet.table("rows", "Rows")
    base = table.each("base", "Base", "b", [x, 2 * x])
    sheet.step("row", "Row", "", table.column("sum", "Sum", "s", reduce(Expr.__add__, [base] * 3000))[1])
    for number in range(300):
        sheet.add(sheet.computed(f"c{number}", "C", "", float, [x], "", None, ""))
        sheet.step(f"s{number}", "S", "", x)


@pytest.mark.exhaustive
def test_a_formula_beyond_the_limits_is_written_in_parts_that_follow_the_inputs(monkeypatch, tmp_path):
    page = Page(id="all", title="All", help="", fields=(QuantityField(name="x", label="X"),), calculate=_unwieldy)
    method = Method("unwieldy", (page,), ("long", "wide", "deep", "wordy", "row"))
    monkeypatch.setitem(METHODS, "unwieldy", Listing("unwieldy", "Unwieldy", "How much?"))
    monkeypatch.setattr(Listing, "load", lambda self: method)
    path = export([Study("unwieldy", "A", {"x": "2"})], tmp_path / "a.xlsx")
    assert faults(path) == []
    assert read_workbook(path).findings == []
    changed = editable(path)
    named(changed, "input.x").value = 3
    (folder := tmp_path / "again").mkdir()
    books, stored = recalculate({2: path, 3: changed}, folder), cached(path)
    for x, book in books.items():
        # The sum of n + 0.5 for n below 2,000 is 2,000² / 2.
        expected = {"long": x * 2e6, "wide": x * 300, "deep": x + 70, "wordy": 'a"b' * 200, "row": x * 6000}
        assert {name: named(book, f"result.{name}").value for name in expected} == expected
    assert status(books[2]).startswith("All checks pass")
    assert status(books[3]).startswith(ALARM)
    parts = [cell.coordinate for cell in formula_cells([changed["Long formulas"]])]
    assert parts
    assert all(same(books[2]["Long formulas"][at].value, stored["Long formulas"][at].value) for at in parts)


@pytest.mark.parametrize(
    "formula",
    ["+".join(["A1"] * 3000), "ABS(" * 65 + "1" + ")" * 65, f"SUM({','.join('1' * 256)})", f'"{"a" * 256}"'],
    ids=["long", "deep", "wide", "wordy"],
)
def test_no_sheet_can_write_a_formula_that_excel_refuses(formula, tmp_path):
    with (
        pytest.raises(FileError, match="One!A1 is beyond Excel's limits"),
        writing(tmp_path / "a.xlsx", "") as workbook,
    ):
        Tab(Book(workbook), "One", [10], "").formula(0, formula, 0, "value")
    assert not list(tmp_path.iterdir())


def test_any_name_gives_a_sheet_that_excel_accepts(tmp_path):
    with writing(tmp_path / "a.xlsx", "") as workbook:
        book = Book(workbook)
        for name in ("History", "", "a\x0bb", "'a'", "a/b", "A B", "x" * 40, "X" * 40):
            Tab(book, name, [10], "&" * 300)
    assert faults(tmp_path / "a.xlsx") == []

"""The template, filled in as a careful and as a careless client would."""

import datetime
import warnings

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from tests.files.workbook import test_old_template as old
from tests.files.workbook.exported import input_cell
from tests.spreadsheet import editable, formula_cells, named
from workbench.cli import main
from workbench.engine.methods.boiler.devices import read_devices
from workbench.engine.methods.registry import METHODS
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.study_table import StudyTable
from workbench.engine.studies.attachments import ReadOptions, typed_only
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Study
from workbench.files.errors import FileError
from workbench.files.tables import read_table
from workbench.files.workbook import questions_about, read_workbook, write_template
from workbench.i18n import LANGUAGES, language

TANK = {"type": "vertical, fixed roof", "liquid": "Toluene", "throughput": 5000, "roof": "cone"}
TANK |= {"diameter": 10, "shell_height": 12}
BOILER = {"use": "industrial", "fuel": "bagasse", "controls": "wet scrubber", "fuel_use": 1000, "fuel_use:unit": "t"}


class Client:
    """Types below the headings. Row 0 is the example."""

    def __init__(self, method, folder, code="en"):
        self.path = folder / "book.xlsx"
        with language(code), warnings.catch_warnings():
            warnings.simplefilter("error", UserWarning)
            write_template(method, self.path)
        self.book = editable(self.path)

    def cell(self, table, row, key):
        start = named(self.book, f"asked.{table}")
        return next(cell for cell in start.parent[start.row] if cell.value == key).offset(row=2 + row)

    def fill(self, table, row, cells, **more):
        for key, value in (cells | more).items():
            self.cell(table, row, key).value = value

    def answer(self, label, value):
        [cell] = [cell for row in self.book.worksheets[0] for cell in row if str(cell.value).startswith(label)]
        cell.offset(column=1).value = value

    def send(self):
        self.book.save(self.path)
        self.read = read_workbook(self.path)
        return self.read.project.studies

    @property
    def told(self):
        return [(each.code.removeprefix("workbook-"), each.field) for each in self.read.findings]

    @property
    def questions(self):
        return [(each.place, each.text) for each in questions_about(self.read)]


@pytest.fixture
def tanks(tmp_path):
    client = Client("tank", tmp_path)
    client.answer("Nearest weather", "Rayong")
    client.fill("studies", 1, TANK, title="T-1")
    client.fill("studies", 2, TANK, title="T-2", diameter=14)
    return client


@pytest.fixture
def boilers(tmp_path):
    client = Client("boiler", tmp_path)
    client.fill("boilers", 1, BOILER, name="B1")
    return client


def in_languages(methods):
    slow = {"marks": pytest.mark.exhaustive}
    return [pytest.param(each, code, **({} if code == "en" else slow)) for each in methods for code in LANGUAGES]


@pytest.mark.parametrize(("method", "code"), in_languages(METHODS))
def test_a_blank_template_imports_blank_and_asks_nothing_about_sampling(method, code, tmp_path):
    client = Client(method, tmp_path, code)
    [study] = client.send()
    assert (study.inputs, study.notes, client.told) == (METHODS[method].load().starts_with, "", [])
    assert not formula_cells(client.book)
    shown = [sheet for sheet in client.book if sheet.sheet_state == "visible"]
    assert not {"Samples", "Seed", "Compare with"} & {cell.value for sheet in shown for row in sheet for cell in row}
    singles = [name for name, each in METHODS[method].load().fields.items() if not isinstance(each, TableField)]
    assert {f"input.{name}" for name in singles} <= set(client.book.defined_names)


@pytest.mark.parametrize(("method", "code"), in_languages(METHODS))
def test_every_example_would_be_read_if_it_were_data(method, code, tmp_path):
    client = Client(method, tmp_path, code)
    tables = [name.removeprefix("asked.") for name in client.book.defined_names if name.startswith("asked.")]
    for table in (each for each in tables if each != "log"):
        mark = client.cell(table, 0, "#")
        for cell in mark.parent[mark.row][1:]:
            cell.offset(row=1).value = cell.value + 1 if isinstance(cell.value, int | float) else cell.value
    [study] = client.send()
    unreadable = [each for each in calculate(study).errors if each.code in ("unit", "number", "choice", "date")]
    assert not unreadable
    assert {code for code, _field in client.told} <= {"example"}


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_plain_words_for_controls_are_all_read(code):
    [controls] = [ask for ask in METHODS["boiler"].load().questionnaire.tables["boilers"] if ask.name == "controls"]
    with language(code):
        options = controls.options()
    row = {"use": "industrial", "fuel": "bagasse", "fuel_use": "1 t"}
    rows = [row | {"name": f"B{number}", "controls": option} for number, option in enumerate(options)]
    worksheet = calculate(Study("boiler", "A", {"boilers": rows}))
    known = {row["id"] for row in worksheet.library.rows("boiler/devices")}
    read = [read_devices(worksheet.library, option) for option in options]
    assert len(set(read)) == len(options)
    assert set().union(*read) == known


def test_each_row_is_a_study_with_the_result_of_the_same_inputs_typed(tanks):
    tanks.answer("Year", 2568)
    tanks.answer("Name of the site", "Depot")
    tanks.fill("studies", 2, {"#remarks": "Repainted in May"})
    first, second = tanks.send()
    typed = {"site": "Rayong", "type": "vertical", "liquid": "Toluene", "throughput": "5000 m3", "roof": "cone"}
    expected = calculate(Study("tank", "", typed | {"diameter": "14 m", "shell_height": "12 m"}))
    assert calculate(second).headline.value == expected.headline.value
    assert [(each.title, each.source, each.year) for each in (first, second)] == [
        ("T-1", "T-1", 2025),
        ("T-2", "T-2", 2025),
    ]
    assert (first.notes, second.notes, tanks.read.project.site) == ("", "Repainted in May", "Depot")
    assert (tanks.told, tanks.questions) == ([], [])


def test_another_sheets_rows_go_to_the_study_that_they_name(tanks):
    tanks.fill("mixture", 1, {"title": "t 2", "liquid": "Benzene", "content": 40})
    tanks.fill("mixture", 2, {"liquid": "Toluene", "content": 60})
    tanks.fill("mixture", 3, {"title": "T-9", "liquid": "Xylene", "content": 100})
    first, second = tanks.send()
    assert not first.rows("mixture")
    assert [row["content"] for row in second.rows("mixture")] == ["40 %", "60 %"]
    assert "T-9; Xylene; 100 %" in first.notes
    assert any(place == "Mixture!B8" and "T-9" in text for place, text in tanks.questions)


@pytest.mark.parametrize(("heading", "read"), [("Diameter (ft) *", "10 ft"), ("Diameter (furlongs)", "10 furlongs")])
def test_a_unit_that_is_changed_in_a_heading_is_followed(tanks, heading, read):
    tanks.cell("studies", -1, "diameter").value = heading
    assert tanks.send()[0].text("diameter") == read


def test_a_heading_that_was_reworded_is_asked_about(tanks):
    tanks.cell("studies", -1, "diameter").value = "Radius"
    tanks.send()
    assert tanks.told == [("heading", "")]


def test_inserted_rows_and_columns_are_followed_and_what_is_not_read_is_kept(tanks):
    sheet = tanks.book.worksheets[0]
    sheet.insert_cols(5)
    sheet["E8"], sheet["E10"] = "Owner's idea", "leased out"
    sheet.insert_rows(3)
    first, _second = tanks.send()
    assert (first.text("throughput"), first.text("site")) == ("5000 m³", "Rayong")
    assert "leased out" in first.notes
    assert {code for code, _field in tanks.told} == {"cell-unread"}


def test_what_is_typed_over_the_example_is_read_without_the_examples_own_values(tanks):
    tanks.fill("studies", 0, {"title": "T-0", "diameter": 7})
    over = tanks.send()[0]
    assert (over.title, typed_only(over.inputs)) == ("T-0", {"site": "Rayong", "diameter": "7 m"})
    assert "Tanks!E9" in [place for place, _text in tanks.questions]


def test_an_example_that_was_only_put_in_capitals_is_still_the_example(tanks):
    tanks.fill("studies", 0, {"liquid": "TOLUENE", "diameter": "9.2"})
    assert ([each.title for each in tanks.send()], tanks.told) == (["T-1", "T-2"], [])


def test_a_copy_of_the_example_is_no_data_even_for_the_table_reader(tanks):
    for cell in tanks.book.worksheets[0][9][1:]:
        cell.offset(row=5).value = cell.value
    assert [each.title for each in tanks.send()] == ["T-1", "T-2"]
    assert tanks.told == [("example", "")]
    tanks.book.worksheets[0].delete_rows(14)
    tanks.send()
    reading = read_table(tanks.path.read_bytes(), "book.xlsx", StudyTable("tank").field, ReadOptions())
    assert [row["title"] for row in reading.rows] == ["T-1", "T-2"]


def test_hidden_struck_and_commented_rows_are_told_at_their_own_study(tanks):
    tanks.cell("studies", 2, "diameter").font = Font(strike=True)
    tanks.cell("studies", 2, "throughput").comment = Comment("Half a year", "")
    tanks.book.worksheets[0].row_dimensions[10].hidden = True
    codes = [{each.code for each in calculate(study).findings if "workbook" in each.code} for study in tanks.send()]
    assert codes == [{"workbook-hidden"}, {"workbook-struck", "workbook-comment"}]


def test_a_text_that_may_be_in_thousands_is_asked_about(tanks):
    tanks.fill("studies", 3, TANK, title="T-3", throughput="4.371")
    tanks.send()
    assert any(place == "Tanks!E12" and "4,371" in text for place, text in tanks.questions)


def test_rows_without_a_name_or_with_the_same_are_all_kept(tanks):
    tanks.fill("studies", 3, TANK, title="T-1")
    tanks.fill("studies", 4, TANK)
    assert len({each.title for each in tanks.send()}) == 4
    assert [place for place, _text in tanks.questions] == ["Tanks!B12", "Tanks!B13"]


def test_a_sloppy_filling_is_read_as_far_as_it_can_be_and_the_rest_is_asked(boilers):
    boilers.fill("boilers", 1, {"capacity": "120 TPH", "fuel_use": "approx. 158,400", "fuel_use:unit": "tons"})
    boilers.fill("boilers", 2, {"name": "B2", "use": "both", "fuel": "same", "controls": "-", "sulfur": "N/A"})
    boilers.fill("boilers", 2, {"fuel_use": 1800, "fuel_use:unit": '"'})
    boilers.fill("boilers", 3, BOILER | {"fuel_use:unit": None}, name="B3")
    boilers.fill("boilers", 4, {"name": "TOTAL", "fuel_use": 161200})
    boilers.fill("boilers", 6, {"name": "Prepared by the engineer"})
    boilers.fill("measurements", 1, {"boiler": "B1", "pollutant": "NOx", "concentration": "high", "flow": "9000 Nm3/h"})
    named(boilers.book, "input.pollutants").value = "dioxins"
    [study] = boilers.send()
    assert [row["fuel_use"] for row in study.rows("boilers")] == ["158,400 tons", "1800 tons", "1000"]
    assert "161200" in study.notes and "Prepared by" in study.notes
    asked = dict(boilers.questions)
    assert [place.partition("!")[2] for place in asked] == ["I10", "D11", "G11", "H11", "I12", "B13", "B15", "E6"]
    assert asked["Boilers!D11"] == "The cell says “both”. Which of these is it: power / industrial?"
    assert asked["Boilers!H11"] == "It is needed, and has no answer. Could you tell us?"


def test_a_sloppy_template_of_the_first_release_gives_questions_too(tmp_path, capsys):
    book = old.template("boiler", tmp_path)
    for number, use in enumerate(("industrial", '"', None), 1):
        for key, value in (BOILER | {"name": f"B{number}", "use": use}).items():
            input_cell(book, "boilers", number, key).value = value
    book.save(path := tmp_path / "old.xlsx")
    assert main(["run", str(path)]) == 1
    printed = capsys.readouterr().out.partition("Questions about old.xlsx\n\n")[2]
    assert printed.splitlines() == [
        '1. Sheet “Input Boilers”, cell C7 (B2, Use): “"” was read as the cell above it, “industrial”. Is that right?',
        "2. Sheet “Input Boilers”, cell C8 (B3, Use): It is needed, and has no answer. "
        "Which of these is it: power / industrial?",
    ]
    main(["run", str(path), "--json", "--questions", str(tmp_path / "ask.txt")])
    assert (tmp_path / "ask.txt").read_text(encoding="utf-8-sig").endswith(printed)


def test_a_script_fills_it_by_the_released_names(tmp_path):
    client = Client("opacity", tmp_path)
    named(client.book, "study.title").value = "Scripted"
    named(client.book, "input.moisture").value = 8
    cell = named(client.book, "input.stack_diameter")
    cell.value, cell.offset(column=1).value = 20, "ft"
    for key, value in {"cut": 10, "mass": 2.5}.items():
        input_cell(client.book, "stages", 1, key).value = value
    [study] = client.send()
    assert (study.title, study.text("moisture"), study.text("stack_diameter")) == ("Scripted", "8 %", "20 ft")
    assert ([typed_only(row) for row in study.rows("stages")], client.told) == (
        [{"cut": "10 um", "mass": "2.5 mg"}],
        [],
    )


def test_runs_of_one_unit_share_their_source(tmp_path):
    client = Client("opacity", tmp_path)
    for number, unit in enumerate(("Unit 3", "same", "Unit 4"), 1):
        client.fill("studies", number, {"title": f"Run {number}", "unit": unit})
    assert [each.source for each in client.send()] == ["Unit 3", "Unit 3", "Unit 4"]


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_log_is_read_without_its_example(code, tmp_path):
    client = Client("flare", tmp_path, code)
    for minute in (1, 2):
        moment = datetime.datetime(2024, 3, 1, 0, minute)
        client.fill("log", minute, {"timestamp": moment, "flow": 100 + minute, "ch4": 55, "flame": "ON"})
    [log] = [each for each in client.send()[0].attachments if each.readings]
    assert (log.readings.columns["flow"].tolist(), "temperature" in log.readings.columns) == ([101, 102], False)
    assert [each for each in client.read.findings if each.level != "note"] == []


def test_an_unknown_method_is_named(tmp_path):
    with pytest.raises(FileError, match="Did you mean “boiler”"):
        write_template("boilr", tmp_path / "a.xlsx")


def test_a_scripts_hidden_rows_beside_a_clients_are_told(boilers):
    for key, value in (BOILER | {"name": "B0"}).items():
        input_cell(boilers.book, "boilers", 1, key).value = value
    boilers.fill("boilers", 1, {"sulfur": "?"})
    [study] = boilers.send()
    assert [row["name"] for row in study.rows("boilers")] == ["B0", "B1"]
    assert set(boilers.told) == {("hidden", "boilers"), ("no-answer", "boilers[2].sulfur")}


def test_a_sheet_that_an_inputs_formula_uses_is_no_stranger(boilers):
    boilers.book.create_sheet("Sums")["A1"] = 1000
    boilers.fill("boilers", 1, {"fuel_use": "=Sums!A1"})
    boilers.send()
    assert "sheet-unread" not in dict(boilers.told)


def test_a_client_is_told_what_to_send_for_option_b1(tmp_path):
    client = Client("flare", tmp_path)
    told = "For option B.1, also send the reports of the year's two efficiency tests."
    assert told in client.book.worksheets[0]["A2"].value
    answers = {"type": "enclosed", "option": "B.1", "gwp": 28, "height": 12, "diameter": 1.1, "flow_min": 50}
    for name, value in (answers | {"flow_max": 600, "temperature_min": 800, "temperature_max": 1200}).items():
        named(client.book, f"input.{name}").value = value
    reading = {"flow": 100, "ch4": 55, "flame": "ON", "temperature": 900}
    for minute in (1, 2):
        client.fill("log", minute, reading, timestamp=datetime.datetime(2024, 3, 1, 0, minute))
    client.send()
    assert told in [text for _place, text in client.questions]

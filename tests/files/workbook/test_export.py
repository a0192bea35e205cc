"""What a workbook holds, before any spreadsheet program has opened it."""

import zipfile
from dataclasses import replace

import pytest

from tests.engine.calculating import example
from tests.files.studies import BOILER, EPRI, ONE_OF_EACH
from tests.files.workbook.exported import export, input_cell, numbers, retyped, status, texts
from tests.spreadsheet import cached, editable, named, soffice
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.study import Study
from workbench.files.errors import FileError
from workbench.files.workbook import write_workbook
from workbench.files.workbook.layout import ALARM


@pytest.mark.parametrize("name", ONE_OF_EACH)
def test_inputs_have_defined_names_and_hold_the_number_as_typed(name, tmp_path):
    book, worksheet = editable(export([ONE_OF_EACH[name]], tmp_path / "a.xlsx")), calculate(ONE_OF_EACH[name])
    for key, field in worksheet.method.fields.items():
        assert f"{'table' if isinstance(field, TableField) else 'input'}.{key}" in book.defined_names
    for place, inputs in numbers(worksheet).items():
        assert input_cell(book, *place).value == inputs.amounts[place[2]].number


def test_an_input_keeps_its_typed_unit_and_a_result_has_the_listed_one(tmp_path):
    book = cached(export([EPRI], tmp_path / "a.xlsx"))
    temperature, opacity = named(book, "input.temperature"), named(book, "result.opacity")
    assert (temperature.value, temperature.offset(column=1).value) == (337, "°F")
    assert (round(opacity.value, 1), opacity.offset(column=1).value) == (8.4, "%")  # EPRI worksheet 8-1


@pytest.mark.parametrize("name", ONE_OF_EACH)
@pytest.mark.exhaustive
def test_a_study_with_any_one_input_spoiled_still_exports(name, tmp_path):
    study = ONE_OF_EACH[name]
    for place in numbers(calculate(study)):
        if place[1] <= 1:
            book = cached(export([retyped(study, *place, "12 bananas")], tmp_path / "a.xlsx"))
            assert input_cell(book, *place).value == "12 bananas"
            assert status(book).startswith(ALARM)


@pytest.mark.parametrize("name", ONE_OF_EACH)
@pytest.mark.exhaustive
def test_every_sheet_prints_on_a4_one_page_wide(name, tmp_path):
    book = editable(export([ONE_OF_EACH[name]], tmp_path / "a.xlsx"))
    shown = [sheet.title for sheet in book if sheet.sheet_state == "visible"]
    assert [*shown[:2], *shown[-3:]] == ["Cover", "Summary", "Calculations", "Data quality", "Factors and sources"]
    for sheet in book.worksheets[:-1]:
        assert sheet.page_setup.paperSize == 9
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert sheet.page_setup.fitToHeight == 0


def test_charts_are_native_and_drawn_from_cells(tmp_path):
    with zipfile.ZipFile(export([EPRI], tmp_path / "a.xlsx")) as archive:
        charts = [archive.read(name) for name in archive.namelist() if name.startswith("xl/charts/")]
    assert charts
    assert all(b"<c:numRef>" in chart for chart in charts)


def test_characters_that_xml_cannot_hold_do_not_spoil_the_file(tmp_path):
    study = replace(retyped(BOILER, "boilers", 1, "fuel", "co\x01al\nmine"), title="a\x00b & c\uffff", notes="one\ntwo")
    assert "one\ntwo" in [cell.value for cell in texts(cached(export([study], tmp_path / "a.xlsx")))]


@pytest.mark.parametrize(
    ("studies", "cause"),
    [
        ([], "there is no study"),
        ([Study("plume", "Mine")], "the method of “Mine” is not known"),
    ],
)
def test_what_cannot_be_written_says_why_and_keeps_the_old_file(studies, cause, tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(b"old")
    with pytest.raises(FileError, match=cause):
        export(studies, path)
    assert path.read_bytes() == b"old"


def test_cancelling_leaves_no_file(tmp_path):
    def cancel(done, total):
        if done == total:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        write_workbook([calculate(BOILER)], tmp_path / "a.xlsx", cancel)
    assert not list(tmp_path.iterdir())


def test_libreoffice_is_found_where_windows_installs_it_or_else_asked_for(tmp_path, monkeypatch):
    for variable in ("PATH", "PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"):
        monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(pytest.fail.Exception, match="LibreOffice, which was not found"):
        soffice()
    (program := tmp_path / "LibreOffice/program/soffice.exe").parent.mkdir(parents=True)
    program.touch()
    assert soffice() == str(program)


def test_blank_inputs_that_do_not_apply_are_folded_away(tmp_path):
    book = cached(export([example("tank/1-rayong")], tmp_path / "a.xlsx"))
    cells = {name: named(book, f"input.{name}") for name in ("diameter", "dome_radius", "length", "roof_slope")}
    folded = [name for name, cell in cells.items() if cell.parent.row_dimensions[cell.row].hidden]
    assert folded == ["length", "roof_slope"]

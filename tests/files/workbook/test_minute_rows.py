"""A flare's minute rows, recalculated by LibreOffice and imported again."""

from dataclasses import replace

import pytest

from tests import spreadsheet
from tests.files.studies import EXAMPLES
from tests.files.workbook.exported import export
from workbench.engine.methods.flare.fields import LOG
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.files.errors import FileError
from workbench.files.projects.attaching import missing_logs, with_file, with_log_supplied
from workbench.files.workbook import read_workbook, write_workbook

MEASURED = EXAMPLES["flare/1-measured"]
ODD_LOG = b"""timestamp,flow (m3/h),ch4 (% wet),co2 (%),temperature (degC),flame,gas_temperature (degC),\
gas_pressure (kPa),moisture (%),exhaust_o2 (%),exhaust_ch4 (mg/Nm3)
2024-01-01 23:56,500,50,35,900,1,70,103,12,10,150
2024-01-01 23:57,,50,35,900,1,70,103,12,10,150
2024-01-01 23:58,500,550,35,900,1,70,103,12,10,150
2024-01-01 23:59,500,50,,,1,40,103,,10,150
2024-01-02 00:00,500,50,35,900,,70,103,,10,150
2024-01-02 00:01,500,50,35,900,1,70,103,,,150
2024-01-02 00:02,0,50,35,900,0,70,103,12,10,150
2024-01-02 00:03,900,50,35,900,1,70,103,12,10,150
"""
ODD = with_file(
    replace(MEASURED, attachments=(), inputs={**MEASURED.inputs, "wet_gas": "saturated", "fallback": "A"}),
    LOG,
    "odd.csv",
    ODD_LOG,
    ReadOptions(),
)


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    folder = tmp_path_factory.mktemp("minutes")
    paths = {
        "odd": export([ODD], folder / "odd.xlsx"),
        "whole": export([MEASURED], folder / "whole.xlsx"),
        "day": export([MEASURED], folder / "day.xlsx", "2024-02-29"),
    }
    editable = {name: spreadsheet.editable(paths[name]) for name in ("whole", "day")}
    for book in editable.values():
        spreadsheet.named(book, "input.temperature_min").value = 900
    return paths, spreadsheet.recalculate(paths | editable, tmp_path_factory.mktemp("recalculated"))


@pytest.mark.exhaustive
def test_every_cell_of_rows_with_odd_readings_recalculates_to_its_stored_value(books):
    paths, recalculated = books
    stored = list(spreadsheet.cached(paths["odd"])["Minutes"].iter_rows(min_row=4, min_col=2, values_only=True))
    again = list(recalculated["odd"]["Minutes"].iter_rows(min_row=4, min_col=2, values_only=True))
    assert len(stored) == 8
    for one, other in zip(stored, again, strict=True):
        # LibreOffice gives a truth value as a number.
        got, expected = ([None if cell in ("", None) else float(cell) for cell in row] for row in (other, one))
        assert got == pytest.approx(expected)


@pytest.mark.exhaustive
def test_the_whole_log_follows_a_changed_limit(books):
    book, expected = books[1]["whole"], calculate(MEASURED.with_input("temperature_min", "900 degC")).headline.value
    assert expected > 1.5 * calculate(MEASURED).headline.value
    assert spreadsheet.named(book, "result.emissions").value == pytest.approx(expected)
    assert "Inputs were changed" in spreadsheet.named(book, "study.status").value


@pytest.mark.exhaustive
def test_days_without_their_rows_raise_the_alarm_when_a_limit_changes(books):
    assert spreadsheet.named(books[1]["day"], "study.status").value.startswith("⚠")


@pytest.mark.exhaustive
def test_a_whole_log_imports_again_and_a_part_of_one_is_asked_for(books):
    paths, emissions = books[0], calculate(MEASURED).headline.value
    assert calculate(read_workbook(paths["whole"]).project.studies[0]).headline.value == pytest.approx(emissions)
    [study] = read_workbook(paths["day"]).project.studies
    assert MEASURED.attachments[0].sha256 in calculate(study).errors[0].message
    assert with_log_supplied(study, ODD_LOG) is study
    study = with_log_supplied(study, MEASURED.attachments[0].content)
    assert not missing_logs(study)
    assert calculate(study).headline.value == emissions


def test_cancelling_among_the_rows_leaves_the_earlier_file_whole(tmp_path):
    def cancel(done, parts):
        if done > 1000:
            raise KeyboardInterrupt

    (path := tmp_path / "a.xlsx").write_bytes(b"earlier")
    with pytest.raises(KeyboardInterrupt):
        write_workbook([calculate(MEASURED)], path, cancel)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"earlier"]


def test_days_outside_the_log_are_refused(tmp_path):
    with pytest.raises(FileError, match="no minutes from 2025-01-01"):
        export([MEASURED], tmp_path / "a.xlsx", "2025-01-01..2025-01-31")


METERED_LOG = b"""timestamp,flow (Nm3/h),ch4 (%),temperature (degC),flame,collected_flow (Nm3/h),engine_flow (Nm3/h)
2024-01-31 23:57,300,50,900,1,810,500
2024-01-31 23:58,1,50,30,0,500,490
2024-01-31 23:59,300,55,900,0,800,
2024-03-01 00:00,0,50,30,0,500,500
2024-03-01 00:01,400,60,900,1,400,0
"""


@pytest.mark.exhaustive
def test_standby_gaps_and_the_balance_recalculate_to_their_stored_values(tmp_path):
    paths = {}
    for fill in ("none", "highest"):
        inputs = {**MEASURED.inputs, "option": "A", "standby_flow": "2 Nm3/h", "fill": fill}
        study = with_file(replace(MEASURED, attachments=(), inputs=inputs), LOG, "log.csv", METERED_LOG, ReadOptions())
        paths[fill] = export([study], tmp_path / f"{fill}.xlsx")
    (folder := tmp_path / "recalculated").mkdir()
    for fill, again in spreadsheet.recalculate(paths, folder).items():
        tab = spreadsheet.cached(paths[fill])["Calculations"]
        cells = [cell for row in tab.iter_rows() for cell in row if isinstance(cell.value, int | float)]
        assert [again[tab.title][cell.coordinate].value for cell in cells] == pytest.approx([c.value for c in cells])
        day = next(row for row in tab.iter_rows(values_only=True) if "2024-02-10" in row)
        assert [cell for cell in day if cell is not None] == ["2024-02-10", "Missing", 0]

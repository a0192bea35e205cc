"""Files that could be read as other numbers than they show."""

import io
import subprocess

import openpyxl
import pytest

from tests.files.tables.samples import LOG, STOCK, column, read, told, xlsx
from tests.spreadsheet import soffice
from workbench.files.projects.attaching import table_field
from workbench.files.tables.clipboard import PasteError, read_paste

FLARE, STAGES = table_field("flare", "log"), table_field("opacity", "stages")


@pytest.mark.parametrize(
    ("head", "cell", "unit"),
    [
        ("CH4 (wet) (%)", "55", "% wet"),
        ("CH4 (Wet)\n,,,%", "55", "% wet"),
        ("CH4 (%)\n,,,% wet", "55", "% wet"),
        ("AT_101_wet [%]", "55", "% wet"),
        ("CH4 (dry) (ppmv)", "55", "ppmv dry"),
        ("CH4 (% dry)", "55 %", "% dry"),
        ("CH4 (% wet)", "55 %", "% wet"),
        ("Wetland CH4 (%)", "55", "%"),
    ],
)
def test_a_gas_keeps_its_basis(head, cell, unit):
    reading = read(f"timestamp,flame,flow,{head}\n2024-01-01 00:00,1,5 Nm3/h,{cell}", FLARE, columns={"ch4": "$D"})
    assert (column(reading, "ch4"), reading.readings.units["ch4"]) == (["55.0"], unit)


@pytest.mark.parametrize("heading", ["flow (wet) (Nm3/h)", "flow (Nm3/h wet)", "flow (dry) (Am3/h)"])
def test_a_basis_that_its_unit_cannot_have_is_refused(heading):
    reading = read(f"name,{heading},fuel_rate (t/h)\nA,5000,3", table_field("stack-test", "runs"))
    assert told(reading, "error") == [("unit", "B1")]


def test_a_reading_on_another_basis_than_its_column_is_missing():
    text = "timestamp,flame,flow (Nm3/h),ch4 (%)\n2024-01-01 00:00,1,5,55\n2024-01-01 00:01,1,5,50 % wet"
    reading = read(text, FLARE)
    assert (column(reading, "ch4"), told(reading, "warning")) == (["55.0", "nan"], [("bad-cell", "D3")])


@pytest.mark.parametrize(
    "head", ["amount (x1000) (kg)", "amount ('000)\n,kg", "Qty ×10³ [kg]", "amount (พัน) (kg)", "Millions (kg)"]
)
def test_a_multiplier_beside_the_unit_is_asked_about(head):
    assert told(read(f"name,{head}\na,5", columns={"amount": "$B"}), "error") == [("unit", "B1")]
    assert column(read(f"name,{head}\na,5", columns={"amount": "$B"}, units={"amount": "t"}), "amount") == ["5 t"]


@pytest.mark.parametrize(("head", "typed"), [("WT-1000 (kg)", "5 kg"), ("amount (thousand kg)", "5 thousand kg")])
def test_a_tag_or_a_multiplier_in_the_unit_is_no_doubt(head, typed):
    assert column(read(f"name,{head}\na,5", columns={"amount": "$B"}), "amount") == [typed]


def test_a_paste_does_not_drop_a_multiplier():
    with pytest.raises(PasteError, match="x1000"):
        read_paste("name\tamount (x1000) (kg)\na\t5", STOCK, ())


def test_a_heading_per_mille_is_not_a_fraction():
    assert column(read("name,content (‰)\na,0.5", units={"share": "g/kg"}), "share") == ["0.5 g/kg"]
    assert told(read("name,content (‰)\na,0.5"), "error") == [("unit", "B1")]


@pytest.mark.parametrize(
    ("second", "cell"),
    [
        ("timestamp,flow,ch4\n,Nm3/min,%", "B5"),
        ("timestamp,flow (Nm3/min),ch4 (%)", "B4"),
        ("timestamp,ch4,flow", "B4"),
        ("timestamp,flow,ch4 (% wet)", "C4"),
    ],
)
def test_joined_exports_must_have_the_same_columns_and_units(second, cell):
    text = f"timestamp,flow,ch4\n,Nm3/h,%\n2024-01-01 00:00,480,55\n{second}\n2024-01-01 00:01,8,55"
    assert told(read(text, LOG), "error") == [("header", cell)]


def test_a_repeated_row_of_units_is_part_of_the_repeated_header():
    head = "timestamp,flow\n,Nm3/h\n"
    reading = read(f"{head}2024-01-01 00:00,480\n{head}2024-01-01 00:01,8", LOG)
    assert (column(reading, "flow"), told(reading, "warning")) == (["480.0", "8.0"], [])


def test_a_table_above_the_one_that_was_read_is_warned_of():
    text = "name,amount (kg)\na,1\n\nname,amount (t),content (%)\nb,3,1"
    assert told(read(text), "warning") == [("header", "A1")]
    assert told(read(text, header_row=4), "warning") == []


def test_a_header_that_was_only_guessed_is_named():
    reading = read("Resin,ND\nGlue,6 kg", columns={"name": "$A", "amount": "$B"})
    assert [problem.message for problem in reading.problems] == ["file: Row 1 was read as part of the header."]


def test_a_column_of_units_that_disagrees_with_the_heading_is_warned_of():
    assert told(read("name,amount,Unit\na,5,kg\nb,2,t", units={"amount": "kg"}), "warning") == [("unit", "B3")]
    assert told(read("name,amount (kg),Unit\na,5,kg\nb,2,drum"), "warning") == []


@pytest.mark.parametrize("label", ["Total mass", "น้ำหนักรวม", ""])
def test_a_total_under_any_label_is_not_quietly_a_back_up_filter(label):
    text = "Stage,Cut (um),Net mass (mg)\n1,9,2.1\n2,5,3.2\nFilter,,4.4\n"
    assert told(read(text, STAGES), "warning") == []
    assert told(read(f"{text}{label},,9.7", STAGES), "warning") == [("total", "C5")]


def test_a_last_row_like_the_others_may_equal_their_sum():
    assert told(read("name,amount (kg)\na,1\nb,2\nc,3\nd,6"), "warning") == []
    assert column(read("name,amount (kg)\na,1\nb,2\nc,3\nTotal 2024,6"), "name") == ["a", "b", "c"]


def test_a_thousands_comma_that_only_pushes_out_a_blank_is_warned_of():
    assert told(read("name,amount (kg),remark\na,5,\nb,1,234,"), "warning") == [("ragged", "D3")]
    assert told(read("name,amount (kg)\na,5,\nb,1,"), "warning") == []


@pytest.mark.exhaustive
def test_merged_cells_and_what_a_format_shows_in_every_kind_of_workbook(tmp_path):
    rows = [["name", "amount (kg)", "content (%)"], ["a", (0.002, '"<"0.000'), 5], ["b", (1.234, r"\<0.000")]]
    rows += [["c", (2, '#,##0.0 "kg"')], ["d", (3, '#,##0.0 "t"')]]
    book = openpyxl.load_workbook(io.BytesIO(xlsx(rows)))
    book.active.merge_cells("C2:C3")
    book.save(tmp_path / "a.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    for suffix in ("xls", "ods"):
        command = [soffice(), profile, "--headless", "--convert-to", suffix, "a.xlsx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    for suffix in ("xlsx", "xls", "ods"):
        reading = read((tmp_path / f"a.{suffix}").read_bytes())
        assert column(reading, "amount") == ["<0.002 kg", "<1.234 kg", "2 kg", "3 kg"]
        assert told(reading, "warning") == [("unit", "B5"), ("merged", "C2")]


@pytest.mark.parametrize("code", ['0 "t"', r"0.0\ \t", 'General" L"', '#,##0" ตัน"_);(#,##0" ตัน")', '"<"0.0 "g"'])
def test_a_format_that_shows_another_unit_than_the_heading_is_warned_of(code):
    assert told(read(xlsx([["name", "amount (kg)"], ["a", (5, code)]])), "warning") == [("unit", "B2")]


@pytest.mark.parametrize("code", ['0 "kg"', '0 "กก."', '0,"K"', '0 "approx."', "#,##0_);(#,##0)", "0.0E+00", "# ?/?"])
def test_a_format_that_agrees_or_shows_no_unit_is_no_doubt(code):
    assert told(read(xlsx([["name", "amount (kg)"], ["a", (5, code)]])), "warning") == []


def test_a_unit_in_the_format_alone_is_not_taken_for_a_fraction():
    content = xlsx([["name", "content"], ["a", (0.5, '0.0 "ppm"')]])
    assert told(read(content), "error") == [("unit", "B2")]
    assert column(read(content, units={"share": "ppm"}), "share") == ["0.5 ppm"]


def test_a_long_log_whose_format_shows_another_unit_is_warned_of_once():
    rows = [[(45352 + minute / 1440, "yyyy-mm-dd hh:mm"), 1, (900, '0 "°F"')] for minute in range(3000)]
    [problem] = read(xlsx([["timestamp", "flow (kg/h)", "temperature (°C)"], *rows]), LOG).problems
    assert (problem.level, problem.code, problem.cell) == ("warning", "unit", "C2")
    assert "3,000" in problem.message


@pytest.mark.parametrize("text", ["240229", "202402", "201-05-01"])
def test_digits_that_are_no_serial_number_or_year_are_not_made_a_date(text):
    reading = read(f"name,bought\na,{text}")
    assert (column(reading, "bought"), told(reading, "warning")) == ([text], [("bad-cell", "B2")])


def test_the_serial_number_of_a_buddhist_date_is_read():
    assert column(read("name,bought\na,243678"), "bought") == ["2024-03-01"]


def test_a_clock_that_was_filled_down_past_midnight_starts_the_new_day_at_one():
    times = [(45351, 1 - 1 / 1440), (45352, 1 - 1e-12), (45352, 1 + 1 / 1440), (45353, 2 - 1e-12)]
    rows = [[(day, "yyyy-mm-dd"), (clock, "hh:mm"), 1] for day, clock in times]
    assert column(read(xlsx([["date", "time", "flow (kg/h)"], *rows]), LOG), "timestamp") == [
        "2024-02-29T23:59:00",
        "2024-03-01T00:00:00",
        "2024-03-01T00:01:00",
        "2024-03-02T00:00:00",
    ]

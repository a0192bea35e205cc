"""Instruments' tags in a log's headings, and subtotals under ordinary names. The tests wrote each expected value."""

import pytest

from tests.files.tables.samples import column, read, told
from workbench.files.projects.attaching import table_field
from workbench.files.tables.headers.headings import _without_tag

FLARE, MATERIALS = table_field("flare", "log"), table_field("prtr", "materials")


@pytest.mark.parametrize(
    "heading",
    [
        "AT-301 CH4 (%)",
        "CH4_AT301 (%)",
        "CH4 (AT-301) (%)",
        "10-AIT-301A.PV Methane [%]",
        "AT301_CH4_%",
        "AT-301 มีเทน %",
    ],
)
def test_a_tag_does_not_hide_what_a_column_is(heading):
    reading = read(f"Time,FT-101 Flow (Nm3/h),{heading},BS-1 Flame\n2024-01-01 00:00,100,50,1\n", FLARE)
    assert (column(reading, "flow"), column(reading, "ch4"), told(reading, "warning")) == (["100.0"], ["50.0"], [])
    assert (reading.readings.units["flow"], reading.readings.units["ch4"]) == ("Nm3/h", "%")


def test_a_tagged_column_takes_its_unit_from_the_row_below():
    reading = read("Time,Flow_FT101,CH4_AT301,Flame\n,Nm3/h,%,\n2024-01-01 00:00,100,50,1\n", FLARE)
    assert column(reading, "ch4") == ["50.0"]


@pytest.mark.parametrize("second", ["FT-102 Flow", "FT-102 Biogas flow"])
def test_two_tagged_columns_of_one_kind_are_a_question(second):
    text = f"Time,FT-101 Flow (Nm3/h),{second} (Nm3/h),CH4 (%),Flame\n2024-01-01 00:00,100,7,50,1\n"
    assert told(read(text, FLARE), "error") == [("column", "C1")]
    assert column(read(text, FLARE, columns={"flow": "$C"}), "flow") == ["7.0"]


@pytest.mark.parametrize("words", ["at 25 °C", "at 273 K", "at 101.3 kPa", "AT 1013 mbar", "ft3", "BE 2567"])
def test_a_condition_or_a_unit_is_not_dropped_as_a_tag(words):
    assert _without_tag(f"Flow ({words})") == ""


def test_the_words_beside_a_tag_still_count():
    text = "Time,FT-101 Engine flow (Nm3/h),CH4 (%),Flame\n2024-01-01 00:00,100,50,1\n"
    assert read(text, FLARE).has_error


@pytest.mark.parametrize(
    ("rows", "cells"),
    [
        ("A,10,1 B,20,2 C,40,4 Paints,70,7 D,5,1", ["B5"]),
        ("X,9,9 A,10,1 B,20, C,40,4 Paints,70,5 D,5,1", ["B6"]),
        ("A,10, B,20, C,40, Paints,70, D,1, E,2, F,4, Oils,7,", ["B5", "B9"]),
        ("X,9, A,101, B,20, C,40, Paints,161, D,5,", ["B6"]),
        ("A,10.33,1 B,20.33,2 C,40.33,4 Paints,71.01,7 D,5,1", []),
        ("A,10.33,1 B,20.33,2 C,40.35,4 Paints,71.02,7 D,5,1", ["B5"]),
        ("A,10,1 B,20,2 C,40,4 D,70,8 E,5,1", []),
        ("A,10,1 B,20,2 C,30,3 D,5,1 E,6,1", []),
    ],
)
def test_a_subtotal_under_an_ordinary_name_is_read_with_a_warning(rows, cells):
    reading = read("Name,Purchased (kg),Opening stock (kg)\n" + rows.replace(" ", "\n"), MATERIALS)
    assert told(reading, "warning") == [("total", cell) for cell in cells]
    assert len(reading.rows) == len(rows.split())

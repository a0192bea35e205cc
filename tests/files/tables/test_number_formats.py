"""What a number format makes of a number. The expected texts are what a spreadsheet shows, with the limit unrounded."""

import pytest

from tests.files.tables.samples import LOG, column, converted, edited, read, told, xlsx

SHOWN = [
    ('"ND<"0.000', 0.002, "<0.002 kg"),
    ('"< "0.00', 0.025, "<0.025 kg"),
    ('"≤"0', 5, "<5 kg"),
    ('"＜"0.0', 0.5, "<0.5 kg"),
    ('0.00" U"', 0.25, "<0.25 kg"),
    ('"N.D. ("0.00")"', 0.25, "<0.25 kg"),
    ('"ไม่พบ "0.00', 0.25, "<0.25 kg"),
    ('[Red]"<"General', 0.25, "<0.25 kg"),
    ('">"0', 100, ">100 kg"),
    ('"<"0.0%', 0.005, "<0.5 %"),
    ('"<"0.0"%"', 0.5, "<0.5 %"),
    ('[<0.01]"ND";0.00', 0.004, "<0.01 kg"),
    ('[<0.01]"ND";0.00', 0.01, "0.01 kg"),
    ('[<0.02]"ND";0.00', 0, "<0.02 kg"),
    ('[>=0.01]0.00;"ND"', 0.004, "<0.01 kg"),
    ('[<0.01]"ND";0.0%', 0.004, "<1 %"),
    ('[<0.01]"ND";0.0%', 0.04, "4 %"),
    ('[<0.005]"<0.01";0.00', 0.004, "<0.01 kg"),
    ('[<0.01]"<"0.000;0.00', 0.004, "<0.004 kg"),
    ('[<1]"ND";[>50]">50";0', 70, ">50 kg"),
    ('[<1]"ND";[>50]">50";0', 7, "7 kg"),
    ('0.00;"<"0.00', -0.25, "<0.25 kg"),
    ('0.00;"<"0.00', 0.25, "0.25 kg"),
    ('"<"0.00;0.00', -0.25, "-0.25 kg"),
    ('0.00;-0.00;"ND"', 0, "ND"),
    ('0.00;-0.00;"ND";@', 3, "3 kg"),
    ('0.00;-0.00;"-"', 0, "0 kg"),
    ('0;"<"0">"', -5, "-5 kg"),
    ('0.00" J"', 0.25, "0.25 kg"),
    ('0" lt"', 5, "5 kg"),
    ('0" USD"', 5, "5 kg"),
    ('0" pound"', 5, "5 kg"),
    ("[<1]0%;0", 5, "5 kg"),
    ("[<1]0%;0", 0.5, "50 %"),
    ('0.0"%"', 0.01, "0.01 %"),
    ("0%", 0.001, "0.1 %"),
]


@pytest.mark.exhaustive
def test_limits_by_format_mean_the_same_in_every_kind_of_workbook(tmp_path):
    rows = [[f"row {at}", (number, code)] for at, (code, number, _text) in enumerate(SHOWN)]
    for suffix, content in converted(xlsx([["name", "amount (kg)"], *rows]), tmp_path).items():
        assert (suffix, column(read(content), "amount")) == (suffix, [text for _code, _number, text in SHOWN])


def test_a_limit_keeps_the_unit_that_its_format_shows():
    reading = read(xlsx([["name", "amount (kg)"], ["a", (5, '0.0" g U"')]]))
    assert (column(reading, "amount"), told(reading, "warning")) == (["<5 kg"], [("unit", "B2")])


def test_a_condition_is_applied_to_each_of_many_regular_rows():
    rows = [[(45351 + at / 1440, 22), (at % 100, '[<1]"ND";0')] for at in range(3000)]
    reading = read(xlsx([["timestamp", "flow (kg/h)"], *rows]), LOG)
    assert column(reading, "flow") == [f"{at % 100}.0" if at % 100 else "nan" for at in range(3000)]


@pytest.mark.parametrize(
    "cell",
    [
        b'<c r="B2" s=""><v>5</v></c>',
        b'<c r="B2" s="" t=""><v>5</v></c>',
        b'<c r="B2" t="inlineStr"><v>5</v><is><t>5</t></is></c>',
        b'<c r="B2" t="inlineStr"><is><r><t>5</t></r></is><v>0</v></c>',
        b'<c r="B2" t="inlineStr"><v>5</v></c>',
        b'<c r="B2"><v>5</v><is><t>5.0</t></is></c>',
    ],
)
def test_odd_ways_to_write_a_cell(cell):
    content = edited(xlsx([["name", "amount (kg)"], ["a", 5]]), b'<c r="B2"><v>5</v></c>', cell)
    assert column(read(content), "amount") == ["5 kg"]

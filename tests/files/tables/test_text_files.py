import pytest

from tests.files.tables.samples import LOG, STOCK, column, read, told
from workbench.engine.quantities import units
from workbench.files.tables.clipboard import read_paste


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(("โทลูอีน", each) for each in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp874")),
        *((each, "cp874") for each in ("น้ำมันเตา", "กรดซัลฟิวริก", "ตะกั่ว")),
        *((each, "cp950") for each in ("甲苯", "二氯甲烷", "硫酸")),
        *((each, "cp1252") for each in ("Toluène", "Öl at 20 °C")),
    ],
)
def test_the_encoding_is_judged_from_the_text(name, encoding):
    assert column(read(f"name,amount\r\n{name},5 kg\r\n".encode(encoding)), "name") == [name]


def test_text_that_is_both_thai_and_chinese_is_asked_about():
    content = "name\nนม\n".encode("cp874")
    assert told(read(content), "error") == [("encoding", "")]
    assert read(content).preview
    assert column(read(content, encoding="cp874"), "name") == ["นม"]


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1,234", "2,5"], ["1.234", "2.5"]),
        (["1,234", "2.5"], ["1234", "2.5"]),
        (["1.234,5", "1.000"], ["1234.5", "1000"]),
        (["1 234,5", "0,125"], ["1234.5", "0.125"]),
        (["๑๒.๕", "１２"], ["12.5", "12"]),
    ],
)
def test_the_decimal_mark_is_decided_for_the_column(cells, numbers):
    lines = "".join(f"2024-01-01;{cell}\n" for cell in cells)
    assert column(read("name;amount (kg)\n" + lines), "amount") == [f"{each} kg" for each in numbers]
    assert column(read("timestamp;flow (kg/h)\n" + lines, LOG), "flow") == [str(float(each)) for each in numbers]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("name;amount (kg)\na;1,234", ("decimal", "B2")),
        ("name;amount (kg)\na;1,5\nb;2.5", ("decimal", "B2")),
        ("name,amount (kg)\na,1,234", ("ragged", "C2")),
        ("name,amount\na,5", ("unit", "B2")),
        ("name,content (oz/firkin)\na,5", ("unit", "B1")),
        ("name,amount (kg)\n,t\na,5", ("unit", "B2")),
        ("name,amount (kg),amount (t)\na,5,6", ("column", "C1")),
        ("amount (kg)\n5", ("column", "")),
        ('name,amount\n"a,5 kg\nb,6 kg', ("unreadable", "")),
        ("<html><table>", ("unreadable", "")),
        ("", ("empty", "")),
    ],
)
def test_what_makes_the_table_unsafe_is_an_error(text, error):
    reading = read(text)
    assert (told(reading, "error"), reading.rows) == ([error], ())


def test_titles_units_totals_and_other_columns_are_skipped_and_named():
    reading = read('Plant 2\n\nสารเคมี,AMOUNT BOUGHT,Remark\n,t,\nTotal xylenes,"5,000",2" pipe\n\nรวม,5000,\n')
    assert reading.rows == [{"name": "Total xylenes", "@name": "file, A5", "amount": "5000 t", "@amount": "file, B5"}]
    assert len(told(reading, "note")) == 4


def test_a_template_has_names_above_its_headings_and_units_below():
    reading = read("name,amount,share\nSubstance,Amount bought,Content\n,kg,%\na,< 0.5,3\n")
    assert (column(reading, "amount"), column(reading, "share")) == (["< 0.5 kg"], ["3 %"])


@pytest.mark.parametrize("heading", ["Content %", "content [wt%]", "Content, %", "share (%)"])
def test_a_headings_unit_is_not_lost(heading):
    assert column(read(f"name\t{heading}\na\t0.5"), "share") == ["0.5 %"]


def test_a_usual_unit_may_be_in_capitals():
    unit = read("TIMESTAMP,FLOW (NM3/H)\n2024-01-01,5", LOG).readings.units["flow"]
    assert units.conversion(units.unit(unit), units.unit("Nm3/h")) == (1, 0)


def test_columns_can_be_mapped_by_letter_without_a_header():
    assert column(read("5,a\n6,b", columns={"name": "$B", "amount": "$A"}, units={"amount": "g"}), "amount") == [
        "5 g",
        "6 g",
    ]


def test_bad_cells_stay_in_a_table_and_are_missing_in_a_log():
    cells = ["ND", "-", "NAN", "#DIV/0!", "", "7"]
    lines = "".join(f"2024-01-01 00:00,{cell}\n" for cell in cells)
    table, log = read("name,amount (kg)\n" + lines), read("timestamp,flow (kg/h)\n" + lines * 500, LOG)
    assert column(table, "amount") == [*cells[:4], None, "7 kg"]
    assert [cell for _code, cell in told(table, "warning")] == ["B2", "B3", "B4", "B5"]
    assert column(log, "flow")[:6] == ["nan"] * 5 + ["7.0"]
    assert told(log, "warning") == [("bad-cell", "B2")]
    assert "2,000" in log.problems[-1].message


def test_a_loggers_four_header_rows_flags_and_units_in_cells():
    head = '"TOA5","x"\n"TIMESTAMP","Flow","T_Avg","Flame"\n"TS","","Deg C",""\n"","Avg","Avg","Smp"\n'
    lines = [("1 t/h", "ON"), ("5 kg/h", "ติด"), ("6 kg/h", "-1"), ("<1 kg/h", "off"), ("7", "?")]
    text = head + "".join(f'"2024-01-01 00:00:00",{flow},900,{flame}\n' for flow, flame in lines)
    reading = read(text, LOG, columns={"temperature": "T_Avg"})
    assert column(reading, "flow") == ["1000.0", "5.0", "6.0", "nan", "nan"]
    assert column(reading, "flame") == ["1.0", "1.0", "1.0", "0.0", "nan"]
    assert reading.readings.units == {"flow": "kg/h", "temperature": "degC"}
    assert reading.readings.cell("flow", 0) == "B5"


def times(*cells, **options):
    return read("timestamp\tflow (kg/h)\n" + "".join(f"{cell}\t1\n" for cell in cells), LOG, **options)


@pytest.mark.parametrize(
    "text",
    [
        *("29/02/2567 23:00", "113/02/29 23:00", "29 ก.พ. 2567 23.00 น.", "๒๙ กุมภาพันธ์ พ.ศ. ๒๕๖๗ 23:00"),
        *("2/29/2024 11:00 PM", "Feb 29, 2024 11 pm", "民國113年2月29日 下午 11:00", "2024-02-29T23:00:00+07:00"),
        *("29.02.2024 23.00", "202402292300", "45351.9583333333", "29/02/67 23:00", "29-Feb-24 23:00:00.000"),
    ],
)
def test_ways_to_write_one_moment(text):
    assert column(times(text), "timestamp") == ["2024-02-29T23:00:00"]


def test_date_and_time_in_two_columns_with_midnight_as_24():
    reading = read("Date,Time,flow (kg/h)\n97.05.06,24:00,1\n97.05.07,12:01 AM,1\n97.05.07,25:00,1", LOG)
    assert column(reading, "timestamp") == ["2008-05-07T00:00:00", "2008-05-07T00:01:00"]
    assert ("date", "A4") in told(reading, "warning")


def test_the_order_of_day_and_month_is_settled_by_the_column():
    assert times("01/02/2024", "01/13/2024").options.date_order == "mdy"
    assert times("01/02/2024 23:59", "01/03/2024 00:00").options.date_order == "mdy"
    assert times("01/02/2567", "01/03/2567").options.date_order == "dmy"
    assert told(times("01/02/2024 10:00", "01/02/2024 11:00"), "warning") == [("date-order", "A2")]
    assert told(times("01/02/2024", "02/02/2024", "03/02/2024"), "error") == [("date-order", "A2")]
    assert told(times("13/02/2024", "02/14/2024"), "error") == [("date-order", "A3")]
    assert column(times("01/02/2024", "02/02/2024", date_order="mdy"), "timestamp")[0] == "2024-01-02T00:00:00"


@pytest.mark.parametrize("text", ["1975-09-02", "2/9/1975", "9/2/1975", "2/9/2518", "000075-09-2"])
def test_a_cas_number_is_recovered_and_that_is_said(text):
    reading = read(f"CAS No.\n{text}")
    assert (column(reading, "name"), reading.problems[0].value) == (["75-09-2"], text)


def test_a_paste_is_cleaned_like_a_file_and_keeps_its_blanks():
    rows = read_paste("化學物質\tAmount [kg]\tbought\na\t๑,๕\t29/02/2567\n\nb\t\t\n", STOCK, ()).rows
    assert rows == [
        {"name": "a", "amount": "1.5 kg", "bought": "2024-02-29"},
        {"name": ""},
        {"name": "b", "amount": "", "bought": ""},
    ]

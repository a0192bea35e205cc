import csv
import io
import math
from contextlib import suppress
from datetime import datetime

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.files.tables.samples import FLOW, LOG, STOCK, column, edited, read, xlsx
from workbench.engine.quantities.dates import DateError, iso_text, moment
from workbench.engine.studies.fields import FieldError
from workbench.files.tables.clipboard import PasteError, read_paste

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=120)
DATES = [
    lambda at: f"{at:%Y-%m-%d %H:%M}",
    lambda at: f"{at.day}/{at.month}/{at.year + 543} {at:%H:%M}",
    lambda at: f"{at.year - 1911}/{at:%m/%d %H:%M}:00",
    lambda at: f"{at:%d %b %Y %I:%M %p}",
]
PIECES = [
    *'0159,.;:/-+e%<±"()\t\n\r \0๒２²',
    "2024",
    "13/",
    "12:00",
    "1e999",
    "kg",
    "/h",
    "PM",
    "ก.พ.",
    "name",
    "Total",
]
junk = st.lists(st.sampled_from(PIECES), max_size=14).map("".join) | st.text(max_size=8)


@seeded
@given(
    st.lists(
        st.tuples(st.datetimes(datetime(2012, 1, 1), datetime(2040, 1, 1)), st.integers(-(10**9), 10**9)), min_size=1
    ),
    st.sampled_from(DATES),
    st.sampled_from([",", ";", "\t", "xlsx"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp874"]),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_a_log_reads_back_the_same_in_any_form(written, date, delimiter, encoding, marks):
    rows = [["บันทึกการเผาก๊าซ"], ["Timestamp", "Flow (kg/h)"]]
    rows += [[date(at), f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))] for at, cents in written]
    if delimiter == "xlsx":
        content = xlsx(rows)
    else:
        csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
        content = text.getvalue().encode(encoding)
    reading = read(content, LOG)
    assert column(reading, "timestamp") == [f"{at:%Y-%m-%dT%H:%M}:00" for at, _cents in written]
    assert column(reading, "flow") == [str(cents / 100) for _at, cents in written]


@seeded
@given(junk)
def test_a_quantity_or_a_date_is_read_or_refused(text):
    with suppress(FieldError):
        assert math.isfinite(FLOW.read(text)[0].number)
    with suppress(DateError):
        assert 1900 <= moment(iso_text(text, year_alone=True)).year <= 2201


@seeded
@given(st.lists(st.lists(junk, max_size=4), max_size=5))
def test_any_cells_are_read_or_refused(rows):
    text = "\n".join(map("\t".join, rows))
    for head, field in [
        ("", STOCK),
        ("name\tamount (kg)\tshare\tbought\n", STOCK),
        ("date\ttime\tflow (kg/h)\tflame\n2024-01-01\t0:00\t1\t1\n", LOG),
    ]:
        reading = read(head + text, field)
        assert not (reading.has_error and (reading.rows or reading.readings))
    with suppress(PasteError):
        assert read_paste(text, STOCK, STOCK.columns).rows


BOOK = xlsx([["name", "amount (kg)", "bought"], ["a", 5, (45351, 14)]])


@seeded
@given(
    st.integers(0, len(BOOK) - 1),
    st.binary(max_size=4),
    st.sampled_from([b"45351", b"B2", b"3<", b'"s"', b'r="2"', b"<v>5"]),
    st.sampled_from([b"", b"-1", b"nan", b"1e308", b"A0", b"99<", b'"e"', b'r="0"', b"<v>inf", b"<v>1e999"]),
)
def test_a_damaged_workbook_is_read_or_refused(place, noise, old, new):
    for content in (BOOK[:place] + noise + BOOK[place + len(noise) :], edited(BOOK, old, new)):
        reading = read(content)
        assert reading.rows or reading.problems

"""A log is read a block of rows at a time, and what is decided for a column still holds for all of it."""

import pytest

from tests.files.tables.samples import column, read, told
from workbench.engine.methods.flare.fields import LOG as FLARE
from workbench.engine.studies.attachments import ReadOptions
from workbench.files.tables import read_table
from workbench.files.tables.formats import grid
from workbench.files.tables.formats.decoding import checked_text
from workbench.files.tables.formats.delimited import TextGrid

HEADER = "Date;Time;Flow (Nm3/h);CH4;Flame"


@pytest.fixture(autouse=True)
def short_blocks(monkeypatch):
    monkeypatch.setattr(grid, "ROWS_AT_ONCE", 64)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_the_last_row_settles_the_decimal_mark_and_the_date_order(newline):
    rows = [f"01/02/2024;{n // 60}:{n % 60:02};1,250;50 %;1" for n in range(300)]
    reading = read(newline.join([HEADER, *rows, '13/02/2024;0:00;2,5;600000 ppmv;"0"']), FLARE)
    assert not told(reading, "warning")
    assert column(reading, "flow") == ["1.25"] * 300 + ["2.5"]
    assert list(map(float, column(reading, "ch4"))) == pytest.approx([50] * 300 + [60])
    assert column(reading, "flame")[-2:] == ["1.0", "0.0"]
    assert str(reading.readings.columns["timestamp"][299]) == "2024-02-01T04:59:00"


def test_a_bad_cell_in_a_later_block_is_named():
    rows = [f"2024-02-01;{n // 60}:{n % 60:02};{'ERR' if n == 150 else ''};50 %;1" for n in range(200)]
    assert told(read("\n".join([HEADER, *rows]), FLARE), "warning") == [("bad-cell", "C152")]


def test_cells_after_a_very_long_one_are_read():
    text = f"Remark;{HEADER}\r\n{'x' * 70_000};2024-02-01;0:00;7;50 %;1\r\n;2024-02-01;0:01;8;50 %;1\r\n"
    assert column(read(text, FLARE), "flow") == ["7.0", "8.0"]


@pytest.mark.parametrize("end", ["", "\n", "\r\n"])
@pytest.mark.parametrize(
    ("encoding", "lit", "remark"),
    [("utf-8-sig", "ติด", "ก" * 40), ("cp874", "ติด", "ก" * 40), ("cp950", "是", "會" * 40), ("cp1252", "on", "é" * 60)],
)
def test_a_log_is_read_from_its_own_bytes_with_no_copy(encoding, lit, remark, end):
    rows = [f"2024-02-01;{n // 60}:{n % 60:02};{remark if n == 150 else n};50 %;{lit}" for n in range(200)]
    content = ("\n".join([HEADER.replace("Date", '"Date"'), *rows, '2024-02-02;0:00;7;50 %;"0"']) + end).encode(
        encoding
    )
    options = ReadOptions(encoding=encoding)
    reading = read_table(content, "log.csv", FLARE, options)
    assert column(reading, "flame") == ["1.0"] * 200 + ["0.0"]
    assert told(reading, "warning") == [("bad-cell", "C152")]
    assert TextGrid(checked_text(content, encoding))._text is content


def test_a_byte_of_another_encoding_is_found_far_down():
    content = "\n".join([HEADER, *["2024-02-01;0:00;7;50 %;ติด"] * 3000]).encode() + b"\n\xff"
    [problem] = read_table(content, "log.csv", FLARE, ReadOptions(encoding="utf-8")).problems
    assert "Line 3002 is not utf-8" in problem.message

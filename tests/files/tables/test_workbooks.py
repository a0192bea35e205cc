import struct
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import pytest

from tests.files.tables.samples import LOG, STOCK, column, edited, read, told, xlsx
from tests.spreadsheet import soffice
from workbench.engine.studies.attachments import ReadOptions
from workbench.files.tables import read_table

TRAPS = [
    ["name", "amount (kg)", "share", "bought"],
    [(datetime(1975, 9, 2), "yyyy-mm-dd"), 1.234, (0.6, "0%"), (45351, "[$-107041E]d mmm yyyy")],
    ["a  & b", "=1/0", (0.5, '0.0"%"'), 45351],
]


def check_traps(reading):
    assert column(reading, "name") == ["75-09-2", "a  & b"]
    assert column(reading, "amount") == ["1.234 kg", "#DIV/0!"]
    assert column(reading, "share") == ["60 %", "0.5 %"]
    assert column(reading, "bought") == ["2024-02-29"] * 2
    assert reading.rows[0]["@share"] == "file, Data!C2"


def test_formats_and_errors_mean_the_same_in_xlsx_xls_and_ods(tmp_path):
    content = edited(xlsx(TRAPS), b'"B3"><f>1/0</f><v>0', b'"B3" t="e"><f>1/0</f><v>#DIV/0!')
    check_traps(read(content))
    (tmp_path / "a.xlsx").write_bytes(content)
    for suffix in ("xls", "ods"):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [soffice(), profile, "--headless", "--convert-to", suffix, "a.xlsx"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=120)
        check_traps(read((tmp_path / f"a.{suffix}").read_bytes()))


def test_a_formula_without_its_result_is_not_blank():
    reading = read(edited(xlsx(TRAPS), b"</f><v>0</v>", b"</f>"))
    assert column(reading, "amount")[1] == "#NO-VALUE"
    assert ("bad-cell", "B3") in told(reading, "warning")


def test_the_1904_system_and_a_buddhist_year_typed_as_a_date():
    rows = [["name", "bought"], ["a", (datetime(2024, 3, 1), 14)], ["b", (datetime(2567, 3, 1), 14)]]
    assert column(read(xlsx(rows, date_1904=True)), "bought") == ["2024-03-01"] * 2


def test_dates_that_a_spreadsheet_may_have_swapped_are_doubted():
    rows = [["name", "bought"], ["a", (datetime(2024, 12, 2), 14)], ["b", "13/02/2024"]]
    assert told(read(xlsx(rows)), "warning") == [("date-order", "B2")]


@pytest.mark.parametrize("inline", [False, True])
def test_odd_rows_among_many_regular_ones(inline):
    rows = [[(45351 + minute / 1440, 22), minute / 4, "ON" if minute % 2 else "OFF"] for minute in range(6000)]
    rows[70][1], rows[4000][1], rows[5000][2] = "17.5", None, True
    reading = read(xlsx([["timestamp", "flow (kg/h)", "flame"], *rows], constant_memory=inline), LOG)
    assert column(reading, "flow") == ["nan" if minute == 4000 else str(minute / 4) for minute in range(6000)]
    assert column(reading, "flame")[4998:5002] == ["0.0", "1.0", "1.0", "1.0"]
    assert column(reading, "timestamp")[1441] == "2024-03-01T00:01:00"


@pytest.mark.exhaustive
def test_rows_that_differ_only_in_digits_keep_their_signs_places_and_styles():
    flows = [(minute - 9000) / (7 if minute % 5 else 8) for minute in range(18000)]
    rows = [[(45351 + at / 1440, 22), round(flow, 6), (0.5, 9), at % 2 == 0] for at, flow in enumerate(flows)]
    rows[9000][2] = (0.5, 2)
    reading = read(xlsx([["timestamp", "flow (kg/h)", "ch4 (%)", "flame"], *rows]), LOG)
    assert column(reading, "flow") == [str(row[1]) for row in rows]
    assert column(reading, "ch4") == ["50.0"] * 9000 + ["0.5"] + ["50.0"] * 8999
    assert column(reading, "flame") == ["1.0", "0.0"] * 9000
    assert reading.readings.rows.tolist() == list(range(2, 18002))


def test_long_numbers_among_regular_rows_are_read_to_their_last_digit():
    flows = [(at + 1) / 7 * 10.0 ** (at % 23 - 6) for at in range(6000)]
    rows = [[(45351 + at / 1440, 22), flow] for at, flow in enumerate(flows)]
    reading = read(xlsx([["timestamp", "flow (kg/h)"], *rows]), LOG)
    assert column(reading, "flow") == [str(float(f"{flow:.16G}")) for flow in flows]  # As XlsxWriter writes them.


def test_a_value_in_another_column_is_not_taken_for_its_neighbour():
    rows = [[(45351 + at / 1440, 22), 7, None, 900] for at in range(6000)]
    rows[3000][1:3] = None, 55
    reading = read(xlsx([["timestamp", "flow (kg/h)", "ch4 (%)", "temperature (degC)"], *rows]), LOG)
    assert column(reading, "flow") == ["7.0"] * 3000 + ["nan"] + ["7.0"] * 2999
    assert column(reading, "ch4") == ["nan"] * 3000 + ["55.0"] + ["nan"] * 2999


@pytest.mark.parametrize("inline", [False, True])
def test_odd_texts_among_many_plain_ones_keep_their_rows(inline):
    names = [f"สาร {number // 2}" for number in range(9000)]
    names[10], names[4000], names[4001], names[8000] = "a & b", "a < b", "_x0041_", "long " * 40 + "name"
    content = xlsx([["name"], *([name] for name in names[:-1]), [f" {names[-1]} "]], constant_memory=inline)
    assert column(read(content), "name") == names


@pytest.mark.exhaustive
def test_a_large_sheet_is_read_whole_and_its_damage_is_found():
    rows = [[(45351 + at / 1440, 22), at, 50, 900, 1] for at in range(25_000)]
    content = xlsx([["timestamp", "flow (kg/h)", "ch4 (%)", "temperature (degC)", "flame"], *rows])
    assert column(read(content, LOG), "flow") == [f"{at}.0" for at in range(25_000)]
    middle = len(content) // 2
    assert told(read(content[:middle] + bytes(64) + content[middle + 64 :], LOG), "error") == [("damaged", "")]


def test_rows_above_a_header_that_was_chosen_need_no_note():
    content = xlsx([["Stock of 2024"], ["name"], ["toluene"]])
    assert told(read(content), "note") == [("skipped", "")]
    assert told(read(content, header_row=2), "note") == []


def test_passwords_damage_and_entities_get_a_plain_message():
    with_entity = edited(xlsx(TRAPS), b"<worksheet ", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet ')
    assert told(read(b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le")), "error") == [("password", "")]
    for content in (xlsx(TRAPS)[:900], b"\xd0\xcf\x11\xe0" + bytes(600), with_entity):
        assert told(read(content), "error") == [("damaged", "")]


def test_progress_can_cancel():
    def cancel(done, _total):
        if done:
            raise ValueError("cancelled")

    with pytest.raises(ValueError, match="cancelled"):
        read_table(xlsx(TRAPS), "file", STOCK, ReadOptions(), cancel)


CAPPED = """
import os, pathlib, sys
os.environ["OPENBLAS_NUM_THREADS"] = "1"
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (600 * 2**20,) * 2)
from tests.files.tables.samples import read
from tests.spreadsheet import soffice
for path in sorted(pathlib.Path(sys.argv[1]).iterdir()):
    reading = read(path.read_bytes())
    print("limit" in reading.problems[-1].message if reading.has_error else len(reading.rows))
"""


@pytest.mark.exhaustive
def test_limits_are_refused_under_a_cap_on_memory(tmp_path):
    book = xlsx(TRAPS)
    size_at = book.rindex(b"PK\x01\x02") + 24
    files = [
        edited(book, b'ref="A1:D3"', b'ref="A1:XFD1048576"'),
        edited(book, b'r="D3"', b'r="XFD1048576"'),
        book[:size_at] + struct.pack("<I", 3 * 2**30) + book[size_at + 4 :],
        b"name\n" + b"a\n" * 12_000_001,
        b"name" + b",a" * 2000,
    ]
    for number, content in enumerate(files):
        (tmp_path / str(number)).write_bytes(content)
    command = [sys.executable, "-c", CAPPED, str(tmp_path)]
    done = subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True, timeout=60)
    assert done.stdout.split() == ["2", "True", "True", "True", "True"], done.stderr

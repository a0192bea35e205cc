"""Joining files, missing data and periods."""

import pytest
from pytest import approx

from tests.engine.calculating import findings, only_error, value, words
from tests.engine.methods.flare.flares import KG, flare, kg, log
from workbench.engine.projects.calculation import calculate
from workbench.files.projects.study_file import read_study


def counts(worksheet):
    return value(worksheet, "minutes.total"), value(worksheet, "minutes.missing")


@pytest.mark.parametrize("column", ["flame", "temperature", "exhaust_o2", "exhaust_ch4"])
@pytest.mark.parametrize("cell", ["", "ERR", -999])
def test_a_minute_that_lacks_a_reading_earns_nothing(column, cell):
    worksheet = flare(log({}, {column: cell}, exhaust_o2=5, exhaust_ch4=0), option="B.2")
    assert kg(worksheet, "unburnt") == approx(KG)
    assert counts(worksheet) == (2, 0)
    assert "earn 0 %" in words(worksheet, "unread")


@pytest.mark.parametrize(("height", "unburnt"), [("12 m", 0 + 0.1 + 1), ("5 m", 0.1 + 0.2 + 1)])
def test_the_fallback_is_option_a_with_its_conditions(height, unburnt):
    rows = log({}, {"exhaust_o2": ""}, {"exhaust_o2": "", "temperature": 700}, exhaust_o2=5, exhaust_ch4=0)
    assert kg(flare(rows, option="B.2", fallback="A", height=height), "unburnt") == approx(KG * unburnt)


@pytest.mark.parametrize(("fill", "rate"), [("", 2), ("highest", 2), ("p95", 1.9)])
def test_missing_minutes_are_reported_and_filled_only_by_choice(fill, rate):
    worksheet = flare(log({}, {}, {"flow": 600}, None, {"flow": ""}, {"ch4": 550}), fill=fill)
    assert counts(worksheet) == (6, 3)
    assert value(worksheet, "missing.emissions") == approx(3 * rate * KG * 0.028)
    assert kg(worksheet, "unburnt") == approx(KG * (0.4 + 3 * rate * bool(fill)))
    assert kg(worksheet, "destroyed") == approx(KG * 3.6)
    assert ("could add" in words(worksheet, "missing-minutes")) == (not fill)


def test_identical_rows_count_once_and_conflicting_ones_are_an_error():
    assert kg(flare(log({}, {}), log({}, {}, {})), "sent") == approx(3 * KG)
    error = only_error(flare(log({}, {}), log({}, {"ch4": 51})))
    assert (error.code, error.field) == ("conflict", "log[4].timestamp")
    assert "1.csv, A3 and 2.csv, A3" in error.message


def test_a_coarse_log_is_integrated_over_its_step():
    worksheet = flare(log({}, {"flame": 0}, {}, None, {}, step=600))
    assert counts(worksheet) == (50, 10)
    assert kg(worksheet, "unburnt") == approx(13 * KG)
    assert ("coarse", "log") in findings(worksheet, "warning")


def test_a_fine_log_is_averaged():
    worksheet = flare(log({"flow": 200}, {"flow": 400}, {"flow": -5}, {}, {"flame": 0}, {}, step=20))
    assert counts(worksheet) == (2, 0)
    assert kg(worksheet, "unburnt") == approx(1.1 * KG)


def test_a_jittering_clock_loses_no_minute():
    worksheet = flare(log(*({"late": late} for late in (0, -1, 1, 0, -2, 0))))
    assert counts(worksheet) == (6, 0)


@pytest.mark.parametrize("order", [1, -1])
def test_files_join_in_any_order_and_unit(order):
    units = {"flow": "Nm3/min", "ch4": "ppmv dry", "temperature": "K"}
    files = [log({}, {}), log({}, {}, start="2024-01-01 00:02", flow=5, ch4=500000, temperature=1100, units=units)]
    assert kg(flare(*files[::order]), "destroyed") == approx(3.6 * KG)


def test_wet_and_dry_files_are_not_mixed():
    assert only_error(flare(log(), log(start="2024-01-02", units={"ch4": "% wet"}))).code == "unit"


@pytest.mark.parametrize(
    ("start", "end", "total", "read"),
    [
        ("2024-01-01", "2024-12-31", 527040, 20),
        ("2566-01-01", "2566-12-31", 525600, 10),
        ("2024-01-01", "2024-01-01 23:59", 1440, 20),
        ("2023-12-31 23:55", "2024-01-01 00:12", 17, 17),
    ],
)
def test_period_edges(start, end, total, read):
    worksheet = flare(log({}, {}, {}, start="2023-12-31 23:50", step=600), period_start=start, period_end=end)
    assert counts(worksheet) == (total, total - read)
    assert kg(worksheet, "sent") == approx(read * KG)


def test_a_period_beside_the_log_is_an_error():
    assert only_error(flare(period_start="2025-01-01")).code == "period"


def test_days_sum_to_months_and_the_period():
    rows = [{"flame": int(hour != 30), "temperature": 700 if hour in (50, 51) else 900} for hour in range(72)]
    worksheet = flare(log(*rows, start="2024-02-28", step=3600))
    hour = 60 * KG
    assert [value(worksheet, f"days.sent[{n}]") for n in (1, 2, 3)] == approx([24 * hour] * 3)
    assert [value(worksheet, f"months.sent[{n}]") for n in (1, 2)] == approx([48 * hour, 24 * hour])
    assert [value(worksheet, f"months.unburnt[{n}]") for n in (1, 2)] == approx([5.7 * hour, 4.2 * hour])
    assert kg(worksheet, "unburnt") == approx(9.9 * hour)
    assert [value(worksheet, f"episodes.unburnt[{n}]") for n in (1, 2)] == approx([2 * hour, hour])


@pytest.mark.parametrize("blank", ["", ', ch4 = ""'])
def test_a_log_written_in_the_study_file(tmp_path, blank):
    path = tmp_path / "inline.toml"
    path.write_text(
        f"""method = "flare"
        [inputs]
        type = "open"
        gwp = 28
        log = [
          {{ timestamp = 2024-01-01T00:00:00, flow = "300 Nm3/h", ch4 = "50 %", flame = true }},
          {{ timestamp = "2024-01-01 00:01", flow = "5 Nm3/min", ch4 = "50 %", flame = "" }},
          {{ timestamp = "2024-01-01 00:02", flow = "300 Nm3/h", flame = 1{blank} }},
        ]""",
        encoding="utf-8",
    )
    worksheet = calculate(read_study(path))
    assert counts(worksheet) == (3, 1)
    assert kg(worksheet, "unburnt") == approx(1.5 * KG)

"""What a verifier is told."""

import pytest

from tests.engine.calculating import findings, only_error, value, words
from tests.engine.methods.flare.flares import EXHAUST, flare, log, measurement

YEAR = {"period_start": "2024-01-01", "period_end": "2024-12-31"}


def about_tests(*tests, rows=None, **inputs):
    worksheet = flare(rows or log(), option="B.1", tests=list(tests), **inputs)
    assert not worksheet.errors
    return {code for code, field in findings(worksheet, "warning") if field.startswith("tests")}


@pytest.mark.parametrize(
    ("tests", "expected"),
    [
        ([measurement("2024-02-01"), measurement("2024-08-01")], set()),
        ([measurement("2024-08-01"), measurement("2024-02-02")], {"close-tests"}),
        ([measurement()], {"few-tests"}),
        ([measurement("2023-03-01"), measurement("2024-03-01")], {"few-tests"}),
        ([measurement("2020-03-01")], {"few-tests", "old-test"}),
        ([measurement(end="10:59"), measurement("2024-08-01")], {"short-test"}),
        ([measurement(methane="107 kg"), measurement("2024-08-01")], {"test-flow"}),  # The log has 107.4 kg/h.
        ([measurement(methane="107.4 kg"), measurement("2024-08-01")], set()),
    ],
)
def test_conditions_on_tests(tests, expected):
    assert about_tests(*tests, **YEAR) == expected


def test_tests_may_be_close_in_a_period_under_a_year():
    assert about_tests(measurement(), measurement("2024-02-01"), period_end="2024-06-30") == set()


@pytest.mark.parametrize(("start", "expected"), [("10:00", {"close-tests"}), ("11:00", set())])
def test_one_hour_is_not_two_tests(start, expected):
    assert (
        about_tests(measurement(), measurement(start=start, end="12:00", methane="400 kg"), period_end="2024-06-30")
        == expected
    )


def test_the_log_gives_a_tests_flow_where_it_covers_it():
    assert "test-flow" in about_tests(measurement(), rows=log(*[{}] * 10, {"flow": 299}, step=3600))


@pytest.mark.parametrize("tests", [[], [measurement(out="201 kg")], [measurement(end="09:00")]])
def test_unusable_tests_are_errors(tests):
    assert only_error(flare(option="B.1", tests=tests)).input_name == "tests"


@pytest.mark.parametrize("work", ["maintenance", "calibration"])
@pytest.mark.parametrize(
    ("days", "expected"),
    [
        (["2023-12-01", "2024-06-18"], ""),
        (["2023-12-01", "2024-06-20"], "from 2024-06-18 until 2024-06-20"),
        (["2023-12-01"], "from 2024-06-18 until 2025-01-01"),
        (["2024-06-20"], "may have been overdue"),
    ],
)
def test_overdue_work(work, days, expected):
    service = [{"date": day, "work": work} for day in days]
    said = words(flare(service=service, **{f"{work}_interval": "200 day"}, **YEAR), "overdue")
    assert expected in said if expected else not said


def test_a_schedule_that_cannot_be_checked():
    worksheet = flare(log(**EXHAUST), option="B.2", service=[{"date": "2023-12-01", "work": "calibration"}])
    expected = {("no-schedule", "maintenance_interval"), ("no-schedule", "calibration_interval")}
    assert findings(worksheet, "warning") == expected


@pytest.mark.parametrize("column", ["flow", "ch4", "temperature", "exhaust_o2", "exhaust_ch4"])
@pytest.mark.parametrize(
    ("reading", "flame", "minutes", "stuck"), [(7, 1, 60, True), (7, 1, 59, False), (0, 1, 60, True), (0, 0, 60, False)]
)
def test_stuck_sensors(column, reading, flame, minutes, stuck):
    moving = [
        {name: usual + n % 2 for name, usual in (EXHAUST | {"flow": 300, "ch4": 50, "temperature": 900}).items()}
        for n in range(70)
    ]
    rows = [row | {column: reading, "flame": flame} for row in moving[:minutes]] + moving[minutes:]
    said = words(flare(log(*rows)), "stuck")
    assert "for 60 minutes from 2024-01-01 00:00" in said if stuck else not said


def test_thousands_of_impossible_readings_are_one_finding_at_the_first():
    worksheet = flare(log({}, *[{"ch4": 550}] * 2000))
    assert [finding.field for finding in worksheet.findings if finding.code == "impossible"] == ["log[2].ch4"]
    assert all(part in words(worksheet, "impossible") for part in ("550 %", "1.csv, C3", "2,000"))
    assert value(worksheet, "minutes.missing") == 2000


def test_a_log_with_no_usable_minute_has_no_result():
    assert only_error(flare(log(ch4=550))).code == "no-minutes"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (log({}, {}, {"flow": 9999}), ("spike", "log[3].flow")),
        (log({}, {"co2": 60}, co2=40), ("impossible", "log[2].ch4")),
        (log(ch4=0.55), ("implausible", "log")),
        (log(ch4=0), ("implausible", "log")),
    ],
)
def test_doubtful_readings(rows, expected):
    assert expected in findings(flare(rows), "warning")


@pytest.mark.parametrize(
    ("readings", "expected"),
    [
        ({"ch4": 0.5}, {("implausible", "log[2].ch4")}),
        ({"ch4": 0}, {("implausible", "log[2].ch4")}),
        ({"ch4": 0, "flame": 0}, set()),
        ({"ch4": 0, "flow": 0}, set()),
        ({"ch4": ""}, {("missing-minutes", "log")}),
    ],
)
def test_a_file_whose_methane_could_not_burn(readings, expected):
    assert findings(flare(log(), log(readings, start="2024-01-01 00:01")), "warning") == expected


@pytest.mark.parametrize(
    ("option", "o2", "is_doubted"),
    [("B.2", 0.105, True), ("B.2", 10.5, False), ("B.2", "", False), ("A", 0.105, False)],
)
def test_exhaust_oxygen_logged_as_a_fraction(option, o2, is_doubted):
    worksheet = flare(log(**EXHAUST | {"exhaust_o2": o2}), option=option)
    assert (("implausible", "log") in findings(worksheet, "warning")) == is_doubted

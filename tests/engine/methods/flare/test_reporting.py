"""Standby, gaps, data capture, the mean of methane and the gas balance. The expected values are worked by hand."""

import pytest
from pytest import approx

from tests.engine.calculating import findings, value, words
from tests.engine.methods.flare.flares import KG, flare, kg, log
from workbench.engine.formulas import notation

IDLE = {"flow": 0, "flame": 0, "temperature": 30}
METERS = {"collected_flow": "Nm3/h", "engine_flow": "Nm3/h"}


def texts(worksheet, name):
    column = worksheet.column(name)
    return [column.cell_text(row) for row in range(len(column))]


def key_rows(worksheet, title):
    table = next(table for table in worksheet.summary.tables if table.title.startswith(title))
    return {row.label: [getattr(cell, "value", cell) for cell in row.cells] for row in table.rows}


@pytest.mark.parametrize("inputs", [{"type": "open"}, {}, {"option": "B.2"}])
def test_a_failure_between_spells_of_standby_has_its_own_start_and_length(inputs):
    rows = [{}, *[IDLE] * 70, *[{"flame": 0}] * 3, *[IDLE | {"flame": ""}] * 5, {}]
    worksheet = flare(log(*rows, start="2024-01-01 23:00", exhaust_o2=10, exhaust_ch4=0), **inputs)
    assert (texts(worksheet, "episodes.start"), texts(worksheet, "episodes.minutes")) == (["2024-01-02 00:11"], ["3"])
    assert value(worksheet, "minutes.standby") == 75
    assert value(worksheet, "episodes.unburnt[1]") == approx(3 * KG)
    assert not {"stuck", "unread", "trickle"} & {code for code, _field in findings(worksheet, "warning")}


def test_a_meter_that_does_not_rest_at_zero_is_asked_about_and_its_gas_still_counts():
    rows = log({}, *[IDLE | {"flow": 3}] * 60, {"flame": 0})
    assert ("trickle", "standby_flow") in findings(flare(rows), "warning")
    worksheet = flare(rows, standby_flow="3 Nm3/h")
    assert texts(worksheet, "episodes.minutes") == ["1"]
    assert value(worksheet, "months.standby[1]") == approx(0.6 * KG)
    assert kg(worksheet, "unburnt") == approx(1.7 * KG) == kg(flare(rows), "unburnt")


def three_months(**inputs):
    """An hour in January, none in February, and an hour and two halves in March."""
    files = (
        log({}, {}, start="2024-01-31 12:00", step=1800),
        log({}, None, {"ch4": ""}, {}, {}, start="2024-03-01", step=1800),
    )
    return flare(*files, period_start="2024-01-31", period_end="2024-03-01", **inputs)


def test_a_day_or_month_with_no_data_is_blank():
    worksheet = three_months()
    assert texts(worksheet, "days.sent")[:2] == ["107.4", ""]
    assert texts(worksheet, "days.state")[:2] == ["Incomplete", "Missing"]
    assert worksheet.column("months.emissions").cell(1) is None
    rows = key_rows(worksheet, "Each month")
    assert rows["2024-02 (no data)"] == [0, None, None, None, None]
    assert rows["2024-03"][0] == approx(100 * 90 / 1440)
    sent = 150 * KG / 1000
    assert rows["Total (incomplete)"] == approx([100 * 150 / (31 * 1440), 50, sent, sent / 10, sent * 2.8])


def test_gaps_have_their_dates_and_causes():
    worksheet = three_months()
    assert list(
        zip(*(texts(worksheet, f"gaps.{name}") for name in ("start", "end", "minutes", "cause")), strict=True)
    ) == [
        ("2024-01-31 00:00", "2024-01-31 12:00", "720", "No rows"),
        ("2024-01-31 13:00", "2024-03-01 00:00", "42,420", "No rows"),
        ("2024-03-01 00:30", "2024-03-01 01:30", "60", "No rows, or flow or methane not read"),
        ("2024-03-01 02:30", "2024-03-02 00:00", "1,290", "No rows"),
    ]
    assert value(worksheet, "minutes.missing") == 720 + 42420 + 60 + 1290


def test_the_summary_folds_the_shorter_gaps():
    rows = key_rows(flare(log(*[{}, {"flow": ""}] * 12, {"flow": ""}, {})), "Gaps")
    assert (rows["2024-01-01 00:23 – 2024-01-01 00:25"], rows["Other gaps: 2"], rows["Total"]) == ([2], [2], [13])


def test_filled_minutes_count_in_their_month_so_that_the_months_add_up():
    worksheet = three_months(fill="highest")
    assert value(worksheet, "months.emissions[2]") == approx(29 * 1440 * KG * 0.028)
    *months, whole = key_rows(worksheet, "Each month").values()
    assert [sum(month[place] for month in months) for place in (2, 3, 4)] == approx(whole[2:])


def test_the_mean_of_methane_is_weighted_by_flow():
    worksheet = flare(log({"flow": 100, "ch4": 40}, {"flow": 300, "ch4": 60}, IDLE | {"ch4": 5}, {"ch4": ""}))
    assert value(worksheet, "methane.mean") == approx(55) == value(worksheet, "months.ch4[1]")


def test_a_flare_that_never_had_gas_has_no_mean():
    worksheet = flare(log(IDLE, IDLE))
    assert value(worksheet, "emissions") == 0 and "methane.mean" not in worksheet.results
    assert key_rows(worksheet, "Each month")["Total"] == [100, None, 0, 0, 0]


@pytest.mark.parametrize(
    ("collected", "rest", "is_doubted"), [(900, 0, False), (930, 1, False), (1200, 10, True), (0, -30, True)]
)
def test_the_balance_is_over_the_minutes_when_every_meter_is_read(collected, rest, is_doubted):
    units = METERS | {"engine_flow": "Nm3/min"}
    worksheet = flare(log({}, {}, {"engine_flow": ""}, collected_flow=collected, engine_flow=10, units=units))
    assert key_rows(worksheet, "Gas balance")["Total"][:4] == approx([collected / 30, 20, 10, rest])
    assert (("balance", "log") in findings(worksheet, "warning")) == is_doubted
    assert kg(worksheet, "sent") == approx(3 * KG)


@pytest.mark.parametrize("unit", ["kg/h", "m3/h", "Nm3/h wet"])
def test_meters_on_different_bases_are_not_balanced(unit):
    worksheet = flare(log(collected_flow=900, engine_flow=600, units=METERS | {"engine_flow": unit}))
    assert "Engine flow is in" in words(worksheet, "no-balance") and "balance.difference" not in worksheet.results


def test_a_flow_that_may_include_the_engine_s_is_doubted():
    assert ("flow-includes-engine", "log") in findings(flare(log(engine_flow=200, units=METERS)), "warning")
    assert ("flow-includes-engine", "log") not in findings(flare(log(engine_flow=600, units=METERS)), "warning")


def test_an_engine_flow_with_no_unit_does_not_stop_the_file():
    worksheet = flare(log(engine_flow=200, units={"engine_flow": ""}))
    assert kg(worksheet, "sent") == approx(KG) and findings(worksheet, "warning")


def test_the_worked_minute_gives_its_cause_in_words():
    worksheet = flare(log({}, {"flame": 0}), minute="2024-01-01 00:01")
    cause, efficiency = worksheet.find("minute.cause"), worksheet.find("minute.efficiency")
    assert (cause.text(), cause.value) == ("No flame", 1)
    assert "“No flame” if flame ≤ 0" in notation.in_general(cause.formula)
    assert notation.reason(efficiency.formula) == "because “Cause” is not “Burning as specified”"

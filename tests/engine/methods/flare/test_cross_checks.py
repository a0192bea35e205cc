"""The log against the maker's limits, and calibration instrument by instrument."""

import pytest

from tests.engine.calculating import findings, words
from tests.engine.methods.flare.flares import flare, log


def against_log(worksheet):
    assert not worksheet.errors
    return {field for code, field in findings(worksheet, "warning") if code == "limit-against-log"}


@pytest.mark.parametrize(
    ("limits", "blamed"),
    [
        ({}, set()),
        ({"flow_min": "5 Nm3/min", "flow_max": "10 Nm3/min"}, set()),
        ({"flow_min": "100 Nm3/min", "flow_max": "600 Nm3/min"}, {"flow_min", "flow_max"}),
        ({"flow_min": "100 Nm3/day", "flow_max": "600 Nm3/day"}, {"flow_max"}),
        ({"flow_min": "0 Nm3/h", "flow_max": "14400 Nm3/h"}, {"flow_max"}),
        ({"flow_min": "0.5 kW", "flow_max": "3 kW"}, {"flow_max"}),
        ({"temperature_min": "800 degF", "temperature_max": "1200 degF"}, {"temperature_max"}),
        ({"temperature_min": "1000 degC"}, {"temperature_min"}),
    ],
)
def test_limits_that_do_not_fit_the_log_are_warnings(limits, blamed):
    assert against_log(flare(log({}, {}, {}), **limits)) == blamed


def test_an_excursion_or_a_flare_that_is_out_does_not_blame_the_limits():
    out = {"flame": 0, "temperature": 30, "flow": 10}
    assert against_log(flare(log({}, {}, {"flow": 700}, out, out, out, out))) == set()
    assert against_log(flare(log(out))) == set()


def test_a_logged_flow_beyond_any_flares_is_a_warning_at_its_first_row():
    worksheet = flare(log({}, {"flow": 300_000}, {"flow": 300_000}), type="open")
    assert ("implausible", "log[2].flow") in findings(worksheet, "warning")


def test_limits_in_plain_normal_gas_against_an_actual_flow_mention_25_degrees():
    actual = log(units={"flow": "m3/h"}, gas_temperature=30, gas_pressure=102)
    assert "25 °C" in words(flare(actual), "normal-temperature")
    assert not words(flare(actual, flow_min="100 Nm3@25C/h", flow_max="600 Nm3@25C/h"), "normal-temperature")
    assert not words(flare(), "normal-temperature")


def overdue(*calibrations):
    service = [{"date": date, "work": "calibration", "instrument": name} for date, name in calibrations]
    return words(flare(calibration_interval="365 day", service=service), "overdue")


def test_one_instruments_calibration_does_not_hide_anothers():
    said = overdue(("2022-02-24", "thermocouple"), ("2023-12-10", "flow meter"))
    assert "from 2023-02-24" in said and "thermocouple" in said and "flow meter" not in said
    assert "thermocouple" in overdue(("2022-02-24", "thermocouple"), ("2023-12-10", ""))


def test_case_and_spaces_do_not_make_another_instrument():
    assert not overdue(("2022-02-24", "Flow meter"), ("2023-12-10", "flowmeter"))

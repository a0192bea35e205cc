"""Measurements and limits. The expected figures are worked by hand, with 24.465 L/mol at 25 °C."""

import pytest

from tests.engine.calculating import findings, only_error, results, value
from workbench.engine.methods.boiler.fields import BOILERS
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.study import Study
from workbench.engine.worksheets.summary import Status
from workbench.files.projects.attaching import table_field, with_file
from workbench.files.tables import read_table

GAS = {"name": "B1", "use": "industrial", "fuel": "natural gas", "controls": "none", "fuel_use": "30 MMscf"}
GAS |= {"heat_input": "10 MW", "operating_time": "1000 h"}
SAMPLE = {"boiler": "B1", "pollutant": "NOx", "concentration": "150 ppm", "flow": "3600 Nm3@25C/h"}
NOX = 150e-6 * 3600 * 46.006 / 24.465 * 1000


def measured(*samples, boilers=(GAS,), **inputs):
    inputs = {"pollutants": "NOx", "boilers": boilers, "measurements": [SAMPLE | each for each in samples]} | inputs
    return calculate(Study("boiler", inputs=inputs))


def test_the_mean_of_concentration_times_flow_comes_before_the_factor():
    worksheet = measured({}, {"concentration": "100 mg/Nm3@25C", "flow": "7200 Nm3@25C/h"})
    assert value(worksheet, "release.NOx") == pytest.approx((NOX + 720) / 2)
    assert value(worksheet, "boiler.1.other1.NOx") == pytest.approx(3000 * 0.45359237)
    assert [release.technique for release in worksheet.releases] == ["measurement"]
    assert not findings(worksheet, "warning")


def test_it_covers_all_of_a_boilers_fuels_once():
    oil = GAS | {"fuel": "fuel oil grade C", "fuel_use": "100 L/h"}
    assert results(measured({}, boilers=(GAS, oil))) == pytest.approx({"release.NOx": NOX, "boiler.1.release.NOx": NOX})


@pytest.mark.parametrize(("country", "air"), [("Thailand", 20.9), ("Taiwan", 21)])
def test_a_correction_is_undone_and_the_limit_is_compared_at_its_own_oxygen(country, air):
    sample = {"o2_reference": "7 %", "o2_measured": "12 %", "limit": "160 ppm", "limit_o2": "3 %"}
    worksheet = measured(sample, country=country)
    assert value(worksheet, "release.NOx") == pytest.approx(NOX * (air - 12) / (air - 7))
    assert value(worksheet, "measurements[1].at_limit") == pytest.approx(150 * (air - 3) / (air - 7))
    assert findings(worksheet, "warning") == {("above-limit", "measurements[1].concentration")}
    assert worksheet.summary.status is Status.ABOVE_LIMIT


def test_a_limit_by_mass_is_compared_with_ppm():
    worksheet = measured({"limit": "300 mg/Nm3@25C"})
    assert value(worksheet, "measurements[1].at_limit") == pytest.approx(150 * 46.006 / 24.465)
    assert worksheet.summary.status is Status.WITHIN_LIMIT


@pytest.mark.parametrize(
    ("sample", "boiler", "warning"),
    [
        ({"flow": "3600 Nm3@25C/min"}, {}, ("far-from-factor", "measurements[1].concentration")),
        ({"concentration": "30 ppm"}, {"operating_time": ""}, ("all-year", "boilers[1].operating_time")),
        ({"flow": "3600 Nm3/h"}, {}, ("normal-temperature", "measurements[1].flow")),
        ({"limit": "200 ppm", "limit_o2": "7 %"}, {}, ("limit-not-compared", "measurements[1].o2_measured")),
    ],
)
def test_a_doubt_is_a_warning(sample, boiler, warning):
    assert findings(measured(sample, boilers=(GAS | boiler,)), "warning") == {warning}


@pytest.mark.parametrize(
    ("sample", "column"),
    [
        ({"boiler": "B9"}, "boiler"),
        ({"flow": "3600 Am3/h"}, "flow"),
        ({"pollutant": "PM"}, "concentration"),
        ({"concentration": "ND"}, "concentration"),
        ({"o2_reference": "7 %"}, "o2_measured"),
    ],
)
def test_what_gives_no_mass_is_an_error(sample, column):
    assert only_error(measured(sample)).field == f"measurements[1].{column}"


def test_a_removal_never_acts_on_a_measurement():
    worksheet = measured({}, factors=[{"pollutant": "NOx", "removal": "80 %"}])
    assert value(worksheet, "release.NOx") == pytest.approx(NOX)
    assert findings(worksheet, "warning") == {("not-used", "factors[1].removal")}


def test_measured_dioxins_need_no_factor():
    sample = {"pollutant": "dioxins", "concentration": "0.1 ng/Nm3@25C"}
    worksheet = measured(sample, boilers=(GAS | {"fuel": "palm shell", "fuel_use": "900 t"},), pollutants="dioxins")
    assert worksheet.summary.headline.value == pytest.approx(0.36)


SHEETS = {
    "wide": "Stack,Date,Flow (Nm3@25C/h),O2 (%),NOx (ppm at 7% O2),TSP (mg/Nm3@25C)\nB1,2025-03-01,3600,13.95,300,20",
    "long": "ปล่อง,พารามิเตอร์,ผล,หน่วย,อัตราการไหล (Nm3@25C/h),ค่ามาตรฐาน\n"
    "B1,Oxides of Nitrogen (NOx as NO2),150,ppm,3600,200\n,ฝุ่นละออง (TSP),20,mg/Nm3@25C,3600,320",
    "a column for each day": "Parameter,Unit,15/01/2025,15/02/2025\nFlow,Nm3@25C/h,3600,3600\n"
    "NOx,ppm,100,200\nTSP,mg/Nm3@25C,10,30",
    "a column for the stack": "Parameter,Unit,B1,Standard\nFlow,Nm3@25C/h,3600,\n"
    "NOx,ppm,150,200\nTSP,mg/Nm3@25C,20,320",
    "with a detection limit": "Date,Flow,NOx,TSP\n,Nm3@25C/h,ppm,mg/Nm3@25C\nMDL,,1,40\n2025-01-15,3600,150,ND",
}


@pytest.mark.parametrize("text", SHEETS.values(), ids=SHEETS)
def test_a_laboratorys_sheet_is_read_as_it_is(text):
    study = Study("boiler", inputs={"pollutants": "NOx, PM", "boilers": [GAS]})
    study = with_file(study, table_field("boiler", "measurements"), "a.csv", text.encode(), ReadOptions())
    worksheet = calculate(study)
    assert (value(worksheet, "release.NOx"), value(worksheet, "release.PM")) == pytest.approx((NOX, 72))


@pytest.mark.parametrize("name", ["NOx (at 7% O2)", "NOx as NO2 at 7 % O2", "NOx @7%O2", "氮氧化物（含氧量7%）"])
def test_an_oxygen_level_in_the_pollutants_name_is_never_passed_over(name):
    sample = {"pollutant": name, "o2_measured": "12 %"}
    [error] = measured(sample).errors
    assert error.fix.cells == {"measurements[1].o2_reference": "7 %"}
    assert value(measured(sample | {"o2_reference": "7 %"}), "release.NOx") == pytest.approx(NOX * 8.9 / 13.9)


def test_a_wet_basis_in_the_pollutants_name_is_warned_of():
    assert findings(measured({"pollutant": "NOx (wet)"}), "warning") == {("named-basis", "measurements[1].pollutant")}
    assert not findings(measured({"pollutant": "NOx (dry)"}), "warning")


def test_a_register_of_boilers_needs_no_column_for_their_use():
    register = b"Boiler name,Fuel type,Air pollution control,Sulphur content (%)\nB1,Bunker C,Cyclone,2\n"
    [row] = read_table(register, "boilers.csv", BOILERS, ReadOptions()).rows
    assert (row["fuel"], row["controls"], row["sulfur"]) == ("Bunker C", "Cyclone", "2 %")

import pytest

from tests.engine.calculating import epri, findings, only_error, results, stack_test, value, words
from workbench.engine.methods.stack_test.congeners import congener_key
from workbench.engine.projects.calculation import calculate
from workbench.engine.quantities import units
from workbench.engine.quantities.amounts import Amount, parse_amount, with_unit
from workbench.engine.quantities.dates import plain_month, plain_year
from workbench.engine.reference.library import shipped
from workbench.engine.studies.study import Study
from workbench.engine.studies.years import year_in
from workbench.files.projects.study_file import read_study

SAME_UNITS = {
    "kg": ["kg.", "KGS", "Kgs.", "KGM", "กิโล", "千克"],
    "t": ["Ton", "Tonnes", "TON", "MT", "T", "metric tons", "เมตริกตัน"],
    "kt": ["1000 t", "1,000 t", "'000 t", "000 t", "10^3 t", "10³ t", "x1000 t", "พันตัน", "千噸", "thousand tonnes"],
    "GWh": ["million kWh", "10^6 kWh", "ล้าน kWh", "GWH", "Gwh", "1000 MWH"],
    "g/L": ["kg/1000 L", "gm/LTR", "ก./ล.", "克/升"],
    "mg/L": ["มก./ล.", "มิลลิกรัมต่อลิตร", "毫克/公升"],
    "m3": ["cu.m", "CBM", "M3", "คิว", "ม.3", "立方米"],
    "m3/h": ["CMH", "ลบ.ม./ชม.", "立方公尺/小時"],
    "m3/min": ["CMM", "立方公尺/分"],
    "t/yr": ["t p.a.", "噸每年", "Tons/Year"],
    "Nm3": ["NCM", "標準立方公尺"],
    "Nm3@25C": ["ลบ.ม. ที่สภาวะมาตรฐาน"],
    "degC": ["ºC", "º C", "oC", "Deg C", "°c"],
    "%": ["percent", "Per cent", "pct", "ร้อยละ", "เปอร์เซ็นต์", "百分比", "wt%", "wt.%", "% (w/w)", "% by weight", "vol%"],
    "ng/Nm3": ["ng-TEQ/Nm3", "ng I-TEQ/Nm3", "ngTEQ/Nm³", "ng-I-TEQ/Nm3", "ng WHO2005-TEQ/Nm3"],
    "scf/min": ["scfm", "SCFM"],
    "scf/h": ["scfh"],
    "tCO2/TJ": ["gCO2/MJ", "g CO₂/MJ", "g-CO2e/MJ", "kgCO2/GJ"],
    "bar": ["bara", "bar(a)", "bar abs", "BAR"],
}


@pytest.mark.parametrize(("usual", "other"), [(usual, each) for usual in SAME_UNITS for each in SAME_UNITS[usual]])
def test_another_spelling_is_the_same_unit(usual, other):
    assert units.convert(7, units.unit(other), units.unit(usual)) == pytest.approx(7, rel=1e-12)


@pytest.mark.parametrize(
    "text", ["MG", "mW", "mwh", "ML", "Mt", "mPa", "Nm", "斤", "度", "แกลลอน", "% w/v", "Nm3/h Wet", "1000", "500 t"]
)
def test_an_ambiguous_spelling_is_refused(text):
    with pytest.raises(units.UnitError):
        units.unit(text)


# By definition: the standard atmosphere, and standard gravity on a kilogram and on a column of water.
@pytest.mark.parametrize(
    ("text", "kilopascals"),
    [
        *((each, 102.325) for each in ("kPag", "kPa(g)", "kPa (G)", "kPa gauge")),
        ("barg", 201.325),
        ("mbarg", 101.425),
        ("psig", 108.219757),
        ("kg/cm²G", 199.3915),
        ("kPa(a)", 1),
        ("psia", 6.894757),
        ("kg/cm2", 98.0665),
        ("mmH₂O", 0.00980665),
        ("inH2O", 0.24908891),
    ],
)
def test_one_of_a_pressure_unit_as_an_absolute_pressure(text, kilopascals):
    assert units.convert(1, units.unit(text), units.unit("kPa")) == pytest.approx(kilopascals, rel=1e-7)


def test_an_absolute_input_refuses_a_gauge_pressure():
    assert "gauge" in only_error(stack_test({"pressure": "100 kPag"})).message


def test_a_vent_takes_a_gauge_pressure_as_it_is_and_refuses_an_absolute_one():
    def tank(unit):
        inputs = {"type": "vertical", "diameter": "10 m", "shell_height": "10 m", "site": "Rayong", "roof": "dome"}
        inputs |= {"max_liquid_height": "9 m", "average_liquid_height": "5 m"}
        inputs |= {"liquid": "toluene", "throughput": "9000 m3", "vent_pressure": f"0.5 {unit}"}
        return calculate(Study("tank", inputs=inputs | {"shell_absorptance": "0.17", "roof_absorptance": "0.17"}))

    assert results(tank("psig")) == results(tank("psi"))
    assert "absolute" in only_error(tank("psia")).message


def test_a_logs_gauge_pressure_gets_an_atmosphere_and_a_warning(tmp_path):
    def flare(unit, pressure):
        lines = [f"Time,Flow (m3/h),CH4 (%),Flame,Gas temperature (ºC),Gas pressure ({unit})"]
        lines += [f"2024-03-15 08:0{minute},400,50,1,35,{pressure}" for minute in range(5)]
        (tmp_path / "log.csv").write_text("\n".join(lines), encoding="utf-8")
        study = 'method = "flare"\n[inputs]\ntype = "open"\ngwp = 28\nlog = { file = "log.csv" }'
        (tmp_path / "flare.toml").write_text(study, encoding="utf-8")
        return calculate(read_study(tmp_path / "flare.toml"))

    gauge, absolute = flare("mbarg", 50), flare("kPa", 106.325)
    assert results(gauge) == pytest.approx(results(absolute))
    assert findings(gauge, "warning") - findings(absolute, "warning") == {("gauge", "log")}


def test_a_share_keeps_its_basis_in_any_spelling():
    assert "by mass" in only_error(stack_test({"moisture": "10 % by weight"})).message
    assert not stack_test({"moisture": "10 vol%"}).errors


@pytest.mark.parametrize(
    "text",
    [
        "<=0.002",
        "≦ 0.002",
        "0.002 U",
        "0.002U",
        "ND (0.002)",
        "ND<0.002",
        "<0.002 (LOD)",
        "N.D.<0.002",
        "ND(MDL=0.002)",
    ],
)
def test_a_non_detect_with_and_without_its_unit(text):
    assert parse_amount(text) == Amount(0.002, sign="<")
    assert parse_amount(with_unit(text, "ng/Nm3")) == Amount(0.002, "ng/Nm3", "<")


@pytest.mark.parametrize("text", ["≥99.5 %", ">= 99.5%", "≧99.5％", "99.5% min", "99.5%以上", "มากกว่าร้อยละ 99.5"])
def test_at_least(text):
    assert parse_amount(text) == Amount(99.5, "%", ">")


def test_words_that_are_no_sign():
    assert parse_amount("30 min") == Amount(30, "min")
    assert parse_amount("5 BTU") == Amount(5, "BTU")
    assert parse_amount("ร้อยละ 10-20") == Amount(10, "%", upper=20)
    assert parse_amount(with_unit("12", units.spelled_multiplier("'000 t"))) == Amount(12, "thousand t")


@pytest.mark.parametrize(
    "text",
    [
        "2022-23",
        "2022/23",
        "2022–2023",
        "FY2022",
        "FY 2022-23",
        "พ.ศ. 2565",
        "ปี ๒๕๖๕",
        "111年",
        "民國111年",
        "2022年度",
    ],
)
def test_a_year_alone_and_in_a_heading(text):
    assert plain_year(text) == "2022"
    assert year_in(text) == year_in(f"Net generation {text} (GWh)") == 2022


@pytest.mark.parametrize(
    "text", ["2018-2020", "2018-05", "2018-19-20", "2018 and 2019", "Unit 105", "(1000 t)", "20.2018"]
)
def test_what_names_no_single_year(text):
    assert year_in(text) is None


def test_a_study_takes_a_fiscal_year_and_refuses_a_span():
    def grid(year):
        plant = {"year": year, "name": "A", "generation": "1000 GWh", "fuel": "lignite", "co2": "1200000 t"}
        fuel = {"year": "พ.ศ. 2561", "fuel": "natural gas", "amount": "8000 TJ", "margin": "bm"}
        return calculate(Study("grid", inputs={"plants": [plant], "fuels": [fuel], "bm_generation": "1000 GWh"}))

    assert value(grid("2018-19"), "om.2018") == pytest.approx(1.2)
    assert only_error(grid("2017-2019")).code == "year"


@pytest.mark.parametrize("text", ["Sep", "Sept.", "SEPTEMBER", "ก.ย.", "กันยายน", "9月", "九月", "09"])
def test_a_month(text):
    assert plain_month(text) == "9"


@pytest.mark.parametrize("name", ["Filter", "Backup filter", "back-up", "Filter (<0.4 um)", "濾紙", "กระดาษกรอง"])
def test_the_last_stage_by_name(name):
    stages = [{"cut": f"{cut} um", "mass": "2 mg"} for cut in (12, 6, 3, 1.5, 0.8, 0.4)]
    named, blank = (epri(stages=[*stages, {"cut": cut, "mass": "1 mg"}]) for cut in (name, ""))
    assert value(named, "catch.total") == 13
    assert results(named) == results(blank)


@pytest.mark.parametrize(
    ("other", "usual"),
    [
        ("2,3,7,8-Tetrachlorodibenzo-p-dioxin (TCDD)", "2,3,7,8-TCDD"),
        ("2378-T4CDD", "2,3,7,8-TCDD"),
        ("2,3,7,8-TeCDF", "2,3,7,8-TCDF"),
        ("23478 P5CDF", "2,3,4,7,8-PeCDF"),
        ("1,2,3,7,8,9-H6CDD", "1,2,3,7,8,9-HxCDD"),
        ("1,2,3,4,7,8,9-Heptachlorodibenzofuran", "1,2,3,4,7,8,9-HpCDF"),
        ("O8CDD", "OCDD"),
        ("1,2,3,4,6,7,8,9-Octachlorodibenzofuran", "OCDF"),
        ("2,3,7,8-四氯戴奧辛", "2,3,7,8-TCDD"),
    ],
)
def test_a_congeners_other_name(other, usual):
    assert congener_key(other) == congener_key(usual)


def with_congeners(*more):
    rows = [{"congener": row["cas"], "concentration": "0.01 ng/Nm3"} for row in shipped("boiler/tef")]
    return stack_test({"concentration": ""}, congeners=[*rows, *more])


def test_totals_among_congeners_are_noted_and_not_counted():
    totals = {"Total TCDD": "5 ng/Nm3", "Total HxCDFs": "ND", "PeCDDs": "", "Total I-TEQ": "1 ng TEQ/Nm3"}
    worksheet = with_congeners(*({"congener": name, "concentration": text} for name, text in totals.items()))
    assert results(worksheet) == results(with_congeners())
    assert all(name in words(worksheet, "totals") for name in totals)


@pytest.mark.parametrize(
    ("name", "other_family"), [("2,3,4,7,8-PeCDD", "CDF"), ("1,2,3,4,7,8,9-HpCDD", "CDF"), ("2,3,7,8-HxCDF", "CDD")]
)
def test_a_suggestion_stays_in_its_family(name, other_family):
    message = only_error(with_congeners({"congener": name, "concentration": "1 ng/Nm3"})).message
    assert "Did you mean" in message and other_family not in message

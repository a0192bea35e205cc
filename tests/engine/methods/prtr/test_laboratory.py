"""Series of samples. Expected values are worked by hand; a gas's are ppm × volume × molar mass / molar volume."""

import pytest
from molmass import Formula

from tests.engine.calculating import findings, only_error
from tests.engine.methods.prtr.sites import assert_kg, site, stream, study
from workbench.engine.methods.prtr.listing import list_series
from workbench.engine.projects.next_year import with_next_year
from workbench.engine.reference.library import shipped
from workbench.engine.studies.study import Project

DRAIN = stream("water", "measurement", samples="Toluene")
TOLUENE = 92.14
"""g/mol, from C₇H₈."""


def sample(concentration, flow="1000 m3", **more):
    return {"substance": "Toluene", "concentration": concentration, "flow": flow, **more}


def stack(**more):
    return stream("air", "measurement", samples="Toluene", **more)


@pytest.mark.parametrize("text", ["ND", "n.d.", "<MDL", "ตรวจไม่พบ", "未檢出"])
def test_a_non_detect_takes_half_of_its_series_limit(text):
    limits = [{"series": "toluene", "limit": "400 ug/L"}]
    samples = [sample(text, outlet="Drain"), sample("1 mg/L", outlet="Drain")]
    assert_kg(site(DRAIN, samples=samples, detection_limits=limits), water=1.2)


def test_an_outlets_own_limit_comes_before_its_substances():
    limits = [{"series": "Toluene", "limit": "1 mg/L"}, {"series": "Drain Toluene", "limit": "4 mg/L"}]
    assert_kg(site(DRAIN, samples=[sample("ND", outlet="Drain")], detection_limits=limits), water=2)


@pytest.mark.parametrize("text", ["ND", "<LOQ", "spilt", ""])
def test_a_result_with_no_figure_is_never_a_zero(text):
    assert only_error(site(DRAIN, samples=[sample("<1 mg/L"), sample(text)])).field == "samples[2].concentration"


def test_a_series_that_no_stream_uses_changes_nothing_and_is_listed():
    others = [sample("ND", substance="Ni"), sample("spilt", substance="COD")]
    worksheet = site(DRAIN, samples=[sample("2 mg/L"), *others])
    assert_kg(worksheet, water=2)
    assert ("not-used", "samples[2].series") in findings(worksheet, "warning")
    assert ("not-used", "samples[3].series") in findings(worksheet, "note")
    listed = [(each.name, each.count, each.non_detects, each.streams) for each in list_series(worksheet)]
    assert listed == [("Toluene", 1, 0, (1,)), ("Ni", 1, 1, ()), ("COD", 1, 0, ())]


def test_the_list_is_there_while_the_materials_have_an_error():
    (series,) = list_series(site(samples=[sample("2 mg/L")], materials=[{"name": "Paint", "purchased": "much"}]))
    assert series.mean.value == 2


def test_a_substance_at_two_outlets_must_be_named_with_one():
    samples = [sample("9 mg/L", outlet="Inlet"), sample("2 mg/L", outlet="Drain")]
    assert only_error(site(DRAIN, samples=samples)).code == "two-series"
    assert_kg(site(DRAIN | {"samples": "drain toluene"}, samples=samples), water=2)


def test_a_series_of_two_substances_is_an_error():
    samples = [sample("9 mg/L", series="WW"), sample("2 mg/L", series="WW", substance="Xylene")]
    assert only_error(site(DRAIN | {"samples": "WW"}, samples=samples)).code == "mixed-series"


def test_another_substances_series_is_a_warning():
    worksheet = site(DRAIN | {"samples": "Zn"}, samples=[sample("2 mg/L", substance="Zn")])
    assert ("other-substance", "streams[1].samples") in findings(worksheet, "warning")


def from_file(name, date, **more):
    return sample("2 mg/L", date=date, **{"@concentration": f"{name}, Sheet1!C4"}, **more)


def test_two_files_of_one_period_merge_only_when_an_outlet_says_so():
    twins = [from_file("in.xlsx", "2024-01-15"), from_file("out.xlsx", "2024-01-15")]
    assert only_error(site(DRAIN, samples=twins)).code == "merged-series"
    assert_kg(site(DRAIN, samples=[row | {"outlet": "Drain"} for row in twins]), water=4)


@pytest.mark.parametrize(
    ("date", "names"), [("2024-02-15", {}), ("2024-01-15", {"series": "Toluene", "substance": ""})]
)
def test_monthly_files_and_those_of_a_stored_study_are_joined_with_a_warning(date, names):
    worksheet = site(DRAIN, samples=[from_file("a.xlsx", "2024-01-15", **names), from_file("b.xlsx", date, **names)])
    assert_kg(worksheet, water=4)
    assert ("merged-series", "samples[2].outlet") in findings(worksheet, "warning")


def test_a_sample_of_another_year_is_a_warning():
    worksheet = site(DRAIN, samples=[sample("2 mg/L", date="15/01/2567"), sample("2 mg/L", date="05/01/2023")])
    assert ("other-year", "samples[2].date") in findings(worksheet, "warning")


def test_samples_with_no_flows_count_alike_and_need_an_amount():
    samples = [sample("1 mg/L", ""), sample("3 mg/L", "")]
    assert_kg(site(DRAIN | {"amount": "1000 m3"}, samples=samples), water=2)
    assert only_error(site(DRAIN, samples=samples)).field == "streams[1].amount"


@pytest.mark.parametrize(
    ("result", "volume", "molar_volume"),
    [("100 ppm", "Nm3@25C", 24.465), ("100000 ppb", "Nm3@0C", 22.414), ("100 ppmv dry", "Nm3", 22.414)],
)
def test_ppm_in_a_gas_is_by_volume(result, volume, molar_volume):
    typed = stream("air", "measurement", concentration=result, amount=f"1000000 {volume}")
    for worksheet in (site(stack(), samples=[sample(result, f"1000000 {volume}")]), site(typed)):
        assert_kg(worksheet, rel=1e-4, air=100 * TOLUENE / molar_volume)
        codes = {code for code, _field in findings(worksheet, "warning")}
        assert ("normal-temperature" in codes, "by-volume" in codes) == (volume == "Nm3", False)


@pytest.mark.parametrize("flow", ["50 m3/min", "50 Am3/min"])
def test_ppm_needs_a_normal_volume(flow):
    error = only_error(site(stack(), samples=[sample("100 ppm", flow)]))
    assert (error.code, error.field) == ("unit", "samples[1].flow")


def test_a_molar_mass_that_the_library_lacks_is_asked_for():
    fume = {"process": "Bath", "substance": "Zinc", "to": "air", "by": "measurement"}
    fume |= {"concentration": "1 ppm", "amount": "22414000 Nm3@0C"}
    assert only_error(site(fume)).field == "streams[1].molar_mass"
    assert_kg(site(fume | {"molar_mass": "65.38 g/mol"}), 104, air=65.38)


def test_a_correction_for_oxygen_is_undone():
    corrected = sample("100 mg/Nm3", "1000000 Nm3", o2_reference="7 %")
    assert_kg(site(stack(), samples=[corrected | {"o2_measured": "13.95 %"}]), air=50)
    assert only_error(site(stack(), samples=[corrected])).field == "samples[1].o2_measured"


def test_molar_masses_are_those_of_their_formulas():
    for row in shipped("gases/molar-masses"):
        assert float(row["value"]) == pytest.approx(Formula(row["formula"]).mass, rel=1e-4)


def test_next_year_leaves_the_samples_and_manifests_and_keeps_the_limits():
    limits, loads = [{"series": "Toluene", "limit": "1 mg/L"}], [{"waste": "Sludge", "amount": "1 t"}]
    last = study(DRAIN, samples=[sample("ND")], detection_limits=limits, manifests=loads)
    new = with_next_year(Project(studies=(last,)), [last], 2024).studies[-1]
    assert [len(new.rows(name)) for name in ("samples", "manifests", "detection_limits")] == [0, 0, 1]


@pytest.mark.parametrize("column", ["substance", "series", "outlet"])
@pytest.mark.parametrize("name", ["Toluene at 7 % O2", "โทลูอีน ที่ออกซิเจนร้อยละ 7", "甲苯 (含氧量7%)"])
def test_an_oxygen_level_in_a_name_is_never_passed_over(column, name):
    air = stream("air", "measurement", samples=name)
    corrected = sample("100 mg/Nm3", "1000000 Nm3", o2_measured="13.95 %") | {column: name}
    assert only_error(site(air, samples=[corrected])).fix.cells == {"samples[1].o2_reference": "7 %"}
    for level, is_doubted in (("7 %", False), ("7 % dry", False), ("7", False), ("6 %", True)):
        worksheet = site(air, samples=[corrected | {"o2_reference": level}])
        assert (("named-basis", f"samples[1].{column}") in findings(worksheet, "warning")) == is_doubted
    assert_kg(site(air, samples=[corrected | {"o2_reference": "7 %"}]), air=50)


@pytest.mark.parametrize(
    ("name", "concentration", "flow", "is_doubted"),
    [
        ("Toluene (wet)", "1 mg/Nm3", "1 Nm3", True),
        ("โทลูอีน ที่สภาวะเปียก", "1 ppm", "1 Nm3@0C", True),
        ("Toluene, dry basis", "1 mg/Am3", "1 Am3", True),
        ("Toluene (dry weight)", "1 mg/kg", "1 t", True),
        ("Toluene, corrected", "1 mg/Nm3", "1 Nm3", True),
        ("Toluene (dry)", "1 mg/Nm3", "1 Nm3", False),
        ("Toluene (wet)", "1 mg/kg", "1 t", False),
        ("Wet scrubber toluene", "1 mg/Nm3", "1 Nm3", False),
        ("H2O2 35 % bath", "1 mg/L", "1 m3", False),
    ],
)
def test_a_basis_in_a_name_that_is_not_the_one_counted_is_warned_of(name, concentration, flow, is_doubted):
    worksheet = site(stream("air", "measurement", samples=name), samples=[sample(concentration, flow, series=name)])
    assert not worksheet.errors
    assert (("named-basis", "samples[1].series") in findings(worksheet, "warning")) == is_doubted

"""Sheets as Thai and Taiwanese offices keep them. Each expected value is the one that the test wrote."""

import io

import openpyxl
import pytest

from tests.files.tables.samples import converted, read, told, xlsx
from tests.files.tables.test_accounting import (
    CONGENERS,
    CONTENTS,
    FLARE,
    MATERIALS,
    PLANTS,
    RUNS,
    SAMPLES,
    YEARS,
    cells,
    rows,
)
from workbench.engine.projects.calculation import calculate
from workbench.engine.quantities import units
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import with_file


@pytest.mark.parametrize("heading", ["Conc. ％", "เปอร์เซนต์", "濃度或濃度範圍(成分百分比)"])
def test_per_cent(heading):
    assert cells(f"產品名稱,中英文名稱,{heading}\nM,甲苯,0.5", CONTENTS, "content") == ["0.5 %"]


def test_a_range_with_its_top_first():
    assert cells("Material,Substance,Max (%),Min (%)\nM,toluene,10,5", CONTENTS, "content") == ["5 - 10 %"]


@pytest.mark.parametrize(("unit", "same"), [("千度", "MWh"), ("百萬度", "GWh"), ("ล้านหน่วย", "GWh")])
def test_electricity_in_units_and_degrees(unit, same):
    [text] = cells(f"年度,電廠,發電量({unit})\n111年,A,10", PLANTS, "generation")
    assert units.conversion(units.unit(text.removeprefix("10 ")), units.unit(same)) == (1, 0)


@pytest.mark.parametrize("halves", ["Qty,Value (THB)", "จำนวน,มูลค่า", "數量,金額"])
def test_a_stock_card_gives_quantities_and_not_their_worth(halves):
    text = f"Material,Opening,,Purchased,,Unit\n,{halves},{halves},\nA,1,100,2,200,kg"
    assert rows(text, MATERIALS) == [{"name": "A", "opening": "1 kg", "purchased": "2 kg"}]


def test_low_cost_generation_is_no_sum_of_money():
    text = "Year,Generation,\n,Total generation (GWh),Low-cost and must-run (GWh)\n2020,10,2"
    assert cells(text, YEARS, "must_run") == ["2 GWh"]


@pytest.mark.parametrize("label", ["合 計", "ร ว ม", "Whole system", "全系統"])
def test_labels_of_totals(label):
    assert cells(f"Year,Name,Generation (GWh)\n2020,A,1\n2020,B,2\n2020,{label},3", PLANTS, "name") == ["A", "B"]


def test_a_total_that_comes_first_or_has_an_ordinary_name_is_warned_of():
    rows("Material,Purchased (kg)\nAll materials,300\nA,100\nB,200", MATERIALS, [("total", "A2")])
    text = "Year,Name,Generation (GWh),CO2 (t)\n2020,A,10,12\n2020,B,20,22\n2020,C,5,5\n2020,EGAT,35,39"
    rows(text, PLANTS, [("total", "C5")])


@pytest.mark.parametrize("name", ["Total xylenes", "總鉻"])
def test_a_substance_is_not_left_out_for_equalling_those_above(name):
    text = f"Material,Substance,Content (%)\nA,Toluene,20\nA,{name},20"
    assert cells(text, CONTENTS, "substance", [("total", "C3")]) == ["Toluene", name]


def test_a_trade_name_is_no_statistic():
    assert cells("Material,Purchased (kg)\nA,100\nSuper Max,100", MATERIALS, "name") == ["A", "Super Max"]
    text = "Material,Purchased (kg)\nA,100\nStandard,5"
    assert cells(text, MATERIALS, "name", [("total", "A3")]) == ["A", "Standard"]


def test_a_legal_limit_is_no_sample_and_no_run():
    text = "Series,Date,Result (mg/L),Flow (m3/day)\nWW,2024-01-05,1,100\n,ค่ามาตรฐาน,5,"
    assert cells(text, SAMPLES, "concentration") == ["1 mg/L"]
    text = "รายการ,หน่วย,ครั้งที่ 1,ค่ามาตรฐาน\nไดออกซิน,ng/Nm3,0.1,0.5\nอัตราการไหล,Nm3/h,100,-\nFuel rate,t/h,1,-"
    assert cells(text, RUNS, "name") == ["ครั้งที่ 1"]
    assert any(each.message.endswith("in rows: D.") for each in read(text, RUNS).problems)


def test_ditto_marks():
    text = "Material,Substance,Content (%)\nA,Toluene,20\n〃,Xylene,5\n同上,Benzene,1"
    assert cells(text, CONTENTS, "material") == ["A"] * 3


def test_a_density_is_no_substance_of_a_wide_sheet():
    text = "Material,Toluene (%),Density (kg/L)\nA,10,0.9"
    assert cells(text, CONTENTS, "substance", [("unread", "C1")]) == ["Toluene"]


def test_wide_sheets_of_materials_congeners_and_one_series():
    assert cells("Substance,Paint A (%),Paint B (%)\nToluene,10,20", CONTENTS, "material") == ["Paint A", "Paint B"]
    assert cells("Run,OCDD (ng/Nm3),OCDF (ng/Nm3)\n1,1,2", CONGENERS, "congener") == ["OCDD", "OCDF"]
    assert cells("Date,Zn (mg/L),Flow (m3/day)\n2024-01-05,1,100", SAMPLES, "series") == ["Zn"]


def test_a_weighted_column_beside_the_concentration_is_no_alarm():
    text = "Congener,Concentration (ng/Nm3),TEF,TEQ (ng/Nm3)\nOCDD,1,0.001,0.001"
    assert cells(text, CONGENERS, "concentration") == ["1 ng/Nm3"]


@pytest.mark.parametrize("heading", ["Dioxin (ng-TEQ/Nm3 @7%O2)", "ไดออกซิน ที่ 7% O2 (ng/Nm3)"])
def test_an_oxygen_level_in_a_heading(heading):
    assert cells(f"Run,{heading},Flow (Nm3/h),Fuel rate (t/h)\n1,0.1,100,1", RUNS, "o2_reference") == ["7 %"]


def test_each_condition_in_a_footnote_is_warned_of():
    text = "Run,Dioxin (ng/Nm3),Flow (Nm3/h),Fuel rate (t/h)\n1,0.1,100,1\nหมายเหตุ: ที่ 25 °C ออกซิเจนส่วนเกินร้อยละ 7,,,"
    rows(text, RUNS, [("remark", "A3")] * 2)


def test_a_measured_value_comes_before_a_corrected_one_and_an_average_before_a_maximum():
    text = "戴奧辛校正值 (ng/Nm3),戴奧辛實測值 (ng/Nm3),排氣量 (Nm3/min),燃料用量 (t/h)\n0.2,0.1,100,1"
    assert cells(text, RUNS, "concentration", [("column", "A1")]) == ["0.1 ng/Nm3"]
    log = read("Time,Flow max (Nm3/h),Flow avg (Nm3/h),CH4 (%),Flame\n2024-03-15 08:00,500,400,50,1", FLARE)
    assert (log.readings.columns["flow"].tolist(), told(log, "warning")) == ([400], [("column", "B1")])


def hiding(table, *numbers):
    book, output = openpyxl.load_workbook(io.BytesIO(xlsx(table))), io.BytesIO()
    for number in numbers:
        book.active.row_dimensions[number].hidden = True
    book.save(output)
    return output.getvalue()


@pytest.mark.exhaustive
def test_a_hidden_row_is_read_with_a_warning(tmp_path):
    files = converted(hiding([["Material", "Purchased (kg)"], ["A", 1], ["B", 2], ["C", 4]], 3), tmp_path)
    for suffix in ("xlsx", "xls", "ods"):
        assert cells(files[suffix], MATERIALS, "name", [("hidden", "A3")]) == ["A", "B", "C"]


def test_a_hidden_row_among_thousands():
    table = [["Material", "Purchased (kg)"], *([f"M{number}", 1] for number in range(3000))]
    assert told(read(hiding(table, 2000), MATERIALS), "warning") == [("hidden", "A2000")]


@pytest.mark.parametrize(
    "text",
    [
        "Year,Name,Gross generation (GWh)\n2020,A,10\n2020,B,20",
        "Name,2020 Gross generation (GWh)\nA,10\nB,20",
    ],
)
def test_a_warning_about_a_heading_ends_when_all_its_figures_are_retyped(text):
    study = with_file(Study("grid"), PLANTS, "plants.csv", text.encode(), ReadOptions())

    def warned(*plants):
        findings = calculate(study.with_input("plants", plants)).findings
        return [each.field for each in findings if each.code == "heading"]

    first, second = study.rows("plants")
    retyped = {**first, "year": "2021", "generation": "9 GWh"}
    assert warned(first, second) == warned(retyped, second) == ["plants"]
    assert warned(retyped, {**second, "generation": "18 GWh"}) == []


def test_a_supplier_or_a_brand_named_total_is_kept():
    text = "Name,Purchased (kg),Supplier\nA,1,X\nB,2,Y\nC,3,Total"
    assert cells(text, MATERIALS, "name", [("total", "B4")]) == ["A", "B", "C"]
    text = "Name,Opening (kg),Purchased (kg),Closing (kg)\nA,1,20,3\nTotal Oil,1,5,2"
    assert cells(text, MATERIALS, "name", [("total", "B3")]) == ["A", "Total Oil"]


def test_each_years_total_under_an_ordinary_name_is_warned_of():
    year = "\n{0},A,10,12\n{0},B,20,22\n{0},C,1,1\n{0},Thailand,31,35"
    text = "Year,Name,Generation (GWh),CO2 (t)" + year.format(2020) + year.format(2021)
    rows(text, PLANTS, [("total", "C5"), ("total", "C9")])


@pytest.mark.parametrize(
    "text", ["Name,Quantity (kg),ประเภท\nA,100,รับ\nA,30,จ่าย", "Name,Purchased (kg),Active (%)\nA,100,50"]
)
def test_a_column_that_says_what_a_quantity_is_gets_a_warning(text):
    rows(text, MATERIALS, [("unread", "C1")])


def test_an_unread_end_of_a_range_gets_a_warning():
    rows("Material,Substance,Content (%),to\nA,Toluene,5,15", CONTENTS, [("unread", "D1")])


def test_below_the_limit_of_quantification_is_not_below_that_of_detection():
    text = "Congener,Concentration (ng/Nm3),MDL\nOCDD,<LOQ,0.1"
    assert cells(text, CONGENERS, "concentration", [("bad-cell", "B2")]) == ["<LOQ"]


def test_a_title_says_what_a_wide_sheets_years_hold():
    assert cells("Unit: GWh\nName,2019,2020\nA,1,2", PLANTS, "generation") == ["1 GWh", "2 GWh"]


def test_a_whole_header_is_not_turned_for_the_names_below_it():
    assert len(rows("Name,Purchased (kg)\nDensity,2\nClosing,3", MATERIALS)) == 2


def test_a_sum_carried_to_the_next_page_is_no_purchase():
    text = "Name,Purchased (kg)\nA,1\nB,2\nยอดยกไป,3\nยอดยกมา,3\nC,1"
    assert cells(text, MATERIALS, "name", [("total", "B4"), ("total", "B5")]) == ["A", "B", "C"]

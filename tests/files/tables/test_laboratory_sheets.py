"""Laboratory sheets and manifests as they are kept. The means are worked by hand, weighted by flow."""

import pytest

from workbench.engine.methods.prtr.listing import list_series, list_wastes
from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import table_field, with_file


def calculated(table, text):
    study = Study("prtr", "Site", {"year": "2025"})
    return calculate(with_file(study, table_field("prtr", table), "a.csv", text.encode(), ReadOptions()))


SHEETS = {
    "wide, with outlets and rows of limits": (
        "採樣日期,放流口,放流水量(CMD),pH值,水溫(°C),鋅(mg/L),鎳(mg/L)\n114/01/15,D01,100,7,25,1,ND\n"
        "114/02/15,D01,300,7,25,2,0.4\n114/02/15,D02,300,7,25,2,未檢出\n方法偵測極限,,,,,0.01,0.02\n放流水標準,,,6-9,38,5,1",
        {"D01 鋅": 1.75, "D02 鋅": 2, "D01 鎳": 0.3025, "D02 鎳": 0.01},
    ),
    "wide, with limits above and below": (
        "Date,Flow,pH,Zn,Ni\n,m3/day,,mg/L,mg/L\nMDL,,,0.01,0.02\nEffluent limit,500,5.5-9,5,1\n"
        "2025-01-15,100,7,1,ND\n2025-02-15,300,7,2,<LOQ\nLOQ,,,0.05,0.1",
        {"Zn": 1.75, "Ni": 0.04},
    ),
    "in capitals": ("FLOW (M3/DAY),ZN (MG/L),NI (MG/L)\n100,1,2", {"ZN": 1, "NI": 2}),
    "wide, by month": ("Month,Volume (m3),Zn (mg/L),Ni (mg/L)\nJan,100,1,1\nFeb,300,2,-", {"Zn": 1.75, "Ni": 1}),
    "long, with the outlet written beside pH alone": (
        "Sampling point,Parameter,Result,Unit,MDL,Standard,Flow (m3/day)\nOut,pH,7.2,-,,5.5-9,100\n"
        ",Nickel,ND,mg/L,0.02,1,100\n,Total chromium,20,ug/L,0.02,1,100",
        {"Out Nickel": 0.01, "Out Total chromium": 20},
    ),
    "corrected for oxygen in the heading": (
        "Stack,Flow (Nm3/h),O2 (%),SO2 (ppm at 7% O2),TSP (mg/Nm3)\nBoiler,1000,13.95,100,20",
        {"Boiler SO2": 50, "Boiler TSP": 20},
    ),
    "corrected for oxygen in columns": (
        "ปล่อง,พารามิเตอร์,ผล,หน่วย,อัตราการไหล (Nm3/h),ออกซิเจน (%),ออกซิเจนอ้างอิง (%)\nB,SO2,100,ppm,1000,13.95,7",
        {"B SO2": 50},
    ),
    "a column for each day, with a row of flows": (
        "Parameter,Unit,15/01/2025,15/02/2025,Standard\nFlow,m3/day,100,300,\npH,-,7,7,5-9\nZn,mg/L,1,2,5",
        {"Zn": 1.75},
    ),
    "a column for each month": (
        "พารามิเตอร์,หน่วย,ม.ค.,ก.พ.,มาตรฐาน\nZn,mg/L,1,2,5\nNi,mg/L,1,<2,1",
        {"Zn": 1.5, "Ni": 1},
    ),
    "a column for each outlet": (
        "Parameter,Unit,Influent,Effluent,Standard\nZn,mg/L,10,2,5",
        {"Influent Zn": 10, "Effluent Zn": 2},
    ),
}


@pytest.mark.parametrize(("text", "means"), SHEETS.values(), ids=SHEETS)
def test_a_sheet_gives_its_series_with_no_doubt(text, means):
    worksheet = calculated("samples", text)
    assert {each.name: each.mean.value for each in list_series(worksheet)} == pytest.approx(means)
    assert [each for each in worksheet.findings if each.input_name == "samples" and each.level != "note"] == []


@pytest.mark.parametrize(
    "text",
    [
        "清運日期,聯單編號,廢棄物代碼,廢棄物名稱,重量(公噸)\n114/01/05,A1,A-8801,污泥,1.5\n113/12/05,A2,A-8801,污泥,9\n"
        "114/02/05,A3,A-8801,污泥,0.5\n合計,,,,11",
        "Waste description,Gross weight (kg),Tare (kg),Net weight (kg)\nSludge,5000,4000,1000\nsludge,6000,5000,1000",
        "Waste,Quantity,Unit,Amount\nSludge,1.5,t,5000\nSludge,500,kg,2500",
        "Waste,Quantity (kg),Amount (THB)\nSludge,1500,5000\nSludge,500,2500",
    ],
)
def test_manifests_are_summed_by_their_net_weights(text):
    assert [(each.loads, each.total.value) for each in list_wastes(calculated("manifests", text))] == [(2, 2000)]

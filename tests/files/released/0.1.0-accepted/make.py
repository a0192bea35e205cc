"""Wrote this folder. It runs only on release 0.1.0, whose modules it imports: see the README."""

import json
from dataclasses import replace
from pathlib import Path

from workbench.engine.calculation import calculate, english_message
from workbench.engine.links import joined
from workbench.engine.personal import of_cells
from workbench.engine.study import Project, Study
from workbench.files.personal_file import write_library
from workbench.files.project_file import save_project

from tools.released_files import _example, _fill_template, _imported, described
from workbench.engine import evidence
from workbench.files.workbook import write_workbook
from workbench.i18n import LANGUAGES, language

FOLDER = Path(__file__).parent
MATERIALS = "name,purchased (t),closing (t)\nPaint,78,0\nทินเนอร์,2,0\n稀釋劑,3\nDrums,4,0\nStock,87\n"
RUNS = "name,concentration (ng/Nm3),flow (Nm3/h),fuel_rate (t/h)\nรอบ 1,0.0343,54718,500\nRun 2,0.03,54718,0.05\n"


def studies():
    report, boiler = _example("prtr/5-boiler-link")
    boiler = boiler.with_input("boilers", [{**boiler.rows("boilers")[0], "row": "P01"}])
    report = _imported(report.with_input("materials", []), "materials", "stock.csv", MATERIALS.encode())
    unlisted = [{"material": "ทินเนอร์", "substance": "Toluen", "content": f"{n / 10} %"} for n in range(1, 23)]
    report = report.with_input("contents", [*report.rows("contents"), *unlisted])
    report = evidence.with_note(report, "materials[2].purchased", "ใบกำกับ 17")
    [opacity], [flare] = map(_example, ("opacity/1-epri", "flare/1-measured"))
    opacity = opacity.with_input("limit", "5 %").with_input("stack_diameter", "40 m")
    opacity = evidence.with_note(opacity, "stack_diameter", "圖 A-12")
    head, *minutes = flare.attachments[0].content.splitlines(keepends=True)
    flare = _imported(flare, "log", "log.csv", b"".join([head, *minutes[1410:1420], *minutes[1425:1440]]))
    test = _imported(Study("stack-test", "ปล่อง A"), "runs", "runs.csv", RUNS.encode())
    return joined(Project((report, boiler, opacity, flare, test))).studies


def accepted(study):
    """Every warning but those of one cell, each with a reason of its own, as the window stored them."""
    warnings = [each for each in calculate(study).findings if each.level == "warning"]
    messages = [english_message(study, each) for each in warnings]
    for number, (finding, message) in enumerate(zip(warnings, messages, strict=True), 1):
        if finding.field != "contents[4].substance":
            study = evidence.with_reason(study, message, f"เหตุผล 理由 {number} {finding.code}")
    return study


def stored(study):
    warnings = [[each.code, each.field, each.reason] for each in calculate(study).findings if each.reason]
    with language("en"):
        return described(study) | {"acknowledged": warnings}


for code in LANGUAGES:
    with language(code):
        (FOLDER / code).mkdir(exist_ok=True)
        project = joined(Project(tuple(map(accepted, studies())), "โรงงานตัวอย่าง", "Test fixture"))
        save_project(project, FOLDER / code / "project.ewb")
        write_workbook([calculate(study) for study in project.studies], FOLDER / code / "workbook.xlsx")
        filled = _fill_template(FOLDER / code / "template.xlsx")
        liquid = {"name": "稀釋劑", "molar_mass": "92.14 g/mol", "density": "0.867 kg/L"}
        liquid |= {"a": "6.954", "b": "1344.8", "c": "219.48"}
        entry = replace(of_cells("liquid", liquid), source="Made up for this test")
        write_library([entry], FOLDER / code / "library.json")
        expected = {"studies": list(map(stored, project.studies)), "template": [stored(filled)], "liquid": liquid}
        text = json.dumps(expected, ensure_ascii=False) + "\n"
        (FOLDER / code / "stored.json").write_text(text, encoding="utf-8", newline="\n")

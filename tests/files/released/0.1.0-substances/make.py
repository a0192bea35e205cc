"""Wrote this folder. It runs only on release 0.1.0 (commit d057430), whose modules it imports. Never run it again."""

import json
from pathlib import Path

from workbench.engine.calculation import calculate
from workbench.engine.study import Project, Study
from workbench.files.project_file import save_project

from workbench.files.workbook import write_workbook

FOLDER = Path(__file__).parent
STUDIES = {
    "A name": ["鎳"],
    "A number": ["10108-64-2"],
    "A known formula": ["Boric acid"],
    "Untouched": [],
}


def report(title, names):
    contents = [{"material": "M", "substance": name, "content": "10 %"} for name in ("Toluene", *names)]
    inputs = {"year": "2024", "materials": [{"name": "M", "purchased": "100 t"}], "contents": contents}
    return Study("prtr", title, inputs)


studies = tuple(report(title, names) for title, names in STUDIES.items())
worksheets = [calculate(study) for study in studies]
save_project(Project(studies), FOLDER / "project.ewb")
write_workbook(worksheets, FOLDER / "workbook.xlsx")
figures = {each.study.title: {name: entry.value for name, entry in each.results.items()} for each in worksheets}
(FOLDER / "figures.json").write_text(json.dumps(figures, ensure_ascii=False) + "\n", encoding="utf-8")

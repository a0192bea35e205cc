"""Updating a table from a file. Each expected value is one that the test wrote."""

import pytest

from tests.files.tables.samples import read
from workbench.engine.findings import Finding, Level
from workbench.engine.methods.registry import METHODS
from workbench.engine.studies import evidence
from workbench.engine.studies.attachments import typed_only
from workbench.engine.studies.fields import TableField
from workbench.engine.studies.imported import standing_findings
from workbench.engine.studies.merging import Mode
from workbench.engine.studies.study import Study
from workbench.files.projects.attaching import attached, earlier_import, merged, table_field

MATERIALS, CONTENTS = table_field("prtr", "materials"), table_field("prtr", "contents")
PAINT = {"name": "Paint", "opening": "1 kg", "purchased": "5 kg", "density": "1.2 kg/L"}
STUDY = Study("prtr", inputs={"materials": [PAINT, {"name": "Oil", "purchased": "7 kg"}, {"name": "Ink"}]})
FILE = "Name,Opening stock (kg),Purchased (kg)\nOil,,7.0\nGlue,2,3\npaint ,,6\n"


def imported(study, text, mode=Mode.UPDATE, field=MATERIALS):
    return attached(study, field, "file", text.encode(), read(text, field), mode)


def listed(merge):
    return [(change.fate, change.name, [tuple(cell) for cell in change.cells]) for change in merge.changes]


def test_an_update_takes_the_files_cells_and_keeps_the_rest():
    warning = Finding(Level.WARNING, "implausible", "materials[1].density", "")
    study = evidence.with_reason(evidence.with_note(STUDY, "materials[1].purchased", "Invoice 7"), warning, "Checked")
    study = imported(study, FILE)
    assert [typed_only(row) for row in study.rows("materials")] == [
        {"name": "Paint", "purchased": "6 kg", "density": "1.2 kg/L"},
        {"name": "Oil", "purchased": "7.0 kg"},
        {"name": "Ink"},
        {"name": "Glue", "opening": "2 kg", "purchased": "3 kg"},
    ]
    assert study.rows("materials")[0]["@purchased"] == "file, C4"
    assert evidence.note_on(study, "materials[1].purchased") == "Invoice 7"
    assert next(evidence.with_their_reasons(study, [warning])).reason == "Checked"


def test_what_would_change_is_listed():
    assert listed(merged(STUDY, MATERIALS, read(FILE, MATERIALS), Mode.UPDATE)) == [
        ("unchanged", "Oil", []),
        ("added", "Glue", [("opening", "", "2 kg"), ("purchased", "", "3 kg")]),
        ("changed", "paint", [("opening", "1 kg", ""), ("purchased", "5 kg", "6 kg")]),
        ("unchanged", "Ink", []),
    ]
    replaced = listed(merged(STUDY, MATERIALS, read(FILE, MATERIALS), Mode.REPLACE))
    assert ("density", "1.2 kg/L", "") in replaced[2][2] and replaced[3] == ("removed", "Ink", [])
    appended = merged(STUDY, MATERIALS, read(FILE, MATERIALS), Mode.APPEND)
    assert [change.fate for change in appended.changes] == ["added"] * 3 + ["unchanged"] * 3


def test_a_repeated_key_is_never_guessed_at():
    twice = "Name,Purchased (kg)\nPaint,1\nPaint,2\n"
    assert merged(STUDY, MATERIALS, read(twice, MATERIALS), Mode.UPDATE).ambiguous == ["Paint"]
    again = merged(imported(STUDY, twice, Mode.REPLACE), MATERIALS, read(twice, MATERIALS), Mode.UPDATE)
    assert not again.ambiguous and [change.fate for change in again.changes] == ["unchanged"] * 2


def test_a_content_is_known_by_its_material_and_its_substance_or_cas_number():
    text = "Material,CAS,Content (%)\nPaint,108-88-3,{}\nPaint,1330-20-7,20\nInk,108-88-3,5\n"
    study = imported(imported(STUDY, text.format(10), field=CONTENTS), text.format(12), field=CONTENTS)
    assert [row["content"] for row in study.rows("contents")] == ["12 %", "20 %", "5 %"]


def test_a_key_is_known_in_another_calendar_and_by_a_librarys_name():
    study = Study("grid", inputs={"fuels": [{"year": "2019", "fuel": "natural-gas", "amount": "5 t"}]})
    study = imported(study, "Year,Fuel,Amount (t)\n2562,Natural gas,6\n", field=table_field("grid", "fuels"))
    assert [typed_only(row) for row in study.rows("fuels")] == [
        {"year": "2019", "fuel": "natural-gas", "amount": "6 t"}
    ]


def test_a_files_warning_is_at_the_updated_row_and_ends_with_the_next_update():
    study = imported(STUDY, "Name,Purchased (kg)\nOil,n/a\n")
    assert [each.field for each in standing_findings(study) if each.level == "warning"] == ["materials[2].purchased"]
    assert len(imported(study, "Name,Purchased (kg)\nInk,1\n").attachments) == 2
    study = imported(study, "Name,Purchased (kg)\nOil,8\n")
    assert len(study.attachments) == 1 and not [each for each in standing_findings(study) if each.level == "warning"]


def test_a_file_is_known_again_by_its_content_and_sheet():
    study = imported(STUDY, FILE)
    assert earlier_import(study, "materials", FILE.encode(), "").name == "file"
    for table, text, sheet in (("contents", FILE, ""), ("materials", FILE + " ", ""), ("materials", FILE, "May")):
        assert earlier_import(study, table, text.encode(), sheet) is None


@pytest.mark.parametrize("method", METHODS)
def test_every_key_is_made_of_its_tables_columns(method):
    for table in (each for each in METHODS[method].load().fields.values() if isinstance(each, TableField)):
        names = {name for part in table.key for name in ((part,) if isinstance(part, str) else part)}
        assert names <= {column.name for column in table.columns}
        assert names or table.stays_in_files or table.name in ("loads", "compare")

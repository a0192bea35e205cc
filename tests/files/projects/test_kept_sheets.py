import json
import zipfile
from dataclasses import replace

import pytest

from tests.engine.methods.prtr.test_sheets import plant
from tests.made_sheets import MISPRINT, kept, sheet_pdf
from workbench.cli import main
from workbench.engine.analyses.changes import updated
from workbench.engine.methods.prtr.sheets.confirming import confirmed
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.next_year import with_next_year
from workbench.engine.projects.personal import of_sheet
from workbench.engine.studies.study import Project
from workbench.files.errors import FileError
from workbench.files.projects.adding_sheets import Added, read_into
from workbench.files.projects.personal_file import change_library, read_library, with_pdf, write_library
from workbench.files.projects.project_file import open_project, save_project
from workbench.files.projects.snapshot import Snapshot, read_snapshot, write_snapshot
from workbench.files.workbook.reading.importing import read_workbook


@pytest.fixture
def project():
    study = confirmed(plant(kept(), kept("other.pdf", "Thinner", [("MIBK", "108-10-7", 5, 10, MISPRINT)])), 0)
    return with_next_year(Project((study,)), [study], 2024)


def assert_whole(opened, project):
    for study, before in zip(opened.studies, project.studies, strict=True):
        assert (study.sheets, study.inputs) == (before.sheets, before.inputs)
        assert [sheet.pdf for sheet in study.sheets] == [sheet.pdf for sheet in before.sheets]
    assert opened.studies[0].sheets[0].pdf is opened.studies[1].sheets[0].pdf


def test_a_project_keeps_each_pdf_once_for_all_its_years(project, tmp_path):
    save_project(project, tmp_path / "site.ewb")
    with zipfile.ZipFile(tmp_path / "site.ewb") as archive:
        assert len(archive.namelist()) == 3
        assert b"%PDF" not in archive.read("project.json")
    assert_whole(open_project(tmp_path / "site.ewb"), project)


def test_an_autosave_keeps_them_too(project, tmp_path):
    write_snapshot(Snapshot(project), tmp_path)
    assert len(list(tmp_path.iterdir())) == 3
    assert_whole(read_snapshot(tmp_path).project, project)


def test_the_personal_library_keeps_the_pdf_beside_it_and_an_export_holds_it(project, tmp_path):
    path, sheet = tmp_path / "library.json", project.studies[0].sheets[0]
    change_library(path, lambda entries: [of_sheet(sheet)])
    (entry,) = read_library(path)
    assert (entry.sheet, entry.sheet.pdf, with_pdf(entry.sheet, path).pdf) == (sheet, b"", sheet.pdf)
    write_library([replace(entry, sheet=with_pdf(entry.sheet, path))], tmp_path / "export.json")
    assert read_library(tmp_path / "export.json")[0].sheet.pdf == sheet.pdf
    change_library(path, lambda entries: [])
    assert json.loads(path.read_bytes())["version"] == 1
    with pytest.raises(FileError, match=r"PT-2002\.pdf is missing"):
        with_pdf(entry.sheet, path)


@pytest.mark.parametrize("change", [{"sha256": "0" * 64}, {"rows": [{"name": 3}]}, {"pages": "many"}])
def test_a_damaged_sheet_in_a_library_is_named(project, tmp_path, change):
    write_library([of_sheet(project.studies[0].sheets[0])], path := tmp_path / "export.json")
    document = json.loads(path.read_bytes())
    document["entries"][0]["sheet"] |= change
    path.write_text(json.dumps(document))
    with pytest.raises(FileError, match="entry 1 is damaged"):
        read_library(path)


def test_cancelling_keeps_the_sheets_that_were_read(tmp_path):
    for name in ("a", "b"):
        (tmp_path / f"{name}.pdf").write_bytes(sheet_pdf(name))

    def cancel_at_second(done, count):
        if done:
            raise InterruptedError

    added = Added()
    with pytest.raises(InterruptedError):
        read_into(added, [tmp_path], plant(), [], cancel_at_second)
    assert [sheet.file for sheet in added.sheets] == ["a.pdf"]


def test_a_workbook_names_the_page_and_its_return_keeps_the_sheets(project, tmp_path):
    study = project.studies[0]
    save_project(Project((study,)), tmp_path / "site.ewb")
    assert main(["run", str(tmp_path / "site.ewb"), "--xlsx", str(tmp_path / "site.xlsx")]) == 0
    with zipfile.ZipFile(tmp_path / "site.xlsx") as book:
        assert any(b"PT-2002.pdf" in book.read(name) for name in book.namelist())
    returned = updated(study, read_workbook(tmp_path / "site.xlsx").project.studies[0])
    assert calculate(returned).find("contents[2].content").place == (study.id, 0, 2, 1)

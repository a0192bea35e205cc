"""A file that 0.1.0 misread keeps its stored figures, with a warning."""

from pathlib import Path

import pytest

from workbench.engine.projects.calculation import calculate
from workbench.engine.studies.attachments import ReadOptions
from workbench.engine.studies.merging import Mode
from workbench.files.opening import open_file
from workbench.files.projects.attaching import attached, table_field, with_log_supplied
from workbench.files.projects.project_file import open_project, save_project
from workbench.files.tables import read_table
from workbench.files.tables.reader import Reader

PROJECT = Path(__file__).parent / "0.1.0-misread" / "project.ewb"


def warnings_of(study):
    return sum(finding.code in ("old-reading", "old-import") for finding in calculate(study).findings)


def test_only_the_misread_files_are_warned_of_and_saving_keeps_that(tmp_path):
    project = open_project(PROJECT)
    save_project(project, tmp_path / "again.ewb")
    for each in (project, open_project(tmp_path / "again.ewb")):
        told = {study.title: warnings_of(study) for study in each.studies}
        assert told == {"percent": 1, "plain": 0, "gauge": 1, "absolute": 0}


@pytest.mark.parametrize("name", ["project.ewb", "all.xlsx"])
def test_importing_again_corrects_the_figure_and_ends_the_warning(name):
    study = open_file(PROJECT.with_name(name)).studies[0]
    assert calculate(study).results["substance.96.handled"].value == pytest.approx(40_000 * 0.4)
    [file], field = open_project(PROJECT).studies[0].attachments, table_field("prtr", "contents")
    reading = read_table(file.content, file.name, field, ReadOptions())
    study = attached(study, field, file.name, file.content, reading, Mode.UPDATE)
    assert calculate(study).results["substance.96.handled"].value == pytest.approx(40_000 * 0.004)
    assert not warnings_of(study)


def test_a_workbook_warns_of_every_imported_file_and_saving_keeps_that(tmp_path):
    project = open_file(PROJECT.with_name("all.xlsx"))
    save_project(project, tmp_path / "again.ewb")
    for each in (project, open_project(tmp_path / "again.ewb")):
        assert list(map(warnings_of, each.studies)) == [1, 1, 1, 1]
    [rows] = (file for file in project.studies[2].attachments if file.readings)
    assert "gauge.csv was imported by version 0.1.0" in rows.findings[-1].message  # It goes when the log is removed.


def test_a_log_that_a_workbook_left_out_is_checked_when_it_is_supplied():
    logs = [study.attachments[0].content for study in open_project(PROJECT).studies[2:]]
    gauge, absolute = map(with_log_supplied, open_file(PROJECT.with_name("none.xlsx")).studies[2:], logs)
    assert (warnings_of(gauge), warnings_of(absolute)) == (1, 0)
    assert any("is read differently today" in each.message for each in gauge.attachments[0].findings)


def test_only_a_log_that_reads_differently_is_read_twice(monkeypatch):
    contents, read = [], Reader.read
    monkeypatch.setattr(Reader, "read", lambda reader, content: contents.append(content) or read(reader, content))
    studies = open_project(PROJECT).studies
    assert [contents.count(study.attachments[0].content) for study in studies] == [1, 1, 2, 1]

import errno
import json
import os
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from tests.files.studies import BOILER, EPRI, STUDIES
from workbench.engine.projects import calculation
from workbench.engine.projects.calculation import calculate
from workbench.engine.reference import library
from workbench.engine.studies.study import Project, Study
from workbench.files.errors import FileError
from workbench.files.projects.project_file import FORMAT, open_project, save_project


@pytest.fixture
def saved(tmp_path):
    save_project(Project((BOILER,)), tmp_path / "ลูกค้า.ewb")
    return tmp_path / "ลูกค้า.ewb"


def test_a_fault_in_a_calculation_does_not_stop_the_save(tmp_path, monkeypatch):
    monkeypatch.setattr(calculation, "calculate", lambda study: 1 / 0 if study is EPRI else calculate(study))
    save_project(Project((EPRI, BOILER)), tmp_path / "a.ewb")
    faulty, sound = open_project(tmp_path / "a.ewb").studies
    assert (faulty.inputs, sound.inputs) == (EPRI.inputs, BOILER.inputs)
    assert sound.library


def rewrite(path, change):
    with zipfile.ZipFile(path) as archive:
        document = json.loads(archive.read("project.json"))
    change(document)
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("project.json", json.dumps(document))


def figures(study):
    return {name: entry.value for name, entry in calculate(study).results.items()}


def test_every_example_comes_back_with_the_same_inputs_and_figures(tmp_path):
    studies = [*STUDIES.values(), *(other for study in STUDIES.values() for other in study.linked)]
    kept = save_project(Project(tuple(studies)), tmp_path / "a.ewb")
    assert open_project(tmp_path / "a.ewb") == kept
    for study, original in zip(open_project(tmp_path / "a.ewb").studies, studies, strict=True):
        assert replace(study, library={}) == original
        assert figures(study) == figures(original) != {}


def test_unfinished_and_wrong_input_is_kept_as_typed(tmp_path):
    inputs = {"moisture": " 120 % ", "typo": "=1+1", "stages": [{}, {"cut": "九\x00\ud83d"}]}
    studies = (Study("opacity", "", inputs, "one\r\ntwo"), Study("a later method", "Kept", {"a": "1"}))
    save_project(Project(studies), tmp_path / "a.ewb")
    assert tuple(replace(study, library={}) for study in open_project(tmp_path / "a.ewb").studies) == studies


def test_a_later_library_does_not_change_a_saved_figure(saved, monkeypatch):
    filed, shipped = figures(BOILER), library.shipped
    doubled = [{**row, "factor": str(2 * float(row["factor"]))} for row in shipped("boiler/factors")]
    monkeypatch.setattr(library, "shipped", lambda table: doubled if table == "boiler/factors" else shipped(table))
    assert figures(BOILER)["emission"] == pytest.approx(2 * filed["emission"], abs=0)

    save_project(open_project(saved), saved)
    [study] = open_project(saved).studies
    assert figures(study) == filed
    assert "library-changed" in [finding.code for finding in calculate(study).findings]


def test_a_file_cut_short_anywhere_is_refused(saved):
    whole = saved.read_bytes()
    for length in [*range(0, len(whole), 97), len(whole) - 1]:
        saved.write_bytes(whole[:length])
        with pytest.raises(FileError, match="damaged or cut short"):
            open_project(saved)


def test_a_changed_byte_is_refused_or_changes_nothing(saved):
    whole, project = saved.read_bytes(), open_project(saved)
    for position in [*range(60), *range(60, len(whole), 97), *range(len(whole) - 90, len(whole))]:
        saved.write_bytes(whole[:position] + bytes([whole[position] ^ 0x55]) + whole[position + 1 :])
        try:
            assert open_project(saved) == project
        except FileError as problem:
            assert saved.name in str(problem)


def test_the_order_of_keys_does_not_matter(saved):
    project = open_project(saved)
    rewrite(saved, lambda document: document.update(json.loads(json.dumps(document, sort_keys=True))))
    assert open_project(saved) == project


def test_a_newer_format_names_the_version_that_opens_it(saved):
    rewrite(saved, lambda document: document.update(format=FORMAT + 1, program="9.1", studies="unlike today's"))
    with pytest.raises(FileError, match=r"a newer Emission Workbench \(9\.1\)"):
        open_project(saved)


@pytest.mark.parametrize(
    "change",
    [
        lambda document: document.pop("format"),
        lambda document: document.update(format="1"),
        lambda document: document["studies"][0].update(title=None),
        lambda document: document["studies"][0]["inputs"].update(boilers=[{"fuel_use": 250}]),
        lambda document: next(iter(document["tables"].values()))[0].update(id="edited"),
    ],
    ids=["no format", "format as text", "no title", "number for text", "edited library row"],
)
def test_wrong_content_is_refused(change, saved):
    rewrite(saved, change)
    with pytest.raises(FileError, match="damaged"):
        open_project(saved)


@pytest.mark.parametrize(
    ("owner", "function", "problem", "cause"),
    [
        (os, "fsync", OSError(errno.ENOSPC, "No space left on device"), "No space left"),
        (Path, "replace", PermissionError(), "open in another program"),
    ],
    ids=["full disk", "locked by Windows"],
)
def test_a_failed_save_leaves_the_old_file_and_nothing_else(owner, function, problem, cause, saved, monkeypatch):
    def fail(*arguments):
        raise problem

    before = saved.read_bytes()
    monkeypatch.setattr(owner, function, fail)
    with pytest.raises(FileError, match=cause):
        save_project(Project((EPRI,)), saved)
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]


def test_a_read_only_file_is_not_replaced(saved):
    before = saved.read_bytes()
    saved.chmod(0o444)
    with pytest.raises(FileError, match="read-only"):
        save_project(Project((EPRI,)), saved)
    assert saved.read_bytes() == before


@pytest.mark.parametrize(("name", "cause"), [("gone/a.ewb", "its folder does not exist"), ("dir.ewb", "is a folder")])
def test_a_target_that_cannot_be_a_file_is_refused(name, cause, tmp_path):
    (tmp_path / "dir.ewb").mkdir()
    with pytest.raises(FileError, match=cause):
        save_project(Project((BOILER,)), tmp_path / name)
    assert [path.name for path in tmp_path.rglob("*")] == ["dir.ewb"]

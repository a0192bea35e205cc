"""Files that each version wrote open whole, and give the results that they gave then."""

import json

import pytest

from tools.released_files import RELEASED, described
from workbench import __version__
from workbench.files.opening import open_file
from workbench.files.projects.attaching import missing_logs

VERSIONS = sorted({__version__, *(path.parent.name for path in RELEASED.glob("*/expected.json"))})
FILES = {"project.ewb": "studies", "workbook.xlsx": "studies", "template.xlsx": "template"}


def expected_of(version):
    return json.loads((RELEASED / version / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("version", VERSIONS)
def test_a_released_file_opens_whole(version, name):
    studies = open_file(RELEASED / version / name).studies
    for study, then in zip(studies, expected_of(version)[FILES[name]], strict=True):
        now, results = described(study), then.pop("results")
        now["files"].pop(name, None)  # A log that is read from a workbook's rows names the workbook as well.
        assert {key: now[key] for key in then} == then
        assert results and not missing_logs(study)
        # A later version may add results. Platforms differ in the last digits of exp and log.
        for key, value in results.items():
            wanted = pytest.approx(value, rel=1e-9, abs=0) if isinstance(value, float) else value
            assert now["results"][key] == wanted, (study.title, key)


@pytest.mark.parametrize("version", VERSIONS)
def test_a_released_project_keeps_its_names_files_and_reference_data(version):
    project, expected = open_file(RELEASED / version / "project.ewb"), expected_of(version)
    assert (project.client, project.preparer) == (expected["client"], expected["preparer"])
    files = [file for study in project.studies for file in study.attachments]
    assert len(files) >= 2 and all(file.content for file in files)
    assert all(study.library for study in project.studies if study.method == "boiler")
    for feature in ("linked", "notes", "acknowledged"):
        assert any(study[feature] for study in expected["studies"])

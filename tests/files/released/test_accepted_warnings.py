"""The warnings that users accepted in release 0.1.0 are still accepted. `stored.json` is what that release showed."""

import json

import pytest

from tools.released_files import RELEASED, described
from workbench import i18n
from workbench.engine.projects.calculation import calculate
from workbench.engine.projects.links import joined
from workbench.engine.studies.old_reasons import old_keys
from workbench.engine.studies.study import Project
from workbench.files.opening import open_file
from workbench.files.projects.personal_file import read_library
from workbench.i18n import LANGUAGES, language
from workbench.words import words

FOLDER = RELEASED / "0.1.0-accepted"
FILES = {"project.ewb": "studies", "workbook.xlsx": "studies", "template.xlsx": "template"}


def stored(code):
    return json.loads((FOLDER / code / "stored.json").read_text(encoding="utf-8"))


def accepted(study):
    return sorted([each.code, each.field, each.reason] for each in calculate(study).findings if each.reason)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(("written_in", "opened_in"), [("en", "th"), ("th", "zh-TW"), ("zh-TW", "en")])
def test_a_file_opens_whole_in_another_language(written_in, opened_in, name):
    with language(opened_in):
        studies = open_file(FOLDER / written_in / name).studies
        reasons = list(map(accepted, studies))
    for study, found, then in zip(studies, reasons, stored(written_in)[FILES[name]], strict=True):
        assert found == sorted(then.pop("acknowledged"))
        assert not old_keys(study)
        assert "workbook-cell-unread" not in {each.code for file in study.attachments for each in file.findings}
        now, results = described(study), then.pop("results")
        now["files"].pop(name, None)  # A log that is read from a workbook's rows names the workbook as well.
        assert {key: now[key] for key in then} == then
        for key, value in results.items():
            assert now["results"][key] == (value if isinstance(value, str) else pytest.approx(value, rel=1e-9, abs=0))


@pytest.mark.parametrize("code", LANGUAGES)
def test_a_personal_library_opens_whole(code):
    [entry] = read_library(FOLDER / code / "library.json")
    assert {"name": entry.name, **entry.values} == stored(code)["liquid"]


def test_the_files_hold_every_kind_of_place():
    codes = {code for study in stored("th")["studies"] for code, _field, _reason in study["acknowledged"]}
    assert codes >= {"implausible", "unlisted", "ragged", "total", "link", "near-miss", "missing-minutes"}


def test_a_reason_outlasts_the_rewording_of_every_sentence(monkeypatch):
    def reworded(text, template):
        return words(f"Now: {text}", f"Now: {template}") if template.endswith(".") else words(text, template)

    monkeypatch.setattr(i18n, "words", reworded)
    monkeypatch.setattr(i18n, "_translated", i18n._translated.__wrapped__)  # Its cache has the old wording.
    studies = open_file(FOLDER / "th/project.ewb").studies
    assert all("Now: " in each.message for each in calculate(studies[2]).findings if each.reason)
    assert list(map(accepted, studies)) == [sorted(each["acknowledged"]) for each in stored("th")["studies"]]


def test_an_old_reason_for_a_links_warnings_does_not_cover_later_ones():
    report, boiler, *_others = open_file(FOLDER / "en/project.ewb").studies
    assert "link" in [code for code, _field, _reason in accepted(report)]
    worse = boiler.with_input("boilers", [*boiler.rows("boilers"), {**boiler.rows("boilers")[0], "name": "B2"}])
    assert "link" not in [code for code, _field, _reason in accepted(joined(Project((report, worse))).studies[0])]

"""Many files, tables in files, and templates, from the command line."""

import csv
import errno
import io
import json
import shutil
import sys
import zipfile

import pytest

from workbench.cli import main
from workbench.paths import RESOURCES

STUDY = """method = "prtr"
[inputs]
year = 2567
materials = { file = %s }
contents = [{ material = "Thinner", substance = "Toluene", content = "50 %%" }]
"""


def studies(capsys, *arguments):
    main(["run", "--json", *map(str, arguments)])
    return json.loads(capsys.readouterr().out)["studies"]


@pytest.fixture
def study(tmp_path):
    (tmp_path / "buy.csv").write_text("name,purchased (t)\nThinner,3\n", encoding="utf-8")
    (tmp_path / "a.toml").write_text(STUDY % '"buy.csv"', encoding="utf-8")
    return tmp_path / "a.toml"


def test_a_bad_file_is_listed_in_the_summary_and_stops_nothing(tmp_path, capsys, monkeypatch):
    shutil.copy(RESOURCES / "examples/boiler/example-1.toml", tmp_path / "2.toml")
    (tmp_path / "1.toml").write_text("method =", encoding="utf-8")
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert main(["run", str(tmp_path / "*.toml"), "--summary", str(tmp_path / "all.csv")]) == 1
    assert "2/2" in capsys.readouterr().err
    lines = [" ".join(row) for row in csv.reader((tmp_path / "all.csv").read_text(encoding="utf-8-sig").splitlines())]
    assert any("1.toml" in line and "not valid TOML" in line for line in lines)
    assert any("2.toml" in line and "emission" in line for line in lines)


def test_a_project_stands_without_the_file_that_it_imported(study, tmp_path, capsys):
    studies(capsys, study, "--save", tmp_path / "a.ewb")
    (tmp_path / "buy.csv").unlink()
    assert studies(capsys, tmp_path / "a.ewb")[0]["results"]["substance.96.handled"]["value"] == 1500
    [missing] = studies(capsys, study)
    assert (missing["findings"][0]["field"], missing["results"]) == ("materials", {})
    assert "buy.csv" in missing["findings"][0]["message"]


@pytest.mark.parametrize("change", ["content", "path"])
def test_a_project_whose_stored_file_was_tampered_with_is_refused(study, tmp_path, capsys, change):
    studies(capsys, study, "--save", tmp_path / "a.ewb")
    with zipfile.ZipFile(tmp_path / "a.ewb") as old, zipfile.ZipFile(tmp_path / "b.ewb", "w") as new:
        document, stored = json.loads(old.read("project.json")), old.namelist()[1]
        if change == "path":
            document["studies"][0]["attachments"][0]["sha256"] = "../buy.csv"
        new.writestr("project.json", json.dumps(document))
        new.writestr(stored, old.read(stored) + b"x" * (change == "content"))
    assert "damaged" in studies(capsys, tmp_path / "b.ewb")[0]["findings"][0]["message"]


def test_a_wrong_option_of_a_table_is_named(study, capsys):
    study.write_text(STUDY % '"buy.csv", shet = "A"', encoding="utf-8")
    assert "“shet”" in studies(capsys, study)[0]["findings"][0]["message"]


def test_a_blank_template_runs_and_says_what_is_missing(tmp_path, capsys):
    assert main(["template", "opacity", str(tmp_path / "t.xlsx")]) == 0
    [blank] = studies(capsys, tmp_path / "t.xlsx")
    assert ("missing", "moisture") in [(finding["code"], finding["field"]) for finding in blank["findings"]]
    assert main(["template", "opacity", str(tmp_path / "nowhere" / "t.xlsx")]) == 1


def test_a_file_that_a_table_came_from_is_not_written_over(study, tmp_path, capsys):
    before = (tmp_path / "buy.csv").read_bytes()
    assert main(["run", str(study), "--summary", str(tmp_path / "buy.csv")]) == 1
    assert "one of the files that were read" in capsys.readouterr().err
    assert (tmp_path / "buy.csv").read_bytes() == before


def test_two_outputs_of_one_name_are_a_wrong_call(study, tmp_path):
    with pytest.raises(SystemExit, match="2"):
        main(["run", str(study), "--xlsx", str(tmp_path / "a.xlsx"), "--summary", str(tmp_path / "a.xlsx")])
    assert not (tmp_path / "a.xlsx").exists()


@pytest.mark.parametrize(("name", "errors"), [("moisture", 0), ("moistur", 1)])
def test_an_unknown_column_of_a_log_that_is_written_out_is_an_error(study, capsys, name, errors):
    row = f'date = "2024-01-01", time = "00:00", flow = "5 Nm3/h", ch4 = "55 %", flame = true, {name} = "5 %"'
    study.write_text(f'method = "flare"\n[inputs]\ntype = "open"\ngwp = 28\nlog = [{{ {row} }}]', encoding="utf-8")
    [found] = studies(capsys, study)
    assert sum(each["level"] == "error" and "“moistur”" in each["message"] for each in found["findings"]) == errors
    assert bool(found["results"]) == (not errors)


class ClosedPipe(io.StringIO):
    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")  # As on Windows.


def test_a_closed_pipe_loses_no_export(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "stdout", ClosedPipe())
    monkeypatch.setattr(sys, "stderr", ClosedPipe())
    example = str(RESOURCES / "examples/boiler/example-1.toml")
    assert main(["run", example, "--xlsx", str(tmp_path / "a.xlsx")]) == 0
    (tmp_path / "folder.xlsx").mkdir()
    assert main(["run", example, "--xlsx", str(tmp_path / "folder.xlsx"), "--save", str(tmp_path / "a.ewb")]) == 1
    assert (tmp_path / "a.xlsx").is_file()
    assert (tmp_path / "a.ewb").is_file()


def test_piped_json_is_ascii_and_valid_whatever_the_files_name(tmp_path, capsys):
    path = tmp_path / "หม้อน้ำ\udcff.toml"
    path.write_text('method = "boiler"', encoding="utf-8")
    main(["run", str(path), "--json", "--xlsx", str(tmp_path / "a.xlsx")])
    printed = capsys.readouterr()
    assert printed.out.isascii()
    assert json.loads(printed.out)["studies"][0]["title"] == "หม้อน้ำ\ufffd"
    assert not printed.err
    assert (tmp_path / "a.xlsx").is_file()

import codecs

import pytest

from workbench.engine.studies.study import Study
from workbench.files.errors import FileError
from workbench.files.opening import open_file
from workbench.files.projects.study_file import read_study

TEXT = """method = "opacity"
title = "หน่วยที่ 1"
notes = "From the March test."

[inputs]
stack_diameter = "11.8 ft"
fine_gsd = 1.9
stages = [{ cut = "9.2 µm", below = "82.7 %" }, { below = 0.648 }]
"""
INPUTS = {
    "stack_diameter": "11.8 ft",
    "fine_gsd": "1.9",
    "stages": [{"cut": "9.2 µm", "below": "82.7 %"}, {"below": "0.648"}],
}


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode(),
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        TEXT.replace("\n", "\r\n").encode(),
    ],
    ids=["utf-8", "bom", "utf-16", "utf-16-be", "crlf"],
)
def test_a_study_is_read_as_typed_however_notepad_saved_it(data, tmp_path):
    (path := tmp_path / "UNIT.TOML").write_bytes(data)
    assert open_file(path).studies == (Study("opacity", "หน่วยที่ 1", INPUTS, "From the March test."),)


@pytest.mark.parametrize("typed", ["Boiler ", "ｂｏｉｌｅｒ"])
def test_the_method_may_be_in_capitals_or_full_width(typed, tmp_path):
    (path := tmp_path / "a.toml").write_text(f'method = "{typed}"', "utf-8")
    assert read_study(path).method == "boiler"


def test_a_study_with_no_title_takes_the_files_name(tmp_path):
    (path := tmp_path / "unit 3.toml").write_bytes(b'method = "boiler"')
    assert read_study(path) == Study("boiler", "unit 3")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "it names no method"),
        (b"method = 3", "it names no method"),
        (b'method = "opacity"\n[inputs]\nmoisture = 7.3 %', "not valid TOML.*line 3"),
        (b'method = "opacity"\nmoisture = "7 %"', r"“moisture” is not known here. Inputs go under \[inputs\]"),
        (b'method = "opacity"\ninputs = 3', "must be a section"),
        (b'method = "opacity"\n[inputs]\nstages = [1, 2]', "stages must be one value, or a list of rows"),
        (b'method = "opacity"\n[inputs]\nstages = [{}, { cut = [1] }]', r"stages\[2\].cut must be one value"),
        ('method = "opacity"\ntitle = "หน่วย"'.encode("cp874"), "line 2 is not UTF-8"),
        ('method =\u00a0"opacity"'.encode(), "line 1.*no-break space"),
        ("method = “opacity”".encode(), "line 1.*left double quotation mark"),
        (b"a = " + b"[" * 5000, "not valid TOML"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(data, cause, tmp_path):
    (path := tmp_path / "a.toml").write_bytes(data)
    with pytest.raises(FileError, match=f"a.toml cannot be read: .*{cause}"):
        read_study(path)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("gone.toml", "no such file"), ("gone.ewb", "no such file"), ("dir.ewb", "a folder"), ("a.pdf", "not a study")],
)
def test_what_is_no_study_is_refused(name, cause, tmp_path):
    (tmp_path / "dir.ewb").mkdir()
    with pytest.raises(FileError, match=cause):
        open_file(tmp_path / name)

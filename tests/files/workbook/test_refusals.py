"""Files that cannot be imported get a plain message."""

import base64
import json
import zipfile
import zlib

import openpyxl
import pytest

from tests.files.studies import BOILER
from tests.files.workbook.edited import imported
from tests.files.workbook.edited import opened as opened_book
from tests.files.workbook.exported import export
from workbench.files.errors import FileError
from workbench.files.workbook import is_workbench_workbook, manifest, read_workbook
from workbench.files.workbook.reading import opened


def with_manifest(book, change):
    cells = [cell for cell in book["_workbench"]["A"] if cell.value]
    document = json.loads(zlib.decompress(base64.b64decode("".join(cell.value for cell in cells))))
    change(document)
    for cell in cells:
        cell.value = None
    cells[0].value = base64.b64encode(zlib.compress(json.dumps(document).encode())).decode()
    return book


def test_a_foreign_workbook_is_told_from_ours(tmp_path):
    openpyxl.Workbook().save(path := tmp_path / "lab.xlsx")
    assert not is_workbench_workbook(path)
    assert not is_workbench_workbook(tmp_path / "absent.xlsx")
    assert is_workbench_workbook(export([BOILER], tmp_path / "a.xlsx"))
    with pytest.raises(FileError, match="not a template or a workbook of Emission Workbench"):
        read_workbook(path)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda content: content[: len(content) // 2], "damaged"),
        (lambda _content: b"name,fuel\n", "damaged"),
        (lambda _content: b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "password"),
    ],
)
def test_what_is_no_whole_workbook_says_so(spoil, cause, tmp_path):
    path = export([BOILER], tmp_path / "a.xlsx")
    path.write_bytes(spoil(path.read_bytes()))
    assert not is_workbench_workbook(path)
    with pytest.raises(FileError, match=f"a.xlsx cannot be read: .*{cause}"):
        read_workbook(path)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda document: document.update(format=99, program="9.1"), r"newer Emission Workbench \(9.1\)"),
        (lambda document: document["studies"][0].update(method="plume"), "newer"),
        (lambda document: document["studies"][0].update(title=7), "damaged"),
        (lambda document: document["studies"][0].update(inputs={}), "damaged"),
        (lambda document: document.pop("figures"), "damaged"),
    ],
)
def test_a_newer_or_spoiled_manifest_is_refused(change, cause, tmp_path):
    with pytest.raises(FileError, match=cause):
        imported(with_manifest(opened_book(BOILER, tmp_path), change), tmp_path)


@pytest.mark.parametrize(
    ("module", "limit"),
    [
        (opened, "LARGEST"),
        (opened, "LARGEST_UNPACKED"),
        (opened, "LARGEST_PART"),
        (opened, "MOST_CELLS"),
        (manifest, "LARGEST_UNPACKED"),
    ],
)
def test_each_limit_refuses(module, limit, tmp_path, monkeypatch):
    monkeypatch.setattr(module, limit, 100)
    with pytest.raises(FileError, match=r"larger than|more than"):
        read_workbook(export([BOILER], tmp_path / "a.xlsx"))


def test_a_sheet_that_is_not_xml_is_damage(tmp_path):
    with (
        zipfile.ZipFile(export([BOILER], tmp_path / "a.xlsx")) as old,
        zipfile.ZipFile(tmp_path / "b.xlsx", "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name)[: -300 if name.endswith("sheet2.xml") else None])
    with pytest.raises(FileError, match="damaged"):
        read_workbook(tmp_path / "b.xlsx")


def test_a_tables_name_is_never_a_path(tmp_path):
    (tmp_path / "mine.csv").write_text("id\n1\n", encoding="utf-8")
    used = {str(tmp_path / "mine"): [{"id": "2"}]}
    book = with_manifest(opened_book(BOILER, tmp_path), lambda document: document["studies"][0].update(used=used))
    assert imported(book, tmp_path) == (BOILER, [])


def test_cancelling_reaches_the_caller(tmp_path):
    def cancel(_done, _total):
        raise InterruptedError

    with pytest.raises(InterruptedError):
        read_workbook(export([BOILER], tmp_path / "a.xlsx"), cancel)

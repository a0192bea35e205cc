"""The release build's own logic. `.ci/run` builds the folder for real, and `installer/build.py --wine` the setup."""

import hashlib
import io
import json
import re
import tarfile
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from PIL import Image

from installer.release import (
    CHECKOUT,
    HERE,
    LOCKS,
    branding,
    caching,
    command,
    contents,
    included_code,
    licences,
    limits,
    packing,
    sources,
)
from installer.steps import SetupError
from workbench import __version__
from workbench.files import notices

PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


@pytest.fixture
def bundle(tmp_path):
    for name in ("workbench.exe", "_internal/a/b/deep.dll", "_internal/a b/$price.txt", "_internal/top.dll"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(b"content")
    return tmp_path


def test_the_uninstaller_names_each_file_and_removes_folders_from_the_inside_out(bundle):
    lines = packing.file_lists(bundle).partition("!macro RemoveFiles\n")[2].splitlines()
    assert lines == [
        r'Delete "$INSTDIR\_internal\a\b\deep.dll"',
        r'Delete "$INSTDIR\_internal\a b\$$price.txt"',
        r'Delete "$INSTDIR\_internal\top.dll"',
        r'Delete "$INSTDIR\workbench.exe"',
        r'RMDir "$INSTDIR\_internal\a b"',
        r'RMDir "$INSTDIR\_internal\a\b"',
        r'RMDir "$INSTDIR\_internal\a"',
        r'RMDir "$INSTDIR\_internal"',
        "!macroend",
    ]


def test_each_file_is_installed_into_its_own_folder(bundle):
    lists = packing.file_lists(bundle)
    assert f'SetOutPath "$INSTDIR"\nFile "{bundle / "workbench.exe"}"\n' in lists
    assert f'SetOutPath "$INSTDIR\\_internal\\a\\b"\nFile "{bundle / "_internal/a/b/deep.dll"}"\n' in lists


def test_the_setup_asks_for_no_rights_and_wipes_no_folder():
    script = (HERE / "setup.nsi").read_text(encoding="utf-8")
    assert "RequestExecutionLevel user" in script
    assert not re.search(r"RMDir\s+/r|Delete .*\*|HKLM|HKCR", script, re.IGNORECASE)


def test_checksums_are_as_sha256sum_writes_them(bundle):
    packing.write_checksums([bundle / "workbench.exe"], sums := bundle / "SHA256SUMS")
    assert sums.read_bytes() == f"{hashlib.sha256(b'content').hexdigest()}  workbench.exe\n".encode()


@pytest.mark.parametrize(
    ("path", "wanted"),
    [
        (r"PySide6\Qt6Widgets.dll", True),
        (r"PySide6\QtPrintSupport.pyd", True),
        (r"PySide6\plugins\platforms\qwindows.dll", True),
        (r"PySide6\translations\qtbase_zh_TW.qm", True),
        ("resources/translations/th/LC_MESSAGES/workbench.mo", True),
        ("matplotlib/mpl-data/fonts/ttf/DejaVuSans.ttf", True),
        ("docx/templates/default.docx", True),
        ("PySide6/Qt/lib/libicuuc.so.73", True),
        ("icuuc.dll", False),
        (r"PySide6\ICU.DLL", False),
        ("docs/developers/building.md", False),
        (r"PySide6\Qt6Network.dll", False),
        (r"PySide6\QtNetwork.pyd", False),
        (r"PySide6\plugins\tls\qschannelbackend.dll", False),
        ("PySide6/Qt/plugins/platforms/libqvnc.so", False),
        ("libQt6Network.so.6", False),
        (r"PySide6\opengl32sw.dll", False),
        (r"PySide6\translations\qtbase_de.qm", False),
        ("matplotlib/mpl-data/sample_data/logo2.png", False),
    ],
)
def test_what_ships(path, wanted):
    assert contents.ships(path) is wanted


def test_modules_imported_by_name_ship_and_development_packages_do_not():
    by_name = {"workbench.engine.methods.tank", "workbench.plots.methods.grid", "workbench.ui.panels.prtr"}
    assert by_name <= {*contents.hidden_imports()}
    excluded = set(contents.excluded_modules())
    assert {"miepython", "pytest", "ssl"} <= excluded
    assert not {"workbench", "numpy", "pandas", "PIL", "fontTools", "PySide6"} & excluded
    assert not {"pypdfium2", "pypdfium2_raw", "docx", "lxml"} & excluded


@pytest.mark.parametrize("name", ["_internal/icuuc.dll", "_internal/PySide6/icudt73.dll", "ICU.DLL"])
def test_a_folder_with_the_build_machines_icu_is_not_packed(bundle, name):
    limits.check_folder(bundle)
    (bundle / name).parent.mkdir(exist_ok=True)
    (bundle / name).write_bytes(b"content")
    with pytest.raises(SetupError, match=f"ICU must not ship: .*{Path(name).name}"):
        packing.pack(bundle, bundle)


def write_megabytes(path, size):
    with path.open("wb") as file:
        file.truncate(size * 10**6)


def test_a_folder_of_200_megabytes_is_not_packed(bundle):
    write_megabytes(bundle / "large.dll", 199)
    limits.check_folder(bundle)
    write_megabytes(bundle / "large.dll", 200)
    with pytest.raises(SetupError, match=r"takes 200\.0 MB, and must stay under 200 MB"):
        packing.pack(bundle, bundle)


def test_a_setup_of_60_megabytes_fails_the_build(bundle, monkeypatch):
    monkeypatch.setattr(packing, "_setup", lambda _bundle, _work, setup, _wine_only: write_megabytes(setup, 60))
    with pytest.raises(SetupError, match=r"setup\.exe takes 60\.0 MB, and must stay under 60 MB"):
        packing.pack(bundle / "_internal", bundle)


def source_archive(path, top, files):
    with tarfile.open(path, "w:xz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(f"{top}/{name}")
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    return path


def qt_source(folder, licence_file="COPYING"):
    """Made-up pieces, described in each of the ways that qtbase 6.8's qt_attribution.json files use."""

    def piece(name, **rest):
        return {"Id": name, "Name": name.title(), "QDocModule": "qtgui", "LicenseId": "MIT", **rest}

    several = [
        piece("listed", Copyright=["© A", "© B"], LicenseFiles=["ONE", "../TWO"]),
        piece("standard", LicenseId="CC0-1.0 OR MIT", CopyrightFile="ONE"),
        piece("network", QDocModule="qtnetwork"),
        piece("tool", QtParts=["tools"]),
    ]
    files = {
        "src/a/qt_attribution.json": json.dumps(piece("single", Copyright="© C", LicenseFile=licence_file)),
        "src/a/COPYING": "a's terms",
        "src/b/qt_attribution.json": json.dumps(several),
        "src/b/ONE": "one",
        "src/TWO": "two",
        "LICENSES/MIT.txt": "MIT's terms",
        "LICENSES/CC0-1.0.txt": "CC0's terms",
    }
    return source_archive(folder / "qtbase.tar.xz", "qtbase-everywhere-src-6.1.2", files)


def test_qts_source_gives_the_notices_of_the_modules_that_ship(tmp_path):
    name, texts = included_code.notices_in(qt_source(tmp_path))
    assert name == "qtbase 6.1.2, included code"
    assert {file: text.decode() for file, text in texts.items()} == {
        "single.txt": "Single\n© C\n\na's terms",
        "listed.txt": "Listed\n© A\n© B\n\none\n\ntwo",
        "standard.txt": "Standard\n\none\n\nCC0's terms\n\nMIT's terms",
    }


def test_a_missing_notice_or_a_damaged_archive_stops_the_build(tmp_path):
    with pytest.raises(SetupError, match="lacks src/a/GONE, the notice of Single"):
        included_code.notices_in(archive := qt_source(tmp_path, "GONE"))
    archive.write_bytes(archive.read_bytes()[:200])
    with pytest.raises(SetupError, match=r"qtbase\.tar\.xz is damaged"):
        included_code.notices_in(archive)
    with pytest.raises(SetupError, match="No notice was found"):
        included_code.notices_in(source_archive(archive, "other-1", {"README": "text"}))


def test_a_source_is_fetched_once_and_a_failure_says_where_to_put_it(tmp_path):
    archive, kept = qt_source(tmp_path), tmp_path / "kept"
    content = archive.read_bytes()
    assert sources.downloaded(archive.as_uri(), kept).read_bytes() == content
    archive.unlink()
    assert sources.downloaded(archive.as_uri(), kept).read_bytes() == content
    with pytest.raises(SetupError, match=r"could not be fetched.*Put that file into .*empty"):
        sources.downloaded(archive.as_uri(), tmp_path / "empty")


@pytest.fixture
def lgpl(tmp_path):
    (path := tmp_path / "lgpl.txt").write_text("GNU LESSER GENERAL PUBLIC LICENSE\n  Version 2.1, February 1999")
    return path


def test_every_dependency_has_its_licence(tmp_path, lgpl):
    python = source_archive(tmp_path / "python.tar.xz", "Python-3.11.9", {"Doc/license.rst": "expat, zlib"})
    licences.gather(folder := tmp_path / "licences", [qt_source(tmp_path), python], lgpl)
    gathered = notices.gathered_notices(folder)
    packages = {software.split()[0]: texts for software, texts in gathered.items() if "included" not in software}
    for name in (*notices.runtime_distributions(), "python", "pyinstaller"):
        assert any(path.stat().st_size > 100 for path in packages[name].values()), name
    assert "LESSER GENERAL PUBLIC" in notices.text_of(packages["pyside6-essentials"]["LGPL-3.0.txt"])
    assert {"BUILD_LICENSES-pdfium.txt", "BUILD_LICENSES-freetype.txt"} <= packages["pypdfium2"].keys()
    assert packages["lxml"]["LGPL-2.1.txt"].read_bytes() == lgpl.read_bytes()
    assert "single.txt" in gathered["qtbase 6.1.2, included code"]
    assert notices.text_of(gathered["python 3.11.9, included code"]["license.txt"]) == "expat, zlib"


@pytest.mark.parametrize(
    "notice", [b"iconv: LGPL 2.1", b"the Mozilla Public\n License, v. 2.0", b"License: Apache-2.0"]
)
def test_a_notice_that_names_a_licence_whose_text_is_absent_stops_the_build(notice):
    with pytest.raises(SetupError, match=r"The notices of part 1 name .*, whose text does not ship"):
        licences.check_cited_texts({"part 1": {"LICENSE": notice}})


def test_a_build_without_the_sources_says_what_it_lacks(tmp_path, lgpl):
    licences.gather(tmp_path, [], lgpl)
    assert "not for release" in (tmp_path / "README.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("lock", ["release.txt", "wine.txt"])
def test_the_locks_meet_the_projects_requirements_with_hashes(lock):
    text = (LOCKS / lock).read_text(encoding="utf-8")
    pins = re.findall(r"^([\w.-]+)==(\S+).*\\\n +--hash=sha256:", text, re.MULTILINE)
    assert len(pins) == len(re.findall(r"^\w", text, re.MULTILINE))
    for wanted in map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["release"]):
        versions = [version for name, version in pins if name == canonicalize_name(wanted.name)]
        assert versions, f"{wanted.name} is not locked. docs/developers/building.md has the command."
        assert all(version in wanted.specifier for version in versions), wanted
    assert "://" not in text


def test_an_executable_gets_the_icon_and_the_version(tmp_path):
    written = branding.windows_resources("workbench", tmp_path)
    with Image.open(written["icon"]) as icon:
        assert {(16, 16), (256, 256)} <= icon.info["sizes"]
    assert f"StringStruct('ProductVersion', '{__version__}')" in Path(written["version"]).read_text(encoding="utf-8")


def test_a_cached_folder_is_made_again_when_its_lock_changes(tmp_path):
    (lock := tmp_path / "lock.txt").write_text("numpy==1", encoding="ascii")
    assert not caching.is_current(tmp_path, lock)
    caching.record(tmp_path, lock)
    assert caching.is_current(tmp_path, lock)
    lock.write_text("numpy==2", encoding="ascii")
    assert not caching.is_current(tmp_path, lock)


def test_a_missing_nsis_is_named(monkeypatch, tmp_path):
    for variable in ("PATH", "PROGRAMFILES", "PROGRAMFILES(X86)"):
        monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(SetupError, match="NSIS 3 was not found"):
        packing.makensis()


def test_tests_without_wine_are_refused(capsys):
    with pytest.raises(SystemExit):
        command.main(["--tests", "tests/engine"])
    assert "--tests needs --wine" in capsys.readouterr().err


def test_an_earlier_setup_that_is_not_there_is_named_before_the_build(capsys):
    with pytest.raises(SystemExit):
        command.main(["--wine", "--upgrade-from", "gone.exe"])
    assert "gone.exe is not a file" in capsys.readouterr().err

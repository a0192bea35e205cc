"""The release build's own logic. `.ci/run` builds the folder for real, and `installer/build.py --wine` the setup."""

import hashlib
import re
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from PIL import Image

from installer.release import CHECKOUT, HERE, LOCKS, branding, caching, command, contents, licences, packing
from installer.steps import SetupError
from workbench import __version__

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


def test_every_dependency_has_its_licence(tmp_path):
    licences.gather(tmp_path)
    for name in (*contents.runtime_distributions(), "python"):
        assert any(path.stat().st_size > 100 for path in (tmp_path / name).iterdir()), name
    assert "LESSER GENERAL PUBLIC" in (tmp_path / "pyside6-essentials/LGPL-3.0.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize("lock", ["release.txt", "wine.txt"])
def test_the_locks_meet_the_projects_requirements_with_hashes(lock):
    text = (LOCKS / lock).read_text(encoding="utf-8")
    pins = re.findall(r"^([\w.-]+)==(\S+).*\\\n +--hash=sha256:", text, re.MULTILINE)
    assert len(pins) == len(re.findall(r"^\w", text, re.MULTILINE))
    for wanted in map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["release"]):
        versions = [version for name, version in pins if name == canonicalize_name(wanted.name)]
        assert versions, f"{wanted.name} is not locked. docs/installing.md has the command."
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

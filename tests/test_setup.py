"""`start.py`, run for real in a copy of the checkout, and the system packages against a pretended machine."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

from installer import debian, launch, windows
from installer.environment import Environment
from installer.steps import SetupError
from tools import CHECKOUT

PYPROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'

# It stands in for the package index: the wheel links the checkout, and borrows the packages that run these tests.
BACKEND = """
import os, zipfile

def build_editable(wheel_directory, config_settings=None, metadata_directory=None):
    name, info = "emission_workbench-1-py3-none-any.whl", "emission_workbench-1.dist-info"
    with zipfile.ZipFile(os.path.join(wheel_directory, name), "w") as wheel:
        wheel.writestr("_emission_workbench.pth", os.getcwd())
        wheel.writestr("borrowed.pth", os.environ["BORROWED_PACKAGES"])
        wheel.writestr(info + "/METADATA", "Metadata-Version: 2.1\\nName: emission-workbench\\nVersion: 1\\n")
        wheel.writestr(info + "/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n")
        wheel.writestr(info + "/RECORD", "")
    return name
"""


def start(checkout, *arguments, folder=None):
    variables = {"PIP_NO_INDEX": "1", "BORROWED_PACKAGES": sysconfig.get_path("purelib"), "PYTHONIOENCODING": "utf-8"}
    # Without site-packages, as on a fresh machine.
    command = [sys.executable, "-S", checkout / "start.py", *arguments]
    folder = folder or checkout.parent
    return subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def first_start(tmp_path_factory):
    checkout = tmp_path_factory.mktemp("setup") / "โรงงาน 工廠"
    for name in ("installer", "workbench", "resources", "docs"):
        shutil.copytree(CHECKOUT / name, checkout / name, ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copy(CHECKOUT / "start.py", checkout)
    shutil.copy(CHECKOUT / "resources/examples/opacity/1-epri.toml", checkout.parent / "epri.toml")
    (checkout / "pyproject.toml").write_text(PYPROJECT, encoding="utf-8")
    (checkout / "backend.py").write_text(BACKEND, encoding="utf-8")
    return checkout, start(checkout, "run", "epri.toml", "--json")


@pytest.fixture
def checkout(first_start):
    """Set up, and with its pyproject.toml and set-up record put back afterwards."""
    folder, first = first_start
    assert first.returncode == 0, first.stderr
    kept = {path: path.read_bytes() for path in (folder / "pyproject.toml", folder / ".venv/set-up.txt")}
    yield folder
    for path, content in kept.items():
        path.write_bytes(content)


def test_first_start_sets_up_and_prints_only_json(first_start):
    _checkout, first = first_start
    assert first.returncode == 0, first.stderr
    assert "Installing Python packages" in first.stderr
    assert json.loads(first.stdout)["studies"][0]["title"] == "EPRI workbook example"


@pytest.mark.parametrize(("arguments", "status"), [(["--version"], 0), (["run", "absent.toml"], 1), (["run"], 2)])
def test_later_starts_install_nothing_and_pass_the_status_on(checkout, arguments, status):
    later = start(checkout, *arguments)
    assert later.returncode == status
    assert "Installing" not in later.stderr


def test_the_link_to_the_checkout_reads_in_any_code_page(checkout):
    (link,) = (checkout / ".venv").rglob("_emission_workbench.pth")
    assert (link.parent / link.read_text(encoding="ascii").strip()).resolve() == checkout.resolve()


def test_a_changed_pyproject_is_installed_without_starting_over(checkout):
    (checkout / "pyproject.toml").write_text(PYPROJECT + "# changed\n", encoding="utf-8")
    again = start(checkout, "--version")
    assert again.returncode == 0
    assert "Installing Python packages" in again.stderr
    assert "Making" not in again.stderr


@pytest.mark.exhaustive
def test_a_failed_installation_leaves_what_worked_before(checkout):
    (checkout / "pyproject.toml").write_text(PYPROJECT.replace("[]", '["hatchling"]'), encoding="utf-8")
    offline = start(checkout, "--version")
    assert (offline.returncode, offline.stdout) == (launch.SETUP_FAILED, "")
    assert "could not be installed" in offline.stderr
    (checkout / "pyproject.toml").write_text(PYPROJECT, encoding="utf-8")
    assert Environment(checkout).is_ready(with_tests=False)


@pytest.mark.exhaustive
def test_an_interrupted_installation_starts_over(checkout, monkeypatch):
    def interrupt(*_arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr("installer.environment.run_step", interrupt)
    with pytest.raises(KeyboardInterrupt):
        Environment(checkout).install(with_tests=False)
    (leftover := checkout / ".venv/half-a-package").touch()
    assert start(checkout, "--version").returncode == 0
    assert not leftover.exists()


def test_the_test_command_adds_its_packages_and_passes_arguments_on(checkout, monkeypatch, capfd, tmp_path):
    monkeypatch.setattr(launch, "CHECKOUT", checkout)
    monkeypatch.setattr(launch, "_provide_system", lambda *_arguments, **_options: None)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("BORROWED_PACKAGES", sysconfig.get_path("purelib"))
    monkeypatch.setenv("PYTEST_DISABLE_PLUGIN_AUTOLOAD", "1")
    monkeypatch.chdir(tmp_path)
    Path("test_here.py").write_text("def test_fails(): assert False\n", encoding="utf-8")
    assert not Environment(checkout).is_ready(with_tests=True)
    assert launch.main(["test", "-q", "test_here.py::test_fails"]) == pytest.ExitCode.TESTS_FAILED
    assert "1 failed" in capfd.readouterr().out
    assert Environment(checkout).is_ready(with_tests=True)
    assert Environment(checkout).is_ready(with_tests=False)


def test_an_old_python_is_told_so():
    pretend = (
        "import runpy, sys; sys.version_info = (3, 9, 2); sys.version = '3.9.2 (main)'; runpy.run_path('start.py')"
    )
    old = subprocess.run([sys.executable, "-c", pretend], cwd=CHECKOUT, capture_output=True, text=True)
    assert old.returncode == 1
    assert "needs Python 3.11 or later, and this is Python 3.9.2" in old.stderr


class Debian:
    """A machine whose package list and apt-get are pretended."""

    def __init__(self, monkeypatch, absent, root_prefix):
        self.absent, self.commands = set(absent), []
        monkeypatch.setattr(debian, "is_debian", lambda: True)
        monkeypatch.setattr(debian, "missing", lambda packages: [name for name in packages if name in self.absent])
        monkeypatch.setattr(debian, "_root_prefix", lambda: root_prefix)
        monkeypatch.setattr(debian, "run_step", self.run)

    def run(self, command):
        self.commands.append(command)
        self.absent -= set(command)
        return 0


@pytest.mark.parametrize(
    ("arguments", "installed"),
    [
        (["run", "a.toml"], {debian.VENV}),
        (["selftest"], {debian.VENV}),
        ([], {debian.VENV, "libegl1", "fonts-noto-cjk"}),
        (["plant.ewb"], {debian.VENV, "libegl1", "fonts-noto-cjk"}),
        (["test", "-q"], {debian.VENV, "libegl1", "fonts-noto-cjk", "libreoffice-calc"}),
    ],
)
def test_debian_gets_only_what_the_command_needs(monkeypatch, arguments, installed):
    absent = {debian.VENV, "libegl1", "fonts-noto-cjk", "libreoffice-calc"}
    machine = Debian(monkeypatch, absent, root_prefix=["sudo"])
    launch._provide_system(launch.purpose_of(arguments), needs_venv=True, first_time=True)
    assert absent - machine.absent == installed
    assert [command[0] for command in machine.commands] == ["sudo", "sudo"]


def test_without_root_the_missing_packages_are_named(monkeypatch):
    machine = Debian(monkeypatch, {"libegl1", "libxcb-cursor0"}, root_prefix=None)
    with pytest.raises(SetupError, match=r"apt-get install --no-install-recommends libegl1 libxcb-cursor0$"):
        debian.provide(debian.QT)
    assert machine.commands == []


def test_missing_fonts_are_named_but_do_not_hold_up_a_later_start(monkeypatch, capsys):
    machine = Debian(monkeypatch, {"fonts-noto-cjk"}, root_prefix=["sudo"])
    debian.provide(debian.QT, debian.FONTS)
    assert machine.commands == []
    assert "fonts-noto-cjk" in capsys.readouterr().err


def test_a_renamed_package_counts_and_a_removed_one_does_not(monkeypatch):
    listing = "installed libglib2.0-0t64 libglib2.0-0 (= 2.84.4-3)\nconfig-files libegl1 \ninstalled git \n"
    monkeypatch.setattr(subprocess, "run", lambda *_arguments, **_options: subprocess.CompletedProcess([], 0, listing))
    assert debian.missing(["libglib2.0-0", "libegl1", "git", "libgl1"]) == ["libegl1", "libgl1"]


@pytest.fixture
def bare_windows(monkeypatch, tmp_path):
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA", "PATH"):
        monkeypatch.setenv(variable, str(tmp_path))
    return tmp_path


def test_windows_without_winget_names_the_programs(bare_windows):
    with pytest.raises(SetupError, match=r"(?s)LibreOffice, Git.*--id TheDocumentFoundation\.LibreOffice"):
        windows.provide_test_tools()


def test_windows_installs_libreoffice_and_puts_it_on_the_path(bare_windows, monkeypatch):
    program, installed = bare_windows / "LibreOffice/program", []

    def winget(command):
        installed.append(command[-1])
        program.mkdir(parents=True)
        (program / "soffice.exe").touch()

    monkeypatch.setattr(shutil, "which", lambda command: command if command in ("winget", "git") else None)
    monkeypatch.setattr(windows, "run_step", winget)
    windows.provide_test_tools()
    assert installed == ["TheDocumentFoundation.LibreOffice"]
    assert str(program) in os.environ["PATH"].split(os.pathsep)


@pytest.mark.parametrize(("arguments", "is_parallel"), [([], True), (["--all"], True), ([__file__], False)])
def test_the_suite_runs_in_parallel_and_named_tests_in_one_process(monkeypatch, arguments, is_parallel):
    commands = []
    monkeypatch.setattr(launch, "set_up", lambda *_arguments: None)
    monkeypatch.setattr(subprocess, "call", lambda command, cwd: commands.append(command))
    launch.main(["test", *arguments])
    [command] = commands
    assert ("--dist=loadgroup" in command) is is_parallel
    assert set(arguments) <= set(command)

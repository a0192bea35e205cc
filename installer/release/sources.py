"""The source archives of Qt and Python. Their binaries lack the notices of the code that they include.

Only texts are read from the archives. They are kept in build/ for the next run.
"""

import shutil
import subprocess
import tempfile
import urllib.request
from http.client import HTTPException
from pathlib import Path

from installer.release import BUILD, run
from installer.steps import SetupError, say

MAKERS, DEBIAN = BUILD / "sources", BUILD / "wine-sources"
_DEBIAN_PACKAGES = {"qt6-base": "trixie", "qt6-svg": "trixie", "python3.11": "bookworm"}
"""Each with the release of Debian whose version is nearest to the Wine test build's."""
_PATIENCE_SECONDS = 120
_DEBIANS_LGPL = Path("/usr/share/common-licenses/LGPL-2.1")
_MAKERS_LGPL = "https://www.gnu.org/licenses/old-licenses/lgpl-2.1.txt"


def addresses(qt: str, python: str) -> list[str]:
    """Where their makers publish the sources of these versions."""
    modules = f"https://download.qt.io/archive/qt/{qt.rpartition('.')[0]}/{qt}/submodules"
    return [
        f"{modules}/qtbase-everywhere-src-{qt}.tar.xz",
        f"{modules}/qtsvg-everywhere-src-{qt}.tar.xz",
        f"https://www.python.org/ftp/python/{python}/Python-{python}.tar.xz",
    ]


def downloaded(address: str, folder: Path = MAKERS) -> Path:
    path = folder / address.rpartition("/")[2]
    if path.is_file():
        return path
    say(f"Fetching {address}")
    folder.mkdir(parents=True, exist_ok=True)
    part = path.with_suffix(".part")
    try:
        with urllib.request.urlopen(address, timeout=_PATIENCE_SECONDS) as response:
            part.write_bytes(response.read())
    except (OSError, HTTPException) as problem:
        raise SetupError(f"{address} could not be fetched: {problem}. Put that file into {folder}.") from None
    return part.replace(path)


def lgpl_2_1() -> Path:
    """The text of the LGPL 2.1, which lxml's iconv and numpy's libquadmath are under. No wheel or archive has it."""
    return _DEBIANS_LGPL if _DEBIANS_LGPL.is_file() else downloaded(_MAKERS_LGPL)


def debians_archives() -> list[Path]:
    return sorted(DEBIAN.glob("*.orig.tar.?z"))


def provide_debians() -> None:
    """Fetch Debian's copies, for the Wine test build. apt checks their hashes, and its own lists are left alone."""
    if len(debians_archives()) == len(_DEBIAN_PACKAGES):
        return
    say("Fetching the sources of Qt and Python, for their notices.")
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"]
    mirrors = subprocess.run(query, capture_output=True, encoding="utf-8", check=False).stdout.split()
    if not mirrors:
        raise SetupError("apt knows no mirror of Debian. As root, run: apt-get update")
    shutil.rmtree(DEBIAN, ignore_errors=True)
    DEBIAN.mkdir(parents=True)
    with tempfile.TemporaryDirectory() as folder:
        lines = {f"deb-src {mirrors[0]} {release} main\n" for release in _DEBIAN_PACKAGES.values()}
        Path(folder, "sources.list").write_text("".join(lines), encoding="utf-8")
        Path(folder, "lists/partial").mkdir(parents=True)
        places = {
            "Dir::Etc::SourceList": f"{folder}/sources.list",
            "Dir::Etc::SourceParts": f"{folder}/lists/partial",
            "Dir::State::Lists": f"{folder}/lists",
            "Dir::Cache": folder,
        }
        apt_get = ["apt-get", "-qq", *(f"--option={name}={place}" for name, place in places.items())]
        run([*apt_get, "update"])
        packages = [f"{name}/{release}" for name, release in _DEBIAN_PACKAGES.items()]
        run([*apt_get, "source", "--download-only", "--tar-only", *packages], folder=DEBIAN)

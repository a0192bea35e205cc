"""Gathering the licences of everything that ships into the program's folder."""

import re
from collections.abc import Mapping, Sequence
from importlib import metadata
from pathlib import Path

from installer.release import PRODUCT
from installer.release.included_code import notices_in
from installer.steps import SetupError
from workbench.files.notices import installed_notices, texts_of

_PREFACE = f"""{PRODUCT} ships with the software below. Each folder here holds the notices of one.
Help > About > Licences shows them too.

Qt and Qt for Python (PySide6, Shiboken) are used unchanged under the GNU LGPL version 3. Their libraries are separate
files in _internal, and may be replaced. Their source is at https://download.qt.io/.

PDFium's notices, and those of the code that it includes, are in pypdfium2's folder.

This software is based in part on the work of the FreeType Team and of the Independent JPEG Group.

"""
_WITHOUT_SOURCES = "\nThis build is not for release: it lacks the notices of the code that Qt and Python include.\n"
_LGPL = "LGPL-2.1"
_CITED_BY_NAME = {
    _LGPL: (r"LGPL[ -]?v?2\.1", "Version 2.1, February 1999"),
    "LGPL-3.0": (r"LGPL[ -]?v?3", "GNU LESSER GENERAL PUBLIC LICENSE Version 3"),
    "GPL-2.0": (r"\bGPL[ -]?v?2", "GNU GENERAL PUBLIC LICENSE Version 2, June 1991"),
    "GPL-3.0": (r"\bGPL[ -]?v?3", "GNU GENERAL PUBLIC LICENSE Version 3"),
    "Apache-2.0": (r"Apache[ -](?:License,? )?(?:Version |v)?2", "Apache License Version 2.0, January 2004"),
    "MPL-2.0": (r"\bMPL[ -]?v?2|Mozilla Public License,? (?:v\. |Version )?2", '1.1. "Contributor" means each'),
    "OFL-1.1": (r"\bOFL\b|Open Font License", "SIL OPEN FONT LICENSE Version 1.1"),
    "FTL": (r"\bFTL\b", "The FreeType Project LICENSE"),
    "PSF-2.0": (r"PSF[ -](?:License|2)", "PYTHON SOFTWARE FOUNDATION LICENSE VERSION 2"),
    "Zlib": (r"[Zz]lib[ -][Ll]icense|License: Zlib", "Altered source versions must be plainly marked as such"),
}
"""The licences that notices name without giving them: how each is named, and words that only its text has."""

Parts = Mapping[str, Mapping[str, bytes]]
"""The texts of each piece of software, by their files' names."""


def _flowed(texts: Mapping[str, bytes]) -> str:
    return " ".join(b" ".join(texts.values()).decode("latin-1").split())


def _citing(parts: Parts, licence: str) -> list[str]:
    return [part for part, texts in parts.items() if re.search(_CITED_BY_NAME[licence][0], _flowed(texts))]


def check_cited_texts(parts: Parts) -> None:
    """Stops the build if a notice names a licence whose text is in no folder."""
    everything = " ".join(map(_flowed, parts.values()))
    for licence, (_name, own_words) in _CITED_BY_NAME.items():
        if own_words not in everything and (citing := _citing(parts, licence)):
            raise SetupError(f"The notices of {citing[0]} name {licence}, whose text does not ship.")


def gather(folder: Path, source_archives: Sequence[Path], lgpl: Path) -> None:
    """`lgpl` is the text of its version 2.1, which goes with each notice that names it."""
    loader = metadata.distribution("pyinstaller")  # It is part of each executable.
    packages = installed_notices() | {f"pyinstaller {loader.version}": texts_of(loader)}
    parts = {part: {name: path.read_bytes() for name, path in texts.items()} for part, texts in packages.items()}
    parts |= dict(map(notices_in, source_archives))
    for part in _citing(parts, _LGPL):
        parts[part][f"{_LGPL}.txt"] = lgpl.read_bytes()
    check_cited_texts(parts)
    for part, texts in parts.items():
        if not texts:
            raise SetupError(f"No licence text was found for {part}.")
        (folder / part).mkdir(parents=True)
        for name, content in texts.items():
            (folder / part / name).write_bytes(content)
    listing = "".join(f"{part}\n" for part in sorted(parts))
    remark = "" if source_archives else _WITHOUT_SOURCES
    (folder / "README.txt").write_text(_PREFACE + listing + remark, encoding="utf-8")

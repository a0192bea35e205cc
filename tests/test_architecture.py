"""Imports point one way, ui → files, plots → engine, and nothing reaches for a network."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parents[1] / "workbench"

QT = ("PySide6", "shiboken6", "PyQt5", "PyQt6", "matplotlib.backends.backend_qt", "matplotlib.backends.backend_qtagg")
# csv is not among them: the engine reads its own reference tables.
FILE_FORMATS = ("xlsxwriter", "openpyxl", "fastexcel", "python_calamine", "tomllib", "json", "zipfile", "xml")
COMMANDS = ("workbench.cli", "workbench.batch")
NETWORK = (
    *("socket", "socketserver", "ssl", "http", "urllib.request", "ftplib", "smtplib", "imaplib", "poplib", "xmlrpc"),
    *("webbrowser", "requests", "httpx", "urllib3", "aiohttp", "PySide6.QtNetwork", "PySide6.QtWebEngineCore"),
    *("PySide6.QtWebEngineWidgets", "PySide6.QtWebSockets"),
)
FORBIDDEN = {
    "engine": ("workbench.ui", "workbench.files", "workbench.plots", *COMMANDS, *QT, "matplotlib", *FILE_FORMATS),
    "files": ("workbench.ui", "workbench.plots", *COMMANDS, *QT),
    "plots": ("workbench.ui", "workbench.files", *COMMANDS, *QT),
    "": (*NETWORK, "matplotlib.pyplot", "pylab", "pickle", "scipy", "miepython"),
}


def imported(source, package):
    """Every name that the source imports, inside functions too."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{module}.{alias.name}" for alias in node.names)


def offences(source, package, forbidden):
    return [name for name in imported(source, package) if any(f"{name}.".startswith(f"{bad}.") for bad in forbidden)]


@pytest.mark.parametrize("layer", FORBIDDEN, ids=lambda layer: layer or "everything")
def test_a_layer_imports_nothing_that_it_must_not(layer):
    paths = list((PACKAGE / layer).rglob("*.py"))
    assert paths
    found = [
        f"{path.relative_to(PACKAGE)} imports {name}"
        for path in paths
        for package in [".".join(path.parent.relative_to(PACKAGE.parent).parts)]
        for name in offences(path.read_text(encoding="utf-8"), package, FORBIDDEN[layer])
    ]
    assert found == []


@pytest.mark.parametrize(
    "source", ["import PySide6.QtCore", "from workbench import ui", "from ..files import x", "def f():\n import json"]
)
def test_the_check_sees_every_form_of_import(source):
    assert offences(source, "workbench.engine", FORBIDDEN["engine"])

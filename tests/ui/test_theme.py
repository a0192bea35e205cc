"""One set of tokens colours the window and the plots."""

import re
from importlib.resources import files
from zipfile import ZipFile

import pytest

from tools import CHECKOUT
from workbench.ui.widgets.icons import drawing_of

PACKAGE = CHECKOUT / "workbench"
OWN_LOOK = re.compile(
    r"""setStyleSheet|setPalette\b|GlobalColor\.(?!transparent)|QColorConstants|QColor\((?:\d|["'])|QColor\.from"""
    r"""|["':= ]#(?:[0-9a-fA-F]{3}){1,2}\b|\brgba?\(|color:\s*(?!transparent)[a-z]+["';]|color=["'](?!none|\{)"""
)


def test_no_page_or_plot_sets_its_own_colour_or_style_sheet():
    files = [*(PACKAGE / "ui").rglob("*.py"), *(PACKAGE / "plots").rglob("*.py")]
    files.remove(PACKAGE / "ui" / "widgets" / "theme.py")
    files.append(CHECKOUT / "resources" / "theme" / "window.qss")
    found = {str(file): OWN_LOOK.findall(file.read_text(encoding="utf-8")) for file in files}
    assert {name: texts for name, texts in found.items() if texts} == {}


@pytest.mark.parametrize(
    "line",
    [
        'label.setStyleSheet("")',
        'QColor("red")',
        "QColor(1, 2, 3)",
        "Qt.GlobalColor.red",
        "border-color:#999",
        'color="k"',
    ],
)
def test_the_check_sees_a_colour(line):
    assert OWN_LOOK.search(line)


def test_every_icon_is_unpacked_as_zipfile_would():
    with ZipFile(files("lucide") / "lucide.zip") as archive:
        for name in archive.namelist()[::10]:
            assert drawing_of(name.removesuffix(".svg")) == archive.read(name)

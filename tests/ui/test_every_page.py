import pytest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QHeaderView,
    QLineEdit,
    QScrollArea,
    QTableView,
)

from workbench import i18n
from workbench.engine.analyses.uncertainty.page import SAMPLES
from workbench.engine.methods.registry import METHODS
from workbench.engine.reference.catalogue import TABLES
from workbench.files.projects.examples import examples
from workbench.paths import RESOURCES
from workbench.ui.library.library_view import LibraryView
from workbench.ui.state import reviewing
from workbench.ui.widgets import theme


@pytest.fixture(params=i18n.LANGUAGES)
def language(request):
    """To be asked for before `user`, whose window takes it."""
    i18n.use_language(request.param)
    return request.param


def unnamed_controls(window):
    found = [each for kind in (QLineEdit, QComboBox, QAbstractItemView) for each in window.findChildren(kind)]
    found += [button for button in window.findChildren(QAbstractButton) if not button.text()]
    own = [each for each in found if each.isVisible() and each.focusPolicy().value and type(each) is not QHeaderView]
    return [control for control in own if not control.accessibleName()]


@pytest.mark.parametrize("filled", [False, True], ids=["empty", "example"])
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.exhaustive
def test_every_page_fits_a_small_laptop(language, user, method, filled):
    assert i18n.current_language() == language
    if filled:
        user.window.files.add_from(examples(method)[0].path)
        reviewing.scenario(user.window.document)
        user.window.document.set_input(SAMPLES, "200", "Samples")
    else:
        user.start(method)
    user.window.workspace.fold_explanation()
    for number, page in enumerate(user.wizard.method.pages):
        user.window.document.go_to_page(number)
        user.plots()
        assert user.window.size().toTuple() == (1093, 614)
        for tab in user.page.parts.tabs.shown:
            user.page.parts.tabs.choose(tab.widget)
            user.plots()
            assert user.window.size().toTuple() == (1093, 614), tab.title
            for area in (each for each in user.page.findChildren(QScrollArea) if each.isVisible()):
                assert area.horizontalScrollBar().maximum() == 0, (page.id, tab.title)
                assert not any(table.verticalScrollBar().isVisible() for table in area.findChildren(QTableView))
            assert not unnamed_controls(user.window), (page.id, tab.title)
        assert user.window.isActiveWindow(), f"{page.id} showed a widget before it had a parent"


def test_the_window_follows_a_change_to_dark_mode(user, application):
    user.open_example("opacity/1-epri")
    light = theme.colour("link")
    try:
        theme.apply(dark=True)
        user.wait_until(lambda: theme.colour("link") in user.wizard.header.headline.text())
        assert theme.colour("link") != light
    finally:
        theme.apply(dark=False)


def test_the_library_lists_every_table_and_searches_them_all(user):
    data = RESOURCES / "data"
    assert set(TABLES) == {path.relative_to(data).with_suffix("").as_posix() for path in data.glob("*/*.csv")}
    view = LibraryView(user.window)
    user.qtbot.keyClicks(view.search, "BAGASSE boiler factors")
    assert view.rows.rows
    assert all("bagasse" in " ".join(row).lower() for row in view.rows.rows)
    assert "table 4" in view.details.toPlainText()
    user.qtbot.keyClicks(view.search, "zzz")
    assert "Nothing" in view.details.toPlainText()

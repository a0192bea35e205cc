import os
import sys
import tempfile

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if sys.platform == "win32":  # There the offscreen platform finds no fonts by itself.
    os.environ.setdefault("QT_QPA_FONTDIR", os.environ["WINDIR"] + "/Fonts")
_DATA = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["WORKBENCH_DATA"] = _DATA.name  # No test touches the real user's folder.


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests that are marked exhaustive")


@pytest.hookimpl(tryfirst=True)  # xdist reads the groups in a hook of the same name.
def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all") and config.args_source is not pytest.Config.ArgsSource.ARGS:
        config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker("exhaustive")])
        items[:] = [item for item in items if not item.get_closest_marker("exhaustive")]
    if config.pluginmanager.hasplugin("xdist"):
        for item in items:
            item.add_marker(pytest.mark.xdist_group(_group(item)))


def _group(item):
    """Tests that share a costly fixture go to one process, so that it is made once."""
    return "round-trips" if "round_trips" in item.fixturenames else item.path.stem

"""`selftest --full` passes on a whole copy, names what a broken one lacks, and opens no connection."""

import json
import shutil
import subprocess
import sys

import pytest

from tools import CHECKOUT

# Every socket that Python makes, and every name that it looks up, raises an audit event. Qt's would not, but they
# all need QtNetwork.
WATCHED = """
import json, sys
events = []
sys.addaudithook(lambda event, _arguments: events.append(event) if event.startswith(("socket.", "urllib.")) else None)
from workbench.cli import main
statuses = [main(call) for call in json.loads(sys.argv[1])]
by_the_program = sorted(set(events) - {"socket.gethostname"})  # That only reads the computer's own name.
import socket
socket.socket().close()
loaded = [name for name in sys.modules if "QtNetwork" in name]
print(json.dumps({"statuses": statuses, "network": by_the_program + loaded, "control": events[-1]}))
"""


def python(folder, *arguments):
    return subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def watched(tmp_path_factory):
    out = tmp_path_factory.mktemp("offline")
    exports = [f"--{flag}={out / name}" for flag, name in (("xlsx", "a.xlsx"), ("pdf", "a.pdf"), ("save", "a.ewb"))]
    calls = [
        ["selftest", "--full", f"--pdf={out / 'validation.pdf'}"],
        ["run", "resources/examples/boiler/example-1.toml", *exports],
    ]
    done = python(CHECKOUT, "-c", WATCHED, json.dumps(calls))
    assert done.returncode == 0, done.stderr
    return done.stdout, json.loads(done.stdout.splitlines()[-1])


def parts(report, verdict):
    return {line.split()[2] for line in report.splitlines() if line.split()[:2] == [verdict, "Installation:"]}


@pytest.mark.exhaustive
def test_a_whole_copy_passes(watched):
    report, seen = watched
    assert parts(report, "FAIL") == set(), report
    assert seen["statuses"] == [0, 0]
    assert parts(report, "ok") >= {
        "window",
        "manual",
        "translations",
        "xls.read",
        "ods.read",
        "pdf.read",
        "ledger.read",
        "licences",
        "pdf.write",
        "svg.write",
    }


@pytest.mark.exhaustive
def test_nothing_opens_a_connection(watched):
    _report, seen = watched
    assert seen["network"] == []
    assert seen["control"] == "socket.__new__"


@pytest.mark.exhaustive
def test_a_broken_copy_names_each_missing_part(tmp_path):
    for name in ("workbench", "resources", "docs"):
        shutil.copytree(CHECKOUT / name, tmp_path / name)
    lost = (
        "resources/translations/th/LC_MESSAGES/workbench.mo",
        "docs/methods/tank.md",
        "workbench/files/tables/formats/xls.py",
        "workbench/ui/results/canvas.py",
    )
    for name in lost:
        (tmp_path / name).unlink()
    done = python(tmp_path, "-m", "workbench", "selftest", "--full")
    assert done.returncode == 1
    assert parts(done.stdout, "FAIL") == {"translations", "manual", "xls.read", "window"}
    assert "workbench.ui.results.canvas" in done.stdout
    assert done.stdout.endswith(" passed, 4 failed\n")

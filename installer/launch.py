"""What `start.py` does: provide what the command needs, then hand over to it."""

import os
import subprocess
import sys
from collections.abc import Sequence
from enum import Enum, auto
from pathlib import Path

from installer import debian, windows
from installer.environment import Environment, can_make_environments
from installer.steps import SetupError, say
from workbench.i18n import _

CHECKOUT = Path(__file__).resolve().parent.parent
SETUP_FAILED = 3
"""The workbench's own statuses are 0 to 2."""
INTERRUPTED = 130
_IN_PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadgroup")
"""More processes would only wait for the two that drive LibreOffice."""


class Purpose(Enum):
    COMMAND_LINE = auto()
    WINDOW = auto()
    TESTS = auto()


def purpose_of(arguments: Sequence[str]) -> Purpose:
    match arguments:
        case ["test", *_rest]:
            return Purpose.TESTS
        case []:
            return Purpose.WINDOW
        case [file] if Path(file).suffix and not file.startswith("-"):
            return Purpose.WINDOW
    return Purpose.COMMAND_LINE


def main(arguments: Sequence[str]) -> int:
    environment, purpose = Environment(CHECKOUT), purpose_of(arguments)
    try:
        set_up(environment, purpose)
        if purpose is Purpose.TESTS:
            return _test(environment, arguments[1:])
        # With -P, a file in the user's folder cannot stand in for a module.
        return subprocess.call([environment.python, "-P", "-m", "workbench", *arguments])
    except (SetupError, OSError) as problem:
        say(_("The set-up stopped. {problem}").format(problem=problem))
        return SETUP_FAILED
    except KeyboardInterrupt:
        return INTERRUPTED


def set_up(environment: Environment, purpose: Purpose) -> None:
    with_tests = purpose is Purpose.TESTS
    ready = environment.is_ready(with_tests)
    must_be_made = not ready and environment.must_be_made()
    _provide_system(purpose, needs_venv=must_be_made and not can_make_environments(), first_time=not ready)
    if must_be_made:
        environment.make()
    if not ready:
        environment.install(with_tests)


def _provide_system(purpose: Purpose, needs_venv: bool, first_time: bool) -> None:
    if debian.is_debian():
        required, optional = {
            Purpose.COMMAND_LINE: ((), ()),
            Purpose.WINDOW: (debian.QT, debian.FONTS),
            Purpose.TESTS: (debian.QT + debian.FONTS + debian.TEST_TOOLS, ()),
        }[purpose]
        debian.provide([debian.VENV, *required] if needs_venv else required, optional, first_time=first_time)
    elif sys.platform == "win32" and purpose is Purpose.TESTS:
        windows.provide_test_tools()


def _test(environment: Environment, arguments: Sequence[str]) -> int:
    # pytest collects the folder that it starts in, unless it is given paths, and those are relative to the caller's.
    names_tests = any(os.path.lexists(argument.partition("::")[0]) for argument in arguments)
    in_parallel = () if names_tests else _IN_PARALLEL
    command: list[str | Path] = [environment.python, "-P", "-m", "pytest", *in_parallel, *arguments]
    return subprocess.call(command, cwd=None if names_tests else environment.checkout)

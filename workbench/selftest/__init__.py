"""Whether this copy of the program is whole: the part of the self-test that covers what packaging can break."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from workbench.i18n import _, language

Probe = Callable[[Path], None]
"""It is given a folder to write in, and raises if its part does not work."""

# Imported by name, so that a missing library fails its own parts alone. The window is first because it makes the
# application that the others use.
_GROUPS = ("window", "shipped", "readers", "writers")


class Incomplete(Exception):
    """Its text is for whoever built the program, and is not translated."""


def require(condition: object, what: object) -> None:
    if not condition:
        raise Incomplete(what)


@dataclass(frozen=True)
class Outcome:
    part: str
    fault: str = ""

    @property
    def passed(self) -> bool:
        return not self.fault

    def __str__(self) -> str:
        verdict = _("ok  ") if self.passed else _("FAIL")
        return f"{verdict}  {_('Installation')}: {self.part} {self.fault}".rstrip()


def check_installation() -> Iterator[Outcome]:
    with TemporaryDirectory(prefix="workbench-", ignore_cleanup_errors=True) as folder:
        for group in _GROUPS:
            try:
                probes: dict[str, Probe] = import_module(f"{__name__}.{group}").PROBES
            except Exception as problem:
                yield Outcome(group, repr(problem))
                continue
            yield from (attempt(part, probe, Path(folder)) for part, probe in probes.items())


def attempt(part: str, probe: Probe, folder: Path) -> Outcome:
    try:
        with language("en"):
            probe(folder)
    except Exception as problem:
        return Outcome(part, repr(problem))
    return Outcome(part)

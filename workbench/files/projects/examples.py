"""The worked examples that ship with the program, and the figures that they must give."""

import math
from dataclasses import dataclass
from pathlib import Path

from workbench.files.projects.study_file import read_toml
from workbench.paths import RESOURCES


@dataclass(frozen=True)
class Expected:
    result: str
    value: float | str | bool
    source: str
    tolerance: float = 0.0
    """Relative."""
    published: float | None = None
    """What the source prints, where that is not the expected figure."""
    why: str = ""

    def is_met_by(self, value: object) -> bool:
        if isinstance(self.value, str | bool) or not isinstance(value, int | float):
            return value == self.value
        return math.isclose(value, self.value, rel_tol=self.tolerance, abs_tol=0 if self.value else 1e-9)


@dataclass(frozen=True)
class Example:
    path: Path
    title: str
    expected: tuple[Expected, ...]


def examples(method: str) -> list[Example]:
    found = []
    for path in sorted((RESOURCES / "examples" / method).glob("*.toml")):
        document = read_toml(path)
        expected = tuple(Expected(name, **entry) for name, entry in document["expected"].items())
        found.append(Example(path, document["title"], expected))
    return found

"""What a user enters: projects, and the studies in them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from workbench.engine.findings import Level
from workbench.engine.reference.library import Rows
from workbench.engine.studies.attachments import ORIGIN, Attachment

TypedRow = Mapping[str, str]
Typed = str | Sequence[TypedRow]
"""An input exactly as it was typed: one text, or a table's rows of texts."""


@dataclass(frozen=True)
class Study:
    method: str
    title: str = ""
    inputs: Mapping[str, Typed] = field(default_factory=dict)
    notes: str = ""
    library: Mapping[str, Rows] = field(default_factory=dict)
    """The reference tables that the study was saved with. They take the place of the shipped ones."""
    attachments: tuple[Attachment, ...] = ()
    linked: tuple[Study, ...] = field(default=(), compare=False, repr=False)
    """The project's other studies that its inputs name. `links.joined` keeps them current."""

    def with_input(self, name: str, typed: Typed) -> Study:
        inputs = {**self.inputs, name: typed}
        inputs.pop(ORIGIN + name, None)
        if not typed:
            del inputs[name]
        # What is typed into a table takes the place of a file that could not be read.
        kept = (each for each in self.attachments if each.input != name or not typed or not _has_failed(each))
        return replace(self, inputs=inputs, attachments=tuple(kept))

    def text(self, name: str) -> str:
        typed = self.inputs.get(name, "")
        return typed if isinstance(typed, str) else ""

    def rows(self, name: str) -> Sequence[TypedRow]:
        typed = self.inputs.get(name, ())
        return () if isinstance(typed, str) else typed


def _has_failed(attachment: Attachment) -> bool:
    return any(finding.level is Level.ERROR for finding in attachment.findings)


@dataclass(frozen=True)
class Project:
    studies: tuple[Study, ...] = ()
    client: str = ""
    preparer: str = ""

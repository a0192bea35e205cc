"""What is stored when a year is signed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Signature:
    name: str
    date: str
    """ISO text."""


class SignedResult(NamedTuple):
    value: float | str | bool
    unit: str


class SignedRelease(NamedTuple):
    pollutant: str
    name: str
    """In English."""
    medium: str
    kilograms: float


@dataclass(frozen=True)
class SignedFigures:
    """A study's figures as they were signed. They stand for as long as it has the inputs that gave them."""

    program: str
    """The version that calculated them."""
    inputs_digest: str
    results: Mapping[str, SignedResult]
    releases: tuple[SignedRelease, ...]

"""Choosing a boiler's factor (sections 3.3 and 5.2 of the guide), with the reason for every match and miss."""

import math
import re
from dataclasses import dataclass

from workbench.engine.reference.library import Library, Row, items
from workbench.engine.reference.names import name_index, name_key
from workbench.i18n import _
from workbench.words import join_words

FACTORS, FUELS, DEVICES = "boiler/factors", "boiler/fuels", "boiler/devices"
_NO_CONTROLS = {name_key(word) for word in ("none", "uncontrolled", "no controls", "ไม่มี", "無")}
_UNRELATED = 9


@dataclass(frozen=True)
class Query:
    """What is known of a boiler. A blank is not known yet, and rules nothing out."""

    use: str = ""
    megawatts: float | None = None
    fuel: str = ""
    controls: str = ""


@dataclass(frozen=True)
class Verdict:
    matches: bool
    reason: str
    distance: int = 0
    """How loose a match is, or how far off a miss: 0 is the closest."""


@dataclass(frozen=True)
class Candidate:
    row: Row
    use: Verdict
    size: Verdict
    fuel: Verdict
    controls: Verdict

    @property
    def verdicts(self) -> tuple[Verdict, ...]:
        return self.use, self.size, self.fuel, self.controls

    @property
    def matches(self) -> bool:
        return all(verdict.matches for verdict in self.verdicts)

    @property
    def is_near(self) -> bool:
        return self.fuel.distance < _UNRELATED

    @property
    def explanation(self) -> str:
        """Why it matches, or how it differs."""
        return join_words("; ", (v.reason for v in self.verdicts if v.matches == self.matches))

    @property
    def rank(self) -> tuple[float, ...]:
        if self.matches:
            return 0, self.row["origin"] != "NPI", self.fuel.distance, self.size.distance, -float(self.row["factor"])
        misses = sum(not verdict.matches for verdict in self.verdicts)
        return 1, not self.is_near, misses, self.fuel.distance, self.controls.distance


def size_text(row: Row) -> str:
    return f"{row['size'].replace('<=', '≤ ').replace('>', '> ')} MW" if row["size"] else _("any size")


def controls_text(row: Row) -> str:
    options = [_("none") if option == "none" else option for option in items(row["controls"])]
    return _(" or ").join(options) or _("not stated")


def origin_text(row: Row) -> str:
    """The guide's own tests are named in words. Any other origin is a citation, and stays as it is."""
    if not (tested := re.fullmatch(r"PCD, plants? (.+)", row["origin"])):
        return row["origin"]
    first, _and, second = tested[1].partition(" and ")
    pattern = _("PCD, plants {first} and {second}") if second else _("PCD, plant {first}")
    return pattern.format(first=first, second=second)


def use_text(use: str) -> str:
    return _("power") if use == "power" else _("industrial")


def describe(row: Row) -> str:
    parts = [use_text(row["use"]), size_text(row), _(row["name"]), controls_text(row)]
    return join_words(", ", parts)


class Lookup:
    def __init__(self, library: Library) -> None:
        self.rows = library.rows(FACTORS)
        self._fuels = name_index(library.rows(FUELS))
        self._devices = name_index(library.rows(DEVICES))

    def fuel(self, text: str) -> Row | None:
        """The library's fuel. A firing type in brackets, as the guide prints it, is passed over."""
        known = self._fuels.get(name_key(text))
        if not known and (bracket := re.fullmatch(r"(.+?)\s*\((.+)\)", text)):
            firing = name_key(bracket[2].lower().replace("coal", ""))
            if any(firing == name_key(row["firing"]) for row in self.rows if row["firing"]):
                return self._fuels.get(name_key(bracket[1]))
        return known

    def devices(self, text: str) -> frozenset[str]:
        """The devices' codes, in no order. One that the library does not know stays as it was typed."""
        parts = [part.strip() for part in re.split(r"(?i)[+,;&/＋，；、]|\band\b|และ", text) if part.strip()]
        if not parts and text.strip():
            return frozenset({text.strip()})  # A stray “+” does not say that there are no controls.
        keys = {name_key(part): part for part in parts if name_key(part) not in _NO_CONTROLS}
        return frozenset(self._devices[key]["id"] if key in self._devices else part for key, part in keys.items())

    def candidates(self, query: Query) -> list[Candidate]:
        """Every row: matches first, best first; then the nearest misses."""
        lineage = self._lineage(fuel["id"]) if (fuel := self.fuel(query.fuel)) else []
        fitted = self.devices(query.controls)
        found = [
            Candidate(
                row,
                self._use(row, query.use),
                self._size(row, query.megawatts),
                self._fuel(row, lineage) if query.fuel else Verdict(True, ""),
                self._controls(row, fitted) if query.controls else Verdict(True, ""),
            )
            for row in self.rows
        ]
        return sorted(found, key=lambda candidate: candidate.rank)

    def _lineage(self, fuel: str) -> list[str]:
        """The fuel, then each wider kind that it belongs to."""
        lineage: list[str] = []
        while fuel and fuel not in lineage and name_key(fuel) in self._fuels:
            lineage.append(fuel)
            fuel = self._fuels[name_key(fuel)]["kind_of"]
        return lineage

    def _use(self, row: Row, use: str) -> Verdict:
        if not use or row["use"] == use:
            return Verdict(True, _("same use") if use else "")
        return Verdict(False, _("it is for {use} boilers").format(use=use_text(row["use"])))

    def _size(self, row: Row, megawatts: float | None) -> Verdict:
        size = row["size"]
        if not size:
            return Verdict(True, _("any size"), 2)
        if megawatts is None:
            if self._size_makes_no_difference(row):
                return Verdict(True, _("the factor is the same at every size"), 2)
            return Verdict(False, _("it is for {size}, and no capacity in MW is given").format(size=size_text(row)))
        bound = float(size.lstrip("<=>"))
        equal = math.isclose(megawatts, bound, rel_tol=1e-9)
        inside = {"<": megawatts < bound or equal, ">": megawatts > bound and not equal}.get(size[0], equal)
        if inside:
            return Verdict(True, _("size {size}").format(size=size_text(row)), int(size[0] in "<>"))
        return Verdict(False, _("it is for {size}").format(size=size_text(row)))

    def _size_makes_no_difference(self, row: Row) -> bool:
        alike = ("use", "fuel", "controls", "factor", "second_factor")
        sizes = {other["size"] for other in self.rows if all(other[key] == row[key] for key in alike)}
        bound = row["size"].lstrip("<=>")
        return {f"<={bound}", f">{bound}"} <= sizes

    def _fuel(self, row: Row, lineage: list[str]) -> Verdict:
        covered = items(row["fuel"])
        for distance, kind in enumerate(lineage):
            if kind in covered:
                reason = _("“{fuel}” covers this fuel").format(fuel=_(row["name"])) if distance else _("same fuel")
                return Verdict(True, reason, distance)
        related = any(lineage[-1:] == self._lineage(fuel)[-1:] for fuel in covered)
        words = {word for fuel in covered for word in fuel.split("-")} - {"gas", "oil"}
        related = related or bool(lineage and words & set(lineage[0].split("-")))
        return Verdict(False, _("it is for {fuel}").format(fuel=_(row["name"])), 5 if related else _UNRELATED)

    def _controls(self, row: Row, fitted: frozenset[str]) -> Verdict:
        options = [self.devices(option) for option in items(row["controls"])]
        if not options:
            return Verdict(False, _("its controls are not stated"), _UNRELATED)
        if fitted in options:
            return Verdict(True, _("same controls"))
        ours = "+".join(sorted(fitted)) or _("none")
        reason = _("its controls are {theirs}, not {ours}").format(theirs=controls_text(row), ours=ours)
        return Verdict(False, reason, min(len(option ^ fitted) for option in options))

"""The streams as they were typed, grouped into processes and their outlets. It needs no calculation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from workbench.engine.methods.prtr.materials import material_key
from workbench.engine.methods.prtr.record_fields import MANIFESTS
from workbench.engine.methods.prtr.stream_fields import DESTINATIONS, STREAMS, TECHNIQUES
from workbench.engine.reference.library import SameRows
from workbench.engine.studies.attachments import ORIGIN, typed_only
from workbench.engine.studies.fields import ChoiceField, Field, FieldError
from workbench.engine.studies.study import Study, TypedRow
from workbench.i18n import _

COLUMNS = {column.name: column for column in STREAMS.columns}
_LOAD = next(column for column in MANIFESTS.columns if column.name == "amount")


@dataclass(frozen=True)
class Setting:
    """A figure of an outlet, which is typed once for all the rows that hold it."""

    label: str
    field: Field
    table: str
    places: tuple[int, ...]
    """Rows of `table`, from 0."""

    def text(self, study: Study) -> str:
        return study.rows(self.table)[self.places[0]].get(self.field.name, "")


@dataclass(frozen=True)
class Outlet:
    """The streams of one process that go the same way, and are estimated alike."""

    to: str
    by: str
    waste: str
    """Its name in the manifests."""
    places: tuple[int, ...]
    rows: tuple[TypedRow, ...]

    @property
    def title(self) -> str:
        destination = _(DESTINATIONS[self.to]) if self.to in DESTINATIONS else self.to or _("No destination")
        return f"{destination}: {self.waste}" if self.waste else destination

    @property
    def technique(self) -> str:
        """How it is estimated, in a few words."""
        if self.by == "remainder":
            words = _("What is left")
        elif series := self.texts("samples"):
            words = _("Samples: {series}").format(series=", ".join(series))
        elif self.by == "measurement":
            words = _("Analysed") if all(map(is_analysed, self.rows)) else _("By the materials' own contents")
        elif self.texts("row"):
            words = _("The manual's shares") if self.by == "share" else _("The manual's factor")
        else:
            words = _(TECHNIQUES[self.by]).capitalize() if self.by in TECHNIQUES else self.by
        is_treated = self.texts("devices") or self.texts("removal")
        return _("{technique}, then treated").format(technique=words) if is_treated else words

    def texts(self, column: str) -> list[str]:
        """The different texts in a column of its rows."""
        return list(dict.fromkeys(text for row in self.rows if (text := row.get(column, "").strip())))


@dataclass(frozen=True)
class Process:
    name: str
    outlets: tuple[Outlet, ...]

    @property
    def key(self) -> str:
        return material_key(self.name)

    @property
    def places(self) -> list[int]:
        return sorted(place for outlet in self.outlets for place in outlet.places)

    @property
    def materials(self) -> list[str]:
        names = (name for outlet in self.outlets for name in outlet.texts("material"))
        return list({material_key(name): name for name in names}.values())


def is_analysed(row: TypedRow) -> bool:
    return bool(row.get("concentration") or row.get("samples") or not row.get("material"))


@lru_cache(maxsize=256)
def _choice(name: str, text: str) -> str:
    column = COLUMNS[name]
    assert isinstance(column, ChoiceField)
    try:
        return column.read(text)
    except FieldError:
        return text.strip()


def processes_of(study: Study) -> list[Process]:
    """Every row that is not blank is in exactly one outlet of one process, whatever is wrong with it."""
    return list(_grouped(SameRows(study.rows("streams"))))


@lru_cache(maxsize=2)
def _grouped(streams: SameRows) -> Sequence[Process]:
    """The window asks several times for each edit."""
    rows = streams.rows
    names: dict[str, str] = {}
    grouped: dict[str, dict[tuple[str, str, str, bool], list[int]]] = defaultdict(lambda: defaultdict(list))
    for (process, to, by, waste, is_sampled), places in _typed_alike(rows).items():
        key = material_key(process)
        names.setdefault(key, process.strip())
        grouped[key][_choice("to", to), _choice("by", by), material_key(waste), is_sampled] += places
    order = {destination: rank for rank, destination in enumerate(DESTINATIONS)}
    processes = []
    for key, ways in grouped.items():
        outlets = [_outlet(to, by, sorted(places), rows) for (to, by, _waste, _is_sampled), places in ways.items()]
        outlets.sort(key=lambda outlet: order.get(outlet.to, len(order)))
        processes.append(Process(names[key], tuple(outlets)))
    return processes


def _typed_alike(rows: Sequence[TypedRow]) -> dict[tuple[str, str, str, str, bool], list[int]]:
    """The places of the rows that are not blank, by the texts that settle their outlet."""
    alike: dict[tuple[str, str, str, str, bool], list[int]] = defaultdict(list)
    for place, row in enumerate(rows):
        if (process := row.get("process", "")) or any(typed_only(row).values()):
            way = process, row.get("to", ""), row.get("by", ""), row.get("manifest", ""), bool(row.get("samples"))
            alike[way].append(place)
    return alike


def _outlet(to: str, by: str, places: list[int], rows: Sequence[TypedRow]) -> Outlet:
    own = [rows[place] for place in places]
    return Outlet(to, by, own[0].get("manifest", "").strip(), tuple(places), tuple(own))


def _loads_of(study: Study, waste: str) -> list[int]:
    """The places of a waste's rows in the manifests."""
    key = material_key(waste)
    return [place for place, row in enumerate(study.rows("manifests")) if material_key(row.get("waste", "")) == key]


def _figures_of(by: str, row: TypedRow) -> set[str]:
    """The columns that hold a row's figures, and those that it still needs."""
    needed = set()
    if by in ("share", "factor") and not row.get("row"):
        needed.add(by)
    if by in ("factor", "calculation", "measurement") and not (row.get("samples") or row.get("manifest")):
        needed.add("amount")
    is_own_figure = by == "calculation" or (by == "measurement" and is_analysed(row))
    if is_own_figure and not (row.get("samples") or row.get("temperature")):
        needed.add("concentration")
    if row.get("samples") and not row.get("amount"):
        needed.add("operating_time")
    return needed | {name for name, text in row.items() if text}


def settings_of(study: Study, outlet: Outlet) -> Iterator[Setting]:
    """The figures to type for an outlet. A row's other inputs are in its form."""
    loads = _loads_of(study, outlet.waste) if outlet.waste else []
    if len(loads) == 1 and ORIGIN + "amount" not in study.rows("manifests")[loads[0]]:
        yield Setting(_(_LOAD.label), _LOAD, "manifests", (loads[0],))
    rows = dict(zip(outlet.places, outlet.rows, strict=True))
    figures = {place: _figures_of(outlet.by, row) for place, row in rows.items()}
    for name in ("amount", "share", "factor", "concentration", "temperature", "operating_time", "removal"):
        alike: dict[object, list[int]] = defaultdict(list)
        for place, row in rows.items():
            if name in figures[place]:
                alike[row.get(name, ""), _owner(name, place, row)].append(place)
        for places in alike.values():
            label = _(COLUMNS[name].label)
            if name in ("concentration", "factor") and len(rows) > 1:
                label = _subject([rows[places[0]]]) or label
            elif len(alike) > 1:
                label = f"{label}, {_subject([rows[place] for place in places])}"
            yield Setting(label, COLUMNS[name], "streams", tuple(places))


def _owner(column: str, place: int, row: TypedRow) -> object:
    """What rows must have in common to share a figure: equal texts may be a coincidence, or both blank."""
    if column in ("concentration", "factor") or (column in ("amount", "share") and not row.get(column)):
        return place
    return material_key(row.get("material", "")) if column == "amount" else ""


def _subject(rows: Sequence[TypedRow]) -> str:
    names = list(dict.fromkeys(row.get("substance") or row.get("material", "") for row in rows))
    return names[0] + "…" * (len(names) > 1)

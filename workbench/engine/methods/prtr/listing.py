"""Plain lists of a study's series and wastes, and of the streams that use each."""

from dataclasses import dataclass

from workbench.engine.formulas.entries import Entry
from workbench.engine.methods.prtr.records import AllSeries, Wastes
from workbench.engine.methods.prtr.samples import keys_meant
from workbench.engine.studies.laboratory import cell_text, series_name
from workbench.engine.studies.renaming import folded_name
from workbench.engine.worksheets.worksheet import Worksheet


@dataclass(frozen=True)
class ListedSeries:
    name: str
    """What a stream's `samples` is to say."""
    outlet: str
    substance: str
    """As the laboratory names it."""
    count: int
    mean: Entry | None
    """None while a sample has a fault, such as ND with no limit. That is an error once a stream uses the series."""
    has_flows: bool
    """Without them, a stream needs an amount."""
    non_detects: int
    """The results that need a detection limit."""
    streams: tuple[int, ...]
    """Their rows, from 1."""


@dataclass(frozen=True)
class ListedWaste:
    name: str
    """What a stream's `manifest` is to say."""
    loads: int
    """In the year."""
    total: Entry | None
    """In kg or L. None while a load has a fault, which is an error once a stream names the waste."""
    streams: tuple[int, ...]
    """Their rows, from 1."""


def _named_by_streams(worksheet: Worksheet, column: str) -> dict[int, str]:
    rows = worksheet.inputs.rows_with("streams", column) if worksheet.inputs else ()
    return {row.number: cell_text(row.typed, column) for row in rows}


def list_series(worksheet: Worksheet) -> list[ListedSeries]:
    """In the order of the samples. The list is there even while the study has errors."""
    if (all_series := worksheet.get(AllSeries)) is None:
        return []
    meant = {number: keys_meant(all_series, name) for number, name in _named_by_streams(worksheet, "samples").items()}
    return [
        ListedSeries(
            name=series_name(rows[0].typed),
            outlet=cell_text(rows[0].typed, "outlet"),
            substance=cell_text(rows[0].typed, "substance"),
            count=len(rows),
            mean=series.concentration if (series := all_series.by_key[key]) else None,
            has_flows=any(row.has("flow") for row in rows),
            non_detects=sum(row.is_non_detect("concentration") for row in rows),
            streams=tuple(number for number, keys in meant.items() if keys == [key]),
        )
        for key, rows in all_series.rows.items()
    ]


def list_wastes(worksheet: Worksheet) -> list[ListedWaste]:
    """In the order of the manifests. The list is there even while the study has errors."""
    if (wastes := worksheet.get(Wastes)) is None:
        return []
    named = _named_by_streams(worksheet, "manifest")
    listed = []
    for key, rows in wastes.rows.items():
        waste = wastes.by_key[key]
        streams = tuple(number for number, name in named.items() if folded_name(name) == key)
        loads, total = (len(waste.loads), waste.total) if waste else (len(rows), None)
        listed.append(ListedWaste(rows[0].text("waste"), loads, total, streams))
    return listed

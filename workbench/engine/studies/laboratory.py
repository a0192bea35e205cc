"""The columns of a laboratory's results, and the series that they fall into."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from workbench.engine.quantities.dates import DateError, gregorian, iso_text
from workbench.engine.studies.fields import QuantityField, TableField
from workbench.engine.studies.renaming import folded_name
from workbench.engine.studies.study import Typed
from workbench.i18n import N_


class Naming(NamedTuple):
    """What a table of results calls the columns that say whose a sample is. Its series may be just its substance."""

    series: str = "series"
    outlet: str = "outlet"
    substance: str = "substance"


NAMING = Naming()
_LEVEL = r"(\d{1,2}(?:\.\d+)?)"
_O2 = r"(?:(?:excess )?(?:O[2₂]|oxygen)|ออกซิเจน(?:ส่วนเกิน)?|含氧[量率]?|氧)"
_O2_FIRST = rf"(?!(?<=[A-Z2₂])O[2₂]){_O2}"  # Not the end of SO2 or H2O2.
OXYGEN_LEVEL = re.compile(
    rf"{_LEVEL} ?% ?(?:vol ?)?{_O2}|{_O2_FIRST} ?(?:[=:為]|of)? ?{_LEVEL} ?%|{_O2_FIRST} ?ร้อยละ ?{_LEVEL}",
    re.IGNORECASE,
)


def naming_in(table: TableField) -> Naming:
    return Naming(*table.sample_naming)


def oxygen_field(name: str, label: str, symbol: str, help: str) -> QuantityField:
    return QuantityField(
        name=name,
        label=label,
        symbol=symbol,
        help=help,
        units=("%", "% dry"),
        bare=True,
        share_by="volume",
        valid=(">= 0", "< 20.9 %", "< 20.9 % dry"),
        plausible=(">= 1 %", "<= 18 %", ">= 1 % dry", "<= 18 % dry"),
    )


O2_REFERENCE = oxygen_field(
    "o2_reference", N_("Reference O₂"), "O₂_ref", N_("If the concentration was corrected to it.")
)
O2_MEASURED = oxygen_field("o2_measured", N_("Measured O₂"), "O₂", N_("In the dry gas. It undoes the correction."))


def oxygen_level_in(text: str) -> str:
    """The `7 %` of `at 7 % O2`, or nothing."""
    return f"{found[1] or found[2] or found[3]} %" if (found := OXYGEN_LEVEL.search(text)) else ""


def cell_text(row: Mapping[str, Typed], column: str) -> str:
    return str(row.get(column, "")).strip()


def series_name(row: Mapping[str, Typed]) -> str:
    """The name that the user gave the series, or else its outlet and substance: `Boiler SO2`."""
    series, outlet, substance = (cell_text(row, column) for column in NAMING)
    if series and series != substance:
        return series
    return f"{outlet} {substance}".strip()


def names_of_sample(row: Mapping[str, Typed]) -> set[str]:
    """The folded names that may mean a sample's series: its own, and its outlet's or its substance's alone."""
    names = (series_name(row), cell_text(row, "outlet"), cell_text(row, "substance"))
    return {folded_name(name) for name in names if name}


def names_in(inputs: Mapping[str, Typed], table: str, column: str) -> set[str]:
    """The folded texts of a table's column."""
    rows = inputs.get(table, ())
    texts = set() if isinstance(rows, str) else {row.get(column, "") for row in rows}
    return {folded_name(text) for text in texts} - {""}


def unless_named_in(
    table: str, column: str, names_of: Callable[[Mapping[str, str]], set[str]]
) -> Callable[[Mapping[str, Typed]], Callable[[Mapping[str, str]], bool]]:
    """For `TableField.unused`: a row that has names, none of which is in this column of another table."""

    def in_study(inputs: Mapping[str, Typed]) -> Callable[[Mapping[str, str]], bool]:
        named = names_in(inputs, table, column)
        return lambda row: bool(own := names_of(row)) and named.isdisjoint(own)

    return in_study


def sampling_day(text: str) -> str:
    """A sample's date as ISO text, or its year alone where no more is certain, or an empty text."""
    try:
        return iso_text(text)[:10]
    except DateError:
        years = (gregorian(int(digits)) for digits in re.findall(r"(?<!\d)\d{4}(?!\d)", text))
        return str(next(filter(None, years), ""))

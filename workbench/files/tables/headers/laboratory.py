"""What the columns of a laboratory's sheet are, where their headings are no words of ours."""

import re

from workbench.engine.studies.fields import TableField
from workbench.files.tables.headers import lexicon
from workbench.files.tables.headers.headings import any_reading
from workbench.files.tables.headers.layout import ColumnPlan

_AT_A_TEMPERATURE = re.compile(r"\s*(?:\bat\b|@|ที่).*")


def takes_results(field: TableField) -> bool:
    """Whether the table holds a laboratory's results, for any substances."""
    return any(getattr(column, "non_detects", False) for column in field.columns)


def is_no_concentration(heading: str) -> bool:
    """Such as `pH at 25 °C` or `Colour (ADMI)`."""
    names = (heading, any_reading(heading).name, _AT_A_TEMPERATURE.sub("", heading))
    return any(lexicon.means(name, "no concentration", "quantitation limit") for name in names)


def name_series(layout: ColumnPlan) -> None:
    """A wide sheet's headings are its substances. With no substance at all, the outlet is the series."""
    fed = layout.columns
    if layout.across and "substance" not in fed:
        for feed in (feed for feed in layout.feeds if feed.key):
            feed.implied["substance"] = feed.key
    elif not layout.across and not fed.keys() & {"series", "substance"}:
        for feed in (feed for feed in layout.feeds if feed.name == "outlet"):
            feed.name = "series"

"""From one year's report to the start of the next."""

from workbench.engine.methods.prtr.ledger.carrying import with_items_carried
from workbench.engine.methods.prtr.sheets.confirming import carried
from workbench.engine.quantities.dates import plain_year
from workbench.engine.studies.evidence import CARRIED
from workbench.engine.studies.study import Study, TypedRow
from workbench.engine.worksheets.method import NextYear


def _stock_carried_over(row: TypedRow) -> TypedRow:
    opened = {**row, "opening": row.get("closing", ""), CARRIED + "opening": ""}
    return {name: text for name, text in opened.items() if text}


def _advance(last: Study, new: Study) -> Study:
    new = with_items_carried(last, carried(last, new))
    year = plain_year(last.text("year").strip())
    new = new.with_input("year", str(int(year) + 1) if year.isdecimal() else "").with_input("previous", last.title)
    return new.with_input("materials", [_stock_carried_over(row) for row in new.rows("materials")])


NEXT_YEAR = NextYear(marks=("concentration",), leaves=("ledger", "stock", "manifests", "samples"), advance=_advance)
"""A measurement is last year's too."""

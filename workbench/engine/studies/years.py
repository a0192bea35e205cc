"""Years as they are written in Thailand, Taiwan and elsewhere."""

import re
import unicodedata

from workbench.engine.quantities.dates import LAST_ROC_YEAR, ROC_OFFSET, WRITTEN_YEAR, gregorian, written_year
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _

_ROC_YEARS = range(100, LAST_ROC_YEAR + 1)
"""Two digits could be a shortened Gregorian or Buddhist year."""
_YEAR_AMONG_WORDS = re.compile(rf"(?<![A-Za-z\d])(?<!\d[-–/.,:]){WRITTEN_YEAR.pattern}(?![-–/.,:]?\d)", re.IGNORECASE)


def year_in(text: str) -> int | None:
    """The one Gregorian year that a heading names, alone or among words: `FY2018`, `Generation 2018-19 (GWh)`."""
    if year := written_year(text):
        return year
    candidates = (found[0].strip() for found in _YEAR_AMONG_WORDS.finditer(unicodedata.normalize("NFKC", text[:200])))
    # Among words, three bare digits are more likely a quantity or a unit's number.
    years = {written_year(each) for each in candidates if not (each.isdecimal() and len(each) < 4)} - {None}
    return years.pop() if len(years) == 1 else None


def read_year(inputs: Inputs, name: str, *, roc: bool = True) -> int:
    inputs.consult(name)
    number = inputs[name].value
    is_span = inputs.amounts[name].interval.startswith("[")
    if roc and not is_span and number in _ROC_YEARS:
        return int(number) + ROC_OFFSET
    if is_span or number != int(number) or (year := gregorian(int(number))) is None:
        message = _("{text} is not a year. Write it in full, such as 2024 or 2567.")
        raise inputs.refuse("year", name, message.format(text=inputs.typed[name]))
    return year

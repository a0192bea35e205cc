"""What a sample's name says of its concentration, as `NOx at 7 % O2` and `Lead (dry basis)` do."""

import re

from workbench.engine.formulas.formula import Expr
from workbench.engine.studies.inputs import Inputs
from workbench.engine.studies.laboratory import OXYGEN_LEVEL, oxygen_level_in
from workbench.engine.studies.qualifiers import BASES, CORRECTED, basis_in
from workbench.i18n import _

_AROUND_OXYGEN = re.compile(r"[ ,(（]{0,3}(?:corrected )?(?:\bat|\bto|@|ที่)? {0,3}[)）]?$", re.IGNORECASE)
_AFTER_A_BASIS = re.compile(r"\s*(?:basis|weight|wt|gas|at\b|ที่|[@,;)）(（\d]|$)", re.IGNORECASE)
"""So that a wet scrubber is not taken for one."""


def without_oxygen(name: str) -> str:
    """The `SO2` of `SO2 (at 7 % O2)`."""
    return _AROUND_OXYGEN.sub("", OXYGEN_LEVEL.sub("", name)).strip() if OXYGEN_LEVEL.search(name) else name


def check_named_oxygen(row: Inputs, column: str) -> None:
    """A correction that the name in this column tells of must be the row's `o2_reference`, or it is not undone."""
    name = row.text(column)
    if not (level := oxygen_level_in(name)):
        if (word := CORRECTED.search(name)) and not row.has("o2_reference"):
            _doubt(row, column, word[0])
    elif not row.has("o2_reference"):
        message = _("“{name}” says that the concentration was corrected. Enter that O₂ here.").format(name=name)
        raise row.refuse("missing", "o2_reference", message, fix=level)
    else:
        entered = row["o2_reference"]
        if round(float(entered.to("%" if entered.fits("%") else "% dry").value), 6) != float(level.removesuffix("%")):
            _doubt(row, column, level)


def doubt_named_basis(row: Inputs, column: str, concentration: Expr, *, of_gas: bool) -> None:
    """Warns where the name says wet or dry, and the concentration is counted as the other."""
    unit = concentration.unit.text
    # A gas is dry unless it is an actual volume. Solids and liquids are taken as they are, with their water.
    is_dry = of_gas and not re.search("Am|acf", unit)
    counted = basis_in(unit) or ("dry" if is_dry else "wet")
    name, other = row.text(column), BASES["wet" if counted == "dry" else "dry"]
    if word := next((each for each in other.finditer(name) if _AFTER_A_BASIS.match(name, each.end())), None):
        _doubt(row, column, word[0])


def _doubt(row: Inputs, column: str, word: str) -> None:
    message = _("the name says “{word}”, which was not taken into account. Check the concentration against the flow.")
    row.warn("named-basis", column, message.format(word=word))

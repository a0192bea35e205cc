"""The share of a metal in one of its compounds."""

import re
import unicodedata
from functools import lru_cache

from molmass import ELEMENTS, Formula, FormulaError

from workbench.engine.formulas.formula import Expr
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_SHAPE = re.compile(r"[2-9]?[A-Z(\[][A-Za-z0-9()\[\].]{0,59}")
_MISTYPED = re.compile(r"\d{4}|\d\.\d+\.|\D0|\.\d*H20")
"""A decimal count, or a zero typed for oxygen: NiS04 would be read as NiS₄, and 6H20 as 120 hydrogens."""


@lru_cache(maxsize=1024)
def _composition(text: str) -> tuple[dict[str, int], float] | None:
    spelled = re.sub(r"\s*[·•∙⋅*・.]\s*", ".", unicodedata.normalize("NFKC", text))
    if not _SHAPE.fullmatch(spelled) or _MISTYPED.search(spelled):
        return None
    try:
        formula = Formula(spelled, parse_groups=False, parse_oligos=False, parse_fractions=False)
        return {symbol: item.count for symbol, item in formula.composition().items()}, formula.mass
    except (FormulaError, ValueError, LookupError):
        return None


def composition(row: Inputs) -> tuple[dict[str, int], float]:
    """The atoms of the row's formula, and its molar mass."""
    if (found := _composition(row.text("formula"))) is None:
        message = _("“{text}” is not a chemical formula. Mind the capitals, as in NiSO4·6H2O.")
        raise row.refuse("formula", "formula", message.format(text=row.text("formula")))
    return found


def metal_share(sheet: Sheet, row: Inputs, element: str) -> Expr:
    (atoms, molar_mass), text = composition(row), row.text("formula")
    if element not in atoms:
        raise row.refuse("formula", "formula", _("{text} holds no {element}.").format(text=text, element=element))

    def mass(formula: str, value: float) -> Expr:
        figure = {"id": formula, "value": repr(value), "source": "molmass", "table": "", "note": ""}
        label = _("Molar mass of {formula}").format(formula=formula)
        return sheet.reference("molar-mass", figure, "value", label, f"M_{formula}", "g/mol")

    metal = mass(element, ELEMENTS[element].mass)
    return (metal if atoms[element] == 1 else atoms[element] * metal) / mass(text, molar_mass)

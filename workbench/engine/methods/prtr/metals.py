"""The share of a metal in one of its compounds."""

import re
import unicodedata
from functools import cache, lru_cache, partial

from molmass import ELEMENTS, Formula, FormulaError

from workbench.engine.formulas.formula import Expr
from workbench.engine.reference.library import citation
from workbench.engine.reference.substances import Match, Register
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_SHAPE = re.compile(r"[2-9]?[A-Z(\[][A-Za-z0-9()\[\].]{0,59}")
_MISTYPED = re.compile(r"\d{4}|\d\.\d+\.|\D0|\.\d*H20")
"""A decimal count, or a zero typed for oxygen: NiS04 would be read as NiS₄, and 6H20 as 120 hydrogens."""


@lru_cache(maxsize=1024)
def atoms_and_mass(text: str) -> tuple[dict[str, int], float] | None:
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
    if (found := atoms_and_mass(row.text("formula"))) is None:
        message = _("“{text}” is not a chemical formula. Mind the capitals, as in NiSO4·6H2O.")
        raise row.refuse("formula", "formula", message.format(text=row.text("formula")))
    return found


def typed_share(sheet: Sheet, row: Inputs, element: str) -> Expr:
    """The share of a metal in the row's own formula."""
    atoms, text = composition(row)[0], row.text("formula")
    if element not in atoms:
        raise row.refuse("formula", "formula", _("{text} holds no {element}.").format(text=text, element=element))
    return share(sheet, text, element)


def share(sheet: Sheet, formula: str, element: str) -> Expr:
    found = atoms_and_mass(formula)
    if found is None or element not in found[0]:
        raise sheet.damaged(formula)
    atoms, molar_mass = found

    def mass(text: str, value: float) -> Expr:
        figure = {"id": text, "value": repr(value), "source": "molmass", "table": "", "note": ""}
        label = _("Molar mass of {formula}").format(formula=text)
        return sheet.reference("molar-mass", figure, "value", label, f"M_{text}", "g/mol")

    metal = mass(element, ELEMENTS[element].mass)
    return (metal if atoms[element] == 1 else atoms[element] * metal) / mass(formula, molar_mass)


def compound_formula(match: Match) -> str:
    """The formula of a metal's compound. Empty for the metal itself, and for what is not counted as a metal."""
    return match.formula if match.compound and match.elements and match.formula not in match.elements else ""


class KnownFormulas:
    """The formulas that count without being typed. Many rows hold one compound, so each is worked out once."""

    def __init__(self, sheet: Sheet, register: Register) -> None:
        self._register = register
        self.share = cache(partial(share, sheet))
        self._reasons: dict[str, str] = {}

    def of(self, match: Match) -> str:
        """That of a CAS number, or of a name that means one formula. Empty where there is none to count by."""
        formula = compound_formula(match)
        return formula if formula and not match.is_loose and (match.own or self._register.uses_known_formulas) else ""

    def why(self, match: Match) -> str:
        """Says that only the metal is counted, and where the formula came from."""
        if match.member not in self._reasons:
            self._reasons[match.member] = _why_formula(match)
        return self._reasons[match.member]


def _why_formula(match: Match) -> str:
    assert match.compound
    if not match.compound["source"]:
        return _("Only the metal of {formula} is counted. The formula is your own.").format(formula=match.formula)
    message = _("Only the metal of {formula} is counted. It is the library's formula for {cas} ({source}).")
    return message.format(formula=match.formula, cas=match.compound["cas"], source=citation(match.compound))

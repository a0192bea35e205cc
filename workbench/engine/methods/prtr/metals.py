"""The formulas by which a report counts only the metal of a compound."""

from functools import cache, partial

from workbench.engine.formulas.formula import Expr
from workbench.engine.reference.library import citation
from workbench.engine.reference.substances import Match, Register
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.metal_shares import atoms_and_mass, compound_formula, share
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _


def composition(row: Inputs) -> tuple[dict[str, int], float]:
    """The atoms of the row's formula, and its molar mass."""
    if (found := atoms_and_mass(row.text("formula"))) is None:
        message = _("“{text}” is not a chemical formula. Mind the capitals, as in NiSO4·6H2O.")
        raise row.refuse("formula", "formula", message.format(text=row.text("formula")))
    return found


class KnownFormulas:
    """The metal shares of formulas, typed or known. Many rows hold one compound, so each is worked out once."""

    def __init__(self, sheet: Sheet, register: Register) -> None:
        self._register = register
        self.share = cache(partial(share, sheet))
        self._reasons: dict[str, str] = {}

    def typed_share(self, row: Inputs, element: str) -> Expr:
        """The share of a metal in the row's own formula."""
        atoms, text = composition(row)[0], row.text("formula")
        if element not in atoms:
            raise row.refuse("formula", "formula", _("{text} holds no {element}.").format(text=text, element=element))
        return self.share(text, element)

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

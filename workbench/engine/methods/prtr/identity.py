"""Which substance a row means, by its name and its CAS number."""

import re
import unicodedata

from workbench.engine.findings import Level
from workbench.engine.quantities.cas import cas_number, has_valid_check_digit
from workbench.engine.reference.substances import Match, Register, is_date
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _
from workbench.words import join_words

_HYDRATE = re.compile(r"(?<!an)(?<!de)hydrate|ไฮเดรต|水合", re.IGNORECASE)


def identified(register: Register, row: Inputs, *, grave: bool = False) -> Match:
    """The substance of a row. `grave` makes an unlisted one a warning, where the user evidently meant to report it."""
    if not row.has("substance") and not row.has("cas"):
        raise row.missing("substance")
    if not row.has("cas"):
        return _as_named(register, row, "substance", grave)
    if not row.has("substance"):
        return _as_named(register, row, "cas", grave or not _valid_number(row))
    if cas := _valid_number(row):
        return _by_number(register, row, cas)
    _doubt_number(row)
    return _as_named(register, row, "substance", grave)


def _typed_number(row: Inputs) -> str:
    return unicodedata.normalize("NFKC", row.text("cas"))


def _valid_number(row: Inputs) -> str:
    """What may be a date does not overrule a name."""
    cas = cas_number(_typed_number(row))
    return cas if cas and has_valid_check_digit(cas) and not is_date(_typed_number(row)) else ""


def _as_named(register: Register, row: Inputs, column: str, grave: bool) -> Match:
    if column == "cas" and row.text(column).isdecimal() and len(row.text(column)) <= 3:  # Not a number on the list.
        raise row.missing("substance")
    match = register.find(row.text(column))
    if not match.is_listed:
        _tell_unlisted(row, column, match.doubt, grave, match.resembles)
    return match


def _tell_unlisted(row: Inputs, column: str, doubt: str, grave: bool = False, resembles: str = "") -> None:
    message = _("“{name}” is not on the list. It is kept, and not reported.").format(name=row.text(column))
    level = Level.WARNING if grave or doubt else Level.NOTE
    row.report(level, "unlisted", column, join_words(" ", (message, doubt)), resembles)


def _doubt_number(row: Inputs) -> None:
    text = _typed_number(row)
    if is_date(text):
        message = _("“{text}” is a date, not a CAS number. The name is used.")
    elif cas_number(text):
        message = _("the check digit of {text} is wrong, so it is mistyped. The name is used.")
    elif re.search(r"\d", text):
        message = _("“{text}” is not one CAS number. The name is used.")
    else:  # Data sheets write “-”, “mixture” or “trade secret” where there is no number.
        return
    row.warn("cas", "cas", message.format(text=text))


def _by_number(register: Register, row: Inputs, cas: str) -> Match:
    """A valid number beats the name."""
    name = row.text("substance")
    named, numbered = register.find(name), register.find(cas)
    words = {"name": name, "cas": cas, "substance": numbered.substances[0].name}
    if is_date(name) and not named.is_listed:
        row.warn("cas", "substance", _("“{name}” is a date, not a name. The CAS number is used.").format(**words))
    if numbered.is_listed:
        if named.is_listed and named.substances != numbered.substances:
            message = _("{cas} is {substance}, not “{name}”. The CAS number is used.")
            row.warn("cas-name", "cas", message.format(**words))
        elif named.is_listed and not numbered.compound:
            return named
        _doubt_form(row, name, numbered)
        return numbered
    if not named.is_listed:
        _tell_unlisted(row, "substance", register.group_doubt(name))
        return named
    if named.substances[0].element and row.has("formula"):  # No table has the numbers of all of a metal's compounds.
        return named
    message = _("{cas} is not on the list, though “{name}” is. It is not reported. If the name is right, clear this.")
    row.warn("cas-name", "cas", message.format(**words))
    return numbered


def _doubt_form(row: Inputs, name: str, numbered: Match) -> None:
    """A hydrate holds less metal than the dry salt, and a content “as Ni” is the metal's already."""
    formula = numbered.compound["formula"] if numbered.compound else ""
    element = numbered.substances[0].element
    if not element or formula in ("", element):
        return
    is_other_hydrate = _HYDRATE.search(name) and "H2O" not in formula
    if is_other_hydrate or re.search(rf"\bas {element}\b", name, re.IGNORECASE):
        message = _("it is the number of {formula}, but the name is “{name}”. Check which of them the content is of.")
        row.warn("cas-form", "cas", message.format(formula=formula, name=name))

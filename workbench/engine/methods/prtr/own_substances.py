"""The names and compounds that the user has defined. They are inputs, so the study needs no personal library."""

from contextlib import suppress
from dataclasses import replace

from workbench.engine.findings import Unavailable
from workbench.engine.methods.prtr import metals
from workbench.engine.methods.prtr.identity import COPPER, valid_number
from workbench.engine.reference.names import name_key
from workbench.engine.reference.substances import Match, Register
from workbench.engine.studies.evidence import NOTE
from workbench.engine.studies.inputs import Inputs
from workbench.i18n import _


def define_own_substances(register: Register, inputs: Inputs) -> None:
    """One own name cannot count as another, so the order of the rows does not matter."""
    defined: dict[str, tuple[str, Match]] = {}
    for row in inputs.rows("own_substances"):
        with suppress(Unavailable):  # Each row reports its own trouble.
            match = _meaning(register, row)
            for column, text in _texts(row).items():
                if name_key(text) in defined:
                    raise row.refuse("duplicate", column, _("“{name}” is defined twice.").format(name=text))
                _doubt_redefinition(register.find(text), match, row, column)
                defined[name_key(text)] = text, match
    for text, match in defined.values():
        register.define(text, match)


def _texts(row: Inputs) -> dict[str, str]:
    """What the row gives a meaning to, by column."""
    name = row.text("name")
    if not name_key(name):
        raise row.refuse("name", "name", _("a name needs a letter or a digit."))
    if not row.has("cas"):
        return {"name": name}
    if not (cas := valid_number(row)):
        raise row.refuse("cas", "cas", _("it is not a valid CAS number. Correct it, or leave it blank."))
    return {"name": name} if name_key(name) == name_key(cas) else {"name": name, "cas": cas}


def _meaning(register: Register, row: Inputs) -> Match:
    name, meant = row.text("name"), register.find(row.text("substance"))
    if not meant.is_listed:
        message = _("“{name}” is not on the list. Name a listed substance, or a metal's group.")
        fix = row.nearest_suggestion("substance")
        raise row.refuse("unlisted", "substance", message.format(name=row.text("substance")), fix=fix)
    if row.has("formula"):
        meant = _as_compound(register, row, meant)
    elif meant.elements and meant.compound and meant.is_registered and not meant.compound["confirmed"]:
        raise row.missing("formula", _("the library's formula is unconfirmed. Enter it from the data sheet."))
    groups = "; ".join(substance.name for substance in meant.substances)
    said = _("Your own definition: “{name}” counts as {substance}.").format(name=name, substance=groups)
    return replace(meant, own=f"{said} {row.typed.get(NOTE + 'substance', '')}".strip())


def _as_compound(register: Register, row: Inputs, meant: Match) -> Match:
    """It counts under each listed metal in its formula, but under copper only if the user says so."""
    formula, atoms = row.text("formula"), metals.composition(row)[0]
    if not meant.elements:
        row.note("not-used", "formula", _("not used, because the substance is not counted as a metal."))
        return meant
    if lacking := sorted(meant.elements - atoms.keys()):
        raise row.refuse("formula", "formula", _("{text} holds no {element}.").format(text=formula, element=lacking[0]))
    elements = meant.elements | (atoms.keys() - {COPPER})
    groups = tuple(group for element, group in register.of_element.items() if element in elements)
    name, cas = row.text("name"), valid_number(row)
    compound = {"id": f"own.{name_key(name)}", "name": name, "cas": cas, "formula": formula}
    return Match(groups, compound | {"synonyms": "", "source": ""})


def _doubt_redefinition(known: Match, meant: Match, row: Inputs, column: str) -> None:
    if known.is_listed and set(known.substances) != set(meant.substances):
        message = _("the library knows “{name}” as {substance}. Your own definition is used.")
        row.warn("redefined", column, message.format(name=row.text(column), substance=known.substances[0].name))

"""What a report needs before its form is signed."""

from collections.abc import Iterator

from workbench.engine.methods.prtr.form import blank_facility_fields
from workbench.engine.methods.prtr.ledger.items import Decision, Items
from workbench.engine.methods.prtr.links import LACKS_TOTAL
from workbench.engine.worksheets.requirements import Requirement
from workbench.engine.worksheets.worksheet import Worksheet
from workbench.i18n import N_, _, ngettext

_LACKS = {
    "": N_("The form lacks the factory's name, number or business"),
    "Address": N_("The form's address is incomplete"),
    "Coordinates: latitude and longitude, or UTM": N_("The form lacks the coordinates"),
    "Contact": N_("The form's contact is incomplete"),
}
"""By the group of the fields of part 1."""
_SIGNERS = {
    "reporter": N_("The form lacks the reporter's name or position"),
    "signatory": N_("The form lacks the signatory's name or position"),
}


def requirements(report: Worksheet) -> list[Requirement]:
    form = list(_blanks(report)) or [Requirement(_("The form is filled in"), True)]
    return [*form, *_decisions(report), *_linked_totals(report)]


def _linked_totals(report: Worksheet) -> Iterator[Requirement]:
    if lacking := [each for each in report.warnings if each.code == LACKS_TOTAL and not each.reason]:
        yield Requirement(_("A linked study lacks a total"), False, lacking[0].page, lacking[0].field)


def _blanks(report: Worksheet) -> Iterator[Requirement]:
    """One for each part of the form, leading to its first blank."""
    assert report.inputs
    blank = blank_facility_fields(report.inputs)
    for group, text in _LACKS.items():
        if names := [field.name for field in blank if field.group == group]:
            yield Requirement(_(text), False, "facility", names[0])
    for signer, text in _SIGNERS.items():
        if names := [name for name in (f"{signer}.name", f"{signer}.position") if not report.inputs.has(name)]:
            yield Requirement(_(text), False, "form", names[0])


def _decisions(report: Worksheet) -> Iterator[Requirement]:
    if (items := report.get(Items)) is None or not items.all:
        return
    count = len(items.having(Decision.UNDECIDED))
    if not count:
        yield Requirement(_("Every item is decided"), True)
    elif warnings := [each for each in report.warnings if each.code == "undecided" and not each.reason]:
        text = ngettext("{n} item is undecided", "{n} items are undecided", count).format(n=f"{count:,}")
        yield Requirement(text, False, warnings[0].page)

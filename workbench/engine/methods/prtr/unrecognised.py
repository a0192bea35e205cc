"""Names that the library does not know, in amounts that would be reported if they were listed substances."""

from collections.abc import Iterable, Sequence

from workbench.engine.methods.prtr.identity import asking_what, valid_number
from workbench.engine.methods.prtr.records import Content
from workbench.engine.quantities.cas import cas_number
from workbench.engine.reference.compounds import is_plainly_unlisted
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

_DECIMALS = 6


def doubt_unrecognised(sheet: Sheet, unlisted: Iterable[Sequence[Content]], threshold: float) -> None:
    """Warns once for each name, at its largest row. `unlisted` has each one's contents. `threshold` is in kg."""
    warned: set[str] | None = None
    for contents in unlisted:
        if round(sum(content.top for content in contents), _DECIMALS) < threshold:
            continue
        name = contents[0].substance.name
        unnumbered = [content for content in contents if not _has_number(content)]
        if not unnumbered or cas_number(name) or is_plainly_unlisted(name):
            continue
        if warned is None:
            warnings = sheet.worksheet.warnings
            warned = {finding.field for finding in warnings if finding.code in ("unlisted", "listed-since")}
        row = max(unnumbered, key=lambda content: content.top).inputs
        if row.has("substance") and not row.has("soluble") and row.field("substance") not in warned:
            message = _(
                "“{name}” is not recognised, and its amount could reach the threshold. "
                "Enter its CAS number, or say which listed substance it is."
            )
            row.warn("unrecognised", "substance", message.format(name=name), fix=asking_what(name))


def _has_number(content: Content) -> bool:
    return content.inputs.has("cas") and bool(valid_number(content.inputs))

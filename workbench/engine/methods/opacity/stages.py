"""From a laboratory's impactor sheet, in whichever form, to the cumulative curve."""

import re
from dataclasses import dataclass
from itertools import pairwise

from workbench.engine.formulas.entries import Column
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import total
from workbench.engine.methods.opacity.references import EPRI, THESIS
from workbench.engine.studies.inputs import Inputs
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import _

FEWEST_CUTS = 3
_PRINTED_MASS_TOLERANCE = 0.02
_PRINTED_SHARE_TOLERANCE = 0.005
_FILTER = re.compile(
    r"(?:(?:(?:back[ -]?up|after|final|end|absolute)[ -]?)?filter|back[ -]?up|(?:กระดาษ|แผ่น|ตัว)กรอง(?:สำรอง|สุดท้าย)?"
    r"|ฟิลเตอร์|(?:備用|背托|末端|最終)?濾[紙膜])[\s,:]*(?:\(?(<[^()]+)\)?)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Curve:
    """Largest cut first."""

    cuts: list[Expr]
    below: list[Expr]


def without_filter_name(cut: str) -> str:
    """`Backup filter` as a blank cut, and `Filter (<0.4)` as `<0.4`."""
    found = _FILTER.fullmatch(cut)
    return (found[1] or "") if found else cut


def cumulative_curve(sheet: Sheet) -> Curve:
    rows = sheet.inputs.rows("stages")
    # Elsewhere a range stands for its middle. Here it is a sheet's size band, whose middle is no cut.
    for row in rows:
        if "cut" in row.amounts and row.amounts["cut"].interval.startswith("["):
            raise row.refuse("number", "cut", _("a cut is one diameter. For a size range, enter its lower end."))
    weighed = [row for row in rows if row.has("mass") or row.has("tare") or row.has("gross")]
    has_curve = all(row.has("below") for row in rows if _has_cut(row))
    if weighed and (len(weighed) == len(rows) or not has_curve):
        return _from_masses(sheet, rows)
    if weighed:
        sheet.inputs.note("not-used", "stages", _("some rows have no mass, so the percentages are used."))
    return _from_percentages(sheet, rows)


def _has_cut(row: Inputs) -> bool:
    """A back-up filter's cut is blank, or printed as “<0.53”."""
    return row.has("cut") and row.sign("cut") != "<"


def _size(row: Inputs) -> float:
    return float(row["cut"].to("um").value)


def _from_percentages(sheet: Sheet, rows: list[Inputs]) -> Curve:
    points = []
    for row in rows:
        if not row.has("cut") and row not in (rows[0], rows[-1]):
            raise row.missing("cut")
        # “>13.8, 100 %” heads a sheet and is no point of the curve. A stage's own “>11.3, 96.8 %” is.
        if _has_cut(row) and not (row.sign("cut") == ">" and row["below"].to("%").value >= 100):
            points.append(row)
        elif not row.has("cut") and row.has("below") and 0 < row["below"].to("%").value < 100:
            row.warn("not-used", "below", _("this row has no cut, so it is left out as a back-up filter."))
    points.sort(key=_size, reverse=True)
    for row in rows:
        # A filter's “<0.53” repeats the last cut. Any other is probably a point of the curve.
        if row.sign("cut") == "<" and row.has("below") and _size(row) not in map(_size, points):
            message = _("“<” marks a back-up filter, so this row is left out. For a stage, drop the “<”.")
            row.warn("not-used", "below", message)
    _check_cuts(sheet, points)
    for larger, smaller in pairwise(points):
        message = _(
            "{share} lies below {cut}, but only {other_share} below the larger cut {other_cut}. "
            "The mass below a cut cannot rise as the cut gets smaller."
        ).format(
            share=smaller["below"].text(),
            cut=smaller["cut"].text(),
            other_share=larger["below"].text(),
            other_cut=larger["cut"].text(),
        )
        rule = _("Stage row {row} has no more mass below it than the larger cut.").format(row=smaller.number)
        sheet.require(smaller["below"] <= larger["below"], rule, smaller, "below", "curve-rises", message)
    return Curve([row["cut"] for row in points], [row["below"] for row in points])


def _check_cuts(sheet: Sheet, rows: list[Inputs]) -> None:
    if len(rows) < FEWEST_CUTS:
        raise sheet.inputs.missing("stages", _("at least {count} cuts are needed.").format(count=FEWEST_CUTS))
    for larger, smaller in pairwise(rows):
        message = _("{cut} must be smaller than the cut of row {row}.").format(
            cut=smaller["cut"].text(), row=larger.number
        )
        if larger.sign("cut") == ">":
            message += " " + _("If each mass is listed beside the cut of the stage above, say so under the table.")
        rule = _("The cut in stage row {row} is smaller than that in row {other}.").format(
            row=smaller.number, other=larger.number
        )
        sheet.require(smaller["cut"] < larger["cut"], rule, smaller, "cut", "cut-order", message)


def _in_impactor_order(sheet: Sheet, rows: list[Inputs], shifted: bool) -> list[Inputs]:
    """Top stage first, filters last."""
    sizes = [_size(row) for row in rows if _has_cut(row)]
    ascending = len(sizes) > 1 and sizes[0] < sizes[-1]
    ordered = rows[::-1] if ascending else rows
    staged = [row for row in ordered if _has_cut(row)]
    for row in ordered[shifted : ordered.index(staged[-1]) if staged else 0]:
        if not _has_cut(row):
            raise row.missing("cut", _("a cut is needed. Only a back-up filter, after the last stage, has none."))
    if shifted:
        return ordered
    by_size = sorted(staged, key=_size, reverse=True)
    if by_size != staged:
        sheet.inputs.warn(
            "cut-order", "stages", _("the cuts are out of order and were sorted. Check for a typing slip.")
        )
    return by_size + ordered[len(staged) :]


def _shifted_labels(rows: list[Inputs]) -> list[Inputs]:
    """The rows that print each stage's own cut, which is one row down."""
    top, *below = rows
    labels = [row for row in below if _has_cut(row)]
    if not labels:
        return labels
    if top.has("cut") and _size(top) != _size(labels[0]):
        top.warn("not-used", "cut", _("not used, because each stage takes the cut of the next row. Is that right?"))
    # A filter's “<0.53” is the only place for the last stage's cut, unless the row before has it too.
    filters = below[len(labels) :]
    if filters and filters[0].has("cut") and _size(filters[0]) < _size(labels[-1]):
        labels.append(filters[0])
    return labels


def _from_masses(sheet: Sheet, rows: list[Inputs]) -> Curve:
    shifted = sheet.inputs.text("cut_labels") == "above"
    rows = _in_impactor_order(sheet, rows, shifted)
    labels = _shifted_labels(rows) if shifted else [row for row in rows if _has_cut(row)]
    _check_cuts(sheet, labels)
    if len(labels) == len(rows):
        message = _("there is no back-up filter, so nothing is counted below the last cut. Add it with a blank cut.")
        sheet.inputs.warn("no-filter", "stages", message)

    table = sheet.table("catch", _("Mass caught on each stage"))
    table.cells("row", _("Input row"), [str(row.number) for row in rows])
    own_cuts = [row["cut"] for row in labels] + [None] * (len(rows) - len(labels))
    cuts = table.each("cut", _("Stage's own cut"), "d", own_cuts, "um")
    masses = table.each(
        "mass", _("Net mass"), "m", [_net_mass(sheet, row) for row in rows], "mg", THESIS.cited(_("appendix B"))
    )
    caught = sheet.step("catch.total", _("Total catch"), "m_total", total(masses), "mg")
    sheet.require(caught > 0, _("Some mass was caught."), sheet.inputs, "stages", "no-mass", _("every mass is zero."))
    finer = [
        sum((masses[row] for row in range(stage + 2, len(rows))), masses[stage + 1]) for stage in range(len(rows) - 1)
    ]
    shares = [mass / caught for mass in [*finer, 0 * masses[-1]][: len(labels)]]
    blanks = [None] * (len(rows) - len(labels))
    below = table.each("below", _("Mass below cut"), "M", [*shares, *blanks], "%", EPRI.worksheet("3-1"))
    _compare_printed_shares(labels, below)
    return Curve([cuts[row] for row in range(len(labels))], [below[row] for row in range(len(labels))])


def _net_mass(sheet: Sheet, row: Inputs) -> Expr:
    if not row.has("tare") and not row.has("gross"):
        if not row.has("mass"):
            raise row.missing("mass", _("enter the net mass, or tare and gross weights. Enter 0 for an empty stage."))
        return row["mass"]
    tare, gross = row["tare"], row["gross"]
    message = _("{gross} is less than the tare of {tare}.").format(gross=gross.text(), tare=tare.text())
    rule = _("The gross weight in stage row {row} is not below its tare.").format(row=row.number)
    sheet.require(gross >= tare, rule, row, "gross", "negative-mass", message)
    net = gross - tare
    if row.has("mass"):
        weighed, printed = net.to("mg").value, row["mass"].to("mg").value
        if abs(weighed - printed) > _PRINTED_MASS_TOLERANCE * max(weighed, printed) + 1e-9:
            message = _("{printed} does not match gross − tare, {weighed:.4g} mg. The weights are used.")
            row.warn("mass-mismatch", "mass", message.format(printed=row["mass"].text(), weighed=weighed))
    return net


def _compare_printed_shares(labels: list[Inputs], below: Column) -> None:
    for position, row in enumerate(labels):
        if row.has("below") and abs((row["below"] - below[position]).to("").value) > _PRINTED_SHARE_TOLERANCE:
            message = _("{printed} does not match the {computed} that the masses give. The masses are used.")
            row.warn(
                "share-mismatch", "below", message.format(printed=row["below"].text(), computed=below[position].text())
            )

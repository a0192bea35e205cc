"""Which units make the build margin, and why each is in or out."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from workbench.engine.formulas.entries import Entry
from workbench.engine.formulas.formula import Expr
from workbench.engine.formulas.functions import left_over, sum_of_run
from workbench.engine.worksheets.sheet import Sheet
from workbench.i18n import N_, _

_FEWEST_UNITS = 5
MOST_YEARS_OLD = 10

NEWEST_FIVE = N_("In: one of the five newest")
NEWEST_SHARE = N_("In: among the newest that make 20 %")
CREDITED_ADDED = N_("In: credited, added to reach 20 %")
OLD_ADDED = N_("In: over ten years old, added to reach 20 %")
OLD_DROPPED = N_("Out: over ten years old")
CREDITED = N_("Out: credited")
NOT_NEEDED = N_("Out: newer units are enough")
IN_SAMPLE = (NEWEST_FIVE, NEWEST_SHARE, CREDITED_ADDED, OLD_ADDED)


def summed(name: str, cells: Sequence[Entry]) -> Expr:
    return sum_of_run(f"sample.{name}.{len(cells)}", _("Net generation"), cells, "MWh")


def _fill(sheet: Sheet, name: str, pool: Sequence[Entry], held: Expr | None, needed: Entry, fewest: int = 0) -> int:
    """How many of the pool's first units bring the sample to what is needed, or all of them if none do."""

    def reaches(count: int) -> Expr:
        added = summed(name, pool[:count])
        return left_over(added if held is None else held + added, needed) >= 0

    running = list(accumulate((cell.value for cell in pool), initial=0.0 if held is None else held.value))
    count = min(max(bisect_left(running, needed.value * (1 - 1e-12)), fewest), len(pool))
    # The workbook cannot choose again, but it can tell when the same units would no longer be chosen.
    for size in range(max(count - 1, min(fewest, count)), count + 1):
        texts = (
            _("With {count} {group} units the sample reaches 20 %."),
            _("With {count} {group} units the sample is short of 20 %."),
        )
        group = {"newest": _("uncredited"), "credited": _("credited"), "old": _("old")}[name]
        sheet.branch(reaches(size), *(text.format(count=size, group=group) for text in texts))
    return count


def choose_sample(
    sheet: Sheet, uncredited: Sequence[Entry], credited: Sequence[Entry], young: int, needed: Entry
) -> list[str]:
    """The reason for each unit, uncredited ones first.

    Both lists hold generation, newest unit first. The first `young` uncredited units are at most ten years old.
    """
    # Both candidate sets start at the newest unit, so the longer one generates more.
    first = _fill(sheet, "newest", uncredited, None, needed, _FEWEST_UNITS)
    reasons = [NEWEST_SHARE if first > _FEWEST_UNITS else NEWEST_FIVE] * first
    reasons += [NOT_NEEDED] * (len(uncredited) - first)
    added = 0
    if first > young:
        held = summed("young", uncredited[:young])
        added = _fill(sheet, "credited", credited, held, needed)
        restored = _fill(sheet, "old", uncredited[young:], held + summed("credited", credited[:added]), needed)
        reasons[young:] = [OLD_ADDED] * restored + [OLD_DROPPED] * (len(uncredited) - young - restored)
    return reasons + [CREDITED_ADDED] * added + [CREDITED] * (len(credited) - added)

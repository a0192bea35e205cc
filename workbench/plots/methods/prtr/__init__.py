"""What a site handled, and where each substance went."""

from workbench.i18n import N_
from workbench.plots.drawing import Drawing
from workbench.plots.methods.prtr.balance import balance
from workbench.plots.methods.prtr.handled import handled

PLOTS = {
    "handled": Drawing(N_("Amounts handled against the threshold"), handled),
    "balance": Drawing(N_("Mass balance"), balance),
}

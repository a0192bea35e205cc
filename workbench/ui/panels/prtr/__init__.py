"""The PRTR wizard's panels."""

from workbench.ui.panels.prtr.balance import BalancePanel
from workbench.ui.panels.prtr.panels import FuelPanel, ProcessPanel

PANELS = {"contents": FuelPanel, "processes": ProcessPanel, "balance": BalancePanel}

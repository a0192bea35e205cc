"""The flare's plots."""

from workbench.i18n import N_
from workbench.plots.drawing import Drawing
from workbench.plots.methods.flare.calendar import calendar
from workbench.plots.methods.flare.months import months
from workbench.plots.methods.flare.readings import readings

PLOTS = {
    "readings": Drawing(N_("Flow, methane and temperature"), readings, height=1.2),
    "months": Drawing(N_("Emissions of each month, by cause"), months),
    "calendar": Drawing(N_("Why minutes earned 0 %"), calendar, height=1.2),
}

"""A storage tank: its drawing, and its losses by cause and by month."""

from workbench.i18n import N_
from workbench.plots.drawing import Drawing
from workbench.plots.methods.tank.drawing import tank
from workbench.plots.methods.tank.losses import causes, months

PLOTS = {
    "tank": Drawing(N_("The tank, to scale"), tank),
    "causes": Drawing(N_("Loss by cause"), causes, 0.8),
    "months": Drawing(N_("Loss by month"), months),
}

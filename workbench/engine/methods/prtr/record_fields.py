"""The inputs for laboratory sheets and waste manifests."""

from workbench.engine.methods.prtr.stream_fields import CONCENTRATION_UNITS, LARGEST_FLOWS, concentration
from workbench.engine.quantities.limits import at_least, at_most
from workbench.engine.studies import laboratory
from workbench.engine.studies.fields import QuantityField, TableField, TextField, TimeField
from workbench.engine.studies.renaming import folded_name
from workbench.i18n import N_

_LABORATORY = N_("Several samples of one stream")

SAMPLES = TableField(
    name="samples",
    key=(("series", "substance"), "outlet", "date"),
    across=("series",),
    label=N_("Samples"),
    help=N_("A series is one substance at one outlet. Its mean is weighted by flow. Name the series in its stream."),
    group=_LABORATORY,
    unused=laboratory.unless_named_in("streams", "samples", laboratory.names_of_sample),
    columns=(
        TextField(
            name="series",
            label=N_("Series"),
            help=N_("If blank, the series is named by its outlet and substance."),
            names="samples.series",
        ),
        TextField(name="date", label=N_("Date"), descriptive=True),
        concentration(N_("<0.01 mg/L takes half, and ND half of its series' detection limit."), is_result=True),
        QuantityField(
            name="flow",
            label=N_("Flow"),
            symbol="q",
            help=N_("The flow when it was taken, or the amount that the sample stands for."),
            units=("m3/day", "m3/h", "m3", "t", "t/day", "Nm3/h", "Nm3", "Am3/h", "Am3"),
            valid=(">= 0",),
            plausible=LARGEST_FLOWS,
        ),
        TextField(
            name="outlet", label=N_("Outlet"), help=N_("The drain or stack that was sampled."), names="samples.outlet"
        ),
        TextField(name="substance", label=N_("Substance"), help=N_("As the laboratory names it."), holds_cas=True),
        laboratory.O2_MEASURED,
        laboratory.O2_REFERENCE,
    ),
)

DETECTION_LIMITS = TableField(
    name="detection_limits",
    key=("series",),
    label=N_("Detection limits"),
    help=N_("A result of ND takes half of its series' limit. A substance's name alone holds for every outlet."),
    group=_LABORATORY,
    columns=(
        TextField(name="series", label=N_("Series"), required=True, names="samples.series"),
        QuantityField(
            name="limit",
            label=N_("Detection limit"),
            symbol="C_DL",
            required=True,
            units=CONCENTRATION_UNITS,
            valid=("> 0", "<= 100 %"),
            plausible=(
                *at_least("1e-9 ppm", "1e-9 ppm dry", "1e-9 ug/L", "1e-9 ug/Nm3", "1e-9 ug/Am3"),
                *at_most("1 %", "10000 ppm dry", "10 g/L", "10 g/Nm3", "10 g/Am3"),
            ),
        ),
    ),
)

MANIFESTS = TableField(
    name="manifests",
    key=("document", "date", "waste"),
    label=N_("Waste manifests"),
    help=N_("One row for each load. A stream that names the waste takes the year's total as its amount."),
    group=N_("Waste manifests"),
    unused=laboratory.unless_named_in("streams", "manifest", lambda row: {folded_name(row.get("waste", ""))} - {""}),
    columns=(
        TimeField(name="date", label=N_("Date"), help=N_("A load of another year is left out.")),
        TextField(name="waste", label=N_("Waste"), required=True, names="manifests.waste"),
        QuantityField(
            name="amount",
            label=N_("Amount"),
            symbol="Q",
            required=True,
            units=("kg", "t", "L", "m3"),
            valid=(">= 0",),
            plausible=at_most("1e5 t", "1e5 m3"),
        ),
        TextField(name="document", label=N_("Manifest number"), descriptive=True),
    ),
)

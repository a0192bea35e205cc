"""The inputs that only form PRTR 01 needs."""

from workbench.engine.methods.prtr.stream_fields import OUTLET
from workbench.engine.studies.fields import ChoiceField, Field, TextField
from workbench.i18n import N_


def _texts(owner: str, group: str, **labels: str) -> tuple[Field, ...]:
    return tuple(
        TextField(name=f"{owner}.{name}", label=label, descriptive=True, group=group) for name, label in labels.items()
    )


def _outlet(name: str, label: str, *values: str) -> ChoiceField:
    choices = tuple(choice for choice in OUTLET.choices if choice.value in values)
    return ChoiceField(name=name, label=label, choices=choices, help=N_("A stream's own receiver overrides it."))


FACILITY = (
    *_texts(
        "facility",
        "",
        name=N_("Name of the factory"),
        registration=N_("Factory registration number"),
        business=N_("Kind of business"),
    ),
    *_texts(
        "facility",
        N_("Address"),
        number=N_("Address number"),
        moo=N_("Village number (moo)"),
        soi=N_("Lane (soi)"),
        road=N_("Road"),
        subdistrict=N_("Subdistrict"),
        district=N_("District"),
        province=N_("Province"),
        postcode=N_("Postcode"),
        authority=N_("Municipality or subdistrict authority"),
    ),
    *_texts(
        "facility",
        N_("Coordinates: latitude and longitude, or UTM"),
        latitude=N_("Latitude, north"),
        longitude=N_("Longitude, east"),
        utm_x=N_("UTM X (WGS84)"),
        utm_y=N_("UTM Y (WGS84)"),
        utm_zone=N_("UTM zone"),
    ),
    *_texts(
        "facility",
        N_("Contact"),
        contact=N_("Contact person"),
        position=N_("Contact's position"),
        phone=N_("Telephone"),
        fax=N_("Fax"),
        email=N_("Email"),
    ),
)

OUTLETS = {
    "water": _outlet("receiving_water", N_("Receiving water"), "sewer", "river", "lake", "sea"),
    "waste": _outlet("waste_disposal", N_("Disposal of waste off site"), "landfill", "other"),
    "onsite": _outlet("onsite_disposal", N_("Disposal on site"), "landfill", "impoundment", "other"),
}
"""The question that the form asks about a destination."""

FORM_FIELDS = (
    OUTLETS["water"],
    OUTLETS["waste"],
    TextField(name="waste_disposal_other", label=N_("Other disposal off site"), help=N_("Say what “other” is.")),
    OUTLETS["onsite"],
    TextField(name="onsite_disposal_other", label=N_("Other disposal on site"), help=N_("Say what “other” is.")),
    *_texts(
        "reporter",
        N_("Signatures"),
        name=N_("Reporter's name"),
        position=N_("Reporter's position"),
        department=N_("Reporter's department"),
    ),
    *_texts("signatory", N_("Signatures"), name=N_("Signatory's name"), position=N_("Signatory's position")),
)

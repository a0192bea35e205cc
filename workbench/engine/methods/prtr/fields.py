"""The inputs that say what the site handled."""

from workbench.engine.quantities.dates import plain_year
from workbench.engine.quantities.limits import at_most
from workbench.engine.reference.substances import suggestions
from workbench.engine.studies.fields import FlagField, QuantityField, TableField, TextField
from workbench.i18n import N_

STOCK_UNITS = ("kg", "t", "L", "kL", "m3", "lb", "gal")
CONTENT_UNITS = ("%", "mg/kg", "ppm", "g/L", "mg/L")


def _stock(name: str, label: str, symbol: str, help: str, *, is_purchase: bool = False) -> QuantityField:
    return QuantityField(
        name=name,
        label=label,
        symbol=symbol,
        help=help,
        yearly=True,
        units=(*STOCK_UNITS, "t/month", "L/month") if is_purchase else STOCK_UNITS,
        valid=(">= 0",),
        plausible=at_most("5000000 t", "5000000 kL")
        + (at_most("500000 t/month", "500000 kL/month") if is_purchase else ()),
    )


def density(help: str) -> QuantityField:
    return QuantityField(
        name="density",
        label=N_("Density"),
        symbol="ρ",
        help=help,
        units=("kg/L", "g/cm3", "kg/m3"),
        valid=("> 0",),
        plausible=(">= 0.4 kg/L", "<= 20 kg/L"),
    )


def material(help: str = "", *, required: bool = False) -> TextField:
    return TextField(
        name="material",
        label=N_("Material"),
        help=help,
        required=required,
        names="materials.name",
    )


def substance(help: str = "", *, required: bool = False) -> TextField:
    help = help or N_(
        "Its name in English, Thai or Chinese, a synonym such as MEK, its CAS number, or its number on the list."
    )
    return TextField(
        name="substance",
        label=N_("Substance"),
        help=help,
        required=required,
        suggestions=suggestions,
        holds_cas=True,
    )


YEAR = QuantityField(
    name="year",
    label=N_("Year reported"),
    help=N_("The calendar year: 2024 or 2567."),
    required=True,
    valid=("> 0",),
    spelling=plain_year,
)

PREVIOUS = TextField(
    name="previous",
    label=N_("Last year's study"),
    help=N_("Optional: its title, if it is in this project. Figures that were left unchanged are pointed out."),
)

MATERIALS = TableField(
    name="materials",
    key=("name",),
    label=N_("Materials"),
    help=N_("One row for each product that was bought or in stock: paints, thinners, baths, coolants, fuels."),
    columns=(
        TextField(
            name="name",
            label=N_("Name"),
            required=True,
        ),
        _stock("opening", N_("Opening stock"), "A_open", N_("On 1 January. Leave it blank if there was none.")),
        _stock(
            "purchased",
            N_("Purchased"),
            "A_bought",
            N_("In the year. Leave it blank if the ledger has it."),
            is_purchase=True,
        ),
        _stock("closing", N_("Closing stock"), "A_close", N_("On 31 December. Leave it blank if there was none.")),
        density(N_("Needed only where a volume must become a mass.")),
        TextField(
            name="item",
            label=N_("Item code"),
            help=N_("Its code in the ledger and the stock sheet. Without one, it is found there by its name."),
        ),
    ),
)

CONTENTS = TableField(
    name="contents",
    key=("material", ("substance", "cas")),
    across=("substance", "material"),
    label=N_("Contents"),
    help=N_("One row for each substance in each material, from section 3 of its safety data sheet."),
    columns=(
        material(required=True),
        substance(),
        QuantityField(
            name="content",
            label=N_("Content"),
            symbol="W",
            help=N_("By mass, or per litre. A range (10–20 %) takes its middle, and <0.1 % takes half."),
            required=True,
            units=CONTENT_UNITS,
            bare=True,
            signs="<>",
            ranges=True,
            valid=(">= 0", "<= 100 %"),
            plausible=("<= 1900 g/L",),
        ),
        TextField(
            name="formula",
            label=N_("Chemical formula"),
            help=N_("Of a metal compound, such as NiSO4·6H2O, so that only its metal counts. Blank: the library's."),
        ),
        TextField(
            name="cas",
            label=N_("CAS number"),
            help=N_("It decides where the name differs. Either of the two is enough."),
            holds_cas=True,
        ),
        FlagField(
            name="soluble",
            label=N_("Soluble"),
            help=N_("Only for a copper compound: number 27 is copper and its soluble salts."),
        ),
    ),
)

OWN_SUBSTANCES = TableField(
    name="own_substances",
    key=("name",),
    label=N_("Your own names and compounds"),
    help=N_("Names that the library lacks, and what each counts as. They hold for the whole study."),
    group=N_("Your own names and compounds"),
    columns=(
        TextField(
            name="name",
            label=N_("Name"),
            help=N_("As your data sheets write it."),
            required=True,
            holds_cas=True,
        ),
        TextField(
            name="substance",
            label=N_("Counts as"),
            help=N_("A listed substance, a metal's group, or a compound that the library knows."),
            required=True,
            suggestions=suggestions,
            holds_cas=True,
        ),
        TextField(
            name="formula",
            label=N_("Chemical formula"),
            help=N_("Of a metal compound, such as NiSO4·6H2O, so that only its metal counts."),
        ),
        TextField(
            name="cas",
            label=N_("CAS number"),
            holds_cas=True,
        ),
    ),
)

PRODUCED = TableField(
    name="produced",
    key=("substance",),
    label=N_("Produced on site"),
    help=N_("Listed substances that the site makes, by-products included."),
    group=N_("Substances made on site"),
    columns=(
        substance(required=True),
        QuantityField(
            name="amount",
            label=N_("Amount"),
            symbol="A_made",
            required=True,
            yearly=True,
            units=("kg", "t", "kg/day"),
            valid=(">= 0",),
            plausible=at_most("5000000 t", "15000 t/day"),
        ),
    ),
)

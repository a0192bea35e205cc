"""The ledger, the stock sheet, and what the user decides about their items."""

from workbench.engine.studies.fields import QuantityField, TableField, TextField, TimeField
from workbench.engine.studies.goods import GoodsField
from workbench.i18n import N_

_GROUP = N_("From a ledger and a stock sheet")
_ITEM = TextField(name="item", label=N_("Item code"), help=N_("Without one, lines are summed by their name."))
_NAME = TextField(name="name", label=N_("Name"))
_IN_PACKS = N_("A mass, a volume or a number of packs, such as 4 drum.")
_SIZE_UNITS = ("kg", "L", "t", "g", "mL", "lb", "gal")
_PLAUSIBLE_SIZES = (">= 1 g", ">= 1 mL", "<= 50 t", "<= 50 kL")

LEDGER = TableField(
    name="ledger",
    label=N_("Purchase ledger"),
    help=N_("One line for each receipt or return. Several files make one ledger."),
    group=_GROUP,
    stays_in_files=True,
    is_aside=lambda row: True,  # Whether a line's fault matters depends on what its item is.
    columns=(
        TimeField(name="date", label=N_("Date"), help=N_("Lines of other years are left out.")),
        TextField(name="document", label=N_("Document"), descriptive=True),
        _ITEM,
        _NAME,
        GoodsField(
            name="quantity",
            label=N_("Quantity bought"),
            symbol="q",
            help=N_("A mass, a volume or a number of packs, such as 4 drum. A return is negative."),
            required=True,
        ),
        GoodsField(
            name="returned",
            label=N_("Returned"),
            symbol="q_back",
            help=N_("For a ledger that has its returns in a column of their own. It is subtracted."),
            valid=(">= 0",),
        ),
        QuantityField(
            name="cost",
            label=N_("Cost"),
            help=N_("In any currency. It only helps to rank the items."),
            plausible=(">= -1e15", "<= 1e15"),
            descriptive=True,
        ),
    ),
)

STOCK = TableField(
    name="stock",
    label=N_("Stock sheet"),
    help=N_("Each item's stock at the start and the end of the year. The rows of one item are added up."),
    group=_GROUP,
    stays_in_files=True,
    is_aside=lambda row: True,
    columns=(
        _ITEM,
        _NAME,
        GoodsField(
            name="opening", label=N_("Opening stock"), symbol="q_open", help=_IN_PACKS, required=True, valid=(">= 0",)
        ),
        GoodsField(
            name="closing", label=N_("Closing stock"), symbol="q_close", help=_IN_PACKS, required=True, valid=(">= 0",)
        ),
        QuantityField(
            name="pack_size",
            label=N_("Pack size"),
            symbol="S",
            help=N_("What one pack of this row holds."),
            units=_SIZE_UNITS,
            valid=("> 0",),
            plausible=_PLAUSIBLE_SIZES,
        ),
    ),
)

PACKS = TableField(
    name="packs",
    key=("item", "pack"),
    label=N_("Pack sizes"),
    help=N_("What a drum, a pail or a bag of an item holds, where the stock sheet does not say."),
    group=_GROUP,
    columns=(
        TextField(name="item", label=N_("Item code"), help=N_("Or its name, if it has no code."), required=True),
        TextField(name="pack", label=N_("Pack"), help=N_("As the ledger writes it."), required=True),
        QuantityField(
            name="size",
            label=N_("Pack size"),
            symbol="S",
            required=True,
            units=_SIZE_UNITS,
            valid=("> 0",),
            plausible=_PLAUSIBLE_SIZES,
        ),
    ),
)

IGNORED = TableField(
    name="ignored",
    key=("item",),
    label=N_("Ignored items"),
    help=N_("The items that are no chemicals, and are left out."),
    group=_GROUP,
    columns=(
        TextField(
            name="item",
            label=N_("Item code"),
            help=N_("Or its name. SP-* stands for every item that starts with SP- and is no material."),
            required=True,
        ),
        TextField(name="reason", label=N_("Reason"), descriptive=True),
    ),
)

TABLES = (LEDGER, STOCK, PACKS, IGNORED)

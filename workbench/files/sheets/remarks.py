"""What the reader has to say of a sheet as a whole."""

from enum import StrEnum
from typing import NamedTuple

from workbench.engine.findings import Finding, Level
from workbench.engine.reference.data_sheets import DataSheet
from workbench.i18n import _


class Remark(StrEnum):
    """Each is the code of a finding."""

    SCAN = "scan"
    RECOGNISED = "recognised-text"
    NOT_A_SHEET = "not-a-sheet"
    NO_COMPONENTS = "no-components"
    NO_HEADING = "no-composition-heading"
    PAGE_WITHOUT_TEXT = "page-without-text"
    SEVERAL_PRODUCTS = "several-products"
    UNCLEAR_DENSITY = "unclear-density"
    UNCLEAR_DATE = "unclear-date"

    @property
    def finding(self) -> Finding:
        message = {
            Remark.SCAN: _("This is a scan, or its text cannot be read. Type its rows from the page."),
            Remark.RECOGNISED: _(
                "This is a scan whose text a program has guessed. Check every figure against the page."
            ),
            Remark.NOT_A_SHEET: _("This does not look like a safety data sheet: it has none of the usual sections."),
            Remark.NO_COMPONENTS: _("No component with a CAS number was found. Look at the composition on the page."),
            Remark.NO_HEADING: _(
                "No section on the composition was found. Check that these rows are the product's components."
            ),
            Remark.PAGE_WITHOUT_TEXT: _("A page of the composition is a picture. Add any rows that it has."),
            Remark.SEVERAL_PRODUCTS: _(
                "The file has more than one composition, perhaps of several products. Only the first was read."
            ),
            Remark.UNCLEAR_DENSITY: _("The density can be read in more than one way. Check it against the page."),
            Remark.UNCLEAR_DATE: _("The revision date's day and month may be the other way round."),
        }[self]
        level = {Remark.NOT_A_SHEET: Level.ERROR, Remark.UNCLEAR_DATE: Level.NOTE}.get(self, Level.WARNING)
        return Finding(level, self.value, "", message)


class Mention(NamedTuple):
    """A CAS number in the composition that was not taken for a row."""

    cas: str
    is_alone: bool
    """It has a cell to itself, as a row's would."""


class Extract(NamedTuple):
    """What the child process answers. It knows neither the user's language nor the listed substances."""

    sheet: DataSheet
    remarks: tuple[Remark, ...] = ()
    mentioned: tuple[Mention, ...] = ()

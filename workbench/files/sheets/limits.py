"""How much is read, and why a file is refused."""

from enum import StrEnum

from workbench.i18n import _

LARGEST_FILE = 50 * 2**20
"""Bytes."""
MOST_PAGES = 500
MOST_SECONDS = 30.0
"""For one file, or one picture."""
MOST_PIXELS = 40_000_000
"""Of one picture: an A4 page at a scale of 9."""


class Cause(StrEnum):
    """Each is the code of a finding."""

    TOO_LARGE = "too-large"
    TOO_LONG = "too-many-pages"
    NOT_PDF = "not-pdf"
    PASSWORD = "password"
    DAMAGED = "damaged"
    CRASHED = "crashed"
    TOO_SLOW = "too-slow"
    NO_READER = "no-reader"
    NO_PAGE = "no-such-page"

    @property
    def message(self) -> str:
        return {
            Cause.TOO_LARGE: _("it is larger than {size} MB.").format(size=LARGEST_FILE // 2**20),
            Cause.TOO_LONG: _("it has more than {count} pages. Save each sheet as a file of its own.").format(
                count=MOST_PAGES
            ),
            Cause.NOT_PDF: _("it is not a PDF."),
            Cause.PASSWORD: _("it needs a password. Ask the supplier for a copy without one."),
            Cause.DAMAGED: _("it is damaged. Ask the supplier for another copy."),
            Cause.CRASHED: _("it made the PDF reader stop. Ask the supplier for another copy."),
            Cause.TOO_SLOW: _("the PDF reader took too long over it. Ask the supplier for another copy."),
            Cause.NO_READER: _("the PDF reader did not start. Install the program again."),
            Cause.NO_PAGE: _("it has no such page."),
        }[self]


class Refused(Exception):
    def __init__(self, cause: Cause) -> None:
        super().__init__(cause)
        self.cause = cause

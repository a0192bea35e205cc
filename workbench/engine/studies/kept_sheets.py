"""The safety data sheets that a study keeps: each PDF, and its rows as the user has settled them."""

from dataclasses import dataclass, field
from datetime import date

from workbench.engine.findings import Level
from workbench.engine.quantities.dates import shown_date
from workbench.engine.reference.data_sheets import Box, Component, Content, DataSheet, Doubt, DoubtCode
from workbench.i18n import _

NO_MASS_CONTENT = frozenset({DoubtCode.NO_CONTENT, DoubtCode.SHARED_CONTENT, DoubtCode.BY_VOLUME, DoubtCode.BALANCE})
"""What is printed for such a row is not its own content by mass."""


@dataclass(frozen=True)
class KeptRow:
    name: str = ""
    cas: str = ""
    content: str = ""
    """By mass, as it would be typed: `10–20 %`."""
    formula: str = ""
    soluble: str = ""
    """Of a copper compound: `yes` or `no`, once the user has said."""
    printed: str = ""
    """The content that was read."""
    page: int = 1
    box: Box | None = None
    """None for a row that the user added."""
    cas_box: Box | None = None
    content_box: Box | None = None
    doubts: tuple[Doubt, ...] = ()
    """Those that are still to be settled."""
    shared: int = 0
    is_left_out: bool = False

    @property
    def cells(self) -> dict[str, str]:
        """What it puts into the study's contents."""
        cells = {"substance": self.name, "cas": self.cas, "content": self.content, "formula": self.formula}
        cells["soluble"] = self.soluble
        return {column: text for column, text in cells.items() if text}

    @property
    def is_counted(self) -> bool:
        return not self.is_left_out and bool(self.cells)


@dataclass(frozen=True)
class KeptSheet:
    file: str
    """The name without its folder. It is only ever shown, never opened."""
    sha256: str
    pages: int = 1
    product: str = ""
    supplier: str = ""
    revised: date | None = None
    density: str = ""
    """As it would be typed."""
    density_page: int = 0
    """0 if the user typed the density."""
    density_box: Box | None = None
    rows: tuple[KeptRow, ...] = ()
    doubts: tuple[str, ...] = ()
    """About the sheet as a whole, and still to be settled."""
    notes: tuple[str, ...] = ()
    material: str = ""
    """Empty until the user has chosen it, or has confirmed the suggestion."""
    is_confirmed: bool = False
    pdf: bytes = field(default=b"", compare=False, repr=False)
    """Every copy of the sheet, in any year or step of undo, shares this one object."""

    @property
    def title(self) -> str:
        return self.product or self.file

    @property
    def is_doubted(self) -> bool:
        return bool(self.doubts) or any(row.doubts and not row.is_left_out for row in self.rows)

    @property
    def described(self) -> str:
        if self.revised is None:
            return self.file
        return _("{file}, revised {date}").format(file=self.file, date=shown_date(self.revised))

    def origin(self, page: int) -> str:
        """What a cell keeps as its origin. It is the same in every language."""
        revision = f" ({self.revised.isoformat()})" if self.revised else ""
        return f"{self.file}{revision}, p. {page}" if page else f"{self.file}{revision}"


def content_text(content: Content) -> str:
    """A content as a user would type it. Empty if it has no bound."""
    low, high = ("" if bound is None else f"{bound:.10g}" for bound in content)
    if low and high:
        return f"{low} %" if low == high else f"{low}–{high} %"
    if high:
        return f"<{high} %"
    return f">{low} %" if low else ""


def kept_sheet(read: DataSheet, file: str, sha256: str, pdf: bytes) -> KeptSheet:
    """What was read, as an unconfirmed sheet."""
    doubts = tuple(str(each.message) for each in read.findings if each.level is not Level.NOTE)
    return KeptSheet(
        file,
        sha256,
        read.page_count,
        read.product or "",
        read.supplier or "",
        read.revised,
        f"{read.density.value:.6g} kg/L" if read.density else "",
        read.density.page if read.density else 0,
        read.density.box if read.density else None,
        tuple(map(_kept_row, read.components)),
        doubts,
        tuple(str(each.message) for each in read.findings if each.level is Level.NOTE),
        pdf=pdf,
    )


def _kept_row(read: Component) -> KeptRow:
    printed = content_text(Content(read.low, read.high))
    is_own_mass = not read.shared and all(doubt.code not in NO_MASS_CONTENT for doubt in read.doubts)
    return KeptRow(
        read.name,
        read.cas or "",
        printed if is_own_mass else "",
        printed=printed,
        page=read.page,
        box=read.box,
        cas_box=read.cas_box,
        content_box=read.content_box,
        doubts=read.doubts,
        shared=read.shared,
    )

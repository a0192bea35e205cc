"""Made-up safety data sheets: as a PDF, and as a study keeps them."""

import hashlib
from datetime import date

from workbench.engine.reference.data_sheets import Box, Component, DataSheet, Density, Doubt, DoubtCode
from workbench.engine.studies.kept_sheets import kept_sheet

PRIMER = [("Epoxy resin", "25068-38-6", 25, 35), ("Xylene", "1330-20-7", 10, 20), ("Toluene", "108-88-3", None, 4)]
MISPRINT = Doubt(DoubtCode.CHECK_DIGIT, "The check digit is wrong.", "108-10-1")
_FIRST_ROW, _ROW_HEIGHT, _PAGE_HEIGHT = 150, 22, 842


def pdf_of(*pages):
    """An A4 PDF. Each page is a list of texts, with their distances from its left and its top."""
    objects = ["<</Type/Catalog/Pages 2 0 R>>", "", "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>"]
    for texts in pages:
        stream = "\n".join(f"BT /F 10 Tf {x} {_PAGE_HEIGHT - y} Td ({text}) Tj ET" for x, y, text in texts)
        objects.append(f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream")
        fonts = "/Resources<</Font<</F 3 0 R>>>>"
        objects.append(f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]{fonts}/Contents {len(objects)} 0 R>>")
    kids = " ".join(f"{number} 0 R" for number in range(5, len(objects) + 1, 2))
    objects[1] = f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>"
    body, offsets = "%PDF-1.4\n", ""
    for number, text in enumerate(objects, 1):
        offsets += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{text}\nendobj\n"
    size = len(objects) + 1
    table = f"xref\n0 {size}\n0000000000 65535 f \n{offsets}trailer<</Size {size}/Root 1 0 R>>"
    return f"{body}{table}\nstartxref\n{len(body)}\n%%EOF\n".encode()


def sheet_pdf(product="Epoxy primer grey", rows=PRIMER, revised="2024-03-15", density=1.25):
    """Its composition is on page 2, and its density on page 3."""
    first = ["SAFETY DATA SHEET", f"Revision date: {revised}", "1. Identification", f"Product name: {product}"]
    second = [(50, 90, "3. Composition/information on ingredients")]
    printed = [(name, cas, f"{low} - {high}" if low else f"< {high}") for name, cas, low, high, *_doubts in rows]
    for number, cells in enumerate([("Chemical name", "CAS No.", "% by weight"), *printed], -1):
        second += [(x, _FIRST_ROW + number * _ROW_HEIGHT, text) for x, text in zip((50, 280, 420), cells, strict=True)]
    second.append((50, 500, "4. First-aid measures"))
    third = [(50, 90, "9. Physical and chemical properties"), (50, 120, f"Density: {density} g/cm3")]
    third.append((50, 200, "10. Stability and reactivity"))
    return pdf_of([(50, 60 + 30 * line, text) for line, text in enumerate(first)], second, third)


def kept(file="PT-2002.pdf", product="Epoxy primer grey", rows=PRIMER, revised="2024-03-15", density=1.25):
    """As the reader would give it. A row may end in doubts."""
    components = []
    for number, (name, cas, low, high, *doubts) in enumerate(rows):
        line = _FIRST_ROW + number * _ROW_HEIGHT
        boxes = [Box(left, line - 10, right, line + 3) for left, right in ((50, 470), (280, 340), (420, 470))]
        shared = int(any(doubt.code is DoubtCode.SHARED_CONTENT for doubt in doubts))
        components.append(Component(name, cas, low, high, 2, *boxes, tuple(doubts), shared))
    found = Density(density, 3, Box(50, 110, 160, 123)) if density else None
    read = DataSheet(file, product, "", date.fromisoformat(revised), found, tuple(components), (), ((595, 842),) * 3)
    pdf = sheet_pdf(product, rows, revised, density)
    return kept_sheet(read, file, hashlib.sha256(pdf).hexdigest(), pdf)

"""Reading safety data sheets against the PDF library's plain text of them, on made-up sheets of nine pages."""

import random
from collections.abc import Iterator

import pypdfium2

from benchmarks.measure import Result, best_of
from tools.made_pdf import made_pdf
from workbench.files.sheets import reading
from workbench.files.sheets.sources import Pdf

_SHEETS = 100
_TITLES = (
    *("Identification", "Hazards identification", "Composition/information on ingredients", "First aid measures"),
    *("Fire-fighting measures", "Accidental release measures", "Handling and storage", "Exposure controls"),
    *("Physical and chemical properties", "Stability and reactivity", "Toxicological information"),
    *("Ecological information", "Disposal considerations", "Transport information", "Regulatory information"),
    "Other information",
)
_COMPONENTS = {"Toluene": "108-88-3", "Xylene": "1330-20-7", "Acetone": "67-64-1", "Talc": "14807-96-6"}
_COMPONENTS |= {"Zinc oxide": "1314-13-2", "Ethanol": "64-17-5", "Water": "7732-18-5", "Methanol": "67-56-1"}
_WORDS = "keep the container closed in a cool place and wash hands after work with plenty of clean water"
_LINES_OF_A_SECTION, _LINES_OF_A_PAGE = 26, 50


def _sheet(number: int) -> Pdf:
    chance = random.Random(number)
    table = [f"{name:30}{cas:20}{chance.randint(1, 9)} - 15" for name, cas in _COMPONENTS.items()]
    facts = {
        1: [f"Product name:    Paint {number}", "Supplier:    Paint Ltd.", "Revision date:    2024-03-15"],
        3: [f"{'Chemical name':30}{'CAS No.':20}Weight %", *table],
        9: ["Vapour density:    3.1", "Relative density:    1.2"],
    }
    lines = []
    for section, title in enumerate(_TITLES, 1):
        lines += [f"SECTION {section}: {title}", *facts.get(section, [])]
        prose = (" ".join(chance.choices(_WORDS.split(), k=10)) for _line in range(_LINES_OF_A_SECTION))
        lines += [f"{'Advice':20}{each}." for each in prose]
    pages = (lines[start : start + _LINES_OF_A_PAGE] for start in range(0, len(lines), _LINES_OF_A_PAGE))
    text = "\f".join("\n".join([f"Paint {number}    Page {at}", *page]) for at, page in enumerate(pages, 1))
    return Pdf(f"{number}.pdf", made_pdf(text))


def run() -> Iterator[Result]:
    files = [_sheet(number) for number in range(_SHEETS)]

    def plain_text() -> None:
        for file in files:
            with pypdfium2.PdfDocument(file.data) as document:
                for page in document:
                    page.get_textpage().get_text_range()

    def read() -> None:
        reading._CHILD.close()  # Starting the child is part of every run.
        if any(len(sheet.components) != len(_COMPONENTS) or not sheet.density for sheet in reading.read_sheets(files)):
            raise SystemExit("A made-up sheet was misread.")

    own, theirs = best_of(read, 3), best_of(plain_text, 3)
    name = f"Safety data sheets, {_SHEETS} against their plain text"
    yield Result(name, own / theirs, 5, "×", at_least=False, detail=f"{own:.2f} s against {theirs:.2f} s")

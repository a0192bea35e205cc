"""PDFs for the tests and the benchmark, laid out as their text is typed. They need no font of the machine's."""

import re

_SIZE, _WIDTH, _LEADING, _MARGIN = 8, 4.8, 11, 30
A4, LETTER = (595, 842), (612, 792)
_CELL = re.compile(r"\S+(?: \S+)*")
_TURNED = {0: "1 0 0 1 0 0", 90: "0 1 -1 0 {height} 0", 180: "-1 0 0 -1 {width} {height}", 270: "0 -1 1 0 0 {width}"}


def made_pdf(
    text: str, paper: tuple[int, int] = A4, turn: int = 0, upright: bool = True, extra: str = "", trailer: str = ""
) -> bytes:
    """A form feed starts a page, and a line that starts with ^ stands half a line higher, as do those after it.

    The text is stored turned by `turn` degrees, and shown so unless `upright`. `extra` is drawn first on each page.
    Each sign outside ASCII is drawn as an x, and reads as itself. There can be 128 of them.
    """
    codes = {sign: 128 + index for index, sign in enumerate(sorted({sign for sign in text if not sign.isascii()}))}
    width, height = paper
    box = f"{height} {width}" if turn % 180 else f"{width} {height}"
    mapping = "".join(f"1 beginbfchar <{code:02x}> <{ord(sign):04x}> endbfchar\n" for sign, code in codes.items())
    pages = text.split("\f")
    kids = " ".join(f"{5 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>",
        "<</Type/Font/Subtype/Type1/BaseFont/Courier/ToUnicode 4 0 R"
        f"/Encoding<</BaseEncoding/WinAnsiEncoding/Differences[128{'/x' * 128}]>>>>",
        _stream(f"begincmap\n1 begincodespacerange <00> <ff> endcodespacerange\n{mapping}endcmap"),
    ]
    for page in pages:
        objects.append(
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 {box}]/Rotate {turn * upright}"
            f"/Resources<</Font<</F 3 0 R>>>>/Contents {len(objects) + 2} 0 R>>"
        )
        matrix = _TURNED[turn].format(width=width, height=height)
        objects.append(_stream(f"{matrix} cm {extra}\n{_drawn(page, height, codes)}"))
    body, places = "%PDF-1.4\n", ""
    for number, each in enumerate(objects, 1):
        places += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{each}\nendobj\n"
    count = len(objects) + 1
    end = f"trailer\n<</Size {count}/Root 1 0 R{trailer}>>\nstartxref\n{len(body)}\n%%EOF\n"
    return f"{body}xref\n0 {count}\n0000000000 65535 f \n{places}{end}".encode("ascii")


def _stream(content: str) -> str:
    return f"<</Length {len(content)}>>\nstream\n{content}\nendstream"


def _drawn(page: str, height: int, codes: dict[str, int]) -> str:
    drawn = []
    y = float(height - _MARGIN)
    for line in page.split("\n"):
        y -= _LEADING / 2 if line.startswith("^") else _LEADING
        for cell in _CELL.finditer(re.sub(r"^\^", " ", line)):
            signs = bytes(codes.get(sign, ord(sign)) for sign in cell[0]).hex()
            drawn.append(f"BT /F {_SIZE} Tf {_MARGIN + _WIDTH * cell.start():.1f} {y} Td <{signs}> Tj ET")
    return "\n".join(drawn)

"""The product's name and its supplier's."""

import re
from collections.abc import Iterator, Sequence

from workbench.files.sheets.characters import is_only, says, wording
from workbench.files.sheets.labels import Labelled, labelled
from workbench.files.sheets.lines import Line, Span
from workbench.files.sheets.sections import is_numbered_title

_NO_NAME = wording(
    r":|^\d+\.|\b(?:page|section|this|the|is|it|from|please|identification|information|according|emergency)\b",
    r"safety (?:data|information)|data sheet|\bm?sds\b|sicherheitsdatenblatt|fiche (?:de donnees|signaletique)",
    "ข้อมูลความปลอดภัย|安全[資资]料表|安全技[術术][說说]明|安全[数數][据據]|安全データ|안전보건자료",
)
_PRODUCT = (
    wording(
        r"(?:(?:commercial )?product|trade|material|commercial|brand) name(?:\(s\)|s)?\.?"
        r"(?: (?:/|or|&|and) (?:designation|identifier|synonyms?|code))?|name of (?:the )?product",
        r"handelsname|produktname|nom (?:du produit|commercial)|nombre del producto",
        r"(?:produkt|handels)bezeichnung|(?:designation|denomination) commerciale|nombre comercial",
        "ชื่อ(?:ผลิตภัณฑ์|ทางการค้า|การค้า|สินค้า)|(?:化[學学]品|物品|[產产製商]品)(?:中文|の)?名[稱称]?|제품명",
        "[註注][冊册]名[稱称]|상품명|제품의?명칭|ชื่อเคมีภัณฑ์",
    ),
    wording(
        r"(?:ghs )?(?:product|primary|material) identi(?:fier|ty)(?:s|\(s\))?(?: (?:as )?used on (?:the )?label)?",
        r"produktidentifikator|identificateur (?:de|du) produit|identificador del? producto",
        r"(?:m?sds|substance) name|stoffname|nom de la substance",
        "ตัวบ่งชี้ผลิตภัณฑ์|(?:ghs )?(?:化[學学]品|[產产]品)[標标][識识]|中文名[稱称]?|品名|ชื่อสารเคมี",
    ),
    wording(
        r"identity|product(?: id\b| description| identification)?|trademark|chemical name|material|\bname|名[稱称]",
        "(?:common|generic) name|ชื่อทางเคมี|ชื่อสาร|物質名|물질명",
    ),
)
"""The surest labels first."""
_SUPPLIER = (
    wording(
        r"(?:company|supplier|manufacturer|distributor)(?:.?s)? name(?: (?:/|and|&) address)?|registered company name",
        r"manufactured (?:by|for)",
        r"(?:manufacturer|supplier|company)(?: / (?:supplier|distributor|importer"
        r"|manufacturer))*(?:.?s)?(?: (?:address|details|identification|information))?",
        r"distributor|vendor(?: details)?|supplied by|hersteller(?: / lieferant)?|lieferant|firma",
        r"(?:adresse du )?(?:fabricant|fournisseur)|societe",
        "(?:ชื่อ)?(?:บริษัท)?ผู้(?:ผลิต|จัดจำหน่าย|จำหน่าย)|ชื่อบริษัท",
        "(?:製造|制造|供[應应])[商者](?:[/、或](?:輸入|进口|分销|供[應应])[商者])*(?:名[稱称])?",
        "(?:公司|企[業业]|廠商)名[稱称]|会社名称?|회사명|제조자|공급자",
    ),
)
_COMPANY = wording(
    r"\b(?:inc|ltd|llc|gmbh|corp|corporation|limited|plc|pty|ag|kg|s\.a|b\.v)\b|\bco\.|\w company$|บริษัท.*จำกัด|有限公司",
    r"株式会社|\(주\)|주식회사",
)
_NO_VALUE = wording(
    r"(?:product|article|item|part) (?:code|n\w+|form|type|use|id\w*)|not (?:available|applicable)|n/?a|mixture",
    r"(?:type|code) d[eu] produit|fabrican?te?|cas (?:no|number)|safety(?: data.*)?|address|(?:emergency|telephone).*",
    r"(?:other means|relevant|recommended|details of|synonym|distribut|contact).*|정보|ของ.*|ชื่อ|ที่อยู่",
)
_HEAD_LINES, _SHORTEST_HEAD = 12, 10
_REMARK = re.compile(r"\s?\([^()]*\)(?=\s*:|\t|$)")


def product_of(lines: Sequence[Line]) -> str | None:
    """The name under its label. Failing that, the largest words at the top that are no title, company or sentence."""
    values = next(filter(None, (list(_values(lines, labels)) for labels in _PRODUCT)), [])
    # A running head can have only the start of the name.
    named = max((value for value in values if value.startswith(values[0])), key=len, default=None)
    cells = [cell for line in lines[:_HEAD_LINES] for cell in line.cells if re.search(r"[^\W\d]{3}", cell.text)]
    heads = [cell for cell in cells if not any(says(words, cell.text) for words in (_NO_NAME, _COMPANY))]
    top = [cell for cell in heads if cell.line is lines[0] and cell.start == 0 and len(cell.text) > _SHORTEST_HEAD]
    largest = max(top or heads, key=lambda cell: round(cell.line.height), default=None)
    return named or (largest.text if largest else None)


def supplier_of(lines: Sequence[Line]) -> str | None:
    """The name under its label, if that looks like a company's. Else the first that does."""
    named = [value for labels in _SUPPLIER for value in _values(lines, labels) if not value[0].isdecimal()]
    cells = (cell.text.rpartition(":")[2].strip() for line in lines for cell in line.cells if len(cell.text) < 70)
    companies = (
        text
        for text in (*named, *cells)
        if says(_COMPANY, text) and not re.search(r"(?i)\bthe company|and company", text)
    )
    return next(iter(named[:1] if named and not any(says(_COMPANY, text) for text in named) else companies), None)


def _values(lines: Sequence[Line], labels: re.Pattern[str]) -> Iterator[str]:
    for found in labelled(lines, labels):
        if remark := _REMARK.match(found.rest.text):
            found = found._replace(label=found.label._replace(end=found.label.end + remark.end()))
        twin, colon, _value_text = found.rest.text.partition(":")
        if colon and is_only(labels, twin.strip(" /")):  # The label again, in a second language.
            found = found._replace(label=found.label._replace(end=found.label.end + len(twin)))
        is_whole = not found.label.after or found.label.after.lstrip()[:1] in ":】]"
        is_plain = labels is _PRODUCT[0] and found.label.after.startswith(" ")
        if found.starts_cell and (is_whole or is_plain) and (value := _value(found, lines)):
            yield value


def _value(found: Labelled, lines: Sequence[Line]) -> str:
    beside = found.beside()
    if beside and not _is_label(beside.text, beside.line.text[beside.end :]):
        return " ".join([beside.text.strip(" -"), *_run_on(beside, found, lines)]).rstrip(",")
    for cell in found.under():
        text = cell.text.lstrip(" :-·•")
        if text:
            return "" if _is_label(text, cell.line.text[cell.end :]) else text
    return ""


def _run_on(value: Span, found: Labelled, lines: Sequence[Line]) -> list[str]:
    """The next line of a long name, where it has no label of its own."""
    line = next(iter(found.below), None)
    is_open = value.text.count("(") > value.text.count(")") or re.search(r"(?:[,/&-]| and| as| for| with)$", value.text)
    if not (line and line.is_just_below(value.line) and (is_open or _is_wrapped(value, line, lines))):
        return []
    cells = [cell for cell in line.cells if cell.right > found.label.left]
    is_closed_below = value.text.count("(") > value.text.count(")") and cells and ")" in cells[0].text
    starts = [value.left, found.label.left] if is_closed_below else [value.left]
    return [cell.text for cell in cells[:1] if any(abs(cell.left - start) < line.height for start in starts)]


def _is_wrapped(value: Span, below: Line, lines: Sequence[Line]) -> bool:
    """Whether the next line is only words, of which the first had no room before the margin that prose shows."""
    others = [line for line in lines if line is not value.line]
    margin = max(line.words[-1].right for line in others)
    first = below.words[0]
    is_full = value.right + first.right - first.left + below.height > margin > value.right - below.height
    is_next_in_a_list = value.text.startswith(first.text)
    return is_full and len(below.cells) == 1 and not is_next_in_a_list and not _is_label(below.text, "")


def _is_label(text: str, after: str) -> bool:
    is_known = is_numbered_title(text) or any(is_only(labels, text) for labels in (_NO_VALUE, *_PRODUCT, *_SUPPLIER))
    has_colon = re.match(r"[^\d:]{2,30}:", text) is not None or after.lstrip().startswith(":")
    return (
        is_known or has_colon or not any(sign.isalnum() for sign in text) or bool(re.match(r"\d\.\d\.?(?:\s|$)", text))
    )

"""The product's name and its supplier's."""

import re
from collections.abc import Iterator, Sequence

from workbench.files.sheets.characters import is_only, says, wording
from workbench.files.sheets.labels import Labelled, labelled
from workbench.files.sheets.lines import Line

TITLE = wording(
    r"safety (?:data|information)|data sheet|\bm?sds\b|sicherheitsdatenblatt|fiche (?:de donnees|signaletique)",
    "ข้อมูลความปลอดภัย|安全[資资]料表|安全技[術术][說说]明|安全[数數][据據]|安全データ|안전보건자료",
)
_PRODUCT = (
    wording(
        r"(?:product|trade|material|commercial|brand) name(?:\(s\)|s)?(?: (?:/|or|&|and) (?:designation|identifier"
        r"|synonyms?|code))?|name of (?:the )?product",
        r"handelsname|produktname|nom (?:du produit|commercial)|nombre del producto",
        "ชื่อ(?:ผลิตภัณฑ์|ทางการค้า|การค้า|สินค้า)|(?:化[學学]品|物品|[產产製商]品)(?:中文|の)?名[稱称]?|제품명",
    ),
    wording(
        r"(?:ghs )?product identifiers?(?: used on the label)?|produktidentifikator|identificateur (?:de|du) produit",
        r"(?:m?sds|substance) name",
        "ตัวบ่งชี้ผลิตภัณฑ์|(?:ghs )?(?:化[學学]品|[產产]品)[標标][識识]|中文名[稱称]?|品名|ชื่อสารเคมี",
    ),
    wording(
        r"identity|product(?: id\b| description| identification)?|trademark|chemical name|material|\bname|名[稱称]"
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
    r"address|(?:emergency|telephone).*",
    r"(?:other means|relevant|recommended|details of|synonym|distribut|contact).*|정보|ของ.*|ชื่อ|ที่อยู่",
)
_REMARK = re.compile(r"\s?\([^()]*\)(?=\s*:|\t|$)")


def product_of(lines: Sequence[Line]) -> str | None:
    """The name under its label. Failing that, the first line of the sheet that is no title."""
    named = next((value for labels in _PRODUCT for value in _values(lines, labels)), None)
    heads = (cell.text for line in lines[:3] for cell in line.cells if not says(TITLE, cell.text))
    return named or next(
        (text for text in heads if re.search(r"[^\W\d]{3}", text) and not re.search(r":|(?i:page)", text)), None
    )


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
        is_whole = not found.label.after or found.label.after.lstrip()[:1] in ":】]"
        is_plain = labels is _PRODUCT[0] and found.label.after.startswith(" ")
        if found.starts_cell and (is_whole or is_plain) and (value := _value(found)):
            yield value


def _value(found: Labelled) -> str:
    beside = found.beside()
    if beside and not _is_label(beside.text, beside.line.text[beside.end :]):
        return beside.text.strip(" -")
    for cell in found.under():
        text = cell.text.lstrip(" :-·•")
        if text:
            return "" if _is_label(text, cell.line.text[cell.end :]) else text
    return ""


def _is_label(text: str, after: str) -> bool:
    is_known = any(is_only(labels, text) for labels in (_NO_VALUE, *_PRODUCT, *_SUPPLIER))
    has_colon = re.match(r"[^\d:]{2,30}:", text) is not None or after.lstrip().startswith(":")
    return (
        is_known or has_colon or not any(sign.isalnum() for sign in text) or bool(re.match(r"\d\.\d\.?(?:\s|$)", text))
    )

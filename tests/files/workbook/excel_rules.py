"""What Excel would refuse or repair in a file, by Microsoft's “Excel specifications and limits”.

It shares no code with the writer: formulas are split by openpyxl's tokenizer.
"""

import re
import zipfile
from collections import Counter
from xml.etree import ElementTree

from openpyxl.formula.tokenizer import Token, Tokenizer

_LONGEST = {"t": 32767, "oddHeader": 255, "oddFooter": 255, "formula1": 257}


def _length(text):
    return len(text.encode("utf-16-le")) // 2


def _formula_faults(formula):
    if _length(formula) >= 8192:
        yield f"a formula of {len(formula)} characters"
    arguments = []
    for token in Tokenizer(f"={formula}").items if len(formula) > 128 else ():
        if token.type == Token.FUNC and token.subtype == Token.OPEN:
            arguments.append(1)
            if len(arguments) == 65:
                yield "more than 64 levels"
        elif token.type == Token.FUNC and arguments.pop() > 255:
            yield "more than 255 arguments"
        elif token.type == Token.SEP:
            arguments[-1] += 1
        elif token.subtype == Token.TEXT and _length(token.value[1:-1].replace('""', '"')) > 255:
            yield "a literal of more than 255 characters"


def _part_faults(part):
    names = Counter()
    for element in part.iter():
        tag, text = element.tag.rpartition("}")[2], element.text or ""
        if tag in _LONGEST and _length(text) > _LONGEST[tag]:
            yield f"{tag} of {len(text)} characters"
        if tag == "f" and text:
            yield from _formula_faults(text)
            if element.get("t") == "shared" and re.search(r"!\$?[A-Z]+\d", text):
                yield "a shared formula that moves on another sheet"
        elif tag == "dataValidation":
            yield from (f"a long {key}" for key in ("prompt", "error") if _length(element.get(key, "")) > 255)
        elif tag == "definedName":
            names[element.get("name").lower(), element.get("localSheetId")] += 1
        elif tag == "sheet":
            names[element.get("name").lower(), "sheet"] += 1
            if not re.fullmatch(r"(?!'|History$)[^\[\]:*?/\\]{1,31}(?<!')", element.get("name")):
                yield f"a sheet named {element.get('name')}"
    yield from (f"{name} is there {count} times" for (name, _scope), count in names.items() if count > 1)


def faults(path):
    with zipfile.ZipFile(path) as archive:
        parts = (name for name in archive.namelist() if name.endswith((".xml", ".rels")))
        return [(name, each) for name in parts for each in _part_faults(ElementTree.fromstring(archive.read(name)))]

"""The words that users' sheets have for our columns, and for totals, units and flags.

They are in `resources/data/headings.csv`, and are model-written. A row's `columns` are those that its words name,
as `table.column` or `*.column`. Earlier words win where a sheet has two.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import product

from workbench.engine.reference.library import Row, items, shipped
from workbench.engine.reference.names import name_key

_LONGEST = 80
_MONEY = re.compile(
    r"price|(?<!low.)cost(?! cent)|baht|THB|NT[D$]|USD|[$฿€]|บาท|ราคา|มูลค่า|จำนวนเงิน|金額|單價|\(元\)", re.IGNORECASE
)


def _words_of(row: Row) -> list[str]:
    entries = (entry for language in ("english", "thai", "chinese") for entry in items(row[language]))
    return [word for entry in entries for word in _expanded(entry)]


def _expanded(entry: str) -> Iterator[str]:
    """`{opening,initial} stock` as both its words."""
    parts = re.split(r"[{}]", entry)
    choices = [part.split(",") if number % 2 else [part] for number, part in enumerate(parts)]
    return map("".join, product(*choices))


@cache
def words(meaning: str) -> list[str]:
    return [word for row in shipped("headings") if row["meaning"] == meaning for word in _words_of(row)]


@cache
def words_for_column(table: str, column: str) -> list[str]:
    wanted = {f"{table}.{column}", f"*.{column}"}
    return [word for row in shipped("headings") if wanted & set(items(row["columns"])) for word in _words_of(row)]


def _key(text: str) -> str:
    """A word that is all punctuation, such as `<`, is its own key."""
    return name_key(text[:_LONGEST]) or text.strip()


@cache
def _keys(meanings: tuple[str, ...]) -> frozenset[str]:
    return frozenset(_key(word) for meaning in meanings for word in words(meaning))


def is_money(heading: str) -> bool:
    return bool(_MONEY.search(heading))


def means(text: str, *meanings: str) -> bool:
    """Whether the whole text is a word for one of these."""
    return _key(text) in _keys(meanings)

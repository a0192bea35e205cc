"""Finding a reference row by what a user calls it."""

import unicodedata
from functools import lru_cache

from workbench.engine.reference.library import Index, Library, Row, items
from workbench.i18n import in_every_language


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """Case, spaces and punctuation do not tell names apart. Thai vowel and tone marks do."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return "".join(letter for letter in folded if unicodedata.category(letter)[0] in "LMN")


def name_keys(row: Row) -> list[str]:
    """The keys of a row's id, its name in every language, and its synonyms."""
    names = row["id"], *in_every_language(row["name"]), row["name_th"], *items(row["synonyms"])
    return [name_key(name) for name in names if name]


BY_NAME = Index("name", name_keys)


def named_row(library: Library, table: str, name: str) -> Row | None:
    """The row that has this name. Of several, it is the last."""
    key = name_key(name)
    return next(iter(library.search(table, BY_NAME.name, key, lambda rows: BY_NAME.find(rows, key)[-1:])), None)

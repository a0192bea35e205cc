"""Finding a reference row by what a user calls it."""

import unicodedata
from functools import lru_cache

from workbench.engine.reference.library import Row, Rows, items
from workbench.i18n import in_every_language


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """Case, spaces and punctuation do not tell names apart. Thai vowel and tone marks do."""
    folded = unicodedata.normalize("NFKC", name).casefold()
    return "".join(letter for letter in folded if unicodedata.category(letter)[0] in "LMN")


def name_index(rows: Rows) -> dict[str, Row]:
    return {
        name_key(name): row
        for row in rows
        for name in (row["id"], *in_every_language(row["name"]), row["name_th"], *items(row["synonyms"]))
        if name
    }

"""What the list of substances does not print: the inventories' compounds, and the names that are plainly not on it."""

import re

from workbench.engine.reference.library import BY_ID, Index, Library, Row, Rows, items, shipped
from workbench.engine.reference.names import name_key

REGISTERED, UNLISTED = "prtr/registered-compounds", "prtr/unlisted"
_USUAL_VALENCE = re.compile(r"\b(nickel|zinc|cadmium|lead) ?\((?:ii|2\+)\)", re.IGNORECASE)
"""Data sheets leave it out."""


def _synonym_keys(row: Row) -> list[str]:
    names = items(row["synonyms"])
    return [name_key(spelled) for name in names for spelled in (name, _USUAL_VALENCE.sub(r"\1", name))]


_BY_SYNONYM = Index("name", _synonym_keys)


def _as_compound(rows: Rows) -> Row | None:
    """The row with the columns that the library's own compounds have. Its name is not translated."""
    if not rows:
        return None
    row = rows[0]
    return {**row, "cas": row["id"], "name": next(iter(items(row["synonyms"])), row["id"])}


def registered_by_number(library: Library, cas: str) -> Row | None:
    return _as_compound(library.find(REGISTERED, BY_ID, cas))


def registered_by_name(library: Library, key: str) -> Row | None:
    """The compound with this `name_key`. A name that several formulas share means none of them."""

    def search(rows: Rows) -> Rows:
        found = _BY_SYNONYM.find(rows, key.replace("sulph", "sulf"))
        if not found or len({row["formula"] for row in found}) > 1:
            return ()
        return [max(found, key=lambda row: bool(row["confirmed"]))]

    return _as_compound(library.search(REGISTERED, _BY_SYNONYM.name, key, search))


def is_plainly_unlisted(name: str) -> bool:
    """Whether it is the name of something like water. No figure rests on this, so a study keeps no row."""
    return bool(_BY_SYNONYM.find(shipped(UNLISTED), name_key(name)))
